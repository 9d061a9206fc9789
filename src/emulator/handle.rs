//! The type that users hold.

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

/// A glass and its controller, or its two, on a virtual clock. Clones refer to the same panel.
///
/// It starts with white glass, noise in its RAM, its supply on and its reset line high.
#[derive(Clone)]
pub struct Emulator {
    spec: &'static Spec,
    pub(super) shared: Shared,
}

/// Making and wiring.
impl Emulator {
    /// Emulates `panel`.
    pub fn new(panel: impl Panel) -> Self {
        Self::with_seed(panel, 0)
    }

    /// Emulates `panel`, with other noise in its RAM for each seed.
    pub fn with_seed(panel: impl Panel, seed: u64) -> Self {
        let spec = panel.spec();
        let shared = Shared::new(spec, seed);
        Self { spec, shared }
    }

    /// The panel that is emulated.
    pub fn spec(&self) -> &'static Spec {
        self.spec
    }

    /// Changes the board or the panel's surroundings.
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

    /// The SPI device for 4-wire use, together with [`dc`](Self::dc).
    pub fn spi(&self) -> Spi {
        self.spi_with(Wiring::FourWire)
    }

    /// The SPI device for 3-wire use: 9-bit words, packed into bytes from the high bit.
    ///
    /// Bits that are left over at the end of a transaction are dropped. To read, transfer words
    /// whose first bit is set: the answer comes back in the other eight.
    pub fn spi_three_wire(&self) -> Spi {
        self.spi_with(Wiring::ThreeWire)
    }

    fn spi_with(&self, wiring: Wiring) -> Spi {
        let shared = self.shared.clone();
        Spi { shared, wiring }
    }

    /// The D/C pin: low for a command, high for data.
    pub fn dc(&self) -> Pin {
        self.pin(Line::DataCommand)
    }

    /// The clock pin, for [`HalfDuplex`](crate::bus::HalfDuplex) together with [`sda`](Self::sda).
    pub fn sck(&self) -> Pin {
        self.pin(Line::Clock)
    }

    /// The data pin, which carries both directions.
    pub fn sda(&self) -> DataPin {
        let shared = self.shared.clone();
        DataPin { shared }
    }

    /// The reset pin, active low.
    pub fn reset(&self) -> Pin {
        self.pin(Line::Reset)
    }

    /// A chip select, active low, for glass whose two chips have one each. SPI traffic reaches the
    /// chips whose select is low.
    ///
    /// Until either pin is driven, traffic reaches chip 0 alone. From then on, a pin that was never
    /// driven is high. Other glass has only the first select.
    ///
    /// On the 13.3 inch Spectra panels, a select that rises ends the command. Until either pin is
    /// driven, the select rises at the end of each SPI transaction.
    pub fn chip_select(&self, select: ChipSelect) -> Pin {
        self.pin(Line::Select(select))
    }

    /// An optional supply switch. The panel is supplied until this pin is set low, which loses
    /// its registers and RAM.
    pub fn power(&self) -> Pin {
        self.pin(Line::Supply { on: PinState::High })
    }

    /// The same switch on a board whose supply is on while the pin is low. The panel is supplied
    /// until this pin is set high.
    pub fn power_active_low(&self) -> Pin {
        self.pin(Line::Supply { on: PinState::Low })
    }

    fn pin(&self, line: Line) -> Pin {
        let shared = self.shared.clone();
        Pin { shared, line }
    }

    /// The BUSY pin.
    pub fn busy(&self) -> BusyPin {
        let shared = self.shared.clone();
        BusyPin { shared }
    }

    /// A delay on the virtual clock.
    pub fn delay(&self) -> Delay {
        let shared = self.shared.clone();
        Delay { shared }
    }
}

/// Looking at the panel.
impl Emulator {
    /// What the glass shows. A refresh changes it when it ends.
    pub fn glass(&self) -> Glass {
        self.shared.lock().module.common.screen.glass.clone()
    }

    /// The colour of the border around the picture.
    pub fn border(&self) -> TriColor {
        self.shared.lock().module.common.screen.border
    }

    /// Whether the high voltage is on, in either chip of two.
    pub fn is_powered(&self) -> bool {
        self.shared.lock().module.is_powered()
    }

    /// Whether the panel has its supply, which the power pin or a long reset pulse can cut.
    pub fn is_supplied(&self) -> bool {
        self.shared.lock().is_supplied()
    }

    /// Whether the controller is in deep sleep. Of two chips, both must be.
    pub fn is_asleep(&self) -> bool {
        self.shared.lock().module.is_asleep()
    }

    /// Stands in for a processor's sleep, for [`Bus::with_sleep`](crate::Bus::with_sleep). It lets
    /// time pass until `wake` says, and returns the milliseconds.
    pub fn sleep_until(&self, wake: Wake) -> u32 {
        let (mut board, mut ms) = (self.shared.lock(), 0);
        while ms < wake.after_ms && wake.on_busy != Some(board.busy_level()) {
            let next = board.now().saturating_add(MILLISECOND);
            board.run_until(next);
            ms += 1;
        }
        ms
    }

    /// The first 100 misuses since they were last taken. One that repeats in a row is listed once.
    pub fn misuse(&self) -> Vec<Misuse> {
        self.shared.lock().module.common.misuse.0.clone()
    }

    /// Returns [`misuse`](Self::misuse) and clears it.
    pub fn take_misuse(&self) -> Vec<Misuse> {
        std::mem::take(&mut self.shared.lock().module.common.misuse.0)
    }

    /// Ends a run: lets the controller finish its work, and takes the misuse, with
    /// [`Misuse::LeftPowered`] if the high voltage is still on. The emulator stays usable.
    #[must_use = "this takes the misuse out of the emulator"]
    pub fn finish(&self) -> Vec<Misuse> {
        self.shared.lock().run_until_idle();
        let mut misuse = self.take_misuse();
        let left_powered = self.shared.lock().module.is_left_powered();
        misuse.extend(left_powered.then_some(Misuse::LeftPowered));
        misuse
    }

    /// The slips that were overlooked so far, each once. See [`Leniency`](super::Leniency).
    pub fn tolerated_slips(&self) -> Vec<Slip> {
        self.shared.lock().module.common.slips.forgiven.clone()
    }

    /// The time on the virtual clock, which starts at zero.
    pub fn now(&self) -> Duration {
        Duration::from_nanos(self.shared.lock().now())
    }

    /// Lets time pass.
    pub fn advance(&self, time: Duration) {
        self.shared.lock().delay(nanos(time));
    }

    /// Traffic, time and charge since they were last taken.
    pub fn stats(&self) -> Stats {
        self.shared.lock().stats()
    }

    /// Returns [`stats`](Self::stats) and starts them again from zero.
    pub fn take_stats(&self) -> Stats {
        let mut board = self.shared.lock();
        let stats = board.stats();
        board.restart_stats();
        stats
    }

    /// The latest 1024 refreshes begun since they were last taken, oldest first.
    pub fn refreshes(&self) -> Vec<RefreshRecord> {
        self.shared.lock().module.common.screen.log.clone().into()
    }

    /// Returns [`refreshes`](Self::refreshes) and clears them.
    pub fn take_refreshes(&self) -> Vec<RefreshRecord> {
        std::mem::take(&mut self.shared.lock().module.common.screen.log).into()
    }

    /// The latest refresh begun, taken or not, with its VCOM, temperature source and waveform.
    pub fn last_refresh(&self) -> Option<RefreshRecord> {
        self.shared.lock().module.common.screen.latest().cloned()
    }
}

/// Faults.
impl Emulator {
    /// Makes something go wrong, until [`clear_faults`](Self::clear_faults).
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

    /// Removes every fault. The harm that they did stays.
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
