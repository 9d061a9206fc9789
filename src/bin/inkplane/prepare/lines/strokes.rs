//! Finding dark marks, and telling which of them get solid ink. Light marks are the dark ones of
//! the negative.

use std::collections::HashMap;
use std::f64::consts::{FRAC_1_SQRT_2, PI};
use std::ops::Range;

use super::plane::{CORNERS, Plane, SIDES};

/// How much darker than what surrounds it a straight rule must be.
pub const FAINTEST_RULE: u8 = 8;
/// The same for any other mark, if nothing four times as strong is near it.
const FAINTEST_MARK: u8 = 16;
/// JPEG's echo along a black line is less.
const PLAIN_RULE: u8 = 22;
/// JPEG's echoes round black text are less.
pub const PLAIN_MARK: u8 = 64;
/// They reach to the end of a block.
pub const ECHO_REACH: usize = 7;
const SHORTEST_RULE: usize = 12;
/// A mark that is no deeper than this is meant to be dim.
const DEEPEST_DIM: u8 = 100;
/// From these widths on, a dim stroke and any other have room for the dots that give their tone.
const DIM_WIDTH: f64 = 3.0;
const PLAIN_WIDTH: f64 = 4.2;
/// The letters of one font differ by this much, in multiples of that limit. So the letters of a
/// word decide together, and a rule that is far thinner has no say.
const DOUBTFUL: Range<f64> = 0.75..1.5;
const VOTING: Range<f64> = 0.5..DOUBTFUL.end;
/// Half of the widest gap within a word.
const WORD_REACH: f64 = 3.0;

pub const AXES: [[isize; 2]; 2] = [[1, 0], [0, 1]];

/// Tells marks from noise. `depth` says how much darker each pixel is than what surrounds it,
/// `strongest` is the greatest contrast near it, and `zoom` is the size of a source pixel.
pub fn find(depth: &Plane<u8>, strongest: &Plane<u8>, zoom: usize) -> Plane<bool> {
    let is_alone = |at: usize| depth[at] >= strongest[at] / 4;
    let mut is_mark =
        depth.like(|at| depth[at] >= PLAIN_MARK || (depth[at] >= FAINTEST_MARK && is_alone(at)));

    let is_candidate = |&at: &usize| depth[at] >= FAINTEST_RULE;
    for start in (0..depth.len()).filter(is_candidate) {
        for [x, y] in AXES {
            if depth.beside(start, [-x, -y]).filter(is_candidate).is_some() {
                continue;
            }
            let next = |&at: &usize| depth.beside(at, [x, y]).filter(is_candidate);
            let run = || std::iter::successors(Some(start), next);
            let len = run().count();
            let sure = || run().filter(|&at| depth[at] >= PLAIN_RULE || is_alone(at));
            if len >= SHORTEST_RULE * zoom && 4 * sure().count() >= len {
                run().for_each(|at| is_mark[at] = true);
            }
        }
    }
    is_mark
}

/// Finds the marks that are too thin to dither. A shape, such as a glyph, is judged as a whole.
pub fn thin(is_mark: &Plane<bool>, depth: &Plane<u8>, scale: f64) -> Plane<bool> {
    let mut words = is_mark.like(|_| 0);
    for word in is_mark.most_within((WORD_REACH * scale) as usize).shapes() {
        word.iter().for_each(|&at| words[at] = word[0]);
    }
    let measure = |shape: Vec<usize>| {
        let is_dim = shape.iter().all(|&at| depth[at] <= DEEPEST_DIM);
        let limit = scale * if is_dim { DIM_WIDTH } else { PLAIN_WIDTH };
        (width(&shape, is_mark) / limit, words[shape[0]], shape)
    };
    let shapes: Vec<_> = is_mark.shapes().map(measure).collect();
    let mut excess: HashMap<usize, f64> = HashMap::new();
    for (ratio, word, shape) in shapes.iter().filter(|it| VOTING.contains(&it.0)) {
        *excess.entry(*word).or_default() += (ratio - 1.0) * shape.len() as f64;
    }
    let mut is_thin = is_mark.like(|_| false);
    for (ratio, word, shape) in shapes {
        let is_below = ratio < DOUBTFUL.start || (ratio < DOUBTFUL.end && excess[&word] < 0.0);
        shape.into_iter().for_each(|at| is_thin[at] = is_below);
    }
    is_thin
}

/// The width of a rectangle with the shape's area and perimeter.
fn width(shape: &[usize], is_mark: &Plane<bool>) -> f64 {
    let is_out = |at: usize, step| is_mark.beside(at, step).is_none_or(|near| !is_mark[near]);
    let across = |step| shape.iter().filter(|&&at| is_out(at, step)).count() as f64;
    let exits = |steps: [[isize; 2]; 4]| steps.map(across).iter().sum::<f64>();
    // Crofton's formula, which is fair to strokes in any direction.
    let perimeter = PI / 8.0 * (exits(SIDES) + FRAC_1_SQRT_2 * exits(CORNERS));
    let (half_sum, area) = (perimeter / 4.0, shape.len() as f64);
    area / (half_sum + (half_sum.powi(2) - area).max(0.0).sqrt()).max(area.sqrt())
}
