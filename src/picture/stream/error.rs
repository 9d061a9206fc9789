//! Why a picture cannot be shown as it arrives.

use core::fmt;

use embedded_graphics::geometry::Size;

use crate::color::Inks;
use crate::picture::PackedError;

/// Why a picture cannot be shown as it arrives. The message names the fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Unstreamable {
    /// It is neither a packed picture nor an uncompressed 1-bit BMP.
    Format,
    /// It is a packed picture with a bad header.
    Packed(PackedError),
    /// It lacks the panel's size at rotation 0.
    #[non_exhaustive]
    Size {
        /// The picture's.
        given: Size,
        /// The panel's.
        needed: Size,
    },
    /// It was made for inks that cannot become the glass's a row at a time.
    #[non_exhaustive]
    Inks {
        /// The picture's.
        given: Inks,
    },
    /// The controller cannot take its rows or its planes in the order in which they come.
    Order,
}

impl fmt::Display for Unstreamable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Packed(error) => return error.fmt(f),
            Self::Format => f.write_str("not a packed picture or an uncompressed 1-bit BMP"),
            Self::Size { given, needed } => write!(
                f,
                "the picture is {}x{}, and the panel at rotation 0 is {}x{}",
                given.width, given.height, needed.width, needed.height
            ),
            Self::Inks { given } => write!(f, "the picture is in {given}, and the glass is not"),
            Self::Order => {
                f.write_str("the controller cannot take the picture's rows or planes in this order")
            }
        }?;
        f.write_str("; make one for this panel with `inkplane convert --format stream`")
    }
}

impl core::error::Error for Unstreamable {}
