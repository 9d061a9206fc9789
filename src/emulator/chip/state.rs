//! What every controller has: RAM, power, sleep and a time at which it is done.

use std::ops::Range;

use super::color::codes;
use super::job::{Job, Program, Reading};
use super::model::Model;
use super::ram::{Noise, Ram};
use super::screen::Screen;
use crate::emulator::leniency::{Slip, Slips};
use crate::emulator::misuse::{Misuse, MisuseLog};
use crate::emulator::setup::{Nanos, RamBehavior, Setup};

/// What keeps a controller busy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Work {
    PowerOn,
    PowerOff,
    LoadWaveform,
    Refresh,
    Other,
}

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

/// What all the chips on one panel have in common.
#[derive(Debug)]
pub struct Common {
    pub setup: Setup,
    pub faults: ChipFaults,
    pub misuse: MisuseLog,
    pub slips: Slips,
    pub now: Nanos,
    pub screen: Screen,
    pub noise: Noise,
}

/// What each chip has to itself, whatever its family.
#[derive(Debug)]
pub struct Core {
    pub model: Model,
    pub ram: Ram,
    /// The high voltage is on.
    pub powered: bool,
    pub asleep: bool,
    /// When BUSY shows. Commands are refused from the start of the work until its end.
    pub busy: Range<Nanos>,
    pub work: Work,
    pub then: Then,
    /// Spent on starting and stopping the high voltage.
    pub power_time: Nanos,
}

impl Core {
    pub fn new(model: Model, noise: &mut Noise) -> Self {
        Self {
            model,
            ram: Ram::new(model.ram_size(), model.ram_depth(), noise),
            powered: false,
            asleep: false,
            busy: 0..0,
            work: Work::Other,
            then: Then::Stay,
            power_time: 0,
        }
    }
}

/// All that one chip's commands act on.
#[derive(Debug)]
pub struct State<'a> {
    pub core: &'a mut Core,
    pub setup: &'a Setup,
    pub misuse: &'a mut MisuseLog,
    pub now: Nanos,
    slips: &'a mut Slips,
    faults: &'a ChipFaults,
    screen: &'a mut Screen,
    noise: &'a mut Noise,
}

impl<'a> State<'a> {
    pub fn new(common: &'a mut Common, core: &'a mut Core) -> Self {
        Self {
            core,
            setup: &common.setup,
            misuse: &mut common.misuse,
            now: common.now,
            slips: &mut common.slips,
            faults: &common.faults,
            screen: &mut common.screen,
            noise: &mut common.noise,
        }
    }

    pub fn is_busy(&self) -> bool {
        self.now < self.core.busy.end
    }

    pub fn would_forgive(&self, slip: Slip) -> bool {
        self.slips.would_forgive(slip, self.setup.leniency)
    }

    /// Call this when `slip` has happened. It says whether to tolerate it.
    pub fn forgive(&mut self, slip: Slip) -> bool {
        self.slips.forgive(slip, self.setup.leniency)
    }

    pub fn work_on(&mut self, work: Work, time: Nanos) {
        if matches!(work, Work::PowerOn | Work::PowerOff) {
            self.core.power_time += time;
        }
        self.core.work = work;
        self.core.busy = self.now..self.now.saturating_add(time);
    }

    pub fn work_for(&mut self, time: Nanos) {
        self.work_on(Work::Other, time);
    }

    /// Does what follows the work, if that has ended.
    pub fn settle(&mut self) {
        if self.is_busy() {
            return;
        }
        match std::mem::replace(&mut self.core.then, Then::Stay) {
            Then::Stay => {}
            Then::PowerOff => self.core.powered = false,
            Then::Sleep => self.sleep_losing_ram(),
        }
    }

    pub fn sleep(&mut self) {
        self.core.asleep = true;
        self.core.powered = false;
    }

    pub fn sleep_losing_ram(&mut self) {
        self.sleep();
        self.lose_ram();
    }

    pub fn lose_ram(&mut self) {
        self.core.ram.lose(self.noise);
    }

    /// `own` is what the chip does without an injected fault.
    pub fn after_differential(&self, own: RamBehavior) -> RamBehavior {
        self.faults.after_differential.unwrap_or(own)
    }

    pub fn start_refresh(&mut self, mut job: Job) {
        let typical = job.duration(&self.core.model);
        let time = self.faults.refresh_time.unwrap_or(typical);
        let start = self.now.saturating_add(self.faults.late);
        self.core.work = Work::Refresh;
        self.core.busy = start..start.saturating_add(time);

        let model = self.core.model;
        let next = self.screen.next_picture(model.part);
        let (scan, ram) = (&job.scan, &self.core.ram);
        if let (Program::Table(_, effect), Reading::Bits(bits)) = (&mut job.program, job.reading) {
            effect.read_pass(|| scan.rows_in_use(ram, bits, next));
        }
        let drive = job.drive();
        match (job.reading, &drive) {
            (_, None) => {}
            (Reading::Codes(coding), _) => codes::paint(scan, ram, coding, next, self.misuse),
            (Reading::Bits(bits), Some(drive)) => {
                if scan.paint(ram, bits, drive, &model, next) {
                    self.misuse.report(Misuse::UnwrittenRamShown);
                }
            }
        }
        let written = self.core.ram.take_regions();
        let mut record = job.into_record(&model, start, time, &written);
        record.border = drive.and(record.border);
        self.screen.begin(model.part, record, self.core.busy.end);
    }

    /// Drops whatever is under way, as any reset does.
    pub fn stop(&mut self) {
        self.core.powered = false;
        self.core.asleep = false;
        self.core.then = Then::Stay;
        self.work_for(0);
    }
}

/// The command set of one controller family.
pub trait Family: std::fmt::Debug + Send {
    /// Sets the registers as a hardware reset does.
    fn reset(&mut self, state: &State<'_>);
    fn lose_supply(&mut self, core: &Core);
    /// Whether a driver may poll with this command while the controller is busy.
    fn is_status(&self, command: u8) -> bool;
    fn is_deep_sleep(&self, command: u8) -> bool;
    fn accepts_while_busy(&self, state: &mut State<'_>, command: u8) -> bool;
    fn command(&mut self, state: &mut State<'_>, command: u8);
    /// Takes the command's parameters from number `index` on. There is at least one.
    fn data(&mut self, state: &mut State<'_>, command: u8, index: usize, bytes: &[u8]);
    /// Byte `index` of the answer, or `None` if the command has none.
    fn read(&mut self, state: &mut State<'_>, command: u8, index: usize) -> Option<u8>;
}
