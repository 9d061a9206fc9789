//! What every controller has: RAM, glass, power, sleep and a time at which it is done.

use std::collections::VecDeque;
use std::ops::Range;
use std::time::Duration;

use embedded_graphics::primitives::Rectangle;

use super::job::{Job, Program};
use super::model::Model;
use super::ram::{Noise, Ram};
use super::scan;
use crate::color::TriColor;
use crate::emulator::glass::Glass;
use crate::emulator::misuse::{Misuse, MisuseLog};
use crate::emulator::report::RefreshRecord;
use crate::emulator::setup::{Nanos, RamBehavior, Setup};
use crate::emulator::waveform::{DecodedWaveform, Drift};

/// What a controller does by itself once its work ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Then {
    Stay,
    PowerOff,
    Sleep,
}

/// Injected faults that lie in the controller, not in the wiring.
#[derive(Debug, Default)]
pub struct ChipFaults {
    pub late: Nanos,
    pub refresh_time: Option<Nanos>,
    pub after_differential: Option<RamBehavior>,
}

#[derive(Debug)]
pub struct State {
    pub model: Model,
    pub setup: Setup,
    pub faults: ChipFaults,
    pub misuse: MisuseLog,
    pub now: Nanos,
    pub ram: Ram,
    pub glass: Glass,
    pub border: TriColor,
    /// The high voltage is on.
    pub powered: bool,
    pub asleep: bool,
    /// When BUSY shows. Commands are refused from the start of the work until its end.
    pub busy: Range<Nanos>,
    pub then: Then,
    pub busy_time: Nanos,
    pub refresh_count: u64,
    pub drift: Drift,
    pub log: VecDeque<RefreshRecord>,
    /// The latest refresh that has ended.
    pub last: Option<RefreshRecord>,
    /// A refresh under way, and the picture that it will leave.
    running: Option<(RefreshRecord, Glass)>,
    noise: Noise,
}

impl State {
    const LONGEST_LOG: usize = 1024;

    pub fn new(model: Model, seed: u64) -> Self {
        let mut noise = Noise(seed);
        Self {
            model,
            setup: Setup::default(),
            faults: ChipFaults::default(),
            misuse: MisuseLog::default(),
            now: 0,
            ram: Ram::new(model.ram_size(), &mut noise),
            glass: Glass::white(model.spec.size()),
            border: TriColor::White,
            powered: false,
            asleep: false,
            busy: 0..0,
            then: Then::Stay,
            busy_time: 0,
            refresh_count: 0,
            drift: Drift::ZERO,
            log: VecDeque::new(),
            last: None,
            running: None,
            noise,
        }
    }

    pub fn is_busy(&self) -> bool {
        self.now < self.busy.end
    }

    pub fn running(&self) -> Option<&RefreshRecord> {
        self.running.as_ref().map(|(record, _)| record)
    }

    pub fn work_for(&mut self, time: Nanos) {
        self.busy = self.now..self.now.saturating_add(time);
    }

    pub fn run_until(&mut self, time: Nanos) {
        let worked_from = self.now.max(self.busy.start);
        self.busy_time += time.min(self.busy.end).saturating_sub(worked_from);
        self.now = self.now.max(time);
        if self.is_busy() {
            return;
        }
        if let Some((record, glass)) = self.running.take() {
            self.glass = glass;
            self.border = record.border.unwrap_or(self.border);
            self.last = Some(record);
        }
        match std::mem::replace(&mut self.then, Then::Stay) {
            Then::Stay => {}
            Then::PowerOff => self.powered = false,
            Then::Sleep => self.sleep_losing_ram(),
        }
    }

    pub fn sleep(&mut self) {
        self.asleep = true;
        self.powered = false;
    }

    pub fn sleep_losing_ram(&mut self) {
        self.sleep();
        self.lose_ram();
    }

    pub fn lose_ram(&mut self) {
        self.ram.lose(&mut self.noise);
    }

    pub fn after_differential(&self) -> RamBehavior {
        let own = self.model.quirks.after_differential;
        self.faults.after_differential.unwrap_or(own)
    }

    pub fn start_refresh(&mut self, job: Job) {
        let mut glass = self.glass.clone();
        let has_red = self.model.has_red();
        let drive = job.drive();
        if let Some(drive) = &drive
            && (job.scan).paint(&self.ram, job.bits, drive, has_red, &mut glass)
        {
            self.misuse.report(Misuse::UnwrittenRamShown);
        }
        let typical = job.duration(&self.model);
        let time = self.faults.refresh_time.unwrap_or(typical);
        let start = self.now.saturating_add(self.faults.late);
        self.busy = start..start.saturating_add(time);

        let regions = self.ram.take_regions();
        let written = regions.iter().filter_map(|at| job.scan.on_glass(at));
        let (decoded, drift) = match job.program {
            Program::Table(table, effect) => (Some(DecodedWaveform(*table)), Some(effect.drift)),
            Program::Ideal | Program::Missing => (None, None),
        };
        self.drift.add(drift.unwrap_or_default());
        let record = RefreshRecord {
            start: Duration::from_nanos(start),
            duration: Duration::from_nanos(time),
            interrupted: false,
            kind: job.kind,
            area: (job.scan.on_glass(&job.scan.driven)).unwrap_or(Rectangle::zero()),
            written: written.collect(),
            border: drive.and(job.border).map(|color| match color {
                TriColor::Red if !has_red => TriColor::Black,
                color => color,
            }),
            vcom: job.vcom,
            temperature: job.temperature,
            waveform: job.waveform,
            decoded,
            drift,
        };
        if self.log.len() == Self::LONGEST_LOG {
            self.log.pop_front();
        }
        self.log.push_back(record.clone());
        self.refresh_count += 1;
        self.running = Some((record, glass));
    }

    /// Drops whatever is under way, as any reset does. Returns whether that was a refresh.
    pub fn stop(&mut self) -> bool {
        self.powered = false;
        self.asleep = false;
        self.then = Then::Stay;
        self.work_for(0);
        let Some((mut record, _)) = self.running.take() else {
            return false;
        };
        scan::spoil(&mut self.glass, &record.area, &mut self.noise);
        record.interrupted = true;
        record.duration = Duration::from_nanos(self.now).saturating_sub(record.start);
        if let Some(logged) = self.log.back_mut() {
            logged.clone_from(&record);
        }
        self.last = Some(record);
        true
    }
}

/// The command set of one controller family.
pub trait Family: std::fmt::Debug + Send {
    /// Sets the registers as a hardware reset does.
    fn reset(&mut self, state: &mut State);
    fn lose_supply(&mut self, state: &mut State) {
        self.reset(state);
    }
    /// Whether a driver may poll with this command while the controller is busy.
    fn is_status(&self, command: u8) -> bool;
    fn accepts_while_busy(&self, command: u8) -> bool {
        self.is_status(command)
    }
    fn command(&mut self, state: &mut State, command: u8);
    /// Takes the command's parameters from number `index` on. There is at least one.
    fn data(&mut self, state: &mut State, command: u8, index: usize, bytes: &[u8]);
    /// Byte `index` of the answer, or `None` if the command has none.
    fn read(&mut self, state: &mut State, command: u8, index: usize) -> Option<u8>;
}
