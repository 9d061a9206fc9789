//! Tile hashes, which are CRC-32 checksums.
//!
//! Saved snapshots hold them, so their definition is part of that format: CRC-32/JAMCRC over the
//! tile's rows from the top, each as the bytes that [`packing`](crate::frame::storage::packing)
//! describes.

use core::ops::Range;

use crc::{CRC_32_JAMCRC, Crc};

use crate::frame::storage::geometry::{Geometry, TILE_BYTES, TILE_ROWS};
use crate::frame::storage::rows::Rows;

// A tile's bytes arrive a few at a time, and a `Digest` for each tile column would cost more in
// calls and stack than the lookups themselves.
static TABLE: [u32; 256] = Crc::<u32>::new(&CRC_32_JAMCRC).table()[0];

/// A wider panel takes a second pass over its rows, which saves stack on all other panels.
pub(in crate::frame) const PRINTS_AT_ONCE: usize = 32;

pub(in crate::frame) const START: u32 = CRC_32_JAMCRC.init;

#[inline(always)]
fn step(crc: u32, byte: u8) -> u32 {
    TABLE[usize::from(crc as u8 ^ byte)] ^ (crc >> 8)
}

#[inline(never)]
pub(in crate::frame) fn extend(crc: u32, bytes: &[u8]) -> u32 {
    bytes
        .iter()
        .fold(crc, |crc: u32, &byte: &u8| step(crc, byte))
}

/// The CRC-32/JAMCRC of `bytes`.
pub(crate) fn checksum(bytes: &[u8]) -> u32 {
    extend(START, bytes)
}

/// The hash of a whole image, made from its tile hashes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WholePrint {
    /// Mixed by multiplication. In a CRC of CRCs, the same change one tile across and one row up
    /// cancels out.
    pub value: u32,
    /// That CRC, which snapshots of version 1 hold.
    checksum: u32,
}

impl WholePrint {
    pub(in crate::frame) const EMPTY: Self = Self {
        value: START,
        checksum: START,
    };

    pub fn of_table(table: &[u8]) -> Self {
        (table.as_chunks().0.iter()).fold(Self::EMPTY, |whole, &print| whole.with(print))
    }

    #[inline(always)]
    pub(in crate::frame) fn with(self, print: [u8; 4]) -> Self {
        let mixed = (self.value ^ u32::from_le_bytes(print)).wrapping_mul(0x9e37_79b1);
        Self {
            value: mixed.rotate_left(15),
            checksum: extend(self.checksum, &print),
        }
    }

    /// Whether `saved` is the hash of this image.
    pub fn matches(self, saved: u32) -> bool {
        saved == self.value || saved == self.checksum
    }
}

/// Writes the tile hashes of `columns` of one tile row to the start of `prints`.
pub(in crate::frame) fn of_tile_row(
    rows: &mut dyn Rows,
    geometry: Geometry,
    tile_row: usize,
    columns: Range<usize>,
    prints: &mut [u32; PRINTS_AT_ONCE],
) {
    prints.fill(START);
    // A tile's row has `1 << shift` groups of bytes.
    let shift: usize = geometry.planes() / 2;
    let tile_len: usize = TILE_BYTES * geometry.planes();
    let mut y: usize = tile_row * TILE_ROWS;
    while y < geometry.height && y / TILE_ROWS == tile_row {
        let row: &[u8] = rows.row(y).bytes;
        let row: &[u8] = &row[..row.len().min(columns.end * tile_len)];
        add_row(
            prints,
            &row[row.len().min(columns.start * tile_len)..],
            shift,
        );
        y += 1;
    }
}

/// This is apart from its caller, so that its loop has a Cortex-M0's few registers to itself.
#[inline(never)]
fn add_row(prints: &mut [u32; PRINTS_AT_ONCE], mut row: &[u8], shift: usize) {
    let mut group: usize = 0;
    loop {
        let print: &mut u32 = &mut prints[(group >> shift) % PRINTS_AT_ONCE];
        let &[a, b, c, d, ref rest @ ..] = row else {
            *print = extend(*print, row);
            return;
        };
        *print = step(step(step(step(*print, a), b), c), d);
        (row, group) = (rest, group + 1);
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
