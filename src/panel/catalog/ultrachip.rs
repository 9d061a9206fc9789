//! Glass on UltraChip controllers with bit planes.

use embedded_graphics::geometry::Size;

use crate::define_panel;
use crate::inks::Inks::*;
use crate::panel::chips::Controller::*;
use crate::panel::kinds::{ASSUMED_FULL_MS, Command, Refresh::*, WindowedRefresh::*};
use crate::panel::opcode::uc::*;
use crate::panel::spec::Spec;

/// The first command is a soft reset, which is how field drivers undo a forced temperature.
const UC8253_BLACK_WHITE: &[Command] = &[
    Command::new(PANEL_SETTING, &[0x1e, 0x0d]),
    Command::new(PANEL_SETTING, &[0x1f, 0x0d]),
    Command::new(BORDER_AND_POLARITY, &[0x97]),
];

// The quicker waveforms are stored as the ones for temperatures that no glass meets.
const AS_MEASURED: &[Command] = &[Command::new(CASCADE, &[0x00])];
const AS_IF_90_C: &[Command] = &[
    Command::new(CASCADE, &[0x02]),
    Command::new(FORCE_TEMPERATURE, &[0x5a]),
];
const AS_IF_110_C: &[Command] = &[
    Command::new(CASCADE, &[0x02]),
    Command::new(FORCE_TEMPERATURE, &[0x6e]),
];

define_panel! {
    /// GDEW0213Z16: 104x212, black/white/red, UC8151.
    pub struct Gdew0213z16 = Spec::builder("gdew0213z16", Uc8151, Size::new(104, 212), BlackWhiteRed)
        .sold_as("Waveshare 2.13 (B), first version (inferred)")
        .init(&[
            Command::new(BOOSTER, &[0x17, 0x17, 0x17]),
            Command::new(PANEL_SETTING, &[0x8f]),
            Command::new(BORDER_AND_POLARITY, &[0x77]),
        ])
        .refresh(Full, 14_900, &[])
        .windowed_refresh(ByDefault, &[])
        .refresh_current_ua(8_000);
}

define_panel! {
    /// GDEW042Z15: 400x300, black/white/red, UC8176.
    ///
    /// The datasheet's polarity (0x50 = 0x87) is the opposite of every field driver's, and the
    /// field wins. A windowed refresh is reported to distort the right half, so it is opt-in.
    pub struct Gdew042z15 = Spec::builder("gdew042z15", Uc8176, Size::new(400, 300), BlackWhiteRed)
        .sold_as("Waveshare 4.2 (B), first version (inferred)")
        .init(&[
            Command::new(BOOSTER, &[0x17, 0x17, 0x17]),
            Command::new(PANEL_SETTING, &[0x0f]),
            Command::new(BORDER_AND_POLARITY, &[0xf7]),
        ])
        .refresh(Full, 15_800, &[])
        .windowed_refresh(OptIn, &[])
        .refresh_current_ua(8_000);
}

define_panel! {
    /// Waveshare 3.52 inch (B): 240x360, black/white/red, UC8253.
    ///
    /// Upright is a half turn from the datasheet's default scan, and every field driver powers on
    /// before it sets the registers. Windows follow the datasheet and are unproven on this glass;
    /// the UC8253 may swap its RAMs after a refresh, so nothing left in them is relied on.
    pub struct Epd3in52b = Spec::builder("epd3in52b", Uc8253, Size::new(240, 360), BlackWhiteRed)
        .sold_as("Waveshare 3.52 (B)")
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
}

define_panel! {
    /// GDEW0213Z19: 104x212, black/white/red, UC8151D.
    ///
    /// A windowed refresh is reported to be faulty on this glass.
    pub struct Gdew0213z19 = Spec::builder("gdew0213z19", Uc8151d, Size::new(104, 212), BlackWhiteRed)
        .sold_as("Waveshare 2.13 (B) V3 (inferred)")
        .init(&[
            Command::new(PANEL_SETTING, &[0x8f]),
            Command::new(BORDER_AND_POLARITY, &[0x77]),
        ])
        .refresh(Full, 16_800, &[]);
}

define_panel! {
    /// GDEW029Z10: 128x296, black/white/red, UC8151.
    pub struct Gdew029z10 = Spec::builder("gdew029z10", Uc8151, Size::new(128, 296), BlackWhiteRed)
        .sold_as("Waveshare 2.9 (B) (inferred)")
        .init(&[
            Command::new(BOOSTER, &[0x17, 0x17, 0x17]),
            Command::new(PANEL_SETTING, &[0x0f, 0x0d]),
            Command::new(BORDER_AND_POLARITY, &[0xf7]),
        ])
        .refresh(Full, 14_800, &[])
        .windowed_refresh(ByDefault, &[]);
}

define_panel! {
    /// GDEH029Z13: 128x296, black/white/red, UC8151D.
    ///
    /// A windowed refresh is reported to be faulty on this glass.
    pub struct Gdeh029z13 = Spec::builder("gdeh029z13", Uc8151d, Size::new(128, 296), BlackWhiteRed)
        .sold_as("Waveshare 2.9 (B) V3 (inferred)")
        .init(&[
            Command::new(PANEL_SETTING, &[0x8f]),
            Command::new(BORDER_AND_POLARITY, &[0x77]),
        ])
        .refresh(Full, 17_800, &[]);
}

define_panel! {
    /// GDEQ042Z21: 400x300, black/white/red, UC8276.
    pub struct Gdeq042z21 = Spec::builder("gdeq042z21", Uc8276, Size::new(400, 300), BlackWhiteRed)
        .sold_as("Waveshare 4.2 (B) V2")
        .init(&[
            Command::new(PANEL_SETTING, &[0x0f]),
            Command::new(BORDER_AND_POLARITY, &[0xf7]),
        ])
        .refresh(Full, 15_200, &[])
        .windowed_refresh(ByDefault, &[]);
}

define_panel! {
    /// GDEQ031T10: 240x320, black/white, UC8253.
    pub struct Gdeq031t10 = Spec::builder("gdeq031t10", Uc8253, Size::new(240, 320), BlackWhite)
        .sold_as("LilyGo T-Deck Pro (inferred)")
        .init(UC8253_BLACK_WHITE)
        .refresh(Full, ASSUMED_FULL_MS, &[])
        .refresh(Fast, 1_000, AS_IF_90_C)
        .refresh(Differential, 650, &[
            Command::new(CASCADE, &[0x02]),
            Command::new(FORCE_TEMPERATURE, &[0x79]),
            Command::new(BORDER_AND_POLARITY, &[0xd7]),
        ])
        .windowed_refresh(ByDefault, &[]);
}

define_panel! {
    /// GDEY037T03: 240x416, black/white, UC8253.
    pub struct Gdey037t03 = Spec::builder("gdey037t03", Uc8253, Size::new(240, 416), BlackWhite)
        .sold_as("WeAct 3.7 (inferred)")
        .init(UC8253_BLACK_WHITE)
        .refresh(Full, ASSUMED_FULL_MS, &[])
        .refresh(Fast, 1_000, AS_IF_90_C)
        .refresh(Differential, 340, &[
            Command::new(CASCADE, &[0x02]),
            Command::new(FORCE_TEMPERATURE, &[0x6e]),
            Command::new(BORDER_AND_POLARITY, &[0xd7]),
        ])
        .windowed_refresh(ByDefault, &[]);
}

define_panel! {
    /// GDEQ0583T31: 648x480, black/white, UC8179.
    pub struct Gdeq0583t31 = Spec::builder("gdeq0583t31", Uc8179, Size::new(648, 480), BlackWhite)
        .sold_as("Waveshare 5.83 V2 (inferred)")
        .init(&[
            Command::new(PANEL_SETTING, &[0x1f]),
            Command::new(BORDER_AND_POLARITY, &[0x29, 0x07]),
        ])
        .refresh(Full, ASSUMED_FULL_MS, AS_MEASURED)
        .refresh(Fast, 1_200, AS_IF_90_C)
        .refresh(Differential, 490, AS_IF_110_C);
}

define_panel! {
    /// GDEQ0583Z31: 648x480, black/white/red, UC8179.
    pub struct Gdeq0583z31 = Spec::builder("gdeq0583z31", Uc8179, Size::new(648, 480), BlackWhiteRed)
        .sold_as("Waveshare 5.83 (B) V2 (inferred)")
        .init(&[
            Command::new(PANEL_SETTING, &[0x0f]),
            Command::new(BORDER_AND_POLARITY, &[0x11, 0x07]),
        ])
        .refresh(Full, 28_700, &[]);
}

define_panel! {
    /// GDEY075T7: 800x480, black/white, UC8179.
    pub struct Gdey075t7 = Spec::builder("gdey075t7", Uc8179, Size::new(800, 480), BlackWhite)
        .sold_as("Waveshare 7.5 V2 (inferred)")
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
}

define_panel! {
    /// GDEY075Z08: 800x480, black/white/red, UC8179.
    ///
    /// The border floats during a windowed refresh. GxEPD2's author calls the stored black/white
    /// waveform faulty, and gives no time for it: that of the GDEY042Z98 stands here.
    pub struct Gdey075z08 = Spec::builder("gdey075z08", Uc8179, Size::new(800, 480), BlackWhiteRed)
        .sold_as("Waveshare 7.5 (B) V2 (inferred)")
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
}
