//! Drawing in more than three inks.

use core::marker::PhantomData;

use embedded_graphics::draw_target::DrawTarget;
use embedded_graphics::geometry::{OriginDimensions, Point, Size};
use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Text;

use super::canvas::{Canvas, draw_on_canvas};
use super::paint::Paint;
use super::surface::Surface;
use super::text;
use crate::color::{Ink, Inks};

/// A [`Surface`] as a `DrawTarget` for [`Ink`], from [`all_inks`](Surface::all_inks), or for
/// `Gray2`, from [`grays`](Surface::grays).
///
/// It works on any glass: an ink that the glass lacks draws its [stand-in](Inks::stand_in).
#[derive(Debug)]
pub struct InkView<'a, S: ?Sized, C = Ink> {
    surface: &'a mut S,
    color: PhantomData<C>,
}

impl<'a, S: Surface + ?Sized, C: Paint> InkView<'a, S, C> {
    pub(super) fn new(surface: &'a mut S) -> Self {
        Self {
            surface,
            color: PhantomData,
        }
    }

    /// The inks that the glass has.
    pub fn inks(&self) -> Inks {
        S::spec_of(self.surface).inks()
    }

    /// [`Surface::draw_text`] in this view's colours.
    pub fn draw_text(&mut self, text: &Text<'_, MonoTextStyle<'_, C>>) -> Point {
        text::draw(self.surface, text)
    }

    #[inline(always)]
    fn canvas(&mut self) -> Canvas<'_> {
        S::canvas_of(self.surface)
    }
}

impl<S: Surface + ?Sized, C> OriginDimensions for InkView<'_, S, C> {
    #[inline]
    fn size(&self) -> Size {
        self.surface.bounding_box().size
    }
}

impl<S: Surface + ?Sized, C: Paint> DrawTarget for InkView<'_, S, C> {
    draw_on_canvas!(C);
}

/// A band has only the pixels in its [area](crate::Band::area).
impl<S: Surface + ?Sized> GetPixel for InkView<'_, S> {
    type Color = Ink;

    fn pixel(&self, point: Point) -> Option<Ink> {
        S::ink_of(self.surface, point)
    }
}
