//! A coarse record of where something was drawn.

use core::ops::Range;

use super::geometry::{TILE_BYTES, TILE_ROWS};

/// The tiles that may have changed: those in a marked row and a marked column.
///
/// Marking must cost next to nothing, and marking too much only costs fingerprints at the next
/// flush. Tile rows 32 apart share a bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Touched {
    rows: u32,
    columns: u32,
}

impl Touched {
    pub const NOTHING: Self = Self {
        rows: 0,
        columns: 0,
    };
    pub const EVERYTHING: Self = Self {
        rows: u32::MAX,
        columns: u32::MAX,
    };

    /// Marks a rectangle of pixels that is not empty.
    #[inline]
    pub(super) fn mark(&mut self, x: Range<usize>, y: Range<usize>) {
        self.columns |= span(x.start / (8 * TILE_BYTES), (x.end - 1) / (8 * TILE_BYTES));
        self.rows |= span(y.start / TILE_ROWS, (y.end - 1) / TILE_ROWS);
    }

    /// The marked columns of a tile row, the leftmost in bit 0.
    #[inline]
    pub(super) fn columns(self, tile_row: usize) -> u32 {
        if self.rows >> (tile_row % 32) & 1 == 0 {
            0
        } else {
            self.columns
        }
    }
}

#[inline]
fn span(first: usize, last: usize) -> u32 {
    (u32::MAX >> 31_usize.saturating_sub(last - first)).rotate_left(first as u32)
}
