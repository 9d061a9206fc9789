//! The words that panels are described in.

use core::fmt;

use super::opcode::{ssd, uc};

/// The chip on the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Controller {
    /// UltraChip UC8151, also sold as IL0373.
    Uc8151,
    /// UltraChip UC8151D.
    Uc8151d,
    /// UltraChip UC8176, also sold as IL0398.
    Uc8176,
    /// UltraChip UC8276.
    Uc8276,
    /// UltraChip UC8253.
    Uc8253,
    /// UltraChip UC8179.
    Uc8179,
    /// UltraChip UC8159, also sold as IL0371: 4-bit pixels, waveforms in an external flash.
    Uc8159,
    /// Solomon SSD1680.
    Ssd1680,
    /// Solomon SSD1680A.
    Ssd1680a,
    /// Solomon SSD1681.
    Ssd1681,
    /// Solomon SSD1683.
    Ssd1683,
}

/// Controllers that share a protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    UltraChip,
    Uc8159,
    Solomon,
}

impl Controller {
    #[inline(always)]
    pub(crate) const fn family(self) -> Family {
        match self {
            Self::Uc8159 => Family::Uc8159,
            Self::Ssd1680 | Self::Ssd1680a | Self::Ssd1681 | Self::Ssd1683 => Family::Solomon,
            _ => Family::UltraChip,
        }
    }

    /// The commands whose effect cannot be undone.
    pub(crate) const fn otp_programming(self) -> &'static [u8] {
        match self.family() {
            Family::Solomon => &ssd::PROGRAM_OTP,
            Family::UltraChip | Family::Uc8159 => &uc::PROGRAM_OTP,
        }
    }

    /// The sources and gates that the chip has RAM for.
    pub(crate) const fn ram_size(self) -> (u32, u32) {
        match self {
            Self::Uc8151 | Self::Uc8151d => (160, 296),
            Self::Uc8176 | Self::Uc8276 | Self::Ssd1683 => (400, 300),
            Self::Uc8253 => (240, 480),
            Self::Uc8179 => (800, 600),
            Self::Uc8159 => (640, 480),
            Self::Ssd1680 | Self::Ssd1680a => (176, 296),
            Self::Ssd1681 => (200, 200),
        }
    }
}

impl fmt::Display for Controller {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Uc8151 => "UC8151",
            Self::Uc8151d => "UC8151D",
            Self::Uc8176 => "UC8176",
            Self::Uc8276 => "UC8276",
            Self::Uc8253 => "UC8253",
            Self::Uc8179 => "UC8179",
            Self::Uc8159 => "UC8159",
            Self::Ssd1680 => "SSD1680",
            Self::Ssd1680a => "SSD1680A",
            Self::Ssd1681 => "SSD1681",
            Self::Ssd1683 => "SSD1683",
        })
    }
}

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

/// Whether a command in `list` would program the OTP of `controller`.
pub(crate) const fn programs_otp(controller: Controller, list: &[Command]) -> bool {
    let mut opcodes: &[u8] = controller.otp_programming();
    while let [opcode, rest @ ..] = opcodes {
        if last_data(list, *opcode).is_some() {
            return true;
        }
        opcodes = rest;
    }
    false
}
