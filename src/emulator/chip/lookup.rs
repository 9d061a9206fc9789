//! A LUT's outcomes, applied to 64 pixels at a time.

use crate::color::Ink;
use crate::emulator::waveform::Outcome;
use crate::emulator::word::{Word, every_pixel};

/// A word is all ones or all zeros, and speaks for every pixel.
#[derive(Debug)]
pub struct Lookup {
    /// For each row, the ink that it makes of white, black, red, light grey and dark grey.
    rows: [[Word; 5]; 4],
    /// Whether the black bit changes the outcome, with the other one clear and with it set.
    black_matters: [u64; 2],
    /// The same for the other bit.
    other_matters: [u64; 2],
}

impl From<[Outcome; 4]> for Lookup {
    fn from(outcomes: [Outcome; 4]) -> Self {
        let ends = |row: Outcome| {
            let [light, dark] = [Ink::LightGray, Ink::DarkGray].map(|gray| row.of_gray(gray));
            [row.from_white, row.from_black, row.from_red, light, dark].map(Word::filled)
        };
        let differ = |a: usize, b: usize| every_pixel(outcomes[a] != outcomes[b]);
        Self {
            rows: outcomes.map(ends),
            black_matters: [differ(0, 1), differ(2, 3)],
            other_matters: [differ(0, 2), differ(1, 3)],
        }
    }
}

/// For each row of a LUT, the pixels whose bits pick it.
#[inline(always)]
pub fn picked_rows(black: u64, other: u64) -> [u64; 4] {
    [
        !other & !black,
        !other & black,
        other & !black,
        other & black,
    ]
}

impl Lookup {
    /// What becomes of the ink that is `shown` where the RAM has these bits.
    #[inline(always)]
    pub fn apply(&self, shown: Word, black: u64, other: u64) -> Word {
        let picked = picked_rows(black, other);
        let (white, gray) = (!(shown.black | shown.red), shown.gray());
        let mut word = Word::default();
        for (picked, row) in picked.into_iter().zip(&self.rows) {
            word.add(picked & white & !gray, row[0]);
            word.add(picked & shown.black & !gray, row[1]);
            word.add(picked & shown.red, row[2]);
            if gray != 0 {
                word.add(picked & white & gray, row[3]);
                word.add(picked & shown.black & gray, row[4]);
            }
        }
        word
    }

    /// The pixels whose colour depends on unknown bits, given what they show. Each word of bits
    /// comes with the mask of those that are known.
    pub fn undecided(&self, shown: Word, black: (u64, u64), other: (u64, u64)) -> u64 {
        let guesses = |(bits, known): (u64, u64)| [bits & known, bits | !known];
        let actual = self.apply(shown, black.0, other.0);
        let mut differing = 0;
        for black in guesses(black) {
            for other in guesses(other) {
                differing |= self.apply(shown, black, other).differing(actual);
            }
        }
        differing
    }

    /// The pixels in which the black bit matters, and those in which the other one does.
    #[inline(always)]
    pub fn deciding(&self, black: u64, other: u64) -> (u64, u64) {
        let pick = |[clear, set]: [u64; 2], bits: u64| clear & !bits | set & bits;
        (
            pick(self.black_matters, other),
            pick(self.other_matters, black),
        )
    }
}
