//! UltraChip controllers with bit planes, and what those with a single RAM share with them.

mod border;
mod ram;
mod settings;
mod waveform;

pub(super) use ram::{WINDOW_COUNTS, within, write};
pub(super) use settings::add_settings;
pub(super) use waveform::{add_byte_tables, add_waveform};

use super::flush::drive;
use super::script::Script;
use super::waits::{Expect, Work};
use super::{Flush, Job, Place};
use crate::config::{Border, TemperatureSource};
use crate::error::Stage;
use crate::panel::opcode::uc::*;
use crate::panel::{Chip, Command, Panel, Refresh, WindowStyle};
use crate::units::Celsius;

/// In the panel setting.
const NOT_RESET: u8 = 0x01;
/// What a flush that is told no temperature goes by, as field drivers do.
const ROOM_TEMPERATURE: Celsius = Celsius(25);

pub(super) fn prepare(job: &Job<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    let refresh = flush.plan.refresh;
    // A reset does not reach the flash, which may have been asleep since before this program ran.
    tell_flash(job.chip(), FLASH_WAKE, script);
    if job.spec().mixes_waveforms() {
        clear_registers(job, flush, script);
    }
    job.add(Place::BeforeInit, flush, script);
    init(job, refresh, script);
    job.add(Place::AfterInit, flush, script);
    script.commands(job.mode_commands(refresh));
    // These are for all of the inks.
    if flush.plan.window.is_some() && !job.drops_color(refresh) {
        script.commands(job.spec().before_windowed_refresh);
    }
    job.add(Place::AfterMode, flush, script);
    pick_waveform(job.chip(), flush.temperature, script);
    power_on(script);
}

/// A waveform's registers must not linger under the panel's own. No datasheet promises that RAM
/// survives a soft reset, so it comes only where all of the RAM is about to be written.
fn clear_registers(job: &Job<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    if flush.plan.refresh != Refresh::Differential && flush.plan.writes_everything(job.geometry()) {
        soft_reset(job, script);
    }
}

/// Does nothing where the controller picks it.
#[inline(always)]
fn pick_waveform(chip: &Chip, temperature: Option<Celsius>, script: &mut Script<'_>) {
    let temperature = temperature.unwrap_or(ROOM_TEMPERATURE);
    let mut codes = chip.waveform_codes.iter();
    if let Some(&(_, code)) = codes.find(|&&(warmest, _)| temperature <= warmest) {
        script.set(WAVEFORM_CODE, code);
        script.execute(LOAD_WAVEFORM);
    }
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
    ram::set_resolution(job, script);
}

pub(super) fn power_on(script: &mut Script<'_>) {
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

pub(super) fn refresh(job: &Job<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    refresh_and_stay_on(job, flush, script);
    end_refreshing(job, flush.plan.refresh, script);
}

pub(super) fn refresh_and_stay_on(
    job: &Job<'_, impl Panel>,
    flush: &Flush,
    script: &mut Script<'_>,
) {
    let (chip, refresh) = (job.chip(), flush.plan.refresh);
    let start = |script: &mut Script<'_>| drive(job, refresh, REFRESH, chip.action_data, script);
    match flush.plan.window.map(|tiles| job.geometry().window(tiles)) {
        Some(window) if chip.windows == WindowStyle::InData => {
            let data = ram::origin_and_size(job, &window);
            drive(job, refresh, WINDOW_REFRESH, &data, script);
        }
        Some(window) => within(job, &window, script, start),
        None => start(script),
    }
}

pub(super) fn end_refreshing(job: &Job<'_, impl Panel>, refresh: Refresh, script: &mut Script<'_>) {
    if job.chip().floats_border_before_power_off {
        script.set(
            BORDER_AND_POLARITY,
            border::byte(job, refresh, Border::Floating),
        );
    }
    power_off(job, script);
    if job.spec().resets_after_differential && refresh == Refresh::Differential {
        script.stage(Stage::Init);
        init(job, refresh, script);
    }
}

pub(super) fn power_off(job: &Job<'_, impl Panel>, script: &mut Script<'_>) {
    script.stage(Stage::PowerOff);
    if job.chip().discharges_before_power_off {
        const FLOATING: u8 = 0x17;
        const GATES_FROM_OUTSIDE: &[u8] = &[0x02, 0x00, 0x00, 0x00];
        script.set(BORDER_AND_POLARITY, FLOATING);
        script.set(VCOM, 0);
        script.send(POWER_SETTING, GATES_FROM_OUTSIDE);
        script.delay(1_500);
    }
    script.execute_with(POWER_OFF, job.chip().action_data);
}

pub(super) fn sleep(job: &Job<'_, impl Panel>, script: &mut Script<'_>) {
    tell_flash(job.chip(), FLASH_SLEEP, script);
    // Only RST ends deep sleep.
    if job.board.has_reset {
        script.set(DEEP_SLEEP, job.chip().sleep_code);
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
