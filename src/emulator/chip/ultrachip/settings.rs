//! What the UltraChip registers mean.

use super::op;
use crate::color::TriColor;
use crate::config::TemperatureSource;
use crate::emulator::chip::facts::{BorderLayout, Pixels, UltraChipFacts, UltraChipTables};
use crate::emulator::chip::model::Model;
use crate::emulator::chip::registers::Registers;
use crate::units::Celsius;

// Panel setting.
const USER_WAVEFORM: u8 = 0x20;
const BLACK_WHITE: u8 = 0x10;
pub const SCAN_UP: u8 = 0x08;
pub const SHIFT_RIGHT: u8 = 0x04;
pub const BOOSTER_ON: u8 = 0x02;
pub const NOT_RESET: u8 = 0x01;
// The border and polarity register, where it has switches.
const BORDER_FLOATS: u8 = 0x80;
const COPY_NEW_TO_OLD: u8 = 0x08;
// Temperature.
const EXTERNAL_SENSOR: u8 = 0x80;
const TEMPERATURE_FORCED: u8 = 0x02;

/// What the two planes mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    ThreeColor,
    OldAndNew,
    /// Black and white, with the first plane ignored.
    NewOnly,
}

#[derive(Debug)]
pub struct Settings {
    pub chip: &'static UltraChipFacts,
    pub model: Model,
    pub registers: Registers,
    pub partial: bool,
    /// The temperature at which a command last loaded a waveform, on chips that need one.
    pub loaded_at: Option<TemperatureSource>,
}

impl Settings {
    pub fn new(chip: &'static UltraChipFacts, model: &Model) -> Self {
        let data_interval = model.quirks.data_interval.unwrap_or(chip.data_interval);
        let mut registers = Registers::new(&[
            (op::PANEL_SETTING, &[chip.panel_setting]),
            (op::DATA_INTERVAL, &[data_interval]),
            (op::LOW_POWER_LEVEL, &[0x03]),
        ]);
        if let UltraChipTables::Groups(tables) = &chip.tables {
            registers.store(op::POWER_SETTING, 0, &tables.power_setting);
            registers.store(op::FRAME_RATE, 0, &[tables.frame_rate]);
        }
        Self {
            chip,
            model: *model,
            registers,
            partial: false,
            loaded_at: None,
        }
    }

    pub fn panel_has(&self, bit: u8) -> bool {
        self.registers.first(op::PANEL_SETTING) & bit != 0
    }

    pub fn user_waveform(&self) -> bool {
        match self.chip.tables {
            UltraChipTables::Groups(_) | UltraChipTables::Opaque { .. } => {
                self.panel_has(USER_WAVEFORM)
            }
            UltraChipTables::Stages { .. } => true,
            UltraChipTables::Loaded => false,
        }
    }

    fn black_white(&self) -> bool {
        match self.chip.pixels {
            Pixels::Planes => self.panel_has(BLACK_WHITE),
            Pixels::MonoPlanes | Pixels::OldAndNewBits => true,
            Pixels::GreysAndRed | Pixels::Nibbles => false,
        }
    }

    pub fn mode(&self) -> Mode {
        match (self.black_white(), self.polarity().1) {
            (false, _) => Mode::ThreeColor,
            (true, true) if self.chip.pixels == Pixels::Planes => Mode::NewOnly,
            (true, _) => Mode::OldAndNew,
        }
    }

    pub fn external_sensor(&self) -> bool {
        self.registers.first(op::SENSOR_SELECT) & EXTERNAL_SENSOR != 0
    }

    pub fn temperature(&self) -> TemperatureSource {
        let forced = match self.chip.tables {
            UltraChipTables::Loaded => op::LOAD_TEMPERATURE,
            _ => op::FORCE_TEMPERATURE,
        };
        if self.registers.first(op::CASCADE) & TEMPERATURE_FORCED != 0 {
            TemperatureSource::Forced(Celsius(self.registers.first(forced) as i8))
        } else if self.external_sensor() {
            TemperatureSource::External
        } else {
            TemperatureSource::Internal
        }
    }

    /// The two polarity bits: whether a set bit means white, and whether a clear bit means red.
    pub fn polarity(&self) -> (bool, bool) {
        let byte = self.registers.first(op::DATA_INTERVAL);
        let bits = match self.chip.border_layout {
            BorderLayout::TwoBits => byte >> 4,
            BorderLayout::ThreeBits => byte >> 4 & 1,
            BorderLayout::WithSwitches => byte,
            BorderLayout::PolarityOnly => (byte >> 4 & 1) * 3,
        };
        (bits & 1 != 0, bits & 2 != 0)
    }

    pub fn copies_new_to_old(&self) -> bool {
        self.chip.border_layout == BorderLayout::WithSwitches
            && self.black_white()
            && self.registers.first(op::DATA_INTERVAL) & COPY_NEW_TO_OLD != 0
    }

    pub fn border(&self) -> Option<TriColor> {
        use TriColor::{Black, Red, White};
        let byte = self.registers.first(op::DATA_INTERVAL);
        let layout = self.chip.border_layout;
        let choice = match layout {
            BorderLayout::TwoBits => byte >> 6,
            BorderLayout::ThreeBits => byte >> 5,
            BorderLayout::WithSwitches if byte & BORDER_FLOATS != 0 => return None,
            BorderLayout::WithSwitches => byte >> 4,
            BorderLayout::PolarityOnly => return None,
        };
        // The other polarity reads each of these LUTs backwards.
        let index = usize::from(if self.polarity().0 { choice } else { !choice } & 3);
        if layout == BorderLayout::ThreeBits && choice & 4 != 0 {
            [Some(Red), Some(Red), Some(Red), None][index]
        } else if layout == BorderLayout::ThreeBits {
            Some([Black, Black, White, White][index])
        } else if self.black_white() {
            [None, Some(Black), Some(White), None][index]
        } else {
            [Some(Black), Some(White), Some(Red), None][index]
        }
    }
}
