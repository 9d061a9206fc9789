//! An emulated panel, for testing firmware and drivers without hardware.
//!
//! An [`Emulator`] provides an SPI device, pins and a delay that take the place of your HAL's. Run
//! your code on them, then check the image on the panel with [`Emulator::glass`] and look for
//! protocol errors with [`Emulator::finish`]. Time is virtual, so a 15 s refresh takes no real
//! time.
//!
//! - [`Setup`] describes the board, such as its SPI clock and temperature.
//! - [`Fault`] makes the bus, BUSY or the supply fail.
//! - [`trace`] records and replays SPI traffic, and reads logic analyser captures.
//!
//! This module needs the Cargo feature `emulator`, which is on by default, and is absent on
//! bare-metal targets. The manual's page [Testing with the emulator](crate::manual::emulator)
//! describes the model, which has not been compared with hardware.
//!
//! # Examples
//!
//! [`Emulator`] has an example with a [`Display`](crate::Display). The emulator also works with any
//! other embedded-hal 1.0 driver. It sees only pin levels, bytes and time, and shares no opcode or
//! polarity definitions with this crate's driver. Here it catches two mistakes in raw commands:
//!
//! ```
//! use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
//! use inkplane::emulator::{Emulator, Misuse};
//! use inkplane::panel::Gdew042z15;
//!
//! let emulator = Emulator::new(Gdew042z15);
//! let (mut spi, mut dc, mut delay) = (emulator.spi(), emulator.dc(), emulator.delay());
//!
//! dc.set_low()?;
//! spi.write(&[0x04])?; // Power on.
//! delay.delay_ms(100);
//! spi.write(&[0x12])?; // Refresh without writing the RAM, and never power off.
//!
//! assert_eq!(emulator.finish(), [Misuse::UnwrittenRamShown, Misuse::LeftPowered]);
//! # Ok::<(), inkplane::emulator::WireError>(())
//! ```

mod bit_level;
mod board;
mod chip;
mod error;
mod glass;
mod handle;
mod leniency;
mod misuse;
mod playback;
mod recorder;
mod replay;
mod report;
mod select;
mod setup;
mod spi;
mod timers;
pub mod trace;
mod waveform;
mod wire;
mod word;

pub use bit_level::DataPin;
pub use chip::command_name;
pub use error::WireError;
pub use glass::Glass;
pub use handle::Emulator;
pub use leniency::{Leniency, Slip};
pub use misuse::Misuse;
pub use replay::Ending;
pub use report::{RefreshRecord, Stats};
pub use select::ChipSelect;
pub use setup::{Fault, RamBehavior, Setup};
pub use waveform::{DecodedWaveform, Drift};
pub use wire::{BusyPin, Delay, Pin, Spi};
