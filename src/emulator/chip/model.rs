//! Facts about each controller, and about glass that departs from its controller's defaults.

use embedded_graphics::prelude::Size;

use crate::emulator::setup::{MILLISECOND, Nanos, RamBehavior};
use crate::panel::{Controller, Inks, Refresh, Spec};

/// One controller with one glass.
#[derive(Clone, Copy, Debug)]
pub struct Model {
    pub spec: &'static Spec,
    pub quirks: Quirks,
}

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
}

impl Quirks {
    const NONE: Self = Self {
        half_turn: false,
        data_interval: None,
        knows_resolution: false,
        after_differential: RamBehavior::Neither,
    };

    fn of(glass: &str) -> Self {
        let mut quirks = Self::NONE;
        match glass {
            // The vendor's drivers scan backwards and set no polarity, yet send 1 for ink.
            "epd3in52b" => {
                quirks.half_turn = true;
                quirks.data_interval = Some(0x07);
            }
            // The vendor's drivers set no polarity, yet send 0 for either ink.
            "gdew042z15" => quirks.data_interval = Some(0xf7),
            // Field drivers send no resolution, and no default fits.
            "gdeq031t10" | "gdey037t03" | "gdeq0583t31" | "gdeq0583z31" => {
                quirks.knows_resolution = true;
            }
            // Field drivers never rewrite the old picture between differential refreshes.
            "waa0270a2" | "gdey0213b74" | "gdey0266t90" => {
                quirks.after_differential = RamBehavior::Swap;
            }
            _ => {}
        }
        quirks
    }
}

impl Model {
    pub fn new(spec: &'static Spec) -> Self {
        Self {
            spec,
            quirks: Quirks::of(spec.name()),
        }
    }

    pub fn controller(&self) -> Controller {
        self.spec.controller()
    }

    pub fn has_red(&self) -> bool {
        self.spec.inks() != Inks::BlackWhite
    }

    /// Sources by gates.
    pub fn ram_size(&self) -> Size {
        match self.controller() {
            Controller::Uc8151 | Controller::Uc8151d => Size::new(160, 296),
            Controller::Uc8176 | Controller::Uc8276 | Controller::Ssd1683 => Size::new(400, 300),
            Controller::Uc8253 => Size::new(240, 480),
            Controller::Uc8179 => Size::new(800, 600),
            Controller::Uc8159 => Size::new(640, 480),
            Controller::Ssd1680 | Controller::Ssd1680a => Size::new(176, 296),
            Controller::Ssd1681 => Size::new(200, 200),
        }
    }

    /// The panel's figure, or one that is usual for the kind if the panel has none.
    pub fn refresh_time(&self, kind: Refresh) -> Nanos {
        let usual_full_ms = if self.has_red() { 15_000 } else { 3_000 };
        let full_ms = self.spec.refresh_ms(Refresh::Full).unwrap_or(usual_full_ms);
        let ms = self.spec.refresh_ms(kind).unwrap_or(match kind {
            Refresh::Full => full_ms,
            Refresh::Fast => full_ms / 2,
            Refresh::Differential => 500,
        });
        Nanos::from(ms) * MILLISECOND
    }
}

pub fn is_solomon(controller: Controller) -> bool {
    matches!(
        controller,
        Controller::Ssd1680 | Controller::Ssd1680a | Controller::Ssd1681 | Controller::Ssd1683
    )
}
