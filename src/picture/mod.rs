//! Loads, draws and dithers pictures, without `std` or allocation.
//!
//! | Type | Use it for |
//! |---|---|
//! | [`Packed`] | A picture that was converted ahead of time. It is compact, and the fastest to draw. |
//! | [`Bmp`] | A BMP file, as an image editor saved it |
//! | [`Dither`] | Photographs, gradients and other RGB drawing, on a panel with two or three inks |
//! | [`InkDither`] | Photographs and gradients on a panel with more inks, or with greys |
//! | [`RgbView`] | UI toolkits that draw in RGB, such as ratatui and buoyant |
//!
//! To show a picture as it arrives from a socket or an SD card, use
//! [`Display::flush_from`](crate::Display::flush_from). [Pictures](crate::manual::pictures) in the
//! manual has complete examples.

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
