//! Time between runs, on a computer whose wall clock may jump.
//!
//! A Raspberry Pi has no battery for its clock, and the network sets it a while after each boot. So
//! only the uptime can show that the minimum refresh interval has passed. The wall clock can add to a picture's age,
//! where a mistake costs one refresh.

use std::time::{Duration, SystemTime};

use nix::time::ClockId;

/// More than any care rule asks about, and little enough that a wild clock overflows nothing.
const LONGEST_STEP: Duration = Duration::from_secs(7 * 24 * 3600);

#[derive(Clone, Copy)]
pub struct Clocks {
    pub wall: Duration,
    pub uptime: Duration,
}

impl Clocks {
    pub fn read() -> Self {
        Self {
            wall: SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default(),
            uptime: (ClockId::CLOCK_BOOTTIME.now()).map_or(Duration::ZERO, Duration::from),
        }
    }
}

/// When a refresh began.
#[derive(Clone, Copy)]
pub struct Times {
    pub clocks: Clocks,
    /// On the clock that the driver is told, which starts with the state and never goes back.
    pub own: Duration,
    /// The last full refresh, on that clock.
    pub last_full: Duration,
}

impl Times {
    pub fn first(clocks: Clocks) -> Self {
        Self {
            clocks,
            own: Duration::ZERO,
            last_full: Duration::ZERO,
        }
    }

    /// The least time that has passed, whether or not there was a reboot.
    pub fn surely_passed(&self, now: Clocks) -> Duration {
        (now.uptime.checked_sub(self.clocks.uptime)).unwrap_or(now.uptime)
    }

    /// These times at `now`, when at least `rested` has passed.
    pub fn at(self, now: Clocks, rested: Duration) -> Self {
        let by_wall = now.wall.saturating_sub(self.clocks.wall);
        let passed = self.surely_passed(now).max(by_wall).max(rested);
        Self {
            clocks: now,
            own: self.own + passed.min(LONGEST_STEP),
            ..self
        }
    }

    /// Since the last full refresh.
    pub fn age(&self) -> Duration {
        self.own.saturating_sub(self.last_full)
    }
}
