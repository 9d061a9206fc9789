//! Between the user's coordinates and the panel's.

use embedded_graphics::geometry::{Point, Size};
use embedded_graphics::primitives::Rectangle;

use crate::frame::storage::geometry::{Geometry, Window};

/// The clockwise rotation of your drawing on the panel.
///
/// Set it with [`Display::set_rotation`](crate::Display::set_rotation). At 90 and 270 degrees, the
/// width and the height are swapped.
#[doc(alias = "DisplayRotation", alias = "orientation")]
#[doc(alias = "landscape", alias = "portrait")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// No rotation. The origin is at the panel's top left corner.
    #[default]
    Deg0,
    /// 90 degrees. The origin is at the panel's top right corner.
    Deg90,
    /// 180 degrees. The origin is at the panel's bottom right corner.
    Deg180,
    /// 270 degrees. The origin is at the panel's bottom left corner.
    Deg270,
}

/// The mirroring of your drawing.
///
/// Set it with [`Display::set_mirror`](crate::Display::set_mirror). The directions are those of the
/// rotated image, as its viewer sees them.
#[doc(alias = "flip")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Mirror {
    /// No mirroring.
    #[default]
    None,
    /// Left and right are swapped.
    Horizontal,
    /// Top and bottom are swapped.
    Vertical,
}

const SWAPS: u8 = 1;
const REVERSES_X: u8 = 2;
const REVERSES_Y: u8 = 4;

/// One of the eight ways that the user's axes can lie on the panel's. Upright is zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Orientation(u8);

impl Orientation {
    pub const UPRIGHT: Self = Self(0);
    pub(in crate::frame) const ALL: [Self; 8] = [
        Self(0),
        Self(1),
        Self(2),
        Self(3),
        Self(4),
        Self(5),
        Self(6),
        Self(7),
    ];

    pub(in crate::frame) const fn new(rotation: Rotation, mirror: Mirror) -> Self {
        let turn: u8 = match rotation {
            Rotation::Deg0 => 0,
            Rotation::Deg90 => SWAPS | REVERSES_Y,
            Rotation::Deg180 => REVERSES_X | REVERSES_Y,
            Rotation::Deg270 => SWAPS | REVERSES_X,
        };
        let flip: u8 = match mirror {
            Mirror::None => 0,
            Mirror::Horizontal => REVERSES_X,
            Mirror::Vertical => REVERSES_Y,
        };
        Self(turn ^ flip)
    }

    /// Whether the user's x runs down the panel.
    #[inline(always)]
    pub const fn swaps(self) -> bool {
        self.0 & SWAPS != 0
    }

    /// A pair for the user's x and y as one for the panel's, or the other way round.
    #[inline(always)]
    pub(in crate::frame) fn swap<T>(self, x: T, y: T) -> (T, T) {
        if self.swaps() { (y, x) } else { (x, y) }
    }

    /// Whether the user's x, and the user's y, run against the panel's axes.
    #[inline(always)]
    pub const fn reverses(self) -> (bool, bool) {
        (self.0 & REVERSES_X != 0, self.0 & REVERSES_Y != 0)
    }

    /// The panel's column and row. One is out of range if `point` is off the panel.
    #[inline(always)]
    pub(in crate::frame) fn to_panel(self, geometry: Geometry, point: Point) -> (usize, usize) {
        let (x, y) = (point.x as u32, point.y as u32);
        let from_right = |x: u32| (geometry.width as u32 - 1).wrapping_sub(x);
        let from_bottom = |y: u32| (geometry.height as u32 - 1).wrapping_sub(y);
        // One jump needs fewer registers than arithmetic that suits every orientation.
        let (x, y): (u32, u32) = match self.0 & (SWAPS | REVERSES_X | REVERSES_Y) {
            0b000 => (x, y),
            0b010 => (from_right(x), y),
            0b100 => (x, from_bottom(y)),
            0b110 => (from_right(x), from_bottom(y)),
            0b001 => (y, x),
            0b011 => (y, from_bottom(x)),
            0b101 => (from_right(y), x),
            _ => (from_right(y), from_bottom(x)),
        };
        (x as usize, y as usize)
    }

    /// The size that the user draws on.
    #[inline(always)]
    pub const fn size(self, geometry: Geometry) -> Size {
        let (width, height) = (geometry.width as u32, geometry.height as u32);
        if self.swaps() {
            Size::new(height, width)
        } else {
            Size::new(width, height)
        }
    }

    /// Where `window` lies in the user's coordinates.
    #[inline]
    pub fn to_user(self, geometry: Geometry, window: &Window) -> Rectangle {
        let right: u32 = (u32::from(window.columns.end) * 8).min(geometry.width as u32);
        let across: (u32, u32) = (u32::from(window.columns.start) * 8, right);
        let down: (u32, u32) = (window.rows.start.into(), window.rows.end.into());
        let (x, y) = self.swap(across, down);
        let size: Size = self.size(geometry);
        let (reverse_x, reverse_y) = self.reverses();
        let left: u32 = if reverse_x { size.width - x.1 } else { x.0 };
        let top: u32 = if reverse_y { size.height - y.1 } else { y.0 };
        Rectangle::new(
            Point::new(left as i32, top as i32),
            Size::new(x.1 - x.0, y.1 - y.0),
        )
    }
}
