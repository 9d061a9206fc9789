//! Bit planes, rotation, the drawing fast paths and damage tracking.

mod band;
mod bits;
mod blit;
mod canvas;
mod contiguous;
mod damage;
mod fingerprint;
mod font;
mod full;
mod geometry;
mod orientation;
mod packing;
mod rows;
mod sprite;
mod surface;
mod text;
mod touched;
mod view;

pub use band::{Band, Bands};
pub(crate) use damage::{Picture, Table, scan};
pub(crate) use fingerprint::checksum;
pub use full::{BufferTooSmall, Frame, Storage};
pub(crate) use geometry::{Geometry, Tiles, Window};
pub(crate) use orientation::Orientation;
pub use orientation::{Mirror, Rotation};
pub(crate) use rows::{Cell, Row, Rows};
pub(crate) use surface::Sealed;
pub use surface::Surface;
pub(crate) use touched::Touched;
