//! Solomon controllers.

mod ram;
mod settings;
mod waveform;

pub(super) use ram::write;
pub(super) use settings::add_settings;
pub(super) use waveform::{add_byte_tables, add_waveform};

use super::flush::drive;
use super::script::Script;
use super::tasks::Depth;
use super::waits::{Expect, Work};
use super::{Flush, Job, Place};
use crate::config::TemperatureSource;
use crate::error::Stage;
use crate::panel::opcode::ssd::*;
use crate::panel::{Panel, Refresh};

// The stages of an update sequence, in the order that they run. The datasheet lists only some
// combinations; field drivers use the value as a mask.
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

pub(super) fn prepare(job: &Job<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    // This clears what the last kind of refresh left in the registers.
    if job.chip().resets_in_each_flush {
        soft_reset(job, script);
    }
    script.commands(job.spec().init);
    ram::set_entry_mode(job, script);
    if job.chip().has_stored_waveforms {
        let sensor = match job.config.temperature_source {
            TemperatureSource::External => EXTERNAL_SENSOR,
            _ => INTERNAL_SENSOR,
        };
        script.set(SENSOR, sensor);
    }
    job.add(Place::AfterInit, flush, script);
    script.commands(job.mode_commands(flush.plan.refresh));
    job.add(Place::AfterMode, flush, script);
}

#[inline(always)]
pub(super) fn refresh(job: &Job<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    refresh_by(POWERED_DISPLAY, job, flush, script);
}

pub(super) fn refresh_and_stay_on(
    job: &Job<'_, impl Panel>,
    flush: &Flush,
    script: &mut Script<'_>,
) {
    refresh_by(CLOCK_ON | ANALOG_ON | DISPLAY, job, flush, script);
}

fn refresh_by(stages: u8, job: &Job<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    let refresh = flush.plan.refresh;
    ram::open_cascade(job, script);
    job.add(Place::BeforeRefresh, flush, script);
    // Loading the waveform again would undo the user's VCOM.
    let load = match job.config.vcom {
        Some(_) => 0,
        None => loading(job, refresh),
    };
    script.set(SEQUENCE, stages | load | display_mode(job, refresh));
    drive(job, refresh, ACTIVATE, &[], script);
}

/// Only a refresh changes banks, so this makes one that holds every pixel at rest for a frame.
pub(super) fn change_banks(job: &Job<'_, impl Panel>, script: &mut Script<'_>) {
    let format = &job.chip().tables;
    let mut table = [0; 30];
    table[format.layout.frames_at()] = 1;
    script.send_exactly(TABLE, &table, format.lengths.first().copied().unwrap_or(0));
    run(POWERED_DISPLAY, script);
}

/// The stages that load the waveform for `refresh` from the panel, if it comes from there.
fn loading(job: &Job<'_, impl Panel>, refresh: Refresh) -> u8 {
    if job.waveform(refresh).is_some() {
        0
    } else if job.spec().forces_temperature(refresh) {
        LOAD_WAVEFORM
    } else {
        sensing(job)
    }
}

/// The stages that load the panel's waveform for the temperature in use.
fn sensing(job: &Job<'_, impl Panel>) -> u8 {
    match job.config.temperature_source {
        TemperatureSource::Forced(_) => LOAD_WAVEFORM,
        _ => SENSE_TEMPERATURE | LOAD_WAVEFORM,
    }
}

fn display_mode(job: &Job<'_, impl Panel>, refresh: Refresh) -> u8 {
    let is_mode_2 = refresh == Refresh::Differential || job.spec().always_in_mode_2;
    if is_mode_2 && job.chip().has_stored_waveforms {
        MODE_2
    } else {
        0
    }
}

/// Runs an update sequence that does not drive the glass.
pub(super) fn run(sequence: u8, script: &mut Script<'_>) {
    script.set(SEQUENCE, sequence);
    script.execute(ACTIVATE);
}

pub(super) fn power_off(script: &mut Script<'_>) {
    script.stage(Stage::PowerOff);
    run(CLOCK_ON | ANALOG_OFF | CLOCK_OFF, script);
}

pub(super) fn soft_reset(job: &Job<'_, impl Panel>, script: &mut Script<'_>) {
    script.command(SOFT_RESET);
    if job.spec().soft_reset_ms > 0 {
        script.delay(job.spec().soft_reset_ms.into());
    }
    script.wait_for(Expect::MustEnd, Work::Reset);
}

pub(super) fn sleep(job: &Job<'_, impl Panel>, depth: Depth, script: &mut Script<'_>) {
    const KEEPING_RAM: u8 = 0x01;
    // Only RST ends deep sleep.
    if job.board.has_reset {
        let mode = match depth {
            Depth::Sleep if job.chip().keeps_ram_asleep => KEEPING_RAM,
            _ => job.chip().sleep_code,
        };
        script.set(DEEP_SLEEP, mode);
    }
}
