//! Keeping the text, rules and curves of a drawing.
//!
//! Dithering gives an area its tone, and has no room to do so in a line: a grey rule gets no dot at
//! all. So the drawing is made sharp and divided into areas and the marks that lie on them. A thin
//! mark gets a solid ink. Areas, wide marks and photographs are left to the dither.

mod cells;
mod edges;
mod marks;
mod plane;
mod strokes;

use std::collections::HashMap;

use image::{Rgb, RgbImage};
use inkplane::picture::Palette;

use super::layout::Layout;
use super::resample::Filter;
use super::{pure, rgb888};
use cells::{Cells, NOISE, Shade};
use marks::AREA_SIDE;
use plane::Plane;

/// A square of this side in exactly one colour is not part of a photograph.
const PLAIN_SIDE: usize = 4;
/// A square of this side with no ground in it is part of a photograph.
const PHOTO_SIDE: f64 = 12.0;
/// Up to this width, a mark in nearly an ink's colour is bold type or a bar, and gets that ink.
const WIDEST_BAR: usize = 16;
const NEARLY: u8 = 72;
/// A dark theme's page is meant as black, and white dots on it would drown the text.
const DARK_PAGE: u8 = 48;
/// Beyond these the work would be slow, and there is no panel so large or line so thin.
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
        let scale = (1.0 / layout.view.across.step).max(1.0);
        let zoom = scale.round() as usize;
        if result.len() / 3 > MOST_PIXELS || zoom > MOST_ZOOM {
            return;
        }
        if layout.filter == Filter::Nearest && is_all_ink(result, palette) {
            return;
        }
        let cells = Cells::new(source, &layout.view, layout.filter);
        let is_photo = self.photographs(&cells, scale);
        let is_flat = (cells.darkest).in_square(&cells.lightest, AREA_SIDE * zoom, Shade::matches);
        let is_pure = |at: usize| {
            cells.mean[at]
                .color()
                .0
                .iter()
                .all(|it| matches!(it, 0 | 255))
        };
        let is_kept = is_flat.like(|at| is_flat[at] || is_photo[at] || is_pure(at));
        let sharp = edges::sharpen(&cells, &is_kept, 1.0 / layout.view.across.step);
        let (redrawn, has_strokes) = marks::redraw(
            &cells,
            &sharp,
            [&is_flat, &is_photo],
            self.page,
            scale,
            palette,
        );
        let colors = self.with_solid_areas(&redrawn, has_strokes, palette);
        for (at, pixel) in result.pixels_mut().enumerate() {
            if !is_photo[at] {
                *pixel = colors[at].color();
            }
        }
    }

    /// Gives bold type, bars and a dark page their inks, if their colours are nearly those.
    fn with_solid_areas(
        &self,
        colors: &Plane<Shade>,
        has_strokes: bool,
        palette: Palette,
    ) -> Plane<Shade> {
        let page_ink = nearest(self.page, palette);
        let mut ink = page_ink;
        let inks = colors.like(|at| {
            // Most pixels repeat the one before, and among six inks the search is slow.
            if at == 0 || colors[at] != colors[at - 1] {
                ink = nearest(colors[at], palette);
            }
            ink
        });
        let is_nearly_ink =
            inks.like(|at| inks[at] != page_ink && inks[at].distance(colors[at]) <= NEARLY);
        // What lies between the letters on a tint is narrow too, but belongs to it.
        let is_tint = inks.like(|at| is_nearly_ink[at] && !inks[at].matches(colors[at]));
        let is_wide = is_tint.opened(WIDEST_BAR + 1);
        let mut wide = is_wide.like(|at| is_wide[at].then_some(()));
        wide.flood(|_, to, ()| is_nearly_ink[to]);
        let is_dark_theme = self.page.distance(!Shade::WHITE) <= DARK_PAGE && has_strokes;
        colors.like(|at| match colors[at] {
            color if is_dark_theme && color.matches(self.page) => page_ink,
            _ if is_nearly_ink[at] && wide[at].is_none() => inks[at],
            color => color,
        })
    }

    fn photographs(&self, cells: &Cells, scale: f64) -> Plane<bool> {
        let is_plain =
            (cells.darkest).in_square(&cells.lightest, PLAIN_SIDE, |dark, light| dark == light);
        let side = (PHOTO_SIDE * scale) as usize;
        let dark = cells.darkest.least_within(side / 2);
        let light = cells.lightest.most_within(side / 2);
        let is_textured = is_plain.like(|at| {
            // Between soft letters the ground is not quite reached.
            let near = ((light[at].lightness() - dark[at].lightness()) / 8).max(NOISE);
            let is_ground = |shade: Shade| self.grounds.iter().any(|it| it.distance(shade) <= near);
            !is_plain[at] && !is_ground(cells.lightest[at]) && !is_ground(cells.darkest[at])
        });
        // A photograph's highlights and its rim may have the ground's colour.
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
