//! Drawing on a display, which is drawing on its frame.

use core::convert::Infallible;

use embedded_graphics::Pixel;
use embedded_graphics::draw_target::DrawTarget;
use embedded_graphics::geometry::{OriginDimensions, Point, Size};
use embedded_graphics::image::GetPixel;
use embedded_graphics::primitives::Rectangle;

use super::Display;
use crate::color::{Ink, Inks, TriColor};
use crate::frame::{Canvas, Sealed, Storage, Surface};
use crate::panel::Panel;

impl<P: Panel, B, S> OriginDimensions for Display<P, B, S> {
    #[inline]
    fn size(&self) -> Size {
        self.frame.size()
    }
}

impl<P: Panel, B, S: Storage> DrawTarget for Display<P, B, S> {
    type Color = TriColor;
    type Error = Infallible;

    #[inline]
    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<TriColor>>,
    {
        self.frame.draw_iter(pixels)
    }

    #[inline]
    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = TriColor>,
    {
        self.frame.fill_contiguous(area, colors)
    }

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: TriColor) -> Result<(), Infallible> {
        self.frame.fill_solid(area, color)
    }

    #[inline]
    fn clear(&mut self, color: TriColor) -> Result<(), Infallible> {
        self.frame.clear(color)
    }
}

impl<P: Panel, B, S: Storage> Sealed for Display<P, B, S> {
    #[inline(always)]
    fn inks_of(this: &Self) -> Inks {
        this.spec().inks()
    }

    #[inline(always)]
    fn canvas_of(this: &mut Self) -> Canvas<'_> {
        Sealed::canvas_of(&mut this.frame)
    }

    fn ink_of(this: &Self, point: Point) -> Option<Ink> {
        Sealed::ink_of(&this.frame, point)
    }
}

impl<P: Panel, B, S: Storage> Surface for Display<P, B, S> {}

impl<P: Panel, B, S: Storage> GetPixel for Display<P, B, S> {
    type Color = TriColor;

    fn pixel(&self, point: Point) -> Option<TriColor> {
        self.frame.pixel(point)
    }
}
