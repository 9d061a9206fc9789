//! Planning each task, and marking what it could spoil.
//!
//! Before a task's first byte, whatever it could spoil is marked as spoiled, and only its success
//! takes the marks back. So a failure or a dropped future needs no handling of its own.

use core::mem::replace;
use core::time::Duration;

use super::progress::{Fault, Phase, Progress, Repeat};
use super::report::Report;
use super::restore::Restored;
use super::state::{Link, State};
use super::task::{RawCommand, Restore, Task};
use crate::bus::Wiring;
use crate::config::{Border, RamTrust, Unsupported};
use crate::controller::{
    Additions, Depth, Flush, Job, REPLY_LEN, Reading, Request, Waking, check_raw,
};
use crate::error::{Error, Stage};
use crate::frame::{Geometry, Orientation, Picture, Rows};
use crate::panel::{Family, Panel, Refresh, Spec};
use crate::refresh::{Conditions, Plan, Planner, Refusal, Trust};

/// A display's state with its panel and what matters of its board.
pub(super) struct Driver<'a, P> {
    pub panel: P,
    pub board: Wiring,
    pub orientation: Orientation,
    pub state: &'a mut State<P>,
}

impl<P: Panel> Driver<'_, P> {
    #[inline(always)]
    pub fn spec(&self) -> &'static Spec {
        self.panel.spec()
    }

    pub fn job(&self, waking: Waking) -> Job<'_, P> {
        Job {
            panel: self.panel,
            additions: self.state.additions,
            config: &self.state.config,
            board: &self.board,
            waking,
        }
    }

    /// Without BUSY or deep sleep, nothing can show that the controller has stayed in it.
    fn ram_trust(&self) -> RamTrust {
        let can_tell = self.board.has_busy && self.board.has_reset;
        match self.state.config.ram_trust {
            RamTrust::IfStillAsleep if !can_tell => RamTrust::Never,
            trust => trust,
        }
    }

    pub fn planner(&mut self) -> Planner<'_, P> {
        Planner {
            panel: self.panel,
            config: &self.state.config,
            ram_trust: self.ram_trust(),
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
        Ok(outcome?.map(|plan| self.flush(plan, border)))
    }

    #[inline(always)]
    pub fn plan_whitening<E>(&mut self) -> Result<Flush, Error<E>> {
        if let Err(refusal) = self.planner().verdict().allowed {
            self.state.conditions = Conditions::NONE;
            return Err(refusal.into());
        }
        self.state.history.forget_picture();
        self.state.additions = Additions::SETTINGS;
        let border = Some(Border::White).filter(|&white| self.spec().takes_border(white));
        Ok(self.flush(Plan::everything(Geometry::of(self.spec())), border))
    }

    #[inline(always)]
    pub fn flush(&self, plan: Plan, border: Option<Border>) -> Flush {
        let picks_waveform = !self.spec().chip.waveform_codes.is_empty();
        Flush {
            plan,
            border,
            temperature: (self.state.conditions.temperature()).filter(|_| picks_waveform),
        }
    }

    /// Holds `picture` against the glass, and plans to send it if that spares a full refresh.
    pub fn plan_restoring(
        &mut self,
        picture: &mut Picture<'_, impl Rows>,
    ) -> (Restored, Option<Restore>) {
        let mut planner = self.planner();
        if planner.recognise(picture) {
            (
                Restored::Confirmed,
                planner
                    .lacks_only_old_picture(&mut picture.rows)
                    .then_some(Restore),
            )
        } else {
            self.state.history.ram = Trust::No;
            (Restored::Unconfirmed, None)
        }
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
        match self.state.link {
            Link::Asleep(present) => present >= depth,
            link => link == Link::Off,
        }
    }

    /// Marks what `task` could spoil, and works out how to wake the controller for it. Also says
    /// where success leaves the controller.
    pub fn begin(&mut self, task: &mut dyn Task<P>) -> (Progress, Link) {
        let chip = self.spec().chip;
        let goal = task.begin(&mut self.state.history, chip.keeps_ram_asleep);
        let history = &self.state.history;
        let mut wants_ram = history.ram == Trust::Pending && history.ram_slept;
        let (mut repeat, mut now) = (Repeat::Never, None);
        let mut wants_reset = false;
        if let Some(plan) = task.plan() {
            wants_ram = plan.writes_surroundings;
            // Their field drivers reset before each whole picture, and nothing else is known to
            // undo a fast refresh.
            wants_reset =
                chip.family == Family::Color && plan.writes_everything(Geometry::of(self.spec()));
            now = replace(&mut self.state.conditions, Conditions::NONE).now();
            if now.is_none() || self.may_repeat(plan.refresh) {
                repeat = Repeat::IfItAnswers;
            }
        }
        let checks_ram = chip.keeps_ram_asleep && self.ram_trust() == RamTrust::IfStillAsleep;
        let waking = match replace(&mut self.state.link, Link::Working) {
            Link::Ready if !wants_reset => Waking::Nothing,
            Link::Raw if goal == Link::Raw => Waking::Settle,
            link if link.may_be_busy() => Waking::SettleAndReset,
            _ if wants_ram && checks_ram => Waking::CheckAndReset,
            _ => Waking::Reset,
        };
        self.state.paused = None;
        let mut progress = Progress::new(waking, repeat, now);
        if self.spec().chip_selects() > 1 && !self.board.has_two_selects {
            (progress.phase, progress.fault) = (Phase::Done, Some((Fault::Wiring, Stage::Reset)));
        }
        (progress, goal)
    }

    /// A second refresh breaks the glass's rest, so it needs a first that a task could have missed
    /// by being held up for 2 s. Warm glass may take half its typical time, and BUSY is read after a quarter.
    fn may_repeat(&self, refresh: Refresh) -> bool {
        refresh == Refresh::Differential
            || self.spec().full_refresh_ms() / 4 <= 2_000
            || self.state.config.care.min_interval_s == 0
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
