//! The views for more inks, and the colour type in its ecosystem.

use embedded_graphics::image::{GetPixel, Image, ImageRaw};
use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::pixelcolor::{Gray2, Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics_simulator::SimulatorDisplay;
use fastrand::Rng;
use inkplane::picture::Packed;
use inkplane::{Ink, Inks, Surface, TriColor};
use u8g2_fonts::types::{FontColor, VerticalPosition};
use u8g2_fonts::{FontRenderer, fonts};

use crate::model::{self, INKS, Sheet, compare};
use crate::surface::{self, FONTS};

#[test]
fn each_way_of_drawing_in_inks_equals_drawing_each_pixel() {
    fn draw(seed: u64, sheet: &mut impl Sheet) {
        let (rng, target) = (&mut Rng::with_seed(seed), &mut sheet.in_inks());
        let size = target.bounding_box().size;
        let area = model::area(rng, size);
        let count = rng.usize(..=2 * (area.size.width * area.size.height) as usize);
        let Ok(()) = match rng.u8(..12) {
            0 => target.clear(model::ink(rng)),
            1..5 => target.fill_solid(&area, model::ink(rng)),
            5..10 => target.fill_contiguous(&area, (0..count).map(|_| model::ink(rng))),
            _ => {
                target.draw_iter((0..200).map(|_| Pixel(model::point(rng, size), model::ink(rng))))
            }
        };
    }
    compare(30, 30, |rng, frame, model| {
        let seed = rng.u64(..);
        draw(seed, frame);
        draw(seed, model);
        format!("seed {seed}")
    });
}

#[test]
fn greys_draw_as_their_inks() {
    compare(31, 8, |rng, frame, model| {
        let (area, seed) = (model::area(rng, frame.size()), rng.u64(..));
        let levels = || {
            let mut rng = Rng::with_seed(seed);
            std::iter::repeat_with(move || rng.u8(..4))
        };
        let inks = [Ink::Black, Ink::DarkGray, Ink::LightGray, Ink::White];
        let Ok(()) = frame
            .grays()
            .fill_contiguous(&area, levels().map(Gray2::new));
        let Ok(()) = (model.in_inks()).fill_contiguous(&area, levels().map(|it| inks[it as usize]));
        format!("{area:?}")
    });
}

#[test]
fn text_in_inks_equals_the_ordinary_way() {
    compare(32, 10, |rng, frame, model| {
        let (words, at) = (surface::words(rng), model::point(rng, frame.size()));
        let font = FONTS[rng.usize(..FONTS.len())];
        let text = surface::text_in(rng, &words, font, at, model::ink);
        assert_eq!(
            Ok(frame.all_inks().draw_text(&text)),
            text.draw(&mut model.in_inks())
        );
        format!("{words:?} at {at}")
    });
}

/// The files are noise, with ink in their padding and codes that no encoder writes.
#[test]
fn a_packed_picture_of_any_inks_equals_the_ordinary_way_on_any_glass() {
    compare(33, 24, |rng, frame, model| {
        let Size { width, height } = model::area(rng, Size::zero()).size;
        let (inks, planes) = [(b'G', 2), (b'4', 2), (b'6', 4), (b'7', 4)][rng.usize(..4)];
        let mut file = [b"INKP\x02", &[inks][..]].concat();
        file.extend(
            [width, height]
                .iter()
                .flat_map(|&n| (n as u16).to_le_bytes()),
        );
        file.extend((0..width.div_ceil(8) * height * planes).map(|_| rng.u8(..)));
        let (picture, at) = (Packed::new(&file).unwrap(), model::point(rng, frame.size()));
        frame.draw_packed(&picture, at);
        let Ok(()) = Image::new(&picture.all_inks(), at).draw(&mut model.in_inks());
        for point in picture.bounding_box().points() {
            assert_eq!(
                picture.pixel(point),
                picture.all_inks().pixel(point).map(TriColor::from)
            );
        }
        format!("{} in {} at {at}", picture.size(), picture.inks())
    });
}

#[test]
fn the_stand_ins_are_the_manuals() {
    for (inks, expected) in [
        (Inks::BlackWhite, ".#######."),
        (Inks::BlackWhiteRed, ".#RR##R#."),
        (Inks::BlackWhiteYellow, ".#YY##Y#."),
        (Inks::FourGrays, ".##LDDLDL"),
        (Inks::FourColors, ".#RY##R#."),
        (Inks::SixColors, ".#RYGBR#."),
        (Inks::SevenColors, ".#RYGBO#."),
    ] {
        let mut row = MockDisplay::new();
        let Ok(()) = row.draw_iter(
            (0..)
                .zip(INKS)
                .map(|(x, ink)| Pixel(Point::new(x, 0), inks.stand_in(ink))),
        );
        row.assert_pattern(&[expected]);
        assert!(
            INKS.iter()
                .all(|&ink| inks.list().contains(&inks.stand_in(ink)))
        );
    }
}

#[test]
fn every_ink_comes_back_from_its_pure_colour_and_no_colour_panics() {
    for ink in INKS {
        assert_eq!(Ink::from(Rgb888::from(ink)), ink);
        assert_eq!(Ink::from(Rgb565::from(ink)), ink);
    }
    for (color, ink) in [
        (Rgb888::CSS_CRIMSON, Ink::Red),
        (Rgb888::CSS_GOLD, Ink::Yellow),
        (Rgb888::CSS_FOREST_GREEN, Ink::Green),
        (Rgb888::CSS_NAVY, Ink::Blue),
        (Rgb888::CSS_DODGER_BLUE, Ink::Blue),
        (Rgb888::CSS_DARK_ORANGE, Ink::Orange),
        (Rgb888::CSS_IVORY, Ink::White),
        (Rgb888::CSS_DIM_GRAY, Ink::DarkGray),
    ] {
        assert_eq!(Ink::from(color), ink, "{color:?}");
    }
    let steps = || (0..=255).step_by(5);
    let all =
        steps().flat_map(|r| steps().flat_map(move |g| steps().map(move |b| Rgb888::new(r, g, b))));
    assert_eq!(
        all.map(Ink::from)
            .collect::<std::collections::BTreeSet<_>>(),
        INKS.into()
    );
}

#[test]
fn the_type_fits_raw_images_tinybmp_u8g2_and_the_simulator() {
    let mut window = SimulatorDisplay::<Ink>::new(Size::new(40, 40));
    let logo = tinybmp::Bmp::<Ink>::from_slice(include_bytes!("../../assets/logo-28.bmp")).unwrap();
    let Ok(()) = Image::new(&logo, Point::zero()).draw(&mut window);
    let Ok(()) = Image::new(&ImageRaw::<Ink>::new(&[0x35], 2), Point::new(30, 0)).draw(&mut window);
    let (font, green) = (
        FontRenderer::new::<fonts::u8g2_font_6x10_tr>(),
        FontColor::Transparent(Ink::Green),
    );
    font.render(
        "Go",
        Point::new(0, 38),
        VerticalPosition::Baseline,
        green,
        &mut window,
    )
    .unwrap();
    let has = |ink| {
        window
            .bounding_box()
            .points()
            .any(|at| window.get_pixel(at) == ink)
    };
    assert!(
        [Ink::Red, Ink::Yellow, Ink::Blue, Ink::Green]
            .into_iter()
            .all(has)
    );
}
