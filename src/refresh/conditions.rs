//! The care rules on time and temperature.

use core::time::Duration;

use super::history::History;
use super::moment::Moment;
use crate::error::Error;
use crate::panel::{Care, Refresh};
use crate::units::Celsius;

/// A care rule that forbids a refresh.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    TooSoon { wait_s: u32 },
    Temperature(Celsius),
}

impl<E> From<Refusal> for Error<E> {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::TooSoon { wait_s } => Self::Deferred {
                wait: Duration::from_secs(wait_s.into()),
            },
            Refusal::Temperature(given) => Self::Temperature { given },
        }
    }
}

/// What the care rules say about a refresh now.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Verdict {
    pub allowed: Result<(), Refusal>,
    /// The image is so old that a full refresh is due.
    pub is_stale: bool,
    /// It is too cold for a waveform that ignores the temperature sensor.
    pub is_cold: bool,
}

/// What the program has said about the next flush alone. A rule whose value is missing is skipped.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conditions {
    pub now: Option<Moment>,
    pub temperature: Option<Celsius>,
    /// The kind of refresh, in place of the one in the settings.
    pub refresh: Option<Refresh>,
    pub sleep_follows: bool,
}

impl Conditions {
    pub const NONE: Self = Self {
        now: None,
        temperature: None,
        refresh: None,
        sleep_follows: false,
    };

    /// Returns the conditions and clears them, since they hold for one flush.
    pub fn take(&mut self) -> Self {
        core::mem::replace(self, Self::NONE)
    }

    /// Whether a refresh of the whole panel is asked for, even if nothing has changed.
    pub fn ask_for_flash(&self) -> bool {
        matches!(self.refresh, Some(Refresh::Full | Refresh::Fast))
    }

    pub fn judge(&self, care: &Care, history: &mut History) -> Verdict {
        let allowed = self.check(care, history);
        let is_stale = match (self.now, history.last_full_s(), care.max_age_s) {
            (Some(now), Some(last_s), Some(max_s)) => now.seconds.saturating_sub(last_s) >= max_s,
            _ => false,
        };
        Verdict {
            allowed,
            is_stale,
            is_cold: (self.temperature).is_some_and(|given| given < care.coldest_quick),
        }
    }

    fn check(&self, care: &Care, history: &mut History) -> Result<(), Refusal> {
        if let Some(given) = self.temperature
            && !(care.coldest..=care.hottest).contains(&given)
        {
            return Err(Refusal::Temperature(given));
        }
        let Some(now) = self.now else {
            return Ok(());
        };
        history.clock_read(now);
        match history
            .last_refresh()
            .map(|last| now.seconds_until(last, care.min_interval_s))
        {
            None | Some(0) => Ok(()),
            Some(wait_s) => Err(Refusal::TooSoon { wait_s }),
        }
    }
}
