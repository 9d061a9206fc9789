use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use inkplane::Inks;
use inkplane::TriColor;
use inkplane::picture::{Carry, Dither, DitherError};

use crate::canvas::Canvas;

const SIDE: u32 = 64;
const AREA: Rectangle = Rectangle::new(Point::zero(), Size::new_equal(SIDE));

/// The source under ordered dithering and under diffusion.
fn both(palette: Inks, source: &[Rgb888]) -> [Vec<TriColor>; 2] {
    let (mut ordered, mut diffused) = (Canvas::new(SIDE, SIDE), Canvas::new(SIDE, SIDE));
    let colors = source.iter().copied().cycle();
    Dither::ordered(&mut ordered, palette)
        .fill_contiguous(&AREA, colors.clone())
        .unwrap();
    let mut row = [Carry::ZERO; SIDE as usize];
    let mut target = Dither::diffusion(&mut diffused, palette, &mut row).unwrap();
    target.fill_contiguous(&AREA, colors).unwrap();
    [ordered.colors(), diffused.colors()]
}

fn percent(inks: &[TriColor], ink: TriColor) -> f32 {
    100.0 * inks.iter().filter(|&&other| other == ink).count() as f32 / inks.len() as f32
}

fn random_color(rng: &mut fastrand::Rng) -> Rgb888 {
    Rgb888::new(rng.u8(..), rng.u8(..), rng.u8(..))
}

#[test]
fn pure_inks_stay_exact_and_greys_get_no_red_among_any_neighbours() {
    let mut rng = fastrand::Rng::with_seed(6);
    for palette in [
        Inks::BlackWhite,
        Inks::BlackWhiteRed,
        Inks::BlackWhiteYellow,
    ] {
        let source: Vec<Rgb888> = (0..SIDE * SIDE)
            .map(|_| {
                let (grey, any) = (rng.u8(..), random_color(&mut rng));
                let grey = Rgb888::new(grey, grey, grey);
                [Rgb888::BLACK, Rgb888::WHITE, Rgb888::RED, grey, any, any][rng.usize(..6)]
            })
            .collect();
        for inks in both(palette, &source) {
            for (&color, ink) in source.iter().zip(inks) {
                if [Rgb888::BLACK, Rgb888::WHITE, Rgb888::RED].contains(&color) {
                    assert_eq!(ink, palette.nearest(color));
                }
                let is_grey = color.r() == color.g() && color.g() == color.b();
                if is_grey || palette == Inks::BlackWhite {
                    assert_ne!(ink, TriColor::Red, "{color:?}");
                }
            }
        }
    }
}

#[test]
fn a_grey_keeps_its_brightness_and_a_slight_cast_adds_no_red() {
    for grey in 0..=255u8 {
        for inks in both(Inks::BlackWhiteRed, &[Rgb888::new(grey, grey, grey)]) {
            let white = percent(&inks, TriColor::White);
            assert!(
                (white - f32::from(grey) / 2.55).abs() < 2.0,
                "{grey}: {white}%"
            );
        }
        for inks in both(
            Inks::BlackWhiteRed,
            &[Rgb888::new(grey.saturating_add(12), grey, grey)],
        ) {
            assert!(!inks.contains(&TriColor::Red), "{grey}");
        }
    }
}

#[test]
fn pink_is_red_with_white_and_maroon_is_red_with_black() {
    for (color, other) in [
        (Rgb888::new(255, 128, 128), TriColor::White),
        (Rgb888::new(128, 0, 0), TriColor::Black),
    ] {
        for inks in both(Inks::BlackWhiteRed, &[color]) {
            for ink in [TriColor::Red, other] {
                assert!((percent(&inks, ink) - 50.0).abs() < 5.0, "{color:?}");
            }
        }
    }
}

#[test]
fn yellow_is_the_third_ink_on_yellow_glass_only() {
    for (palette, expected) in [(Inks::BlackWhiteYellow, 100.0), (Inks::BlackWhiteRed, 0.0)] {
        for inks in both(palette, &[Rgb888::YELLOW]) {
            assert_eq!(percent(&inks, TriColor::Red), expected);
        }
        assert_eq!(
            percent(&[palette.nearest(Rgb888::YELLOW)], TriColor::Red),
            expected
        );
    }
}

#[test]
fn ordered_dithering_is_the_same_in_bands_and_in_any_order() {
    let mut rng = fastrand::Rng::with_seed(7);
    let source: Vec<Rgb888> = (0..SIDE * SIDE).map(|_| random_color(&mut rng)).collect();
    let mut pixels: Vec<_> = AREA
        .points()
        .zip(&source)
        .map(|(p, &color)| Pixel(p, color))
        .collect();
    rng.shuffle(&mut pixels);
    let mut canvas = Canvas::new(SIDE, SIDE);
    for top in (0..SIDE as i32).step_by(5) {
        let mut band = canvas.clipped(&Rectangle::new(Point::new(0, top), Size::new(SIDE, 5)));
        Dither::ordered(&mut band, Inks::BlackWhiteRed)
            .draw_iter(pixels.iter().copied())
            .unwrap();
    }
    assert_eq!(canvas.colors(), both(Inks::BlackWhiteRed, &source)[0]);
}

#[test]
fn diffusion_clips_any_coordinates() {
    let (mut canvas, mut row) = (Canvas::new(4, 4), [Carry::ZERO; 4]);
    let mut target = Dither::diffusion(&mut canvas, Inks::BlackWhiteRed, &mut row).unwrap();
    let far = [i32::MIN, -1, 4, i32::MAX].map(|n| Pixel(Point::new(n, n), Rgb888::CSS_PINK));
    target.draw_iter(far).unwrap();
    let everything = Rectangle::new(Point::new_equal(i32::MIN), Size::new_equal(u32::MAX));
    target.fill_solid(&everything, Rgb888::RED).unwrap();
    assert_eq!(canvas.colors(), [TriColor::Red; 16]);
}

#[test]
fn short_row_memory_is_an_error() {
    let (mut canvas, mut row) = (Canvas::new(4, 4), [Carry::ZERO; 3]);
    let result = Dither::<_, Rgb888>::diffusion(&mut canvas, Inks::BlackWhite, &mut row);
    assert!(matches!(
        result.unwrap_err(),
        DitherError::RowTooShort {
            needed: 4,
            given: 3,
            ..
        }
    ));
}

#[test]
fn a_target_gets_no_more_colours_than_its_area_has() {
    struct Counter(usize);
    impl OriginDimensions for Counter {
        fn size(&self) -> Size {
            Size::new(9, 9)
        }
    }
    impl DrawTarget for Counter {
        type Color = TriColor;
        type Error = std::convert::Infallible;

        fn draw_iter<I: IntoIterator<Item = Pixel<TriColor>>>(
            &mut self,
            _: I,
        ) -> Result<(), Self::Error> {
            unreachable!()
        }

        fn fill_contiguous<I: IntoIterator<Item = TriColor>>(
            &mut self,
            _: &Rectangle,
            colors: I,
        ) -> Result<(), Self::Error> {
            self.0 = colors.into_iter().count();
            Ok(())
        }
    }
    for (width, height) in [(3, 2), (0, 2), (3, 0)] {
        let (mut target, area) = (
            Counter(1),
            Rectangle::new(Point::zero(), Size::new(width, height)),
        );
        let Ok(()) = Dither::ordered(&mut target, Inks::BlackWhite)
            .fill_contiguous(&area, [Rgb888::RED; 20]);
        assert_eq!(target.0, (width * height) as usize);
    }
}
