//! Glass on Solomon controllers.

use embedded_graphics::geometry::Size;

use super::waveforms::{WAVESHARE_2_9_V2, WAVESHARE_2_66};
use crate::define_panel;
use crate::inks::Inks::*;
use crate::panel::chips::Controller::*;
use crate::panel::kinds::{ASSUMED_FULL_MS, Command, Refresh::*};
use crate::panel::opcode::ssd::{BORDER, FORCE_TEMPERATURE, GATES, RAM_OPTIONS};
use crate::panel::spec::Spec;

const GATES_200: &[Command] = &[
    Command::new(GATES, &[0xc7, 0x00, 0x00]),
    Command::new(BORDER, &[0x05]),
];

/// The RAM option selects the narrower range of sources, as in the next list.
const GATES_250: &[Command] = &[
    Command::new(GATES, &[0xf9, 0x00, 0x00]),
    Command::new(BORDER, &[0x05]),
    Command::new(RAM_OPTIONS, &[0x00, 0x80]),
];

const GATES_296: &[Command] = &[
    Command::new(GATES, &[0x27, 0x01, 0x00]),
    Command::new(BORDER, &[0x05]),
    Command::new(RAM_OPTIONS, &[0x00, 0x80]),
];

/// The fast waveform is stored as the one for a temperature that no glass meets.
const AS_IF_100_C: &[Command] = &[Command::new(FORCE_TEMPERATURE, &[0x64])];

define_panel! {
    /// WAA0270A2: 176x264, black/white, SSD1680A.
    ///
    /// The values are those that field drivers send to the GDEY027T91, which has the same size and
    /// an SSD1680. They scan all 296 gates, as at power-up, so this does too.
    pub struct Waa0270a2 = Spec::builder("waa0270a2", Ssd1680a, Size::new(176, 264), BlackWhite)
        .sold_as("Winstar WAA0270A2; Waveshare 2.7 V2 (inferred)")
        .init(&[
            Command::new(GATES, &[0x27, 0x01, 0x00]),
            Command::new(BORDER, &[0x05]),
            Command::new(RAM_OPTIONS, &[0x00, 0x00]),
        ])
        .refresh(Full, 3_000, &[])
        .refresh(Fast, 1_500, AS_IF_100_C)
        .refresh(Differential, 420, &[])
        .refresh_current_ua(3_000);
}

define_panel! {
    /// GDEY0154D67: 200x200, black/white, SSD1681.
    pub struct Gdey0154d67 = Spec::builder("gdey0154d67", Ssd1681, Size::new(200, 200), BlackWhite)
        .sold_as("Waveshare 1.54 V2 (inferred)")
        .init(GATES_200)
        .refresh(Full, ASSUMED_FULL_MS, &[])
        .refresh(Fast, 1_900, AS_IF_100_C)
        .refresh(Differential, 460, &[]);
}

define_panel! {
    /// GDEH0154Z90: 200x200, black/white/red, SSD1681.
    pub struct Gdeh0154z90 = Spec::builder("gdeh0154z90", Ssd1681, Size::new(200, 200), BlackWhiteRed)
        .sold_as("Waveshare 1.54 (B) V2 (inferred)")
        .init(GATES_200)
        .refresh(Full, 13_600, &[]);
}

define_panel! {
    /// GDEY0213B74: 122x250, black/white, SSD1680.
    pub struct Gdey0213b74 = Spec::builder("gdey0213b74", Ssd1680, Size::new(122, 250), BlackWhite)
        .sold_as("Waveshare 2.13 V4 (inferred)")
        .init(GATES_250)
        .refresh(Full, ASSUMED_FULL_MS, &[])
        .refresh(Fast, 1_600, AS_IF_100_C)
        .refresh(Differential, 460, &[]);
}

define_panel! {
    /// DEPG0213BN: 122x250, black/white, SSD1680.
    ///
    /// The panel holds no differential waveform, so the driver sends one of Waveshare's.
    pub struct Depg0213bn = Spec::builder("depg0213bn", Ssd1680, Size::new(122, 250), BlackWhite)
        .sold_as("LilyGo T5 2.13")
        .init(GATES_296)
        .refresh(Full, 4_000, &[])
        .waveform(&WAVESHARE_2_66);
}

define_panel! {
    /// GDEY0213Z98: 122x250, black/white/red, SSD1680.
    pub struct Gdey0213z98 = Spec::builder("gdey0213z98", Ssd1680, Size::new(122, 250), BlackWhiteRed)
        .sold_as("Waveshare 2.13 (B) V4 (inferred)")
        .init(GATES_250)
        .refresh(Full, 14_600, &[]);
}

define_panel! {
    /// GDEY0266T90: 152x296, black/white, SSD1680.
    pub struct Gdey0266t90 = Spec::builder("gdey0266t90", Ssd1680, Size::new(152, 296), BlackWhite)
        .sold_as("Waveshare 2.66 (inferred)")
        .init(GATES_296)
        .refresh(Full, ASSUMED_FULL_MS, &[])
        .refresh(Fast, 1_600, AS_IF_100_C)
        .refresh(Differential, 460, &[]);
}

define_panel! {
    /// GDEY0266Z90: 152x296, black/white/red, SSD1680.
    pub struct Gdey0266z90 = Spec::builder("gdey0266z90", Ssd1680, Size::new(152, 296), BlackWhiteRed)
        .sold_as("Waveshare 2.66 (B) (inferred)")
        .init(GATES_296)
        .refresh(Full, 16_900, &[]);
}

define_panel! {
    /// GDEY029T94: 128x296, black/white, SSD1680.
    pub struct Gdey029t94 = Spec::builder("gdey029t94", Ssd1680, Size::new(128, 296), BlackWhite)
        .sold_as("Good Display 2.9 (inferred)")
        .init(GATES_296)
        .refresh(Full, ASSUMED_FULL_MS, &[])
        .refresh(Fast, 1_700, AS_IF_100_C)
        .refresh(Differential, 360, &[]);
}

define_panel! {
    /// GDEM029T94: 128x296, black/white, SSD1680.
    ///
    /// The panel holds no differential waveform, so the driver sends one of Waveshare's.
    pub struct Gdem029t94 = Spec::builder("gdem029t94", Ssd1680, Size::new(128, 296), BlackWhite)
        .sold_as("Waveshare 2.9 V2")
        .init(GATES_296)
        .refresh(Full, 4_000, &[])
        .waveform(&WAVESHARE_2_9_V2);
}

define_panel! {
    /// DEPG0290BS: 128x296, black/white, SSD1680.
    ///
    /// The panel holds no differential waveform, so the driver sends one of Waveshare's.
    pub struct Depg0290bs = Spec::builder("depg0290bs", Ssd1680, Size::new(128, 296), BlackWhite)
        .sold_as("LilyGo T5 2.9")
        .init(GATES_296)
        .refresh(Full, 3_800, &[])
        .waveform(&WAVESHARE_2_66);
}

define_panel! {
    /// GDEM029C90: 128x296, black/white/yellow, SSD1680.
    pub struct Gdem029c90 = Spec::builder("gdem029c90", Ssd1680, Size::new(128, 296), BlackWhiteYellow)
        .sold_as("like Waveshare 2.9 (B) V4 (inferred)")
        .init(GATES_296)
        .refresh(Full, 26_000, &[]);
}

define_panel! {
    /// GDEY042T81: 400x300, black/white, SSD1683.
    ///
    /// Its full and fast waveforms want the old picture bypassed as 0.
    pub struct Gdey042t81 = Spec::builder("gdey042t81", Ssd1683, Size::new(400, 300), BlackWhite)
        .sold_as("Waveshare 4.2 V2 (inferred)")
        .init(&[
            Command::new(GATES, &[0x2b, 0x01, 0x00]),
            Command::new(BORDER, &[0x01]),
        ])
        .refresh(Full, ASSUMED_FULL_MS, &[Command::new(RAM_OPTIONS, &[0x40, 0x00])])
        .refresh(Fast, 1_100, &[
            Command::new(RAM_OPTIONS, &[0x40, 0x00]),
            Command::new(FORCE_TEMPERATURE, &[0x6e]),
        ])
        .refresh(Differential, 360, &[Command::new(RAM_OPTIONS, &[0x00, 0x00])]);
}

define_panel! {
    /// GDEY042Z98: 400x300, black/white/red, SSD1683.
    ///
    /// One time is published for it, and stands here for the full and the fast refresh.
    pub struct Gdey042z98 = Spec::builder("gdey042z98", Ssd1683, Size::new(400, 300), BlackWhiteRed)
        .sold_as("WeAct 4.2 BWR (inferred)")
        .init(&[
            Command::new(GATES, &[0x2b, 0x01, 0x00]),
            Command::new(BORDER, &[0x05]),
        ])
        .refresh(Full, 22_800, &[])
        .refresh(Fast, 22_800, &[Command::new(FORCE_TEMPERATURE, &[0x5a, 0x00])])
        .black_white_refresh(1_500, &[]);
}
