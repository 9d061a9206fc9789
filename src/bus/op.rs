//! What a bus can be asked to do.

use embedded_hal::digital::PinState;

use crate::panel::{Chips, SelectTiming};

/// What the D/C line, or the ninth bit, says of a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    Command = 0,
    Data = 1,
}

impl From<Word> for PinState {
    fn from(word: Word) -> Self {
        Self::from(word == Word::Data)
    }
}

/// A request to an SPI device whose chip selects the bus controls.
#[derive(Clone, Copy, Debug)]
pub enum SelectControl {
    Choose(Chips),
    /// Leave the chip selects low after each transaction.
    Hold,
    /// Raise the chip selects, and stop holding them.
    Release,
}

#[derive(Debug)]
#[doc(hidden)]
pub enum Op<'a> {
    /// A held chip select stays low until [`Op::ReleaseSelect`].
    Write(Word, &'a [u8], SelectTiming),
    Read(&'a mut [u8]),
    Select(Chips),
    ReleaseSelect,
    Reset(PinState),
    Power(PinState),
    Delay {
        ms: u32,
    },
    Wait(Wait),
}

/// Waiting for BUSY to be at `level`.
#[derive(Clone, Copy, Debug)]
pub struct Wait {
    pub level: PinState,
    pub timeout_ms: u32,
    /// The outcome if the level and the timeout both came while the task was not running. It is
    /// also the outcome on a board without BUSY.
    pub tie: Waited,
    /// How long it usually takes, which is all that a board without BUSY can go by.
    pub typical_ms: u32,
}

/// How an [`Op::Wait`] ended. Any other operation that succeeds gives `Reached`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Waited {
    Reached,
    TimedOut,
}
