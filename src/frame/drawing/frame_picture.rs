//! A frame as a picture: to draw elsewhere, or to pack.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::ink_view::InkView;
use super::surface::{Surface, visible_part};
use crate::color::{Ink, TriColor};
use crate::frame::storage::full::{Frame, Storage};
use crate::panel::Panel;
use crate::picture::{PackedEncoder, PackedError, is_sub_image, overlap};

pub(super) fn draw<T: Surface + ?Sized>(
    surface: &mut T,
    frame: &Frame<impl Panel, impl Storage>,
    top_left: Point,
) {
    let visible = visible_part(surface);
    if let Some(shown) = overlap(&Rectangle::new(top_left, frame.size()), &visible) {
        let part = Rectangle::new(shown.top_left - top_left, shown.size);
        let Ok(()) = InkView::new(surface).fill_contiguous(&shown, frame.inks_within(&part));
    }
}

impl<P: Panel, S: Storage> Frame<P, S> {
    /// Encodes the frame as a [packed picture](crate::picture::Packed) in `buffer`, and returns the
    /// encoded bytes.
    ///
    /// The frame is read in its current rotation. The picture uses the panel's
    /// [`stream_inks`](crate::panel::Spec::stream_inks), so a frame that is packed at rotation 0
    /// can be streamed with [`flush_from`](crate::Display::flush_from).
    ///
    /// ```
    /// use inkplane::picture::{Packed, PackedEncoder};
    /// use inkplane::{Frame, Inks, panel::Gdey0154d67};
    ///
    /// let mut buffer = [0; PackedEncoder::buffer_len(200, 200, Inks::BlackWhite)];
    /// let file = Frame::new(Gdey0154d67).pack(&mut buffer)?;
    /// assert_eq!(Packed::new(file)?.inks(), Inks::BlackWhite);
    /// # Ok::<(), inkplane::picture::PackedError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns [`PackedError::BufferTooSmall`] if `buffer` is shorter than
    /// [`PackedEncoder::buffer_len`] for the frame's size and the panel's `stream_inks`.
    pub fn pack<'a>(&self, buffer: &'a mut [u8]) -> Result<&'a [u8], PackedError> {
        let all = self.bounding_box();
        let (width, height) = (all.size.width as u16, all.size.height as u16);
        let mut encoder = PackedEncoder::new(buffer, width, height, self.spec().stream_inks())?;
        let Ok(()) = (encoder.all_inks()).fill_contiguous(&all, self.inks_within(&all));
        Ok(encoder.finish())
    }

    fn inks_within(&self, area: &Rectangle) -> impl Iterator<Item = Ink> {
        area.points().map(|at| self.ink(at).unwrap_or_default())
    }
}

/// Draws the frame in three colours. To keep all of its inks, use [`Surface::draw_frame`].
impl<P: Panel, S: Storage> ImageDrawable for Frame<P, S> {
    type Color = TriColor;

    fn draw<D: DrawTarget<Color = TriColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D: DrawTarget<Color = TriColor>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        if !is_sub_image(area, self.size()) {
            return Ok(());
        }
        let colors = self.inks_within(area).map(TriColor::from);
        target.fill_contiguous(&Rectangle::new(Point::zero(), area.size), colors)
    }
}
