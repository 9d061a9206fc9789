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

/// Bytes that a frame can live in: an array, a `&mut [u8]`, a `Vec<u8>` and the like.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not hold a whole frame",
    note = "a display with `Bands` has no frame to draw on or to flush: give `flush_scene` a \
            function that draws, as in `display.flush_scene(|band| draw(band))`"
)]
pub trait Storage: AsRef<[u8]> + AsMut<[u8]> {}

#[diagnostic::do_not_recommend]
impl<T: AsRef<[u8]> + AsMut<[u8]>> Storage for T {}

/// A panel's picture in memory: a `DrawTarget` that needs no bus.
///
/// It starts white, and clips coordinates anywhere in `i32`.
///
/// ```
/// use embedded_graphics::{image::GetPixel, prelude::*};
/// use inkplane::{Frame, Rotation, TriColor, panel::Gdew0213z16};
///
/// let mut frame = Frame::new(Gdew0213z16);
/// frame.set_rotation(Rotation::Deg90);
/// Pixel(Point::zero(), TriColor::Red).draw(&mut frame)?;
///
/// frame.set_rotation(Rotation::Deg0);
/// assert_eq!(frame.pixel(Point::new(103, 0)), Some(TriColor::Red));
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone)]
pub struct Frame<P: Panel, S = <P as Panel>::Buffer> {
    pub(in crate::frame) panel: P,
    rotation: Rotation,
    mirror: Mirror,
    /// The two together.
    pub(in crate::frame) orientation: Orientation,
    pub(in crate::frame) marks: Marks,
    /// The planes, then the fingerprints.
    pub(in crate::frame) storage: S,
}

impl<P: StaticPanel> Frame<P, P::Array> {
    /// A white frame that owns its bytes. It is all zeros, so as a `static` it costs no flash.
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

    /// The panel's facts.
    #[inline(always)]
    pub fn spec(&self) -> &'static Spec {
        self.panel.spec()
    }

    /// The rotation of what is drawn.
    pub fn rotation(&self) -> Rotation {
        self.rotation
    }

    /// Rotates what is drawn from here on. What was drawn stays where it is on the glass.
    pub fn set_rotation(&mut self, rotation: Rotation) {
        self.rotation = rotation;
        self.orientation = Orientation::new(rotation, self.mirror);
    }

    /// The flip of what is drawn.
    pub fn mirror(&self) -> Mirror {
        self.mirror
    }

    /// Flips what is drawn from here on. What was drawn stays where it is on the glass.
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

    /// Has the next flush compare every tile.
    pub(crate) fn touch_everything(&mut self) {
        self.marks.everything();
    }
}

impl<P: Panel, S: Storage> Frame<P, S> {
    /// A white frame in `buffer`, which is cleared.
    ///
    /// # Errors
    ///
    /// If `buffer` is shorter than [`Spec::buffer_len`].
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

    /// The planes, the fingerprints and what was touched, to look at.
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

    /// The same, to flush.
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

/// A buffer is too short for its purpose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct BufferTooSmall {
    /// The bytes that it must have.
    pub needed: usize,
    /// The bytes that it has.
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
