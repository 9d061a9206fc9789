//! The refresh that an UltraChip controller's registers describe.

use super::op;
use super::settings::{Mode, Settings};
use crate::config::TemperatureSource;
use crate::emulator::chip::facts::{UltraChipTables, VcomSource};
use crate::emulator::chip::job::{Job, Program, Reading};
use crate::emulator::chip::ram::{Plane, Region};
use crate::emulator::chip::scan::{Bits, Source};
use crate::emulator::misuse::{Misuse, MisuseLog};
use crate::emulator::setup::Nanos;
use crate::emulator::waveform::Unchanged;
use crate::panel::Refresh;
use crate::units::Celsius;

// Panel makers store fast and partial waveforms under unrealistically high temperatures.
const FAST_FROM_C: i8 = 80;
const DIFFERENTIAL_FROM_C: i8 = 100;

impl Settings {
    pub fn job(&self, window: &Region, supply_time: Nanos, misuse: &mut MisuseLog) -> Job {
        let (kind, program) = if self.user_waveform() {
            self.check_tables(misuse);
            self.user_program()
        } else {
            self.own_program(misuse)
        };
        let (set_is_white, clear_is_red) = self.polarity();
        let source = |plane, inverted| Source::Ram { plane, inverted };
        let [first, second] = [Plane::First, Plane::Second].map(|at| source(at, set_is_white));
        let compares = kind == Refresh::Differential
            || matches!(program, Program::Table(..) | Program::Grays(_));
        let (black, other) = match self.mode() {
            Mode::ThreeColor => (first, source(Plane::Second, clear_is_red)),
            Mode::OldAndNew if compares => (second, first),
            Mode::OldAndNew | Mode::NewOnly => (second, Source::Constant(false)),
        };
        let counts = self.user_waveform() || self.chip.own_waveform_vcom == VcomSource::Register;
        let vcom = self.registers.written(op::VCOM).filter(|_| counts);
        let tables = self.user_waveform().then(|| self.registers.tables());
        Job {
            kind,
            program,
            scan: self.scan(window),
            reading: Reading::Bits(Bits { black, other }),
            supply_time,
            border: self.border(),
            vcom: vcom.map(|code| self.chip.vcom.voltage(code)),
            temperature: self.loaded_at.unwrap_or(self.temperature()),
            waveform: tables.unwrap_or_default(),
        }
    }

    fn user_program(&self) -> (Refresh, Program) {
        let Some(table) = self.decode_tables() else {
            return (Refresh::Full, Program::Ideal);
        };
        let program = Program::table(table, &self.model);
        match &program {
            Program::Table(_, effect)
                if self.mode() == Mode::OldAndNew && effect.unchanged == Unchanged::Spared =>
            {
                (Refresh::Differential, program)
            }
            _ => (Refresh::Full, program),
        }
    }

    fn own_program(&self, misuse: &mut MisuseLog) -> (Refresh, Program) {
        use Refresh::{Differential, Fast, Full};
        if let Some(inks) = self.model.own_grays(self.temperature())
            && self.mode() == Mode::OldAndNew
        {
            return (Full, Program::Grays(inks));
        }
        // A temperature beyond the last range gets the last set, whichever that is.
        let loaded = matches!(self.chip.tables, UltraChipTables::Loaded);
        let sets: &[Refresh] = match self.loaded_at.unwrap_or(self.temperature()) {
            TemperatureSource::Forced(_) if loaded => &[Full],
            _ if loaded => &[Differential, Full],
            TemperatureSource::Forced(Celsius(DIFFERENTIAL_FROM_C..))
                if self.mode() == Mode::OldAndNew =>
            {
                &[Differential, Fast, Full]
            }
            TemperatureSource::Forced(Celsius(FAST_FROM_C..)) => &[Fast, Full],
            _ => &[Full],
        };
        let refresh = sets[0];
        if !self.model.holds(refresh) {
            misuse.report(Misuse::WaveformNotHeld { refresh });
        }
        let held = sets.iter().find(|&&set| self.model.holds(set));
        held.map_or((refresh, Program::Missing), |&set| (set, Program::Ideal))
    }
}
