//! Your drawing, through the real driver, on emulated glass: as a PNG, a snapshot test or a
//! window.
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
//! preview.save_upright_png(&path, Look::Pure, 1)?;
//! preview.assert_upright_snapshot(&path);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! `Window` needs the feature `window`, and SDL2. Nothing else here does.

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
