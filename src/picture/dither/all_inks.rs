//! Dithering to any set of inks.

use core::marker::PhantomData;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::diffusion::{Diffusion, DitherError, Owed};
use super::palette::Palette;
use super::shares::{Colors, Shares};
use super::{WHOLE, dithering_target, luma, threshold};
use crate::color::Ink;

/// A draw target that takes any RGB or grey colour `C` and dithers it onto an [`Ink`] target: the
/// twin of [`Dither`](super::Dither) for colour glass and greys.
///
/// The pure colour of each of the palette's inks stays exact, and grey never gets a dot of colour.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
/// use inkplane::picture::{InkCarry, InkDither, Palette};
/// use inkplane::{Frame, Surface, panel::Gdey0213f51};
///
/// let mut frame = Frame::new(Gdey0213f51);
/// let mut inks = frame.all_inks();
/// let palette = Palette::new(inks.inks());
/// InkDither::diffusion(&mut inks, palette, &mut [InkCarry::ZERO; 122])?.clear(Rgb888::CSS_CORAL)?;
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct InkDither<'a, D, C = Rgb888> {
    target: &'a mut D,
    ditherer: Ditherer<'a>,
    color: PhantomData<C>,
}

impl<'a, D: DrawTarget<Color = Ink>, C> InkDither<'a, D, C> {
    /// Dithers with an 8x8 Bayer pattern, as [`Dither::ordered`](super::Dither::ordered) does.
    pub fn ordered(target: &'a mut D, palette: Palette) -> Self {
        Self::new(target, palette, None)
    }

    /// Dithers by Floyd-Steinberg error diffusion, as
    /// [`Dither::diffusion`](super::Dither::diffusion) does.
    ///
    /// # Errors
    ///
    /// If `row` is shorter than `target` is wide.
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
                colors: palette.adapted(),
                diffusion,
            },
            color: PhantomData,
        }
    }
}

dithering_target!(InkDither, Ink);

#[derive(Debug)]
struct Ditherer<'a> {
    palette: Palette,
    colors: Colors,
    diffusion: Option<Diffusion<'a, InkCarry>>,
}

impl Ditherer<'_> {
    fn mix(&self, color: Rgb888) -> Shares {
        self.palette.shares(color, &self.colors)
    }

    fn ink(&mut self, at: Point, shares: Shares) -> Ink {
        let pick = |carry| quantise(shares, carry, &self.colors);
        let diffused = self.diffusion.as_mut().and_then(|row| row.pass(at, pick));
        diffused.unwrap_or_else(|| ordered_ink(at, shares))
    }
}

pub(super) fn ordered_ink(at: Point, shares: Shares) -> Ink {
    let mut left = i32::from(threshold(at));
    let reaches = |&(_, share): &(Ink, i32)| {
        left -= share;
        left < 0
    };
    shares.iter().find(reaches).unwrap_or_default().0
}

/// The error that diffusion carries from one row to the next in one column: 6 bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct InkCarry([i16; 3]);

impl InkCarry {
    /// What to fill new row memory with.
    pub const ZERO: Self = Self([0; 3]);
}

impl Owed for InkCarry {
    fn plus(self, sixteenths: i16, error: Self) -> Self {
        Self([0, 1, 2].map(|at| self.0[at].saturating_add(sixteenths * error.0[at])))
    }
}

/// Picks the ink that is nearest to what is owed, and returns what is still owed.
///
/// An ink without a share is never picked, and a pixel of one ink drops the error. That keeps pure
/// colours exact, and stops a colour from bleeding into the grey beside it.
fn quantise(shares: Shares, carry: InkCarry, colors: &Colors) -> (Ink, InkCarry) {
    if shares.iter().count() == 1 {
        return (shares.largest(), InkCarry::ZERO);
    }
    let wanted = [0, 1, 2].map(|at| {
        let mixed: i32 = shares
            .iter()
            .map(|(ink, share)| share * colors[ink as usize][at])
            .sum();
        mixed / i32::from(WHOLE) + i32::from(carry.0[at]) / 16
    });
    let error = |ink: Ink| [0, 1, 2].map(|at| wanted[at] - colors[ink as usize][at]);
    // The eye minds an error in brightness most.
    let distance = |&ink: &Ink| {
        let error = error(ink);
        error.iter().map(|part| part * part).sum::<i32>() + 3 * luma(error).pow(2)
    };
    let ink = shares
        .iter()
        .map(|(ink, _)| ink)
        .min_by_key(distance)
        .unwrap_or_default();
    (
        ink,
        InkCarry(error(ink).map(|part| part.clamp(-255, 255) as i16)),
    )
}
