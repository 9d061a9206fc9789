//! The update sequence of a Solomon controller: power, temperature, waveform and refresh.

use super::table::{self, DisplayMode};
use super::{BRIEF, Solomon, Waveform, op, picture};
use crate::config::TemperatureSource;
use crate::emulator::chip::facts::OldPicture;
use crate::emulator::chip::job::{Job, Program, Reading};
use crate::emulator::chip::model::Model;
use crate::emulator::chip::ram::{Plane, Region};
use crate::emulator::chip::registers::temperature_bytes;
use crate::emulator::chip::state::{State, Then, Work};
use crate::emulator::leniency::Slip;
use crate::emulator::misuse::Misuse;
use crate::emulator::setup::{MILLISECOND, Nanos, RamBehavior};
use crate::emulator::waveform::{Choice, Unchanged};
use crate::panel::Refresh;
use crate::units::Celsius;

const POWER_ON_TIME: Nanos = 96 * MILLISECOND;
const POWER_OFF_TIME: Nanos = 141 * MILLISECOND;

// The steps of the update sequence, in their order.
const CLOCK_ON: u8 = 0x80;
const ANALOG_ON: u8 = 0x40;
const LOAD_TEMPERATURE: u8 = 0x20;
const LOAD_WAVEFORM: u8 = 0x10;
const MODE_2: u8 = 0x08;
const DISPLAY: u8 = 0x04;
const ANALOG_OFF: u8 = 0x02;
const CLOCK_OFF: u8 = 0x01;

const INTERNAL_SENSOR: u8 = 0x80;
const PING_PONG: u8 = 0x40;
/// Panel makers store fast and partial waveforms under unrealistically high temperatures.
const FAST_FROM_C: i8 = 80;

impl Solomon {
    pub(super) fn activate(&mut self, state: &mut State<'_>) {
        let sequence = self.registers.first(op::SEQUENCE);
        let has = |step: u8| sequence & step != 0;
        let was_powered = state.core.powered;
        self.clock_on |= has(CLOCK_ON);
        state.core.powered |= has(ANALOG_ON) && self.clock_on;
        if has(LOAD_TEMPERATURE) {
            self.measure_temperature(state);
        }
        let mode = if has(MODE_2) && !state.core.model.has_banks() {
            DisplayMode::Two
        } else {
            DisplayMode::One
        };
        let replaces_table = mode == DisplayMode::Two && self.waveform == Some(Waveform::User);
        if has(LOAD_WAVEFORM) && !(replaces_table && state.forgive(Slip::LoadOverWaveform)) {
            self.load_waveform();
        }
        let powers_off = state.core.powered && has(ANALOG_OFF);
        let on_time = Nanos::from(state.core.powered && !was_powered) * POWER_ON_TIME;
        let off_time = Nanos::from(powers_off) * POWER_OFF_TIME;
        state.core.power_time += on_time + off_time;
        let only_loads = has(LOAD_WAVEFORM) && on_time + off_time == 0;
        let work = if only_loads {
            Work::LoadWaveform
        } else {
            Work::Other
        };
        state.work_on(work, (on_time + off_time).max(BRIEF));
        if has(DISPLAY) {
            if self.inherited.contains(&op::GATE_SETTING) {
                state.forgive(Slip::AddressingNotRestored);
            }
            self.refresh(state, mode, on_time + off_time);
        }
        if powers_off {
            state.core.then = Then::PowerOff;
        }
        self.clock_on &= !has(CLOCK_OFF);
    }

    /// The factory waveform comes with its own voltages.
    pub(super) fn load_waveform(&mut self) {
        self.waveform = Some(Waveform::Own(self.temperature));
        self.registers.forget(op::VCOM);
        self.registers.forget(op::SOURCE_VOLTAGE);
    }

    fn measure_temperature(&mut self, state: &State<'_>) {
        let (source, celsius) = match self.registers.first(op::SENSOR_SELECT) {
            INTERNAL_SENSOR => (
                TemperatureSource::Internal,
                state.setup.internal_temperature_c,
            ),
            _ => (
                TemperatureSource::External,
                state.setup.external_temperature_c,
            ),
        };
        self.temperature = source;
        let steps = self.chip.temperature_steps;
        (self.registers).store(op::TEMPERATURE, 0, &temperature_bytes(celsius, steps));
    }

    fn refresh(&mut self, state: &mut State<'_>, mode: DisplayMode, supply_time: Nanos) {
        if !state.core.powered || !self.clock_on {
            return state.misuse.report(Misuse::RefreshWithoutPower);
        }
        let Some(waveform) = self.waveform else {
            return state.misuse.report(Misuse::RefreshWithoutWaveform);
        };
        let model = state.core.model;
        let mut kind = kind(&model, waveform, mode);
        let asks_differential = kind == Refresh::Differential;
        let (program, temperature, tables) = match waveform {
            Waveform::Own(temperature) => {
                let program = match model.own_grays(temperature) {
                    Some(inks) if mode == DisplayMode::One => {
                        kind = Refresh::Full;
                        Program::Grays(inks)
                    }
                    _ if model.holds(kind) => Program::Ideal,
                    // With no waveform for the temperature, the image stays as it is.
                    _ => {
                        (state.misuse).report(Misuse::WaveformNotHeld { refresh: kind });
                        Program::Missing
                    }
                };
                (program, temperature, None)
            }
            Waveform::User => (
                table::program(self.chip, &model, &self.registers, mode, state.misuse),
                self.temperature,
                Some(self.registers.tables()),
            ),
        };
        if let Program::Table(_, effect) = &program {
            kind = match effect.unchanged {
                Unchanged::Spared | Unchanged::ToppedUp => Refresh::Differential,
                Unchanged::Pushed => kind,
                Unchanged::Flashed => Refresh::Full,
            };
        }
        let second = match &program {
            Program::Table(table, _) => Some(table.choice),
            Program::Grays(_) => Some(Choice::OldPicture),
            _ if kind == Refresh::Differential => Some(Choice::OldPicture),
            _ => model.has_red().then_some(Choice::Red),
        };
        let vcom = self.registers.written(op::VCOM);
        let scan = picture::scan(self.chip, state, &self.registers);
        state.start_refresh(Job {
            kind,
            program,
            scan,
            reading: Reading::Bits(picture::bits(&model, &self.registers, second)),
            supply_time,
            border: picture::border(self.chip, &model, &self.registers),
            vcom: vcom.map(|code| self.chip.vcom.voltage(code)),
            temperature,
            waveform: tables.unwrap_or_default(),
        });
        // The chip knows its display mode, and not what a LUT amounts to.
        let in_mode_2 = asks_differential || mode == DisplayMode::Two && !model.has_red();
        let behavior = match self.chip.old_picture {
            OldPicture::OtherBank => RamBehavior::Swap,
            OldPicture::SecondRam {
                ping_pong_byte,
                ping_pong,
            } if in_mode_2 => match self.registers.get(op::OPTIONS)[ping_pong_byte] & PING_PONG {
                0 => state.after_differential(model.quirks.after_differential),
                _ => ping_pong,
            },
            // The datasheets allow ping-pong only in mode 2.
            OldPicture::SecondRam { .. } if mode == DisplayMode::One => RamBehavior::Neither,
            _ if kind == Refresh::Differential => state.after_differential(RamBehavior::Neither),
            _ => RamBehavior::Neither,
        };
        (state.core.ram).retire(Plane::First, &Region::of(model.ram_size()), behavior);
    }
}

fn kind(model: &Model, waveform: Waveform, mode: DisplayMode) -> Refresh {
    // Most three-colour panels show their red image in either mode: vendors' drivers rely on the
    // default sequence, which asks for mode 2.
    let one_waveform = model.has_red() || model.quirks.mode_2_is_full;
    let modes_differ =
        waveform == Waveform::User || !one_waveform || model.holds(Refresh::Differential);
    match waveform {
        _ if mode == DisplayMode::Two && modes_differ => Refresh::Differential,
        Waveform::Own(TemperatureSource::Forced(Celsius(FAST_FROM_C..))) => Refresh::Fast,
        _ => Refresh::Full,
    }
}
