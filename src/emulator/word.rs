//! The inks of neighbouring pixels, as bit planes.

use crate::color::{Ink, TriColor};

/// Pixels in one word.
pub const WORD: u32 = u64::BITS;

/// The inks of 64 pixels, the leftmost in the high bit.
///
/// `black` and `red` give each pixel's [`TriColor`], and `tint` tells apart the inks that share
/// one. Two and three inks leave it zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word {
    pub black: u64,
    pub red: u64,
    pub tint: [u64; 2],
}

/// For white, black and red, the ink of each tint.
const TINTS: [[Ink; 4]; 3] = {
    use Ink::*;
    [
        [White, LightGray, White, White],
        [Black, DarkGray, Green, Blue],
        [Red, Red, Yellow, Orange],
    ]
};

pub fn every_pixel(set: bool) -> u64 {
    if set { !0 } else { 0 }
}

impl Word {
    #[inline(always)]
    pub fn plain(black: u64, red: u64) -> Self {
        let tint = [0; 2];
        Self { black, red, tint }
    }

    pub fn filled(ink: Ink) -> Self {
        let color = TriColor::from(ink);
        let tint = (TINTS.iter())
            .find_map(|inks| inks.iter().position(|&it| it == ink))
            .unwrap_or(0);
        Self {
            black: every_pixel(color == TriColor::Black),
            red: every_pixel(color == TriColor::Red),
            tint: [1, 2].map(|bit| every_pixel(tint & bit != 0)),
        }
    }

    /// The pixels that are grey, on panels of three inks at most.
    #[inline(always)]
    pub fn gray(self) -> u64 {
        self.tint[0]
    }

    /// Takes the pixels in `mask` from `new`, where red covers black.
    #[inline(always)]
    pub fn paint(&mut self, mask: u64, new: Self) {
        self.black = self.black & !mask | new.black & !new.red & mask;
        self.red = self.red & !mask | new.red & mask;
        self.tint[0] = self.tint[0] & !mask | new.tint[0] & mask;
        self.tint[1] = self.tint[1] & !mask | new.tint[1] & mask;
    }

    /// The same, for pixels that are white so far.
    #[inline(always)]
    pub fn add(&mut self, mask: u64, new: Self) {
        self.black |= new.black & mask;
        self.red |= new.red & mask;
        self.tint[0] |= new.tint[0] & mask;
        self.tint[1] |= new.tint[1] & mask;
    }

    /// The pixels whose ink is another in `other`.
    pub fn differing(self, other: Self) -> u64 {
        let tints = self.tint[0] ^ other.tint[0] | self.tint[1] ^ other.tint[1];
        self.black ^ other.black | self.red ^ other.red | tints
    }

    #[inline(always)]
    pub fn color(self, x: u32) -> TriColor {
        let bit = 1 << (WORD - 1 - x % WORD);
        if self.red & bit != 0 {
            TriColor::Red
        } else if self.black & bit != 0 {
            TriColor::Black
        } else {
            TriColor::White
        }
    }

    #[inline(always)]
    pub fn ink(self, x: u32) -> Ink {
        let bit = |plane: u64| (plane >> (WORD - 1 - x % WORD) & 1) as usize;
        TINTS[bit(self.black) + 2 * bit(self.red)][bit(self.tint[0]) + 2 * bit(self.tint[1])]
    }
}
