//! SPI e-paper for embedded-graphics: draw, flush, and only what changed is sent.

#![no_std]

#[cfg(any(test, all(feature = "emulator", not(target_os = "none"))))]
extern crate std;

pub mod bus;
mod color;
mod config;
mod controller;
mod display;
#[cfg(all(feature = "emulator", not(target_os = "none")))]
pub mod emulator;
mod error;
mod frame;
pub mod panel;
pub mod picture;
#[cfg(all(feature = "preview", not(target_os = "none")))]
pub mod preview;
pub mod read;
mod refresh;
mod test_card;
mod units;

pub use bus::Bus;
pub use color::TriColor;
pub use config::{
    Border, ColorMode, Config, ConfigError, Extent, TemperatureSource, Unsupported, Waveform,
};
pub use display::{Display, Memory, Report};
pub use error::{Error, Stage};
pub use frame::{Band, Bands, BufferTooSmall, Frame, Mirror, Rotation, Storage, Surface};
pub use panel::{Care, Refresh};
pub use refresh::{ResumeError, SHORT_SNAPSHOT_LEN};
pub use test_card::TestCard;
pub use units::{Celsius, Millivolts};
