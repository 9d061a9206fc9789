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
    /// It is not a packed picture, a PNG, or an uncompressed BMP of 1, 4, 8 or 24 bits.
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
    /// It is a PNG that is interlaced or has 16 bits, or the feature `stream-png` is off.
    Png,
    /// It is a PNG with a wrong checksum or broken data.
    Damaged,
    /// The band is too short for a picture of this kind.
    #[non_exhaustive]
    Band {
        /// The bytes that it needs.
        needed: usize,
    },
    /// [`Config::rotate_streams`](crate::Config::rotate_streams) is set, and the rotation is a quarter turn.
    QuarterTurn,
}

impl fmt::Display for Unstreamable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Packed(error) => return error.fmt(f),
            Self::Format => f.write_str(
                "not a packed picture, a PNG, or an uncompressed BMP of 1, 4, 8 or 24 bits",
            ),
            Self::Png if cfg!(feature = "stream-png") => {
                f.write_str("the PNG is interlaced or has 16 bits")
            }
            Self::Png => {
                return f
                    .write_str("the picture is a PNG: switch on inkplane's feature `stream-png`");
            }
            Self::Damaged => return f.write_str("the PNG is damaged: fetch it again"),
            Self::Band { needed } => {
                return write!(f, "this kind of picture needs a band of {needed} bytes");
            }
            Self::QuarterTurn => {
                return f
                    .write_str("a stream cannot be turned by a quarter: turn it on the server");
            }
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
