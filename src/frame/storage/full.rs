//! A whole frame.

use core::fmt;

use embedded_graphics::draw_target::DrawTarget;
use embedded_graphics::geometry::{OriginDimensions, Point, Size};
use embedded_graphics::image::GetPixel;
use embedded_graphics::primitives::Rectangle;

use super::geometry::Geometry;
use super::rows::Planes;
use crate::color::{Ink, TriColor};
use crate::frame::damage::scan::Picture;
use crate::frame::damage::touched::{Marks, Touched};
use crate::frame::drawing::canvas::{Canvas, draw_on_canvas};
use crate::frame::drawing::orientation::{Mirror, Orientation, Rotation};
use crate::frame::drawing::view::View;
use crate::panel::sealed::ByteArray;
use crate::panel::{Panel, Spec, StaticPanel};

/// A buffer that can hold a [`Frame`], such as an array, a `&mut [u8]` or a `Vec<u8>`.
///
/// Every type that has `AsRef<[u8]>` and `AsMut<[u8]>` implements this trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not hold a whole frame",
    note = "a display with `Bands` has no frame to draw on or to flush: pass your drawing code \
            to `flush_scene`, as in `display.flush_scene(|band| draw(band))`"
)]
pub trait Storage: AsRef<[u8]> + AsMut<[u8]> {}

#[diagnostic::do_not_recommend]
impl<T: AsRef<[u8]> + AsMut<[u8]>> Storage for T {}

/// A frame buffer: the whole image for one panel in RAM, as a `DrawTarget` that needs no bus.
///
/// A [`Display`](crate::Display) has its own frame, so most programs never create one. Use a
/// `Frame` to draw without a display. You can then copy the image to a display with
/// [`Surface::draw_frame`](crate::Surface::draw_frame), or store or send it with
/// [`pack`](Self::pack).
///
/// A new frame is white. Drawing outside it is clipped, for any `i32` coordinates.
///
/// ```
/// use embedded_graphics::{image::GetPixel, prelude::*};
/// use inkplane::{Frame, Surface, TriColor, panel::Gdew0213z16, preview::Preview};
///
/// let mut frame = Frame::new(Gdew0213z16);
/// Pixel(Point::new(3, 4), TriColor::Red).draw(&mut frame)?;
/// assert_eq!(frame.pixel(Point::new(3, 4)), Some(TriColor::Red));
///
/// let mut display = Preview::new(Gdew0213z16);
/// display.draw_frame(&frame, Point::zero());
/// display.flush()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias = "framebuffer", alias = "VarDisplay")]
#[derive(Clone)]
pub struct Frame<P: Panel, S = <P as Panel>::Buffer> {
    pub(in crate::frame) panel: P,
    rotation: Rotation,
    mirror: Mirror,
    /// The rotation and the mirror, combined.
    pub(in crate::frame) orientation: Orientation,
    pub(in crate::frame) marks: Marks,
    /// The planes, then the tile hashes.
    pub(in crate::frame) storage: S,
}

impl<P: StaticPanel> Frame<P, P::Array> {
    /// Creates a white frame that owns its buffer.
    ///
    /// A new frame is all zeros, so its contents take no flash when it is a `static`. The buffer
    /// has [`Spec::buffer_len`] bytes. If that is too much for your stack, use
    /// [`with_buffer`](Self::with_buffer).
    #[inline(always)]
    pub const fn new(panel: P) -> Self {
        const {
            assert!(
                size_of::<P::Array>() >= P::SPEC.buffer_len(),
                "the panel's array is too short"
            )
        };
        Self::over(panel, P::Array::ZERO)
    }
}

impl<P: Panel, S> Frame<P, S> {
    #[inline(always)]
    pub(crate) const fn over(panel: P, storage: S) -> Self {
        Self {
            panel,
            rotation: Rotation::Deg0,
            mirror: Mirror::None,
            orientation: Orientation::UPRIGHT,
            marks: Marks::NEW,
            storage,
        }
    }

    /// Returns the panel's specification, such as its size and its inks.
    #[inline(always)]
    pub fn spec(&self) -> &'static Spec {
        self.panel.spec()
    }

    /// Returns the current rotation.
    pub fn rotation(&self) -> Rotation {
        self.rotation
    }

    /// Sets the rotation for later drawing. Pixels that are already drawn do not move on the panel.
    ///
    /// ```
    /// use embedded_graphics::{image::GetPixel, prelude::*};
    /// use inkplane::{Frame, Rotation, TriColor, panel::Gdew0213z16};
    ///
    /// let mut frame = Frame::new(Gdew0213z16); // 104x212
    /// frame.set_rotation(Rotation::Deg90);
    /// Pixel(Point::zero(), TriColor::Red).draw(&mut frame)?;
    ///
    /// // The pixel is in the panel's top right corner.
    /// frame.set_rotation(Rotation::Deg0);
    /// assert_eq!(frame.pixel(Point::new(103, 0)), Some(TriColor::Red));
    /// # Ok::<(), core::convert::Infallible>(())
    /// ```
    #[doc(alias = "rotate")]
    pub fn set_rotation(&mut self, rotation: Rotation) {
        self.rotation = rotation;
        self.orientation = Orientation::new(rotation, self.mirror);
    }

    /// Returns the current mirror setting.
    pub fn mirror(&self) -> Mirror {
        self.mirror
    }

    /// Sets the mirroring for later drawing. Pixels that are already drawn do not move on the
    /// panel.
    #[doc(alias = "flip")]
    pub fn set_mirror(&mut self, mirror: Mirror) {
        self.mirror = mirror;
        self.orientation = Orientation::new(self.rotation, mirror);
    }

    #[inline(always)]
    pub(crate) fn geometry(&self) -> Geometry {
        Geometry::of(self.spec())
    }

    pub(crate) fn panel(&self) -> P {
        self.panel
    }

    pub(crate) fn orientation(&self) -> Orientation {
        self.orientation
    }

    /// Makes the next flush compare every tile.
    pub(crate) fn touch_everything(&mut self) {
        self.marks.everything();
    }
}

impl<P: Panel, S: Storage> Frame<P, S> {
    /// Creates a white frame in `buffer`. This clears the part of the buffer that the frame uses.
    ///
    /// # Errors
    ///
    /// Returns [`BufferTooSmall`] if `buffer` is shorter than [`Spec::buffer_len`].
    #[inline]
    pub fn with_buffer(panel: P, mut buffer: S) -> Result<Self, BufferTooSmall> {
        BufferTooSmall::check(buffer.as_mut(), panel.spec().buffer_len())?.fill(0);
        Ok(Self::over(panel, buffer))
    }

    #[inline(always)]
    fn view(&self) -> View {
        let geometry: Geometry = self.geometry();
        View::new(geometry, self.orientation, geometry.height)
    }

    #[inline(always)]
    pub(in crate::frame) fn canvas(&mut self) -> Canvas<'_> {
        let view: View = self.view();
        let pixels: Option<&mut [u8]> = self.storage.as_mut().get_mut(..view.geometry.pixels_len());
        Canvas {
            view,
            pixels: pixels.unwrap_or_default(),
            marks: Some(&mut self.marks),
        }
    }

    pub(in crate::frame) fn ink(&self, point: Point) -> Option<Ink> {
        self.view().ink(self.storage.as_ref(), point)
    }

    /// The planes, the tile hashes and the touched tiles, for reading.
    pub(crate) fn parts(&self) -> (Planes<'_>, &[u8], Touched) {
        let geometry: Geometry = self.geometry();
        let used: Option<&[u8]> = self.storage.as_ref().get(..self.spec().buffer_len());
        let (pixels, hashes) = used
            .and_then(|used| used.split_at_checked(geometry.pixels_len()))
            .unwrap_or_default();
        (
            Planes::new(pixels, geometry),
            hashes,
            *{ self.marks }.gather(),
        )
    }

    /// The planes, the tile hashes and the touched tiles, for a flush to update.
    #[inline]
    pub(crate) fn picture(&mut self) -> Picture<'_, Planes<'_>> {
        let (geometry, len) = (self.geometry(), self.spec().buffer_len());
        let used: Option<&mut [u8]> = self.storage.as_mut().get_mut(..len);
        let (pixels, hashes) = used
            .and_then(|used| used.split_at_mut_checked(geometry.pixels_len()))
            .unwrap_or_default();
        Picture {
            rows: Planes::new(pixels, geometry),
            hashes,
            touched: self.marks.gather(),
        }
    }
}

impl<P: Panel, S> OriginDimensions for Frame<P, S> {
    #[inline]
    fn size(&self) -> Size {
        self.orientation.size(self.geometry())
    }
}

impl<P: Panel, S: Storage> DrawTarget for Frame<P, S> {
    draw_on_canvas!();
}

impl<P: Panel, S: Storage> GetPixel for Frame<P, S> {
    type Color = TriColor;

    fn pixel(&self, point: Point) -> Option<TriColor> {
        self.ink(point).map(TriColor::from)
    }
}

impl<P: Panel, S> fmt::Debug for Frame<P, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Frame")
            .field("panel", &self.spec().name())
            .field("rotation", &self.rotation())
            .field("mirror", &self.mirror())
            .finish_non_exhaustive()
    }
}

/// The error for a buffer that is too short to hold a frame, a band or the tile hashes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct BufferTooSmall {
    /// The length that the buffer needs, in bytes.
    pub needed: usize,
    /// The length that the buffer has, in bytes.
    pub given: usize,
}

impl BufferTooSmall {
    /// The first `needed` bytes of `buffer`.
    #[inline]
    pub(crate) fn check(buffer: &mut [u8], needed: usize) -> Result<&mut [u8], Self> {
        let given: usize = buffer.len();
        buffer.get_mut(..needed).ok_or(Self { needed, given })
    }
}

impl fmt::Display for BufferTooSmall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { needed, given } = self;
        write!(f, "the buffer has {given} bytes and needs {needed}")
    }
}

impl core::error::Error for BufferTooSmall {}
