//! The steps that a waveform from the host adds to the Solomon sequence.

use super::{CLOCK_OFF, CLOCK_ON, run, sensing};
use crate::controller::script::Script;
use crate::controller::{Job, Place};
use crate::panel::opcode::ssd::*;
use crate::panel::{Panel, Waveform};

pub(in crate::controller) fn add_waveform(
    place: Place,
    job: &Job<'_, impl Panel>,
    waveform: &Waveform,
    script: &mut Script<'_>,
) {
    if place == Place::AfterInit {
        // The soft reset has cleared the voltages and VCOM. This brings back the panel's.
        run(CLOCK_ON | sensing(job) | CLOCK_OFF, script);
        script.commands(waveform.encoded());
    }
}

pub(in crate::controller) fn add_byte_tables(
    place: Place,
    job: &Job<'_, impl Panel>,
    tables: &[&[u8]],
    script: &mut Script<'_>,
) {
    for (bytes, len) in tables.iter().zip(job.chip().tables.all_lengths()) {
        match (place, bytes.get(len..)) {
            (Place::AfterInit, Some(&[end, gate, black, red, white, vcom])) => {
                script.set(END_OPTION, end);
                script.set(GATE_VOLTAGE, gate);
                script.send(SOURCE_VOLTAGES, &[black, red, white]);
                script.set(VCOM, vcom);
            }
            (Place::AfterMode, _) => script.send_exactly(TABLE, bytes, len),
            _ => {}
        }
    }
}
