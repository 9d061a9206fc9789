//! The header's lines, by version 2 of the kernel's GPIO interface.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use embedded_hal::digital::{ErrorKind, ErrorType, InputPin, OutputPin, PinState};
use gpiocdev_uapi::v2::{self, LineConfig, LineFlags, LineRequest, LineValues, Name, Offsets};

/// On the Pi 5, the Pi 4 and the earlier ones.
const HEADER_LABELS: [&str; 3] = ["pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835"];

/// The header's chip in `folder`, or else the first. Its number depends on the kernel.
pub fn header_in(folder: &Path) -> PathBuf {
    let is_header = |path: &PathBuf| {
        let info = File::open(path)
            .ok()
            .and_then(|chip| v2::get_chip_info(&chip).ok());
        info.is_some_and(|info| {
            HEADER_LABELS
                .iter()
                .any(|&label| info.label.as_os_str() == label)
        })
    };
    (fs::read_dir(folder).into_iter().flatten().flatten())
        .filter(|entry| entry.file_name().to_string_lossy().starts_with("gpiochip"))
        .map(|entry| entry.path())
        .find(is_header)
        .unwrap_or_else(|| folder.join("gpiochip0"))
}

/// An input or an output. An output is left low, since a high one would feed a panel whose supply
/// is cut.
pub struct Line(File);

impl Line {
    pub fn input(chip: &File, number: u32) -> gpiocdev_uapi::Result<Self> {
        let config = LineConfig {
            flags: LineFlags::INPUT,
            ..LineConfig::default()
        };
        Self::claim(chip, number, config)
    }

    pub fn output(chip: &File, number: u32, level: PinState) -> gpiocdev_uapi::Result<Self> {
        let mut config = LineConfig {
            flags: LineFlags::OUTPUT,
            ..LineConfig::default()
        };
        config.add_values(&LineValues::from_slice(&[level.into()]));
        Self::claim(chip, number, config)
    }

    fn claim(chip: &File, number: u32, config: LineConfig) -> gpiocdev_uapi::Result<Self> {
        let request = LineRequest {
            offsets: Offsets::from_slice(&[number]),
            num_lines: 1,
            consumer: Name::from_bytes(b"shelf label"),
            config,
            ..LineRequest::default()
        };
        v2::get_line(chip, request).map(Self)
    }
}

impl Drop for Line {
    fn drop(&mut self) {
        // The kernel refuses this on an input.
        _ = self.set_low();
    }
}

impl ErrorType for Line {
    type Error = ErrorKind;
}

impl InputPin for Line {
    fn is_high(&mut self) -> Result<bool, ErrorKind> {
        let mut values = LineValues::from_slice(&[false]);
        v2::get_line_values(&self.0, &mut values).map_err(|_| ErrorKind::Other)?;
        Ok(values.get(0) == Some(true))
    }

    fn is_low(&mut self) -> Result<bool, ErrorKind> {
        self.is_high().map(|is_high| !is_high)
    }
}

impl OutputPin for Line {
    fn set_state(&mut self, level: PinState) -> Result<(), ErrorKind> {
        let values = LineValues::from_slice(&[level.into()]);
        v2::set_line_values(&self.0, &values).map_err(|_| ErrorKind::Other)
    }

    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.set_state(PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        self.set_state(PinState::High)
    }
}
