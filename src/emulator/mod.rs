//! The other end of the wire: a glass and its controllers, on a virtual clock.
//!
//! An [`Emulator`] hands out an SPI device, pins and a delay that any driver can use. It sees
//! only levels, bytes and time, and shares no opcode or polarity with this crate's driver.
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
//! spi.write(&[0x04])?; // power on
//! delay.delay_ms(100);
//! spi.write(&[0x12])?; // refresh, with nothing in RAM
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
