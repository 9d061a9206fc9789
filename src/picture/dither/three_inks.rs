//! Dithering to two or three inks.

use core::marker::PhantomData;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::diffusion::{Diffusion, DitherError, Owed};
use super::mix::Mix;
use super::{WHOLE, dithering_target, threshold};
use crate::color::Inks;
use crate::color::TriColor;

/// A draw target that takes any RGB or grey colour `C` and dithers it onto a [`TriColor`] target.
///
/// The third ink takes a colour's warmth, and black and white make up its brightness. So pure black,
/// white and red stay exact, and grey never gets a dot of red. In black and white pure red is solid
/// black, and on yellow glass yellow, orange and red all become the third ink. More inks take
/// [`InkDither`](super::InkDither).
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::Gray8, prelude::*};
/// use embedded_graphics::primitives::Rectangle;
/// use inkplane::{Inks, picture::Dither};
///
/// let mut display = MockDisplay::new();
/// let area = Rectangle::new(Point::zero(), Size::new(4, 2));
/// Dither::ordered(&mut display, Inks::BlackWhiteRed).fill_solid(&area, Gray8::new(128))?;
/// display.assert_pattern(&[".#.#", "#.#."]);
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Debug)]
pub struct Dither<'a, D, C = Rgb888> {
    target: &'a mut D,
    ditherer: Ditherer<'a>,
    color: PhantomData<C>,
}

impl<'a, D: DrawTarget<Color = TriColor>, C> Dither<'a, D, C> {
    /// Dithers with an 8x8 Bayer pattern.
    ///
    /// A pixel's ink depends only on its colour and position. So this works in bands, and a small
    /// change in the source stays a small change on the glass.
    pub fn ordered(target: &'a mut D, inks: Inks) -> Self {
        Self {
            target,
            ditherer: Ditherer {
                inks,
                diffusion: None,
            },
            color: PhantomData,
        }
    }

    /// Dithers by Floyd-Steinberg error diffusion, which suits photographs.
    ///
    /// `row` is working memory: one [`Carry`] for each column of `target`. The result is best when
    /// pixels arrive row by row, as those of images and filled shapes do.
    ///
    /// ```
    /// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::Rgb565, prelude::*};
    /// use inkplane::Inks;
    /// use inkplane::picture::{Carry, Dither};
    ///
    /// let mut display = MockDisplay::new();
    /// let mut row = [Carry::ZERO; 64];
    /// Dither::diffusion(&mut display, Inks::BlackWhiteRed, &mut row)?.clear(Rgb565::CSS_PINK)?;
    /// # Ok::<(), Box<dyn core::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `row` is shorter than `target` is wide.
    pub fn diffusion(
        target: &'a mut D,
        inks: Inks,
        row: &'a mut [Carry],
    ) -> Result<Self, DitherError> {
        let diffusion = Some(Diffusion::new(target.bounding_box(), row)?);
        Ok(Self {
            target,
            ditherer: Ditherer { inks, diffusion },
            color: PhantomData,
        })
    }
}

dithering_target!(Dither, TriColor);

#[derive(Debug)]
struct Ditherer<'a> {
    inks: Inks,
    diffusion: Option<Diffusion<'a, Carry>>,
}

impl Ditherer<'_> {
    fn pattern(&self, color: Rgb888) -> Option<impl Fn(Point) -> TriColor + use<>> {
        let mix = self.diffusion.is_none().then(|| self.inks.mix(color))?;
        Some(move |at| ordered_ink(at, mix))
    }

    #[inline(always)]
    fn ink(&mut self, at: Point, color: Rgb888) -> TriColor {
        let mix = self.inks.mix(color);
        let pick = |carry| quantise(mix, carry);
        let diffused = self.diffusion.as_mut().and_then(|row| row.pass(at, pick));
        diffused.unwrap_or_else(|| ordered_ink(at, mix))
    }
}

fn ordered_ink(at: Point, mix: Mix) -> TriColor {
    let threshold = threshold(at);
    // White and red fill the pattern from opposite ends, so each keeps an even spread.
    if threshold < mix.white {
        TriColor::White
    } else if threshold >= WHOLE - mix.red {
        TriColor::Red
    } else {
        TriColor::Black
    }
}

/// The error that diffusion carries from one row to the next in one column: 4 bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Carry {
    white: i16,
    red: i16,
}

impl Carry {
    /// What to fill new row memory with.
    pub const ZERO: Self = Self { white: 0, red: 0 };
}

impl Owed for Carry {
    #[inline(always)]
    fn plus(self, sixteenths: i16, error: Self) -> Self {
        Self {
            white: self.white + sixteenths * error.white,
            red: self.red + sixteenths * error.red,
        }
    }
}

/// Picks the ink that is owed most, and returns what is still owed.
///
/// An ink that is no part of `mix` is never picked and its error is dropped. That keeps pure
/// colours exact, and stops red from bleeding into the grey beside it.
#[inline(always)]
fn quantise(mix: Mix, carry: Carry) -> (TriColor, Carry) {
    let owed = |share: i16, carry: i16| match share {
        0 | WHOLE => share,
        _ => share + (carry / 8 + carry.signum()) / 2,
    };
    let rest = |owed: i16, paid: bool| (owed - if paid { WHOLE } else { 0 }).clamp(-WHOLE, WHOLE);
    // Most pixels have no red, and then the rest comes to this.
    if mix.red == 0 {
        let white = owed(mix.white, carry.white);
        let is_white = white > WHOLE / 2;
        let ink = if is_white {
            TriColor::White
        } else {
            TriColor::Black
        };
        return (
            ink,
            Carry {
                white: rest(white, is_white),
                red: 0,
            },
        );
    }
    let mut want = Mix {
        white: owed(mix.white, carry.white),
        red: owed(mix.red, carry.red),
    };
    if mix.black() == 0 {
        want.white = WHOLE - want.red;
    }
    // Of equals, white comes first and then black.
    let claim = |share: i16, owed: i16| if share > 0 { owed } else { i16::MIN };
    let (white, black) = (
        claim(mix.white, want.white),
        claim(mix.black(), want.black()),
    );
    let ink = if claim(mix.red, want.red) > white.max(black) {
        TriColor::Red
    } else if black > white {
        TriColor::Black
    } else {
        TriColor::White
    };
    let error = Carry {
        white: rest(want.white, ink == TriColor::White),
        red: rest(want.red, ink == TriColor::Red),
    };
    (ink, error)
}
