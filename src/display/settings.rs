//! Calls that set or get something without talking to the panel.

use core::time::Duration;

use embedded_graphics::primitives::Rectangle;

use super::{Display, report};
use crate::config::{Config, ConfigError, Unsupported};
use crate::frame::{Mirror, Rotation, Storage, TileHashes};
use crate::panel::{Panel, Refresh, Spec};
use crate::refresh::{Windows, find_changes};
use crate::units::Celsius;

/// # Rotation and settings
impl<P: Panel, B, S> Display<P, B, S> {
    /// Returns the rotation that applies to drawing.
    pub fn rotation(&self) -> Rotation {
        self.frame.rotation()
    }

    /// Rotates everything that you draw after this call.
    ///
    /// Pixels that are in the frame already keep their place on the panel. A rotation of 90° or
    /// 270° swaps the display's width and height.
    #[doc(alias("rotate", "orientation", "set_orientation", "landscape"))]
    pub fn set_rotation(&mut self, rotation: Rotation) {
        self.frame.set_rotation(rotation);
    }

    /// Returns the mirroring that applies to drawing.
    pub fn mirror(&self) -> Mirror {
        self.frame.mirror()
    }

    /// Mirrors everything that you draw after this call.
    ///
    /// Pixels that are in the frame already keep their place on the panel.
    #[doc(alias = "flip")]
    pub fn set_mirror(&mut self, mirror: Mirror) {
        self.frame.set_mirror(mirror);
    }

    /// Returns the current settings.
    pub fn config(&self) -> &Config {
        self.state.config()
    }

    /// Changes the settings. They take effect in the next flush. [`Config`] has an example.
    ///
    /// # Errors
    ///
    /// [`ConfigError::InProgress`] during a [polled flush](Self::start_flush), and another
    /// [`ConfigError`] if the panel cannot do what `config` asks. The display then keeps its old
    /// settings.
    #[doc(alias("set_lut", "set_border"))]
    pub fn set_config(&mut self, config: Config) -> Result<(), ConfigError> {
        self.state.reconfigure(self.frame.spec(), config)
    }

    /// Returns the description of the panel: its size, its inks, its controller and more.
    #[inline(always)]
    pub fn spec(&self) -> &'static Spec {
        self.frame.spec()
    }
}

/// # Preparing the next flush
///
/// These calls send nothing. Each applies to the next flush only.
impl<P: Panel, B, S> Display<P, B, S> {
    /// Chooses the kind of refresh for the next flush.
    ///
    /// A full or fast refresh covers the whole panel, and is made even if nothing has changed. The
    /// choice overrides [`Config::refresh`] and [`Care::full_after`](crate::Care::full_after). The
    /// driver still makes a full refresh if the image needs one, and
    /// [`Report::reason`](crate::Report::reason) then says why.
    ///
    /// ```
    /// use inkplane::{Refresh, panel::Gdey042t81, preview::Preview};
    ///
    /// let mut display = Preview::new(Gdey042t81);
    /// display.flush()?;
    ///
    /// display.set_next_refresh(Refresh::Full)?; // to clear ghosting
    /// assert_eq!(display.flush()?.refresh(), Some(Refresh::Full));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// The next flush uses up the choice, even if a care rule refuses that flush. If you also call
    /// [`restore`](Self::restore), choose the refresh first. A [stream](Self::flush_from) makes a
    /// full refresh in place of a fast one.
    ///
    /// # Errors
    ///
    /// [`Unsupported::Refresh`] if the panel cannot make this kind of refresh with the current
    /// settings.
    #[doc(alias("partial", "fast", "quick", "set_refresh"))]
    pub fn set_next_refresh(&mut self, refresh: Refresh) -> Result<(), Unsupported> {
        self.state.choose_refresh(self.frame.spec(), refresh)
    }

    /// Makes the next flush reset the controller, send the whole image and make a full refresh.
    ///
    /// Call this if the supply may have dipped while the controller was awake. The driver cannot
    /// detect such a dip.
    #[doc(alias("reset", "invalidate"))]
    pub fn force_full_refresh(&mut self) {
        self.state.force_full_refresh();
    }

    /// Gives the next flush the current time, so that it can apply the care rules on time.
    ///
    /// The rules are the [minimum refresh interval](crate::Care::min_interval_s) and the [longest
    /// time between full refreshes](crate::Care::max_age_s). They are optional: a flush without a
    /// time skips both.
    ///
    /// Call this before every flush, including a retry. A flush uses up the time even if it is
    /// refused.
    ///
    /// `now` can count from any starting point, for up to 136 years. The clock must keep running
    /// through sleep and reboots.
    pub fn set_time(&mut self, now: Duration) {
        self.state.conditions.now = Some(now.into());
    }

    /// Gives the next flush the current temperature, so that it can apply the care rules on
    /// temperature.
    ///
    /// The flush then refuses to refresh outside the panel's operating range. In the
    /// [cold](crate::Care::coldest_quick), it replaces a partial or fast refresh with a full one,
    /// unless the waveform adapts to the temperature. The rules are optional: a flush without a
    /// temperature skips both.
    ///
    /// Call this before every flush, including a retry. A flush uses up the temperature even if it
    /// is refused.
    ///
    /// Most controllers choose their waveform with a sensor of their own. On the others, the driver
    /// chooses the waveform by this temperature.
    pub fn set_temperature(&mut self, temperature: Celsius) {
        self.state.conditions.temperature = Some(temperature);
    }

    /// Announces that you will call [`sleep`](Self::sleep) after the next flush, which can shorten
    /// that flush.
    ///
    /// After a refresh, a flush may send the image again, as the old image for the next partial
    /// refresh. This call skips that transfer if the controller would lose its RAM in sleep anyway.
    pub fn expect_sleep(&mut self) {
        self.state.conditions.sleep_follows = true;
    }
}

/// # Finding what has changed
impl<P: Panel, B, S: Storage> Display<P, B, S> {
    /// Returns rectangles that cover every difference between the frame and the image on the panel.
    ///
    /// The rectangles are in the coordinates that you draw in. If the driver does not know what the
    /// panel shows, as before the first flush, one rectangle covers the whole panel.
    #[doc(alias("damage", "is_dirty"))]
    pub fn dirty_regions(&self) -> impl Iterator<Item = Rectangle> + use<P, B, S> {
        let (mut rows, hashes, touched) = self.frame.parts();
        let (geometry, history) = (self.frame.geometry(), self.state.history());
        let (hashes, mut windows) = (TileHashes::Compare(hashes), Windows::default());
        find_changes(
            history,
            self.config(),
            geometry,
            &mut rows,
            touched,
            hashes,
            &mut windows,
        );
        report::rectangles(windows, geometry, self.frame.orientation())
    }
}
