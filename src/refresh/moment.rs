//! Times for the care rules.

use core::num::NonZeroU32;
use core::time::Duration;

/// A time on the program's clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Moment {
    pub seconds: u32,
    /// One more than [`fraction`](Self::fraction), so that an `Option` of this takes no extra RAM.
    ticks: NonZeroU32,
}

impl From<Duration> for Moment {
    fn from(time: Duration) -> Self {
        let seconds = u32::try_from(time.as_secs()).unwrap_or(u32::MAX);
        Self::new(seconds, time.subsec_nanos() / 64)
    }
}

impl Moment {
    pub fn new(seconds: u32, fraction: u32) -> Self {
        let ticks = NonZeroU32::MIN.saturating_add(fraction);
        Self { seconds, ticks }
    }

    /// The part of a second, in units of 64 ns so that a snapshot has room for it.
    pub fn fraction(self) -> u32 {
        self.ticks.get() - 1
    }

    /// The whole seconds that it takes from now until `period_s` have passed since `start`.
    pub fn seconds_until(self, start: Self, period_s: u32) -> u32 {
        let part_second = u32::from(start.ticks > self.ticks);
        let passed_s = self.seconds.saturating_sub(start.seconds);
        period_s
            .saturating_add(part_second)
            .saturating_sub(passed_s)
    }
}
