//! The steps that a waveform from the host adds to the Solomon sequence.

use super::{CLOCK_OFF, CLOCK_ON, run, sensing};
use crate::controller::script::Script;
use crate::controller::{Job, Place};
use crate::panel::opcode::ssd::TABLE;
use crate::panel::{Panel, Refresh, Waveform};

pub(in crate::controller) fn add_waveform(
    place: Place,
    job: &Job<'_, impl Panel>,
    waveform: &Waveform,
    script: &mut Script<'_>,
) {
    if place == Place::AfterInit {
        // The soft reset has cleared the voltages and VCOM. This brings back the panel's.
        if !job.spec().sends_waveform(Refresh::Full) {
            run(CLOCK_ON | sensing(job) | CLOCK_OFF, script);
        }
        script.commands(waveform.encoded());
    }
}

pub(in crate::controller) fn add_byte_tables(
    place: Place,
    job: &Job<'_, impl Panel>,
    tables: &[&[u8]],
    script: &mut Script<'_>,
) {
    let format = &job.chip().tables;
    for (bytes, len) in tables.iter().zip(format.all_lengths()) {
        match place {
            Place::AfterInit => {
                let mut rest = bytes.get(len..).unwrap_or_default();
                for &(opcode, len) in format.tail {
                    let Some(data) = rest.split_off(..len) else {
                        break;
                    };
                    script.send(opcode, data);
                }
            }
            Place::AfterMode => script.send_exactly(TABLE, bytes, len),
            _ => {}
        }
    }
}
