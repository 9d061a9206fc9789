//! A few rows that are filled from a picture's planes as those arrive.

use super::geometry::Geometry;
use super::packing::paint;
use super::rows::{Planes, Row, Rows};
use crate::color::Ink;
use crate::frame::damage::fingerprint;
use crate::frame::drawing::paint::Paint;
use crate::picture::RowSink;

/// Whole rows at rotation 0.
pub(crate) struct Strip<'a> {
    geometry: Geometry,
    pixels: &'a mut [u8],
    top: usize,
}

impl<'a> Strip<'a> {
    pub(super) fn new(geometry: Geometry, pixels: &'a mut [u8]) -> Self {
        Self {
            geometry,
            pixels,
            top: 0,
        }
    }

    /// The rows that it has room for.
    pub fn capacity(&self) -> usize {
        self.pixels.len() / self.geometry.row_len()
    }

    /// Gives up `len` bytes for good, if at least `keep` remain.
    pub fn lend(&mut self, len: usize, keep: usize) -> Option<&'a mut [u8]> {
        let rest = (self.pixels.len().checked_sub(len)).filter(|&rest| rest >= keep)?;
        self.pixels.split_off_mut(rest..)
    }

    /// Swaps left and right in row `y`.
    pub fn mirror(&mut self, y: usize) {
        let (geometry, packing) = (self.geometry, self.geometry.packing());
        let Some(row) = self.pixels.chunks_mut(geometry.row_len()).nth(y - self.top) else {
            return;
        };
        let bits_of =
            |row: &[u8], x: usize| (row[packing.index(x)] & packing.mask(x)) << packing.offset(x);
        for (left, right) in (0..geometry.width / 2).zip((0..geometry.width).rev()) {
            for (x, bits) in [(left, bits_of(row, right)), (right, bits_of(row, left))] {
                paint(
                    &mut row[packing.index(x)],
                    packing.mask(x),
                    bits >> packing.offset(x),
                );
            }
        }
    }

    /// Whether row `y` is all white.
    pub fn is_blank(&mut self, y: usize) -> bool {
        self.row(y).bytes.iter().all(|&byte| byte == 0)
    }

    /// Moves the strip so that it starts at row `top`, and clears it to white.
    pub fn move_to(&mut self, top: usize) {
        self.top = top;
        self.pixels.fill(0);
    }

    fn each_byte(&mut self, y: usize, column: usize, bits: u8, change: impl Fn(&mut u8, u8)) {
        let (geometry, packing) = (self.geometry, self.geometry.packing());
        let padding = (8 * column + 8).saturating_sub(geometry.width);
        let mut bits = u32::from(bits) >> padding << padding;
        let first = (y - self.top) * geometry.row_len() + column * geometry.planes();
        for byte in self.pixels.iter_mut().skip(first).take(geometry.planes()) {
            bits = (bits & 0xff) << packing.per_byte();
            change(byte, packing.spread(bits >> 8));
        }
    }

    /// Extends the checksum `print` with row `y`.
    pub fn fingerprint(&mut self, print: u32, y: usize) -> u32 {
        fingerprint::extend(print, self.row(y).bytes)
    }
}

impl RowSink for Strip<'_> {
    fn paint(&mut self, y: usize, column: usize, bits: u8, ink: Ink) {
        let byte = ink.byte(self.geometry.inks);
        self.each_byte(y, column, bits, |old, mask| paint(old, mask, byte));
    }

    fn add_plane(&mut self, y: usize, column: usize, bits: u8, plane: usize) {
        if plane < self.geometry.planes() {
            let byte = self.geometry.packing().plane(plane);
            self.each_byte(y, column, bits, |old, mask| *old |= mask & byte);
        }
    }
}

impl Rows for Strip<'_> {
    fn row(&mut self, y: usize) -> Row<'_> {
        let rows = Planes::new(self.pixels, self.geometry);
        y.checked_sub(self.top)
            .map_or(Row::default(), |y| rows.get(y))
    }
}
