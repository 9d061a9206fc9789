//! The built-in boards. Each names the firmware that its data comes from.

/// Defines a constant for each board. A type after its name is its only panel, and fields that are
/// left out are empty.
macro_rules! boards {
    ($(
        $(#[$doc:meta])*
        $name:ident $(: $panel:ident)? = Facts { $($field:ident: $value:expr,)* };
    )*) => {$(
        $(#[$doc])*
        ///
        /// [The table of boards](crate::manual::boards#the-boards) gives its panels and pins, and
        /// [`Board::note`] may have further advice.
        pub const $name: Board$(<$panel>)? = Board {
            facts: &Facts { $($field: $value,)* $(panels: &[$panel::SPEC],)? ..EMPTY },
            panel: UnknownPanel,
        }$(.with_panel($panel))?;
    )*};
}

mod elecrow;
mod heltec;
mod lilygo;
mod others;
mod pimoroni;
mod seeed;
mod waveshare;

use embedded_hal::digital::PinState::{self, High, Low};

pub use elecrow::*;
pub use heltec::*;
pub use lilygo::*;
pub use others::*;
pub use pimoroni::*;
pub use seeed::*;
pub use waveshare::*;

use super::pins::Pin::{self, Gpio, Named, Port};
use super::pins::{Pins, Supply, SupplyScope};
use super::{Board, Facts, UnknownPanel};
use crate::frame::Rotation::{Deg0, Deg90, Deg180, Deg270};
use crate::panel::*;

const EMPTY: Facts = Facts {
    name: "",
    other_names: &[],
    processor: "",
    panels: &[],
    upright: None,
    pins: gpios([0; 6]),
    supply: None,
    spi_hz: None,
    note: "",
    source: "",
};

const fn named_pins([sck, mosi, cs, dc, reset, busy]: [Pin; 6]) -> Pins {
    Pins {
        sck,
        mosi,
        cs,
        second_cs: None,
        dc,
        reset: Some(reset),
        busy,
    }
}

const fn gpios([sck, mosi, cs, dc, reset, busy]: [u8; 6]) -> Pins {
    named_pins([
        Gpio(sck),
        Gpio(mosi),
        Gpio(cs),
        Gpio(dc),
        Gpio(reset),
        Gpio(busy),
    ])
}

const fn supply(pin: Pin, on: PinState, scope: SupplyScope) -> Option<Supply> {
    Some(Supply { pin, on, scope })
}

/// Every built-in board.
pub const ALL: &[Board] = &[
    BADGER_2040.erased(),
    BADGER_2350.erased(),
    INKY_FRAME_4.erased(),
    INKY_FRAME_5_7.erased(),
    INKY_FRAME_7_3.erased(),
    INKY_PHAT.erased(),
    INKY_WHAT.erased(),
    INKY_IMPRESSION_4.erased(),
    INKY_IMPRESSION_4_SPECTRA.erased(),
    INKY_IMPRESSION_5_7.erased(),
    INKY_IMPRESSION_7_3.erased(),
    INKY_IMPRESSION_13_3.erased(),
    TRMNL_OG.erased(),
    TRMNL_GEN_2.erased(),
    TRMNL_FOUR_COLOR.erased(),
    TRMNL_DIY_KIT.erased(),
    TRMNL_DIY_KIT_4_26.erased(),
    RETERMINAL_E1001.erased(),
    RETERMINAL_E1002.erased(),
    RETERMINAL_E1004.erased(),
    RETERMINAL_STICKY.erased(),
    SEEED_EE02.erased(),
    XIAO_7_5_PANEL.erased(),
    XIAO_DRIVER.erased(),
    XIAO_BREAKOUT.erased(),
    LILYGO_T5_2_13.erased(),
    LILYGO_T5_V2_2.erased(),
    LILYGO_T5_V2_4.erased(),
    LILYGO_T5_2_66.erased(),
    LILYGO_T_ECHO.erased(),
    LILYGO_T_DECK_PRO.erased(),
    LILYGO_T_DECK_PRO_V1_1.erased(),
    LILYGO_T3_S3.erased(),
    WIRELESS_PAPER.erased(),
    WIRELESS_PAPER_V1_0.erased(),
    WIRELESS_PAPER_V1_1.erased(),
    WIRELESS_PAPER_V1_2.erased(),
    VISION_MASTER_E213.erased(),
    VISION_MASTER_E290.erased(),
    CROWPANEL_2_13.erased(),
    CROWPANEL_2_9.erased(),
    CROWPANEL_4_2.erased(),
    CROWPANEL_5_79.erased(),
    THINKNODE_M1.erased(),
    PHOTOPAINTER.erased(),
    PHOTOPAINTER_ESP32_S3.erased(),
    WAVESHARE_ESP32_S3_1_54.erased(),
    WAVESHARE_ESP32_S3_3_97.erased(),
    WAVESHARE_ESP32_DRIVER.erased(),
    WAVESHARE_PICO.erased(),
    WAVESHARE_HAT.erased(),
    WATCHY.erased(),
    WATCHY_3.erased(),
    XTEINK_X4.erased(),
    XTEINK_X4_PRO.erased(),
    CORE_INK.erased(),
    MAGTAG.erased(),
    INKPLATE_2.erased(),
    INKPLATE_6COLOR.erased(),
    PERVASIVE_EXT3.erased(),
    PERVASIVE_EXT4.erased(),
];
