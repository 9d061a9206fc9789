//! What can be wrong with a packed picture.

use core::fmt;

/// An error from reading or writing a packed picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PackedError {
    /// The bytes do not start with `INKP`.
    NotPacked,
    /// The header has this format version, which is neither 1 nor 2.
    UnknownVersion(u8),
    /// A version 1 header has this number of planes, which is neither 1 nor 2.
    UnknownPlaneCount(u8),
    /// A version 2 header has this code for its set of inks, which is unknown.
    UnknownInks(u8),
    /// The file is cut short, or has bytes after its end.
    #[non_exhaustive]
    WrongLength {
        /// The length that the picture should have, in bytes.
        expected: usize,
        /// The length that it has, in bytes.
        given: usize,
    },
    /// The encoder's buffer cannot hold the picture.
    #[non_exhaustive]
    BufferTooSmall {
        /// The length that the buffer needs, in bytes.
        needed: usize,
        /// The length that the buffer has, in bytes.
        given: usize,
    },
}

impl fmt::Display for PackedError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotPacked => {
                f.write_str("not a packed picture; make one with `inkplane convert`")
            }
            Self::UnknownVersion(version) => write!(
                f,
                "the packed picture has format version {version}, and only versions 1 and 2 are \
                 known; update inkplane or convert the picture again"
            ),
            Self::UnknownPlaneCount(planes) => write!(
                f,
                "the packed picture claims {planes} planes instead of 1 or 2; convert it again"
            ),
            Self::UnknownInks(code) => write!(
                f,
                "the packed picture claims an unknown set of inks, {code:#04x}; convert it again"
            ),
            Self::WrongLength { expected, given } => write!(
                f,
                "the packed picture has {given} bytes instead of {expected}; copy or convert it \
                 again"
            ),
            Self::BufferTooSmall { needed, given } => write!(
                f,
                "the buffer has {given} bytes and the packed picture needs {needed}; size it with \
                 `PackedEncoder::buffer_len`"
            ),
        }
    }
}

impl core::error::Error for PackedError {}
