//! Recorded wire traffic: the trace format, and logic analysers' exports.
//!
//! ```
//! use inkplane::emulator::trace::{self, Event, Reader};
//!
//! let text = trace::to_text(&[Event::Command(0x07), Event::Data(vec![0xa5])]);
//! assert_eq!(text, "# inkplane trace version 1\ncmd 07\ndata a5\n");
//!
//! let events = Reader::new(text.as_bytes())?.collect::<Result<Vec<_>, _>>()?;
//! assert_eq!(events, [Event::Command(0x07), Event::Data(vec![0xa5])]);
//! # Ok::<(), trace::Error>(())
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
