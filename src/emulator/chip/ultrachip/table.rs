//! An UltraChip controller's waveform tables, checked and decoded.

use std::array;

use super::op::{self, nibbles};
use super::settings::{Mode, Settings};
use crate::emulator::chip::facts::{GroupFormat, GroupTables, Opcode, UltraChipTables};
use crate::emulator::misuse::MisuseLog;
use crate::emulator::waveform::{Choice, Group, Level, Levels, Row, Table};
use crate::units::Millivolts;

impl Settings {
    /// The tables for white and black, without and with the old picture's black or the red.
    fn row_commands(&self) -> [Opcode; 4] {
        let (white_white, black_white) = (op::TABLE_WHITE_WHITE, op::TABLE_BLACK_WHITE);
        let (white_black, black_black) = (op::TABLE_WHITE_BLACK, op::TABLE_BLACK_BLACK);
        match self.mode() {
            Mode::OldAndNew => [white_white, white_black, black_white, black_black],
            Mode::NewOnly => [black_white, white_black, black_white, white_black],
            // The last three are then the tables for red, white and black.
            Mode::ThreeColor => [white_black, black_black, black_white, black_white],
        }
    }

    fn row_length(&self, tables: &GroupTables) -> usize {
        match self.mode() {
            Mode::ThreeColor => tables.three_color,
            Mode::OldAndNew | Mode::NewOnly => tables.black_white,
        }
    }

    /// Reports each user table that a refresh would read past the end of.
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
            UltraChipTables::Groups(tables) => {
                let length = self.row_length(tables);
                let first = match self.mode() {
                    Mode::ThreeColor => op::TABLE_BLACK_WHITE,
                    Mode::OldAndNew | Mode::NewOnly => op::TABLE_WHITE_WHITE,
                };
                check(op::TABLE_VCOM, length + tables.vcom_suffix);
                (first..=op::TABLE_BLACK_BLACK).for_each(|table| check(table, length));
            }
        }
    }

    /// The user's tables, or `None` if their layout is not known.
    pub fn decode_tables(&self) -> Option<Table> {
        let UltraChipTables::Groups(tables) = &self.chip.tables else {
            return None;
        };
        let row = |command: Opcode| -> Row {
            let bytes = self
                .registers
                .padded_table(command, self.row_length(tables));
            match tables.format {
                GroupFormat::SixBytes => bytes.as_chunks().0.iter().map(six_bytes).collect(),
                GroupFormat::SevenBytes => {
                    (bytes.as_chunks().0.iter().map(Group::from_seven_bytes)).collect()
                }
            }
        };
        let (rows, vcom) = (self.row_commands().map(row), row(op::TABLE_VCOM));
        let rate = usize::from(self.registers.first(op::FRAME_RATE));
        let rate_hz = tables.frame_rates_hz[rate % tables.frame_rates_hz.len()];
        let [_, _, positive, negative, red, ..] = self.registers.get(op::POWER_SETTING);
        Some(Table {
            choice: match self.mode() {
                Mode::ThreeColor => Choice::Red,
                Mode::OldAndNew | Mode::NewOnly => Choice::OldPicture,
            },
            timing: Table::timing_of(&rows, &vcom, rate_hz),
            rows,
            vcom,
            levels: Levels {
                positive: tables.levels.voltage(positive),
                negative: Millivolts(-tables.levels.voltage(negative).0),
                red: tables.levels.voltage(red),
            },
        })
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
