//! A coarse record of where something was drawn.
//!
//! Marking must cost next to nothing, and marking too much only costs extra hashing at the next
//! flush.

use core::ops::Range;

use crate::color::TriColor;
use crate::frame::storage::geometry::{MAX_TILE_COLUMNS, TILE_BYTES, TILE_ROWS, Tiles};

/// Tile rows this far apart share a mark.
const ROW_MARKS: usize = u32::BITS as usize;

/// The tiles that may have changed: those in a marked row and in one range of columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Touched {
    rows: u32,
    /// The first column, counted back from [`MAX_TILE_COLUMNS`] so that nothing is all zeros.
    start_from_right: u16,
    end: u16,
}

impl Touched {
    pub const NOTHING: Self = Self {
        rows: 0,
        start_from_right: 0,
        end: 0,
    };
    pub const EVERYTHING: Self = Self {
        rows: u32::MAX,
        start_from_right: MAX_TILE_COLUMNS as u16,
        end: MAX_TILE_COLUMNS as u16,
    };

    /// Every tile in the rows that `windows` cover.
    pub fn rows_of(windows: &[Tiles]) -> Self {
        let rows = windows.iter().flat_map(|tiles| tiles.top..tiles.bottom);
        Self {
            rows: rows.fold(0, |marks, row| marks | 1_u32.rotate_left(row.into())),
            ..Self::EVERYTHING
        }
    }

    #[inline(always)]
    pub(in crate::frame) fn has_row(self, tile_row: usize) -> bool {
        self.rows >> (tile_row % ROW_MARKS) & 1 != 0
    }

    /// The range may go past the panel's edge.
    #[inline(always)]
    pub(in crate::frame) fn columns(self) -> Range<usize> {
        MAX_TILE_COLUMNS - usize::from(self.start_from_right)..self.end.into()
    }
}

/// What is touched, in the form that is quickest to add to.
#[derive(Clone, Copy, Debug)]
pub(in crate::frame) struct Marks {
    /// Tile rows with lone pixels, which have time for one store and so mark every column. The
    /// colour is stored only because it is in a register already.
    rows: [Option<TriColor>; ROW_MARKS],
    touched: Touched,
}

impl Marks {
    /// All zeros, which marks everything.
    pub const NEW: Self = Self {
        rows: [Some(TriColor::White); ROW_MARKS],
        touched: Touched::NOTHING,
    };

    #[inline(always)]
    pub fn everything(&mut self) {
        self.touched = Touched::EVERYTHING;
    }

    /// Marks a pixel in row `y`.
    #[inline(always)]
    pub fn pixel(&mut self, y: usize, color: TriColor) {
        self.rows[y / TILE_ROWS % ROW_MARKS] = Some(color);
    }

    /// Marks a rectangle of pixels that is not empty.
    #[inline(always)]
    pub fn rectangle(&mut self, x: &Range<usize>, y: &Range<usize>) {
        let (left, right) = (x.start / (8 * TILE_BYTES), (x.end - 1) / (8 * TILE_BYTES));
        let (top, bottom) = (y.start / TILE_ROWS, (y.end - 1) / TILE_ROWS);
        let rows: u32 = u32::MAX >> (ROW_MARKS - 1).saturating_sub(bottom - top);
        let touched: &mut Touched = &mut self.touched;
        touched.rows |= rows.rotate_left(top as u32);
        touched.start_from_right = touched
            .start_from_right
            .max((MAX_TILE_COLUMNS - left) as u16);
        touched.end = touched.end.max(right as u16 + 1);
    }

    /// All the marks as one value, which the caller may reset.
    #[inline]
    pub fn gather(&mut self) -> &mut Touched {
        let rows: u32 = self
            .rows
            .iter_mut()
            .rfold(0, |rows: u32, row: &mut Option<TriColor>| {
                rows << 1 | u32::from(row.take().is_some())
            });
        if rows != 0 {
            self.touched = Touched {
                rows: self.touched.rows | rows,
                ..Touched::EVERYTHING
            };
        }
        &mut self.touched
    }
}
