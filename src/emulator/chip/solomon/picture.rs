//! How a Solomon controller's registers lay its RAM onto the panel.

use super::counter::y_address;
use super::op;
use crate::color::TriColor;
use crate::emulator::chip::facts::{RedBorder, SolomonFacts};
use crate::emulator::chip::model::{Model, Part};
use crate::emulator::chip::ram::{Plane, Region};
use crate::emulator::chip::registers::Registers;
use crate::emulator::chip::scan::{Bits, Scan, Source};
use crate::emulator::chip::state::State;
use crate::emulator::leniency::Slip;
use crate::emulator::waveform::Choice;

// Driver output control, third byte.
const SCAN_BACKWARDS: u8 = 0x01;
const EVEN_GATES_FIRST: u8 = 0x02;
const PAIRS_SWAPPED: u8 = 0x04;
// RAM options, a nibble for each RAM.
const BYPASS: u8 = 0x04;
const INVERT: u8 = 0x08;
/// Fewer sources are driven. RAM column 0 is still the first pixel.
const NARROW_SOURCES: u8 = 0x80;
// Border.
const RED_ENABLED: u8 = 0x04;

pub fn scan(chip: &SolomonFacts, state: &mut State<'_>, registers: &Registers) -> Scan {
    let model = state.core.model;
    let size = model.spec.size();
    let [low, high, order, ..] = registers.get(op::GATE_SETTING);
    let gates = y_address(chip, low, high) as i32 + 1;
    let mut driven = Region::of(model.ram_size());
    driven.y.end = driven.y.end.min(gates);

    let mut offset = i32::from(model.spec.ram_offset());
    if let Some(sources) = chip.narrow_sources
        && registers.get(op::RAM_OPTIONS)[1] & NARROW_SOURCES != 0
    {
        driven.x.end = sources;
    } else if registers.get(op::WINDOW_X)[..2] == [1, size.width.div_ceil(8) as u8]
        && state.forgive(Slip::WindowSkipsAByte)
    {
        offset = 8;
    } else {
        offset = offset.max(model.quirks.wide_range_offset);
    }
    let height = size.height as i32;
    let gate = |y: i32| {
        let line = if model.quirks.rows_reversed {
            height - 1 - y
        } else {
            y
        };
        let half = (height + 1) / 2;
        if model.quirks.gates_interlaced {
            line % half * 2 + line / half
        } else {
            line
        }
    };
    let ram_row = |gate: i32| {
        if gate >= gates {
            return -1;
        }
        let mut row = gate ^ i32::from(order & PAIRS_SWAPPED != 0);
        if order & EVEN_GATES_FIRST != 0 {
            row = row / 2 + row % 2 * ((gates + 1) / 2);
        }
        if order & SCAN_BACKWARDS != 0 {
            row = gates - 1 - row;
        }
        row
    };
    let mirrored = model.part == Part::Right;
    Scan {
        wired: model.columns(),
        first_column: if mirrored {
            offset + size.width as i32 - 1
        } else {
            offset
        },
        mirrored,
        rows: (0..height).map(gate).map(ram_row).collect(),
        driven,
    }
}

/// `second` is what the second RAM stands for, if the waveform looks at it.
pub fn bits(model: &Model, registers: &Registers, second: Option<Choice>) -> Bits {
    let options = if model.has_banks() {
        0
    } else {
        registers.first(op::RAM_OPTIONS)
    };
    let source = |plane: Plane, option: u8, zero_is_ink: bool| {
        let inverted = zero_is_ink != (option & INVERT != 0);
        if option & BYPASS != 0 {
            Source::Constant(inverted)
        } else {
            Source::Ram { plane, inverted }
        }
    };
    Bits {
        black: source(Plane::First, options, true),
        other: second.map_or(Source::Constant(false), |choice| {
            source(Plane::Second, options >> 4, choice == Choice::OldPicture)
        }),
    }
}

pub fn border(chip: &SolomonFacts, model: &Model, registers: &Registers) -> Option<TriColor> {
    use TriColor::{Black, Red, White};
    let byte = registers.first(op::BORDER);
    let (waveform, level) = (usize::from(byte & 3), usize::from(byte >> 4 & 3));
    let red = (chip.red_border == RedBorder::Always || byte & RED_ENABLED != 0).then_some(Red);
    match byte >> 6 {
        // Follows the waveform of a pixel whose two RAM bits are these.
        0 if model.has_red() => [Some(Black), Some(White), red, red][waveform],
        0 => Some([Black, White, Black, White][waveform]),
        // A fixed level: ground, VSH1, VSL or VSH2.
        1 if model.has_banks() => [None, Some(Black), Some(White), None][level],
        1 => [None, Some(Black), Some(White), Some(Red)][level],
        _ => None,
    }
}
