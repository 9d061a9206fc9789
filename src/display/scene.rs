//! Flushing a banded display, which draws its scene one band at a time.

use core::convert::Infallible;

use super::Display;
use super::report::{Report, Restored};
use super::resume::restore;
use crate::bus::BlockingBus;
use crate::error::Error;
use crate::frame::{Band, Bands};
use crate::panel::Panel;

/// # Drawing in bands
///
/// These calls are for a display from [`banded`](Self::banded). A scene is a function that draws
/// the whole image.
impl<P: Panel, B: BlockingBus> Display<P, B, Bands<'_>> {
    /// Draws a scene one band at a time, and shows it on the panel.
    ///
    /// `draw` must draw the whole image, starting from white. The [`Band`] keeps the rows that it
    /// has room for and drops the others.
    ///
    /// ```
    /// use embedded_graphics::prelude::*;
    /// use embedded_graphics::primitives::{Circle, PrimitiveStyle};
    /// use inkplane::{Bands, Display, TriColor, panel::Gdey075t7};
    ///
    /// # let bus = inkplane::preview::bus(&inkplane::emulator::Emulator::new(Gdey075t7));
    /// let mut rows = [0; Gdey075t7::SPEC.band_len(16)];
    /// let mut display = Display::banded(Gdey075t7, bus, Bands::new(&mut rows))?;
    /// display.flush_scene(|band| {
    ///     Circle::new(Point::new(100, 50), 200)
    ///         .into_styled(PrimitiveStyle::with_fill(TriColor::Black))
    ///         .draw(band)
    /// })?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// `draw` runs many times: once for each band to find the changes, and again for each band that
    /// is sent. A first flush usually needs only one run for each band, if the band has 16 rows or
    /// more and the controller can write windows.
    ///
    /// Draw the same image in every run, so read clocks and sensors before this call. If the image
    /// does change, for example through a key press during the refresh, the next flush corrects the
    /// panel.
    ///
    /// # Errors
    ///
    /// The same as for [`flush`](Self::flush).
    #[doc(alias("firstPage", "nextPage", "drawPaged"))]
    pub fn flush_scene<F>(&mut self, draw: F) -> Result<Report, Error<B::Error>>
    where
        F: FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
    {
        let (mut driver, bus, frame) = self.split();
        let mut picture = frame.scene(draw);
        let Some(mut task) = driver.plan_scene(&mut picture)? else {
            drop(picture);
            return Ok(self.report(None, 0));
        };
        let rows = &mut driver.scene_rows(&task, &mut picture);
        let bytes = driver.run(bus, &mut task, rows, &mut [])?;
        driver.end_scene(&task, rows.whole_hash(), &mut picture);
        drop(picture);
        Ok(self.report(Some(task.flush.plan), bytes))
    }

    /// Sends the old image to the controller, as [`restore`](Self::restore) does for a frame.
    ///
    /// `draw` must draw the scene that you flushed last.
    ///
    /// # Errors
    ///
    /// The same as for [`restore`](Self::restore).
    pub fn restore_scene<F>(&mut self, draw: F) -> Result<Restored, Error<B::Error>>
    where
        F: FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
    {
        let (mut driver, bus, frame) = self.split();
        restore(&mut driver, bus, frame.scene(draw))
    }
}
