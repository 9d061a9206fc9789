//! A font's printable ASCII glyphs, decoded at compile time.

use super::data::{FontData, Glyph, Runs, Shape, bits_at, low};

const FIRST: u8 = b' ';
const COUNT: usize = (b'~' - FIRST + 1) as usize;
/// Enough for all of a font that is about 18 pixels high.
const LINES: usize = 1280;

pub(super) struct Decoded {
    /// None for a glyph that the font lacks, that is too large or that found no room.
    entries: [Option<Entry>; COUNT],
    lines: [u16; LINES],
}

/// A [`Glyph`] in less room.
#[derive(Clone, Copy)]
struct Entry {
    first_line: u16,
    width: u8,
    height: u8,
    left: i8,
    top: i8,
    advance: i8,
}

impl Decoded {
    pub const fn of(font: FontData) -> Self {
        let (mut entries, mut lines) = ([None; COUNT], [0; LINES]);
        // Backwards, so that the small letters are sure of room.
        let (mut index, mut used) = (COUNT, 0);
        while index > 0 {
            index -= 1;
            if let Some(
                glyph @ Glyph {
                    width: ..=16,
                    height: ..=64,
                    top: -64..=64,
                    shape: Shape::Runs(runs),
                    ..
                },
            ) = font.glyph_of_byte(FIRST + index as u8)
                && let Some((room, _)) = lines
                    .split_at_mut(used)
                    .1
                    .split_at_mut_checked(glyph.height as usize)
            {
                decode(runs, glyph.width, room);
                entries[index] = Some(Entry {
                    first_line: used as u16,
                    width: glyph.width as u8,
                    height: glyph.height as u8,
                    left: glyph.left as i8,
                    top: glyph.top as i8,
                    advance: glyph.advance as i8,
                });
                used += room.len();
            }
        }
        Self { entries, lines }
    }

    #[inline(always)]
    pub fn glyph(&'static self, character: char) -> Option<Glyph> {
        let entry = (*self
            .entries
            .get((character as usize).wrapping_sub(FIRST.into()))?)?;
        let first = usize::from(entry.first_line);
        Some(Glyph {
            width: entry.width.into(),
            height: entry.height.into(),
            left: entry.left.into(),
            top: entry.top.into(),
            advance: entry.advance.into(),
            shape: Shape::Lines(self.lines.get(first..first + usize::from(entry.height))?),
        })
    }
}

/// [`Runs::spans`] takes a closure, which a constant cannot call.
const fn decode(runs: Runs, width: u32, lines: &mut [u16]) {
    let (mut at, mut pixel, count) = (runs.at, 0, width * lines.len() as u32);
    let (mut zeros, mut ones, mut repeats) = (0, 0, false);
    while pixel < count
        && let Some(mut bits) = bits_at(runs.bytes, at)
    {
        if !repeats {
            (zeros, ones) = (low(bits, runs.zeros), low(bits >> runs.zeros, runs.ones));
            bits >>= runs.zeros + runs.ones;
            at += (runs.zeros + runs.ones) as u32;
        }
        (repeats, at) = (bits & 1 != 0, at + 1);
        pixel += zeros;
        let end = pixel + ones;
        while pixel < end && pixel < count {
            lines[(pixel / width) as usize] |= 0x8000 >> (pixel % width);
            pixel += 1;
        }
    }
}
