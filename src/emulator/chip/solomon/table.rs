//! A Solomon controller's LUT, decoded.

use std::array;
use std::vec::Vec;

use super::counter::y_address;
use super::op;
use crate::emulator::chip::facts::{SolomonFacts, SolomonTable, USUAL_FRAME_RATE_HZ};
use crate::emulator::chip::job::Program;
use crate::emulator::chip::model::Model;
use crate::emulator::chip::registers::Registers;
use crate::emulator::misuse::MisuseLog;
use crate::emulator::waveform::{Choice, Group, Level, Levels, Row, Stretch, Table};
use crate::units::Millivolts;

/// What the registers give at power-up. It is also used for a code that is not defined.
const DEFAULT_LEVELS: Levels = Levels {
    positive: Millivolts(15_000),
    negative: Millivolts(-15_000),
    red: Millivolts(5_000),
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DisplayMode {
    One,
    Two,
}

/// The user's LUT as a program, once its length is checked.
pub fn program(
    chip: &SolomonFacts,
    model: &Model,
    registers: &Registers,
    mode: DisplayMode,
    misuse: &mut MisuseLog,
) -> Program {
    /// Drivers keep four registers' values behind their LUTs, and some send them along.
    const SURPLUS: usize = 6;
    let glass = if model.has_red() && !model.has_banks() {
        Choice::Red
    } else {
        Choice::OldPicture
    };
    let read_as = |format| Program::table(decode(chip, format, registers, mode, glass), model);
    let length = registers.table(op::TABLE).len();
    let grays = (model.quirks.gray_table)
        .filter(|format| (format.length()..=format.length() + SURPLUS).contains(&length))
        .map(read_as)
        .filter(Program::leaves_grays);
    grays.unwrap_or_else(|| {
        registers.check_table(op::TABLE, chip.table.length(), misuse);
        read_as(chip.table)
    })
}

/// `glass` is what the second RAM holds in mode 1, where the format leaves that open.
fn decode(
    chip: &SolomonFacts,
    format: SolomonTable,
    registers: &Registers,
    mode: DisplayMode,
    glass: Choice,
) -> Table {
    let bytes = registers.padded_table(op::TABLE, format.length());
    let levels = levels(registers);
    let choice = match mode {
        DisplayMode::One => glass,
        DisplayMode::Two => Choice::OldPicture,
    };
    match format {
        SolomonTable::Phases => {
            let times = bytes[20..].iter().map(|both| ([both & 0x0f, both >> 4], 1));
            phase_pairs(&bytes, times.collect(), line_rate_hz(chip, registers))
        }
        SolomonTable::PhasePairs => {
            let time =
                |&[a, b]: &[u8; 2]| ([a & 0x1f, b & 0x1f], u16::from(b >> 5 << 3 | a >> 5) + 1);
            let times = bytes[16..26].as_chunks().0.iter().map(time);
            phase_pairs(&bytes, times.collect(), line_rate_hz(chip, registers))
        }
        SolomonTable::WholeGroups { groups, .. } => {
            let (times, rates) = bytes[5 * groups..].split_at(5 * groups);
            let time = |&[a, b, c, d, repeats]: &[u8; 5]| [a, b, 0, c, d, 0, repeats];
            let times: Vec<_> = times.as_chunks().0.iter().map(time).collect();
            shared_timing(&bytes, &times, rates, choice, levels)
        }
        SolomonTable::SharedTiming => {
            const GROUPS: usize = 12;
            let (times, rates) = bytes[5 * GROUPS..].split_at(7 * GROUPS);
            shared_timing(&bytes, times.as_chunks().0, rates, choice, levels)
        }
        SolomonTable::TimedRows => timed_rows(&bytes, mode, levels),
    }
}

/// A phase's byte holds the level of each transition. `times` has each pair's frames and runs.
fn phase_pairs(phases: &[u8], times: Vec<([u8; 2], u16)>, rate_hz: u16) -> Table {
    let rows: [Row; 4] = array::from_fn(|row| {
        let group = |(pair, &(frames, runs)): (&[u8; 2], _)| {
            Group::pair(
                pair.map(|byte| Level::of(byte, row).without_red()),
                frames,
                runs,
            )
        };
        phases.as_chunks().0.iter().zip(&times).map(group).collect()
    });
    let vcom = Row::default();
    Table {
        choice: Choice::OldPicture,
        timing: Table::timing_of(&rows, &vcom, rate_hz),
        rows,
        vcom,
        // The source voltage register of these chips has another coding, which no driver uses.
        levels: DEFAULT_LEVELS,
    }
}

/// A frame is the gates and the dummy lines. Only the default line width is known.
fn line_rate_hz(chip: &SolomonFacts, registers: &Registers) -> u16 {
    const LINE_US: usize = 62;
    let [low, high, ..] = registers.get(op::GATE_SETTING);
    let lines =
        y_address(chip, low, high) + 1 + usize::from(registers.first(op::DUMMY_LINES) & 0x7f);
    ((1_000_000 + lines * LINE_US / 2) / (lines * LINE_US)) as u16
}

/// Five rows of a level byte for each of `times`. `rates` has a nibble for each, or nothing.
fn shared_timing(
    level_bytes: &[u8],
    times: &[[u8; 7]],
    rates: &[u8],
    choice: Choice,
    levels: Levels,
) -> Table {
    let groups = times.len();
    let group = |row: usize, index: usize| {
        let [a, b, first, c, d, second, repeats] = times[index];
        Group {
            levels: array::from_fn(|phase| Level::of(level_bytes[row * groups + index], phase)),
            frames: [a, b, c, d],
            pair_runs: [first, second].map(|repeats| u16::from(repeats) + 1),
            runs: u16::from(repeats) + 1,
        }
    };
    let row = |row: usize| (0..groups).map(|index| group(row, index)).collect::<Row>();
    let stretch = |index: usize| Stretch {
        rate_hz: match rates.get(index / 2) {
            None => USUAL_FRAME_RATE_HZ,
            // No datasheet lists this. On the SSD1677, 12 such frames are measured at 61 to 64 ms.
            Some(0x8f) => 200,
            Some(both) => frame_rate_hz(both >> (4 - index % 2 * 4)),
        },
        frames: group(0, index).total_frames(),
    };
    // The row is twice the second RAM's bit, plus the first's. A set bit is white, or red.
    let order = match choice {
        Choice::OldPicture => [3, 2, 1, 0],
        Choice::Red => [1, 0, 3, 2],
    };
    Table {
        choice,
        rows: order.map(row),
        vcom: row(4),
        levels,
        timing: (0..groups).map(stretch).collect(),
    }
}

fn timed_rows(bytes: &[u8], mode: DisplayMode, levels: Levels) -> Table {
    const FRAME_RATE: usize = 224;
    // VCOM comes first. Then red, white and black, or the transitions from white to white on.
    let (choice, groups, order) = match mode {
        DisplayMode::One => (Choice::Red, 8, [2, 3, 1, 1]),
        DisplayMode::Two => (Choice::OldPicture, 6, [1, 2, 3, 4]),
    };
    let row = |row: usize| {
        let groups = &bytes.as_chunks().0[row * groups..][..groups];
        groups.iter().map(Group::from_seven_bytes).collect::<Row>()
    };
    let (rows, vcom) = (order.map(row), row(0));
    Table {
        choice,
        timing: Table::timing_of(&rows, &vcom, frame_rate_hz(bytes[FRAME_RATE])),
        rows,
        vcom,
        levels,
    }
}

/// Measured times give 50 Hz for code 2 and 100 Hz for code 4. The others are inferred.
fn frame_rate_hz(code: u8) -> u16 {
    match code & 7 {
        0 => USUAL_FRAME_RATE_HZ,
        code => 25 * u16::from(code),
    }
}

fn levels(registers: &Registers) -> Levels {
    let [positive, red, negative, ..] = registers.get(op::SOURCE_VOLTAGE).map(i16::from);
    let above_ground = |code: i16, default: Millivolts| match code {
        0x23..=0x4b => Millivolts(9_000 + 200 * (code - 0x23)),
        0x8e..=0xce => Millivolts(2_400 + 100 * (code - 0x8e)),
        _ => default,
    };
    Levels {
        positive: above_ground(positive, DEFAULT_LEVELS.positive),
        negative: match negative {
            0x0a..=0x3a => Millivolts(-5_000 - 250 * (negative - 0x0a)),
            _ => DEFAULT_LEVELS.negative,
        },
        red: above_ground(red, DEFAULT_LEVELS.red),
    }
}
