//! `Surface` draws what embedded-graphics draws.

use embedded_graphics::image::{GetPixel, Image, ImageRaw};
use embedded_graphics::mono_font::{
    DecorationDimensions, MonoFont, MonoTextStyle, ascii, iso_8859_5, jis_x0201,
};
use embedded_graphics::prelude::*;
use embedded_graphics::text::{
    Alignment, Baseline, DecorationColor, LineHeight, Text, TextStyleBuilder,
};
use fastrand::Rng;
use inkplane::picture::Packed;
use inkplane::{Surface, TriColor};

use crate::model::{self, compare};

pub const FONTS: [&MonoFont; 6] = [
    &ascii::FONT_4X6,
    &ascii::FONT_6X10,
    &ascii::FONT_9X18_BOLD,
    &iso_8859_5::FONT_7X13,
    &iso_8859_5::FONT_10X20,
    &jis_x0201::FONT_8X13,
];

/// Some of the characters lie a power of two apart, where a cache could confuse them.
pub fn words(rng: &mut Rng) -> String {
    let characters: Vec<char> = "\n\n\r  !0AÁсｱW_gjЖ~\u{7f}\0\u{20041}\u{10ffff}"
        .chars()
        .collect();
    (0..rng.usize(..40))
        .map(|_| characters[rng.usize(..characters.len())])
        .collect()
}

pub fn text<'a>(
    rng: &mut Rng,
    words: &'a str,
    font: &'a MonoFont<'a>,
    at: Point,
) -> Text<'a, MonoTextStyle<'a, TriColor>> {
    text_in(rng, words, font, at, model::color)
}

pub fn text_in<'a, C: PixelColor>(
    rng: &mut Rng,
    words: &'a str,
    font: &'a MonoFont<'a>,
    at: Point,
    color: fn(&mut Rng) -> C,
) -> Text<'a, MonoTextStyle<'a, C>> {
    let mut style = MonoTextStyle::new(font, color(rng));
    style.text_color = (rng.u8(..4) > 0).then(|| color(rng));
    style.background_color = rng.bool().then(|| color(rng));
    [style.underline_color, style.strikethrough_color] = [(); 2].map(|()| match rng.u8(..5) {
        0 => DecorationColor::TextColor,
        1 => DecorationColor::Custom(color(rng)),
        _ => DecorationColor::None,
    });
    use {Alignment::*, Baseline::*, LineHeight::*};
    let layout = TextStyleBuilder::new()
        .alignment([Left, Center, Right][rng.usize(..3)])
        .baseline([Top, Middle, Bottom, Alphabetic][rng.usize(..4)])
        .line_height(
            [Percent(100), Percent(rng.u32(..200)), Pixels(rng.u32(..30))][rng.usize(..3)],
        );
    Text::with_text_style(words, at, style, layout.build())
}

/// A file of noise, with ink in its padding and in both planes at once.
pub fn packed_file(rng: &mut Rng) -> Vec<u8> {
    let size = model::area(rng, Size::zero()).size;
    let planes = rng.u8(1..=2);
    let mut file = b"INKP\x01".to_vec();
    file.push(planes);
    file.extend(
        [size.width, size.height]
            .iter()
            .flat_map(|&n| (n as u16).to_le_bytes()),
    );
    file.extend((0..size.width.div_ceil(8) * size.height * u32::from(planes)).map(|_| rng.u8(..)));
    file
}

#[test]
fn text_in_the_built_in_fonts_equals_the_ordinary_way() {
    compare(10, 40, |rng, frame, model| {
        let (words, at) = (words(rng), model::point(rng, frame.size()));
        let font = FONTS[rng.usize(..FONTS.len())];
        let text = text(rng, &words, font, at);
        assert_eq!(Ok(frame.draw_text(&text)), text.draw(model));
        format!("{words:?} at {at}")
    });
}

#[test]
fn short_ascii_text_equals_the_ordinary_way_also_in_a_region() {
    compare(16, 16, |rng, frame, model| {
        let words: String = (0..rng.usize(..34))
            .map(|_| char::from(rng.u8(9..128)))
            .collect();
        let area = if rng.bool() {
            model::area(rng, frame.size())
        } else {
            frame.bounding_box()
        };
        let (at, font) = (model::point(rng, area.size), FONTS[rng.usize(..3)]);
        let text = text(rng, &words, font, at);
        assert_eq!(
            Ok(frame.region(area).draw_text(&text)),
            text.draw(&mut model::Within(model, area))
        );
        format!("{words:?} at {at} in {area:?}")
    });
}

/// Glyphs may be empty, wider than a word, spaced out, or missing from the image.
#[test]
fn text_in_any_font_equals_the_ordinary_way() {
    compare(11, 60, |rng, frame, model| {
        let bitmap: Vec<u8> = (0..rng.usize(..1500)).map(|_| rng.u8(..)).collect();
        let (most, glyphs) = ([4, 14, 70][rng.usize(..3)], rng.usize(1..12));
        let font = MonoFont {
            image: ImageRaw::new(&bitmap, rng.u32(..150)),
            character_size: Size::new(rng.u32(..most), rng.u32(..most)),
            character_spacing: [0, 1, 3, 40][rng.usize(..4)],
            baseline: rng.u32(..most),
            strikethrough: DecorationDimensions::new(rng.u32(..most), rng.u32(..3)),
            underline: DecorationDimensions::new(rng.u32(..most), rng.u32(..3)),
            glyph_mapping: &move |character: char| character as usize % glyphs,
        };
        let (words, at) = (words(rng), model::point(rng, frame.size()));
        let text = text(rng, &words, &font, at);
        assert_eq!(Ok(frame.draw_text(&text)), text.draw(model));
        format!("{words:?} at {at} in {}", font.character_size)
    });
}

/// More glyphs than a call can keep, each of them twice.
#[test]
fn a_whole_character_set_equals_the_ordinary_way() {
    let mut words = String::new();
    for (count, character) in (' '..='~').chain('А'..='я').enumerate() {
        words.push(character);
        if count % 12 == 11 {
            words.push('\n');
        }
    }
    let words = words.repeat(2);
    compare(15, 3, |rng, frame, model| {
        let mut text = text(rng, &words, FONTS[4], Point::new(20, 9));
        text.text_style.line_height = LineHeight::Pixels(rng.u32(3..9));
        assert_eq!(Ok(frame.draw_text(&text)), text.draw(model));
        "the character set".into()
    });
}

#[test]
fn the_last_byte_of_a_font_is_drawn() {
    let font = MonoFont {
        image: ImageRaw::new(&[0b0000_0101], 8),
        character_size: Size::new(4, 1),
        glyph_mapping: &|_| 1,
        ..ascii::FONT_4X6
    };
    let mut frame = model::frame(model::SPECS[0]);
    let style = MonoTextStyle::new(&font, TriColor::Red);
    frame.draw_text(&Text::with_baseline(
        "x",
        Point::zero(),
        style,
        Baseline::Top,
    ));
    let row = [0, 1, 2, 3].map(|x| frame.pixel(Point::new(x, 0)) == Some(TriColor::Red));
    assert_eq!(row, [false, true, false, true]);
}

#[test]
fn a_packed_picture_equals_the_ordinary_way() {
    compare(12, 50, |rng, frame, model| {
        let (file, at) = (packed_file(rng), model::point(rng, frame.size()));
        let picture = Packed::new(&file).unwrap();
        frame.draw_packed(&picture, at);
        let Ok(()) = Image::new(&picture, at).draw(model);
        format!("{} at {at}", picture.size())
    });
}

/// embedded-graphics itself overflows here.
#[test]
fn text_and_pictures_at_the_ends_of_i32_draw_nothing() {
    compare(13, 6, |rng, frame, _| {
        let far = [i32::MIN, i32::MIN + 3, i32::MAX - 3, i32::MAX][rng.usize(..4)];
        let at = Point::from([(far, 20), (20, far), (far, far)][rng.usize(..3)]);
        let (words, file) = (words(rng), packed_file(rng));
        frame.draw_text(&text(rng, &words, FONTS[4], at));
        frame.draw_packed(&Packed::new(&file).unwrap(), at);
        format!("at {at}")
    });
}

#[test]
fn a_font_with_huge_measures_is_clipped() {
    let font = MonoFont {
        character_size: Size::new(u32::MAX, u32::MAX),
        character_spacing: u32::MAX,
        baseline: u32::MAX,
        underline: DecorationDimensions::new(u32::MAX, u32::MAX),
        ..ascii::FONT_6X10
    };
    compare(14, 2, |rng, frame, _| {
        // No glyph fits the image, and the gaps and the decorations start beyond the panel.
        let mut style = MonoTextStyle::new(&font, TriColor::Black);
        style.background_color = Some(TriColor::Red);
        style.underline_color = DecorationColor::TextColor;
        let at = Point::new(rng.i32(..9), rng.i32(-9..9));
        let end = frame.draw_text(&Text::with_baseline("a\nb", at, style, Baseline::Top));
        assert!(end.x >= at.x);
        format!("at {at}")
    });
}
