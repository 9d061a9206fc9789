//! Sleeping through the long waits of a blocking bus.

use core::fmt;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState;

/// Shorter pauses spin. Waking takes time, and some boards cut the panel's supply in a reset pulse
/// that lasts much over 2 ms.
const SHORTEST_SLEEP_MS: u32 = 5;

/// When the function that you pass to [`Bus::with_sleep`](super::Bus::with_sleep) must wake up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Wake {
    /// Wake after this many milliseconds at the latest.
    pub after_ms: u32,
    /// Wake earlier if BUSY is at this level. With `None`, wake only by the time.
    pub on_busy: Option<PinState>,
}

/// The delay type of a bus after [`Bus::with_sleep`](super::Bus::with_sleep). It holds the original
/// delay and your sleep function.
pub struct Sleeper<DELAY, F> {
    /// The original delay, which the bus uses for short pauses.
    pub delay: DELAY,
    /// Your sleep function.
    pub sleep: F,
}

impl<DELAY, F> fmt::Debug for Sleeper<DELAY, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sleeper").finish_non_exhaustive()
    }
}

/// Any blocking `DelayNs`, or a [`Sleeper`].
#[diagnostic::on_unimplemented(
    message = "the delay `{Self}` is not a blocking delay",
    note = "blocking calls need `embedded_hal::delay::DelayNs`; with async parts, use `flush_async`"
)]
pub trait Pause<BUSY> {
    /// Lets at least `ms` pass.
    fn pause(&mut self, busy: &mut BUSY, ms: u32);

    /// Pauses in a wait for BUSY, and returns the milliseconds that passed, which are at least 1.
    /// A delay that cannot watch BUSY pauses for `poll_ms`.
    fn pause_until(&mut self, busy: &mut BUSY, wake: Wake, poll_ms: u32) -> u32;
}

#[diagnostic::do_not_recommend]
impl<BUSY, T: DelayNs> Pause<BUSY> for T {
    fn pause(&mut self, _: &mut BUSY, ms: u32) {
        self.delay_ms(ms);
    }

    fn pause_until(&mut self, _: &mut BUSY, _: Wake, poll_ms: u32) -> u32 {
        self.delay_ms(poll_ms);
        poll_ms
    }
}

impl<BUSY, DELAY: DelayNs, F: FnMut(&mut BUSY, Wake) -> u32> Pause<BUSY> for Sleeper<DELAY, F> {
    fn pause(&mut self, busy: &mut BUSY, mut ms: u32) {
        while ms >= SHORTEST_SLEEP_MS {
            let wake = Wake {
                after_ms: ms,
                on_busy: None,
            };
            ms = ms.saturating_sub(self.pause_until(busy, wake, 1));
        }
        if ms > 0 {
            self.delay.delay_ms(ms);
        }
    }

    fn pause_until(&mut self, busy: &mut BUSY, wake: Wake, _: u32) -> u32 {
        if wake.after_ms >= SHORTEST_SLEEP_MS
            && let slept_ms @ 1.. = (self.sleep)(busy, wake)
        {
            return slept_ms;
        }
        // Time must pass even if the processor refuses to sleep, or a timeout would never come.
        self.delay.delay_ms(1);
        1
    }
}
