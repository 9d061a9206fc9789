//! Reading the planes row by row, at rotation 0.

use core::ops::Range;

use super::geometry::Geometry;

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
    pub(super) black: &'a [u8],
    /// Empty on black/white glass.
    pub(super) red: &'a [u8],
}

impl<'a> Row<'a> {
    /// Row `y` of `pixels`, which holds `rows` rows.
    #[inline]
    pub(super) fn of(pixels: &'a [u8], geometry: Geometry, rows: usize, y: usize) -> Self {
        let stride: usize = geometry.stride();
        let plane = |index: usize| -> &'a [u8] {
            let start: usize = (index * rows + y) * stride;
            let bytes: Range<usize> = start..start + stride;
            pixels.get(bytes).unwrap_or_default()
        };
        Self {
            black: plane(0),
            red: if geometry.planes > 1 { plane(1) } else { &[] },
        }
    }

    /// The pixels of a byte column. Past the end of the row they are white.
    #[inline(always)]
    pub fn cell(&self, column: usize) -> Cell {
        Cell {
            black: self.black.get(column).copied().unwrap_or(0),
            red: self.red.get(column).copied().unwrap_or(0),
        }
    }
}

/// Where a flush gets its picture: a whole frame, or bands that are drawn on demand.
pub(crate) trait Rows {
    fn row(&mut self, y: usize) -> Row<'_>;
}

/// The rows of a whole frame.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Planes<'a> {
    pub(super) pixels: &'a [u8],
    pub(super) geometry: Geometry,
}

impl Rows for Planes<'_> {
    fn row(&mut self, y: usize) -> Row<'_> {
        Row::of(self.pixels, self.geometry, self.geometry.height, y)
    }
}
