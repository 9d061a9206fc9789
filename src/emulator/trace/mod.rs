//! Traces and logic analyser captures: SPI traffic as text.
//!
//! A trace is inkplane's own format, with one [`Event`] on each line. A capture is a logic
//! analyser's export. [`to_text`] writes a trace, [`Reader`] reads both formats, and
//! [`Emulator::replay`](super::Emulator::replay) plays both to an emulated panel. [The
//! manual](crate::manual::captures) describes the formats.
//!
//! # Examples
//!
//! Record a flush, and replay it on a second emulator:
//!
//! ```
//! use embedded_graphics::prelude::*;
//! use inkplane::emulator::{Emulator, trace};
//! use inkplane::{Bus, Display, TriColor, panel::Gdew042z15};
//!
//! let emulator = Emulator::new(Gdew042z15);
//! # let (spi, dc, reset) = (emulator.spi(), emulator.dc(), emulator.reset());
//! # let bus = Bus::four_wire(spi, dc, reset, emulator.busy(), emulator.delay());
//! let mut display = Display::new(Gdew042z15, bus);
//!
//! emulator.record();
//! display.clear(TriColor::Red)?;
//! display.flush()?;
//! let text = trace::to_text(&emulator.take_trace());
//!
//! let second = Emulator::new(Gdew042z15);
//! second.replay(text.as_bytes())?;
//! assert_eq!(second.glass(), emulator.glass());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod capture;
mod columns;
mod error;
mod event;
mod lines;
mod reader;
mod text;

pub(super) use capture::Busy;
pub use columns::Columns;
pub use error::{Error, ErrorKind};
pub use event::Event;
pub use reader::Reader;
pub use text::to_text;
