//! The public API of a display. Each call plans a task and has `driver` run it.

mod asynchronous;
mod blocking;
mod drawing;
mod fallible;
mod polled;
mod report;
mod resume;
mod series;
mod stream;

use core::fmt;
use core::time::Duration;

use embedded_graphics::primitives::Rectangle;

#[cfg(all(feature = "preview", not(target_os = "none")))]
pub(crate) use drawing::surface_through;
pub use report::{Report, Restored};
pub use resume::Memory;
pub use series::Series;

use crate::bus::AnyBus;
use crate::config::{Config, ConfigError, Unsupported};
use crate::driver::{Driver, State};
use crate::error::{Error, Stage};
use crate::frame::{Bands, BufferTooSmall, Frame, Mirror, Rotation, Storage, TileHashes};
use crate::panel::{Panel, Refresh, Spec, StaticPanel};
use crate::refresh::{Plan, Windows, find_changes};
use crate::units::Celsius;

/// A panel on a bus: draw on it, then flush.
///
/// There is nothing to initialise. A flush wakes the controller, sends what differs from the
/// glass, refreshes once and switches the high voltages off.
///
/// `S` is where the picture lives: in the display ([`new`](Self::new)), in your buffer
/// ([`with_buffer`](Self::with_buffer)), or a few rows at a time ([`banded`](Self::banded)).
///
/// Changes are found by a 32-bit fingerprint of each tile of 32x16 pixels, so one changed tile in
/// 2<sup>32</sup> goes unnoticed. [`force_full_refresh`](Self::force_full_refresh) heals
/// that, as do the full refreshes that [`Care`](crate::Care) asks for.
pub struct Display<P: Panel, B, S = <P as Panel>::Buffer> {
    frame: Frame<P, S>,
    bus: B,
    state: State,
}

impl<P: StaticPanel, B> Display<P, B, P::Array> {
    /// A white display that owns its frame. This touches no pin.
    ///
    /// The frame is up to 960 KB, so on a small stack use [`with_buffer`](Self::with_buffer).
    #[inline(always)]
    pub const fn new(panel: P, bus: B) -> Self {
        Self {
            frame: Frame::new(panel),
            bus,
            // Copied at run time, the settings would link all of the `Spec`, 400 bytes.
            state: State::new(const { Config::of(P::SPEC) }),
        }
    }
}

impl<P: Panel, B, S: Storage> Display<P, B, S> {
    /// A white display whose frame is in `buffer`: a `static`, a borrowed slice or a `Vec`.
    ///
    /// # Errors
    ///
    /// If `buffer` is shorter than [`Spec::buffer_len`].
    #[inline]
    pub fn with_buffer(panel: P, bus: B, buffer: S) -> Result<Self, BufferTooSmall> {
        Ok(Self {
            frame: Frame::with_buffer(panel, buffer)?,
            bus,
            state: State::new(Config::of(panel.spec())),
        })
    }

    /// Rectangles that cover what differs from the glass, in the coordinates that you draw in.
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

impl<'a, P: Panel, B> Display<P, B, Bands<'a>> {
    /// A display without a whole frame, for [`flush_scene`](Self::flush_scene).
    ///
    /// # Errors
    ///
    /// If the band has no room for one row, or the room given for fingerprints is too small.
    #[inline]
    pub fn banded(panel: P, bus: B, bands: Bands<'a>) -> Result<Self, BufferTooSmall> {
        Ok(Self {
            frame: Frame::banded(panel, bands)?,
            bus,
            state: State::new(Config::of(panel.spec())),
        })
    }
}

impl<P: Panel, B, S> Display<P, B, S> {
    /// The panel's facts.
    #[inline(always)]
    pub fn spec(&self) -> &'static Spec {
        self.frame.spec()
    }

    /// The rotation of what is drawn.
    pub fn rotation(&self) -> Rotation {
        self.frame.rotation()
    }

    /// Rotates what is drawn from here on. What was drawn stays where it is on the glass.
    pub fn set_rotation(&mut self, rotation: Rotation) {
        self.frame.set_rotation(rotation);
    }

    /// The flip of what is drawn.
    pub fn mirror(&self) -> Mirror {
        self.frame.mirror()
    }

    /// Flips what is drawn from here on. What was drawn stays where it is on the glass.
    pub fn set_mirror(&mut self, mirror: Mirror) {
        self.frame.set_mirror(mirror);
    }

    /// The settings in force.
    pub fn config(&self) -> &Config {
        self.state.config()
    }

    /// Changes the settings, from the next flush on.
    ///
    /// # Errors
    ///
    /// If the panel cannot do what they ask, or a polled flush is under way. The old settings
    /// then stay.
    pub fn set_config(&mut self, config: Config) -> Result<(), ConfigError> {
        self.state.reconfigure(self.frame.spec(), config)
    }

    /// Has the next flush reset the controller, send everything and make a full refresh.
    ///
    /// Call it also if the supply may have dipped while the controller was awake, which the driver
    /// cannot see.
    pub fn force_full_refresh(&mut self) {
        self.state.force_full_refresh();
    }

    /// Tells the next flush the time, so that it keeps the [`Care`](crate::Care) rules on rest
    /// and age. It holds for that flush alone, even if that is refused. Without it, a flush just
    /// works.
    ///
    /// Count from any moment, on a clock that runs through sleep and reboots, up to 136 years.
    pub fn set_time(&mut self, now: Duration) {
        self.state.conditions.now = Some(now.into());
    }

    /// Tells the next flush the temperature, so that it does not drive the glass outside its
    /// operating range, or quickly in the cold. It holds for that flush alone, even if that is
    /// refused. Most controllers have a sensor of their own to pick the waveform; on the others this
    /// picks it.
    pub fn set_temperature(&mut self, temperature: Celsius) {
        self.state.conditions.temperature = Some(temperature);
    }

    /// Chooses the kind of refresh for the next flush alone, even if that is refused.
    ///
    /// A full or a fast one covers the whole panel, even if nothing has changed. The choice
    /// overrules [`Config::refresh`] and [`Care::full_after`](crate::Care::full_after). It does not
    /// overrule what the picture needs to be right, and [`Report::reason`] then says what that was.
    /// A stream makes a full refresh for a fast one. If you [`restore`](Self::restore), choose first.
    ///
    /// # Errors
    ///
    /// If the panel has no such refresh with the present settings.
    pub fn set_next_refresh(&mut self, refresh: Refresh) -> Result<(), Unsupported> {
        self.state.choose_refresh(self.frame.spec(), refresh)
    }

    /// Tells the next flush that [`sleep`](Self::sleep) follows it. If the controller loses its RAM
    /// in sleep, the flush then does not write the old picture for the next partial refresh.
    pub fn expect_sleep(&mut self) {
        self.state.conditions.sleep_follows = true;
    }

    /// Gives the bus back. The panel stays as it is, so [`sleep`](Self::sleep) first.
    pub fn release(self) -> B {
        self.bus
    }
}

impl<P: Panel, B: AnyBus, S> Display<P, B, S> {
    #[inline(always)]
    fn split(&mut self) -> (Driver<'_, P>, &mut B, &mut Frame<P, S>) {
        if self.spec().chip.takes_single_bytes {
            self.bus.write_single_bytes();
        }
        let driver = Driver::new(self.frame.panel(), self.bus.wiring(), &mut self.state);
        (driver, &mut self.bus, &mut self.frame)
    }

    fn report(&self, plan: Option<Plan>, bytes: u32) -> Report {
        Report {
            plan,
            bytes,
            geometry: self.frame.geometry(),
            orientation: self.frame.orientation(),
        }
    }

    fn has_supply_to_cut(&self) -> bool {
        B::SWITCHES_SUPPLY && self.state.has_supply()
    }

    fn cut_supply(&mut self) -> Result<(), Error<B::Error>> {
        let outcome = self.bus.cut_supply();
        if outcome.is_ok() || self.bus.cut_supply().is_ok() {
            self.state.supply_cut();
        }
        let stage = Stage::Sleep;
        outcome.map_err(|error| Error::Hal { stage, error })
    }
}

impl<P: Panel, B, S> fmt::Debug for Display<P, B, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Display")
            .field("frame", &self.frame)
            .field("config", self.config())
            .finish_non_exhaustive()
    }
}
