//! Phases as an UltraChip controller's LUTs, each with a timing of its own.

use super::encoded::{Encoded, NO_SUCH_VOLTAGE, Timing, put, voltage_code};
use super::error::{WaveformError, attempt};
use super::phases::{Phases, Row, frames};
use super::timeline::{Room, Timeline};
use crate::panel::chip::Chip;
use crate::panel::kinds::Refresh;
use crate::panel::opcode::uc::{FRAME_RATE, POWER_SETTING, VCOM};
use crate::panel::table_format::{TableFormat, TableLayout};
use crate::units::Millivolts;

const LOWEST: Millivolts = Millivolts(2_400);

pub(super) const fn encode(
    phases: &Phases,
    chip: &Chip,
    timing: Timing,
    out: &mut Encoded,
) -> Result<(), WaveformError> {
    let format = &chip.tables;
    if matches!(format.layout, TableLayout::ThreeByteGroups) {
        return two_passes(phases, format, out);
    }
    attempt!(set_voltages(phases, format, out));
    if let Some(code) = timing.rate_code {
        out.send(FRAME_RATE, &[code]);
    }
    attempt!(out.set_vcom(VCOM, phases.vcom));

    let (white, black) = (phases.white_to_white, phases.black_to_black);
    // Greys take the tables of the pixels whose two bits differ.
    let [whitening, blackening] = match phases.grays {
        Some(grays) => grays,
        None => [phases.black_to_white, phases.white_to_black],
    };
    // In the order of their commands.
    let rows: &[Row] = match format.layout {
        TableLayout::TwoTables if needs_more_than_two(phases) => {
            return Err(WaveformError(
                "this controller drives only towards white and towards black; remove the phases \
                 for red, for the common electrode and, in a partial refresh, for unchanged pixels",
            ));
        }
        TableLayout::TwoTables => &[whitening, blackening],
        _ if phases.drives_red() => &[phases.common, &[], phases.to_red, white, black],
        _ => &[phases.common, white, whitening, blackening, black],
    };
    let mut index = 0;
    while index < rows.len() {
        let table = out.push(format.first_opcode() + index as u8, format.lengths[index]);
        let (_, table) = table.split_at_mut(if index == 0 { format.options_first } else { 0 });
        let groups = if phases.drives_red() {
            table.len() / format.layout.group_len()
        } else {
            format.black_white_groups
        };
        attempt!(fill(
            table,
            rows[index],
            format.layout,
            timing.frames,
            groups
        ));
        out.trim();
        index += 1;
    }
    Ok(())
}

const fn needs_more_than_two(phases: &Phases) -> bool {
    let drives_unchanged = !phases.white_to_white.is_empty() || !phases.black_to_black.is_empty();
    phases.red_voltage.is_some()
        || phases.drives_red()
        || !phases.common.is_empty()
        || matches!(phases.refresh, Refresh::Differential) && drives_unchanged
}

const fn set_voltages(
    phases: &Phases,
    format: &TableFormat,
    out: &mut Encoded,
) -> Result<(), WaveformError> {
    let [supplies, gates] = format.power_setting;
    let swing = attempt!(code(phases.voltage, format));
    match phases.red_voltage {
        Some(red) => {
            let red = attempt!(code(red, format));
            out.send(POWER_SETTING, &[supplies, gates, swing, swing, red]);
        }
        None => out.send(POWER_SETTING, &[supplies, gates, swing, swing]),
    }
    Ok(())
}

const fn code(voltage: Millivolts, format: &TableFormat) -> Result<u8, WaveformError> {
    match voltage_code(voltage, (LOWEST.0, format.highest.0), 200, 0) {
        Some(code) => Ok(code),
        None => Err(NO_SUCH_VOLTAGE),
    }
}

/// A pass for black, white and two greys, and then one for red. The panel's registers set the
/// voltages.
const fn two_passes(
    phases: &Phases,
    format: &TableFormat,
    out: &mut Encoded,
) -> Result<(), WaveformError> {
    let Some(&[grey_1, grey_2, second_common, not_red]) = phases.more_rows else {
        return Err(WaveformError(
            "this controller drives red in a second pass; add `with_more_rows`, or give its LUTs \
             as bytes to `Waveform::new`",
        ));
    };
    let (white, black) = (phases.white_to_white, phases.black_to_black);
    let rows = [
        phases.common,
        white,
        black,
        grey_1,
        grey_2,
        second_common,
        phases.to_red,
        not_red,
    ];
    out.duration_ms = (frames(white) + frames(phases.to_red)) * 1_000 / phases.rate.0 as u32;
    let mut index = 0;
    while index < rows.len() {
        let table = out.push(format.first_opcode() + index as u8, format.lengths[index]);
        let groups = table.len() / format.layout.group_len();
        attempt!(fill(
            table,
            rows[index],
            format.layout,
            frames(rows[index]),
            groups
        ));
        out.trim();
        index += 1;
    }
    Ok(())
}

/// Writes `row`, and pads it with 0 V until `frames` have passed.
const fn fill(
    table: &mut [u8],
    row: Row,
    layout: TableLayout,
    frames: u32,
    groups: usize,
) -> Result<(), WaveformError> {
    let room = match layout {
        TableLayout::SevenByteGroups => Room::of_packed(groups),
        TableLayout::ThreeByteGroups => Room {
            spans_in_group: 2,
            ..Room::of_packed(groups)
        },
        _ => Room::of(groups),
    };
    let mut timeline = attempt!(Timeline::new([row], frames, room));
    let mut at = 0;
    while let Some(group) = timeline.next_group() {
        let ([a, b, c, d], runs) = (group.spans, group.runs);
        let bytes: &[u8] = match layout {
            TableLayout::SevenByteGroups => &group.seven_bytes(),
            TableLayout::ThreeByteGroups => &[a.packed(), b.packed(), runs],
            _ => &[
                group.levels(0),
                a.frames,
                b.frames,
                c.frames,
                d.frames,
                runs,
            ],
        };
        put(table, at, bytes);
        at += bytes.len();
    }
    Ok(())
}
