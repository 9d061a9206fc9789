//! The bus, on spidev and the GPIO character device.

mod eeprom;
mod gpio;
mod signals;

use std::fs::File;
use std::io::ErrorKind;
use std::path::Path;

use embedded_hal::digital::PinState::{High, Low};
use gpiocdev_embedded_hal::InputPin;
use inkplane::bus::{Bus, ChipSelects};
pub use linux_embedded_hal::Delay;
use linux_embedded_hal::SpidevDevice as Spi;
use linux_embedded_hal::spidev::{SpiModeFlags, Spidev, SpidevOptions};

use super::wiring::{Selects, Wiring};
use crate::failure::{Failure, Result};
pub use eeprom::identify_inky;
use gpio::{Chip, Output};
pub use signals::HeldSignals;

pub type Wires<D> = Bus<ChipSelects<Spi, Output, Output>, Output, Output, InputPin, D, Output>;

pub fn open<D>(wiring: &Wiring, delay: D) -> Result<Wires<D>> {
    let spi = open_spi(wiring)?;
    let chip = Chip::open(&wiring.gpio)?;
    let busy = chip.input("--busy", wiring.busy, wiring.busy_pull)?;
    let select = |line: u32| chip.output("--chip-selects", line, High);
    let (first, second) = match wiring.selects {
        Selects::Lines([first, second]) => (select(first)?, select(second)?),
        // On another computer, that line could be anything.
        Selects::DeviceOrLine(line) if chip.is_pi_header() && !chip.is_kernels_select(line) => {
            (select(line)?, Output::ABSENT)
        }
        Selects::DeviceOrLine(_) | Selects::Device => (Output::ABSENT, Output::ABSENT),
    };
    let dc = chip.output("--dc", wiring.dc, Low)?;
    // The driver switches the supply on, so a line that is in use leaves the panel without it.
    let power = wiring.power.map(|line| chip.output("--power", line, Low));
    let power = power.transpose()?.unwrap_or(Output::ABSENT);
    // It starts high, so that claiming it is no reset.
    let mut reset = chip.output("--reset", wiring.reset, High)?;
    if wiring.power.is_some() {
        // A high line would feed the controller once its supply is cut.
        reset.leave_at(Low);
    }

    let mut bus = Bus::four_wire(spi, dc, reset, busy, delay)
        .with_chip_selects(first, second)
        .with_power_pin(power);
    if let Some(timing) = wiring.reset_timing {
        bus = bus.with_reset_timing(timing);
    }
    // With no supply to cut, there is nothing to wait for.
    Ok(match wiring.power {
        Some(_) => bus,
        None => bus.with_settle_ms(0),
    })
}

fn open_spi(Wiring { spi, spi_hz, .. }: &Wiring) -> Result<Spi> {
    const ADVICE: &str = "enable SPI (on a Raspberry Pi, dtparam=spi=on in config.txt), or name \
                          the device with --spi";
    let mut device = Spidev::new(open_device(spi, "spi", ADVICE)?);
    let mut options = SpidevOptions::new();
    options.mode(SpiModeFlags::SPI_MODE_0).bits_per_word(8);
    let configured = device.configure(options.max_speed_hz(*spi_hz));
    configured.map(|()| Spi(device)).map_err(|error| {
        let message = format!("not an SPI device that runs mode 0 at {spi_hz} Hz ({error})");
        Failure::in_file(spi, message)
    })
}

/// Tells the two usual causes of a failure apart.
fn open_device(path: &Path, group: &str, advice: &str) -> Result<File> {
    let opened = File::options().read(true).write(true).open(path);
    opened.map_err(|error| {
        let message = match error.kind() {
            ErrorKind::NotFound => format!("no such device; {advice}"),
            ErrorKind::PermissionDenied => format!(
                "permission denied; join the device's group (often `{group}`) and log in again"
            ),
            _ => format!("{error}; {advice}"),
        };
        Failure::in_file(path, message)
    })
}
