//! The sets of inks.

use core::fmt;

/// The colours that a glass can show, and so the ones that a picture is made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Inks {
    /// Black and white. [`TriColor::Red`](crate::TriColor::Red) draws black.
    BlackWhite,
    /// Black, white and red.
    BlackWhiteRed,
    /// Black, white and yellow. [`TriColor::Red`](crate::TriColor::Red) draws yellow, and dithering
    /// turns yellow, orange and red into it.
    BlackWhiteYellow,
}

impl Inks {
    /// Whether there is an ink besides black.
    #[inline]
    pub const fn has_color(self) -> bool {
        !matches!(self, Self::BlackWhite)
    }
}

impl fmt::Display for Inks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::BlackWhite => "black/white",
            Self::BlackWhiteRed => "black/white/red",
            Self::BlackWhiteYellow => "black/white/yellow",
        })
    }
}
