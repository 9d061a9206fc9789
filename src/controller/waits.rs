//! What the controller is waited for, and how long.

use super::Job;
use crate::bus::{Wait, Waited};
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
    /// The wait by which a bus finds out whether `expect` holds.
    pub(crate) fn wait(&self, expect: Expect, work: Work) -> Wait {
        let (busy, work_ms) = (self.chip().family.busy_level(), self.typical_ms(work));
        // A task that ran late is no fault of the panel's, so a tie is what a sound one would give.
        let (level, tie, typical_ms) = match expect {
            Expect::MayStart | Expect::MustStart => (busy, Waited::Reached, 0),
            Expect::MustLast => (!busy, Waited::TimedOut, 0),
            _ => (!busy, Waited::Reached, work_ms),
        };
        let timeout_ms: u32 = match (expect, work) {
            (Expect::MayStart, _) => 100,
            // On one controller BUSY is known to take over 10 ms to show a refresh.
            (Expect::MustStart, _) => 1_000,
            (Expect::MustLast, _) => self.least_ms(work_ms),
            // A controller whose supply has just come back may be busy for this long.
            (Expect::StillAsleep, _) => 10,
            (_, Work::Reset | Work::Switching) => 3_000,
            (_, Work::Measuring) => 3 * MEASUREMENT_MS,
            (_, Work::Refresh(_)) => self.config.refresh_timeout_ms,
        };
        Wait {
            level,
            timeout_ms,
            tie,
            typical_ms,
        }
    }

    /// The time within which a refresh that usually takes `typical_ms` cannot have drawn its picture.
    fn least_ms(&self, typical_ms: u32) -> u32 {
        let chip = self.chip();
        if !chip.has_stored_waveforms && chip.tables.frame_rates.is_empty() {
            // The typical time rests on an assumed frame rate, and may be several times too long.
            return typical_ms / 16;
        }
        // Sound Spectra 6 panels take as little as 12 s where their vendor allows 40 s.
        (typical_ms / 4).min(8_000)
    }

    /// How long `work` usually takes. A refresh of unknown length counts as a full one.
    fn typical_ms(&self, work: Work) -> u32 {
        match work {
            Work::Reset => 10,
            Work::Switching => 150,
            Work::Measuring => MEASUREMENT_MS,
            Work::Refresh(refresh) => {
                (self.config.known_ms(self.panel, refresh)).unwrap_or(self.spec().full_refresh_ms())
            }
        }
    }
}
