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

    /// Whether the panel's own memory has a waveform for this kind of refresh.
    pub fn holds(&self, kind: Refresh) -> bool {
        self.spec.stored_refresh_ms(kind).is_some()
    }

    /// The time of the panel's own waveform, or a usual one if it holds none.
    pub fn refresh_time(&self, kind: Refresh) -> Nanos {
        let usual_ms = if self.has_red() { 15_000 } else { 3_000 };
        Nanos::from(self.spec.stored_refresh_ms(kind).unwrap_or(usual_ms)) * MILLISECOND
    }
}
