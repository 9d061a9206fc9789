//! Rectangle arithmetic that cannot overflow, unlike that of embedded-graphics.

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;

/// Whether `area` holds pixels and lies wholly in a picture of `size`, as a sub-image must.
pub(crate) fn is_sub_image(area: &Rectangle, size: Size) -> bool {
    overlap(area, &Rectangle::new(Point::zero(), size)) == Some(*area)
}

/// The pixels that both rectangles hold, if any.
pub(crate) fn overlap(a: &Rectangle, b: &Rectangle) -> Option<Rectangle> {
    let axis = |a_start: i32, a_len: u32, b_start: i32, b_len: u32| {
        let end = |start: i32, len: u32| i64::from(start) + i64::from(len);
        let start = a_start.max(b_start);
        let len = end(a_start, a_len).min(end(b_start, b_len)) - i64::from(start);
        (len > 0).then_some((start, len as u32))
    };
    let (x, width) = axis(a.top_left.x, a.size.width, b.top_left.x, b.size.width)?;
    let (y, height) = axis(a.top_left.y, a.size.height, b.top_left.y, b.size.height)?;
    Some(Rectangle::new(Point::new(x, y), Size::new(width, height)))
}

/// Calls `convert` with each of `items` and its point, as they fill `area` row by row.
///
/// Skipping items converts them too, since error diffusion must see every pixel.
#[inline]
pub(crate) fn with_points<T, U>(
    area: &Rectangle,
    items: impl IntoIterator<Item = T>,
    mut convert: impl FnMut(Point, T) -> U,
) -> impl Iterator<Item = U> {
    let (left, mut at) = (area.top_left.x, area.top_left);
    let right = left.wrapping_add_unsigned(area.size.width);
    let mut rows_left = if area.size.width > 0 {
        area.size.height
    } else {
        0
    };
    items.into_iter().map_while(move |item| {
        if rows_left == 0 {
            return None;
        }
        let converted = convert(at, item);
        at.x = at.x.wrapping_add(1);
        if at.x == right {
            (at, rows_left) = (Point::new(left, at.y.wrapping_add(1)), rows_left - 1);
        }
        Some(converted)
    })
}
