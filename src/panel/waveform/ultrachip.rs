//! Phases as an UltraChip controller's five tables, each with a timing of its own.

use super::encoded::{Encoded, NO_SUCH_VOLTAGE, Timing, put, voltage_code};
use super::error::{WaveformError, attempt};
use super::phases::{Phases, Row};
use super::timeline::{SIX_BITS, Timeline};
use crate::panel::chip::Chip;
use crate::panel::opcode::uc::{FIRST_TABLE, FRAME_RATE, POWER_SETTING, VCOM};
use crate::panel::table_format::{TableFormat, TableLayout};
use crate::units::Millivolts;

/// For a waveform that has no red phase.
const LOWEST: Millivolts = Millivolts(2_400);

pub(super) const fn encode(
    phases: &Phases,
    chip: &Chip,
    timing: Timing,
    out: &mut Encoded,
) -> Result<(), WaveformError> {
    let format = &chip.tables;
    let red_voltage = match phases.red_voltage {
        Some(voltage) => voltage,
        None => LOWEST,
    };
    let (Some(swing), Some(red)) = (code(phases.voltage, format), code(red_voltage, format)) else {
        return Err(NO_SUCH_VOLTAGE);
    };
    let [supplies, gates] = format.power_setting;
    out.send(POWER_SETTING, &[supplies, gates, swing, swing, red]);
    out.send(FRAME_RATE, &[timing.rate_code]);
    attempt!(out.set_vcom(VCOM, phases.vcom));

    let (rows, mut index) = (rows(phases), 0);
    while index < rows.len() {
        let table = out.push(FIRST_TABLE + index as u8, format.lengths[index]);
        let most_groups = if phases.drives_red() {
            table.len() / format.layout.group_len()
        } else {
            format.black_white_groups
        };
        attempt!(fill(table, rows[index], format.layout, timing, most_groups));
        index += 1;
    }
    Ok(())
}

/// In the order of their commands.
const fn rows(phases: &Phases) -> [Row; 5] {
    let (white, black) = (phases.white_to_white, phases.black_to_black);
    if phases.drives_red() {
        [phases.common, &[], phases.to_red, white, black]
    } else {
        let (whitening, blackening) = (phases.black_to_white, phases.white_to_black);
        [phases.common, white, whitening, blackening, black]
    }
}

const fn code(voltage: Millivolts, format: &TableFormat) -> Option<u8> {
    voltage_code(voltage, (LOWEST.0, format.highest.0), 200, 0)
}

const fn fill(
    table: &mut [u8],
    row: Row,
    layout: TableLayout,
    timing: Timing,
    most_groups: usize,
) -> Result<(), WaveformError> {
    let has_six_bytes = matches!(layout, TableLayout::SixByteGroups);
    let longest_span = if has_six_bytes { u8::MAX } else { SIX_BITS };
    let mut timeline = attempt!(Timeline::new(
        [row],
        timing.frames,
        longest_span,
        most_groups
    ));
    let mut at = 0;
    while let Some(group) = timeline.next_group() {
        if has_six_bytes {
            let [a, b, c, d] = group.spans;
            let bytes = [
                group.levels(0),
                a.frames,
                b.frames,
                c.frames,
                d.frames,
                group.runs,
            ];
            put(table, at, &bytes);
        } else {
            put(table, at, &group.seven_bytes());
        }
        at += layout.group_len();
    }
    Ok(())
}
