//! Dithering to any set of inks.

use core::marker::PhantomData;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::diffusion::{Diffusion, DitherError, Owed};
use super::grays::Grays;
use super::palette::{Palette, channels};
use super::shares::{FULL, PerInk, Shares};
use super::{dithering_target, threshold};
use crate::color::{Ink, Inks};

/// A `DrawTarget` that dithers RGB or grey colours to any set of inks, for colour panels and greys.
///
/// Wrap the view from [`Surface::all_inks`](crate::Surface::all_inks), or any other [`Ink`] target,
/// and draw on the wrapper in a colour type `C` that converts to `Rgb888`. For a
/// [`TriColor`](crate::TriColor) target, use [`Dither`](super::Dither).
///
/// The pure colour of each of the palette's inks stays solid, and a grey never gets coloured
/// pixels.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
/// use inkplane::picture::{InkCarry, InkDither, Palette};
/// use inkplane::{Ink, Surface, panel::Gdey0213f51, preview::Preview};
///
/// let mut display = Preview::new(Gdey0213f51); // four colours, 122 pixels wide
/// let palette = Palette::new(display.spec().inks());
/// let mut row = [InkCarry::ZERO; 122];
/// InkDither::diffusion(&mut display.all_inks(), palette, &mut row)?.clear(Rgb888::CSS_ORANGE)?;
/// display.flush()?;
///
/// // The panel has no orange ink, so it shows a mixture that has red and yellow.
/// let image = display.emulator().glass();
/// assert!(image.inks().any(|ink| ink == Ink::Red) && image.inks().any(|ink| ink == Ink::Yellow));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// [Pictures](crate::manual::pictures) in the manual shows how to draw a photograph.
#[derive(Debug)]
pub struct InkDither<'a, D, C = Rgb888> {
    target: &'a mut D,
    ditherer: Ditherer<'a>,
    color: PhantomData<C>,
}

impl<'a, D: DrawTarget<Color = Ink>, C> InkDither<'a, D, C> {
    /// Creates a target that dithers with an 8x8 Bayer pattern. It needs no working memory.
    ///
    /// Each pixel's ink depends only on its colour and its position. Use this on a banded display,
    /// and when only parts of the image change.
    #[doc(alias = "bayer")]
    pub fn ordered(target: &'a mut D, palette: Palette) -> Self {
        Self::new(target, palette, None)
    }

    /// Creates a target that dithers by Floyd-Steinberg error diffusion, which suits photographs.
    ///
    /// `row` is working memory, with one [`InkCarry`] for each column of `target`. The result is
    /// best when pixels are drawn row by row, as they are for images and filled shapes.
    ///
    /// # Errors
    ///
    /// Returns [`DitherError::RowTooShort`] if `row` has fewer entries than `target` has columns.
    #[doc(alias = "Floyd-Steinberg")]
    pub fn diffusion(
        target: &'a mut D,
        palette: Palette,
        row: &'a mut [InkCarry],
    ) -> Result<Self, DitherError> {
        let diffusion = Diffusion::new(target.bounding_box(), row)?;
        Ok(Self::new(target, palette, Some(diffusion)))
    }

    fn new(
        target: &'a mut D,
        palette: Palette,
        diffusion: Option<Diffusion<'a, InkCarry>>,
    ) -> Self {
        Self {
            target,
            ditherer: Ditherer {
                palette,
                tones: Ink::ALL.map(|ink| Tone::of(ink, palette)),
                diffusion,
            },
            color: PhantomData,
        }
    }
}

dithering_target!(InkDither, Ink);

/// An ink's real colour, on a scale where neighbouring dots average. Each channel is weighted by
/// the eye's sensitivity to it.
#[derive(Debug)]
struct Tone {
    ink: Ink,
    red: i32,
    green: i32,
    blue: i32,
    /// Half of the sum of their squares.
    half_square: i32,
}

impl Tone {
    /// Dots mix by an exponent of about 1.5, which is about the 1.5th power of an sRGB value.
    fn of(ink: Ink, palette: Palette) -> Self {
        let power = |level: i32| (level * (level * FULL).isqrt()) >> 8;
        let [red, green, blue] = channels(palette.color(ink)).map(power);
        let (red, blue) = (red * 3 / 4, blue / 2);
        let half_square = (red * red + green * green + blue * blue) / 2;
        Self {
            ink,
            red,
            green,
            blue,
            half_square,
        }
    }
}

#[derive(Debug)]
struct Ditherer<'a> {
    palette: Palette,
    tones: PerInk<Tone>,
    diffusion: Option<Diffusion<'a, InkCarry>>,
}

impl Ditherer<'_> {
    fn pattern(&self, color: Rgb888) -> Option<impl Fn(Point) -> Ink + use<>> {
        let shares = (self.diffusion.is_none()).then(|| self.palette.shares(color))?;
        Some(move |at| ordered_ink(at, &shares))
    }

    #[inline(always)]
    fn ink(&mut self, at: Point, color: Rgb888) -> Ink {
        let (palette, tones) = (&self.palette, &self.tones);
        let pick = |carry: InkCarry| match palette.inks() {
            Inks::FourGrays => {
                let (ink, error) = Grays::of(color).quantise(carry.0[0]);
                (ink, InkCarry([error, 0, 0]))
            }
            _ => quantise(&palette.shares(color), tones, carry),
        };
        if let Some(row) = &mut self.diffusion
            && let Some(ink) = row.pass(at, pick)
        {
            return ink;
        }
        ordered_ink(at, &palette.shares(color))
    }
}

pub(super) fn ordered_ink(at: Point, shares: &Shares) -> Ink {
    let mut left = i32::from(threshold(at));
    let reaches = |&ink: &Ink| {
        left -= shares.get(ink);
        left < 0
    };
    Ink::ALL.into_iter().find(reaches).unwrap_or_default()
}

/// One entry of the working memory for [`InkDither::diffusion`]. It takes 6 bytes.
///
/// It holds the error that is carried from one row to the next in one column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct InkCarry([i16; 3]);

impl InkCarry {
    /// The initial value, as in `[InkCarry::ZERO; 800]`.
    pub const ZERO: Self = Self([0; 3]);
}

impl Owed for InkCarry {
    #[inline(always)]
    fn plus(self, sixteenths: i16, error: Self) -> Self {
        let sum = |at: usize| self.0[at] + sixteenths * error.0[at];
        Self([sum(0), sum(1), sum(2)])
    }
}

/// Picks the ink that is nearest to the mixture with the carried error, and returns the new error.
///
/// An ink without a share is never picked, and a pixel of one ink drops the error. That keeps pure
/// colours exact, and stops a colour from bleeding into the grey beside it.
#[inline(never)]
fn quantise(shares: &Shares, tones: &PerInk<Tone>, carry: InkCarry) -> (Ink, InkCarry) {
    // The greys come last, and are dithered separately.
    let inks = || shares.0[..=Ink::Orange as usize].iter().zip(tones);
    // In 256ths, of which the carry has sixteenths.
    let start = |at: usize| 16 * i32::from(carry.0[at]) + 128;
    let (mut red, mut green, mut blue) = (start(0), start(1), start(2));
    for (&share, tone) in inks() {
        let share = match i32::from(share) {
            0 => continue,
            FULL => return (tone.ink, InkCarry::ZERO),
            share => share,
        };
        (red, green, blue) = (
            red + share * tone.red,
            green + share * tone.green,
            blue + share * tone.blue,
        );
    }
    // The shares add up to 255, and not to 256.
    let level = |sum: i32| (sum + (sum >> 8)) >> 8;
    let (red, green, blue) = (level(red), level(green), level(blue));
    let (mut nearest, mut best) = (&tones[0], i32::MIN);
    for (&share, tone) in inks() {
        if share == 0 {
            continue;
        }
        // This is largest where the distance is least.
        let nearness = red * tone.red + green * tone.green + blue * tone.blue - tone.half_square;
        if nearness > best {
            (nearest, best) = (tone, nearness);
        }
    }
    let error = |miss: i32| miss.clamp(-FULL, FULL) as i16;
    let errors = [
        error(red - nearest.red),
        error(green - nearest.green),
        error(blue - nearest.blue),
    ];
    (nearest.ink, InkCarry(errors))
}
