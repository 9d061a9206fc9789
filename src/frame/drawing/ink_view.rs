//! Drawing in more than three inks.

use core::convert::Infallible;
use core::marker::PhantomData;

use embedded_graphics::Pixel;
use embedded_graphics::draw_target::DrawTarget;
use embedded_graphics::geometry::{Dimensions, Point, Size};
use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Text;

use super::paint::Paint;
use super::surface::Surface;
use super::text;
use crate::color::{Ink, Inks, TriColor};

/// A view of a [`Surface`] that draws in [`Ink`] or in `Gray2`.
///
/// [`Surface::all_inks`] creates the view for `Ink`, and [`Surface::grays`] creates the view for
/// `Gray2`. Both work on every panel: an ink that the panel lacks is drawn in its
/// [fallback colour](Inks::stand_in).
#[derive(Debug)]
pub struct InkView<'a, S: ?Sized, C = Ink> {
    pub(super) surface: &'a mut S,
    color: PhantomData<C>,
}

impl<'a, S: Surface + ?Sized, C: Paint> InkView<'a, S, C> {
    pub(super) fn new(surface: &'a mut S) -> Self {
        Self {
            surface,
            color: PhantomData,
        }
    }

    /// Returns the set of inks that the panel has.
    pub fn inks(&self) -> Inks {
        S::inks_of(self.surface)
    }

    /// Returns the surface's width and height.
    pub fn size(&self) -> Size {
        self.bounding_box().size
    }

    /// Draws monospace text in this view's colour type. See [`Surface::draw_text`].
    pub fn draw_text(&mut self, text: &Text<'_, MonoTextStyle<'_, C>>) -> Point {
        text::draw(self.surface, text)
    }
}

fn stand_in(color: impl Paint) -> TriColor {
    TriColor::from(color.into())
}

impl<S: Surface + ?Sized, C> Dimensions for InkView<'_, S, C> {
    #[inline]
    fn bounding_box(&self) -> Rectangle {
        self.surface.bounding_box()
    }
}

impl<S: Surface + ?Sized, C: Paint> DrawTarget for InkView<'_, S, C> {
    type Color = C;
    type Error = Infallible;

    #[inline(never)]
    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<C>>,
    {
        if !S::HAS_CANVAS {
            let reduce = |Pixel(point, color)| Pixel(point, stand_in(color));
            return self.surface.draw_iter(pixels.into_iter().map(reduce));
        }
        S::canvas_of(self.surface).draw_iter(pixels);
        Ok(())
    }

    #[inline]
    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = C>,
    {
        if !S::HAS_CANVAS {
            return (self.surface).fill_contiguous(area, colors.into_iter().map(stand_in));
        }
        S::canvas_of(self.surface).fill_contiguous(area, colors);
        Ok(())
    }

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        if !S::HAS_CANVAS {
            return self.surface.fill_solid(area, stand_in(color));
        }
        S::canvas_of(self.surface).fill_solid(area, color);
        Ok(())
    }

    #[inline]
    fn clear(&mut self, color: C) -> Result<(), Infallible> {
        if !S::HAS_CANVAS {
            return self.surface.clear(stand_in(color));
        }
        S::canvas_of(self.surface).clear(color);
        Ok(())
    }
}

/// Reads a pixel's ink. The result is `None` outside the surface, outside a band's
/// [area](crate::Band::area), and everywhere on another crate's draw target.
impl<S: Surface + ?Sized> GetPixel for InkView<'_, S> {
    type Color = Ink;

    fn pixel(&self, point: Point) -> Option<Ink> {
        S::ink_of(self.surface, point)
    }
}
