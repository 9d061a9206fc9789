//! Shows your drawing without hardware: as a PNG, in a snapshot test or in a desktop window.
//!
//! [`Preview`] is a display that is connected to an [emulator](crate::emulator). Your drawing goes
//! through the real driver, and you see the image that the emulated panel ends up with.
//!
//! ```
//! use embedded_graphics::prelude::*;
//! use inkplane::preview::{Look, Preview};
//! use inkplane::{TestCard, panel::Gdew042z15};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("card.png");
//! let mut preview = Preview::new(Gdew042z15);
//! TestCard.draw(&mut preview)?;
//! preview.save_upright_png(&path, Look::Pure, 1)?; // flushes, and writes the file
//! preview.assert_upright_snapshot(&path); // panics if the image differs from the file
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! This module needs the `preview` feature, which is on by default, and `std`. It does not exist on
//! bare-metal targets. Only `Window` also needs the `window` feature and SDL2.
//!
//! See [The preview](crate::manual::preview) in the manual.

mod error;
mod look;
mod pair;
mod snapshot;
#[cfg(any(test, feature = "window"))]
mod window;

pub use error::Error;
pub use look::{Look, to_png, to_upright_png};
pub use pair::{EmulatedBus, Preview, bus};
pub use snapshot::{check_snapshot, check_upright_snapshot};
#[cfg(feature = "window")]
pub use window::Window;
