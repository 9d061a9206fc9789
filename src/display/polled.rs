//! A flush that leaves the long wait to the caller's loop.

use core::task::Poll;
use core::time::Duration;

use super::Display;
use super::report::Report;
use crate::bus::BlockingBus;
use crate::error::Error;
use crate::frame::Storage;
use crate::panel::Panel;

impl<P: Panel, B: BlockingBus, S: Storage> Display<P, B, S> {
    /// Starts a flush, and returns once the refresh has begun: after the reset, the power-on and
    /// the transfer. Then call [`poll_flush`](Self::poll_flush) until it is ready, or
    /// [`finish_flush`](Self::finish_flush).
    ///
    /// You may draw meanwhile; that belongs to the next flush. Any other call that talks to the
    /// panel waits for the refresh and abandons the flush, so that the next one is full. The
    /// settings cannot change until it has ended.
    ///
    /// # Errors
    ///
    /// As [`flush`](Self::flush), or if a flush is under way.
    pub fn start_flush(&mut self) -> Result<(), Error<B::Error>> {
        let (mut driver, bus, frame) = self.split();
        driver.start_polled(bus, &mut frame.picture())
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
        let poll = driver.poll(bus, &mut frame.picture(), now);
        poll.map_ok(|(plan, bytes)| self.report(plan, bytes))
    }

    /// Waits for the end of a flush that [`start_flush`](Self::start_flush) began, and powers off.
    /// With none under way, it only makes sure that the high voltages are off.
    ///
    /// The flush may be from before a reboot. So a battery device can start it, [`save`](Self::save),
    /// enter deep sleep until BUSY changes, [`resume`](Self::resume) and finish it. RST and the chip
    /// select must stay high all that time, and the supply on. The high voltages may be on until
    /// this call, so do not sleep much longer than the refresh. The next change needs
    /// [`restore`](Self::restore) to be a partial refresh.
    ///
    /// # Errors
    ///
    /// As [`flush`](Self::flush). After a reboot it gives [`Error::Interrupted`] on a bus with a
    /// power pin, or if the controller shows that it was reset. A Solomon controller cannot show
    /// that, nor can a board without BUSY. There only the next full refresh repairs a cut supply.
    pub fn finish_flush(&mut self) -> Result<(), Error<B::Error>> {
        let (mut driver, bus, frame) = self.split();
        driver.finish(bus, &mut frame.picture())
    }
}
