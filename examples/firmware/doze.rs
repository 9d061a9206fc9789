//! A delay for the battery examples, which sleeps while the panel refreshes.
//!
//! A blocking flush waits for BUSY by reading it between calls of `delay_ms`. So with this delay
//! the microcontroller is awake only for those reads, the transfer and the shortest pauses.

use embedded_hal::delay::DelayNs;

/// Shorter pauses spin. Waking up takes time, and some boards cut the panel's supply in a reset
/// pulse that lasts much over 2 ms.
const SHORTEST_SLEEP_MS: u32 = 5;

pub struct Doze<D, S: FnMut(u32)> {
    /// An exact delay, for the short pauses.
    pub spin: D,
    /// Sleeps for at least so many milliseconds, with the outputs unchanged.
    pub sleep_ms: S,
}

impl<D: DelayNs, S: FnMut(u32)> DelayNs for Doze<D, S> {
    fn delay_ns(&mut self, ns: u32) {
        self.spin.delay_ns(ns);
    }

    fn delay_ms(&mut self, ms: u32) {
        if ms < SHORTEST_SLEEP_MS {
            self.spin.delay_ms(ms);
        } else {
            (self.sleep_ms)(ms);
        }
    }
}
