//! Pictures on the device, without `std` or allocation.
//!
//! | Type | Use |
//! |---|---|
//! | [`Packed`] | A picture converted ahead of time: the smallest and fastest to draw |
//! | [`Bmp`] | A BMP file as an editor saved it |
//! | [`Dither`] | Photographs, gradients and any other RGB drawing, in the panel's inks |

mod area;
mod bmp;
mod dither;
mod mix;
mod packed;

pub use bmp::{Bmp, BmpError};
pub use dither::{Carry, Dither, DitherError};
pub use packed::{Packed, PackedEncoder, PackedError};
