//! The sequence of UltraChip controllers: `prepare`, `write` and `refresh`, in that order.
//!
//! Controllers with a single RAM follow it too, and the colour family borrows its power commands.

mod border;
mod ram;

pub(super) use ram::{WINDOW_COUNTS, within, write};

use super::context::{Context, Flush};
use super::script::{BusyWith, Expect, Script};
use crate::config::{Border, TemperatureSource};
use crate::error::Stage;
use crate::panel::opcode::uc::*;
use crate::panel::{Chip, Command, Panel, Refresh, Waveform, WindowStyle};
use crate::units::Celsius;

// In the panel setting.
const NOT_RESET: u8 = 0x01;
const BLACK_WHITE: u8 = 0x10;
const TABLES_FROM_REGISTERS: u8 = 0x20;

const EXTERNAL_SENSOR: u8 = 0x80;
const USE_FORCED_TEMPERATURE: u8 = 0x02;
/// The temperature to assume when the program gives none, as drivers that run on real panels do.
const ROOM_TEMPERATURE: Celsius = Celsius(25);

pub(super) fn prepare(cx: &Context<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    set_registers(cx, flush, script);
    power_on(script);
}

pub(super) fn set_registers(cx: &Context<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    let (spec, refresh) = (cx.spec(), flush.plan.refresh);
    let waveform = cx.waveform(refresh);
    // A reset does not reach the flash, which may have been asleep since before this program ran.
    tell_flash(cx.chip(), FLASH_WAKE, script);
    // The registers of a sent waveform must not stay set under a stored one. No datasheet promises
    // that the RAM survives a soft reset, so it comes only when all of the RAM is about to be
    // written.
    if (spec.mixes_waveforms() || !cx.config.waveforms.is_empty())
        && refresh != Refresh::Differential
        && flush.plan.writes_everything(cx.geometry())
    {
        soft_reset(cx, script);
    }
    init(cx, refresh, script);
    if let Some(border) = border_for(cx, flush) {
        let first = border::byte(cx, refresh, border);
        send_with_first(BORDER_AND_POLARITY, first, spec.border_and_polarity, script);
    }
    if let Some(waveform) = waveform {
        send_encoded_waveform(cx.chip(), waveform, script);
    }
    script.commands(cx.mode_commands(refresh));
    // These commands assume that all inks are in use.
    if flush.plan.window.is_some() && !cx.drops_color(refresh) {
        script.commands(spec.before_windowed_refresh);
    }
    choose_temperature(cx, refresh, script);
    if let Some(vcom) = cx.vcom_code() {
        script.set(VCOM, vcom);
    }
    if let Some(waveform) = waveform {
        if cx.chip().has_stored_waveforms {
            let mode = if cx.drops_color(refresh) {
                BLACK_WHITE
            } else {
                0
            };
            change_panel_setting(cx, |setting| setting | TABLES_FROM_REGISTERS | mode, script);
        }
        send_byte_waveform(cx.chip(), waveform, script);
    }
    pick_waveform(cx.chip(), flush.conditions.temperature, script);
}

/// The border to set after the init list, or `None` to keep the panel's own.
fn border_for(cx: &Context<'_, impl Panel>, flush: &Flush) -> Option<Border> {
    let refresh = flush.plan.refresh;
    match (refresh, cx.drops_color(refresh)) {
        // A partial waveform drives one way only, and the border would get that in every refresh.
        (Refresh::Differential, _) if cx.waveform(refresh).is_some() => Some(Border::Floating),
        // The commands for this refresh set the border.
        (Refresh::Differential, true) => None,
        // The border bits mean other colours in black/white mode, so the panel's value will not do.
        (_, true) => flush.border.or(Some(Border::White)),
        (_, false) => flush.border,
    }
}

/// Sends a waveform from `waveform!`. Each LUT is padded with zeros to its register's length.
fn send_encoded_waveform(chip: &Chip, waveform: &Waveform, script: &mut Script<'_>) {
    for &Command { opcode, data } in waveform.encoded() {
        let lut = usize::from(opcode.wrapping_sub(chip.tables.first_opcode()));
        let len = chip.tables.lengths.get(lut).copied().unwrap_or(data.len());
        script.send_exactly(opcode, data, len);
    }
}

/// Sends a waveform that the user gave as bytes.
fn send_byte_waveform(chip: &Chip, waveform: &Waveform, script: &mut Script<'_>) {
    let luts = waveform.byte_tables().iter().zip(chip.tables.all_lengths());
    for (opcode, (lut, len)) in (chip.tables.first_opcode()..).zip(luts) {
        script.send_exactly(opcode, lut, len);
    }
}

fn choose_temperature(cx: &Context<'_, impl Panel>, refresh: Refresh, script: &mut Script<'_>) {
    // Partial and fast refreshes and stored greys are selected by their own forced temperature.
    let keeps_its_own = refresh != Refresh::Full || cx.spec().forces_temperature(refresh);
    match cx.config.temperature_source {
        TemperatureSource::External => script.set(SENSOR, EXTERNAL_SENSOR),
        TemperatureSource::Forced(celsius) if !keeps_its_own => {
            script.set(CASCADE, USE_FORCED_TEMPERATURE);
            script.set(FORCE_TEMPERATURE, celsius.0 as u8);
        }
        TemperatureSource::Forced(_) | TemperatureSource::Internal => {}
    }
}

/// Loads the stored waveform for `temperature`, on a controller that does not pick it by itself.
fn pick_waveform(chip: &Chip, temperature: Option<Celsius>, script: &mut Script<'_>) {
    let temperature = temperature.unwrap_or(ROOM_TEMPERATURE);
    let mut codes = chip.waveform_codes.iter();
    if let Some(&(_, code)) = codes.find(|&&(warmest, _)| temperature <= warmest) {
        script.set(WAVEFORM_CODE, code);
        script.execute(LOAD_WAVEFORM);
    }
}

/// The panel's init list and resolution.
fn init(cx: &Context<'_, impl Panel>, refresh: Refresh, script: &mut Script<'_>) {
    // The temperature is sensed and the voltages are set at power-on, so an early one would miss
    // the user's.
    let powers_on_early = cx.waveform(refresh).is_none()
        && cx.config.temperature_source == TemperatureSource::Internal;
    for &Command { opcode, data } in cx.spec().init {
        if opcode != POWER_ON {
            script.send(opcode, data);
        } else if powers_on_early {
            power_on(script);
        }
        if matches!((opcode, data), (PANEL_SETTING, [first, ..]) if first & NOT_RESET == 0) {
            await_soft_reset(script);
        }
    }
    ram::set_resolution(cx, script);
}

pub(super) fn power_on(script: &mut Script<'_>) {
    script.stage(Stage::PowerOn);
    script.execute(POWER_ON);
    script.stage(Stage::Init);
}

pub(super) fn soft_reset(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    change_panel_setting(cx, |setting| setting & !NOT_RESET, script);
    await_soft_reset(script);
}

fn await_soft_reset(script: &mut Script<'_>) {
    script.delay(1);
    script.busy(Expect::MustEnd, BusyWith::Reset);
}

pub(super) fn refresh(cx: &Context<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    refresh_and_stay_on(cx, flush, script);
    end_refreshing(cx, flush.plan.refresh, script);
}

pub(super) fn refresh_and_stay_on(
    cx: &Context<'_, impl Panel>,
    flush: &Flush,
    script: &mut Script<'_>,
) {
    let (chip, refresh) = (cx.chip(), flush.plan.refresh);
    let start =
        |script: &mut Script<'_>| cx.run_refresh(refresh, REFRESH, chip.action_data, script);
    match flush.plan.window.map(|tiles| cx.geometry().window(tiles)) {
        Some(window) if chip.windows == WindowStyle::InData => {
            let data = ram::origin_and_size(cx, &window);
            cx.run_refresh(refresh, WINDOW_REFRESH, &data, script);
        }
        Some(window) => within(cx, &window, script, start),
        None => start(script),
    }
}

pub(super) fn end_refreshing(
    cx: &Context<'_, impl Panel>,
    refresh: Refresh,
    script: &mut Script<'_>,
) {
    if cx.chip().floats_border_before_power_off {
        script.set(
            BORDER_AND_POLARITY,
            border::byte(cx, refresh, Border::Floating),
        );
    }
    power_off(cx, script);
    if cx.spec().resets_after_differential && refresh == Refresh::Differential {
        script.stage(Stage::Init);
        init(cx, refresh, script);
    }
}

pub(super) fn power_off(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    script.stage(Stage::PowerOff);
    if cx.chip().discharges_before_power_off {
        const FLOATING: u8 = 0x17;
        const GATES_FROM_OUTSIDE: &[u8] = &[0x02, 0x00, 0x00, 0x00];
        script.set(BORDER_AND_POLARITY, FLOATING);
        script.set(VCOM, 0);
        script.send(POWER_SETTING, GATES_FROM_OUTSIDE);
        script.delay(1_500);
    }
    script.execute_with(POWER_OFF, cx.chip().action_data);
}

pub(super) fn sleep(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    tell_flash(cx.chip(), FLASH_SLEEP, script);
    // Only RST ends deep sleep.
    if cx.wiring.has_reset {
        script.set(DEEP_SLEEP, cx.chip().sleep_code);
    }
}

pub(super) fn tell_flash(chip: &Chip, instruction: u8, script: &mut Script<'_>) {
    if chip.waveforms_in_flash {
        script.set(FLASH_ACCESS, 1);
        script.command(instruction);
        script.set(FLASH_ACCESS, 0);
    }
}

fn change_panel_setting(
    cx: &Context<'_, impl Panel>,
    change: impl Fn(u8) -> u8,
    script: &mut Script<'_>,
) {
    let register = cx.spec().panel_setting;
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
