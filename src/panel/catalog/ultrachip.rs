//! Panels with UltraChip controllers that have bit planes.

use embedded_graphics::geometry::Size;

use super::waveforms::ultrachip::*;
use crate::color::Inks::*;
use crate::panel::chips::Controller::*;
use crate::panel::kinds::{Refresh::*, WindowedRefresh::*, *};
use crate::panel::opcode::uc::*;
use crate::panel::pins::ResetTiming;
use crate::panel::spec::Spec;

/// The first command is a soft reset, which is how other drivers undo a forced temperature.
const UC8253_BLACK_WHITE: &[Command] = &[
    Command::new(PANEL_SETTING, &[0x1e, 0x0d]),
    Command::new(PANEL_SETTING, &[0x1f, 0x0d]),
    Command::new(BORDER_AND_POLARITY, &[0x97]),
];

// The partial and fast waveforms are stored as the ones for temperatures that no panel reaches.
const AS_MEASURED: &[Command] = &[Command::new(CASCADE, &[0x00])];
const AS_IF_90_C: &[Command] = &[
    Command::new(CASCADE, &[0x02]),
    Command::new(FORCE_TEMPERATURE, &[0x5a]),
];
const AS_IF_110_C: &[Command] = &[
    Command::new(CASCADE, &[0x02]),
    Command::new(FORCE_TEMPERATURE, &[0x6e]),
];

const GD7965_BLACK_WHITE: &[Command] = &[
    Command::new(POWER_SETTING, &[0x07, 0x07, 0x3f, 0x3f]),
    Command::new(PANEL_SETTING, &[0x1f]),
    Command::new(DUAL_SPI, &[0x00]),
    Command::new(BORDER_AND_POLARITY, &[0x29, 0x07]),
    Command::new(GATE_TIMING, &[0x22]),
];

const GD7965_RED: &[Command] = &[
    Command::new(POWER_SETTING, &[0x07, 0x07, 0x3f, 0x3f]),
    Command::new(PANEL_SETTING, &[0x0f]),
    Command::new(DUAL_SPI, &[0x00]),
    Command::new(BORDER_AND_POLARITY, &[0x11, 0x07]),
    Command::new(GATE_TIMING, &[0x22]),
];

/// The vendor's driver sets no polarity. This is the datasheet's power-up value, which matches that
/// driver's images.
const RED_IS_ONE: &[Command] = &[
    Command::new(PANEL_SETTING, &[0x0f]),
    Command::new(BORDER_AND_POLARITY, &[0xd7]),
];

built_in! {
    /// GDEW0213Z16: 104x212, black/white/red, UC8151.
    #[inferred("Waveshare 2.13 (B) V1")]
    #[known_as("epd2in13bc")]
    pub struct Gdew0213z16 = Spec::builder("gdew0213z16", Uc8151, Size::new(104, 212), BlackWhiteRed)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(BOOSTER, &[0x17, 0x17, 0x17]),
            Command::new(PANEL_SETTING, &[0x8f]),
            Command::new(BORDER_AND_POLARITY, &[0x77]),
        ])
        .refresh(Full, 14_900, &[])
        .windowed_refresh(ByDefault, &[])
        .refresh_current_ua(8_000);

    /// GDEW042Z15: 400x300, black/white/red, UC8176.
    ///
    /// The datasheet's polarity (0x50 = 0x87) is the opposite of what every driver uses on real
    /// panels, and inkplane follows the drivers. A windowed refresh is reported to distort the
    /// right half, so it is off by default.
    #[inferred("Waveshare 4.2 (B) V1")]
    #[known_as("epd4in2bc")]
    pub struct Gdew042z15 = Spec::builder("gdew042z15", Uc8176, Size::new(400, 300), BlackWhiteRed)
        .marks("Ribbon WFT0420CZ15")
        .spi_hz(10_000_000)
        .init(&[
            Command::new(BOOSTER, &[0x17, 0x17, 0x17]),
            Command::new(PANEL_SETTING, &[0x0f]),
            Command::new(BORDER_AND_POLARITY, &[0xf7]),
        ])
        .refresh(Full, 15_800, &[])
        .windowed_refresh(OptIn, &[])
        .refresh_current_ua(8_000);

    /// Waveshare 3.52 inch (B): 240x360, black/white/red, UC8253.
    ///
    /// The upright image is rotated by 180 degrees from the datasheet's default scan. Every known
    /// driver powers on before it sets the registers. Windows follow the datasheet, and are untried
    /// on this panel. The UC8253 may swap its RAMs after a refresh, so the driver does not rely on
    /// their contents.
    #[sold_as("Waveshare 3.52 (B)")]
    pub struct Epd3in52b = Spec::builder("epd3in52b", Uc8253, Size::new(240, 360), BlackWhiteRed)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(POWER_ON, &[]),
            Command::new(BORDER_AND_POLARITY, &[0x87]),
            Command::new(PANEL_SETTING, &[0x03, 0x0d]),
            Command::new(BOOSTER, &[0x2f, 0x2f, 0x2e]),
        ])
        .refresh(Full, 18_000, &[])
        .windowed_refresh(ByDefault, &[])
        .ram_spoiled_by_refresh()
        .wake_ms(200)
        .refresh_current_ua(5_000);

    /// GDEW0213Z19: 104x212, black/white/red, UC8151D.
    ///
    /// A windowed refresh is reported to be faulty on this panel.
    #[inferred("Waveshare 2.13 (B) V3")]
    pub struct Gdew0213z19 = Spec::builder("gdew0213z19", Uc8151d, Size::new(104, 212), BlackWhiteRed)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(PANEL_SETTING, &[0x8f]),
            Command::new(BORDER_AND_POLARITY, &[0x77]),
        ])
        .refresh(Full, 16_800, &[]);

    /// GDEW029Z10: 128x296, black/white/red, UC8151.
    #[inferred("Waveshare 2.9 (B) V1")]
    #[known_as("epd2in9bc")]
    pub struct Gdew029z10 = Spec::builder("gdew029z10", Uc8151, Size::new(128, 296), BlackWhiteRed)
        .marks("Ribbon WFT0290CZ10, with red")
        .spi_hz(10_000_000)
        .init(&[
            Command::new(BOOSTER, &[0x17, 0x17, 0x17]),
            Command::new(PANEL_SETTING, &[0x0f, 0x0d]),
            Command::new(BORDER_AND_POLARITY, &[0xf7]),
        ])
        .refresh(Full, 14_800, &[])
        .windowed_refresh(ByDefault, &[]);

    /// GDEH029Z13: 128x296, black/white/red, UC8151D.
    ///
    /// A windowed refresh is reported to be faulty on this panel.
    #[inferred("Waveshare 2.9 (B) V3")]
    pub struct Gdeh029z13 = Spec::builder("gdeh029z13", Uc8151d, Size::new(128, 296), BlackWhiteRed)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(PANEL_SETTING, &[0x8f]),
            Command::new(BORDER_AND_POLARITY, &[0x77]),
        ])
        .refresh(Full, 17_800, &[]);

    /// GDEQ042Z21: 400x300, black/white/red, UC8276.
    #[sold_as("Waveshare 4.2 (B) V2")]
    pub struct Gdeq042z21 = Spec::builder("gdeq042z21", Uc8276, Size::new(400, 300), BlackWhiteRed)
        .marks("BUSY idles high; an early batch, which either UC8276 type drives")
        .spi_hz(10_000_000)
        .init(&[
            Command::new(PANEL_SETTING, &[0x0f]),
            Command::new(BORDER_AND_POLARITY, &[0xf7]),
        ])
        .refresh(Full, 15_200, &[])
        .windowed_refresh(ByDefault, &[]);

    /// GDEQ031T10: 240x320, black/white, UC8253.
    #[inferred("LilyGo T-Deck Pro")]
    pub struct Gdeq031t10 = Spec::builder("gdeq031t10", Uc8253, Size::new(240, 320), BlackWhite)
        .init(UC8253_BLACK_WHITE)
        .reset_after_differential()
        .refresh(Full, ASSUMED_FULL_MS, &[])
        .refresh(Fast, 1_000, AS_IF_90_C)
        .refresh(Differential, 650, &[
            Command::new(CASCADE, &[0x02]),
            Command::new(FORCE_TEMPERATURE, &[0x79]),
            Command::new(BORDER_AND_POLARITY, &[0xd7]),
        ])
        .windowed_refresh(ByDefault, &[]);

    /// GDEY037T03: 240x416, black/white, UC8253.
    #[inferred("WeAct 3.7")]
    pub struct Gdey037t03 = Spec::builder("gdey037t03", Uc8253, Size::new(240, 416), BlackWhite)
        .init(UC8253_BLACK_WHITE)
        .reset_after_differential()
        .refresh(Full, ASSUMED_FULL_MS, &[])
        .refresh(Fast, 1_000, AS_IF_90_C)
        .refresh(Differential, 340, &[
            Command::new(CASCADE, &[0x02]),
            Command::new(FORCE_TEMPERATURE, &[0x6e]),
            Command::new(BORDER_AND_POLARITY, &[0xd7]),
        ])
        .windowed_refresh(ByDefault, &[]);

    /// GDEQ0583T31: 648x480, black/white, UC8179.
    #[inferred("Waveshare 5.83 V2")]
    #[known_as("epd5in83_v2")]
    pub struct Gdeq0583t31 = Spec::builder("gdeq0583t31", Uc8179, Size::new(648, 480), BlackWhite)
        .marks("Later panel; Waveshare's driver has had a partial or fast refresh for it since December 2025")
        .spi_hz(10_000_000)
        .init(&[
            Command::new(PANEL_SETTING, &[0x1f]),
            Command::new(BORDER_AND_POLARITY, &[0x29, 0x07]),
        ])
        .refresh(Full, ASSUMED_FULL_MS, AS_MEASURED)
        .refresh(Fast, 1_200, AS_IF_90_C)
        .refresh(Differential, 490, AS_IF_110_C);

    /// GDEQ0583Z31: 648x480, black/white/red, UC8179.
    #[inferred("Waveshare 5.83 (B) V2")]
    #[known_as("epd5in83b_v2")]
    pub struct Gdeq0583z31 = Spec::builder("gdeq0583z31", Uc8179, Size::new(648, 480), BlackWhiteRed)
        .marks("Marked GDEQ0583Z31; the two take nearly the same commands")
        .spi_hz(10_000_000)
        .init(&[
            Command::new(PANEL_SETTING, &[0x0f]),
            Command::new(BORDER_AND_POLARITY, &[0x11, 0x07]),
        ])
        .refresh(Full, 28_700, &[]);

    /// GDEY075T7: 800x480, black/white, UC8179.
    #[inferred("Waveshare 7.5 V2")]
    #[known_as("epd7in5_v2")]
    pub struct Gdey075t7 = Spec::builder("gdey075t7", Uc8179, Size::new(800, 480), BlackWhite)
        .marks("Made after September 2023; if changes are pale, it is an early batch that needs the other type")
        .spi_hz(10_000_000)
        .init(&[
            Command::new(PANEL_SETTING, &[0x1f]),
            Command::new(POWER_SETTING, &[0x07, 0x07, 0x3f, 0x3f, 0x09]),
            Command::new(BOOSTER, &[0x17, 0x17, 0x28, 0x17]),
            Command::new(DUAL_SPI, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x29, 0x07]),
            Command::new(GATE_TIMING, &[0x22]),
            Command::new(POWER_SAVING, &[0x22]),
        ])
        .refresh(Full, ASSUMED_FULL_MS, AS_MEASURED)
        .refresh(Fast, 1_200, AS_IF_90_C)
        .refresh(Differential, 440, AS_IF_110_C);

    /// GDEY075Z08: 800x480, black/white/red, UC8179.
    ///
    /// The border floats during a windowed refresh. GxEPD2's author calls the black/white waveform
    /// in OTP faulty, and gives no time for it, so this type uses the GDEY042Z98's time.
    #[inferred("Waveshare 7.5 (B) V2")]
    #[known_as("epd7in5b_v2")]
    pub struct Gdey075z08 = Spec::builder("gdey075z08", Uc8179, Size::new(800, 480), BlackWhiteRed)
        .marks("Later panel, which Waveshare's current driver is for")
        .spi_hz(10_000_000)
        .init(&[
            Command::new(POWER_SETTING, &[0x07, 0x07, 0x3f, 0x3f]),
            Command::new(BOOSTER, &[0x17, 0x17, 0x28, 0x17]),
            Command::new(PANEL_SETTING, &[0x0f]),
            Command::new(DUAL_SPI, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x13, 0x07]),
            Command::new(GATE_TIMING, &[0x22]),
        ])
        .refresh(Full, 26_300, AS_MEASURED)
        .refresh(Fast, 16_800, AS_IF_90_C)
        .black_white_refresh(1_500, &[
            Command::new(PANEL_SETTING, &[0x1f]),
            Command::new(CASCADE, &[0x02]),
            Command::new(FORCE_TEMPERATURE, &[0x6e]),
            Command::new(BORDER_AND_POLARITY, &[0x80, 0x07]),
        ])
        .windowed_refresh(ByDefault, &[Command::new(BORDER_AND_POLARITY, &[0x93, 0x07])]);

    /// Waveshare 3.52: 240x360, black/white, UC8253 (inferred).
    #[sold_as("Waveshare 3.52")]
    pub struct Epd3in52 = Spec::builder("epd3in52", Uc8253, Size::new(240, 360), BlackWhite)
        .reset_timing(ResetTiming::new(10, 2, 200))
        .spi_hz(10_000_000)
        .init(&[
            Command::new(PANEL_SETTING, &[0xdf, 0x01]),
            Command::new(BOOSTER, &[0x37, 0x3d, 0x3d]),
            Command::new(GATE_TIMING, &[0x22]),
            Command::new(VCOM, &[0x07]),
            Command::new(POWER_SAVING, &[0x88]),
            Command::new(BORDER_AND_POLARITY, &[0xb7]),
        ])
        .waveform(&WAVESHARE_3_52_FULL);

    /// GDEW042T2: 400x300, black/white, UC8176.
    ///
    /// Waveshare's driver makes windowed refreshes on this panel, but GxEPD2 does not.
    #[sold_as("Waveshare 4.2 V1")]
    #[known_as("epd4in2", "4.20in")]
    pub struct Gdew042t2 = Spec::builder("gdew042t2", Uc8176, Size::new(400, 300), BlackWhite)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(BOOSTER, &[0x17, 0x17, 0x17]),
            Command::new(PANEL_SETTING, &[0x9f]),
            Command::new(VCOM, &[0x12]),
            Command::new(BORDER_AND_POLARITY, &[0x97]),
        ])
        .waveform(&WAVESHARE_4_2_FULL)
        .waveform(&WAVESHARE_4_2)
        .windowed_refresh(OptIn, &[]);

    /// GDEW042M01: 400x300, black/white, UC8176.
    #[sold_as("Good Display 4.2 DES")]
    pub struct Gdew042m01 = Spec::builder("gdew042m01", Uc8176, Size::new(400, 300), BlackWhite)
        .init(&[
            Command::new(PANEL_SETTING, &[0x1f, 0x0d]),
            Command::new(BORDER_AND_POLARITY, &[0x97]),
        ])
        .refresh(Full, 4_700, &[]);

    /// Waveshare 4.2 (B) V2: 400x300, black/white/red, UC8276 (inferred).
    #[sold_as("Waveshare 4.2 (B) V2")]
    pub struct Epd4in2bv2 = Spec::builder("epd4in2bv2", Uc8276, Size::new(400, 300), BlackWhiteRed)
        .marks("BUSY idles high; a later batch, which either UC8276 type drives")
        .reset_timing(ResetTiming::new(10, 2, 200))
        .spi_hz(10_000_000)
        .init(RED_IS_ONE)
        .refresh(Full, ASSUMED_COLOR_MS, &[]);

    /// Waveshare 4.37 (B): 176x480, black/white/red, UC8253 (inferred).
    #[sold_as("Waveshare 4.37 (B)")]
    pub struct Epd4in37b = Spec::builder("epd4in37b", Uc8253, Size::new(176, 480), BlackWhiteRed)
        .reset_timing(ResetTiming::new(10, 2, 200))
        .spi_hz(10_000_000)
        .init(RED_IS_ONE)
        .refresh(Full, ASSUMED_COLOR_MS, &[]);

    /// GDEW0583T8: 648x480, black/white, UC8179.
    #[inferred("Waveshare 5.83 V2")]
    #[known_as("epd5in83_v2")]
    pub struct Gdew0583t8 = Spec::builder("gdew0583t8", Uc8179, Size::new(648, 480), BlackWhite)
        .marks("Earlier panel; the safe choice, with only a full refresh")
        .init(GD7965_BLACK_WHITE)
        .refresh(Full, 4_100, &[]);

    /// GDEW075T7: 800x480, black/white, UC8179.
    ///
    /// Waveshare's driver makes windowed refreshes on this panel, but GxEPD2 does not.
    #[sold_as("Waveshare 7.5 V2")]
    #[known_as("epd7in5_v2", "epd7in5_V2_old")]
    pub struct Gdew075t7 = Spec::builder("gdew075t7", Uc8179, Size::new(800, 480), BlackWhite)
        .marks("Made up to September 2023")
        .spi_hz(10_000_000)
        .init(GD7965_BLACK_WHITE)
        .refresh(Full, 4_100, &[])
        .waveform(&WAVESHARE_7_5_V2_FAST)
        .waveform(&WAVESHARE_7_5_V2)
        .windowed_refresh(OptIn, &[]);

    /// GDEW0583Z83: 648x480, black/white/red, UC8179.
    #[inferred("Waveshare 5.83 (B) V2")]
    #[known_as("epd5in83b_v2")]
    pub struct Gdew0583z83 = Spec::builder("gdew0583z83", Uc8179, Size::new(648, 480), BlackWhiteRed)
        .marks("Marked GDEW0583Z83; the two take nearly the same commands")
        .spi_hz(10_000_000)
        .init(GD7965_RED)
        .refresh(Full, 22_100, &[])
        .windowed_refresh(ByDefault, &[]);

    /// GDEW075Z08: 800x480, black/white/red, UC8179.
    #[sold_as("Waveshare 7.5 (B) V2")]
    #[known_as("epd7in5b_v2", "epd7in5b_V2_old")]
    pub struct Gdew075z08 = Spec::builder("gdew075z08", Uc8179, Size::new(800, 480), BlackWhiteRed)
        .marks("Earlier panel; the safe choice, with only a full refresh")
        .spi_hz(10_000_000)
        .init(GD7965_RED)
        .refresh(Full, 17_100, &[])
        .windowed_refresh(ByDefault, &[]);
}
