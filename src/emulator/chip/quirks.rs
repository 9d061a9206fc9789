//! Facts about single glasses.

use crate::emulator::setup::RamBehavior;

/// What the recordings show of a glass that its controller's datasheet does not.
#[derive(Clone, Copy, Debug)]
pub struct Quirks {
    /// Upright is a half turn from the first source and gate.
    pub half_turn: bool,
    /// The border and polarity register at power-up.
    pub data_interval: Option<u8>,
    /// The controller powers up with the resolution of this glass.
    pub knows_resolution: bool,
    pub after_differential: RamBehavior,
    /// Loading a waveform for display mode 2 finds none, and leaves the user's table in place.
    pub table_survives_mode_2_load: bool,
    /// Deep sleep ends the sleep of the waveform flash.
    pub deep_sleep_wakes_flash: bool,
}

impl Quirks {
    const NONE: Self = Self {
        half_turn: false,
        data_interval: None,
        knows_resolution: false,
        after_differential: RamBehavior::Neither,
        table_survives_mode_2_load: false,
        deep_sleep_wakes_flash: false,
    };

    pub fn of(glass: &str) -> Self {
        let mut quirks = Self::NONE;
        match glass {
            // The vendor's drivers scan backwards and set no polarity, yet send 1 for ink.
            "epd3in52b" => {
                quirks.half_turn = true;
                quirks.data_interval = Some(0x07);
            }
            // The vendor's drivers set no polarity, yet send 0 for either ink.
            "gdew042z15" | "gdeq042z21" => quirks.data_interval = Some(0xf7),
            // Field drivers send no resolution, and no default fits.
            "gdeq031t10" | "gdey037t03" | "gdeq0583t31" | "gdeq0583z31" => {
                quirks.knows_resolution = true;
            }
            // Field drivers never rewrite the old picture between differential refreshes.
            "waa0270a2" | "gdey0213b74" | "gdey0266t90" | "gdey042t81" => {
                quirks.after_differential = RamBehavior::Swap;
            }
            // A field driver asks for that load between its table and the refresh.
            "depg0213bn" => quirks.table_survives_mode_2_load = true,
            // A field driver puts the flash to sleep and never wakes it.
            "gdew0583t7" => quirks.deep_sleep_wakes_flash = true,
            _ => {}
        }
        quirks
    }
}
