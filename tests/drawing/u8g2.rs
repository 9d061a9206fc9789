//! `U8g2Font` draws what u8g2-fonts draws.

use embedded_graphics::prelude::*;
use fastrand::Rng;
use inkplane::emulator::Emulator;
use inkplane::{Bands, Display, Ink, Surface, TextTarget, U8g2Font, preview};
use u8g2_fonts::types::{FontColor, HorizontalAlignment, VerticalPosition};
use u8g2_fonts::{Font, FontRenderer, fonts::*};

use crate::model::{self, Model, Sheet, Within, compare};

static FONTS: [U8g2Font; 12] = [
    U8g2Font::new::<u8g2_font_helvR14_tf>(),
    U8g2Font::new::<u8g2_font_profont17_mr>(),
    U8g2Font::new::<u8g2_font_logisoso78_tn>(),
    U8g2Font::new::<u8g2_font_u8glib_4_tf>(),
    U8g2Font::new::<u8g2_font_ncenB24_te>(),
    U8g2Font::new::<u8g2_font_unifont_t_cyrillic>(),
    U8g2Font::new::<u8g2_font_wqy12_t_gb2312>(),
    U8g2Font::new::<u8g2_font_lubBI18_tf>(),
    U8g2Font::decoded::<u8g2_font_helvR14_tf>(),
    U8g2Font::decoded::<u8g2_font_profont17_mr>(),
    // Not all of these fit.
    U8g2Font::decoded::<u8g2_font_profont29_mr>(),
    U8g2Font::decoded::<u8g2_font_lubBI18_tf>(),
];

struct Words {
    font: U8g2Font,
    text: String,
    at: Point,
    vertical: VerticalPosition,
    horizontal: Option<HorizontalAlignment>,
    color: FontColor<Ink>,
}

/// Gives what the call returned, as text.
macro_rules! render {
    ($renderer:ty, $words:expr, $target:expr) => {{
        let Words {
            font,
            text,
            at,
            vertical,
            horizontal,
            color,
        } = $words;
        match *horizontal {
            None => format!(
                "{:?}",
                <$renderer>::render(font, &**text, *at, *vertical, *color, $target)
            ),
            Some(side) => format!(
                "{:?}",
                <$renderer>::render_aligned(font, &**text, *at, *vertical, side, *color, $target)
            ),
        }
    }};
}

impl Words {
    fn random(rng: &mut Rng, size: Size) -> Self {
        use {HorizontalAlignment as H, VerticalPosition::*};
        let characters: Vec<char> = "\n  0148:.jgAW_~£ÿŁЖя中文\u{ffff}\u{20041}"
            .chars()
            .collect();
        let mut font = FONTS[rng.usize(..FONTS.len())]
            .clone()
            .with_ignore_unknown_chars(rng.u8(..8) > 0);
        if rng.bool() {
            font = font.with_line_height(rng.u32(..40));
        }
        let (fg, bg) = (model::ink(rng), model::ink(rng));
        Self {
            font,
            text: (0..rng.usize(..14))
                .map(|_| characters[rng.usize(..characters.len())])
                .collect(),
            at: model::point(rng, size),
            vertical: [Baseline, Top, Center, Bottom][rng.usize(..4)],
            horizontal: [H::Left, H::Center, H::Right].get(rng.usize(..4)).copied(),
            color: if rng.u8(..4) == 0 {
                FontColor::WithBackground { fg, bg }
            } else {
                FontColor::Transparent(fg)
            },
        }
    }

    fn quickly(&self, target: &mut impl TextTarget<Color = Ink>) -> String {
        render!(U8g2Font, self, target)
    }

    fn plainly(
        &self,
        target: &mut impl DrawTarget<Color = Ink, Error = std::convert::Infallible>,
    ) -> String {
        render!(FontRenderer, self, target)
    }
}

#[test]
fn text_and_its_measures_equal_the_ordinary_way_also_in_a_region() {
    compare(50, 24, |rng, frame, model| {
        let area = if rng.bool() {
            model::area(rng, frame.size())
        } else {
            frame.bounding_box()
        };
        let words = Words::random(rng, area.size);
        assert_eq!(
            words.quickly(&mut frame.region(area).all_inks()),
            words.plainly(&mut Within(&mut model.in_inks(), area)),
            "{:?}",
            words.text
        );
        format!("{:?} at {} in {area:?}", words.text, words.at)
    });
}

#[test]
fn text_in_bands_equals_the_ordinary_way() {
    let mut rng = Rng::with_seed(51);
    for (spec, (rotation, mirror)) in model::SPECS[..7].iter().cycle().zip(model::orientations()) {
        let (emulator, mut model) = (Emulator::new(*spec), Model::new(spec));
        let mut band = vec![0; spec.band_len(rng.usize(1..40))];
        let mut display =
            Display::banded(*spec, preview::bus(&emulator), Bands::new(&mut band)).unwrap();
        display.set_rotation(rotation);
        display.set_mirror(mirror);
        (model.rotation, model.mirror) = (rotation, mirror);
        let scene: Vec<_> = (0..8)
            .map(|_| Words::random(&mut rng, display.size()))
            .collect();
        scene
            .iter()
            .for_each(|words| _ = words.plainly(&mut model.in_inks()));
        let flushed = display.flush_scene(|band| {
            scene
                .iter()
                .for_each(|words| _ = words.quickly(&mut band.all_inks()));
            Ok(())
        });
        flushed.unwrap();
        model.assert_on(&emulator);
    }
}

#[test]
fn the_last_glyph_of_each_list_is_whole() {
    let last = [(0, 'ÿ'), (1, '~'), (2, ':'), (4, 'ſ'), (5, 'ԯ')];
    let (mut frame, mut model) = (model::frame(model::SPECS[0]), Model::new(model::SPECS[0]));
    for (font, character) in last {
        let words = Words {
            font: FONTS[font].clone(),
            text: character.into(),
            at: Point::new(9, 90),
            vertical: VerticalPosition::Baseline,
            horizontal: None,
            color: FontColor::Transparent(Ink::Black),
        };
        assert_eq!(
            words.quickly(&mut frame.all_inks()),
            words.plainly(&mut model.in_inks())
        );
        model.assert_equals(&mut frame, &words.text);
    }
}

/// u8g2-fonts itself overflows or panics here.
#[test]
fn the_ends_of_i32_and_a_damaged_font_draw_nothing_outside_and_do_not_panic() {
    struct Damaged<const SEED: u8>;
    impl<const SEED: u8> Font for Damaged<SEED> {
        const DATA: &'static [u8] = &{
            let mut bytes = *u8g2_font_helvR14_tf::DATA.first_chunk::<900>().unwrap();
            let mut at = 2 + SEED as usize;
            while at < bytes.len() {
                bytes[at] ^= at as u8 | 1;
                at += 11 + SEED as usize;
            }
            bytes
        };
    }
    let damaged = [
        U8g2Font::new::<Damaged<0>>(),
        U8g2Font::new::<Damaged<4>>(),
        U8g2Font::decoded::<Damaged<40>>(),
    ];
    compare(52, 2, |rng, frame, _| {
        let mut words = Words::random(rng, frame.size());
        let far = [i32::MIN, i32::MAX][rng.usize(..2)];
        words.at = Point::from([(far, 20), (20, far)][rng.usize(..2)]);
        words.quickly(&mut frame.all_inks());
        words.font = damaged[rng.usize(..3)]
            .clone()
            .with_ignore_unknown_chars(true);
        words.at = Point::new(9, 30);
        words.quickly(&mut model::frame(frame.spec()).all_inks());
        words.text
    });
}
