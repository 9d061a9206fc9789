//! Waveshare's boards.

use super::*;

boards! {
    /// Waveshare PhotoPainter RP2040.
    PHOTOPAINTER: Epd7in3f = Facts {
        name: "Waveshare PhotoPainter RP2040",
        other_names: &["PhotoPainter", "RP2040 PhotoPainter"],
        processor: "RP2040",
        upright: Some(Deg180),
        pins: gpios([10, 11, 9, 8, 12, 13]),
        supply: supply(Gpio(16), High, SupplyScope::Panel),
        note: "It has seven colours. On a Spectra 6 panel this type's colours are wrong.",
        source: "waveshareteam/PhotoPainter",
    };

    /// Waveshare ESP32-S3-PhotoPainter.
    PHOTOPAINTER_ESP32_S3: Epd7in3e = Facts {
        name: "Waveshare ESP32-S3-PhotoPainter",
        other_names: &["PhotoPainter", "PhotoPainter ESP32-S3", "PhotoPainter ESP32"],
        processor: "ESP32-S3",
        upright: Some(Deg180),
        pins: gpios([10, 11, 9, 8, 12, 13]),
        note: "An AXP2101 on I2C switches the supply.",
        source: "aitjcize/esp32-photoframe",
    };

    /// Waveshare ESP32-S3 1.54.
    WAVESHARE_ESP32_S3_1_54: Gdeh0154d67 = Facts {
        name: "Waveshare ESP32-S3 1.54",
        processor: "ESP32-S3",
        pins: gpios([12, 13, 11, 10, 9, 8]),
        supply: supply(Gpio(6), Low, SupplyScope::Panel),
        source: "bitbank2/bb_epaper",
    };

    /// Waveshare ESP32-S3 3.97.
    WAVESHARE_ESP32_S3_3_97: Gdem0397t81 = Facts {
        name: "Waveshare ESP32-S3 3.97",
        processor: "ESP32-S3",
        upright: Some(Deg180),
        pins: gpios([11, 12, 10, 9, 46, 3]),
        source: "usetrmnl/trmnl-firmware",
    };

    /// Waveshare ESP32 driver board.
    WAVESHARE_ESP32_DRIVER = Facts {
        name: "Waveshare ESP32 driver board",
        processor: "ESP32",
        pins: gpios([13, 14, 15, 27, 26, 25]),
        note: "These are not the chip's default SPI pins.",
        source: "usetrmnl/trmnl-firmware",
    };

    /// Waveshare Pico-ePaper.
    WAVESHARE_PICO = Facts {
        name: "Waveshare Pico-ePaper",
        processor: "RP2040 or RP2350",
        pins: gpios([10, 11, 9, 8, 12, 13]),
        note: "The bus is SPI1.",
        source: "waveshareteam/Pico_ePaper_Code",
    };

    /// Waveshare HAT.
    WAVESHARE_HAT = Facts {
        name: "Waveshare HAT",
        other_names: &["Waveshare driver HAT"],
        processor: "Raspberry Pi",
        pins: gpios([11, 10, 8, 25, 17, 24]),
        supply: supply(Gpio(18), High, SupplyScope::Panel),
        source: "waveshareteam/e-Paper",
    };
}
