//! Keeping the text, rules and curves of a drawing.
//!
//! Dithering gives an area its tone, and has no room to do so in a line: a grey rule gets no dot at
//! all. So thin marks get a solid ink beforehand, and edges are made sharp. Tints and photographs
//! within the drawing are left to the dither.

mod cells;
mod plane;
mod strokes;

use std::collections::HashMap;

use image::{Rgb, RgbImage};
use inkplane::Ink;
use inkplane::picture::Palette;

use super::layout::Layout;
use super::resample::Filter;
use super::{pure, rgb888};
use cells::{Cells, Shade};
use plane::Plane;
use strokes::{AREA_SIDE, FAINTEST_RULE};

/// Colours that differ by no more are the same, after lossy compression.
const NOISE: u8 = 3;
/// A square of this side with no ground in it is part of a photograph.
const PHOTO_SIDE: usize = 8;
/// Up to this width, a mark in nearly an ink's colour is bold type or a bar, and gets that ink.
const WIDEST_BAR: usize = 16;
const NEARLY: u8 = 72;
/// A dark theme's page is meant as black, and white dots on it would drown the text.
const DARK_PAGE: u8 = 48;
/// Beyond these the work would be slow, and there is no glass so large or line so thin.
const MOST_PIXELS: usize = 8_000_000;
const MOST_ZOOM: usize = 8;

/// A picture that was drawn, and not photographed.
pub struct Drawing {
    /// The colours that lie flat over much of it.
    grounds: Vec<Shade>,
    /// The commonest of them.
    page: Shade,
}

impl Drawing {
    /// Looks at small squares all over the picture, which is going to be scaled by `scale`.
    pub fn recognise(picture: &RgbImage, scale: Option<f64>) -> Option<Self> {
        const SQUARES_A_SIDE: u32 = 100;
        let side = ((2.0 / scale.unwrap_or(1.0)) as u32).clamp(3, 8);
        let starts = |len: u32| {
            // An odd step does not keep time with JPEG's blocks.
            (0..len.saturating_sub(side - 1)).step_by((len / SQUARES_A_SIDE) as usize | 1)
        };
        let mut flats: HashMap<Rgb<u8>, usize> = HashMap::new();
        let (mut squares, mut dots) = (0, 0);
        for top in starts(picture.height()) {
            for left in starts(picture.width()) {
                let at = |x: u32, y: u32| picture[(left + x, top + y)];
                let middle = at(1, 1);
                let stands_out = |(x, y)| at(x, y)[1].abs_diff(middle[1]) > 127;
                squares += 1;
                dots += usize::from([(0, 1), (2, 1), (1, 0), (1, 2)].into_iter().all(stands_out));
                if (0..side).all(|y| (0..side).all(|x| at(x, y) == middle)) {
                    *flats.entry(middle).or_default() += 1;
                }
            }
        }
        flats.retain(|_, count| 200 * *count >= squares);
        let is_dithered_already = 25 * dots > squares;
        let (&page, _) = flats
            .iter()
            .max_by_key(|&(color, count)| (count, color.0))?;
        (5 * flats.values().sum::<usize>() > squares && !is_dithered_already).then(|| Self {
            grounds: flats.into_keys().map(Shade::new).collect(),
            page: Shade::new(page),
        })
    }

    /// Redraws the lines in `result`, which is `source` as `layout` scales it.
    pub fn keep_lines(
        &self,
        source: &RgbImage,
        layout: &Layout,
        result: &mut RgbImage,
        palette: Palette,
    ) {
        let zoom = ((1.0 / layout.view.across.step).round() as usize).max(1);
        if result.len() / 3 > MOST_PIXELS || zoom > MOST_ZOOM {
            return;
        }
        if layout.filter == Filter::Nearest && is_all_ink(result, palette) {
            return;
        }
        let cells = Cells::new(source, &layout.view, layout.filter);
        let negative = cells.negative();
        let is_even = |dark: Shade, light: Shade| dark.distance(light) <= NOISE;
        let is_flat = (cells.darkest).in_square(&cells.lightest, AREA_SIDE * zoom, is_even);
        let is_photo = self.photographs(&cells, zoom);

        let reach = if layout.filter == Filter::Nearest {
            1
        } else {
            zoom
        };
        let (dark, light) = (
            cells.darkest.least_within(reach),
            cells.lightest.most_within(reach),
        );
        let contrast = dark.like(|at| light[at].lightness() - dark[at].lightness());
        let is_edge = |at: usize| !is_flat[at] && !is_photo[at] && contrast[at] >= FAINTEST_RULE;
        let (valleys, ridges) = (
            strokes::valleys(&cells.tone),
            strokes::valleys(&negative.tone),
        );
        let is_darker =
            |at: usize| cells.tone[at].saturating_sub(dark[at].lightness()) <= contrast[at] / 2;
        let is_dark = dark.like(|at| match (valleys[at], ridges[at]) {
            _ if !is_edge(at) => false,
            (true, false) => true,
            (false, true) => false,
            _ => is_darker(at),
        });
        let is_light = dark.like(|at| is_edge(at) && !is_dark[at]);
        let dark_marks = strokes::find(&cells, &is_dark, &is_flat, &contrast, zoom);
        let light_marks = strokes::find(&negative, &is_light, &is_flat, &contrast, zoom);

        let is_mark = dark.like(|at| dark_marks[at].or(light_marks[at]).is_some());
        let is_near_mark = is_mark.most_within(1);
        let redrawn = dark.like(|at| {
            let sharp = match cells.mean[at] {
                mean if !is_edge(at) => mean,
                mean if nearest(mean, palette) == mean => return mean,
                _ if is_darker(at) => dark[at],
                _ => light[at],
            };
            match (dark_marks[at], light_marks[at]) {
                (Some(ground), _) => solid(cells.darkest[at], light[at].max(ground), palette),
                (_, Some(ground)) => solid(cells.lightest[at], dark[at].min(!ground), palette),
                // A tint's dots would cling to the letters on it.
                _ if is_near_mark[at] => nearest(sharp, palette),
                _ => sharp,
            }
        });
        let is_solid = self.solid_areas(&redrawn, &is_mark, palette);
        for (at, pixel) in result
            .pixels_mut()
            .enumerate()
            .filter(|&(at, _)| !is_photo[at])
        {
            *pixel = if is_solid[at] {
                nearest(redrawn[at], palette)
            } else {
                redrawn[at]
            }
            .color();
        }
    }

    /// Bold type, bars and a dark page, whose colours are nearly those of inks.
    fn solid_areas(
        &self,
        colors: &Plane<Shade>,
        is_mark: &Plane<bool>,
        palette: Palette,
    ) -> Plane<bool> {
        let page_ink = nearest(self.page, palette);
        let mut ink = page_ink;
        let is_nearly_ink = colors.like(|at| {
            // Most pixels repeat the one before, and among six inks the search is slow.
            if at == 0 || colors[at] != colors[at - 1] {
                ink = nearest(colors[at], palette);
            }
            ink != page_ink && ink.distance(colors[at]) <= NEARLY
        });
        // What lies between the letters on an area is narrow too, but belongs to it.
        let is_wide = is_nearly_ink.opened(WIDEST_BAR + 1).spread(&is_nearly_ink);
        let is_dark_theme = self.page.distance(!Shade::WHITE) <= DARK_PAGE
            && (0..is_mark.len()).any(|at| is_mark[at]);
        colors.like(|at| {
            (is_nearly_ink[at] && !is_wide[at])
                || (is_dark_theme && colors[at].distance(self.page) <= NOISE)
        })
    }

    fn photographs(&self, cells: &Cells, zoom: usize) -> Plane<bool> {
        let is_plain =
            (cells.darkest).in_square(&cells.lightest, AREA_SIDE, |dark, light| dark == light);
        let is_ground = |shade: Shade| self.grounds.iter().any(|it| it.distance(shade) <= NOISE);
        let is_textured = is_plain.like(|at| {
            !is_plain[at] && !is_ground(cells.lightest[at]) && !is_ground(cells.darkest[at])
        });
        // A photograph's highlights and its rim may have the ground's colour.
        let side = PHOTO_SIDE * zoom;
        is_textured.opened(side).closed(2 * side).most_within(1)
    }
}

fn is_all_ink(picture: &RgbImage, palette: Palette) -> bool {
    let runs = picture.as_chunks::<3>().0.chunk_by(|a, b| a == b);
    runs.map(|run| Shade::new(Rgb(run[0])))
        .all(|shade| nearest(shade, palette) == shade)
}

fn nearest(shade: Shade, palette: Palette) -> Shade {
    Shade::new(pure(palette.nearest(rgb888(shade.color()))))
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
