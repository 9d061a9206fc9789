//! What the driver believes, and how each task changes that.
//!
//! Before a task's first byte, whatever it could spoil is marked as spoiled, and only its success
//! takes the marks back. So a failure or a dropped future needs no handling of its own.

use core::mem::replace;
use core::time::Duration;

use super::report::Report;
use super::run::{Progress, Run, Task};
use crate::bus::ResetTiming;
use crate::config::{Border, Config, Unsupported};
use crate::controller::{
    self, Depth, FLUSH_PARTS, Flush, Job, Part, Protocol, REPLY_LEN, Reading, Request, Script,
    Waking, check_raw,
};
use crate::error::Error;
use crate::frame::{Geometry, Orientation, Picture, Row, Rows};
use crate::panel::Spec;
use crate::refresh::{Conditions, History, Plan, Planner, Refusal, Trust};

/// The state of the controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// A plain tag takes less code to test than one folded into `Depth`.
#[repr(u8)]
pub(super) enum Link {
    /// Idle or asleep, with any registers.
    Unknown,
    /// Perhaps in the middle of a refresh.
    Unsettled,
    /// In a task. To any other task that is `Unsettled`.
    Working,
    /// Awake and idle, with its high voltages off.
    Ready,
    /// As a raw command left it.
    Raw,
    Asleep(Depth),
}

impl Link {
    pub fn may_be_busy(self) -> bool {
        matches!(self, Self::Unsettled | Self::Working | Self::Raw)
    }
}

/// A flush between two polls.
#[derive(Clone, Copy, Debug)]
pub(super) struct Paused {
    pub flush: Flush,
    pub progress: Progress,
    pub first_poll_ms: Option<u32>,
}

#[derive(Debug)]
// Small fields first, where one Cortex-M0 instruction reaches them.
#[repr(C)]
pub(super) struct State {
    pub history: History,
    pub link: Link,
    pub protocol: &'static Protocol,
    pub config: Config,
    pub conditions: Conditions,
    pub paused: Option<Paused>,
}

impl State {
    #[inline(always)]
    pub const fn new(spec: &Spec) -> Self {
        Self {
            config: Config::of(spec),
            protocol: Protocol::plain(spec),
            history: History::UNKNOWN,
            conditions: Conditions::NONE,
            link: Link::Unknown,
            paused: None,
        }
    }

    /// Has the next task reset the controller.
    pub fn distrust_registers(&mut self) {
        self.link = match self.link {
            Link::Ready | Link::Asleep(_) => Link::Unknown,
            Link::Working => Link::Unsettled,
            other => other,
        };
    }

    pub fn reconfigure(&mut self, new: Config, protocol: &'static Protocol) {
        self.protocol = protocol;
        let old: Config = replace(&mut self.config, new);
        // Only a reset takes these back. Controllers that keep their RAM get one in every flush.
        let registers = |config: &Config| {
            let waveform_in_use = (!config.waveforms.is_empty()).then_some(config.refresh);
            (
                config.vcom,
                config.temperature_source,
                config.waveforms,
                waveform_in_use,
            )
        };
        if registers(&old) != registers(&new) && !protocol.keeps_ram {
            self.distrust_registers();
            self.history.ram = Trust::No;
        }
    }
}

/// A display's state with its panel and board, whatever their types.
pub(super) struct Driver<'a> {
    pub spec: &'static Spec,
    pub reset_timing: ResetTiming,
    pub orientation: Orientation,
    pub state: &'a mut State,
}

impl<'a> Driver<'a> {
    fn planner(&mut self) -> Planner<'_> {
        Planner {
            spec: self.spec,
            config: &self.state.config,
            history: &mut self.state.history,
            conditions: &self.state.conditions,
        }
    }

    /// Plans a flush of `picture`. There is none if the glass is right.
    pub fn plan_flush<E>(
        &mut self,
        picture: &mut Picture<'_, impl Rows>,
    ) -> Result<Option<Flush>, Error<E>> {
        let outcome: Result<Option<Plan>, Refusal> = self.planner().plan(picture);
        if !matches!(outcome, Ok(Some(_))) {
            self.state.conditions = Conditions::NONE;
        }
        let border: Option<Border> = self.state.config.border;
        Ok(outcome?.map(|plan| Flush { plan, border }))
    }

    #[inline(always)]
    pub fn plan_whitening<E>(&mut self) -> Result<Flush, Error<E>> {
        if let Err(refusal) = self.planner().verdict().allowed {
            self.state.conditions = Conditions::NONE;
            return Err(refusal.into());
        }
        self.state.history.forget_picture();
        self.state.protocol = Protocol::adjustable(self.spec);
        Ok(Flush {
            plan: Plan::everything(Geometry::of(self.spec)),
            border: Some(Border::White),
        })
    }

    pub fn plan_reading(&self, request: Request) -> Result<(Request, Reading), Unsupported> {
        request.check(self.spec.controller)?;
        let reading = Reading {
            controller: self.spec.controller,
            source: self.state.config.temperature_source,
            bytes: [0; REPLY_LEN],
        };
        Ok((request, reading))
    }

    pub fn plan_raw<'b>(
        &self,
        opcode: u8,
        data: &'b [u8],
        reply_len: usize,
    ) -> Result<RawCommand<'b>, Unsupported> {
        check_raw(self.spec, opcode)?;
        Ok(RawCommand {
            opcode,
            data,
            reply_len,
        })
    }

    pub fn report(&self, flush: Option<&Flush>, bytes: u32) -> Report {
        Report {
            plan: flush.map(|flush| flush.plan),
            bytes,
            geometry: Geometry::of(self.spec),
            orientation: self.orientation,
        }
    }

    pub fn is_asleep(&self, depth: Depth) -> bool {
        matches!(self.state.link, Link::Asleep(present) if present >= depth)
    }

    /// Marks what `task` could spoil, and works out how to wake the controller for it.
    pub fn begin(&mut self, task: &dyn Task) -> Progress {
        let state: &mut State = self.state;
        let waking: Waking = match state.link {
            Link::Ready => Waking::Nothing,
            Link::Raw if task.ends_in() == Link::Raw => Waking::Settle,
            link if link.may_be_busy() => Waking::SettleAndReset,
            _ => Waking::Reset,
        };
        state.paused = None;
        state.link = Link::Working;
        task.spoil(&mut state.history, state.protocol);
        let stamp_s: Option<u32> = task
            .plan()
            .and_then(|_| replace(&mut state.conditions, Conditions::NONE).stamp_s());
        Progress::new(waking, stamp_s)
    }

    #[inline(always)]
    pub fn start<'b>(&'b mut self, task: &'b dyn Task) -> Run<'a, 'b> {
        let progress: Progress = self.begin(task);
        Run::new(self, task, progress)
    }
}

impl<E> From<Refusal> for Error<E> {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::TooSoon { wait_s } => Self::Deferred {
                wait: Duration::from_secs(wait_s.into()),
            },
            Refusal::Temperature(given) => Self::Temperature { given },
        }
    }
}

/// The picture of a task that sends none, or a white one.
pub(super) struct Blank;

impl Rows for Blank {
    fn row(&mut self, _: usize) -> Row<'_> {
        Row::default()
    }
}

impl Task for Flush {
    fn parts(&self) -> Part {
        FLUSH_PARTS
    }

    fn script(&self, job: &Job<'_>, part: Part, script: &mut Script<'_>) {
        controller::flush(job, self, part, script);
    }

    fn plan(&self) -> Option<&Plan> {
        Some(&self.plan)
    }

    // Planning has marked the glass and the RAM.
    fn spoil(&self, _: &mut History, _: &Protocol) {}
}

impl Task for Depth {
    fn script(&self, job: &Job<'_>, _: Part, script: &mut Script<'_>) {
        controller::sleep(job, *self, script);
    }

    fn ends_in(&self) -> Link {
        Link::Asleep(*self)
    }

    fn spoil(&self, history: &mut History, protocol: &Protocol) {
        history.glass.suspend();
        history.ram.suspend();
        if *self == Depth::ShutDown || !protocol.keeps_ram {
            history.ram = Trust::No;
        }
    }
}

impl Task for Request {
    fn script(&self, job: &Job<'_>, _: Part, script: &mut Script<'_>) {
        Request::script(*self, job, script);
    }

    fn spoil(&self, history: &mut History, _: &Protocol) {
        // A reading may leave the high voltages on, so the next flush must not be skipped.
        history.glass.suspend();
        history.ram.suspend();
    }
}

pub(super) struct RawCommand<'a> {
    pub opcode: u8,
    pub data: &'a [u8],
    pub reply_len: usize,
}

impl Task for RawCommand<'_> {
    fn script(&self, _: &Job<'_>, _: Part, script: &mut Script<'_>) {
        controller::raw(self.opcode, self.data, self.reply_len, script);
    }

    fn ends_in(&self) -> Link {
        Link::Raw
    }

    fn spoil(&self, history: &mut History, _: &Protocol) {
        history.forget_picture();
    }
}
