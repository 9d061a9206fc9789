//! UltraChip controllers with bit planes, and what the UC8159 shares with them.

use embedded_hal::digital::PinState;

use super::encoding::{Encoding, Plane, Polarity};
use super::limits::VcomScale;
use super::script::Script;
use super::tasks::{Depth, drive};
use super::{Flush, Job, Protocol, Rams};
use crate::config::{Border, TemperatureSource};
use crate::error::Stage;
use crate::frame::Window;
use crate::panel::opcode::uc::*;
use crate::panel::{Command, Controller, Refresh, Spec};

pub(super) static PLAIN: Protocol = Protocol {
    busy_level: PinState::Low,
    keeps_ram: false,
    prepare,
    write,
    refresh,
    power_off,
    sleep,
};

pub(super) static ADJUSTABLE: Protocol = Protocol {
    prepare: prepare_adjusted,
    ..PLAIN
};

// In the panel setting.
const NOT_RESET: u8 = 0x01;
const BLACK_WHITE: u8 = 0x10;
const TABLES_FROM_REGISTERS: u8 = 0x20;

const EXTERNAL_SENSOR: u8 = 0x80;
const USE_FORCED_TEMPERATURE: u8 = 0x02;
const SCAN_ALL_GATES: u8 = 0x01;
const SLEEP_CHECK_CODE: u8 = 0xa5;

// In the two polarity bits (DDX).
const ZERO_IS_BLACK: u8 = 0b01;
const ZERO_IS_RED: u8 = 0b10;

pub(super) fn prepare(job: &Job<'_>, flush: &Flush, script: &mut Script<'_>) {
    init(job, job.spec.init, script);
    select_mode(
        job,
        flush,
        job.spec.mode_commands(flush.plan.refresh),
        script,
    );
    power_on(script);
}

fn prepare_adjusted(job: &Job<'_>, flush: &Flush, script: &mut Script<'_>) {
    // The border bits mean other colours in black/white mode, so the panel's value will not do.
    let changes_mode: bool = job.has_color() != job.spec.inks.has_color();
    let refresh: Refresh = flush.plan.refresh;
    let border: Option<Border> = match job.config.waveform(refresh) {
        // Its tables drive one way only, and the border would get that in every refresh.
        Some(_) if refresh == Refresh::Differential => Some(Border::Floating),
        _ => flush.border.or(changes_mode.then_some(Border::White)),
    };
    power_up(
        job,
        flush,
        border.map(|border| border_byte(job, border)),
        script,
    );
}

/// [`prepare`] with the user's settings, and `border` as the first byte of CDI.
pub(super) fn power_up(job: &Job<'_>, flush: &Flush, border: Option<u8>, script: &mut Script<'_>) {
    let (spec, config, refresh) = (job.spec, job.config, flush.plan.refresh);
    let setting: u8 = spec.panel_setting.first().copied().unwrap_or(0);
    // A waveform's registers must not linger under the panel's own. No datasheet promises that RAM
    // survives a soft reset, so it comes only where all of the RAM is about to be written.
    if !config.waveforms.is_empty()
        && refresh != Refresh::Differential
        && flush.plan.writes.as_slice() == [job.geometry().all_tiles()]
    {
        send_with_first(
            PANEL_SETTING,
            setting & !NOT_RESET,
            spec.panel_setting,
            script,
        );
        await_soft_reset(script);
    }
    let waveform = config.waveform(refresh);
    // The temperature is sensed and the voltages are set at power-on, so an early one would miss
    // the user's.
    let is_early = |command: &Command| -> bool {
        command.opcode == POWER_ON
            && (waveform.is_some() || config.temperature_source != TemperatureSource::Internal)
    };
    match spec.init {
        [first, rest @ ..] if is_early(first) => init(job, rest, script),
        all => init(job, all, script),
    }
    if let Some(first) = border {
        send_with_first(BORDER_AND_POLARITY, first, spec.border_and_polarity, script);
    }
    select_mode(job, flush, job.mode_commands(refresh), script);
    if let Some(waveform) = waveform {
        let black_white: u8 = if job.has_color() == spec.inks.has_color() {
            0
        } else {
            BLACK_WHITE
        };
        let first: u8 = setting | TABLES_FROM_REGISTERS | black_white;
        send_with_first(PANEL_SETTING, first, spec.panel_setting, script);
        for (opcode, table) in (FIRST_TABLE..).zip(waveform.tables) {
            script.send(opcode, table);
        }
    }
    match config.temperature_source {
        TemperatureSource::External => script.set(SENSOR, EXTERNAL_SENSOR),
        TemperatureSource::Forced(celsius) if refresh == Refresh::Full => {
            script.set(CASCADE, USE_FORCED_TEMPERATURE);
            script.set(FORCE_TEMPERATURE, celsius.0 as u8);
        }
        _ => {}
    }
    if let (Some(vcom), Some(scale)) = (config.vcom, VcomScale::of(spec.controller)) {
        script.set(VCOM, scale.encode(vcom));
    }
    power_on(script);
}

/// The panel's init list and resolution.
fn init(job: &Job<'_>, commands: &[Command], script: &mut Script<'_>) {
    let spec: &Spec = job.spec;
    for command in commands {
        match (command.opcode, command.data) {
            (POWER_ON, _) => power_on(script),
            (opcode, data) => script.send(opcode, data),
        }
        if matches!((command.opcode, command.data), (PANEL_SETTING, [first, ..]) if first & NOT_RESET == 0)
        {
            await_soft_reset(script);
        }
    }
    let geometry = job.geometry();
    let [wide, width] = (spec.ram_offset + geometry.stride() as u16 * 8).to_be_bytes();
    let [tall, height] = (geometry.height as u16).to_be_bytes();
    let resolution: [u8; 4] = [wide, width, tall, height];
    script.send(RESOLUTION, &resolution[usize::from(is_narrow(job))..]);
}

fn select_mode(job: &Job<'_>, flush: &Flush, commands: &[Command], script: &mut Script<'_>) {
    script.commands(commands);
    if flush.plan.window.is_some() {
        script.commands(job.spec.before_windowed_refresh);
    }
}

fn power_on(script: &mut Script<'_>) {
    script.stage(Stage::PowerOn);
    script.execute(POWER_ON);
    script.stage(Stage::Init);
}

fn await_soft_reset(script: &mut Script<'_>) {
    script.delay(1);
    script.wait_idle();
}

/// Sends a register of one or two bytes again, with another first byte.
fn send_with_first(opcode: u8, first: u8, data: &[u8], script: &mut Script<'_>) {
    match data {
        [_, second] => script.send(opcode, &[first, *second]),
        _ => script.set(opcode, first),
    }
}

/// Whether columns fit in one byte.
fn is_narrow(job: &Job<'_>) -> bool {
    matches!(
        job.spec.controller,
        Controller::Uc8151 | Controller::Uc8151d | Controller::Uc8253
    )
}

/// The first byte of CDI as the panel sets it, and the polarity bits in it.
fn polarity_bits(job: &Job<'_>) -> (u8, u8) {
    let byte: u8 = job.spec.border_and_polarity.first().copied().unwrap_or(0);
    let shift: u8 = if job.spec.controller == Controller::Uc8179 {
        0
    } else {
        4
    };
    // In black/white mode the red bit would tell the chip to ignore the old picture.
    let used: u8 = if job.has_color() {
        ZERO_IS_BLACK | ZERO_IS_RED
    } else {
        ZERO_IS_BLACK
    };
    (byte, byte >> shift & used)
}

fn border_byte(job: &Job<'_>, border: Border) -> u8 {
    let (byte, polarity) = polarity_bits(job);
    // Two bits pick a waveform, from a list that is reversed where zero is black.
    let pick: u8 = match (border, job.has_color()) {
        (Border::Floating, _) => 0,
        (Border::Red, _) | (Border::White, false) => 1,
        (Border::White, true) | (Border::Black, false) => 2,
        (Border::Black, true) => 3,
    };
    let pick: u8 = if polarity & ZERO_IS_BLACK == 0 {
        pick
    } else {
        3 - pick
    };
    if job.spec.controller == Controller::Uc8179 {
        const COPY_NEW_TO_OLD: u8 = 0x08;
        u8::from(border == Border::Floating) << 7 | pick << 4 | byte & COPY_NEW_TO_OLD | polarity
    } else {
        const INTERVAL: u8 = 0x0f;
        pick << 6 | polarity << 4 | byte & INTERVAL
    }
}

fn write(job: &Job<'_>, window: &Window, rams: Rams, script: &mut Script<'_>) {
    let (_, bits) = polarity_bits(job);
    let polarity = |zero_is_ink: u8| -> Polarity {
        match bits & zero_is_ink {
            0 => Polarity::OneIsInk,
            _ => Polarity::ZeroIsInk,
        }
    };
    let (first, second): (Encoding, Encoding) = match rams {
        Rams::BlackAndRed => (
            Encoding::plane(Plane::Black, polarity(ZERO_IS_BLACK)),
            Encoding::plane(Plane::Red, polarity(ZERO_IS_RED)),
        ),
        Rams::OldAndNew | Rams::New => {
            let picture = Encoding::plane(Plane::Ink, polarity(ZERO_IS_BLACK));
            (picture, picture)
        }
    };
    within(job, window, script, &move |script| {
        if rams != Rams::New {
            script.pixels(DATA_1, window, first);
        }
        script.pixels(DATA_2, window, second);
    });
}

/// Confines `steps` to `window`, unless that is all of the RAM in use.
#[inline(never)]
pub(super) fn within(
    job: &Job<'_>,
    window: &Window,
    script: &mut Script<'_>,
    steps: &dyn Fn(&mut Script<'_>),
) {
    let (geometry, offset) = (job.geometry(), job.spec.ram_offset);
    if offset == 0
        && window.columns == (0..geometry.stride() as u16)
        && window.rows == (0..geometry.height as u16)
    {
        return steps(script);
    }
    let [x0, x1] = (offset + window.columns.start * 8).to_be_bytes();
    let [x2, x3] = (offset + window.columns.end * 8 - 1).to_be_bytes();
    let [y0, y1] = window.rows.start.to_be_bytes();
    let [y2, y3] = (window.rows.end - 1).to_be_bytes();
    let mut data: [u8; 9] = [x0, x1, x2, x3, y0, y1, y2, y3, SCAN_ALL_GATES];
    script.command(PARTIAL_IN);
    if is_narrow(job) {
        data[2] = x1;
        script.send(PARTIAL_WINDOW, &data[2..]);
    } else {
        script.send(PARTIAL_WINDOW, &data);
    }
    steps(script);
    script.command(PARTIAL_OUT);
}

fn refresh(job: &Job<'_>, flush: &Flush, script: &mut Script<'_>) {
    drive_glass(job, flush, script);
    // The flows in these chips' datasheets let the border float before the power goes off.
    if !matches!(job.spec.controller, Controller::Uc8253 | Controller::Uc8179) {
        script.set(BORDER_AND_POLARITY, border_byte(job, Border::Floating));
    }
    power_off(script);
}

pub(super) fn drive_glass(job: &Job<'_>, flush: &Flush, script: &mut Script<'_>) {
    let refresh = |script: &mut Script<'_>| drive(job, flush.plan.refresh, REFRESH, script);
    match flush.plan.window {
        Some(tiles) => within(job, &job.window(tiles), script, &refresh),
        None => refresh(script),
    }
}

pub(super) fn power_off(script: &mut Script<'_>) {
    script.stage(Stage::PowerOff);
    script.execute(POWER_OFF);
}

pub(super) fn sleep(_: Depth, script: &mut Script<'_>) {
    script.set(DEEP_SLEEP, SLEEP_CHECK_CODE);
}
