//! The world around the panel: its board, its surroundings and its faults.

use std::time::Duration;
use std::vec::Vec;

use embedded_hal::digital::PinState;

use super::leniency::Leniency;
use crate::units::Millivolts;

/// The board that the panel sits on, and what its sensors and memories hold.
///
/// Change it with [`Emulator::configure`](super::Emulator::configure).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Setup {
    /// The SPI clock: 4 MHz by default.
    pub spi_hz: u32,
    /// A longer SPI operation fails its transaction, which delivers nothing. No limit by default.
    pub largest_write: Option<usize>,
    /// Whether the host can read SDA (the default). If not, every read gives `0xff`.
    pub readable: bool,
    /// A shorter reset pulse does nothing: 10 µs by default.
    pub shortest_reset: Duration,
    /// A longer reset pulse also cuts the supply, as after 2 ms on some boards. Never by default.
    pub reset_cuts_supply_after: Option<Duration>,
    /// Switching the supply off sooner than this after the last command is a misuse. Zero by
    /// default.
    pub supply_settle: Duration,
    /// Every delay is rounded up to a whole number of these, as under an RTOS. Zero by default,
    /// which leaves delays exact.
    pub delay_tick: Duration,
    /// What the internal sensor measures: 25 °C by default.
    pub internal_temperature_c: f32,
    /// What the external sensor measures: 25 °C by default.
    pub external_temperature_c: f32,
    /// The supply that the low-voltage check sees: 3300 mV by default.
    pub supply: Millivolts,
    /// Whether the glass-break check fails.
    pub glass_broken: bool,
    /// The user ID in a Solomon controller's one-time memory. Zeros, the default, give the panel's
    /// own where that is known.
    pub user_id: [u8; 10],
    /// An UltraChip controller's one-time memory from address 0. The rest reads `0xff`, apart from
    /// the byte by which a gdey075t7 is known.
    pub otp: Vec<u8>,
    /// What a VCOM measurement finds: -1500 mV by default.
    pub measured_vcom: Millivolts,
    /// When the known slips of vendors' drivers are overlooked: only in replays by default.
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

/// A fault for [`Emulator::inject`](super::Emulator::inject).
///
/// `after` is how many fallible operations go by first, so 0 means the next one. They are SPI
/// transactions, pin writes, pin reads and waits, as [`Stats::operations`](super::Stats) counts
/// them. Faults add up, but each replaces an earlier one of its kind, and the three `Fail`
/// faults are one kind.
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
    /// The BUSY pin reads this level, whatever the controller does.
    BusyStuck(PinState),
    /// A refresh, and BUSY with it, begins this long after its command.
    BusyLate(Duration),
    /// Every refresh takes this long.
    RefreshTakes(Duration),
    /// The supply dips now: registers and RAM are lost, and a running refresh is cut short.
    BrownOut,
    /// The supply dips just before an operation, which itself succeeds.
    BrownOutAt { after: u64 },
    /// The host's task is held up once, for `time`, just before an operation. The controller
    /// works on, and a wait misses a level of BUSY that came and went meanwhile.
    Stall { after: u64, time: Duration },
    /// The controller does this after a differential refresh, unless a register tells it otherwise.
    RamAfterDifferential(RamBehavior),
}

/// What a controller does with its two RAMs after a differential refresh.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RamBehavior {
    /// The old and the new picture change places.
    Swap,
    /// The new picture is copied over the old.
    Copy,
    /// Both stay as they are.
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
