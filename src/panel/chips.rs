//! The controllers, with one row of properties each.
//!
//! The figures are from the datasheets. The SSD1683's are second-hand, from notes on its datasheet.
//! The rows from the SSD1677 on are based on what other drivers send to real panels, and their RAM
//! size is that of their largest panel.

use core::fmt;

use embedded_graphics::geometry::Size;

use super::chip::{
    BorderBits, Chip, Family, OtpReply, RevisionReply, VcomScale, Width, WindowStyle,
};
use super::opcode::ssd::{
    DUMMY_LINES, END_OPTION, GATE_VOLTAGE, LINE_WIDTH, SOURCE_VOLTAGES, VCOM,
};
use super::table_format::{TableFormat, TableLayout};
use crate::color::Inks;
use crate::units::{Celsius, Hertz, Millivolts};

/// Makes a variant of [`Controller`] and its [`Chip`] from each row. A row lists how the chip
/// differs from the one after `..`.
macro_rules! chips {
    ($($(#[$doc:meta])* $variant:ident { $($field:ident: $value:expr,)* ..$like:expr })*) => {
        /// The controller chip of a panel. [Controllers](crate::manual::controllers) lists what
        /// each one supports.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Controller {
            $($(#[$doc])* $variant,)*
        }

        impl Controller {
            pub(crate) const fn chip(self) -> &'static Chip {
                match self {
                    $(Self::$variant => &const {
                        Chip { controller: Self::$variant, $($field: $value,)* ..$like }
                    },)*
                }
            }
        }
    };
}

chips! {
    /// UltraChip UC8151, also sold as IL0373.
    Uc8151 {
        name: "UC8151",
        ram: Size::new(160, 296),
        column_field: Width::OneByte,
        ..OLDER_ULTRACHIP
    }
    /// UltraChip UC8151D.
    Uc8151d {
        name: "UC8151D",
        ram: Size::new(160, 296),
        column_field: Width::OneByte,
        vcom: Some(OLDER_ULTRACHIP_VCOM),
        // Its datasheet omits the LUTs. One user found 60 bytes on a three-colour panel.
        tables: TableFormat {
            lengths: &[60, 42, 60, 60, 60],
            black_white_groups: 6,
            frame_rates: &[(Hertz(50), 0x3c), (Hertz(100), 0x3a)],
            ..OLDER_ULTRACHIP.tables
        },
        revision: Some(&RevisionReply { len: 2, chip_at: 1, chip_mask: 0x0f, waveform_at: &[0] }),
        ..NEWER_ULTRACHIP
    }
    /// UltraChip UC8176, also sold as IL0398.
    Uc8176 {
        name: "UC8176",
        ..OLDER_ULTRACHIP
    }
    /// UltraChip UC8276.
    Uc8276 {
        name: "UC8276",
        ..NEWER_ULTRACHIP
    }
    /// UltraChip UC8253.
    Uc8253 {
        name: "UC8253",
        ram: Size::new(240, 480),
        column_field: Width::OneByte,
        floats_border_before_power_off: false,
        tables: TableFormat {
            frame_rates: &[(Hertz(50), 0x09), (Hertz(100), 0x13), (Hertz(200), 0x1f)],
            ..NEWER_ULTRACHIP.tables
        },
        otp_reply: Some(OtpReply { len: 0x2000, dummy_len: 1 }),
        ..NEWER_ULTRACHIP
    }
    /// UltraChip UC8179.
    Uc8179 {
        name: "UC8179",
        ram: Size::new(800, 600),
        border_bits: BorderBits::WithFloatBit,
        floats_border_before_power_off: false,
        vcom: Some(VcomScale { step_mv: 50, codes: 0..=79, ..NEWER_ULTRACHIP_VCOM }),
        tables: TableFormat {
            lengths: &[60, 42, 60, 60, 60],
            border_len: Some(42),
            frame_rates: &[(Hertz(50), 0x06)],
            highest: Millivolts(15_000),
            power_setting: [0x07, 0x17],
            ..OLDER_ULTRACHIP.tables
        },
        revision: Some(&RevisionReply { len: 7, chip_at: 6, chip_mask: 0xff, waveform_at: &[3, 4, 5] }),
        otp_reply: Some(OtpReply { len: 0x1800, dummy_len: 0 }),
        ..NEWER_ULTRACHIP
    }
    /// UltraChip UC8159, also sold as IL0371: 4-bit pixels, waveforms in an external flash.
    Uc8159 {
        name: "UC8159",
        answers_queries: true,
        has_known_border: true,
        takes_external_sensor: true,
        windows: WindowStyle::PartialMode,
        drives_red: true,
        pixel_bits: 4,
        ram: Size::new(640, 480),
        border_bits: BorderBits::PixelValue,
        waveforms_in_flash: true,
        // It can take 40 s even when warm.
        least_timeout_ms: 60_000,
        vcom: Some(VcomScale { zero_mv: 0, step_mv: 50, codes: 2..=80, shift: 0, measured_mask: 0x7f }),
        tables: TableFormat {
            lengths: &[220, 260, 260, 260, 260, 260, 260, 260, 260, 200],
            ..NO_TABLES
        },
        sensor_bits: 7,
        revision: Some(&RevisionReply { len: 3, chip_at: 2, chip_mask: 0x0f, waveform_at: &[1, 0] }),
        ..SINGLE_RAM
    }
    /// Solomon SSD1680.
    Ssd1680 {
        name: "SSD1680",
        ..SOLOMON
    }
    /// Solomon SSD1680A.
    Ssd1680a {
        name: "SSD1680A",
        tables: LONGER_SOLOMON_TABLE,
        forced_temperature: Some(Width::OneByte),
        // The display options, which end in the waveform's revision, and then the chip's.
        revision: Some(&RevisionReply { len: 12, chip_at: 11, chip_mask: 0xff, waveform_at: &[7, 8, 9, 10] }),
        ..SOLOMON
    }
    /// Solomon SSD1681.
    Ssd1681 {
        name: "SSD1681",
        ram: Size::new(200, 200),
        ..SOLOMON
    }
    /// Solomon SSD1683.
    Ssd1683 {
        name: "SSD1683",
        ram: Size::new(400, 300),
        tables: LONGER_SOLOMON_TABLE,
        // 0x16 programs a password, and 0x17 runs a whole programming sequence.
        otp_programming: &[0x08, 0x16, 0x17, 0x2a, 0x30, 0x36, 0x39],
        ..SOLOMON
    }
    /// Solomon SSD1677.
    Ssd1677 {
        name: "SSD1677",
        ram: Size::new(960, 680),
        column_field: Width::TwoBytes,
        // Other drivers use either code for deep sleep, and none shows that RAM survives it.
        keeps_ram_asleep: false,
        tables: TableFormat {
            layout: TableLayout::ShortSharedGroups,
            lengths: &[105],
            tail: &[(GATE_VOLTAGE, 1), (SOURCE_VOLTAGES, 3), (VCOM, 1)],
            spare_len: 2,
            black_white_groups: 10,
            frame_rates: &[(Hertz(50), 2)],
            ..SOLOMON.tables
        },
        ..SOLOMON
    }
    /// Solomon SSD1685.
    Ssd1685 {
        name: "SSD1685",
        ram: Size::new(200, 384),
        tables: NO_TABLES,
        otp_programming: &[0x08, 0x16, 0x17, 0x2a, 0x30, 0x36, 0x39],
        ..SOLOMON
    }
    /// Solomon SSD1675A, also sold as IL3897.
    Ssd1675a {
        name: "SSD1675A",
        ..OLDER_SOLOMON
    }
    /// Solomon SSD1675B.
    Ssd1675b {
        name: "SSD1675B",
        tables: TableFormat {
            lengths: &[100],
            tail: &[(GATE_VOLTAGE, 1), (SOURCE_VOLTAGES, 3), (VCOM, 1), (DUMMY_LINES, 1), (LINE_WIDTH, 1)],
            black_white_groups: 10,
            ..OLDER_SOLOMON.tables
        },
        ..OLDER_SOLOMON
    }
    /// Solomon SSD1619A.
    Ssd1619a {
        name: "SSD1619A",
        ram: Size::new(400, 300),
        ..OLDER_SOLOMON
    }
    /// Solomon SSD1608, also sold as IL3820 and IL3829.
    Ssd1608 {
        name: "SSD1608",
        ram: Size::new(200, 296),
        drives_red: false,
        alternates_banks: true,
        tables: TableFormat { layout: TableLayout::NibblePhases, lengths: &[30], ..NO_TABLES },
        ..OLDER_SOLOMON
    }
    /// IL3895.
    Il3895 {
        name: "IL3895",
        ram: Size::new(128, 250),
        drives_red: false,
        alternates_banks: true,
        tables: TableFormat { layout: TableLayout::BytePhases, lengths: &[29], spare_len: 1, ..NO_TABLES },
        ..OLDER_SOLOMON
    }
    /// UltraChip UC8171.
    Uc8171 {
        name: "UC8171",
        ram: Size::new(240, 416),
        column_field: Width::OneByte,
        border_bits: BorderBits::WithFloatBit,
        tables: TableFormat {
            lengths: &[42; 5],
            border_len: Some(42),
            frame_rates: &[],
            highest: Millivolts(15_000),
            power_setting: [0x07, 0x07],
            ..OLDER_ULTRACHIP.tables
        },
        ..LIKE_ULTRACHIP
    }
    /// UltraChip UC8175.
    Uc8175 {
        name: "UC8175",
        ram: Size::new(80, 128),
        column_field: Width::OneByte,
        row_field: Width::OneByte,
        drives_red: false,
        tables: TableFormat {
            layout: TableLayout::TwoTables,
            lengths: &[42, 42],
            // The vendor's code, whose rate is assumed.
            frame_rates: &[(Hertz(50), 0x17)],
            ..OLDER_ULTRACHIP.tables
        },
        ..LIKE_ULTRACHIP
    }
    /// IL91874, also sold as EK79652.
    Il91874 {
        name: "IL91874",
        ram: Size::new(176, 264),
        windows: WindowStyle::InData,
        // A fault that GxEPD2 works round.
        tallest_refresh: 256,
        takes_single_bytes: true,
        tables: TableFormat {
            frame_rates: &[(Hertz(50), 0x90), (Hertz(82), 0x3a)],
            options_first: 2,
            ..OLDER_ULTRACHIP.tables
        },
        ..LIKE_ULTRACHIP
    }
    /// A relative of the IL91874 that its vendor does not name.
    Il91874Like {
        name: "IL91874-like",
        ram: Size::new(768, 256),
        windows: WindowStyle::None,
        takes_single_bytes: true,
        ..LIKE_ULTRACHIP
    }
    /// IL0376F.
    Il0376f {
        name: "IL0376F",
        ram: Size::new(200, 200),
        column_field: Width::OneByte,
        windows: WindowStyle::None,
        pixel_bits: 2,
        has_stored_waveforms: false,
        discharges_before_power_off: true,
        tables: TableFormat { layout: TableLayout::ThreeByteGroups, lengths: &[15; 8], ..NO_TABLES },
        ..LIKE_ULTRACHIP
    }
    /// Solomon SSD2677, which takes commands like UltraChip's.
    Ssd2677 {
        name: "SSD2677",
        ram: Size::new(920, 680),
        windows: WindowStyle::Flagged,
        pixel_bits: 2,
        waveform_codes: &[
            (Celsius(-1), 0xf2),
            (Celsius(5), 0xe8),
            (Celsius(10), 0xeb),
            (Celsius(20), 0xee),
            (Celsius(30), 0xf1),
            (Celsius(i8::MAX), 0xf4),
        ],
        action_data: &[0x00],
        ..SINGLE_RAM
    }
    /// Fitipower JD79686AB.
    Jd79686 {
        name: "JD79686",
        ram: Size::new(680, 480),
        ..LIKE_ULTRACHIP
    }
    /// Fitipower JD79660, for four colours.
    Jd79660 {
        name: "JD79660",
        ram: Size::new(200, 200),
        ..FOUR_COLOR
    }
    /// Fitipower JD79661, for four colours.
    Jd79661 {
        name: "JD79661",
        ram: Size::new(128, 250),
        ..FOUR_COLOR
    }
    /// Fitipower JD79665AA, for four colours.
    Jd79665 {
        name: "JD79665",
        ram: Size::new(800, 480),
        ..FOUR_COLOR
    }
    /// Fitipower JD79667, for four colours.
    Jd79667 {
        name: "JD79667",
        ram: Size::new(184, 384),
        ..FOUR_COLOR
    }
    /// Fitipower JD79668, for four colours.
    Jd79668 {
        name: "JD79668",
        ram: Size::new(400, 300),
        ..FOUR_COLOR
    }
    /// Himax HX8717, for four colours.
    Hx8717 {
        name: "HX8717",
        ram: Size::new(400, 300),
        ..FOUR_COLOR
    }
    /// Solomon SSD2677, on a four-colour panel.
    Ssd2677Color {
        name: "SSD2677",
        ram: Size::new(960, 680),
        ..FOUR_COLOR
    }
    /// Solomon SSD2683, for four colours.
    Ssd2683 {
        name: "SSD2683",
        ram: Size::new(400, 300),
        ..FOUR_COLOR
    }
    /// Any controller for four colours that its vendor does not name.
    UnnamedFourColor {
        name: "unnamed",
        ram: Size::new(960, 640),
        ..FOUR_COLOR
    }
    /// UltraChip UC8159, on a seven-colour panel.
    Uc8159c {
        name: "UC8159",
        ram: Size::new(640, 448),
        pixel_values: Some(Inks::SevenColors),
        windows: WindowStyle::None,
        action_data: &[],
        ..FOUR_COLOR
    }
    /// The controller of 7.3 inch seven-colour panels, which no vendor names.
    UnnamedAcep {
        name: "unnamed",
        ram: Size::new(800, 480),
        pixel_values: Some(Inks::SevenColors),
        window_ends_past_last_row: true,
        ..FOUR_COLOR
    }
    /// Any controller of a Spectra 6 panel. No vendor names them.
    UnnamedSpectra {
        name: "unnamed",
        ram: Size::new(800, 1600),
        pixel_values: Some(Inks::SixColors),
        window_ends_past_last_row: true,
        ..FOUR_COLOR
    }
    /// Solomon SSD1682. It is like the SSD1680, but a row number is one byte.
    Ssd1682 {
        name: "SSD1682",
        ram: Size::new(128, 250),
        row_field: Width::OneByte,
        answers_queries: false,
        has_known_border: false,
        takes_external_sensor: false,
        drives_red: false,
        keeps_ram_asleep: false,
        sleep_code: 0x01,
        vcom: None,
        tables: NO_TABLES,
        forced_temperature: None,
        ..SOLOMON
    }
    /// Fitipower JD79653A.
    Jd79653a {
        name: "JD79653A",
        ram: Size::new(200, 200),
        column_field: Width::OneByte,
        drives_red: false,
        tables: TableFormat {
            frame_rates: &[(Hertz(50), 0x3c)],
            power_setting: [0x03, 0x06],
            ..NEWER_ULTRACHIP.tables
        },
        ..LIKE_ULTRACHIP
    }
    /// Fitipower JD79656.
    Jd79656 {
        name: "JD79656",
        ram: Size::new(128, 250),
        column_field: Width::OneByte,
        row_field: Width::OneByte,
        drives_red: false,
        ..LIKE_ULTRACHIP
    }
}

/// A controller with no optional ability. Each family's first row starts from this.
const BARE: Chip = Chip {
    // The macro and each row replace these four.
    controller: Controller::Uc8176,
    name: "",
    family: Family::UltraChip,
    ram: Size::zero(),
    answers_queries: false,
    has_known_border: false,
    takes_external_sensor: false,
    has_black_white_mode: false,
    column_field: Width::TwoBytes,
    row_field: Width::TwoBytes,
    windows: WindowStyle::None,
    window_ends_past_last_row: false,
    tallest_refresh: u16::MAX,
    pixel_bits: 1,
    drives_red: false,
    pixel_values: None,
    alternates_banks: false,
    keeps_ram_asleep: false,
    sleep_code: 0,
    resets_in_each_flush: false,
    has_stored_waveforms: false,
    has_display_modes: false,
    waveform_codes: &[],
    action_data: &[],
    takes_single_bytes: false,
    discharges_before_power_off: false,
    border_bits: BorderBits::AbovePolarity,
    floats_border_before_power_off: false,
    waveforms_in_flash: false,
    least_timeout_ms: 10_000,
    vcom: None,
    tables: NO_TABLES,
    forced_temperature: None,
    sensor_bits: 8,
    supply_thresholds: Millivolts(2500)..=Millivolts(2500),
    checks_glass: false,
    revision: None,
    otp_reply: None,
    otp_programming: &[],
};

/// An UltraChip controller that is known only from other drivers.
const LIKE_ULTRACHIP: Chip = Chip {
    family: Family::UltraChip,
    windows: WindowStyle::PartialMode,
    drives_red: true,
    sleep_code: 0xa5,
    has_stored_waveforms: true,
    otp_programming: &[0xa0, 0xa1],
    ..BARE
};

const OLDER_ULTRACHIP_VCOM: VcomScale = VcomScale {
    zero_mv: 100,
    step_mv: 50,
    codes: 0..=58,
    shift: 0,
    measured_mask: 0x3f,
};

const NEWER_ULTRACHIP_VCOM: VcomScale = VcomScale {
    step_mv: 100,
    codes: 0..=126,
    measured_mask: 0x7f,
    ..OLDER_ULTRACHIP_VCOM
};

const OLDER_ULTRACHIP: Chip = Chip {
    ram: Size::new(400, 300),
    answers_queries: true,
    has_known_border: true,
    takes_external_sensor: true,
    has_black_white_mode: true,
    floats_border_before_power_off: true,
    vcom: Some(OLDER_ULTRACHIP_VCOM),
    tables: TableFormat {
        layout: TableLayout::SixByteGroups,
        lengths: &[44, 42, 42, 42, 42],
        black_white_groups: 7,
        frame_rates: &[(Hertz(50), 0x3c), (Hertz(100), 0x3a), (Hertz(200), 0x39)],
        highest: Millivolts(11_000),
        power_setting: [0x03, 0x00],
        ..NO_TABLES
    },
    otp_reply: Some(OtpReply {
        len: 0x1000,
        dummy_len: 1,
    }),
    ..LIKE_ULTRACHIP
};

const NEWER_ULTRACHIP: Chip = Chip {
    vcom: Some(NEWER_ULTRACHIP_VCOM),
    tables: TableFormat {
        layout: TableLayout::SevenByteGroups,
        lengths: &[56, 42, 56, 56, 56],
        black_white_groups: 6,
        frame_rates: &[(Hertz(50), 0x09)],
        highest: Millivolts(15_000),
        power_setting: [0x03, 0x10],
        ..NO_TABLES
    },
    forced_temperature: Some(Width::OneByte),
    supply_thresholds: Millivolts(2200)..=Millivolts(2500),
    checks_glass: true,
    revision: Some(&RevisionReply {
        len: 5,
        chip_at: 1,
        chip_mask: 0xff,
        waveform_at: &[4, 3, 2],
    }),
    ..OLDER_ULTRACHIP
};

const SINGLE_RAM: Chip = Chip {
    family: Family::SingleRam,
    sleep_code: 0xa5,
    has_stored_waveforms: true,
    otp_programming: &[0xa0, 0xa1],
    ..BARE
};

const FOUR_COLOR: Chip = Chip {
    family: Family::Color,
    windows: WindowStyle::Flagged,
    pixel_values: Some(Inks::FourColors),
    action_data: &[0x00],
    // Pimoroni allows its largest panel 65 s in a warm room.
    least_timeout_ms: 120_000,
    // Relatives program with one pair or the other.
    otp_programming: &[0x90, 0x91, 0xa0, 0xa1],
    drives_red: true,
    sleep_code: 0xa5,
    has_stored_waveforms: true,
    ..BARE
};

const SOLOMON: Chip = Chip {
    family: Family::Solomon,
    ram: Size::new(176, 296),
    column_field: Width::OneByte,
    windows: WindowStyle::Registers,
    keeps_ram_asleep: true,
    sleep_code: 0x03,
    resets_in_each_flush: true,
    answers_queries: true,
    has_known_border: true,
    takes_external_sensor: true,
    drives_red: true,
    has_stored_waveforms: true,
    has_display_modes: true,
    vcom: Some(VcomScale {
        zero_mv: 0,
        step_mv: 100,
        codes: 2..=30,
        shift: 2,
        measured_mask: 0xff,
    }),
    tables: TableFormat {
        layout: TableLayout::SharedGroups,
        lengths: &[153],
        tail: &[
            (END_OPTION, 1),
            (GATE_VOLTAGE, 1),
            (SOURCE_VOLTAGES, 3),
            (VCOM, 1),
        ],
        black_white_groups: 12,
        // These are inferred from the times that refreshes take.
        frame_rates: &[(Hertz(50), 2), (Hertz(100), 4)],
        highest: Millivolts(17_000),
        ..NO_TABLES
    },
    forced_temperature: Some(Width::TwoBytes),
    supply_thresholds: Millivolts(2200)..=Millivolts(2600),
    // The display options alone.
    otp_reply: Some(OtpReply {
        len: 11,
        dummy_len: 0,
    }),
    // 0x39 switches on the voltage for the others.
    otp_programming: &[0x08, 0x2a, 0x30, 0x36, 0x39],
    ..BARE
};

const OLDER_SOLOMON: Chip = Chip {
    ram: Size::new(160, 296),
    answers_queries: false,
    has_known_border: false,
    takes_external_sensor: false,
    has_display_modes: false,
    vcom: None,
    keeps_ram_asleep: false,
    sleep_code: 0x01,
    resets_in_each_flush: false,
    has_stored_waveforms: false,
    tables: TableFormat {
        layout: TableLayout::ShortSharedGroups,
        lengths: &[70],
        tail: &[
            (GATE_VOLTAGE, 1),
            (SOURCE_VOLTAGES, 3),
            (DUMMY_LINES, 1),
            (LINE_WIDTH, 1),
        ],
        black_white_groups: 7,
        frame_rates: &[],
        ..SOLOMON.tables
    },
    forced_temperature: None,
    ..SOLOMON
};

const NO_TABLES: TableFormat = TableFormat {
    layout: TableLayout::Unknown,
    lengths: &[],
    border_len: None,
    tail: &[],
    spare_len: 0,
    black_white_groups: 0,
    frame_rates: &[],
    highest: Millivolts(15_000),
    power_setting: [0; 2],
    options_first: 0,
};

const LONGER_SOLOMON_TABLE: TableFormat = TableFormat {
    layout: TableLayout::RowsOfGroups,
    lengths: &[227],
    black_white_groups: 6,
    frame_rates: &[(Hertz(50), 2)],
    ..SOLOMON.tables
};

impl fmt::Display for Controller {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.chip().name)
    }
}
