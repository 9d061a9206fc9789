//! Addressing and writing a Solomon controller's RAMs.

use super::gray_pass;
use crate::controller::context::{Context, WriteTarget};
use crate::controller::encoding::{Encoding, Plane, Polarity};
use crate::controller::script::Script;
use crate::frame::Window;
use crate::panel::opcode::ssd::*;
use crate::panel::{Halves, Panel, Width};

// The counters count up, in the entry mode.
const X_RISES: u8 = 0x01;
const Y_RISES: u8 = 0x02;

/// A window in one controller's RAM.
struct ChipWindow<'a> {
    pixels: &'a Window,
    /// The RAM's byte columns for the window's first and last.
    columns: [u16; 2],
    /// Added to each command.
    chip: u8,
}

pub(super) fn set_entry_mode(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    if cx.spec().halves == Some(Halves::Cascade) {
        script.set(ENTRY_MODE, Y_RISES);
        script.set(SECOND_CHIP + ENTRY_MODE, X_RISES | Y_RISES);
    } else if cx.spec().gates_bottom_up {
        script.set(ENTRY_MODE, X_RISES);
    } else {
        script.set(ENTRY_MODE, X_RISES | Y_RISES);
    }
}

/// Gives both controllers of a cascade their whole window again. Drivers that run on real panels
/// do that before a refresh.
pub(super) fn open_cascade(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    if cx.spec().halves != Some(Halves::Cascade) {
        return;
    }
    let last_column = (cx.geometry().stride().div_ceil(2) - 1) as u8;
    let [y0, y1] = (cx.geometry().height as u16 - 1).to_le_bytes();
    for (chip, x) in [(SECOND_CHIP, [0, last_column]), (0, [last_column, 0])] {
        script.send(chip + X_WINDOW, &x);
        script.send(chip + Y_WINDOW, &[0, 0, y0, y1]);
        script.set(chip + X_COUNTER, x[0]);
        script.send(chip + Y_COUNTER, &[0, 0]);
    }
}

pub(in crate::controller) fn write(
    cx: &Context<'_, impl Panel>,
    window: &Window,
    target: WriteTarget,
    script: &mut Script<'_>,
) {
    let ends = |window: &Window| [window.columns.start, window.columns.end - 1];
    if cx.spec().halves != Some(Halves::Cascade) {
        let columns = ends(window).map(|column| column + cx.spec().ram_offset / 8);
        return write_chip(
            cx,
            ChipWindow {
                pixels: window,
                columns,
                chip: 0,
            },
            target,
            script,
        );
    }
    let stride = cx.geometry().stride() as u16;
    if let Some(pixels) = &window.within(0..stride.div_ceil(2)) {
        let (columns, chip) = (ends(pixels), SECOND_CHIP);
        write_chip(
            cx,
            ChipWindow {
                pixels,
                columns,
                chip,
            },
            target,
            script,
        );
    }
    if let Some(pixels) = &window.within(stride / 2..stride) {
        let columns = ends(pixels).map(|column| stride - 1 - column);
        write_chip(
            cx,
            ChipWindow {
                pixels,
                columns,
                chip: 0,
            },
            target,
            script,
        );
    }
}

fn write_chip(
    cx: &Context<'_, impl Panel>,
    window: ChipWindow<'_>,
    target: WriteTarget,
    script: &mut Script<'_>,
) {
    const PICTURE: Encoding = Encoding::plane(Plane::Ink, Polarity::ZeroIsInk);
    const BLACK: Encoding = Encoding::plane(Plane::Black, Polarity::ZeroIsInk);
    const RED: Encoding = Encoding::plane(Plane::Red, Polarity::OneIsInk);
    let ChipWindow {
        pixels,
        columns: [left, right],
        chip,
    } = window;
    let gate = |y: u16| match cx.spec().gates_bottom_up {
        true => (cx.geometry().height as u16 - 1 - y).to_le_bytes(),
        false => y.to_le_bytes(),
    };
    let ([y0, y1], [y2, y3]) = (gate(pixels.rows.start), gate(pixels.rows.end - 1));
    let ([x0, x1], [x2, x3]) = ((left * 8).to_le_bytes(), (right * 8 + 7).to_le_bytes());
    let x: &[u8] = match cx.chip().column_field {
        Width::OneByte => &[left as u8, right as u8],
        Width::TwoBytes => &[x0, x1, x2, x3],
    };
    script.send(chip + X_WINDOW, x);
    let y: &[u8] = match cx.chip().row_field {
        Width::OneByte => &[y0, y2],
        Width::TwoBytes => &[y0, y1, y2, y3],
    };
    script.send(chip + Y_WINDOW, y);
    let planes: &[(u8, Encoding)] = match target {
        WriteTarget::Grays if cx.has_grays() => {
            let (first, second) = Encoding::grays(cx.gray_bits());
            &[(RAM_1, first), (RAM_2, second)]
        }
        WriteTarget::Page(step) if cx.spec().gray_pass.is_some() => gray_pass::planes(cx, step),
        WriteTarget::BlackAndRed => &[(RAM_1, BLACK), (RAM_2, RED)],
        WriteTarget::Red => &[(RAM_2, RED)],
        WriteTarget::OldAndNew if !cx.chip().alternates_banks => {
            &[(RAM_2, PICTURE), (RAM_1, PICTURE)]
        }
        _ => &[(RAM_1, PICTURE)],
    };
    for &(opcode, encoding) in planes {
        script.send(chip + X_COUNTER, &x[..x.len() / 2]);
        script.send(chip + Y_COUNTER, &y[..y.len() / 2]);
        script.pixels(chip + opcode, pixels, encoding);
    }
}
