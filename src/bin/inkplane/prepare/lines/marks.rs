//! Giving each mark its colour, and clearing what lies between the marks.

use std::convert::identity;
use std::ops::Not;

use image::Rgb;
use inkplane::Ink;
use inkplane::picture::Palette;

use super::NEARLY;
use super::cells::{Cells, Shade};
use super::plane::Plane;
use super::strokes::{self, ECHO_REACH, FAINTEST_RULE, PLAIN_MARK};
use crate::prepare::{pure, rgb888};

/// A flat square of this side is part of an area. Anything narrower may be a mark.
pub const AREA_SIDE: usize = 6;

/// The drawing with its thin marks in solid ink, and whether it has any.
pub fn redraw(
    cells: &Cells,
    sharp: &Plane<Shade>,
    [is_flat, is_photo]: [&Plane<bool>; 2],
    page: Shade,
    scale: f64,
    palette: Palette,
) -> (Plane<Shade>, bool) {
    let zoom = scale.round() as usize;
    // An area reaches between the letters on it, but not along a rule of its own colour.
    let is_broad = sharp.in_square(sharp, zoom + 1, Shade::matches);
    let mut areas = sharp.like(|at| is_flat[at].then_some(sharp[at]));
    areas.flood(|from, to, color| is_broad[from] && color.matches(sharp[to]));
    let is_free = areas.like(|at| areas[at].is_none() && !is_photo[at]);
    // The ground of every other pixel is the nearest area.
    areas.flood(|_, _, _| true);
    let ground = areas.like(|at| areas[at].unwrap_or(page));

    let (dark, light) = (sharp.least_within(1), sharp.most_within(1));
    let contrast = sharp.like(|at| light[at].lightness() - dark[at].lightness());
    let strongest = contrast.most_within(ECHO_REACH * zoom);
    // The noise beside an edge would be dithered into dots.
    let is_noise = |at: usize| {
        is_free[at] && contrast[at] >= FAINTEST_RULE && ground[at].distance(sharp[at]) < PLAIN_MARK
    };
    let mut redrawn = sharp.like(|at| if is_noise(at) { ground[at] } else { sharp[at] });
    let (mut gaps, mut has_strokes) = (Vec::new(), false);

    // First the dark marks, and then the light ones.
    for (flip, peaks) in [
        (identity as fn(_) -> _, &cells.darkest),
        (Shade::not, &cells.lightest),
    ] {
        let colors = sharp.like(|at| flip(sharp[at]));
        // Sharpening strengthens noise too, so a pixel counts only with the colour that it had.
        let below = |other: Shade, at: usize| {
            let own = colors[at].max(flip(peaks[at])).lightness();
            u8::from(is_free[at]) * other.lightness().saturating_sub(own)
        };
        let around = colors.closed(AREA_SIDE * zoom);
        let depth = colors.like(|at| below(around[at], at));
        let stands_out = strokes::find(&depth, &strongest, zoom);
        // The gaps between light letters stand out too, but are no darker than their ground.
        let is_mark =
            colors.like(|at| stands_out[at] && below(flip(ground[at]), at) >= FAINTEST_RULE);
        let sides = colors.closed((3.0 * scale).ceil() as usize);
        gaps.extend(
            (0..colors.len()).filter(|&at| !is_mark[at] && below(sides[at], at) >= PLAIN_MARK),
        );

        let is_thin = strokes::thin(&is_mark, &depth, scale);
        for at in (0..colors.len()).filter(|&at| is_mark[at]) {
            has_strokes |= is_thin[at];
            redrawn[at] = match is_thin[at] {
                true => solid(sharp[at], flip(around[at]), palette),
                false => sharp[at],
            };
        }
    }
    gaps.into_iter().for_each(|at| redrawn[at] = ground[at]);
    (redrawn, has_strokes)
}

/// The ink that shows `mark` on `ground`: the first other than the ground's, as their difference grows.
fn solid(mark: Shade, ground: Shade, palette: Palette) -> Shade {
    const GAINS_IN_HALVES: [i32; 9] = [2, 3, 4, 6, 8, 12, 20, 32, 64];
    let (from, to) = (ground.color(), mark.color());
    let ink_at = |halves: i32| {
        let channel = |at: usize| {
            let (from, to) = (i32::from(from[at]), i32::from(to[at]));
            (from + (to - from) * halves / 2).clamp(0, 255) as u8
        };
        palette.nearest(rgb888(Rgb([0, 1, 2].map(channel))))
    };
    let hidden = ink_at(0);
    // Within red type, the reddest pixel is no mark of another colour.
    let own = Shade::new(pure(hidden));
    if !matches!(
        hidden,
        Ink::White | Ink::Black | Ink::LightGray | Ink::DarkGray
    ) && own.distance(mark) <= NEARLY
    {
        return own;
    }
    let found = GAINS_IN_HALVES
        .into_iter()
        .map(ink_at)
        .find(|&ink| ink != hidden);
    Shade::new(pure(found.unwrap_or(if mark < ground {
        Ink::Black
    } else {
        Ink::White
    })))
}
