//! SPI e-paper for embedded-graphics: draw, flush, and only what changed is sent.
//!
//! ```
//! use embedded_graphics::{prelude::*, primitives::Rectangle};
//! use inkplane::{Bus, Display, TriColor, panel::Gdew042z15};
//!
//! # let hal = inkplane::emulator::Emulator::new(Gdew042z15);
//! # let (spi, dc, reset, busy, delay) = (hal.spi(), hal.dc(), hal.reset(), hal.busy(), hal.delay());
//! let mut display = Display::new(Gdew042z15, Bus::four_wire(spi, dc, reset, busy, delay));
//! display.fill_solid(&Rectangle::new(Point::new(10, 10), Size::new(60, 40)), TriColor::Red)?;
//! display.flush()?; // wakes the panel, sends what changed, refreshes once, powers off
//! display.sleep()?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Start at [`Display`]. [`board`] lists ready-made devices and [`panel`] bare panels, [`Bus`] is the wiring, [`Config`] has the
//! settings, and [`picture`] loads and dithers images. The manual is in the crate's `docs` folder.
//!
//! The core is `no_std`, with no allocation and no `unsafe`, and needs a 32-bit target or wider. It
//! is checked against datasheets and recordings of other drivers, and has not run on hardware.
//!
//! | Feature | Adds |
//! |---|---|
//! | `emulator` | A controller and its glass on a virtual clock, for tests |
//! | `preview` (default) | The emulated glass as a PNG or a snapshot test |
//! | `window` | The preview in a window, with SDL2 |
//! | `cli` | The `inkplane` command |
//! | `u8g2` (default) | Faster text in the fonts of u8g2-fonts 0.8 |
//! | `stream-png` | PNG in [`Display::flush_from`] |
//! | `defmt` | `defmt::Format` for errors, reports and settings |
//!
//! The first four need `std`, and add nothing on a bare-metal target.

#![no_std]

#[cfg(target_pointer_width = "16")]
compile_error!("inkplane needs a target whose `usize` has 32 bits or more");

#[cfg(any(test, all(feature = "emulator", not(target_os = "none"))))]
extern crate std;

pub mod board;
pub mod bus;
pub mod check;
mod color;
mod config;
mod controller;
mod display;
mod driver;
#[cfg(all(feature = "emulator", not(target_os = "none")))]
pub mod emulator;
mod error;
mod frame;
#[cfg(doc)]
pub mod manual;
pub mod panel;
pub mod picture;
#[cfg(all(feature = "preview", not(target_os = "none")))]
pub mod preview;
pub mod probe;
pub mod read;
mod refresh;
mod test_card;
mod units;
pub mod waveform;

pub use bus::Bus;
pub use color::{Ink, Inks, TriColor};
pub use config::{
    Border, ColorMode, Config, ConfigError, Extent, RamTrust, TemperatureSource, Unsupported,
};
pub use display::{Display, Memory, Report, Restored, Series};
pub use error::{Error, Stage, StreamError};
pub use frame::{
    Band, Bands, BinaryView, BufferTooSmall, Frame, InkView, Mirror, Region, Rotation, Storage,
    Surface,
};
#[cfg(feature = "u8g2")]
pub use frame::{TextTarget, U8g2Font};
pub use panel::waveform::Waveform;
pub use panel::{Care, Refresh};
pub use refresh::{Reason, ResumeError, SHORT_SNAPSHOT_LEN};
pub use test_card::TestCard;
pub use units::{Celsius, Millivolts};

/// Runs the examples in the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
