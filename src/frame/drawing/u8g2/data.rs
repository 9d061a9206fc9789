//! The u8g2 font format: a header, and glyphs as runs of blank and inked pixels.

/// Where the header has what.
const BIT_COUNTS_AT: usize = 2;
const JUMPS_AT: usize = 17;
const HEADER_LEN: usize = 23;

/// A font's bytes. Nothing in them can make this panic or loop.
#[derive(Clone, Copy)]
pub(super) struct FontData(pub &'static [u8]);

impl FontData {
    pub fn allows_background(self) -> bool {
        self.0.get(1).is_some_and(|&mode| mode != 0)
    }

    pub fn glyph(self, character: char) -> Option<Glyph> {
        let bytes = match u8::try_from(character) {
            Ok(code) => return self.glyph_of_byte(code),
            Err(_) => find_by_word(self.list(2), u32::from(character).try_into().ok()?)?,
        };
        self.read(bytes)
    }

    #[inline(always)]
    pub const fn glyph_of_byte(self, code: u8) -> Option<Glyph> {
        let glyphs = match code {
            ..b'A' => after(self.0, HEADER_LEN),
            b'A'..b'a' => self.list(0),
            b'a'.. => self.list(1),
        };
        match find_by_byte(glyphs, code) {
            Some(bytes) => self.read(bytes),
            None => None,
        }
    }

    /// The glyphs from `A` on, from `a` on, or from 256 on.
    #[inline(always)]
    const fn list(self, number: usize) -> &'static [u8] {
        match *after(self.0, JUMPS_AT + 2 * number) {
            [high, low, ..] => after(
                self.0,
                HEADER_LEN + u16::from_be_bytes([high, low]) as usize,
            ),
            _ => &[],
        }
    }

    const fn read(self, bytes: &'static [u8]) -> Option<Glyph> {
        let &[zeros, ones, width, height, left, bottom, advance, ..] = after(self.0, BIT_COUNTS_AT)
        else {
            return None;
        };
        // A sound font has at most eight bits in each.
        if zeros | ones | width | height | left | bottom | advance > 15 {
            return None;
        }
        let at = (width + height + left + bottom) as u32;
        let (Some(size), Some(offset), Some(step)) = (
            bits_at(bytes, 0),
            bits_at(bytes, (width + height) as u32),
            bits_at(bytes, at),
        ) else {
            return None;
        };
        let rows = low(size >> width, height);
        Some(Glyph {
            width: low(size, width),
            height: rows,
            left: signed(offset, left),
            top: -signed(offset >> left, bottom) - rows as i32,
            advance: signed(step, advance),
            shape: Shape::Runs(Runs {
                bytes,
                at: at + advance as u32,
                zeros,
                ones,
            }),
        })
    }
}

#[inline(always)]
const fn after(bytes: &[u8], count: usize) -> &[u8] {
    match bytes.split_at_checked(count) {
        Some((_, rest)) => rest,
        None => &[],
    }
}

/// Each glyph begins with its code and its length. A length of zero ends the list.
const fn find_by_byte(mut glyphs: &'static [u8], code: u8) -> Option<&'static [u8]> {
    while let &[found, len @ 1..=u8::MAX, ref rest @ ..] = glyphs {
        if found == code {
            return Some(rest);
        }
        glyphs = after(glyphs, len as usize);
    }
    None
}

/// The same, after a table of blocks: the distance to each from the last, and its highest code.
fn find_by_word(table: &'static [u8], code: u16) -> Option<&'static [u8]> {
    let mut at = 0;
    for &[d0, d1, c0, c1] in table.as_chunks().0 {
        at += usize::from(u16::from_be_bytes([d0, d1]));
        if u16::from_be_bytes([c0, c1]) >= code {
            break;
        }
    }
    loop {
        match *table.get(at..)?.first_chunk()? {
            [0, 0, _] | [_, _, 0] => return None,
            [c0, c1, _] if u16::from_be_bytes([c0, c1]) == code => return table.get(at + 3..),
            [_, _, len] => at += usize::from(len),
        }
    }
}

/// At least 17 bits from bit `at` on, the first one lowest. A font has two bytes after its last
/// glyph.
#[inline(always)]
pub(super) const fn bits_at(bytes: &[u8], at: u32) -> Option<u32> {
    match *after(bytes, at as usize / 8) {
        [a, b, c, ..] => Some(u32::from_le_bytes([a, b, c, 0]) >> (at % 8)),
        _ => None,
    }
}

#[inline(always)]
pub(super) const fn low(bits: u32, count: u8) -> u32 {
    bits & ((1 << count) - 1)
}

#[inline(always)]
const fn signed(bits: u32, count: u8) -> i32 {
    low(bits, count) as i32 - (1 << count >> 1)
}

/// Its box is measured from the pen, which is on the baseline.
#[derive(Clone, Copy)]
pub(super) struct Glyph {
    pub width: u32,
    pub height: u32,
    pub left: i32,
    pub top: i32,
    pub advance: i32,
    pub shape: Shape,
}

#[derive(Clone, Copy)]
pub(super) enum Shape {
    Runs(Runs),
    /// One for each row, with the leftmost pixel in the high bit.
    Lines(&'static [u16]),
}

/// Pairs of a blank and an inked run, each followed by a set bit for each time that it repeats.
#[derive(Clone, Copy)]
pub(super) struct Runs {
    pub bytes: &'static [u8],
    /// The bit at which they start.
    pub at: u32,
    /// The bits that each of the two takes.
    pub zeros: u8,
    pub ones: u8,
}

impl Runs {
    /// Gives `paint` the row, the start and the length of each inked span in the first `rows` rows.
    /// Neither `width` nor `rows` is zero.
    #[inline(always)]
    pub fn spans(
        self,
        width: usize,
        rows: usize,
        mut paint: impl FnMut(usize, usize, usize),
    ) -> Option<()> {
        let (mut at, mut x, mut y) = (self.at, 0, 0);
        loop {
            let bits = bits_at(self.bytes, at)?;
            let zeros = low(bits, self.zeros) as usize;
            let ones = low(bits >> self.zeros, self.ones) as usize;
            let mut repeats = bits >> self.zeros >> self.ones;
            at += u32::from(self.zeros + self.ones);
            loop {
                x += zeros;
                let mut left = ones;
                loop {
                    while x >= width {
                        (x, y) = (x - width, y + 1);
                        if y == rows {
                            return Some(());
                        }
                    }
                    let len = left.min(width - x);
                    if len > 0 {
                        paint(y, x, len);
                    }
                    (x, left) = (x + len, left - len);
                    if left == 0 {
                        break;
                    }
                }
                at += 1;
                if repeats & 1 == 0 {
                    break;
                }
                repeats = bits_at(self.bytes, at)?;
            }
        }
    }
}
