//! The async twins of the blocking calls.

use core::convert::Infallible;

use super::Display;
use super::driver::Driver;
use super::report::Report;
use super::run::Run;
use super::task::{NoPicture, RawCommand, Task};
use crate::bus::AsyncBus;
use crate::controller::{Depth, Flush};
use crate::error::Error;
use crate::frame::{Band, Bands, Picture, Rows, Storage};
use crate::panel::Panel;
use crate::read::Query;

/// Carries out `task`, and says how many bytes that took.
async fn perform<P: Panel, B: AsyncBus>(
    driver: &mut Driver<'_, P>,
    bus: &mut B,
    task: &dyn Task<P>,
    rows: &mut impl Rows,
    reply: &mut [u8],
) -> Result<u32, Error<B::Error>> {
    let mut run = Run::start(driver, task);
    let mut hal: Option<B::Error> = None;
    while let Some(op) = run.next(rows, reply) {
        let outcome = bus
            .perform(op)
            .await
            .map_err(|error| hal.get_or_insert(error));
        run.progress.record(outcome.ok());
    }
    run.finish(hal)
}

async fn flush<P: Panel, B: AsyncBus>(
    driver: &mut Driver<'_, P>,
    bus: &mut B,
    mut picture: Picture<'_, impl Rows>,
) -> Result<Report, Error<B::Error>> {
    let Some(flush) = driver.plan_flush(&mut picture)? else {
        return Ok(driver.report(None, 0));
    };
    let bytes: u32 = perform(driver, bus, &flush, &mut picture.rows, &mut []).await?;
    Ok(driver.report(Some(&flush), bytes))
}

impl<P: Panel, B: AsyncBus, S: Storage> Display<P, B, S> {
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
    pub async fn flush_async(&mut self) -> Result<Report, Error<B::Error>> {
        let (mut driver, bus, frame) = self.split();
        flush(&mut driver, bus, frame.picture()).await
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
        flush(&mut driver, bus, frame.scene(draw)).await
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

    /// [`shut_down`](Self::shut_down) on an async bus.
    ///
    /// # Errors
    ///
    /// As the blocking call.
    pub async fn shut_down_async(&mut self) -> Result<(), Error<B::Error>> {
        self.descend_async(Depth::ShutDown).await
    }

    async fn descend_async(&mut self, depth: Depth) -> Result<(), Error<B::Error>> {
        let (mut driver, bus, _) = self.split();
        if !driver.is_asleep(depth) {
            perform(&mut driver, bus, &depth, &mut NoPicture, &mut []).await?;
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
        let flush: Flush = driver.plan_whitening()?;
        let bytes: u32 = perform(&mut driver, bus, &flush, &mut NoPicture, &mut []).await?;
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
        let (request, mut reading) = driver.plan_reading(query.request())?;
        let reply: &mut [u8] = query.buffer().unwrap_or(&mut reading.bytes);
        perform(&mut driver, bus, &request, &mut NoPicture, reply).await?;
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
        let command: RawCommand<'_> = driver.plan_raw(opcode, data, reply.len())?;
        perform(&mut driver, bus, &command, &mut NoPicture, reply)
            .await
            .map(drop)
    }
}
