//! Where a task stands, and where each outcome takes it.

use crate::bus::Waited;
use crate::controller::{Expect, Part, Waking};
use crate::error::Stage;
use crate::refresh::Moment;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Wake,
    Work(Part),
    /// After a failure, by command.
    PowerOff,
    /// After a failure, where commands may not get through.
    Reset,
    Done,
}

/// How a task failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    Hal,
    Timeout,
    NoResponse,
    CutShort,
    /// The panel has two chip selects, and the bus one.
    Wiring,
}

/// Whether to repeat a refresh that BUSY did not show.
///
/// The task may only have looked too late. The power-off that follows asks the controller again,
/// and if BUSY shows that, the panel gets the benefit of the doubt, once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Repeat {
    Never,
    IfItAnswers,
    Due,
}

/// Where a run stands.
#[derive(Clone, Copy, Debug)]
pub(super) struct Progress {
    pub waking: Waking,
    pub phase: Phase,
    pub step: u32,
    /// How far the step has got: parameters sent, or byte columns of the row.
    pub across: usize,
    pub down: u16,
    pub stage: Stage,
    /// A refresh may be under way.
    pub driving: bool,
    /// What the operation in hand expects of BUSY.
    pub expect: Option<Expect>,
    /// The first failure. Later ones follow from it.
    pub fault: Option<(Fault, Stage)>,
    /// BUSY has told nothing about the refresh, so the recovery begins by sitting it out.
    pub blind: bool,
    pub repeat: Repeat,
    pub bytes: u32,
    /// The time that the flush was told.
    pub began: Option<Moment>,
}

impl Progress {
    pub fn new(waking: Waking, repeat: Repeat, began: Option<Moment>) -> Self {
        Self {
            waking,
            phase: Phase::Wake,
            step: 0,
            across: 0,
            down: 0,
            stage: Stage::Reset,
            // The refresh of an abandoned flush is to be left in peace like this task's own.
            driving: waking == Waking::SettleAndReset,
            expect: None,
            fault: None,
            blind: false,
            repeat,
            bytes: 0,
            began,
        }
    }

    pub fn enter(&mut self, phase: Phase) {
        (self.phase, self.step, self.across, self.down) = (phase, 0, 0, 0);
    }

    /// Forgives the fault, and has the next wake reset the controller.
    pub fn start_over(&mut self) {
        (self.waking, self.fault, self.repeat) = (Waking::Reset, None, Repeat::Never);
    }

    /// Whether the operation in hand is the long wait of a refresh that goes as planned.
    pub fn awaits_refresh(&self) -> Option<Expect> {
        self.expect
            .filter(|expect| matches!(expect, Expect::MustLast | Expect::MustEnd))
            .filter(|_| self.driving && self.fault.is_none())
    }

    /// Has the operation in hand come again. It must be a wait.
    pub fn repeat_wait(&mut self) {
        self.step -= 1;
    }

    /// Takes the outcome of the operation in hand: `None` if the HAL failed.
    pub fn record(&mut self, outcome: Option<Waited>) {
        match (outcome, self.expect) {
            (None, _) => self.fail(Fault::Hal),
            (Some(Waited::TimedOut), Some(Expect::MustStart)) => self.fail(Fault::NoResponse),
            (Some(Waited::TimedOut), Some(Expect::MustEnd)) => self.fail(Fault::Timeout),
            (Some(Waited::Reached), Some(Expect::MustLast)) => self.fail(Fault::CutShort),
            (Some(_), Some(Expect::MustEnd | Expect::MayEnd)) => self.driving = false,
            (Some(Waited::Reached), Some(Expect::MayStart))
                if self.phase == Phase::PowerOff && self.repeat == Repeat::IfItAnswers =>
            {
                self.repeat = Repeat::Due;
            }
            (Some(_), _) => {}
        }
    }

    #[inline(never)]
    fn fail(&mut self, fault: Fault) {
        self.fault.get_or_insert((fault, self.stage));
        if matches!(fault, Fault::Hal | Fault::Timeout) {
            self.repeat = Repeat::Never;
        }
        let phase = match self.phase {
            // Going on at least leaves RST high.
            Phase::Reset | Phase::Done => return,
            // While waking or falling asleep the controller may not be listening.
            Phase::Work(_) if fault != Fault::Timeout && self.stage != Stage::Sleep => {
                Phase::PowerOff
            }
            _ => Phase::Reset,
        };
        self.blind = self.driving
            && match phase {
                Phase::PowerOff => fault == Fault::NoResponse,
                _ => fault != Fault::Timeout,
            };
        self.enter(phase);
    }
}
