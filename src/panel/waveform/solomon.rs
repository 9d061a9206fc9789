//! Phases as a Solomon controller's one table.

use super::encoded::{Encoded, NO_SUCH_VOLTAGE, Timing, put, voltage_code};
use super::error::{WaveformError, attempt};
use super::phases::{Phases, Row};
use super::timeline::{SIX_BITS, Timeline};
use crate::panel::chip::Chip;
use crate::panel::kinds::Refresh;
use crate::panel::opcode::ssd::{BORDER, SOURCE_VOLTAGES, TABLE, VCOM};
use crate::panel::table_format::TableLayout;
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
    out.duration_ms = out.duration_ms.saturating_add(SWITCHING_MS);
    out.send(SOURCE_VOLTAGES, &[black, red, white]);
    attempt!(out.set_vcom(VCOM, phases.vcom));
    // A border that followed a row would be driven one way in every refresh.
    if matches!(phases.refresh, Refresh::Differential) {
        out.send(BORDER, &[BORDER_AT_VCOM]);
    }
    let table = out.push(TABLE, chip.tables.lengths[0]);
    match chip.tables.layout {
        TableLayout::SharedGroups => shared_groups(phases, timing, table),
        _ => rows_of_groups(phases, chip, timing, table),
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

/// Five rows of twelve level bytes, twelve timings of seven bytes, and a nibble of frame rate for
/// each group.
const fn shared_groups(
    phases: &Phases,
    timing: Timing,
    table: &mut [u8],
) -> Result<(), WaveformError> {
    const GROUPS: usize = 12;
    const TIMINGS_AT: usize = 5 * GROUPS;
    const RATES_AT: usize = TIMINGS_AT + 7 * GROUPS;
    // A pixel's row is twice its bit in the second RAM plus its bit in the first.
    let (black, white) = (phases.black_to_black, phases.black_to_white);
    let [third, fourth] = if phases.drives_red() {
        [phases.to_red; 2]
    } else {
        [phases.white_to_black, phases.white_to_white]
    };
    let rows = [black, white, third, fourth, phases.common];
    let mut timeline = attempt!(Timeline::new(rows, timing.frames, u8::MAX, GROUPS));
    let mut index = 0;
    while let Some(group) = timeline.next_group() {
        let mut row = 0;
        while row < rows.len() {
            table[row * GROUPS + index] = group.levels(row);
            row += 1;
        }
        // Counts are of the runs after the first.
        let [a, b, c, d] = group.spans;
        let bytes = [a.frames, b.frames, 0, c.frames, d.frames, 0, group.runs - 1];
        put(table, TIMINGS_AT + 7 * index, &bytes);
        index += 1;
    }
    put(table, RATES_AT, &[timing.rate_code * 0x11; GROUPS / 2]);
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
    let (whitening, blackening) = (phases.black_to_white, phases.white_to_black);
    let (rows, groups): (&[Row], usize) = match phases.refresh {
        Refresh::Differential => (
            &[phases.common, white, blackening, whitening, black],
            chip.tables.black_white_groups,
        ),
        _ if phases.drives_red() => (&[phases.common, phases.to_red, white, black], 8),
        // On black/white glass a white pixel has its bit set in the second RAM, as a red one would.
        _ => (&[phases.common, white, white, black], 8),
    };
    let mut row = 0;
    while row < rows.len() {
        let mut timeline = attempt!(Timeline::new([rows[row]], timing.frames, SIX_BITS, groups));
        let mut index = row * groups;
        while let Some(group) = timeline.next_group() {
            put(table, 7 * index, &group.seven_bytes());
            index += 1;
        }
        row += 1;
    }
    table[RATE_AT] = timing.rate_code;
    Ok(())
}
