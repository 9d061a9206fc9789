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
            *header[BIT_COUNTS_AT..].first_chunk()?;
        let mut bits = Bits {
            bytes,
            word: 0,
            count: 0,
        };
        let (width, height) = (bits.take(width)?, bits.take(height)?);
        let mut signed = |count: u8| Some(bits.take(count)? as i32 - (1 << count >> 1));
        let (left, bottom, advance) = (signed(left)?, signed(bottom)?, signed(advance)?);
        Some(Glyph {
            width,
            height,
            left,
            top: -bottom - height as i32,
            advance,
            runs: Runs { bits, zeros, ones },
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

/// Numbers of up to eight bits, the lowest bit first.
#[derive(Clone, Copy)]
struct Bits {
    bytes: &'static [u8],
    word: u32,
    count: u32,
}

impl Bits {
    #[inline(always)]
    fn take(&mut self, count: u8) -> Option<u32> {
        let count = u32::from(count);
        if self.count < count {
            self.word |= u32::from(*self.bytes.split_off_first()?) << self.count;
            self.count += 8;
        }
        self.count = self.count.checked_sub(count)?;
        let rest = self.word >> count;
        Some(core::mem::replace(&mut self.word, rest) ^ rest << count)
    }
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
    bits: Bits,
    /// The bits that each of the two takes.
    zeros: u8,
    ones: u8,
}

impl Glyph {
    /// Gives `paint` the place and the length of each inked span in the first `rows` rows. The glyph
    /// is not empty, its corner is at `place`, and `step_x` and `step_y` lead to a pixel's neighbours.
    #[inline(always)]
    pub fn spans(
        &self,
        mut rows: usize,
        mut place: usize,
        (step_x, step_y): (usize, usize),
        mut paint: impl FnMut(usize, usize),
    ) -> Option<()> {
        let (width, mut bits) = (self.width as usize, self.runs.bits);
        let mut x = 0;
        loop {
            let (zeros, ones) = (bits.take(self.runs.zeros)?, bits.take(self.runs.ones)?);
            loop {
                x += zeros as usize;
                let mut left = ones as usize;
                loop {
                    while x >= width {
                        (x, place, rows) = (x - width, place.wrapping_add(step_y), rows - 1);
                        if rows == 0 {
                            return Some(());
                        }
                    }
                    if left == 0 {
                        break;
                    }
                    let len = left.min(width - x);
                    paint(place.wrapping_add(x.wrapping_mul(step_x)), len);
                    (x, left) = (x + len, left - len);
                }
                if bits.take(1)? == 0 {
                    break;
                }
            }
        }
    }
}
