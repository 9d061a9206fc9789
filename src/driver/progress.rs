//! Where a run stands, and where each outcome takes it.

use crate::bus::Waited;
use crate::controller::{Expect, Flush, Part, SleepDepth, WakeUp};
use crate::error::Stage;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ControllerState {
    /// Idle or asleep, and its registers may hold anything.
    Unknown,
    /// It may be in the middle of a refresh.
    MaybeRefreshing,
    /// It was refreshing when the program rebooted, and nothing has been sent since.
    LeftRefreshing,
    /// A task is running. If another task finds this, the first was cancelled.
    Working,
    /// Awake and idle.
    Ready,
    /// As a raw command left it.
    Raw,
    Asleep(SleepDepth),
    /// The power pin has cut its supply.
    Off,
}

impl ControllerState {
    pub fn may_be_busy(self) -> bool {
        matches!(
            self,
            Self::MaybeRefreshing | Self::LeftRefreshing | Self::Working | Self::Raw
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Wake,
    Task(Part),
    /// After a failure: power off by command.
    PowerOff,
    /// After a failure, when commands may not get through: reset, which also powers off.
    Reset,
    Done,
}

/// How a task failed. Each becomes an `Error`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    Hal,
    Timeout,
    NoResponse,
    CutShort,
    /// The panel has two chip selects, and the bus has one.
    Wiring,
}

/// Whether to run a flush again after `NoResponse` or `CutShort`.
///
/// The program may only have looked too late. If BUSY does show the power-off that follows, the
/// controller is alive, and the flush gets one more try.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Retry {
    Never,
    IfItAnswers,
    Due,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Progress {
    pub wake_up: WakeUp,
    /// The state that success leaves the controller in.
    pub goal: ControllerState,
    pub phase: Phase,
    /// The number of the next step in the phase.
    pub step: u32,
    /// How much of that step is sent: parameters, or byte columns of the current row.
    pub across: usize,
    /// How many rows of that step are sent.
    pub down: u16,
    pub stage: Stage,
    pub may_be_refreshing: bool,
    /// What the current operation expects of BUSY, if it is a wait.
    pub expect: Option<Expect>,
    /// The first failure. Later ones follow from it.
    pub fault: Option<(Fault, Stage)>,
    /// A refresh may be running that BUSY does not show, so recovery starts with a fixed delay.
    pub must_wait_blind: bool,
    pub retry: Retry,
    pub bytes: u32,
}

/// A polled flush between two polls.
#[derive(Clone, Copy, Debug)]
pub(super) struct Paused {
    pub flush: Flush,
    pub progress: Progress,
    pub first_poll_ms: Option<u32>,
}

impl Progress {
    pub fn new(wake_up: WakeUp, retry: Retry, goal: ControllerState) -> Self {
        Self {
            wake_up,
            goal,
            phase: Phase::Wake,
            step: 0,
            across: 0,
            down: 0,
            stage: Stage::Reset,
            // The refresh of a cancelled flush must not be interrupted either.
            may_be_refreshing: wake_up == WakeUp::WaitAndReset,
            expect: None,
            fault: None,
            must_wait_blind: false,
            retry,
            bytes: 0,
        }
    }

    pub fn enter(&mut self, phase: Phase) {
        (self.phase, self.step, self.across, self.down) = (phase, 0, 0, 0);
    }

    /// Forgets the fault, and starts again with a reset.
    pub fn start_over(&mut self) {
        (self.wake_up, self.fault, self.retry) = (WakeUp::Reset, None, Retry::Never);
        self.enter(Phase::Wake);
    }

    /// What the current operation expects, if it is one of the long waits of a refresh in `phase`.
    pub fn awaits_refresh(&self, phase: Phase) -> Option<Expect> {
        self.expect
            .filter(|expect| matches!(expect, Expect::MustLast | Expect::MustEnd))
            .filter(|_| self.may_be_refreshing && self.fault.is_none() && self.phase == phase)
    }

    /// Makes the current operation come again. It must be a wait.
    pub fn repeat_wait(&mut self) {
        self.step -= 1;
    }

    /// Takes the outcome of the current operation, which is `None` if the HAL failed.
    pub fn record(&mut self, outcome: Option<Waited>) {
        match (outcome, self.expect) {
            (None, _) => self.fail(Fault::Hal),
            (Some(Waited::TimedOut), Some(Expect::MustStart)) => self.fail(Fault::NoResponse),
            (Some(Waited::TimedOut), Some(Expect::MustEnd)) => self.fail(Fault::Timeout),
            (Some(Waited::Reached), Some(Expect::MustLast)) => self.fail(Fault::CutShort),
            (Some(_), Some(Expect::MustEnd | Expect::MayEnd)) => self.may_be_refreshing = false,
            (Some(Waited::Reached), Some(Expect::MayStart))
                if self.phase == Phase::PowerOff && self.retry == Retry::IfItAnswers =>
            {
                self.retry = Retry::Due;
            }
            (Some(_), _) => {}
        }
    }

    /// Leaves the current phase for the one that gets the high voltages off.
    fn fail(&mut self, fault: Fault) {
        self.fault.get_or_insert((fault, self.stage));
        if matches!(fault, Fault::Hal | Fault::Timeout) {
            self.retry = Retry::Never;
        }
        let recovery = match self.phase {
            // Nothing else is left to try, and going on at least leaves RST high.
            Phase::Reset | Phase::Done => return,
            Phase::Task(_) if fault != Fault::Timeout && self.stage != Stage::Sleep => {
                Phase::PowerOff
            }
            // The controller may be asleep or stuck, or commands have failed twice.
            Phase::Wake | Phase::Task(_) | Phase::PowerOff => Phase::Reset,
        };
        // A power-off waits for BUSY by itself, and a timeout has waited long enough.
        let is_waited_for = match recovery {
            Phase::PowerOff => fault != Fault::NoResponse,
            _ => fault == Fault::Timeout,
        };
        self.must_wait_blind = self.may_be_refreshing && !is_waited_for;
        self.enter(recovery);
    }
}
