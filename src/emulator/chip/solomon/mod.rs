//! The Solomon family.

pub mod chips;
mod counter;
pub mod op;
mod picture;
mod sequence;
mod table;

use std::vec::Vec;

use self::counter::{Counter, Path, x_address, y_address};
use super::facts::{Opcode, SolomonFacts, XUnit};
use super::model::Model;
use super::ram::Plane;
use super::registers::{CRC, Registers};
use super::state::{Core, Family, State, Work};
use crate::config::TemperatureSource;
use crate::emulator::leniency::Slip;
use crate::emulator::misuse::Misuse;
use crate::emulator::setup::{MILLISECOND, Nanos, SECOND};
use crate::units::Celsius;

/// For work whose time no datasheet gives. Real drivers allow as little as 2 ms for some of it.
const BRIEF: Nanos = MILLISECOND;

/// The registers that say where data goes and which gate shows it.
const ADDRESSING: [Opcode; 4] = [op::GATE_SETTING, op::ENTRY_MODE, op::WINDOW_X, op::WINDOW_Y];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Waveform {
    /// From OTP, picked by this temperature.
    Own(TemperatureSource),
    User,
}

#[derive(Debug)]
pub struct Solomon {
    chip: &'static SolomonFacts,
    registers: Registers,
    /// By the plane, where each has its own.
    counters: [Counter; 2],
    /// The registers whose values a lenient replay has kept through a reset.
    inherited: Vec<Opcode>,
    clock_on: bool,
    /// Where the temperature register's value came from.
    temperature: TemperatureSource,
    waveform: Option<Waveform>,
    supply_low: bool,
    crc: u16,
}

impl Solomon {
    pub fn new(chip: &'static SolomonFacts, model: &Model) -> Self {
        let ram = model.ram_size();
        let [last_low, last_high, ..] = (ram.height - 1).to_le_bytes();
        let [right_low, right_high, ..] = (ram.width - 1).to_le_bytes();
        let window_x: &[u8] = match chip.x_unit {
            XUnit::Bytes => &[0, (ram.width / 8 - 1) as u8],
            XUnit::Pixels => &[0, 0, right_low, right_high],
        };
        Self {
            chip,
            registers: Registers::new(&[
                (op::GATE_SETTING, &[last_low, last_high]),
                (op::ENTRY_MODE, &[0x03]),
                (op::CHECK_SUPPLY, &[0x04]),
                (op::SENSOR_SELECT, &[0x48]),
                (op::TEMPERATURE, &[0x7f]),
                (op::SEQUENCE, &[0xff]),
                (op::MEASURE_TIME, &[0x09]),
                (op::BORDER, &[0xc0]),
                (op::DUMMY_LINES, &[0x1a]),
                (op::WINDOW_X, window_x),
                (op::WINDOW_Y, &[0, 0, last_low, last_high]),
            ]),
            counters: [Counter::default(); 2],
            inherited: Vec::new(),
            clock_on: false,
            temperature: TemperatureSource::Forced(Celsius(0x7f)),
            waveform: None,
            supply_low: false,
            crc: 0,
        }
    }

    fn measure(&mut self, state: &mut State<'_>, command: u8) {
        if !state.core.powered || !self.clock_on {
            let misuse = Misuse::MeasurementWithoutPower { command };
            return state.misuse.report(misuse);
        }
        state.work_for(BRIEF);
        if command == op::CHECK_SUPPLY {
            let level = self.registers.first(op::CHECK_SUPPLY) & 7;
            self.supply_low = state.setup.supply.0 < 1900 + 100 * i16::from(level);
        } else if command == op::MEASURE_VCOM {
            let code = self.chip.vcom.code(state.setup.measured_vcom);
            self.registers.store(op::VCOM, 0, &[code]);
            let seconds = (self.registers.first(op::MEASURE_TIME) & 0x0f) + 1;
            state.work_for(Nanos::from(seconds) * SECOND);
        }
    }

    fn counter(&mut self, plane: Plane) -> &mut Counter {
        let own = self.chip.counter_for_each_ram;
        &mut self.counters[if own { plane as usize } else { 0 }]
    }

    fn write(&mut self, state: &mut State<'_>, plane: Plane, index: usize, bytes: &[u8]) {
        let model = state.core.model;
        let (mut path, size) = (Path::new(self.chip, &self.registers), model.ram_size());
        let (columns, rows) = (size.width as usize / 8, size.height as usize);
        if self.inherited.iter().any(|&it| it != op::GATE_SETTING) {
            state.forgive(Slip::AddressingNotRestored);
        }
        if path.out_of_range(columns, rows) == Some(op::WINDOW_Y)
            && state.forgive(Slip::WindowPastRam)
        {
            path.cut_to(rows);
        }
        let counter = self.counter(plane);
        if index == 0
            && counter.starts_frame_at_last_row(&path, model.spec.size().height as usize, rows)
            && state.forgive(Slip::StartsAtLastRow)
        {
            counter.rewind(&path);
        }
        // A window that only overhangs the RAM does no harm until data goes there.
        if counter.write(&path, &mut state.core.ram, plane, bytes) {
            return;
        }
        let window = path.out_of_range(columns, rows);
        if !(window == Some(op::WINDOW_Y) && state.forgive(Slip::RowsPastRam)) {
            let command = window.unwrap_or([op::WRITE_FIRST, op::WRITE_SECOND][plane as usize]);
            state.misuse.report(Misuse::WindowOutOfRange { command });
        }
    }

    /// Takes over the addressing from before a reset, and notes what differs from the defaults.
    fn inherit_addressing(&mut self, before: &Self) {
        for command in ADDRESSING {
            let value = before.registers.get(command);
            if value != self.registers.get(command) {
                self.inherited.push(command);
            }
            self.registers.store(command, 0, &value);
        }
        self.counters = before.counters;
        for Counter { x, y, .. } in self.counters {
            self.inherited.extend((x != 0).then_some(op::COUNTER_X));
            self.inherited.extend((y != 0).then_some(op::COUNTER_Y));
        }
    }

    /// Stores parameters. Where a Y is one byte, it leaves room for the high byte that others have.
    fn store(&mut self, command: Opcode, index: usize, bytes: &[u8]) {
        for (index, &byte) in (index..).zip(bytes) {
            let slot = match command {
                op::GATE_SETTING | op::WINDOW_Y if self.chip.y_bits == 8 => index.saturating_mul(2),
                _ => index,
            };
            self.registers.store(command, slot, &[byte]);
        }
    }

    /// Acts on a command's first parameter.
    fn parameter(&mut self, state: &mut State<'_>, command: u8, byte: u8) {
        match command {
            op::DEEP_SLEEP => match byte & 3 {
                0 => {}
                1 if self.chip.sleep_keeps_ram => state.sleep(),
                _ => state.sleep_losing_ram(),
            },
            op::CHECK_SUPPLY => self.measure(state, command),
            op::TEMPERATURE => self.temperature = TemperatureSource::Forced(Celsius(byte as i8)),
            op::PROGRAM_MODE if byte & 3 != 0 => {
                state.misuse.report(Misuse::OtpProgramming { command });
            }
            op::PATTERN_FIRST => fill_pattern(state, Plane::First, byte),
            op::PATTERN_SECOND => fill_pattern(state, Plane::Second, byte),
            _ => {}
        }
    }

    fn read_ram(&mut self, state: &State<'_>) -> u8 {
        let plane = match self.registers.first(op::READ_RAM_CHOICE) & 1 {
            0 => Plane::First,
            _ => Plane::Second,
        };
        let path = Path::new(self.chip, &self.registers);
        let counter = self.counter(plane);
        let byte = state.core.ram.byte(plane, counter.x, counter.y);
        counter.step(&path);
        path.oriented(byte.unwrap_or(0))
    }
}

/// Fills a RAM with a chequerboard whose first value, height and width are in `pattern`.
fn fill_pattern(state: &mut State<'_>, plane: Plane, pattern: u8) {
    let ram = state.core.model.ram_size();
    let (height, width) = (8 << (pattern >> 4 & 7), 1 << (pattern & 7));
    for y in 0..ram.height as usize {
        let set = |column: usize| {
            (pattern & 0x80 != 0) == (column / width + y / height).is_multiple_of(2)
        };
        let row: Vec<u8> = (0..ram.width as usize / 8)
            .map(|column| if set(column) { 0xff } else { 0 })
            .collect();
        state.core.ram.write(plane, 0, y, &row);
    }
    state.work_for(BRIEF);
}

fn checksum(state: &State<'_>) -> u16 {
    let ram = state.core.model.ram_size();
    let mut digest = CRC.digest();
    for y in 0..ram.height as usize {
        digest.update(&state.core.ram.row(Plane::First, y).value[..ram.width as usize / 8]);
    }
    digest.finalize()
}

impl Family for Solomon {
    fn reset(&mut self, state: &State<'_>) {
        let before = std::mem::replace(self, Self::new(self.chip, &state.core.model));
        if !state.core.asleep && state.would_forgive(Slip::AddressingNotRestored) {
            self.inherit_addressing(&before);
        }
    }

    fn lose_supply(&mut self, core: &Core) {
        *self = Self::new(self.chip, &core.model);
    }

    fn is_status(&self, command: u8) -> bool {
        // Real drivers poll with UltraChip's 0x71, and end a refresh with an older chip's 0xff.
        matches!(command, op::STATUS | op::NOP | op::END_OF_FRAME)
            || op::name_on(self.chip, command).is_none()
    }

    fn is_deep_sleep(&self, command: u8) -> bool {
        command == op::DEEP_SLEEP
    }

    fn accepts_while_busy(&self, state: &mut State<'_>, command: u8) -> bool {
        // A real driver sets the counter while the waveform loads, which needs no RAM.
        let sets_counter = matches!(command, op::COUNTER_X | op::COUNTER_Y);
        self.is_status(command) || sets_counter && state.core.work == Work::LoadWaveform
    }

    fn command(&mut self, state: &mut State<'_>, command: u8) {
        match command {
            op::SOFT_RESET => {
                state.stop();
                *self = Self::new(self.chip, &state.core.model);
                state.work_for(BRIEF);
            }
            op::ACTIVATE => self.activate(state),
            op::CHECK_HIGH_VOLTAGE | op::CHECK_SUPPLY | op::MEASURE_VCOM => {
                self.measure(state, command);
            }
            op::SENSOR_WRITE => state.work_for(BRIEF),
            op::LOAD_WAVEFORM => {
                self.load_waveform();
                state.work_for(BRIEF);
            }
            op::CALCULATE_CRC => {
                self.crc = checksum(state);
                state.work_for(BRIEF);
            }
            _ if self.chip.programs_otp.contains(&command) => {
                state.misuse.report(Misuse::OtpProgramming { command });
            }
            _ => {}
        }
    }

    fn data(&mut self, state: &mut State<'_>, command: u8, index: usize, bytes: &[u8]) {
        match command {
            _ if op::name_on(self.chip, command).is_none() => {}
            op::WRITE_FIRST => self.write(state, Plane::First, index, bytes),
            op::WRITE_SECOND => self.write(state, Plane::Second, index, bytes),
            op::TABLE => {
                self.registers.store_table(command, index, bytes);
                self.waveform = Some(Waveform::User);
            }
            _ => {
                self.store(command, index, bytes);
                self.inherited.retain(|&it| it != command);
                let register = self.registers.get(command);
                if command == op::COUNTER_X {
                    let x = x_address(self.chip, &register, 0);
                    self.counters.iter_mut().for_each(|counter| counter.x = x);
                } else if command == op::COUNTER_Y {
                    let y = y_address(self.chip, register[0], register[1]);
                    self.counters.iter_mut().for_each(|counter| counter.y = y);
                } else if index == 0 {
                    self.parameter(state, command, bytes[0]);
                }
            }
        }
    }

    fn read(&mut self, state: &mut State<'_>, command: u8, index: usize) -> Option<u8> {
        op::name_on(self.chip, command)?;
        let nth = |answer: &[u8]| answer.get(index).copied().unwrap_or(0);
        Some(match command {
            op::READ_INITIAL_CODE => nth(&self.registers.get(op::INITIAL_CODE)[..4]),
            op::READ_TEMPERATURE => {
                let width = if self.chip.temperature_steps > 1 {
                    2
                } else {
                    1
                };
                nth(&self.registers.get(op::TEMPERATURE)[..width])
            }
            op::REVISION => nth(self.chip.revision),
            // The first byte is a dummy.
            op::READ_RAM if index == 0 => 0,
            op::READ_RAM => self.read_ram(state),
            op::READ_OPTIONS => {
                let (options, vcom) = (
                    self.registers.get(op::OPTIONS),
                    self.registers.first(op::VCOM),
                );
                nth(&[&options[..1], &[vcom], &options[1..]].concat())
            }
            op::READ_USER_ID => match state.core.model.quirks.user_id {
                Some(own) if state.setup.user_id == [0; 10] => nth(&own),
                _ => nth(&state.setup.user_id),
            },
            op::STATUS => {
                let (busy, chip_id) = (state.core.busy.contains(&state.now), 0x01);
                u8::from(self.supply_low) << 4 | u8::from(busy) << 2 | chip_id
            }
            op::READ_CRC => nth(&self.crc.to_be_bytes()),
            _ => return None,
        })
    }
}
