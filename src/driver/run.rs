//! Turns a task into bus operations, one at a time, and recovers if one fails.

use super::Driver;
use super::progress::{ControllerState, Fault, Phase, Progress, Retry};
use super::tasks::Task;
use crate::bus::{Op, Waited, Word};
use crate::config::Unsupported;
use crate::controller::{self, CHUNK_LEN, Encoding, Expect, Flush, Part, Script, Step, WakeUp};
use crate::error::Error;
use crate::frame::{Rows, Window};
use crate::panel::{Panel, SelectTiming};
use crate::refresh::{Plan, Reason};

pub(super) struct Run<'a, 'b, P> {
    driver: &'b mut Driver<'a, P>,
    task: &'b mut dyn Task<P>,
    pub progress: Progress,
    /// Bytes have been sent since a held chip select last rose.
    is_selected: bool,
    /// The bytes of the current write.
    chunk: [u8; CHUNK_LEN],
}

impl<'a, 'b, P: Panel> Run<'a, 'b, P> {
    pub fn new(
        driver: &'b mut Driver<'a, P>,
        task: &'b mut dyn Task<P>,
        progress: Progress,
    ) -> Self {
        Self {
            driver,
            task,
            progress,
            is_selected: false,
            chunk: [0; CHUNK_LEN],
        }
    }

    /// The next operation, or `None` at the end. Give its outcome to [`record`](Self::record).
    pub fn next<'c>(&'c mut self, rows: &mut dyn Rows, reply: &'c mut [u8]) -> Option<Op<'c>> {
        let spec = self.driver.spec();
        self.progress.expect = None;
        if spec.select_timing == SelectTiming::Held && self.is_selected && !self.continues_command()
        {
            self.is_selected = false;
            return Some(Op::ReleaseSelect);
        }
        if core::mem::take(&mut self.progress.must_wait_blind) {
            self.progress.may_be_refreshing = false;
            let ms = self.driver.context(self.progress.wake_up).blind_wait_ms();
            return Some(Op::Delay { ms });
        }
        let (word, len) = loop {
            let step = self.find_step()?;
            let progress = &mut self.progress;
            let op = match step {
                Step::Command(opcode) => {
                    self.chunk[0] = opcode;
                    progress.step += 1;
                    break (Word::Command, 1);
                }
                Step::Data { len, more } => {
                    progress.across = if more { progress.across + len } else { 0 };
                    progress.step += u32::from(!more);
                    break (Word::Data, len);
                }
                Step::Pixels(window, encoding) => {
                    break (Word::Data, self.encode_pixels(rows, &window, encoding));
                }
                Step::RefreshStarts => {
                    self.note_refresh();
                    continue;
                }
                Step::InkMoves => {
                    progress.may_be_refreshing = true;
                    progress.step += 1;
                    continue;
                }
                Step::Read(range) => Op::Read(reply.get_mut(range).unwrap_or_default()),
                Step::Select(chips) => Op::Select(chips),
                Step::Reset(level) => Op::Reset(level),
                Step::Power(level) => Op::Power(level),
                Step::Delay { ms } => Op::Delay { ms },
                Step::Busy(expect, work) => {
                    progress.expect = Some(expect);
                    Op::Wait(self.driver.context(progress.wake_up).wait(expect, work))
                }
            };
            progress.step += 1;
            return Some(op);
        };
        self.progress.bytes = self.progress.bytes.saturating_add(len as u32);
        self.is_selected = true;
        Some(Op::Write(word, self.chunk.get(..len)?, spec.select_timing))
    }

    /// Takes the outcome of the current operation, which is `None` if the HAL failed.
    pub fn record(&mut self, outcome: Option<Waited>) {
        if self.progress.expect == Some(Expect::StillAsleep) && outcome == Some(Waited::Reached) {
            self.do_without_ram(Reason::WokeEarly);
        }
        self.progress.record(outcome);
    }

    /// Ends the run, and returns the number of bytes sent. `hal` is the first error from the bus.
    pub fn finish<E>(&mut self, hal: Option<E>) -> Result<u32, Error<E>> {
        let (state, progress) = (&mut *self.driver.state, &self.progress);
        let Some((fault, stage)) = progress.fault else {
            // `force_full_refresh` may have asked for a reset between two polls.
            state.controller = match state.controller {
                ControllerState::Working => progress.goal,
                _ => ControllerState::Unknown,
            };
            state.history.task_succeeded();
            return Ok(progress.bytes);
        };
        state.controller = match progress.may_be_refreshing {
            true => ControllerState::MaybeRefreshing,
            false => ControllerState::Unknown,
        };
        state.history.ram_lost();
        let controller = self.driver.spec().controller();
        Err(match (fault, hal) {
            (Fault::Hal, Some(error)) => Error::Hal { stage, error },
            (Fault::Hal | Fault::Timeout, _) => Error::Timeout { stage, controller },
            (Fault::NoResponse, _) => Error::NoResponse,
            (Fault::CutShort, _) => Error::CutShort,
            (Fault::Wiring, _) => Error::Unsupported(Unsupported::OneChipSelect),
        })
    }

    /// Lists the current phase's steps and keeps the next one. At the end of a phase, it moves on.
    fn find_step(&mut self) -> Option<Step> {
        loop {
            let progress = &mut self.progress;
            let cx = self.driver.context(progress.wake_up);
            let mut script = Script::new(progress.step, progress.across, &mut self.chunk);
            let mut following = Phase::Done;
            match progress.phase {
                Phase::Wake => {
                    controller::wake(&cx, &mut script);
                    following = Phase::Task(Part::First);
                }
                Phase::Task(part) => {
                    let next_part = self.task.list_steps(&cx, part, &mut script);
                    following = next_part.map_or(Phase::Done, Phase::Task);
                }
                Phase::PowerOff => controller::power_off_after_failure(&cx, &mut script),
                Phase::Reset => controller::reset(&cx, WakeUp::Reset, &mut script),
                Phase::Done if progress.retry == Retry::Due => {
                    progress.start_over();
                    // A dip in the supply may have hidden the refresh, and cleared the RAM.
                    self.do_without_ram(Reason::Retry);
                    continue;
                }
                Phase::Done => return None,
            }
            if let Some((stage, step)) = script.finish() {
                progress.stage = stage;
                return Some(step);
            }
            progress.enter(following);
        }
    }

    /// Whether the next bytes belong to the last command.
    fn continues_command(&mut self) -> bool {
        match self.find_step() {
            Some(step) => matches!(step, Step::Data { .. } | Step::Pixels(..) | Step::Read(_)),
            None => self.progress.fault.is_none() && self.task.is_continued(self.driver.panel),
        }
    }

    fn note_refresh(&mut self) {
        if let Some(flush) = self.task.flush() {
            let geometry = self.driver.geometry();
            (self.driver.state.history).refresh_started(
                &flush.plan,
                geometry,
                flush.conditions.now,
            );
        }
        self.progress.may_be_refreshing = true;
        self.progress.step += 1;
    }

    /// The RAM is lost, or may be. This is called only before the task's steps start or restart, so
    /// the plan may still change.
    fn do_without_ram(&mut self, reason: Reason) {
        match self.task.flush() {
            Some(Flush { plan, .. }) => {
                let has_second_plane = self.driver.state.config.has_second_plane(self.driver.panel);
                *plan = Plan {
                    leaves_old_image: plan.leaves_old_image && has_second_plane,
                    lightens_grays: plan.lightens_grays,
                    reason: plan.reason.or(Some(reason)),
                    ..Plan::everything(self.driver.geometry())
                };
            }
            None => self.driver.state.history.ram_lost(),
        }
    }

    /// Fills the chunk with the next bytes of `window`, and returns how many they are.
    fn encode_pixels(&mut self, rows: &mut dyn Rows, window: &Window, encoding: Encoding) -> usize {
        let (progress, mut len) = (&mut self.progress, 0);
        while let Some(room @ [_, ..]) = self.chunk.get_mut(len..) {
            let y = window.rows.start + progress.down;
            let first = usize::from(window.columns.start) + progress.across;
            let left = window.columns.len() - progress.across;
            let row = rows.row(self.driver.spec().row_sent_as(y).into());
            let (columns, bytes) = encoding.fill(self.driver.panel, &row, first, left, room);
            len += bytes;
            if columns < left {
                progress.across += columns;
                break;
            }
            progress.across = 0;
            progress.down += 1;
            if y + 1 >= window.rows.end {
                progress.down = 0;
                progress.step += 1;
                break;
            }
        }
        len
    }
}
