//! Heltec's boards.

use super::*;

boards! {
    /// Heltec Wireless Paper.
    WIRELESS_PAPER = Facts {
        name: "Heltec Wireless Paper",
        processor: "ESP32-S3",
        panels: &[Depg0213bn::SPEC, E0213a367::SPEC, Lcmen2r13efc1::SPEC],
        upright: Some(Deg270),
        pins: gpios([3, 2, 4, 5, 6, 7]),
        supply: supply(Gpio(45), Low, SupplyScope::Panel),
        note: "Each revision has one of these panels.",
        source: "meshtastic/firmware",
    };

    /// Heltec Wireless Paper V1.0.
    WIRELESS_PAPER_V1_0: Depg0213bn = Facts {
        name: "Heltec Wireless Paper V1.0",
        processor: "ESP32-S3",
        upright: Some(Deg270),
        pins: gpios([3, 2, 4, 5, 6, 7]),
        supply: supply(Gpio(45), Low, SupplyScope::Panel),
        source: "meshtastic/firmware",
    };

    /// Heltec Wireless Paper V1.1.
    WIRELESS_PAPER_V1_1: Lcmen2r13efc1 = Facts {
        name: "Heltec Wireless Paper V1.1",
        processor: "ESP32-S3",
        upright: Some(Deg270),
        pins: gpios([3, 2, 4, 5, 6, 7]),
        supply: supply(Gpio(45), Low, SupplyScope::Panel),
        source: "meshtastic/firmware",
    };

    /// Heltec Wireless Paper V1.2.
    WIRELESS_PAPER_V1_2: E0213a367 = Facts {
        name: "Heltec Wireless Paper V1.2",
        other_names: &["Wireless Paper V1.1.1"],
        processor: "ESP32-S3",
        upright: Some(Deg270),
        pins: gpios([3, 2, 4, 5, 6, 7]),
        supply: supply(Gpio(45), Low, SupplyScope::Panel),
        note: "The V1.1.1 is the same.",
        source: "meshtastic/firmware",
    };

    /// Heltec Vision Master E213.
    VISION_MASTER_E213 = Facts {
        name: "Heltec Vision Master E213",
        other_names: &["E213", "HT-VME213", "VME213"],
        processor: "ESP32-S3",
        panels: &[E0213a367::SPEC, Lcmen2r13efc1::SPEC],
        upright: Some(Deg270),
        pins: gpios([4, 6, 5, 2, 3, 1]),
        supply: supply(Gpio(18), High, SupplyScope::Panel),
        note: "It has the e0213a367 from mid 2025.",
        source: "meshtastic/firmware",
    };

    /// Heltec Vision Master E290.
    VISION_MASTER_E290: Depg0290bs = Facts {
        name: "Heltec Vision Master E290",
        other_names: &["E290", "HT-VME290", "VME290"],
        processor: "ESP32-S3",
        upright: Some(Deg90),
        pins: gpios([2, 1, 3, 4, 5, 6]),
        supply: supply(Gpio(18), High, SupplyScope::Panel),
        source: "meshtastic/firmware",
    };
}
