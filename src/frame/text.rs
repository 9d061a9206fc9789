//! Monospace text, laid out as embedded-graphics does it and drawn a word of pixels at a time.

use core::convert::Infallible;

use embedded_graphics::draw_target::DrawTarget;
use embedded_graphics::geometry::{Dimensions, Point, Size};
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Alignment, Baseline, DecorationColor, LineHeight, Text};
use embedded_graphics::{Drawable, Pixel};

use super::bits::{WORD, byte_at};
use super::canvas::Canvas;
use super::font::Glyphs;
use super::view::{Axis, Cut};
use crate::color::TriColor;

type Style<'a> = MonoTextStyle<'a, TriColor>;

/// Taller glyphs are drawn in slices.
const SLICE_ROWS: usize = 24;
/// The pixels that two bytes hold wherever in the first they start. Wider glyphs are read in
/// pieces.
const PIECE: usize = 9;

impl Canvas<'_> {
    pub fn draw_text(&mut self, text: &Text<'_, Style<'_>>) -> Point {
        let style: &Style<'_> = &text.character_style;
        let end: Option<Point> = Glyphs::of(style.font, |glyphs: Glyphs<'_>| {
            Writer {
                canvas: self,
                glyphs,
                style,
            }
            .lines(text)
        });
        end.unwrap_or_else(|| {
            let Ok(end) = text.draw(&mut Plain(self));
            end
        })
    }
}

struct Writer<'a, 'b> {
    canvas: &'a mut Canvas<'b>,
    glyphs: Glyphs<'a>,
    style: &'a Style<'a>,
}

impl Writer<'_, '_> {
    fn lines(&mut self, text: &Text<'_, Style<'_>>) -> Point {
        let font: &MonoFont<'_> = self.glyphs.font;
        let last_row: u32 = font.character_size.height.saturating_sub(1);
        let above_baseline: u32 = match text.text_style.baseline {
            Baseline::Top => 0,
            Baseline::Middle => last_row / 2,
            Baseline::Bottom => last_row,
            Baseline::Alphabetic => font.baseline,
        };
        let line_height: u32 = match text.text_style.line_height {
            LineHeight::Pixels(pixels) => pixels,
            LineHeight::Percent(percent) => {
                font.character_size.height.saturating_mul(percent) / 100
            }
        };
        let (mut end, mut y) = (text.position, text.position.y);
        for line in text.text.split('\n') {
            // A carriage return is not drawn, but it counts for alignment.
            let count: usize = line.chars().count();
            let last_column: i32 = 0_i32.saturating_add_unsigned(self.width_of(count)) - 1;
            let left: i32 = text
                .position
                .x
                .saturating_sub(match text.text_style.alignment {
                    Alignment::Left => 0,
                    Alignment::Center => last_column / 2,
                    Alignment::Right => last_column,
                });
            let (line, count) = match line.strip_suffix('\r') {
                Some(line) => (line, count - 1),
                None => (line, count),
            };
            let top_left = Point::new(left, y.saturating_sub_unsigned(above_baseline));
            let width: u32 = self.line(line, count, top_left);
            end = Point::new(left.saturating_add_unsigned(width), y);
            y = y.saturating_add_unsigned(line_height);
        }
        end
    }

    /// From one glyph to the next.
    fn advance(&self) -> u32 {
        let font: &MonoFont<'_> = self.glyphs.font;
        font.character_size
            .width
            .saturating_add(font.character_spacing)
    }

    fn width_of(&self, count: usize) -> u32 {
        let with_last_gap: u32 = self.advance().saturating_mul(count as u32);
        with_last_gap.saturating_sub(self.glyphs.font.character_spacing)
    }

    /// Draws `count` characters and returns their width.
    fn line(&mut self, line: &str, count: usize, top_left: Point) -> u32 {
        let (font, style) = (self.glyphs.font, self.style);
        let mut width: u32 = self.width_of(count);
        let area = Rectangle::new(top_left, Size::new(width, font.character_size.height));
        match style.text_color.or(style.background_color) {
            Some(color) => self.characters(line, &area, color),
            // Only here does embedded-graphics count the gap after the last glyph.
            None => width = self.advance().saturating_mul(count as u32),
        }
        for (color, place) in [
            (style.strikethrough_color, font.strikethrough),
            (style.underline_color, font.underline),
        ] {
            let color: Option<TriColor> = match color {
                DecorationColor::None => None,
                DecorationColor::TextColor => style.text_color,
                DecorationColor::Custom(color) => Some(color),
            };
            if let Some(color) = color {
                let start =
                    Point::new(top_left.x, top_left.y.saturating_add_unsigned(place.offset));
                self.fill(
                    &Rectangle::new(start, Size::new(width, place.height)),
                    color,
                );
            }
        }
        width
    }

    #[inline(never)]
    fn fill(&mut self, area: &Rectangle, color: TriColor) {
        self.canvas.fill_solid(area, color);
    }

    fn characters(&mut self, line: &str, area: &Rectangle, color: TriColor) {
        let Some((x, mut y)) = self.canvas.view.cut(area) else {
            return;
        };
        let (columns, rows) = self.canvas.view.in_buffer(x, y);
        self.canvas
            .touched
            .mark(self.canvas.view.geometry, &columns, &rows);
        if let Some(background) = self.style.background_color {
            self.background(line, area, background);
        }
        while y.len > 0 {
            let len: usize = y.len.min(SLICE_ROWS);
            self.slice(line, area.top_left.x, Cut { len, ..y }, color);
            y = y.after(len);
        }
    }

    /// Fills `area`, but for the cells of glyphs that are transparent or missing from the font.
    fn background(&mut self, line: &str, area: &Rectangle, color: TriColor) {
        let (width, advance) = (self.glyphs.font.character_size.width, self.advance());
        let (mut left, mut run) = (area.top_left.x, *area);
        let visible: Axis = self.canvas.view.axes().0;
        for character in line.chars() {
            let is_hole: bool = visible.cut(left, width).is_some()
                && (self.style.text_color.is_none() || self.glyphs.position(character).is_none());
            if is_hole {
                let before: u32 = left.abs_diff(run.top_left.x);
                self.fill(
                    &Rectangle::new(run.top_left, Size::new(before, run.size.height)),
                    color,
                );
                run.top_left.x = left.saturating_add_unsigned(width);
                run.size.width = run.size.width.saturating_sub(before).saturating_sub(width);
            }
            left = left.saturating_add_unsigned(advance);
        }
        self.fill(&run, color);
    }

    /// Gathers rows `y` of as many glyphs as fit a word, paints them, and goes on.
    #[inline(never)]
    fn slice(&mut self, line: &str, mut left: i32, y: Cut, color: TriColor) {
        let mut words: [u32; SLICE_ROWS] = [0; SLICE_ROWS];
        let Some(words) = words.get_mut(..y.len) else {
            return;
        };
        let (width, advance) = (self.glyphs.font.character_size.width, self.advance());
        let visible: Axis = self.canvas.view.axes().0;
        let hidden_bits: usize = y.hidden as usize * self.glyphs.stride * 8;
        let mut gathered = Cut {
            hidden: 0,
            start: 0,
            len: 0,
        };
        for character in line.chars() {
            let x: Option<Cut> = visible.cut(left, width);
            left = left.saturating_add_unsigned(advance);
            let Some(mut x) = x else { continue };
            let Some(position) = self.glyphs.position(character) else {
                continue;
            };
            while x.len > 0 {
                let len: usize = x.len.min(PIECE);
                if x.start + len > gathered.start + WORD {
                    self.paint(gathered, y, words, color);
                    gathered.start = x.start;
                }
                let column: usize = x.start - gathered.start;
                let mask: u32 = !(u32::MAX >> len) >> column;
                let bit: usize = position + hidden_bits + x.hidden as usize;
                gather(
                    words,
                    self.glyphs.bitmap,
                    self.glyphs.stride,
                    bit,
                    column,
                    mask,
                );
                if self.style.text_color.is_none() {
                    words.iter_mut().for_each(|word: &mut u32| *word ^= mask);
                }
                gathered.len = column + len;
                x = x.after(len);
            }
        }
        self.paint(gathered, y, words, color);
    }

    #[inline(never)]
    fn paint(&mut self, x: Cut, y: Cut, words: &mut [u32], color: TriColor) {
        if x.len > 0 {
            self.canvas.stencil(x, y, words, color);
            words.fill(0);
        }
    }
}

/// Copies pixels from `bit` of the bitmap, and those below, to `column` of `words`.
#[inline]
fn gather(words: &mut [u32], bitmap: &[u8], stride: usize, bit: usize, column: usize, mask: u32) {
    let turn: u32 = (WORD / 2 + column - bit % 8) as u32;
    let mut index: usize = bit / 8;
    for word in words {
        let pair: [u8; 2] = match bitmap.get(index..index + 2) {
            Some(&[first, second]) => [first, second],
            _ => [byte_at(bitmap, index), 0],
        };
        *word |= u32::from(u16::from_be_bytes(pair)).rotate_right(turn) & mask;
        index += stride;
    }
}

/// A canvas as an ordinary `DrawTarget`.
struct Plain<'a, 'b>(&'a mut Canvas<'b>);

impl Dimensions for Plain<'_, '_> {
    fn bounding_box(&self) -> Rectangle {
        self.0.view.visible()
    }
}

impl DrawTarget for Plain<'_, '_> {
    type Color = TriColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<TriColor>>,
    {
        self.0.draw_iter(pixels);
        Ok(())
    }
}
