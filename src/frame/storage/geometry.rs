//! Sizes of planes and tiles, and rectangles in their units. All of it is at rotation 0.

use core::ops::Range;

use super::packing::Packing;
use crate::color::Inks;
use crate::panel::Spec;

/// The bytes across a tile: 32 pixels.
pub(crate) const TILE_BYTES: usize = 4;
/// The rows down a tile.
pub(crate) const TILE_ROWS: usize = 16;
/// No panel has more.
pub(crate) const MAX_TILE_COLUMNS: usize = 64;

/// The shape of a panel's frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Geometry {
    pub width: usize,
    pub height: usize,
    pub inks: Inks,
}

impl Geometry {
    #[inline(always)]
    pub const fn of(spec: &Spec) -> Self {
        Self {
            width: spec.size.width as usize,
            height: spec.size.height as usize,
            inks: spec.inks,
        }
    }

    #[inline(always)]
    pub(in crate::frame) const fn packing(self) -> Packing {
        Packing::of(self.inks)
    }

    #[inline(always)]
    pub const fn planes(self) -> usize {
        self.inks.planes()
    }

    /// The bytes in one row of one plane.
    #[inline(always)]
    pub const fn stride(self) -> usize {
        self.width.div_ceil(8)
    }

    /// The bytes in one row of all planes.
    #[inline(always)]
    pub const fn row_len(self) -> usize {
        self.stride() * self.planes()
    }

    #[inline(always)]
    pub const fn pixels_len(self) -> usize {
        self.row_len() * self.height
    }

    #[inline(always)]
    pub const fn tile_columns(self) -> usize {
        self.stride().div_ceil(TILE_BYTES)
    }

    #[inline(always)]
    pub const fn tile_rows(self) -> usize {
        self.height.div_ceil(TILE_ROWS)
    }

    pub const fn all_tiles(self) -> Tiles {
        Tiles {
            left: 0,
            top: 0,
            right: self.tile_columns() as u8,
            bottom: self.tile_rows() as u8,
        }
    }

    /// The bytes and rows of `tiles`.
    pub fn exact_window(self, tiles: Tiles) -> Window {
        let column = |tile: u8| (usize::from(tile) * TILE_BYTES).min(self.stride()) as u16;
        let row = |tile: u8| (usize::from(tile) * TILE_ROWS).min(self.height) as u16;
        Window {
            columns: column(tiles.left)..column(tiles.right),
            rows: row(tiles.top)..row(tiles.bottom),
        }
    }

    /// Like `exact_window`, but a sliver at the edge grows inwards to two bytes and two rows, since
    /// UltraChip controllers want a window's end to be past its start.
    pub fn window(self, tiles: Tiles) -> Window {
        self.exact_window(tiles).widened()
    }
}

/// A rectangle of tiles. `right` and `bottom` are just outside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(4))]
pub(crate) struct Tiles {
    pub left: u8,
    pub top: u8,
    pub right: u8,
    pub bottom: u8,
}

impl Tiles {
    pub fn count(self) -> i32 {
        i32::from(self.right - self.left) * i32::from(self.bottom - self.top)
    }

    /// The smallest rectangle that holds both.
    pub fn enclose(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }
}

/// A rectangle of byte columns and rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Window {
    pub columns: Range<u16>,
    pub rows: Range<u16>,
}

impl Window {
    /// With at least two bytes and two rows, by growing towards the origin.
    pub fn widened(self) -> Self {
        let widen = |range: Range<u16>| range.start.min(range.end.saturating_sub(2))..range.end;
        Self {
            columns: widen(self.columns),
            rows: widen(self.rows),
        }
    }

    /// What lies within `columns`, if anything.
    pub fn within(&self, columns: Range<u16>) -> Option<Self> {
        let columns = self.columns.start.max(columns.start)..self.columns.end.min(columns.end);
        let rows = self.rows.clone();
        (!columns.is_empty()).then_some(Self { columns, rows })
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        let meet = |a: &Range<u16>, b: &Range<u16>| -> bool { a.start < b.end && b.start < a.end };
        meet(&self.columns, &other.columns) && meet(&self.rows, &other.rows)
    }
}

impl Spec {
    /// Returns the buffer length, in bytes, that a [`Frame`](crate::Frame) or a
    /// [`Display`](crate::Display) needs for this panel.
    ///
    /// The buffer holds the pixels and the tile hashes.
    #[doc(alias = "buffer_size")]
    pub const fn buffer_len(&self) -> usize {
        Geometry::of(self).pixels_len() + self.fingerprints_len()
    }

    /// Returns the buffer length, in bytes, that [`Bands::new`](crate::Bands::new) needs for a band
    /// of `rows` rows.
    ///
    /// These are the panel's own rows, at rotation 0.
    pub const fn band_len(&self, rows: usize) -> usize {
        Geometry::of(self).row_len().saturating_mul(rows)
    }

    /// Returns the buffer length, in bytes, that
    /// [`Bands::with_fingerprints`](crate::Bands::with_fingerprints) needs for the tile hashes.
    ///
    /// Each tile of 32x16 pixels takes four bytes.
    pub const fn fingerprints_len(&self) -> usize {
        let geometry: Geometry = Geometry::of(self);
        geometry.tile_columns() * geometry.tile_rows() * size_of::<u32>()
    }
}
