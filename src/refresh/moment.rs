//! Times for the care rules.

use core::time::Duration;

/// A time on the user's clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Moment {
    pub seconds: u32,
    /// In units of 64 ns, so that a snapshot has room for it.
    pub fraction: u32,
}

impl From<Duration> for Moment {
    fn from(time: Duration) -> Self {
        Self {
            seconds: u32::try_from(time.as_secs()).unwrap_or(u32::MAX),
            fraction: time.subsec_nanos() / 64,
        }
    }
}

impl Moment {
    /// The whole seconds that it takes from now until `period_s` have passed since `start`.
    pub fn seconds_until(self, start: Self, period_s: u32) -> u32 {
        let part_second = u32::from(start.fraction > self.fraction);
        let passed_s = self.seconds.saturating_sub(start.seconds);
        period_s
            .saturating_add(part_second)
            .saturating_sub(passed_s)
    }
}
