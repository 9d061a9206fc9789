//! A picture's black and red planes, for panels with two or three inks.

use super::Source;
use crate::frame::drawing::bits::{WIDE, four_at, mirrored, word_from};
use crate::frame::storage::packing::{BLACK_NIBBLE, Packing, RED_NIBBLE};
use crate::picture::Packed;

pub(super) struct ThreeInks<'a>(pub &'a Packed<'a>);

impl<'a> Source for ThreeInks<'a> {
    type Row = (&'a [u8], &'a [u8]);

    #[inline(always)]
    fn row(&self, y: u32) -> Self::Row {
        self.0.black_and_red(y)
    }

    #[inline(always)]
    fn copy_row(
        &self,
        out: &mut [u8],
        packing: Packing,
        row: Self::Row,
        first: isize,
        step: isize,
    ) {
        copy_row(out, packing, row, first, step);
    }

    #[inline(always)]
    fn lanes(&self, packing: Packing, rows: &[Self::Row; 8], byte: usize) -> [u32; 8] {
        let word = |plane: &[u8]| u32::from_ne_bytes(four_at(plane, byte));
        let mut lanes: [u32; 8] = [0; 8];
        match packing {
            Packing::OnePlane => {
                for (lane, (black, red)) in lanes.iter_mut().zip(rows) {
                    *lane = word(black) | word(red);
                }
            }
            _ => {
                for (lane, (black, red)) in rows.iter().enumerate().take(4) {
                    let red: u32 = word(red);
                    (lanes[lane], lanes[lane + 4]) = (word(black) & !red, red);
                }
            }
        }
        lanes
    }
}

#[inline(never)]
fn copy_row(
    mut row: &mut [u8],
    packing: Packing,
    source: (&[u8], &[u8]),
    mut first: isize,
    step: isize,
) {
    const BLACK: u32 = u32::from_ne_bytes([BLACK_NIBBLE; 4]);
    const RED: u32 = u32::from_ne_bytes([RED_NIBBLE; 4]);
    loop {
        if WIDE && step > 0 && first >= 0 {
            let (pixels, rest) = copy_inside(row, packing, source, first as usize);
            (first, row) = (first + pixels as isize, rest);
        }
        if row.is_empty() {
            return;
        }
        let (mut black, mut red) = (word_from(source.0, first), word_from(source.1, first));
        if step < 0 {
            (black, red) = (mirrored(black), mirrored(red));
        }
        first += step;
        row = match packing {
            Packing::OnePlane => store(row, (black | red).to_be_bytes()),
            _ => {
                black &= !red;
                let [a, c, e, g] = (black & BLACK | red >> 4 & RED).to_be_bytes();
                let [b, d, f, h] = (black << 4 & BLACK | red & RED).to_be_bytes();
                store(row, [a, b, c, d, e, f, g, h])
            }
        };
    }
}

/// Fills `row` from pixel `first` as far as no edge is near, in loops that a desktop vectorises.
/// Returns the pixels copied and the remainder of `row`.
#[inline(never)]
fn copy_inside<'a>(
    row: &'a mut [u8],
    packing: Packing,
    (black, red): (&[u8], &[u8]),
    first: usize,
) -> (usize, &'a mut [u8]) {
    let (red, has_red) = if red.is_empty() {
        (black, 0)
    } else {
        (red, u8::MAX)
    };
    let (Some(black), Some(red)) = (black.get(first / 8..), red.get(first / 8..)) else {
        return (0, row);
    };
    let bytes_a_cell: usize = 8 / packing.per_byte();
    let cells: usize =
        (row.len() >> (bytes_a_cell - 1)).min(black.len().min(red.len()).saturating_sub(1));
    let Some((row, rest)) = row.split_at_mut_checked(cells * bytes_a_cell) else {
        return (0, &mut []);
    };
    let cell = |plane: &[u8], index: usize| {
        ((u16::from(plane[index]) << 8 | u16::from(plane[index + 1])) << (first % 8) >> 8) as u8
    };
    match packing {
        Packing::OnePlane => {
            for (index, byte) in (0..cells).zip(row) {
                *byte = cell(black, index) | cell(red, index);
            }
        }
        _ => {
            for (index, bytes) in (0..cells).zip(row.as_chunks_mut().0) {
                let red: u8 = cell(red, index) & has_red;
                let black: u8 = cell(black, index) & !red;
                *bytes = [
                    black & BLACK_NIBBLE | red >> 4,
                    black << 4 | red & RED_NIBBLE,
                ];
            }
        }
    }
    (8 * cells, rest)
}

/// Writes as much of `bytes` as fits, and returns the remainder of `row`.
#[inline(always)]
fn store<const N: usize>(row: &mut [u8], bytes: [u8; N]) -> &mut [u8] {
    if row.len() < N {
        row.iter_mut().zip(bytes).for_each(|(old, new)| *old = new);
        return &mut [];
    }
    let (start, rest) = row.split_at_mut(N);
    start.copy_from_slice(&bytes);
    rest
}
