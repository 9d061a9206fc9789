//! One controller with one glass.

use embedded_graphics::prelude::Size;

use super::chips;
use super::facts::Facts;
use super::quirks::Quirks;
use crate::emulator::setup::{MILLISECOND, Nanos};
use crate::panel::{Inks, Refresh, Spec};

#[derive(Clone, Copy, Debug)]
pub struct Model {
    pub spec: &'static Spec,
    pub chip: &'static Facts,
    pub quirks: Quirks,
}

impl Model {
    pub fn new(spec: &'static Spec) -> Self {
        Self {
            spec,
            chip: chips::facts(spec.controller()),
            quirks: Quirks::of(spec.name()),
        }
    }

    pub fn has_red(&self) -> bool {
        self.spec.inks() != Inks::BlackWhite
    }

    /// Sources by gates.
    pub fn ram_size(&self) -> Size {
        self.chip.ram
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
