//! Drawing on a display, which forwards every call to its frame.

use embedded_graphics::geometry::{OriginDimensions, Size};

use super::Display;
use crate::frame::{Frame, Storage};
use crate::panel::Panel;

/// Implements `DrawTarget`, `Surface` and `GetPixel` for a type by forwarding to one of its fields.
macro_rules! surface_through {
    ($field:ident: $inner:ty, of [$($generics:tt)*] $type:ty) => {
        const _: () = {
            use core::convert::Infallible;

            use embedded_graphics::image::GetPixel;
            use embedded_graphics::prelude::*;
            use embedded_graphics::primitives::Rectangle;

            use $crate::color::{Ink, Inks, TriColor};
            use $crate::frame::{Canvas, Sealed, Surface};

            impl<$($generics)*> DrawTarget for $type {
                type Color = TriColor;
                type Error = Infallible;

                #[inline]
                fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
                where
                    I: IntoIterator<Item = Pixel<TriColor>>,
                {
                    self.$field.draw_iter(pixels)
                }

                #[inline]
                fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
                where
                    I: IntoIterator<Item = TriColor>,
                {
                    self.$field.fill_contiguous(area, colors)
                }

                #[inline]
                fn fill_solid(&mut self, area: &Rectangle, color: TriColor) -> Result<(), Infallible> {
                    self.$field.fill_solid(area, color)
                }

                #[inline]
                fn clear(&mut self, color: TriColor) -> Result<(), Infallible> {
                    self.$field.clear(color)
                }
            }

            impl<$($generics)*> Sealed for $type {
                #[inline(always)]
                fn inks_of(this: &Self) -> Inks {
                    this.$field.spec().inks()
                }

                #[inline(always)]
                fn canvas_of(this: &mut Self) -> Canvas<'_> {
                    <$inner>::canvas_of(&mut this.$field)
                }

                fn ink_of(this: &Self, point: Point) -> Option<Ink> {
                    <$inner>::ink_of(&this.$field, point)
                }
            }

            impl<$($generics)*> Surface for $type {}

            impl<$($generics)*> GetPixel for $type {
                type Color = TriColor;

                fn pixel(&self, point: Point) -> Option<TriColor> {
                    self.$field.pixel(point)
                }
            }
        };
    };
}
pub(crate) use surface_through;

impl<P: Panel, B, S> OriginDimensions for Display<P, B, S> {
    #[inline]
    fn size(&self) -> Size {
        self.frame.size()
    }
}

surface_through!(frame: Frame<P, S>, of [P: Panel, B, S: Storage] Display<P, B, S>);
