//! Floyd-Steinberg error diffusion in one row of memory.

use core::fmt;

use embedded_graphics::geometry::Point;
use embedded_graphics::primitives::Rectangle;

/// A pixel's error, or in sixteenths the sum that is carried to one. The default is none.
///
/// An error is at most 255 in size, and a sum has sixteen parts, so it fits 16 bits.
pub(super) trait Owed: Copy + Default {
    fn plus(self, sixteenths: i16, error: Self) -> Self;
}

#[derive(Debug)]
pub(super) struct Diffusion<'a, E> {
    /// Left of the current pixel it holds the next row's error, from there on this row's.
    row: &'a mut [E],
    left: i32,
    /// The point to the right of the last pixel, which gets a part of that pixel's error.
    next: Point,
    last_error: E,
}

impl<'a, E: Owed> Diffusion<'a, E> {
    pub fn new(bounds: Rectangle, row: &'a mut [E]) -> Result<Self, DitherError> {
        let (needed, given) = (bounds.size.width as usize, row.len());
        let row = (row.get_mut(..needed)).ok_or(DitherError::RowTooShort { needed, given })?;
        row.fill(E::default());
        Ok(Self {
            row,
            left: bounds.top_left.x,
            next: bounds.top_left,
            last_error: E::default(),
        })
    }

    /// Calls `pick` with the error that is carried to `at`, and spreads the new error that it
    /// returns. Returns `None` if `at` is outside the row.
    #[inline(always)]
    pub fn pass<T>(&mut self, at: Point, pick: impl FnOnce(E) -> (T, E)) -> Option<T> {
        let column = usize::try_from(at.x.checked_sub(self.left)?).ok()?;
        let (before, [here, ..]) = self.row.split_at_mut_checked(column)? else {
            return None;
        };
        let follows = at == self.next;
        let from_left = if follows {
            self.last_error
        } else {
            E::default()
        };
        let (ink, error) = pick(here.plus(7, from_left));

        *here = (E::default().plus(5, error)).plus(1, from_left);
        if let (true, [.., left]) = (follows, before) {
            *left = left.plus(3, error);
        }
        (self.next, self.last_error) = (Point::new(at.x.wrapping_add(1), at.y), error);
        Some(ink)
    }
}

/// An error from [`Dither::diffusion`](super::Dither::diffusion) or
/// [`InkDither::diffusion`](super::InkDither::diffusion).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DitherError {
    /// The `row` buffer has fewer entries than the target has columns.
    #[non_exhaustive]
    RowTooShort {
        /// The number of entries needed, which is the target's width.
        needed: usize,
        /// The number of entries that `row` has.
        given: usize,
    },
}

impl fmt::Display for DitherError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::RowTooShort { needed, given } = self;
        write!(
            f,
            "the row buffer has {given} entries and the target is {needed} pixels wide; pass \
             `[Carry::ZERO; {needed}]` to `Dither`, or `[InkCarry::ZERO; {needed}]` to `InkDither`"
        )
    }
}

impl core::error::Error for DitherError {}
