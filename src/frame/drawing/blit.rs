//! Copying a packed picture, 32 pixels at a time.

use core::ops::Range;

use embedded_graphics::geometry::{OriginDimensions, Point};
use embedded_graphics::primitives::Rectangle;

use super::bits::{WIDE, WORD, four_at, mirrored, transpose, word_from};
use super::canvas::Canvas;
use super::view::Cut;
use crate::frame::storage::packing::{BLACK_NIBBLE, Packing, RED_NIBBLE, paint};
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
        self.marks.rectangle(&columns, &rows);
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
            let (first, hidden) = (self.x.hidden as usize / 8, self.x.hidden as usize % 8);
            let bytes: usize = (hidden + self.x.len).div_ceil(8);
            for byte in (0..bytes).step_by(size_of::<u32>()) {
                // The last word overlaps the one before, since a part of one is slow to read.
                let byte: usize = byte.min(bytes.saturating_sub(size_of::<u32>()));
                let squares: [[u8; 4]; 8] = squares(packing, &rows, first + byte);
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
    loop {
        if WIDE && step > 0 && first >= 0 {
            let (pixels, rest) = copy_inside(row, packing, source, first as usize);
            (first, row) = (first + pixels as isize, rest);
        }
        if row.is_empty() {
            return;
        }
        let (mut black, mut red) = (word_from(source.0, first), word_from(source.1, first));
        if step < 0 {
            (black, red) = (mirrored(black), mirrored(red));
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

/// Fills `row` from pixel `first` as far as no edge is near, in loops that a desktop vectorises.
/// Returns the pixels copied and the rest of `row`.
#[inline(never)]
fn copy_inside<'a>(
    row: &'a mut [u8],
    packing: Packing,
    (black, red): (&[u8], &[u8]),
    first: usize,
) -> (usize, &'a mut [u8]) {
    let (red, has_red) = if red.is_empty() {
        (black, 0)
    } else {
        (red, u8::MAX)
    };
    let (Some(black), Some(red)) = (black.get(first / 8..), red.get(first / 8..)) else {
        return (0, row);
    };
    let bytes_a_cell: usize = 8 / packing.per_byte();
    let cells: usize =
        (row.len() >> (bytes_a_cell - 1)).min(black.len().min(red.len()).saturating_sub(1));
    let Some((row, rest)) = row.split_at_mut_checked(cells * bytes_a_cell) else {
        return (0, &mut []);
    };
    let cell = |plane: &[u8], index: usize| {
        ((u16::from(plane[index]) << 8 | u16::from(plane[index + 1])) << (first % 8) >> 8) as u8
    };
    match packing {
        Packing::OnePlane => {
            for (index, byte) in (0..cells).zip(row) {
                *byte = cell(black, index) | cell(red, index);
            }
        }
        Packing::TwoPlanes => {
            for (index, bytes) in (0..cells).zip(row.as_chunks_mut().0) {
                let red: u8 = cell(red, index) & has_red;
                let black: u8 = cell(black, index) & !red;
                *bytes = [
                    black & BLACK_NIBBLE | red >> 4,
                    black << 4 | red & RED_NIBBLE,
                ];
            }
        }
    }
    (8 * cells, rest)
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

/// The buffer's bytes for the 32 pixels from `byte` of `rows`. That of pixel `n` is at
/// `[n % 8][n / 8]`.
#[inline(always)]
fn squares(packing: Packing, rows: &[(&[u8], &[u8]); 8], byte: usize) -> [[u8; 4]; 8] {
    let word = |plane: &[u8]| u32::from_ne_bytes(four_at(plane, byte));
    let mut lanes: [u32; 8] = [0; 8];
    match packing {
        Packing::OnePlane => {
            for (lane, (black, red)) in lanes.iter_mut().zip(rows) {
                *lane = word(black) | word(red);
            }
        }
        Packing::TwoPlanes => {
            for (lane, (black, red)) in rows.iter().enumerate().take(4) {
                let red: u32 = word(red);
                (lanes[lane], lanes[lane + 4]) = (word(black) & !red, red);
            }
        }
    }
    transpose(&mut lanes);
    lanes.map(u32::to_ne_bytes)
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
