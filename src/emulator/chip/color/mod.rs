//! The controllers of panels with four inks or more: one RAM, and only the factory waveforms.

pub mod chips;
pub mod codes;
pub mod facts;
pub mod op;
mod window;

use std::vec::Vec;

use self::facts::ColorFacts;
use super::facts::{Opcode, Pairing};
use super::job::{Job, Program, Reading};
use super::model::Model;
use super::ram::{Plane, Region};
use super::registers::{Registers, temperature_bytes};
use super::state::{Core, Family, State, Then, Work};
// No source gives this family times of its own, and its commands are UltraChip's.
use super::ultrachip::{BRIEF, POWER_OFF_TIME, POWER_ON_TIME};
use crate::color::TriColor;
use crate::config::TemperatureSource;
use crate::emulator::misuse::Misuse;
use crate::panel::Refresh;
use crate::units::Celsius;

const CHECK_CODE: u8 = 0xa5;
const NOT_RESET: u8 = 0x01;
const EXTERNAL_SENSOR: u8 = 0x80;
const TEMPERATURE_FORCED: u8 = 0x02;
/// Panel makers store fast and partial waveforms under unrealistically high temperatures. One is
/// 144.
const FAST_FROM_C: u8 = 80;

#[derive(Debug)]
pub struct Color {
    chip: &'static ColorFacts,
    model: Model,
    registers: Registers,
    /// Where the current write command puts its data.
    window: Region,
    /// The waveform that a command last loaded.
    loaded: Refresh,
}

impl Color {
    pub fn new(chip: &'static ColorFacts, model: &Model) -> Self {
        Self {
            chip,
            model: *model,
            registers: Registers::new(&[
                (op::PANEL_SETTING, &[0x0f]),
                (op::DATA_INTERVAL, &[0x97]),
            ]),
            window: Region { x: 0..0, y: 0..0 },
            loaded: Refresh::Full,
        }
    }

    /// Whether a command is for this chip, where two are behind one chip select.
    fn hears(&self, command: Opcode) -> bool {
        if self.model.pairing() != Some(Pairing::Addressed) || command == op::ADDRESS {
            return true;
        }
        let is_first = self.model.part == self.model.parts()[0];
        match self.registers.first(op::ADDRESS) & 3 {
            // The first chip makes the high voltage for both.
            1 => is_first || matches!(command, op::POWER_ON | op::POWER_OFF),
            2 => !is_first && !matches!(command, op::POWER_ON | op::POWER_OFF),
            _ => true,
        }
    }

    fn forced_temperature(&self) -> Option<u8> {
        (self.registers.first(op::CASCADE) & TEMPERATURE_FORCED != 0)
            .then(|| self.registers.first(op::FORCE_TEMPERATURE))
    }

    fn temperature(&self) -> TemperatureSource {
        match self.forced_temperature() {
            Some(byte) => TemperatureSource::Forced(Celsius(byte as i8)),
            None if self.registers.first(op::SENSOR_SELECT) & EXTERNAL_SENSOR != 0 => {
                TemperatureSource::External
            }
            None => TemperatureSource::Internal,
        }
    }

    fn refresh(&self, state: &mut State<'_>) {
        if !state.core.powered {
            return state.misuse.report(Misuse::RefreshWithoutPower);
        }
        let mut kind = (self.forced_temperature()).map_or(Refresh::Full, |_| self.loaded);
        if !self.model.holds(kind) {
            (state.misuse).report(Misuse::WaveformNotHeld { refresh: kind });
            kind = Refresh::Full;
        }
        let window = self.window(state.misuse);
        // The border is given as a pixel's code, and floats at one that has no ink.
        let border = match self.registers.first(op::DATA_INTERVAL) >> 5 {
            7 => None,
            code => self.chip.coding.ink(code).map(TriColor::from),
        };
        state.start_refresh(Job {
            kind,
            program: Program::Ideal,
            scan: self.scan(&window),
            reading: Reading::Codes(self.chip.coding),
            supply_time: 0,
            border,
            vcom: None,
            temperature: self.temperature(),
            waveform: Vec::new(),
        });
    }

    /// Writes the bytes from number `index` on into the window, and drops those past its end.
    fn write(&self, state: &mut State<'_>, mut index: usize, mut bytes: &[u8]) {
        let per_byte = self.chip.coding.depth.pixels_a_byte();
        let Region { x, y } = &self.window;
        let (left, row_bytes) = (x.start as usize / per_byte, x.len() / per_byte);
        while index < row_bytes * y.len() && !bytes.is_empty() {
            let (row, along) = (y.start as usize + index / row_bytes, index % row_bytes);
            let (run, rest) = bytes.split_at(bytes.len().min(row_bytes - along));
            state.core.ram.write(Plane::First, left + along, row, run);
            (index, bytes) = (index + run.len(), rest);
        }
    }
}

impl Family for Color {
    fn reset(&mut self, state: &State<'_>) {
        self.lose_supply(state.core);
    }

    fn lose_supply(&mut self, core: &Core) {
        *self = Self::new(self.chip, &core.model);
    }

    fn is_status(&self, command: u8) -> bool {
        command == op::STATUS
    }

    fn is_deep_sleep(&self, command: u8) -> bool {
        command == op::DEEP_SLEEP
    }

    fn accepts_while_busy(&self, state: &mut State<'_>, command: u8) -> bool {
        // Real drivers do not wait between power off and deep sleep.
        command == op::STATUS || command == op::DEEP_SLEEP && state.core.work == Work::PowerOff
    }

    fn command(&mut self, state: &mut State<'_>, command: u8) {
        match command {
            _ if !self.hears(command) => {}
            op::POWER_ON if !state.core.powered => {
                state.core.powered = true;
                state.work_on(Work::PowerOn, POWER_ON_TIME);
            }
            op::POWER_OFF if state.core.powered => {
                state.core.powered = false;
                state.work_on(Work::PowerOff, POWER_OFF_TIME);
            }
            op::WRITE => self.window = self.window(state.misuse),
            op::REFRESH => self.refresh(state),
            op::LOAD_WAVEFORM if self.chip.loads_waveform => {
                self.loaded = match self.forced_temperature() {
                    Some(FAST_FROM_C..) => Refresh::Fast,
                    _ => Refresh::Full,
                };
                state.work_on(Work::LoadWaveform, BRIEF);
            }
            _ => {}
        }
    }

    fn data(&mut self, state: &mut State<'_>, command: u8, index: usize, bytes: &[u8]) {
        match (command, index, bytes[0]) {
            _ if !self.hears(command) => {}
            (op::WRITE, ..) => self.write(state, index, bytes),
            (op::PANEL_SETTING, 0, byte) if byte & NOT_RESET == 0 => {
                state.stop();
                self.reset(state);
                state.work_for(BRIEF);
            }
            (op::DEEP_SLEEP, 0, CHECK_CODE) => {
                state.core.then = Then::Sleep;
                state.settle();
            }
            _ => self.registers.store(command, index, bytes),
        }
    }

    fn read(&mut self, state: &mut State<'_>, command: u8, index: usize) -> Option<u8> {
        match command {
            _ if !self.hears(command) => None,
            op::STATUS => Some(u8::from(!state.core.busy.contains(&state.now))),
            op::READ_TEMPERATURE => {
                let celsius = match self.temperature() {
                    TemperatureSource::External => state.setup.external_temperature_c,
                    _ => state.setup.internal_temperature_c,
                };
                Some(*temperature_bytes(celsius, 2).get(index).unwrap_or(&0))
            }
            _ => None,
        }
    }
}
