//! One row of facts for each controller of the Solomon family.

use super::op;
use crate::emulator::chip::facts::{
    OldPicture, RedBorder, Scale, SolomonFacts, SolomonTable, XUnit,
};
use crate::emulator::setup::RamBehavior;

pub const SSD1680: SolomonFacts = SolomonFacts {
    commands: &[],
    programs_otp: &[
        op::PROGRAM_INITIAL_CODE,
        op::PROGRAM_VCOM,
        op::PROGRAM_WAVEFORM,
        op::PROGRAM_OPTIONS,
    ],
    revision: &[],
    x_unit: XUnit::Bytes,
    x_bits: 6,
    y_bits: 9,
    falling_x_mirrors_bytes: false,
    counter_for_each_ram: false,
    old_picture: OldPicture::SecondRam {
        ping_pong_byte: 5,
        ping_pong: RamBehavior::Swap,
    },
    sleep_keeps_ram: true,
    narrow_sources: Some(160),
    temperature_steps: 16,
    red_border: RedBorder::WhenEnabled,
    vcom: Scale::new(0, -25, 8, 0xff),
    table: SolomonTable::SharedTiming,
};

pub const SSD1680A: SolomonFacts = SolomonFacts {
    commands: &[op::REVISION],
    revision: &[0x0d],
    temperature_steps: 1,
    red_border: RedBorder::Always,
    table: SolomonTable::TimedRows,
    ..SSD1680
};

pub const SSD1681: SolomonFacts = SolomonFacts {
    narrow_sources: None,
    ..SSD1680
};

pub const SSD1682: SolomonFacts = SolomonFacts {
    y_bits: 8,
    // Heltec's driver relies on it.
    falling_x_mirrors_bytes: true,
    sleep_keeps_ram: false,
    ..SSD1681
};

pub const SSD1683: SolomonFacts = SolomonFacts {
    commands: &[op::PROGRAM_PASSWORD, op::PROGRAM_ALL],
    programs_otp: &[
        op::PROGRAM_INITIAL_CODE,
        op::PROGRAM_PASSWORD,
        op::PROGRAM_ALL,
        op::PROGRAM_VCOM,
        op::PROGRAM_WAVEFORM,
        op::PROGRAM_OPTIONS,
    ],
    revision: &[],
    // Both vendors' drivers for the cascade rely on it.
    falling_x_mirrors_bytes: true,
    narrow_sources: None,
    ..SSD1680A
};

pub const SSD1685: SolomonFacts = SSD1683;

pub const SSD1677: SolomonFacts = SolomonFacts {
    x_unit: XUnit::Pixels,
    x_bits: 10,
    y_bits: 10,
    falling_x_mirrors_bytes: true,
    // A real driver fills part of its window in one RAM and then in the other, from one address.
    counter_for_each_ram: true,
    // A real driver writes each window once, and they add up.
    old_picture: OldPicture::SecondRam {
        ping_pong_byte: 5,
        ping_pong: RamBehavior::Copy,
    },
    red_border: RedBorder::Always,
    table: SolomonTable::WholeGroups {
        groups: 10,
        has_rates: true,
    },
    ..SSD1681
};

pub const SSD1675A: SolomonFacts = SolomonFacts {
    commands: &[
        op::DUMMY_LINES,
        op::LINE_WIDTH,
        op::ANALOG_BLOCK,
        op::DIGITAL_BLOCK,
    ],
    old_picture: OldPicture::SecondRam {
        ping_pong_byte: 4,
        ping_pong: RamBehavior::Swap,
    },
    sleep_keeps_ram: false,
    red_border: RedBorder::Always,
    table: SolomonTable::WholeGroups {
        groups: 7,
        has_rates: false,
    },
    ..SSD1681
};

pub const SSD1675B: SolomonFacts = SolomonFacts {
    table: SolomonTable::WholeGroups {
        groups: 10,
        has_rates: false,
    },
    ..SSD1675A
};

pub const SSD1608: SolomonFacts = SolomonFacts {
    commands: &[op::DUMMY_LINES, op::LINE_WIDTH, op::END_OF_FRAME],
    old_picture: OldPicture::OtherBank,
    table: SolomonTable::Phases,
    ..SSD1675A
};

pub const IL3895: SolomonFacts = SolomonFacts {
    table: SolomonTable::PhasePairs,
    ..SSD1608
};
