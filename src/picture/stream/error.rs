//! Why a picture cannot be shown as it arrives.

use core::fmt;

use embedded_graphics::geometry::Size;

use crate::color::Inks;
use crate::picture::PackedError;

/// The reason why a picture cannot be streamed to the panel. Its message says how to fix that.
///
/// [`Display::flush_from`](crate::Display::flush_from) returns it inside
/// [`StreamError::Picture`](crate::StreamError::Picture). The image on the panel is unchanged.
/// [Pictures](crate::manual::pictures) in the manual lists what can be streamed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Unstreamable {
    /// The data is not a packed picture, a PNG, or an uncompressed BMP of 1, 4, 8 or 24 bits.
    Format,
    /// The data is a packed picture with an invalid header.
    Packed(PackedError),
    /// The picture's size is not the panel's size at rotation 0.
    #[non_exhaustive]
    Size {
        /// The picture's size.
        given: Size,
        /// The panel's size at rotation 0.
        needed: Size,
    },
    /// The packed picture is in greys and the panel has four or more colours, or the picture is in
    /// colour and the panel is in greys.
    #[non_exhaustive]
    Inks {
        /// The inks that the picture was made for.
        given: Inks,
    },
    /// The controller cannot accept the picture's rows or planes in the order in which they arrive.
    ///
    /// For example, most BMP files start with the bottom row, and a controller without windows
    /// needs the top row first.
    Order,
    /// The picture is a PNG, and either the `stream-png` feature is off, or the PNG is interlaced
    /// or has 16 bits per channel.
    Png,
    /// The picture is a PNG with a wrong checksum or invalid data.
    Damaged,
    /// The buffer given to [`Bands::new`](crate::Bands::new) is too short for this kind of picture.
    #[non_exhaustive]
    Band {
        /// The length that the buffer needs, in bytes.
        needed: usize,
    },
    /// [`Config::rotate_streams`](crate::Config::rotate_streams) is set, and the display is rotated
    /// by 90 or 270 degrees. A stream cannot follow those rotations.
    UnsupportedRotation,
}

impl fmt::Display for Unstreamable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Packed(error) => return error.fmt(f),
            Self::Format => f.write_str(
                "not a packed picture, a PNG, or an uncompressed BMP of 1, 4, 8 or 24 bits",
            ),
            Self::Png if cfg!(feature = "stream-png") => {
                f.write_str("the PNG is interlaced or has 16 bits per channel")
            }
            Self::Png => {
                return f.write_str("the picture is a PNG: enable inkplane's `stream-png` feature");
            }
            Self::Damaged => return f.write_str("the PNG is damaged: fetch it again"),
            Self::Band { needed } => {
                return write!(
                    f,
                    "the band is too short for this picture: give `Bands::new` {needed} bytes"
                );
            }
            Self::UnsupportedRotation => {
                return f.write_str(
                    "a stream cannot be rotated by 90 or 270 degrees: rotate the picture on the \
                     server, and clear `Config::rotate_streams`",
                );
            }
            Self::Size { given, needed } => write!(
                f,
                "the picture is {}x{}, and the panel at rotation 0 is {}x{}",
                given.width, given.height, needed.width, needed.height
            ),
            Self::Inks { given } => write!(
                f,
                "the picture is in {given}, which cannot be streamed to this panel"
            ),
            Self::Order => {
                f.write_str("the controller cannot take the picture's rows or planes in this order")
            }
        }?;
        f.write_str("; make a picture for this panel with `inkplane convert --format stream`")
    }
}

impl core::error::Error for Unstreamable {}
