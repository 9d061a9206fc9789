//! Planning each task, and marking what it could spoil.
//!
//! Before a task's first byte, whatever it could spoil is marked as spoiled, and only its success
//! takes the marks back. So a failure or a dropped future needs no handling of its own.

use core::mem::replace;
use core::time::Duration;

use super::progress::Progress;
use super::report::Report;
use super::state::{Link, State};
use super::task::{RawCommand, Task};
use crate::bus::ResetTiming;
use crate::config::{Border, Unsupported};
use crate::controller::{Additions, Depth, Flush, REPLY_LEN, Reading, Request, Waking, check_raw};
use crate::error::Error;
use crate::frame::{Geometry, Orientation, Picture, Rows};
use crate::panel::{Panel, Spec};
use crate::refresh::{Conditions, Plan, Planner, Refusal};

/// A display's state with its panel and what matters of its board.
pub(super) struct Driver<'a, P> {
    pub panel: P,
    pub reset_timing: ResetTiming,
    pub orientation: Orientation,
    pub state: &'a mut State<P>,
}

impl<P: Panel> Driver<'_, P> {
    #[inline(always)]
    pub fn spec(&self) -> &'static Spec {
        self.panel.spec()
    }

    fn planner(&mut self) -> Planner<'_> {
        Planner {
            spec: self.spec(),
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
        self.state.additions = Additions::SETTINGS;
        Ok(Flush {
            plan: Plan::everything(Geometry::of(self.spec())),
            border: Some(Border::White),
        })
    }

    pub fn plan_reading(&self, request: Request) -> Result<(Request, Reading), Unsupported> {
        request.check(self.spec().chip)?;
        let reading = Reading {
            chip: self.spec().chip,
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
        check_raw(self.spec(), opcode)?;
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
            geometry: Geometry::of(self.spec()),
            orientation: self.orientation,
        }
    }

    pub fn is_asleep(&self, depth: Depth) -> bool {
        matches!(self.state.link, Link::Asleep(present) if present >= depth)
    }

    /// Marks what `task` could spoil, and works out how to wake the controller for it.
    pub fn begin(&mut self, task: &dyn Task<P>) -> Progress {
        let family = self.spec().chip.family;
        let state = &mut *self.state;
        let waking: Waking = match state.link {
            Link::Ready => Waking::Nothing,
            Link::Raw if task.ends_in() == Link::Raw => Waking::Settle,
            link if link.may_be_busy() => Waking::SettleAndReset,
            _ => Waking::Reset,
        };
        state.paused = None;
        state.link = Link::Working;
        task.spoil(&mut state.history, family);
        let stamp_s: Option<u32> = task
            .plan()
            .and_then(|_| replace(&mut state.conditions, Conditions::NONE).stamp_s());
        Progress::new(waking, stamp_s)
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
