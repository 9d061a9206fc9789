//! Greys without a flash, on the SSD1677.
//!
//! A page is first shown with its greys as black, and a short pass then lightens them. The next
//! partial refresh takes them for black, so it would leave them grey where the new page is black.
//! So another short pass comes before it, which makes them black again.
//!
//! A pixel follows the LUT's row 2 x (its bit in RAM 2) + (its bit in RAM 1).

use super::{ANALOG_ON, CLOCK_ON, DISPLAY, MODE_2, POWERED_DISPLAY};
use crate::controller::context::{Context, PageStep};
use crate::controller::encoding::Polarity::{OneIsInk, ZeroIsInk};
use crate::controller::encoding::{Encoding, Shades};
use crate::controller::script::{BusyWith, Expect, Script, Step};
use crate::error::Stage;
use crate::panel::opcode::ssd::*;
use crate::panel::{Command, Panel};

/// Row 2 makes light grey of black, and row 3 dark grey. Row 1 is not used. The figures are those
/// of Adafruit_EPD and FreeInk, both under MIT.
const LIGHTEN: [u8; 105] = lut([b"+++.+++.+...", b"------..---.", b"--.-.-.-.-.."]);

/// Row 1 makes black of grey. Its figures are those of FreeInk's revert LUT, under MIT. That
/// LUT's other rows are left out, since here they hold the white pixels.
const DARKEN: [u8; 105] = lut([b"+++.+++.+++.+++.+++.+++.", b"", b""]);

const VOLTAGES: &[Command] = &[
    Command::new(GATE_VOLTAGE, &[0x17]),
    Command::new(SOURCE_VOLTAGES, &[0x41, 0xa8, 0x32]),
    Command::new(VCOM, &[0x30]),
];

/// A LUT from rows 1 to 3, with one sign for each frame at about 200 Hz: `+` drives towards black,
/// `-` towards white, and `.` is 0 V. Row 0 and VCOM stay at 0 V throughout.
const fn lut(rows: [&[u8]; 3]) -> [u8; 105] {
    const GROUPS: usize = 10;
    const TIMES: usize = 5 * GROUPS;
    const RATES: usize = TIMES + 5 * GROUPS;
    let (mut lut, mut row) = ([0; 105], 0);
    while row < rows.len() {
        let mut frame = 0;
        while frame < rows[row].len() {
            let (group, phase) = (frame / 4, frame % 4);
            let level: u8 = match rows[row][frame] {
                b'+' => 1,
                b'-' => 2,
                _ => 0,
            };
            lut[(row + 1) * GROUPS + group] |= level << (6 - 2 * phase);
            lut[TIMES + 5 * group + phase] = 1;
            frame += 1;
        }
        row += 1;
    }
    let mut index = RATES;
    while index < lut.len() {
        lut[index] = 0x8f;
        index += 1;
    }
    lut
}

/// Each RAM's command and content.
pub(super) fn planes(cx: &Context<'_, impl Panel>, step: PageStep) -> &'static [(u8, Encoding)] {
    const WHITE: Encoding = Encoding::shades(Shades::BlackAndGrays, ZeroIsInk);
    const NOT_WHITE: Encoding = Encoding::shades(Shades::BlackAndGrays, OneIsInk);
    const NOT_BLACK: Encoding = Encoding::shades(Shades::Black, ZeroIsInk);
    const DARK_GRAY: Encoding = Encoding::shades(Shades::DarkGray, OneIsInk);
    const GRAY: Encoding = Encoding::shades(Shades::Grays, OneIsInk);
    match step {
        PageStep::Partial => &[(RAM_1, WHITE)],
        PageStep::Full if cx.gray_bits().is_lightness => &[(RAM_1, WHITE), (RAM_2, WHITE)],
        PageStep::Full => &[(RAM_1, NOT_WHITE), (RAM_2, NOT_WHITE)],
        PageStep::Masks => &[(RAM_1, DARK_GRAY), (RAM_2, GRAY)],
        PageStep::Old => &[(RAM_1, NOT_BLACK), (RAM_2, WHITE)],
    }
}

/// Leaves the high voltages on. It runs in display mode 1, which never swaps or copies the RAMs,
/// because the partial refresh still needs the old image.
pub(in crate::controller) fn darken(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    pass(cx, &DARKEN, CLOCK_ON | ANALOG_ON | DISPLAY, script);
}

/// Also powers off.
pub(in crate::controller) fn lighten(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    pass(cx, &LIGHTEN, POWERED_DISPLAY | MODE_2, script);
}

fn pass(cx: &Context<'_, impl Panel>, lut: &[u8], stages: u8, script: &mut Script<'_>) {
    let Some(commands) = cx.spec().gray_pass else {
        return;
    };
    script.stage(Stage::Refresh);
    script.send(TABLE, lut);
    script.commands(VOLTAGES);
    script.commands(commands);
    script.set(SEQUENCE, stages);
    script.push(Step::InkMoves);
    script.command(ACTIVATE);
    for expect in [Expect::MustStart, Expect::MustLast, Expect::MustEnd] {
        script.busy(expect, BusyWith::GrayPass);
    }
}
