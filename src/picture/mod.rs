//! Pictures on the device, without `std` or allocation.

mod packed;
mod palette;

pub use packed::{Packed, PackedEncoder, PackedError};
pub use palette::Palette;

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;

/// Whether `area` holds pixels and lies wholly in a picture of `size`, as a sub-image must.
fn is_sub_image(area: &Rectangle, size: Size) -> bool {
    let fits = |start: i32, length: u32, limit: u32| {
        start >= 0 && length > 0 && start as u64 + u64::from(length) <= u64::from(limit)
    };
    let Point { x, y } = area.top_left;
    fits(x, area.size.width, size.width) && fits(y, area.size.height, size.height)
}
