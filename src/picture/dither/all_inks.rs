//! Dithering to any set of inks.

use core::array::from_fn;
use core::marker::PhantomData;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::diffusion::{Diffusion, DitherError, Owed};
use super::palette::{Mixer, Palette};
use super::shares::{FULL, PerInk, Shares, best};
use super::{WHOLE, dithering_target, threshold};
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
                mixer: Mixer::new(palette),
                diffusion,
            },
            color: PhantomData,
        }
    }
}

dithering_target!(InkDither, Ink);

#[derive(Debug)]
struct Ditherer<'a> {
    mixer: Mixer,
    diffusion: Option<Diffusion<'a, InkCarry>>,
}

impl Ditherer<'_> {
    fn mix(&self, color: Rgb888) -> Shares {
        self.mixer.shares(color)
    }

    fn ink(&mut self, at: Point, shares: Shares) -> Ink {
        let pick = |carry| quantise(shares, carry, &self.mixer.real.brightness);
        let diffused = self.diffusion.as_mut().and_then(|row| row.pass(at, pick));
        diffused.unwrap_or_else(|| ordered_ink(at, shares))
    }
}

pub(super) fn ordered_ink(at: Point, shares: Shares) -> Ink {
    let mut left = i32::from(threshold(at));
    let reaches = |&ink: &Ink| {
        left -= shares.get(ink);
        left < 0
    };
    Ink::ALL.into_iter().find(reaches).unwrap_or_default()
}

/// The error that diffusion carries from one row to the next in one column: 18 bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct InkCarry(PerInk<i16>);

impl InkCarry {
    /// What to fill new row memory with.
    pub const ZERO: Self = Self([0; Ink::ALL.len()]);
}

impl Owed for InkCarry {
    fn plus(self, sixteenths: i16, error: Self) -> Self {
        Self(from_fn(|at| {
            self.0[at].saturating_add(sixteenths * error.0[at])
        }))
    }
}

/// Picks an ink, and returns how much of each is still owed.
///
/// What is carried is ink and not colour, so each ink gets its share even where another looks much
/// like the mixture. An ink without a share is never picked, and a pixel of one ink drops the error.
/// That keeps pure colours exact, and stops a colour from bleeding into the grey beside it.
fn quantise(shares: Shares, carry: InkCarry, brightness: &PerInk<i32>) -> (Ink, InkCarry) {
    /// The eye minds an error in brightness most.
    const BRIGHTNESS_WEIGHT: i32 = 4;
    const MOST_OWED: i16 = 4 * WHOLE;
    if shares.0.contains(&WHOLE) {
        return (shares.largest(), InkCarry::ZERO);
    }
    let due = |at: usize| (shares.0[at] + carry.0[at] / 16).clamp(-MOST_OWED, MOST_OWED);
    let mut owed: PerInk<i16> = from_fn(due);
    let light = (owed.iter().zip(brightness)).map(|(&owed, light)| i32::from(owed) * light);
    let wanted = (light.sum::<i32>() / FULL).clamp(-FULL, 2 * FULL);
    // This leaves the least sum of squared errors.
    let ink = best(|ink| match shares.get(ink) {
        0 => i32::MIN >> 5,
        _ => {
            let miss = wanted - brightness[ink as usize];
            2 * FULL * i32::from(owed[ink as usize]) - BRIGHTNESS_WEIGHT * miss * miss
        }
    });
    owed[ink as usize] -= WHOLE;
    (ink, InkCarry(owed))
}
