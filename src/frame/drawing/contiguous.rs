//! `fill_contiguous`: a stream of colours into rows or columns of the buffer.

use embedded_graphics::primitives::Rectangle;

use super::bits::{WIDE, WORD, mirrored};
use super::canvas::Canvas;
use super::paint::Paint;
use super::view::{Cut, Places};
use crate::color::Inks;
use crate::frame::storage::packing::{Packing, paint};

impl Canvas<'_> {
    #[inline(always)]
    pub(in crate::frame) fn fill_contiguous(
        &mut self,
        area: &Rectangle,
        colors: impl IntoIterator<Item = impl Paint>,
    ) {
        if let Some((x, y)) = self.view.cut(area) {
            self.fill_cuts(x, y, area.size.width, colors.into_iter());
        }
    }

    /// Gives `None` if the colours run out.
    #[inline(always)]
    fn fill_cuts(
        &mut self,
        x: Cut,
        y: Cut,
        width: u32,
        mut colors: impl Iterator<Item = impl Paint>,
    ) -> Option<()> {
        let (geometry, orientation) = (self.view.geometry, self.view.orientation);
        let (packing, row_len) = (geometry.packing(), geometry.row_len());
        let (columns, rows) = self.view.in_buffer(x, y);
        self.mark(&columns, &rows);
        let pixels: &mut [u8] = self
            .pixels
            .get_mut(rows.start * row_len..rows.end * row_len)?;
        let places: Places = self.view.places();
        let mut place: usize =
            places.of(x.start, y.start) - rows.start * row_len * packing.per_byte();
        let backwards: bool = orientation.reverses().0;
        let step: usize = (places.step_x as isize >> packing.shift()) as usize;

        // The colours before the next visible one, in two parts so that they fit 32 bits.
        let (mut hidden_rows, mut hidden) = (y.hidden, x.hidden);
        let mut rows_left: usize = y.len;
        loop {
            while hidden | hidden_rows != 0 {
                let count: u64 = u64::from(hidden_rows) * u64::from(width) + u64::from(hidden);
                if let Ok(count) = usize::try_from(count) {
                    (hidden_rows, hidden) = (0, 0);
                    colors.nth(count - 1)?;
                } else {
                    hidden_rows -= 1;
                    colors.nth(width as usize - 1)?;
                }
            }
            if orientation.swaps() {
                down(pixels, geometry.inks, place, step, &mut colors)?;
            } else {
                along(pixels, geometry.inks, place, x.len, backwards, &mut colors)?;
            }
            rows_left -= 1;
            if rows_left == 0 {
                return Some(());
            }
            hidden = width - x.len as u32;
            place = place.wrapping_add(places.step_y);
        }
    }
}

/// Paints a column from `place` until it leaves `pixels`, at either end.
#[inline(always)]
fn down(
    pixels: &mut [u8],
    inks: Inks,
    place: usize,
    step: usize,
    colors: &mut impl Iterator<Item = impl Paint>,
) -> Option<()> {
    let packing = Packing::of(inks);
    let (mut index, mask) = (packing.index(place), packing.mask(place));
    while let Some(byte) = pixels.get_mut(index) {
        paint(byte, mask, colors.next()?.byte(inks));
        index = index.wrapping_add(step);
    }
    Some(())
}

/// Paints `len` pixels of a row from `place`, gathered into words.
#[inline(always)]
fn along(
    pixels: &mut [u8],
    inks: Inks,
    mut place: usize,
    mut len: usize,
    backwards: bool,
    colors: &mut impl Iterator<Item = impl Paint>,
) -> Option<()> {
    let packing = Packing::of(inks);
    let per_word: usize = size_of::<u32>() * packing.per_byte();
    let mut room: usize = per_word - packing.offset(if backwards { !place } else { place });
    loop {
        let count: usize = len.min(room);
        let (mut bits, mut missing) = (0_u32, count);
        loop {
            let Some(color) = colors.next() else {
                paint_either_way(pixels, packing, place, bits, count - missing, backwards);
                return None;
            };
            bits = bits << packing.planes() | u32::from(color.code(inks));
            missing -= 1;
            if missing == 0 {
                break;
            }
        }
        if backwards {
            paint_either_way(pixels, packing, place, bits, count, true);
            place = place.wrapping_sub(count);
        } else {
            paint_word(pixels, packing, place, bits, count);
            place += count;
        }
        (len, room) = (len - count, per_word);
        if len == 0 {
            return Some(());
        }
    }
}

static TWO_PLANES: [u8; 256] = interleaved(Packing::TwoPlanes);
static FOUR_PLANES: [u8; 256] = interleaved(Packing::FourPlanes);

/// The frame's byte for each byte of codes side by side.
const fn interleaved(packing: Packing) -> [u8; 256] {
    let (mut table, mut bit) = ([0; 256], 0);
    while bit < 8 * table.len() {
        let (codes, number) = (bit / 8, bit % 8);
        let (pixel, plane) = (number / packing.planes(), number % packing.planes());
        if codes >> number & 1 != 0 {
            table[codes] |= packing.plane(plane) & packing.spread(1 << pixel);
        }
        bit += 1;
    }
    table
}

/// Paints the last `count` colours of `bits` from `place`. They lie within four bytes.
#[inline(always)]
fn paint_word(pixels: &mut [u8], packing: Packing, place: usize, bits: u32, count: usize) {
    let depth: usize = packing.planes();
    let (unused, before) = (WORD - depth * count, depth * packing.offset(place));
    let (mut bits, mut mask) = (bits << unused >> before, u32::MAX << unused >> before);
    let first_byte = |word: u32| match packing {
        Packing::OnePlane => (word >> (WORD - 8)) as u8,
        Packing::TwoPlanes => TWO_PLANES[word as usize >> (WORD - 8)],
        Packing::FourPlanes => FOUR_PLANES[word as usize >> (WORD - 8)],
    };
    let mut index: usize = packing.index(place);
    if (WIDE || packing == Packing::FourPlanes)
        && mask == u32::MAX
        && let Some(bytes) = pixels.get_mut(index..index + size_of::<u32>())
    {
        return bytes.copy_from_slice(&[
            first_byte(bits),
            first_byte(bits << 8),
            first_byte(bits << 16),
            first_byte(bits << 24),
        ]);
    }
    while let Some(byte) = pixels.get_mut(index) {
        paint(byte, first_byte(mask), first_byte(bits));
        (bits, mask, index) = (bits << 8, mask << 8, index + 1);
        if mask == 0 {
            break;
        }
    }
}

/// The same for the rare cases: perhaps leftwards from `place`, perhaps with no colours.
#[inline(never)]
fn paint_either_way(
    pixels: &mut [u8],
    packing: Packing,
    mut place: usize,
    mut bits: u32,
    count: usize,
    backwards: bool,
) {
    const LOW_BITS: u32 = 0x5555_5555;
    const LOW_NIBBLES: u32 = 0x0f0f_0f0f;
    if count == 0 {
        return;
    }
    if backwards {
        place -= count - 1;
        bits = match packing {
            Packing::OnePlane => mirrored(bits) >> (WORD - count),
            Packing::TwoPlanes => {
                mirrored((bits & LOW_BITS) << 1 | bits >> 1 & LOW_BITS) >> (WORD - 2 * count)
            }
            Packing::FourPlanes => {
                ((bits & LOW_NIBBLES) << 4 | bits >> 4 & LOW_NIBBLES).swap_bytes()
                    >> (WORD - 4 * count)
            }
        };
    }
    paint_word(pixels, packing, place, bits, count);
}
