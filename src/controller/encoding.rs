//! From the frame's planes to the bytes that a RAM wants.

use super::single_ram;
use crate::frame::{Cell, Geometry, Row};
use crate::panel::{Family, Panel};

/// What a RAM takes of the frame: its planes under masks, perhaps inverted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Encoding {
    inks: Cell,
    invert: u8,
}

/// What a RAM's bit is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Plane {
    Black,
    Red,
    /// Either ink, where the glass shows both as black.
    Ink,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Polarity {
    OneIsInk,
    ZeroIsInk,
}

impl Encoding {
    pub(super) const fn plane(plane: Plane, polarity: Polarity) -> Self {
        let (black, red) = match plane {
            Plane::Black => (0xff, 0),
            Plane::Red => (0, 0xff),
            Plane::Ink => (0xff, 0xff),
        };
        let invert = match polarity {
            Polarity::OneIsInk => 0,
            Polarity::ZeroIsInk => 0xff,
        };
        Self {
            inks: Cell { black, red },
            invert,
        }
    }

    /// Encodes as many of `columns` byte columns from `first` as fit in `out`, and says how many
    /// columns and bytes that was.
    #[inline]
    pub fn fill(
        self,
        panel: impl Panel,
        row: &Row<'_>,
        first: usize,
        columns: usize,
        out: &mut [u8],
    ) -> (usize, usize) {
        let column_len: usize = match panel.spec().chip.family {
            Family::SingleRam => single_ram::COLUMN_LEN,
            _ => 1,
        };
        let columns: usize = columns.min(out.len() / column_len);
        let out: &mut [u8] = out.get_mut(..columns * column_len).unwrap_or_default();
        self.encode(panel, row, first, out);
        (columns, out.len())
    }

    /// This is apart from its caller, so that its loop has a Cortex-M0's few registers to itself.
    #[inline(never)]
    fn encode(self, panel: impl Panel, row: &Row<'_>, first: usize, out: &mut [u8]) {
        let geometry = Geometry::of(panel.spec());
        match panel.spec().chip.family {
            Family::SingleRam => single_ram::encode(geometry, row, first, out),
            _ => row.copy_bits(geometry, first, self.inks, self.invert, out),
        }
    }
}
