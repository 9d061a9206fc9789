//! One task, as a series of bus operations, with its recovery if it fails.
//!
//! The blocking, async and polled runners only ferry operations and outcomes.

use super::driver::Driver;
use super::progress::{Fault, Phase, Progress, Repeat};
use super::state::Link;
use super::task::Task;
use crate::bus::{Op, Waited, Word};
use crate::config::Unsupported;
use crate::controller::{self, CHUNK_LEN, Encoding, Expect, Part, Script, Step, Waking};
use crate::error::{Error, Stage};
use crate::frame::{Geometry, Rows, Window};
use crate::panel::{Panel, SelectTiming};
use crate::refresh::Trust;

pub(super) struct Run<'a, 'b, P> {
    driver: &'b mut Driver<'a, P>,
    task: &'b mut dyn Task<P>,
    pub progress: Progress,
    /// Where success leaves the controller.
    goal: Link,
    /// Bytes have been sent since a held chip select last rose.
    is_selected: bool,
    chunk: [u8; CHUNK_LEN],
}

impl<'a, 'b, P: Panel> Run<'a, 'b, P> {
    #[inline(always)]
    pub fn start(driver: &'b mut Driver<'a, P>, task: &'b mut dyn Task<P>) -> Self {
        let (progress, goal) = driver.begin(task);
        Self::new(driver, task, progress, goal)
    }

    #[inline(always)]
    pub fn new(
        driver: &'b mut Driver<'a, P>,
        task: &'b mut dyn Task<P>,
        progress: Progress,
        goal: Link,
    ) -> Self {
        Self {
            driver,
            task,
            progress,
            goal,
            is_selected: false,
            chunk: [0; CHUNK_LEN],
        }
    }

    /// The next operation, whose outcome goes to [`record`](Self::record).
    pub fn next<'c>(&'c mut self, rows: &mut dyn Rows, reply: &'c mut [u8]) -> Option<Op<'c>> {
        self.progress.expect = None;
        let select = self.driver.spec().select_timing;
        if select == SelectTiming::Held && self.is_selected && !self.continues_command() {
            self.is_selected = false;
            return Some(Op::ReleaseSelect);
        }
        if core::mem::take(&mut self.progress.blind) {
            let typical_ms: u32 = self.driver.spec().full_refresh_ms();
            self.progress.driving = false;
            return Some(Op::Delay {
                ms: typical_ms.saturating_add(typical_ms / 4),
            });
        }
        let (word, len): (Word, usize) = loop {
            let step: Step = self.find_step()?;
            let progress: &mut Progress = &mut self.progress;
            let op: Op<'c> = match step {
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
                    break (Word::Data, self.fill(rows, &window, encoding));
                }
                Step::Driving => {
                    if let Some(plan) = self.task.plan() {
                        let geometry = Geometry::of(self.driver.spec());
                        (self.driver.state.history).note_refresh(plan, geometry, progress.began);
                    }
                    progress.driving = true;
                    progress.step += 1;
                    continue;
                }
                Step::Read(range) => Op::Read(reply.get_mut(range).unwrap_or_default()),
                Step::Select(chips) if self.driver.spec().chip_selects() > 1 => Op::Select(chips),
                // No other panel lists such a step, and so none links the code for it.
                Step::Select(_) => Op::Delay { ms: 0 },
                Step::Reset(level) => Op::Reset(level),
                Step::Power(level) => Op::Power(level),
                Step::Delay { ms } => Op::Delay { ms },
                Step::Busy(expect, work) => {
                    progress.expect = Some(expect);
                    Op::Wait(self.driver.job(progress.waking).wait(expect, work))
                }
            };
            progress.step += 1;
            return Some(op);
        };
        self.progress.bytes = self.progress.bytes.saturating_add(len as u32);
        self.is_selected = true;
        Some(Op::Write(word, self.chunk.get(..len)?, select))
    }

    /// Whether what comes next belongs to the last command.
    fn continues_command(&mut self) -> bool {
        match self.find_step() {
            Some(step) => matches!(step, Step::Data { .. } | Step::Pixels(..) | Step::Read(_)),
            None => self.progress.fault.is_none() && self.task.is_continued(self.driver.spec()),
        }
    }

    /// Takes the outcome of the operation in hand: `None` if the HAL failed.
    pub fn record(&mut self, outcome: Option<Waited>) {
        let woke_early =
            self.progress.expect == Some(Expect::StillAsleep) && outcome == Some(Waited::Reached);
        if woke_early && self.driver.spec().chip.keeps_ram_asleep {
            self.do_without_ram();
        }
        self.progress.record(outcome);
    }

    fn do_without_ram(&mut self) {
        match self.task.plan() {
            Some(plan) => plan.widen(Geometry::of(self.driver.spec())),
            None => self.driver.state.history.ram = Trust::No,
        }
    }

    fn find_step(&mut self) -> Option<Step> {
        loop {
            let progress = &mut self.progress;
            let job = self.driver.job(progress.waking);
            let mut script = Script::new(progress.step, progress.across, &mut self.chunk);
            let mut following = Phase::Done;
            match progress.phase {
                Phase::Wake => {
                    controller::wake(&job, &mut script);
                    following = Phase::Work(Part::First);
                }
                Phase::Work(part) => {
                    let part = self.task.script(&job, part, &mut script);
                    following = part.map_or(Phase::Done, Phase::Work);
                }
                Phase::PowerOff => controller::recover(&job, &mut script),
                Phase::Reset => controller::reset(&job, Waking::Reset, &mut script),
                Phase::Done if progress.repeat == Repeat::Due => {
                    // What hid the refresh may also have been a dip in the supply.
                    progress.start_over();
                    progress.enter(Phase::Wake);
                    self.do_without_ram();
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

    /// Fills the chunk with the next bytes of `window`, and says how many they are.
    fn fill(&mut self, rows: &mut dyn Rows, window: &Window, encoding: Encoding) -> usize {
        let progress: &mut Progress = &mut self.progress;
        let mut len: usize = 0;
        while let Some(room @ [_, ..]) = self.chunk.get_mut(len..) {
            let y: u16 = window.rows.start + progress.down;
            let first: usize = usize::from(window.columns.start) + progress.across;
            let left: usize = window.columns.len() - progress.across;
            let row = rows.row(controller::row_sent_as(self.driver.spec(), y).into());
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

    /// Ends the run with the bytes sent. `hal` is the first error of the HAL's, if there was one.
    pub fn finish<E>(&mut self, hal: Option<E>) -> Result<u32, Error<E>> {
        let Some((fault, stage)) = self.conclude() else {
            return Ok(self.progress.bytes);
        };
        Err(match (fault, hal) {
            (Fault::Hal, Some(error)) => Error::Hal { stage, error },
            (Fault::NoResponse, _) => Error::NoResponse,
            (Fault::CutShort, _) => Error::CutShort,
            (Fault::Wiring, _) => Error::Unsupported(Unsupported::OneChipSelect),
            _ => Error::Timeout {
                stage,
                controller: self.driver.spec().controller(),
            },
        })
    }

    fn conclude(&mut self) -> Option<(Fault, Stage)> {
        let state = &mut *self.driver.state;
        if self.progress.fault.is_some() {
            // The refresh that a failed task may have left behind is waited for next time.
            state.link = if self.progress.driving {
                Link::MaybeRefreshing
            } else {
                Link::Unknown
            };
            state.history.ram = Trust::No;
        } else {
            state.link = if state.link == Link::Working {
                self.goal
            } else {
                Link::Unknown
            };
            state.history.ram.confirm();
            state.history.glass.confirm();
        }
        self.progress.fault
    }
}
