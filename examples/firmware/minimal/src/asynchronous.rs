//! The same parts with embedded-hal-async's traits. Each yields until a register says that it is done.

use core::convert::Infallible;

use embassy_futures::yield_now;
use embedded_hal::digital::InputPin;
use embedded_hal::spi::{self, Operation};
use embedded_hal_async::delay::DelayNs;
use embedded_hal_async::digital::Wait;
use embedded_hal_async::spi::SpiDevice;

use crate::{Busy, Delay, Register, Spi};

impl SpiDevice for Spi {
    async fn transaction(
        &mut self,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), Self::Error> {
        yield_now().await;
        spi::SpiDevice::transaction(self, operations)
    }
}

impl DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        count_down(Register::WaitNs, ns).await;
    }

    async fn delay_ms(&mut self, ms: u32) {
        count_down(Register::WaitMs, ms).await;
    }
}

async fn count_down(timer: Register, time: u32) {
    timer.write(time);
    while timer.read() != 0 {
        yield_now().await;
    }
}

impl Wait for Busy {
    async fn wait_for_high(&mut self) -> Result<(), Infallible> {
        while self.is_low()? {
            yield_now().await;
        }
        Ok(())
    }

    async fn wait_for_low(&mut self) -> Result<(), Infallible> {
        while self.is_high()? {
            yield_now().await;
        }
        Ok(())
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), Infallible> {
        self.wait_for_low().await?;
        self.wait_for_high().await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), Infallible> {
        self.wait_for_high().await?;
        self.wait_for_low().await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), Infallible> {
        match self.is_high()? {
            true => self.wait_for_low().await,
            false => self.wait_for_high().await,
        }
    }
}
