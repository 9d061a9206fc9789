//! RGB drawing turned into patterns of ink.

use core::marker::PhantomData;
use core::{fmt, iter};

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::area::overlap;
use super::mix::{Mix, WHOLE};
use crate::color::Inks;
use crate::color::TriColor;

/// A draw target that takes any RGB or grey colour `C` and dithers it onto a [`TriColor`] target.
///
/// Pure black, white and red stay exact, and grey never gets a dot of red.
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
    inks: Inks,
    method: Method<'a>,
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
            inks,
            method: Method::Ordered,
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
        let bounds = target.bounding_box();
        let (needed, given) = (bounds.size.width as usize, row.len());
        let row = row
            .get_mut(..needed)
            .ok_or(DitherError::RowTooShort { needed, given })?;
        row.fill(Carry::ZERO);
        Ok(Self {
            target,
            inks,
            method: Method::Diffusion(Diffusion {
                row,
                left: bounds.top_left.x,
                previous: None,
            }),
            color: PhantomData,
        })
    }
}

impl<D: Dimensions, C> Dimensions for Dither<'_, D, C> {
    fn bounding_box(&self) -> Rectangle {
        self.target.bounding_box()
    }
}

impl<D, C> DrawTarget for Dither<'_, D, C>
where
    D: DrawTarget<Color = TriColor>,
    C: PixelColor + Into<Rgb888>,
{
    type Color = C;
    type Error = D::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), D::Error> {
        let (inks, method) = (self.inks, &mut self.method);
        self.target.draw_iter(
            pixels
                .into_iter()
                .map(|Pixel(at, color)| Pixel(at, method.ink(at, inks.mix(color.into())))),
        )
    }

    fn fill_contiguous<I: IntoIterator<Item = C>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), D::Error> {
        let (inks, method) = (self.inks, &mut self.method);
        let inks = iter::zip(area.points(), colors)
            .map(|(at, color)| method.ink(at, inks.mix(color.into())));
        self.target.fill_contiguous(area, inks)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), D::Error> {
        let Some(area) = overlap(area, &self.bounding_box()) else {
            return Ok(());
        };
        let (mix, method) = (self.inks.mix(color.into()), &mut self.method);
        let inks = area.points().map(|at| method.ink(at, mix));
        self.target.fill_contiguous(&area, inks)
    }
}

#[derive(Debug)]
enum Method<'a> {
    Ordered,
    Diffusion(Diffusion<'a>),
}

impl Method<'_> {
    fn ink(&mut self, at: Point, mix: Mix) -> TriColor {
        match self {
            Self::Ordered => ordered_ink(at, mix),
            Self::Diffusion(diffusion) => diffusion.ink(at, mix),
        }
    }
}

fn ordered_ink(at: Point, mix: Mix) -> TriColor {
    // A Bayer matrix is the bits of `x ^ y` and `y`, interleaved and reversed.
    let rank = (0..3).fold(0, |rank, bit| {
        rank << 2 | ((at.x ^ at.y) >> bit & 1) << 1 | at.y >> bit & 1
    });
    let threshold = 4 * rank as i16 + 2;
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
    // Both in sixteenths of a `Mix` unit.
    white: i16,
    red: i16,
}

impl Carry {
    /// What to fill new row memory with.
    pub const ZERO: Self = Self { white: 0, red: 0 };

    fn plus(self, sixteenths: i16, error: Mix) -> Self {
        Self {
            white: self.white.saturating_add(sixteenths * error.white),
            red: self.red.saturating_add(sixteenths * error.red),
        }
    }
}

#[derive(Debug)]
struct Diffusion<'a> {
    /// Left of the current pixel it holds the next row's error, from there on this row's.
    row: &'a mut [Carry],
    left: i32,
    /// Column, row and error of the pixel before.
    previous: Option<(usize, i32, Mix)>,
}

impl Diffusion<'_> {
    fn ink(&mut self, at: Point, mix: Mix) -> TriColor {
        const NONE: Mix = Mix { white: 0, red: 0 };
        let column = usize::try_from(i64::from(at.x) - i64::from(self.left)).ok();
        let Some(column) = column.filter(|&column| column < self.row.len()) else {
            return ordered_ink(at, mix);
        };
        let from_left = self
            .previous
            .filter(|&(x, y, _)| x + 1 == column && y == at.y)
            .map(|(_, _, error)| error);

        let carry = self.row[column].plus(7, from_left.unwrap_or(NONE));
        let (ink, error) = quantise(mix, carry);

        self.row[column] = Carry::ZERO
            .plus(5, error)
            .plus(1, from_left.unwrap_or(NONE));
        if from_left.is_some() {
            self.row[column - 1] = self.row[column - 1].plus(3, error);
        }
        self.previous = Some((column, at.y, error));
        ink
    }
}

/// Picks the ink that is owed most, and returns what is still owed.
///
/// An ink that is no part of `mix` is never picked and its error is dropped. That keeps pure
/// colours exact, and stops red from bleeding into the grey beside it.
fn quantise(mix: Mix, carry: Carry) -> (TriColor, Mix) {
    let owed = |share: i16, carry: i16| match share {
        0 | WHOLE => share,
        _ => share + (carry / 8 + carry.signum()) / 2,
    };
    let mut want = Mix {
        white: owed(mix.white, carry.white),
        red: owed(mix.red, carry.red),
    };
    if mix.black() == 0 {
        want.white = WHOLE - want.red;
    }
    let (ink, ..) = [
        (TriColor::Red, mix.red, want.red),
        (TriColor::Black, mix.black(), want.black()),
        (TriColor::White, mix.white, want.white),
    ]
    .into_iter()
    .filter(|&(_, share, _)| share > 0)
    .max_by_key(|&(_, _, owed)| owed)
    .unwrap_or_default();
    let rest = |owed: i16, paid: bool| (owed - if paid { WHOLE } else { 0 }).clamp(-WHOLE, WHOLE);
    let error = Mix {
        white: rest(want.white, ink == TriColor::White),
        red: rest(want.red, ink == TriColor::Red),
    };
    (ink, error)
}

/// Why dithering could not start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DitherError {
    /// The row memory has fewer entries than the target has columns.
    #[non_exhaustive]
    RowTooShort {
        /// The target's width.
        needed: usize,
        /// The number of entries lent.
        given: usize,
    },
}

impl fmt::Display for DitherError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::RowTooShort { needed, given } = self;
        write!(
            f,
            "the row memory has {given} entries and the target is {needed} pixels wide; lend \
             `[Carry::ZERO; {needed}]`"
        )
    }
}

impl core::error::Error for DitherError {}
