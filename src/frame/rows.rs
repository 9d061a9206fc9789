//! Reading the planes row by row, at rotation 0.

use super::geometry::Geometry;
use super::packing::{BLACK_NIBBLE, Packing, RED_NIBBLE};

/// Eight pixels side by side, leftmost in the high bit. A set bit is ink; at most one of the two
/// is set for a pixel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cell {
    pub black: u8,
    pub red: u8,
}

/// One row of a frame.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Row<'a> {
    pub(super) bytes: &'a [u8],
    packing: Packing,
}

impl Row<'_> {
    /// The pixels of a byte column. Past the end of the row they are white.
    #[inline(always)]
    pub fn cell(&self, column: usize) -> Cell {
        match self.packing {
            Packing::OnePlane => Cell {
                black: self.bytes.get(column).copied().unwrap_or(0),
                red: 0,
            },
            Packing::TwoPlanes => match self.bytes.as_chunks().0.get(column) {
                Some(&[left, right]) => Cell {
                    black: left & BLACK_NIBBLE | right >> 4,
                    red: left << 4 | right & RED_NIBBLE,
                },
                None => Cell::default(),
            },
        }
    }
}

/// Where a flush gets its picture: a whole frame, or bands that are drawn on demand.
pub(crate) trait Rows {
    fn row(&mut self, y: usize) -> Row<'_>;
}

/// The rows of a whole frame, or of a band.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Planes<'a> {
    pixels: &'a [u8],
    row_len: usize,
    packing: Packing,
}

impl<'a> Planes<'a> {
    #[inline(always)]
    pub(super) fn new(pixels: &'a [u8], geometry: Geometry) -> Self {
        Self {
            pixels,
            row_len: geometry.row_len(),
            packing: geometry.packing(),
        }
    }

    #[inline]
    pub(super) fn get(self, y: usize) -> Row<'a> {
        let rest: &[u8] = &self.pixels[(y * self.row_len).min(self.pixels.len())..];
        Row {
            bytes: &rest[..self.row_len.min(rest.len())],
            packing: self.packing,
        }
    }
}

impl Rows for Planes<'_> {
    fn row(&mut self, y: usize) -> Row<'_> {
        self.get(y)
    }
}
