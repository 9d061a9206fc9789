//! One task, as a series of bus operations, with its recovery if it fails.
//!
//! The blocking, async and polled runners only ferry operations and outcomes.

use embedded_hal::digital::PinState;

use super::driver::Driver;
use super::progress::{Fault, Phase, Progress};
use super::state::Link;
use super::task::Task;
use crate::bus::{Op, Waited, Word};
use crate::controller::{self, CHUNK_LEN, Encoding, Expect, Job, Script, Step};
use crate::error::{Error, Stage};
use crate::frame::{Rows, Window};
use crate::panel::Panel;
use crate::refresh::Trust;

pub(super) struct Run<'a, 'b, P> {
    driver: &'b mut Driver<'a, P>,
    task: &'b dyn Task<P>,
    pub progress: Progress,
    chunk: [u8; CHUNK_LEN],
}

impl<'a, 'b, P: Panel> Run<'a, 'b, P> {
    #[inline(always)]
    pub fn start(driver: &'b mut Driver<'a, P>, task: &'b dyn Task<P>) -> Self {
        let progress = driver.begin(task);
        Self::new(driver, task, progress)
    }

    #[inline(always)]
    pub fn new(driver: &'b mut Driver<'a, P>, task: &'b dyn Task<P>, progress: Progress) -> Self {
        Self {
            driver,
            task,
            progress,
            chunk: [0; CHUNK_LEN],
        }
    }

    /// The next operation, whose outcome goes to [`Progress::record`].
    pub fn next<'c>(&'c mut self, rows: &mut dyn Rows, reply: &'c mut [u8]) -> Option<Op<'c>> {
        self.progress.expect = None;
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
                        self.driver
                            .state
                            .history
                            .note_refresh(plan, progress.stamp_s);
                    }
                    progress.driving = true;
                    progress.step += 1;
                    continue;
                }
                Step::Read(range) => Op::Read(reply.get_mut(range).unwrap_or_default()),
                Step::Reset(level) => Op::Reset(level),
                Step::Power(level) => Op::Power(level),
                Step::Delay { ms } => Op::Delay { ms },
                Step::Busy { expect, ms } => {
                    let busy: PinState = self.driver.spec().chip.family.busy_level();
                    progress.expect = Some(expect);
                    Op::Wait {
                        level: if matches!(expect, Expect::MayStart | Expect::MustStart) {
                            busy
                        } else {
                            !busy
                        },
                        timeout_ms: ms,
                        // A task that ran late is no fault of the panel's.
                        tie: if expect == Expect::MustLast {
                            Waited::TimedOut
                        } else {
                            Waited::Reached
                        },
                    }
                }
            };
            progress.step += 1;
            return Some(op);
        };
        self.progress.bytes = self.progress.bytes.saturating_add(len as u32);
        Some(Op::Write(word, self.chunk.get(..len)?))
    }

    fn find_step(&mut self) -> Option<Step> {
        let (driver, progress) = (&*self.driver, &mut self.progress);
        let job = Job {
            panel: driver.panel,
            additions: driver.state.additions,
            config: &driver.state.config,
            reset_timing: &driver.reset_timing,
            waking: progress.waking,
        };
        loop {
            let mut script = Script::new(progress.step, progress.across, &mut self.chunk);
            let mut following: Phase = Phase::Done;
            match progress.phase {
                Phase::Wake => {
                    controller::wake(&job, &mut script);
                    following = Phase::Work(0);
                }
                Phase::Work(part) => {
                    self.task.script(&job, part, &mut script);
                    if part + 1 < self.task.parts() {
                        following = Phase::Work(part + 1);
                    }
                }
                Phase::PowerOff => controller::recover(&job, &mut script),
                Phase::Reset => controller::reset(&job, &mut script),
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
            let (columns, bytes) = encoding.fill(&rows.row(y.into()), first, left, room);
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
            _ => Error::Timeout { stage },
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
                self.task.ends_in()
            } else {
                Link::Unknown
            };
            state.history.ram.confirm();
            state.history.glass.confirm();
        }
        self.progress.fault
    }
}
