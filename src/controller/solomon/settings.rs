//! The steps that settings add to the Solomon sequence.

use super::{CLOCK_OFF, CLOCK_ON, display_mode, loading, run};
use crate::config::{Border, TemperatureSource};
use crate::controller::script::Script;
use crate::controller::{Flush, Job, Place};
use crate::panel::Panel;
use crate::panel::opcode::ssd::*;

pub(in crate::controller) fn add_settings(
    place: Place,
    job: &Job<'_, impl Panel>,
    flush: &Flush,
    script: &mut Script<'_>,
) {
    let (chip, config, refresh) = (job.chip(), job.config, flush.plan.refresh);
    match place {
        Place::BeforeInit | Place::AfterMode => {}
        Place::AfterInit => {
            if let (TemperatureSource::Forced(celsius), Some(width)) =
                (config.temperature_source, chip.forced_temperature)
            {
                // The second byte holds sixteenths of a degree.
                script.send(FORCE_TEMPERATURE, &[celsius.0 as u8, 0][..width as usize]);
            }
            match flush.border {
                // Its colour's row would drive it to black or white.
                Some(_) if job.drops_color(refresh) => {
                    script.set(BORDER, border_byte(Border::Floating))
                }
                Some(border) => {
                    let listed = job.spec().listed_border(border);
                    script.set(BORDER, listed.unwrap_or(border_byte(border)));
                }
                None => {}
            }
        }
        Place::BeforeRefresh => {
            let Some(vcom) = config.vcom else { return };
            // A stored waveform brings its own VCOM, so it has to be loaded first.
            let load = loading(job, refresh);
            if load != 0 {
                run(
                    CLOCK_ON | load | display_mode(job, refresh) | CLOCK_OFF,
                    script,
                );
            }
            script.set(VCOM, chip.vcom.encode(vcom));
        }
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
