//! A picture's planes, for panels with four inks or more.

use super::Source;
use crate::color::Inks;
use crate::frame::drawing::bits::{WORD, four_at, mirrored, word_from};
use crate::frame::storage::packing::Packing;
use crate::picture::Packed;

const MOST_PLANES: usize = 4;

pub(super) struct AllInks<'a> {
    pub picture: &'a Packed<'a>,
    pub glass: Inks,
}

impl AllInks<'_> {
    /// From 32 pixels in each of the picture's planes to the same pixels in the panel's planes.
    #[inline]
    fn translate(&self, words: [u32; MOST_PLANES]) -> [u32; MOST_PLANES] {
        let inks = self.picture.inks();
        if inks == self.glass {
            return words;
        }
        let all_or_none = |code: u8, plane: usize| u32::from(code >> plane & 1).wrapping_neg();
        let mut translated = [0; MOST_PLANES];
        for code in 1..1 << inks.planes() {
            let has_code = (words.iter().enumerate()).fold(u32::MAX, |pixels, (plane, word)| {
                pixels & !(word ^ all_or_none(code, plane))
            });
            let new_code = self.glass.code(inks.decode(code));
            for (plane, word) in translated.iter_mut().enumerate() {
                *word |= has_code & all_or_none(new_code, plane);
            }
        }
        translated
    }
}

impl<'a> Source for AllInks<'a> {
    type Row = [&'a [u8]; MOST_PLANES];

    fn row(&self, y: u32) -> Self::Row {
        core::array::from_fn(|plane| self.picture.plane_row(plane, y))
    }

    fn copy_row(
        &self,
        out: &mut [u8],
        packing: Packing,
        row: Self::Row,
        mut first: isize,
        step: isize,
    ) {
        let per_byte = packing.per_byte();
        for bytes in out.chunks_mut(WORD / per_byte) {
            let mut words = self.translate(row.map(|plane| word_from(plane, first)));
            if step < 0 {
                words = words.map(mirrored);
            }
            first += step;
            for byte in bytes {
                *byte = (words.iter_mut().take(packing.planes())).fold(0, |byte, word| {
                    *word = word.rotate_left(per_byte as u32);
                    byte << per_byte | *word as u8 & !(u8::MAX << per_byte)
                });
            }
        }
    }

    fn lanes(&self, packing: Packing, rows: &[Self::Row; 8], byte: usize) -> [u32; 8] {
        let mut lanes = [0; 8];
        for (number, row) in rows.iter().enumerate().take(packing.per_byte()) {
            let words = self.translate(row.map(|plane| u32::from_ne_bytes(four_at(plane, byte))));
            for (lane, word) in lanes[number..]
                .iter_mut()
                .step_by(packing.per_byte())
                .zip(words)
            {
                *lane = word;
            }
        }
        lanes
    }
}
