//! Makes the task for each call, and decides how to wake the controller for it.

use core::mem::replace;

use super::Driver;
use super::progress::{ControllerState, Fault, Phase, Progress, Retry};
use super::tasks::{RawCommand, Restore, Task};
use crate::config::{Border, RamTrust, Unsupported};
use crate::controller::{Flush, REPLY_LEN, Reading, Request, WakeUp, check_raw};
use crate::error::Stage;
use crate::frame::{Picture, Rows};
use crate::panel::{Family, Panel, Refresh};
use crate::refresh::{Conditions, Plan, Planner, Reason, Refusal};

impl<P: Panel> Driver<'_, P> {
    /// Plans a flush of `picture`. Returns `None` if the panel shows it already.
    pub fn plan_flush(
        &mut self,
        picture: &mut Picture<'_, impl Rows>,
    ) -> Result<Option<Flush>, Refusal> {
        let conditions = self.state.conditions.take();
        let plan = self.planner(conditions).plan(picture)?;
        let border = self.state.config.border;
        Ok(plan.map(|plan| Flush {
            plan,
            border,
            conditions,
        }))
    }

    pub fn plan_whitening(&mut self) -> Result<Flush, Refusal> {
        let conditions = self.state.conditions.take();
        self.planner(conditions).verdict().allowed?;
        self.state.history.image_lost();
        Ok(Flush {
            plan: Plan {
                reason: Some(Reason::Requested),
                ..Plan::everything(self.geometry())
            },
            border: Some(Border::White).filter(|&white| self.spec().takes_border(white)),
            conditions,
        })
    }

    /// Whether the panel shows `picture`. If it does not, the RAM cannot be relied on either.
    pub fn recognise(&mut self, picture: &mut Picture<'_, impl Rows>) -> bool {
        let is_shown = self.planner(Conditions::NONE).recognise(picture);
        if !is_shown {
            self.state.history.ram_lost();
        }
        is_shown
    }

    /// Plans to send the picture that the panel shows, if that avoids a full refresh later.
    pub fn plan_restoring(&mut self, rows: &mut dyn Rows) -> Option<Restore> {
        // The conditions are those of the coming flush, so they stay.
        let content = self.planner(self.state.conditions).worth_restoring(rows)?;
        Some(Restore(content))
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

    pub(super) fn planner(&mut self, conditions: Conditions) -> Planner<'_, P> {
        Planner {
            panel: self.panel,
            config: &self.state.config,
            ram_trust: self.ram_trust(),
            history: &mut self.state.history,
            conditions,
        }
    }

    /// Only BUSY can show that the controller has stayed in deep sleep, and only RST allows that
    /// sleep.
    fn ram_trust(&self) -> RamTrust {
        let can_tell = self.wiring.has_busy && self.wiring.has_reset;
        match self.state.config.ram_trust {
            RamTrust::IfStillAsleep if !can_tell => RamTrust::Never,
            trust => trust,
        }
    }

    /// Tells the history that `task` starts, and decides how to wake the controller for it.
    pub(super) fn begin(&mut self, task: &mut dyn Task<P>) -> Progress {
        let (spec, geometry) = (self.spec(), self.geometry());
        let goal = task.begin(&mut self.state.history, self.panel);
        let (mut wants_ram, mut wants_reset) = (self.state.history.keeps_slept_ram(), false);
        let mut retry = Retry::Never;
        if let Some(Flush {
            plan, conditions, ..
        }) = task.flush()
        {
            wants_ram = plan.writes_surroundings;
            // Drivers that run on real panels reset colour controllers before each whole image, and
            // nothing else is known to undo a fast refresh.
            wants_reset = spec.chip.family == Family::Color && plan.writes_everything(geometry);
            if conditions.now.is_none() || self.may_retry(plan.refresh) {
                retry = Retry::IfItAnswers;
            }
        }
        let checks_ram = spec.chip.keeps_ram_asleep && self.ram_trust() == RamTrust::IfStillAsleep;
        let wake_up = match replace(&mut self.state.controller, ControllerState::Working) {
            ControllerState::Ready if !wants_reset => WakeUp::Nothing,
            ControllerState::Raw if goal == ControllerState::Raw => WakeUp::Wait,
            ControllerState::LeftRefreshing if task.ends_old_refresh() => WakeUp::Nothing,
            state if state.may_be_busy() => WakeUp::WaitAndReset,
            _ if wants_ram && checks_ram => WakeUp::CheckAndReset,
            _ => WakeUp::Reset,
        };
        self.state.paused = None;
        let mut progress = Progress::new(wake_up, retry, goal);
        if spec.chip_selects() > 1 && !self.wiring.has_two_selects {
            (progress.phase, progress.fault) = (Phase::Done, Some((Fault::Wiring, Stage::Reset)));
        }
        progress
    }

    /// A retry would break the minimum refresh interval. Allow it only if the refresh is so short
    /// that a stall of 2 s could have hidden BUSY. A warm panel may take half its typical time, and
    /// BUSY is read after a quarter.
    fn may_retry(&self, refresh: Refresh) -> bool {
        refresh == Refresh::Differential
            || self.spec().full_refresh_ms() / 4 <= 2_000
            || self.state.config.care.min_interval_s == 0
    }
}
