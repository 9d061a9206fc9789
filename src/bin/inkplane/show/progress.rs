//! A flush on any bus, with progress while the glass refreshes.

use std::io::{self, IsTerminal, Write};
use std::task::Poll;
use std::thread;
use std::time::{Duration, Instant};

use embedded_graphics::image::ImageDrawable;
use inkplane::bus::BlockingBus;
use inkplane::panel::{Refresh, Spec};
use inkplane::picture::Packed;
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

/// Shows `picture` and shuts the panel down, after a failure too.
pub fn show(
    panel: &'static Spec,
    bus: impl BlockingBus,
    picture: &Packed<'_>,
    observer: &mut impl Observer,
) -> Result<Report> {
    let buffer: Vec<u8> = vec![0; panel.buffer_len()];
    let mut display = Display::with_buffer(panel, bus, buffer).map_err(Failure::new)?;
    let Ok(()) = picture.draw(&mut display);
    let typical = Duration::from_millis(panel.refresh_ms(Refresh::Full).unwrap_or(0).into());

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
    let shut_down = display.shut_down();
    flushed
        .and_then(|report| shut_down.map(|()| report))
        .map_err(Failure::new)
}

/// A bar on a terminal, and a line every five seconds in a log.
pub struct Terminal {
    start: Instant,
    next_line: Duration,
    has_bar: bool,
}

impl Terminal {
    pub fn new() -> Self {
        Self {
            start: Instant::now(),
            next_line: Duration::ZERO,
            has_bar: false,
        }
    }
}

// Progress that cannot be printed is no reason to leave the panel powered.
impl Observer for Terminal {
    fn tick(&mut self) -> Duration {
        thread::sleep(TICK);
        self.start.elapsed()
    }

    fn progress(&mut self, waited: Duration, typical: Duration) {
        let mut out = io::stderr();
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

    /// One black pixel.
    const DOT: &[u8] = b"INKP\x01\x01\x01\x00\x01\x00\x80";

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
        let outcome = show(
            emulator.spec(),
            bus,
            &Packed::new(DOT).unwrap(),
            &mut observer,
        );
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
