//! Imitating a colour with two or three inks.

use embedded_graphics::pixelcolor::{Rgb888, RgbColor};

use super::palette::channels;
use super::{WHOLE, luma, snap};
use crate::color::Inks;
use crate::color::TriColor;

/// A warm cast up to this is still grey: JPEG and 16-bit colour leave one.
const GREY_CAST: i32 = 16;

/// The third ink's share for each warmth. A Cortex-M0 has no division.
const THIRD_INK: [u8; 256] = {
    let (whole, mut shares, mut warmth) = (WHOLE as i32, [0; 256], 0);
    while warmth <= whole {
        shares[warmth as usize] =
            snap((warmth - GREY_CAST) * whole / (whole - GREY_CAST), whole) as u8;
        warmth += 1;
    }
    shares
};

/// `value / 255` for any value from 0 to 65,534, without a division.
fn over_255(value: i32) -> i32 {
    (value + 1 + (value >> 8)) >> 8
}

impl Inks {
    /// Returns the `TriColor` that is nearest to `color` on a panel with these inks, without
    /// dithering.
    ///
    /// To choose among more than three inks, use
    /// [`Palette::nearest`](crate::picture::Palette::nearest).
    pub fn nearest(self, color: Rgb888) -> TriColor {
        match (self, TriColor::from(color)) {
            (_, TriColor::Red) if !self.has_color() => TriColor::Black,
            (Self::BlackWhiteYellow, _) if color.r().saturating_sub(color.b()) >= 128 => {
                TriColor::Red
            }
            (_, ink) => ink,
        }
    }

    /// The third ink takes the colour's warmth, and white makes up its brightness.
    #[inline(always)]
    pub(super) fn mix(self, color: Rgb888) -> Mix {
        let whole = i32::from(WHOLE);
        let (cool, third_luma) = match self {
            Self::BlackWhiteYellow => (color.b(), luma([whole, whole, 0])),
            _ => (color.g().max(color.b()), luma([whole, 0, 0])),
        };
        let red = i32::from(THIRD_INK[usize::from(color.r().saturating_sub(cool))]);
        let white = snap(
            luma(channels(color)) - over_255(red * third_luma),
            whole - red,
        );
        Mix {
            white: white as i16,
            red: if self.has_color() { red as i16 } else { 0 },
        }
    }
}

/// The shares of a pixel that imitate a colour. Black has the remainder of [`WHOLE`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Mix {
    pub(super) white: i16,
    pub(super) red: i16,
}

impl Mix {
    pub(super) fn black(self) -> i16 {
        WHOLE - self.white - self.red
    }
}
