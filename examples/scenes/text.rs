//! Text in u8g2 fonts, and amounts of money as text.

use embedded_graphics::prelude::*;
use u8g2_fonts::types::{FontColor, HorizontalAlignment, VerticalPosition};
use u8g2_fonts::{Content, Error, FontRenderer};

/// Draws `text` on the baseline at `at`.
pub fn write<D: DrawTarget>(
    target: &mut D,
    font: &FontRenderer,
    text: impl Content,
    at: Point,
    alignment: HorizontalAlignment,
    color: D::Color,
) -> Result<(), D::Error> {
    let color: FontColor<D::Color> = FontColor::Transparent(color);
    match font.render_aligned(
        text,
        at,
        VerticalPosition::Baseline,
        alignment,
        color,
        target,
    ) {
        Err(Error::DisplayError(error)) => Err(error),
        // A missing glyph ends the text, and the rest of the scene still draws.
        _ => Ok(()),
    }
}

/// How far `text` moves the pen.
pub fn width(font: &FontRenderer, text: impl Content) -> i32 {
    font.get_rendered_dimensions(text, Point::zero(), VerticalPosition::Baseline)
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
