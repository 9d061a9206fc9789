//! Whether a LUT leaves greys, and in which rows.
//!
//! The ink model predicts the order of shades, and not the shades: real LUTs' dark greys and light
//! greys overlap. So rows are ranked, and no threshold sorts them.

use std::ops::Range;
use std::vec::Vec;

use crate::color::Ink::{self, Black, DarkGray, LightGray, White};

/// Where a row leaves the ink, from 0 for black to 1 for white.
#[derive(Clone, Copy, Debug)]
pub struct Shades {
    pub from_white: f32,
    pub from_black: f32,
}

/// Shades that differ by less are the same.
const LEAST_STEP: f32 = 0.02;
/// Real greys lie 0.19 or more from their LUT's black and white. The rows that a real black/white
/// LUT has for one colour differ by 0.1 at most.
const LEAST_MARGIN: f32 = 0.14;
/// Neither black nor white.
const BETWEEN: Range<f32> = 0.15..0.85;

/// The ink that each row makes of white and of black, if each ends in a shade of its own.
pub fn ranked(rows: [Shades; 4]) -> Option<[[Ink; 2]; 4]> {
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

/// Whether the rows for a change push pixels part of the way out of their colour, as a pass over a
/// black/white image does. A weak partial LUT pushes the other way.
pub fn is_second_pass(rows: [Shades; 4]) -> bool {
    let [stays_white, asks_black, asks_white, stays_black] = rows;
    let lightens = |row: Shades| row.from_white > BETWEEN.end && BETWEEN.contains(&row.from_black);
    let darkens = |row: Shades| row.from_black < BETWEEN.start && BETWEEN.contains(&row.from_white);
    lightens(asks_black)
        && darkens(asks_white)
        && stays_white.from_white > BETWEEN.end
        && stays_black.from_black < BETWEEN.start
}

/// The ink that each row of a second pass makes of white and of black. `occurs` says which of those
/// pairs the image has.
///
/// Drivers use one LUT in different ways, so a pair has no fixed shade. It is ranked against the
/// other greys in the image. If it is the only one, it is ranked against the rows that are unused.
pub fn of_second_pass(rows: [Shades; 4], occurs: [[bool; 2]; 4]) -> [[Ink; 2]; 4] {
    let shades = rows.map(|row| [row.from_white, row.from_black]);
    let grays = |counts: &dyn Fn(usize, usize) -> bool| -> Vec<f32> {
        let pairs = (0..4).flat_map(|row| [(row, 0), (row, 1)]);
        (pairs.filter(|&(row, from)| counts(row, from)))
            .map(|(row, from)| shades[row][from])
            .filter(|shade| BETWEEN.contains(shade))
            .collect()
    };
    let ink = |row: usize, from: usize| -> Ink {
        let shade = shades[row][from];
        if !BETWEEN.contains(&shade) {
            return nearer(shade);
        }
        let mut rivals = grays(&|row, from| occurs[row][from]);
        if rivals.len() < 2 {
            rivals.extend(grays(&|other, start| {
                start == from && occurs[other] == [false; 2]
            }));
        }
        let middle = match rivals.len() {
            ..2 => 0.5,
            count => rivals.iter().sum::<f32>() / count as f32,
        };
        if shade > middle { LightGray } else { DarkGray }
    };
    std::array::from_fn(|row| [ink(row, 0), ink(row, 1)])
}

/// The nearer of black and white.
pub fn nearer(shade: f32) -> Ink {
    if shade > 0.5 { White } else { Black }
}
