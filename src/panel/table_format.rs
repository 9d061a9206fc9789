//! How a controller wants its waveform tables.

use crate::units::{Hertz, Millivolts};

/// The bytes that follow a Solomon table in vendors' arrays: the end option, the gate voltage, three
/// source voltages and VCOM.
const VOLTAGES_LEN: usize = 6;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct TableFormat {
    pub layout: TableLayout,
    /// In the order of their commands.
    pub lengths: &'static [usize],
    /// A further table, for the border, that a waveform may leave out.
    pub border_len: Option<usize>,
    /// The groups of each table that black/white mode reads.
    pub black_white_groups: usize,
    /// Each with its code.
    pub frame_rates: &'static [(Hertz, u8)],
    /// The highest voltage on a pixel.
    pub highest: Millivolts,
    /// The first two bytes of UltraChip's power setting, as at power-up.
    pub power_setting: [u8; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TableLayout {
    /// A table for each row. A group is four levels, four frame counts and its runs.
    SixByteGroups,
    /// A table for each row. A group is its runs, four levels with their frames, and two more counts.
    SevenByteGroups,
    /// One table, whose rows share their groups' timing.
    SharedGroups,
    /// One table of rows of seven-byte groups.
    RowsOfGroups,
    Unknown,
}

impl TableLayout {
    pub const fn group_len(self) -> usize {
        match self {
            Self::SixByteGroups => 6,
            _ => 7,
        }
    }
}

impl TableFormat {
    /// With the border's.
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
                TableLayout::SevenByteGroups => is_groups(0),
                TableLayout::SharedGroups | TableLayout::RowsOfGroups => {
                    table.len() == len + VOLTAGES_LEN
                }
                TableLayout::Unknown => false,
            }
    }
}
