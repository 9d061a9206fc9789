//! Drawing in `BinaryColor`, with either value as ink.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::surface::Surface;
use crate::color::TriColor;

/// A view of a [`Surface`] that draws in `BinaryColor`. [`Surface::binary_colors`] creates it.
#[derive(Debug)]
pub struct BinaryView<'a, S: ?Sized> {
    pub(super) surface: &'a mut S,
    pub(super) ink: BinaryColor,
}

fn convert(color: BinaryColor, ink: BinaryColor) -> TriColor {
    if color == ink {
        TriColor::Black
    } else {
        TriColor::White
    }
}

impl<S: Surface + ?Sized> Dimensions for BinaryView<'_, S> {
    fn bounding_box(&self) -> Rectangle {
        self.surface.bounding_box()
    }
}

impl<S: Surface + ?Sized> DrawTarget for BinaryView<'_, S> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        let converted = |Pixel(point, color)| Pixel(point, convert(color, self.ink));
        self.surface.draw_iter(pixels.into_iter().map(converted))
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        let colors = colors.into_iter().map(|color| convert(color, self.ink));
        self.surface.fill_contiguous(area, colors)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.surface.fill_solid(area, convert(color, self.ink))
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.surface.clear(convert(color, self.ink))
    }
}
