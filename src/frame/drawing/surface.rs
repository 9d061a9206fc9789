//! What frames, bands and displays have in common.

use core::convert::Infallible;

use embedded_graphics::draw_target::DrawTarget;
use embedded_graphics::geometry::{Dimensions, OriginDimensions, Point};
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::pixelcolor::{BinaryColor, Gray2};
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Text;

use super::binary_view::BinaryView;
use super::canvas::Canvas;
use super::ink_view::InkView;
use super::region::Region;
use super::rgb_view::RgbView;
use super::{frame_picture, text};
use crate::color::{Ink, Inks, TriColor};
use crate::frame::storage::band::Band;
use crate::frame::storage::full::{Frame, Storage};
use crate::panel::Panel;
use crate::picture::Packed;

/// A frame, a band or a display: a `DrawTarget` with faster ways to draw text and pictures, and
/// with views for more inks.
///
/// A scene that is generic over this trait draws on all three, and on a [`region`](Self::region) of
/// one. It also draws on what `translated()`, `clipped()` and `cropped()` give, on the simulator's
/// display and on `MockDisplay`, but there pixel by pixel and in three colours.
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
    fn draw_text(&mut self, text: &Text<'_, MonoTextStyle<'_, TriColor>>) -> Point {
        text::draw(self, text)
    }

    /// Draws the pixels that `Image::new(picture, top_left).draw(self)` would, and a picture of more
    /// than three inks in all that the glass has.
    fn draw_packed(&mut self, picture: &Packed<'_>, top_left: Point) {
        if Self::HAS_CANVAS {
            Self::canvas_of(self).draw_packed(picture, top_left);
        } else {
            let area = Rectangle::new(top_left, picture.size());
            let Ok(()) = self.fill_contiguous(&area, picture.colors(&picture.bounding_box()));
        }
    }

    /// Draws `frame`, upright as it is rotated now, in all of its inks.
    fn draw_frame<P: Panel, S: Storage>(&mut self, frame: &Frame<P, S>, top_left: Point) {
        frame_picture::draw(self, frame, top_left);
    }

    /// Swaps black and white within `area`, and the two greys, as for a menu's cursor. Colours stay.
    ///
    /// Other crates' targets cannot be read, so on those this does not compile. Use a
    /// [`region`](Self::region) in place of `translated()` or `clipped()`.
    fn invert_area(&mut self, area: &Rectangle) {
        const {
            assert!(
                Self::HAS_CANVAS,
                "only a frame, a band, a display or a region of one can be inverted"
            )
        };
        Self::canvas_of(self).invert(area);
    }

    /// The same picture, to draw on in `BinaryColor`. `ink` draws black, and the other value white.
    fn binary_colors(&mut self, ink: BinaryColor) -> BinaryView<'_, Self> {
        BinaryView { surface: self, ink }
    }

    /// The part within `area`, as a surface whose origin is its corner. Nothing is drawn outside it.
    ///
    /// ```
    /// use embedded_graphics::{image::GetPixel, prelude::*, primitives::Rectangle};
    /// use inkplane::{Frame, Surface, TriColor, panel::Gdew042z15};
    ///
    /// let mut frame = Frame::new(Gdew042z15);
    /// let header = Rectangle::new(Point::new(0, 10), Size::new(400, 30));
    /// frame.region(header).clear(TriColor::Red)?;
    /// assert_eq!(frame.pixel(Point::new(0, 39)), Some(TriColor::Red));
    /// assert_eq!(frame.pixel(Point::new(0, 40)), Some(TriColor::White));
    /// # Ok::<(), core::convert::Infallible>(())
    /// ```
    fn region(&mut self, area: Rectangle) -> Region<'_, Self> {
        Region::new(self, area)
    }

    /// The same picture, to draw on in any [`Ink`].
    ///
    /// ```
    /// use embedded_graphics::{image::GetPixel, prelude::*};
    /// use inkplane::{Frame, Ink, Surface, panel::{Gdew042z15, Gdey0420f51}};
    ///
    /// fn dot(surface: &mut impl Surface) -> Option<Ink> {
    ///     let mut inks = surface.all_inks();
    ///     let Ok(()) = Pixel(Point::zero(), Ink::Yellow).draw(&mut inks);
    ///     inks.pixel(Point::zero())
    /// }
    ///
    /// assert_eq!(dot(&mut Frame::new(Gdey0420f51)), Some(Ink::Yellow));
    /// assert_eq!(dot(&mut Frame::new(Gdew042z15)), Some(Ink::Red));
    /// ```
    fn all_inks(&mut self) -> InkView<'_, Self> {
        InkView::new(self)
    }

    /// The same picture, to draw on in `Gray2`. Greys show on a panel type for them, such as
    /// [`Gdey042t81Gray`](crate::panel::Gdey042t81Gray), and elsewhere as black and white.
    fn grays(&mut self) -> InkView<'_, Self, Gray2> {
        InkView::new(self)
    }

    /// The same picture, to draw on in `Rgb888`.
    fn rgb(&mut self) -> RgbView<Self, &mut Self>
    where
        Self: Sized,
    {
        RgbView::new(self)
    }

    /// [`rgb`](Self::rgb) for toolkits that want a `'static` target.
    fn into_rgb(self) -> RgbView<Self>
    where
        Self: Sized,
    {
        RgbView::new(self)
    }
}

/// Other crates cannot name this, so [`Surface`] can gain methods. Its functions take no `self`, so
/// that they cannot clash with a user's methods.
pub trait Sealed {
    /// Without one, all is drawn through `DrawTarget`.
    const HAS_CANVAS: bool = true;

    fn inks_of(this: &Self) -> Inks;
    fn canvas_of(this: &mut Self) -> Canvas<'_>;
    fn ink_of(this: &Self, point: Point) -> Option<Ink>;
}

/// Implements [`Sealed`] for a type with a method for each of its functions.
macro_rules! own_canvas {
    () => {
        #[inline(always)]
        fn inks_of(this: &Self) -> Inks {
            this.spec().inks()
        }

        #[inline(always)]
        fn canvas_of(this: &mut Self) -> Canvas<'_> {
            this.canvas()
        }

        fn ink_of(this: &Self, point: Point) -> Option<Ink> {
            this.ink(point)
        }
    };
}

impl<P: Panel, S: Storage> Sealed for Frame<P, S> {
    own_canvas!();
}

impl<P: Panel, S: Storage> Surface for Frame<P, S> {}

impl<P: Panel> Sealed for Band<'_, P> {
    own_canvas!();
}

impl<P: Panel> Surface for Band<'_, P> {}

/// The part of `surface` in which drawing can show.
pub(super) fn visible_part<S: Surface + ?Sized>(surface: &mut S) -> Rectangle {
    match S::HAS_CANVAS {
        true => S::canvas_of(surface).view.visible(),
        false => surface.bounding_box(),
    }
}
