//! What a driver can do wrong.

use std::fmt;
use std::time::Duration;
use std::vec::Vec;

use crate::panel::Refresh;

/// Something that a real panel would not have put up with.
///
/// `command` is the opcode; [`command_name`](super::command_name) gives its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Misuse {
    /// A command came while the controller was busy, and was ignored.
    CommandWhileBusy { command: u8 },
    /// A command came in deep sleep, and was ignored.
    CommandWhileAsleep { command: u8 },
    /// A command came while the reset line was low, and was ignored.
    CommandInReset { command: u8 },
    /// A command came while the supply was switched off, and was ignored.
    CommandWithoutSupply { command: u8 },
    /// Data came with no command before it.
    DataWithoutCommand,
    /// Data came after the chip select had risen, on a controller where that ends the command.
    DataAfterDeselect { command: u8 },
    /// An answer was read before the controller had it.
    ReadWhileBusy { command: u8 },
    /// A refresh was asked for with the high voltage off, and was ignored.
    RefreshWithoutPower,
    /// A measurement was asked for with the high voltage off, and was ignored.
    MeasurementWithoutPower { command: u8 },
    /// A refresh was asked for with no waveform loaded, and was ignored.
    RefreshWithoutWaveform,
    /// The panel's own waveform for this kind of `refresh` was asked for, and this glass is not
    /// known to hold one.
    WaveformNotHeld { refresh: Refresh },
    /// A refresh needed the waveform flash, which was asleep or switched over to the host.
    FlashAsleep,
    /// A refresh needed a user waveform table with `expected` bytes, which had `received`.
    WaveformTooShort {
        command: u8,
        expected: usize,
        received: usize,
    },
    /// A refresh showed RAM that was not written since it was last lost.
    UnwrittenRamShown,
    /// A refresh showed a pixel whose `code` is none of this glass's inks. It comes out black.
    UnknownInk { code: u8 },
    /// A RAM window, or an address, lies outside the RAM or ends before it starts.
    WindowOutOfRange { command: u8 },
    /// A reset or the supply switch cut a refresh short.
    RefreshInterrupted,
    /// A reset pulse of `width` was too short for the board, and was ignored.
    ResetTooShort { width: Duration },
    /// The reset line stayed low for so long that the board cut the panel's supply.
    ResetCutSupply,
    /// The supply was switched off within
    /// [`Setup::supply_settle`](super::Setup::supply_settle) of the last command.
    SupplyCutEarly,
    /// A command that programs the one-time memory was sent. The emulator does not carry it out.
    OtpProgramming { command: u8 },
    /// The high voltage was on at the end of the run.
    LeftPowered,
}

impl fmt::Display for Misuse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::CommandWhileBusy { command } => write!(
                f,
                "command {command:#04x} came while the controller was busy: wait for BUSY first"
            ),
            Self::CommandWhileAsleep { command } => write!(
                f,
                "command {command:#04x} came in deep sleep: only a reset pulse wakes the controller"
            ),
            Self::CommandInReset { command } => {
                write!(f, "command {command:#04x} came while the reset line was low")
            }
            Self::CommandWithoutSupply { command } => {
                write!(f, "command {command:#04x} came while the supply was switched off")
            }
            Self::DataWithoutCommand => {
                f.write_str("data came with no command before it: check the D/C line")
            }
            Self::DataAfterDeselect { command } => write!(
                f,
                "data for command {command:#04x} came after the chip select had risen: hold the \
                 select low from the command to its last byte"
            ),
            Self::ReadWhileBusy { command } => write!(
                f,
                "the answer to command {command:#04x} was read too early: wait for BUSY first"
            ),
            Self::RefreshWithoutPower => {
                f.write_str("a refresh was asked for with the high voltage off: power on first")
            }
            Self::MeasurementWithoutPower { command } => write!(
                f,
                "command {command:#04x} cannot measure with the high voltage off: power on first"
            ),
            Self::RefreshWithoutWaveform => {
                f.write_str("a refresh was asked for with no waveform loaded since the last reset")
            }
            Self::WaveformNotHeld { refresh } => write!(
                f,
                "this glass holds no waveform for a {refresh} refresh: check the panel, or send a table"
            ),
            Self::FlashAsleep => f.write_str(
                "a refresh could not read its waveform: the flash is asleep or given to the host",
            ),
            Self::WaveformTooShort {
                command,
                expected,
                received,
            } => write!(
                f,
                "waveform table {command:#04x} has {received} bytes, and a refresh needs {expected}"
            ),
            Self::UnwrittenRamShown => f.write_str(
                "a refresh showed RAM that was never written, or was lost in sleep or with the supply",
            ),
            Self::UnknownInk { code } => write!(
                f,
                "a refresh showed pixels of code {code}, for which this glass has no ink: check the panel"
            ),
            Self::WindowOutOfRange { command } => write!(
                f,
                "the window of command {command:#04x} is out of range or ends before it starts"
            ),
            Self::RefreshInterrupted => {
                f.write_str("a reset or the power pin cut a refresh short and spoilt the picture")
            }
            Self::ResetTooShort { width } => {
                write!(f, "a reset pulse of {width:?} is too short for this board")
            }
            Self::ResetCutSupply => f.write_str(
                "the reset line was low for so long that this board cut the panel's supply",
            ),
            Self::SupplyCutEarly => f.write_str(
                "the supply was switched off too soon after the last command: let it settle first",
            ),
            Self::OtpProgramming { command } => write!(
                f,
                "command {command:#04x} programs the one-time memory, which cannot be undone"
            ),
            Self::LeftPowered => {
                f.write_str("the high voltage was left on, which damages the glass over time")
            }
        }
    }
}

impl core::error::Error for Misuse {}

/// The first misuses since the list was drained. Later ones mostly follow from them.
#[derive(Debug, Default)]
pub(super) struct MisuseLog(pub Vec<Misuse>);

impl MisuseLog {
    const LIMIT: usize = 100;

    pub fn report(&mut self, misuse: Misuse) {
        if self.0.len() < Self::LIMIT && self.0.last() != Some(&misuse) {
            self.0.push(misuse);
        }
    }
}
