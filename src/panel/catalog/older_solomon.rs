//! Panels with Solomon controllers that store no waveform.

use embedded_graphics::geometry::Size;

use super::waveforms::solomon::*;
use crate::color::Inks::*;
use crate::panel::chips::Controller::*;
use crate::panel::kinds::Command;
use crate::panel::opcode::ssd::*;
use crate::panel::spec::Spec;

built_in! {
    /// GDEP015OC1: 200x200, black/white, SSD1608.
    #[sold_as("Waveshare 1.54 V1")]
    #[known_as("epd1in54")]
    pub struct Gdep015oc1 = Spec::builder("gdep015oc1", Ssd1608, Size::new(200, 200), BlackWhite)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(GATES, &[0xc7, 0x00, 0x00]),
            Command::new(BOOSTER, &[0xd7, 0xd6, 0x9d]),
            Command::new(VCOM, &[0xa8]),
            Command::new(DUMMY_LINES, &[0x1a]),
            Command::new(LINE_WIDTH, &[0x08]),
        ])
        .waveform(&WAVESHARE_1_54_FULL)
        .waveform(&WAVESHARE_1_54);

    /// GDEH029A1: 128x296, black/white, SSD1608.
    #[sold_as("Waveshare 2.9 V1")]
    #[known_as("epd2in9", "2.90in")]
    pub struct Gdeh029a1 = Spec::builder("gdeh029a1", Ssd1608, Size::new(128, 296), BlackWhite)
        .marks("Ribbon E029A01")
        .spi_hz(10_000_000)
        .init(&[
            Command::new(GATES, &[0x27, 0x01, 0x00]),
            Command::new(BOOSTER, &[0xd7, 0xd6, 0x9d]),
            Command::new(VCOM, &[0xa8]),
            Command::new(DUMMY_LINES, &[0x1a]),
            Command::new(LINE_WIDTH, &[0x08]),
        ])
        .waveform(&WAVESHARE_2_9_FULL)
        .waveform(&WAVESHARE_2_9);

    /// GDE0213B1: 122x250, black/white, IL3895.
    #[sold_as("Waveshare 2.13 V1")]
    #[inferred("LilyGo T5 2.13")]
    #[known_as("epd2in13", "2.13in-ttgo-b1")]
    pub struct Gde0213b1 = Spec::builder("gde0213b1", Il3895, Size::new(122, 250), BlackWhite)
        .marks("The oldest, marked GDE0213B1")
        .spi_hz(10_000_000)
        .init(&[
            Command::new(GATES, &[0xf9, 0x00, 0x00]),
            Command::new(BOOSTER, &[0xd7, 0xd6, 0x9d]),
            Command::new(VCOM, &[0xa8]),
            Command::new(DUMMY_LINES, &[0x1a]),
            Command::new(LINE_WIDTH, &[0x08]),
            Command::new(BORDER, &[0x03]),
        ])
        .waveform(&WAVESHARE_2_13_FULL)
        .waveform(&WAVESHARE_2_13);

    /// GDEH0213B72: 122x250, black/white, SSD1675A.
    #[sold_as("Waveshare 2.13 V2")]
    #[inferred("LilyGo T5 2.13")]
    #[known_as("epd2in13_v2", "2.13in-ttgo")]
    pub struct Gdeh0213b72 = Spec::builder("gdeh0213b72", Ssd1675a, Size::new(122, 250), BlackWhite)
        .marks("Earlier panel, marked GDEH0213B72")
        .spi_hz(10_000_000)
        .init(&[
            Command::new(ANALOG_BLOCK, &[0x54]),
            Command::new(DIGITAL_BLOCK, &[0x3b]),
            Command::new(GATES, &[0xf9, 0x00, 0x00]),
            Command::new(BORDER, &[0x03]),
            Command::new(VCOM, &[0x70]),
            Command::new(GATE_VOLTAGE, &[0x15]),
            Command::new(DUMMY_LINES, &[0x30]),
            Command::new(LINE_WIDTH, &[0x0a]),
        ])
        .waveform(&WAVESHARE_2_13_V2_FULL)
        .waveform(&WAVESHARE_2_13_V2);

    /// GDEH0213B73: 122x250, black/white, SSD1675B.
    #[sold_as("Waveshare 2.13 V2")]
    #[inferred("LilyGo T5 2.13")]
    #[known_as("2.13in-ttgo-b73")]
    pub struct Gdeh0213b73 = Spec::builder("gdeh0213b73", Ssd1675b, Size::new(122, 250), BlackWhite)
        .marks("Later panel, marked GDEH0213B73")
        .init(&[
            Command::new(ANALOG_BLOCK, &[0x54]),
            Command::new(DIGITAL_BLOCK, &[0x3b]),
            Command::new(GATES, &[0xf9, 0x00, 0x00]),
            Command::new(BORDER, &[0x03]),
            Command::new(VCOM, &[0x50]),
            Command::new(GATE_VOLTAGE, &[0x15]),
            Command::new(DUMMY_LINES, &[0x2c]),
            Command::new(LINE_WIDTH, &[0x0b]),
        ])
        .waveform(&ADAFRUIT_2_13_FULL);
}
