//! Changes in quick succession, with the high voltages on in between.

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

/// A display within [`series`](Display::series): draw on it, then flush.
pub struct Series<'a, P: Panel, B: AnyBus, S> {
    display: &'a mut Display<P, B, S>,
    /// The flushes that may still find the high voltages on.
    updates_left: u16,
    voltages: Voltages,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Voltages {
    Off,
    On(PoweredFor),
    /// A flush that found them on, or was to leave them on, is running or was cancelled.
    Unknown,
}

impl<P: Panel, B: BlockingBus, S: Storage> Display<P, B, S> {
    /// Runs `work`, whose differential refreshes leave the high voltages on for each other. For
    /// menus and typing, that spares 240 ms a change on Solomon controllers, and 60 ms on others.
    ///
    /// They go off when `work` returns or unwinds, after any failure, and for good with the
    /// `updates`th flush, whether that changes anything or not. They wear the glass, so do not wait
    /// long within, and where a panic halts, have a watchdog. Any other kind of refresh is as usual,
    /// as are all on a board without RST or with a [`vcom`](crate::Config::vcom) of your own.
    ///
    /// ```
    /// use embedded_graphics::prelude::*;
    /// use inkplane::{TriColor, panel::Gdey042t81, preview::Preview};
    ///
    /// let mut display = Preview::new(Gdey042t81);
    /// display.series(20, |series| {
    ///     for x in 0..3 {
    ///         Pixel(Point::new(x, 0), TriColor::Black).draw(series)?;
    ///         series.flush()?;
    ///     }
    ///     Ok(())
    /// })?;
    /// assert!(!display.emulator().is_powered());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// That of `work`, or else if switching off fails.
    pub fn series<T>(
        &mut self,
        updates: u16,
        work: impl FnOnce(&mut Series<'_, P, B, S>) -> Result<T, Error<B::Error>>,
    ) -> Result<T, Error<B::Error>> {
        self.try_series(updates, work)
    }

    /// [`series`](Self::series) for `work` that can fail with an error of your own.
    ///
    /// # Errors
    ///
    /// As that.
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

impl<P: Panel, B: AsyncBus, S: Storage> Display<P, B, S> {
    /// [`series`](Self::series) on an async bus. Cancelling it while the high voltages are held
    /// resets the controller at once, also in a refresh. The next flush is then a full one.
    ///
    /// # Errors
    ///
    /// As the blocking call.
    pub async fn series_async<T>(
        &mut self,
        updates: u16,
        work: impl AsyncFnOnce(&mut Series<'_, P, B, S>) -> Result<T, Error<B::Error>>,
    ) -> Result<T, Error<B::Error>> {
        self.try_series_async(updates, work).await
    }

    /// [`try_series`](Self::try_series) on an async bus.
    ///
    /// # Errors
    ///
    /// As the blocking call.
    pub async fn try_series_async<T, E: From<Error<B::Error>>>(
        &mut self,
        updates: u16,
        work: impl AsyncFnOnce(&mut Series<'_, P, B, S>) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut series = Series::new(self, updates);
        let outcome = work(&mut series).await;
        let ended = series.end_async().await;
        outcome.and_then(|value| ended.map(|()| value).map_err(E::from))
    }
}

impl<'a, P: Panel, B: AnyBus, S: Storage> Series<'a, P, B, S> {
    fn new(display: &'a mut Display<P, B, S>, updates: u16) -> Self {
        // Without RST, a scope that is cut short could not switch off. The steps that set VCOM stop
        // a Solomon controller's clock.
        let can_hold = display.bus.wiring().has_reset
            && display.config().vcom.is_none()
            && !display.spec().resets_after_differential;
        Self {
            display,
            updates_left: if can_hold { updates } else { 0 },
            voltages: Voltages::Off,
        }
    }

    /// [`Display::set_time`].
    pub fn set_time(&mut self, now: Duration) {
        self.display.set_time(now);
    }

    /// [`Display::set_temperature`].
    pub fn set_temperature(&mut self, temperature: Celsius) {
        self.display.set_temperature(temperature);
    }

    /// [`Display::set_next_refresh`].
    ///
    /// # Errors
    ///
    /// As that.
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

impl<P: Panel, B: BlockingBus, S: Storage> Series<'_, P, B, S> {
    /// [`Display::flush`].
    ///
    /// # Errors
    ///
    /// As that. The high voltages are then off.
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

impl<P: Panel, B: AsyncBus, S: Storage> Series<'_, P, B, S> {
    /// [`Display::flush_async`].
    ///
    /// # Errors
    ///
    /// As that. The high voltages are then off.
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

    /// It also follows a flush that `work` has cancelled.
    async fn end_async(&mut self) -> Result<(), Error<B::Error>> {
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

impl<P: Panel, B: AnyBus, S> Drop for Series<'_, P, B, S> {
    fn drop(&mut self) {
        // A drop cannot wait. An interrupted refresh can be repeated, but high voltages that stay on
        // damage the panel for good.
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
