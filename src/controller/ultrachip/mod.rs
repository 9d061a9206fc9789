//! UltraChip controllers with bit planes, and what those with a single RAM share with them.

mod border;
mod settings;
mod waveform;

pub(super) use settings::add_settings;
pub(super) use waveform::{add_byte_tables, add_waveform};

use super::encoding::{Encoding, Plane};
use super::flush::drive;
use super::script::Script;
use super::waits::{Expect, Work};
use super::{Flush, Job, Place, Rams};
use crate::config::{Border, TemperatureSource};
use crate::error::Stage;
use crate::frame::Window;
use crate::panel::opcode::uc::*;
use crate::panel::{Chip, Command, Panel, Refresh, Width};

/// In the panel setting.
const NOT_RESET: u8 = 0x01;
const SCAN_ALL_GATES: u8 = 0x01;
const SLEEP_CHECK_CODE: u8 = 0xa5;

pub(super) fn prepare(job: &Job<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    let refresh = flush.plan.refresh;
    // A reset does not reach the flash, which may have been asleep since before this program ran.
    tell_flash(job.chip(), FLASH_WAKE, script);
    job.add(Place::BeforeInit, flush, script);
    init(job, refresh, script);
    job.add(Place::AfterInit, flush, script);
    script.commands(job.mode_commands(refresh));
    // These are for all of the inks.
    if flush.plan.window.is_some() && !job.drops_color(refresh) {
        script.commands(job.spec().before_windowed_refresh);
    }
    job.add(Place::AfterMode, flush, script);
    power_on(script);
}

/// The panel's init list and resolution.
fn init(job: &Job<'_, impl Panel>, refresh: Refresh, script: &mut Script<'_>) {
    // The temperature is sensed and the voltages are set at power-on, so an early one would miss
    // the user's.
    let powers_on_early = job.waveform(refresh).is_none()
        && job.config.temperature_source == TemperatureSource::Internal;
    for &Command { opcode, data } in job.spec().init {
        if opcode != POWER_ON {
            script.send(opcode, data);
        } else if powers_on_early {
            power_on(script);
        }
        if matches!((opcode, data), (PANEL_SETTING, [first, ..]) if first & NOT_RESET == 0) {
            await_soft_reset(script);
        }
    }
    let geometry = job.geometry();
    let [wide, width] = (job.spec().ram_offset + geometry.stride() as u16 * 8).to_be_bytes();
    let [tall, height] = (geometry.height as u16).to_be_bytes();
    match job.chip().column_field {
        Width::OneByte => script.send(RESOLUTION, &[width, tall, height]),
        Width::TwoBytes => script.send(RESOLUTION, &[wide, width, tall, height]),
    }
}

fn power_on(script: &mut Script<'_>) {
    script.stage(Stage::PowerOn);
    script.execute(POWER_ON);
    script.stage(Stage::Init);
}

pub(super) fn soft_reset(job: &Job<'_, impl Panel>, script: &mut Script<'_>) {
    change_panel_setting(job, |setting| setting & !NOT_RESET, script);
    await_soft_reset(script);
}

fn await_soft_reset(script: &mut Script<'_>) {
    script.delay(1);
    script.busy(Expect::MustEnd, Work::Reset);
}

pub(super) fn write(
    job: &Job<'_, impl Panel>,
    window: &Window,
    rams: Rams,
    script: &mut Script<'_>,
) {
    let [black, red] = border::polarities(job, rams == Rams::BlackAndRed);
    let (first, second): (Encoding, Encoding) = match rams {
        Rams::BlackAndRed => (
            Encoding::plane(Plane::Black, black),
            Encoding::plane(Plane::Red, red),
        ),
        Rams::OldAndNew | Rams::New => {
            let picture = Encoding::plane(Plane::Ink, black);
            (picture, picture)
        }
    };
    within(job, window, script, |script| {
        if rams != Rams::New {
            script.pixels(DATA_1, window, first);
        }
        script.pixels(DATA_2, window, second);
    });
}

/// Confines `steps` to `window`.
pub(super) fn within(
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

/// Enters partial mode, unless `window` is all of the RAM in use. Says whether it did.
fn enter_window(job: &Job<'_, impl Panel>, window: &Window, script: &mut Script<'_>) -> bool {
    let (geometry, offset) = (job.geometry(), job.spec().ram_offset);
    if offset == 0
        && window.columns == (0..geometry.stride() as u16)
        && window.rows == (0..geometry.height as u16)
    {
        return false;
    }
    let [x0, x1] = (offset + window.columns.start * 8).to_be_bytes();
    let [x2, x3] = (offset + window.columns.end * 8 - 1).to_be_bytes();
    let [y0, y1] = window.rows.start.to_be_bytes();
    let [y2, y3] = (window.rows.end - 1).to_be_bytes();
    script.command(PARTIAL_IN);
    let data: &[u8] = match job.chip().column_field {
        Width::OneByte => &[x1, x3, y0, y1, y2, y3, SCAN_ALL_GATES],
        Width::TwoBytes => &[x0, x1, x2, x3, y0, y1, y2, y3, SCAN_ALL_GATES],
    };
    script.send(PARTIAL_WINDOW, data);
    true
}

pub(super) fn refresh(job: &Job<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    let refresh = |script: &mut Script<'_>| drive(job, flush.plan.refresh, REFRESH, script);
    match flush.plan.window {
        Some(tiles) => within(job, &job.geometry().window(tiles), script, refresh),
        None => refresh(script),
    }
    if job.chip().floats_border_before_power_off {
        script.set(
            BORDER_AND_POLARITY,
            border::byte(job, flush.plan.refresh, Border::Floating),
        );
    }
    power_off(script);
}

pub(super) fn power_off(script: &mut Script<'_>) {
    script.stage(Stage::PowerOff);
    script.execute(POWER_OFF);
}

pub(super) fn sleep(job: &Job<'_, impl Panel>, script: &mut Script<'_>) {
    tell_flash(job.chip(), FLASH_SLEEP, script);
    // Only RST ends deep sleep.
    if job.board.has_reset {
        script.set(DEEP_SLEEP, SLEEP_CHECK_CODE);
    }
}

#[inline(always)]
pub(super) fn tell_flash(chip: &Chip, instruction: u8, script: &mut Script<'_>) {
    if chip.waveforms_in_flash {
        script.set(FLASH_ACCESS, 1);
        script.command(instruction);
        script.set(FLASH_ACCESS, 0);
    }
}

fn set_border(
    job: &Job<'_, impl Panel>,
    refresh: Refresh,
    border: Border,
    script: &mut Script<'_>,
) {
    let first = border::byte(job, refresh, border);
    send_with_first(
        BORDER_AND_POLARITY,
        first,
        job.spec().border_and_polarity,
        script,
    );
}

fn change_panel_setting(
    job: &Job<'_, impl Panel>,
    change: impl Fn(u8) -> u8,
    script: &mut Script<'_>,
) {
    let register = job.spec().panel_setting;
    let first = change(register.first().copied().unwrap_or(0));
    send_with_first(PANEL_SETTING, first, register, script);
}

/// Sends a register of one or two bytes again, with another first byte.
fn send_with_first(opcode: u8, first: u8, data: &[u8], script: &mut Script<'_>) {
    match data {
        [_, second] => script.send(opcode, &[first, *second]),
        _ => script.set(opcode, first),
    }
}
