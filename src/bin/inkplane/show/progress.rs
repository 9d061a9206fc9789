//! A delay that shows progress while the driver waits for the panel.

use std::cell::RefCell;
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use embedded_hal::delay::DelayNs;
use inkplane::panel::{Refresh, Spec};

const TICK: Duration = Duration::from_millis(100);
const BAR_WIDTH: usize = 24;

/// How long a full refresh takes.
pub fn typical(panel: &Spec) -> Duration {
    Duration::from_millis(panel.refresh_ms(Refresh::Full).unwrap_or(0).into())
}

/// Sleeps by `delay`, and lets `progress` draw at least once a tick.
pub struct Reporting<'a, 'b, D> {
    pub delay: D,
    pub progress: &'a RefCell<Progress<'b>>,
}

impl<D: DelayNs> DelayNs for Reporting<'_, '_, D> {
    fn delay_ns(&mut self, mut ns: u32) {
        while ns > 0 {
            let piece: u32 = ns.min(TICK.as_nanos() as u32);
            self.delay.delay_ns(piece);
            ns -= piece;
            self.progress.borrow_mut().draw();
        }
    }
}

/// A bar on a terminal, and a line every five seconds in a log.
pub struct Progress<'a> {
    typical: Duration,
    /// When the flush began, while it runs.
    start: Option<Instant>,
    next_drawing: Duration,
    has_bar: bool,
    /// Says whether a signal is being held back, until the user has been told.
    is_interrupted: Option<&'a mut dyn FnMut() -> bool>,
}

// Progress that cannot be printed is no reason to leave the panel powered.
impl<'a> Progress<'a> {
    pub fn new(panel: &Spec, is_interrupted: &'a mut dyn FnMut() -> bool) -> Self {
        Self {
            typical: typical(panel),
            start: None,
            next_drawing: TICK,
            has_bar: false,
            is_interrupted: Some(is_interrupted),
        }
    }

    pub fn start(&mut self) {
        self.start = Some(Instant::now());
    }

    pub fn finish(&mut self) {
        self.start = None;
        self.end_bar();
    }

    fn draw(&mut self) {
        let (Some(waited), mut out) = (self.start.map(|it| it.elapsed()), io::stderr()) else {
            return;
        };
        if self.is_interrupted.take_if(|ask| ask()).is_some() {
            self.end_bar();
            let _ = writeln!(
                out,
                "interrupted: stopping once the refresh has ended and the high voltage is off"
            );
        }
        if waited < self.next_drawing {
            return;
        }
        if out.is_terminal() {
            (self.has_bar, self.next_drawing) = (true, waited + TICK);
            let _ = write!(out, "\r{}", bar(waited, self.typical));
        } else {
            self.next_drawing = waited + Duration::from_secs(5);
            let _ = writeln!(out, "{}", bar(waited, self.typical));
        }
    }

    fn end_bar(&mut self) {
        if std::mem::take(&mut self.has_bar) {
            let _ = writeln!(io::stderr());
        }
    }
}

fn bar(waited: Duration, typical: Duration) -> String {
    let (waited, typical) = (waited.as_secs_f32(), typical.as_secs_f32());
    let done: String = "#".repeat(((waited / typical * BAR_WIDTH as f32) as usize).min(BAR_WIDTH));
    format!("refreshing [{done:BAR_WIDTH$}] {waited:4.1} s of about {typical:.0} s")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bar_stops_at_full_when_a_refresh_is_slow() {
        let at = |seconds| bar(Duration::from_secs(seconds), Duration::from_secs(12));
        assert_eq!(
            at(3),
            "refreshing [######                  ]  3.0 s of about 12 s"
        );
        assert_eq!(
            at(40),
            "refreshing [########################] 40.0 s of about 12 s"
        );
    }
}
