//! Drawing a picture a few rows at a time.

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

/// The memory of a [`Display`](crate::Display) that has no whole frame: room for a few rows,
/// and perhaps for fingerprints.
pub struct Bands<'a> {
    pixels: &'a mut [u8],
    hashes: &'a mut [u8],
}

impl<'a> Bands<'a> {
    /// Bands of as many rows as fit in `buffer`: see [`Spec::band_len`].
    ///
    /// An unchanged scene causes no refresh, and any change sends the whole picture.
    pub fn new(buffer: &'a mut [u8]) -> Self {
        Self {
            pixels: buffer,
            hashes: &mut [],
        }
    }

    /// Adds room for [`Spec::fingerprints_len`] bytes, so that only what changed is sent.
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

    /// The picture that `draw` makes, band by band.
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

/// A `DrawTarget` as large as the panel, which keeps a few rows and drops the rest.
pub struct Band<'a, P> {
    panel: P,
    view: View,
    pixels: &'a mut [u8],
}

impl<P: Panel> Band<'_, P> {
    /// The part of the picture that is kept. A scene may skip whatever lies outside it.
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
