//! RLE4 and RLE8 data as a series of spans.

use super::error::BmpError;
use super::layout::{Layout, index_at};

const ESCAPE: u8 = 0;
const END_OF_ROW: u8 = 0;
const END_OF_PICTURE: u8 = 1;
const DELTA: u8 = 2;

/// Neighbouring pixels of one row, all inside the picture.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span<'a> {
    pub(super) x: u32,
    /// Counted in the file's order.
    pub(super) row: u32,
    pub(super) len: u32,
    bits: u16,
    indices: &'a [u8],
    repeats: bool,
}

impl Span<'_> {
    /// The palette index of the span's pixel number `offset`.
    pub(super) fn index(&self, offset: u32) -> u8 {
        let per_byte = 8 / u32::from(self.bits);
        let offset = if self.repeats {
            offset % per_byte
        } else {
            offset
        };
        index_at(self.indices, self.bits, offset)
    }
}

/// Reads spans in the file's order. Pixels that the file skips are in none of them.
pub(super) struct Runs<'a> {
    layout: Layout<'a>,
    rest: &'a [u8],
    x: u32,
    row: u32,
}

impl<'a> Runs<'a> {
    pub(super) fn new(layout: &Layout<'a>) -> Self {
        Self {
            layout: *layout,
            rest: layout.pixels,
            x: 0,
            row: 0,
        }
    }

    pub(super) fn next_span(&mut self) -> Result<Option<Span<'a>>, BmpError> {
        let (size, bits) = (self.layout.size, self.layout.bits);
        while (self.row, self.x) < (size.height - 1, size.width) {
            let (len, indices, repeats) = match self.take(2)? {
                [ESCAPE, END_OF_ROW] => {
                    (self.x, self.row) = (0, self.row + 1);
                    continue;
                }
                [ESCAPE, END_OF_PICTURE] => break,
                [ESCAPE, DELTA] => {
                    let step = self.take(2)?;
                    self.advance(step[0])?;
                    self.row += u32::from(step[1]);
                    continue;
                }
                &[ESCAPE, len] => {
                    let words = (usize::from(len) * usize::from(bits)).div_ceil(16);
                    (len, self.take(2 * words)?, false)
                }
                pair => (pair[0], &pair[1..], true),
            };
            let x = self.x;
            self.advance(len)?;
            if x < size.width {
                return Ok(Some(Span {
                    x,
                    row: self.row,
                    len: u32::from(len).min(size.width - x),
                    bits,
                    indices,
                    repeats,
                }));
            }
        }
        Ok(None)
    }

    /// ImageMagick and GIMP encode a row's padding too, so `x` may pass the width by that much.
    fn advance(&mut self, pixels: u8) -> Result<(), BmpError> {
        self.x += u32::from(pixels);
        if u64::from(self.x) * u64::from(self.layout.bits) > self.layout.stride() * 8 {
            return Err(BmpError::RunOutside);
        }
        Ok(())
    }

    fn take(&mut self, len: usize) -> Result<&'a [u8], BmpError> {
        self.rest.split_off(..len).ok_or(BmpError::Truncated)
    }
}
