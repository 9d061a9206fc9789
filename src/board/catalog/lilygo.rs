//! LilyGo's boards.

use super::*;

boards! {
    /// LilyGo T5 2.13.
    LILYGO_T5_2_13 = Facts {
        name: "LilyGo T5 2.13",
        other_names: &["T5 V2.3", "T5 V2.3.1", "T5 2.13 V2.3", "T5 2.13 V2.3.1"],
        processor: "ESP32",
        panels: &[
            Depg0213bn::SPEC, Gde0213b1::SPEC, Gdeh0213b72::SPEC, Gdeh0213b73::SPEC,
            Gdem0213b74::SPEC,
        ],
        pins: gpios([18, 23, 5, 17, 16, 4]),
        note: "The ribbon names the panel.",
        source: "Xinyuan-LilyGO/LilyGo-T5-Epaper-Series",
    };

    /// LilyGo T5 V2.2.
    LILYGO_T5_V2_2 = Facts {
        name: "LilyGo T5 V2.2",
        processor: "ESP32",
        panels: &[
            Depg0213bn::SPEC, Gde0213b1::SPEC, Gdeh0213b72::SPEC, Gdeh0213b73::SPEC,
            Gdem0213b74::SPEC, Depg0150bn::SPEC, Depg0266bn::SPEC, Depg0290bs::SPEC,
        ],
        pins: gpios([18, 23, 5, 19, 12, 4]),
        note: "The ribbon names the panel.",
        source: "Xinyuan-LilyGO/LilyGo-T5-Epaper-Series",
    };

    /// LilyGo T5 V2.4.
    LILYGO_T5_V2_4 = Facts {
        name: "LilyGo T5 V2.4",
        other_names: &["T5 V2.8"],
        processor: "ESP32",
        panels: &[
            Depg0213bn::SPEC, Gde0213b1::SPEC, Gdeh0213b72::SPEC, Gdeh0213b73::SPEC,
            Gdem0213b74::SPEC, Depg0150bn::SPEC, Depg0266bn::SPEC, Depg0290bs::SPEC,
        ],
        pins: gpios([18, 23, 5, 17, 16, 4]),
        note: "The V2.8 is wired the same. The ribbon names the panel.",
        source: "Xinyuan-LilyGO/LilyGo-T5-Epaper-Series",
    };

    /// LilyGo T5 2.66.
    LILYGO_T5_2_66: Depg0266bn = Facts {
        name: "LilyGo T5 2.66",
        processor: "ESP32",
        pins: gpios([18, 23, 5, 19, 4, 34]),
        source: "Xinyuan-LilyGO/LilyGo-T5-Epaper-Series",
    };

    /// LilyGo T-Echo.
    LILYGO_T_ECHO: Gdey0154d67 = Facts {
        name: "LilyGo T-Echo",
        processor: "nRF52840",
        upright: Some(Deg270),
        pins: named_pins([Port(0, 31), Port(0, 29), Port(0, 30), Port(0, 28), Port(0, 2), Port(0, 3)]),
        supply: supply(Port(0, 12), High, SupplyScope::Peripherals),
        note: "P1.11 switches only the light, not the panel's supply.",
        source: "meshtastic/firmware",
    };

    /// LilyGo T-Deck Pro V1.0.
    LILYGO_T_DECK_PRO: Gdeq031t10 = Facts {
        name: "LilyGo T-Deck Pro V1.0",
        other_names: &["T-Deck Pro"],
        processor: "ESP32-S3",
        upright: Some(Deg0),
        pins: Pins { reset: None, ..gpios([36, 33, 34, 35, 0, 37]) },
        note: "The radio and the SD card share the SPI bus, so first set their chip selects, \
               3 and 48, high.",
        source: "Xinyuan-LilyGO/T-Deck-Pro",
    };

    /// LilyGo T-Deck Pro V1.1.
    LILYGO_T_DECK_PRO_V1_1: Gdeq031t10 = Facts {
        name: "LilyGo T-Deck Pro V1.1",
        other_names: &["T-Deck Pro"],
        processor: "ESP32-S3",
        upright: Some(Deg0),
        pins: gpios([36, 33, 34, 35, 16, 37]),
        note: "The radio and the SD card share the SPI bus, so first set their chip selects, \
               3 and 48, high.",
        source: "Xinyuan-LilyGO/T-Deck-Pro",
    };

    /// LilyGo T3-S3 e-paper.
    LILYGO_T3_S3: Depg0213bn = Facts {
        name: "LilyGo T3-S3 e-paper",
        processor: "ESP32-S3",
        upright: Some(Deg270),
        pins: gpios([14, 11, 15, 16, 47, 48]),
        source: "meshtastic/firmware",
    };
}
