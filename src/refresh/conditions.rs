//! The care rules on time and temperature.

use core::time::Duration;

use super::history::History;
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
}

/// What the caller told the next flush.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conditions {
    /// The time, rounded down.
    now_s: u32,
    /// The time rounded up, if one was given. A refresh is dated so, and no rest is cut short.
    stamp_s: Option<u32>,
    temperature: Option<Celsius>,
    /// A pointer, so that a program that tells neither time nor temperature links no rule.
    rules: Option<fn(&Self, &Care, &mut History) -> Verdict>,
}

impl Conditions {
    pub const NONE: Self = Self {
        now_s: 0,
        stamp_s: None,
        temperature: None,
        rules: None,
    };

    pub fn set_time(&mut self, now: Duration) {
        self.now_s = u32::try_from(now.as_secs()).unwrap_or(u32::MAX);
        self.stamp_s = Some(self.now_s.saturating_add((now.subsec_nanos() > 0).into()));
        self.rules = Some(Self::apply_rules);
    }

    pub fn set_temperature(&mut self, temperature: Celsius) {
        self.temperature = Some(temperature);
        self.rules = Some(Self::apply_rules);
    }

    /// The time to note for a refresh that starts now.
    pub fn stamp_s(&self) -> Option<u32> {
        self.stamp_s
    }

    pub fn judge(&self, care: &Care, history: &mut History) -> Verdict {
        match self.rules {
            Some(rules) => rules(self, care, history),
            None => Verdict {
                allowed: Ok(()),
                stale: false,
            },
        }
    }

    fn apply_rules(&self, care: &Care, history: &mut History) -> Verdict {
        let allowed: Result<(), Refusal> = self.check(care, history);
        let stale: bool = match (self.stamp_s, history.last_full_s, care.max_age_s) {
            (Some(now_s), Some(last_s), Some(max_s)) => now_s.saturating_sub(last_s) >= max_s,
            _ => false,
        };
        Verdict { allowed, stale }
    }

    fn check(&self, care: &Care, history: &mut History) -> Result<(), Refusal> {
        if let Some(given) = self.temperature
            && !(care.coldest..=care.hottest).contains(&given)
        {
            return Err(Refusal::Temperature(given));
        }
        let Some(stamp_s) = self.stamp_s else {
            return Ok(());
        };
        // A clock that went back starts both periods anew, as does the first time ever given.
        history.last_full_s = Some(
            history
                .last_full_s
                .map_or(stamp_s, |last| last.min(stamp_s)),
        );
        let Some(last_s) = &mut history.last_refresh_s else {
            return Ok(());
        };
        *last_s = stamp_s.min(*last_s);
        match last_s
            .saturating_add(care.min_interval_s)
            .saturating_sub(self.now_s)
        {
            wait_s @ 1.. if care.min_interval_s > 0 => Err(Refusal::TooSoon { wait_s }),
            _ => Ok(()),
        }
    }
}
