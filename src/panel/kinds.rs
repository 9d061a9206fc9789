//! The small types that a panel's description uses.

use core::fmt;

/// A kind of refresh: full, fast or partial.
///
/// The driver chooses the kind for each flush, and [`Report::refresh`](crate::Report::refresh) says
/// which it was. To choose it yourself, set [`Config::refresh`](crate::Config::refresh), or call
/// [`Display::set_next_refresh`](crate::Display::set_next_refresh) for one flush. Every panel has a
/// full refresh, but not every panel has the other two. See [Refresh](crate::manual::refresh).
///
/// ```
/// use embedded_graphics::prelude::*;
/// use inkplane::{Refresh, TestCard, panel::Gdey042t81, preview::Preview};
///
/// let mut display = Preview::new(Gdey042t81);
/// assert_eq!(display.flush()?.refresh(), Some(Refresh::Full)); // the first refresh is full
///
/// TestCard.draw(&mut display)?;
/// assert_eq!(display.flush()?.refresh(), Some(Refresh::Differential)); // a partial refresh
///
/// display.set_next_refresh(Refresh::Full)?; // clear the ghosting
/// assert_eq!(display.flush()?.refresh(), Some(Refresh::Full));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias("RefreshLut", "update mode"))]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Refresh {
    /// A full refresh. It flashes several times and leaves no ghosting.
    Full,
    /// A fast refresh. It drives every pixel with a shorter waveform, so it flashes briefly and
    /// leaves faint ghosting.
    Fast,
    /// A partial refresh. It drives only the pixels that have changed, does not flash, and leaves
    /// faint ghosting.
    #[doc(alias("partial", "partial refresh", "partial update", "quick"))]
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

/// For a black/white panel whose full refresh nobody has timed: the WAA0270A2 datasheet's figure.
pub(super) const ASSUMED_FULL_MS: u32 = 3_000;
/// For an untimed three-colour panel: the GDEW0213Z16 datasheet's figure.
pub(super) const ASSUMED_COLOR_MS: u32 = 15_000;
/// For a three-colour panel's untimed partial refresh: GxEPD2's figure for the GDEY042Z98.
pub(super) const ASSUMED_BLACK_WHITE_MS: u32 = 1_500;

/// Whether a panel can make a windowed refresh, which flashes only one rectangle.
///
/// [`Config::refresh_extent`](crate::Config::refresh_extent) switches it on or off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum WindowedRefresh {
    /// The panel has no windowed refresh.
    Absent,
    /// The panel has a windowed refresh, but its image quality is in doubt. It is off by default.
    OptIn,
    /// The panel has a windowed refresh, and it is on by default.
    ByDefault,
}

/// The colour of the border, which is the narrow strip around the image.
///
/// Set it in [`Config::border`](crate::Config::border).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Border {
    // Snapshots store these numbers.
    /// White.
    White = 1,
    /// Black.
    Black = 2,
    /// The third ink: red, or yellow on a black/white/yellow panel.
    Red = 3,
    /// The border is not driven, so it keeps its colour.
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
    /// Creates the command `opcode` with the parameter bytes `data`.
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
