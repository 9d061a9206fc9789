//! A flush that leaves the long wait to the caller's loop.

use core::task::Poll;
use core::time::Duration;

use super::Display;
use super::report::Report;
use crate::bus::BlockingBus;
use crate::error::Error;
use crate::frame::Storage;
use crate::panel::Panel;

/// # Flushing from a main loop, without blocking
impl<P: Panel, B: BlockingBus, S: Storage> Display<P, B, S> {
    /// Starts a flush, and returns as soon as the refresh has begun.
    ///
    /// The call blocks for the reset, the power-on and the transfer. Afterwards, call
    /// [`poll_flush`](Self::poll_flush) until it is ready, or call
    /// [`finish_flush`](Self::finish_flush). The high voltages may stay on until you do.
    ///
    /// ```
    /// use core::task::Poll;
    /// use inkplane::{Display, panel::Gdey042t81};
    ///
    /// # let hal = inkplane::emulator::Emulator::new(Gdey042t81);
    /// # let bus = inkplane::preview::bus(&hal);
    /// # let uptime = || hal.now();
    /// # let do_other_work = || hal.advance(core::time::Duration::from_millis(10));
    /// let mut display = Display::new(Gdey042t81, bus);
    /// display.start_flush()?;
    /// let report = loop {
    ///     match display.poll_flush(uptime()) {
    ///         Poll::Ready(result) => break result?,
    ///         Poll::Pending => do_other_work(),
    ///     }
    /// };
    /// # assert!(report.refresh().is_some());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// You can draw during the refresh, and the next flush shows what you drew. You cannot change
    /// the settings. Any other call that talks to the panel waits for the refresh and abandons this
    /// flush, so the next refresh is a full one.
    ///
    /// # Errors
    ///
    /// [`Error::InProgress`] if the last polled flush has not ended. Otherwise the same as for
    /// [`flush`](Self::flush).
    #[doc(alias = "non_blocking")]
    pub fn start_flush(&mut self) -> Result<(), Error<B::Error>> {
        let (mut driver, bus, frame) = self.split();
        driver.start_polled(bus, &mut frame.picture())
    }

    /// Reads BUSY once, and completes the flush if the refresh has ended.
    ///
    /// Returns `Poll::Pending` while the refresh runs. If no flush is in progress, it returns
    /// `Poll::Ready` with a report of no refresh.
    ///
    /// `now` is the time on any monotonic clock. The driver uses it for the timeout, and to time
    /// the refresh if the bus has no BUSY pin.
    ///
    /// # Errors
    ///
    /// The same as for [`flush`](Self::flush). After a failure, the call may block until the high
    /// voltages are off.
    #[doc(alias = "is_busy")]
    pub fn poll_flush(&mut self, now: Duration) -> Poll<Result<Report, Error<B::Error>>> {
        let (mut driver, bus, frame) = self.split();
        let poll = driver.poll(bus, &mut frame.picture(), now);
        poll.map_ok(|(plan, bytes)| self.report(plan, bytes))
    }

    /// Blocks until the flush from [`start_flush`](Self::start_flush) has ended, and switches the
    /// high voltages off.
    ///
    /// If no flush is in progress, this only makes sure that the high voltages are off.
    ///
    /// The flush may have started before a reboot, so a battery device can spend the refresh in
    /// deep sleep:
    ///
    /// 1. Call `start_flush` and [`save`](Self::save).
    /// 2. Enter deep sleep until BUSY changes. Keep RST and chip select high, and the panel's
    ///    supply on.
    /// 3. After the reboot, call [`resume`](Self::resume) and `finish_flush`.
    ///
    /// The high voltages may be on until this call, so do not sleep much longer than the refresh
    /// takes. After such a reboot, the next refresh can be partial only if you call
    /// [`restore`](Self::restore).
    ///
    /// # Errors
    ///
    /// The same as for [`flush`](Self::flush). After a reboot, also [`Error::Interrupted`] if the
    /// bus has a power pin, or if the controller shows that it was reset.
    ///
    /// The driver cannot detect that reset on a Solomon controller, or without a BUSY pin. If the
    /// supply was cut there, the image may be wrong until the next full refresh.
    #[doc(alias = "wait_until_idle")]
    pub fn finish_flush(&mut self) -> Result<(), Error<B::Error>> {
        let (mut driver, bus, frame) = self.split();
        driver.finish(bus, &mut frame.picture())
    }
}
