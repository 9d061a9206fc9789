//! A few monospace glyphs, straight from the font's bitmap. Sprites pay only where glyphs repeat.

use embedded_graphics::geometry::Point;

use super::bits::{WORD, four_at};
use super::canvas::Canvas;
use super::font::Bitmap;
use super::pen::Pen;
use super::view::Cut;

const MOST_CHARACTERS: usize = 32;
const MOST_WIDTH: u32 = 16;

/// Whether `text` is quicker this way.
pub(super) fn suits(text: &str, bitmap: &Bitmap<'_>) -> bool {
    text.len() <= MOST_CHARACTERS
        && bitmap.font.character_size.width <= MOST_WIDTH
        && bitmap.finds_ascii_at_once
        && text.is_ascii()
}

/// Paints `ink` on the glyphs of `line`, or with `invert` all ones round them. `rows` are the
/// visible ones.
#[inline(always)]
pub(super) fn draw(
    canvas: Canvas<'_>,
    bitmap: &Bitmap<'_>,
    line: &str,
    (top_left, rows): (Point, Cut),
    (ink, invert): (u8, u32),
) {
    let (view, mut pen) = (canvas.view, Pen::new(canvas, ink));
    let places = pen.places;
    let (x_axis, font, pitch) = (view.axes().0, bitmap.font, bitmap.stride * 8);
    let advance = font
        .character_size
        .width
        .saturating_add(font.character_spacing);
    let mut left = top_left.x;
    for character in line.bytes() {
        if let Some(columns) = x_axis.cut(left, font.character_size.width)
            && let Some(corner) = bitmap.position(character.into())
        {
            let first = corner + rows.hidden as usize * pitch + columns.hidden as usize;
            let glyph = Glyph {
                bytes: bitmap.bytes.get(first / 8..).unwrap_or_default(),
                stride: bitmap.stride,
                skipped: first % 8,
                inside: u32::MAX << (WORD - columns.len),
                invert,
            };
            let (place, step) = (places.of(columns.start, rows.start), places.step_y);
            if view.orientation.swaps() {
                glyph.rows(rows.len, place, step, |place, bits| {
                    pen.bits_down(place, bits)
                });
            } else {
                glyph.rows(rows.len, place, step, |place, bits| {
                    pen.bits_along(place, bits)
                });
            }
        }
        left = left.saturating_add_unsigned(advance);
    }
}

/// The visible part of a glyph.
struct Glyph<'a> {
    bytes: &'a [u8],
    stride: usize,
    /// The bits of each row's first byte that come before it.
    skipped: usize,
    inside: u32,
    invert: u32,
}

impl Glyph<'_> {
    /// Gives `paint` each of `count` rows that has ink, with its place.
    #[inline(always)]
    fn rows(&self, count: usize, mut place: usize, step: usize, mut paint: impl FnMut(usize, u32)) {
        let (mut index, end) = (0, count * self.stride);
        while index < end {
            let word = match self.bytes.get(index..index + 3) {
                Some(&[a, b, c]) => u32::from_be_bytes([a, b, c, 0]),
                _ => u32::from_be_bytes(four_at(self.bytes, index)),
            };
            let bits = (word << self.skipped ^ self.invert) & self.inside;
            if bits != 0 {
                paint(place, bits);
            }
            (index, place) = (index + self.stride, place.wrapping_add(step));
        }
    }
}
