//! A table's outcomes, applied to 64 pixels at a time.

use crate::color::TriColor;
use crate::emulator::glass::Ink;
use crate::emulator::waveform::Outcome;

/// A word is all ones or all zeros, and speaks for every pixel.
#[derive(Debug)]
pub struct Lookup {
    /// For each row, the ink that it makes of white, black and red.
    rows: [[Ink; 3]; 4],
    /// Whether the black bit changes the outcome, with the other one clear and with it set.
    black_matters: [u64; 2],
    /// The same for the other bit.
    other_matters: [u64; 2],
}

fn every_pixel(set: bool) -> u64 {
    if set { !0 } else { 0 }
}

impl From<[Outcome; 4]> for Lookup {
    fn from(outcomes: [Outcome; 4]) -> Self {
        let ink = |color: TriColor| Ink {
            black: every_pixel(color == TriColor::Black),
            red: every_pixel(color == TriColor::Red),
        };
        let differ = |a: usize, b: usize| every_pixel(outcomes[a] != outcomes[b]);
        Self {
            rows: outcomes.map(|row| [row.from_white, row.from_black, row.from_red].map(ink)),
            black_matters: [differ(0, 1), differ(2, 3)],
            other_matters: [differ(0, 2), differ(1, 3)],
        }
    }
}

impl Lookup {
    /// What becomes of the ink that is `shown` where the RAM has these bits.
    #[inline(always)]
    pub fn apply(&self, shown: Ink, black: u64, other: u64) -> Ink {
        let picked = [
            !other & !black,
            !other & black,
            other & !black,
            other & black,
        ];
        let starts = [!(shown.black | shown.red), shown.black, shown.red];
        let mut ink = Ink::default();
        for (picked, row) in picked.into_iter().zip(&self.rows) {
            for (start, end) in starts.into_iter().zip(row) {
                ink.black |= picked & start & end.black;
                ink.red |= picked & start & end.red;
            }
        }
        ink
    }

    /// The pixels whose colour depends on unknown bits, given what they show. Each word of bits
    /// comes with the mask of those that are known.
    pub fn undecided(&self, shown: Ink, black: (u64, u64), other: (u64, u64)) -> u64 {
        let guesses = |(bits, known): (u64, u64)| [bits & known, bits | !known];
        let actual = self.apply(shown, black.0, other.0);
        let mut differing = 0;
        for black in guesses(black) {
            for other in guesses(other) {
                let ink = self.apply(shown, black, other);
                differing |= ink.black ^ actual.black | ink.red ^ actual.red;
            }
        }
        differing
    }

    /// The pixels in which the black bit has a say, and those in which the other one has.
    #[inline(always)]
    pub fn deciding(&self, black: u64, other: u64) -> (u64, u64) {
        let pick = |[clear, set]: [u64; 2], bits: u64| clear & !bits | set & bits;
        (
            pick(self.black_matters, other),
            pick(self.other_matters, black),
        )
    }
}
