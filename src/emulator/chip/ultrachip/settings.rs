//! What the UltraChip registers mean.

use std::vec::Vec;

use super::op::{self, uc8159};
use crate::color::TriColor;
use crate::config::TemperatureSource;
use crate::emulator::chip::model::Model;
use crate::emulator::chip::ram::{Plane, Region};
use crate::emulator::chip::registers::Registers;
use crate::emulator::chip::scan::{Drive, Scan, Source};
use crate::emulator::chip::state::Job;
use crate::emulator::misuse::MisuseLog;
use crate::panel::{Controller, Refresh};
use crate::units::Celsius;

// Panel setting.
const USER_WAVEFORM: u8 = 0x20;
const BLACK_WHITE: u8 = 0x10;
const SCAN_UP: u8 = 0x08;
const SHIFT_RIGHT: u8 = 0x04;
pub const BOOSTER_ON: u8 = 0x02;
pub const NOT_RESET: u8 = 0x01;
// The UC8179's border and polarity register.
const BORDER_FLOATS: u8 = 0x80;
const COPY_NEW_TO_OLD: u8 = 0x08;
// Temperature.
const EXTERNAL_SENSOR: u8 = 0x80;
const TEMPERATURE_FORCED: u8 = 0x02;
// Glass makers file their quick waveforms under temperatures that no panel meets.
const FAST_FROM_C: i8 = 80;
const DIFFERENTIAL_FROM_C: i8 = 100;

#[derive(Debug)]
pub struct Settings {
    model: Model,
    pub registers: Registers,
    pub partial: bool,
}

impl Settings {
    pub fn new(model: &Model) -> Self {
        let data_interval = match model.controller() {
            Controller::Uc8159 => 0xf7,
            Controller::Uc8179 => 0x31,
            _ => 0xd7,
        };
        let data_interval = model.quirks.data_interval.unwrap_or(data_interval);
        Self {
            model: *model,
            registers: Registers::new(&[
                (op::PANEL_SETTING, &[0x0f]),
                (op::DATA_INTERVAL, &[data_interval]),
                (op::LOW_POWER_LEVEL, &[0x03]),
            ]),
            partial: false,
        }
    }

    pub fn is_uc8159(&self) -> bool {
        self.model.controller() == Controller::Uc8159
    }

    pub fn panel_has(&self, bit: u8) -> bool {
        self.registers.first(op::PANEL_SETTING) & bit != 0
    }

    pub fn user_waveform(&self) -> bool {
        self.panel_has(USER_WAVEFORM)
    }

    fn black_white(&self) -> bool {
        !self.is_uc8159() && self.panel_has(BLACK_WHITE)
    }

    /// Reads `N` columns and then `N` rows. A column takes two bytes only above 256 sources.
    fn coordinates<const N: usize>(&self, command: u8) -> ([i32; N], [i32; N]) {
        let ram = self.model.ram_size();
        let mut bytes = self.registers.get(command).into_iter().map(i32::from);
        let mut next = |count: u32| {
            let length = if count > 256 { 2 } else { 1 };
            let value = (bytes.by_ref().take(length)).fold(0, |high, low| high << 8 | low);
            value & (count.next_power_of_two() as i32 - 1)
        };
        let columns = [(); N].map(|()| next(ram.width));
        (columns, [(); N].map(|()| next(ram.height)))
    }

    /// The RAM that the resolution puts to use.
    fn active(&self) -> Region {
        let ram = self.model.ram_size();
        let choice = usize::from(self.registers.first(op::PANEL_SETTING) >> 6);
        let (width, height) = match self.coordinates(op::RESOLUTION) {
            ([width], [height]) if width >= 8 && height > 0 => (width, height),
            _ if self.model.quirks.knows_resolution => {
                let size = self.model.spec.size();
                (size.width as i32, size.height as i32)
            }
            _ => match self.model.controller() {
                Controller::Uc8151 | Controller::Uc8151d => {
                    [(96, 230), (96, 252), (128, 296), (160, 296)][choice]
                }
                Controller::Uc8176 | Controller::Uc8276 => {
                    [(400, 300), (320, 300), (320, 240), (200, 300)][choice]
                }
                Controller::Uc8253 => [(120, 240), (160, 320), (200, 400), (240, 480)][choice],
                Controller::Uc8159 => [(640, 480), (600, 450), (640, 448), (600, 448)][choice],
                _ => (ram.width as i32, ram.height as i32),
            },
        };
        Region::of(ram).intersection(&Region {
            x: 0..width & !7,
            y: 0..height,
        })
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

    fn scan(&self) -> Scan {
        let (size, active) = (self.model.spec.size(), self.active());
        let (width, height) = (size.width as i32, size.height as i32);
        let ([first_source], [first_gate]) = if self.is_uc8159() {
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

    fn temperature(&self) -> TemperatureSource {
        if self.registers.first(op::CASCADE) & TEMPERATURE_FORCED != 0 {
            TemperatureSource::Forced(Celsius(self.registers.first(op::FORCE_TEMPERATURE) as i8))
        } else if self.external_sensor() {
            TemperatureSource::External
        } else {
            TemperatureSource::Internal
        }
    }

    /// VCOM at code 0, the step for each code, and the highest code.
    pub fn vcom_scale(&self) -> (i32, i32, u8) {
        match self.model.controller() {
            Controller::Uc8159 => (0, -50, 0x7f),
            Controller::Uc8253 => (-100, -100, 0x7f),
            Controller::Uc8179 | Controller::Uc8276 => (-100, -50, 0x7f),
            _ => (-100, -50, 0x3f),
        }
    }

    /// The two polarity bits: whether a set bit means white, and whether a clear bit means red.
    fn polarity(&self) -> (bool, bool) {
        let byte = self.registers.first(op::DATA_INTERVAL);
        let bits = match self.model.controller() {
            Controller::Uc8179 => byte,
            Controller::Uc8159 => byte >> 4 & 1,
            _ => byte >> 4,
        };
        (bits & 1 != 0, bits & 2 != 0)
    }

    pub fn copies_new_to_old(&self) -> bool {
        self.model.controller() == Controller::Uc8179
            && self.black_white()
            && self.registers.first(op::DATA_INTERVAL) & COPY_NEW_TO_OLD != 0
    }

    fn border(&self) -> Option<TriColor> {
        use TriColor::{Black, Red, White};
        let byte = self.registers.first(op::DATA_INTERVAL);
        let choice = match self.model.controller() {
            Controller::Uc8179 if byte & BORDER_FLOATS != 0 => return None,
            Controller::Uc8179 => byte >> 4,
            Controller::Uc8159 => byte >> 5,
            _ => byte >> 6,
        };
        // The other polarity reads each of these tables backwards.
        let index = usize::from(if self.polarity().0 { choice } else { !choice } & 3);
        if self.is_uc8159() && choice & 4 != 0 {
            [Some(Red), Some(Red), Some(Red), None][index]
        } else if self.is_uc8159() {
            Some([Black, Black, White, White][index])
        } else if self.black_white() {
            [None, Some(Black), Some(White), None][index]
        } else {
            [Some(Black), Some(White), Some(Red), None][index]
        }
    }

    /// Whether a table applies a voltage in any phase.
    fn drives(&self, table: u8) -> bool {
        let table = self.registers.table(table);
        match self.model.controller() {
            Controller::Uc8253 | Controller::Uc8276 => {
                (table.chunks_exact(7)).any(|group| group[1..5].iter().any(|phase| phase >> 6 != 0))
            }
            _ => table.chunks_exact(6).any(|group| group[0] != 0),
        }
    }

    fn kind(&self) -> Refresh {
        let compares = self.black_white() && !self.polarity().1;
        if self.user_waveform() {
            let only_changes = self.drives(op::TABLE_BLACK_WHITE)
                && !self.drives(op::TABLE_WHITE_WHITE)
                && !self.drives(op::TABLE_BLACK_BLACK);
            return if compares && only_changes {
                Refresh::Differential
            } else {
                Refresh::Full
            };
        }
        let has_quick_waveforms = matches!(
            self.model.controller(),
            Controller::Uc8253 | Controller::Uc8179
        );
        match self.temperature() {
            _ if !has_quick_waveforms => Refresh::Full,
            TemperatureSource::Forced(Celsius(DIFFERENTIAL_FROM_C..)) if compares => {
                Refresh::Differential
            }
            TemperatureSource::Forced(Celsius(FAST_FROM_C..)) => Refresh::Fast,
            _ => Refresh::Full,
        }
    }

    /// Reports each user table that a refresh would read past the end of.
    pub fn check_tables(&self, misuse: &mut MisuseLog) {
        let mut check = |table, length| self.registers.check_table(table, length, misuse);
        if self.is_uc8159() {
            check(op::TABLE_VCOM, 220);
            for table in uc8159::TABLE_BLACK..=uc8159::TABLE_GATES {
                let needed = matches!(table, uc8159::TABLE_BLACK | uc8159::TABLE_WHITE)
                    || table == uc8159::TABLE_RED_0 && self.model.has_red();
                if needed || !self.registers.table(table).is_empty() {
                    check(
                        table,
                        if table == uc8159::TABLE_GATES {
                            200
                        } else {
                            260
                        },
                    );
                }
            }
            return;
        }
        let length = match self.model.controller() {
            _ if self.black_white() => 42,
            Controller::Uc8253 | Controller::Uc8276 => 56,
            Controller::Uc8151d | Controller::Uc8179 => 60,
            _ => 42,
        };
        match self.model.controller() {
            Controller::Uc8151 | Controller::Uc8176 => check(op::TABLE_VCOM, 44),
            _ => check(op::TABLE_VCOM, length),
        }
        for table in op::TABLE_WHITE_WHITE..=op::TABLE_BLACK_BLACK {
            if table != op::TABLE_WHITE_WHITE || self.black_white() {
                check(table, length);
            }
        }
    }

    pub fn job(&self) -> Job {
        let (set_is_white, clear_is_red) = self.polarity();
        let source = |plane, inverted| Source::Ram { plane, inverted };
        let kind = self.kind();
        let drive = if kind == Refresh::Differential {
            Drive::Changed {
                black: source(Plane::Second, set_is_white),
                was_black: source(Plane::First, set_is_white),
            }
        } else if self.black_white() {
            Drive::All {
                black: source(Plane::Second, set_is_white),
                red: Source::Constant(false),
            }
        } else {
            Drive::All {
                black: source(Plane::First, set_is_white),
                red: source(Plane::Second, clear_is_red),
            }
        };
        let (zero_mv, step_mv, mask) = self.vcom_scale();
        let vcom = self.registers.written(op::VCOM);
        Job {
            kind,
            scan: self.scan(),
            drive,
            border: self.border(),
            vcom_mv: vcom.map(|code| zero_mv + step_mv * i32::from(code & mask)),
            temperature: self.temperature(),
            waveform: if self.user_waveform() {
                self.registers.tables()
            } else {
                Vec::new()
            },
        }
    }
}
