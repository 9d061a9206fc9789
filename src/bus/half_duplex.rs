//! Bit-banged SPI over one data line, so that a board without MISO can read the controller.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, OutputPin, PinState};
use embedded_hal::spi::{self, ErrorKind, Operation, SpiDevice};

/// Half of a clock period. Controllers can be read at up to about 1 MHz.
const HALF_PERIOD_NS: u32 = 500;

/// A pin that can switch between output and input, for the SDA line of a [`HalfDuplex`].
///
/// embedded-hal has no trait for such a pin, so implement this one for your HAL's flexible pin.
pub trait DataLine: digital::ErrorType {
    /// Makes the pin an output at `level`.
    ///
    /// # Errors
    ///
    /// The pin's own error, if the HAL fails.
    fn drive(&mut self, level: PinState) -> Result<(), Self::Error>;

    /// Makes the pin an input with a pull-up.
    ///
    /// # Errors
    ///
    /// The pin's own error, if the HAL fails.
    fn float(&mut self) -> Result<(), Self::Error>;

    /// Reads the pin.
    ///
    /// # Errors
    ///
    /// The pin's own error, if the HAL fails.
    fn sample(&mut self) -> Result<PinState, Self::Error>;
}

/// A bit-banged `SpiDevice` that writes and reads on one data line.
///
/// Ready-made boards connect only the panel's SDA and have no MISO. Use this device to read the
/// controller on such a board, for example in a [`probe`](crate::probe). It can also drive the
/// panel, at less than 1 MHz.
///
/// It works only in a 4-wire bus. A read on a 3-wire bus has to write at the same time, which one
/// data line cannot do.
#[doc(alias = "bitbang")]
#[derive(Debug)]
pub struct HalfDuplex<SCK, SDA, CS, DELAY> {
    sck: SCK,
    sda: SDA,
    cs: CS,
    delay: DELAY,
}

impl<SCK: OutputPin, SDA: DataLine, CS: OutputPin, DELAY: DelayNs> HalfDuplex<SCK, SDA, CS, DELAY> {
    /// Creates the device from the clock, data and chip select pins and a delay. This touches no
    /// pin.
    pub const fn new(sck: SCK, sda: SDA, cs: CS, delay: DELAY) -> Self {
        Self {
            sck,
            sda,
            cs,
            delay,
        }
    }

    /// Destroys the device and returns its parts, so that the HAL's own SPI can use the pins.
    pub fn release(self) -> (SCK, SDA, CS, DELAY) {
        (self.sck, self.sda, self.cs, self.delay)
    }

    fn perform(&mut self, operation: &mut Operation<'_, u8>) -> Result<(), ErrorKind> {
        match operation {
            Operation::Write(bytes) => bytes
                .iter()
                .try_for_each(|&byte| self.clock(Some(byte)).map(drop)),
            Operation::Read(bytes) => {
                self.sda.float().map_err(pin_failed)?;
                bytes
                    .iter_mut()
                    .try_for_each(|byte| self.clock(None).map(|read| *byte = read))
            }
            Operation::DelayNs(ns) => {
                self.delay.delay_ns(*ns);
                Ok(())
            }
            Operation::Transfer(..) | Operation::TransferInPlace(_) => Err(ErrorKind::ModeFault),
        }
    }

    /// Clocks one byte in mode 0. It sends `out`, or else returns what it reads.
    fn clock(&mut self, out: Option<u8>) -> Result<u8, ErrorKind> {
        let mut read = 0;
        for bit in (0..8).rev() {
            if let Some(byte) = out {
                self.sda
                    .drive((byte >> bit & 1 != 0).into())
                    .map_err(pin_failed)?;
            }
            self.delay.delay_ns(HALF_PERIOD_NS);
            self.sck.set_high().map_err(pin_failed)?;
            self.delay.delay_ns(HALF_PERIOD_NS);
            if out.is_none() {
                read |= u8::from(self.sda.sample().map_err(pin_failed)? == PinState::High) << bit;
            }
            self.sck.set_low().map_err(pin_failed)?;
        }
        Ok(read)
    }
}

fn pin_failed(_: impl digital::Error) -> ErrorKind {
    ErrorKind::Other
}

impl<SCK, SDA, CS, DELAY> spi::ErrorType for HalfDuplex<SCK, SDA, CS, DELAY> {
    type Error = ErrorKind;
}

impl<SCK: OutputPin, SDA: DataLine, CS: OutputPin, DELAY: DelayNs> SpiDevice
    for HalfDuplex<SCK, SDA, CS, DELAY>
{
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        self.sck.set_low().map_err(pin_failed)?;
        self.cs.set_low().map_err(|_| ErrorKind::ChipSelectFault)?;
        let outcome = operations
            .iter_mut()
            .try_for_each(|operation| self.perform(operation));
        outcome.and(self.cs.set_high().map_err(|_| ErrorKind::ChipSelectFault))
    }
}
