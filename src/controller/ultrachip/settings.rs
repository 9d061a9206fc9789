//! The steps that settings add to the UltraChip sequence.

use super::{clear_registers, set_border};
use crate::config::{Border, TemperatureSource};
use crate::controller::script::Script;
use crate::controller::{Flush, Job, Place};
use crate::panel::opcode::uc::*;
use crate::panel::{Panel, Refresh};

const EXTERNAL_SENSOR: u8 = 0x80;
const USE_FORCED_TEMPERATURE: u8 = 0x02;

pub(in crate::controller) fn add_settings(
    place: Place,
    job: &Job<'_, impl Panel>,
    flush: &Flush,
    script: &mut Script<'_>,
) {
    match place {
        // A panel with such a waveform of its own has had this.
        Place::BeforeInit if !job.config.waveforms.is_empty() && !job.spec().mixes_waveforms() => {
            clear_registers(job, flush, script);
        }
        Place::AfterInit => choose_border(job, flush, script),
        Place::AfterMode => {
            choose_temperature(job, flush.plan.refresh, script);
            if let Some(vcom) = job.config.vcom {
                script.set(VCOM, job.chip().vcom.encode(vcom));
            }
        }
        Place::BeforeInit | Place::BeforeRefresh => {}
    }
}

fn choose_border(job: &Job<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    let refresh = flush.plan.refresh;
    // The border bits mean other colours in black/white mode, so the panel's value will not do.
    let border = (flush.border).or(job.drops_color(refresh).then_some(Border::White));
    // A table for a differential refresh sets its own, as does three-colour glass.
    let has_own = refresh == Refresh::Differential
        && (job.waveform(refresh).is_some() || job.drops_color(refresh));
    if let Some(border) = border.filter(|_| !has_own) {
        set_border(job, refresh, border, script);
    }
}

fn choose_temperature(job: &Job<'_, impl Panel>, refresh: Refresh, script: &mut Script<'_>) {
    // The greys in a panel's memory are selected by a temperature too.
    let keeps_its_own = refresh != Refresh::Full || job.spec().forces_temperature(refresh);
    match job.config.temperature_source {
        TemperatureSource::External => script.set(SENSOR, EXTERNAL_SENSOR),
        TemperatureSource::Forced(celsius) if !keeps_its_own => {
            script.set(CASCADE, USE_FORCED_TEMPERATURE);
            script.set(FORCE_TEMPERATURE, celsius.0 as u8);
        }
        _ => {}
    }
}
