//! Text in u8g2 fonts, laid out as u8g2-fonts does it and painted in spans.

mod data;
mod decoded;
mod paint;
#[cfg(test)]
mod tests;

use core::convert::Infallible;
use core::fmt;
use core::ops::Deref;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use u8g2_fonts::types::{FontColor, HorizontalAlignment, RenderedDimensions, VerticalPosition};
use u8g2_fonts::{Content, Error, Font, FontRenderer};

use super::ink_view::InkView;
use super::paint::Paint;
use super::surface::{Sealed, Surface};
use data::{FontData, Glyph};
use decoded::Decoded;

/// A faster replacement for the `FontRenderer` of the u8g2-fonts crate. Needs the `u8g2` feature,
/// which is on by default.
///
/// It draws the same pixels as `FontRenderer`, on a [`Surface`] or an [`InkView`]. It dereferences
/// to a `FontRenderer`, which you can use to measure text or to draw on other targets.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use inkplane::{Frame, TriColor, U8g2Font, panel::Gdew042z15};
/// use u8g2_fonts::types::{FontColor, VerticalPosition};
///
/// const FONT: U8g2Font = U8g2Font::new::<u8g2_fonts::fonts::u8g2_font_helvR14_tf>();
///
/// let (mut frame, red) = (Frame::new(Gdew042z15), FontColor::Transparent(TriColor::Red));
/// FONT.render("£4.99", Point::new(8, 8), VerticalPosition::Top, red, &mut frame)?;
/// # Ok::<(), u8g2_fonts::Error<core::convert::Infallible>>(())
/// ```
#[derive(Clone)]
pub struct U8g2Font {
    data: FontData,
    decoded: Option<&'static Decoded>,
    renderer: FontRenderer,
    line_height: u32,
    unknown: Unknown,
}

/// What becomes of a character that the font lacks.
#[derive(Clone, Copy, PartialEq)]
enum Unknown {
    EndsText,
    IsSkipped,
}

/// A draw target that a [`U8g2Font`] can draw on: any [`Surface`] or [`InkView`]. Needs the `u8g2`
/// feature.
pub trait TextTarget: DrawTarget<Color: Paint, Error = Infallible> + OnSurface {}

impl<T: DrawTarget<Color: Paint, Error = Infallible> + OnSurface> TextTarget for T {}

/// Other crates cannot name this.
pub trait OnSurface {
    type Surface: Surface + ?Sized;

    fn surface_of(this: &mut Self) -> &mut Self::Surface;
}

impl<S: Surface> OnSurface for S {
    type Surface = S;

    #[inline(always)]
    fn surface_of(this: &mut S) -> &mut S {
        this
    }
}

impl<S: Surface + ?Sized, C: Paint> OnSurface for InkView<'_, S, C> {
    type Surface = S;

    #[inline(always)]
    fn surface_of(this: &mut Self) -> &mut S {
        this.surface
    }
}

impl U8g2Font {
    /// Creates a renderer for the font `F`, which is one of the types in `u8g2_fonts::fonts`.
    pub const fn new<F: Font>() -> Self {
        let renderer = FontRenderer::new::<F>();
        Self {
            data: FontData(F::DATA),
            decoded: None,
            line_height: renderer.get_default_line_height(),
            renderer,
            unknown: Unknown::EndsText,
        }
    }

    /// Creates a renderer for the font `F`, and decodes its ASCII glyphs at compile time.
    ///
    /// Decoded glyphs draw faster, but take more flash: see
    /// [Performance](crate::manual::performance). Only glyphs up to 16 pixels wide are decoded, and
    /// there is room for all of a font that is about 18 pixels high. Other glyphs are drawn as they
    /// are with [`new`](Self::new).
    pub const fn decoded<F: Font>() -> Self {
        Self {
            decoded: Some(&const { Decoded::of(FontData(F::DATA)) }),
            ..Self::new::<F>()
        }
    }

    /// Sets whether to skip characters that the font lacks. By default, such a character is an
    /// error.
    #[must_use]
    pub const fn with_ignore_unknown_chars(mut self, ignore: bool) -> Self {
        self.renderer = self.renderer.with_ignore_unknown_chars(ignore);
        self.unknown = if ignore {
            Unknown::IsSkipped
        } else {
            Unknown::EndsText
        };
        self
    }

    /// Sets the distance from one line of text to the next, in pixels.
    #[must_use]
    pub const fn with_line_height(mut self, pixels: u32) -> Self {
        self.renderer = self.renderer.with_line_height(pixels);
        self.line_height = pixels;
        self
    }

    /// Draws text, as `FontRenderer::render` does, and returns its dimensions.
    ///
    /// # Errors
    ///
    /// - `Error::GlyphNotFound` if the font lacks a character, unless
    ///   [unknown characters are ignored](Self::with_ignore_unknown_chars).
    /// - `Error::BackgroundColorNotSupported` if `color` has a background and the font does not
    ///   support one.
    pub fn render<T: TextTarget>(
        &self,
        content: impl Content,
        position: Point,
        vertical: VerticalPosition,
        color: FontColor<T::Color>,
        target: &mut T,
    ) -> Result<RenderedDimensions, Error<Infallible>> {
        if !T::Surface::HAS_CANVAS {
            return (self.renderer).render(content, position, vertical, color, target);
        }
        self.write(
            &content,
            position,
            (vertical, HorizontalAlignment::Left),
            color,
            target,
        )
    }

    /// Draws horizontally aligned text, as `FontRenderer::render_aligned` does, and returns its
    /// bounding box.
    ///
    /// # Errors
    ///
    /// Returns `Error::GlyphNotFound` or `Error::BackgroundColorNotSupported`, in the same cases as
    /// [`render`](Self::render).
    pub fn render_aligned<T: TextTarget>(
        &self,
        content: impl Content,
        position: Point,
        vertical: VerticalPosition,
        horizontal: HorizontalAlignment,
        color: FontColor<T::Color>,
        target: &mut T,
    ) -> Result<Option<Rectangle>, Error<Infallible>> {
        if !T::Surface::HAS_CANVAS {
            return (self.renderer)
                .render_aligned(content, position, vertical, horizontal, color, target);
        }
        let written = self.write(&content, position, (vertical, horizontal), color, target)?;
        Ok(written.bounding_box)
    }

    fn write<T: TextTarget>(
        &self,
        content: &impl Content,
        position: Point,
        (vertical, horizontal): (VerticalPosition, HorizontalAlignment),
        color: FontColor<T::Color>,
        target: &mut T,
    ) -> Result<RenderedDimensions, Error<Infallible>> {
        if matches!(color, FontColor::WithBackground { .. }) && !self.data.allows_background() {
            return Err(Error::BackgroundColorNotSupported);
        }
        let origin = moved(position, 0, self.drop_to_baseline(content, vertical));
        let (mut pen, mut line) = (Point::new(self.indent(content, 0, horizontal)?, 0), 0);
        let (mut least, mut most) = (Point::new_equal(i32::MAX), Point::new_equal(i32::MIN));
        content.for_each_char(|character| {
            if character == '\n' {
                line += 1;
                pen.x = self.indent(content, line, horizontal)?;
                pen.y = pen.y.saturating_add_unsigned(self.line_height);
            } else if let Some(glyph) = self.glyph(character)? {
                if glyph.width > 0 && glyph.height > 0 {
                    let corner = moved(moved(origin, pen.x, pen.y), glyph.left, glyph.top);
                    let area = Rectangle::new(corner, Size::new(glyph.width, glyph.height));
                    paint::glyph(T::surface_of(target), &glyph.shape, &area, color);
                    least = least.component_min(corner);
                    most =
                        most.component_max(moved(corner, glyph.width as i32, glyph.height as i32));
                }
                pen.x = pen.x.saturating_add(glyph.advance);
            }
            Ok::<(), Error<Infallible>>(())
        })?;
        let size = Size::new(most.x.abs_diff(least.x), most.y.abs_diff(least.y));
        Ok(RenderedDimensions {
            advance: pen,
            bounding_box: (least.x <= most.x).then_some(Rectangle::new(least, size)),
        })
    }

    #[inline(always)]
    fn glyph(&self, character: char) -> Result<Option<Glyph>, Error<Infallible>> {
        let decoded = self.decoded.and_then(|decoded| decoded.glyph(character));
        match decoded.or_else(|| self.data.glyph(character)) {
            None if self.unknown == Unknown::EndsText => Err(Error::GlyphNotFound(character)),
            glyph => Ok(glyph),
        }
    }

    /// From the position to the first line's baseline.
    fn drop_to_baseline(&self, content: &impl Content, vertical: VerticalPosition) -> i32 {
        let (ascent, descent) = (i32::from(self.get_ascent()), i32::from(self.get_descent()));
        let below = || {
            let pixels = content.get_newline_count().saturating_mul(self.line_height);
            pixels.min(i32::MAX as u32 / 2) as i32
        };
        match vertical {
            VerticalPosition::Baseline => 0,
            VerticalPosition::Top => ascent + 1,
            VerticalPosition::Center => {
                let below = below();
                (below + ascent - descent + 1) / 2 + descent - below
            }
            VerticalPosition::Bottom => descent - below(),
        }
    }

    /// From the position to where line number `line` starts.
    fn indent(
        &self,
        content: &impl Content,
        mut line: u32,
        horizontal: HorizontalAlignment,
    ) -> Result<i32, Error<Infallible>> {
        if horizontal == HorizontalAlignment::Left {
            return Ok(0);
        }
        let (mut advance, mut start, mut end) = (0_i32, 0_i32, 0_i32);
        content.for_each_char(|character| {
            if character == '\n' {
                line = line.wrapping_sub(1);
            } else if line == 0
                && let Some(glyph) = self.glyph(character)?
            {
                let left = advance.saturating_add(glyph.left);
                let right = left.saturating_add_unsigned(glyph.width);
                // As in u8g2-fonts, blanks count from the first ink on, and no later glyph at zero does.
                if start == end {
                    (start, end) = (left, right);
                } else if left != 0 {
                    (start, end) = (start.min(left), end.max(right));
                }
                advance = advance.saturating_add(glyph.advance);
            }
            Ok::<(), Error<Infallible>>(())
        })?;
        Ok(match horizontal {
            HorizontalAlignment::Right => 1_i32.saturating_sub(advance),
            _ if start == end => 0,
            _ => start
                .saturating_add_unsigned(end.abs_diff(start) / 2)
                .saturating_neg(),
        })
    }
}

#[inline(always)]
fn moved(point: Point, x: i32, y: i32) -> Point {
    Point::new(point.x.saturating_add(x), point.y.saturating_add(y))
}

impl Deref for U8g2Font {
    type Target = FontRenderer;

    fn deref(&self) -> &FontRenderer {
        &self.renderer
    }
}

impl fmt::Debug for U8g2Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("U8g2Font").field(&self.renderer).finish()
    }
}
