//! Between the user's coordinates and the panel's.

use embedded_graphics::geometry::{Point, Size};
use embedded_graphics::primitives::Rectangle;

use super::geometry::{Geometry, Window};

/// How far what is drawn turns clockwise on the glass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// The panel's own orientation.
    #[default]
    Deg0,
    /// The origin is at the panel's top right corner.
    Deg90,
    /// The origin is at the panel's bottom right corner.
    Deg180,
    /// The origin is at the panel's bottom left corner.
    Deg270,
}

/// A flip of what is drawn, as the viewer of the rotated picture sees it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Mirror {
    /// No flip.
    #[default]
    None,
    /// Left and right change places.
    Horizontal,
    /// Top and bottom change places.
    Vertical,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Orientation {
    pub rotation: Rotation,
    pub mirror: Mirror,
}

impl Orientation {
    pub const UPRIGHT: Self = Self {
        rotation: Rotation::Deg0,
        mirror: Mirror::None,
    };

    /// Whether the user's x runs down the panel.
    #[inline(always)]
    pub const fn swaps(self) -> bool {
        matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270)
    }

    /// A pair for the user's x and y as one for the panel's, or the other way round.
    #[inline(always)]
    pub(super) fn swap<T>(self, x: T, y: T) -> (T, T) {
        if self.swaps() { (y, x) } else { (x, y) }
    }

    /// Whether the user's x, and the user's y, run against the panel's axes.
    #[inline(always)]
    pub const fn reverses(self) -> (bool, bool) {
        let x: bool = matches!(self.rotation, Rotation::Deg180 | Rotation::Deg270);
        let y: bool = matches!(self.rotation, Rotation::Deg90 | Rotation::Deg180);
        (
            x ^ matches!(self.mirror, Mirror::Horizontal),
            y ^ matches!(self.mirror, Mirror::Vertical),
        )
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
