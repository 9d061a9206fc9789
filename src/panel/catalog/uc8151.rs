//! Black/white and yellow panels with the UC8151 and UC8151D.

use embedded_graphics::geometry::Size;

use super::waveforms::ultrachip::*;
use crate::color::Inks::*;
use crate::panel::chips::Controller::*;
use crate::panel::kinds::{Refresh::*, WindowedRefresh::*, *};
use crate::panel::opcode::uc::*;
use crate::panel::pins::ResetTiming;
use crate::panel::spec::Spec;

/// For panels on which no driver uses the waveforms in OTP.
const WITH_TABLES: &[Command] = &[
    Command::new(BOOSTER, &[0x17, 0x17, 0x17]),
    Command::new(PANEL_SETTING, &[0x9f, 0x0d]),
    Command::new(VCOM, &[0x08]),
    Command::new(BORDER_AND_POLARITY, &[0x97]),
];

const STORED: &[Command] = &[
    Command::new(PANEL_SETTING, &[0x1f]),
    Command::new(BORDER_AND_POLARITY, &[0x97]),
];

built_in! {
    /// GDEW0154T8: 152x152, black/white, UC8151.
    #[sold_as("Good Display 1.54")]
    pub struct Gdew0154t8 = Spec::builder("gdew0154t8", Uc8151, Size::new(152, 152), BlackWhite)
        .marks("Marked GDEW0154T8")
        .init(WITH_TABLES)
        .waveform(&WAVESHARE_FLEXIBLE_FULL)
        .waveform(&ADAFRUIT_T5)
        .windowed_refresh(ByDefault, &[]);

    /// GDEW0154M10: 152x152, black/white, UC8151D.
    #[sold_as("Good Display 1.54 DES")]
    pub struct Gdew0154m10 = Spec::builder("gdew0154m10", Uc8151d, Size::new(152, 152), BlackWhite)
        .spi_hz(10_000_000)
        .init(STORED)
        .refresh(Full, 3_700, &[]);

    /// Waveshare 1.54 (C): 152x152, black/white/yellow, UC8151 (inferred).
    #[sold_as("Waveshare 1.54 (C)")]
    pub struct Epd1in54c = Spec::builder("epd1in54c", Uc8151, Size::new(152, 152), BlackWhiteYellow)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(BOOSTER, &[0x17, 0x17, 0x17]),
            Command::new(PANEL_SETTING, &[0x0f, 0x0d]),
            Command::new(BORDER_AND_POLARITY, &[0x77]),
        ])
        .refresh(Full, ASSUMED_COLOR_MS, &[]);

    /// GDEW0213I5F: 104x212, black/white, UC8151.
    #[sold_as("Waveshare 2.13 (D)")]
    pub struct Gdew0213i5f = Spec::builder("gdew0213i5f", Uc8151, Size::new(104, 212), BlackWhite)
        .marks("Flexible")
        .spi_hz(10_000_000)
        .init(WITH_TABLES)
        .waveform(&WAVESHARE_FLEXIBLE_FULL)
        .waveform(&WAVESHARE_2_13_D)
        .windowed_refresh(ByDefault, &[]);

    /// GDEW0213T5: 104x212, black/white, UC8151.
    #[inferred("Adafruit 2.13 greyscale T5")]
    pub struct Gdew0213t5 = Spec::builder("gdew0213t5", Uc8151, Size::new(104, 212), BlackWhite)
        .reset_timing(ResetTiming::new(10, 10, 20))
        .init(WITH_TABLES)
        .waveform(&WAVESHARE_FLEXIBLE_FULL)
        .waveform(&ADAFRUIT_T5)
        .windowed_refresh(ByDefault, &[]);

    /// GDEW0213T5D: 104x212, black/white, UC8151D.
    #[sold_as("Good Display 2.13")]
    pub struct Gdew0213t5d = Spec::builder("gdew0213t5d", Uc8151d, Size::new(104, 212), BlackWhite)
        .marks("Marked GDEW0213T5D")
        .init(STORED)
        .refresh(Full, 4_600, &[]);

    /// GDEW0213M21: 104x212, black/white, UC8151.
    #[sold_as("Good Display 2.13 DES")]
    pub struct Gdew0213m21 = Spec::builder("gdew0213m21", Uc8151, Size::new(104, 212), BlackWhite)
        .spi_hz(10_000_000)
        .init(STORED)
        .refresh(Full, 3_300, &[])
        .waveform(&ADAFRUIT_M06_ON_2_13)
        .windowed_refresh(ByDefault, &[]);

    /// GDEW026T0: 152x296, black/white, UC8151.
    #[sold_as("Waveshare 2.6")]
    pub struct Gdew026t0 = Spec::builder("gdew026t0", Uc8151, Size::new(152, 296), BlackWhite)
        .init(&[
            Command::new(BOOSTER, &[0x17, 0x17, 0x17]),
            Command::new(PANEL_SETTING, &[0x9f, 0x0d]),
            Command::new(VCOM, &[0x1c]),
            Command::new(BORDER_AND_POLARITY, &[0x17]),
        ])
        .waveform(&WAVESHARE_FLEXIBLE_FULL);

    /// GDEW026M01: 152x296, black/white, UC8151.
    #[sold_as("Good Display 2.6 DES")]
    pub struct Gdew026m01 = Spec::builder("gdew026m01", Uc8151, Size::new(152, 296), BlackWhite)
        .init(STORED)
        .refresh(Full, 3_300, &[]);

    /// GDEW029T5: 128x296, black/white, UC8151.
    #[sold_as("Waveshare 2.9 T5")]
    pub struct Gdew029t5 = Spec::builder("gdew029t5", Uc8151, Size::new(128, 296), BlackWhite)
        .init(WITH_TABLES)
        .waveform(&WAVESHARE_FLEXIBLE_FULL)
        .waveform(&ADAFRUIT_T5)
        .windowed_refresh(ByDefault, &[]);

    /// GDEW029T5D: 128x296, black/white, UC8151D.
    #[sold_as("Good Display 2.9")]
    pub struct Gdew029t5d = Spec::builder("gdew029t5d", Uc8151d, Size::new(128, 296), BlackWhite)
        .marks("Marked GDEW029T5D; three other black/white panels share its ribbon, WFT0290CZ10")
        .init(STORED)
        .refresh(Full, 3_300, &[]);

    /// GDEW029I6FD: 128x296, black/white, UC8151D.
    #[inferred("Waveshare 2.9 (D)")]
    #[known_as("epd2in9d")]
    pub struct Gdew029i6fd = Spec::builder("gdew029i6fd", Uc8151d, Size::new(128, 296), BlackWhite)
        .marks("Flexible")
        .spi_hz(10_000_000)
        .init(STORED)
        .refresh(Full, 3_500, &[])
        .waveform(&WAVESHARE_2_9_D)
        .windowed_refresh(ByDefault, &[]);

    /// GDEW029M06: 128x296, black/white, UC8151D.
    #[sold_as("Good Display 2.9 DES")]
    pub struct Gdew029m06 = Spec::builder("gdew029m06", Uc8151d, Size::new(128, 296), BlackWhite)
        .spi_hz(10_000_000)
        .init(STORED)
        .refresh(Full, 3_500, &[])
        .waveform(&ADAFRUIT_M06)
        .windowed_refresh(ByDefault, &[]);
}
