//! The bus, on spidev and the GPIO character device.

use std::fs::File;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use clap::Args;
use embedded_hal::digital::OutputPin as _;
use embedded_hal::digital::PinState::Low;
use gpiocdev::Chip;
use gpiocdev_embedded_hal::{InputPin, OutputPin};
use inkplane::Bus;
use inkplane::bus::BlockingBus;
use inkplane::panel::Spec;
use linux_embedded_hal::spidev::{SpiModeFlags, SpidevOptions};
use linux_embedded_hal::{Delay, SpidevDevice};

/// The chip of the header: on the Pi 5, the Pi 4 and the earlier ones.
const HEADER_LABELS: [&str; 3] = ["pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835"];

#[derive(Args)]
pub struct Wiring {
    /// The SPI device, which drives CS too
    #[arg(long, default_value = "/dev/spidev0.0")]
    spi: PathBuf,
    /// The GPIO chip [default: the one whose label is that of a Pi's header]
    #[arg(long)]
    gpio: Option<PathBuf>,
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

pub struct Parts {
    spi: SpidevDevice,
    dc: OutputPin,
    reset: OutputPin,
    busy: InputPin,
    power: OutputPin,
}

impl Parts {
    pub fn bus(&mut self) -> impl BlockingBus {
        let Self {
            spi,
            dc,
            reset,
            busy,
            power,
        } = self;
        Bus::four_wire(spi, dc, reset, busy, Delay).with_power_pin(power)
    }
}

/// Leaves the outputs low, since a high one would feed a panel whose supply is cut.
impl Drop for Parts {
    fn drop(&mut self) {
        for pin in [&mut self.dc, &mut self.reset, &mut self.power] {
            _ = pin.set_low();
        }
    }
}

impl Wiring {
    pub fn open(&self, panel: &Spec) -> Result<Parts, String> {
        open_device(
            &self.spi,
            "enable SPI with `sudo raspi-config nonint do_spi 0`, or name the device with --spi",
        )?;
        let path = self.gpio.clone().unwrap_or_else(header_chip);
        open_device(
            &path,
            "name the header's chip with --gpio; `gpiodetect` lists them",
        )?;

        let options: SpidevOptions = SpidevOptions::new()
            .mode(SpiModeFlags::SPI_MODE_0)
            .bits_per_word(8)
            .max_speed_hz(panel.spi_hz().min(4_000_000))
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
        let output = |line: u32| OutputPin::new(&path, line, Low).map_err(refused(line));
        Ok(Parts {
            spi,
            busy: InputPin::new(&path, self.busy).map_err(refused(self.busy))?,
            dc: output(self.dc)?,
            power: output(self.power)?,
            // RST stays low until the driver has switched the supply on.
            reset: output(self.reset)?,
        })
    }
}

/// The number of the header's chip depends on the kernel.
fn header_chip() -> PathBuf {
    let is_header = |path: &PathBuf| {
        let info = Chip::from_path(path).and_then(|chip| chip.info());
        info.is_ok_and(|info| HEADER_LABELS.contains(&info.label.as_str()))
    };
    let mut chips = gpiocdev::chip::chips().into_iter().flatten();
    chips.find(is_header).unwrap_or("/dev/gpiochip0".into())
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
