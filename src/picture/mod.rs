//! Pictures on the device, without `std` or allocation.
//!
//! | Type | Use |
//! |---|---|
//! | [`Packed`] | A picture converted ahead of time: the smallest and fastest to draw |
//! | [`Bmp`] | A BMP file as an editor saved it |
//! | [`Dither`] | Photographs, gradients and any other RGB drawing, in two or three inks |
//! | [`InkDither`] | The same on colour glass and in greys |

mod area;
mod bmp;
mod dither;
mod packed;

pub use bmp::{Bmp, BmpError};
pub use dither::{Carry, Dither, DitherError, InkCarry, InkDither, Palette};
pub use packed::{Packed, PackedEncoder, PackedError};
