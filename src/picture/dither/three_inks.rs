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

/// A `DrawTarget` that dithers RGB or grey colours to two or three inks.
///
/// Wrap a display, or any other [`TriColor`] target, and draw on the wrapper in a colour type `C`
/// that converts to `Rgb888`. For a panel with more than three inks, or with greys, use
/// [`InkDither`](super::InkDither).
///
/// ```
/// use embedded_graphics::{pixelcolor::Gray8, prelude::*, primitives::Rectangle};
/// use inkplane::{Ink, panel::Gdey042t81, picture::Dither, preview::Preview};
///
/// let mut display = Preview::new(Gdey042t81);
/// let inks = display.spec().inks();
/// let area = Rectangle::new(Point::zero(), Size::new(8, 8));
/// Dither::ordered(&mut display, inks).fill_solid(&area, Gray8::new(128))?;
/// display.flush()?;
///
/// // Mid grey becomes a chequerboard, so half of the 64 pixels are black.
/// let image = display.emulator().glass();
/// assert_eq!(image.inks().filter(|&ink| ink == Ink::Black).count(), 32);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// The warmer a colour is, the more pixels get the third ink. Black and white pixels then make up
/// its brightness. Pure black, white and red stay solid, and a grey never gets red pixels. With
/// [`Inks::BlackWhite`], pure red becomes solid black. With [`Inks::BlackWhiteYellow`], yellow,
/// orange and red all become yellow.
#[derive(Debug)]
pub struct Dither<'a, D, C = Rgb888> {
    target: &'a mut D,
    ditherer: Ditherer<'a>,
    color: PhantomData<C>,
}

impl<'a, D: DrawTarget<Color = TriColor>, C> Dither<'a, D, C> {
    /// Creates a target that dithers to `inks` with an 8x8 Bayer pattern. It needs no working
    /// memory.
    ///
    /// Each pixel's ink depends only on its colour and its position. Ordered dithering therefore
    /// works on a banded display, and a small change in the source changes only a small part of the
    /// image.
    #[doc(alias = "bayer")]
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

    /// Creates a target that dithers to `inks` by Floyd-Steinberg error diffusion, which suits
    /// photographs.
    ///
    /// `row` is working memory, with one [`Carry`] for each column of `target`. The result is best
    /// when pixels are drawn row by row, as they are for images and filled shapes.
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
    /// Returns [`DitherError::RowTooShort`] if `row` has fewer entries than `target` has columns.
    #[doc(alias = "Floyd-Steinberg")]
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

/// One entry of the working memory for [`Dither::diffusion`]. It takes 4 bytes.
///
/// It holds the error that is carried from one row to the next in one column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Carry {
    white: i16,
    red: i16,
}

impl Carry {
    /// The initial value, as in `[Carry::ZERO; 400]`.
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
    // Most pixels have no red, and this is the general case below, simplified for them.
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
