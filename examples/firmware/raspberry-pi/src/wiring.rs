//! The bus, on spidev and the GPIO character device.

use std::fs::File;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use clap::Args;
use inkplane::Bus;
use inkplane::bus::BlockingBus;
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::spidev::{SpiModeFlags, SpidevOptions};
use linux_embedded_hal::{CdevPin, Delay, SpidevDevice};

#[derive(Args)]
pub struct Wiring {
    /// The SPI device, which drives CS too
    #[arg(long, default_value = "/dev/spidev0.0")]
    spi: PathBuf,
    /// The GPIO chip of the header
    #[arg(long, default_value = "/dev/gpiochip0")]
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
        check_access(
            &self.spi,
            "enable SPI with `sudo raspi-config nonint do_spi 0`, or name the device with --spi",
        )?;
        check_access(
            &self.gpio,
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

        let mut chip = Chip::new(&self.gpio)
            .map_err(|error| about(&self.gpio, format!("not a GPIO chip ({error})")))?;
        let mut claim = |line: u32, flags: LineRequestFlags, starts_high: bool| {
            chip.get_line(line)
                .and_then(|line| line.request(flags, starts_high.into(), "inkplane"))
                .and_then(CdevPin::new)
                .map_err(|error| {
                    let advice: &str = "`gpioinfo` shows which lines exist and who holds them";
                    about(
                        &self.gpio,
                        format!("cannot use line {line} ({error}); {advice}"),
                    )
                })
        };
        let dc: CdevPin = claim(self.dc, LineRequestFlags::OUTPUT, false)?;
        let reset: CdevPin = claim(self.reset, LineRequestFlags::OUTPUT, true)?;
        let busy: CdevPin = claim(self.busy, LineRequestFlags::INPUT, false)?;
        let power: CdevPin = claim(self.power, LineRequestFlags::OUTPUT, true)?;
        Ok(Bus::four_wire(spi, dc, reset, busy, Delay).with_power_pin(power))
    }
}

/// Tells the two usual causes apart, which the HAL's errors do not.
fn check_access(device: &Path, if_missing: &str) -> Result<(), String> {
    let Err(error) = File::options().read(true).write(true).open(device) else {
        return Ok(());
    };
    Err(match error.kind() {
        ErrorKind::NotFound => about(device, format!("no such device; {if_missing}")),
        ErrorKind::PermissionDenied => about(
            device,
            "permission denied; run `sudo usermod -aG spi,gpio $USER` and log in again",
        ),
        _ => about(device, error),
    })
}

fn about(device: &Path, message: impl std::fmt::Display) -> String {
    format!("{}: {message}", device.display())
}
