//! A flush on any bus, with progress while the glass refreshes.

use std::io::{self, IsTerminal, Write};
use std::task::Poll;
use std::thread;
use std::time::{Duration, Instant};

use inkplane::bus::BlockingBus;
use inkplane::panel::{Refresh, Spec};
use inkplane::{Display, Report};

use crate::failure::{Failure, Result};

const TICK: Duration = Duration::from_millis(100);
const BAR_WIDTH: usize = 24;

/// The clock and the user.
pub trait Observer {
    /// Lets a moment pass, and returns the time on a steady clock.
    fn tick(&mut self) -> Duration;
    fn progress(&mut self, waited: Duration, typical: Duration);
    fn finish(&mut self) {}
}

/// How long a full refresh takes.
pub fn typical(panel: &Spec) -> Duration {
    Duration::from_millis(panel.refresh_ms(Refresh::Full).unwrap_or(0).into())
}

pub fn flush(
    display: &mut Display<&'static Spec, impl BlockingBus, Vec<u8>>,
    observer: &mut impl Observer,
) -> Result<Report> {
    let typical = typical(display.spec());
    let flushed = display.start_flush().and_then(|()| {
        let start: Duration = observer.tick();
        loop {
            let now: Duration = observer.tick();
            match display.poll_flush(now) {
                Poll::Ready(outcome) => break outcome,
                Poll::Pending => observer.progress(now - start, typical),
            }
        }
    });
    observer.finish();
    flushed.map_err(Failure::new)
}

/// A bar on a terminal, and a line every five seconds in a log.
pub struct Terminal<'a> {
    start: Instant,
    next_line: Duration,
    has_bar: bool,
    /// Says whether a signal is being held back, until the user has been told.
    is_interrupted: Option<&'a mut dyn FnMut() -> bool>,
}

impl<'a> Terminal<'a> {
    pub fn new(is_interrupted: &'a mut dyn FnMut() -> bool) -> Self {
        Self {
            start: Instant::now(),
            next_line: Duration::ZERO,
            has_bar: false,
            is_interrupted: Some(is_interrupted),
        }
    }
}

// Progress that cannot be printed is no reason to leave the panel powered.
impl Observer for Terminal<'_> {
    fn tick(&mut self) -> Duration {
        thread::sleep(TICK);
        self.start.elapsed()
    }

    fn progress(&mut self, waited: Duration, typical: Duration) {
        let mut out = io::stderr();
        if self.is_interrupted.take_if(|ask| ask()).is_some() {
            self.finish();
            let _ = writeln!(
                out,
                "interrupted: stopping once the refresh has ended and the high voltage is off"
            );
        }
        if out.is_terminal() {
            self.has_bar = true;
            let _ = write!(out, "\r{}", bar(waited, typical));
        } else if waited >= self.next_line {
            self.next_line += Duration::from_secs(5);
            let _ = writeln!(out, "{}", bar(waited, typical));
        }
    }

    fn finish(&mut self) {
        if self.has_bar {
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
    use embedded_graphics::prelude::*;
    use inkplane::emulator::{Emulator, Fault};
    use inkplane::{TriColor, panel, preview};

    use super::*;

    struct Virtual(Emulator, Vec<Duration>);

    impl Observer for Virtual {
        fn tick(&mut self) -> Duration {
            self.0.advance(TICK);
            self.0.now()
        }

        fn progress(&mut self, waited: Duration, _: Duration) {
            self.1.push(waited);
        }
    }

    fn show_dot(emulator: &Emulator) -> (Result<Report>, Vec<Duration>) {
        let mut observer = Virtual(emulator.clone(), Vec::new());
        let bus = preview::bus(emulator).with_power_pin(emulator.power());
        let buffer = vec![0; emulator.spec().buffer_len()];
        let mut display = Display::with_buffer(emulator.spec(), bus, buffer).unwrap();
        let Ok(()) = Pixel(Point::zero(), TriColor::Black).draw(&mut display);
        let outcome = flush(&mut display, &mut observer);
        display.shut_down().unwrap();
        (outcome, observer.1)
    }

    #[test]
    fn every_panel_shows_the_picture_with_progress_and_ends_unpowered() {
        for &spec in panel::ALL {
            let emulator = Emulator::new(spec);
            let (outcome, progress) = show_dot(&emulator);
            assert_eq!(outcome.unwrap().refresh(), Some(Refresh::Full));
            assert_eq!(emulator.glass().pixel(Point::zero()), Some(TriColor::Black));
            assert_eq!(emulator.finish(), [], "{}", spec.name());
            let refresh = emulator.last_refresh().unwrap().duration;
            assert!(
                progress[progress.len() - 1] > refresh / 2,
                "{}",
                spec.name()
            );
        }
    }

    #[test]
    fn a_failure_is_reported_and_leaves_the_panel_unpowered() {
        let emulator = Emulator::new(panel::Gdew042z15);
        emulator.inject(Fault::FailOnce { after: 100 });
        assert!(show_dot(&emulator).0.is_err());
        assert!(!emulator.is_powered());
    }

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
