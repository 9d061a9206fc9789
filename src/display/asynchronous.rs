//! The async twins of the blocking calls.

use core::convert::Infallible;

use super::Display;
use super::report::{Report, Restored};
use crate::bus::{AnyBus, AsyncBus, AsyncParts, Op};
use crate::controller::SleepDepth;
use crate::driver::{Driver, NoPicture};
use crate::error::Error;
use crate::frame::{Band, Bands, Picture, Rows, Storage};
use crate::panel::Panel;
use crate::read::Query;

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

impl<P: Panel, B: AsyncParts + AsyncBus, S> Display<P, B, S> {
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
        let picture = &mut frame.picture();
        let Some(mut flush) = driver.plan_flush(picture)? else {
            return Ok(self.report(None, 0));
        };
        let bytes = driver
            .run_async(bus, &mut flush, &mut picture.rows, &mut [])
            .await?;
        Ok(self.report(Some(flush.plan), bytes))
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

impl<P: Panel, B: AsyncParts + AsyncBus> Display<P, B, Bands<'_>> {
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
        let mut picture = frame.scene(draw);
        let Some(mut task) = driver.plan_scene(&mut picture)? else {
            drop(picture);
            return Ok(self.report(None, 0));
        };
        let rows = &mut driver.scene_rows(&task, &mut picture);
        let bytes = driver.run_async(bus, &mut task, rows, &mut []).await?;
        driver.end_scene(&task, rows.whole_hash(), &mut picture);
        drop(picture);
        Ok(self.report(Some(task.flush.plan), bytes))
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
        self.sleep_at_async(SleepDepth::Sleep).await
    }

    /// [`shut_down`](Self::shut_down) on an async bus. Cancelling it cuts the supply at once.
    ///
    /// # Errors
    ///
    /// As the blocking call.
    pub async fn shut_down_async(&mut self) -> Result<(), Error<B::Error>> {
        let guard = CutOnDrop(self);
        let display = &mut *guard.0;
        let asleep = display.sleep_at_async(SleepDepth::ShutDown).await;
        if !display.has_supply_to_cut() {
            return asleep;
        }
        let ms = display.bus.settle_ms();
        // A delay cannot fail.
        _ = display.bus.perform(Op::Delay { ms }).await;
        asleep.and(display.cut_supply())
    }

    async fn sleep_at_async(&mut self, depth: SleepDepth) -> Result<(), Error<B::Error>> {
        if !self.state.is_asleep(depth) {
            let (mut driver, bus, _) = self.split();
            driver
                .run_async(bus, &mut { depth }, &mut NoPicture, &mut [])
                .await?;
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
        let bytes = driver
            .run_async(bus, &mut flush, &mut NoPicture, &mut [])
            .await?;
        Ok(self.report(Some(flush.plan), bytes))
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
        driver
            .run_async(bus, &mut request, &mut NoPicture, reply)
            .await?;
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
        driver
            .run_async(bus, &mut command, &mut NoPicture, reply)
            .await
            .map(drop)
    }
}

async fn restore<P: Panel, B: AsyncBus>(
    driver: &mut Driver<'_, P>,
    bus: &mut B,
    mut picture: Picture<'_, impl Rows>,
) -> Result<Restored, Error<B::Error>> {
    if !driver.recognise(&mut picture) {
        return Ok(Restored::Unconfirmed);
    }
    if let Some(mut task) = driver.plan_restoring(&mut picture.rows) {
        driver
            .run_async(bus, &mut task, &mut picture.rows, &mut [])
            .await?;
    }
    Ok(Restored::Confirmed)
}
