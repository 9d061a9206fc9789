//! From the user's coordinates and colours to bytes, with the fast paths.

pub(super) mod binary_view;
mod bits;
mod blit;
pub(super) mod canvas;
mod contiguous;
mod font;
mod foreign;
mod frame_picture;
mod glyph;
mod ground;
pub(super) mod ink_view;
mod invert;
pub(super) mod orientation;
pub(super) mod paint;
mod pen;
pub(super) mod region;
pub(super) mod rgb_view;
mod short_text;
mod sprite;
pub(super) mod surface;
mod text;
#[cfg(feature = "u8g2")]
pub(super) mod u8g2;
pub(super) mod view;
