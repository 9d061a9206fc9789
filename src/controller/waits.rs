//! What the controller is waited for, and how long.

use super::Job;
use crate::config::TemperatureSource;
use crate::panel::{Panel, Refresh};

/// How long both families are asked to measure VCOM for.
pub(super) const MEASUREMENT_MS: u32 = 5_000;

/// What keeps a controller busy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Work {
    Reset,
    /// Switching the high voltages, loading a waveform or reading a sensor.
    Switching,
    Measuring,
    Refresh(Refresh),
}

/// What a wait expects of BUSY, within its time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expect {
    MayStart,
    MustStart,
    /// A brown-out ends a refresh early.
    MustLast,
    MustEnd,
    MayEnd,
    /// It stays busy for as long as deep sleep lasts, and not once the supply has been cut.
    StillAsleep,
}

impl<P: Panel> Job<'_, P> {
    pub(crate) fn timeout_ms(&self, expect: Expect, work: Work) -> u32 {
        match (expect, work) {
            (Expect::MayStart, _) => 100,
            // On one controller BUSY is known to take over 10 ms to show a refresh.
            (Expect::MustStart, _) => 1_000,
            (Expect::MustLast, _) => self.typical_ms(work) / 16,
            // A controller whose supply has just come back may be busy for this long.
            (Expect::StillAsleep, _) => 10,
            (_, Work::Reset | Work::Switching) => 3_000,
            (_, Work::Measuring) => 3 * MEASUREMENT_MS,
            (_, Work::Refresh(_)) => self.config.refresh_timeout_ms,
        }
    }

    /// How long `work` usually takes. A refresh of unknown length counts as a full one.
    pub(crate) fn typical_ms(&self, work: Work) -> u32 {
        match work {
            Work::Reset => 10,
            Work::Switching => 150,
            Work::Measuring => MEASUREMENT_MS,
            Work::Refresh(refresh) => self
                .known_ms(refresh)
                .unwrap_or(self.spec().full_refresh_ms()),
        }
    }

    /// The panel's typical time says nothing of byte tables, or of another temperature.
    pub(crate) fn known_ms(&self, refresh: Refresh) -> Option<u32> {
        match (self.waveform(refresh), self.config.temperature_source) {
            (Some(waveform), _) => waveform.duration_ms(),
            (None, TemperatureSource::Forced(_)) => None,
            (None, _) => self.spec().mode(refresh).map(|mode| mode.typical_ms),
        }
    }
}
