//! Dithering and packing in more than three inks.

use embedded_graphics::image::GetPixel;
use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use inkplane::picture::{InkCarry, InkDither, Packed, PackedEncoder, PackedError, Palette};
use inkplane::{Ink, Inks, TriColor};

use crate::mixtures::Eye;
use crate::mutation::mutate;

const AREA: Rectangle = Rectangle::new(Point::zero(), Size::new_equal(64));
const COLORFUL: [Inks; 3] = [Inks::FourColors, Inks::SixColors, Inks::SevenColors];
const ALL: [Inks; 7] = {
    use Inks::*;
    [
        BlackWhite,
        BlackWhiteRed,
        BlackWhiteYellow,
        FourGrays,
        FourColors,
        SixColors,
        SevenColors,
    ]
};

/// The source under ordered dithering and under diffusion.
fn both(palette: Palette, source: &[Rgb888]) -> [Vec<Ink>; 2] {
    let (mut ordered, mut diffused) = (MockDisplay::new(), MockDisplay::new());
    let (colors, mut row) = (source.iter().copied().cycle(), [InkCarry::ZERO; 64]);
    let Ok(()) = InkDither::ordered(&mut ordered, palette).fill_contiguous(&AREA, colors.clone());
    let mut target = InkDither::diffusion(&mut diffused, palette, &mut row).unwrap();
    let Ok(()) = target.fill_contiguous(&AREA, colors);
    [ordered, diffused].map(|it| AREA.points().map(|at| it.get_pixel(at).unwrap()).collect())
}

/// What an eye that is used to the glass sees from afar.
fn seen(palette: Palette, inks: &[Ink]) -> [f32; 3] {
    [Rgb888::r, Rgb888::g, Rgb888::b].map(|channel| {
        let of = |ink| f32::from(channel(&palette.color(ink)));
        let mean = inks.iter().map(|&ink| of(ink)).sum::<f32>() / inks.len() as f32;
        255.0 * (mean - of(Ink::Black)) / (of(Ink::White) - of(Ink::Black))
    })
}

fn distance(seen: [f32; 3], color: Rgb888) -> f32 {
    let wanted = [color.r(), color.g(), color.b()].map(f32::from);
    (0..3)
        .map(|at| (seen[at] - wanted[at]).abs())
        .fold(0.0, f32::max)
}

#[test]
fn pure_inks_stay_exact_and_greys_get_no_colour_among_any_neighbours() {
    let mut rng = fastrand::Rng::with_seed(8);
    for (inks, blend) in ALL
        .into_iter()
        .flat_map(|inks| [0, 60, 100, 255].map(|it| (inks, it)))
    {
        let source: Vec<Rgb888> = (AREA.points())
            .map(|_| match (rng.u8(..3), rng.u8(..)) {
                (0, _) => inks.list()[rng.usize(..inks.list().len())].into(),
                (1, grey) => Rgb888::new(grey, grey, grey),
                (_, red) => Rgb888::new(red, rng.u8(..), rng.u8(..)),
            })
            .collect();
        let palette = Palette::new(inks).with_blend(blend);
        for result in both(palette, &source) {
            for (&color, ink) in source.iter().zip(result) {
                assert!(
                    inks.list().contains(&ink) && inks.list().contains(&palette.nearest(color))
                );
                if let Some(&pure) = inks.list().iter().find(|&&it| Rgb888::from(it) == color) {
                    assert_eq!(
                        [ink, palette.nearest(color)],
                        [pure; 2],
                        "{inks} at {blend}"
                    );
                }
                let is_grey = |color: Rgb888| color.r() == color.g() && color.g() == color.b();
                assert!(
                    !is_grey(color) || is_grey(ink.into()),
                    "{color:?} on {inks}"
                );
            }
        }
    }
}

#[test]
fn a_grey_keeps_its_brightness_in_the_two_nearest_greys() {
    let palette = Palette::new(Inks::FourGrays);
    for grey in (0..=255).step_by(3) {
        let color = Rgb888::new(grey, grey, grey);
        for inks in both(palette, &[color]) {
            assert!(distance(seen(palette, &inks), color) < 5.0, "{grey}");
            assert!(
                inks.iter()
                    .all(|&ink| Rgb888::from(ink).r().abs_diff(grey) < 85),
                "{grey}"
            );
        }
    }
}

fn shares(inks: Inks, dots: &[Ink]) -> Vec<f64> {
    let share = |ink| dots.iter().filter(|&it| it == ink).count() as f64 / dots.len() as f64;
    inks.list().iter().map(share).collect()
}

#[test]
fn the_colours_of_photographs_come_out_near_and_far_nearer_than_with_pure_inks() {
    // Two kinds of skin, brick, sand, grass and stone.
    let colors = [
        (96, 60, 42),
        (224, 172, 140),
        (150, 70, 50),
        (194, 178, 128),
        (90, 110, 60),
        (120, 116, 110),
    ];
    for inks in [Inks::SixColors, Inks::SevenColors] {
        let [pure, real] = [0, 100].map(|blend| {
            let errors = colors.map(|(r, g, b)| Rgb888::new(r, g, b)).map(|color| {
                both(Palette::new(inks).with_blend(blend), &[color])
                    .map(|dots| Eye::new(inks).error(&shares(inks, &dots), color))
            });
            errors.as_flattened().iter().sum::<f64>() / 12.0
        });
        assert!(real < 4.0 && real < pure / 3.0, "{inks}: {pure}, {real}");
    }
}

#[test]
fn a_gradient_has_no_edges() {
    let mut rng = fastrand::Rng::with_seed(42);
    for inks in COLORFUL {
        for _ in 0..200 {
            let (mut levels, channel) = ([rng.u8(..), rng.u8(..), rng.u8(..)], rng.usize(..3));
            // Half of the steps go from one cell of the table into the next.
            levels[channel] = if rng.bool() {
                rng.u8(..255)
            } else {
                32 * rng.u8(1..8) - 1
            };
            let [before, after] = [0, 1].map(|step| {
                levels[channel] += step;
                let [ordered, _] = both(
                    Palette::new(inks),
                    &[Rgb888::new(levels[0], levels[1], levels[2])],
                );
                shares(inks, &ordered)
            });
            let jump = before
                .iter()
                .zip(after)
                .map(|(a, b)| (a - b).abs())
                .fold(0.0, f64::max);
            assert!(jump <= 5.0 / 64.0, "{levels:?} on {inks}: {jump}");
        }
    }
}

#[test]
fn diffusion_looks_as_the_pattern_does() {
    let mut rng = fastrand::Rng::with_seed(9);
    for color in (0..40).map(|_| Rgb888::new(rng.u8(..), rng.u8(..), rng.u8(..))) {
        for inks in COLORFUL {
            let palette = Palette::new(inks);
            let [ordered, diffused] = both(palette, &[color]).map(|dots| seen(palette, &dots));
            assert!(
                (0..3).all(|at| (ordered[at] - diffused[at]).abs() < 16.0),
                "{color:?} on {inks}"
            );
        }
    }
}

#[test]
fn a_dark_hue_is_nearest_to_its_ink_and_near_black_to_black() {
    let colors = [
        Rgb888::CSS_GREEN,
        Rgb888::CSS_NAVY,
        Rgb888::CSS_MAROON,
        Rgb888::new(10, 50, 10),
    ];
    let inks = colors.map(|color| Palette::new(Inks::SixColors).nearest(color));
    assert_eq!(inks, [Ink::Green, Ink::Blue, Ink::Red, Ink::Black]);
}

const VERSION_2: &[u8] = b"INKP\x027\x07\x00\x01\x00\x5c\x32\x0a\x04";

#[test]
fn a_version_2_file_opens_in_all_inks_and_in_three() {
    let picture = Packed::new(VERSION_2).unwrap();
    assert_eq!(picture.inks(), Inks::SevenColors);
    let (mut all, mut three) = (MockDisplay::new(), MockDisplay::new());
    let Ok(()) = picture.all_inks().draw(&mut all);
    let Ok(()) = picture.draw(&mut three);
    all.assert_pattern(&[".#RYGBO"]);
    three.assert_pattern(&[".#RR##R"]);

    let mut buffer = [0xaa; 20];
    let mut encoder = PackedEncoder::new(&mut buffer, 7, 1, Inks::SevenColors).unwrap();
    let Ok(()) = picture.all_inks().draw(&mut encoder.all_inks());
    assert_eq!(encoder.finish(), VERSION_2);
}

#[test]
fn any_drawing_survives_packing_as_its_stand_ins() {
    let mut rng = fastrand::Rng::with_seed(10);
    for inks in ALL
        .into_iter()
        .filter(|&inks| inks != Inks::BlackWhiteYellow)
    {
        let (width, height) = (rng.u16(9..35), rng.u16(2..20));
        let mut buffer = vec![0; PackedEncoder::buffer_len(width, height, inks)];
        let mut encoder = PackedEncoder::new(&mut buffer, width, height, inks).unwrap();
        let area = encoder.bounding_box();
        let drawn: Vec<Ink> = (area.points())
            .map(|_| embedded_graphics::pixelcolor::raw::RawU4::new(rng.u8(..9)).into())
            .collect();
        let Ok(()) = encoder.clear(TriColor::Red);
        let Ok(()) = encoder
            .all_inks()
            .fill_contiguous(&area, drawn.iter().copied());
        let picture = Packed::new(encoder.finish()).unwrap().all_inks();
        for (at, &ink) in area.points().zip(&drawn) {
            assert_eq!(picture.pixel(at), Some(inks.stand_in(ink)), "{inks}");
        }
    }
}

#[test]
fn a_damaged_file_is_refused_or_has_every_pixel() {
    assert_eq!(
        Packed::new(b"INKP\x025\0\0\0\0"),
        Err(PackedError::UnknownInks(b'5'))
    );
    mutate(&[VERSION_2.into()], 5_000, 100..4_900, |file| {
        let Ok(picture) = Packed::new(file) else {
            return false;
        };
        let mut points = picture.bounding_box().points();
        assert!(points.all(|at| picture.all_inks().pixel(at).is_some()));
        true
    });
}

#[test]
fn an_inks_real_colour_is_nearest_to_that_ink_and_a_grey_is_never_a_colour() {
    for inks in ALL {
        let palette = Palette::new(inks);
        for &ink in inks.list() {
            assert_eq!(palette.nearest(palette.color(ink)), ink, "{inks}");
        }
        for level in 0..=255 {
            let ink = palette.nearest(Rgb888::new(level, level, level));
            assert!(
                Inks::FourGrays.list().contains(&ink),
                "{inks}: {level} is {ink:?}"
            );
        }
    }
}
