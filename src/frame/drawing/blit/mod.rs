//! Copying a packed picture, 32 pixels at a time.

mod all_inks;
mod three_inks;

use core::ops::Range;

use embedded_graphics::geometry::{OriginDimensions, Point};
use embedded_graphics::primitives::Rectangle;

use all_inks::AllInks;
use three_inks::ThreeInks;

use super::bits::{WORD, transpose};
use super::canvas::Canvas;
use super::view::Cut;
use crate::frame::storage::packing::{Packing, paint};
use crate::picture::Packed;

/// A picture, as the planes that a panel needs.
trait Source {
    /// The planes of one row. The default is white.
    type Row: Copy + Default;

    fn row(&self, y: u32) -> Self::Row;

    /// Fills `out` with the words from pixel `first`, by `step`. Going backwards, they are mirrored.
    fn copy_row(&self, out: &mut [u8], packing: Packing, row: Self::Row, first: isize, step: isize);

    /// For each bit of a byte in the buffer, 32 pixels from `byte` of the row and the plane that
    /// the bit is for.
    fn lanes(&self, packing: Packing, rows: &[Self::Row; 8], byte: usize) -> [u32; 8];
}

/// The visible part of a picture, and where it goes.
struct Blit<S> {
    source: S,
    x: Cut,
    y: Cut,
    reverse_x: bool,
    reverse_y: bool,
    columns: Range<usize>,
    row_len: usize,
}

impl Canvas<'_> {
    #[inline(always)]
    pub(in crate::frame) fn draw_packed(&mut self, picture: &Packed<'_>, top_left: Point) {
        let (area, glass) = (
            Rectangle::new(top_left, picture.size()),
            self.view.geometry.inks,
        );
        if glass.are_three_at_most() {
            self.blit(ThreeInks(picture), &area);
        } else {
            self.blit(AllInks { picture, glass }, &area);
        }
        if picture.is_inverted() {
            self.invert(&area);
        }
    }

    #[inline(always)]
    fn blit(&mut self, source: impl Source, area: &Rectangle) {
        let Some((x, y)) = self.view.cut(area) else {
            return;
        };
        let (columns, rows) = self.view.in_buffer(x, y);
        self.mark(&columns, &rows);
        let (packing, row_len) = (self.view.geometry.packing(), self.view.geometry.row_len());
        let Some(pixels) = self
            .pixels
            .get_mut(rows.start * row_len..rows.end * row_len)
        else {
            return;
        };
        let (reverse_x, reverse_y) = self.view.orientation.reverses();
        let blit = Blit {
            source,
            x,
            y,
            reverse_x,
            reverse_y,
            columns,
            row_len,
        };
        if self.view.orientation.swaps() {
            blit.down(pixels, packing);
        } else {
            blit.along(pixels, packing);
        }
    }
}

impl<S: Source> Blit<S> {
    /// A visible row, counted in the buffer's direction.
    #[inline]
    fn row(&self, number: usize) -> S::Row {
        if number >= self.y.len {
            return S::Row::default();
        }
        let number: usize = if self.reverse_y {
            self.y.len - 1 - number
        } else {
            number
        };
        self.source.row(self.y.hidden + number as u32)
    }

    /// The picture's rows run along the buffer's.
    #[inline(never)]
    fn along(&self, pixels: &mut [u8], packing: Packing) {
        let Range { start, end } = self.columns;
        let bytes: Range<usize> = packing.index(start)..packing.index(end - 1) + 1;
        let (head, tail) = (packing.mask_from(start), packing.mask_through(end - 1));
        // The column of the picture at the left of the first word.
        let (hidden, before) = (self.x.hidden as isize, packing.offset(start) as isize);
        let (first, step) = if self.reverse_x {
            (
                hidden + self.x.len as isize + before - WORD as isize,
                -(WORD as isize),
            )
        } else {
            (hidden - before, WORD as isize)
        };
        for number in 0..self.y.len {
            let top: usize = number * self.row_len;
            let Some(row) = pixels.get_mut(top + bytes.start..top + bytes.end) else {
                return;
            };
            let (&[left, ..], &[.., right]) = (&*row, &*row) else {
                return;
            };
            self.source
                .copy_row(row, packing, self.row(number), first, step);
            // Whole bytes were written, so the neighbours go back.
            if let [byte, ..] = row {
                paint(byte, !head, left);
            }
            if let [.., byte] = row {
                paint(byte, !tail, right);
            }
        }
    }

    /// The picture's rows run down the buffer's columns. The eight bits of a byte come from eight
    /// rows of the picture's planes, so transposing those gives whole bytes.
    #[inline(never)]
    fn down(&self, pixels: &mut [u8], packing: Packing) {
        let Range { start, end } = self.columns;
        let (top, step) = if self.reverse_x {
            (pixels.len() - self.row_len, self.row_len.wrapping_neg())
        } else {
            (0, self.row_len)
        };
        let mut left: usize = start - packing.offset(start);
        while left < end {
            let mut rows: [S::Row; 8] = Default::default();
            let mut mask: u8 = 0;
            for (column, row) in (left..left + packing.per_byte()).zip(&mut rows) {
                if self.columns.contains(&column) {
                    *row = self.row(column - start);
                    mask |= packing.mask(column);
                }
            }
            let (first, hidden) = (self.x.hidden as usize / 8, self.x.hidden as usize % 8);
            let bytes: usize = (hidden + self.x.len).div_ceil(8);
            for byte in (0..bytes).step_by(size_of::<u32>()) {
                // The last word overlaps the one before, since a part of one is slow to read.
                let byte: usize = byte.min(bytes.saturating_sub(size_of::<u32>()));
                let mut lanes = self.source.lanes(packing, &rows, first + byte);
                transpose(&mut lanes);
                // The buffer's byte for pixel `n` is at `[n % 8][n / 8]`.
                let squares: [[u8; 4]; 8] = lanes.map(u32::to_ne_bytes);
                // Hidden pixels fall outside `pixels`, at either end.
                let down: usize = (8 * byte).wrapping_sub(hidden).wrapping_mul(step);
                let index: usize = (top + packing.index(left)).wrapping_add(down);
                if mask == u8::MAX {
                    write_column(pixels, index, step, &squares);
                } else {
                    paint_column(pixels, index, step, &squares, mask);
                }
            }
            left += packing.per_byte();
        }
    }
}

#[inline(never)]
fn write_column(pixels: &mut [u8], mut index: usize, step: usize, squares: &[[u8; 4]; 8]) {
    // Written out, because on a Cortex-M0 a loop takes twice the instructions.
    macro_rules! put {
        ($($square:literal)*) => {$(put!($square: 0 1 2 3 4 5 6 7);)*};
        ($square:literal: $($lane:literal)*) => {$(
            index = index.wrapping_add(step);
            if let Some(byte) = pixels.get_mut(index) {
                *byte = squares[$lane][$square];
            }
        )*};
    }
    index = index.wrapping_sub(step);
    put!(0 1 2 3);
}

#[inline(never)]
fn paint_column(
    pixels: &mut [u8],
    mut index: usize,
    step: usize,
    squares: &[[u8; 4]; 8],
    mask: u8,
) {
    for pixel in 0..WORD {
        if let Some(byte) = pixels.get_mut(index) {
            paint(byte, mask, squares[pixel % 8][pixel / 8]);
        }
        index = index.wrapping_add(step);
    }
}
