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

/// A `DrawTarget` with inkplane's extra drawing methods. Displays, frames and bands implement it.
///
/// Import this trait to draw text and packed pictures faster, to draw in a
/// [`region`](Self::region), or to draw in a colour type other than [`TriColor`]:
///
/// | To draw in | Call |
/// |---|---|
/// | [`Ink`], for colour panels | [`all_inks`](Self::all_inks) |
/// | `Gray2` | [`grays`](Self::grays) |
/// | `BinaryColor` | [`binary_colors`](Self::binary_colors) |
/// | `Rgb888`, for UI toolkits | [`rgb`](Self::rgb) or [`into_rgb`](Self::into_rgb) |
///
/// A function that takes `&mut impl Surface` can draw on a [`Display`](crate::Display), a
/// [`Frame`], a [`Band`], a `Preview`, or a region of any of them:
///
/// ```
/// use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
/// use embedded_graphics::{prelude::*, primitives::Rectangle, text::Text};
/// use inkplane::{Frame, Surface, TriColor, panel::Gdew042z15, preview::Preview};
///
/// fn menu(surface: &mut impl Surface) {
///     let style = MonoTextStyle::new(&FONT_6X10, TriColor::Black);
///     surface.draw_text(&Text::new("Oat milk\nRye bread", Point::new(4, 8), style));
///     surface.invert_area(&Rectangle::new(Point::zero(), Size::new(80, 11))); // the cursor
/// }
///
/// menu(&mut Frame::new(Gdew042z15));
///
/// let mut display = Preview::new(Gdew042z15);
/// menu(&mut display);
/// display.flush()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Some of embedded-graphics' own targets implement `Surface` too: the results of `translated()`,
/// `clipped()` and `cropped()`, `MockDisplay` and, with the `preview` feature, `SimulatorDisplay`.
/// They have no fast paths and only three colours.
///
/// The trait is sealed, so you cannot implement it for your own types.
pub trait Surface: DrawTarget<Color = TriColor, Error = Infallible> + Sealed {
    /// Draws monospace text faster than `text.draw(self)`, with the same pixels.
    ///
    /// Returns the position of the next character, as `text.draw` does.
    ///
    /// Each call looks a character up in the font only once, so one long text is faster than many
    /// short ones. The cache for this [takes some
    /// stack](crate::manual::performance#drawing-faster).
    fn draw_text(&mut self, text: &Text<'_, MonoTextStyle<'_, TriColor>>) -> Point {
        text::draw(self, text)
    }

    /// Draws a packed picture with its top left corner at `top_left`.
    ///
    /// For a picture with two or three inks, this draws the same pixels as
    /// `Image::new(picture, top_left).draw(self)`, but faster. A picture with more inks keeps every
    /// ink that the panel has, whereas `Image` reduces it to three. See [`Packed`] for an example.
    #[doc(alias = "blit", alias = "drawBitmap", alias = "drawImage")]
    fn draw_packed(&mut self, picture: &Packed<'_>, top_left: Point) {
        if Self::HAS_CANVAS {
            Self::canvas_of(self).draw_packed(picture, top_left);
        } else {
            let area = Rectangle::new(top_left, picture.size());
            let Ok(()) = self.fill_contiguous(&area, picture.colors(&picture.bounding_box()));
        }
    }

    /// Draws a copy of `frame` with its top left corner at `top_left`.
    ///
    /// The frame is read in its current rotation. The copy keeps every ink that this surface has.
    fn draw_frame<P: Panel, S: Storage>(&mut self, frame: &Frame<P, S>, top_left: Point) {
        frame_picture::draw(self, frame, top_left);
    }

    /// Inverts the pixels in `area`, for example to show a menu's cursor.
    ///
    /// Black and white are swapped, and so are the two greys. Coloured pixels do not change.
    ///
    /// This method has to read pixels, so calling it on another crate's draw target does not
    /// compile. Use a [`region`](Self::region) in place of `translated()` or `clipped()`.
    fn invert_area(&mut self, area: &Rectangle) {
        const {
            assert!(
                Self::HAS_CANVAS,
                "`invert_area` needs a frame, a band, a display or a region of one"
            )
        };
        Self::canvas_of(self).invert(area);
    }

    /// Returns a view of this surface that draws in `BinaryColor`.
    ///
    /// The value `ink` is drawn black, and the other value is drawn white.
    ///
    /// ```
    /// use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};
    /// use inkplane::{Frame, Surface, TriColor, panel::Gdey042t81};
    ///
    /// let mut frame = Frame::new(Gdey042t81);
    /// Pixel(Point::zero(), BinaryColor::On).draw(&mut frame.binary_colors(BinaryColor::On))?;
    /// assert_eq!(frame.pixel(Point::zero()), Some(TriColor::Black));
    /// # Ok::<(), core::convert::Infallible>(())
    /// ```
    #[doc(alias = "monochrome")]
    fn binary_colors(&mut self, ink: BinaryColor) -> BinaryView<'_, Self> {
        BinaryView { surface: self, ink }
    }

    /// Returns the part of this surface inside `area`, as a surface of its own.
    ///
    /// The region's origin is the top left corner of `area`. Drawing outside `area` is clipped.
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
    #[doc(alias = "viewport")]
    fn region(&mut self, area: Rectangle) -> Region<'_, Self> {
        Region::new(self, area)
    }

    /// Returns a view of this surface that draws in any [`Ink`].
    ///
    /// An ink that the panel lacks is drawn in its [fallback colour](Inks::stand_in).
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

    /// Returns a view of this surface that draws in `Gray2`.
    ///
    /// Greys need the grey version of a panel type, such as
    /// [`Gdey042t81Gray`](crate::panel::Gdey042t81Gray). On other panel types, dark grey is drawn
    /// black and light grey is drawn white.
    #[doc(alias = "greys", alias = "grayscale", alias = "greyscale")]
    fn grays(&mut self) -> InkView<'_, Self, Gray2> {
        InkView::new(self)
    }

    /// Returns a view of this surface that draws in `Rgb888`.
    ///
    /// [`RgbView`] explains how it chooses an ink for each colour.
    fn rgb(&mut self) -> RgbView<Self, &mut Self>
    where
        Self: Sized,
    {
        RgbView::new(self)
    }

    /// Converts this surface into a view that draws in `Rgb888`.
    ///
    /// Unlike [`rgb`](Self::rgb), the view owns the surface. Use it for toolkits that need a
    /// `'static` draw target.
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
    /// Without a canvas, everything is drawn through `DrawTarget`.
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
