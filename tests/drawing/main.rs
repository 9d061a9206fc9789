//! The frame's fast paths against a plain per-pixel model, and the colour type in its ecosystem.

mod bands;
mod colors;
mod inks;
mod layout;
mod model;
mod rgb;
mod shapes;
mod surface;
mod u8g2;
