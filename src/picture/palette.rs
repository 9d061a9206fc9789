//! The inks that a picture is made for.

/// The inks that a picture is made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Palette {
    /// Black on white.
    BlackWhite,
    /// Black and red on white.
    BlackWhiteRed,
    /// Black and yellow on white. Yellow, orange and red in the source all become the third ink,
    /// [`TriColor::Red`](crate::TriColor::Red).
    BlackWhiteYellow,
}
