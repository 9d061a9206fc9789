//! Imitating a colour with two or three inks.

use embedded_graphics::pixelcolor::{Rgb888, RgbColor};

use super::palette::channels;
use super::{NOISE, WHOLE, luma};
use crate::color::Inks;
use crate::color::TriColor;

/// A warm cast up to this is still grey: JPEG and 16-bit colour leave one.
const GREY_CAST: i32 = 16;

impl Inks {
    /// The single ink that is nearest to `color`, for pictures that should not be dithered.
    /// [`Palette::nearest`](crate::picture::Palette::nearest) knows more than three.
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
    pub(super) fn mix(self, color: Rgb888) -> Mix {
        let whole = i32::from(WHOLE);
        let (cool, third_ink) = match self {
            Self::BlackWhiteYellow => (color.b(), Rgb888::YELLOW),
            _ => (color.g().max(color.b()), Rgb888::RED),
        };
        let snap = |share: i32, most: i32| match share {
            ..=NOISE => 0,
            _ if share >= most - NOISE => most,
            _ => share,
        };
        let warmth = i32::from(color.r().saturating_sub(cool));
        let red = snap((warmth - GREY_CAST) * whole / (whole - GREY_CAST), whole);
        let white = snap(
            luma(channels(color)) - red * luma(channels(third_ink)) / whole,
            whole - red,
        );
        Mix {
            white: white as i16,
            red: if self.has_color() { red as i16 } else { 0 },
        }
    }
}

/// The shares of a pixel that imitate a colour. Black has the rest of [`WHOLE`].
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
