//! How far a waveform is from DC balance.

use std::fmt;

use crate::units::Millivolts;

/// How far a waveform is from DC balance: the net charge that it can leave on a pixel.
///
/// This charge wears the panel as it adds up. The drift of one black/white refresh is the larger of
/// two figures: the charge on a pixel that keeps its colour, and half the charge on a pixel that
/// changes colour and changes back. Vendors' black/white LUTs stay within 24 frames.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Drift {
    milliframes: u64,
}

impl Drift {
    /// The drift of a perfectly balanced waveform.
    pub const ZERO: Self = Self { milliframes: 0 };

    pub(super) fn new(millivolt_frames: u64, full_level: Millivolts) -> Self {
        let full_mv = u64::from(full_level.0.unsigned_abs()).max(1);
        Self {
            milliframes: millivolt_frames * 1000 / full_mv,
        }
    }

    /// Returns the charge as a number of frames at the full negative drive voltage.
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
