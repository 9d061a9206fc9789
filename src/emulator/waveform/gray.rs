//! Whether a table leaves greys, and in which rows.
//!
//! The ink model predicts the order of shades, and not the shades: real tables' dark greys and
//! light greys overlap. So rows are ranked, and no threshold sorts them.

use std::ops::Range;

use crate::color::Ink::{self, Black, DarkGray, LightGray, White};

/// Where a row leaves the ink, from 0 for black to 1 for white.
#[derive(Clone, Copy, Debug)]
pub struct Shades {
    pub from_white: f32,
    pub from_black: f32,
}

/// Shades that differ by less are the same.
const LEAST_STEP: f32 = 0.02;
/// Real greys lie 0.19 or more from their table's black and white. The rows that a real
/// black/white table has for one colour differ by 0.1 at most.
const LEAST_MARGIN: f32 = 0.14;
/// Neither black nor white.
const BETWEEN: Range<f32> = 0.15..0.85;

/// The ink that each row makes of white and of black, if the table is one for greys.
pub fn inks(rows: [Shades; 4]) -> Option<[[Ink; 2]; 4]> {
    ranked(rows).or_else(|| second_pass(rows))
}

/// Each row ends in a shade of its own, whatever the pixel showed.
fn ranked(rows: [Shades; 4]) -> Option<[[Ink; 2]; 4]> {
    let mut order = [0, 1, 2, 3];
    order.sort_by(|&a, &b| rows[a].from_white.total_cmp(&rows[b].from_white));
    let [black, dark, light, white] = order.map(|row| rows[row]);
    let step = |lower: Shades, upper: Shades| upper.from_black - lower.from_white;
    let is_gray = step(dark, light) >= LEAST_STEP
        && step(black, dark).min(step(light, white)) >= LEAST_MARGIN
        && black.from_white < 0.5
        && white.from_black > 0.5;
    let mut inks = [[White; 2]; 4];
    for (row, ink) in order.into_iter().zip([Black, DarkGray, LightGray, White]) {
        inks[row] = [ink; 2];
    }
    is_gray.then_some(inks)
}

/// A black/white picture is on the glass, and the rows for a change push some of its pixels part
/// of the way out of their colour. A weak differential table pushes the other way.
fn second_pass(rows: [Shades; 4]) -> Option<[[Ink; 2]; 4]> {
    let [stays_white, asks_black, asks_white, stays_black] = rows;
    let lightens = |row: Shades| row.from_white > BETWEEN.end && BETWEEN.contains(&row.from_black);
    let darkens = |row: Shades| row.from_black < BETWEEN.start && BETWEEN.contains(&row.from_white);
    let is_gray = lightens(asks_black)
        && darkens(asks_white)
        && stays_white.from_white > BETWEEN.end
        && stays_black.from_black < BETWEEN.start;
    is_gray.then(|| {
        let plain = |row: Shades| [row.from_white, row.from_black].map(nearer);
        [
            plain(stays_white),
            [White, DarkGray],
            [LightGray, Black],
            plain(stays_black),
        ]
    })
}

/// The nearer of black and white.
pub fn nearer(shade: f32) -> Ink {
    if shade > 0.5 { White } else { Black }
}
