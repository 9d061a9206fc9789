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
        let (header, glyphs) = self.0.split_first_chunk::<HEADER_LEN>()?;
        let from = |jump: usize| {
            let at = JUMPS_AT + 2 * jump;
            glyphs.get(u16::from_be_bytes([header[at], header[at + 1]]).into()..)
        };
        let bytes = match character {
            '\0'..'A' => find_by_byte(glyphs, character as u8),
            'A'..'a' => find_by_byte(from(0)?, character as u8),
            'a'..='\u{ff}' => find_by_byte(from(1)?, character as u8),
            _ => find_by_word(from(2)?, u32::from(character).try_into().ok()?),
        }?;
        let [zeros, ones, width, height, left, bottom, advance] =
            (*header[BIT_COUNTS_AT..].first_chunk()?).map(u32::from);
        // A sound font has at most eight bits in each.
        if zeros | ones | width | height | left | bottom | advance > 15 {
            return None;
        }
        let size = bits_at(bytes, 0)?;
        let offset = bits_at(bytes, width + height)?;
        let at = width + height + left + bottom;
        let (width, height) = (low(size, width), low(size >> width, height));
        Some(Glyph {
            width,
            height,
            left: signed(offset, left),
            top: -signed(offset >> left, bottom) - height as i32,
            advance: signed(bits_at(bytes, at)?, advance),
            runs: Runs {
                bytes,
                at: at + advance,
                zeros,
                ones,
            },
        })
    }
}

/// Each glyph begins with its code and its length. A length of zero ends the list.
fn find_by_byte(glyphs: &'static [u8], code: u8) -> Option<&'static [u8]> {
    let mut at = 0;
    loop {
        match *glyphs.get(at..)?.first_chunk()? {
            [_, 0] => return None,
            [found, _] if found == code => return glyphs.get(at + 2..),
            [_, len] => at += usize::from(len),
        }
    }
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

/// At least 17 bits from bit `at` on, the first one lowest. A font has two bytes after its last glyph.
#[inline(always)]
fn bits_at(bytes: &[u8], at: u32) -> Option<u32> {
    let first = at as usize / 8;
    let &[a, b, c] = bytes.get(first..first + 3)?.first_chunk()?;
    Some(u32::from_le_bytes([a, b, c, 0]) >> (at % 8))
}

#[inline(always)]
fn low(bits: u32, count: u32) -> u32 {
    bits & ((1 << count) - 1)
}

#[inline(always)]
fn signed(bits: u32, count: u32) -> i32 {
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
    runs: Runs,
}

/// Pairs of a blank and an inked run, each followed by a set bit for each time that it repeats.
#[derive(Clone, Copy)]
struct Runs {
    bytes: &'static [u8],
    /// The bit at which they start.
    at: u32,
    /// The bits that each of the two takes.
    zeros: u32,
    ones: u32,
}

impl Glyph {
    /// Gives `paint` the row, the start and the length of each inked span in the first `rows` rows,
    /// of which there is one at least. The glyph is not empty.
    #[inline(always)]
    pub fn spans(&self, rows: usize, mut paint: impl FnMut(usize, usize, usize)) -> Option<()> {
        let Runs {
            bytes,
            mut at,
            zeros: zero_bits,
            ones: one_bits,
        } = self.runs;
        let (width, mut x, mut y) = (self.width as usize, 0, 0);
        loop {
            let bits = bits_at(bytes, at)?;
            let zeros = low(bits, zero_bits) as usize;
            let ones = low(bits >> zero_bits, one_bits) as usize;
            let mut repeats = bits >> zero_bits >> one_bits;
            at += zero_bits + one_bits;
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
                repeats = bits_at(bytes, at)?;
            }
        }
    }
}
