//! The async twins of the blocking calls.

use core::convert::Infallible;

use super::Display;
use super::driver::Driver;
use super::report::Report;
use super::restore::Restored;
use super::run::Run;
use super::task::{NoPicture, Task};
use crate::bus::{AnyBus, AsyncBus, Op, SelectGuard};
use crate::controller::Depth;
use crate::error::Error;
use crate::frame::{Band, Bands, Geometry, Picture, Printing, Rows, Storage};
use crate::panel::Panel;
use crate::read::Query;

/// Carries out `task`, and says how many bytes that took.
pub(super) async fn perform<P: Panel, B: AsyncBus>(
    driver: &mut Driver<'_, P>,
    bus: &mut B,
    task: &mut dyn Task<P>,
    rows: &mut impl Rows,
    reply: &mut [u8],
) -> Result<u32, Error<B::Error>> {
    let mut run = Run::start(driver, task);
    let mut hal: Option<B::Error> = None;
    let guard = SelectGuard(bus);
    while let Some(op) = run.next(rows, reply) {
        let outcome = (guard.0)
            .perform(op)
            .await
            .map_err(|error| hal.get_or_insert(error));
        run.record(outcome.ok());
    }
    // The run has raised the select, unless the next strip of a stream needs it low.
    core::mem::forget(guard);
    run.finish(hal)
}

async fn flush<P: Panel, B: AsyncBus>(
    driver: &mut Driver<'_, P>,
    bus: &mut B,
    mut picture: Picture<'_, impl Rows>,
) -> Result<Report, Error<B::Error>> {
    let Some(mut flush) = driver.plan_flush(&mut picture)? else {
        return Ok(driver.report(None, 0));
    };
    let bytes: u32 = perform(driver, bus, &mut flush, &mut picture.rows, &mut []).await?;
    Ok(driver.report(Some(&flush), bytes))
}

async fn restore<P: Panel, B: AsyncBus>(
    driver: &mut Driver<'_, P>,
    bus: &mut B,
    mut picture: Picture<'_, impl Rows>,
) -> Result<Restored, Error<B::Error>> {
    let (restored, task) = driver.plan_restoring(&mut picture);
    if let Some(mut task) = task {
        perform(driver, bus, &mut task, &mut picture.rows, &mut []).await?;
    }
    Ok(restored)
}

/// Cuts the supply even if the future that holds it is dropped.
struct CutOnDrop<'a, P: Panel, B: AnyBus, S>(&'a mut Display<P, B, S>);

impl<P: Panel, B: AnyBus, S> Drop for CutOnDrop<'_, P, B, S> {
    fn drop(&mut self) {
        if self.0.has_supply_to_cut() {
            // Nobody is left to tell of an error.
            _ = self.0.cut_supply();
        }
    }
}

impl<P: Panel, B: AsyncBus, S> Display<P, B, S> {
    /// [`flush`](Self::flush) on an async bus. It sleeps on the BUSY edge, with a timeout.
    ///
    /// Like every async call here it is safe to cancel: nothing drawn is lost, and the next flush
    /// lets a refresh under way finish, resets the controller and makes a full refresh. The high
    /// voltages may be on until then, and a flush that a care rule refuses sends nothing, so follow
    /// a cancelled call with a sleep.
    ///
    /// # Errors
    ///
    /// As [`flush`](Self::flush).
    pub async fn flush_async(&mut self) -> Result<Report, Error<B::Error>>
    where
        S: Storage,
    {
        let (mut driver, bus, frame) = self.split();
        flush(&mut driver, bus, frame.picture()).await
    }

    /// [`restore`](Self::restore) on an async bus.
    ///
    /// # Errors
    ///
    /// As the blocking call.
    pub async fn restore_async(&mut self) -> Result<Restored, Error<B::Error>>
    where
        S: Storage,
    {
        let (mut driver, bus, frame) = self.split();
        restore(&mut driver, bus, frame.picture()).await
    }
}

impl<P: Panel, B: AsyncBus> Display<P, B, Bands<'_>> {
    /// [`flush_scene`](Self::flush_scene) on an async bus.
    ///
    /// # Errors
    ///
    /// As [`flush`](Self::flush).
    pub async fn flush_scene_async<F>(&mut self, draw: F) -> Result<Report, Error<B::Error>>
    where
        F: FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
    {
        let (mut driver, bus, frame) = self.split();
        let picture = &mut frame.scene(draw);
        let Some(mut task) = driver.plan_scene(picture)? else {
            return Ok(driver.report(None, 0));
        };
        let rows = &mut Printing::new(picture, Geometry::of(driver.spec()), task.lacks_prints);
        let bytes = perform(&mut driver, bus, &mut task, rows, &mut []).await?;
        rows.conclude(&mut driver.state.history.whole_print);
        driver.check_scene(&task.flush, picture);
        Ok(driver.report(Some(&task.flush), bytes))
    }

    /// [`restore_scene`](Self::restore_scene) on an async bus.
    ///
    /// # Errors
    ///
    /// As the blocking call.
    pub async fn restore_scene_async<F>(&mut self, draw: F) -> Result<Restored, Error<B::Error>>
    where
        F: FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
    {
        let (mut driver, bus, frame) = self.split();
        restore(&mut driver, bus, frame.scene(draw)).await
    }
}

impl<P: Panel, B: AsyncBus, S> Display<P, B, S> {
    /// [`sleep`](Self::sleep) on an async bus.
    ///
    /// # Errors
    ///
    /// As the blocking call.
    pub async fn sleep_async(&mut self) -> Result<(), Error<B::Error>> {
        self.descend_async(Depth::Sleep).await
    }

    /// [`shut_down`](Self::shut_down) on an async bus. Cancelling it cuts the supply at once.
    ///
    /// # Errors
    ///
    /// As the blocking call.
    pub async fn shut_down_async(&mut self) -> Result<(), Error<B::Error>> {
        let guard = CutOnDrop(self);
        let display = &mut *guard.0;
        let asleep = display.descend_async(Depth::ShutDown).await;
        if !display.has_supply_to_cut() {
            return asleep;
        }
        let ms = display.bus.settle_ms();
        // A delay cannot fail.
        _ = display.bus.perform(Op::Delay { ms }).await;
        asleep.and(display.cut_supply())
    }

    async fn descend_async(&mut self, depth: Depth) -> Result<(), Error<B::Error>> {
        let (mut driver, bus, _) = self.split();
        if !driver.is_asleep(depth) {
            perform(&mut driver, bus, &mut { depth }, &mut NoPicture, &mut []).await?;
        }
        Ok(())
    }

    /// [`whiten`](Self::whiten) on an async bus.
    ///
    /// # Errors
    ///
    /// As the blocking call.
    pub async fn whiten_async(&mut self) -> Result<Report, Error<B::Error>> {
        let (mut driver, bus, _) = self.split();
        let mut flush = driver.plan_whitening()?;
        let bytes: u32 = perform(&mut driver, bus, &mut flush, &mut NoPicture, &mut []).await?;
        Ok(driver.report(Some(&flush), bytes))
    }

    /// [`read`](Self::read) on an async bus.
    ///
    /// # Errors
    ///
    /// As the blocking call.
    pub async fn read_async<Q: Query>(
        &mut self,
        mut query: Q,
    ) -> Result<Q::Output, Error<B::Error>> {
        let (mut driver, bus, _) = self.split();
        let (mut request, mut reading) = driver.plan_reading(query.request())?;
        let reply: &mut [u8] = query.buffer().unwrap_or(&mut reading.bytes);
        perform(&mut driver, bus, &mut request, &mut NoPicture, reply).await?;
        Ok(Q::answer(&reading))
    }

    /// [`raw_command`](Self::raw_command) on an async bus.
    ///
    /// # Errors
    ///
    /// As the blocking call.
    pub async fn raw_command_async(
        &mut self,
        opcode: u8,
        data: &[u8],
        reply: &mut [u8],
    ) -> Result<(), Error<B::Error>> {
        let (mut driver, bus, _) = self.split();
        let mut command = driver.plan_raw(opcode, data, reply.len())?;
        perform(&mut driver, bus, &mut command, &mut NoPicture, reply)
            .await
            .map(drop)
    }
}
