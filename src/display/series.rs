//! Several partial refreshes in a row, with the high voltages kept on between them.

use core::fmt;
use core::time::Duration;

use embedded_graphics::geometry::{OriginDimensions, Size};

use super::Display;
use super::drawing::surface_through;
use super::report::Report;
use crate::bus::{AnyBus, AsyncBus, BlockingBus};
use crate::config::Unsupported;
use crate::driver::{EndSeries, NoPicture, PoweredFor, SeriesFlush};
use crate::error::Error;
use crate::frame::Storage;
use crate::panel::{Panel, Refresh};
use crate::units::Celsius;

/// A display that keeps its high voltages on between partial refreshes, for menus and typing.
///
/// [`Display::series`] and [`Display::series_async`] pass a `Series` to your closure. Draw on it
/// and flush it as you would a display.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use inkplane::{TriColor, panel::Gdey042t81, preview::Preview};
///
/// let mut display = Preview::new(Gdey042t81);
/// display.flush()?;
///
/// // Keep the high voltages on for at most 20 flushes.
/// display.series(20, |series| {
///     for x in 0..3 {
///         Pixel(Point::new(x, 0), TriColor::Black).draw(series)?;
///         series.flush()?;
///     }
///     Ok(())
/// })?;
/// assert!(!display.emulator().is_powered()); // The high voltages are off again.
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # When the high voltages go off
///
/// - When the closure returns, or a panic unwinds it.
/// - When a flush fails.
/// - With the last flush that the `updates` argument allows. Flushes that change nothing count too.
///   Later flushes in the closure still work, but each switches the high voltages off.
///
/// High voltages that stay on wear the panel, so do not wait for long inside a series. If a panic
/// halts your firmware, use a watchdog.
///
/// # When a series saves no time
///
/// Full and fast refreshes switch the high voltages off as usual. So does every refresh if the bus
/// has no RST pin, if you set [`Config::vcom`](crate::Config::vcom), or if the panel must be set up
/// again after each partial refresh.
pub struct Series<'a, P: Panel, B: AnyBus, S> {
    display: &'a mut Display<P, B, S>,
    /// How many more flushes may start with the high voltages on.
    updates_left: u16,
    voltages: Voltages,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Voltages {
    Off,
    On(PoweredFor),
    /// A flush that starts or ends with the high voltages on is running, or was cancelled.
    Unknown,
}

/// # Several partial refreshes in a row
impl<P: Panel, B: BlockingBus, S: Storage> Display<P, B, S> {
    /// Runs `work`, and keeps the high voltages on between the partial refreshes that it makes.
    ///
    /// Use this for menus and typing. It saves the time to switch the high voltages on and off for
    /// each change. [Refresh](crate::manual::refresh#menus-and-typing) says how much that is.
    ///
    /// `updates` is the most flushes for which the high voltages stay on. They also go off when
    /// `work` ends or a flush fails. High voltages wear the panel, so do not wait for long inside
    /// `work`. [`Series`] has an example and the details.
    ///
    /// # Errors
    ///
    /// The error that `work` returns. If `work` succeeds but the high voltages cannot be switched
    /// off, [`Error::Hal`] or [`Error::Timeout`].
    #[doc(alias("burst", "power_on"))]
    pub fn series<T>(
        &mut self,
        updates: u16,
        work: impl FnOnce(&mut Series<'_, P, B, S>) -> Result<T, Error<B::Error>>,
    ) -> Result<T, Error<B::Error>> {
        self.try_series(updates, work)
    }

    /// Runs a [`series`](Self::series) in which `work` can return your own error type.
    ///
    /// # Errors
    ///
    /// The same as for [`series`](Self::series), converted to `E`.
    pub fn try_series<T, E: From<Error<B::Error>>>(
        &mut self,
        updates: u16,
        work: impl FnOnce(&mut Series<'_, P, B, S>) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut series = Series::new(self, updates);
        let outcome = work(&mut series);
        let ended = series.end();
        outcome.and_then(|value| ended.map(|()| value).map_err(E::from))
    }
}

/// # Flushing
impl<P: Panel, B: BlockingBus, S: Storage> Series<'_, P, B, S> {
    /// Shows the frame on the panel, as [`Display::flush`] does, but leaves the high voltages on
    /// after a partial refresh.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::flush`]. After an error the high voltages are off.
    pub fn flush(&mut self) -> Result<Report, Error<B::Error>> {
        let mut task = match self.plan() {
            Ok(Some(task)) => task,
            Ok(None) if self.updates_left > 0 => return Ok(self.unchanged()),
            Ok(None) => return self.end().map(|()| self.unchanged()),
            Err(refusal) => return self.end().and(Err(refusal)),
        };
        let (mut driver, bus, frame) = self.display.split();
        let rows = &mut frame.picture().rows;
        let sent = driver.run(bus, &mut task, rows, &mut []);
        self.conclude(&task, sent)
    }

    fn end(&mut self) -> Result<(), Error<B::Error>> {
        if self.voltages == Voltages::Off {
            return Ok(());
        }
        let (mut driver, bus, _) = self.display.split();
        let sent = driver.run(bus, &mut EndSeries, &mut NoPicture, &mut []);
        self.voltages = Voltages::Off;
        sent.map(drop)
    }
}

/// # Flushing on an async bus
impl<P: Panel, B: AsyncBus, S: Storage> Series<'_, P, B, S> {
    /// The async version of [`flush`](Self::flush).
    ///
    /// # Errors
    ///
    /// The same as for [`flush`](Self::flush).
    pub async fn flush_async(&mut self) -> Result<Report, Error<B::Error>> {
        let mut task = match self.plan() {
            Ok(Some(task)) => task,
            Ok(None) if self.updates_left > 0 => return Ok(self.unchanged()),
            Ok(None) => return self.end_async().await.map(|()| self.unchanged()),
            Err(refusal) => return self.end_async().await.and(Err(refusal)),
        };
        let (mut driver, bus, frame) = self.display.split();
        let rows = &mut frame.picture().rows;
        let sent = driver.run_async(bus, &mut task, rows, &mut []).await;
        self.conclude(&task, sent)
    }

    /// Switches the high voltages off, also after a flush that `work` has cancelled.
    pub(super) async fn end_async(&mut self) -> Result<(), Error<B::Error>> {
        if self.voltages == Voltages::Off && !self.display.state.is_working() {
            return Ok(());
        }
        let (mut driver, bus, _) = self.display.split();
        let sent = driver
            .run_async(bus, &mut EndSeries, &mut NoPicture, &mut [])
            .await;
        self.voltages = Voltages::Off;
        sent.map(drop)
    }
}

/// # Preparing the next flush
impl<'a, P: Panel, B: AnyBus, S: Storage> Series<'a, P, B, S> {
    pub(super) fn new(display: &'a mut Display<P, B, S>, updates: u16) -> Self {
        // Without RST, a cancelled series could not switch the high voltages off. The steps that
        // set VCOM stop a Solomon controller's clock.
        let can_hold = display.bus.wiring().has_reset
            && display.config().vcom.is_none()
            && !display.spec().resets_after_differential;
        Self {
            display,
            updates_left: if can_hold { updates } else { 0 },
            voltages: Voltages::Off,
        }
    }

    /// Gives the next flush the current time. See [`Display::set_time`].
    pub fn set_time(&mut self, now: Duration) {
        self.display.set_time(now);
    }

    /// Gives the next flush the current temperature. See [`Display::set_temperature`].
    pub fn set_temperature(&mut self, temperature: Celsius) {
        self.display.set_temperature(temperature);
    }

    /// Chooses the kind of refresh for the next flush. See [`Display::set_next_refresh`].
    ///
    /// # Errors
    ///
    /// [`Unsupported::Refresh`] if the panel cannot make this kind of refresh with the current
    /// settings.
    pub fn set_next_refresh(&mut self, refresh: Refresh) -> Result<(), Unsupported> {
        self.display.set_next_refresh(refresh)
    }

    fn plan(&mut self) -> Result<Option<SeriesFlush>, Error<B::Error>> {
        self.updates_left = self.updates_left.saturating_sub(1);
        let (mut driver, _, frame) = self.display.split();
        let Some(flush) = driver.plan_flush(&mut frame.picture())? else {
            return Ok(None);
        };
        let task = SeriesFlush {
            flush,
            found: match self.voltages {
                Voltages::On(held) => Some(held),
                _ => None,
            },
            may_stay_on: self.updates_left > 0,
        };
        if task.found.or(task.leaves()).is_some() {
            self.voltages = Voltages::Unknown;
        }
        Ok(Some(task))
    }

    /// Takes the outcome of `task`. A failure has switched the high voltages off.
    fn conclude(
        &mut self,
        task: &SeriesFlush,
        sent: Result<u32, Error<B::Error>>,
    ) -> Result<Report, Error<B::Error>> {
        let held = task.leaves().filter(|_| sent.is_ok());
        self.voltages = held.map_or(Voltages::Off, Voltages::On);
        Ok(self.display.report(Some(task.flush.plan), sent?))
    }

    fn unchanged(&self) -> Report {
        self.display.report(None, 0)
    }
}

impl<P: Panel, B: AnyBus, S> Drop for Series<'_, P, B, S> {
    fn drop(&mut self) {
        // A drop cannot wait. An interrupted refresh can be repeated, but high voltages that stay
        // on damage the panel for good.
        if self.voltages != Voltages::Off {
            self.display.bus.hold_reset();
            self.display.force_full_refresh();
        }
    }
}

surface_through!(display: Display<P, B, S>, of [P: Panel, B: AnyBus, S: Storage] Series<'_, P, B, S>);

impl<P: Panel, B: AnyBus, S: Storage> OriginDimensions for Series<'_, P, B, S> {
    fn size(&self) -> Size {
        self.display.size()
    }
}

impl<P: Panel, B: AnyBus, S> fmt::Debug for Series<'_, P, B, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Series")
            .field("updates_left", &self.updates_left)
            .finish_non_exhaustive()
    }
}
