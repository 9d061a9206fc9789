//! From the user's coordinates to places in a buffer, with clipping.

use core::ops::Range;

use embedded_graphics::geometry::{Point, Size};
use embedded_graphics::primitives::Rectangle;

use super::orientation::Orientation;
use crate::color::Ink;
use crate::frame::storage::geometry::Geometry;
use crate::frame::storage::packing::ink_in_byte;

/// Which rows of which panel a buffer holds, and how the user sees them.
#[derive(Clone, Copy, Debug)]
pub(in crate::frame) struct View {
    pub geometry: Geometry,
    pub orientation: Orientation,
    pub top: usize,
    pub rows: usize,
    /// The user's x and y, unless they are the panel's. They span all of `rows`.
    pub region: Option<(Axis, Axis)>,
}

/// The visible part of one of the user's axes.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::frame) struct Axis {
    pub first: i32,
    pub count: usize,
    pub reversed: bool,
    /// The columns of the buffer that lie left of it.
    pub margin: usize,
}

/// The visible part of a run along an [`Axis`].
#[derive(Clone, Copy, Debug)]
pub(in crate::frame) struct Cut {
    /// The pixels of the run that come before it.
    pub hidden: u32,
    /// Counted from the axis's first pixel.
    pub start: usize,
    pub len: usize,
}

impl Axis {
    /// The visible part of `len` pixels from `start`, if there is any.
    #[inline(always)]
    pub fn cut(self, start: i32, len: u32) -> Option<Cut> {
        let distance: u32 = start.wrapping_sub(self.first) as u32;
        let (hidden, start) = if start < self.first {
            (distance.wrapping_neg(), 0)
        } else {
            (0, distance)
        };
        let count: u32 = self.count as u32;
        if hidden >= len || start >= count {
            return None;
        }
        Some(Cut {
            hidden,
            start: start as usize,
            len: (len - hidden).min(count - start) as usize,
        })
    }

    /// The columns or rows of the buffer under `cut`.
    #[inline(always)]
    pub fn in_buffer(self, cut: Cut) -> Range<usize> {
        let start: usize = if self.reversed {
            self.count - cut.start - cut.len
        } else {
            cut.start
        };
        self.margin + start..self.margin + start + cut.len
    }

    /// The axis of `len` pixels from `start`, counted from there, if any of them is visible.
    #[inline]
    pub fn part(self, start: i32, len: u32) -> Option<Self> {
        let cut = self.cut(start, len.min(i32::MAX as u32))?;
        Some(Self {
            first: cut.hidden as i32,
            count: cut.len,
            reversed: self.reversed,
            margin: self.in_buffer(cut).start,
        })
    }
}

/// A pixel's place is its number in the buffer, padding included. In every orientation it is a
/// linear function of the user's coordinates, so finding it takes no branch. A step backwards is
/// stored in two's complement.
#[derive(Clone, Copy, Debug)]
pub(in crate::frame) struct Places {
    origin: usize,
    pub step_x: usize,
    pub step_y: usize,
}

impl Places {
    /// The same, counted from `x` and `y`.
    #[cfg(feature = "u8g2")]
    #[inline(always)]
    pub fn moved(self, x: usize, y: usize) -> Self {
        let origin = self.of(x, y);
        Self { origin, ..self }
    }

    /// `x` and `y` count from the first visible pixel.
    #[inline(always)]
    pub fn of(self, x: usize, y: usize) -> usize {
        self.origin
            .wrapping_add(x.wrapping_mul(self.step_x))
            .wrapping_add(y.wrapping_mul(self.step_y))
    }
}

impl View {
    /// The first `rows` rows.
    #[inline(always)]
    pub const fn new(geometry: Geometry, orientation: Orientation, rows: usize) -> Self {
        Self {
            geometry,
            orientation,
            top: 0,
            rows,
            region: None,
        }
    }

    /// The user's x and y.
    #[inline(always)]
    pub fn axes(self) -> (Axis, Axis) {
        if let Some(axes) = self.region {
            return axes;
        }
        let across = |reversed: bool| Axis {
            first: 0,
            count: self.geometry.width,
            reversed,
            margin: 0,
        };
        let below: usize = self.geometry.height - self.rows - self.top;
        let down = |reversed: bool| Axis {
            first: if reversed { below } else { self.top } as i32,
            count: self.rows,
            reversed,
            margin: 0,
        };
        let (reverse_x, reverse_y) = self.orientation.reverses();
        if self.orientation.swaps() {
            (down(reverse_x), across(reverse_y))
        } else {
            (across(reverse_x), down(reverse_y))
        }
    }

    #[inline(always)]
    pub fn places(self) -> Places {
        let (x, y) = self.axes();
        let pitch: usize = self.geometry.stride() * 8;
        let (mut step_x, mut step_y) = self.orientation.swap(1, pitch);
        let mut origin: usize = x.margin + y.margin;
        if x.reversed {
            origin += (x.count - 1) * step_x;
            step_x = step_x.wrapping_neg();
        }
        if y.reversed {
            origin += (y.count - 1) * step_y;
            step_y = step_y.wrapping_neg();
        }
        Places {
            origin,
            step_x,
            step_y,
        }
    }

    /// The part of the user's image that the buffer holds.
    #[inline]
    pub fn visible(self) -> Rectangle {
        let (x, y) = self.axes();
        Rectangle::new(
            Point::new(x.first, y.first),
            Size::new(x.count as u32, y.count as u32),
        )
    }

    /// The visible part of `area` along the user's x and y.
    #[inline(always)]
    pub fn cut(self, area: &Rectangle) -> Option<(Cut, Cut)> {
        let (x, y) = self.axes();
        Some((
            x.cut(area.top_left.x, area.size.width)?,
            y.cut(area.top_left.y, area.size.height)?,
        ))
    }

    /// The place of `point`, if it is visible.
    #[inline(always)]
    pub fn place(self, point: Point) -> Option<usize> {
        let (x, y) = self.cut(&Rectangle::new(point, Size::new(1, 1)))?;
        Some(self.places().of(x.start, y.start))
    }

    /// The ink at `point`, if `pixels` hold it.
    #[inline]
    pub fn ink(self, pixels: &[u8], point: Point) -> Option<Ink> {
        let place = self.place(point)?;
        let byte = *pixels.get(self.geometry.packing().index(place))?;
        Some(ink_in_byte(self.geometry.inks, byte, place))
    }

    /// The columns and rows of the buffer under two cuts.
    #[inline(always)]
    pub fn in_buffer(self, x: Cut, y: Cut) -> (Range<usize>, Range<usize>) {
        let axes: (Axis, Axis) = self.axes();
        self.orientation
            .swap(axes.0.in_buffer(x), axes.1.in_buffer(y))
    }
}
