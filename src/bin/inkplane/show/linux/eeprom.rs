//! Reads the EEPROM of a Pimoroni Inky, for `--panel auto`.

use std::path::Path;

use i2cdev::core::{I2CMessage, I2CTransfer};
use i2cdev::linux::{LinuxI2CBus, LinuxI2CMessage};
use inkplane::board;
use inkplane::probe::{INKY_EEPROM_ADDRESS, INKY_EEPROM_LEN, inky_panel};

use super::open_device;
use crate::failure::{Failure, Result};
use crate::panels::NamedPanel;

const ADVICE: &str = "enable I2C (on a Raspberry Pi, dtparam=i2c_arm=on in config.txt), or name the \
                      panel with --panel";

pub fn identify_inky(path: &Path) -> Result<NamedPanel> {
    // This gives the better message if the bus is missing or forbidden.
    open_device(path, "i2c", ADVICE)?;
    let (mut eeprom, address) = ([0; INKY_EEPROM_LEN], INKY_EEPROM_ADDRESS.into());
    let mut messages = [
        LinuxI2CMessage::write(&[0, 0]).with_address(address),
        LinuxI2CMessage::read(&mut eeprom).with_address(address),
    ];
    let read = LinuxI2CBus::new(path).and_then(|mut bus| bus.transfer(&mut messages));
    read.map_err(|error| {
        let cause = format!(
            "no Inky's EEPROM answers ({error}); other boards and the earliest Inkys have none, so \
             name the panel with --panel"
        );
        Failure::in_file(path, cause)
    })?;
    let spec = inky_panel(eeprom).ok_or_else(|| {
        let cause =
            format!("the EEPROM names no known Inky ({eeprom:02x?}); name the panel with --panel");
        Failure::in_file(path, cause)
    })?;
    let mut boards = board::ALL
        .iter()
        .filter(|board| board.processor() == "Raspberry Pi");
    let board = boards.find(|board| board.panels().contains(&spec));
    let typed = board.map_or("Inky", |board| board.name()).to_owned();
    Ok(NamedPanel { spec, typed })
}
