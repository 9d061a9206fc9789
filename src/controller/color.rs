//! Controllers of glass with four inks or more. They take commands like UltraChip's, hold a value
//! for each pixel in one RAM, and have no settings.

use core::ops::Range;

use super::encoding::Encoding;
use super::flush::drive;
use super::script::Script;
use super::{Flush, Job, ultrachip};
use crate::bus::Chips;
use crate::color::{Ink, Inks};
use crate::error::Stage;
use crate::frame::{Window, ink_in_byte};
use crate::panel::opcode::uc::*;
use crate::panel::{Command, Halves, Panel, PowerOn, Refresh, Spec, WindowedRefresh};

const BOTH_CHIPS: u8 = 0;

pub(super) fn prepare(job: &Job<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    let spec = job.spec();
    for &(chips, commands) in spec.color.init_by_chip {
        job.select(chips, script);
        send_all(commands, script);
    }
    send_all(spec.init, script);
    send_all(job.mode_commands(flush.plan.refresh), script);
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

pub(super) fn write(job: &Job<'_, impl Panel>, window: &Window, script: &mut Script<'_>) {
    let Some(halves) = job.spec().halves else {
        let bytes = in_bytes(job, window);
        set_window(job, &bytes, script);
        return job.pixels(DATA_1, &bytes, Encoding::PIXEL_VALUES, script);
    };
    // Two controllers always get whole rows.
    for (chips, columns) in columns_by_chip(job) {
        select(job, halves, chips, script);
        let rows = window.rows.clone();
        job.pixels(
            DATA_1,
            &Window { columns, rows },
            Encoding::PIXEL_VALUES,
            script,
        );
    }
    select(job, halves, Chips::Both, script);
}

/// Writes row `y` alone to two controllers that have addresses, as GxEPD2 does for a window.
pub(super) fn write_row(
    job: &Job<'_, impl Panel>,
    halves: Halves,
    y: u16,
    script: &mut Script<'_>,
) {
    let (height, len) = (job.geometry().height as u16, job.spec().color.row_len);
    let in_ram = |rows: Range<u16>| Window {
        columns: 0..len,
        rows,
    };
    let pair = 2 * y.min(height - 1 - y);
    let number = pair + u16::from(row_sent_as(job.spec(), pair) != y);
    for (chips, columns) in columns_by_chip(job) {
        let rows = number..number + 1;
        select(job, halves, chips, script);
        send_window(job, &in_ram(rows.clone()), script);
        script.pixels(DATA_1, &Window { columns, rows }, Encoding::PIXEL_VALUES);
    }
    select(job, halves, Chips::Both, script);
    send_window(job, &in_ram(0..height), script);
}

/// Writes `rows` to two controllers in which two rows share a gate, as Good Display's sample program
/// does for a window. Each half needs a window because its select cannot stay low during the other's.
pub(super) fn write_paired_rows(
    job: &Job<'_, impl Panel>,
    before_window: &[Command],
    rows: Range<u16>,
    script: &mut Script<'_>,
) {
    let [x2, x3] = (job.geometry().width as u16 - 1).to_be_bytes();
    let ([y0, y1], [y2, y3]) = (
        (rows.start / 2).to_be_bytes(),
        (rows.end / 2 - 1).to_be_bytes(),
    );
    for (chips, columns) in columns_by_chip(job) {
        let rows = rows.clone();
        job.select(chips, script);
        script.commands(before_window);
        script.send(
            FLAGGED_WINDOW,
            &[0, 0, x2, x3, y0, y1, y2, y3, ultrachip::WINDOW_COUNTS],
        );
        script.pixels(DATA_1, &Window { columns, rows }, Encoding::PIXEL_VALUES);
    }
    job.select(Chips::Both, script);
    script.send(FLAGGED_WINDOW, &[0; 9]);
}

fn columns_by_chip(job: &Job<'_, impl Panel>) -> [(Chips, Range<u16>); 2] {
    let len = job.spec().color.row_len;
    [(Chips::First, 0..len), (Chips::Second, len..2 * len)]
}

fn select(job: &Job<'_, impl Panel>, halves: Halves, chips: Chips, script: &mut Script<'_>) {
    match (halves, chips) {
        (Halves::Addressed { left, .. }, Chips::First) => script.set(ADDRESS_CHIP, left),
        (Halves::Addressed { right, .. }, Chips::Second) => script.set(ADDRESS_CHIP, right),
        (Halves::Addressed { .. }, Chips::Both) => script.set(ADDRESS_CHIP, BOTH_CHIPS),
        _ => job.select(chips, script),
    }
}

/// With its columns in the RAM's bytes, since a row may end within eight pixels.
fn in_bytes(job: &Job<'_, impl Panel>, window: &Window) -> Window {
    let (planes, len) = (job.geometry().planes() as u16, job.spec().color.row_len);
    Window {
        columns: window.columns.start * planes..len.min(window.columns.end * planes),
        rows: window.rows.clone(),
    }
}

/// Whether the glass's field drivers know windows.
#[inline(always)]
pub(super) fn has_windows(spec: &Spec) -> bool {
    spec.windowed_refresh != WindowedRefresh::Absent || spec.ram_survives_refresh
}

fn set_window(job: &Job<'_, impl Panel>, bytes: &Window, script: &mut Script<'_>) {
    if has_windows(job.spec()) {
        send_window(job, bytes, script);
    }
}

fn send_window(job: &Job<'_, impl Panel>, bytes: &Window, script: &mut Script<'_>) {
    let per_byte = 8 / job.geometry().planes() as u16;
    let last_row = bytes.rows.end - u16::from(!job.chip().window_ends_past_last_row);
    let [x0, x1] = (bytes.columns.start * per_byte).to_be_bytes();
    let [x2, x3] = (bytes.columns.end * per_byte - 1).to_be_bytes();
    let ([y0, y1], [y2, y3]) = (bytes.rows.start.to_be_bytes(), last_row.to_be_bytes());
    script.send(
        FLAGGED_WINDOW,
        &[x0, x1, x2, x3, y0, y1, y2, y3, ultrachip::WINDOW_COUNTS],
    );
}

pub(super) fn refresh(job: &Job<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    let (spec, geometry) = (job.spec(), job.geometry());
    // A write ends with both listening, and the init list may not.
    if let (Some(halves), []) = (spec.halves, flush.plan.writes.as_slice()) {
        select(job, halves, Chips::Both, script);
    }
    if spec.color.power_on == PowerOn::AfterPicture {
        ultrachip::power_on(script);
        script.stage(Stage::Refresh);
    }
    let window = geometry.window(flush.plan.window.unwrap_or(geometry.all_tiles()));
    set_window(job, &in_bytes(job, &window), script);
    script.commands(spec.color.before_refresh);
    if let Some(value) = flush.border.and_then(|border| spec.listed_border(border)) {
        script.set(BORDER_AND_POLARITY, value);
    }
    if flush.plan.window.is_some() {
        script.commands(spec.before_windowed_refresh);
    }
    drive(
        job,
        flush.plan.refresh,
        REFRESH,
        spec.color.refresh_data,
        script,
    );
    power_off(job, script);
    for command in spec.color.after_power_off {
        script.execute_with(command.opcode, command.data);
    }
}

pub(super) fn power_off(job: &Job<'_, impl Panel>, script: &mut Script<'_>) {
    script.stage(Stage::PowerOff);
    // A failure may have come while only one listened.
    if let Some(halves) = job.spec().halves {
        select(job, halves, Chips::Both, script);
    }
    ultrachip::power_off(job, script);
}

/// No field driver resets these by command. This undoes what the init list would not.
pub(super) fn soft_reset(job: &Job<'_, impl Panel>, script: &mut Script<'_>) {
    const USE_SENSOR: u8 = 0x00;
    power_off(job, script);
    script.stage(Stage::Reset);
    if job.spec().mode(Refresh::Fast).is_some() {
        script.set(CASCADE, USE_SENSOR);
    }
}

/// The row of the picture that is sent as row `number`.
#[inline(always)]
pub(crate) fn row_sent_as(spec: &Spec, number: u16) -> u16 {
    if !matches!(spec.halves, Some(Halves::Addressed { .. })) {
        return number;
    }
    if (number % 2 == 1) == spec.gates_bottom_up {
        number / 2
    } else {
        spec.size.height as u16 - 1 - number / 2
    }
}

/// The RAM's byte for each byte of a frame.
#[inline(always)]
pub(super) fn pixel_values(inks: Inks) -> &'static [u8; 256] {
    use Ink::*;
    // Each ink stands at its value. Spectra 6 has no ink for 4.
    match inks {
        Inks::SixColors => {
            &const {
                table(
                    Inks::SixColors,
                    &[Black, White, Yellow, Red, Orange, Blue, Green],
                )
            }
        }
        Inks::SevenColors => {
            &const {
                table(
                    Inks::SevenColors,
                    &[Black, White, Green, Blue, Red, Yellow, Orange],
                )
            }
        }
        _ => &const { table(Inks::FourColors, &[Black, White, Yellow, Red]) },
    }
}

const fn table(inks: Inks, by_value: &[Ink]) -> [u8; 256] {
    let (bits, mut table, mut place) = (inks.planes(), [0; 256], 0);
    while place < table.len() * 8 / bits {
        let byte = place * bits / 8;
        let (ink, mut value) = (ink_in_byte(inks, byte as u8, place), 0);
        while by_value[value] as u8 != ink as u8 {
            value += 1;
        }
        table[byte] = table[byte] << bits | value as u8;
        place += 1;
    }
    table
}
