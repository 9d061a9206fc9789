//! Lines of a GPIO chip, by version 2 of the kernel's interface.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use embedded_hal::digital::{ErrorType, InputPin, OutputPin, PinState};
use gpiocdev_uapi::v2::{self, LineConfig, LineFlags, LineRequest, LineValues, Offsets};
use inkplane::panel::Pull;

use super::{SystemError, open_device};
use crate::failure::{Failure, Result};

const ADVICE: &str = "name the chip with --gpio; `gpiodetect` lists them";
/// The chip of a Raspberry Pi's header: on the Pi 5, the Pi 4 and the earlier ones.
const HEADER_LABELS: [&str; 3] = ["pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835"];

pub struct Chip {
    path: PathBuf,
    file: File,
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
        let file = open_device(path, "gpio", ADVICE)?;
        let info = v2::get_chip_info(&file).map_err(|error| {
            Failure::in_file(path, format!("not a GPIO chip ({error}); {ADVICE}"))
        })?;
        let (path, label) = (path.to_owned(), text(&info.label));
        Ok(Self { path, file, label })
    }

    pub fn is_pi_header(&self) -> bool {
        HEADER_LABELS.contains(&self.label.as_str())
    }

    fn holder(&self, line: u32) -> Option<String> {
        let info = v2::get_line_info(&self.file, line).ok()?;
        (info.flags.contains(LineFlags::USED)).then(|| text(&info.consumer))
    }

    /// The kernel names these as `spi0 CS0`.
    pub fn is_kernels_select(&self, line: u32) -> bool {
        self.holder(line)
            .is_some_and(|holder| holder.starts_with("spi"))
    }

    pub fn input(&self, option: &str, line: u32, pull: Pull) -> Result<Input> {
        let flags = match pull {
            Pull::Up => LineFlags::INPUT | LineFlags::BIAS_PULL_UP,
            _ => LineFlags::INPUT,
        };
        let config = LineConfig {
            flags,
            ..LineConfig::default()
        };
        self.claim(option, line, config).map(Input)
    }

    /// An output that starts at `level`, and is left there.
    pub fn output(&self, option: &str, line: u32, level: PinState) -> Result<Output> {
        let mut config = LineConfig {
            flags: LineFlags::OUTPUT,
            ..LineConfig::default()
        };
        config.add_values(&LineValues::from_slice(&[level.into()]));
        Ok(Output {
            line: Some(self.claim(option, line, config)?),
            last_level: level,
        })
    }

    fn claim(&self, option: &str, line: u32, config: LineConfig) -> Result<File> {
        let request = LineRequest {
            offsets: Offsets::from_slice(&[line]),
            num_lines: 1,
            consumer: v2::Name::from_bytes(b"inkplane"),
            config,
            ..LineRequest::default()
        };
        v2::get_line(&self.file, request).map_err(|error| {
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
            Failure::in_file(
                &self.path,
                format!("cannot use line {line} for {option}: {cause}"),
            )
        })
    }
}

fn text(name: &v2::Name) -> String {
    name.as_os_str().to_string_lossy().into_owned()
}

pub struct Input(File);

impl ErrorType for Input {
    type Error = SystemError;
}

impl InputPin for Input {
    fn is_high(&mut self) -> Result<bool, SystemError> {
        let mut values = LineValues::from_slice(&[false]);
        v2::get_line_values(&self.0, &mut values).map_err(SystemError::new)?;
        Ok(values.get(0) == Some(true))
    }

    fn is_low(&mut self) -> Result<bool, SystemError> {
        self.is_high().map(|is_high| !is_high)
    }
}

/// An output that the board may lack. However the run ends, it is left at a safe level.
pub struct Output {
    line: Option<File>,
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
    type Error = SystemError;
}

impl OutputPin for Output {
    fn set_state(&mut self, level: PinState) -> Result<(), SystemError> {
        let Some(line) = &self.line else {
            return Ok(());
        };
        v2::set_line_values(line, &LineValues::from_slice(&[level.into()]))
            .map_err(SystemError::new)
    }

    fn set_low(&mut self) -> Result<(), SystemError> {
        self.set_state(PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), SystemError> {
        self.set_state(PinState::High)
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        // A line that has failed cannot be helped.
        _ = self.set_state(self.last_level);
    }
}
