//! The emulated board's settings, and the faults that a test can inject.

use std::time::Duration;
use std::vec::Vec;

use embedded_hal::digital::PinState;

use super::leniency::Leniency;
use crate::units::Millivolts;

/// The settings of the emulated board, and the contents of the controller's sensors and OTP.
///
/// Change them with [`Emulator::configure`](super::Emulator::configure).
///
/// # Examples
///
/// Test what your firmware does on a cold day:
///
/// ```
/// use inkplane::{Bus, Celsius, Display, emulator::Emulator, panel::Gdew042z15, read};
///
/// let emulator = Emulator::new(Gdew042z15);
/// emulator.configure(|setup| setup.internal_temperature_c = 4.0);
/// # let (spi, dc, reset) = (emulator.spi(), emulator.dc(), emulator.reset());
/// # let bus = Bus::four_wire(spi, dc, reset, emulator.busy(), emulator.delay());
///
/// let mut display = Display::new(Gdew042z15, bus);
/// assert_eq!(display.read(read::Temperature)?, Celsius(4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Setup {
    /// The SPI clock rate in hertz. The default is 4 MHz.
    pub spi_hz: u32,
    /// The longest SPI operation that the board allows, in bytes. The default is no limit.
    ///
    /// A transaction with a longer operation fails with
    /// [`WireError::TooLong`](super::WireError::TooLong) and delivers nothing.
    pub largest_write: Option<usize>,
    /// Whether SDA is wired for reading. If it is not, every read gives `0xff`. The default is
    /// `true`.
    pub readable: bool,
    /// The shortest reset pulse that resets the controller. The default is 10 µs.
    pub shortest_reset: Duration,
    /// How long a reset pulse may last before the board also cuts the panel's supply.
    ///
    /// Some boards cut it after 2 ms. The default is `None`: a reset never cuts the supply.
    pub reset_cuts_supply_after: Option<Duration>,
    /// How long the supply must stay on after the last command. The default is zero.
    ///
    /// Switching it off sooner is a [`Misuse::SupplyCutEarly`](super::Misuse::SupplyCutEarly).
    pub supply_settle: Duration,
    /// The length of a timer tick. Every delay is rounded up to whole ticks, as under an RTOS.
    ///
    /// The default is zero, which leaves delays exact.
    pub delay_tick: Duration,
    /// The temperature at the controller's internal sensor. The default is 25 °C.
    pub internal_temperature_c: f32,
    /// The temperature at the external sensor. The default is 25 °C.
    pub external_temperature_c: f32,
    /// The supply voltage that the controller's low-supply check measures. The default is 3300 mV.
    pub supply: Millivolts,
    /// Whether the controller's check for a cracked panel reports a crack. The default is `false`.
    pub glass_broken: bool,
    /// The user ID in a Solomon controller's OTP.
    ///
    /// With the default of all zeros, the controller reports the panel's factory ID if that is
    /// known.
    pub user_id: [u8; 10],
    /// The contents of an UltraChip controller's OTP, from address 0. The default is empty.
    ///
    /// All later addresses read `0xff`, except for the one byte that identifies a gdey075t7.
    pub otp: Vec<u8>,
    /// The result of a VCOM measurement. The default is -1500 mV.
    pub measured_vcom: Millivolts,
    /// When the known mistakes of vendors' drivers are tolerated. The default is only in replays.
    pub leniency: Leniency,
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            spi_hz: 4_000_000,
            largest_write: None,
            readable: true,
            shortest_reset: Duration::from_micros(10),
            reset_cuts_supply_after: None,
            supply_settle: Duration::ZERO,
            delay_tick: Duration::ZERO,
            internal_temperature_c: 25.0,
            external_temperature_c: 25.0,
            supply: Millivolts(3300),
            glass_broken: false,
            user_id: [0; 10],
            otp: Vec::new(),
            measured_vcom: Millivolts(-1500),
            leniency: Leniency::default(),
        }
    }
}

impl Setup {
    /// How long a delay lasts that was asked to last for `time`.
    pub(super) fn delay_for(&self, time: Nanos) -> Nanos {
        let tick = nanos(self.delay_tick).max(1);
        time.div_ceil(tick).saturating_mul(tick)
    }
}

/// A fault to pass to [`Emulator::inject`](super::Emulator::inject).
///
/// `after` is the number of operations that pass before the fault occurs, so 0 means the next
/// operation. An operation is an SPI transaction, a pin write, a pin read or an async wait on BUSY.
/// [`Stats::operations`](super::Stats::operations) counts them.
///
/// Several faults can be active at once. A new fault replaces an earlier one of the same kind, and
/// the three `Fail` variants count as one kind.
///
/// # Examples
///
/// ```
/// use embedded_graphics::prelude::*;
/// use inkplane::emulator::{Emulator, Fault};
/// use inkplane::{Bus, Display, Error, TriColor, panel::Gdew042z15};
///
/// let emulator = Emulator::new(Gdew042z15);
/// # let (spi, dc, reset) = (emulator.spi(), emulator.dc(), emulator.reset());
/// # let bus = Bus::four_wire(spi, dc, reset, emulator.busy(), emulator.delay());
/// let mut display = Display::new(Gdew042z15, bus);
/// display.clear(TriColor::Black)?;
///
/// emulator.inject(Fault::FailOnce { after: 10 });
/// assert!(matches!(display.flush(), Err(Error::Hal { .. })));
///
/// // The next flush recovers.
/// display.flush()?;
/// assert_eq!(emulator.glass().count(TriColor::Black), 400 * 300);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the type and its variants explain the fields")]
pub enum Fault {
    /// One operation fails and has no effect.
    FailOnce { after: u64 },
    /// One operation fails. If it is an SPI transaction, its first `bytes` bytes still arrive.
    FailPartway { after: u64, bytes: usize },
    /// One operation fails, and so does every later one.
    FailFrom { after: u64 },
    /// The BUSY pin always reads this level, whatever the controller does.
    BusyStuck(PinState),
    /// Every refresh starts this long after its command, and BUSY signals it equally late.
    BusyLate(Duration),
    /// Every refresh takes this long.
    RefreshTakes(Duration),
    /// The supply dips immediately. The controller loses its registers and RAM, and a running
    /// refresh is interrupted.
    BrownOut,
    /// The supply dips just before an operation. The operation itself succeeds.
    BrownOutAt { after: u64 },
    /// The calling task stalls once, for `time`, just before an operation.
    ///
    /// The controller keeps working, so the driver misses any BUSY pulse that starts and ends
    /// during the stall.
    Stall { after: u64, time: Duration },
    /// The controller treats its RAMs this way after a partial refresh, unless the driver has
    /// chosen the behaviour in a register.
    RamAfterDifferential(RamBehavior),
}

/// What a controller does with its RAMs for the old and the new image after a partial refresh.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RamBehavior {
    /// The old and the new image change places.
    Swap,
    /// The new image is copied over the old one.
    Copy,
    /// Both RAMs stay as they are.
    Neither,
}

/// The virtual clock's unit. It lasts for 584 years, and saturates there.
pub(super) type Nanos = u64;

pub(super) const MICROSECOND: Nanos = 1_000;
pub(super) const MILLISECOND: Nanos = 1_000_000;
pub(super) const SECOND: Nanos = 1_000_000_000;

pub(super) fn nanos(duration: Duration) -> Nanos {
    Nanos::try_from(duration.as_nanos()).unwrap_or(Nanos::MAX)
}
