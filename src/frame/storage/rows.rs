//! Reading the planes row by row, at rotation 0.

use super::geometry::Geometry;
use super::packing::{BLACK_NIBBLE, Packing, RED_NIBBLE};

/// Eight pixels side by side, leftmost in the high bit. On a three-colour panel a set bit is ink,
/// and a pixel has at most one. In greys the two are the first and the second plane.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cell {
    pub black: u8,
    pub red: u8,
}

impl Cell {
    #[inline(always)]
    fn of_two_planes([left, right]: [u8; 2]) -> Self {
        Self {
            black: left & BLACK_NIBBLE | right >> 4,
            red: left << 4 | right & RED_NIBBLE,
        }
    }
}

/// One row of a frame.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Row<'a> {
    pub(in crate::frame) bytes: &'a [u8],
}

impl Row<'_> {
    /// Fills `out` with one bit a pixel from byte column `first` on: the xor of its bits in
    /// the planes whose byte in `inks` is all ones, and of `invert`.
    #[inline(always)]
    pub fn copy_bits(
        &self,
        geometry: Geometry,
        first: usize,
        inks: Cell,
        invert: u8,
        mut out: &mut [u8],
    ) {
        if geometry.packing() == Packing::TwoPlanes {
            let pairs = self
                .bytes
                .get(2 * first..)
                .unwrap_or_default()
                .as_chunks()
                .0;
            let black = |pair| Cell::of_two_planes(pair).black;
            let red = |pair| Cell::of_two_planes(pair).red;
            // A loop for each, since this is most of a flush's work.
            out = match (inks.black, inks.red) {
                (_, 0) => convert(pairs, out, |pair| black(pair) ^ invert),
                (0, _) => convert(pairs, out, |pair| red(pair) ^ invert),
                _ => convert(pairs, out, |pair| black(pair) ^ red(pair) ^ invert),
            };
        } else {
            for &black in self.bytes.get(first..).unwrap_or_default() {
                let [byte, rest @ ..] = out else { return };
                *byte = black & inks.black ^ invert;
                out = rest;
            }
        }
        out.fill(invert);
    }

    /// Fills `out` with the entries of `table` for the bytes from `first` on.
    #[inline(always)]
    pub fn look_up(&self, first: usize, table: &[u8; 256], out: &mut [u8]) {
        let bytes = self.bytes.get(first..).unwrap_or_default();
        let (known, white) = out.split_at_mut(bytes.len().min(out.len()));
        for (entry, &byte) in known.iter_mut().zip(bytes) {
            *entry = table[usize::from(byte)];
        }
        white.fill(table[0]);
    }

    /// Whether it has a third ink, or a grey.
    pub fn uses_second_plane(&self, geometry: Geometry) -> bool {
        geometry.packing() == Packing::TwoPlanes
            && self.bytes.iter().any(|byte| byte & RED_NIBBLE != 0)
    }

    /// The pixels of a byte column of one plane or two. Past the end of the row they are white.
    #[inline(always)]
    pub fn cell(&self, geometry: Geometry, column: usize) -> Cell {
        match geometry.packing() {
            Packing::OnePlane => Cell {
                black: self.bytes.get(column).copied().unwrap_or(0),
                red: 0,
            },
            _ => match self.bytes.as_chunks().0.get(column) {
                Some(&pair) => Cell::of_two_planes(pair),
                None => Cell::default(),
            },
        }
    }
}

/// Fills the start of `out` from `pairs`, and returns the remainder.
#[inline(always)]
fn convert<'a>(pairs: &[[u8; 2]], out: &'a mut [u8], byte: impl Fn([u8; 2]) -> u8) -> &'a mut [u8] {
    let (known, rest) = out.split_at_mut(pairs.len().min(out.len()));
    let (twos, last) = known.as_chunks_mut();
    for (out, &[first, second]) in twos.iter_mut().zip(pairs.as_chunks().0) {
        *out = [byte(first), byte(second)];
    }
    if let ([out], Some(&pair)) = (last, pairs.get(2 * twos.len())) {
        *out = byte(pair);
    }
    rest
}

/// Where a flush gets its image: a whole frame, or bands that are drawn on demand.
pub(crate) trait Rows {
    fn row(&mut self, y: usize) -> Row<'_>;
}

/// The rows of a whole frame, or of a band.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Planes<'a> {
    pixels: &'a [u8],
    row_len: usize,
}

impl<'a> Planes<'a> {
    #[inline(always)]
    pub(in crate::frame) fn new(pixels: &'a [u8], geometry: Geometry) -> Self {
        Self {
            pixels,
            row_len: geometry.row_len(),
        }
    }

    #[inline]
    pub(in crate::frame) fn get(self, y: usize) -> Row<'a> {
        let rest: &[u8] = &self.pixels[(y * self.row_len).min(self.pixels.len())..];
        Row {
            bytes: &rest[..self.row_len.min(rest.len())],
        }
    }
}

impl Rows for Planes<'_> {
    fn row(&mut self, y: usize) -> Row<'_> {
        self.get(y)
    }
}
