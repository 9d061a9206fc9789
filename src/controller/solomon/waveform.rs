//! The steps that a waveform from the host adds to the Solomon sequence.

use super::{CLOCK_OFF, CLOCK_ON, run, sensing};
use crate::controller::script::Script;
use crate::controller::{Job, Place};
use crate::panel::opcode::ssd::*;
use crate::panel::waveform::Tables;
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
    }
    let table_len = job.chip().tables.lengths.first().copied().unwrap_or(0);
    match (place, waveform.tables) {
        (Place::AfterInit, Tables::Encoded { commands, .. }) => script.commands(commands),
        (Place::AfterInit, Tables::Bytes(&[bytes])) => {
            if let Some(&[end, gate, black, red, white, vcom]) = bytes.get(table_len..) {
                script.set(END_OPTION, end);
                script.set(GATE_VOLTAGE, gate);
                script.send(SOURCE_VOLTAGES, &[black, red, white]);
                script.set(VCOM, vcom);
            }
        }
        (Place::AfterMode, Tables::Bytes(&[bytes])) => script.send_exactly(TABLE, bytes, table_len),
        _ => {}
    }
}
