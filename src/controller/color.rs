//! Controllers of panels with four inks or more. They take commands like UltraChip's, and hold a
//! value for each pixel in one RAM. The border is their only setting.

use core::ops::Range;

use super::context::{Context, Flush};
use super::encoding::Encoding;
use super::script::Script;
use super::ultrachip;
use crate::error::Stage;
use crate::frame::Window;
use crate::panel::opcode::uc::*;
use crate::panel::{Chips, Command, Halves, Panel, PowerOn, Refresh};

const BOTH_CHIPS: u8 = 0;

pub(super) fn prepare(cx: &Context<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    let spec = cx.spec();
    for &(chips, commands) in spec.color.init_by_chip {
        cx.select(chips, script);
        send_all(commands, script);
    }
    send_all(spec.init, script);
    send_all(cx.mode_commands(flush.plan.refresh), script);
    if spec.color.power_on == PowerOn::BeforePicture {
        ultrachip::power_on(script);
    }
}

/// Waits after each command that takes time.
fn send_all(commands: &[Command], script: &mut Script<'_>) {
    for &Command { opcode, data } in commands {
        match opcode {
            POWER_ON => ultrachip::power_on(script),
            LOAD_WAVEFORM => script.execute_with(opcode, data),
            _ => script.send(opcode, data),
        }
    }
}

pub(super) fn write(cx: &Context<'_, impl Panel>, window: &Window, script: &mut Script<'_>) {
    let Some(halves) = cx.spec().halves else {
        let bytes = in_bytes(cx, window);
        set_window(cx, &bytes, script);
        return cx.pixels(DATA_1, &bytes, Encoding::PIXEL_VALUES, script);
    };
    // Two controllers always get whole rows.
    for (chips, columns) in columns_by_chip(cx) {
        select(cx, halves, chips, script);
        let rows = window.rows.clone();
        cx.pixels(
            DATA_1,
            &Window { columns, rows },
            Encoding::PIXEL_VALUES,
            script,
        );
    }
    select(cx, halves, Chips::Both, script);
}

/// Writes row `y` alone to two controllers that have addresses, as GxEPD2 does for a window.
pub(super) fn write_row(
    cx: &Context<'_, impl Panel>,
    halves: Halves,
    y: u16,
    script: &mut Script<'_>,
) {
    let (height, len) = (cx.geometry().height as u16, cx.spec().color.row_len);
    let in_ram = |rows: Range<u16>| Window {
        columns: 0..len,
        rows,
    };
    let pair = 2 * y.min(height - 1 - y);
    let number = pair + u16::from(cx.spec().row_sent_as(pair) != y);
    for (chips, columns) in columns_by_chip(cx) {
        let rows = number..number + 1;
        select(cx, halves, chips, script);
        send_window(cx, &in_ram(rows.clone()), script);
        script.pixels(DATA_1, &Window { columns, rows }, Encoding::PIXEL_VALUES);
    }
    select(cx, halves, Chips::Both, script);
    send_window(cx, &in_ram(0..height), script);
}

/// Writes `rows` to two controllers in which two rows share a gate, as Good Display's sample
/// program does for a window. Each half needs a window because its chip select cannot stay low
/// while the other half is written.
pub(super) fn write_paired_rows(
    cx: &Context<'_, impl Panel>,
    before_window: &[Command],
    rows: Range<u16>,
    script: &mut Script<'_>,
) {
    let [x2, x3] = (cx.geometry().width as u16 - 1).to_be_bytes();
    let ([y0, y1], [y2, y3]) = (
        (rows.start / 2).to_be_bytes(),
        (rows.end / 2 - 1).to_be_bytes(),
    );
    for (chips, columns) in columns_by_chip(cx) {
        let rows = rows.clone();
        cx.select(chips, script);
        script.commands(before_window);
        script.send(
            FLAGGED_WINDOW,
            &[0, 0, x2, x3, y0, y1, y2, y3, ultrachip::WINDOW_COUNTS],
        );
        script.pixels(DATA_1, &Window { columns, rows }, Encoding::PIXEL_VALUES);
    }
    cx.select(Chips::Both, script);
    script.send(FLAGGED_WINDOW, &[0; 9]);
}

fn columns_by_chip(cx: &Context<'_, impl Panel>) -> [(Chips, Range<u16>); 2] {
    let len = cx.spec().color.row_len;
    [(Chips::First, 0..len), (Chips::Second, len..2 * len)]
}

fn select(cx: &Context<'_, impl Panel>, halves: Halves, chips: Chips, script: &mut Script<'_>) {
    match (halves, chips) {
        (Halves::Addressed { left, .. }, Chips::First) => script.set(ADDRESS_CHIP, left),
        (Halves::Addressed { right, .. }, Chips::Second) => script.set(ADDRESS_CHIP, right),
        (Halves::Addressed { .. }, Chips::Both) => script.set(ADDRESS_CHIP, BOTH_CHIPS),
        _ => cx.select(chips, script),
    }
}

/// With its columns in the RAM's bytes, since a row may end within eight pixels.
fn in_bytes(cx: &Context<'_, impl Panel>, window: &Window) -> Window {
    let (planes, len) = (cx.geometry().planes() as u16, cx.spec().color.row_len);
    Window {
        columns: window.columns.start * planes..len.min(window.columns.end * planes),
        rows: window.rows.clone(),
    }
}

fn set_window(cx: &Context<'_, impl Panel>, bytes: &Window, script: &mut Script<'_>) {
    if cx.spec().has_color_windows() {
        send_window(cx, bytes, script);
    }
}

fn send_window(cx: &Context<'_, impl Panel>, bytes: &Window, script: &mut Script<'_>) {
    let per_byte = 8 / cx.geometry().planes() as u16;
    let last_row = bytes.rows.end - u16::from(!cx.chip().window_ends_past_last_row);
    let [x0, x1] = (bytes.columns.start * per_byte).to_be_bytes();
    let [x2, x3] = (bytes.columns.end * per_byte - 1).to_be_bytes();
    let ([y0, y1], [y2, y3]) = (bytes.rows.start.to_be_bytes(), last_row.to_be_bytes());
    script.send(
        FLAGGED_WINDOW,
        &[x0, x1, x2, x3, y0, y1, y2, y3, ultrachip::WINDOW_COUNTS],
    );
}

pub(super) fn refresh(cx: &Context<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    let (spec, geometry) = (cx.spec(), cx.geometry());
    // A write ends with both controllers selected. Without one, the init list may have left one.
    if let (Some(halves), []) = (spec.halves, flush.plan.writes.as_slice()) {
        select(cx, halves, Chips::Both, script);
    }
    if spec.color.power_on == PowerOn::AfterPicture {
        ultrachip::power_on(script);
        script.stage(Stage::Refresh);
    }
    let window = geometry.window(flush.plan.window.unwrap_or(geometry.all_tiles()));
    set_window(cx, &in_bytes(cx, &window), script);
    script.commands(spec.color.before_refresh);
    if let Some(value) = flush.border.and_then(|border| spec.listed_border(border)) {
        script.set(BORDER_AND_POLARITY, value);
    }
    if flush.plan.window.is_some() {
        script.commands(spec.before_windowed_refresh);
    }
    cx.run_refresh(flush.plan.refresh, REFRESH, spec.color.refresh_data, script);
    end_refreshing(cx, script);
}

pub(super) fn end_refreshing(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    power_off(cx, script);
    for command in cx.spec().color.after_power_off {
        script.execute_with(command.opcode, command.data);
    }
}

pub(super) fn power_off(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    script.stage(Stage::PowerOff);
    // A failure may have come while only one controller was selected.
    if let Some(halves) = cx.spec().halves {
        select(cx, halves, Chips::Both, script);
    }
    ultrachip::power_off(cx, script);
}

/// No known driver resets these controllers by command. This undoes what the init list would not.
pub(super) fn soft_reset(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    const USE_SENSOR: u8 = 0x00;
    power_off(cx, script);
    script.stage(Stage::Reset);
    if cx.spec().mode(Refresh::Fast).is_some() {
        script.set(CASCADE, USE_SENSOR);
    }
}
