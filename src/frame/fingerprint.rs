//! CRC-32 fingerprints of tiles.
//!
//! Saved snapshots hold them, so their definition is part of that format: CRC-32/JAMCRC over the
//! tile's rows from the top, each as the bytes that [`packing`](super::packing) describes.

use crc::{CRC_32_JAMCRC, Crc};

use super::geometry::{Geometry, MAX_TILE_COLUMNS, TILE_BYTES, TILE_ROWS};
use super::rows::Rows;

// A tile's bytes arrive a few at a time, and a `Digest` for each tile column would cost more in
// calls and stack than the lookups themselves.
static TABLE: [u32; 256] = Crc::<u32>::new(&CRC_32_JAMCRC).table()[0];

pub(super) const START: u32 = CRC_32_JAMCRC.init;

#[inline(always)]
pub(super) fn extend(mut crc: u32, bytes: &[u8]) -> u32 {
    for &byte in bytes {
        crc = TABLE[usize::from(crc as u8 ^ byte)] ^ (crc >> 8);
    }
    crc
}

/// The CRC-32/JAMCRC of `bytes`.
pub(crate) fn checksum(bytes: &[u8]) -> u32 {
    extend(START, bytes)
}

/// The fingerprints of the tiles of one tile row whose bits are set in `columns`.
pub(super) fn of_tile_row(
    rows: &mut dyn Rows,
    geometry: Geometry,
    tile_row: usize,
    columns: u32,
    prints: &mut [u32; MAX_TILE_COLUMNS],
) {
    prints.fill(START);
    let tile_len: usize = TILE_BYTES * geometry.planes;
    let top: usize = tile_row * TILE_ROWS;
    for y in top..(top + TILE_ROWS).min(geometry.height) {
        let mut rest: &[u8] = rows.row(y).bytes;
        let mut wanted: u32 = columns;
        for print in prints.iter_mut() {
            let (tile, after) = rest.split_at_checked(tile_len).unwrap_or((rest, &[]));
            if wanted & 1 != 0 {
                *print = extend(*print, tile);
            }
            (rest, wanted) = (after, wanted >> 1);
            if wanted == 0 || rest.is_empty() {
                break;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_checksum_is_the_catalogued_one() {
        assert_eq!(checksum(b"123456789"), CRC_32_JAMCRC.check);
    }
}
