//! A rectangle of a surface, with its own origin.

use core::convert::Infallible;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::canvas::Canvas;
use super::surface::{Sealed, Surface};
use crate::color::{Ink, Inks, TriColor};
use crate::picture::overlap;

/// A rectangular part of a [`Surface`], with its own origin. [`Surface::region`] creates it.
///
/// A region works like embedded-graphics' `cropped()` and `clipped()` combined. Unlike them, it
/// keeps the fast drawing paths and all of the panel's inks.
#[derive(Debug)]
pub struct Region<'a, S: ?Sized> {
    surface: &'a mut S,
    area: Rectangle,
}

impl<'a, S: Surface + ?Sized> Region<'a, S> {
    pub(super) fn new(surface: &'a mut S, area: Rectangle) -> Self {
        Self { surface, area }
    }
}

/// Where `point` of `area` lies on the surface, if it is within `area`.
fn place(area: Rectangle, point: Point) -> Option<Point> {
    let along = |start: i32, len: u32, offset: i32| {
        start.checked_add_unsigned(u32::try_from(offset).ok().filter(|&offset| offset < len)?)
    };
    Some(Point::new(
        along(area.top_left.x, area.size.width, point.x)?,
        along(area.top_left.y, area.size.height, point.y)?,
    ))
}

impl<S: ?Sized> OriginDimensions for Region<'_, S> {
    #[inline]
    fn size(&self) -> Size {
        self.area.size
    }
}

impl<S: Surface + ?Sized> DrawTarget for Region<'_, S> {
    type Color = TriColor;
    type Error = Infallible;

    #[inline(never)]
    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<TriColor>>,
    {
        if !S::HAS_CANVAS {
            let area = self.area;
            let moved = |Pixel(point, color)| Some(Pixel(place(area, point)?, color));
            return self.surface.draw_iter(pixels.into_iter().filter_map(moved));
        }
        Self::canvas_of(self).draw_iter(pixels);
        Ok(())
    }

    #[inline]
    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = TriColor>,
    {
        if !S::HAS_CANVAS {
            return self.draw_iter(
                area.points()
                    .zip(colors)
                    .map(|(at, color)| Pixel(at, color)),
            );
        }
        Self::canvas_of(self).fill_contiguous(area, colors);
        Ok(())
    }

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: TriColor) -> Result<(), Infallible> {
        if S::HAS_CANVAS {
            Self::canvas_of(self).fill_solid(area, color);
        } else if let Some(part) = overlap(area, &self.bounding_box())
            && let Some(top_left) = place(self.area, part.top_left)
        {
            return self
                .surface
                .fill_solid(&Rectangle { top_left, ..part }, color);
        }
        Ok(())
    }
}

impl<S: Surface + ?Sized> Sealed for Region<'_, S> {
    const HAS_CANVAS: bool = S::HAS_CANVAS;

    #[inline(always)]
    fn inks_of(this: &Self) -> Inks {
        S::inks_of(this.surface)
    }

    #[inline(always)]
    fn canvas_of(this: &mut Self) -> Canvas<'_> {
        S::canvas_of(this.surface).within(&this.area)
    }

    fn ink_of(this: &Self, point: Point) -> Option<Ink> {
        S::ink_of(this.surface, place(this.area, point)?)
    }
}

impl<S: Surface + ?Sized> Surface for Region<'_, S> {}
