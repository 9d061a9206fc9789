//! A driver for SPI e-paper panels, for embedded-graphics.
//!
//! Draw on a [`Display`], and then call [`flush`](Display::flush). It finds what has changed, sends
//! only that, refreshes the panel and switches the high voltages off. There is no `init` call.
//!
//! ```
//! use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
//! use embedded_graphics::{prelude::*, text::Text};
//! use inkplane::{Bus, TriColor, board, emulator::Emulator};
//!
//! // On the device, these five parts come from your HAL.
//! let hal = Emulator::new(board::WATCHY.panels()[0]);
//! let bus = Bus::four_wire(hal.spi(), hal.dc(), hal.reset(), hal.busy(), hal.delay());
//!
//! let mut display = board::WATCHY.display(bus);
//! let style = MonoTextStyle::new(&FONT_10X20, TriColor::Black);
//! Text::new("12:00", Point::new(75, 105), style).draw(&mut display)?;
//! display.flush()?;
//! display.sleep()?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! **inkplane has not run on hardware.** It is checked against datasheets and against recordings of
//! drivers that run on real panels. [Evidence](manual::evidence) grades each panel.
//!
//! # Where to start
//!
//! New users should read [Getting started](manual::getting_started) in [the manual](manual).
//!
//! | To | Use | Read |
//! |---|---|---|
//! | Find your device or panel | [`board`], [`panel`] | [Boards](manual::boards), [Panels](manual::panels) |
//! | Connect it | [`Bus`] | [Wiring](manual::wiring) |
//! | Draw, update without flashing, and sleep | [`Display`] | [Refresh](manual::refresh) |
//! | Draw in more colours or in greys | [`Surface`], [`Ink`] | [Colour](manual::colour) |
//! | Show a logo, a photograph or a server's PNG | [`picture`], [`Display::flush_from`] | [Pictures](manual::pictures) |
//! | Save RAM or battery, or use async | [`Bands`], [`Display::save`] | [Firmware](manual::firmware) |
//! | See a screen on your computer | `preview::Preview` | [Preview](manual::preview) |
//! | Change a setting | [`Config`] | [Settings](manual::settings) |
//! | Find out what went wrong | [`Error`], [`Reason`] | [Troubleshooting](manual::troubleshooting) |
//!
//! # Features
//!
//! The driver is `no_std`, allocates nothing and has no `unsafe` code. It needs a target with
//! pointers of 32 bits or more.
//!
//! | Feature | Adds |
//! |---|---|
//! | `emulator` | The `emulator` module: a controller and its panel on a virtual clock, for tests |
//! | `preview` (default) | The emulator, and the `preview` module, which saves the panel's image as a PNG |
//! | `window` | `preview::Window`, which shows the panel in a desktop window. It needs SDL2. |
//! | `cli` | The `inkplane` command |
//! | `u8g2` (default) | `U8g2Font`, which draws the fonts of u8g2-fonts 0.8 faster |
//! | `stream-png` | PNG input for [`Display::flush_from`] |
//! | `defmt` | `defmt::Format` for errors, reports and settings |
//!
//! The first four features need `std`. They add nothing on a bare-metal target, so firmware can
//! keep the default features.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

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
#[cfg_attr(docsrs, doc(auto_cfg = false))]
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
