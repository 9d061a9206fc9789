//! The bus, on spidev and the GPIO character device.

mod eeprom;
mod gpio;
mod signals;
mod spi;

use std::fs::File;
use std::io::ErrorKind;
use std::path::Path;
use std::time::Duration;
use std::{fmt, thread};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState::{High, Low};
use inkplane::bus::{Bus, ChipSelects};

use super::wiring::{Selects, Wiring};
use crate::failure::{Failure, Result};
pub use eeprom::identify_inky;
use gpio::{Chip, Input, Output};
pub use signals::HeldSignals;
use spi::Spi;

pub type Wires<D> = Bus<ChipSelects<Spi, Output, Output>, Output, Output, Input, D, Output>;

pub fn open<D>(wiring: &Wiring, delay: D) -> Result<Wires<D>> {
    let spi = Spi::open(wiring)?;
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

pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        thread::sleep(Duration::from_nanos(ns.into()));
    }
}

/// The failure of a device that is open, in the system's words.
pub struct SystemError(String);

impl SystemError {
    fn new(error: impl fmt::Display) -> Self {
        Self(error.to_string())
    }
}

/// The bus's messages show an error in this form.
impl fmt::Debug for SystemError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl embedded_hal::digital::Error for SystemError {
    fn kind(&self) -> embedded_hal::digital::ErrorKind {
        embedded_hal::digital::ErrorKind::Other
    }
}

impl embedded_hal::spi::Error for SystemError {
    fn kind(&self) -> embedded_hal::spi::ErrorKind {
        embedded_hal::spi::ErrorKind::Other
    }
}
