//! The two ways of drawing that go round embedded-graphics' iterators.

use core::convert::Infallible;

use embedded_graphics::draw_target::DrawTarget;
use embedded_graphics::geometry::Point;
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::text::Text;

use crate::color::TriColor;
use crate::frame::storage::band::Band;
use crate::frame::storage::full::{Frame, Storage};
use crate::panel::Panel;
use crate::picture::Packed;

/// A frame, a band or a display: a `DrawTarget` with faster ways to draw text and pictures.
///
/// A scene that is generic over this trait draws on all three.
///
/// ```
/// use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
/// use embedded_graphics::{prelude::*, text::Text};
/// use inkplane::{Frame, Surface, TriColor, panel::Gdew042z15, picture::Packed};
///
/// fn scene(surface: &mut impl Surface, logo: &Packed) {
///     let style = MonoTextStyle::new(&FONT_6X10, TriColor::Black);
///     let end = surface.draw_text(&Text::new("Oat milk", Point::new(4, 10), style));
///     surface.draw_packed(logo, end);
/// }
///
/// let logo = Packed::new(b"INKP\x01\x01\x08\x00\x01\x00\xaa")?;
/// scene(&mut Frame::new(Gdew042z15), &logo);
/// # Ok::<(), inkplane::picture::PackedError>(())
/// ```
pub trait Surface: DrawTarget<Color = TriColor, Error = Infallible> + Sealed {
    /// Draws the pixels that `text.draw(self)` would, and returns the same point.
    ///
    /// A character is looked up in the font once in a call, so one long text is faster than many
    /// short ones. That takes about 2 KiB of stack.
    fn draw_text(&mut self, text: &Text<'_, MonoTextStyle<'_, TriColor>>) -> Point;

    /// Draws the pixels that `Image::new(picture, top_left).draw(self)` would.
    fn draw_packed(&mut self, picture: &Packed<'_>, top_left: Point);
}

/// Other crates cannot name this, so [`Surface`] can gain methods.
pub trait Sealed {}

impl<P: Panel, S: Storage> Sealed for Frame<P, S> {}

impl<P: Panel, S: Storage> Surface for Frame<P, S> {
    fn draw_text(&mut self, text: &Text<'_, MonoTextStyle<'_, TriColor>>) -> Point {
        self.canvas().draw_text(text)
    }

    fn draw_packed(&mut self, picture: &Packed<'_>, top_left: Point) {
        self.canvas().draw_packed(picture, top_left);
    }
}

impl<P: Panel> Sealed for Band<'_, P> {}

impl<P: Panel> Surface for Band<'_, P> {
    fn draw_text(&mut self, text: &Text<'_, MonoTextStyle<'_, TriColor>>) -> Point {
        self.canvas().draw_text(text)
    }

    fn draw_packed(&mut self, picture: &Packed<'_>, top_left: Point) {
        self.canvas().draw_packed(picture, top_left);
    }
}
