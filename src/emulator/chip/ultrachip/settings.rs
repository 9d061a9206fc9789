//! What the UltraChip registers mean.

use embedded_graphics::prelude::Size;

use super::op;
use crate::color::TriColor;
use crate::config::TemperatureSource;
use crate::emulator::chip::facts::{BorderLayout, Memory, Pixels, UltraChipFacts, UltraChipTables};
use crate::emulator::chip::model::Model;
use crate::emulator::chip::ram::Region;
use crate::emulator::chip::registers::Registers;
use crate::emulator::chip::scan::Scan;
use crate::units::Celsius;

// Panel setting.
const USER_WAVEFORM: u8 = 0x20;
const BLACK_WHITE: u8 = 0x10;
const SCAN_UP: u8 = 0x08;
const SHIFT_RIGHT: u8 = 0x04;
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
}

impl Settings {
    pub fn new(chip: &'static UltraChipFacts, model: &Model) -> Self {
        let data_interval = model.quirks.data_interval.unwrap_or(chip.data_interval);
        let mut registers = Registers::new(&[
            (op::PANEL_SETTING, &[0x0f]),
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
        }
    }

    pub fn panel_has(&self, bit: u8) -> bool {
        self.registers.first(op::PANEL_SETTING) & bit != 0
    }

    pub fn user_waveform(&self) -> bool {
        self.panel_has(USER_WAVEFORM)
    }

    fn black_white(&self) -> bool {
        self.chip.pixels == Pixels::Planes && self.panel_has(BLACK_WHITE)
    }

    pub fn mode(&self) -> Mode {
        match (self.black_white(), self.polarity().1) {
            (false, _) => Mode::ThreeColor,
            (true, false) => Mode::OldAndNew,
            (true, true) => Mode::NewOnly,
        }
    }

    /// Reads `N` columns and then `N` rows.
    fn coordinates<const N: usize>(&self, command: u8) -> ([i32; N], [i32; N]) {
        let ram = self.model.ram_size();
        let mut bytes = self.registers.get(command).into_iter().map(i32::from);
        let mut next = |length: usize, count: u32| {
            let value = (bytes.by_ref().take(length)).fold(0, |high, low| high << 8 | low);
            value & (count.next_power_of_two() as i32 - 1)
        };
        let columns = [(); N].map(|()| next(self.chip.column_bytes, ram.width));
        (
            columns,
            [(); N].map(|()| next(self.chip.row_bytes, ram.height)),
        )
    }

    /// The RAM that the resolution puts to use.
    fn active(&self) -> Region {
        let ram = self.model.ram_size();
        let choice = usize::from(self.registers.first(op::PANEL_SETTING) >> 6);
        let size = match self.coordinates(op::RESOLUTION) {
            ([width], [height]) if width >= 8 && height > 0 => {
                Size::new(width as u32, height as u32)
            }
            _ if self.model.quirks.knows_resolution => self.model.spec.size(),
            _ => self.chip.resolutions[choice],
        };
        Region::of(ram).intersection(&Region::of(Size::new(size.width & !7, size.height)))
    }

    /// The RAM that writes and refreshes apply to, and whether that is in range.
    pub fn window(&self) -> (Region, bool) {
        let active = self.active();
        if !self.partial {
            return (active, true);
        }
        let ([left, right], [top, bottom]) = self.coordinates(op::WINDOW);
        let window = Region {
            x: left & !7..(right | 7) + 1,
            y: top..bottom + 1,
        };
        let empty = window.x.is_empty() || window.y.is_empty();
        let in_range = !empty && window.intersection(&active) == window;
        (window, in_range)
    }

    pub fn scan(&self) -> Scan {
        let (size, active) = (self.model.spec.size(), self.active());
        let (width, height) = (size.width as i32, size.height as i32);
        // With a flash, the opcode of the start gives access to it.
        let ([first_source], [first_gate]) = if self.chip.memory == Memory::Flash {
            ([0], [0])
        } else {
            self.coordinates(op::SCAN_START)
        };
        let half_turn = self.model.quirks.half_turn;
        let flip = |flipped: bool, at: i32, count: i32| if flipped { count - 1 - at } else { at };
        let (left, down) = (!self.panel_has(SHIFT_RIGHT), !self.panel_has(SCAN_UP));
        let offset = i32::from(self.model.spec.ram_offset());
        let source = offset + flip(half_turn, 0, width) - (first_source & !7);
        Scan {
            width,
            first_column: flip(left, source, active.x.end),
            mirrored: left != half_turn,
            rows: (0..height)
                .map(|y| flip(down, flip(half_turn, y, height) - first_gate, active.y.end))
                .collect(),
            driven: self.window().0.intersection(&active),
        }
    }

    pub fn external_sensor(&self) -> bool {
        self.registers.first(op::SENSOR_SELECT) & EXTERNAL_SENSOR != 0
    }

    pub fn temperature(&self) -> TemperatureSource {
        if self.registers.first(op::CASCADE) & TEMPERATURE_FORCED != 0 {
            TemperatureSource::Forced(Celsius(self.registers.first(op::FORCE_TEMPERATURE) as i8))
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
        };
        // The other polarity reads each of these tables backwards.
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
