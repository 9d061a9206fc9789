//! Reading ahead in a small picture, to find out whether it is a glyph on a background.

use embedded_graphics::pixelcolor::Rgb888;

/// The pixels of the largest glyph.
pub(super) const LARGEST: usize = 1_024;

/// The first pixels of a picture, as far as they have two colours.
pub(super) struct Glyph {
    colors: [Rgb888; 2],
    /// A pixel's bit is set if it has the second colour.
    bits: [u32; LARGEST / 32],
    len: usize,
    /// The pixel after them, which has a third colour.
    third: Option<Rgb888>,
}

impl Glyph {
    /// Reads `first` and then `rest`, up to `len` pixels or the third colour.
    pub fn read(first: Rgb888, rest: &mut impl Iterator<Item = Rgb888>, len: usize) -> Self {
        let mut glyph = Self {
            colors: [first; 2],
            bits: [0; LARGEST / 32],
            len: 1,
            third: None,
        };
        for color in rest.take(len.min(LARGEST).saturating_sub(1)) {
            if color != first {
                if glyph.colors[1] != first && glyph.colors[1] != color {
                    glyph.third = Some(color);
                    break;
                }
                glyph.colors[1] = color;
                glyph.bits[glyph.len / 32] |= 1 << (glyph.len % 32);
            }
            glyph.len += 1;
        }
        glyph
    }

    /// The background, which is the colour of most pixels, and the glyph's own colour. It is `None`
    /// if the picture has more colours than two.
    pub fn background_and_color(&self) -> Option<(Rgb888, Rgb888)> {
        let [first, second] = self.colors;
        let seconds: u32 = self.bits.iter().map(|word| word.count_ones()).sum();
        let second_is_behind = 2 * seconds as usize > self.len;
        (self.third.is_none()).then_some(if second_is_behind {
            (second, first)
        } else {
            (first, second)
        })
    }

    /// All the pixels that were read.
    pub fn pixels(&self) -> impl Iterator<Item = Rgb888> {
        let color = |at: usize| self.colors[(self.bits[at / 32] >> (at % 32) & 1) as usize];
        (0..self.len).map(color).chain(self.third)
    }
}
