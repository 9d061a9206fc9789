//! An ink's code: one bit for each plane, with the first plane in the lowest bit. Frames and packed
//! pictures store these codes.
//!
//! The first two planes alone give the ink's fallback colour on a three-colour panel. For greys,
//! the first plane alone gives black and white. Code that reads only those planes therefore draws
//! any picture correctly.

use super::{Ink, Inks};

const BLACK: u8 = 0b0001;
const SECOND: u8 = 0b0010;
const THIRD: u8 = 0b0100;
const FOURTH: u8 = 0b1000;

impl Inks {
    /// The code of `ink`, or of its fallback colour.
    #[inline(always)]
    pub(crate) const fn code(self, ink: Ink) -> u8 {
        let codes: &[u8; Ink::ALL.len()] = match self {
            Self::BlackWhite => &const { Self::BlackWhite.codes() },
            Self::BlackWhiteRed | Self::BlackWhiteYellow => &const { Self::BlackWhiteRed.codes() },
            Self::FourGrays => &const { Self::FourGrays.codes() },
            Self::FourColors => &const { Self::FourColors.codes() },
            Self::SixColors => &const { Self::SixColors.codes() },
            Self::SevenColors => &const { Self::SevenColors.codes() },
        };
        codes[ink as usize]
    }

    const fn codes(self) -> [u8; Ink::ALL.len()] {
        let (mut codes, mut index) = ([0; Ink::ALL.len()], 0);
        while index < codes.len() {
            codes[index] = match self.stand_in(Ink::ALL[index]) {
                Ink::White => 0,
                Ink::Black => BLACK,
                Ink::Red | Ink::LightGray => SECOND,
                Ink::Yellow | Ink::DarkGray => BLACK | SECOND,
                Ink::Green => BLACK | THIRD,
                Ink::Blue => BLACK | FOURTH,
                Ink::Orange => SECOND | THIRD,
            };
            index += 1;
        }
        codes
    }

    /// The ink with this code. Every code has one.
    #[inline]
    pub(crate) const fn decode(self, code: u8) -> Ink {
        let ink = match (self, code & (BLACK | SECOND)) {
            (_, 0) => Ink::White,
            (_, BLACK) if code & THIRD != 0 => Ink::Green,
            (_, BLACK) if code & FOURTH != 0 => Ink::Blue,
            (_, BLACK) => Ink::Black,
            (Self::FourGrays, SECOND) => Ink::LightGray,
            (Self::FourGrays, _) => Ink::DarkGray,
            (_, SECOND) if code & THIRD != 0 => Ink::Orange,
            (_, SECOND) => Ink::Red,
            _ => Ink::Yellow,
        };
        self.stand_in(ink)
    }
}
