//! CRC-32 fingerprints of tiles.
//!
//! Saved snapshots hold them, so their definition is part of that format: CRC-32/JAMCRC over the
//! tile's rows from the top, each as its black bytes and then its red bytes, a set bit being ink.

use crc::{CRC_32_JAMCRC, Crc};

use super::geometry::{Geometry, MAX_TILE_COLUMNS, TILE_BYTES, TILE_ROWS};
use super::rows::{Row, Rows};

// A tile's bytes arrive four at a time, and a `Digest` for each tile column would cost more in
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
    let top: usize = tile_row * TILE_ROWS;
    for y in top..(top + TILE_ROWS).min(geometry.height) {
        let row: Row<'_> = rows.row(y);
        for plane in [row.black, row.red] {
            let mut wanted: u32 = columns;
            for (bytes, print) in plane.chunks(TILE_BYTES).zip(prints.iter_mut()) {
                if wanted & 1 != 0 {
                    *print = extend(*print, bytes);
                }
                wanted >>= 1;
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
