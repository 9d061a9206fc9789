//! A Solomon controller's waveform table, decoded.

use std::array;

use super::op;
use crate::emulator::chip::facts::SolomonTable;
use crate::emulator::chip::registers::Registers;
use crate::emulator::waveform::{Choice, Group, Level, Levels, Row, Stretch, Table};
use crate::units::Millivolts;

/// What the registers give at power-up. It also stands in for a code that is not defined.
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

/// `glass` is what the second RAM holds in mode 1, where the format leaves that open.
pub fn decode(
    format: SolomonTable,
    registers: &Registers,
    mode: DisplayMode,
    glass: Choice,
) -> Table {
    let bytes = registers.padded_table(op::TABLE, format.length());
    let levels = levels(registers);
    match (format, mode) {
        (SolomonTable::SharedTiming, DisplayMode::One) => shared_timing(&bytes, glass, levels),
        (SolomonTable::SharedTiming, DisplayMode::Two) => {
            shared_timing(&bytes, Choice::OldPicture, levels)
        }
        (SolomonTable::TimedRows, _) => timed_rows(&bytes, mode, levels),
    }
}

fn shared_timing(bytes: &[u8], choice: Choice, levels: Levels) -> Table {
    const GROUPS: usize = 12;
    let (level_bytes, rest) = bytes.split_at(5 * GROUPS);
    let (times, rates) = rest.split_at(7 * GROUPS);
    let group = |row: usize, index: usize| {
        let [a, b, first, c, d, second, repeats] = times.as_chunks().0[index];
        Group {
            levels: array::from_fn(|phase| Level::of(level_bytes[row * GROUPS + index], phase)),
            frames: [a, b, c, d],
            pair_runs: [first, second].map(|repeats| u16::from(repeats) + 1),
            runs: u16::from(repeats) + 1,
        }
    };
    let row = |row: usize| (0..GROUPS).map(|index| group(row, index)).collect::<Row>();
    let stretch = |index: usize| Stretch {
        rate_hz: frame_rate_hz(rates[index / 2] >> (4 - index % 2 * 4)),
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
        timing: (0..GROUPS).map(stretch).collect(),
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

/// Measured times give 50 Hz for code 2 and 100 Hz for code 4. The rest is inferred from those.
fn frame_rate_hz(code: u8) -> u16 {
    match code & 7 {
        0 => 50,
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
