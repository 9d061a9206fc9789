//! Pictures on the device, without `std` or allocation.
//!
//! | Type | Use |
//! |---|---|
//! | [`Packed`] | A picture converted ahead of time: the smallest and fastest to draw |
//! | [`Bmp`] | A BMP file as an editor saved it |
//! | [`Dither`] | Photographs, gradients and any other RGB drawing, in two or three inks |
//! | [`InkDither`] | The same on colour glass and in greys |
//! | [`RgbView`] | A display for toolkits that draw in RGB, such as ratatui and buoyant |

mod area;
mod bmp;
mod dither;
mod packed;
mod stream;

pub(crate) use area::{is_sub_image, overlap, with_points};
pub use bmp::{Bmp, BmpError};
pub use dither::{Carry, Dither, DitherError, InkCarry, InkDither, Palette};
pub(crate) use dither::{Mixer, Pattern, darkest_channel, is_light, looks_light};
pub use packed::{Packed, PackedEncoder, PackedError};
pub use stream::Unstreamable;
pub(crate) use stream::{Decoder, Order, Outline, Png, RowSink, most_scratch_len};

// Users look for it here. No code in this folder uses a frame.
pub use crate::frame::RgbView;
