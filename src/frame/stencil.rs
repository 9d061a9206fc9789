//! Painting one colour through rows of bits.

use core::ops::Range;

use super::bits::{WIDE, WORD, nibbles_to_bytes, transpose};
use super::canvas::Canvas;
use super::packing::{Packing, paint};
use super::view::Cut;
use crate::color::TriColor;

impl Canvas<'_> {
    /// Paints where `words` has set bits. It has a word for each pixel of `y`, with no bit set
    /// past the length of `x`. The caller marks what is touched.
    pub fn stencil(&mut self, x: Cut, y: Cut, words: &mut [u32], color: TriColor) {
        let (columns, rows) = self.view.in_buffer(x, y);
        let (reverse_x, reverse_y) = self.view.orientation.reverses();
        if reverse_y {
            words.reverse();
        }
        let (packing, row_len) = (self.view.geometry.packing(), self.view.geometry.row_len());
        let ink: u8 = packing.ink(color);
        let Some(pixels) = self
            .pixels
            .get_mut(rows.start * row_len..rows.end * row_len)
        else {
            return;
        };
        if self.view.orientation.swaps() {
            let (first, step) = if reverse_x {
                (pixels.len() - row_len, row_len.wrapping_neg())
            } else {
                (0, row_len)
            };
            return down(pixels, packing, first, step, columns, words, ink);
        }
        if reverse_x {
            for word in words.iter_mut() {
                *word = word.reverse_bits() << (WORD - x.len);
            }
        }
        match packing {
            Packing::OnePlane => along(
                pixels,
                Packing::OnePlane,
                row_len,
                columns.start,
                words,
                ink,
            ),
            Packing::TwoPlanes => along(
                pixels,
                Packing::TwoPlanes,
                row_len,
                columns.start,
                words,
                ink,
            ),
        }
    }
}

/// Each word runs along a row of the buffer, from column `left`.
#[inline(always)]
fn along(pixels: &mut [u8], packing: Packing, row_len: usize, left: usize, words: &[u32], ink: u8) {
    let per_byte: usize = packing.per_byte();
    let in_first_byte: usize = per_byte - packing.offset(left);
    let mut start: usize = packing.index(left);
    for &word in words {
        let mut bits: u32 = word >> (WORD - in_first_byte);
        let mut rest: u32 = word << in_first_byte;
        let mut index: usize = start;
        start += row_len;
        if WIDE
            && let Some([first, next @ ..]) = pixels
                .get_mut(index..)
                .and_then(<[u8]>::first_chunk_mut::<9>)
        {
            paint(first, packing.spread(bits), ink);
            let mask: u64 = match packing {
                Packing::OnePlane => u64::from(rest) << WORD,
                Packing::TwoPlanes => nibbles_to_bytes(rest) * u64::from(packing.spread(1)),
            };
            let old: u64 = u64::from_le_bytes(*next);
            *next = (old ^ (old ^ u64::from_le_bytes([ink; 8])) & mask.swap_bytes()).to_le_bytes();
            continue;
        }
        while let Some(byte) = pixels.get_mut(index) {
            paint(byte, packing.spread(bits), ink);
            if rest == 0 {
                break;
            }
            (bits, rest, index) = (rest >> (WORD - per_byte), rest << per_byte, index + 1);
        }
    }
}

/// Each word runs down one of `columns`, from the row at `first`, by `step`.
#[inline(always)]
fn down(
    pixels: &mut [u8],
    packing: Packing,
    first: usize,
    step: usize,
    columns: Range<usize>,
    words: &[u32],
    ink: u8,
) {
    const NIBBLE: usize = 4;
    let mut left: usize = columns.start - columns.start % NIBBLE;
    while left < columns.end {
        let word = |lane: usize| -> u32 {
            let number: usize = (left + lane).wrapping_sub(columns.start);
            words.get(number).copied().unwrap_or(0)
        };
        let mut lanes: [u32; NIBBLE] = [word(0), word(1), word(2), word(3)];
        transpose(&mut lanes);
        // A nibble times this is its mask.
        let unit: u8 = packing.mask(left + NIBBLE - 1);
        let mut top: usize = first + packing.index(left);
        for mut nibbles in lanes {
            let mut index: usize = top;
            // On a desktop the end of the rows is easier to predict than the end of the ink.
            while (WIDE || nibbles != 0)
                && let Some(byte) = pixels.get_mut(index)
            {
                paint(
                    byte,
                    ((nibbles >> (WORD - NIBBLE)) * u32::from(unit)) as u8,
                    ink,
                );
                nibbles <<= NIBBLE;
                index = index.wrapping_add(step.wrapping_mul(NIBBLE));
            }
            top = top.wrapping_add(step);
        }
        left += NIBBLE;
    }
}
