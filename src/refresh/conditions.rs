//! The care rules on time and temperature.

use core::time::Duration;

use super::history::{History, Moment};
use crate::panel::Care;
use crate::units::Celsius;

/// A care rule that stands in the way of a refresh.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    TooSoon { wait_s: u32 },
    Temperature(Celsius),
}

/// What the rules say of a refresh now.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Verdict {
    pub allowed: Result<(), Refusal>,
    /// The picture is so old that a full refresh is due.
    pub stale: bool,
    /// It is too cold for a waveform that ignores the sensor.
    pub cold: bool,
}

/// What the caller told the next flush.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conditions {
    now: Option<Moment>,
    temperature: Option<Celsius>,
    /// A pointer, so that a program that tells neither time nor temperature links no rule.
    rules: Option<fn(&Self, &Care, &mut History) -> Verdict>,
}

impl Conditions {
    pub const NONE: Self = Self {
        now: None,
        temperature: None,
        rules: None,
    };

    pub fn set_time(&mut self, now: Duration) {
        self.now = Some(now.into());
        self.rules = Some(Self::apply_rules);
    }

    pub fn set_temperature(&mut self, temperature: Celsius) {
        self.temperature = Some(temperature);
        self.rules = Some(Self::apply_rules);
    }

    pub fn now(&self) -> Option<Moment> {
        self.now
    }

    pub fn temperature(&self) -> Option<Celsius> {
        self.temperature
    }

    pub fn judge(&self, care: &Care, history: &mut History) -> Verdict {
        match self.rules {
            Some(rules) => rules(self, care, history),
            None => Verdict {
                allowed: Ok(()),
                stale: false,
                cold: false,
            },
        }
    }

    fn apply_rules(&self, care: &Care, history: &mut History) -> Verdict {
        let allowed = self.check(care, history);
        let stale = match (self.now, history.last_full_s, care.max_age_s) {
            (Some(now), Some(last_s), Some(max_s)) => now.seconds.saturating_sub(last_s) >= max_s,
            _ => false,
        };
        Verdict {
            allowed,
            stale,
            cold: (self.temperature).is_some_and(|given| given < care.coldest_quick),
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
        // A clock that went back starts both periods anew, as does the first time ever given.
        let last_full_s = history.last_full_s.unwrap_or(now.seconds);
        history.last_full_s = Some(last_full_s.min(now.seconds));
        let Some(last) = &mut history.last_refresh else {
            return Ok(());
        };
        *last = now.min(*last);
        match now.seconds_until(*last, care.min_interval_s) {
            0 => Ok(()),
            wait_s => Err(Refusal::TooSoon { wait_s }),
        }
    }
}
