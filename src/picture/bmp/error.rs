//! Why a BMP file was refused.

use core::fmt;

/// An error from [`Bmp::new`](super::Bmp::new). Its message says how to fix the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BmpError {
    /// The bytes do not start with `BM`.
    NotBmp,
    /// The file ends before its last pixel.
    Truncated,
    /// The header has this length in bytes, which matches no known BMP version.
    UnknownHeader(u32),
    /// The file has this number of bits per pixel. It is not 1, 2, 4, 8, 16, 24 or 32, or it does
    /// not suit the compression method.
    UnsupportedDepth(u16),
    /// The compression method, such as embedded JPEG (4) or PNG (5), is not supported.
    UnsupportedCompression(u32),
    /// The width or the height is zero or out of range, or the header's plane count is not 1.
    BadSize,
    /// The pixels would start inside the header or the palette.
    BadOffset,
    /// The channel masks are all empty, overlap, have gaps or are wider than a pixel.
    BadMasks,
    /// A pixel uses this palette entry, which the file lacks.
    MissingColor(u8),
    /// The run-length data goes past the edge of the picture.
    RunOutside,
}

impl fmt::Display for BmpError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotBmp => {
                return f.write_str("not a BMP file; make one with `inkplane convert`");
            }
            Self::Truncated => {
                return f.write_str("the BMP file is cut short; copy or save it again");
            }
            Self::UnknownHeader(len) => write!(f, "the BMP has an unknown header of {len} bytes"),
            Self::UnsupportedDepth(bits) => {
                write!(
                    f,
                    "the BMP has an unsupported depth of {bits} bits per pixel"
                )
            }
            Self::UnsupportedCompression(method) => {
                write!(
                    f,
                    "the BMP uses the unsupported compression method {method}"
                )
            }
            Self::BadSize => f.write_str("the BMP header gives an impossible size"),
            Self::BadOffset => f.write_str("the BMP's pixels start inside its header or palette"),
            Self::BadMasks => f.write_str("the BMP's colour channel masks are damaged"),
            Self::MissingColor(index) => {
                write!(f, "the BMP uses colour {index}, which its palette lacks")
            }
            Self::RunOutside => f.write_str("the BMP's run-length data goes past its edge"),
        }?;
        f.write_str("; save it again as an uncompressed 24-bit BMP")
    }
}

impl core::error::Error for BmpError {}
