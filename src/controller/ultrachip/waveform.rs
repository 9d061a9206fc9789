//! The steps that a waveform from the host adds to the UltraChip sequence.

use super::{change_panel_setting, set_border};
use crate::config::Border;
use crate::controller::script::Script;
use crate::controller::{Job, Place};
use crate::panel::{Command, Panel, Refresh, Waveform};

// In the panel setting.
const BLACK_WHITE: u8 = 0x10;
const TABLES_FROM_REGISTERS: u8 = 0x20;

pub(in crate::controller) fn add_waveform(
    place: Place,
    job: &Job<'_, impl Panel>,
    waveform: &Waveform,
    script: &mut Script<'_>,
) {
    let refresh = waveform.refresh;
    match place {
        Place::AfterInit => {
            // Its tables drive one way only, and the border would get that in every refresh.
            if refresh == Refresh::Differential {
                set_border(job, refresh, Border::Floating, script);
            }
            let format = &job.chip().tables;
            for &Command { opcode, data } in waveform.encoded() {
                let table = usize::from(opcode.wrapping_sub(format.first_opcode()));
                let len = format.lengths.get(table).copied().unwrap_or(data.len());
                script.send_exactly(opcode, data, len);
            }
        }
        Place::AfterMode if job.chip().has_stored_waveforms => {
            let mode = if job.drops_color(refresh) {
                BLACK_WHITE
            } else {
                0
            };
            change_panel_setting(
                job,
                |setting| setting | TABLES_FROM_REGISTERS | mode,
                script,
            );
        }
        _ => {}
    }
}

pub(in crate::controller) fn add_byte_tables(
    place: Place,
    job: &Job<'_, impl Panel>,
    tables: &[&[u8]],
    script: &mut Script<'_>,
) {
    if place == Place::AfterMode {
        let lengths = job.chip().tables.all_lengths();
        for ((opcode, table), len) in (job.chip().tables.first_opcode()..)
            .zip(tables)
            .zip(lengths)
        {
            script.send_exactly(opcode, table, len);
        }
    }
}
