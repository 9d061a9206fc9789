//! From the user's coordinates and colours to bytes, with the fast paths.

mod bits;
mod blit;
pub(super) mod canvas;
mod contiguous;
mod font;
pub(super) mod ink_view;
pub(super) mod orientation;
mod paint;
mod sprite;
pub(super) mod surface;
mod text;
pub(super) mod view;
