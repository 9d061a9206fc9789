//! Pimoroni's boards, with the values from Pimoroni's own libraries. The Inky libraries send the
//! number of gates where other drivers send one less.

use embedded_graphics::geometry::Size;

// Pimoroni's library leaves the second RAM at zero on black/white panels.
use super::solomon::OLD_AS_ZERO;
use super::waveforms::pimoroni::*;
use super::waveforms::solomon::WAVESHARE_2_66;
use super::waveforms::ultrachip::ANTIREZ_BADGER;
use crate::color::Inks::*;
use crate::panel::chips::Controller::*;
use crate::panel::kinds::{Refresh::*, *};
use crate::panel::opcode::{ssd::*, uc};
use crate::panel::pins::{Pull, ResetTiming};
use crate::panel::spec::Spec;

const PHAT: &[Command] = &[
    Command::new(ANALOG_BLOCK, &[0x54]),
    Command::new(DIGITAL_BLOCK, &[0x3b]),
    Command::new(GATES, &[0xd4, 0x00, 0x00]),
    Command::new(GATE_VOLTAGE, &[0x17]),
    Command::new(DUMMY_LINES, &[0x07]),
    Command::new(LINE_WIDTH, &[0x04]),
    Command::new(VCOM, &[0x3c]),
    Command::new(BORDER, &[0x31]),
];

const WHAT: &[Command] = &[
    Command::new(ANALOG_BLOCK, &[0x54]),
    Command::new(DIGITAL_BLOCK, &[0x3b]),
    Command::new(GATES, &[0x2c, 0x01, 0x00]),
    Command::new(GATE_VOLTAGE, &[0x17]),
    Command::new(DUMMY_LINES, &[0x07]),
    Command::new(LINE_WIDTH, &[0x04]),
    Command::new(VCOM, &[0x3c]),
    Command::new(BORDER, &[0x31]),
];

/// Pimoroni's values for the border register of the earlier boards. Black boards refuse red.
const RED_BORDERS: &[(Border, u8)] = &[
    (Border::Black, 0x00),
    (Border::White, 0x31),
    (Border::Red, 0x73),
];
const YELLOW_BORDERS: &[(Border, u8)] = &[
    (Border::Black, 0x00),
    (Border::White, 0x31),
    (Border::Red, 0x33),
];

/// Pimoroni calls the controller an SSD1608, but uses a second RAM and a waveform from OTP, and an
/// SSD1608 has neither.
const LATER_PHAT: &[Command] = &[
    Command::new(GATES, &[0xf9, 0x00, 0x00]),
    Command::new(DUMMY_LINES, &[0x1b]),
    Command::new(LINE_WIDTH, &[0x0b]),
    Command::new(VCOM, &[0x70]),
    Command::new(BORDER, &[0x01]),
];

const LATER_WHAT: &[Command] = &[
    Command::new(GATES, &[0x2b, 0x01, 0x00]),
    Command::new(DUMMY_LINES, &[0x1b]),
    Command::new(LINE_WIDTH, &[0x0b]),
    Command::new(VCOM, &[0x70]),
    Command::new(BORDER, &[0x01]),
];

built_in! {
    /// Pimoroni Inky pHAT black: 104x212, black/white, SSD1675A (inferred).
    #[sold_as("Pimoroni Inky pHAT black")]
    pub struct InkyPhatBlack = Spec::builder("inky-phat-black", Ssd1675a, Size::new(104, 212), BlackWhite)
        .marks("2.13 inch. An earlier board; the EEPROM names no controller")
        .reset_timing(ResetTiming::new(10, 100, 100))
        .spi_hz(488_000)
        .init(PHAT)
        .borders(RED_BORDERS)
        .waveform(&PHAT_BLACK);

    /// Pimoroni Inky pHAT red: 104x212, black/white/red, SSD1675A (inferred).
    #[sold_as("Pimoroni Inky pHAT red")]
    pub struct InkyPhatRed = Spec::builder("inky-phat-red", Ssd1675a, Size::new(104, 212), BlackWhiteRed)
        .marks("2.13 inch. An earlier board, with no display variant 1 or 6 in its EEPROM")
        .reset_timing(ResetTiming::new(10, 100, 100))
        .spi_hz(488_000)
        .init(PHAT)
        .borders(RED_BORDERS)
        .waveform(&PHAT_RED);

    /// Pimoroni Inky pHAT red: 104x212, black/white/red, SSD1675A (inferred).
    #[sold_as("Pimoroni Inky pHAT red")]
    pub struct InkyPhatRedht = Spec::builder("inky-phat-redht", Ssd1675a, Size::new(104, 212), BlackWhiteRed)
        .marks("2.13 inch. Display variant 1 in its EEPROM")
        .reset_timing(ResetTiming::new(10, 100, 100))
        .spi_hz(488_000)
        .init(PHAT)
        .borders(RED_BORDERS)
        .waveform(&PHAT_HOT_RED);

    /// Pimoroni Inky pHAT yellow: 104x212, black/white/yellow, SSD1675A (inferred).
    #[sold_as("Pimoroni Inky pHAT yellow")]
    pub struct InkyPhatYellow = Spec::builder("inky-phat-yellow", Ssd1675a, Size::new(104, 212), BlackWhiteYellow)
        .marks("2.13 inch. An earlier board; the EEPROM names no controller")
        .reset_timing(ResetTiming::new(10, 100, 100))
        .spi_hz(488_000)
        .init(PHAT)
        .borders(YELLOW_BORDERS)
        .waveform(&PHAT_YELLOW);

    /// Pimoroni Inky wHAT black: 400x300, black/white, SSD1619A (inferred).
    #[sold_as("Pimoroni Inky wHAT black")]
    pub struct InkyWhatBlack = Spec::builder("inky-what-black", Ssd1619a, Size::new(400, 300), BlackWhite)
        .marks("4.2 inch. An earlier board; the EEPROM names no controller")
        .reset_timing(ResetTiming::new(10, 100, 100))
        .spi_hz(488_000)
        .init(WHAT)
        .borders(RED_BORDERS)
        .waveform(&WHAT_BLACK);

    /// Pimoroni Inky wHAT red: 400x300, black/white/red, SSD1619A (inferred).
    #[sold_as("Pimoroni Inky wHAT red")]
    pub struct InkyWhatRed = Spec::builder("inky-what-red", Ssd1619a, Size::new(400, 300), BlackWhiteRed)
        .marks("4.2 inch. An earlier board, with no display variant 1 or 6 in its EEPROM")
        .reset_timing(ResetTiming::new(10, 100, 100))
        .spi_hz(488_000)
        .init(WHAT)
        .borders(RED_BORDERS)
        .waveform(&WHAT_RED);

    /// Pimoroni Inky wHAT red: 400x300, black/white/red, SSD1619A (inferred).
    #[sold_as("Pimoroni Inky wHAT red")]
    pub struct InkyWhatRedht = Spec::builder("inky-what-redht", Ssd1619a, Size::new(400, 300), BlackWhiteRed)
        .marks("4.2 inch. Display variant 6 in its EEPROM")
        .reset_timing(ResetTiming::new(10, 100, 100))
        .spi_hz(488_000)
        .init(WHAT)
        .borders(RED_BORDERS)
        .waveform(&WHAT_HOT_RED);

    /// Pimoroni Inky wHAT yellow: 400x300, black/white/yellow, SSD1619A (inferred).
    #[sold_as("Pimoroni Inky wHAT yellow")]
    pub struct InkyWhatYellow = Spec::builder("inky-what-yellow", Ssd1619a, Size::new(400, 300), BlackWhiteYellow)
        .marks("4.2 inch. An earlier board; the EEPROM names no controller")
        .reset_timing(ResetTiming::new(10, 100, 100))
        .spi_hz(488_000)
        .init(WHAT)
        .borders(YELLOW_BORDERS)
        .waveform(&WHAT_YELLOW);

    /// Pimoroni Inky pHAT black: 122x250, black/white, SSD1680 (inferred).
    ///
    /// Pimoroni's library has no partial refresh for it. This type uses the partial refresh of the
    /// DEPG0213BN, which is a similar panel.
    #[sold_as("Pimoroni Inky pHAT black")]
    pub struct InkyPhatSsd1608Black = Spec::builder("inky-phat-ssd1608-black", Ssd1680, Size::new(122, 250), BlackWhite)
        .marks("2.13 inch. A later board, with 250x122 pixels")
        .reset_timing(ResetTiming::new(10, 500, 500))
        .soft_reset_ms(1_000)
        .spi_hz(488_000)
        .init(LATER_PHAT)
        .ram_offset(8)
        .refresh(Full, ASSUMED_FULL_MS, OLD_AS_ZERO)
        .waveform(&WAVESHARE_2_66);

    /// Pimoroni Inky pHAT red: 122x250, black/white/red, SSD1680 (inferred).
    #[sold_as("Pimoroni Inky pHAT red")]
    pub struct InkyPhatSsd1608Red = Spec::builder("inky-phat-ssd1608-red", Ssd1680, Size::new(122, 250), BlackWhiteRed)
        .marks("2.13 inch. A later board, with 250x122 pixels")
        .reset_timing(ResetTiming::new(10, 500, 500))
        .soft_reset_ms(1_000)
        .spi_hz(488_000)
        .init(LATER_PHAT)
        .ram_offset(8)
        .refresh(Full, ASSUMED_COLOR_MS, &[]);

    /// Pimoroni Inky pHAT yellow: 122x250, black/white/yellow, SSD1680 (inferred).
    #[sold_as("Pimoroni Inky pHAT yellow")]
    pub struct InkyPhatSsd1608Yellow = Spec::builder("inky-phat-ssd1608-yellow", Ssd1680, Size::new(122, 250), BlackWhiteYellow)
        .marks("2.13 inch. A later board, with 250x122 pixels")
        .reset_timing(ResetTiming::new(10, 500, 500))
        .soft_reset_ms(1_000)
        .spi_hz(488_000)
        .init(LATER_PHAT)
        .ram_offset(8)
        .refresh(Full, ASSUMED_COLOR_MS, &[]);

    /// Pimoroni Inky wHAT black: 400x300, black/white, SSD1683.
    #[sold_as("Pimoroni Inky wHAT black")]
    pub struct InkyWhatSsd1683Black = Spec::builder("inky-what-ssd1683-black", Ssd1683, Size::new(400, 300), BlackWhite)
        .marks("4.2 inch. A later board; its EEPROM says SSD1683")
        .reset_timing(ResetTiming::new(10, 500, 500))
        .soft_reset_ms(1_000)
        .spi_hz(10_000_000)
        .init(LATER_WHAT)
        .refresh(Full, ASSUMED_FULL_MS, OLD_AS_ZERO);

    /// Pimoroni Inky wHAT red: 400x300, black/white/red, SSD1683.
    #[sold_as("Pimoroni Inky wHAT red")]
    pub struct InkyWhatSsd1683Red = Spec::builder("inky-what-ssd1683-red", Ssd1683, Size::new(400, 300), BlackWhiteRed)
        .marks("4.2 inch. A later board; its EEPROM says SSD1683")
        .reset_timing(ResetTiming::new(10, 500, 500))
        .soft_reset_ms(1_000)
        .spi_hz(10_000_000)
        .init(LATER_WHAT)
        .refresh(Full, ASSUMED_COLOR_MS, &[]);

    /// Pimoroni Inky wHAT yellow: 400x300, black/white/yellow, SSD1683.
    #[sold_as("Pimoroni Inky wHAT yellow")]
    pub struct InkyWhatSsd1683Yellow = Spec::builder("inky-what-ssd1683-yellow", Ssd1683, Size::new(400, 300), BlackWhiteYellow)
        .marks("4.2 inch. A later board; its EEPROM says SSD1683")
        .reset_timing(ResetTiming::new(10, 500, 500))
        .soft_reset_ms(1_000)
        .spi_hz(10_000_000)
        .init(LATER_WHAT)
        .refresh(Full, ASSUMED_COLOR_MS, &[]);

    /// Pimoroni Badger 2040: 128x296, black/white, UC8151.
    ///
    /// Pimoroni's driver scans the gate lines backwards because its buffer is transposed. inkplane
    /// scans them forwards, so the landscape image is upright at `Rotation::Deg270`.
    #[sold_as("Pimoroni Badger 2040")]
    pub struct Badger2040 = Spec::builder("badger2040", Uc8151, Size::new(128, 296), BlackWhite)
        .marks("2.9 inch")
        .reset_timing(ResetTiming::new(10, 10, 20))
        .spi_hz(12_000_000)
        .busy_pull(Pull::Up)
        .init(&[
            Command::new(uc::PANEL_SETTING, &[0x9f]),
            Command::new(uc::POWER_SETTING, &[0x03, 0x00, 0x2b, 0x2b, 0x2b]),
            Command::new(uc::BOOSTER, &[0x17, 0x17, 0x17]),
            Command::new(uc::POWER_OFF_TIME, &[0x00]),
            Command::new(uc::SENSOR, &[0x00]),
            Command::new(uc::GATE_TIMING, &[0x22]),
            Command::new(uc::BORDER_AND_POLARITY, &[0x9c]),
            Command::new(uc::FRAME_RATE, &[0x3a]),
        ])
        .refresh(Full, 4_500, &[])
        .waveform(&BADGER_FAST)
        .waveform(&ANTIREZ_BADGER);
}
