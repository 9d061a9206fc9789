//! Drawing an image a few rows at a time.

use core::fmt;
use core::num::NonZeroU8;

use embedded_graphics::draw_target::DrawTarget;
use embedded_graphics::geometry::{OriginDimensions, Point, Size};
use embedded_graphics::primitives::Rectangle;

use super::full::{BufferTooSmall, Frame};
use super::geometry::{Geometry, TILE_ROWS};
use super::rows::{Planes, Row, Rows};
use super::strip::Strip;
use crate::color::Ink;
use crate::frame::damage::scan::Picture;
use crate::frame::drawing::canvas::{Canvas, draw_on_canvas};
use crate::frame::drawing::view::View;
use crate::panel::{Panel, Spec};

/// The memory that you lend to a banded [`Display`](crate::Display). You draw on a [`Band`], not on
/// `Bands`.
///
/// A banded display has no whole frame. It draws and sends the image a few rows at a time, which
/// takes far less RAM. `Bands` holds the buffer for those rows and, optionally, a buffer for tile
/// hashes. Pass it to [`Display::banded`](crate::Display::banded) once. Then update the panel with
/// [`flush_scene`](crate::Display::flush_scene), which passes a [`Band`] to your drawing code, or
/// with [`flush_from`](crate::Display::flush_from), which streams a picture.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use inkplane::{Bands, Display, TestCard, panel::Gdew042z15};
///
/// # let bus = inkplane::preview::bus(&inkplane::emulator::Emulator::new(Gdew042z15));
/// let mut rows = [0; Gdew042z15::SPEC.band_len(16)]; // 1,600 bytes
/// let mut hashes = [0; Gdew042z15::SPEC.fingerprints_len()]; // 988 bytes
/// let bands = Bands::new(&mut rows).with_fingerprints(&mut hashes);
///
/// let mut display = Display::banded(Gdew042z15, bus, bands)?;
/// display.flush_scene(|band| TestCard.draw(band))?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// See [Firmware](crate::manual::firmware) in the manual.
#[doc(alias = "paged", alias = "page_height")]
pub struct Bands<'a> {
    pixels: &'a mut [u8],
    hashes: &'a mut [u8],
}

impl<'a> Bands<'a> {
    /// Uses `buffer` for the rows of a band. A band has as many rows as fit in the buffer.
    ///
    /// Size the buffer with [`Spec::band_len`], or with [`Spec::stream_len`] to stream pictures.
    ///
    /// An unchanged scene causes no refresh. Any change sends the whole image, unless you add
    /// [`with_fingerprints`](Self::with_fingerprints).
    pub fn new(buffer: &'a mut [u8]) -> Self {
        Self {
            pixels: buffer,
            hashes: &mut [],
        }
    }

    /// Adds a buffer for tile hashes, so that a flush sends only the parts of the image that
    /// changed.
    ///
    /// `buffer` needs [`Spec::fingerprints_len`] bytes. [`Display::banded`](crate::Display::banded)
    /// checks the length.
    #[doc(alias = "tile hash")]
    #[must_use]
    pub fn with_fingerprints(mut self, buffer: &'a mut [u8]) -> Self {
        self.hashes = buffer;
        self
    }
}

impl fmt::Debug for Bands<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bands")
            .field("buffer_len", &self.pixels.len())
            .field("fingerprints_len", &self.hashes.len())
            .finish()
    }
}

impl<'a, P: Panel> Frame<P, Bands<'a>> {
    pub(crate) fn banded(panel: P, bands: Bands<'a>) -> Result<Self, BufferTooSmall> {
        let spec: &Spec = panel.spec();
        let Bands { pixels, mut hashes } = bands;
        BufferTooSmall::check(pixels, spec.band_len(1))?;
        if !hashes.is_empty() {
            hashes = BufferTooSmall::check(hashes, spec.fingerprints_len())?;
        }
        Ok(Self::over(panel, Bands { pixels, hashes }))
    }

    pub(crate) fn hashes(&self) -> &[u8] {
        self.storage.hashes
    }

    pub(crate) fn hashes_mut(&mut self) -> &mut [u8] {
        self.storage.hashes
    }

    /// The band's memory, to fill without drawing.
    pub(crate) fn strip(&mut self) -> Strip<'_> {
        Strip::new(self.geometry(), self.storage.pixels)
    }

    /// The image that `draw` makes, band by band.
    pub(crate) fn scene<F>(&mut self, draw: F) -> Picture<'_, Scene<'_, P, F>> {
        let geometry: Geometry = self.geometry();
        self.touch_everything();
        let rows: usize = (self.storage.pixels.len() / geometry.row_len()).min(geometry.height);
        let pixels: Option<&mut [u8]> = self.storage.pixels.get_mut(..rows * geometry.row_len());
        Picture {
            rows: Scene {
                drawn: false,
                band: Band {
                    panel: self.panel,
                    view: View::new(geometry, self.orientation, rows),
                    pixels: pixels.unwrap_or_default(),
                },
                draw,
            },
            hashes: self.storage.hashes,
            touched: self.marks.gather(),
        }
    }
}

/// The `DrawTarget` that a banded display passes to your drawing code. The memory behind it is
/// [`Bands`].
///
/// You create [`Bands`] once, but you never create a `Band`:
/// [`flush_scene`](crate::Display::flush_scene) calls your function with one for each group of
/// rows. A `Band` has the size of the whole panel, so draw the whole image in the usual coordinates
/// each time. The band keeps the pixels inside its [`area`](Self::area) and discards the others.
///
/// ```
/// use embedded_graphics::{prelude::*, primitives::Rectangle};
/// use inkplane::{Band, Bands, Display, TriColor, panel::Gdew042z15};
///
/// # let bus = inkplane::preview::bus(&inkplane::emulator::Emulator::new(Gdew042z15));
/// let mut rows = [0; Gdew042z15::SPEC.band_len(16)];
/// let mut display = Display::banded(Gdew042z15, bus, Bands::new(&mut rows))?;
///
/// display.flush_scene(|band: &mut Band<'_, Gdew042z15>| {
///     assert_eq!(band.size(), Size::new(400, 300)); // the whole panel
///     assert_eq!(band.area().size, Size::new(400, 16)); // the rows that this call keeps
///     band.fill_solid(&Rectangle::new(Point::new(20, 100), Size::new(60, 40)), TriColor::Red)
/// })?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias = "page")]
pub struct Band<'a, P> {
    panel: P,
    view: View,
    pixels: &'a mut [u8],
}

impl<P: Panel> Band<'_, P> {
    /// Returns the part of the image that this band keeps, in the coordinates that you draw in.
    ///
    /// To save time, a scene may skip anything that lies outside this area.
    pub fn area(&self) -> Rectangle {
        self.view.visible()
    }

    #[inline(always)]
    pub(in crate::frame) fn spec(&self) -> &'static Spec {
        self.panel.spec()
    }

    pub(in crate::frame) fn ink(&self, point: Point) -> Option<Ink> {
        self.view.ink(self.pixels, point)
    }

    #[inline(always)]
    pub(in crate::frame) fn canvas(&mut self) -> Canvas<'_> {
        Canvas {
            view: View {
                // A constant where the panel is a type.
                geometry: Geometry::of(self.panel.spec()),
                region: None,
                ..self.view
            },
            pixels: self.pixels,
            // A scene is drawn whole, so all of it is compared.
            marks: None,
        }
    }
}

impl<P: Panel> OriginDimensions for Band<'_, P> {
    #[inline]
    fn size(&self) -> Size {
        self.view.orientation.size(self.view.geometry)
    }
}

impl<P: Panel> DrawTarget for Band<'_, P> {
    draw_on_canvas!();
}

impl<P: Panel> fmt::Debug for Band<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Band")
            .field("area", &self.area())
            .finish_non_exhaustive()
    }
}

/// Rows that are drawn when they are asked for.
pub(crate) struct Scene<'a, P, F> {
    band: Band<'a, P>,
    drawn: bool,
    draw: F,
}

impl<P, F> Scene<'_, P, F> {
    /// Cuts the band down to whole rows of tiles and says how many, unless it is shorter than one.
    pub(crate) fn align(&mut self) -> Option<NonZeroU8> {
        let view = &mut self.band.view;
        if view.rows == view.geometry.height {
            return NonZeroU8::new(view.geometry.all_tiles().bottom);
        }
        let tiles = NonZeroU8::new((view.rows / TILE_ROWS) as u8)?;
        view.rows = usize::from(tiles.get()) * TILE_ROWS;
        let len = view.rows * view.geometry.row_len();
        self.band.pixels = core::mem::take(&mut self.band.pixels).get_mut(..len)?;
        self.drawn = false;
        Some(tiles)
    }
}

impl<P, F> Rows for Scene<'_, P, F>
where
    P: Panel,
    F: FnMut(&mut Band<'_, P>) -> Result<(), core::convert::Infallible>,
{
    fn row(&mut self, y: usize) -> Row<'_> {
        let view: &mut View = &mut self.band.view;
        if !self.drawn || !(view.top..view.top + view.rows).contains(&y) {
            // Flushes read downwards, so the band starts at this row, or as near as fits.
            self.drawn = true;
            view.top = y.min(view.geometry.height - view.rows);
            self.band.pixels.fill(0);
            let Ok(()) = (self.draw)(&mut self.band);
        }
        let View { geometry, top, .. } = self.band.view;
        Planes::new(self.band.pixels, geometry).get(y - top)
    }
}
