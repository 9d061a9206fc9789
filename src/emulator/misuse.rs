//! What a driver can do wrong.

use std::fmt;
use std::time::Duration;
use std::vec::Vec;

use crate::panel::Refresh;

/// A driver's mistake: something that a real controller would not accept.
///
/// Get the list from [`Emulator::finish`](super::Emulator::finish). Each misuse displays as a
/// sentence. In the variants, `command` is the opcode, and [`command_name`](super::command_name)
/// gives its name. [The manual](crate::manual::emulator) lists the effect of each misuse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Misuse {
    /// A command was sent while the controller was busy. It was ignored.
    CommandWhileBusy { command: u8 },
    /// A command was sent while the controller was in deep sleep. It was ignored.
    CommandWhileAsleep { command: u8 },
    /// A command was sent while the reset line was low. It was ignored.
    CommandInReset { command: u8 },
    /// A command was sent while the supply was off. It was ignored.
    CommandWithoutSupply { command: u8 },
    /// Data was sent with no command before it.
    DataWithoutCommand,
    /// Data was sent after chip select had risen, on a controller that ends the command at that
    /// edge.
    DataAfterDeselect { command: u8 },
    /// A reply was read before the controller had it ready.
    ReadWhileBusy { command: u8 },
    /// A refresh was requested with the high voltages off. It was ignored.
    RefreshWithoutPower,
    /// A measurement was requested with the high voltages off. It was ignored.
    MeasurementWithoutPower { command: u8 },
    /// A refresh was requested with no waveform loaded. It was ignored.
    RefreshWithoutWaveform,
    /// The driver requested a factory waveform for this kind of `refresh`, but the panel is not
    /// known to have one.
    WaveformNotHeld { refresh: Refresh },
    /// A refresh needed the waveform flash, which was asleep or switched over to the
    /// microcontroller.
    FlashAsleep,
    /// A refresh needed `expected` bytes of a LUT, but the driver had sent only `received` bytes.
    WaveformTooShort {
        command: u8,
        expected: usize,
        received: usize,
    },
    /// A refresh showed RAM that had not been written since power-up, or since its contents were
    /// lost.
    UnwrittenRamShown,
    /// A refresh showed a pixel whose `code` is not one of the panel's inks. The pixel turns black.
    UnknownInk { code: u8 },
    /// A RAM window or address was outside the RAM, or a window ended before its start.
    WindowOutOfRange { command: u8 },
    /// A reset or the power pin interrupted a refresh.
    RefreshInterrupted,
    /// A reset pulse of `width` was shorter than
    /// [`Setup::shortest_reset`](super::Setup::shortest_reset). It was ignored.
    ResetTooShort { width: Duration },
    /// The reset line stayed low for so long that the board cut the panel's supply.
    ResetCutSupply,
    /// The supply was switched off within
    /// [`Setup::supply_settle`](super::Setup::supply_settle) of the last command.
    SupplyCutEarly,
    /// A command that programs the OTP was sent. The emulator does not carry it out.
    OtpProgramming { command: u8 },
    /// The high voltages were still on when [`Emulator::finish`](super::Emulator::finish) was
    /// called.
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
                "command {command:#04x} came during deep sleep: wake the controller with a reset \
                 pulse first"
            ),
            Self::CommandInReset { command } => write!(
                f,
                "command {command:#04x} came while the reset line was low: set it high first"
            ),
            Self::CommandWithoutSupply { command } => write!(
                f,
                "command {command:#04x} came while the supply was off: switch it on first"
            ),
            Self::DataWithoutCommand => {
                f.write_str("data came with no command before it: check the D/C line")
            }
            Self::DataAfterDeselect { command } => write!(
                f,
                "data for command {command:#04x} came after chip select had risen: hold chip \
                 select low from the command to its last data byte"
            ),
            Self::ReadWhileBusy { command } => write!(
                f,
                "the reply to command {command:#04x} was read too early: wait for BUSY first"
            ),
            Self::RefreshWithoutPower => {
                f.write_str("a refresh was requested with the high voltages off: power on first")
            }
            Self::MeasurementWithoutPower { command } => write!(
                f,
                "command {command:#04x} cannot measure with the high voltages off: power on first"
            ),
            Self::RefreshWithoutWaveform => f.write_str(
                "a refresh was requested with no waveform loaded since the last reset: load the \
                 factory waveform or send a LUT first",
            ),
            Self::WaveformNotHeld { refresh } => write!(
                f,
                "this panel is not known to have a factory waveform for a {refresh} refresh: \
                 check the panel model, or send a LUT"
            ),
            Self::FlashAsleep => f.write_str(
                "a refresh could not read the waveform flash: wake the flash and switch it back \
                 to the controller first",
            ),
            Self::WaveformTooShort {
                command,
                expected,
                received,
            } => write!(
                f,
                "the LUT in register {command:#04x} has {received} bytes, but a refresh needs \
                 {expected}: send the whole LUT"
            ),
            Self::UnwrittenRamShown => f.write_str(
                "a refresh showed RAM that was never written, or was lost in deep sleep or a \
                 supply cut: write the whole image first",
            ),
            Self::UnknownInk { code } => write!(
                f,
                "a refresh showed pixels with code {code}, which is not an ink of this panel: \
                 check the panel model"
            ),
            Self::WindowOutOfRange { command } => write!(
                f,
                "the window of command {command:#04x} is out of range or ends before it starts: \
                 check its coordinates and the panel model"
            ),
            Self::RefreshInterrupted => f.write_str(
                "a reset or the power pin interrupted a refresh and corrupted the image: wait \
                 for BUSY first",
            ),
            Self::ResetTooShort { width } => write!(
                f,
                "a reset pulse of {width:?} is too short for this board: use a longer pulse"
            ),
            Self::ResetCutSupply => f.write_str(
                "the reset line was low for so long that this board cut the panel's supply: use \
                 a shorter pulse",
            ),
            Self::SupplyCutEarly => f.write_str(
                "the supply was switched off too soon after the last command: wait longer first",
            ),
            Self::OtpProgramming { command } => write!(
                f,
                "command {command:#04x} programs the OTP, which cannot be undone: do not send it"
            ),
            Self::LeftPowered => f.write_str(
                "the high voltages were left on, which damages the panel over time: power off \
                 after the refresh",
            ),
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
