//! A coarse record of where something was drawn.

use core::ops::Range;

use super::geometry::{Geometry, TILE_BYTES, TILE_ROWS};

/// The tiles that may have changed: those in a marked stripe and a marked tile column.
///
/// Marking must cost next to nothing, and marking too much only costs fingerprints at the next
/// flush. So the buffer is cut into at most 32 stripes of a power of two bytes, and a lone pixel
/// marks its stripe from its byte's index, whatever the orientation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Touched {
    stripes: u32,
    columns: u32,
}

impl Touched {
    pub const NOTHING: Self = Self {
        stripes: 0,
        columns: 0,
    };
    pub const EVERYTHING: Self = Self {
        stripes: u32::MAX,
        columns: u32::MAX,
    };

    /// The bit of the stripe that holds byte `index`.
    #[inline(always)]
    pub(super) fn stripe(geometry: Geometry, index: usize) -> u32 {
        1_u32.wrapping_shl((index >> stripe_shift(geometry)) as u32)
    }

    /// Marks stripes from edge to edge.
    #[inline(always)]
    pub(super) fn mark_stripes(&mut self, stripes: u32) {
        if stripes != 0 {
            self.stripes |= stripes;
            self.columns = u32::MAX;
        }
    }

    /// Marks a rectangle of pixels that is not empty.
    #[inline(always)]
    pub(super) fn mark(&mut self, geometry: Geometry, x: &Range<usize>, y: &Range<usize>) {
        self.columns |= span(x.start / (8 * TILE_BYTES), (x.end - 1) / (8 * TILE_BYTES));
        self.stripes |= stripes_of(geometry, y);
    }

    /// The marked columns of a tile row, the leftmost in bit 0.
    #[inline]
    pub(super) fn columns(self, geometry: Geometry, tile_row: usize) -> u32 {
        let top: usize = tile_row * TILE_ROWS;
        let rows: Range<usize> = top..(top + TILE_ROWS).min(geometry.height);
        if self.stripes & stripes_of(geometry, &rows) == 0 {
            0
        } else {
            self.columns
        }
    }
}

#[inline(always)]
fn stripe_shift(geometry: Geometry) -> u32 {
    usize::BITS - ((geometry.pixels_len() - 1) / u32::BITS as usize).leading_zeros()
}

#[inline(always)]
fn stripes_of(geometry: Geometry, rows: &Range<usize>) -> u32 {
    let (row_len, shift) = (geometry.row_len(), stripe_shift(geometry));
    span(
        (rows.start * row_len) >> shift,
        (rows.end * row_len - 1) >> shift,
    )
}

/// Bits `first` to `last`, which are below 32.
#[inline(always)]
fn span(first: usize, last: usize) -> u32 {
    (2_u32 << last).wrapping_sub(1 << first)
}
