//! Changes in quick succession, with the high voltages on in between.

mod task;

use core::fmt;
use core::time::Duration;

use embedded_graphics::geometry::{OriginDimensions, Size};

use task::{EndSeries, Held, SeriesFlush};

use super::drawing::surface_through;
use super::report::Report;
use super::state::Link;
use super::task::NoPicture;
use super::{Display, asynchronous, blocking};
use crate::bus::{AnyBus, AsyncBus, BlockingBus};
use crate::error::Error;
use crate::frame::Storage;
use crate::panel::Panel;
use crate::units::Celsius;

/// A display within [`series`](Display::series): draw on it, then flush.
pub struct Series<'a, P: Panel, B: AnyBus, S> {
    display: &'a mut Display<P, B, S>,
    /// The refreshes that may still find the high voltages on.
    updates_left: u16,
    held: Option<Held>,
}

impl<P: Panel, B: BlockingBus, S: Storage> Display<P, B, S> {
    /// Runs `work`, whose differential refreshes leave the high voltages on for each other. For
    /// menus and typing, that spares 240 ms a change on Solomon controllers, and 60 ms on others.
    ///
    /// They go off when `work` returns or panics, after any failure, and for good with the
    /// `updates`th refresh. They wear the glass, so do not wait long within. Any other kind of
    /// refresh is as usual, as are all on a board without RST.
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
        let mut series = Series::new(self, updates);
        let outcome = work(&mut series);
        let ended = series.end();
        outcome.and_then(|value| ended.map(|()| value))
    }
}

impl<P: Panel, B: AsyncBus, S: Storage> Display<P, B, S> {
    /// [`series`](Self::series) on an async bus. Cancelling it between two flushes resets the
    /// controller at once. Within a flush it is as cancelling that.
    ///
    /// # Errors
    ///
    /// As the blocking call.
    pub async fn series_async<T>(
        &mut self,
        updates: u16,
        work: impl AsyncFnOnce(&mut Series<'_, P, B, S>) -> Result<T, Error<B::Error>>,
    ) -> Result<T, Error<B::Error>> {
        let mut series = Series::new(self, updates);
        let outcome = work(&mut series).await;
        let ended = series.end_async().await;
        outcome.and_then(|value| ended.map(|()| value))
    }
}

impl<'a, P: Panel, B: AnyBus, S: Storage> Series<'a, P, B, S> {
    fn new(display: &'a mut Display<P, B, S>, updates: u16) -> Self {
        // Without RST, a scope that is cut short could not switch off.
        let can_hold = display.bus.board().has_reset && !display.spec().resets_after_differential;
        Self {
            display,
            updates_left: if can_hold { updates } else { 0 },
            held: None,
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

    fn plan(&mut self) -> Result<Option<SeriesFlush>, Error<B::Error>> {
        let (mut driver, _, frame) = self.display.split();
        Ok(driver.plan_flush(&mut frame.picture())?.map(|flush| {
            self.updates_left = self.updates_left.saturating_sub(1);
            SeriesFlush {
                flush,
                found: self.held.take(),
                may_hold: self.updates_left > 0,
            }
        }))
    }

    fn report(&mut self, task: Option<&SeriesFlush>, bytes: u32) -> Report {
        if let Some(task) = task {
            self.held = task.leaves();
        }
        self.display
            .split()
            .0
            .report(task.map(|task| &task.flush), bytes)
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
            Ok(None) => return Ok(self.report(None, 0)),
            Err(refusal) => return self.end().and(Err(refusal)),
        };
        let (mut driver, bus, frame) = self.display.split();
        let bytes = blocking::perform(
            &mut driver,
            bus,
            &mut task,
            &mut frame.picture().rows,
            &mut [],
        )?;
        Ok(self.report(Some(&task), bytes))
    }

    fn end(&mut self) -> Result<(), Error<B::Error>> {
        if self.held.take().is_some() {
            let (mut driver, bus, _) = self.display.split();
            blocking::perform(&mut driver, bus, &mut EndSeries, &mut NoPicture, &mut [])?;
        }
        Ok(())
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
            Ok(None) => return Ok(self.report(None, 0)),
            Err(refusal) => return self.end_async().await.and(Err(refusal)),
        };
        let (mut driver, bus, frame) = self.display.split();
        let rows = &mut frame.picture().rows;
        let bytes = asynchronous::perform(&mut driver, bus, &mut task, rows, &mut []).await?;
        Ok(self.report(Some(&task), bytes))
    }

    /// It also follows a flush that `work` has cancelled.
    async fn end_async(&mut self) -> Result<(), Error<B::Error>> {
        if self.held.take().is_some() || self.display.state.link == Link::Working {
            let (mut driver, bus, _) = self.display.split();
            asynchronous::perform(&mut driver, bus, &mut EndSeries, &mut NoPicture, &mut [])
                .await?;
        }
        Ok(())
    }
}

impl<P: Panel, B: AnyBus, S> Drop for Series<'_, P, B, S> {
    fn drop(&mut self) {
        // The controller is idle, so a reset does no harm.
        if self.held.is_some() {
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
