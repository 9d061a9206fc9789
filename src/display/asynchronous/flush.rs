//! Flushing, restoring, sleeping and whitening on an async bus.

use crate::bus::{AnyBus, AsyncBus, AsyncParts, Op};
use crate::controller::SleepDepth;
use crate::display::{Display, Report, Restored};
use crate::driver::{Driver, NoPicture};
use crate::error::Error;
use crate::frame::{Picture, Rows, Storage};
use crate::panel::Panel;

/// Cuts the supply even if the future that holds it is dropped.
struct CutOnDrop<'a, P: Panel, B: AnyBus, S>(&'a mut Display<P, B, S>);

impl<P: Panel, B: AnyBus, S> Drop for CutOnDrop<'_, P, B, S> {
    fn drop(&mut self) {
        if self.0.has_supply_to_cut() {
            // A drop cannot return an error.
            _ = self.0.cut_supply();
        }
    }
}

/// # Async: updating the panel
///
/// The async calls need a bus whose parts are async: see [`AsyncBus`]. They need no Cargo feature.
impl<P: Panel, B: AsyncParts + AsyncBus, S> Display<P, B, S> {
    /// The async version of [`flush`](Self::flush). It awaits the BUSY pin, with a timeout, so
    /// other tasks can run during the refresh.
    ///
    /// ```
    /// use inkplane::{Display, panel::Gdey042t81};
    ///
    /// # let bus = inkplane::preview::bus(&inkplane::emulator::Emulator::new(Gdey042t81));
    /// # embassy_futures::block_on(async {
    /// let mut display = Display::new(Gdey042t81, bus);
    /// display.flush_async().await?;
    /// display.sleep_async().await?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// # })?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Cancellation
    ///
    /// You can cancel this call, and every other async call of a display. The frame is not
    /// affected. The next flush waits for any refresh that is still running, resets the controller
    /// and makes a full refresh.
    ///
    /// A cancelled call may leave the high voltages on, so follow it with
    /// [`sleep_async`](Self::sleep_async). Do not rely on the next flush to switch them off: if a
    /// care rule refuses that flush, it sends nothing.
    ///
    /// # Errors
    ///
    /// The same as for [`flush`](Self::flush).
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

    /// The async version of [`restore`](Self::restore).
    ///
    /// # Errors
    ///
    /// The same as for [`restore`](Self::restore).
    pub async fn restore_async(&mut self) -> Result<Restored, Error<B::Error>>
    where
        S: Storage,
    {
        let (mut driver, bus, frame) = self.split();
        restore(&mut driver, bus, frame.picture()).await
    }
}

/// # Async: sleeping and whitening
impl<P: Panel, B: AsyncBus, S> Display<P, B, S> {
    /// The async version of [`sleep`](Self::sleep).
    ///
    /// # Errors
    ///
    /// The same as for [`sleep`](Self::sleep).
    pub async fn sleep_async(&mut self) -> Result<(), Error<B::Error>> {
        self.sleep_at_async(SleepDepth::Sleep).await
    }

    /// The async version of [`shut_down`](Self::shut_down).
    ///
    /// If the bus has a power pin, cancelling this call cuts the supply at once.
    ///
    /// # Errors
    ///
    /// The same as for [`shut_down`](Self::shut_down).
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

    /// The async version of [`whiten`](Self::whiten).
    ///
    /// # Errors
    ///
    /// The same as for [`whiten`](Self::whiten).
    pub async fn whiten_async(&mut self) -> Result<Report, Error<B::Error>> {
        let (mut driver, bus, _) = self.split();
        let mut flush = driver.plan_whitening()?;
        let bytes = driver
            .run_async(bus, &mut flush, &mut NoPicture, &mut [])
            .await?;
        Ok(self.report(Some(flush.plan), bytes))
    }
}

pub(super) async fn restore<P: Panel, B: AsyncBus>(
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
