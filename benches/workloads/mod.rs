//! What is drawn, for the desktop and the Cortex-M0 alike: on 400x300 in three colours.

pub mod input;
pub mod targets;

use core::hint::black_box;

use embedded_graphics::image::Image;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Baseline, Text};
use inkplane::U8g2Font;
use u8g2_fonts::types::{FontColor, VerticalPosition};
use u8g2_fonts::{FontRenderer, fonts};

use input::Input;
use targets::Target;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Workload {
    Clear,
    Fill,
    Circle,
    Pixels,
    Lines,
    Text,
    TextBg,
    U8g2,
    U8g2Bg,
    Bmp1,
    Bmp4,
    Bmp24,
    /// `Text`, for which inkplane uses `draw_text`.
    FastText,
    /// The same in calls of eleven characters.
    FastWords,
    /// `Bmp4`, for which inkplane has the same picture packed.
    Packed,
    /// `U8g2`, for which inkplane uses `U8g2Font`.
    FastU8g2,
    /// The same, decoded beforehand.
    FastDecoded,
    /// Ten digits of 78 pixels, by `U8g2Font`.
    FastDigits,
}

pub const ALL: [(&str, Workload); 18] = [
    ("clear", Workload::Clear),
    ("fill", Workload::Fill),
    ("circle", Workload::Circle),
    ("pixels", Workload::Pixels),
    ("lines", Workload::Lines),
    ("text", Workload::Text),
    ("text_bg", Workload::TextBg),
    ("u8g2", Workload::U8g2),
    ("u8g2_bg", Workload::U8g2Bg),
    ("bmp1", Workload::Bmp1),
    ("bmp4", Workload::Bmp4),
    ("bmp24", Workload::Bmp24),
    ("fast_text", Workload::FastText),
    ("fast_words", Workload::FastWords),
    ("packed", Workload::Packed),
    ("fast_u8g2", Workload::FastU8g2),
    ("fast_decoded", Workload::FastDecoded),
    ("fast_digits", Workload::FastDigits),
];

/// Draws once. Colours, places and the rotation are hidden from the optimiser. Each workload is a
/// function of its own, so that none is compiled worse for another's sake.
pub fn draw<T: Target>(workload: Workload, target: &mut T, input: &Input<T::Color>) {
    let run: fn(&mut T, &Input<T::Color>) = match workload {
        Workload::Clear => |target, _| target.clear(black_box(T::WHITE)).unwrap(),
        Workload::Fill => |target, _| {
            let area = black_box(Rectangle::new(Point::new(13, 21), Size::new(200, 100)));
            target.fill_solid(&area, black_box(T::BLACK)).unwrap();
        },
        Workload::Circle => |target, _| {
            let circle = Circle::new(Point::new(13, 21), 200);
            let styled = circle.into_styled(PrimitiveStyle::with_fill(T::RED));
            black_box(styled).draw(target).unwrap();
        },
        Workload::Pixels => |target, input| target.draw_iter(input.pixels.iter().copied()).unwrap(),
        Workload::Lines => |target, input| {
            let style = black_box(PrimitiveStyle::with_stroke(T::BLACK, 1));
            for line in &input.lines {
                line.into_styled(style).draw(target).unwrap();
            }
        },
        Workload::Text => |target, input| plain_text(target, input, None),
        Workload::TextBg => |target, input| plain_text(target, input, Some(T::WHITE)),
        Workload::U8g2 => |target, input| {
            let font = FontRenderer::new::<fonts::u8g2_font_helvR14_tr>();
            u8g2(target, input, &font, FontColor::Transparent(T::BLACK));
        },
        Workload::U8g2Bg => |target, input| {
            let font = FontRenderer::new::<fonts::u8g2_font_profont17_mr>();
            let (fg, bg) = (T::BLACK, T::WHITE);
            u8g2(target, input, &font, FontColor::WithBackground { fg, bg });
        },
        Workload::Bmp1 => |target, input| target.bmp(&input.bmp1),
        Workload::Bmp4 => |target, input| target.bmp(&input.bmp4),
        Workload::Bmp24 => |target, input| target.bmp(&input.bmp24),
        Workload::FastText => |target, input| {
            target.fast_text(&text(&input.page, Point::zero(), T::BLACK, None));
        },
        Workload::FastWords => |target, input| {
            for (row, line) in input.page.lines().enumerate() {
                for column in (0..line.len()).step_by(11) {
                    let at = Point::new(6 * column as i32, 10 * row as i32);
                    let word: &str = &line[column..line.len().min(column + 11)];
                    target.fast_text(&text(word, at, T::BLACK, None));
                }
            }
        },
        Workload::Packed => |target, input| target.fast_picture(input),
        Workload::FastU8g2 => |target, input| {
            fast_u8g2(
                target,
                input,
                &U8g2Font::new::<fonts::u8g2_font_helvR14_tr>(),
            );
        },
        Workload::FastDecoded => |target, input| {
            fast_u8g2(
                target,
                input,
                &U8g2Font::decoded::<fonts::u8g2_font_helvR14_tr>(),
            );
        },
        Workload::FastDigits => |target, _| {
            let font = U8g2Font::new::<fonts::u8g2_font_logisoso78_tn>();
            target.fast_u8g2(&font, black_box("01234\n56789"), Point::new(2, 10));
        },
    };
    black_box(run)(black_box(target), black_box(input));
}

/// Fills the target with a colour that shows whatever `workload` draws.
pub fn prepare<T: Target>(workload: Workload, target: &mut T) {
    let under: T::Color = if workload == Workload::Circle {
        T::WHITE
    } else {
        T::RED
    };
    let Ok(()) = target.clear(under);
}

fn text<C: PixelColor>(
    words: &str,
    top_left: Point,
    color: C,
    background: Option<C>,
) -> Text<'_, MonoTextStyle<'static, C>> {
    let mut style = MonoTextStyle::new(&FONT_6X10, color);
    style.background_color = background;
    black_box(Text::with_baseline(words, top_left, style, Baseline::Top))
}

fn plain_text<T: Target>(target: &mut T, input: &Input<T::Color>, background: Option<T::Color>) {
    let page = text(&input.page, Point::zero(), T::BLACK, background);
    page.draw(target).unwrap();
}

/// 480 glyphs, in 16 lines that fit in either rotation.
fn u8g2<T: Target>(
    target: &mut T,
    input: &Input<T::Color>,
    font: &FontRenderer,
    color: FontColor<T::Color>,
) {
    for (row, line) in input.page.lines().take(16).enumerate() {
        let at = Point::new(2, 18 * row as i32);
        let drawn = font.render(
            &line[..30],
            at,
            VerticalPosition::Top,
            black_box(color),
            target,
        );
        assert!(drawn.is_ok());
    }
}

fn fast_u8g2<T: Target>(target: &mut T, input: &Input<T::Color>, font: &U8g2Font) {
    for (row, line) in input.page.lines().take(16).enumerate() {
        target.fast_u8g2(black_box(font), &line[..30], Point::new(2, 18 * row as i32));
    }
}

fn image<D: DrawTarget, I: ImageDrawable<Color = D::Color>>(target: &mut D, image: &I) {
    assert!(
        Image::new(image, black_box(Point::zero()))
            .draw(target)
            .is_ok()
    );
}
