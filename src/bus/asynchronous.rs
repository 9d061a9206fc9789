//! The bus on embedded-hal-async.

use embassy_futures::select::{Either, select};
use embedded_hal_async::spi::Operation;

use super::nine_bit::{Packet, words_in};
use super::op::{Op, SelectControl, Wait, Waited, Word};
use super::parts::{AsyncDelay, AsyncParts, AsyncSpi};
use super::pins::{OptionalPin, OutputLine, WaitLine};
use super::sealed::Wired;
use super::{AnyBus, Bus, HalError};
use crate::panel::SelectTiming;

/// A [`Bus`] with async parts. Use it as the bound in generic code that calls
/// [`flush_async`](crate::Display::flush_async).
///
/// The SPI device, the BUSY pin and the delay must implement embedded-hal-async's `SpiDevice`,
/// `Wait` and `DelayNs`. The output pins must implement embedded-hal's `OutputPin`. RST and BUSY
/// can be [`NoPin`](super::NoPin).
#[diagnostic::on_unimplemented(
    message = "this bus has a part that is not async",
    note = "the SPI device, the BUSY pin and the delay must all implement embedded-hal-async's traits"
)]
pub trait AsyncBus: AnyBus + AsyncParts {
    #[doc(hidden)]
    fn perform(&mut self, op: Op<'_>) -> impl Future<Output = Result<Waited, Self::Error>>;
}

impl<SPI, DC, RST, BUSY, DELAY, PWR> AsyncBus for Bus<SPI, DC, RST, BUSY, DELAY, PWR>
where
    SPI: AsyncSpi,
    DC: OptionalPin,
    RST: OutputLine,
    BUSY: WaitLine,
    DELAY: AsyncDelay,
    PWR: OptionalPin,
{
    async fn perform(&mut self, op: Op<'_>) -> Result<Waited, Self::Error> {
        if let Op::Write(_, _, SelectTiming::Held) = op {
            self.control_select(SelectControl::Hold);
        }
        match op {
            Op::Write(word, bytes, _) if DC::PRESENT => {
                for piece in bytes.chunks(self.options.max_write.get()) {
                    self.dc.drive(word.into()).map_err(HalError::DataCommand)?;
                    self.spi.write(piece).await.map_err(HalError::Spi)?;
                }
            }
            Op::Write(word, bytes, _) => {
                for piece in bytes.chunks(words_in(self.options.max_write)) {
                    let mut packet = Packet::new(word, piece);
                    let (mut ops, count) =
                        packet.operations(self.options.max_write, |b| Operation::Write(b));
                    self.spi
                        .transaction(&mut ops[..count])
                        .await
                        .map_err(HalError::Spi)?;
                }
            }
            Op::Read(bytes) if DC::PRESENT => {
                for piece in bytes.chunks_mut(self.options.max_write.get()) {
                    self.dc
                        .drive(Word::Data.into())
                        .map_err(HalError::DataCommand)?;
                    self.spi.read(piece).await.map_err(HalError::Spi)?;
                }
            }
            Op::Read(bytes) => {
                for piece in bytes.chunks_mut(words_in(self.options.max_write)) {
                    let mut packet = Packet::new(Word::Data, piece);
                    let (mut ops, count) =
                        packet.operations(self.options.max_write, Operation::TransferInPlace);
                    self.spi
                        .transaction(&mut ops[..count])
                        .await
                        .map_err(HalError::Spi)?;
                    packet.unpack(piece);
                }
            }
            Op::Select(chips) => self.control_select(SelectControl::Choose(chips)),
            Op::ReleaseSelect if self.selector.is_some() => {
                // An empty transaction raises the pins, and can report that one failed.
                let raised = self.spi.transaction(&mut []).await;
                self.release_select();
                raised.map_err(HalError::Spi)?;
            }
            Op::ReleaseSelect => {}
            Op::Reset(level) => self.reset.put(level).map_err(HalError::Reset)?,
            Op::Power(level) => self.power.drive(level).map_err(HalError::Power)?,
            Op::Delay { ms } => self.delay.delay_ms(ms).await,
            Op::Wait(wait) if !BUSY::WIRED => {
                self.delay.delay_ms(self.timed_ms(wait.typical_ms)).await;
                return Ok(wait.tie);
            }
            Op::Wait(Wait {
                level,
                timeout_ms,
                tie,
                ..
            }) => {
                let edge = self.busy.reach(level);
                let timeout = self.delay.delay_ms(timeout_ms);
                // `select` polls its first future first.
                let outcome: Option<Result<(), BUSY::Error>> = match tie {
                    Waited::Reached => match select(edge, timeout).await {
                        Either::First(outcome) => Some(outcome),
                        Either::Second(()) => None,
                    },
                    Waited::TimedOut => match select(timeout, edge).await {
                        Either::First(()) => None,
                        Either::Second(outcome) => Some(outcome),
                    },
                };
                match outcome {
                    Some(outcome) => outcome.map_err(HalError::Busy)?,
                    None => return Ok(Waited::TimedOut),
                }
            }
        }
        Ok(Waited::Reached)
    }
}
