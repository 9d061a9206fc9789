//! The bus on embedded-hal.

use embedded_hal::spi::Operation;

use super::nine_bit::{Packet, words_in};
use super::op::{Op, SelectControl, Wait, Waited, Word};
use super::parts::BlockingSpi;
use super::pins::{InputLine, OptionalPin, OutputLine};
use super::sealed::Wired;
use super::sleep::{Pause, Wake};
use super::{AnyBus, Bus, HalError};
use crate::panel::SelectTiming;

/// A [`Bus`] with blocking parts. Use it as the bound in generic code that calls
/// [`flush`](crate::Display::flush).
///
/// The parts must implement embedded-hal's `SpiDevice`, `OutputPin`, `InputPin` and `DelayNs`. RST
/// and BUSY can be [`NoPin`](super::NoPin).
pub trait BlockingBus: AnyBus {
    #[doc(hidden)]
    fn perform(&mut self, op: Op<'_>) -> Result<Waited, Self::Error>;
}

impl<SPI, DC, RST, BUSY, DELAY, PWR> BlockingBus for Bus<SPI, DC, RST, BUSY, DELAY, PWR>
where
    SPI: BlockingSpi,
    DC: OptionalPin,
    RST: OutputLine,
    BUSY: InputLine,
    DELAY: Pause<BUSY>,
    PWR: OptionalPin,
{
    fn perform(&mut self, op: Op<'_>) -> Result<Waited, Self::Error> {
        if let Op::Write(_, _, SelectTiming::Held) = op {
            self.control_select(SelectControl::Hold);
        }
        match op {
            Op::Write(word, bytes, _) if DC::PRESENT => {
                for piece in bytes.chunks(self.options.max_write.get()) {
                    self.dc.drive(word.into()).map_err(HalError::DataCommand)?;
                    self.spi.write(piece).map_err(HalError::Spi)?;
                }
            }
            Op::Write(word, bytes, _) => {
                for piece in bytes.chunks(words_in(self.options.max_write)) {
                    let mut packet = Packet::new(word, piece);
                    let (mut ops, count) =
                        packet.operations(self.options.max_write, |b| Operation::Write(b));
                    self.spi
                        .transaction(&mut ops[..count])
                        .map_err(HalError::Spi)?;
                }
            }
            Op::Read(bytes) if DC::PRESENT => {
                for piece in bytes.chunks_mut(self.options.max_write.get()) {
                    self.dc
                        .drive(Word::Data.into())
                        .map_err(HalError::DataCommand)?;
                    self.spi.read(piece).map_err(HalError::Spi)?;
                }
            }
            Op::Read(bytes) => {
                for piece in bytes.chunks_mut(words_in(self.options.max_write)) {
                    let mut packet = Packet::new(Word::Data, piece);
                    let (mut ops, count) =
                        packet.operations(self.options.max_write, Operation::TransferInPlace);
                    self.spi
                        .transaction(&mut ops[..count])
                        .map_err(HalError::Spi)?;
                    packet.unpack(piece);
                }
            }
            Op::Select(chips) => self.control_select(SelectControl::Choose(chips)),
            Op::ReleaseSelect if self.selector.is_some() => {
                // An empty transaction raises the pins, and can report that one failed.
                let raised = self.spi.transaction(&mut []);
                self.release_select();
                raised.map_err(HalError::Spi)?;
            }
            Op::ReleaseSelect => {}
            Op::Reset(level) => self.reset.put(level).map_err(HalError::Reset)?,
            Op::Power(level) => self.power.drive(level).map_err(HalError::Power)?,
            Op::Delay { ms } => self.delay.pause(&mut self.busy, ms),
            Op::Wait(wait) if !BUSY::WIRED => {
                let ms = self.timed_ms(wait.typical_ms);
                self.delay.pause(&mut self.busy, ms);
                return Ok(wait.tie);
            }
            Op::Wait(Wait {
                level,
                timeout_ms,
                tie,
                ..
            }) => {
                let mut waited_ms: u32 = 0;
                while !self.busy.is_at(level).map_err(HalError::Busy)? {
                    if waited_ms >= timeout_ms {
                        return Ok(Waited::TimedOut);
                    }
                    // Short waits are caught to the millisecond, and long ones take few reads.
                    // A wait that is meant to run out takes one pause, since each may overrun.
                    let poll_ms: u32 = match tie {
                        Waited::Reached => 1 + (waited_ms / 8).min(timeout_ms / 512),
                        Waited::TimedOut => timeout_ms,
                    };
                    let wake = Wake {
                        after_ms: timeout_ms - waited_ms,
                        on_busy: Some(level),
                    };
                    let pause_ms = self.delay.pause_until(&mut self.busy, wake, poll_ms);
                    waited_ms = waited_ms.saturating_add(pause_ms);
                }
            }
        }
        Ok(Waited::Reached)
    }
}
