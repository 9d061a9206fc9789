//! The layout of a controller's LUTs.

use super::opcode::uc;
use crate::units::{Hertz, Millivolts};

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct TableFormat {
    pub layout: TableLayout,
    /// In the order of their commands.
    pub lengths: &'static [usize],
    /// A further table, for the border, that a waveform may leave out.
    pub border_len: Option<usize>,
    /// The registers that vendors' arrays have after a Solomon table, each with its length.
    pub tail: &'static [(u8, usize)],
    /// Bytes after those that mean nothing.
    pub spare_len: usize,
    /// The groups of each table that black/white mode reads.
    pub black_white_groups: usize,
    /// Each with its code. If there is none, the panel's registers set the rate.
    pub frame_rates: &'static [(Hertz, u8)],
    /// The highest voltage on a pixel.
    pub highest: Millivolts,
    /// The first two bytes of UltraChip's power setting, as at power-up.
    pub power_setting: [u8; 2],
    /// The option bytes that come before the groups of UltraChip's table for VCOM.
    pub options_first: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TableLayout {
    /// A table for each row. A group is four levels, four frame counts and its runs.
    SixByteGroups,
    /// A table for each row. A group is its runs, four levels with their frames, and two more counts.
    SevenByteGroups,
    /// The same as the first, but with only a table for each colour that a pixel is to have.
    TwoTables,
    /// A table for each row of two passes. A group is two levels with their frames, and its runs.
    ThreeByteGroups,
    /// One table, whose rows share their groups' timing.
    SharedGroups,
    /// The same, without counts for each pair of phases.
    ShortSharedGroups,
    /// One table of phases that cannot repeat: a byte of levels and four bits of frames each.
    NibblePhases,
    /// The same, with a byte for the frames.
    BytePhases,
    /// One table of rows of seven-byte groups.
    RowsOfGroups,
    Unknown,
}

impl TableLayout {
    pub const fn group_len(self) -> usize {
        match self {
            Self::SixByteGroups | Self::TwoTables => 6,
            Self::ThreeByteGroups => 3,
            _ => 7,
        }
    }

    /// Where a table of single phases has their frames.
    pub const fn frames_at(self) -> usize {
        match self {
            Self::BytePhases => 16,
            _ => 20,
        }
    }
}

impl TableFormat {
    /// The command of an UltraChip controller's first table. The others follow it.
    pub const fn first_opcode(&self) -> u8 {
        match self.layout {
            TableLayout::TwoTables => uc::TO_WHITE_TABLE,
            _ => uc::FIRST_TABLE,
        }
    }

    /// Whether only display mode 2 has a row for each of the four pairs of bits.
    pub const fn has_grays_in_mode_2(&self) -> bool {
        matches!(self.layout, TableLayout::RowsOfGroups)
    }

    /// The length of each LUT, including the border's.
    pub fn all_lengths(&self) -> impl Iterator<Item = usize> {
        self.lengths.iter().copied().chain(self.border_len)
    }

    /// Whether `tables` are the controller's, or in a form that vendors publish.
    pub fn takes(&self, tables: &[&[u8]]) -> bool {
        (self.lengths.len()..=self.all_lengths().count()).contains(&tables.len())
            && (tables.iter().zip(self.all_lengths())).all(|(table, len)| self.fits(table, len))
    }

    fn fits(&self, table: &[u8], len: usize) -> bool {
        let group_len = self.layout.group_len();
        // Vendors leave out the groups that black/white mode does not read, or add empty ones.
        let is_groups = |extra: usize| {
            table.len() >= self.black_white_groups * group_len
                && table.len() % group_len == extra
                && table.iter().skip(len).all(|&byte| byte == 0)
        };
        table.len() == len
            || match self.layout {
                // The VCOM table may end in two bytes of options.
                TableLayout::SixByteGroups => is_groups(0) || is_groups(2),
                TableLayout::SevenByteGroups | TableLayout::TwoTables => is_groups(0),
                _ => {
                    let tail_len: usize = self.tail.iter().map(|register| register.1).sum();
                    table.len() == len + tail_len + self.spare_len
                }
            }
    }
}
