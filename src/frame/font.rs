//! Reading a `MonoFont`'s glyphs straight from its bitmap.

use core::hash::{Hash, Hasher};

use embedded_graphics::geometry::{OriginDimensions, Size};
use embedded_graphics::mono_font::MonoFont;

/// Calls `use_bitmap` with the bytes of the font's image.
///
/// `ImageRaw` has no accessor for them, and reading it pixel by pixel is what makes text slow. It
/// does show them to a `Hasher`. Should a later version stop doing so, the result is `None`.
pub(super) fn with_bitmap<T>(
    font: &MonoFont<'_>,
    use_bitmap: impl FnOnce(&[u8]) -> T,
) -> Option<T> {
    struct Reader<F, T> {
        size: Size,
        use_bitmap: Option<F>,
        result: Option<T>,
    }

    impl<F: FnOnce(&[u8]) -> T, T> Hasher for Reader<F, T> {
        fn write(&mut self, bytes: &[u8]) {
            let rows: usize = bytes.len().checked_div(stride(self.size)).unwrap_or(0);
            if rows == self.size.height as usize
                && let Some(use_bitmap) = self.use_bitmap.take()
            {
                self.result = Some(use_bitmap(bytes));
            }
        }

        // The image's size and the slice's length would otherwise arrive as bytes too.
        fn write_u32(&mut self, _: u32) {}
        fn write_usize(&mut self, _: usize) {}

        fn finish(&self) -> u64 {
            0
        }
    }

    let mut reader = Reader {
        size: font.image.size(),
        use_bitmap: Some(use_bitmap),
        result: None,
    };
    font.image.hash(&mut reader);
    reader.result
}

fn stride(image: Size) -> usize {
    image.width.div_ceil(8) as usize
}

/// Enough for ASCII to have a slot for each character.
const SLOTS: u32 = 128;
const POSITION_BITS: u32 = 22;

/// Finds glyphs in a font's bitmap. The built-in mappings search from the first character each
/// time, which costs more than drawing the glyph, so their answers are kept.
pub(super) struct Glyphs<'a> {
    pub font: &'a MonoFont<'a>,
    pub bitmap: &'a [u8],
    /// The bytes in a row of the bitmap.
    pub stride: usize,
    /// A tag, which is never 0, above a position.
    known: &'a mut [u32; SLOTS as usize],
}

impl Glyphs<'_> {
    /// Calls `use_glyphs`, unless [`with_bitmap`] fails.
    pub fn of<T>(font: &MonoFont<'_>, use_glyphs: impl FnOnce(Glyphs<'_>) -> T) -> Option<T> {
        with_bitmap(font, |bitmap: &[u8]| {
            use_glyphs(Glyphs {
                font,
                bitmap,
                stride: stride(font.image.size()),
                known: &mut [0; SLOTS as usize],
            })
        })
    }

    /// The number of the bit that is the glyph's top left pixel, if the bitmap has that glyph.
    #[inline(always)]
    pub fn position(&mut self, character: char) -> Option<usize> {
        let (slot, tag) = slot_and_tag(character);
        let known: u32 = self.known[slot];
        if known >> POSITION_BITS == tag {
            Some(known as usize % (1 << POSITION_BITS))
        } else {
            self.look_up(character)
        }
    }

    #[inline(never)]
    fn look_up(&mut self, character: char) -> Option<usize> {
        let (image, glyph) = (self.font.image.size(), self.font.character_size);
        let in_a_row: u32 = image.width.checked_div(glyph.width)?;
        let index: u32 = self.font.glyph_mapping.index(character) as u32;
        let row: u32 = index.checked_div(in_a_row)?;
        if row >= image.height.checked_div(glyph.height)? {
            return None;
        }
        let (left, top) = ((index - row * in_a_row) * glyph.width, row * glyph.height);
        let position: usize = top as usize * self.stride * 8 + left as usize;
        let (slot, tag) = slot_and_tag(character);
        if position >> POSITION_BITS == 0 && tag.leading_zeros() >= POSITION_BITS {
            self.known[slot] = tag << POSITION_BITS | position as u32;
        }
        Some(position)
    }
}

#[inline(always)]
fn slot_and_tag(character: char) -> (usize, u32) {
    let code: u32 = character.into();
    ((code % SLOTS) as usize, code / SLOTS + 1)
}

#[cfg(test)]
mod tests {
    use embedded_graphics::image::ImageRaw;
    use embedded_graphics::mono_font::ascii::FONT_6X10;

    use super::*;

    /// Without this, text would still be right, but slow.
    #[test]
    fn embedded_graphics_shows_the_bitmap() {
        for bitmap in [&[1, 2, 3, 4][..], &[1, 2, 3, 4, 5, 6, 7, 8], &[9; 5]] {
            let image = ImageRaw::new(bitmap, 12);
            let font = MonoFont { image, ..FONT_6X10 };
            assert_eq!(with_bitmap(&font, |seen| seen == bitmap), Some(true));
        }
    }
}
