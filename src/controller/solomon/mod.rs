//! The sequence of Solomon controllers: `prepare`, `write` and `refresh`, in that order.

pub(super) mod gray_pass;
mod ram;

pub(super) use ram::write;

use super::context::{Context, Flush, SleepDepth};
use super::script::{BusyWith, Expect, Script};
use crate::config::{Border, TemperatureSource};
use crate::error::Stage;
use crate::panel::opcode::ssd::*;
use crate::panel::{Panel, Refresh};

// The stages of an update sequence, in the order that they run. The datasheet lists only some
// combinations; drivers that run on real panels use the value as a mask.
pub(super) const CLOCK_ON: u8 = 0x80;
pub(super) const ANALOG_ON: u8 = 0x40;
pub(super) const SENSE_TEMPERATURE: u8 = 0x20;
pub(super) const LOAD_WAVEFORM: u8 = 0x10;
const MODE_2: u8 = 0x08;
const DISPLAY: u8 = 0x04;
const ANALOG_OFF: u8 = 0x02;
pub(super) const CLOCK_OFF: u8 = 0x01;
const POWERED_DISPLAY: u8 = CLOCK_ON | ANALOG_ON | DISPLAY | ANALOG_OFF | CLOCK_OFF;

const INTERNAL_SENSOR: u8 = 0x80;
const EXTERNAL_SENSOR: u8 = 0x48;

pub(super) fn prepare(cx: &Context<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    let (chip, refresh) = (cx.chip(), flush.plan.refresh);
    // This clears what the last kind of refresh left in the registers.
    if chip.resets_in_each_flush {
        soft_reset(cx, script);
    }
    script.commands(cx.spec().init);
    ram::set_entry_mode(cx, script);
    if chip.has_stored_waveforms {
        choose_temperature(cx, script);
    }
    if let Some(border) = flush.border {
        script.set(BORDER, border_byte(cx, refresh, border));
    }
    let waveform = cx.waveform(refresh);
    if let Some(waveform) = waveform {
        // The soft reset has cleared the voltages and VCOM. This loads the panel's own again.
        if !cx.spec().sends_waveform(Refresh::Full) {
            run(CLOCK_ON | sensing(cx) | CLOCK_OFF, script);
        }
        script.commands(waveform.encoded());
    }
    // A waveform that the user gave as bytes has its LUT first, and the values of other registers
    // after it.
    let bytes = waveform.and_then(|waveform| waveform.byte_tables().first());
    let lut_len = chip.tables.lengths.first().copied().unwrap_or(0);
    let mut values = bytes
        .and_then(|bytes| bytes.get(lut_len..))
        .unwrap_or_default();
    for &(opcode, len) in chip.tables.tail {
        let Some(data) = values.split_off(..len) else {
            break;
        };
        script.send(opcode, data);
    }
    script.commands(cx.mode_commands(refresh));
    if let Some(bytes) = bytes {
        script.send_exactly(TABLE, bytes, lut_len);
    }
}

fn choose_temperature(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    let source = cx.config.temperature_source;
    let is_external = source == TemperatureSource::External;
    script.set(
        SENSOR,
        if is_external {
            EXTERNAL_SENSOR
        } else {
            INTERNAL_SENSOR
        },
    );
    if let (TemperatureSource::Forced(celsius), Some(width)) =
        (source, cx.chip().forced_temperature)
    {
        // The second byte holds sixteenths of a degree.
        script.send(FORCE_TEMPERATURE, &[celsius.0 as u8, 0][..width as usize]);
    }
}

fn border_byte(cx: &Context<'_, impl Panel>, refresh: Refresh, border: Border) -> u8 {
    /// The border follows the waveform whose number is in the low bits.
    const FOLLOW: u8 = 0x04;
    const HIGH_IMPEDANCE: u8 = 0xc0;
    // In black/white mode, the waveform for the border's colour would drive it to black or white.
    if cx.drops_color(refresh) {
        return HIGH_IMPEDANCE;
    }
    cx.spec().listed_border(border).unwrap_or(match border {
        Border::Black => FOLLOW,
        Border::White => FOLLOW | 1,
        Border::Red => FOLLOW | 2,
        Border::Floating => HIGH_IMPEDANCE,
    })
}

pub(super) fn refresh(cx: &Context<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    refresh_by(POWERED_DISPLAY, cx, flush, script);
}

pub(super) fn refresh_and_stay_on(
    cx: &Context<'_, impl Panel>,
    flush: &Flush,
    script: &mut Script<'_>,
) {
    refresh_by(CLOCK_ON | ANALOG_ON | DISPLAY, cx, flush, script);
}

fn refresh_by(stages: u8, cx: &Context<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    let refresh = flush.plan.refresh;
    ram::open_cascade(cx, script);
    let (mut load, mode) = (loading(cx, refresh), display_mode(cx, refresh));
    if let Some(vcom) = cx.vcom_code() {
        // A stored waveform brings its own VCOM, so load it first and not again.
        if load != 0 {
            run(CLOCK_ON | load | mode | CLOCK_OFF, script);
            load = 0;
        }
        script.set(VCOM, vcom);
    }
    script.set(SEQUENCE, stages | load | mode);
    cx.run_refresh(refresh, ACTIVATE, &[], script);
}

/// Only a refresh changes banks, so this makes one that holds every pixel at 0 V for one frame.
pub(super) fn change_banks(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    let format = &cx.chip().tables;
    let mut table = [0; 30];
    table[format.layout.frames_at()] = 1;
    script.send_exactly(TABLE, &table, format.lengths.first().copied().unwrap_or(0));
    run(POWERED_DISPLAY, script);
}

/// The stages that load the waveform for `refresh` from the panel, if it comes from there.
fn loading(cx: &Context<'_, impl Panel>, refresh: Refresh) -> u8 {
    if cx.waveform(refresh).is_some() {
        0
    } else if cx.spec().forces_temperature(refresh) {
        LOAD_WAVEFORM
    } else {
        sensing(cx)
    }
}

/// The stages that load the panel's waveform for the temperature in use.
fn sensing(cx: &Context<'_, impl Panel>) -> u8 {
    match cx.config.temperature_source {
        TemperatureSource::Forced(_) => LOAD_WAVEFORM,
        _ => SENSE_TEMPERATURE | LOAD_WAVEFORM,
    }
}

fn display_mode(cx: &Context<'_, impl Panel>, refresh: Refresh) -> u8 {
    let is_mode_2 = refresh == Refresh::Differential || cx.spec().always_in_mode_2;
    if is_mode_2 && cx.chip().has_display_modes {
        MODE_2
    } else {
        0
    }
}

/// Runs an update sequence that does not change the image.
pub(super) fn run(sequence: u8, script: &mut Script<'_>) {
    script.set(SEQUENCE, sequence);
    script.execute(ACTIVATE);
}

pub(super) fn power_off(script: &mut Script<'_>) {
    script.stage(Stage::PowerOff);
    run(CLOCK_ON | ANALOG_OFF | CLOCK_OFF, script);
}

pub(super) fn soft_reset(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    script.command(SOFT_RESET);
    if cx.spec().soft_reset_ms > 0 {
        script.delay(cx.spec().soft_reset_ms.into());
    }
    script.wait_for(Expect::MustEnd, BusyWith::Reset);
}

pub(super) fn sleep(cx: &Context<'_, impl Panel>, depth: SleepDepth, script: &mut Script<'_>) {
    const KEEPING_RAM: u8 = 0x01;
    // Only RST ends deep sleep.
    if cx.wiring.has_reset {
        let mode = match depth {
            SleepDepth::Sleep if cx.chip().keeps_ram_asleep => KEEPING_RAM,
            _ => cx.chip().sleep_code,
        };
        script.set(DEEP_SLEEP, mode);
    }
}
