//! One controller with one panel.

use std::ops::Range;

use embedded_graphics::prelude::Size;

use super::chips;
use super::color::facts::ColorFacts;
use super::facts::{Facts, FamilyFacts, OldPicture, Pairing};
use super::original::built_in_like;
use super::quirks::Quirks;
use super::ram::Depth;
use crate::color::{Ink, Inks};
use crate::config::TemperatureSource;
use crate::emulator::setup::{MILLISECOND, Nanos};
use crate::panel::{Refresh, Spec};

/// The columns of the panel that a chip drives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Whole,
    Left,
    Right,
}

impl Part {
    pub fn complements(self, other: Self) -> bool {
        matches!(
            (self, other),
            (Self::Left, Self::Right) | (Self::Right, Self::Left)
        )
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Model {
    pub spec: &'static Spec,
    pub chip: &'static Facts,
    pub quirks: Quirks,
    pub part: Part,
}

impl Model {
    pub fn new(spec: &'static Spec) -> Self {
        let original = built_in_like(spec);
        // Greys are a way to drive a black/white panel, not a separate panel.
        let spec = match original {
            Some(twin) if spec.inks() == Inks::FourGrays => twin.glass(),
            _ => spec,
        };
        Self {
            spec,
            chip: chips::facts(spec.controller()),
            quirks: original.map_or(Quirks::NONE, |original| Quirks::of(original.name())),
            part: Part::Whole,
        }
    }

    /// How two chips share the panel, if it is too wide for one.
    pub fn pairing(&self) -> Option<Pairing> {
        (self.chip.pairing).filter(|_| self.spec.size().width > self.chip.ram.width)
    }

    /// The part of each chip on the panel, from chip 0 on.
    pub fn parts(&self) -> &'static [Part] {
        match self.pairing() {
            None => &[Part::Whole],
            // Upside down, the first chip is on the other side.
            Some(Pairing::Addressed) if self.quirks.rows_reversed => &[Part::Left, Part::Right],
            Some(Pairing::Cascade | Pairing::Addressed) => &[Part::Right, Part::Left],
            Some(Pairing::Selects) => &[Part::Left, Part::Right],
        }
    }

    pub fn columns(&self) -> Range<i32> {
        let width = self.spec.size().width as i32;
        match self.part {
            Part::Whole => 0..width,
            Part::Left => 0..width / 2,
            Part::Right => width / 2..width,
        }
    }

    /// Whether the old image is out of the driver's reach, in the other of two banks.
    pub fn has_banks(&self) -> bool {
        matches!(&self.chip.family, FamilyFacts::Solomon(chip) if chip.old_picture == OldPicture::OtherBank)
    }

    /// Whether this is one of two chips that each take two rows of the image as one gate line.
    pub fn folds_lines(&self) -> bool {
        self.color_pair().is_some_and(|chip| chip.pair_folds_lines)
    }

    pub fn select_ends_command(&self) -> bool {
        self.color_pair()
            .is_some_and(|chip| chip.pair_needs_held_select)
    }

    fn color_pair(&self) -> Option<&ColorFacts> {
        match &self.chip.family {
            FamilyFacts::Color(chip) if self.part != Part::Whole => Some(chip),
            _ => None,
        }
    }

    pub fn has_red(&self) -> bool {
        self.spec.inks().has_color()
    }

    /// Sources by gates.
    pub fn ram_size(&self) -> Size {
        match self.chip.family {
            // Its true size is not known, and only what lies under the panel can be seen.
            FamilyFacts::Color(_) => {
                let columns = u32::from(self.spec.ram_offset()) + self.columns().len() as u32;
                Size::new(columns.next_multiple_of(8), self.spec.size().height)
            }
            _ => self.chip.ram,
        }
    }

    pub fn ram_depth(&self) -> Depth {
        match &self.chip.family {
            FamilyFacts::Color(chip) => chip.coding.depth,
            _ => Depth::One,
        }
    }

    /// The ink of each row, if the factory waveform for this temperature is one for greys.
    pub fn own_grays(&self, temperature: TemperatureSource) -> Option<[Ink; 4]> {
        let (at, inks) = self.quirks.own_grays?;
        (temperature == TemperatureSource::Forced(at)).then_some(inks)
    }

    /// Whether the panel's own memory has a waveform for this kind of refresh.
    pub fn holds(&self, kind: Refresh) -> bool {
        self.stored_ms(kind).is_some()
    }

    fn stored_ms(&self, kind: Refresh) -> Option<u32> {
        let also = self
            .quirks
            .also_holds
            .iter()
            .find(|&&(held, _)| held == kind);
        (self.spec.stored_refresh_ms(kind)).or(also.map(|&(_, ms)| ms))
    }

    /// The time of the factory waveform, or a usual one if it holds none.
    pub fn refresh_time(&self, kind: Refresh) -> Nanos {
        let usual_ms = if self.has_red() { 15_000 } else { 3_000 };
        Nanos::from(self.stored_ms(kind).unwrap_or(usual_ms)) * MILLISECOND
    }
}
