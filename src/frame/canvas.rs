//! Drawing into planes: a whole frame or a band of it.

use core::ops::Range;

use embedded_graphics::Pixel;
use embedded_graphics::geometry::{Point, Size};
use embedded_graphics::primitives::Rectangle;

use super::geometry::{Geometry, Window};
use super::orientation::Orientation;
use super::rows::{Cell, Row};
use super::touched::Touched;
use crate::color::TriColor;

/// Which rows of which panel a buffer holds, and how the user sees them.
#[derive(Clone, Copy, Debug)]
pub(super) struct View {
    pub geometry: Geometry,
    pub orientation: Orientation,
    pub top: usize,
    pub rows: usize,
}

impl View {
    /// The part of the user's picture that the buffer holds.
    #[inline]
    pub fn visible(self) -> Rectangle {
        let window = Window {
            columns: 0..self.geometry.stride() as u16,
            rows: self.top as u16..(self.top + self.rows) as u16,
        };
        self.orientation.to_user(self.geometry, &window)
    }

    /// The columns and rows of the buffer under the visible part of `area`.
    #[inline]
    fn locate(self, area: &Rectangle) -> Option<(Range<usize>, Range<usize>)> {
        let visible: Rectangle = self.visible();
        let (reverse_x, reverse_y) = self.orientation.reverses();
        let axis = |start: i32, len: u32, first: i32, count: u32, reverse: bool| {
            let Range { start, end } = clip(start, len, first, count)?;
            let count: usize = count as usize;
            Some(if reverse {
                count - end..count - start
            } else {
                start..end
            })
        };
        let (at, size, first, count) = (area.top_left, area.size, visible.top_left, visible.size);
        let x: Range<usize> = axis(at.x, size.width, first.x, count.width, reverse_x)?;
        let y: Range<usize> = axis(at.y, size.height, first.y, count.height, reverse_y)?;
        Some(if self.orientation.swaps() {
            (y, x)
        } else {
            (x, y)
        })
    }

    pub fn pixel(self, pixels: &[u8], point: Point) -> Option<TriColor> {
        let (x, y) = self.locate(&Rectangle::new(point, Size::new(1, 1)))?;
        let cell: Cell = Row::of(pixels, self.geometry, self.rows, y.start).cell(x.start / 8);
        let bit: u8 = 0x80 >> (x.start % 8);
        Some(match (cell.black & bit, cell.red & bit) {
            (0, 0) => TriColor::White,
            (_, 0) => TriColor::Black,
            _ => TriColor::Red,
        })
    }
}

/// The part of `len` places from `start` that lies in the `count` from `first`, counted from
/// `first`.
#[inline]
fn clip(start: i32, len: u32, first: i32, count: u32) -> Option<Range<usize>> {
    let from: i64 = i64::from(start) - i64::from(first);
    let to: i64 = (from + i64::from(len)).min(count.into());
    let from: i64 = from.max(0);
    (from < to).then_some(from as usize..to as usize)
}

/// A buffer to draw into. Bits past the panel's width stay clear, so that equal pictures have
/// equal fingerprints.
pub(super) struct Canvas<'a> {
    pub view: View,
    pub pixels: &'a mut [u8],
    pub touched: &'a mut Touched,
}

impl Canvas<'_> {
    #[inline]
    fn ink(&self, color: TriColor) -> Cell {
        let has_red: bool = self.view.geometry.planes > 1;
        let (black, red) = match color {
            TriColor::White => (0, 0),
            TriColor::Red if has_red => (0, 0xff),
            _ => (0xff, 0),
        };
        Cell { black, red }
    }

    pub fn fill_solid(&mut self, area: &Rectangle, color: TriColor) {
        let Some((x, y)) = self.view.locate(area) else {
            return;
        };
        self.touched.mark(x.clone(), y.clone());
        let ink: Cell = self.ink(color);
        let stride: usize = self.view.geometry.stride();
        let (first, last) = (x.start / 8, (x.end - 1) / 8);
        let (head, tail) = (0xff_u8 >> (x.start % 8), 0xff_u8 << (7 - (x.end - 1) % 8));
        for (plane, ink) in [ink.black, ink.red]
            .into_iter()
            .enumerate()
            .take(self.view.geometry.planes)
        {
            for row in y.clone() {
                let start: usize = (plane * self.view.rows + row) * stride;
                match self.pixels.get_mut(start + first..start + last + 1) {
                    Some([only]) => *only ^= (*only ^ ink) & head & tail,
                    Some([left, middle @ .., right]) => {
                        *left ^= (*left ^ ink) & head;
                        middle.fill(ink);
                        *right ^= (*right ^ ink) & tail;
                    }
                    _ => {}
                }
            }
        }
    }

    pub fn clear(&mut self, color: TriColor) {
        self.fill_solid(&self.view.visible(), color);
    }

    pub fn draw_iter(&mut self, pixels: impl IntoIterator<Item = Pixel<TriColor>>) {
        for Pixel(point, color) in pixels {
            self.fill_solid(&Rectangle::new(point, Size::new(1, 1)), color);
        }
    }

    pub fn fill_contiguous(
        &mut self,
        area: &Rectangle,
        colors: impl IntoIterator<Item = TriColor>,
    ) {
        let mut colors = colors.into_iter();
        for y in 0..area.size.height {
            for x in 0..area.size.width {
                let Some(color) = colors.next() else { return };
                let (x, y) = (
                    area.top_left.x.saturating_add_unsigned(x),
                    area.top_left.y.saturating_add_unsigned(y),
                );
                self.draw_iter([Pixel(Point::new(x, y), color)]);
            }
        }
    }
}

/// Implements `DrawTarget` for a type with a `canvas` method.
macro_rules! draw_on_canvas {
    () => {
        type Color = $crate::color::TriColor;
        type Error = core::convert::Infallible;

        #[inline]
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
pub(super) use draw_on_canvas;
