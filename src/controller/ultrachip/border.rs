//! The register that holds both the border's colour and the planes' polarity (CDI).

use crate::config::Border;
use crate::controller::context::Context;
use crate::controller::encoding::Polarity;
use crate::panel::opcode::uc::BORDER_AND_POLARITY;
use crate::panel::{BorderBits, Panel, Refresh, TableLayout, last_data};

// In the two polarity bits (DDX).
const ZERO_IS_BLACK: u8 = 0b01;
const ZERO_IS_RED: u8 = 0b10;

/// The register's first byte, as the panel sets it for all of its inks or for black and white.
fn panels_byte(cx: &Context<'_, impl Panel>, uses_color: bool) -> u8 {
    let spec = cx.spec();
    let register = match &spec.black_white_mode {
        Some(mode)
            if !uses_color
                && cx.config.has_color(cx.panel)
                && cx.waveform(Refresh::Differential).is_none() =>
        {
            last_data(mode.commands, BORDER_AND_POLARITY).unwrap_or(spec.border_and_polarity)
        }
        _ => spec.border_and_polarity,
    };
    register.first().copied().unwrap_or(0)
}

fn polarity_bits(cx: &Context<'_, impl Panel>, uses_color: bool) -> u8 {
    let bits = match cx.chip().border_bits {
        BorderBits::WithFloatBit => panels_byte(cx, uses_color),
        _ => panels_byte(cx, uses_color) >> 4,
    };
    // In black/white mode the red bit would tell the chip to ignore the old image.
    if uses_color {
        bits & (ZERO_IS_BLACK | ZERO_IS_RED)
    } else {
        bits & ZERO_IS_BLACK
    }
}

/// The polarities of the black and the red plane.
pub(super) fn polarities(cx: &Context<'_, impl Panel>, uses_color: bool) -> [Polarity; 2] {
    let bits = polarity_bits(cx, uses_color);
    [ZERO_IS_BLACK, ZERO_IS_RED].map(|zero_is_ink| match bits & zero_is_ink {
        0 => Polarity::OneIsInk,
        _ => Polarity::ZeroIsInk,
    })
}

/// The register's first byte with this border.
pub(super) fn byte(cx: &Context<'_, impl Panel>, refresh: Refresh, border: Border) -> u8 {
    const COPY_NEW_TO_OLD: u8 = 0x08;
    const INTERVAL: u8 = 0x0f;
    const POLARITY_AND_INTERVAL: u8 = 0x1f;
    let uses_color = cx.uses_color(refresh);
    let (byte, polarity) = (panels_byte(cx, uses_color), polarity_bits(cx, uses_color));
    // Two bits pick a waveform, from a list that is reversed where zero is black.
    let pick = match (border, uses_color) {
        (Border::Floating, _) => 0,
        (Border::Red, _) | (Border::White, false) => 1,
        (Border::White, true) | (Border::Black, false) => 2,
        (Border::Black, true) => 3,
    };
    let pick = if polarity & ZERO_IS_BLACK == 0 {
        pick
    } else {
        3 - pick
    };
    match cx.chip().border_bits {
        BorderBits::WithFloatBit => {
            let floats = u8::from(border == Border::Floating);
            floats << 7 | pick << 4 | byte & COPY_NEW_TO_OLD | polarity
        }
        BorderBits::PixelValue => pixel_value(border) << 5 | byte & POLARITY_AND_INTERVAL,
        // With only two LUTs, the second polarity bit is what leaves unchanged pixels alone.
        _ if cx.chip().tables.layout == TableLayout::TwoTables
            && refresh == Refresh::Differential =>
        {
            pick << 6 | (polarity | ZERO_IS_RED) << 4 | byte & INTERVAL
        }
        _ => pick << 6 | polarity << 4 | byte & INTERVAL,
    }
}

fn pixel_value(border: Border) -> u8 {
    match border {
        Border::Black => 0,
        Border::White => 3,
        Border::Red => 4,
        Border::Floating => 7,
    }
}
