//! Boards of other makers.

use super::*;

boards! {
    /// SQFMI Watchy 2.0, and revisions 1.0 and 1.5.
    WATCHY: Gdeh0154d67 = Facts {
        name: "SQFMI Watchy 2.0",
        other_names: &["Watchy", "Watchy 1.0", "Watchy 1.5"],
        processor: "ESP32",
        upright: Some(Deg0),
        pins: gpios([18, 23, 5, 10, 9, 19]),
        spi_hz: Some(20_000_000),
        note: "Revisions 1.0 and 1.5 are wired the same. Its firmware leaves RST as an input with \
               a pull-up.",
        source: "sqfmi/Watchy",
    };

    /// SQFMI Watchy 3.0.
    WATCHY_3: Gdeh0154d67 = Facts {
        name: "SQFMI Watchy 3.0",
        other_names: &["Watchy"],
        processor: "ESP32-S3",
        upright: Some(Deg0),
        pins: gpios([47, 48, 33, 34, 35, 36]),
        spi_hz: Some(20_000_000),
        note: "Its firmware leaves RST as an input with a pull-up.",
        source: "sqfmi/Watchy",
    };

    /// Xteink X4.
    XTEINK_X4: Gdeq0426t82 = Facts {
        name: "Xteink X4",
        other_names: &["X4"],
        processor: "ESP32-C3",
        upright: Some(Deg270),
        pins: gpios([8, 10, 21, 4, 5, 6]),
        spi_hz: Some(40_000_000),
        note: "Later batches have a UC8179 or UC8279 controller, and are not supported. The SD \
               card shares the bus.",
        source: "Free-Ink/freeink-sdk",
    };

    /// Xteink X4 Pro.
    XTEINK_X4_PRO: Gdeq0426t82 = Facts {
        name: "Xteink X4 Pro",
        other_names: &["X4 Pro"],
        processor: "ESP32-S3",
        upright: Some(Deg270),
        pins: gpios([12, 11, 13, 18, 14, 6]),
        supply: supply(Gpio(1), High, SupplyScope::Peripherals),
        note: "Later batches have a UC8179 or UC8279 controller, and are not supported.",
        source: "Free-Ink/freeink-sdk",
    };

    /// M5Stack CoreInk.
    CORE_INK = Facts {
        name: "M5Stack CoreInk",
        other_names: &["M5CoreInk"],
        processor: "ESP32",
        panels: &[Gdeh0154d67::SPEC, Gdew0154m09::SPEC],
        pins: gpios([18, 23, 9, 15, 0, 4]),
        supply: supply(Gpio(12), High, SupplyScope::Board),
        source: "m5stack/M5GFX",
    };

    /// Adafruit MagTag.
    MAGTAG = Facts {
        name: "Adafruit MagTag",
        other_names: &["MagTag 2.9"],
        processor: "ESP32-S2",
        panels: &[Gdem029t94::SPEC, Gdew029t5::SPEC, Gdey029t94::SPEC],
        upright: Some(Deg270),
        pins: gpios([36, 35, 8, 7, 6, 5]),
        note: "It has the gdew029t5 until mid 2025, then the gdey029t94, and from 2026 the \
               gdem029t94 (inferred).",
        source: "adafruit/circuitpython",
    };

    /// Soldered Inkplate 2.
    INKPLATE_2: Inkplate2 = Facts {
        name: "Soldered Inkplate 2",
        processor: "ESP32",
        upright: Some(Deg270),
        pins: gpios([18, 23, 15, 33, 19, 32]),
        source: "SolderedElectronics/Inkplate-Arduino-library",
    };

    /// Soldered Inkplate 6COLOR.
    INKPLATE_6COLOR: Inkplate6color = Facts {
        name: "Soldered Inkplate 6COLOR",
        other_names: &["Inkplate 6COLOUR"],
        processor: "ESP32",
        upright: Some(Deg180),
        pins: gpios([18, 23, 27, 33, 19, 32]),
        source: "SolderedElectronics/Inkplate-Arduino-library",
    };

    /// Pervasive EXT3 on a Pico.
    PERVASIVE_EXT3 = Facts {
        name: "Pervasive EXT3 on a Pico",
        other_names: &["Pervasive EXT3", "EXT3"],
        processor: "RP2040",
        pins: gpios([18, 19, 17, 12, 11, 13]),
        note: "Pervasive's own panels are not supported. The board's flash chip has its \
               chip select on 10.",
        source: "PervasiveDisplays/PDLS_Common",
    };

    /// Pervasive EXT4 on a Nano Matter.
    PERVASIVE_EXT4 = Facts {
        name: "Pervasive EXT4 on a Nano Matter",
        other_names: &["Pervasive EXT4", "EXT4"],
        processor: "Arduino Nano Matter",
        pins: named_pins([Named("SCK"), Named("MOSI"), Named("D6"), Named("D9"), Named("D8"), Named("D10")]),
        supply: supply(Named("D2"), High, SupplyScope::Panel),
        note: "Pervasive's own panels are not supported.",
        source: "PervasiveDisplays/PDLS_Common",
    };
}
