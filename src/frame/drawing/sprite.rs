//! Glyphs as lines of bits, rotated to match the buffer and ready to stamp.

use embedded_graphics::geometry::Size;

use super::bits::{WIDE, WORD, mirrored, word_from};
use super::font::Bitmap;
use super::orientation::Orientation;
use crate::frame::storage::packing::{Packing, paint};

/// Pixels along a row of the buffer, the leftmost in the high bit.
pub(super) type Line = u16;

const LINE_BITS: usize = Line::BITS as usize;
/// The pixels that lie within four bytes of two planes wherever they start.
const MOST_COLUMNS: usize = 13;
const MOST_LINES: usize = WORD;

/// ASCII has a slot for each character.
const SLOTS: usize = 128;
/// Room for about 70 glyphs of 6x10 pixels.
const STORE_LEN: usize = 640;
/// A record is its tag, then its blank and its inked lines counted in a byte each, then the latter.
const HEADER_LEN: usize = 2;

/// A part of a glyph's cell that is small enough for one sprite, in the user's directions.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    pub number: usize,
    pub left: usize,
    pub top: usize,
    pub width: usize,
    pub height: usize,
}

impl Piece {
    /// The first piece of a cell that is not empty.
    pub fn first(cell: Size, orientation: Orientation) -> Self {
        let (width, height) = orientation.swap(MOST_COLUMNS, MOST_LINES);
        Self {
            number: 0,
            left: 0,
            top: 0,
            width: width.min(cell.width as usize),
            height: height.min(cell.height as usize),
        }
    }

    pub fn next(self, cell: Size, orientation: Orientation) -> Option<Self> {
        let (left, top) = match self.left + self.width {
            left if left < cell.width as usize => (left, self.top),
            _ => (0, self.top + self.height),
        };
        let rest = Size::new(cell.width - left as u32, cell.height - top as u32);
        (rest.height > 0).then(|| Self {
            number: self.number + 1,
            left,
            top,
            ..Self::first(rest, orientation)
        })
    }
}

/// The lines of a piece from the first with ink to the last.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sprite<'a> {
    blank_lines: usize,
    lines: &'a [Line],
}

impl Sprite<'_> {
    /// Paints the columns in `shown` with the piece's corner at `place`. Lines above or below
    /// `pixels` are left out.
    #[inline(always)]
    pub fn stamp(
        self,
        pixels: &mut [u8],
        packing: Packing,
        row_len: usize,
        place: usize,
        shown: Line,
        ink: u8,
    ) {
        let corner: usize = (place as isize >> packing.shift()) as usize;
        let mut start: usize = corner.wrapping_add(self.blank_lines * row_len);
        let align: usize = WORD - LINE_BITS - packing.offset(place);
        for &line in self.lines {
            let mut bits: u32 = u32::from(line & shown) << align;
            let mut index: usize = start;
            start = start.wrapping_add(row_len);
            if WIDE
                && index < pixels.len().saturating_sub(3)
                && let Some(mask) = packing.spread_word(bits)
                && let Some(bytes) = pixels[index..].first_chunk_mut()
            {
                let (old, mask) = (u32::from_ne_bytes(*bytes), mask.to_be());
                *bytes = (old ^ (old ^ u32::from_ne_bytes([ink; 4])) & mask).to_ne_bytes();
                continue;
            }
            while bits != 0 {
                if let Some(byte) = pixels.get_mut(index) {
                    paint(
                        byte,
                        packing.spread(bits >> (WORD - packing.per_byte())),
                        ink,
                    );
                }
                bits <<= packing.per_byte();
                index = index.wrapping_add(1);
            }
        }
    }
}

/// The sprites of one text. Finding a character in a built-in font costs several times as much as
/// stamping it, so sprites are kept until the store is full.
pub(super) struct Sprites<'a> {
    bitmap: Bitmap<'a>,
    orientation: Orientation,
    /// All ones to draw the background and leave the glyph out.
    invert: u32,
    used: usize,
    /// Where the last record for each slot starts, or 0.
    slots: &'a mut [u16; SLOTS],
    store: &'a mut [Line; STORE_LEN],
}

impl Sprites<'_> {
    /// Lends the sprites to `use_them`. They are too large to move, and a short text should not pay
    /// their stack.
    #[inline(never)]
    pub fn lend<T>(
        bitmap: Bitmap<'_>,
        orientation: Orientation,
        invert: bool,
        use_them: impl FnOnce(Sprites<'_>) -> T,
    ) -> T {
        use_them(Sprites {
            bitmap,
            orientation,
            invert: if invert { u32::MAX } else { 0 },
            // An empty slot leads to tag 0, which nothing has.
            used: 1,
            slots: &mut [0; SLOTS],
            store: &mut [0; STORE_LEN],
        })
    }

    /// `None` if the font's image lacks the glyph.
    #[inline(always)]
    pub fn get(&mut self, character: char, piece: &Piece) -> Option<Sprite<'_>> {
        let (slot, tag) = slot_and_tag(character, piece);
        let mut start: usize = self.slots[slot].into();
        if usize::from(*self.store.get(start)?) != tag {
            start = self.decode(character, piece)?;
        }
        let [_, counts, lines @ ..] = self.store.get(start..)? else {
            return None;
        };
        let [blank_lines, inked_lines] = counts.to_be_bytes().map(usize::from);
        let lines: &[Line] = lines.get(..inked_lines)?;
        Some(Sprite { blank_lines, lines })
    }

    /// Writes a record after those that are kept, and returns where.
    #[inline(never)]
    fn decode(&mut self, character: char, piece: &Piece) -> Option<usize> {
        let pitch: usize = self.bitmap.stride * 8;
        let corner: usize = self.bitmap.position(character)? + piece.top * pitch + piece.left;
        let (reverse_x, reverse_y) = self.orientation.reverses();
        let inside: u32 = u32::MAX << (WORD - piece.width);
        let mut lines: [Line; MOST_LINES] = [0; MOST_LINES];
        let lines: &mut [Line] =
            lines.get_mut(..self.orientation.swap(piece.width, piece.height).1)?;
        for y in 0..piece.height {
            let row: u32 = word_from(self.bitmap.bytes, (corner + y * pitch) as isize);
            let mut bits: u32 = (row ^ self.invert) & inside;
            if !WIDE && bits == 0 {
                continue;
            }
            if reverse_x {
                bits = mirrored(bits) << (WORD - piece.width);
            }
            let y: usize = if reverse_y { piece.height - 1 - y } else { y };
            if self.orientation.swaps() {
                for line in lines.iter_mut() {
                    *line |= ((bits >> (WORD - 1)) << (LINE_BITS - 1 - y)) as Line;
                    bits <<= 1;
                }
            } else {
                *lines.get_mut(y)? = (bits >> (WORD - LINE_BITS)) as Line;
            }
        }

        let (mut inked, mut blank_lines) = (&*lines, 0);
        while let [0, rest @ ..] = inked {
            (inked, blank_lines) = (rest, blank_lines + 1);
        }
        while let [rest @ .., 0] = inked {
            inked = rest;
        }
        let (start, end) = (self.used, self.used + HEADER_LEN + inked.len());
        let (header, body) = self.store.get_mut(start..end)?.split_first_chunk_mut()?;
        let (slot, tag) = slot_and_tag(character, piece);
        *header = [
            tag as u16,
            u16::from_be_bytes([blank_lines, inked.len() as u8]),
        ];
        body.iter_mut()
            .zip(inked)
            .for_each(|(to, from)| *to = *from);
        if tag <= u16::MAX.into() && end + HEADER_LEN + MOST_LINES <= STORE_LEN {
            self.slots[slot] = start as u16;
            self.used = end;
        }
        Some(start)
    }
}

/// The two together are different for each piece of each character. The tag is not 0.
#[inline(always)]
fn slot_and_tag(character: char, piece: &Piece) -> (usize, usize) {
    const TAGS_A_PIECE: usize = char::MAX as usize / SLOTS + 1;
    // The second pieces of lower-case letters take the slots of control characters.
    let (code, apart) = (character as usize, piece.number.wrapping_mul(SLOTS / 4));
    let first_tag: usize = piece.number.min(u16::MAX.into()) * TAGS_A_PIECE + 1;
    (code.wrapping_add(apart) % SLOTS, code / SLOTS + first_tag)
}
