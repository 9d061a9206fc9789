//! A bus that only counts, so that what is measured is the driver.

use core::cell::Cell;
use core::convert::Infallible;
use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, InputPin, OutputPin};
use embedded_hal::spi::{self, Operation, SpiDevice};

#[derive(Clone, Copy, Debug, Default)]
pub struct Traffic {
    pub bytes: usize,
    pub transactions: usize,
}

#[derive(Default)]
pub struct Wire {
    pub traffic: Cell<Traffic>,
    busy_ms: Cell<u32>,
}

pub struct Spi<'a>(pub &'a Wire);

impl spi::ErrorType for Spi<'_> {
    type Error = Infallible;
}

impl SpiDevice for Spi<'_> {
    /// A call, as in a real HAL. It does not read the bytes, as if DMA sent them.
    #[inline(never)]
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        let mut traffic: Traffic = self.0.traffic.get();
        traffic.transactions += 1;
        for operation in operations {
            if let Operation::Write(bytes) = operation {
                traffic.bytes += black_box(bytes).len();
            }
        }
        self.0.traffic.set(traffic);
        Ok(())
    }
}

/// As an input it changes at every look, so that a peer never waits, whichever level means busy.
pub struct Pin(pub bool);

pub const PIN: Pin = Pin(false);

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        self.0 = !self.0;
        Ok(self.0)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

pub struct NoDelay;

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}

/// BUSY and the delay for inkplane, which takes a refresh that ends at once for a fault. Its
/// figures therefore include polling, and the peers' do not.
#[derive(Clone, Copy)]
pub struct Clock<'a> {
    pub wire: &'a Wire,
    pub busy_is_high: bool,
}

impl digital::ErrorType for Clock<'_> {
    type Error = Infallible;
}

impl InputPin for Clock<'_> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok((self.wire.busy_ms.get() > 0) == self.busy_is_high)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

impl DelayNs for Clock<'_> {
    fn delay_ns(&mut self, _: u32) {}

    fn delay_ms(&mut self, ms: u32) {
        self.wire.busy_ms.update(|left| left.saturating_sub(ms));
    }
}

/// The SPI device for inkplane: its command to refresh makes the panel busy.
pub struct Refreshing<'a> {
    pub wire: &'a Wire,
    pub command: u8,
    pub refresh_ms: u32,
}

impl spi::ErrorType for Refreshing<'_> {
    type Error = Infallible;
}

impl SpiDevice for Refreshing<'_> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        if matches!(operations, [Operation::Write([byte])] if *byte == self.command) {
            self.wire.busy_ms.set(self.refresh_ms);
        }
        Spi(self.wire).transaction(operations)
    }
}
