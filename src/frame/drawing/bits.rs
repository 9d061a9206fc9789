//! Words of 32 pixels, the leftmost in the high bit.

/// Whether the machine has 64-bit loads and stores at any alignment. Where it has not, they
/// compile to slower code than a loop over bytes.
///
/// With `INKPLANE_NARROW` set at build time, a desktop takes a microcontroller's branches, so that
/// the tests can run those too.
pub(super) const WIDE: bool =
    cfg!(target_pointer_width = "64") && option_env!("INKPLANE_NARROW").is_none();

pub(super) const WORD: usize = u32::BITS as usize;

/// The low half of each pair of bits, of each nibble and of each byte.
const LOW_HALVES: [u32; 3] = [0x5555_5555, 0x3333_3333, 0x0f0f_0f0f];

/// Transposes the four squares of 8x8 bits that lie side by side in `rows`.
#[inline(always)]
pub(super) fn transpose(rows: &mut [u32; 8]) {
    // Written out, because builds for size would keep loops and the rows in memory.
    macro_rules! exchange {
        ($stage:literal: $($upper:literal)*) => {$({
            let distance: usize = 1 << $stage;
            let lower: usize = $upper + distance;
            let differ: u32 = (rows[$upper] ^ rows[lower] >> distance) & LOW_HALVES[$stage];
            rows[$upper] ^= differ;
            rows[lower] ^= differ << distance;
        })*};
    }
    exchange!(0: 0 2 4 6);
    exchange!(1: 0 1 4 5);
    exchange!(2: 0 1 2 3);
}

/// Out of line, because it is long on a Cortex-M0 and the usual orientations do without it.
#[inline(never)]
pub(super) fn mirrored(word: u32) -> u32 {
    word.reverse_bits()
}

/// The four bytes from `index`. Outside `bytes` they are clear.
#[inline(always)]
pub(super) fn four_at(bytes: &[u8], index: usize) -> [u8; 4] {
    match bytes.get(index..).and_then(<[u8]>::first_chunk) {
        Some(&four) => four,
        None => four_at_edge(bytes, index).to_be_bytes(),
    }
}

#[cold]
#[inline(never)]
fn four_at_edge(bytes: &[u8], index: usize) -> u32 {
    if bytes.is_empty() {
        return 0;
    }
    (0..size_of::<u32>()).fold(0, |word: u32, next: usize| {
        word << 8 | u32::from(byte_at(bytes, index.wrapping_add(next)))
    })
}

/// The word from pixel `first`, which may lie left of the row.
#[inline(always)]
pub(super) fn word_from(row: &[u8], first: isize) -> u32 {
    let (index, skipped) = ((first >> 3) as usize, first & 7);
    let word: u32 = u32::from_be_bytes(four_at(row, index));
    if !WIDE && skipped == 0 {
        return word;
    }
    let last: u32 = byte_at(row, index.wrapping_add(size_of::<u32>())).into();
    word << skipped | (last << skipped) >> 8
}

#[inline(always)]
fn byte_at(bytes: &[u8], index: usize) -> u8 {
    bytes.get(index).copied().unwrap_or(0)
}
