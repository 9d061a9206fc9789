//! The public API takes a font only as a constant, so fonts are mutated here.

#[path = "../../../../tests/common/mutation.rs"]
mod mutation;

use std::boxed::Box;
use std::vec::Vec;

use u8g2_fonts::fonts::{u8g2_font_4x6_t_cyrillic, u8g2_font_helvR14_tn, u8g2_font_profont17_mn};

use super::*;
use crate::panel::Gdew0102t4;
use crate::{Frame, TriColor};

#[test]
fn a_mutated_font_draws_or_reports_a_missing_glyph() {
    let fonts = [
        u8g2_font_helvR14_tn::DATA,
        u8g2_font_profont17_mn::DATA,
        u8g2_font_4x6_t_cyrillic::DATA,
    ];
    let mut frame = Frame::new(Gdew0102t4);
    // A font must be static, so each mutation is leaked. Only the first are also decoded.
    let mut decodings = 0..2_000;
    mutation::mutate(&fonts.map(Vec::from), 20_000, 200..19_800, |file| {
        let mut font = U8g2Font::new::<u8g2_font_profont17_mn>();
        font.data = FontData(file.to_vec().leak());
        font.decoded = (decodings.next()).map(|_| &*Box::leak(Box::new(Decoded::of(font.data))));
        let (fg, bg) = (TriColor::Black, TriColor::White);
        let colors = [
            FontColor::WithBackground { fg, bg },
            FontColor::Transparent(fg),
        ];
        let drawn = colors.map(|color| {
            let place = (VerticalPosition::Top, HorizontalAlignment::Center);
            _ = font.write(
                &"\u{416}\u{44f}",
                Point::new(70, 120),
                place,
                color,
                &mut frame,
            );
            font.write(
                &"0123456\n789:-",
                Point::new(30, -4),
                place,
                color,
                &mut frame,
            )
        });
        drawn[1].is_ok()
    });
}
