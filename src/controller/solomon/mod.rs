//! Solomon controllers.

mod settings;
mod waveform;

pub(super) use settings::add_settings;
pub(super) use waveform::{add_byte_tables, add_waveform};

use super::encoding::{Encoding, Plane, Polarity};
use super::flush::drive;
use super::script::Script;
use super::tasks::Depth;
use super::waits::{Expect, Work};
use super::{Flush, Job, Place, Rams};
use crate::config::TemperatureSource;
use crate::error::Stage;
use crate::frame::Window;
use crate::panel::opcode::ssd::*;
use crate::panel::{Panel, Refresh};

// The stages of an update sequence, in the order that they run. The datasheet lists only some
// combinations; field drivers use the value as a mask.
pub(super) const CLOCK_ON: u8 = 0x80;
pub(super) const ANALOG_ON: u8 = 0x40;
pub(super) const SENSE_TEMPERATURE: u8 = 0x20;
pub(super) const LOAD_WAVEFORM: u8 = 0x10;
const DIFFERENTIAL: u8 = 0x08;
const DISPLAY: u8 = 0x04;
const ANALOG_OFF: u8 = 0x02;
pub(super) const CLOCK_OFF: u8 = 0x01;

const RIGHT_THEN_DOWN: u8 = 0x03;
const INTERNAL_SENSOR: u8 = 0x80;
const EXTERNAL_SENSOR: u8 = 0x48;

pub(super) fn prepare(job: &Job<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    // This keeps the RAM, and clears what the last kind of refresh left in the registers.
    soft_reset(script);
    script.commands(job.spec().init);
    script.set(ENTRY_MODE, RIGHT_THEN_DOWN);
    let sensor = match job.config.temperature_source {
        TemperatureSource::External => EXTERNAL_SENSOR,
        _ => INTERNAL_SENSOR,
    };
    script.set(SENSOR, sensor);
    job.add(Place::AfterInit, flush, script);
    script.commands(job.mode_commands(flush.plan.refresh));
    job.add(Place::AfterMode, flush, script);
}

pub(super) fn write(
    job: &Job<'_, impl Panel>,
    window: &Window,
    rams: Rams,
    script: &mut Script<'_>,
) {
    const PICTURE: Encoding = Encoding::plane(Plane::Ink, Polarity::ZeroIsInk);
    let offset: u16 = job.spec().ram_offset / 8;
    let left: u8 = (offset + window.columns.start) as u8;
    let right: u8 = (offset + window.columns.end - 1) as u8;
    let [top_low, top_high] = window.rows.start.to_le_bytes();
    let [bottom_low, bottom_high] = (window.rows.end - 1).to_le_bytes();
    script.send(X_WINDOW, &[left, right]);
    script.send(Y_WINDOW, &[top_low, top_high, bottom_low, bottom_high]);
    let targets: &[(u8, Encoding)] = match rams {
        Rams::BlackAndRed => {
            &const {
                [
                    (RAM_1, Encoding::plane(Plane::Black, Polarity::ZeroIsInk)),
                    (RAM_2, Encoding::plane(Plane::Red, Polarity::OneIsInk)),
                ]
            }
        }
        Rams::OldAndNew => &[(RAM_2, PICTURE), (RAM_1, PICTURE)],
        Rams::New => &[(RAM_1, PICTURE)],
    };
    for &(opcode, encoding) in targets {
        script.set(X_COUNTER, left);
        script.send(Y_COUNTER, &[top_low, top_high]);
        script.pixels(opcode, window, encoding);
    }
}

pub(super) fn refresh(job: &Job<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    let refresh = flush.plan.refresh;
    job.add(Place::BeforeRefresh, flush, script);
    // Loading the waveform again would undo the user's VCOM.
    let load = match job.config.vcom {
        Some(_) => 0,
        None => loading(job, refresh),
    };
    script.set(
        SEQUENCE,
        CLOCK_ON | ANALOG_ON | load | display_mode(refresh) | DISPLAY | ANALOG_OFF | CLOCK_OFF,
    );
    drive(job, refresh, ACTIVATE, script);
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

fn display_mode(refresh: Refresh) -> u8 {
    match refresh {
        Refresh::Differential => DIFFERENTIAL,
        _ => 0,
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

pub(super) fn soft_reset(script: &mut Script<'_>) {
    script.command(SOFT_RESET);
    script.wait_for(Expect::MustEnd, Work::Reset);
}

pub(super) fn sleep(job: &Job<'_, impl Panel>, depth: Depth, script: &mut Script<'_>) {
    const MODE_1: u8 = 0x01;
    const MODE_2: u8 = 0x03;
    // Only RST ends deep sleep.
    if job.board.has_reset {
        let mode = match depth {
            Depth::Sleep => MODE_1,
            Depth::ShutDown => MODE_2,
        };
        script.set(DEEP_SLEEP, mode);
    }
}
