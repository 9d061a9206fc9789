//! Mistakes in vendors' drivers that a replay may tolerate.

use std::fmt;
use std::vec::Vec;

/// When the emulator tolerates a [`Slip`], a known mistake in a vendor's driver.
///
/// Set it in [`Setup::leniency`](super::Setup::leniency).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Leniency {
    /// Never tolerate one. Every driver and every replay must follow the controller's rules.
    Never,
    /// Tolerate them in a replay, but not in a driver that runs on the emulator's SPI device and
    /// pins.
    #[default]
    InReplays,
    /// Tolerate them in a running driver too. Use this only to run a vendor's driver or a copy of
    /// one.
    Always,
}

/// A known mistake in a vendor's driver: something that cannot work by the controller's rules.
///
/// A real panel may or may not tolerate it. The emulator tolerates each slip only on the panels
/// whose vendor's driver makes it, and only as [`Leniency`] allows.
/// [`Emulator::tolerated_slips`](super::Emulator::tolerated_slips) lists the slips that occurred.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Slip {
    /// The image is written one byte further into the RAM than the panel's first column.
    WindowSkipsAByte,
    /// The factory waveform is loaded after the driver has sent its own LUT and before it uses it.
    LoadOverWaveform,
    /// The waveform flash is put to sleep, and is not woken after the controller's deep sleep.
    FlashNotWoken,
    /// The scan order, RAM window or address counter is not set again after a reset.
    AddressingNotRestored,
    /// A frame starts with the address counter at the window's last row.
    StartsAtLastRow,
    /// Rows are written beyond the end of the RAM.
    RowsPastRam,
    /// The RAM window ends beyond the RAM, and the address counter is left to wrap.
    WindowPastRam,
    /// The refresh command is sent with the high voltages off, as if it were a reset.
    RefreshAsReset,
    /// Commands are sent while the controller is still powering on.
    CommandWhilePoweringOn,
    /// Commands are sent while the controller is still powering off.
    CommandWhilePoweringOff,
    /// The high voltages are left on, because the board cuts its own supply.
    NoPowerOff,
}

impl fmt::Display for Slip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::WindowSkipsAByte => "the image starts one byte too far into the RAM",
            Self::LoadOverWaveform => "the factory waveform is loaded over the driver's LUT",
            Self::FlashNotWoken => "the waveform flash is not woken after deep sleep",
            Self::AddressingNotRestored => "the RAM addressing is not set again after a reset",
            Self::StartsAtLastRow => "a frame starts at the last row of its window",
            Self::RowsPastRam => "rows are written beyond the end of the RAM",
            Self::WindowPastRam => "the window ends beyond the RAM",
            Self::RefreshAsReset => "the refresh command is used as a reset",
            Self::CommandWhilePoweringOn => "commands are sent while the controller powers on",
            Self::CommandWhilePoweringOff => "commands are sent while the controller powers off",
            Self::NoPowerOff => "the high voltages are left on",
        })
    }
}

/// Where the traffic comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Traffic {
    Driver,
    Replay,
}

/// The slips that are known for one panel, and those of them that were tolerated.
#[derive(Debug)]
pub(super) struct Slips {
    known: &'static [Slip],
    pub traffic: Traffic,
    pub forgiven: Vec<Slip>,
}

impl Slips {
    pub fn new(known: &'static [Slip]) -> Self {
        Self {
            known,
            traffic: Traffic::Driver,
            forgiven: Vec::new(),
        }
    }

    pub fn would_forgive(&self, slip: Slip, leniency: Leniency) -> bool {
        let is_lenient = match leniency {
            Leniency::Never => false,
            Leniency::InReplays => self.traffic == Traffic::Replay,
            Leniency::Always => true,
        };
        is_lenient && self.known.contains(&slip)
    }

    /// Call this when `slip` has happened. It says whether to tolerate it, and notes it if so.
    pub fn forgive(&mut self, slip: Slip, leniency: Leniency) -> bool {
        let forgives = self.would_forgive(slip, leniency);
        if forgives && !self.forgiven.contains(&slip) {
            self.forgiven.push(slip);
        }
        forgives
    }
}
