//! Panels that are known only from the devices that they are built into.

use embedded_graphics::geometry::Size;

use super::waveforms::ultrachip::*;
use crate::color::Inks::*;
use crate::panel::chips::Controller::*;
use crate::panel::kinds::{Refresh::*, *};
use crate::panel::opcode::{ssd, uc};
use crate::panel::pins::ResetTiming;
use crate::panel::spec::Spec;

built_in! {
    /// LCMEN2R13EFC1: 122x250, black/white, JD79656.
    ///
    /// This type has no partial refresh, because the only waveform known to work is under the GPL.
    #[sold_as("Heltec 2.13")]
    pub struct Lcmen2r13efc1 = Spec::builder("lcmen2r13efc1", Jd79656, Size::new(122, 250), BlackWhite)
        .marks("In Wireless Paper V1.1, and in Vision Master E213 until mid 2025")
        .reset_timing(ResetTiming::new(10, 20, 20))
        .spi_hz(6_000_000)
        .init(&[
            Command::new(uc::PANEL_SETTING, &[0xdf]),
            Command::new(uc::BORDER_AND_POLARITY, &[0xb7]),
        ])
        .refresh(Full, 3_650, &[]);

    /// E0213A367: 122x250, black/white, SSD1682.
    #[sold_as("Heltec 2.13")]
    pub struct E0213a367 = Spec::builder("e0213a367", Ssd1682, Size::new(122, 250), BlackWhite)
        .marks("In Wireless Paper V1.1.1 and V1.2, and in Vision Master E213 from mid 2025")
        .reset_timing(ResetTiming::new(10, 10, 20))
        .spi_hz(6_000_000)
        .init(&[
            Command::new(ssd::GATES, &[0xf9, 0x00]),
            // This appears to say which stored waveforms belong to display mode 2.
            Command::new(0x37, &[0x40, 0x80, 0x03, 0x0e]),
        ])
        .refresh(Full, 1_500, &[Command::new(ssd::BORDER, &[0x01])])
        .refresh(Differential, 500, &[Command::new(ssd::BORDER, &[0x81])]);

    /// GDEW0154M09: 200x200, black/white, JD79653A.
    #[sold_as("Good Display 1.54")]
    pub struct Gdew0154m09 = Spec::builder("gdew0154m09", Jd79653a, Size::new(200, 200), BlackWhite)
        .marks("Marked GDEW0154M09")
        .reset_timing(ResetTiming::new(10, 8, 64))
        .init(&[
            Command::new(uc::PANEL_SETTING, &[0xdf, 0x0e]),
            Command::new(0x4d, &[0x55]),
            Command::new(0xaa, &[0x0f]),
            Command::new(0xe9, &[0x02]),
            Command::new(0xb6, &[0x11]),
            Command::new(0xf3, &[0x0a]),
            Command::new(uc::BOOSTER, &[0xc7, 0x0c, 0x0c]),
            Command::new(uc::GATE_TIMING, &[0x00]),
            Command::new(uc::VCOM, &[0x12]),
            Command::new(uc::BORDER_AND_POLARITY, &[0x97]),
            Command::new(uc::POWER_SAVING, &[0x00]),
        ])
        .waveform(&M5STACK_CORE_INK_FULL)
        .waveform(&M5STACK_CORE_INK);

    /// The panel of the Inkplate 2: 104x212, black/white/red, UC8151D (inferred).
    #[sold_as("Soldered Inkplate 2")]
    pub struct Inkplate2 = Spec::builder("inkplate2", Uc8151d, Size::new(104, 212), BlackWhiteRed)
        .marks("2.13 inch")
        .reset_timing(ResetTiming::new(10, 100, 100))
        .init(&[
            Command::new(uc::PANEL_SETTING, &[0x0f, 0x89]),
            Command::new(uc::BORDER_AND_POLARITY, &[0x77]),
        ])
        .refresh(Full, ASSUMED_COLOR_MS, &[]);
}
