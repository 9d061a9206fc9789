//! The UltraChip family.

pub mod chips;
mod job;
pub mod op;
mod pixels;
mod reads;
mod settings;
mod table;
mod window;

use self::op::{flash, nibbles, windowed};
use self::pixels::Layout;
use self::settings::{BOOSTER_ON, Mode, NOT_RESET, Settings};
use self::window::HEADER;
use super::facts::{Memory, Opcode, Pixels, UltraChipFacts, UltraChipTables, Windows};
use super::model::Model;
use super::ram::{Plane, Region};
use super::state::{Core, Family, State, Then, Work};
use crate::emulator::leniency::Slip;
use crate::emulator::misuse::Misuse;
use crate::emulator::setup::{MICROSECOND, MILLISECOND, Nanos, RamBehavior, SECOND};
use crate::panel::Refresh;

pub(super) const POWER_ON_TIME: Nanos = 40 * MILLISECOND;
pub(super) const POWER_OFF_TIME: Nanos = 20 * MILLISECOND;
const SOFT_RESET_TIME: Nanos = 50 * MICROSECOND;
/// For work whose time no datasheet gives.
pub(super) const BRIEF: Nanos = MILLISECOND;
/// Real drivers repeat the refresh command, or send it after a Data Stop, within this time.
const ECHO_TIME: Nanos = 15 * MILLISECOND;

const CHECK_CODE: u8 = 0xa5;
const CHECK_CODE_THEN_SLEEP: u8 = 0xa7;
const START_MEASURING: u8 = 0x01;
const PROCESS_IMAGE: u8 = 0x10;
const HOST_HAS_FLASH: u8 = 0x01;

#[derive(Debug)]
pub struct UltraChip {
    chip: &'static UltraChipFacts,
    settings: Settings,
    /// Where the current write command puts its data.
    window: Region,
    /// Which planes have been filled since the last refresh.
    filled: [bool; 2],
    measured_vcom: u8,
    /// When the last command came, if it was one that can start a refresh.
    refresh_asked_at: Option<Nanos>,
    flash: Flash,
}

/// A waveform flash is a chip of its own, which no reset reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Flash {
    Awake,
    Asleep,
    /// The controller has been in deep sleep too, after which one driver takes the flash to be
    /// awake.
    AsleepSinceDeepSleep,
}

impl UltraChip {
    pub fn new(chip: &'static UltraChipFacts, model: &Model) -> Self {
        Self {
            chip,
            settings: Settings::new(chip, model),
            window: Region { x: 0..0, y: 0..0 },
            filled: [false; 2],
            measured_vcom: 0,
            refresh_asked_at: None,
            flash: Flash::Awake,
        }
    }

    fn layout(&self, command: u8) -> Option<Layout> {
        match (command, self.chip.pixels) {
            (nibbles::WRITE_PIXELS, Pixels::Nibbles) => Some(Layout::Nibbles),
            (op::WRITE_FIRST, Pixels::OldAndNewBits) => Some(Layout::Pairs),
            (op::WRITE_FIRST, Pixels::GreysAndRed) => Some(Layout::Greys),
            (_, Pixels::Nibbles | Pixels::OldAndNewBits) => None,
            (op::WRITE_FIRST, _) => Some(Layout::Bits(Plane::First)),
            (op::WRITE_SECOND, _) => Some(Layout::Bits(Plane::Second)),
            _ => None,
        }
    }

    fn is_echo(&self, state: &State<'_>, command: Opcode) -> bool {
        command == op::REFRESH
            && (self.refresh_asked_at).is_some_and(|at| state.now - at <= ECHO_TIME)
    }

    /// Takes data that begins with a window. A command with less than that does nothing.
    fn windowed_data(
        &mut self,
        state: &mut State<'_>,
        command: Opcode,
        index: usize,
        bytes: &[u8],
    ) {
        let (header, picture) = bytes.split_at(bytes.len().min(HEADER.saturating_sub(index)));
        self.settings.registers.store(command, index, header);
        if !header.is_empty() && index + header.len() == HEADER {
            self.window = self.settings.window_in(command, state.misuse);
            if command == windowed::REFRESH && self.can_refresh(state) {
                self.refresh_window(state, &self.window, 0);
            }
        }
        let layout = match command {
            windowed::WRITE_FIRST => Layout::Bits(Plane::First),
            windowed::WRITE_SECOND => Layout::Bits(Plane::Second),
            _ => return,
        };
        pixels::write(
            &mut state.core.ram,
            &self.window,
            layout,
            index.saturating_sub(HEADER),
            picture,
        );
    }

    fn host_has_flash(&self) -> bool {
        self.chip.memory == Memory::Flash
            && self.settings.registers.first(flash::ACCESS) & HOST_HAS_FLASH != 0
    }

    fn can_read_flash(&self, state: &mut State<'_>) -> bool {
        match self.flash {
            _ if self.host_has_flash() => false,
            Flash::Awake => true,
            Flash::Asleep => false,
            Flash::AsleepSinceDeepSleep => state.forgive(Slip::FlashNotWoken),
        }
    }

    fn frame_received(&self) -> bool {
        self.filled == [true; 2]
    }

    /// Reports what stands in the way of a refresh.
    fn can_refresh(&self, state: &mut State<'_>) -> bool {
        let needs_load = matches!(self.chip.tables, UltraChipTables::Loaded);
        let misuse = if !state.core.powered && state.forgive(Slip::RefreshAsReset) {
            return false;
        } else if !state.core.powered {
            Misuse::RefreshWithoutPower
        } else if !self.settings.user_waveform() && !self.can_read_flash(state) {
            Misuse::FlashAsleep
        } else if needs_load && self.settings.loaded_at.is_none() {
            Misuse::RefreshWithoutWaveform
        } else {
            return true;
        };
        state.misuse.report(misuse);
        false
    }

    fn refresh(&self, state: &mut State<'_>, supply_time: Nanos) {
        if self.can_refresh(state) {
            let window = self.settings.window(state.misuse);
            self.refresh_window(state, &window, supply_time);
        }
    }

    fn refresh_window(&self, state: &mut State<'_>, window: &Region, supply_time: Nanos) {
        let job = self.settings.job(window, supply_time, state.misuse);
        let model = state.core.model;
        let copies = self.chip.copies_unasked
            && !model.has_red()
            && self.settings.mode() != Mode::ThreeColor;
        let behavior = match job.kind {
            _ if self.settings.copies_new_to_old() => RamBehavior::Copy,
            // The driver sends the old image with the new one, so there is no RAM for it.
            _ if self.chip.pixels == Pixels::OldAndNewBits => RamBehavior::Neither,
            Refresh::Differential if copies => state.after_differential(RamBehavior::Copy),
            Refresh::Differential => state.after_differential(model.quirks.after_differential),
            _ if copies => RamBehavior::Copy,
            _ => RamBehavior::Neither,
        };
        let driven = job.scan.driven.clone();
        state.start_refresh(job);
        if !driven.x.is_empty() {
            state.core.ram.retire(Plane::Second, &driven, behavior);
        }
    }

    /// Acts on a command's first parameter.
    fn parameter(&mut self, state: &mut State<'_>, command: u8, byte: u8) {
        match (command, byte) {
            (op::PANEL_SETTING, _) if byte & NOT_RESET == 0 => {
                state.stop();
                self.reset(state);
                state.work_for(SOFT_RESET_TIME);
            }
            (op::PANEL_SETTING, _) if byte & BOOSTER_ON == 0 => state.core.powered = false,
            (op::DEEP_SLEEP, CHECK_CODE) => {
                if self.flash == Flash::Asleep {
                    self.flash = Flash::AsleepSinceDeepSleep;
                }
                state.core.then = Then::Sleep;
                state.settle();
            }
            (op::AUTO_SEQUENCE, CHECK_CODE | CHECK_CODE_THEN_SLEEP) => {
                let on_time = Nanos::from(!state.core.powered) * POWER_ON_TIME;
                state.core.powered = self.settings.panel_has(BOOSTER_ON);
                state.core.power_time += on_time + POWER_OFF_TIME;
                self.refresh(state, on_time + POWER_OFF_TIME);
                state.core.then = match byte {
                    CHECK_CODE => Then::PowerOff,
                    _ => Then::Sleep,
                };
            }
            (nibbles::IMAGE_PROCESS, _)
                if self.chip.pixels == Pixels::Nibbles && byte & PROCESS_IMAGE != 0 =>
            {
                state.work_for(BRIEF)
            }
            (op::MEASURE_VCOM, _) if byte & START_MEASURING != 0 => {
                if !state.core.powered {
                    let misuse = Misuse::MeasurementWithoutPower { command };
                    return state.misuse.report(misuse);
                }
                self.measured_vcom = self.chip.vcom.code(state.setup.measured_vcom);
                state.work_for([3, 5, 8, 10][usize::from(byte >> 4 & 3)] * SECOND);
            }
            _ => {}
        }
    }
}

impl Family for UltraChip {
    fn reset(&mut self, state: &State<'_>) {
        *self = Self {
            flash: self.flash,
            ..Self::new(self.chip, &state.core.model)
        };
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
        if self.chip.accepted_while_busy.contains(&command) {
            return true;
        }
        match state.core.work {
            Work::PowerOn => state.forgive(Slip::CommandWhilePoweringOn),
            Work::PowerOff => {
                command == op::DEEP_SLEEP || state.forgive(Slip::CommandWhilePoweringOff)
            }
            Work::Refresh => self.is_echo(state, command),
            Work::LoadWaveform | Work::Other => false,
        }
    }

    fn command(&mut self, state: &mut State<'_>, command: u8) {
        if state.is_busy() && state.core.work == Work::Refresh && command == op::REFRESH {
            return;
        }
        self.refresh_asked_at = matches!(command, op::REFRESH | op::DATA_STOP).then_some(state.now);
        match command {
            _ if !op::has(self.chip, command) => {}
            op::POWER_ON if !state.core.powered && self.settings.panel_has(BOOSTER_ON) => {
                state.core.powered = true;
                state.work_on(Work::PowerOn, POWER_ON_TIME);
            }
            op::POWER_OFF if state.core.powered => {
                state.core.powered = false;
                state.work_on(Work::PowerOff, POWER_OFF_TIME);
            }
            op::REFRESH => {
                self.refresh(state, 0);
                self.filled = [false; 2];
            }
            op::DATA_STOP
                if self.chip.data_stop_refreshes && self.frame_received() && state.core.powered =>
            {
                self.refresh(state, 0)
            }
            op::LOAD_WAVEFORM => {
                self.settings.loaded_at = Some(self.settings.temperature());
                state.work_on(Work::LoadWaveform, BRIEF);
            }
            op::PARTIAL_IN => self.settings.partial = true,
            op::PARTIAL_OUT => self.settings.partial = false,
            _ if self.chip.slow_reads.contains(&command) => state.work_for(BRIEF),
            _ if self.chip.programs_otp.contains(&command) => {
                state.misuse.report(Misuse::OtpProgramming { command });
            }
            flash::SLEEP if self.host_has_flash() => self.flash = Flash::Asleep,
            flash::WAKE if self.host_has_flash() => self.flash = Flash::Awake,
            _ if self.layout(command).is_some() => self.window = self.settings.window(state.misuse),
            _ => {}
        }
    }

    fn data(&mut self, state: &mut State<'_>, command: u8, index: usize, bytes: &[u8]) {
        if let Some(layout) = self.layout(command) {
            let full = pixels::write(&mut state.core.ram, &self.window, layout, index, bytes);
            match layout {
                Layout::Bits(plane) => self.filled[plane as usize] = full,
                Layout::Greys => self.filled[0] = full,
                Layout::Pairs | Layout::Nibbles => self.filled = [full; 2],
            }
        } else if self.chip.windows == Windows::InCommands && windowed::name(command).is_some() {
            self.windowed_data(state, command, index, bytes);
        } else if (op::TABLE_VCOM..=nibbles::TABLE_GATES).contains(&command) {
            self.settings.registers.store_table(command, index, bytes);
        } else if op::has(self.chip, command) {
            self.settings.registers.store(command, index, bytes);
            if index == 0 {
                self.parameter(state, command, bytes[0]);
            }
        }
    }

    fn read(&mut self, state: &mut State<'_>, command: u8, index: usize) -> Option<u8> {
        self.answer(state, command, index)
    }
}
