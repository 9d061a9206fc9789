//! The steps that settings add to the UltraChip sequence.

use super::{border, change_panel_setting, send_with_first, soft_reset};
use crate::config::{Border, TemperatureSource, Waveform};
use crate::controller::script::Script;
use crate::controller::{Flush, Job, Place};
use crate::panel::opcode::uc::*;
use crate::panel::{Panel, Refresh};

// In the panel setting.
const BLACK_WHITE: u8 = 0x10;
const TABLES_FROM_REGISTERS: u8 = 0x20;

const EXTERNAL_SENSOR: u8 = 0x80;
const USE_FORCED_TEMPERATURE: u8 = 0x02;

pub(in crate::controller) fn add_settings(
    place: Place,
    job: &Job<'_, impl Panel>,
    flush: &Flush,
    script: &mut Script<'_>,
) {
    match place {
        Place::BeforeInit => clear_registers(job, flush, script),
        Place::AfterInit => set_border(job, flush, script),
        Place::AfterMode => {
            if let Some(waveform) = job.config.waveform(flush.plan.refresh) {
                send_tables(job, waveform, script);
            }
            choose_temperature(job, flush.plan.refresh, script);
            if let Some(vcom) = job.config.vcom {
                script.set(VCOM, job.chip().vcom.encode(vcom));
            }
        }
        Place::BeforeRefresh => {}
    }
}

/// A waveform's registers must not linger under the panel's own. No datasheet promises that RAM
/// survives a soft reset, so it comes only where all of the RAM is about to be written.
fn clear_registers(job: &Job<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    if !job.config.waveforms.is_empty()
        && flush.plan.refresh != Refresh::Differential
        && flush.plan.writes_everything(job.geometry())
    {
        soft_reset(job, script);
    }
}

fn set_border(job: &Job<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    let refresh = flush.plan.refresh;
    let wanted = match job.config.waveform(refresh) {
        // Its tables drive one way only, and the border would get that in every refresh.
        Some(_) if refresh == Refresh::Differential => Some(Border::Floating),
        // The border bits mean other colours in black/white mode, so the panel's value will not do.
        _ => flush.border.or(changes_mode(job).then_some(Border::White)),
    };
    if let Some(wanted) = wanted {
        let (first, register) = (border::byte(job, wanted), job.spec().border_and_polarity);
        send_with_first(BORDER_AND_POLARITY, first, register, script);
    }
}

fn send_tables(job: &Job<'_, impl Panel>, waveform: &Waveform, script: &mut Script<'_>) {
    let mode = if changes_mode(job) { BLACK_WHITE } else { 0 };
    change_panel_setting(
        job,
        |setting| setting | TABLES_FROM_REGISTERS | mode,
        script,
    );
    for (opcode, table) in (FIRST_TABLE..).zip(waveform.tables) {
        script.send(opcode, table);
    }
}

fn choose_temperature(job: &Job<'_, impl Panel>, refresh: Refresh, script: &mut Script<'_>) {
    match job.config.temperature_source {
        TemperatureSource::External => script.set(SENSOR, EXTERNAL_SENSOR),
        TemperatureSource::Forced(celsius) if refresh == Refresh::Full => {
            script.set(CASCADE, USE_FORCED_TEMPERATURE);
            script.set(FORCE_TEMPERATURE, celsius.0 as u8);
        }
        _ => {}
    }
}

/// Whether three-colour glass is driven as black/white.
fn changes_mode(job: &Job<'_, impl Panel>) -> bool {
    job.has_color() != job.spec().inks.has_color()
}
