//! Text in u8g2 fonts, and amounts of money as text.

use core::convert::Infallible;

use embedded_graphics::prelude::*;
use inkplane::{Surface, TextTarget, TriColor, U8g2Font};
use u8g2_fonts::types::{FontColor, HorizontalAlignment, VerticalPosition::Baseline};
use u8g2_fonts::{Content, FontRenderer};

/// What a scene draws on. Any surface is one, with inkplane's fast text. The tests and the benchmarks
/// make other targets one, with the ordinary text.
pub trait Page: DrawTarget<Color = TriColor, Error = Infallible> + Sized {
    /// Draws `text` on the baseline at `at`. A missing glyph ends it, and the scene goes on.
    fn write(
        &mut self,
        font: &U8g2Font,
        text: impl Content,
        at: Point,
        alignment: HorizontalAlignment,
        color: TriColor,
    ) {
        let color = FontColor::Transparent(color);
        _ = FontRenderer::render_aligned(font, text, at, Baseline, alignment, color, self);
    }
}

impl<S: Surface> Page for S {
    fn write(
        &mut self,
        font: &U8g2Font,
        text: impl Content,
        at: Point,
        alignment: HorizontalAlignment,
        color: TriColor,
    ) {
        write(self, font, text, at, alignment, color);
    }
}

/// [`Page::write`], also in more inks.
pub fn write<T: TextTarget>(
    target: &mut T,
    font: &U8g2Font,
    text: impl Content,
    at: Point,
    alignment: HorizontalAlignment,
    color: T::Color,
) {
    let color = FontColor::Transparent(color);
    _ = font.render_aligned(text, at, Baseline, alignment, color, target);
}

/// How far `text` moves the pen.
pub fn width(font: &FontRenderer, text: impl Content) -> i32 {
    font.get_rendered_dimensions(text, Point::zero(), Baseline)
        .map_or(0, |dimensions| dimensions.advance.x)
}

/// The height of a capital or a digit.
pub fn height(font: &FontRenderer) -> i32 {
    font.get_ascent().into()
}

/// An amount of money.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pence(pub u32);

impl core::fmt::Display for Pence {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{}.{:02}", self.0 / 100, self.0 % 100)
    }
}
