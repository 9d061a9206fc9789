//! Copying a packed picture, 32 pixels at a time.

use core::ops::Range;

use embedded_graphics::geometry::{OriginDimensions, Point};
use embedded_graphics::primitives::Rectangle;

use super::bits::{WORD, transpose, word_at, word_from};
use super::canvas::Canvas;
use super::packing::{BLACK_NIBBLE, Packing, RED_NIBBLE, paint};
use super::view::Cut;
use crate::picture::Packed;

/// The visible part of a picture, and where it goes.
struct Blit<'a> {
    picture: &'a Packed<'a>,
    x: Cut,
    y: Cut,
    reverse_x: bool,
    reverse_y: bool,
    columns: Range<usize>,
    row_len: usize,
}

impl Canvas<'_> {
    pub fn draw_packed(&mut self, picture: &Packed<'_>, top_left: Point) {
        let Some((x, y)) = self.view.cut(&Rectangle::new(top_left, picture.size())) else {
            return;
        };
        let (columns, rows) = self.view.in_buffer(x, y);
        self.touched.mark(self.view.geometry, &columns, &rows);
        let (packing, row_len) = (self.view.geometry.packing(), self.view.geometry.row_len());
        let Some(pixels) = self
            .pixels
            .get_mut(rows.start * row_len..rows.end * row_len)
        else {
            return;
        };
        let (reverse_x, reverse_y) = self.view.orientation.reverses();
        let blit = Blit {
            picture,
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

impl Blit<'_> {
    /// The black and red bits of a visible row, counted in the buffer's direction.
    #[inline]
    fn row(&self, number: usize) -> (&[u8], &[u8]) {
        if number >= self.y.len {
            return (&[], &[]);
        }
        let number: usize = if self.reverse_y {
            self.y.len - 1 - number
        } else {
            number
        };
        let (black, red) = self.picture.row(self.y.hidden + number as u32);
        (black, red.unwrap_or_default())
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
            copy_row(row, packing, self.row(number), first, step);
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
            let mut rows: [(&[u8], &[u8]); 8] = Default::default();
            let mut mask: u8 = 0;
            for (column, row) in (left..left + packing.per_byte()).zip(&mut rows) {
                if self.columns.contains(&column) {
                    *row = self.row(column - start);
                    mask |= packing.mask(column);
                }
            }
            let (mut byte, hidden) = (self.x.hidden as usize / 8, self.x.hidden as usize % 8);
            // Hidden pixels fall outside `pixels`, at either end.
            let mut index: usize =
                (top + packing.index(left)).wrapping_sub(hidden.wrapping_mul(step));
            for _ in 0..(hidden + self.x.len).div_ceil(WORD) {
                let mut lanes: [u32; 8] = lanes(packing, &rows, byte);
                transpose(&mut lanes);
                scatter(pixels, index, step, &lanes, mask);
                index = index.wrapping_add(step.wrapping_mul(WORD));
                byte += size_of::<u32>();
            }
            left += packing.per_byte();
        }
    }
}

/// Fills `row` with the words from pixel `first`, by `step`. Going backwards, they are mirrored.
#[inline(never)]
fn copy_row(
    mut row: &mut [u8],
    packing: Packing,
    source: (&[u8], &[u8]),
    mut first: isize,
    step: isize,
) {
    const BLACK: u32 = u32::from_ne_bytes([BLACK_NIBBLE; 4]);
    const RED: u32 = u32::from_ne_bytes([RED_NIBBLE; 4]);
    while !row.is_empty() {
        let (mut black, mut red) = (word_from(source.0, first), word_from(source.1, first));
        if step < 0 {
            (black, red) = mirrored(black, red);
        }
        first += step;
        row = match packing {
            Packing::OnePlane => store(row, (black | red).to_be_bytes()),
            Packing::TwoPlanes => {
                black &= !red;
                let [a, c, e, g] = (black & BLACK | red >> 4 & RED).to_be_bytes();
                let [b, d, f, h] = (black << 4 & BLACK | red & RED).to_be_bytes();
                store(row, [a, b, c, d, e, f, g, h])
            }
        };
    }
}

#[inline(never)]
fn mirrored(black: u32, red: u32) -> (u32, u32) {
    (black.reverse_bits(), red.reverse_bits())
}

/// Writes as much of `bytes` as fits, and returns the rest of `row`.
#[inline(always)]
fn store<const N: usize>(row: &mut [u8], bytes: [u8; N]) -> &mut [u8] {
    if row.len() < N {
        row.iter_mut().zip(bytes).for_each(|(old, new)| *old = new);
        return &mut [];
    }
    let (start, rest) = row.split_at_mut(N);
    start.copy_from_slice(&bytes);
    rest
}

/// The word at `byte` for each bit of a byte of the buffer, from the high one.
#[inline(always)]
fn lanes(packing: Packing, rows: &[(&[u8], &[u8]); 8], byte: usize) -> [u32; 8] {
    let mut lanes: [u32; 8] = [0; 8];
    for lane in 0..packing.per_byte() {
        let (black, red) = rows[lane];
        let black: u32 = word_at(black, byte);
        let red: u32 = if red.is_empty() {
            0
        } else {
            word_at(red, byte)
        };
        match packing {
            Packing::OnePlane => lanes[lane] = black | red,
            Packing::TwoPlanes => (lanes[lane], lanes[(lane + 4) % 8]) = (black & !red, red),
        }
    }
    lanes
}

/// Paints the 32 bytes of transposed `lanes` down a column.
#[inline(never)]
fn scatter(pixels: &mut [u8], mut top: usize, step: usize, lanes: &[u32; 8], mask: u8) {
    let square: usize = step.wrapping_mul(8);
    macro_rules! each_byte {
        (|$old:ident, $new:ident| $write:expr) => {
            for lane in lanes {
                let mut index: usize = top;
                // Written out, because builds for size would keep the loop.
                let mut put = |$new: u8| {
                    if let Some($old) = pixels.get_mut(index) {
                        $write;
                    }
                    index = index.wrapping_add(square);
                };
                let [a, b, c, d] = lane.to_be_bytes();
                put(a);
                put(b);
                put(c);
                put(d);
                top = top.wrapping_add(step);
            }
        };
    }
    if mask == u8::MAX {
        each_byte!(|old, new| *old = new);
    } else {
        each_byte!(|old, new| paint(old, mask, new));
    }
}
