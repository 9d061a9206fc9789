//! Words of 32 pixels, the leftmost in the high bit.

/// Whether the machine has 64-bit loads and stores at any alignment. Where it has not, they
/// compile to slower code than a loop over bytes.
pub(super) const WIDE: bool = cfg!(target_pointer_width = "64");

pub(super) const WORD: usize = u32::BITS as usize;

/// The low half of each pair of bits, of each nibble and of each byte.
const LOW_HALVES: [u32; 3] = [0x5555_5555, 0x3333_3333, 0x0f0f_0f0f];

/// Transposes squares of four or eight pixels, which lie side by side in `N` rows.
///
/// Afterwards, the `N` bits that word `i` has in a square are that square's column `i`.
#[inline(always)]
pub(super) fn transpose<const N: usize>(rows: &mut [u32; N]) {
    // Written out, because builds for size would keep loops and the rows in memory.
    macro_rules! exchange {
        ($stage:literal: $($upper:literal)*) => {$({
            let distance: usize = 1 << $stage;
            let lower: usize = $upper + distance;
            if lower < N {
                let differ: u32 = (rows[$upper] ^ rows[lower] >> distance) & LOW_HALVES[$stage];
                rows[$upper] ^= differ;
                rows[lower] ^= differ << distance;
            }
        })*};
    }
    exchange!(0: 0 2 4 6);
    exchange!(1: 0 1 4 5);
    exchange!(2: 0 1 2 3);
}

/// Moves each nibble to the low half of a byte of its own.
#[inline(always)]
pub(super) fn nibbles_to_bytes(word: u32) -> u64 {
    let mut wide: u64 = word.into();
    wide = (wide | wide << 16) & 0x0000_ffff_0000_ffff;
    wide = (wide | wide << 8) & 0x00ff_00ff_00ff_00ff;
    (wide | wide << 4) & 0x0f0f_0f0f_0f0f_0f0f
}

/// The word at byte `index`. Outside `bytes` it is clear.
#[inline(always)]
pub(super) fn word_at(bytes: &[u8], index: usize) -> u32 {
    match bytes.get(index..).and_then(<[u8]>::first_chunk) {
        Some(&word) => u32::from_be_bytes(word),
        None => word_at_edge(bytes, index),
    }
}

#[cold]
#[inline(never)]
fn word_at_edge(bytes: &[u8], index: usize) -> u32 {
    (0..size_of::<u32>()).fold(0, |word: u32, next: usize| {
        word << 8 | u32::from(byte_at(bytes, index.wrapping_add(next)))
    })
}

/// The word from pixel `first`, which may lie left of the row.
#[inline(always)]
pub(super) fn word_from(row: &[u8], first: isize) -> u32 {
    let (index, skipped) = ((first >> 3) as usize, first & 7);
    let last: u32 = byte_at(row, index.wrapping_add(size_of::<u32>())).into();
    word_at(row, index) << skipped | (last << skipped) >> 8
}

#[inline(always)]
pub(super) fn byte_at(bytes: &[u8], index: usize) -> u8 {
    bytes.get(index).copied().unwrap_or(0)
}
