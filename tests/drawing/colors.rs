//! `TriColor` works with the crates around embedded-graphics, with no adapter.

use embedded_graphics::image::{GetPixel, Image, ImageRaw};
use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::mono_font::{MonoTextStyleBuilder, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::{Gray8, Rgb565, Rgb888, raw::RawU16};
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use embedded_graphics_simulator::{OutputSettings, SimulatorDisplay};
use inkplane::TriColor::{self, Black, Red, White};
use inkplane::{Frame, panel::Gdew0213z16};
use u8g2_fonts::types::{FontColor, VerticalPosition};
use u8g2_fonts::{FontRenderer, fonts};

use crate::model::{self, COLORS, compare};

fn first_three(image: &impl ImageDrawable<Color = TriColor>) -> [TriColor; 3] {
    let mut frame = Frame::new(Gdew0213z16);
    let Ok(()) = frame.clear(Red);
    let Ok(()) = Image::new(image, Point::zero()).draw(&mut frame);
    [0, 1, 2].map(|x| frame.pixel(Point::new(x, 0)).unwrap())
}

#[test]
fn a_bmp_draws_in_ink() {
    let mut file = b"BM".to_vec();
    // The file header, and an info header for 3x1 pixels in one plane of 24 bits.
    for field in [66_u32, 0, 54, 40, 3, 1, 24 << 16 | 1, 0, 12, 0, 0, 0, 0] {
        file.extend(field.to_le_bytes());
    }
    file.extend([250, 250, 250, 9, 9, 9, 20, 20, 230, 0, 0, 0]);
    let bmp = tinybmp::Bmp::<TriColor>::from_slice(&file).unwrap();
    assert_eq!(first_three(&bmp), [White, Black, Red]);
}

#[test]
fn a_raw_image_has_two_bits_a_pixel() {
    let image = ImageRaw::<TriColor>::new(&[0b00_01_10_00], 3);
    assert_eq!(first_three(&image), [White, Black, Red]);
}

#[test]
fn the_simulator_shows_the_three_inks() {
    let mut display = SimulatorDisplay::<TriColor>::new(Size::new(3, 1));
    let Ok(()) = display.fill_contiguous(&display.bounding_box(), COLORS);
    let image = display.to_rgb_output_image(&OutputSettings::default());
    let rgb = image.as_image_buffer();
    assert_eq!(rgb.as_raw()[..], [255, 255, 255, 0, 0, 0, 255, 0, 0]);
}

#[test]
fn mock_display_patterns_name_the_three_inks() {
    let mut display = MockDisplay::<TriColor>::new();
    let Ok(()) = display.draw_iter((0..3).map(|x| Pixel(Point::new(x, 0), COLORS[x as usize])));
    display.assert_pattern(&[".#R"]);
}

#[test]
fn every_rgb_value_becomes_its_nearest_ink_unless_it_is_greyish() {
    for value in 0..1_u32 << 24 {
        let [_, r, g, b] = value.to_be_bytes();
        let distance = |ink: TriColor| {
            let to = Rgb888::from(ink);
            let square = |a: u8, b: u8| u32::from(a.abs_diff(b)).pow(2);
            square(r, to.r()) + square(g, to.g()) + square(b, to.b())
        };
        let ink = TriColor::from(Rgb888::new(r, g, b));
        let greyish = 2 * u32::from(r) < u32::from(g) + u32::from(b) + 96;
        let allowed = if greyish { &COLORS[..2] } else { &COLORS[..] };
        assert!(allowed.contains(&ink), "{value:06x}");
        assert!(
            allowed
                .iter()
                .all(|&other| distance(ink) <= distance(other)),
            "{value:06x}"
        );
    }
}

#[test]
fn other_colour_types_agree_with_rgb888() {
    for raw in 0..=u16::MAX {
        let color = Rgb565::from(RawU16::new(raw));
        assert_eq!(TriColor::from(color), Rgb888::from(color).into());
    }
    for luma in 0..=u8::MAX {
        let grey = Rgb888::new(luma, luma, luma);
        assert_eq!(TriColor::from(Gray8::new(luma)), grey.into());
    }
}

/// The colour iterator of a u8g2 glyph never ends.
#[test]
fn u8g2_text_stays_in_its_glyph_boxes() {
    let font = FontRenderer::new::<fonts::u8g2_font_profont17_mr>();
    compare(6, 4, |rng, frame, model| {
        let at = model::point(rng, frame.size());
        let (fg, bg) = (model::color(rng), model::color(rng));
        let color = [
            FontColor::Transparent(fg),
            FontColor::WithBackground { fg, bg },
        ][rng.usize(..2)];
        font.render("Jig 4.99", at, VerticalPosition::Top, color, frame)
            .unwrap();
        font.render("Jig 4.99", at, VerticalPosition::Top, color, model)
            .unwrap();
        format!("u8g2 at {at}")
    });
}

/// The colour iterator of a monospace glyph has a row too many.
#[test]
fn text_with_a_background_draws_no_surplus_row() {
    let style = MonoTextStyleBuilder::new()
        .font(&FONT_6X10)
        .text_color(Black)
        .background_color(Red)
        .build();
    compare(7, 4, |rng, frame, model| {
        let text = Text::new("Jig 4.99", model::point(rng, frame.size()), style);
        assert_eq!(text.draw(frame), text.draw(model));
        format!("text at {}", text.position)
    });
}
