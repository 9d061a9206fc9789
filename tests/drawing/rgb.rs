//! The RGB form of a surface.

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use inkplane::{Ink, Surface};

use crate::model::{self, AnyFrame, SPECS};

const PATCH: Rectangle = Rectangle::new(Point::new(8, 8), Size::new(8, 8));

fn patch(frame: &mut AnyFrame) -> Vec<Ink> {
    let inks = frame.all_inks();
    PATCH.points().flat_map(|at| inks.pixel(at)).collect()
}

fn colors() -> impl Iterator<Item = Rgb888> {
    let steps = || [0, 0x40, 0x80, 0xc0, 0xff].into_iter();
    let all = steps()
        .flat_map(move |r| steps().flat_map(move |g| steps().map(move |b| Rgb888::new(r, g, b))));
    all.filter(|color| ![Rgb888::WHITE, Rgb888::BLACK].contains(color))
}

#[test]
fn no_colour_vanishes_on_white_or_on_black_however_it_is_drawn() {
    for mut frame in SPECS.map(model::frame) {
        for (ground, ink) in [(Rgb888::WHITE, Ink::White), (Rgb888::BLACK, Ink::Black)] {
            for (color, way) in colors().flat_map(|color| (0..4).map(move |way| (color, way))) {
                let mut rgb = frame.rgb();
                let Ok(()) = match way {
                    0 => rgb.clear(ground).and(rgb.fill_solid(&PATCH, color)),
                    1 => (rgb.clear(ground))
                        .and(rgb.draw_iter(PATCH.points().map(|at| Pixel(at, color)))),
                    // On a bar across a page of the other colour.
                    2 => (rgb.clear(Rgb888::new(!ground.r(), !ground.g(), !ground.b())))
                        .and(rgb.fill_solid(&PATCH.offset(8), ground))
                        .and(rgb.draw_iter(PATCH.points().map(|at| Pixel(at, color)))),
                    // As a toolkit hands over its buffer.
                    _ => {
                        let area = PATCH.offset(8);
                        let pick = |at| if PATCH.contains(at) { color } else { ground };
                        rgb.fill_contiguous(&area, area.points().map(pick))
                    }
                };
                assert_eq!(frame.all_inks().pixel(Point::zero()), Some(ink));
                assert!(!patch(&mut frame).contains(&ink), "{color:?} {way}");
            }
        }
    }
}

#[test]
fn the_glasss_own_inks_stay_exact_whether_dithered_or_not() {
    for spec in SPECS {
        let (mut solid, mut dithered) = (
            model::frame(spec).into_rgb(),
            model::frame(spec).into_rgb().dithered(),
        );
        for &ink in spec.inks().list() {
            for rgb in [&mut solid, &mut dithered] {
                let Ok(()) = rgb.fill_solid(&PATCH, ink.into());
                assert_eq!(patch(rgb), [ink; 64], "{}", spec.name());
            }
        }
    }
}

#[test]
fn dithering_gives_one_pattern_in_every_way_and_keeps_light_colours_visible() {
    for mut frame in SPECS.map(model::frame) {
        for color in colors() {
            let Ok(()) = frame.rgb().dithered().fill_solid(&PATCH, color);
            let pattern = patch(&mut frame);
            let Ok(()) = (frame.rgb().dithered()).fill_contiguous(&PATCH, [color; 64]);
            assert_eq!(patch(&mut frame), pattern);
            let Ok(()) =
                (frame.rgb().dithered()).draw_iter(PATCH.points().map(|at| Pixel(at, color)));
            assert_eq!(patch(&mut frame), pattern);

            let inked = pattern.iter().filter(|&&ink| ink != Ink::White).count();
            let is_vivid = [Rgb888::YELLOW, Rgb888::CYAN].contains(&color);
            assert!(inked >= if is_vivid { 32 } else { 6 }, "{color:?}: {inked}");
        }
    }
}

/// The sixteen colours of a terminal, in the usual shades and in the vivid ones of mousefood.
fn ansi() -> impl Iterator<Item = Rgb888> + Clone {
    let shades = [(0, 0xaa), (0x55, 0xff), (0, 0xff), (0x7f, 0xff)].into_iter();
    shades
        .flat_map(|(off, on)| {
            (0..8).map(move |bits| [1, 2, 4].map(|bit| if bits & bit == 0 { off } else { on }))
        })
        .map(|[r, g, b]| Rgb888::new(r, g, b))
}

#[test]
fn a_glyph_stands_out_from_its_background_which_keeps_one_ink_whatever_the_glyph() {
    for frame in SPECS.map(model::frame) {
        let mut rgb = frame.into_rgb();
        for (page, background) in [Rgb888::WHITE, Rgb888::BLACK]
            .into_iter()
            .flat_map(|page| ansi().map(move |it| (page, it)))
        {
            let Ok(()) = rgb
                .clear(page)
                .and(rgb.fill_contiguous(&PATCH, [background; 64]));
            let blank = patch(&mut rgb);
            assert_eq!(blank, [blank[0]; 64]);
            // One glyph has ink in its first pixel.
            for (color, step) in ansi()
                .filter(|&it| it != background)
                .flat_map(|it| [(it, 0), (it, 1)])
            {
                let is_ink = |at: usize| at % 3 == step;
                let colors = (0..64).map(|at| if is_ink(at) { color } else { background });
                let Ok(()) = rgb.fill_contiguous(&PATCH, colors);
                for (at, ink) in patch(&mut rgb).into_iter().enumerate() {
                    assert_eq!(ink != blank[0], is_ink(at), "{color:?} on {background:?}");
                }
            }
        }
    }
}

#[test]
fn within_one_call_each_colour_has_one_ink() {
    let mut rng = fastrand::Rng::with_seed(41);
    let choices = [Rgb888::WHITE, Rgb888::BLACK, Rgb888::YELLOW, Rgb888::BLUE];
    for mut frame in SPECS.map(model::frame) {
        for side in [8, 20, 40] {
            let area = Rectangle::new(Point::zero(), Size::new_equal(side));
            let runs = std::iter::repeat_with(|| [choices[rng.usize(..4)]; 9]);
            let colors: Vec<_> = runs.flatten().take((side * side) as usize).collect();
            let Ok(()) = frame.rgb().fill_contiguous(&area, colors.iter().copied());
            let mut seen = std::collections::HashMap::new();
            for (at, color) in area.points().zip(colors) {
                if let Some(ink) = frame.all_inks().pixel(at) {
                    assert_eq!(*seen.entry(color).or_insert(ink), ink);
                }
            }
        }
    }
}

#[test]
fn the_nearest_ink_depends_on_the_colour_alone() {
    for spec in SPECS {
        let mut rgb = model::frame(spec).into_rgb().nearest();
        for color in colors().chain([Rgb888::WHITE, Rgb888::BLACK]) {
            let mut drawn = Vec::new();
            for (way, page) in [(0, Rgb888::WHITE), (1, Rgb888::BLACK), (2, Rgb888::BLACK)] {
                let Ok(()) = rgb.clear(page).and(match way {
                    0 => rgb.fill_solid(&PATCH, color),
                    1 => rgb.fill_contiguous(&PATCH, [color; 64]),
                    _ => rgb.draw_iter(PATCH.points().map(|at| Pixel(at, color))),
                });
                drawn.extend(patch(&mut rgb));
            }
            assert_eq!(drawn, [drawn[0]; 3 * 64]);
            assert!(
                Rgb888::from(drawn[0]) == color
                    || !spec
                        .inks()
                        .list()
                        .iter()
                        .any(|&it| Rgb888::from(it) == color)
            );
        }
        let Ok(()) = rgb.fill_solid(&PATCH, Rgb888::GREEN);
        assert_ne!(patch(&mut rgb)[0], Ink::White);
        // A toolkit's pale button, and a terminal's grey.
        for level in [0xd6, 0x7f] {
            let Ok(()) = rgb.fill_solid(&PATCH, Rgb888::new(level, level, level));
            assert_ne!(patch(&mut rgb)[0], Ink::Black);
        }
    }
}

#[test]
fn a_huge_region_draws_as_any_other() {
    let all = Rectangle::new(Point::new(2, 2), Size::new(u32::MAX, 40));
    for (spec, is_dithered) in SPECS
        .into_iter()
        .flat_map(|spec| [(spec, false), (spec, true)])
    {
        let mut frame = model::frame(spec);
        let mut region = frame.region(all);
        let mut rgb = if is_dithered {
            region.rgb().dithered()
        } else {
            region.rgb()
        };
        let Ok(()) = rgb
            .fill_solid(&all, Rgb888::BLACK)
            .and(rgb.fill_solid(&all, Rgb888::BLACK));
        assert_eq!(patch(&mut frame), [Ink::Black; 64]);
    }
}
