//! The picture that the ink shows.

use std::fmt;
use std::vec;
use std::vec::Vec;

use embedded_graphics::image::ImageDrawable;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use crate::color::TriColor;

/// Pixels in one stored word.
pub(super) const WORD: u32 = u64::BITS;

/// A copy of what the glass shows, at rotation 0. Yellow ink is [`TriColor::Red`].
///
/// Draw it anywhere, as a [`Drawable`] or through [`Image`](embedded_graphics::image::Image).
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Glass {
    size: Size,
    // Leftmost pixel in the high bit. No pixel has both inks and padding stays zero, so that
    // equal pictures are equal words.
    words: Vec<Ink>,
}

/// The inks of 64 neighbouring pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Ink {
    pub black: u64,
    pub red: u64,
}

impl Ink {
    /// Takes the pixels in `mask` from `new`, where red covers black.
    #[inline(always)]
    pub fn paint(&mut self, mask: u64, new: Ink) {
        self.black = self.black & !mask | new.black & !new.red & mask;
        self.red = self.red & !mask | new.red & mask;
    }

    #[inline(always)]
    fn color(self, x: u32) -> TriColor {
        let bit = 1 << (WORD - 1 - x % WORD);
        if self.red & bit != 0 {
            TriColor::Red
        } else if self.black & bit != 0 {
            TriColor::Black
        } else {
            TriColor::White
        }
    }
}

impl Glass {
    pub(super) fn white(size: Size) -> Self {
        let words = size.width.div_ceil(WORD) as usize * size.height as usize;
        Self {
            size,
            words: vec![Ink::default(); words],
        }
    }

    pub(super) fn row_mut(&mut self, y: u32) -> &mut [Ink] {
        let stride = self.stride();
        &mut self.words[y as usize * stride..][..stride]
    }

    fn stride(&self) -> usize {
        self.size.width.div_ceil(WORD) as usize
    }

    /// Width and height in pixels.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The colour at `point`, or `None` outside the glass.
    #[inline]
    pub fn pixel(&self, point: Point) -> Option<TriColor> {
        let (x, y) = (u32::try_from(point.x).ok()?, u32::try_from(point.y).ok()?);
        (x < self.size.width && y < self.size.height)
            .then(|| self.words[y as usize * self.stride() + (x / WORD) as usize].color(x))
    }

    /// Every pixel, row by row from the top left.
    pub fn pixels(&self) -> impl Iterator<Item = TriColor> + '_ {
        let width = self.size.width;
        self.words
            .chunks(self.stride().max(1))
            .flat_map(move |row| (0..width).map(move |x| row[(x / WORD) as usize].color(x)))
    }

    /// The ink at `point`, or `None` outside the glass.
    pub fn ink(&self, point: Point) -> Option<crate::Ink> {
        self.pixel(point).map(crate::Ink::from)
    }

    /// Every pixel's ink, row by row from the top left.
    pub fn inks(&self) -> impl Iterator<Item = crate::Ink> + '_ {
        self.pixels().map(crate::Ink::from)
    }

    /// How many pixels have this colour.
    pub fn count(&self, color: TriColor) -> u32 {
        let sum = |ink: fn(&Ink) -> u64| self.words.iter().map(|w| ink(w).count_ones()).sum();
        match color {
            TriColor::Black => sum(|word| word.black),
            TriColor::Red => sum(|word| word.red),
            TriColor::White => {
                self.size.width * self.size.height - sum(|word| word.black | word.red)
            }
        }
    }
}

// A failed assertion should not print a megabyte.
impl fmt::Debug for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Glass")
            .field("size", &self.size)
            .field("black", &self.count(TriColor::Black))
            .field("red", &self.count(TriColor::Red))
            .finish_non_exhaustive()
    }
}

impl OriginDimensions for Glass {
    fn size(&self) -> Size {
        self.size
    }
}

impl ImageDrawable for Glass {
    type Color = TriColor;

    fn draw<D: DrawTarget<Color = TriColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        target.fill_contiguous(&self.bounding_box(), self.pixels())
    }

    fn draw_sub_image<D: DrawTarget<Color = TriColor>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        let colors = area.points().map(|at| self.pixel(at).unwrap_or_default());
        target.fill_contiguous(&Rectangle::new(Point::zero(), area.size), colors)
    }
}

// On the reference, so that `glass.draw(..)` is not ambiguous when both traits are in scope.
impl Drawable for &Glass {
    type Color = TriColor;
    type Output = ();

    fn draw<D: DrawTarget<Color = TriColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        ImageDrawable::draw(*self, target)
    }
}
