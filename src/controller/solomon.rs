//! Solomon controllers.

use embedded_hal::digital::PinState;

use super::encoding::{Encoding, Plane, Polarity};
use super::limits::VcomScale;
use super::script::Script;
use super::tasks::{Depth, drive};
use super::{Flush, Job, Protocol, Rams};
use crate::config::{Border, TemperatureSource};
use crate::error::Stage;
use crate::frame::Window;
use crate::panel::opcode::ssd::*;
use crate::panel::{Controller, Refresh, Spec, last_data};

pub(super) static PLAIN: Protocol = Protocol {
    busy_level: PinState::High,
    keeps_ram: true,
    prepare,
    write,
    refresh,
    power_off,
    sleep,
};

pub(super) static ADJUSTABLE: Protocol = Protocol {
    prepare: prepare_adjusted,
    refresh: refresh_adjusted,
    ..PLAIN
};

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

fn prepare(job: &Job<'_>, flush: &Flush, script: &mut Script<'_>) {
    init(job, INTERNAL_SENSOR, script);
    script.commands(job.spec.mode_commands(flush.plan.refresh));
}

fn init(job: &Job<'_>, sensor: u8, script: &mut Script<'_>) {
    // This keeps the RAM, and clears what the last kind of refresh left in the registers.
    script.execute(SOFT_RESET);
    script.commands(job.spec.init);
    script.set(ENTRY_MODE, RIGHT_THEN_DOWN);
    script.set(SENSOR, sensor);
}

fn prepare_adjusted(job: &Job<'_>, flush: &Flush, script: &mut Script<'_>) {
    let (spec, config, refresh) = (job.spec, job.config, flush.plan.refresh);
    let sensor: u8 = match config.temperature_source {
        TemperatureSource::External => EXTERNAL_SENSOR,
        _ => INTERNAL_SENSOR,
    };
    init(job, sensor, script);
    if let TemperatureSource::Forced(celsius) = config.temperature_source {
        // The second byte holds sixteenths of a degree, which the SSD1680A does without.
        let len: usize = if spec.controller == Controller::Ssd1680a {
            1
        } else {
            2
        };
        script.send(FORCE_TEMPERATURE, &[celsius.0 as u8, 0][..len]);
    }
    if let Some(border) = flush.border {
        script.set(BORDER, border_byte(border));
    }
    if config.waveform(refresh).is_some() {
        // The soft reset has cleared the voltages and VCOM. This brings back the panel's own.
        let load: u8 = match config.temperature_source {
            TemperatureSource::Forced(_) => LOAD_WAVEFORM,
            _ => SENSE_TEMPERATURE | LOAD_WAVEFORM,
        };
        run(CLOCK_ON | load | CLOCK_OFF, script);
    }
    script.commands(job.mode_commands(refresh));
    for table in config.waveform(refresh).map_or(&[][..], |own| own.tables) {
        script.send(TABLE, table);
    }
}

fn border_byte(border: Border) -> u8 {
    /// The border follows the waveform whose number is in the low bits.
    const FOLLOW: u8 = 0x04;
    const HIGH_IMPEDANCE: u8 = 0xc0;
    match border {
        Border::Black => FOLLOW,
        Border::White => FOLLOW | 1,
        Border::Red => FOLLOW | 2,
        Border::Floating => HIGH_IMPEDANCE,
    }
}

fn write(job: &Job<'_>, window: &Window, rams: Rams, script: &mut Script<'_>) {
    const PICTURE: Encoding = Encoding::plane(Plane::Ink, Polarity::ZeroIsInk);
    let offset: u16 = job.spec.ram_offset / 8;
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

fn refresh(job: &Job<'_>, flush: &Flush, script: &mut Script<'_>) {
    let refresh: Refresh = flush.plan.refresh;
    update(job, refresh, loading(job.spec, refresh), script);
}

fn refresh_adjusted(job: &Job<'_>, flush: &Flush, script: &mut Script<'_>) {
    let (config, refresh) = (job.config, flush.plan.refresh);
    let mut load: u8 = match (config.waveform(refresh), config.temperature_source) {
        (Some(_), _) => 0,
        (None, TemperatureSource::Forced(_)) => LOAD_WAVEFORM,
        (None, _) => loading(job.spec, refresh),
    };
    if let (Some(vcom), Some(scale)) = (config.vcom, VcomScale::of(job.spec.controller)) {
        // A stored waveform brings its own VCOM, so it has to be loaded first.
        if load != 0 {
            run(CLOCK_ON | load | mode(refresh) | CLOCK_OFF, script);
            load = 0;
        }
        script.set(VCOM, scale.encode(vcom));
    }
    update(job, refresh, load, script);
}

/// The stages that load the panel's own waveform. Some are selected by a temperature.
fn loading(spec: &Spec, refresh: Refresh) -> u8 {
    match last_data(spec.mode_commands(refresh), FORCE_TEMPERATURE) {
        Some(_) => LOAD_WAVEFORM,
        None => SENSE_TEMPERATURE | LOAD_WAVEFORM,
    }
}

fn mode(refresh: Refresh) -> u8 {
    match refresh {
        Refresh::Differential => DIFFERENTIAL,
        _ => 0,
    }
}

/// Runs the sequence that drives the glass, after the stages in `load`.
fn update(job: &Job<'_>, refresh: Refresh, load: u8, script: &mut Script<'_>) {
    script.set(
        SEQUENCE,
        CLOCK_ON | ANALOG_ON | load | mode(refresh) | DISPLAY | ANALOG_OFF | CLOCK_OFF,
    );
    drive(job, refresh, ACTIVATE, script);
}

/// Runs an update sequence that does not drive the glass.
pub(super) fn run(sequence: u8, script: &mut Script<'_>) {
    script.set(SEQUENCE, sequence);
    script.execute(ACTIVATE);
}

fn power_off(script: &mut Script<'_>) {
    script.stage(Stage::PowerOff);
    run(CLOCK_ON | ANALOG_OFF | CLOCK_OFF, script);
}

fn sleep(depth: Depth, script: &mut Script<'_>) {
    const MODE_1: u8 = 0x01;
    const MODE_2: u8 = 0x03;
    script.set(
        DEEP_SLEEP,
        if depth == Depth::Sleep {
            MODE_1
        } else {
            MODE_2
        },
    );
}
