//! The bus, on spidev and the GPIO character device.

use std::fs::File;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use clap::Args;
use embedded_hal::digital::PinState::Low;
use inkplane::Bus;
use inkplane::bus::BlockingBus;
use linux_embedded_hal::spidev::{SpiModeFlags, SpidevOptions};
use linux_embedded_hal::{Delay, SpidevDevice};

use crate::gpio::{self, Line};

#[derive(Args)]
pub struct Wiring {
    /// The SPI device, which drives CS too
    #[arg(long, default_value = "/dev/spidev0.0")]
    spi: PathBuf,
    /// The GPIO chip of the header, or a folder in which to find it by its label
    #[arg(long, default_value = "/dev")]
    gpio: PathBuf,
    /// The line to D/C
    #[arg(long, default_value_t = 25)]
    dc: u32,
    /// The line to RST
    #[arg(long, default_value_t = 17)]
    reset: u32,
    /// The line from BUSY
    #[arg(long, default_value_t = 24)]
    busy: u32,
    /// The line to PWR; on a board without that pin, any free line
    #[arg(long, default_value_t = 18)]
    power: u32,
}

impl Wiring {
    pub fn open(&self) -> Result<impl BlockingBus + use<>, String> {
        open_device(
            &self.spi,
            "enable SPI with `sudo raspi-config nonint do_spi 0`, or name the device with --spi",
        )?;
        let path = match self.gpio.is_dir() {
            true => gpio::header_in(&self.gpio),
            false => self.gpio.clone(),
        };
        let chip = open_device(
            &path,
            "name the header's chip with --gpio; `gpiodetect` lists them",
        )?;

        let options: SpidevOptions = SpidevOptions::new()
            .mode(SpiModeFlags::SPI_MODE_0)
            .bits_per_word(8)
            .max_speed_hz(4_000_000)
            .build();
        let mut spi = SpidevDevice::open(&self.spi).map_err(|error| about(&self.spi, error))?;
        spi.configure(&options)
            .map_err(|error| about(&self.spi, format!("not an SPI device ({error})")))?;

        let refused = |line: u32| {
            let (path, advice) = (
                &path,
                "`gpioinfo` shows which lines exist and who holds them",
            );
            move |error| about(path, format!("cannot use line {line} ({error}); {advice}"))
        };
        let busy = Line::input(&chip, self.busy).map_err(refused(self.busy))?;
        let dc = Line::output(&chip, self.dc, Low).map_err(refused(self.dc))?;
        let power = Line::output(&chip, self.power, Low).map_err(refused(self.power))?;
        // A high line would feed the panel, so RST is low until the driver has switched the supply on.
        let reset = Line::output(&chip, self.reset, Low).map_err(refused(self.reset))?;
        Ok(Bus::four_wire(spi, dc, reset, busy, Delay).with_power_pin(power))
    }
}

/// Tells the two usual causes apart, which the HAL's errors do not.
fn open_device(device: &Path, if_missing: &str) -> Result<File, String> {
    let opened = File::options().read(true).write(true).open(device);
    opened.map_err(|error| match error.kind() {
        ErrorKind::NotFound => about(device, format!("no such device; {if_missing}")),
        ErrorKind::PermissionDenied => about(
            device,
            "permission denied; run `sudo usermod -aG spi,gpio $USER` and log in again",
        ),
        _ => about(device, error),
    })
}

fn about(device: &Path, message: impl std::fmt::Display) -> String {
    format!("{}: {message}", device.to_string_lossy().escape_debug())
}
