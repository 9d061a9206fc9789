//! Hashes an image while it is sent, so that a band is drawn only once.

use super::fingerprint::{PRINTS_AT_ONCE, WholePrint};
use super::scan::{Picture, TileHashes, scan_row};
use crate::frame::storage::geometry::{Geometry, TILE_ROWS};
use crate::frame::storage::rows::{Row, Rows};

/// An image's rows, which are hashed as they are read.
pub(crate) struct HashingRows<'a, R> {
    rows: &'a mut R,
    hashes: TileHashes<'a>,
    geometry: Geometry,
    whole: WholePrint,
    /// The first row that is not hashed yet, or `None` if all were hashed beforehand.
    next: Option<usize>,
}

impl<'a, R: Rows> HashingRows<'a, R> {
    pub fn new(picture: &'a mut Picture<'_, R>, geometry: Geometry, needs_hashing: bool) -> Self {
        Self {
            rows: &mut picture.rows,
            hashes: TileHashes::Replace(picture.hashes),
            geometry,
            whole: WholePrint::EMPTY,
            next: needs_hashing.then_some(0),
        }
    }

    /// The hash of the whole image, once the last row has been read. It is `None` if the tiles have
    /// hashes of their own.
    pub fn whole_hash(&self) -> Option<u32> {
        matches!(self.hashes, TileHashes::Replace([])).then_some(self.whole.value)
    }

    #[inline(never)]
    fn hash_from(&mut self, top: usize) {
        let tiles = (top / TILE_ROWS, 0..self.geometry.tile_columns());
        scan_row(
            self.rows,
            self.geometry,
            tiles,
            (&mut self.hashes, &mut self.whole),
            &mut [0; PRINTS_AT_ONCE],
            &mut |_| {},
        );
        self.next = Some(top + TILE_ROWS);
    }
}

impl<R: Rows> Rows for HashingRows<'_, R> {
    fn row(&mut self, y: usize) -> Row<'_> {
        while let Some(top) = self.next.filter(|&top| top <= y) {
            self.hash_from(top);
        }
        self.rows.row(y)
    }
}
