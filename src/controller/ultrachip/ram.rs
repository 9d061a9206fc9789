//! Windows and planes on UltraChip controllers and their relatives.

use super::border;
use crate::controller::context::{Context, WriteTarget};
use crate::controller::encoding::{Encoding, Plane};
use crate::controller::script::{Script, Step};
use crate::frame::Window;
use crate::panel::opcode::uc::*;
use crate::panel::{Chips, Panel, Width, WindowStyle};

const SCAN_ALL_GATES: u8 = 0x01;
pub(in crate::controller) const WINDOW_COUNTS: u8 = 0x01;

/// The byte columns of the panel that one controller has.
fn columns_of_one(cx: &Context<'_, impl Panel>) -> u16 {
    (cx.geometry().stride() / cx.spec().chip_selects()) as u16
}

pub(super) fn set_resolution(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    let [wide, width] = (cx.spec().ram_offset + columns_of_one(cx) * 8).to_be_bytes();
    let [tall, height] = (cx.geometry().height as u16).to_be_bytes();
    let data: &[u8] = match (cx.chip().column_field, cx.chip().row_field) {
        (Width::OneByte, Width::OneByte) => &[width, height],
        (Width::OneByte, Width::TwoBytes) => &[width, tall, height],
        (Width::TwoBytes, _) => &[wide, width, tall, height],
    };
    script.send(RESOLUTION, data);
}

pub(in crate::controller) fn write(
    cx: &Context<'_, impl Panel>,
    window: &Window,
    target: WriteTarget,
    script: &mut Script<'_>,
) {
    if cx.spec().chip_selects() == 1 {
        return write_chip(cx, window, window, target, script);
    }
    let half = columns_of_one(cx);
    for (chip, start) in [(Chips::First, 0), (Chips::Second, half)] {
        let Some(pixels) = window.within(start..start + half).map(Window::widened) else {
            continue;
        };
        let mut in_ram = pixels.clone();
        in_ram.columns = pixels.columns.start - start..pixels.columns.end - start;
        cx.select(chip, script);
        write_chip(cx, &pixels, &in_ram, target, script);
    }
    cx.select(Chips::Both, script);
}

fn write_chip(
    cx: &Context<'_, impl Panel>,
    pixels: &Window,
    in_ram: &Window,
    target: WriteTarget,
    script: &mut Script<'_>,
) {
    let uses_color = matches!(
        target,
        WriteTarget::BlackAndRed | WriteTarget::Black | WriteTarget::Red
    );
    let [black, red] = border::polarities(cx, uses_color);
    let (first, second): (Encoding, Encoding) = match target {
        _ if uses_color => (
            Encoding::plane(Plane::Black, black),
            Encoding::plane(Plane::Red, red),
        ),
        WriteTarget::Grays if cx.has_grays() => Encoding::grays(cx.gray_bits()),
        _ => {
            let picture = Encoding::plane(Plane::Ink, black);
            (picture, picture)
        }
    };
    let plane = |[whole, windowed]: [u8; 2], encoding: Encoding, script: &mut Script<'_>| {
        if cx.chip().windows == WindowStyle::InData && !is_whole(cx, in_ram) {
            script.send(windowed, &origin_and_size(cx, in_ram));
            script.push(Step::Pixels(pixels.clone(), encoding));
        } else {
            cx.pixels(whole, pixels, encoding, script);
        }
    };
    within(cx, in_ram, script, |script| {
        if !matches!(target, WriteTarget::New | WriteTarget::Red) {
            plane([DATA_1, WINDOW_DATA_1], first.for_first_ram(), script);
        }
        if target != WriteTarget::Black {
            plane([DATA_2, WINDOW_DATA_2], second, script);
        }
    });
}

fn is_whole(cx: &Context<'_, impl Panel>, window: &Window) -> bool {
    cx.spec().ram_offset == 0
        && window.columns == (0..columns_of_one(cx))
        && window.rows == (0..cx.geometry().height as u16)
}

/// What the commands that carry a window begin with.
pub(super) fn origin_and_size(cx: &Context<'_, impl Panel>, window: &Window) -> [u8; 8] {
    let Window { columns, rows } = window;
    let [x0, x1] = (cx.spec().ram_offset + columns.start * 8).to_be_bytes();
    let [y0, y1] = rows.start.to_be_bytes();
    let [w0, w1] = ((columns.end - columns.start) * 8).to_be_bytes();
    let [h0, h1] = (rows.end - rows.start).to_be_bytes();
    [x0, x1, y0, y1, w0, w1, h0, h1]
}

/// Confines `steps` to `window`, where a register does that.
pub(in crate::controller) fn within(
    cx: &Context<'_, impl Panel>,
    window: &Window,
    script: &mut Script<'_>,
    steps: impl FnOnce(&mut Script<'_>),
) {
    let is_partial = enter_window(cx, window, script);
    steps(script);
    if is_partial {
        script.command(PARTIAL_OUT);
    }
}

/// Returns whether the window needed partial mode.
fn enter_window(cx: &Context<'_, impl Panel>, window: &Window, script: &mut Script<'_>) -> bool {
    let (chip, offset) = (cx.chip(), cx.spec().ram_offset);
    let [x0, x1] = (offset + window.columns.start * 8).to_be_bytes();
    let [x2, x3] = (offset + window.columns.end * 8 - 1).to_be_bytes();
    let [y0, y1] = window.rows.start.to_be_bytes();
    let [y2, y3] = (window.rows.end - 1).to_be_bytes();
    if chip.windows == WindowStyle::Flagged {
        script.send(
            FLAGGED_WINDOW,
            &[x0, x1, x2, x3, y0, y1, y2, y3, WINDOW_COUNTS],
        );
    }
    if chip.windows != WindowStyle::PartialMode || is_whole(cx, window) {
        return false;
    }
    script.command(PARTIAL_IN);
    let data: &[u8] = match (chip.column_field, chip.row_field) {
        // Drivers that run on real panels end it with a zero.
        (Width::OneByte, Width::OneByte) => &[x1, x3, y1, y3, 0],
        (Width::OneByte, Width::TwoBytes) => &[x1, x3, y0, y1, y2, y3, SCAN_ALL_GATES],
        (Width::TwoBytes, _) => &[x0, x1, x2, x3, y0, y1, y2, y3, SCAN_ALL_GATES],
    };
    script.send(PARTIAL_WINDOW, data);
    true
}
