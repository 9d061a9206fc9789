//! Drawing into a whole frame or a band of it.
//!
//! The methods are inlined into those of the frame and the band, where a panel's sizes are
//! constants.

use core::ops::Range;

use embedded_graphics::Pixel;
use embedded_graphics::primitives::Rectangle;

use super::bits::WIDE;
use super::orientation::Orientation;
use super::paint::Paint;
use super::view::View;
use crate::frame::damage::touched::Marks;
use crate::frame::storage::geometry::Geometry;
use crate::frame::storage::packing::{Packing, paint};

/// A buffer to draw into. Bits past the panel's width stay clear, so that equal images have equal
/// tile hashes. Other crates cannot name it.
#[allow(missing_debug_implementations, reason = "users never hold one")]
pub struct Canvas<'a> {
    pub(in crate::frame) view: View,
    pub(in crate::frame) pixels: &'a mut [u8],
    /// None if all of it counts as touched.
    pub(in crate::frame) marks: Option<&'a mut Marks>,
}

impl Canvas<'_> {
    /// One on which nothing shows.
    #[inline(always)]
    pub(super) fn empty(geometry: Geometry) -> Self {
        Self {
            view: View {
                region: Some(Default::default()),
                ..View::new(geometry, Orientation::UPRIGHT, 0)
            },
            pixels: &mut [],
            marks: None,
        }
    }

    /// What lies within `area`, with the origin at its corner.
    #[inline(always)]
    pub(super) fn within(mut self, area: &Rectangle) -> Self {
        let (view, Rectangle { top_left, size }) = (self.view, *area);
        let (x, y) = view.axes();
        let (Some(x), Some(y)) = (
            x.part(top_left.x, size.width),
            y.part(top_left.y, size.height),
        ) else {
            return Self::empty(view.geometry);
        };
        let (across, mut down) = view.orientation.swap(x, y);
        let rows = down.margin..down.margin + down.count;
        down.margin = 0;
        self.mark(&(across.margin..across.margin + across.count), &rows);
        let row_len = view.geometry.row_len();
        Self {
            view: View {
                rows: rows.len(),
                region: Some(view.orientation.swap(across, down)),
                ..view
            },
            pixels: (self
                .pixels
                .get_mut(rows.start * row_len..rows.end * row_len))
            .unwrap_or_default(),
            marks: None,
        }
    }

    /// Notes that these columns and rows of the buffer are drawn on.
    #[inline(always)]
    pub(super) fn mark(&mut self, columns: &Range<usize>, rows: &Range<usize>) {
        if let Some(marks) = &mut self.marks {
            marks.rectangle(columns, rows);
        }
    }

    #[inline(always)]
    pub(in crate::frame) fn clear(&mut self, color: impl Paint) {
        if self.view.region.is_some() {
            return self.fill_solid(&self.view.visible(), color);
        }
        let geometry = self.view.geometry;
        let packing: Packing = geometry.packing();
        if let Some(marks) = &mut self.marks {
            marks.everything();
        }
        self.pixels.fill(color.byte(geometry.inks));
        if !geometry.width.is_multiple_of(8) {
            let mut mask: u8 = packing.mask_from(geometry.width);
            for first in packing.index(geometry.width)..geometry.row_len() {
                paint_column(self.pixels, first, geometry.row_len(), mask, 0);
                mask = u8::MAX;
            }
        }
    }

    #[inline(always)]
    pub(in crate::frame) fn fill_solid(&mut self, area: &Rectangle, color: impl Paint) {
        let Some((x, y)) = self.view.cut(area) else {
            return;
        };
        let geometry = self.view.geometry;
        let (packing, row_len) = (geometry.packing(), geometry.row_len());
        let (columns, rows) = self.view.in_buffer(x, y);
        self.mark(&columns, &rows);
        let Some(pixels) = self.pixels.get_mut(..rows.end * row_len) else {
            return;
        };
        let ink: u8 = color.byte(geometry.inks);
        let top: usize = rows.start * row_len;
        // `first..end` become the bytes that are wholly inside.
        let mut first: usize = top + packing.index(columns.start);
        let end: usize = top + packing.index(columns.end);
        let head: u8 = packing.mask_from(columns.start);
        let tail: u8 = !packing.mask_from(columns.end);
        if first == end {
            return paint_column(pixels, first, row_len, head & tail, ink);
        }
        if head != u8::MAX {
            paint_column(pixels, first, row_len, head, ink);
            first += 1;
        }
        if tail != 0 {
            paint_column(pixels, end, row_len, tail, ink);
        }
        fill_block(pixels, first, row_len, end - first, ink);
    }

    #[inline(always)]
    pub(in crate::frame) fn draw_iter(
        &mut self,
        pixels: impl IntoIterator<Item = Pixel<impl Paint>>,
    ) {
        let orientation: Orientation = self.view.orientation;
        if self.view.region.is_some() {
            pixels
                .into_iter()
                .for_each(|pixel| self.plot_in_region(pixel));
        } else if WIDE {
            // A desktop has room for a loop for each orientation.
            macro_rules! loop_for {
                ($($number:literal)*) => {$(
                    if orientation == const { Orientation::ALL[$number] } {
                        let plot = |pixel| self.plot(const { Orientation::ALL[$number] }, pixel);
                        return pixels.into_iter().for_each(plot);
                    }
                )*};
            }
            loop_for!(0 1 2 3 4 5 6 7);
        } else {
            pixels
                .into_iter()
                .for_each(|pixel| self.plot(orientation, pixel));
        }
    }

    #[inline(always)]
    fn plot_in_region(&mut self, Pixel(point, color): Pixel<impl Paint>) {
        let (geometry, packing) = (self.view.geometry, self.view.geometry.packing());
        if let Some(place) = self.view.place(point)
            && let Some(byte) = self.pixels.get_mut(packing.index(place))
        {
            paint(byte, packing.mask(place), color.byte(geometry.inks));
        }
    }

    #[inline(always)]
    fn plot(&mut self, orientation: Orientation, Pixel(point, color): Pixel<impl Paint>) {
        let (geometry, packing) = (self.view.geometry, self.view.geometry.packing());
        let (x, y) = orientation.to_panel(geometry, point);
        let y: usize = y.wrapping_sub(self.view.top);
        // On a desktop two tests side by side are merged into slower code, so the mark parts them.
        if y < self.view.rows && (WIDE || x < geometry.width) {
            if let Some(marks) = &mut self.marks {
                marks.pixel(y, color.mark());
            }
            if x < geometry.width
                && let Some(byte) = self
                    .pixels
                    .get_mut(y * geometry.row_len() + packing.index(x))
            {
                paint(byte, packing.mask(x), color.byte(geometry.inks));
            } else if WIDE {
                rarely();
            }
        } else if WIDE {
            rarely();
        }
    }
}

/// Tells the compiler to lay a loop out for the other case.
#[cold]
#[inline(always)]
fn rarely() {}

/// Paints the byte at `index` and those below it. Out of line, its loop has a Cortex-M0's few
/// registers to itself, and takes seven instructions and not nine.
#[cfg_attr(target_pointer_width = "64", inline)]
#[cfg_attr(not(target_pointer_width = "64"), inline(never))]
fn paint_column(pixels: &mut [u8], mut index: usize, row_len: usize, mask: u8, ink: u8) {
    while WIDE && let Some(rows) = pixels.get_mut(index..index + 3 * row_len + 1) {
        for row in 0..4 {
            paint(&mut rows[row * row_len], mask, ink);
        }
        index += 4 * row_len;
    }
    while let Some(byte) = pixels.get_mut(index) {
        paint(byte, mask, ink);
        index += row_len;
    }
}

/// Fills `len` bytes from `index`, and those below them.
#[inline(always)]
fn fill_block(pixels: &mut [u8], mut index: usize, row_len: usize, len: usize, ink: u8) {
    // Two wide stores that overlap are several times faster than a call of `memset`.
    match len {
        0 => {}
        4..8 if WIDE => fill_ends::<4>(pixels, index, row_len, len, ink),
        8..16 if WIDE => fill_ends::<8>(pixels, index, row_len, len, ink),
        16..32 if WIDE => fill_ends::<16>(pixels, index, row_len, len, ink),
        32..=64 if WIDE => fill_ends::<32>(pixels, index, row_len, len, ink),
        _ => {
            while let Some(bytes) = pixels.get_mut(index..index + len) {
                bytes.fill(ink);
                index += row_len;
            }
        }
    }
}

/// [`fill_block`] for `N` to twice `N` bytes.
#[inline(always)]
fn fill_ends<const N: usize>(
    pixels: &mut [u8],
    mut index: usize,
    row_len: usize,
    len: usize,
    ink: u8,
) {
    while let Some(bytes) = pixels.get_mut(index..index + len) {
        if let Some(left) = bytes.first_chunk_mut() {
            *left = [ink; N];
        }
        if let Some(right) = bytes.last_chunk_mut() {
            *right = [ink; N];
        }
        index += row_len;
    }
}

/// Implements `DrawTarget` for a type with a `canvas` method.
macro_rules! draw_on_canvas {
    () => {
        type Color = $crate::color::TriColor;
        type Error = core::convert::Infallible;

        #[inline(never)]
        fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
        where
            I: IntoIterator<Item = embedded_graphics::Pixel<Self::Color>>,
        {
            self.canvas().draw_iter(pixels);
            Ok(())
        }

        #[inline]
        fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Self::Error>
        where
            I: IntoIterator<Item = Self::Color>,
        {
            self.canvas().fill_contiguous(area, colors);
            Ok(())
        }

        #[inline]
        fn fill_solid(&mut self, area: &Rectangle, color: Self::Color) -> Result<(), Self::Error> {
            self.canvas().fill_solid(area, color);
            Ok(())
        }

        #[inline]
        fn clear(&mut self, color: Self::Color) -> Result<(), Self::Error> {
            self.canvas().clear(color);
            Ok(())
        }
    };
}
pub(in crate::frame) use draw_on_canvas;
