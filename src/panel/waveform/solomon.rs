//! Phases as a Solomon controller's one LUT.

use super::encoded::{Encoded, NO_SUCH_VOLTAGE, Timing, put, rate_code, voltage_code};
use super::error::{WaveformError, attempt};
use super::phases::{Phases, Rates, Row};
use super::timeline::{Group, Room, Timeline};
use crate::panel::chip::Chip;
use crate::panel::kinds::Refresh;
use crate::panel::opcode::ssd::{BORDER, SOURCE_VOLTAGES, TABLE, VCOM};
use crate::panel::table_format::{TableFormat, TableLayout};
use crate::units::Millivolts;

/// Starting and stopping the high voltages, which is part of the refresh here.
const SWITCHING_MS: u32 = 240;
/// As at power-up, for a waveform that has no red phase.
const IDLE_RED: Millivolts = Millivolts(5_000);
const BORDER_AT_VCOM: u8 = 0x80;

pub(super) const fn encode(
    phases: &Phases,
    chip: &Chip,
    timing: Timing,
    out: &mut Encoded,
) -> Result<(), WaveformError> {
    out.duration_ms = out.duration_ms.saturating_add(SWITCHING_MS);
    let format = &chip.tables;
    if let TableLayout::NibblePhases | TableLayout::BytePhases = format.layout {
        attempt!(out.set_vcom(VCOM, phases.vcom));
        return single_phases(phases, format, timing, out.push(TABLE, format.lengths[0]));
    }
    let red_voltage = match phases.red_voltage {
        Some(voltage) => voltage,
        None => IDLE_RED,
    };
    let (Some(black), Some(red), Some(white)) = (
        positive_code(phases.voltage, chip),
        positive_code(red_voltage, chip),
        negative_code(phases.voltage, chip),
    ) else {
        return Err(NO_SUCH_VOLTAGE);
    };
    out.send(SOURCE_VOLTAGES, &[black, red, white]);
    attempt!(out.set_vcom(VCOM, phases.vcom));
    // A border that followed a row would be driven one way in every refresh.
    if matches!(phases.refresh, Refresh::Differential) && chip.has_known_border {
        out.send(BORDER, &[BORDER_AT_VCOM]);
    }
    let table = out.push(TABLE, format.lengths[0]);
    match format.layout {
        TableLayout::RowsOfGroups => rows_of_groups(phases, chip, timing, table),
        _ => {
            attempt!(shared_groups(phases, chip, timing, table));
            if let Rates::Two { start, end, rate } = phases.rates {
                let frames_ms = end.saturating_sub(start).saturating_mul(1_000);
                let other_ms = out
                    .duration_ms
                    .saturating_sub(frames_ms / phases.rate.0 as u32);
                out.duration_ms = other_ms.saturating_add(frames_ms / rate.0 as u32);
            }
            Ok(())
        }
    }
}

const fn positive_code(voltage: Millivolts, chip: &Chip) -> Option<u8> {
    match voltage_code(voltage, (9_000, chip.tables.highest.0), 200, 0x23) {
        None => voltage_code(voltage, (2_400, 8_800), 100, 0x8e),
        code => code,
    }
}

const fn negative_code(voltage: Millivolts, chip: &Chip) -> Option<u8> {
    match voltage_code(voltage, (5_000, chip.tables.highest.0), 250, 0x0a) {
        Some(code) if code % 2 == 0 => Some(code),
        _ => None,
    }
}

/// A pixel's row is twice its bit in the second RAM plus its bit in the first.
const fn rows(phases: &Phases) -> [Row; 5] {
    if let Some([first, second, third, fourth]) = phases.numbered_grays() {
        return [first, second, third, fourth, phases.common];
    }
    let (black, white) = (phases.black_to_black, phases.black_to_white);
    let [third, fourth] = if phases.drives_red() {
        [phases.to_red; 2]
    } else {
        [phases.white_to_black, phases.white_to_white]
    };
    [black, white, third, fourth, phases.common]
}

/// Five rows of a level byte for each group, the groups' timings, and a nibble of frame rate for
/// each if the controller takes one.
const fn shared_groups(
    phases: &Phases,
    chip: &Chip,
    timing: Timing,
    table: &mut [u8],
) -> Result<(), WaveformError> {
    let format = &chip.tables;
    let (rows, groups) = (rows(phases), format.black_white_groups);
    let (mut room, mut codes) = (Room::of(groups), [timing.rate_code; 2]);
    match phases.rates {
        Rates::One => {}
        Rates::Two { start, end, rate } => {
            (room.apart, codes[1]) = ((start, end), attempt!(rate_code(rate, chip)));
        }
        Rates::Zeros => codes = [None; 2],
    }
    let mut timeline = attempt!(Timeline::new(rows, timing.frames, room));
    let mut rates = [0; 6];
    let (mut index, mut at) = (0, rows.len() * groups);
    while index < groups {
        let group = match timeline.next_group() {
            Some(group) => group,
            None => Group::EMPTY,
        };
        let mut row = 0;
        while row < rows.len() {
            table[row * groups + index] = group.levels(row);
            row += 1;
        }
        // Counts are of the runs after the first.
        let ([a, b, c, d], count) = (group.spans, group.runs - 1);
        let bytes: &[u8] = match format.layout {
            TableLayout::SharedGroups => &[a.frames, b.frames, 0, c.frames, d.frames, 0, count],
            _ => &[a.frames, b.frames, c.frames, d.frames, count],
        };
        put(table, at, bytes);
        if let Some(code) = codes[a.is_apart as usize] {
            rates[index / 2] |= code << (4 - index % 2 * 4);
        }
        (index, at) = (index + 1, at + bytes.len());
    }
    if timing.rate_code.is_some() {
        put(table, at, rates.split_at(groups / 2).0);
    }
    Ok(())
}

/// A byte of four rows' levels for each phase, and then the phases' frames.
const fn single_phases(
    phases: &Phases,
    format: &TableFormat,
    timing: Timing,
    table: &mut [u8],
) -> Result<(), WaveformError> {
    if phases.voltage.0 != format.highest.0 {
        return Err(NO_SUCH_VOLTAGE);
    }
    if phases.drives_red() || phases.red_voltage.is_some() || !phases.common.is_empty() {
        return Err(WaveformError(
            "the controller has no red level, and cannot swing the common electrode",
        ));
    }
    let has_nibbles = matches!(format.layout, TableLayout::NibblePhases);
    let room = Room {
        groups: if has_nibbles { 20 } else { 10 },
        spans_in_group: 1,
        frames_in_span: if has_nibbles { 15 } else { 31 },
        runs: 1,
        apart: (0, 0),
    };
    let mut timeline = attempt!(Timeline::new(rows(phases), timing.frames, room));
    let (frames_at, mut index) = (format.layout.frames_at(), 0);
    while let Some(Group {
        spans: [span, ..], ..
    }) = timeline.next_group()
    {
        table[index] = span.levels();
        if has_nibbles {
            table[frames_at + index / 2] |= span.frames << (index % 2 * 4);
        } else {
            table[frames_at + index] = span.frames;
        }
        index += 1;
    }
    Ok(())
}

/// Rows of seven-byte groups, one after the other, and then the frame rate. Display mode 1 has four
/// rows of eight groups, and mode 2 five of six.
const fn rows_of_groups(
    phases: &Phases,
    chip: &Chip,
    timing: Timing,
    table: &mut [u8],
) -> Result<(), WaveformError> {
    const RATE_AT: usize = 224;
    let (white, black) = (phases.white_to_white, phases.black_to_black);
    let [first, second, third, fourth, common] = rows(phases);
    let is_mode_2 = matches!(phases.refresh, Refresh::Differential) || phases.grays.is_some();
    let (rows, groups): (&[Row], usize) = if is_mode_2 {
        (
            &[common, fourth, third, second, first],
            chip.tables.black_white_groups,
        )
    } else if phases.drives_red() {
        (&[common, phases.to_red, white, black], 8)
    } else {
        // On a black/white panel a white pixel sets its bit in the second RAM, as a red one would.
        (&[common, white, white, black], 8)
    };
    let mut row = 0;
    while row < rows.len() {
        let mut timeline = attempt!(Timeline::new(
            [rows[row]],
            timing.frames,
            Room::of_packed(groups)
        ));
        let mut index = row * groups;
        while let Some(group) = timeline.next_group() {
            put(table, 7 * index, &group.seven_bytes());
            index += 1;
        }
        row += 1;
    }
    if let Some(code) = timing.rate_code {
        table[RATE_AT] = code;
    }
    Ok(())
}
