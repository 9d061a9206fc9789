//! SPI e-paper for embedded-graphics: draw, flush, and only what changed is sent.

#![no_std]

#[cfg(any(test, all(feature = "emulator", not(target_os = "none"))))]
extern crate std;

mod color;
pub mod picture;

pub use color::TriColor;
