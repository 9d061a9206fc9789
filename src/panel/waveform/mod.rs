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

/// A custom waveform (LUT) for one kind of refresh.
///
/// Write it as phases with [`waveform!`](crate::waveform!), or pass a vendor's bytes to
/// [`new`](Self::new). Then put it in [`Config::waveforms`](crate::Config::waveforms).
///
/// A wrong waveform can damage the panel permanently. See [Waveforms](crate::manual::waveforms).
#[doc(alias("lut", "set_lut", "lookup table"))]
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
    /// Creates a waveform from a vendor's LUT bytes.
    ///
    /// `tables` holds the data of each LUT command, without the command byte, in the order of the
    /// commands. An UltraChip controller has several, from 0x20 on. A Solomon controller has one,
    /// 0x32.
    ///
    /// The LUTs may have the lengths that vendors publish, such as a Solomon LUT with six bytes of
    /// voltages after it. [Controllers](crate::manual::controllers) lists the lengths.
    /// [`Display::set_config`](crate::Display::set_config) checks the lengths, but nothing checks
    /// the contents or the DC balance.
    pub const fn new(refresh: Refresh, tables: &'static [&'static [u8]]) -> Self {
        Self {
            refresh,
            tables: Tables::Bytes(tables),
            commands: &[],
        }
    }

    /// Adds register writes that go with the waveform. They override any register that the waveform
    /// sets itself.
    ///
    /// An UltraChip controller loads no settings from OTP while it uses your LUTs. So a waveform
    /// from [`new`](Self::new) needs the voltages (0x01), the frame rate (0x30) and VCOM (0x82,
    /// unless [`Config::vcom`](crate::Config::vcom) is set).
    #[must_use]
    pub const fn with_commands(mut self, commands: &'static [Command]) -> Self {
        self.commands = commands;
        self
    }

    /// The LUTs that were given as bytes. Empty for a waveform from phases.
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

    /// `None` for a waveform that was given as bytes.
    pub(crate) const fn shows(&self) -> Option<Shows> {
        match self.tables {
            Tables::Bytes(_) => None,
            Tables::Encoded { shows, .. } => Some(shows),
        }
    }

    /// How long the refresh takes. `None` for a waveform that was given as bytes.
    pub(crate) const fn duration_ms(&self) -> Option<u32> {
        match self.tables {
            Tables::Bytes(_) => None,
            Tables::Encoded { duration_ms, .. } => Some(duration_ms),
        }
    }
}
