//! The UltraChip family.

mod job;
pub mod op;
mod pixels;
mod settings;
mod table;

use self::op::{flash, nibbles};
use self::pixels::Layout;
use self::settings::{BOOSTER_ON, NOT_RESET, Settings};
use super::facts::{Memory, Pixels, RevisionByte, Sensor, UltraChipFacts};
use super::model::Model;
use super::ram::{Plane, Region};
use super::registers::{CRC, temperature_bytes};
use super::state::{Family, State, Then};
use crate::emulator::misuse::Misuse;
use crate::emulator::setup::{MICROSECOND, MILLISECOND, Nanos, RamBehavior, SECOND};
use crate::panel::Refresh;

const POWER_ON_TIME: Nanos = 40 * MILLISECOND;
const POWER_OFF_TIME: Nanos = 20 * MILLISECOND;
const SOFT_RESET_TIME: Nanos = 50 * MICROSECOND;
/// For work whose time no datasheet gives.
const BRIEF: Nanos = MILLISECOND;

const CHECK_CODE: u8 = 0xa5;
const CHECK_CODE_THEN_SLEEP: u8 = 0xa7;
const START_MEASURING: u8 = 0x01;
const PROCESS_IMAGE: u8 = 0x10;
const HOST_HAS_FLASH: u8 = 0x01;
const ERASED: u8 = 0xff;

#[derive(Debug)]
pub struct UltraChip {
    chip: &'static UltraChipFacts,
    settings: Settings,
    /// Where the current write command puts its data.
    window: Region,
    /// Which planes have been filled since the last refresh.
    filled: [bool; 2],
    measured_vcom: u8,
    /// A waveform flash is a chip of its own, which no reset reaches.
    flash_asleep: bool,
}

impl UltraChip {
    pub fn new(chip: &'static UltraChipFacts, model: &Model) -> Self {
        Self {
            chip,
            settings: Settings::new(chip, model),
            window: Region { x: 0..0, y: 0..0 },
            filled: [false; 2],
            measured_vcom: 0,
            flash_asleep: false,
        }
    }

    fn layout(&self, command: u8) -> Option<Layout> {
        match (command, self.chip.pixels) {
            (nibbles::WRITE_PIXELS, Pixels::Nibbles) => Some(Layout::Nibbles),
            (op::WRITE_FIRST, Pixels::Planes) => Some(Layout::Bits(Plane::First)),
            (op::WRITE_SECOND, Pixels::Planes) => Some(Layout::Bits(Plane::Second)),
            _ => None,
        }
    }

    fn checked_window(&self, state: &mut State) -> Region {
        let (window, in_range) = self.settings.window();
        if !in_range {
            let command = op::WINDOW;
            state.misuse.report(Misuse::WindowOutOfRange { command });
        }
        window
    }

    fn host_has_flash(&self) -> bool {
        self.chip.memory == Memory::Flash
            && self.settings.registers.first(flash::ACCESS) & HOST_HAS_FLASH != 0
    }

    fn frame_received(&self) -> bool {
        self.filled == [true; 2]
    }

    fn refresh(&mut self, state: &mut State, supply_time: Nanos) {
        if !state.powered {
            return state.misuse.report(Misuse::RefreshWithoutPower);
        }
        if !self.settings.user_waveform() && (self.flash_asleep || self.host_has_flash()) {
            return state.misuse.report(Misuse::FlashAsleep);
        }
        self.checked_window(state);
        let job = self.settings.job(supply_time, &mut state.misuse);
        let behavior = if self.settings.copies_new_to_old() {
            RamBehavior::Copy
        } else if job.kind == Refresh::Differential {
            state.after_differential()
        } else {
            RamBehavior::Neither
        };
        let driven = job.scan.driven.clone();
        state.start_refresh(job);
        if !driven.x.is_empty() {
            state.ram.retire(Plane::Second, &driven, behavior);
        }
    }

    /// Acts on a command's first parameter.
    fn parameter(&mut self, state: &mut State, command: u8, byte: u8) {
        match (command, byte) {
            (op::PANEL_SETTING, _) if byte & NOT_RESET == 0 => {
                state.stop();
                self.reset(state);
                state.work_for(SOFT_RESET_TIME);
            }
            (op::PANEL_SETTING, _) if byte & BOOSTER_ON == 0 => state.powered = false,
            (op::DEEP_SLEEP, CHECK_CODE) => {
                self.flash_asleep &= !state.model.quirks.deep_sleep_wakes_flash;
                state.sleep_losing_ram();
            }
            (op::AUTO_SEQUENCE, CHECK_CODE | CHECK_CODE_THEN_SLEEP) => {
                let on_time = Nanos::from(!state.powered) * POWER_ON_TIME;
                state.powered = self.settings.panel_has(BOOSTER_ON);
                self.refresh(state, on_time + POWER_OFF_TIME);
                state.then = match byte {
                    CHECK_CODE => Then::PowerOff,
                    _ => Then::Sleep,
                };
            }
            // Where there are two planes, this opcode carries a picture and never gets here.
            (nibbles::IMAGE_PROCESS, _) if byte & PROCESS_IMAGE != 0 => state.work_for(BRIEF),
            (op::MEASURE_VCOM, _) if byte & START_MEASURING != 0 => {
                if !state.powered {
                    let misuse = Misuse::MeasurementWithoutPower { command };
                    return state.misuse.report(misuse);
                }
                self.measured_vcom = self.chip.vcom.code(state.setup.measured_vcom);
                state.work_for([3, 5, 8, 10][usize::from(byte >> 4 & 3)] * SECOND);
            }
            _ => {}
        }
    }

    fn temperature(&self, state: &State) -> [u8; 2] {
        let internal = state.setup.internal_temperature_c;
        if self.settings.external_sensor() {
            temperature_bytes(state.setup.external_temperature_c, 8)
        } else if self.chip.sensor == Sensor::HalfDegrees {
            temperature_bytes(internal, 2)
        } else {
            let offset = (self.settings.registers.first(op::SENSOR_SELECT) << 4) as i8 >> 4;
            temperature_bytes(internal + f32::from(offset), 1)
        }
    }

    fn status(&self, state: &State) -> u8 {
        // From bit 6 down. The two in the middle say that the I²C bus is idle and without error.
        [
            self.settings.partial && self.chip.pixels == Pixels::Planes,
            false,
            true,
            self.frame_received(),
            state.powered,
            !state.powered,
            !state.busy.contains(&state.now),
        ]
        .into_iter()
        .fold(0, |bits, flag| bits << 1 | u8::from(flag))
    }
}

impl Family for UltraChip {
    fn reset(&mut self, state: &mut State) {
        *self = Self {
            flash_asleep: self.flash_asleep,
            ..Self::new(self.chip, &state.model)
        };
    }

    fn lose_supply(&mut self, state: &mut State) {
        *self = Self::new(self.chip, &state.model);
    }

    fn is_status(&self, command: u8) -> bool {
        command == op::STATUS
    }

    fn accepts_while_busy(&self, command: u8) -> bool {
        self.chip.accepted_while_busy.contains(&command)
    }

    fn command(&mut self, state: &mut State, command: u8) {
        match command {
            _ if !op::has(self.chip, command) => {}
            op::POWER_ON if !state.powered && self.settings.panel_has(BOOSTER_ON) => {
                state.powered = true;
                state.work_for(POWER_ON_TIME);
            }
            op::POWER_OFF if state.powered => {
                state.powered = false;
                state.work_for(POWER_OFF_TIME);
            }
            op::REFRESH => {
                self.refresh(state, 0);
                self.filled = [false; 2];
            }
            op::DATA_STOP if self.frame_received() && state.powered => self.refresh(state, 0),
            op::PARTIAL_IN => self.settings.partial = true,
            op::PARTIAL_OUT => self.settings.partial = false,
            _ if self.chip.slow_reads.contains(&command) => state.work_for(BRIEF),
            _ if self.chip.programs_otp.contains(&command) => {
                state.misuse.report(Misuse::OtpProgramming { command });
            }
            flash::SLEEP if self.host_has_flash() => self.flash_asleep = true,
            flash::WAKE if self.host_has_flash() => self.flash_asleep = false,
            _ if self.layout(command).is_some() => self.window = self.checked_window(state),
            _ => {}
        }
    }

    fn data(&mut self, state: &mut State, command: u8, index: usize, bytes: &[u8]) {
        if let Some(layout) = self.layout(command) {
            let full = pixels::write(&mut state.ram, &self.window, layout, index, bytes);
            match layout {
                Layout::Bits(plane) => self.filled[plane as usize] = full,
                Layout::Nibbles => self.filled = [full; 2],
            }
        } else if (op::TABLE_VCOM..=nibbles::TABLE_GATES).contains(&command) {
            self.settings.registers.store_table(command, index, bytes);
        } else if op::has(self.chip, command) {
            self.settings.registers.store(command, index, bytes);
            if index == 0 {
                self.parameter(state, command, bytes[0]);
            }
        }
    }

    fn read(&mut self, state: &mut State, command: u8, index: usize) -> Option<u8> {
        if !op::has(self.chip, command) {
            return None;
        }
        if self.chip.slow_reads.contains(&command) && state.is_busy() {
            state.misuse.report(Misuse::ReadWhileBusy { command });
            return Some(0);
        }
        let setup = &state.setup;
        let otp = |address: usize| setup.otp.get(address).copied().unwrap_or(ERASED);
        let nth = |answer: &[u8]| answer.get(index).copied().unwrap_or(0);
        Some(match command {
            op::DATA_STOP => nth(&[u8::from(self.frame_received()) << 7]),
            op::READ_TEMPERATURE => nth(&self.temperature(state)),
            op::SENSOR_READ => nth(&temperature_bytes(setup.external_temperature_c, 8)),
            op::GLASS_CHECK => nth(&[u8::from(!setup.glass_broken)]),
            op::LOW_POWER => {
                let level = self.settings.registers.first(op::LOW_POWER_LEVEL) & 3;
                nth(&[u8::from(setup.supply.0 >= 2200 + 100 * i16::from(level))])
            }
            op::REVISION => match self.chip.revision.get(index) {
                Some(&RevisionByte::Fixed(byte)) => byte,
                Some(&RevisionByte::Stored(address)) => otp(address),
                None => 0,
            },
            op::STATUS => self.status(state),
            op::OTP_CRC => {
                let mut digest = CRC.digest();
                (0..0x1ff0).for_each(|address| digest.update(&[otp(address)]));
                nth(&digest.finalize().to_be_bytes())
            }
            op::READ_VCOM => nth(&[self.measured_vcom]),
            op::READ_OTP => match self.chip.memory {
                Memory::Otp { dummy_bytes, .. } if index < dummy_bytes => 0,
                Memory::Otp { size, dummy_bytes } if index - dummy_bytes < size => {
                    otp(index - dummy_bytes)
                }
                _ => ERASED,
            },
            _ => return None,
        })
    }
}
