//! Elecrow's boards.

use super::*;

boards! {
    /// Elecrow CrowPanel 2.13.
    CROWPANEL_2_13: Gdey0213b74 = Facts {
        name: "Elecrow CrowPanel 2.13",
        other_names: &["CrowPanel ESP32 2.13"],
        processor: "ESP32-S3",
        upright: Some(Deg270),
        pins: gpios([12, 11, 14, 13, 10, 9]),
        supply: supply(Gpio(7), High, SupplyScope::Panel),
        note: "The panel type is inferred. Batches with a JD79661 controller are not supported.",
        source: "Elecrow's examples; bitbank2/bb_epaper",
    };

    /// Elecrow CrowPanel 2.9.
    CROWPANEL_2_9: Gdey029t94 = Facts {
        name: "Elecrow CrowPanel 2.9",
        other_names: &["CrowPanel ESP32 2.9"],
        processor: "ESP32-S3",
        upright: Some(Deg270),
        pins: gpios([12, 11, 45, 46, 47, 48]),
        supply: supply(Gpio(7), High, SupplyScope::Panel),
        source: "meshtastic/firmware",
    };

    /// Elecrow CrowPanel 4.2.
    CROWPANEL_4_2 = Facts {
        name: "Elecrow CrowPanel 4.2",
        other_names: &["CrowPanel ESP32 4.2"],
        processor: "ESP32-S3",
        panels: &[Gdey042t81::SPEC, Gye042a87::SPEC],
        upright: Some(Deg0),
        pins: gpios([12, 11, 45, 46, 47, 48]),
        supply: supply(Gpio(7), High, SupplyScope::Panel),
        note: "Sources differ on the panel. Batches with a round green sticker have another \
               controller, and are not supported.",
        source: "Elecrow's examples; meshtastic/firmware",
    };

    /// Elecrow CrowPanel 5.79.
    CROWPANEL_5_79: Gdey0579t93 = Facts {
        name: "Elecrow CrowPanel 5.79",
        other_names: &["CrowPanel ESP32 5.79"],
        processor: "ESP32-S3",
        upright: Some(Deg180),
        pins: gpios([12, 11, 45, 46, 47, 48]),
        supply: supply(Gpio(7), High, SupplyScope::Panel),
        source: "meshtastic/firmware",
    };

    /// Elecrow ThinkNode M1.
    THINKNODE_M1: Gdey0154d67 = Facts {
        name: "Elecrow ThinkNode M1",
        other_names: &["ThinkNode"],
        processor: "nRF52840",
        pins: named_pins([Port(0, 31), Port(0, 29), Port(0, 30), Port(0, 28), Port(0, 2), Port(0, 3)]),
        supply: supply(Port(0, 12), High, SupplyScope::Peripherals),
        source: "meshtastic/firmware",
    };
}
