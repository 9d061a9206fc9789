//! Painting parts of one of the user's rows, where clipping is already settled.

use super::bits::{WORD, mirrored};
use super::canvas::Canvas;
use super::view::Places;
#[cfg(feature = "u8g2")]
use super::{paint::Paint, view::Cut};
use crate::frame::storage::packing::{Packing, paint};

/// One ink on a buffer. What falls above or below `pixels` is left out.
pub(super) struct Pen<'a> {
    pixels: &'a mut [u8],
    packing: Packing,
    ink: u8,
    pub places: Places,
}

impl<'a> Pen<'a> {
    /// The caller has marked what it will paint.
    #[inline(always)]
    pub fn new(Canvas { view, pixels, .. }: Canvas<'a>, ink: u8) -> Self {
        Self {
            pixels,
            packing: view.geometry.packing(),
            ink,
            places: view.places(),
        }
    }

    #[inline(always)]
    fn paint(&mut self, index: usize, mask: u8) {
        if let Some(byte) = self.pixels.get_mut(index) {
            paint(byte, mask, self.ink);
        }
    }

    /// A place above the buffer, and a step upwards, are negative.
    #[inline(always)]
    fn bytes(&self, places: usize) -> usize {
        (places as isize >> self.packing.shift()) as usize
    }

    #[inline(always)]
    fn goes_left(&self) -> bool {
        (self.places.step_x as isize) < 0
    }

    /// The pixels from `place` on whose bits are set, from the top, where the user's rows are the
    /// buffer's. At most the top 16 are set.
    #[inline(always)]
    pub fn bits_along(&mut self, mut place: usize, mut bits: u32) {
        if self.goes_left() {
            (place, bits) = (place.wrapping_sub(15), mirrored(bits) << 16);
        }
        let (mut index, per_byte) = (self.bytes(place), self.packing.per_byte());
        bits >>= self.packing.offset(place);
        while bits != 0 {
            self.paint(index, self.packing.spread(bits >> (WORD - per_byte)));
            (index, bits) = (index.wrapping_add(1), bits << per_byte);
        }
    }

    /// The same where they are its columns.
    #[inline(always)]
    pub fn bits_down(&mut self, place: usize, mut bits: u32) {
        let (mut index, mask) = (self.bytes(place), self.packing.mask(place));
        let step = self.bytes(self.places.step_x);
        while bits != 0 {
            if bits >> (WORD - 1) != 0 {
                self.paint(index, mask);
            }
            (index, bits) = (index.wrapping_add(step), bits << 1);
        }
    }
}

#[cfg(feature = "u8g2")]
impl<'a> Pen<'a> {
    /// For painting under two cuts, which it marks.
    #[inline(always)]
    pub fn over(mut canvas: Canvas<'a>, (x, y): (Cut, Cut), color: impl Paint) -> Self {
        let (view, (columns, rows)) = (canvas.view, canvas.view.in_buffer(x, y));
        canvas.mark(&columns, &rows);
        Self::new(canvas, color.byte(view.geometry.inks))
    }

    /// `len` pixels from `place` on, at least one, where the user's rows are the buffer's.
    #[inline(always)]
    pub fn span_along(&mut self, mut place: usize, len: usize) {
        if self.goes_left() {
            place = place.wrapping_sub(len - 1);
        }
        let (mut index, mut mask) = (self.bytes(place), self.packing.mask_from(place));
        let mut end = self.packing.offset(place) + len;
        while end >= self.packing.per_byte() {
            self.paint(index, mask);
            (index, mask) = (index.wrapping_add(1), u8::MAX);
            end -= self.packing.per_byte();
        }
        if end > 0 {
            self.paint(index, mask & !self.packing.mask_from(end));
        }
    }

    /// The same where they are its columns.
    #[inline(always)]
    pub fn span_down(&mut self, place: usize, len: usize) {
        let (index, step) = (self.bytes(place), self.bytes(self.places.step_x));
        column(
            self.pixels,
            (index, step),
            len,
            (self.packing.mask(place), self.ink),
        );
    }
}

/// This is apart from its caller, so that its loop has a Cortex-M0's few registers to itself.
#[cfg(feature = "u8g2")]
#[inline(never)]
fn column(pixels: &mut [u8], (mut index, step): (usize, usize), len: usize, (mask, ink): (u8, u8)) {
    for _ in 0..len {
        if let Some(byte) = pixels.get_mut(index) {
            paint(byte, mask, ink);
        }
        index = index.wrapping_add(step);
    }
}
