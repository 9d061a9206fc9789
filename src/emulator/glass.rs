//! The image on the emulated panel.

use std::fmt;
use std::vec;
use std::vec::Vec;

use embedded_graphics::image::ImageDrawable;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::word::{WORD, Word};
use crate::color::{Ink, TriColor};
use crate::panel::Inks;

/// A copy of the image on the emulated panel, at rotation 0.
///
/// Get one from [`Emulator::glass`](super::Emulator::glass).
///
/// [`ink`](Self::ink) and [`inks`](Self::inks) return the exact [`Ink`] of a pixel. The other
/// methods reduce it to a [`TriColor`]: yellow and orange count as red, light grey counts as white,
/// and dark grey, green and blue count as black.
///
/// You can draw the image on another target, as a [`Drawable`] or through
/// [`Image`](embedded_graphics::image::Image).
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Glass {
    size: Size,
    /// The ink that plain red in the words means.
    third_ink: Ink,
    // No pixel has two inks and padding stays zero, so that equal images are equal words.
    words: Vec<Word>,
}

impl Glass {
    pub(super) fn white(size: Size, inks: Inks) -> Self {
        let words = size.width.div_ceil(WORD) as usize * size.height as usize;
        Self {
            size,
            third_ink: match inks {
                Inks::BlackWhiteYellow => Ink::Yellow,
                _ => Ink::Red,
            },
            words: vec![Word::default(); words],
        }
    }

    pub(super) fn row_mut(&mut self, y: u32) -> &mut [Word] {
        let stride = self.stride();
        &mut self.words[y as usize * stride..][..stride]
    }

    fn stride(&self) -> usize {
        self.size.width.div_ceil(WORD) as usize
    }

    /// Returns the width and height in pixels.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The word that holds the pixel at `point`, and the pixel's column.
    #[inline]
    fn place(&self, point: Point) -> Option<(&Word, u32)> {
        let (x, y) = (u32::try_from(point.x).ok()?, u32::try_from(point.y).ok()?);
        (x < self.size.width && y < self.size.height).then(|| {
            (
                &self.words[y as usize * self.stride() + (x / WORD) as usize],
                x,
            )
        })
    }

    fn places(&self) -> impl Iterator<Item = (&Word, u32)> {
        let width = self.size.width;
        self.words
            .chunks(self.stride().max(1))
            .flat_map(move |row| (0..width).map(move |x| (&row[(x / WORD) as usize], x)))
    }

    #[inline]
    fn ink_in(&self, (word, x): (&Word, u32)) -> Ink {
        match word.ink(x) {
            Ink::Red => self.third_ink,
            ink => ink,
        }
    }

    /// Returns the colour at `point`, or `None` if the point is outside the panel.
    #[inline]
    pub fn pixel(&self, point: Point) -> Option<TriColor> {
        self.place(point).map(|(word, x)| word.color(x))
    }

    /// Returns the colour of every pixel, row by row from the top left.
    pub fn pixels(&self) -> impl Iterator<Item = TriColor> + '_ {
        self.places().map(|(word, x)| word.color(x))
    }

    /// Returns the ink at `point`, or `None` if the point is outside the panel.
    #[inline]
    pub fn ink(&self, point: Point) -> Option<Ink> {
        self.place(point).map(|place| self.ink_in(place))
    }

    /// Returns the ink of every pixel, row by row from the top left.
    pub fn inks(&self) -> impl Iterator<Item = Ink> + '_ {
        self.places().map(|place| self.ink_in(place))
    }

    /// Returns the number of pixels that have this colour.
    pub fn count(&self, color: TriColor) -> u32 {
        let sum = |ink: fn(&Word) -> u64| self.words.iter().map(|w| ink(w).count_ones()).sum();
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
