//! The runner that pauses during the refresh, so that the program's own loop can go on.

use core::task::Poll;
use core::time::Duration;

use super::Driver;
use super::progress::{ControllerState, Paused, Phase};
use super::run::Run;
use super::tasks::{EndOldRefresh, NoPicture};
use crate::bus::{BlockingBus, Op, Wait, Waited};
use crate::controller::Expect;
use crate::error::Error;
use crate::frame::{Picture, Rows, TileHashes, Tiles, scan};
use crate::panel::Panel;
use crate::refresh::Plan;

/// The plan of a flush that has ended, and the number of bytes that it sent.
type Ended<E> = Result<(Option<Plan>, u32), Error<E>>;

/// What to do about the wait for the refresh.
#[derive(Clone, Copy)]
enum Waiting {
    /// Pause without reading BUSY.
    NotYet,
    /// Read BUSY once, having waited this many milliseconds.
    Polled(u32),
    Blocking,
}

impl<P: Panel> Driver<'_, P> {
    /// Runs a flush of `picture` until its refresh has begun.
    pub fn start_polled<B: BlockingBus>(
        &mut self,
        bus: &mut B,
        picture: &mut Picture<'_, impl Rows>,
    ) -> Result<(), Error<B::Error>> {
        if self.state.paused.is_some() {
            return Err(Error::InProgress);
        }
        let Some(mut flush) = self.plan_flush(picture)? else {
            return Ok(());
        };
        let progress = self.begin(&mut flush);
        let paused = Paused {
            flush,
            progress,
            first_poll_ms: None,
        };
        match self.advance(bus, &mut picture.rows, paused, Waiting::NotYet) {
            Poll::Ready(outcome) => outcome.map(drop),
            Poll::Pending => Ok(()),
        }
    }

    /// Reads BUSY once, and runs the remainder of the flush if the refresh has ended.
    pub fn poll<B: BlockingBus>(
        &mut self,
        bus: &mut B,
        picture: &mut Picture<'_, impl Rows>,
        now: Duration,
    ) -> Poll<Ended<B::Error>> {
        let Some(mut paused) = self.state.paused.take() else {
            return Poll::Ready(Ok((None, 0)));
        };
        let now_ms = now.as_millis() as u32;
        let waited_ms = now_ms.wrapping_sub(*paused.first_poll_ms.get_or_insert(now_ms));
        self.go_on(bus, picture, paused, Waiting::Polled(waited_ms))
    }

    /// Waits for the end of a flush that was started in this boot or the last, if there is one.
    pub fn finish<B: BlockingBus>(
        &mut self,
        bus: &mut B,
        picture: &mut Picture<'_, impl Rows>,
    ) -> Result<(), Error<B::Error>> {
        if let Some(paused) = self.state.paused.take() {
            return match self.go_on(bus, picture, paused, Waiting::Blocking) {
                Poll::Ready(outcome) => outcome.map(drop),
                Poll::Pending => Err(Error::InProgress),
            };
        }
        let state = &mut *self.state;
        let outcome = match state.controller {
            ControllerState::LeftRefreshing => Ok(()),
            ControllerState::MaybeRefreshing | ControllerState::Working => {
                state.history.image_lost();
                Err(Error::Interrupted)
            }
            // The snapshot of a refresh may have been lost, so wait and reset.
            ControllerState::Unknown if !state.history.has_image() => {
                state.history.image_lost();
                state.controller = ControllerState::MaybeRefreshing;
                Ok(())
            }
            _ => return Ok(()),
        };
        match self.run(bus, &mut EndOldRefresh, &mut NoPicture, &mut []) {
            Ok(_) => outcome,
            Err(Error::NoResponse) => Err(Error::Interrupted),
            Err(error) => Err(error),
        }
    }

    fn go_on<B: BlockingBus>(
        &mut self,
        bus: &mut B,
        picture: &mut Picture<'_, impl Rows>,
        paused: Paused,
        waiting: Waiting,
    ) -> Poll<Ended<B::Error>> {
        let poll = self.advance(bus, &mut picture.rows, paused, waiting);
        // The flush may have written its windows again, as the old image for the next one. Anything
        // that was drawn there during the refresh is then in the RAM, but not on the panel.
        if poll.is_ready()
            && paused.flush.writes_again(self.spec())
            && self.has_changed_within(&paused.flush.plan, picture)
        {
            self.state.history.ram_lost();
        }
        poll
    }

    /// Goes on until the flush ends, or has to wait for its last refresh. Earlier ones block,
    /// because the picture must not change before all of it is sent.
    fn advance<B: BlockingBus>(
        &mut self,
        bus: &mut B,
        rows: &mut dyn Rows,
        mut paused: Paused,
        waiting: Waiting,
    ) -> Poll<Ended<B::Error>> {
        let last = Phase::Task(paused.flush.last_refresh());
        let (mut run, mut first_error) = (Run::new(self, &mut paused.flush, paused.progress), None);
        while let Some(op) = run.next(rows, &mut []) {
            let outcome = match op {
                Op::Wait(wait) => match (run.progress.awaits_refresh(last), waiting) {
                    // Polls may be far apart, so they cannot tell when the refresh ended.
                    (Some(Expect::MustLast), _) => Some(Ok(Waited::TimedOut)),
                    (None, _) | (_, Waiting::Blocking) => Some(bus.perform(Op::Wait(wait))),
                    (Some(_), Waiting::Polled(ms)) => read_busy(bus, wait, ms),
                    (Some(_), Waiting::NotYet) => None,
                },
                op => Some(bus.perform(op)),
            };
            let Some(outcome) = outcome else {
                let mut progress = run.progress;
                progress.repeat_wait();
                self.state.paused = Some(Paused { progress, ..paused });
                return Poll::Pending;
            };
            run.record(
                outcome
                    .map_err(|error| first_error.get_or_insert(error))
                    .ok(),
            );
        }
        let bytes = run.finish(first_error)?;
        Poll::Ready(Ok((Some(paused.flush.plan), bytes)))
    }

    /// Whether `picture` has changed in any window of `plan` since it was hashed.
    fn has_changed_within(&self, plan: &Plan, picture: &mut Picture<'_, impl Rows>) -> bool {
        let (geometry, mut has_changed) = (self.geometry(), false);
        let has_seam = self.spec().chip_selects() > 1;
        let hashes = TileHashes::Compare(picture.hashes);
        scan(
            &mut picture.rows,
            geometry,
            *picture.touched,
            hashes,
            &mut |drawn: Tiles| {
                let mut drawn = geometry.window(drawn);
                // A window that is cut at the seam of two halves may have grown by a byte.
                drawn.columns.end += u16::from(has_seam);
                let mut sent = plan.writes.as_slice().iter();
                has_changed |= sent.any(|&sent| geometry.window(sent).overlaps(&drawn));
            },
        );
        has_changed
    }
}

/// Reads BUSY once. Returns the outcome of `wait`, or `None` if it is not over after `waited_ms`.
fn read_busy<B: BlockingBus>(
    bus: &mut B,
    wait: Wait,
    waited_ms: u32,
) -> Option<Result<Waited, B::Error>> {
    if !bus.wiring().has_busy {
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
