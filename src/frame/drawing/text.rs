//! Monospace text, laid out as embedded-graphics does it and stamped from sprites.

use embedded_graphics::draw_target::DrawTarget;
use embedded_graphics::geometry::{Dimensions, Point, Size};
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Alignment, Baseline, DecorationColor, LineHeight, Text};
use embedded_graphics::{Drawable, Pixel};

use super::canvas::Canvas;
use super::font::{Bitmap, with_bytes};
use super::ink_view::InkView;
use super::paint::Paint;
use super::short_text;
use super::sprite::{Line, Piece, Sprites};
use super::surface::Surface;
use super::view::{Axis, Cut, Places};
use crate::frame::storage::packing::Packing;

/// It is generic over the surface, so that a panel's sizes and inks are constants.
pub(super) fn draw<S: Surface + ?Sized, C: Paint>(
    surface: &mut S,
    text: &Text<'_, MonoTextStyle<'_, C>>,
) -> Point {
    let style = &text.character_style;
    let stamp = |bytes: &[u8]| {
        let bitmap = Bitmap::new(style.font, bytes);
        let orientation = S::canvas_of(surface).view.orientation;
        let mut write = |sprites: Option<Sprites<'_>>| {
            let mut writer = Writer {
                surface,
                bitmap,
                sprites,
                style,
            };
            writer.lines(text)
        };
        if short_text::suits(text.text, &bitmap) {
            return write(None);
        }
        Sprites::lend(bitmap, orientation, style.text_color.is_none(), |sprites| {
            write(Some(sprites))
        })
    };
    let end = S::HAS_CANVAS
        .then(|| with_bytes(style.font, stamp))
        .flatten();
    end.unwrap_or_else(|| {
        let Ok(end) = text.draw(&mut Plain(InkView::new(surface)));
        end
    })
}

struct Writer<'a, S: ?Sized, C> {
    surface: &'a mut S,
    bitmap: Bitmap<'a>,
    /// None for a short text.
    sprites: Option<Sprites<'a>>,
    style: &'a MonoTextStyle<'a, C>,
}

impl<S: Surface + ?Sized, C: Paint> Writer<'_, S, C> {
    #[inline(always)]
    fn canvas(&mut self) -> Canvas<'_> {
        S::canvas_of(self.surface)
    }

    fn lines(&mut self, text: &Text<'_, MonoTextStyle<'_, C>>) -> Point {
        let font: &MonoFont<'_> = self.style.font;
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
        let font: &MonoFont<'_> = self.style.font;
        font.character_size
            .width
            .saturating_add(font.character_spacing)
    }

    fn width_of(&self, count: usize) -> u32 {
        let with_last_gap: u32 = self.advance().saturating_mul(count as u32);
        with_last_gap.saturating_sub(self.style.font.character_spacing)
    }

    /// Draws `count` characters and returns their width.
    fn line(&mut self, line: &str, count: usize, top_left: Point) -> u32 {
        let (font, style) = (self.style.font, self.style);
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
            let color: Option<C> = match color {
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
    fn fill(&mut self, area: &Rectangle, color: C) {
        self.canvas().fill_solid(area, color);
    }

    fn characters(&mut self, line: &str, area: &Rectangle, color: C) {
        let Some((x, y)) = self.canvas().view.cut(area) else {
            return;
        };
        let (columns, rows) = self.canvas().view.in_buffer(x, y);
        self.canvas().mark(&columns, &rows);
        if let Some(background) = self.style.background_color {
            self.background(line, area, background);
        }
        if self.sprites.is_none() {
            return self.few_characters(line, (area.top_left, y), color);
        }
        let (cell, orientation) = (
            self.style.font.character_size,
            self.canvas().view.orientation,
        );
        let mut next: Option<Piece> = self
            .bitmap
            .has_glyphs()
            .then(|| Piece::first(cell, orientation));
        while let Some(piece) = &next {
            let at = area.top_left;
            // Each has a loop of its own.
            match self.canvas().view.geometry.packing() {
                Packing::OnePlane => self.stamp(Packing::OnePlane, line, at, piece, color),
                Packing::TwoPlanes => self.stamp(Packing::TwoPlanes, line, at, piece, color),
                Packing::FourPlanes => self.stamp(Packing::FourPlanes, line, at, piece, color),
            };
            next = piece.next(cell, orientation);
        }
    }

    #[inline(never)]
    fn few_characters(&mut self, line: &str, corner: (Point, Cut), color: C) {
        let canvas = S::canvas_of(self.surface);
        let invert = if self.style.text_color.is_none() {
            u32::MAX
        } else {
            0
        };
        let ink = (color.byte(canvas.view.geometry.inks), invert);
        short_text::draw(canvas, &self.bitmap, line, corner, ink);
    }

    fn has_glyph(&mut self, character: char) -> bool {
        let piece = Piece::first(
            self.style.font.character_size,
            self.canvas().view.orientation,
        );
        match &mut self.sprites {
            Some(sprites) => self.bitmap.has_glyphs() && sprites.get(character, &piece).is_some(),
            None => self.bitmap.position(character).is_some(),
        }
    }

    /// Fills `area`, but for the cells of glyphs that are transparent or missing from the font.
    fn background(&mut self, line: &str, area: &Rectangle, color: C) {
        let (width, advance) = (self.style.font.character_size.width, self.advance());
        let (mut left, mut run) = (area.top_left.x, *area);
        let visible: Axis = self.canvas().view.axes().0;
        for character in line.chars() {
            let is_hole: bool = visible.cut(left, width).is_some()
                && (self.style.text_color.is_none() || !self.has_glyph(character));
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

    /// Stamps one piece of each glyph.
    #[inline(always)]
    fn stamp(&mut self, packing: Packing, line: &str, top_left: Point, piece: &Piece, color: C) {
        let advance = self.advance();
        let Some(sprites) = &mut self.sprites else {
            return;
        };
        let Canvas { view, pixels, .. } = S::canvas_of(self.surface);
        let (x_axis, y_axis) = view.axes();
        // From here on coordinates count from the first visible pixel.
        let mut x: i64 = i64::from(top_left.x) + piece.left as i64 - i64::from(x_axis.first);
        let y: i64 = i64::from(top_left.y) + piece.top as i64 - i64::from(y_axis.first);
        if y <= -(piece.height as i64) || y >= y_axis.count as i64 {
            return;
        }
        let mut characters = line.chars();
        while x <= -(piece.width as i64) {
            if characters.next().is_none() {
                return;
            }
            x += i64::from(advance);
        }
        // Beyond the panel one distance is as good as another.
        let near = |distance: i64| distance.min(i16::MAX.into()) as isize;
        let (mut x, y, advance) = (near(x), y as isize, near(advance.into()));

        let places: Places = view.places();
        let corner = |axis: Axis, len: usize| if axis.reversed { len - 1 } else { 0 };
        let row: usize = (y as usize).wrapping_add(corner(y_axis, piece.height));
        let origin: usize = places.of(corner(x_axis, piece.width), row);
        let last_whole: isize = x_axis.count as isize - piece.width as isize;
        let swaps: bool = view.orientation.swaps();
        let always: Line = if swaps {
            shown(y_axis, y, piece.height)
        } else {
            Line::MAX
        };
        let (row_len, ink) = (view.geometry.row_len(), color.byte(view.geometry.inks));
        while x < x_axis.count as isize
            && let Some(character) = characters.next()
        {
            let shown: Line = if (x >= 0 && x <= last_whole) || swaps {
                always
            } else {
                shown(x_axis, x, piece.width)
            };
            if let Some(sprite) = sprites.get(character, piece) {
                let place: usize = origin.wrapping_add((x as usize).wrapping_mul(places.step_x));
                sprite.stamp(pixels, packing, row_len, place, shown, ink);
            }
            x += advance;
        }
    }
}

/// The visible columns of a sprite whose lines are `len` pixels from `start` of `axis`.
#[inline(never)]
fn shown(axis: Axis, start: isize, len: usize) -> Line {
    let before: usize = (-start).max(0) as usize;
    let after: usize = (start + len as isize - axis.count as isize).max(0) as usize;
    let (left, right) = if axis.reversed {
        (after, before)
    } else {
        (before, after)
    };
    Line::MAX >> left & !(Line::MAX >> (len - right))
}

/// A target that draws only pixel by pixel, which spares the flash of its quicker ways.
struct Plain<D>(D);

impl<D: Dimensions> Dimensions for Plain<D> {
    fn bounding_box(&self) -> Rectangle {
        self.0.bounding_box()
    }
}

impl<D: DrawTarget> DrawTarget for Plain<D> {
    type Color = D::Color;
    type Error = D::Error;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), D::Error>
    where
        I: IntoIterator<Item = Pixel<D::Color>>,
    {
        self.0.draw_iter(pixels)
    }
}
