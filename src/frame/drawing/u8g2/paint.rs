//! One glyph onto a surface.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use u8g2_fonts::types::FontColor;

use super::data::{Runs, Shape};
use crate::frame::drawing::bits::WORD;
use crate::frame::drawing::paint::Paint;
use crate::frame::drawing::pen::Pen;
use crate::frame::drawing::surface::Surface;

/// `area` is the glyph's box.
#[inline(always)]
pub(super) fn glyph<S: Surface + ?Sized, C: Paint>(
    surface: &mut S,
    shape: &Shape,
    area: &Rectangle,
    color: FontColor<C>,
) {
    let color = match color {
        FontColor::Transparent(color) => color,
        FontColor::WithBackground { fg, bg } => {
            fill(surface, area, bg);
            fg
        }
    };
    match shape {
        Shape::Runs(runs) => paint_runs(surface, runs, area, color),
        Shape::Lines(lines) => paint_lines(surface, lines, area, color),
    }
}

#[inline(never)]
fn paint_lines<S: Surface + ?Sized>(
    surface: &mut S,
    lines: &[u16],
    area: &Rectangle,
    color: impl Paint,
) {
    let canvas = S::canvas_of(surface);
    let Some((x, y)) = canvas.view.cut(area) else {
        return;
    };
    let swaps = canvas.view.orientation.swaps();
    let mut pen = Pen::over(canvas, (x, y), color);
    let (mut place, inside) = (pen.places.of(x.start, y.start), u32::MAX << (WORD - x.len));
    let lines = lines.iter().skip(y.hidden as usize).take(y.len);
    let visible = lines.map(|&line| u32::from(line) << (u16::BITS + x.hidden) & inside);
    if swaps {
        for bits in visible {
            pen.bits_down(place, bits);
            place = place.wrapping_add(pen.places.step_y);
        }
    } else {
        for bits in visible {
            pen.bits_along(place, bits);
            place = place.wrapping_add(pen.places.step_y);
        }
    }
}

#[inline(never)]
fn paint_runs<S: Surface + ?Sized>(
    surface: &mut S,
    runs: &Runs,
    area: &Rectangle,
    color: impl Paint,
) {
    let canvas = S::canvas_of(surface);
    let Some((x, y)) = canvas.view.cut(area) else {
        return;
    };
    let (width, height) = (area.size.width as usize, area.size.height as usize);
    let (swaps, rows) = (canvas.view.orientation.swaps(), y.hidden as usize + y.len);
    // A pen leaves out the rows that a buffer lacks, but not the columns.
    let lacks_columns = if swaps { y.len < height } else { x.len < width };
    if lacks_columns {
        runs.spans(width, rows, |y, x, len| {
            let corner = area.top_left + Point::new(x as i32, y as i32);
            fill(
                surface,
                &Rectangle::new(corner, Size::new(len as u32, 1)),
                color,
            );
        });
        return;
    }
    let mut pen = Pen::over(canvas, (x, y), color);
    let places = (pen.places).moved(
        x.start.wrapping_sub(x.hidden as usize),
        y.start.wrapping_sub(y.hidden as usize),
    );
    if swaps {
        runs.spans(width, rows, |y, x, len| pen.span_down(places.of(x, y), len));
    } else {
        runs.spans(width, rows, |y, x, len| {
            pen.span_along(places.of(x, y), len)
        });
    }
}

#[inline(never)]
fn fill<S: Surface + ?Sized>(surface: &mut S, area: &Rectangle, color: impl Paint) {
    S::canvas_of(surface).fill_solid(area, color);
}
