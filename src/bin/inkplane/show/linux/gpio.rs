//! The lines of a GPIO chip, with messages that say what to do if one cannot be used.

use std::fs;
use std::path::{Path, PathBuf};

use embedded_hal::digital::{ErrorType, OutputPin, PinState};
use gpiocdev::Request;
use gpiocdev::line::{Bias, Value};
use gpiocdev::request::Builder;
use gpiocdev_embedded_hal::{Error, InputPin};
use inkplane::panel::Pull;

use super::open_device;
use crate::failure::{Failure, Result};

const ADVICE: &str = "name the chip with --gpio; `gpiodetect` lists them";
/// The chip of a Raspberry Pi's header: on the Pi 5, the Pi 4 and the earlier ones.
const HEADER_LABELS: [&str; 3] = ["pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835"];

pub struct Chip {
    chip: gpiocdev::Chip,
    label: String,
}

impl Chip {
    /// Opens a chip, or the header's in a folder. Its number depends on the kernel.
    pub fn open(path: &Path) -> Result<Self> {
        let Ok(entries) = fs::read_dir(path) else {
            return Self::at(path);
        };
        let mut paths: Vec<PathBuf> = (entries.flatten())
            .filter(|entry| entry.file_name().to_string_lossy().starts_with("gpiochip"))
            .map(|entry| entry.path())
            .collect();
        paths.sort();
        let header = (paths.iter().flat_map(|path| Self::at(path))).find(Self::is_pi_header);
        header.map_or_else(|| Self::at(&path.join("gpiochip0")), Ok)
    }

    fn at(path: &Path) -> Result<Self> {
        open_device(path, "gpio", ADVICE)?;
        let opened =
            gpiocdev::Chip::from_path(path).and_then(|chip| Ok((chip.info()?.label, chip)));
        let (label, chip) = opened.map_err(|error| {
            Failure::in_file(path, format!("not a GPIO chip ({error}); {ADVICE}"))
        })?;
        Ok(Self { chip, label })
    }

    pub fn is_pi_header(&self) -> bool {
        HEADER_LABELS.contains(&self.label.as_str())
    }

    fn holder(&self, line: u32) -> Option<String> {
        let info = self.chip.line_info(line).ok()?;
        info.used.then_some(info.consumer)
    }

    /// The kernel names these as `spi0 CS0`.
    pub fn is_kernels_select(&self, line: u32) -> bool {
        self.holder(line)
            .is_some_and(|holder| holder.starts_with("spi"))
    }

    pub fn input(&self, option: &str, line: u32, pull: Pull) -> Result<InputPin> {
        let bias = (pull == Pull::Up).then_some(Bias::PullUp);
        self.claim(option, line, Request::builder().as_input().with_bias(bias))
    }

    /// An output that starts at `level`, and is left there.
    pub fn output(&self, option: &str, line: u32, level: PinState) -> Result<Output> {
        let value = Value::from(bool::from(level));
        Ok(Output {
            line: Some(self.claim(option, line, Request::builder().as_output(value))?),
            last_level: level,
        })
    }

    fn claim<Pin>(&self, option: &str, line: u32, builder: &mut Builder) -> Result<Pin>
    where
        Pin: TryFrom<Request, Error = Error>,
    {
        builder.on_chip(self.chip.path()).with_consumer("inkplane");
        let request = builder.with_line(line).request().map_err(Error::from);
        request.and_then(Pin::try_from).map_err(|error| {
            let cause = match self.holder(line) {
                Some(holder) if self.is_kernels_select(line) => format!(
                    "it is in use by `{holder}`; on a Raspberry Pi, free it with \
                     dtoverlay=spi0-0cs in config.txt"
                ),
                Some(holder) => {
                    format!("it is in use by `{holder}`; stop that, or name another line")
                }
                None => format!(
                    "{error}; `gpioinfo` shows which lines exist, and Linux must be 5.10 or later"
                ),
            };
            let message = format!("cannot use line {line} for {option}: {cause}");
            Failure::in_file(self.chip.path(), message)
        })
    }
}

/// An output that the board may lack. However the run ends, it is left at a safe level.
pub struct Output {
    line: Option<gpiocdev_embedded_hal::OutputPin>,
    last_level: PinState,
}

impl Output {
    pub const ABSENT: Self = Self {
        line: None,
        last_level: PinState::Low,
    };

    pub fn leave_at(&mut self, level: PinState) {
        self.last_level = level;
    }
}

impl ErrorType for Output {
    type Error = Error;
}

impl OutputPin for Output {
    fn set_low(&mut self) -> Result<(), Error> {
        self.line.as_mut().map_or(Ok(()), OutputPin::set_low)
    }

    fn set_high(&mut self) -> Result<(), Error> {
        self.line.as_mut().map_or(Ok(()), OutputPin::set_high)
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        // A line that has failed cannot be helped.
        _ = self.set_state(self.last_level);
    }
}
