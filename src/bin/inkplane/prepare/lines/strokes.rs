//! Finding thin dark marks. The light ones are the dark ones of the negative.

use super::cells::{Cells, Shade};
use super::plane::Plane;

/// How much darker than its ground a straight rule must be.
pub const FAINTEST_RULE: u8 = 8;
/// The same for any other mark, if nothing four times as strong is near it.
const FAINTEST_MARK: u8 = 16;
/// JPEG's echo along a black line is less.
const PLAIN_RULE: u8 = 22;
/// JPEG's echoes round black text are less.
const PLAIN_MARK: u8 = 64;
/// They reach to the end of a block.
const ECHO_REACH: usize = 7;
const SHORTEST_RULE: usize = 12;
/// What is this wide is an area, whose tint is dithered.
pub const AREA_SIDE: usize = 4;

const AXES: [[isize; 2]; 2] = [[1, 0], [0, 1]];

/// Whether each pixel is the darkest across a line. That finds a line that covers under half of any.
pub fn valleys(tone: &Plane<u8>) -> Plane<bool> {
    tone.like(|at| {
        let own = tone[at];
        let near = |[x, y]: [isize; 2], steps: isize| {
            (tone.beside(at, [x * steps, y * steps])).map_or(u8::MAX, |at| tone[at])
        };
        let sides = AXES.map(|axis| [near(axis, -1), near(axis, 1)]);
        let drop = own.saturating_sub(sides.into_iter().flatten().min().unwrap_or(own));
        AXES.into_iter().zip(sides).any(|(axis, [before, after])| {
            let rise = || before.max(near(axis, -2)).min(after.max(near(axis, 2))) - own;
            // A ripple on the flank of something darker is no line.
            before > own && after >= own && rise() > drop / 2
        })
    })
}

/// The ground of each pixel that is part of a thin mark. `is_dark` has those on the dark side of an
/// edge, and `zoom` is the size of a source pixel.
pub fn find(
    cells: &Cells,
    is_dark: &Plane<bool>,
    is_flat: &Plane<bool>,
    contrast: &Plane<u8>,
    zoom: usize,
) -> Plane<Option<Shade>> {
    let ground = cells.mean.closed(AREA_SIDE * zoom);
    // The corner of a tint is narrow too, but has the colour of the flat area beside it.
    let tint = (is_flat.like(|at| if is_flat[at] { cells.tone[at] } else { u8::MAX }))
        .least_within(2 * zoom);
    let depth = is_dark.like(|at| {
        let (own, ground) = (cells.darkest[at].lightness(), ground[at].lightness());
        let is_thin =
            ground > cells.mean[at].lightness() && tint[at].abs_diff(own) > FAINTEST_RULE / 2;
        if is_dark[at] && is_thin {
            ground.saturating_sub(own)
        } else {
            0
        }
    });
    let strongest = contrast.most_within(ECHO_REACH * zoom);
    let is_alone = |at: usize| depth[at] >= strongest[at] / 4;
    let mut is_mark: Vec<bool> = (0..depth.len())
        .map(|at| depth[at] >= PLAIN_MARK || (depth[at] >= FAINTEST_MARK && is_alone(at)))
        .collect();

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
    depth.like(|at| is_mark[at].then_some(ground[at]))
}
