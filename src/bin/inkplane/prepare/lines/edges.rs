//! Making soft edges sharp, since dithering would fray them.

use super::cells::{Cells, Shade};
use super::plane::{Plane, SIDES};
use super::strokes::{AXES, FAINTEST_RULE};

/// An edge that has been scaled twice is soft over this many pixels of the source, on each side.
const WIDEST_SLOPE: f64 = 2.2;

/// Gives each pixel on an edge the colour of the side that it is nearer to, unless `is_kept` has it.
/// `scale` is the size of a source pixel.
pub fn sharpen(cells: &Cells, is_kept: &Plane<bool>, scale: f64) -> Plane<Shade> {
    let is_valley = valleys(&cells.tone);
    let is_ridge = valleys(&cells.tone.like(|at| !cells.tone[at]));
    // Where a slope ends, downwards or upwards. The middle of a line is an end too.
    let ends = |peaks: &Plane<Shade>,
                is_line: &Plane<bool>,
                beyond: fn(&Plane<Shade>, usize) -> Plane<Shade>| {
        let first = beyond(peaks, 1);
        let is_end = first.like(|at| is_line[at] || first[at].matches(peaks[at]));
        (1..(WIDEST_SLOPE * scale) as usize).fold(first, |ends, _| {
            let further = beyond(&ends, 1);
            ends.like(|at| if is_end[at] { ends[at] } else { further[at] })
        })
    };
    let dark = ends(&cells.darkest, &is_valley, Plane::least_within);
    let light = ends(&cells.lightest, &is_ridge, Plane::most_within);
    dark.like(|at| {
        let (low, high) = (dark[at].lightness(), light[at].lightness());
        let is_darker = cells.tone[at].saturating_sub(low) <= (high - low) / 2;
        match (is_darker, is_valley[at], is_ridge[at]) {
            _ if is_kept[at] || high - low < FAINTEST_RULE => cells.mean[at],
            // The middle of a line keeps its own colour, however little of the pixel it covers.
            (false, true, false) => cells.darkest[at],
            (true, false, true) => cells.lightest[at],
            (true, ..) => dark[at],
            (false, ..) => light[at],
        }
    })
}

/// Whether each pixel is the darkest across a line. That finds a line that covers under half of any.
fn valleys(tone: &Plane<u8>) -> Plane<bool> {
    tone.like(|at| {
        let own = tone[at];
        let near = |[x, y]: [isize; 2], steps: isize| {
            (tone.beside(at, [x * steps, y * steps])).map_or(u8::MAX, |at| tone[at])
        };
        let sides = AXES.map(|axis| [near(axis, -1), near(axis, 1)]);
        // A soft slope goes on beyond the next pixel.
        let foot = |step: [isize; 2]| match near(step, 1) {
            next if next < own.saturating_sub(FAINTEST_RULE) => next.min(near(step, 2)),
            _ => own,
        };
        let drop = || own - SIDES.map(foot).into_iter().fold(own, u8::min);
        AXES.into_iter().zip(sides).any(|(axis, [before, after])| {
            let rise = || before.max(near(axis, -2)).min(after.max(near(axis, 2))) - own;
            // A ripple on the flank of something darker is no line.
            before > own && after >= own && rise() > drop() / 2
        })
    })
}
