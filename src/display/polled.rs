//! A flush that leaves the long wait to the caller's loop.

use core::task::Poll;
use core::time::Duration;

use super::Display;
use super::driver::Driver;
use super::progress::Progress;
use super::report::Report;
use super::run::Run;
use super::state::{Link, Paused};
use crate::bus::{BlockingBus, Op, Wait, Waited};
use crate::controller::Expect;
use crate::error::Error;
use crate::frame::{Geometry, Rows, Storage, Table, Tiles, scan};
use crate::panel::Panel;
use crate::refresh::Trust;

/// Reads BUSY once. Gives the outcome of `wait`, unless that goes on after `waited_ms`.
fn look<B: BlockingBus>(
    bus: &mut B,
    wait: Wait,
    waited_ms: u32,
) -> Option<Result<Waited, B::Error>> {
    if !bus.board().has_busy {
        return (waited_ms >= bus.timed_ms(wait.typical_ms)).then_some(Ok(Waited::Reached));
    }
    match bus.perform(Op::Wait(Wait {
        timeout_ms: 0,
        ..wait
    })) {
        Ok(Waited::TimedOut) if waited_ms < wait.timeout_ms => None,
        outcome => Some(outcome),
    }
}

/// Goes on with a flush until it ends or has to wait for the refresh. `waited_ms` is how long it
/// has waited for that so far, and `None` pauses without a look at BUSY.
fn advance<P: Panel, B: BlockingBus>(
    driver: &mut Driver<'_, P>,
    bus: &mut B,
    rows: &mut dyn Rows,
    mut paused: Paused,
    waited_ms: Option<u32>,
) -> Poll<Result<Report, Error<B::Error>>> {
    let mut run = Run::new(driver, &mut paused.flush, paused.progress, Link::Ready);
    let mut hal: Option<B::Error> = None;
    while let Some(op) = run.next(rows, &mut []) {
        let outcome: Option<Result<Waited, B::Error>> = match op {
            Op::Wait(wait) => match run.progress.awaits_refresh() {
                None => Some(bus.perform(Op::Wait(wait))),
                // Polls may be far apart, so they cannot tell when the refresh ended.
                Some(Expect::MustLast) => Some(Ok(Waited::TimedOut)),
                Some(_) => waited_ms.and_then(|ms| look(bus, wait, ms)),
            },
            op => Some(bus.perform(op)),
        };
        let Some(outcome) = outcome else {
            let mut progress: Progress = run.progress;
            progress.repeat_wait();
            driver.state.paused = Some(Paused { progress, ..paused });
            return Poll::Pending;
        };
        run.record(outcome.map_err(|error| hal.get_or_insert(error)).ok());
    }
    let bytes: u32 = run.finish(hal)?;
    Poll::Ready(Ok(driver.report(Some(&paused.flush), bytes)))
}

impl<P: Panel, B: BlockingBus, S: Storage> Display<P, B, S> {
    /// Starts a flush, and returns once the refresh has begun: after the reset, the power-on and
    /// the transfer. Then call [`poll_flush`](Self::poll_flush) until it is ready.
    ///
    /// You may draw meanwhile; that belongs to the next flush. Any other call that talks to the
    /// panel waits for the refresh and abandons the flush, so that the next one is full. The
    /// settings cannot change until it has ended.
    ///
    /// # Errors
    ///
    /// As [`flush`](Self::flush), or if a flush is under way.
    pub fn start_flush(&mut self) -> Result<(), Error<B::Error>> {
        if self.state.paused.is_some() {
            return Err(Error::InProgress);
        }
        let (mut driver, bus, frame) = self.split();
        let mut picture = frame.picture();
        let Some(mut flush) = driver.plan_flush(&mut picture)? else {
            return Ok(());
        };
        let (progress, _) = driver.begin(&mut flush);
        let paused = Paused {
            flush,
            progress,
            first_poll_ms: None,
        };
        match advance(&mut driver, bus, &mut picture.rows, paused, None) {
            Poll::Ready(outcome) => outcome.map(drop),
            Poll::Pending => Ok(()),
        }
    }

    /// Reads BUSY once and, if the refresh has ended, finishes the flush. With no flush under way
    /// it is ready at once, with a report of nothing.
    ///
    /// `now` is any steady clock, for the timeout.
    ///
    /// # Errors
    ///
    /// As [`flush`](Self::flush). After a failure it may block until the high voltages are off.
    pub fn poll_flush(&mut self, now: Duration) -> Poll<Result<Report, Error<B::Error>>> {
        let (mut driver, bus, frame) = self.split();
        let Some(mut paused) = driver.state.paused.take() else {
            return Poll::Ready(Ok(driver.report(None, 0)));
        };
        let now_ms: u32 = now.as_millis() as u32;
        let waited_ms: u32 = now_ms.wrapping_sub(*paused.first_poll_ms.get_or_insert(now_ms));
        let (mut rows, table, touched) = frame.parts();
        let poll = advance(&mut driver, bus, &mut rows, paused, Some(waited_ms));
        // A flush may end by writing its windows again, as the old picture of the next.
        // What was drawn there meanwhile is not on the glass.
        let plan = &paused.flush.plan;
        if poll.is_ready() && paused.flush.writes_again(driver.spec()) {
            let geometry: Geometry = frame.geometry();
            let has_seam = driver.spec().chip_selects() > 1;
            let ram: &mut Trust = &mut driver.state.history.ram;
            scan(
                &mut rows,
                geometry,
                touched,
                Table::Compare(table),
                &mut |drawn: Tiles| {
                    let mut drawn = geometry.window(drawn);
                    // A window that is cut at the seam of two halves may have grown by a byte.
                    drawn.columns.end += u16::from(has_seam);
                    if plan
                        .writes
                        .as_slice()
                        .iter()
                        .any(|&sent| geometry.window(sent).overlaps(&drawn))
                    {
                        *ram = Trust::No;
                    }
                },
            );
        }
        poll
    }
}
