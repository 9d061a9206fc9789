//! One row of facts for each controller of the UltraChip family.

use embedded_graphics::prelude::Size;

use super::op;
use crate::emulator::chip::facts::RevisionByte::{Fixed, Stored};
use crate::emulator::chip::facts::{
    BorderLayout, FrameRates, GroupFormat, GroupTables, Memory, Pixels, Scale, Sensor, TableRows,
    UltraChipFacts, UltraChipTables, VcomSource, Windows,
};
use crate::units::Millivolts;

pub const UC8151: UltraChipFacts = UltraChipFacts {
    commands: &[],
    programs_otp: &[op::PROGRAM_MODE, op::PROGRAM],
    accepted_while_busy: &[op::STATUS],
    slow_reads: &[],
    pixels: Pixels::Planes,
    windows: Windows::PartialMode,
    data_stop_refreshes: true,
    // Real drivers never write the old image again.
    copies_unasked: true,
    resolutions: sizes([(96, 230), (96, 252), (128, 296), (160, 296)]),
    column_bytes: 1,
    row_bytes: 2,
    border_layout: BorderLayout::TwoBits,
    panel_setting: 0x0f,
    data_interval: 0xd7,
    sensor: Sensor::WholeDegreesWithOffset,
    vcom: Scale::new(-100, -50, 6, 58),
    // Documented for the UC8176, UC8276 and UC8179, and inferred for the others with an OTP.
    own_waveform_vcom: VcomSource::Waveform,
    memory: Memory::Otp {
        size: 0x1000,
        dummy_bytes: 1,
    },
    revision: &[Stored(0x01), Fixed(0)],
    // A real driver leaves out the two bytes after VCOM's groups.
    tables: UltraChipTables::Groups(GroupTables {
        black_white_enough: Some(42),
        ..UC8151_TABLES
    }),
};

const UC8151_TABLES: GroupTables = GroupTables {
    format: GroupFormat::SixBytes,
    rows: TableRows::Transitions,
    black_white: 42,
    three_color: 42,
    black_white_enough: None,
    vcom_prefix: 0,
    vcom_suffix: 2,
    levels: Scale::new(2_400, 200, 6, 43),
    frame_rates: FrameRates::Listed(&DIVIDED_RATES_HZ),
    power_setting: [0x03, 0x00, 0x26, 0x26, 0x03],
    frame_rate: 0x3c,
};

/// A row for each multiplier and a column for each divider. The datasheets give no rate where
/// either is 0, so the default stands there.
#[rustfmt::skip]
const DIVIDED_RATES_HZ: [u16; 64] = [
    50,  50,  50, 50, 50, 50, 50, 50,
    50,  29,  14, 10,  7,  6,  5,  4,
    50,  57,  29, 19, 14, 11, 10,  8,
    50,  86,  43, 29, 21, 17, 14, 12,
    50, 114,  57, 38, 29, 23, 19, 16,
    50, 150,  72, 48, 36, 29, 24, 20,
    50, 171,  86, 57, 43, 34, 29, 24,
    50, 200, 100, 67, 50, 40, 33, 29,
];

pub const UC8151D: UltraChipFacts = UltraChipFacts {
    commands: &[
        op::AUTO_SEQUENCE,
        op::TABLE_OPTION,
        op::GLASS_CHECK,
        op::LOW_POWER_LEVEL,
    ],
    revision: &[Stored(0x01), Fixed(0x0d)],
    // Not in the datasheet. One user found ten groups, of which black/white mode runs six.
    tables: UltraChipTables::Groups(GroupTables {
        black_white: 36,
        three_color: 60,
        vcom_suffix: 0,
        ..UC8151_TABLES
    }),
    ..UC8151
};

pub const UC8176: UltraChipFacts = UltraChipFacts {
    resolutions: sizes([(400, 300), (320, 300), (320, 240), (200, 300)]),
    column_bytes: 2,
    // A real driver sends six groups.
    tables: UltraChipTables::Groups(GroupTables {
        black_white_enough: Some(36),
        ..UC8151_TABLES
    }),
    ..UC8151
};

pub const UC8276: UltraChipFacts = UltraChipFacts {
    copies_unasked: false,
    commands: UC8151D.commands,
    vcom: UC8253.vcom,
    // The addresses are assumed to be the UC8253's.
    revision: &[
        Fixed(0xff),
        Fixed(0x07),
        Stored(0x17),
        Stored(0x18),
        Stored(0x19),
    ],
    tables: UC8253.tables,
    ..UC8176
};

pub const UC8253: UltraChipFacts = UltraChipFacts {
    commands: &[
        op::AUTO_SEQUENCE,
        op::TABLE_OPTION,
        op::GLASS_CHECK,
        op::LOW_POWER_LEVEL,
        op::OTP_CRC,
        op::PROGRAM_ADDRESS,
    ],
    copies_unasked: false,
    resolutions: sizes([(120, 240), (160, 320), (200, 400), (240, 480)]),
    vcom: Scale::new(-100, -100, 7, 126),
    memory: Memory::Otp {
        size: 0x2000,
        dummy_bytes: 1,
    },
    revision: &[
        Fixed(0xff),
        Fixed(0x09),
        Stored(0x17),
        Stored(0x18),
        Stored(0x19),
    ],
    tables: UltraChipTables::Groups(GroupTables {
        format: GroupFormat::SevenBytes,
        black_white: 42,
        three_color: 56,
        vcom_suffix: 0,
        levels: Scale::new(2_400, 200, 6, 63),
        frame_rates: FrameRates::Listed(&[
            5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 100, 105,
            110, 115, 120, 130, 140, 150, 160, 170, 180, 190, 200,
        ]),
        power_setting: [0x03, 0x10, 0x3f, 0x3f, 0x0d],
        frame_rate: 0x09,
        ..UC8151_TABLES
    }),
    ..UC8151
};

pub const UC8179: UltraChipFacts = UltraChipFacts {
    commands: &[
        op::AUTO_SEQUENCE,
        op::TABLE_OPTION,
        op::GLASS_CHECK,
        op::LOW_POWER_LEVEL,
        op::DUAL_SPI,
        op::TABLE_BORDER,
    ],
    accepted_while_busy: &[op::REVISION, op::STATUS, op::READ_VCOM],
    slow_reads: &[op::READ_TEMPERATURE, op::LOW_POWER],
    copies_unasked: false,
    resolutions: sizes([(800, 600); 4]),
    column_bytes: 2,
    border_layout: BorderLayout::WithSwitches,
    data_interval: 0x31,
    vcom: Scale::new(-100, -50, 7, 79),
    memory: Memory::Otp {
        size: 0x1800,
        dummy_bytes: 0,
    },
    // The product, then the LUT's version. Their addresses are assumed.
    revision: &[
        Stored(0xbdd),
        Stored(0xbde),
        Stored(0xbdf),
        Stored(0xbe0),
        Stored(0xbe1),
        Stored(0xbe2),
        Fixed(0x0c),
    ],
    tables: UltraChipTables::Groups(GroupTables {
        format: GroupFormat::SixBytes,
        black_white: 42,
        three_color: 60,
        vcom_suffix: 0,
        levels: Scale::new(2_400, 200, 6, 63),
        // Only the default is confirmed.
        frame_rates: FrameRates::Listed(&[
            5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 130, 150, 200,
        ]),
        power_setting: [0x07, 0x17, 0x3a, 0x3a, 0x03],
        frame_rate: 0x06,
        ..UC8151_TABLES
    }),
    ..UC8151
};

pub const UC8171: UltraChipFacts = UltraChipFacts {
    resolutions: sizes([(240, 480); 4]),
    column_bytes: 1,
    ..UC8179
};

pub const UC8175: UltraChipFacts = UltraChipFacts {
    commands: UC8151D.commands,
    pixels: Pixels::MonoPlanes,
    resolutions: sizes([(80, 160), (80, 128), (64, 128), (64, 96)]),
    row_bytes: 1,
    tables: UltraChipTables::Groups(GroupTables {
        rows: TableRows::Targets,
        // Inferred from the measured times of two codes.
        frame_rates: FrameRates::Steps { millihertz: 2_500 },
        frame_rate: 0x13,
        ..UC8151_TABLES
    }),
    ..UC8151
};

pub const IL91874: UltraChipFacts = UltraChipFacts {
    commands: &[op::POWER_TUNING],
    windows: Windows::InCommands,
    // Real drivers end each plane with it, and then ask for the refresh.
    data_stop_refreshes: false,
    copies_unasked: false,
    resolutions: sizes([(320, 300), (300, 200), (296, 160), (296, 128)]),
    column_bytes: 2,
    tables: UltraChipTables::Groups(GroupTables {
        vcom_prefix: 2,
        vcom_suffix: 0,
        frame_rates: FrameRates::OneKnown { code: 0x3a, hz: 82 },
        frame_rate: 0x90,
        ..UC8151_TABLES
    }),
    ..UC8151
};

pub const IL0376F: UltraChipFacts = UltraChipFacts {
    pixels: Pixels::GreysAndRed,
    windows: Windows::None,
    data_stop_refreshes: false,
    resolutions: sizes([(94, 230), (94, 252), (128, 296), (200, 300)]),
    border_layout: BorderLayout::PolarityOnly,
    data_interval: 0x17,
    // The layout is inferred from the one set of LUTs in use, and the rate from its time.
    tables: UltraChipTables::Stages {
        full_level: Millivolts(15_000),
        red_level: UC8151_TABLES.levels,
        frame_rates: FrameRates::OneKnown {
            code: 0x39,
            hz: 140,
        },
    },
    ..UC8151
};

pub const SSD2677: UltraChipFacts = UltraChipFacts {
    commands: &[op::AUTO_SEQUENCE],
    pixels: Pixels::OldAndNewBits,
    windows: Windows::Switched,
    data_stop_refreshes: false,
    copies_unasked: false,
    resolutions: sizes([(960, 680); 4]),
    column_bytes: 2,
    border_layout: BorderLayout::PolarityOnly,
    data_interval: 0x97,
    tables: UltraChipTables::Loaded,
    ..UC8151
};

pub const JD79686: UltraChipFacts = UltraChipFacts {
    commands: &[op::AUTO_SEQUENCE],
    windows: Windows::PartialModeOrOrigin,
    resolutions: UC8179.resolutions,
    column_bytes: 2,
    // No driver sends it LUTs.
    tables: UC8179.tables,
    ..UC8151
};

pub const JD79653A: UltraChipFacts = UltraChipFacts {
    copies_unasked: false,
    resolutions: sizes([(200, 200); 4]),
    tables: UltraChipTables::Groups(GroupTables {
        format: GroupFormat::SevenBytes,
        vcom_suffix: 0,
        ..UC8151_TABLES
    }),
    ..UC8151
};

pub const JD79656: UltraChipFacts = UltraChipFacts {
    resolutions: sizes([(128, 250); 4]),
    row_bytes: 1,
    // Inferred: Heltec's driver never sets it, and sends a black/white image from the last row up.
    panel_setting: 0xd7,
    tables: JD79653A.tables,
    ..UC8151
};

pub const UC8159: UltraChipFacts = UltraChipFacts {
    programs_otp: &[],
    slow_reads: &[op::READ_TEMPERATURE],
    pixels: Pixels::Nibbles,
    copies_unasked: false,
    resolutions: sizes([(640, 480), (600, 450), (640, 448), (600, 448)]),
    column_bytes: 2,
    border_layout: BorderLayout::ThreeBits,
    data_interval: 0xf7,
    sensor: Sensor::HalfDegrees,
    vcom: Scale::new(0, -50, 7, 80),
    // Inferred: the datasheet's flow for waveforms from the flash sets the register.
    own_waveform_vcom: VcomSource::Register,
    memory: Memory::Flash,
    revision: &[Stored(25_000), Stored(25_001), Fixed(0)],
    tables: UltraChipTables::Opaque {
        vcom: 220,
        pixel: 260,
        gates: 200,
    },
    ..UC8151
};

const fn sizes([a, b, c, d]: [(u32, u32); 4]) -> [Size; 4] {
    [
        Size::new(a.0, a.1),
        Size::new(b.0, b.1),
        Size::new(c.0, c.1),
        Size::new(d.0, d.1),
    ]
}
