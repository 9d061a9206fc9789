//! Panels with the UC8159.

use embedded_graphics::geometry::Size;

use crate::color::Inks::*;
use crate::panel::care::Care;
use crate::panel::chips::Controller::*;
use crate::panel::kinds::{Command, Refresh::*, WindowedRefresh::*};
use crate::panel::opcode::uc::*;
use crate::panel::spec::Spec;

const INIT_7_5: &[Command] = &[
    Command::new(POWER_SETTING, &[0x37, 0x00]),
    Command::new(PANEL_SETTING, &[0xcf, 0x08]),
    Command::new(BOOSTER, &[0xc7, 0xcc, 0x28]),
    Command::new(FRAME_RATE, &[0x3c]),
    Command::new(SENSOR, &[0x00]),
    Command::new(BORDER_AND_POLARITY, &[0x77]),
    Command::new(GATE_TIMING, &[0x22]),
    Command::new(VCOM, &[0x1e]),
    Command::new(FLASH_MODE, &[0x03]),
];

built_in! {
    /// GDEW0583T7: 600x448, black/white, UC8159.
    ///
    /// The datasheet lists no window commands, gives the resolution low byte first, and states a
    /// refresh time of 3 s. Drivers that run on real panels write windows, send the high byte
    /// first, and measure 14.6 s; inkplane follows those drivers. Only one of them makes a windowed
    /// refresh, so that is off by default.
    #[inferred("Waveshare 5.83 V1")]
    #[known_as("epd5in83")]
    pub struct Gdew0583t7 = Spec::builder("gdew0583t7", Uc8159, Size::new(600, 448), BlackWhite)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(POWER_SETTING, &[0x37, 0x00]),
            Command::new(PANEL_SETTING, &[0xcf, 0x08]),
            Command::new(BOOSTER, &[0xc7, 0xcc, 0x28]),
            Command::new(FRAME_RATE, &[0x3a]),
            Command::new(SENSOR, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x77]),
            Command::new(GATE_TIMING, &[0x22]),
            Command::new(VCOM, &[0x28]),
            Command::new(FLASH_MODE, &[0x03]),
        ])
        .refresh(Full, 14_600, &[])
        .windowed_refresh(OptIn, &[])
        .refresh_current_ua(8_000)
        .care(Care { min_interval_s: 150, ..Care::typical(BlackWhite) });

    /// GDEW0583Z21: 600x448, black/white/red, UC8159.
    #[inferred("Waveshare 5.83 (B) V1")]
    #[known_as("epd5in83bc")]
    pub struct Gdew0583z21 = Spec::builder("gdew0583z21", Uc8159, Size::new(600, 448), BlackWhiteRed)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(POWER_SETTING, &[0x37, 0x00]),
            Command::new(PANEL_SETTING, &[0xcf, 0x08]),
            Command::new(BOOSTER, &[0xc7, 0xcc, 0x28]),
            Command::new(FRAME_RATE, &[0x3c]),
            Command::new(SENSOR, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x77]),
            Command::new(GATE_TIMING, &[0x22]),
            Command::new(VCOM, &[0x28]),
            Command::new(FLASH_MODE, &[0x03]),
        ])
        .refresh(Full, 29_000, &[]);

    /// GDEW075T8: 640x384, black/white, UC8159.
    ///
    /// Only one known driver makes a windowed refresh on this panel, so that is off by default.
    #[inferred("Waveshare 7.5 V1")]
    #[known_as("epd7in5")]
    pub struct Gdew075t8 = Spec::builder("gdew075t8", Uc8159, Size::new(640, 384), BlackWhite)
        .spi_hz(10_000_000)
        .init(INIT_7_5)
        .refresh(Full, 4_300, &[])
        .windowed_refresh(OptIn, &[])
        .care(Care { min_interval_s: 150, ..Care::typical(BlackWhite) });

    /// GDEW075Z09: 640x384, black/white/red, UC8159.
    #[inferred("Waveshare 7.5 (B) V1")]
    #[known_as("epd7in5bc")]
    pub struct Gdew075z09 = Spec::builder("gdew075z09", Uc8159, Size::new(640, 384), BlackWhiteRed)
        .spi_hz(10_000_000)
        .init(INIT_7_5)
        .refresh(Full, 31_000, &[]);
}
