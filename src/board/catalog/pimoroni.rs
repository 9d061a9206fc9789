//! Pimoroni's boards.

use super::*;

boards! {
    /// Pimoroni Badger 2040.
    BADGER_2040: Badger2040 = Facts {
        name: "Pimoroni Badger 2040",
        other_names: &["Badger 2040 W", "Badger", "Badger W"],
        processor: "RP2040",
        upright: Some(Deg270),
        pins: gpios([18, 19, 17, 20, 21, 26]),
        supply: supply(Gpio(10), High, SupplyScope::Board),
        source: "pimoroni/pimoroni-pico",
    };

    /// Pimoroni Badger 2350.
    BADGER_2350: Gdey027t91 = Facts {
        name: "Pimoroni Badger 2350",
        other_names: &["Badger 2350 W", "Badger"],
        processor: "RP2350",
        upright: Some(Deg270),
        pins: gpios([18, 19, 17, 20, 21, 16]),
        supply: supply(Gpio(27), High, SupplyScope::Peripherals),
        note: "The panel type is inferred. Pimoroni always sends a waveform, so the panel's \
               stored ones are untried.",
        source: "pimoroni/badger2350; bitbank2/bb_epaper",
    };

    /// Pimoroni Inky Frame 4.0.
    INKY_FRAME_4: Epd4in01f = Facts {
        name: "Pimoroni Inky Frame 4.0",
        other_names: &["Inky Frame"],
        processor: "RP2040",
        upright: Some(Deg180),
        pins: Pins { busy: Named("bit 7 of a shift register"), ..gpios([18, 19, 17, 28, 27, 0]) },
        supply: supply(Gpio(2), High, SupplyScope::Board),
        note: "BUSY is behind a shift register (clock 8, latch 9, data 10), so implement InputPin \
               for it yourself. The SD card shares the SPI bus, with its chip select on 22. \
               The panel type is inferred.",
        source: "pimoroni/pimoroni-pico",
    };

    /// Pimoroni Inky Frame 5.7.
    INKY_FRAME_5_7: Epd5in65f = Facts {
        name: "Pimoroni Inky Frame 5.7",
        other_names: &["Inky Frame"],
        processor: "RP2040",
        upright: Some(Deg180),
        pins: Pins { busy: Named("bit 7 of a shift register"), ..gpios([18, 19, 17, 28, 27, 0]) },
        supply: supply(Gpio(2), High, SupplyScope::Board),
        note: "BUSY is behind a shift register (clock 8, latch 9, data 10), so implement InputPin \
               for it yourself. The SD card shares the SPI bus, with its chip select on 22. \
               The panel type is inferred.",
        source: "pimoroni/pimoroni-pico",
    };

    /// Pimoroni Inky Frame 7.3.
    INKY_FRAME_7_3 = Facts {
        name: "Pimoroni Inky Frame 7.3",
        other_names: &["Inky Frame"],
        processor: "RP2040 or RP2350",
        panels: &[Ac073tc1a::SPEC, E673::SPEC],
        upright: Some(Deg180),
        pins: Pins { busy: Named("bit 7 of a shift register"), ..gpios([18, 19, 17, 28, 27, 0]) },
        supply: supply(Gpio(2), High, SupplyScope::Board),
        note: "BUSY is behind a shift register (clock 8, latch 9, data 10), so implement InputPin \
               for it yourself. The SD card shares the SPI bus, with its chip select on 22. \
               It has seven colours until late 2025, and Spectra 6 since.",
        source: "pimoroni/pimoroni-pico",
    };

    /// Pimoroni Inky pHAT.
    INKY_PHAT = Facts {
        name: "Pimoroni Inky pHAT",
        processor: "Raspberry Pi",
        panels: &[
            InkyPhatBlack::SPEC, InkyPhatJd79661::SPEC, InkyPhatRed::SPEC, InkyPhatRedht::SPEC,
            InkyPhatSsd1608Black::SPEC, InkyPhatSsd1608Red::SPEC, InkyPhatSsd1608Yellow::SPEC,
            InkyPhatYellow::SPEC,
        ],
        upright: Some(Deg90),
        pins: gpios([11, 10, 8, 22, 27, 17]),
        note: "Its EEPROM names the panel.",
        source: "pimoroni/inky",
    };

    /// Pimoroni Inky wHAT.
    INKY_WHAT = Facts {
        name: "Pimoroni Inky wHAT",
        processor: "Raspberry Pi",
        panels: &[
            InkyWhatBlack::SPEC, InkyWhatJd79668::SPEC, InkyWhatRed::SPEC, InkyWhatRedht::SPEC,
            InkyWhatSsd1683Black::SPEC, InkyWhatSsd1683Red::SPEC, InkyWhatSsd1683Yellow::SPEC,
            InkyWhatSsd2683::SPEC, InkyWhatYellow::SPEC,
        ],
        upright: Some(Deg0),
        pins: gpios([11, 10, 8, 22, 27, 17]),
        note: "Its EEPROM names the panel.",
        source: "pimoroni/inky",
    };

    /// Pimoroni Inky Impression 4, seven colours.
    INKY_IMPRESSION_4: Epd4in01f = Facts {
        name: "Pimoroni Inky Impression 4, seven colours",
        other_names: &["Inky Impression 4", "Inky Impression"],
        processor: "Raspberry Pi",
        upright: Some(Deg0),
        pins: gpios([11, 10, 8, 22, 27, 17]),
        note: "Its EEPROM names the panel.",
        source: "pimoroni/inky",
    };

    /// Pimoroni Inky Impression 4, Spectra 6.
    INKY_IMPRESSION_4_SPECTRA: E640 = Facts {
        name: "Pimoroni Inky Impression 4, Spectra 6",
        other_names: &["Inky Impression 4", "Inky Impression"],
        processor: "Raspberry Pi",
        upright: Some(Deg90),
        pins: gpios([11, 10, 8, 22, 27, 17]),
        note: "Its EEPROM names the panel.",
        source: "pimoroni/inky",
    };

    /// Pimoroni Inky Impression 5.7.
    INKY_IMPRESSION_5_7: Epd5in65f = Facts {
        name: "Pimoroni Inky Impression 5.7",
        other_names: &["Inky Impression"],
        processor: "Raspberry Pi",
        upright: Some(Deg0),
        pins: gpios([11, 10, 8, 22, 27, 17]),
        note: "Its EEPROM names the panel.",
        source: "pimoroni/inky",
    };

    /// Pimoroni Inky Impression 7.3.
    INKY_IMPRESSION_7_3 = Facts {
        name: "Pimoroni Inky Impression 7.3",
        other_names: &["Inky Impression"],
        processor: "Raspberry Pi",
        panels: &[Ac073tc1a::SPEC, E673::SPEC],
        upright: Some(Deg0),
        pins: gpios([11, 10, 8, 22, 27, 17]),
        note: "Its EEPROM names the panel.",
        source: "pimoroni/inky",
    };

    /// Pimoroni Inky Impression 13.3.
    INKY_IMPRESSION_13_3: El133uf1 = Facts {
        name: "Pimoroni Inky Impression 13.3",
        other_names: &["Inky Impression"],
        processor: "Raspberry Pi",
        upright: Some(Deg90),
        pins: Pins { second_cs: Some(Gpio(16)), ..gpios([11, 10, 26, 22, 27, 17]) },
        note: "Its EEPROM names the panel.",
        source: "pimoroni/inky",
    };
}
