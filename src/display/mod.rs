//! The public API of a display. Each call plans a task and has `driver` run it.

// Rustdoc lists the methods of `Display` in the order of these modules, and this file's last.
// The blank lines keep rustfmt from sorting them.
mod create;

mod flush;

mod settings;

mod resume;

mod series;

mod polled;

mod scene;

mod fallible;

mod stream;

mod asynchronous;

mod commands;

mod drawing;
mod report;

use core::fmt;

#[cfg(all(feature = "preview", not(target_os = "none")))]
pub(crate) use drawing::surface_through;
pub use report::{Report, Restored};
pub use resume::Memory;
pub use series::Series;

use crate::bus::AnyBus;
use crate::driver::{Driver, State};
use crate::error::{Error, Stage};
use crate::frame::Frame;
use crate::panel::Panel;
use crate::refresh::Plan;

/// The driver for one e-paper panel. Draw on it with embedded-graphics, then call [`flush`].
///
/// ```
/// use embedded_graphics::prelude::*;
/// use embedded_graphics::primitives::{Circle, PrimitiveStyle};
/// use inkplane::{Bus, Display, TriColor, panel::Gdey042t81};
///
/// # let hal = inkplane::emulator::Emulator::new(Gdey042t81);
/// # let (spi, dc, reset) = (hal.spi(), hal.dc(), hal.reset());
/// # let (busy, delay) = (hal.busy(), hal.delay());
/// // The SPI device, the pins and the delay come from your HAL.
/// let bus = Bus::four_wire(spi, dc, reset, busy, delay);
/// let mut display = Display::new(Gdey042t81, bus);
///
/// Circle::new(Point::new(20, 20), 100)
///     .into_styled(PrimitiveStyle::with_fill(TriColor::Black))
///     .draw(&mut display)?;
/// display.flush()?;
/// display.sleep()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Drawing changes only the frame, which is the image in your microcontroller's RAM. A flush sends
/// what has changed and refreshes the panel. There is no `init` or `wake_up` to call, because a
/// flush resets and initialises the controller whenever that is needed.
///
/// # Common tasks
///
/// | To do this | Call |
/// |---|---|
/// | Create a display | [`new`], or [`with_buffer`] to keep the frame off the stack |
/// | Show what you have drawn | [`flush`] |
/// | Update without flashing | [`flush`], which makes a partial refresh if it can |
/// | Clear ghosting | [`set_next_refresh`] with `Refresh::Full`, then [`flush`] |
/// | Save power between updates | [`sleep`] or [`shut_down`] |
/// | Rotate the image | [`set_rotation`] |
/// | Change the border, the waveforms or other settings | [`set_config`] |
/// | Keep the driver's state through a reboot | [`save`], then [`resume`] |
/// | Avoid a full refresh after the controller has lost its RAM | [`restore`] |
/// | Update quickly, for a menu or typing | [`series`] |
/// | Do other work during a refresh | [`flush_async`], or [`start_flush`] and [`poll_flush`] |
/// | Draw with little RAM | [`banded`], then [`flush_scene`] |
/// | Show a picture from a socket or a file | [`banded`], then [`flush_from`] |
/// | Read the controller's temperature sensor | [`read`] |
///
/// The manual starts at [Getting started](crate::manual::getting_started).
///
/// # Type parameters
///
/// - `P` is the panel, from [`panel`](crate::panel).
/// - `B` is the [`Bus`](crate::Bus).
/// - `S` is the memory for the image: an array inside the display ([`new`]), your own buffer
///   ([`with_buffer`]) or a band of a few rows ([`banded`]).
///
/// # How changes are found
///
/// The driver keeps a 32-bit hash of each tile of 32x16 pixels, and a flush sends the tiles whose
/// hash has changed. One changed tile in 2<sup>32</sup> keeps its old hash and is missed.
/// [`force_full_refresh`] repairs that, and so do the regular full refreshes that the [care
/// rules](crate::Care) make.
///
/// [`banded`]: Self::banded
/// [`flush`]: Self::flush
/// [`flush_async`]: Self::flush_async
/// [`flush_from`]: Self::flush_from
/// [`flush_scene`]: Self::flush_scene
/// [`force_full_refresh`]: Self::force_full_refresh
/// [`new`]: Self::new
/// [`poll_flush`]: Self::poll_flush
/// [`read`]: Self::read
/// [`restore`]: Self::restore
/// [`resume`]: Self::resume
/// [`save`]: Self::save
/// [`series`]: Self::series
/// [`set_config`]: Self::set_config
/// [`set_next_refresh`]: Self::set_next_refresh
/// [`set_rotation`]: Self::set_rotation
/// [`shut_down`]: Self::shut_down
/// [`sleep`]: Self::sleep
/// [`start_flush`]: Self::start_flush
/// [`with_buffer`]: Self::with_buffer
#[doc(alias("Epd", "driver"))]
pub struct Display<P: Panel, B, S = <P as Panel>::Buffer> {
    frame: Frame<P, S>,
    bus: B,
    state: State,
}

/// # Releasing the bus
impl<P: Panel, B, S> Display<P, B, S> {
    /// Destroys the display and returns its bus.
    ///
    /// This sends nothing to the panel, so call [`sleep`](Self::sleep) first.
    /// [`Bus::release`](crate::Bus::release) then returns the SPI device and the pins.
    #[doc(alias("free", "destroy"))]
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
