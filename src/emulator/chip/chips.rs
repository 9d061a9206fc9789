//! One row of facts for each controller. No other part of the emulator names one.

use embedded_graphics::prelude::Size;

use super::facts::RevisionByte::{Fixed, Stored};
use super::facts::{
    BorderLayout, Facts, FamilyFacts, GroupFormat, GroupTables, Memory, Pixels, RedBorder, Scale,
    Sensor, SolomonFacts, SolomonTable, UltraChipFacts, UltraChipTables, VcomSource,
};
use super::solomon::op as ssd;
use super::ultrachip::op as uc;
use crate::panel::Controller;
use crate::units::Millivolts;

pub fn facts(controller: Controller) -> &'static Facts {
    match controller {
        Controller::Uc8151 => &const { ultrachip(160, 296, UC8151) },
        Controller::Uc8151d => &const { ultrachip(160, 296, UC8151D) },
        Controller::Uc8176 => &const { ultrachip(400, 300, UC8176) },
        Controller::Uc8276 => &const { ultrachip(400, 300, UC8276) },
        Controller::Uc8253 => &const { ultrachip(240, 480, UC8253) },
        Controller::Uc8179 => &const { ultrachip(800, 600, UC8179) },
        Controller::Uc8159 => &const { ultrachip(640, 480, UC8159) },
        Controller::Ssd1680 => &const { solomon(176, 296, SSD1680) },
        Controller::Ssd1680a => &const { solomon(176, 296, SSD1680A) },
        Controller::Ssd1681 => &const { solomon(200, 200, SSD1681) },
        Controller::Ssd1683 => &const { solomon(400, 300, SSD1683) },
        _ => &const { solomon(1360, 680, SSD1683) },
    }
}

const UC8151: UltraChipFacts = UltraChipFacts {
    commands: &[],
    programs_otp: &[uc::PROGRAM_MODE, uc::PROGRAM],
    accepted_while_busy: &[uc::STATUS],
    slow_reads: &[],
    pixels: Pixels::Planes,
    resolutions: sizes([(96, 230), (96, 252), (128, 296), (160, 296)]),
    column_bytes: 1,
    row_bytes: 2,
    border_layout: BorderLayout::TwoBits,
    data_interval: 0xd7,
    sensor: Sensor::WholeDegreesWithOffset,
    vcom: scale(-100, -50, 6, 58),
    // Documented for the UC8176, UC8276 and UC8179, and inferred for the others with an OTP.
    own_waveform_vcom: VcomSource::Waveform,
    memory: Memory::Otp {
        size: 0x1000,
        dummy_bytes: 1,
    },
    revision: &[Stored(0x01), Fixed(0)],
    tables: UltraChipTables::Groups(UC8151_TABLES),
};

const UC8151_TABLES: GroupTables = GroupTables {
    format: GroupFormat::SixBytes,
    black_white: 42,
    three_color: 42,
    vcom_suffix: 2,
    levels: scale(2_400, 200, 6, 43),
    frame_rates_hz: &DIVIDED_RATES_HZ,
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

const UC8151D: UltraChipFacts = UltraChipFacts {
    commands: &[
        uc::AUTO_SEQUENCE,
        uc::TABLE_OPTION,
        uc::GLASS_CHECK,
        uc::LOW_POWER_LEVEL,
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

const UC8176: UltraChipFacts = UltraChipFacts {
    resolutions: sizes([(400, 300), (320, 300), (320, 240), (200, 300)]),
    column_bytes: 2,
    ..UC8151
};

const UC8276: UltraChipFacts = UltraChipFacts {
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

const UC8253: UltraChipFacts = UltraChipFacts {
    commands: &[
        uc::AUTO_SEQUENCE,
        uc::TABLE_OPTION,
        uc::GLASS_CHECK,
        uc::LOW_POWER_LEVEL,
        uc::OTP_CRC,
        uc::PROGRAM_ADDRESS,
    ],
    resolutions: sizes([(120, 240), (160, 320), (200, 400), (240, 480)]),
    vcom: scale(-100, -100, 7, 126),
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
        levels: scale(2_400, 200, 6, 63),
        frame_rates_hz: &[
            5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 100, 105,
            110, 115, 120, 130, 140, 150, 160, 170, 180, 190, 200,
        ],
        power_setting: [0x03, 0x10, 0x3f, 0x3f, 0x0d],
        frame_rate: 0x09,
    }),
    ..UC8151
};

const UC8179: UltraChipFacts = UltraChipFacts {
    commands: &[
        uc::AUTO_SEQUENCE,
        uc::TABLE_OPTION,
        uc::GLASS_CHECK,
        uc::LOW_POWER_LEVEL,
        uc::DUAL_SPI,
        uc::TABLE_BORDER,
    ],
    accepted_while_busy: &[uc::REVISION, uc::STATUS, uc::READ_VCOM],
    slow_reads: &[uc::READ_TEMPERATURE, uc::LOW_POWER],
    resolutions: sizes([(800, 600); 4]),
    column_bytes: 2,
    border_layout: BorderLayout::WithSwitches,
    data_interval: 0x31,
    vcom: scale(-100, -50, 7, 79),
    memory: Memory::Otp {
        size: 0x1800,
        dummy_bytes: 0,
    },
    // The product, then the table's version. Their addresses are assumed.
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
        levels: scale(2_400, 200, 6, 63),
        // Only the default is confirmed.
        frame_rates_hz: &[
            5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 130, 150, 200,
        ],
        power_setting: [0x07, 0x17, 0x3a, 0x3a, 0x03],
        frame_rate: 0x06,
    }),
    ..UC8151
};

const UC8159: UltraChipFacts = UltraChipFacts {
    programs_otp: &[],
    slow_reads: &[uc::READ_TEMPERATURE],
    pixels: Pixels::Nibbles,
    resolutions: sizes([(640, 480), (600, 450), (640, 448), (600, 448)]),
    column_bytes: 2,
    border_layout: BorderLayout::ThreeBits,
    data_interval: 0xf7,
    sensor: Sensor::HalfDegrees,
    vcom: scale(0, -50, 7, 80),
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

const SSD1680: SolomonFacts = SolomonFacts {
    commands: &[],
    programs_otp: &[
        ssd::PROGRAM_INITIAL_CODE,
        ssd::PROGRAM_VCOM,
        ssd::PROGRAM_WAVEFORM,
        ssd::PROGRAM_OPTIONS,
    ],
    revision: &[],
    x_bits: 6,
    y_bits: 9,
    narrow_sources: Some(160),
    temperature_steps: 16,
    red_border: RedBorder::WhenEnabled,
    vcom: scale(0, -25, 8, 0xff),
    table: SolomonTable::SharedTiming,
};

const SSD1680A: SolomonFacts = SolomonFacts {
    commands: &[ssd::REVISION],
    revision: &[0x0d],
    temperature_steps: 1,
    red_border: RedBorder::Always,
    table: SolomonTable::TimedRows,
    ..SSD1680
};

const SSD1681: SolomonFacts = SolomonFacts {
    narrow_sources: None,
    ..SSD1680
};

const SSD1683: SolomonFacts = SolomonFacts {
    commands: &[ssd::PROGRAM_PASSWORD, ssd::PROGRAM_ALL],
    programs_otp: &[
        ssd::PROGRAM_INITIAL_CODE,
        ssd::PROGRAM_PASSWORD,
        ssd::PROGRAM_ALL,
        ssd::PROGRAM_VCOM,
        ssd::PROGRAM_WAVEFORM,
        ssd::PROGRAM_OPTIONS,
    ],
    revision: &[],
    narrow_sources: None,
    ..SSD1680A
};

const fn ultrachip(sources: u32, gates: u32, facts: UltraChipFacts) -> Facts {
    Facts {
        ram: Size::new(sources, gates),
        family: FamilyFacts::UltraChip(facts),
    }
}

const fn solomon(sources: u32, gates: u32, facts: SolomonFacts) -> Facts {
    Facts {
        ram: Size::new(sources, gates),
        family: FamilyFacts::Solomon(facts),
    }
}

const fn sizes([a, b, c, d]: [(u32, u32); 4]) -> [Size; 4] {
    [
        Size::new(a.0, a.1),
        Size::new(b.0, b.1),
        Size::new(c.0, c.1),
        Size::new(d.0, d.1),
    ]
}

const fn scale(zero_mv: i16, step_mv: i16, bits: u32, highest: u8) -> Scale {
    Scale {
        zero: Millivolts(zero_mv),
        step: Millivolts(step_mv),
        bits,
        highest,
    }
}
