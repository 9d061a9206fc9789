//! How far a waveform is from DC balance.

use std::fmt;

use crate::units::Millivolts;

/// The charge that a waveform can leave on a pixel, which wears the glass as it adds up.
///
/// For one refresh it is the larger of what a pixel gains by keeping its colour, and half of what
/// it gains by changing and changing back. Vendors' black/white tables stay within 24 frames.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Drift {
    milliframes: u64,
}

impl Drift {
    /// Perfect balance.
    pub const ZERO: Self = Self { milliframes: 0 };

    pub(super) fn new(millivolt_frames: u64, full_level: Millivolts) -> Self {
        let full_mv = u64::from(full_level.0.unsigned_abs()).max(1);
        Self {
            milliframes: millivolt_frames * 1000 / full_mv,
        }
    }

    /// In frames at the full negative level.
    pub fn frames(self) -> f32 {
        self.milliframes as f32 / 1000.0
    }

    pub(in crate::emulator) fn add(&mut self, other: Self) {
        self.milliframes = self.milliframes.saturating_add(other.milliframes);
    }
}

impl fmt::Display for Drift {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1} frames", self.frames())
    }
}
