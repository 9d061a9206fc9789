//! Reading a `MonoFont`'s glyphs straight from its bitmap.

use core::hash::{Hash, Hasher};

use embedded_graphics::geometry::{OriginDimensions, Size};
use embedded_graphics::mono_font::MonoFont;
use embedded_graphics::mono_font::mapping::{self, GlyphMapping};

/// Calls `use_bytes` with the bytes of the font's image.
///
/// `ImageRaw` has no accessor for them, and reading it pixel by pixel is what makes text slow. It
/// does show them to a `Hasher`. Should a later version stop doing so, the result is `None`.
pub(super) fn with_bytes<T>(font: &MonoFont<'_>, use_bytes: impl FnOnce(&[u8]) -> T) -> Option<T> {
    struct Reader<F, T> {
        size: Size,
        use_bytes: Option<F>,
        result: Option<T>,
    }

    impl<F: FnOnce(&[u8]) -> T, T> Hasher for Reader<F, T> {
        fn write(&mut self, bytes: &[u8]) {
            let rows: usize = bytes.len().checked_div(stride(self.size)).unwrap_or(0);
            if rows == self.size.height as usize
                && let Some(use_bytes) = self.use_bytes.take()
            {
                self.result = Some(use_bytes(bytes));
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
        use_bytes: Some(use_bytes),
        result: None,
    };
    font.image.hash(&mut reader);
    reader.result
}

fn stride(image: Size) -> usize {
    image.width.div_ceil(8) as usize
}

/// Whether `mapping` is known to begin with the printable ASCII characters in their order.
///
/// Calling it means a search that costs more than drawing the glyph. A constant need not have one
/// address, so this may miss, and then text is right but slower. With link-time optimisation it
/// hits.
#[inline(always)]
fn begins_with_ascii(mapping: &dyn GlyphMapping) -> bool {
    let known: [&dyn GlyphMapping; 3] =
        [&mapping::ASCII, &mapping::ISO_8859_1, &mapping::ISO_8859_15];
    known.into_iter().any(|known| core::ptr::eq(known, mapping))
}

/// A font with the bytes of its image.
#[derive(Clone, Copy)]
pub(super) struct Bitmap<'a> {
    pub font: &'a MonoFont<'a>,
    pub bytes: &'a [u8],
    /// The bytes in a row of the image.
    pub stride: usize,
    pub finds_ascii_at_once: bool,
    glyphs_across: u32,
    glyphs_down: u32,
}

impl<'a> Bitmap<'a> {
    #[inline]
    pub fn new(font: &'a MonoFont<'a>, bytes: &'a [u8]) -> Self {
        let (image, glyph) = (font.image.size(), font.character_size);
        Self {
            font,
            bytes,
            stride: stride(image),
            finds_ascii_at_once: begins_with_ascii(font.glyph_mapping),
            glyphs_across: image.width.checked_div(glyph.width).unwrap_or(0),
            glyphs_down: image.height.checked_div(glyph.height).unwrap_or(0),
        }
    }

    pub fn has_glyphs(&self) -> bool {
        self.glyphs_across > 0 && self.glyphs_down > 0
    }

    /// The number of the bit that is the glyph's top left pixel, if the image has that glyph.
    pub fn position(&self, character: char) -> Option<usize> {
        let index = match character {
            ' '..='~' if self.finds_ascii_at_once => u32::from(character) - u32::from(' '),
            _ => self.font.glyph_mapping.index(character) as u32,
        };
        // A Cortex-M0 cannot divide, and the built-in fonts all have 16.
        let row = match self.glyphs_across {
            16 => index / 16,
            across => index.checked_div(across)?,
        };
        let (column, glyph) = (index - row * self.glyphs_across, self.font.character_size);
        (row < self.glyphs_down).then(|| {
            (row * glyph.height) as usize * self.stride * 8 + (column * glyph.width) as usize
        })
    }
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
            assert_eq!(with_bytes(&font, |seen| seen == bitmap), Some(true));
        }
    }
}
