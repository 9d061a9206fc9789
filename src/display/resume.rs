//! Carrying on after the microcontroller has rebooted, or the controller has lost its RAM.

use super::Display;
use super::report::Restored;
use crate::bus::{AnyBus, BlockingBus};
use crate::driver::Driver;
use crate::error::Error;
use crate::frame::{Bands, BufferTooSmall, Frame, Picture, Rows, Storage};
use crate::panel::Panel;
use crate::refresh::{ResumeError, Snapshot};

/// The memory that a [`Display`] keeps its image in: any [`Storage`], or [`Bands`].
///
/// Use it as a bound in generic code that calls [`Display::save`] or [`Display::resume`]. You
/// cannot implement it yourself.
pub trait Memory: Sized + sealed::Sealed {
    #[doc(hidden)]
    fn hashes<P: Panel>(frame: &Frame<P, Self>) -> &[u8];
    #[doc(hidden)]
    fn hashes_mut<P: Panel>(frame: &mut Frame<P, Self>) -> &mut [u8];
}

mod sealed {
    pub trait Sealed {}
    impl<S: super::Storage> Sealed for S {}
    impl Sealed for super::Bands<'_> {}
}

impl<S: Storage> Memory for S {
    fn hashes<P: Panel>(frame: &Frame<P, S>) -> &[u8] {
        frame.parts().1
    }

    fn hashes_mut<P: Panel>(frame: &mut Frame<P, S>) -> &mut [u8] {
        frame.picture().hashes
    }
}

impl Memory for Bands<'_> {
    fn hashes<P: Panel>(frame: &Frame<P, Self>) -> &[u8] {
        frame.hashes()
    }

    fn hashes_mut<P: Panel>(frame: &mut Frame<P, Self>) -> &mut [u8] {
        frame.hashes_mut()
    }
}

/// # Keeping the driver's state through a reboot
impl<P: Panel, B: AnyBus, S: Memory> Display<P, B, S> {
    /// Writes the driver's state into `snapshot`, and returns the number of bytes written.
    ///
    /// Keep the snapshot in memory that survives the microcontroller's deep sleep, and pass it to
    /// [`resume`](Self::resume) after the reboot. A snapshot holds hashes of the image, but no
    /// pixels and no settings.
    ///
    /// Save last, after [`sleep`](Self::sleep) or [`shut_down`](Self::shut_down). To reboot during
    /// a refresh, save after [`start_flush`](Self::start_flush).
    ///
    /// The length of `snapshot` decides how much a change sends after the reboot:
    ///
    /// - With [`Spec::snapshot_len`](crate::panel::Spec::snapshot_len) bytes, the snapshot includes
    ///   the tile hashes, so the driver can tell which tiles have changed.
    /// - With fewer, the snapshot takes [`SHORT_SNAPSHOT_LEN`](crate::SHORT_SNAPSHOT_LEN) bytes,
    ///   and any change sends the whole image.
    ///
    /// # Errors
    ///
    /// [`BufferTooSmall`] if `snapshot` is shorter than `SHORT_SNAPSHOT_LEN`.
    #[doc(alias = "snapshot")]
    pub fn save(&self, snapshot: &mut [u8]) -> Result<usize, BufferTooSmall> {
        let saved = self.state.snapshot();
        saved.write(self.spec(), S::hashes(&self.frame), snapshot)
    }

    /// Gives the **driver** its saved state back after a reboot. This sends nothing, unlike
    /// [`restore`](Self::restore), which sends the old image to the controller.
    ///
    /// After `resume`, the driver knows what the panel shows, but the frame is still white. Draw
    /// the whole image and flush. Only the parts that differ from the panel count as changed. If
    /// the controller has lost its RAM as well, call `resume` first and then `restore`.
    ///
    /// ```
    /// use embedded_graphics::prelude::*;
    /// use inkplane::{Display, TestCard, panel::Gdey0213b74};
    ///
    /// # let hal = inkplane::emulator::Emulator::new(Gdey0213b74);
    /// # let bus = || inkplane::preview::bus(&hal);
    /// let mut retained = [0; Gdey0213b74::SPEC.snapshot_len()]; // in RTC memory, for example
    /// for boot in 0..2 {
    ///     let mut display = Display::new(Gdey0213b74, bus());
    ///     display.resume(&mut retained).ok(); // The first boot has no snapshot.
    ///     TestCard.draw(&mut display)?;
    ///     let report = display.flush()?;
    ///     assert_eq!(report.refresh().is_some(), boot == 0); // The second boot changes nothing.
    ///     display.sleep()?;
    ///     display.save(&mut retained)?;
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// This call marks `snapshot` as used, so that a crash before the next [`save`](Self::save)
    /// cannot bring back outdated state. A snapshot holds no settings. Set the rotation and the
    /// [`Config`](crate::Config) again, before or after this call.
    ///
    /// # Errors
    ///
    /// A [`ResumeError`] if the snapshot is missing, used already, damaged, from a later release or
    /// for another panel. You can ignore the error: the display still works, and its next flush
    /// makes a full refresh.
    #[doc(alias = "load")]
    pub fn resume(&mut self, snapshot: &mut [u8]) -> Result<(), ResumeError> {
        let spec = self.spec();
        let read = Snapshot::read(spec, snapshot, S::hashes_mut(&mut self.frame));
        Snapshot::spend(snapshot);
        self.frame.touch_everything();
        self.state.resume(read.ok());
        // A reboot drops the power pin.
        if B::SWITCHES_SUPPLY {
            self.state.supply_in_doubt();
        } else if !spec.chip.keeps_ram_asleep {
            self.state.ram_lost();
        }
        read.map(drop)
    }
}

/// # Giving the controller its old image back
impl<P: Panel, B: BlockingBus, S> Display<P, B, S> {
    /// Sends the old image to the **controller**, so that the next refresh can be partial. This
    /// differs from [`resume`](Self::resume), which only gives the driver its saved state back.
    ///
    /// A partial refresh compares the new image with the old one in the controller's RAM. Most
    /// controllers lose that RAM in deep sleep, and all lose it without their supply. To avoid a
    /// full refresh afterwards:
    ///
    /// 1. Make sure that the frame holds the image that the panel shows. After a reboot, call
    ///    `resume` and draw that image again.
    /// 2. Call `restore`.
    /// 3. Draw the new image and flush, with no sleep in between.
    ///
    /// ```
    /// use embedded_graphics::prelude::*;
    /// use inkplane::{Refresh, Restored, TriColor, panel::Gdey075t7, preview::Preview};
    ///
    /// let mut display = Preview::new(Gdey075t7);
    /// display.flush()?;
    /// display.sleep()?; // This controller loses its RAM.
    ///
    /// assert_eq!(display.restore()?, Restored::Confirmed);
    /// Pixel(Point::new(10, 10), TriColor::Black).draw(&mut display)?;
    /// assert_eq!(display.flush()?.refresh(), Some(Refresh::Differential));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// The driver first checks the frame against its hashes of the image on the panel. If they
    /// differ, it sends nothing and returns [`Restored::Unconfirmed`]. It also sends nothing if the
    /// controller still has the image, or if the next refresh will not be partial anyway. The image
    /// on the panel does not change.
    ///
    /// # Errors
    ///
    /// [`Error::Hal`] if the SPI device or a pin fails, and [`Error::Timeout`] if BUSY stays busy.
    /// The next flush then makes a full refresh.
    #[doc(alias("update_old_frame", "set_partial_base_buffer"))]
    pub fn restore(&mut self) -> Result<Restored, Error<B::Error>>
    where
        S: Storage,
    {
        let (mut driver, bus, frame) = self.split();
        restore(&mut driver, bus, frame.picture())
    }
}

pub(super) fn restore<P: Panel, B: BlockingBus>(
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
