//! One glyph onto a surface.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use u8g2_fonts::types::FontColor;

use super::data::Glyph;
use crate::frame::drawing::paint::Paint;
use crate::frame::drawing::pen::Pen;
use crate::frame::drawing::surface::Surface;

/// `area` is the glyph's box.
#[inline(never)]
pub(super) fn glyph<S: Surface + ?Sized, C: Paint>(
    surface: &mut S,
    glyph: &Glyph,
    area: &Rectangle,
    color: FontColor<C>,
) {
    let Some((x, y)) = S::canvas_of(surface).view.cut(area) else {
        return;
    };
    let color = match color {
        FontColor::Transparent(color) => color,
        FontColor::WithBackground { fg, bg } => {
            fill(surface, area, bg);
            fg
        }
    };
    let (mut canvas, rows) = (S::canvas_of(surface), y.hidden as usize + y.len);
    let (view, (columns, buffer_rows)) = (canvas.view, canvas.view.in_buffer(x, y));
    let swaps = view.orientation.swaps();
    // A pen leaves out the rows that a buffer lacks, but not the columns.
    if columns.len() != if swaps { glyph.height } else { glyph.width } as usize {
        glyph.spans(rows, |y, x, len| {
            let corner = area.top_left + Point::new(x as i32, y as i32);
            fill(
                surface,
                &Rectangle::new(corner, Size::new(len as u32, 1)),
                color,
            );
        });
        return;
    }
    canvas.mark(&columns, &buffer_rows);
    let (packing, places) = (view.geometry.packing(), view.places());
    let places = places.moved(
        x.start.wrapping_sub(x.hidden as usize),
        y.start.wrapping_sub(y.hidden as usize),
    );
    let (pixels, ink) = (canvas.pixels, color.byte(view.geometry.inks));
    let mut pen = Pen {
        pixels,
        packing,
        ink,
        places,
    };
    if swaps {
        glyph.spans(rows, |y, x, len| pen.span_down(places.of(x, y), len));
    } else {
        glyph.spans(rows, |y, x, len| pen.span_along(places.of(x, y), len));
    }
}

#[inline(never)]
fn fill<S: Surface + ?Sized>(surface: &mut S, area: &Rectangle, color: impl Paint) {
    S::canvas_of(surface).fill_solid(area, color);
}
