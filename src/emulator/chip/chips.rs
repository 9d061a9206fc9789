//! Each controller's RAM, and its row in its family's `chips.rs`. No other file names one.

use embedded_graphics::prelude::Size;

use super::color::chips::{ACEP, FOUR_COLOR, SPECTRA, UC8159C};
use super::color::facts::ColorFacts;
use super::facts::{Facts, FamilyFacts, Pairing, SolomonFacts, UltraChipFacts};
use super::solomon::chips as ssd;
use super::ultrachip::chips as uc;
use crate::panel::Controller;

pub fn facts(controller: Controller) -> &'static Facts {
    match controller {
        Controller::Uc8151 => &const { ultrachip(160, 296, uc::UC8151) },
        Controller::Uc8151d => &const { ultrachip(160, 296, uc::UC8151D) },
        Controller::Uc8176 => &const { ultrachip(400, 300, uc::UC8176) },
        Controller::Uc8276 => &const { ultrachip(400, 300, uc::UC8276) },
        Controller::Uc8253 => &const { ultrachip(240, 480, uc::UC8253) },
        Controller::Uc8179 => &const { ultrachip(800, 600, uc::UC8179) },
        Controller::Uc8159 => &const { ultrachip(640, 480, uc::UC8159) },
        Controller::Uc8171 => &const { ultrachip(240, 480, uc::UC8171) },
        Controller::Uc8175 => &const { ultrachip(80, 160, uc::UC8175) },
        Controller::Il91874 => &const { ultrachip(320, 300, uc::IL91874) },
        Controller::Il91874Like => &const { ultrachip(800, 300, uc::IL91874) },
        Controller::Il0376f => &const { ultrachip(200, 300, uc::IL0376F) },
        Controller::Ssd2677 => &const { ultrachip(960, 680, uc::SSD2677) },
        Controller::Jd79686 => &const { ultrachip(800, 600, uc::JD79686).paired(Pairing::Selects) },
        Controller::Jd79653a => &const { ultrachip(200, 200, uc::JD79653A) },
        Controller::Jd79656 => &const { ultrachip(128, 250, uc::JD79656) },
        Controller::Ssd1682 => &const { solomon(128, 250, ssd::SSD1682) },
        Controller::Ssd1680 => &const { solomon(176, 296, ssd::SSD1680) },
        Controller::Ssd1680a => &const { solomon(176, 296, ssd::SSD1680A) },
        Controller::Ssd1681 => &const { solomon(200, 200, ssd::SSD1681) },
        Controller::Ssd1683 => &const { solomon(400, 300, ssd::SSD1683).paired(Pairing::Cascade) },
        Controller::Ssd1685 => &const { solomon(200, 384, ssd::SSD1685) },
        // It has 680 gates, but real drivers write and scan 688 rows.
        Controller::Ssd1677 => &const { solomon(960, 688, ssd::SSD1677) },
        Controller::Ssd1675a => &const { solomon(160, 296, ssd::SSD1675A) },
        Controller::Ssd1675b => &const { solomon(160, 296, ssd::SSD1675B) },
        Controller::Ssd1619a => &const { solomon(400, 300, ssd::SSD1675A) },
        Controller::Ssd1608 => &const { solomon(240, 320, ssd::SSD1608) },
        Controller::Il3895 => &const { solomon(152, 250, ssd::IL3895) },
        // No source gives these a size, so each has that of the largest image that it is sent.
        Controller::Jd79660 => &const { color(200, 200, FOUR_COLOR) },
        Controller::Jd79661 => &const { color(128, 250, FOUR_COLOR) },
        Controller::Jd79665 => &const { color(800, 480, FOUR_COLOR) },
        Controller::Jd79667 => &const { color(184, 384, FOUR_COLOR) },
        Controller::Jd79668 | Controller::Ssd2683 => &const { color(400, 300, FOUR_COLOR) },
        Controller::Hx8717 => &const { color(400, 300, FOUR_COLOR).paired(Pairing::Addressed) },
        Controller::Ssd2677Color => &const { color(960, 680, FOUR_COLOR) },
        Controller::UnnamedFourColor => {
            &const { color(960, 640, FOUR_COLOR).paired(Pairing::Selects) }
        }
        Controller::Uc8159c => &const { color(640, 480, UC8159C) },
        Controller::UnnamedAcep => &const { color(800, 480, ACEP) },
        Controller::UnnamedSpectra => &const { color(800, 1600, SPECTRA).paired(Pairing::Selects) },
    }
}

const fn ultrachip(sources: u32, gates: u32, facts: UltraChipFacts) -> Facts {
    Facts {
        ram: Size::new(sources, gates),
        pairing: None,
        family: FamilyFacts::UltraChip(facts),
    }
}

const fn color(sources: u32, gates: u32, facts: ColorFacts) -> Facts {
    Facts {
        ram: Size::new(sources, gates),
        pairing: None,
        family: FamilyFacts::Color(facts),
    }
}

const fn solomon(sources: u32, gates: u32, facts: SolomonFacts) -> Facts {
    Facts {
        ram: Size::new(sources, gates),
        pairing: None,
        family: FamilyFacts::Solomon(facts),
    }
}
