//! SPI e-paper for embedded-graphics: draw, flush, and only what changed is sent.

#![no_std]
#![allow(dead_code, unused_imports)]

#[cfg(any(test, all(feature = "emulator", not(target_os = "none"))))]
extern crate std;

mod color;
mod frame;
pub mod panel;
pub mod picture;
mod units;

pub use color::TriColor;
pub use frame::{Band, Bands, BufferTooSmall, Frame, Mirror, Rotation, Storage};
pub use panel::Refresh;
pub use units::{Celsius, Millivolts};
