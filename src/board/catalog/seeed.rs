//! Seeed's boards, and the TRMNL, which shares several of them.

use super::*;

boards! {
    /// TRMNL OG.
    TRMNL_OG = Facts {
        name: "TRMNL OG",
        other_names: &["TRMNL", "TRMNL 7.5"],
        processor: "ESP32-C3",
        panels: &[Gdew075t7::SPEC, Gdey075t7::SPEC],
        upright: Some(Deg0),
        pins: gpios([7, 8, 6, 5, 10, 4]),
        source: "usetrmnl/trmnl-firmware",
    };

    /// TRMNL second generation.
    TRMNL_GEN_2 = Facts {
        name: "TRMNL second generation",
        other_names: &[
            "TRMNL", "TRMNL 7.5", "TRMNL gen 2", "TRMNL 2", "TRMNL OG gen 2",
            "TRMNL OG second generation",
        ],
        processor: "ESP32-C5",
        panels: &[Gdew075t7::SPEC, Gdey075t7::SPEC],
        upright: Some(Deg0),
        pins: gpios([6, 1, 4, 5, 2, 0]),
        source: "usetrmnl/trmnl-firmware",
    };

    /// TRMNL four-colour.
    TRMNL_FOUR_COLOR: Gdem075f52 = Facts {
        name: "TRMNL four-colour",
        other_names: &[
            "TRMNL four-color", "TRMNL 4-colour", "TRMNL 4-color", "TRMNL BWRY", "TRMNL color",
            "TRMNL colour", "TRMNL OG BWRY",
        ],
        processor: "ESP32-C3",
        upright: Some(Deg0),
        pins: gpios([7, 8, 6, 5, 10, 4]),
        source: "usetrmnl/trmnl-firmware",
    };

    /// TRMNL DIY kit 7.5.
    TRMNL_DIY_KIT = Facts {
        name: "TRMNL DIY kit 7.5",
        other_names: &[
            "TRMNL DIY kit", "TRMNL DIY", "TRMNL 7.5 DIY kit", "TRMNL 7.5 OG DIY kit", "Seeed EE04",
            "XIAO EE04",
        ],
        processor: "ESP32-S3",
        panels: &[Gdew075t7::SPEC, Gdey075t7::SPEC],
        upright: Some(Deg0),
        pins: gpios([7, 9, 44, 10, 38, 4]),
        supply: supply(Gpio(43), High, SupplyScope::Panel),
        note: "TRMNL's firmware never sets the supply pin.",
        source: "usetrmnl/trmnl-firmware; Seeed-Studio/Seeed_GFX",
    };

    /// TRMNL DIY kit 4.26.
    TRMNL_DIY_KIT_4_26: Gdeq0426t82 = Facts {
        name: "TRMNL DIY kit 4.26",
        other_names: &[
            "TRMNL DIY kit", "TRMNL DIY", "TRMNL 4.26 DIY kit", "TRMNL 4.26", "Seeed EE04",
            "XIAO EE04",
        ],
        processor: "ESP32-S3",
        upright: Some(Deg180),
        pins: gpios([7, 9, 44, 10, 38, 4]),
        supply: supply(Gpio(43), High, SupplyScope::Panel),
        note: "TRMNL's firmware never sets the supply pin.",
        source: "usetrmnl/trmnl-firmware; Seeed-Studio/Seeed_GFX",
    };

    /// Seeed reTerminal E1001.
    RETERMINAL_E1001 = Facts {
        name: "Seeed reTerminal E1001",
        other_names: &["E1001"],
        processor: "ESP32-S3",
        panels: &[Gdew075t7::SPEC, Gdey075t7::SPEC],
        upright: Some(Deg0),
        pins: gpios([7, 9, 10, 11, 12, 13]),
        source: "Seeed-Studio/Seeed_GFX",
    };

    /// Seeed reTerminal E1002.
    RETERMINAL_E1002: Gdep073e01 = Facts {
        name: "Seeed reTerminal E1002",
        other_names: &["E1002"],
        processor: "ESP32-S3",
        upright: Some(Deg0),
        pins: gpios([7, 9, 10, 11, 12, 13]),
        source: "Seeed-Studio/Seeed_GFX",
    };

    /// Seeed reTerminal E1004.
    RETERMINAL_E1004: T133a01 = Facts {
        name: "Seeed reTerminal E1004",
        other_names: &["E1004"],
        processor: "ESP32-S3",
        upright: Some(Deg0),
        pins: Pins { second_cs: Some(Gpio(2)), ..gpios([7, 9, 10, 11, 38, 13]) },
        supply: supply(Gpio(12), High, SupplyScope::Panel),
        source: "Seeed-Studio/Seeed_GFX",
    };

    /// Seeed reTerminal Sticky.
    RETERMINAL_STICKY: Gdem0397t81 = Facts {
        name: "Seeed reTerminal Sticky",
        other_names: &["reTerminal E1005", "reTerminal Sticky E1005", "E1005", "Sticky"],
        processor: "ESP32-S3",
        upright: Some(Deg180),
        pins: gpios([13, 14, 15, 16, 17, 18]),
        supply: supply(Gpio(47), High, SupplyScope::Panel),
        source: "Seeed-Studio/Seeed_GFX",
    };

    /// Seeed EE02.
    SEEED_EE02: T133a01 = Facts {
        name: "Seeed EE02",
        other_names: &["XIAO EE02"],
        processor: "ESP32-S3",
        upright: Some(Deg0),
        pins: Pins { second_cs: Some(Gpio(41)), ..gpios([7, 9, 44, 10, 38, 4]) },
        supply: supply(Gpio(43), High, SupplyScope::Panel),
        source: "Seeed-Studio/Seeed_GFX",
    };

    /// Seeed XIAO 7.5 inch ePaper panel.
    XIAO_7_5_PANEL = Facts {
        name: "Seeed XIAO 7.5 inch ePaper panel",
        other_names: &["XIAO 7.5", "XIAO panel", "XIAO panel 7.5"],
        processor: "ESP32-C3",
        panels: &[Gdew075t7::SPEC, Gdey075t7::SPEC],
        upright: Some(Deg0),
        pins: gpios([8, 10, 3, 5, 2, 4]),
        source: "Seeed-Studio/Seeed_GFX; usetrmnl/trmnl-firmware",
    };

    /// Seeed XIAO driver board.
    XIAO_DRIVER = Facts {
        name: "Seeed XIAO driver board",
        other_names: &["ePaper driver board for XIAO"],
        processor: "any XIAO",
        pins: named_pins([Named("D8"), Named("D10"), Named("D1"), Named("D3"), Named("D0"), Named("D2")]),
        source: "Seeed-Studio/Seeed_GFX",
    };

    /// Seeed XIAO breakout board.
    XIAO_BREAKOUT = Facts {
        name: "Seeed XIAO breakout board",
        other_names: &["ePaper breakout board for XIAO"],
        processor: "any XIAO",
        pins: named_pins([Named("D8"), Named("D10"), Named("D1"), Named("D3"), Named("D0"), Named("D5")]),
        source: "Seeed-Studio/Seeed_GFX",
    };
}
