//! An UltraChip controller's LUTs, checked and decoded.

use std::array;

use super::op::{self, nibbles, stages};
use super::settings::{Mode, Settings};
use crate::emulator::chip::facts::{GroupFormat, GroupTables, Opcode, TableRows, UltraChipTables};
use crate::emulator::misuse::MisuseLog;
use crate::emulator::waveform::{Choice, Group, Level, Levels, Row, Table};
use crate::units::Millivolts;

/// The length of each LUT where a refresh has two stages.
const STAGE_TABLE: usize = 15;

impl Settings {
    /// The LUTs for white and black, without and with the old image's black or the red.
    fn row_commands(&self) -> [Opcode; 4] {
        let (white_white, black_white) = (op::TABLE_WHITE_WHITE, op::TABLE_BLACK_WHITE);
        let (white_black, black_black) = (op::TABLE_WHITE_BLACK, op::TABLE_BLACK_BLACK);
        match self.mode() {
            Mode::OldAndNew => [white_white, white_black, black_white, black_black],
            Mode::NewOnly => [black_white, white_black, black_white, white_black],
            // The last three are then the LUTs for red, white and black.
            Mode::ThreeColor => [white_black, black_black, black_white, black_white],
        }
    }

    fn row_length(&self, tables: &GroupTables) -> usize {
        match self.mode() {
            Mode::ThreeColor => tables.three_color,
            Mode::OldAndNew | Mode::NewOnly => tables.black_white,
        }
    }

    /// Reports each user LUT that a refresh would read past the end of.
    pub fn check_tables(&self, misuse: &mut MisuseLog) {
        let mut check = |table, length| self.registers.check_table(table, length, misuse);
        match &self.chip.tables {
            &UltraChipTables::Opaque { vcom, pixel, gates } => {
                check(op::TABLE_VCOM, vcom);
                for table in nibbles::TABLE_BLACK..=nibbles::TABLE_GATES {
                    let needed = matches!(table, nibbles::TABLE_BLACK | nibbles::TABLE_WHITE)
                        || table == nibbles::TABLE_RED_0 && self.model.has_red();
                    let length = if table == nibbles::TABLE_GATES {
                        gates
                    } else {
                        pixel
                    };
                    if needed || !self.registers.table(table).is_empty() {
                        check(table, length);
                    }
                }
            }
            UltraChipTables::Loaded => {}
            UltraChipTables::Stages { .. } => {
                let black_white = [op::TABLE_VCOM, stages::WHITE, stages::BLACK];
                let red = [stages::RED_VCOM, stages::RED, stages::NOT_RED];
                let red = red.into_iter().filter(|_| self.model.has_red());
                (black_white.into_iter().chain(red)).for_each(|table| check(table, STAGE_TABLE));
            }
            UltraChipTables::Groups(tables) if tables.rows == TableRows::Targets => {
                check(op::TABLE_WHITE_BLACK, tables.black_white);
                check(op::TABLE_BLACK_BLACK, tables.black_white);
            }
            UltraChipTables::Groups(tables) => {
                let enough =
                    (tables.black_white_enough).filter(|_| self.mode() != Mode::ThreeColor);
                let length = enough.unwrap_or(self.row_length(tables));
                let vcom_length =
                    enough.unwrap_or(tables.vcom_prefix + length + tables.vcom_suffix);
                let first = match self.mode() {
                    Mode::ThreeColor => op::TABLE_BLACK_WHITE,
                    Mode::OldAndNew | Mode::NewOnly => op::TABLE_WHITE_WHITE,
                };
                check(op::TABLE_VCOM, vcom_length);
                (first..=op::TABLE_BLACK_BLACK).for_each(|table| check(table, length));
            }
        }
    }

    /// The user's LUTs, or `None` if their layout is not known.
    pub fn decode_tables(&self) -> Option<Table> {
        let [_, _, first, second, third, ..] = self.registers.get(op::POWER_SETTING);
        let negated = |level: Millivolts| Millivolts(-level.0);
        let ((rows, vcom), levels, rates) = match &self.chip.tables {
            UltraChipTables::Groups(tables) => {
                let levels = Levels {
                    positive: tables.levels.voltage(first),
                    negative: negated(tables.levels.voltage(second)),
                    red: tables.levels.voltage(third),
                };
                (self.group_rows(tables), levels, tables.frame_rates)
            }
            &UltraChipTables::Stages {
                full_level,
                red_level,
                frame_rates,
            } => {
                let levels = Levels {
                    positive: full_level,
                    negative: negated(full_level),
                    red: red_level.voltage(first),
                };
                (self.stage_rows(), levels, frame_rates)
            }
            UltraChipTables::Opaque { .. } | UltraChipTables::Loaded => return None,
        };
        let rate_hz = rates.hz(self.registers.first(op::FRAME_RATE));
        Some(Table {
            choice: match self.mode() {
                Mode::ThreeColor => Choice::Red,
                Mode::OldAndNew | Mode::NewOnly => Choice::OldPicture,
            },
            timing: Table::timing_of(&rows, &vcom, rate_hz),
            rows,
            vcom,
            levels,
        })
    }

    /// The pixels' rows, and VCOM's.
    fn group_rows(&self, tables: &GroupTables) -> ([Row; 4], Row) {
        let row_after = |prefix: usize, command: Opcode| -> Row {
            let bytes = (self.registers).padded_table(command, prefix + self.row_length(tables));
            let bytes = &bytes[prefix..];
            match (tables.format, tables.rows) {
                (GroupFormat::SixBytes, TableRows::Transitions) => {
                    bytes.as_chunks().0.iter().map(six_bytes).collect()
                }
                (GroupFormat::SixBytes, TableRows::Targets) => {
                    let floating = |group: Group| Group {
                        levels: group.levels.map(Level::without_red),
                        ..group
                    };
                    bytes
                        .as_chunks()
                        .0
                        .iter()
                        .map(six_bytes)
                        .map(floating)
                        .collect()
                }
                (GroupFormat::SevenBytes, _) => {
                    (bytes.as_chunks().0.iter().map(Group::from_seven_bytes)).collect()
                }
            }
        };
        let row = |command: Opcode| row_after(0, command);
        if tables.rows == TableRows::Transitions {
            return (
                self.row_commands().map(row),
                row_after(tables.vcom_prefix, op::TABLE_VCOM),
            );
        }
        let [white, black] = [op::TABLE_WHITE_BLACK, op::TABLE_BLACK_BLACK].map(row);
        let (_, spares_unchanged) = self.polarity();
        let unchanged = |row: &Row| {
            if spares_unchanged {
                Row::default()
            } else {
                row.clone()
            }
        };
        let (stays_white, stays_black) = (unchanged(&white), unchanged(&black));
        ([stays_white, black, white, stays_black], Row::default())
    }

    /// The pixels' rows and VCOM's, each through both stages.
    fn stage_rows(&self) -> ([Row; 4], Row) {
        let row = |command: Opcode, positive: Level| -> Row {
            let level = |phase: u8| match Level::of(phase, 0).without_red() {
                Level::Positive => positive,
                level => level,
            };
            let group = |&[a, b, runs]: &[u8; 3]| {
                Group::pair([a, b].map(level), [a & 0x3f, b & 0x3f], runs.into())
            };
            let bytes = self.registers.padded_table(command, STAGE_TABLE);
            bytes.as_chunks().0.iter().map(group).collect()
        };
        let first =
            [op::TABLE_VCOM, stages::WHITE, stages::BLACK].map(|table| row(table, Level::Positive));
        let start = first.iter().map(Row::total_frames).fold(0, u32::max);
        let [vcom, white, black] = &first;
        // The second stage drives at the red level where the first drives to black.
        let [not_red, red] = [stages::NOT_RED, stages::RED].map(|table| row(table, Level::Red));
        let rows = [
            (white, &not_red),
            (black, &not_red),
            (white, &red),
            (black, &red),
        ];
        (
            rows.map(|(first, second)| first.followed_at(start, second)),
            vcom.followed_at(start, &row(stages::RED_VCOM, Level::Positive)),
        )
    }
}

fn six_bytes(&[levels, a, b, c, d, runs]: &[u8; 6]) -> Group {
    Group {
        levels: array::from_fn(|phase| Level::of(levels, phase)),
        frames: [a, b, c, d],
        pair_runs: [1; 2],
        runs: runs.into(),
    }
}
