//! The everyday blocking calls: flushing, sleeping and whitening.

use super::Display;
use super::report::Report;
use crate::bus::{BlockingBus, Op};
use crate::controller::SleepDepth;
use crate::driver::NoPicture;
use crate::error::Error;
use crate::frame::Storage;
use crate::panel::Panel;

/// # Updating the panel and sleeping
// With the bound on each call, the compiler can point a banded display's user to `flush_scene`.
impl<P: Panel, B: BlockingBus, S> Display<P, B, S> {
    /// Shows the frame on the panel, and blocks until the refresh has ended.
    ///
    /// A flush wakes the controller, sends what has changed, refreshes the panel and switches the
    /// high voltages off. If the panel shows the frame already, it sends nothing.
    ///
    /// The driver chooses the kind of refresh. The first one is full. After that, a black/white
    /// panel that has a partial refresh uses it, with a full refresh from time to time to clear
    /// ghosting. The [`Report`] says which kind was made and why. To choose for yourself, see
    /// [`set_next_refresh`](Self::set_next_refresh) and the manual's page on
    /// [refreshing](crate::manual::refresh).
    ///
    /// ```
    /// use embedded_graphics::prelude::*;
    /// use inkplane::{Display, Refresh, TriColor, panel::Gdey042t81};
    ///
    /// # let bus = inkplane::preview::bus(&inkplane::emulator::Emulator::new(Gdey042t81));
    /// let mut display = Display::new(Gdey042t81, bus);
    /// assert_eq!(display.flush()?.refresh(), Some(Refresh::Full));
    ///
    /// // A change gets a partial refresh, which the API calls differential.
    /// Pixel(Point::new(10, 10), TriColor::Black).draw(&mut display)?;
    /// assert_eq!(display.flush()?.refresh(), Some(Refresh::Differential));
    ///
    /// // Without a change there is no refresh.
    /// assert_eq!(display.flush()?.refresh(), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// - [`Error::Hal`] if the SPI device or a pin fails.
    /// - [`Error::Timeout`], [`Error::NoResponse`] or [`Error::CutShort`] if BUSY shows that the
    ///   panel is not working properly.
    /// - [`Error::Deferred`] or [`Error::Temperature`] if a [care rule](crate::Care) forbids the
    ///   refresh. These come only after [`set_time`](Self::set_time) or
    ///   [`set_temperature`](Self::set_temperature).
    /// - [`Error::Unsupported`] if the panel has two chip selects and the bus has one.
    ///
    /// An error leaves the frame as it is, so you can flush again. If you use `set_time` and
    /// `set_temperature`, call them before every retry. Without them, both checks are skipped.
    #[doc(alias("update", "display_frame", "update_frame", "partial", "refresh"))]
    #[doc(alias("update_and_display_frame", "update_partial_frame", "show"))]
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

    /// Puts the controller into deep sleep to save power.
    ///
    /// The image stays on the panel. The next flush wakes the controller, so there is no call to
    /// wake it. If the bus has no RST pin, the controller stays awake with its high voltages off,
    /// because only RST can end deep sleep.
    ///
    /// A partial refresh needs the old image in the controller's RAM. Some Solomon controllers keep
    /// their RAM in deep sleep: see [`RamTrust`](crate::RamTrust). On the others, the next change
    /// gets a full refresh unless you call [`restore`](Self::restore) first.
    ///
    /// # Errors
    ///
    /// [`Error::Hal`] if the SPI device or a pin fails, and [`Error::Timeout`] if BUSY stays busy.
    #[doc(alias("hibernate", "deep_sleep", "wake_up"))]
    pub fn sleep(&mut self) -> Result<(), Error<B::Error>> {
        self.sleep_at(SleepDepth::Sleep)
    }

    /// Puts the controller into its deepest sleep, and cuts the supply if the bus has a power pin.
    ///
    /// The image stays on the panel, and the next flush wakes the controller. Unlike
    /// [`sleep`](Self::sleep), this gives up the controller's RAM on every panel. On Solomon
    /// controllers it is sleep mode 2.
    ///
    /// With a [power pin](crate::Bus::with_power_pin), the call waits 2 s before it cuts the
    /// supply. [`Bus::with_settle_ms`](crate::Bus::with_settle_ms) changes that time.
    ///
    /// # Errors
    ///
    /// The same as for [`sleep`](Self::sleep). The driver cuts the supply even after an error.
    #[doc(alias("hibernate", "deep_sleep", "power_off", "shutdown"))]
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

    /// Clears the panel to white with a full refresh. Call it before you store or ship a panel.
    ///
    /// The border becomes white too, if the driver can set the border of this panel. The frame does
    /// not change, so the next flush shows your image again. To clear the frame, use
    /// embedded-graphics' `clear`.
    ///
    /// # Errors
    ///
    /// The same as for [`flush`](Self::flush).
    #[doc(alias("clear_frame", "clear_screen"))]
    pub fn whiten(&mut self) -> Result<Report, Error<B::Error>> {
        let (mut driver, bus, _) = self.split();
        let mut flush = driver.plan_whitening()?;
        let bytes = driver.run(bus, &mut flush, &mut NoPicture, &mut [])?;
        Ok(self.report(Some(flush.plan), bytes))
    }
}
