//! Bit planes, rotation, the drawing fast paths and damage tracking.

mod damage;
mod drawing;
mod storage;

pub(crate) use damage::fingerprint::{WholePrint, checksum};
pub(crate) use damage::hashing_rows::HashingRows;
pub(crate) use damage::scan::{Picture, TileHashes, scan};
pub(crate) use damage::touched::Touched;
pub use drawing::binary_view::BinaryView;
pub(crate) use drawing::canvas::Canvas;
pub use drawing::ink_view::InkView;
pub(crate) use drawing::orientation::Orientation;
pub use drawing::orientation::{Mirror, Rotation};
pub use drawing::region::Region;
pub use drawing::rgb_view::RgbView;
pub(crate) use drawing::surface::Sealed;
pub use drawing::surface::Surface;
#[cfg(feature = "u8g2")]
pub use drawing::u8g2::{TextTarget, U8g2Font};
pub(crate) use storage::band::Scene;
pub use storage::band::{Band, Bands};
pub use storage::full::{BufferTooSmall, Frame, Storage};
pub(crate) use storage::geometry::{Geometry, Tiles, Window};
pub(crate) use storage::packing::ink_in_byte;
pub(crate) use storage::rows::{Cell, Row, Rows};
pub(crate) use storage::strip::Strip;
