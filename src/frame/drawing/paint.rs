//! The colour types that a canvas draws in.

use embedded_graphics::pixelcolor::{Gray2, PixelColor};

use crate::color::{Ink, Inks, TriColor};
use crate::frame::storage::packing::Packing;

/// Other crates cannot name this.
pub trait Paint: PixelColor + Into<Ink> {
    /// Its code on a panel with these inks.
    fn code(self, inks: Inks) -> u8;

    /// A byte of the frame that is full of it.
    #[inline(always)]
    fn byte(self, inks: Inks) -> u8 {
        Packing::of(inks).full_of(self.code(inks))
    }

    /// Any colour will do to mark a row, and one that is in a register already is the quickest.
    #[inline(always)]
    fn mark(self) -> TriColor {
        TriColor::White
    }
}

impl Paint for TriColor {
    #[inline(always)]
    fn code(self, inks: Inks) -> u8 {
        if inks.has_color() {
            self as u8
        } else {
            u8::from(self != Self::White)
        }
    }

    /// One lookup, where the code would make it two.
    #[inline(always)]
    fn byte(self, inks: Inks) -> u8 {
        const fn bytes(inks: Inks) -> [u8; 3] {
            let packing = Packing::of(inks);
            let (black, red) = (inks.code(Ink::Black), inks.code(Ink::Red));
            [0, packing.full_of(black), packing.full_of(red)]
        }
        let bytes: &[u8; 3] = match inks {
            Inks::BlackWhite => &const { bytes(Inks::BlackWhite) },
            Inks::FourGrays => &const { bytes(Inks::FourGrays) },
            Inks::SixColors | Inks::SevenColors => &const { bytes(Inks::SixColors) },
            _ => &const { bytes(Inks::BlackWhiteRed) },
        };
        bytes[self as usize]
    }

    #[inline(always)]
    fn mark(self) -> TriColor {
        self
    }
}

impl Paint for Ink {
    #[inline(always)]
    fn code(self, inks: Inks) -> u8 {
        inks.code(self)
    }
}

impl Paint for Gray2 {
    #[inline(always)]
    fn code(self, inks: Inks) -> u8 {
        inks.code(self.into())
    }
}
