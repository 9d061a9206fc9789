//! One thing that happens on the wire.

use std::fmt;
use std::time::Duration;
use std::vec::Vec;

pub(super) const BYTES_A_LINE: usize = 32;

/// One step that a driver took. Its `Display` output is the event's text in a trace.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event {
    /// One whole low pulse on the reset line.
    Reset,
    /// A command byte.
    Command(u8),
    /// Data bytes, which belong to the last command.
    Data(Vec<u8>),
    /// A wait for BUSY to become idle.
    Wait,
    /// A delay. A trace stores it in whole milliseconds, rounded up.
    Delay(Duration),
    /// A change of the chip selects: for chips 0 and 1, `true` means low (selected) from here on.
    ///
    /// A trace starts with only chip 0 selected.
    Select([bool; 2]),
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Reset => f.write_str("reset"),
            Self::Command(command) => write!(f, "cmd {command:02x}"),
            Self::Data(bytes) => {
                for (index, line) in bytes.chunks(BYTES_A_LINE).enumerate() {
                    f.write_str(if index == 0 { "data" } else { "\ndata" })?;
                    line.iter().try_for_each(|byte| write!(f, " {byte:02x}"))?;
                }
                Ok(())
            }
            Self::Select(selected) => {
                f.write_str("chip")?;
                let mut low = (0..selected.len()).filter(|&chip| selected[chip]);
                low.try_for_each(|chip| write!(f, " {chip}"))
            }
            Self::Wait => f.write_str("wait"),
            Self::Delay(time) => write!(f, "delay {}", time.as_nanos().div_ceil(1_000_000)),
        }
    }
}
