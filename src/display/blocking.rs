//! Calls that return when the panel is done.

use core::convert::Infallible;

use super::Display;
use super::report::{Report, Restored};
use crate::bus::{BlockingBus, Op};
use crate::controller::SleepDepth;
use crate::driver::{Driver, NoPicture};
use crate::error::Error;
use crate::frame::{Band, Bands, Picture, Rows, Storage};
use crate::panel::Panel;
use crate::read::Query;

// With the bound on each call, the compiler can point a banded display's user to `flush_scene`.
impl<P: Panel, B: BlockingBus, S> Display<P, B, S> {
    /// Makes the glass show what is drawn, and returns when it does. If it does already, nothing
    /// is sent.
    ///
    /// # Errors
    ///
    /// If the bus or the panel fails, or a [`Care`](crate::Care) rule is in the way. Nothing
    /// drawn is lost: flush again, after giving the time and the temperature again if you use them.
    pub fn flush(&mut self) -> Result<Report, Error<B::Error>>
    where
        S: Storage,
    {
        let (mut driver, bus, frame) = self.split();
        let picture = &mut frame.picture();
        let Some(mut flush) = driver.plan_flush(picture)? else {
            return Ok(self.report(None, 0));
        };
        let bytes = driver.run(bus, &mut flush, &mut picture.rows, &mut [])?;
        Ok(self.report(Some(flush.plan), bytes))
    }

    /// Says that what is drawn is the picture that the glass shows, so that the next change need
    /// not flash although the controller has slept or lost its supply.
    ///
    /// If the fingerprints confirm it, this wakes the controller and gives it that picture, without
    /// driving the glass. Then draw the new one and flush, with no sleep in between. Nothing is
    /// sent if the controller has the picture, or if the next refresh will not be partial.
    ///
    /// After a reboot, first [`resume`](Self::resume) and draw the last picture again.
    ///
    /// # Errors
    ///
    /// If the bus or the panel fails. The next flush then makes a full refresh.
    pub fn restore(&mut self) -> Result<Restored, Error<B::Error>>
    where
        S: Storage,
    {
        let (mut driver, bus, frame) = self.split();
        restore(&mut driver, bus, frame.picture())
    }
}

impl<P: Panel, B: BlockingBus> Display<P, B, Bands<'_>> {
    /// Makes the glass show what `draw` draws on white.
    ///
    /// `draw` runs once for each band to find what changed, and again for the bands that are sent. A
    /// first flush runs it once for each band, if that has 16 rows or more and the panel has
    /// windows. It should draw the same picture every time, so read clocks and sensors before. If
    /// the picture changes all the same, as by a key press during the refresh, the next flush puts
    /// the panel right.
    ///
    /// # Errors
    ///
    /// As [`flush`](Self::flush).
    pub fn flush_scene<F>(&mut self, draw: F) -> Result<Report, Error<B::Error>>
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
        let bytes = driver.run(bus, &mut task, rows, &mut [])?;
        driver.end_scene(&task, rows.whole_hash(), &mut picture);
        drop(picture);
        Ok(self.report(Some(task.flush.plan), bytes))
    }

    /// [`restore`](Self::restore), where `draw` draws the scene that was last flushed.
    ///
    /// # Errors
    ///
    /// As that.
    pub fn restore_scene<F>(&mut self, draw: F) -> Result<Restored, Error<B::Error>>
    where
        F: FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
    {
        let (mut driver, bus, frame) = self.split();
        restore(&mut driver, bus, frame.scene(draw))
    }
}

impl<P: Panel, B: BlockingBus, S> Display<P, B, S> {
    /// Puts the controller into deep sleep. The glass keeps its picture, and the next flush wakes
    /// the controller by itself.
    ///
    /// Some Solomon controllers keep their RAM, so the next change can still be a
    /// differential refresh: see [`RamTrust`](crate::RamTrust). The others need
    /// [`restore`](Self::restore) for that. Without RST the controller stays in standby.
    ///
    /// # Errors
    ///
    /// If the bus or the panel fails.
    pub fn sleep(&mut self) -> Result<(), Error<B::Error>> {
        self.sleep_at(SleepDepth::Sleep)
    }

    /// Like [`sleep`](Self::sleep), but gives up the RAM on every controller (Solomon's sleep
    /// mode 2). If there is a power pin, it then lets the panel
    /// [settle](crate::Bus::with_settle_ms) for 2 s and cuts the supply.
    ///
    /// # Errors
    ///
    /// If the bus or the panel fails. The supply is cut all the same.
    pub fn shut_down(&mut self) -> Result<(), Error<B::Error>> {
        let asleep = self.sleep_at(SleepDepth::ShutDown);
        if !self.has_supply_to_cut() {
            return asleep;
        }
        let ms = self.bus.settle_ms();
        // A delay cannot fail.
        _ = self.bus.perform(Op::Delay { ms });
        asleep.and(self.cut_supply())
    }

    fn sleep_at(&mut self, depth: SleepDepth) -> Result<(), Error<B::Error>> {
        if !self.state.is_asleep(depth) {
            let (mut driver, bus, _) = self.split();
            driver.run(bus, &mut { depth }, &mut NoPicture, &mut [])?;
        }
        Ok(())
    }

    /// Turns the glass and its border white with a full refresh, as it should be for storage.
    /// What is drawn stays, and the next flush shows it again.
    ///
    /// # Errors
    ///
    /// As [`flush`](Self::flush).
    pub fn whiten(&mut self) -> Result<Report, Error<B::Error>> {
        let (mut driver, bus, _) = self.split();
        let mut flush = driver.plan_whitening()?;
        let bytes = driver.run(bus, &mut flush, &mut NoPicture, &mut [])?;
        Ok(self.report(Some(flush.plan), bytes))
    }

    /// Asks the controller one of the queries in [`read`](crate::read), and leaves it awake.
    ///
    /// # Errors
    ///
    /// If the controller lacks the query, or the bus or the panel fails.
    pub fn read<Q: Query>(&mut self, mut query: Q) -> Result<Q::Output, Error<B::Error>> {
        let (mut driver, bus, _) = self.split();
        let (mut request, mut reading) = driver.plan_reading(query.request())?;
        let reply: &mut [u8] = query.buffer().unwrap_or(&mut reading.bytes);
        driver.run(bus, &mut request, &mut NoPicture, reply)?;
        Ok(Q::answer(&reading))
    }

    /// Sends any command with its `data`, and then reads `reply`, which is usually empty.
    ///
    /// The controller is woken for the first of a series of raw commands, and each waits for the
    /// work of the one before. Afterwards the driver assumes nothing: the next flush resets the
    /// controller and makes a full refresh.
    ///
    /// # Errors
    ///
    /// If the command would program the OTP, which cannot be undone, or the bus or the panel
    /// fails.
    pub fn raw_command(
        &mut self,
        opcode: u8,
        data: &[u8],
        reply: &mut [u8],
    ) -> Result<(), Error<B::Error>> {
        let (mut driver, bus, _) = self.split();
        let mut command = driver.plan_raw(opcode, data, reply.len())?;
        driver
            .run(bus, &mut command, &mut NoPicture, reply)
            .map(drop)
    }
}

fn restore<P: Panel, B: BlockingBus>(
    driver: &mut Driver<'_, P>,
    bus: &mut B,
    mut picture: Picture<'_, impl Rows>,
) -> Result<Restored, Error<B::Error>> {
    if !driver.recognise(&mut picture) {
        return Ok(Restored::Unconfirmed);
    }
    if let Some(mut task) = driver.plan_restoring(&mut picture.rows) {
        driver.run(bus, &mut task, &mut picture.rows, &mut [])?;
    }
    Ok(Restored::Confirmed)
}
