//! Windows and planes on UltraChip controllers and their relatives.

use super::border;
use crate::bus::Chips;
use crate::controller::encoding::{Encoding, Plane};
use crate::controller::script::{Script, Step};
use crate::controller::{Job, Rams};
use crate::frame::Window;
use crate::panel::opcode::uc::*;
use crate::panel::{Panel, Width, WindowStyle};

const SCAN_ALL_GATES: u8 = 0x01;
pub(in crate::controller) const WINDOW_COUNTS: u8 = 0x01;

/// The byte columns of the glass that one controller has.
fn columns_of_one(job: &Job<'_, impl Panel>) -> u16 {
    (job.geometry().stride() / job.spec().chip_selects()) as u16
}

pub(super) fn set_resolution(job: &Job<'_, impl Panel>, script: &mut Script<'_>) {
    let [wide, width] = (job.spec().ram_offset + columns_of_one(job) * 8).to_be_bytes();
    let [tall, height] = (job.geometry().height as u16).to_be_bytes();
    let data: &[u8] = match (job.chip().column_field, job.chip().row_field) {
        (Width::OneByte, Width::OneByte) => &[width, height],
        (Width::OneByte, Width::TwoBytes) => &[width, tall, height],
        (Width::TwoBytes, _) => &[wide, width, tall, height],
    };
    script.send(RESOLUTION, data);
}

pub(in crate::controller) fn write(
    job: &Job<'_, impl Panel>,
    window: &Window,
    rams: Rams,
    script: &mut Script<'_>,
) {
    if job.spec().chip_selects() == 1 {
        return write_chip(job, window, window, rams, script);
    }
    let half = columns_of_one(job);
    for (chip, start) in [(Chips::First, 0), (Chips::Second, half)] {
        let Some(pixels) = window.within(start..start + half).map(Window::widened) else {
            continue;
        };
        let mut in_ram = pixels.clone();
        in_ram.columns = pixels.columns.start - start..pixels.columns.end - start;
        job.select(chip, script);
        write_chip(job, &pixels, &in_ram, rams, script);
    }
    job.select(Chips::Both, script);
}

fn write_chip(
    job: &Job<'_, impl Panel>,
    pixels: &Window,
    in_ram: &Window,
    rams: Rams,
    script: &mut Script<'_>,
) {
    let uses_color = matches!(rams, Rams::BlackAndRed | Rams::Black | Rams::Red);
    let [black, red] = border::polarities(job, uses_color);
    let (first, second): (Encoding, Encoding) = match rams {
        _ if uses_color => (
            Encoding::plane(Plane::Black, black),
            Encoding::plane(Plane::Red, red),
        ),
        Rams::Grays if job.has_grays() => Encoding::grays(job.gray_bits()),
        _ => {
            let picture = Encoding::plane(Plane::Ink, black);
            (picture, picture)
        }
    };
    let plane = |[whole, windowed]: [u8; 2], encoding: Encoding, script: &mut Script<'_>| {
        if job.chip().windows == WindowStyle::InData && !is_whole(job, in_ram) {
            script.send(windowed, &origin_and_size(job, in_ram));
            script.push(Step::Pixels(pixels.clone(), encoding));
        } else {
            job.pixels(whole, pixels, encoding, script);
        }
    };
    within(job, in_ram, script, |script| {
        if !matches!(rams, Rams::New | Rams::Red) {
            plane([DATA_1, WINDOW_DATA_1], first.for_first_ram(), script);
        }
        if rams != Rams::Black {
            plane([DATA_2, WINDOW_DATA_2], second, script);
        }
    });
}

fn is_whole(job: &Job<'_, impl Panel>, window: &Window) -> bool {
    job.spec().ram_offset == 0
        && window.columns == (0..columns_of_one(job))
        && window.rows == (0..job.geometry().height as u16)
}

/// What the commands that carry a window begin with.
pub(super) fn origin_and_size(job: &Job<'_, impl Panel>, window: &Window) -> [u8; 8] {
    let Window { columns, rows } = window;
    let [x0, x1] = (job.spec().ram_offset + columns.start * 8).to_be_bytes();
    let [y0, y1] = rows.start.to_be_bytes();
    let [w0, w1] = ((columns.end - columns.start) * 8).to_be_bytes();
    let [h0, h1] = (rows.end - rows.start).to_be_bytes();
    [x0, x1, y0, y1, w0, w1, h0, h1]
}

/// Confines `steps` to `window`, where a register does that.
pub(in crate::controller) fn within(
    job: &Job<'_, impl Panel>,
    window: &Window,
    script: &mut Script<'_>,
    steps: impl FnOnce(&mut Script<'_>),
) {
    let is_partial = enter_window(job, window, script);
    steps(script);
    if is_partial {
        script.command(PARTIAL_OUT);
    }
}

/// Says whether that took partial mode.
fn enter_window(job: &Job<'_, impl Panel>, window: &Window, script: &mut Script<'_>) -> bool {
    let (chip, offset) = (job.chip(), job.spec().ram_offset);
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
    if chip.windows != WindowStyle::PartialMode || is_whole(job, window) {
        return false;
    }
    script.command(PARTIAL_IN);
    let data: &[u8] = match (chip.column_field, chip.row_field) {
        // Field drivers end it with a zero.
        (Width::OneByte, Width::OneByte) => &[x1, x3, y1, y3, 0],
        (Width::OneByte, Width::TwoBytes) => &[x1, x3, y0, y1, y2, y3, SCAN_ALL_GATES],
        (Width::TwoBytes, _) => &[x0, x1, x2, x3, y0, y1, y2, y3, SCAN_ALL_GATES],
    };
    script.send(PARTIAL_WINDOW, data);
    true
}
