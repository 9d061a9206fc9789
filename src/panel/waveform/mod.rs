//! Waveforms that the driver sends: as a vendor's bytes, or as phases that become such bytes.

mod balance;
mod encoded;
mod error;
mod phases;
mod solomon;
mod timeline;
mod ultrachip;

pub use encoded::Encoded;
pub use error::WaveformError;
pub use phases::{Phase, Phases, black, red, repeat, rest, white};

use super::chips::Controller;
use super::kinds::{Command, Refresh};
use super::spec::GrayBits;
use crate::color::Inks;

/// Your own waveform for one kind of refresh. A wrong one can harm the glass for good.
///
/// Write it as phases with [`waveform!`](crate::waveform!), or give a vendor's bytes to
/// [`new`](Self::new).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Waveform {
    pub(crate) refresh: Refresh,
    pub(crate) tables: Tables,
    pub(crate) commands: &'static [Command],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Tables {
    Bytes(&'static [&'static [u8]]),
    /// From phases.
    Encoded {
        controller: Controller,
        shows: Shows,
        duration_ms: u32,
        /// The tables, the voltages and the frame rate.
        commands: &'static [Command],
    },
}

/// What phases have rows for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Shows {
    BlackWhite,
    ThirdInk,
    Grays(GrayBits),
}

impl Shows {
    pub const fn suits(self, inks: Inks) -> bool {
        matches!(
            (self, inks),
            (Self::BlackWhite, Inks::BlackWhite)
                | (Self::ThirdInk, Inks::BlackWhiteRed | Inks::BlackWhiteYellow)
                | (Self::Grays(_), Inks::FourGrays)
        )
    }
}

impl Waveform {
    /// A waveform of `tables`, without command bytes, in the order of their commands: from 0x20
    /// on for an UltraChip controller, and 0x32 alone for a Solomon one.
    ///
    /// They may have the lengths that vendors publish, such as a Solomon table with six bytes of
    /// voltages after it. The manual's page on waveforms lists them. Nothing else is checked.
    pub const fn new(refresh: Refresh, tables: &'static [&'static [u8]]) -> Self {
        Self {
            refresh,
            tables: Tables::Bytes(tables),
            commands: &[],
        }
    }

    /// Adds registers that go with the tables. They override any that the waveform sets itself.
    ///
    /// UltraChip controllers take none from the panel while they run your tables. Give byte tables
    /// the voltages (0x01), the frame rate (0x30) and VCOM (0x82, unless
    /// [`Config::vcom`](crate::Config::vcom) is set).
    #[must_use]
    pub const fn with_commands(mut self, commands: &'static [Command]) -> Self {
        self.commands = commands;
        self
    }

    /// The commands that phases became.
    pub(crate) const fn byte_tables(&self) -> &'static [&'static [u8]] {
        match self.tables {
            Tables::Bytes(tables) => tables,
            Tables::Encoded { .. } => &[],
        }
    }

    pub(crate) const fn encoded(&self) -> &'static [Command] {
        match self.tables {
            Tables::Bytes(_) => &[],
            Tables::Encoded { commands, .. } => commands,
        }
    }

    /// Bytes do not tell.
    pub(crate) const fn shows(&self) -> Option<Shows> {
        match self.tables {
            Tables::Bytes(_) => None,
            Tables::Encoded { shows, .. } => Some(shows),
        }
    }

    /// How long it takes, which bytes do not tell.
    pub(crate) const fn duration_ms(&self) -> Option<u32> {
        match self.tables {
            Tables::Bytes(_) => None,
            Tables::Encoded { duration_ms, .. } => Some(duration_ms),
        }
    }
}
