//! The [`Emulator`] type.

use std::fmt;
use std::time::Duration;
use std::vec::Vec;

use embedded_hal::digital::PinState;

use super::bit_level::DataPin;
use super::board::{Line, Shared};
use super::glass::Glass;
use super::leniency::Slip;
use super::misuse::Misuse;
use super::report::{RefreshRecord, Stats};
use super::select::ChipSelect;
use super::setup::MILLISECOND;
use super::setup::{Fault, Setup, nanos};
use super::spi::Wiring;
use super::wire::{BusyPin, Delay, Pin, Spi};
use crate::bus::Wake;
use crate::color::TriColor;
use crate::panel::{Panel, Spec};

/// An emulated panel with its controller, on a virtual clock.
///
/// The panel starts white, with random data in the controller's RAM, the supply on and the reset
/// line high. A clone is another handle to the same panel.
///
/// # Examples
///
/// ```
/// use embedded_graphics::{prelude::*, primitives::Rectangle};
/// use inkplane::{Bus, Display, TriColor, emulator::Emulator, panel::Gdew042z15};
///
/// let emulator = Emulator::new(Gdew042z15);
/// let (spi, dc, reset) = (emulator.spi(), emulator.dc(), emulator.reset());
/// let bus = Bus::four_wire(spi, dc, reset, emulator.busy(), emulator.delay());
/// let mut display = Display::new(Gdew042z15, bus);
///
/// display.fill_solid(&Rectangle::new(Point::new(10, 10), Size::new(20, 20)), TriColor::Red)?;
/// display.flush()?;
///
/// assert_eq!(emulator.finish(), []); // The driver made no mistake.
/// assert_eq!(emulator.glass().pixel(Point::new(15, 15)), Some(TriColor::Red));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias = "mock", alias = "simulator")]
#[derive(Clone)]
pub struct Emulator {
    spec: &'static Spec,
    pub(super) shared: Shared,
}

/// Creating the emulator and connecting a driver.
impl Emulator {
    /// Creates an emulator of `panel`.
    pub fn new(panel: impl Panel) -> Self {
        Self::with_seed(panel, 0)
    }

    /// Creates an emulator of `panel`, with a seed for the random data that its RAM starts with.
    pub fn with_seed(panel: impl Panel, seed: u64) -> Self {
        let spec = panel.spec();
        let shared = Shared::new(spec, seed);
        Self { spec, shared }
    }

    /// Returns the description of the emulated panel.
    pub fn spec(&self) -> &'static Spec {
        self.spec
    }

    /// Changes the emulated board's [`Setup`]. You can call this at any time.
    ///
    /// ```
    /// # let emulator = inkplane::emulator::Emulator::new(inkplane::panel::Gdew042z15);
    /// emulator.configure(|setup| {
    ///     setup.largest_write = Some(255);
    ///     setup.supply = inkplane::Millivolts(2400);
    /// });
    /// ```
    pub fn configure(&self, change: impl FnOnce(&mut Setup)) {
        // Not under the lock, so that `change` may use the emulator.
        let mut setup = self.shared.lock().module.common.setup.clone();
        change(&mut setup);
        self.shared.lock().module.common.setup = setup;
    }

    /// Returns the SPI device for 4-wire SPI. Use it together with [`dc`](Self::dc).
    pub fn spi(&self) -> Spi {
        self.spi_with(Wiring::FourWire)
    }

    /// Returns the SPI device for 3-wire SPI, which takes 9-bit words packed into bytes, most
    /// significant bit first.
    ///
    /// Bits that are left over at the end of a transaction are dropped. To read, transfer words
    /// whose first bit is set. The reply comes back in the other eight bits.
    pub fn spi_three_wire(&self) -> Spi {
        self.spi_with(Wiring::ThreeWire)
    }

    fn spi_with(&self, wiring: Wiring) -> Spi {
        let shared = self.shared.clone();
        Spi { shared, wiring }
    }

    /// Returns the D/C pin, which is low for a command and high for data.
    pub fn dc(&self) -> Pin {
        self.pin(Line::DataCommand)
    }

    /// Returns the clock pin for bit-banged SPI.
    ///
    /// Pass it to [`HalfDuplex`](crate::bus::HalfDuplex) together with [`sda`](Self::sda).
    pub fn sck(&self) -> Pin {
        self.pin(Line::Clock)
    }

    /// Returns the bidirectional data pin for bit-banged SPI.
    pub fn sda(&self) -> DataPin {
        let shared = self.shared.clone();
        DataPin { shared }
    }

    /// Returns the reset pin (RST), which is active low.
    #[doc(alias = "rst")]
    pub fn reset(&self) -> Pin {
        self.pin(Line::Reset)
    }

    /// Returns a chip select pin, which is active low.
    ///
    /// SPI traffic reaches the controllers whose chip select is low. Some large panels have two
    /// controllers with a chip select each. All other panels have only [`ChipSelect::First`].
    ///
    /// Until you drive either pin, traffic reaches only the first controller, and its chip select
    /// rises at the end of each SPI transaction. Once you have driven one pin, the other counts as
    /// high until you drive it too.
    ///
    /// On the 13.3 inch Spectra panels, raising a chip select ends the current command.
    #[doc(alias = "cs")]
    pub fn chip_select(&self, select: ChipSelect) -> Pin {
        self.pin(Line::Select(select))
    }

    /// Returns an optional pin that switches the panel's supply, active high.
    ///
    /// The supply is on until you set this pin low. The controller then loses its registers and
    /// RAM.
    pub fn power(&self) -> Pin {
        self.pin(Line::Supply { on: PinState::High })
    }

    /// Returns an active-low version of the [`power`](Self::power) pin.
    ///
    /// The supply is on until you set this pin high.
    pub fn power_active_low(&self) -> Pin {
        self.pin(Line::Supply { on: PinState::Low })
    }

    fn pin(&self, line: Line) -> Pin {
        let shared = self.shared.clone();
        Pin { shared, line }
    }

    /// Returns the BUSY pin.
    pub fn busy(&self) -> BusyPin {
        let shared = self.shared.clone();
        BusyPin { shared }
    }

    /// Returns a delay that advances the virtual clock and takes no real time.
    pub fn delay(&self) -> Delay {
        let shared = self.shared.clone();
        Delay { shared }
    }
}

/// Inspecting the panel.
impl Emulator {
    /// Returns a copy of the image on the panel. The image changes when a refresh ends.
    #[doc(alias = "image", alias = "screenshot")]
    pub fn glass(&self) -> Glass {
        self.shared.lock().module.common.screen.glass.clone()
    }

    /// Returns the colour of the border around the image.
    pub fn border(&self) -> TriColor {
        self.shared.lock().module.common.screen.border
    }

    /// Returns whether the high voltages are on. With two controllers, one is enough.
    pub fn is_powered(&self) -> bool {
        self.shared.lock().module.is_powered()
    }

    /// Returns whether the panel's supply is on. The power pin or a long reset pulse can cut it.
    pub fn is_supplied(&self) -> bool {
        self.shared.lock().is_supplied()
    }

    /// Returns whether the controller is in deep sleep. With two controllers, both must be.
    pub fn is_asleep(&self) -> bool {
        self.shared.lock().module.is_asleep()
    }

    /// Emulates the microcontroller's sleep, for use with
    /// [`Bus::with_sleep`](crate::Bus::with_sleep).
    ///
    /// It advances the virtual clock until a condition in `wake` is met, and returns the
    /// milliseconds that passed.
    pub fn sleep_until(&self, wake: Wake) -> u32 {
        let (mut board, mut ms) = (self.shared.lock(), 0);
        while ms < wake.after_ms && wake.on_busy != Some(board.busy_level()) {
            let next = board.now().saturating_add(MILLISECOND);
            board.run_until(next);
            ms += 1;
        }
        ms
    }

    /// Returns the driver's mistakes since the list was last cleared.
    ///
    /// The list keeps the first 100. A misuse that repeats with no other in between is listed once.
    pub fn misuse(&self) -> Vec<Misuse> {
        self.shared.lock().module.common.misuse.0.clone()
    }

    /// Returns the list of [`misuse`](Self::misuse) and clears it.
    pub fn take_misuse(&self) -> Vec<Misuse> {
        std::mem::take(&mut self.shared.lock().module.common.misuse.0)
    }

    /// Lets the controller finish its work, then returns the list of misuse and clears it.
    ///
    /// Call this at the end of a test and check that the list is empty. It includes
    /// [`Misuse::LeftPowered`] if the high voltages are still on. You can go on using the emulator
    /// afterwards.
    #[must_use = "this clears the list of misuse, so check the result"]
    pub fn finish(&self) -> Vec<Misuse> {
        self.shared.lock().run_until_idle();
        let mut misuse = self.take_misuse();
        let left_powered = self.shared.lock().module.is_left_powered();
        misuse.extend(left_powered.then_some(Misuse::LeftPowered));
        misuse
    }

    /// Returns the known mistakes of vendors' drivers that the emulator has tolerated so far.
    ///
    /// Each is listed once. See [`Leniency`](super::Leniency).
    pub fn tolerated_slips(&self) -> Vec<Slip> {
        self.shared.lock().module.common.slips.forgiven.clone()
    }

    /// Returns the time on the virtual clock, which starts at zero.
    pub fn now(&self) -> Duration {
        Duration::from_nanos(self.shared.lock().now())
    }

    /// Advances the virtual clock by `time`.
    pub fn advance(&self, time: Duration) {
        self.shared.lock().delay(nanos(time));
    }

    /// Returns the traffic, time and charge since the last [`take_stats`](Self::take_stats).
    pub fn stats(&self) -> Stats {
        self.shared.lock().stats()
    }

    /// Returns the [`stats`](Self::stats) and resets them to zero.
    pub fn take_stats(&self) -> Stats {
        let mut board = self.shared.lock();
        let stats = board.stats();
        board.restart_stats();
        stats
    }

    /// Returns the refreshes that have started since the last
    /// [`take_refreshes`](Self::take_refreshes).
    ///
    /// The list keeps the latest 1024, oldest first.
    pub fn refreshes(&self) -> Vec<RefreshRecord> {
        self.shared.lock().module.common.screen.log.clone().into()
    }

    /// Returns the list of [`refreshes`](Self::refreshes) and clears it.
    pub fn take_refreshes(&self) -> Vec<RefreshRecord> {
        std::mem::take(&mut self.shared.lock().module.common.screen.log).into()
    }

    /// Returns the refresh that started last, even after [`take_refreshes`](Self::take_refreshes).
    pub fn last_refresh(&self) -> Option<RefreshRecord> {
        self.shared.lock().module.common.screen.latest().cloned()
    }
}

/// Injecting faults.
impl Emulator {
    /// Injects a fault. See [`Fault`] for the kinds, and for an example with a display.
    ///
    /// ```
    /// use embedded_hal::spi::SpiDevice;
    /// use inkplane::emulator::{Emulator, Fault};
    ///
    /// let emulator = Emulator::new(inkplane::panel::Gdew042z15);
    /// emulator.inject(Fault::FailOnce { after: 1 });
    /// let results = [(); 3].map(|()| emulator.spi().write(&[0x71]).is_ok());
    /// assert_eq!(results, [true, false, true]);
    /// ```
    pub fn inject(&self, fault: Fault) {
        self.shared.lock().inject(fault);
    }

    /// Removes every injected fault. Their effects so far, such as lost RAM, remain.
    pub fn clear_faults(&self) {
        self.shared.lock().clear_faults();
    }
}

impl fmt::Debug for Emulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Emulator")
            .field("panel", &self.spec.name())
            .field("now", &self.now())
            .finish_non_exhaustive()
    }
}
