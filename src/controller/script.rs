//! The steps that a task is made of, and how controllers describe them.
//!
//! A controller is plain code that lists its steps on a [`Script`]. To get step `n`, a runner
//! has the list made again and keeps that one alone. So a runner's whole state is a few numbers,
//! whether it blocks, awaits or polls.

use core::ops::Range;

use embedded_hal::digital::PinState;

use super::encoding::Encoding;
use super::waits::{Expect, Work};
use crate::bus::Chips;
use crate::error::Stage;
use crate::frame::Window;
use crate::panel::Command;

/// The most bytes in one write. It is under the 255 that some nRF parts can send at once, and a
/// multiple of the four bytes that a column takes at most.
pub(crate) const CHUNK_LEN: usize = 248;

#[derive(Clone, Debug)]
pub(crate) enum Step {
    Command(u8),
    /// The chunk holds the next `len` parameters, and `more` follow.
    Data {
        len: usize,
        more: bool,
    },
    Pixels(Window, Encoding),
    /// Into these bytes of the reply.
    Read(Range<usize>),
    Select(Chips),
    Reset(PinState),
    Power(PinState),
    Delay {
        ms: u32,
    },
    Busy(Expect, Work),
    /// From here on the glass may be driven.
    Driving,
}

pub(crate) struct Script<'a> {
    /// Steps to go until the wanted one.
    skip: u32,
    /// Parameters of the wanted step that are sent already.
    sent: usize,
    chunk: &'a mut [u8; CHUNK_LEN],
    stage: Stage,
    found: Option<Step>,
}

impl<'a> Script<'a> {
    pub fn new(step: u32, sent: usize, chunk: &'a mut [u8; CHUNK_LEN]) -> Self {
        Self {
            skip: step,
            sent,
            chunk,
            stage: Stage::Reset,
            found: None,
        }
    }

    /// The wanted step, unless the list is shorter.
    pub fn finish(self) -> Option<(Stage, Step)> {
        Some((self.stage, self.found?))
    }

    /// Names the steps that follow, for errors.
    #[inline(never)]
    pub(super) fn stage(&mut self, stage: Stage) {
        if self.found.is_none() {
            self.stage = stage;
        }
    }

    pub(super) fn push(&mut self, step: Step) {
        if self.skip == 0 {
            self.found = Some(step);
        }
        self.skip = self.skip.wrapping_sub(1);
    }

    #[inline(never)]
    pub(super) fn command(&mut self, opcode: u8) {
        self.push(Step::Command(opcode));
    }

    /// Copies the parameters to RAM on the way, since some DMA engines cannot read flash.
    fn data(&mut self, data: &[u8]) {
        if data.is_empty() {
            return;
        }
        let rest: &[u8] = data.get(self.sent..).unwrap_or_default();
        let len: usize = rest.len().min(CHUNK_LEN);
        if self.skip == 0 {
            self.chunk[..len].copy_from_slice(&rest[..len]);
        }
        self.push(Step::Data {
            len,
            more: len < rest.len(),
        });
    }

    #[inline(never)]
    pub(super) fn send(&mut self, opcode: u8, data: &[u8]) {
        self.command(opcode);
        self.data(data);
    }

    /// Sends `len` bytes: those of `data`, and then zeros.
    pub(super) fn send_exactly(&mut self, opcode: u8, data: &[u8], len: usize) {
        self.send(opcode, data.get(..len).unwrap_or(data));
        if data.len() < len {
            if self.skip == 0 {
                self.chunk.fill(0);
            }
            // No table is short by more than a chunk.
            let len = len - data.len();
            self.push(Step::Data { len, more: false });
        }
    }

    pub(super) fn set(&mut self, opcode: u8, value: u8) {
        self.send(opcode, &[value]);
    }

    pub(super) fn commands(&mut self, list: &[Command]) {
        for command in list {
            self.send(command.opcode, command.data);
        }
    }

    pub(super) fn pixels(&mut self, opcode: u8, window: &Window, encoding: Encoding) {
        self.command(opcode);
        self.push(Step::Pixels(window.clone(), encoding));
    }

    #[inline(never)]
    pub(super) fn delay(&mut self, ms: u32) {
        self.push(Step::Delay { ms });
    }

    pub(super) fn hold_reset(&mut self, level: PinState, ms: u16) {
        self.push(Step::Reset(level));
        self.delay(ms.into());
    }

    #[inline(never)]
    pub(super) fn busy(&mut self, expect: Expect, work: Work) {
        self.push(Step::Busy(expect, work));
    }

    /// Waits for the work that the last command started, which BUSY may show late or not at all.
    pub(super) fn wait_for(&mut self, end: Expect, work: Work) {
        self.busy(Expect::MayStart, work);
        self.busy(end, work);
    }

    /// Sends a command that keeps the controller busy for a moment, and waits.
    pub(super) fn execute(&mut self, opcode: u8) {
        self.execute_with(opcode, &[]);
    }

    pub(super) fn execute_with(&mut self, opcode: u8, data: &[u8]) {
        self.send(opcode, data);
        self.wait_for(Expect::MustEnd, Work::Switching);
    }
}
