//! The sets of inks.

use core::fmt;

use super::Ink;

/// The set of inks that a panel can show, or that a picture was made for.
///
/// [`Spec::inks`](crate::panel::Spec::inks) returns a panel's set. A single colour is an [`Ink`].
/// See [Colour and greys](crate::manual::colour) in the manual.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Inks {
    /// Black and white. [`TriColor::Red`](crate::TriColor::Red) is drawn black.
    BlackWhite,
    /// Black, white and red.
    BlackWhiteRed,
    /// Black, white and yellow. [`TriColor::Red`](crate::TriColor::Red) is drawn yellow. Dithering
    /// maps yellow, orange and red to the yellow ink.
    BlackWhiteYellow,
    /// Black, two greys and white. [`TriColor::Red`](crate::TriColor::Red) is drawn black.
    FourGrays,
    /// Black, white, red and yellow.
    FourColors,
    /// Black, white, red, yellow, green and blue, as on Spectra 6 panels.
    SixColors,
    /// Black, white, red, yellow, green, blue and orange, as on ACeP panels.
    SevenColors,
}

impl Inks {
    /// Returns whether the set has an ink other than black, white and grey.
    #[inline]
    pub const fn has_color(self) -> bool {
        !matches!(self, Self::BlackWhite | Self::FourGrays)
    }

    /// Returns the inks in the set, with white first and black second.
    pub const fn list(self) -> &'static [Ink] {
        use Ink::*;
        match self {
            Self::BlackWhite => &[White, Black],
            Self::BlackWhiteRed => &[White, Black, Red],
            Self::BlackWhiteYellow => &[White, Black, Yellow],
            Self::FourGrays => &[White, Black, DarkGray, LightGray],
            Self::FourColors => &[White, Black, Red, Yellow],
            Self::SixColors => &[White, Black, Red, Yellow, Green, Blue],
            Self::SevenColors => &[White, Black, Red, Yellow, Green, Blue, Orange],
        }
    }

    /// Returns the ink that a panel with this set shows for `ink`.
    ///
    /// If the set has `ink`, the result is `ink`. Otherwise it is the fallback colour in this
    /// table. Only light grey can fall back to white, so anything that you draw in colour stays
    /// visible on a white background.
    ///
    /// | Missing ink | On a colour panel | In four greys | In black and white |
    /// |---|---|---|---|
    /// | Red | yellow | black | black |
    /// | Yellow | red | light grey | black |
    /// | Orange | red, or yellow if red is missing too | light grey | black |
    /// | Green, blue | black | dark grey | black |
    /// | Dark grey | black | not missing | black |
    /// | Light grey | white | not missing | white |
    ///
    /// ```
    /// use inkplane::{Ink, Inks};
    ///
    /// assert_eq!(Inks::SixColors.stand_in(Ink::Yellow), Ink::Yellow);
    /// assert_eq!(Inks::BlackWhiteRed.stand_in(Ink::Yellow), Ink::Red);
    /// assert_eq!(Inks::BlackWhite.stand_in(Ink::Yellow), Ink::Black);
    /// ```
    #[doc(alias = "fallback")]
    pub const fn stand_in(self, ink: Ink) -> Ink {
        use Ink::*;
        match (self, ink) {
            (Self::FourGrays, Red) => Black,
            (Self::FourGrays, Yellow | Orange) => LightGray,
            (Self::FourGrays, Green | Blue) => DarkGray,
            (Self::FourGrays, _) => ink,
            (_, White | LightGray) => White,
            (Self::BlackWhite, _) | (_, Black | DarkGray) => Black,
            (Self::SevenColors, _) | (Self::SixColors, Green | Blue) => ink,
            (_, Green | Blue) => Black,
            (Self::BlackWhiteYellow, _) => Yellow,
            (Self::BlackWhiteRed, _) | (_, Red | Orange) => Red,
            (_, Yellow) => Yellow,
        }
    }

    /// The bits that a pixel takes in a frame.
    #[inline(always)]
    pub(crate) const fn planes(self) -> usize {
        match self {
            Self::BlackWhite => 1,
            Self::SixColors | Self::SevenColors => 4,
            _ => 2,
        }
    }

    /// Whether [`TriColor`](crate::TriColor) has a colour for each ink in the set.
    #[inline(always)]
    pub(crate) const fn are_three_at_most(self) -> bool {
        self.list().len() <= 3
    }
}

impl fmt::Display for Inks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::BlackWhite => "black/white",
            Self::BlackWhiteRed => "black/white/red",
            Self::BlackWhiteYellow => "black/white/yellow",
            Self::FourGrays => "four greys",
            Self::FourColors => "four colours",
            Self::SixColors => "six colours",
            Self::SevenColors => "seven colours",
        })
    }
}
