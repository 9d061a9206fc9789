//! The words that panels are described in.

use core::fmt;

/// A way to drive the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Refresh {
    /// Flashes several times and leaves no ghost.
    Full,
    /// Drives every pixel with a shorter waveform, and leaves a faint ghost.
    Fast,
    /// Drives only the pixels that changed, without flashing, and leaves a faint ghost.
    Differential,
}

impl fmt::Display for Refresh {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Full => "full",
            Self::Fast => "fast",
            Self::Differential => "differential",
        })
    }
}

/// For black/white glass whose full refresh nobody has timed: the WAA0270A2 datasheet's figure.
pub(super) const ASSUMED_FULL_MS: u32 = 3_000;
/// The same for three-colour glass: the GDEW0213Z16 datasheet's figure.
pub(super) const ASSUMED_COLOR_MS: u32 = 15_000;
/// The same for its quick black/white update: GxEPD2's figure for the GDEY042Z98.
pub(super) const ASSUMED_BLACK_WHITE_MS: u32 = 1_500;

/// Whether a panel can refresh a window and leave the rest of the glass still.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum WindowedRefresh {
    /// It cannot.
    Absent,
    /// It can, with doubts about the picture, so it does only when asked.
    OptIn,
    /// It does unless told otherwise.
    ByDefault,
}

/// The colour of the strip round the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Border {
    // Snapshots store these numbers.
    /// White.
    White = 1,
    /// Black.
    Black = 2,
    /// The third ink.
    Red = 3,
    /// Not driven: it keeps its colour.
    Floating = 4,
}

/// A command byte and its parameters, as a datasheet or a vendor's driver lists them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Command {
    pub(crate) opcode: u8,
    pub(crate) data: &'static [u8],
}

impl Command {
    /// The command `opcode`, followed by `data`.
    pub const fn new(opcode: u8, data: &'static [u8]) -> Self {
        Self { opcode, data }
    }
}

/// The parameters that `opcode` was last given in `list`.
pub(crate) const fn last_data(mut list: &[Command], opcode: u8) -> Option<&'static [u8]> {
    while let [rest @ .., last] = list {
        if last.opcode == opcode {
            return Some(last.data);
        }
        list = rest;
    }
    None
}
