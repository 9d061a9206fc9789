//! Panels with other controllers that take commands like UltraChip's. Registers that are given as
//! numbers are in no available datasheet.

use embedded_graphics::geometry::Size;

use super::waveforms::ultrachip::*;
use crate::color::Inks::*;
use crate::panel::chips::Controller::*;
use crate::panel::halves::Halves;
use crate::panel::kinds::{Refresh::*, WindowedRefresh::*, *};
use crate::panel::opcode::uc::*;
use crate::panel::pins::ResetTiming;
use crate::panel::spec::Spec;

built_in! {
    /// GDEW0102T4: 80x128, black/white, UC8175.
    #[sold_as("Waveshare 1.02")]
    #[known_as("epd1in02")]
    pub struct Gdew0102t4 = Spec::builder("gdew0102t4", Uc8175, Size::new(80, 128), BlackWhite)
        .init(&[
            Command::new(0xd2, &[0x3f]),
            Command::new(PANEL_SETTING, &[0x4f]),
            Command::new(POWER_SETTING, &[0x03, 0x00, 0x2b, 0x2b]),
            Command::new(BOOSTER, &[0x3f]),
            Command::new(TABLE_OPTIONS, &[0x00, 0x00]),
            Command::new(FRAME_RATE, &[0x13]),
            Command::new(BORDER_AND_POLARITY, &[0x57]),
            Command::new(GATE_TIMING, &[0x22]),
            Command::new(VCOM, &[0x12]),
            Command::new(POWER_SAVING, &[0x33]),
        ])
        .refresh(Full, 3_500, &[])
        .waveform(&WAVESHARE_1_02);

    /// GDEW0371W7: 240x416, black/white, UC8171.
    #[sold_as("Good Display 3.71")]
    pub struct Gdew0371w7 = Spec::builder("gdew0371w7", Uc8171, Size::new(240, 416), BlackWhite)
        .init(&[
            Command::new(POWER_SETTING, &[0x07, 0x07, 0x3f, 0x3f]),
            Command::new(BOOSTER, &[0x17, 0x17, 0x1d]),
            Command::new(PANEL_SETTING, &[0x1f]),
            Command::new(VCOM, &[0x1c]),
            Command::new(BORDER_AND_POLARITY, &[0x29, 0x07]),
            Command::new(POWER_OFF_TIME, &[0x30]),
        ])
        .refresh(Full, 3_000, &[]);

    /// GDEW027W3: 176x264, black/white, IL91874.
    #[sold_as("Waveshare 2.7 V1")]
    #[known_as("epd2in7", "2.70in")]
    pub struct Gdew027w3 = Spec::builder("gdew027w3", Il91874, Size::new(176, 264), BlackWhite)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(BOOSTER, &[0x07, 0x07, 0x17]),
            Command::new(WINDOW_REFRESH, &[0x00]),
            Command::new(PANEL_SETTING, &[0x9f]),
            Command::new(VCOM, &[0x08]),
            Command::new(BORDER_AND_POLARITY, &[0x97]),
        ])
        .waveform(&WAVESHARE_2_7_FULL)
        .waveform(&WAVESHARE_2_7)
        .windowed_refresh(ByDefault, &[]);

    /// GDEW027C44: 176x264, black/white/red, IL91874.
    #[sold_as("Waveshare 2.7 (B) V1")]
    #[known_as("epd2in7b")]
    pub struct Gdew027c44 = Spec::builder("gdew027c44", Il91874, Size::new(176, 264), BlackWhiteRed)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(BOOSTER, &[0x07, 0x07, 0x17]),
            Command::new(HIDDEN_REGISTER, &[0x60, 0xa5]),
            Command::new(HIDDEN_REGISTER, &[0x89, 0xa5]),
            Command::new(HIDDEN_REGISTER, &[0x90, 0x00]),
            Command::new(HIDDEN_REGISTER, &[0x93, 0x2a]),
            Command::new(HIDDEN_REGISTER, &[0x73, 0x41]),
            Command::new(WINDOW_REFRESH, &[0x00]),
            Command::new(PANEL_SETTING, &[0x8f]),
            Command::new(VCOM, &[0x12]),
            Command::new(BORDER_AND_POLARITY, &[0x87]),
        ])
        .waveform(&WAVESHARE_2_7_B)
        .windowed_refresh(ByDefault, &[]);

    /// Waveshare 5.84: 768x256, black/white, a controller like the IL91874.
    ///
    /// The vendor's driver sets no polarity. This type uses the controller family's power-up value,
    /// which matches that driver's images.
    #[sold_as("Waveshare 5.84")]
    pub struct Epd5in84 = Spec::builder("epd5in84", Il91874Like, Size::new(768, 256), BlackWhite)
        .reset_timing(ResetTiming::new(10, 3, 200))
        .spi_hz(10_000_000)
        .init(&[
            Command::new(PANEL_SETTING, &[0xdf]),
            Command::new(HIDDEN_REGISTER, &[0x60, 0xa5]),
            Command::new(HIDDEN_REGISTER, &[0x89, 0xa5]),
            Command::new(HIDDEN_REGISTER, &[0x76, 0x1f]),
            Command::new(HIDDEN_REGISTER, &[0x7e, 0x31]),
            Command::new(HIDDEN_REGISTER, &[0xb8, 0x80]),
            Command::new(HIDDEN_REGISTER, &[0x92, 0x00]),
            Command::new(HIDDEN_REGISTER, &[0x87, 0x01]),
            Command::new(HIDDEN_REGISTER, &[0x88, 0x06]),
            Command::new(HIDDEN_REGISTER, &[0xa8, 0x30]),
            Command::new(HIDDEN_REGISTER, &[0xe8, 0x88]),
            Command::new(BORDER_AND_POLARITY, &[0xd7]),
        ])
        .refresh(Full, ASSUMED_FULL_MS, &[]);

    /// GDEW0154Z04: 200x200, black/white/red, IL0376F.
    #[sold_as("Waveshare 1.54 (B) V1")]
    #[known_as("epd1in54b")]
    pub struct Gdew0154z04 = Spec::builder("gdew0154z04", Il0376f, Size::new(200, 200), BlackWhiteRed)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(POWER_SETTING, &[0x07, 0x00, 0x08, 0x00]),
            Command::new(BOOSTER, &[0x07, 0x07, 0x07]),
            Command::new(PANEL_SETTING, &[0xcf]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(FRAME_RATE, &[0x39]),
            Command::new(VCOM, &[0x0e]),
        ])
        .waveform(&WAVESHARE_1_54_B);

    /// GDEH0576T81: 920x680, black/white, SSD2677.
    ///
    /// The driver picks the waveform by the temperature from
    /// [`Display::set_temperature`](crate::Display::set_temperature), and otherwise assumes 21 to
    /// 30 °C. This type has no partial refresh: the controller needs the old image from the host
    /// for one, and a frame does not keep the old image.
    #[sold_as("Good Display 5.76")]
    pub struct Gdeh0576t81 = Spec::builder("gdeh0576t81", Ssd2677, Size::new(920, 680), BlackWhite)
        .reset_timing(ResetTiming::new(10, 10, 20))
        .init(&[
            Command::new(PANEL_SETTING, &[0x2f, 0x0e]),
            Command::new(BOOSTER, &[0x0f, 0x8b, 0x9c, 0xc1]),
            Command::new(0xe7, &[0xc1]),
            Command::new(FRAME_RATE, &[0x08]),
            Command::new(BORDER_AND_POLARITY, &[0x77]),
            Command::new(0x62, &[0x98, 0x98, 0x98, 0x75, 0xca, 0xb2, 0x98, 0x7e]),
            Command::new(FIRST_LINES, &[0x00, 0x00, 0x00, 0x00]),
            Command::new(0xe9, &[0x01]),
            Command::new(CASCADE, &[0x02]),
        ])
        .refresh(Full, 1_050, &[])
        .windowed_refresh(ByDefault, &[Command::new(BORDER_AND_POLARITY, &[0x97])])
        .ram_spoiled_by_refresh();

    /// GDEM1085T51: 1360x480, black/white, JD79686.
    ///
    /// It has two chip selects: see [`Bus::with_chip_selects`](crate::Bus::with_chip_selects). The
    /// first two commands of its init list are a soft reset, which undoes a forced temperature.
    #[inferred("Waveshare 10.85")]
    #[known_as("epd10in85")]
    pub struct Gdem1085t51 = Spec::builder("gdem1085t51", Jd79686, Size::new(1360, 480), BlackWhite)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(PANEL_SETTING, &[0x9e]),
            Command::new(PANEL_SETTING, &[0x9f]),
            Command::new(0x4d, &[0x55]),
            Command::new(0xa6, &[0x38]),
            Command::new(0xb4, &[0x5d]),
            Command::new(0xb6, &[0x80]),
            Command::new(0xb7, &[0x00]),
            Command::new(0xf7, &[0x02]),
            Command::new(0xae, &[0xa0]),
            Command::new(CASCADE, &[0x01]),
            Command::new(PANEL_SETTING, &[0x9f, 0x0d]),
            Command::new(BOOSTER, &[0x57, 0x24, 0x28, 0x32, 0x08, 0x48]),
            Command::new(BORDER_AND_POLARITY, &[0x97]),
            Command::new(GATE_TIMING, &[0x31]),
            Command::new(0x62, &[0x00, 0x00, 0x00, 0x00]),
        ])
        .halves(Halves::TwoSelects)
        .refresh(Full, 3_500, &[Command::new(0xe8, &[0x01])])
        .refresh(Differential, 610, &[
            Command::new(CASCADE, &[0x03]),
            Command::new(FORCE_TEMPERATURE, &[0x64]),
        ]);
}
