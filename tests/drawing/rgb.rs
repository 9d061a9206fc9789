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
