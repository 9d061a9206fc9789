//! Finding the tiles that differ from what the glass shows.

use super::fingerprint;
use super::geometry::{Geometry, MAX_TILE_COLUMNS, Tiles};
use super::rows::Rows;
use super::touched::Touched;

/// A fingerprint for each tile, little-endian, row by row. It is empty where there is no RAM
/// for one, and then every tile counts as changed.
#[derive(Debug)]
pub(crate) enum Table<'a> {
    Compare(&'a [u8]),
    /// Also stores the new fingerprints.
    Replace(&'a mut [u8]),
}

impl Table<'_> {
    fn differs(&mut self, tile: usize, print: [u8; 4]) -> bool {
        match self {
            Self::Compare(bytes) => bytes.as_chunks().0.get(tile) != Some(&print),
            Self::Replace(bytes) => match bytes.as_chunks_mut().0.get_mut(tile) {
                Some(old) => core::mem::replace(old, print) != print,
                None => true,
            },
        }
    }
}

/// A picture to flush, with what is kept about the one before.
pub(crate) struct Picture<'a, R> {
    pub rows: R,
    pub table: &'a mut [u8],
    pub touched: &'a mut Touched,
}

/// Calls `changed` with each run of touched tiles that differ from `table`.
///
/// If every tile is touched, the result is the fingerprint of the whole picture: the checksum of
/// its table.
pub(crate) fn scan(
    rows: &mut dyn Rows,
    geometry: Geometry,
    touched: Touched,
    mut table: Table<'_>,
    changed: &mut dyn FnMut(Tiles),
) -> u32 {
    let mut whole: u32 = fingerprint::START;
    let mut prints: [u32; MAX_TILE_COLUMNS] = [0; MAX_TILE_COLUMNS];
    let across: usize = geometry.tile_columns();
    for tile_row in 0..geometry.tile_rows() {
        let columns: u32 = touched.columns(tile_row);
        if columns == 0 {
            continue;
        }
        fingerprint::of_tile_row(rows, geometry, tile_row, columns, &mut prints);
        let mut left: usize = 0;
        // One step past the last tile ends a run that reaches the edge.
        for column in 0..across + 1 {
            if column < across && columns >> column & 1 != 0 {
                let print: [u8; 4] = prints[column % MAX_TILE_COLUMNS].to_le_bytes();
                whole = fingerprint::extend(whole, &print);
                if table.differs(tile_row * across + column, print) {
                    continue;
                }
            }
            if left < column {
                changed(Tiles {
                    left: left as u8,
                    top: tile_row as u8,
                    right: column as u8,
                    bottom: tile_row as u8 + 1,
                });
            }
            left = column + 1;
        }
    }
    whole
}
