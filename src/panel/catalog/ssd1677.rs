//! Large panels with the SSD1677.

use embedded_graphics::geometry::Size;

use super::solomon::OLD_AS_ZERO;
use super::waveforms::solomon::*;
use crate::color::Inks::*;
use crate::panel::chips::Controller::*;
use crate::panel::kinds::{Command, Refresh::*, *};
use crate::panel::opcode::ssd::*;
use crate::panel::pins::ResetTiming;
use crate::panel::spec::Spec;

const GATES_480: &[Command] = &[
    Command::new(BOOSTER, &[0xae, 0xc7, 0xc3, 0xc0, 0x80]),
    Command::new(GATES, &[0xdf, 0x01, 0x02]),
    Command::new(BORDER, &[0x01]),
];

const GATES_680: &[Command] = &[
    Command::new(BOOSTER, &[0xae, 0xc7, 0xc3, 0xc0, 0x80]),
    Command::new(GATES, &[0xa7, 0x02, 0x00]),
    Command::new(BORDER, &[0x01]),
];

built_in! {
    /// ED037TC1: 280x480, black/white, SSD1677.
    ///
    /// No known driver uses a waveform from this panel's OTP. The panel is reported to need the
    /// driver board's 3 ohm sense resistor.
    #[sold_as("Waveshare 3.7")]
    #[known_as("epd3in7")]
    pub struct Ed037tc1 = Spec::builder("ed037tc1", Ssd1677, Size::new(280, 480), BlackWhite)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(GATES, &[0xdf, 0x01, 0x00]),
            Command::new(GATE_VOLTAGE, &[0x00]),
            Command::new(BOOSTER, &[0xae, 0xc7, 0xc3, 0xc0, 0xc0]),
            Command::new(VCOM, &[0x44]),
            Command::new(DISPLAY_OPTIONS, &[0x00, 0xff, 0xff, 0xff, 0xff, 0x4f, 0xff, 0xff, 0xff, 0xff]),
            Command::new(BORDER, &[0x01]),
        ])
        .always_in_mode_2()
        .waveform(&WAVESHARE_3_7_FULL)
        .waveform(&WAVESHARE_3_7);

    /// GDEM0397T81: 800x480, black/white, SSD1677.
    #[inferred("Waveshare 3.97")]
    #[known_as("epd3in97")]
    pub struct Gdem0397t81 = Spec::builder("gdem0397t81", Ssd1677, Size::new(800, 480), BlackWhite)
        .spi_hz(10_000_000)
        .init(GATES_480)
        .gates_bottom_up()
        .refresh(Full, 4_300, OLD_AS_ZERO)
        .refresh(Fast, 1_800, &[
            Command::new(RAM_OPTIONS, &[0x40, 0x00]),
            Command::new(FORCE_TEMPERATURE, &[0x6a]),
        ])
        .refresh(Differential, 410, &[Command::new(RAM_OPTIONS, &[0x00, 0x00])]);

    /// GDEQ0426T82: 800x480, black/white, SSD1677.
    #[inferred("Waveshare 4.26")]
    #[known_as("epd4in26")]
    pub struct Gdeq0426t82 = Spec::builder("gdeq0426t82", Ssd1677, Size::new(800, 480), BlackWhite)
        .spi_hz(10_000_000)
        .init(GATES_480)
        .gates_bottom_up()
        .refresh(Full, ASSUMED_FULL_MS, OLD_AS_ZERO)
        .refresh(Fast, 1_600, &[
            Command::new(RAM_OPTIONS, &[0x40, 0x00]),
            Command::new(FORCE_TEMPERATURE, &[0x5a]),
        ])
        .refresh(Differential, 500, &[Command::new(RAM_OPTIONS, &[0x00, 0x00])]);

    /// Waveshare 5.0: 960x552, black/white, SSD1677 (inferred).
    ///
    /// The times of the partial and fast refreshes are those of similar panels. The partial refresh
    /// is based on a recording that gives the right image only under an assumption.
    #[sold_as("Waveshare 5.0")]
    pub struct Epd5in0 = Spec::builder("epd5in0", Ssd1677, Size::new(960, 552), BlackWhite)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(BOOSTER, &[0xae, 0xc7, 0xc3, 0xc0, 0x80]),
            Command::new(GATES, &[0x27, 0x02, 0x02]),
            Command::new(BORDER, &[0x01]),
        ])
        .gates_bottom_up()
        .refresh(Full, ASSUMED_FULL_MS, &[])
        .refresh(Fast, 1_800, &[Command::new(FORCE_TEMPERATURE, &[0x6a])])
        .refresh(Differential, 500, &[Command::new(BORDER, &[0x80])]);

    /// Waveshare 7.5 HD: 880x528, black/white, SSD1677 (inferred).
    ///
    /// This type is based on a recording that gives the right image only under an assumption. The
    /// gate lines are scanned in the order that GxEPD2 uses for the red version.
    #[sold_as("Waveshare 7.5 HD")]
    #[known_as("epd7in5_hd")]
    pub struct Epd7in5hd = Spec::builder("epd7in5hd", Ssd1677, Size::new(880, 528), BlackWhite)
        .reset_timing(ResetTiming::new(10, 2, 200))
        .spi_hz(10_000_000)
        .init(&[
            Command::new(BOOSTER, &[0xae, 0xc7, 0xc3, 0xc0, 0x40]),
            Command::new(GATES, &[0x0f, 0x02, 0x00]),
            Command::new(BORDER, &[0x05]),
        ])
        .refresh(Full, ASSUMED_FULL_MS, &[]);

    /// GDEH075Z90: 880x528, black/white/red, SSD1677.
    #[sold_as("Waveshare 7.5 (B) HD")]
    pub struct Gdeh075z90 = Spec::builder("gdeh075z90", Ssd1677, Size::new(880, 528), BlackWhiteRed)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(BOOSTER, &[0xae, 0xc7, 0xc3, 0xc0, 0x40]),
            Command::new(GATES, &[0x0f, 0x02, 0x00]),
            Command::new(BORDER, &[0x01]),
        ])
        .refresh(Full, 22_800, &[]);

    /// GDEM102T91: 960x640, black/white, SSD1677.
    #[sold_as("Good Display 10.2")]
    pub struct Gdem102t91 = Spec::builder("gdem102t91", Ssd1677, Size::new(960, 640), BlackWhite)
        .reset_timing(ResetTiming::new(10, 2, 25))
        .init(&[
            Command::new(BOOSTER, &[0xae, 0xc7, 0xc3, 0xc0, 0xff]),
            Command::new(GATES, &[0x7f, 0x02, 0x00]),
            Command::new(BORDER, &[0x01]),
        ])
        .refresh(Full, 5_300, &[])
        .refresh(Differential, 760, &[]);

    /// Waveshare 10.2 (B): 960x640, black/white/red, SSD1677 (inferred).
    #[sold_as("Waveshare 10.2 (B)")]
    pub struct Epd10in2b = Spec::builder("epd10in2b", Ssd1677, Size::new(960, 640), BlackWhiteRed)
        .reset_timing(ResetTiming::new(10, 2, 200))
        .spi_hz(10_000_000)
        .init(GATES_680)
        .refresh(Full, ASSUMED_COLOR_MS, &[]);

    /// GDEH116T91: 960x640, black/white, SSD1677.
    #[sold_as("Good Display 11.6")]
    pub struct Gdeh116t91 = Spec::builder("gdeh116t91", Ssd1677, Size::new(960, 640), BlackWhite)
        .init(&[
            Command::new(BOOSTER, &[0xae, 0xc7, 0xc3, 0xc0, 0x40]),
            Command::new(GATES, &[0x7f, 0x02, 0x00]),
            Command::new(BORDER, &[0x01]),
        ])
        .refresh(Full, 6_200, &[])
        .waveform(&WAVESHARE_3_7);

    /// GDEY116Z91: 960x640, black/white/red, SSD1677.
    #[sold_as("Good Display 11.6 red")]
    pub struct Gdey116z91 = Spec::builder("gdey116z91", Ssd1677, Size::new(960, 640), BlackWhiteRed)
        .init(&[Command::new(BORDER, &[0x01])])
        .refresh(Full, 22_800, &[]);

    /// GDEM133T91: 960x680, black/white, SSD1677.
    ///
    /// Only some batches have a partial refresh waveform in OTP, so the driver sends one, as
    /// Waveshare's driver does.
    #[inferred("Waveshare 13.3 (K)")]
    pub struct Gdem133t91 = Spec::builder("gdem133t91", Ssd1677, Size::new(960, 680), BlackWhite)
        .reset_timing(ResetTiming::new(10, 2, 25))
        .spi_hz(10_000_000)
        .init(GATES_680)
        .refresh(Full, 4_100, &[])
        .waveform(&WAVESHARE_13_3_K);

    /// GDEM133Z91: 960x680, black/white/red, SSD1677.
    #[inferred("Waveshare 13.3 (B)")]
    pub struct Gdem133z91 = Spec::builder("gdem133z91", Ssd1677, Size::new(960, 680), BlackWhiteRed)
        .spi_hz(10_000_000)
        .init(GATES_680)
        .refresh(Full, 20_500, &[])
        .black_white_refresh(ASSUMED_BLACK_WHITE_MS, &[Command::new(BORDER, &[0x80])]);
}
