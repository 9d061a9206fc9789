//! One run of `show`: what to do, in which order, so that any end of it is safe.

use std::cell::RefCell;
use std::fmt;
use std::path::Path;
use std::thread;
use std::time::Duration;

use embedded_graphics::prelude::*;
use inkplane::emulator::Emulator;
use inkplane::panel::{Refresh, Spec};
use inkplane::picture::Packed;
use inkplane::{Config, Display, Report, Surface, preview};

use super::clock::{Clocks, Times};
use super::linux::{self, HeldSignals};
use super::progress::{self, Progress, Reporting};
use super::settings::Settings;
use super::state::{Glass, State, StateFile};
use super::wiring::Wiring;
use crate::failure::{Failure, Result};
use crate::output::note;
use crate::prepare::Inked;

type Panel<'a, 'b> = Display<&'static Spec, linux::Wires<Reporting<'a, 'b, linux::Delay>>, Vec<u8>>;

pub struct Run {
    pub panel: &'static Spec,
    pub wiring: Wiring,
    pub config: Config,
    pub inked: Inked,
}

impl Run {
    pub fn without_state(&self) -> Result<()> {
        self.drive(|display, progress| {
            display.draw_packed(&self.inked.picture()?, Point::zero());
            self.flush(display, progress)
        })
    }

    pub fn with_state(&self, path: &Path) -> Result<()> {
        let (file, name) = (StateFile::lock(path)?, self.panel.name());
        let mut state = file.read()?;
        match &state {
            Some(state) if state.glass.is_none() => file.distrust("the last run did not finish"),
            // The hardware may be the same, so its last refresh counts. The driver will refuse the snapshot.
            Some(state) if state.panel != self.identity() => {
                file.distrust(&format!("it is for another panel ({})", state.panel));
            }
            _ => {}
        }
        if state.as_ref().is_some_and(|state| self.is_shown(state)) {
            note(format_args!("{name}: unchanged, 0 bytes"));
            return Ok(());
        }
        let rested = state.as_ref().map(|state| self.let_rest(state));
        let old = state.as_mut().and_then(|state| state.glass.take());

        self.drive(|display, progress| {
            let now = Clocks::read();
            let times = (state.zip(rested)).map(|(state, rested)| state.times.at(now, rested));
            let mut state = State {
                times: times.unwrap_or(Times::first(now)),
                panel: self.identity(),
                glass: None,
            };
            // From here on the image is unknown, if this run is killed.
            file.write(&state)?;
            if let Some(old) = old.filter(|_| !self.is_stale(&state.times)) {
                restore(display, old).map_err(|error| self.on_wiring(error))?;
            }
            display.draw_packed(&self.inked.picture()?, Point::zero());
            display.set_time(state.times.own);
            let report = self.flush(display, progress)?;

            if report.refresh() == Some(Refresh::Full)
                && report.area() == Some(display.bounding_box())
            {
                state.times.last_full = state.times.own;
            }
            let mut snapshot = vec![0; self.panel.snapshot_len()];
            display.save(&mut snapshot).map_err(Failure::new)?;
            let packed = self.inked.packed.clone();
            state.glass = Some(Glass { snapshot, packed });
            file.write(&state).map(|()| report)
        })
    }

    /// A panel's grey version has the same name, so the inks are added. State files hold this text.
    fn identity(&self) -> String {
        format!("{}, {}", self.panel.name(), self.panel.inks())
    }

    fn is_shown(&self, state: &State) -> bool {
        // Only the driver can read from its snapshot whether the border is the same.
        let is_clean = |glass: &Glass| {
            let bus = preview::bus(&Emulator::new(self.panel));
            let mut display = display_on(self.panel, bus).ok()?;
            display.set_config(self.config).ok()?;
            display.resume(&mut glass.snapshot.clone()).ok()?;
            display.draw_packed(&self.inked.picture().ok()?, Point::zero());
            Some(display.dirty_regions().next().is_none())
        };
        let is_same =
            |glass: &Glass| glass.packed == self.inked.packed && is_clean(glass) == Some(true);
        state.panel == self.identity()
            && !self.is_stale(&state.times.at(Clocks::read(), Duration::ZERO))
            && state.glass.as_ref().is_some_and(is_same)
    }

    fn is_stale(&self, times: &Times) -> bool {
        (self.panel.care().max_age_s).is_some_and(|most| times.age().as_secs() >= most.into())
    }

    /// Waits for the remainder of the minimum refresh interval, and gives the whole interval.
    fn let_rest(&self, state: &State) -> Duration {
        let mut rest = Duration::from_secs(self.panel.care().min_interval_s.into());
        if state.glass.is_none() {
            // A killed run's refresh may still be going, and a reset would cut it short.
            rest = rest.max(3 * progress::typical(self.panel));
        }
        let left = rest.saturating_sub(state.times.surely_passed(Clocks::read()));
        if !left.is_zero() {
            let (name, seconds) = (self.panel.name(), left.as_secs_f32().ceil());
            note(format_args!(
                "{name}: waiting {seconds} s, for the panel's minimum refresh interval"
            ));
            thread::sleep(left);
        }
        rest
    }

    /// A blocking flush, since a polled one cannot tell that a refresh has ended early.
    fn flush(
        &self,
        display: &mut Panel<'_, '_>,
        progress: &RefCell<Progress<'_>>,
    ) -> Result<Report> {
        progress.borrow_mut().start();
        let flushed = display.flush();
        progress.borrow_mut().finish();
        flushed.map_err(|error| self.on_wiring(error))
    }

    /// A panel that does not answer is more often on other lines than broken.
    fn on_wiring(&self, error: impl fmt::Display) -> Failure {
        Failure::new(format!("{error}; the wiring in use is {}", self.wiring))
    }

    /// Has `work` flush, then shuts the panel down. Only then can a signal end the program.
    fn drive(
        &self,
        work: impl FnOnce(&mut Panel<'_, '_>, &RefCell<Progress<'_>>) -> Result<Report>,
    ) -> Result<()> {
        let mut signals = HeldSignals::hold()?;
        let mut is_interrupted = || signals.any_came();
        let progress = RefCell::new(Progress::new(self.panel, &mut is_interrupted));
        let delay = Reporting {
            delay: linux::Delay,
            progress: &progress,
        };
        let mut display = display_on(self.panel, linux::open(&self.wiring, delay)?)?;
        display.set_config(self.config).map_err(Failure::new)?;
        let flushed = work(&mut display, &progress);
        let shut_down = display.shut_down().map_err(|error| self.on_wiring(error));
        drop(display);
        match flushed.and_then(|report| shut_down.map(|()| report)) {
            Ok(report) => {
                note(format_args!("{}: {report}", self.panel.name()));
                if let (Some(asked), Some(reason)) = (self.config.refresh, report.reason())
                    && report.refresh() != Some(asked)
                {
                    note(format_args!(
                        "note: --refresh was overruled, because {reason}"
                    ));
                }
            }
            Err(failure) => {
                // The signal will end the program before `main` can print it.
                if signals.any_came() {
                    note(format_args!("error: {failure}"));
                }
                return Err(failure);
            }
        }
        Ok(())
    }
}

/// The panel's settings with the user's choices. They are checked before any pin is touched.
pub fn config(panel: &'static Spec, settings: Settings) -> Result<Config> {
    let mut display = display_on(panel, ())?;
    let mut config = *display.config();
    (config.border, config.refresh) = (settings.border, settings.refresh);
    let refusal = |error| Failure::new(format!("{}: {error}", panel.name()));
    display.set_config(config).map_err(refusal).map(|()| config)
}

fn display_on<B>(panel: &'static Spec, bus: B) -> Result<Display<&'static Spec, B, Vec<u8>>> {
    Display::with_buffer(panel, bus, vec![0; panel.buffer_len()]).map_err(Failure::new)
}

/// Tells the driver what the panel shows, so that the change need not flash. A snapshot that it
/// refuses only means a full refresh.
fn restore(display: &mut Panel<'_, '_>, mut old: Glass) -> Result<(), impl fmt::Display> {
    if let (Ok(()), Ok(picture)) = (display.resume(&mut old.snapshot), Packed::new(&old.packed)) {
        display.draw_packed(&picture, Point::zero());
        return display.restore().map(drop);
    }
    Ok(())
}
