//! The steps that a task is made of.
//!
//! A sequence is plain code that lists its steps on a [`Script`]. To get step `n`, the runner calls
//! the sequence again, and the script keeps only that step.

use core::ops::Range;

use embedded_hal::digital::PinState;

use super::encoding::Encoding;
use crate::error::Stage;
use crate::frame::Window;
use crate::panel::{Chips, Command, Refresh};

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
    Busy(Expect, BusyWith),
    /// Sends nothing. It tells the runner that the next command changes the image on the panel.
    RefreshStarts,
    /// The same for work that does not count as a refresh of its own.
    InkMoves,
}

/// What keeps a controller busy. It sets the timeout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BusyWith {
    Reset,
    /// Switching the high voltages, loading a waveform or reading a sensor.
    Switching,
    Measuring,
    Refresh(Refresh),
    GrayPass,
}

/// What a wait expects of BUSY. A `Must` that does not happen is an error, and a `May` is not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expect {
    MayStart,
    MustStart,
    /// It stays busy for a minimum time. A dip in the supply ends a refresh early.
    MustLast,
    MustEnd,
    MayEnd,
    /// It stays busy, as a Solomon controller does in deep sleep unless its supply was cut.
    StillAsleep,
}

/// Takes a list of steps, and keeps only the wanted one.
pub(crate) struct Script<'a> {
    /// How many steps come before the wanted one.
    skip: u32,
    /// How many of the wanted step's parameters have been sent already.
    sent: usize,
    chunk: &'a mut [u8; CHUNK_LEN],
    stage: Stage,
    found: Option<Step>,
    /// What is expected of BUSY when the next brief piece of work starts.
    start: Expect,
}

impl<'a> Script<'a> {
    pub fn new(step: u32, sent: usize, chunk: &'a mut [u8; CHUNK_LEN]) -> Self {
        Self {
            skip: step,
            sent,
            chunk,
            stage: Stage::Reset,
            found: None,
            start: Expect::MayStart,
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
            // No LUT is short by more than a chunk.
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
    pub(super) fn busy(&mut self, expect: Expect, work: BusyWith) {
        self.push(Step::Busy(expect, work));
    }

    /// Waits for the work that the last command started, which BUSY may show late or not at all.
    pub(super) fn wait_for(&mut self, end: Expect, work: BusyWith) {
        let start = core::mem::replace(&mut self.start, Expect::MayStart);
        self.busy(start, work);
        self.busy(end, work);
    }

    /// Makes it an error if BUSY does not show the next such work.
    pub(super) fn insist_on_busy(&mut self) {
        self.start = Expect::MustStart;
    }

    /// Sends a command that keeps the controller busy for a moment, and waits.
    pub(super) fn execute(&mut self, opcode: u8) {
        self.execute_with(opcode, &[]);
    }

    pub(super) fn execute_with(&mut self, opcode: u8, data: &[u8]) {
        self.send(opcode, data);
        self.wait_for(Expect::MustEnd, BusyWith::Switching);
    }
}
