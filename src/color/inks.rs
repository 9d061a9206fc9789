//! The sets of inks.

use core::fmt;

use super::Ink;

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
    /// Black, two greys and white. [`TriColor::Red`](crate::TriColor::Red) draws black.
    FourGrays,
    /// Black, white, red and yellow.
    FourColors,
    /// Spectra 6: those four, green and blue.
    SixColors,
    /// ACeP: those six, and orange.
    SevenColors,
}

impl Inks {
    /// Whether there is an ink besides black, white and grey.
    #[inline]
    pub const fn has_color(self) -> bool {
        !matches!(self, Self::BlackWhite | Self::FourGrays)
    }

    /// Each of the inks, with white first and black second.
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

    /// What the glass shows for `ink`: that ink if it has it. No colour turns white.
    ///
    /// | Lacking | On colour glass | In greys | In black and white |
    /// |---|---|---|---|
    /// | Red | yellow | black | black |
    /// | Yellow | red | light grey | black |
    /// | Orange | as red | light grey | black |
    /// | Green, blue | black | dark grey | black |
    /// | Dark grey | black | | black |
    /// | Light grey | white | | white |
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

    /// Whether [`TriColor`](crate::TriColor) has a colour for each.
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
