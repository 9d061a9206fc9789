//! The board between host and controller: the clock and the pins.

mod faults;

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::vec::Vec;

use embedded_hal::digital::PinState;

use self::faults::Faults;
use super::bit_level::Shifter;
use super::chip::Module;
use super::misuse::Misuse;
use super::recorder::Recorder;
use super::report::Stats;
use super::select::ChipSelect;
use super::setup::{MILLISECOND, Nanos, SECOND, nanos};
use super::trace::Event;
use super::waveform::Drift;
use crate::panel::Spec;

/// A line that the host drives.
#[derive(Clone, Copy, Debug)]
pub enum Line {
    Clock,
    DataCommand,
    Reset,
    Select(ChipSelect),
    /// The supply switch, and the level at which it conducts.
    Supply {
        on: PinState,
    },
}

/// What a future waits for.
#[derive(Clone, Copy, Debug)]
pub enum Goal {
    Time(Nanos),
    /// BUSY at `level`, at or after `since`. For an edge, the other level has to come first.
    Busy {
        since: Nanos,
        level: PinState,
        edge: bool,
    },
}

/// The reset line is low.
#[derive(Clone, Copy, Debug)]
struct Pulse {
    since: Nanos,
    has_reset: bool,
    has_cut_supply: bool,
}

#[derive(Debug)]
pub struct Board {
    pub module: Module,
    pub recorder: Recorder,
    /// The futures that wait, each with its ticket.
    pub goals: Vec<(u64, Goal)>,
    pub next_ticket: u64,
    pub data_selected: bool,
    pub(super) shifter: Shifter,
    /// The counts that the controller does not keep.
    pub stats: Stats,
    stats_since: Nanos,
    supplied: bool,
    pulse: Option<Pulse>,
    /// When the last byte of a command arrived, since the supply came on.
    last_command: Option<Nanos>,
    faults: Faults,
    /// Polls since the driver last let time pass.
    spins: u32,
}

/// A board that the emulator and its pins all refer to.
#[derive(Clone)]
pub struct Shared(Arc<Mutex<Board>>);

impl Shared {
    pub fn new(spec: &'static Spec, seed: u64) -> Self {
        Self(Arc::new(Mutex::new(Board {
            module: Module::new(spec, seed),
            recorder: Recorder::default(),
            goals: Vec::new(),
            next_ticket: 0,
            data_selected: false,
            shifter: Shifter::default(),
            stats: Stats::default(),
            stats_since: 0,
            supplied: true,
            pulse: None,
            last_command: None,
            faults: Faults::default(),
            spins: 0,
        })))
    }

    pub fn lock(&self) -> MutexGuard<'_, Board> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Shared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

impl Board {
    /// A driver that polls more often than this with no delay is spinning.
    const FREE_POLLS: u32 = 8;

    pub fn now(&self) -> Nanos {
        self.module.common.now
    }

    pub fn run_until(&mut self, time: Nanos) {
        if let Some(mut pulse) = self.pulse {
            let setup = &self.module.common.setup;
            let resets_at = pulse.since.saturating_add(nanos(setup.shortest_reset));
            let limit = setup.reset_cuts_supply_after.map_or(Nanos::MAX, nanos);
            if !pulse.has_reset && time >= resets_at {
                pulse.has_reset = true;
                self.module.run_until(resets_at);
                self.module.reset();
                self.recorder.event(Event::Reset);
            }
            if !pulse.has_cut_supply && time > pulse.since.saturating_add(limit) {
                pulse.has_cut_supply = true;
                if self.supplied {
                    self.module.lose_supply();
                    self.module.common.misuse.report(Misuse::ResetCutSupply);
                }
            }
            self.pulse = Some(pulse);
        }
        self.module.run_until(time);
    }

    /// The driver lets time pass.
    pub fn delay(&mut self, time: Nanos) {
        if time > 0 {
            self.spins = 0;
        }
        // A trace has the whole pulse as one event.
        if self.pulse.is_none() {
            self.recorder.delay(time);
        }
        self.run_until(self.now().saturating_add(time));
    }

    /// The driver asks its delay for `time`, and may get more.
    pub fn host_delay(&mut self, time: Nanos) {
        self.delay(self.module.common.setup.delay_for(time));
    }

    pub fn run_until_idle(&mut self) {
        self.run_until(self.module.busy().end.max(self.now()));
    }

    /// Moves time on for a driver that polls in a tight loop, which would otherwise never end.
    pub fn spin(&mut self) {
        self.spins = self.spins.saturating_add(1);
        if self.spins > Self::FREE_POLLS {
            let (now, busy) = (self.now(), self.module.busy());
            let change = [busy.start, busy.end].into_iter().find(|&at| at > now);
            let step = now.saturating_add(MILLISECOND);
            self.run_until(change.map_or(step, |change| change.min(step)));
        }
    }

    pub fn set(&mut self, line: Line, level: PinState) {
        let high = level == PinState::High;
        match line {
            Line::Clock => self.set_clock(level),
            Line::DataCommand => self.data_selected = high,
            Line::Select(select) => self.module.steer(|selects| selects.set(select, !high)),
            Line::Reset if high => {
                if let Some(pulse) = self.pulse.take().filter(|pulse| !pulse.has_reset) {
                    let width = Duration::from_nanos(self.now() - pulse.since);
                    (self.module.common.misuse).report(Misuse::ResetTooShort { width });
                }
            }
            Line::Reset => {
                self.pulse.get_or_insert(Pulse {
                    since: self.module.common.now,
                    has_reset: false,
                    has_cut_supply: false,
                });
                self.run_until(self.now());
            }
            Line::Supply { on } if level == on => self.supplied = true,
            Line::Supply { .. } if self.supplied => self.cut_supply(),
            Line::Supply { .. } => {}
        }
    }

    fn cut_supply(&mut self) {
        self.supplied = false;
        if self.module.lose_supply() {
            self.module.common.misuse.report(Misuse::RefreshInterrupted);
        }
        let settle = nanos(self.module.common.setup.supply_settle);
        if (self.last_command.take()).is_some_and(|at| self.now() - at < settle) {
            self.module.common.misuse.report(Misuse::SupplyCutEarly);
        }
        // The nearest thing that a trace can say.
        self.recorder.event(Event::Reset);
    }

    pub fn is_supplied(&self) -> bool {
        self.supplied && !self.pulse.is_some_and(|pulse| pulse.has_cut_supply)
    }

    pub fn working_level(&self) -> PinState {
        self.module.busy_is_high().into()
    }

    /// The level that BUSY keeps until the host does something.
    fn held_level(&self) -> Option<PinState> {
        let asleep_and_busy = self.module.is_asleep() && self.module.busy_is_high();
        self.faults.busy_stuck.or(if !self.supplied {
            Some(PinState::Low)
        } else if self.pulse.is_some() || asleep_and_busy {
            Some(self.working_level())
        } else {
            None
        })
    }

    /// The first time from `since` on at which BUSY has this level.
    fn next_at_level(&self, since: Nanos, level: PinState) -> Option<Nanos> {
        // A task that is held up sees nothing.
        let since = since.max(self.faults.resumed_at);
        let busy = self.module.busy();
        match self.held_level() {
            Some(held) => (held == level).then_some(since),
            None if level == self.working_level() => {
                Some(since.max(busy.start)).filter(|at| busy.contains(at))
            }
            None if busy.contains(&since) => Some(busy.end),
            None => Some(since),
        }
    }

    /// When a goal is reached, if the host does nothing more.
    pub fn due(&self, goal: Goal) -> Option<Nanos> {
        match goal {
            Goal::Time(time) => Some(time),
            Goal::Busy { since, level, edge } if edge => {
                self.next_at_level(self.next_at_level(since, !level)?, level)
            }
            Goal::Busy { since, level, .. } => self.next_at_level(since, level),
        }
    }

    pub fn busy_level(&self) -> PinState {
        let working = self.module.busy().contains(&self.now());
        (self.held_level()).unwrap_or((working == self.module.busy_is_high()).into())
    }

    /// The driver has learnt the level of BUSY.
    pub fn busy_seen(&mut self, level: PinState) {
        if self.supplied {
            self.recorder.busy_seen(level == self.working_level());
        }
    }

    /// Lets the time pass that these bytes take on the wire.
    pub fn clock_bytes(&mut self, bytes: usize) {
        let hz = self.module.common.setup.spi_hz.max(1);
        let time = (bytes as u64).saturating_mul(8 * SECOND) / u64::from(hz);
        self.stats.bytes += bytes as u64;
        self.stats.bus_time = (self.stats.bus_time).saturating_add(Duration::from_nanos(time));
        self.run_until(self.now().saturating_add(time));
        if !self.module.is_busy() {
            self.spins = 0;
        }
    }

    pub fn command(&mut self, command: u8) {
        // It stays out of the trace, whose replay would carry it out.
        if !self.supplied {
            return self.module.refuse(Misuse::CommandWithoutSupply { command });
        }
        self.recorder.selected(self.module.selects.selected());
        self.recorder.event(Event::Command(command));
        self.last_command = Some(self.now());
        if self.pulse.is_some() {
            self.module.refuse(Misuse::CommandInReset { command });
        } else {
            self.module.command(command);
        }
    }

    pub fn data(&mut self, bytes: &[u8]) {
        if self.supplied && !bytes.is_empty() {
            self.recorder.selected(self.module.selects.selected());
            self.recorder.data(bytes);
            self.last_command = Some(self.now());
        }
        self.module.data(bytes);
    }

    /// The next byte of the current command's answer, if it has one.
    pub fn read(&mut self) -> Option<u8> {
        let byte = self.module.read()?;
        if self.module.is_busy() {
            self.spin();
        } else if self.module.is_polled() {
            self.recorder.event(Event::Wait);
        }
        Some(byte)
    }

    pub fn stats(&self) -> Stats {
        let (module, screen) = (&self.module, &self.module.common.screen);
        let charge = |ua: u32| u128::from(ua) * u128::from(module.busy_time) / u128::from(SECOND);
        Stats {
            refreshes: screen.refresh_count,
            elapsed: Duration::from_nanos(self.now() - self.stats_since),
            busy_time: Duration::from_nanos(module.busy_time),
            power_time: Duration::from_nanos(module.power_time()),
            charge_uc: (module.model.spec.refresh_current_ua())
                .map(|ua| u64::try_from(charge(ua)).unwrap_or(u64::MAX)),
            drift: screen.drift,
            ..self.stats
        }
    }

    pub fn restart_stats(&mut self) {
        (self.stats, self.stats_since) = (Stats::default(), self.now());
        self.module.restart_times();
        let screen = &mut self.module.common.screen;
        (screen.refresh_count, screen.drift) = (0, Drift::ZERO);
    }
}
