//! The emulator's implementations of the embedded-hal traits.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, InputPin, OutputPin, PinState};
use embedded_hal::spi::{self, Operation, SpiDevice};

use super::board::{Goal, Line, Shared};
use super::error::WireError;
use super::setup::{MICROSECOND, MILLISECOND, Nanos};
use super::spi::{Wiring, transact};
use super::timers::{Timer, yield_once};

/// The emulator's SPI device, blocking and async.
#[derive(Clone, Debug)]
pub struct Spi {
    pub(super) shared: Shared,
    pub(super) wiring: Wiring,
}

impl Spi {
    /// Sets both chip selects at once, `true` for low. No fault counts it as an operation.
    #[allow(dead_code, reason = "only the preview has a use for it")]
    pub(crate) fn select(&mut self, selected: [bool; 2]) {
        (self.shared.lock().module).steer(|selects| selects.set_both(selected));
    }

    /// Keeps the chosen chip selects low between transactions, or raises them. Unless they are
    /// held, each transaction has a chip select pulse of its own. No fault counts it as an
    /// operation.
    ///
    /// Once a host drives [`chip_select`](super::Emulator::chip_select) pins, their edges count
    /// instead.
    #[allow(dead_code, reason = "only the preview has a use for it")]
    pub(crate) fn hold_select(&mut self, held: bool) {
        let module = &mut self.shared.lock().module;
        module.selects.held = held;
        module.end_transaction();
    }
}

impl spi::ErrorType for Spi {
    type Error = WireError;
}

impl SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), WireError> {
        transact(&mut self.shared.lock(), self.wiring, operations)
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), WireError> {
        yield_once().await;
        SpiDevice::transaction(self, operations)
    }
}

/// The emulator's D/C, reset, power, clock or chip select pin.
#[derive(Clone, Debug)]
pub struct Pin {
    pub(super) shared: Shared,
    pub(super) line: Line,
}

impl digital::ErrorType for Pin {
    type Error = WireError;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), WireError> {
        self.set_state(PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), WireError> {
        self.set_state(PinState::High)
    }

    fn set_state(&mut self, level: PinState) -> Result<(), WireError> {
        let mut board = self.shared.lock();
        board.pin_operation()?;
        board.set(self.line, level);
        Ok(())
    }
}

/// The emulator's BUSY pin, which you can poll or await.
///
/// A wait for a level that never comes stays pending for ever. For a timeout, race the wait against
/// a [`Delay`].
#[derive(Clone, Debug)]
pub struct BusyPin {
    pub(super) shared: Shared,
}

impl BusyPin {
    async fn wait(&mut self, level: PinState, edge: bool) -> Result<(), WireError> {
        let timer = Timer::new(&self.shared, |since| Goal::Busy { since, level, edge });
        yield_once().await;
        self.shared.lock().pin_operation()?;
        timer
            .reach(|board, left| {
                board.run_until(board.now() + left);
                board.busy_seen(level);
            })
            .await;
        Ok(())
    }
}

impl digital::ErrorType for BusyPin {
    type Error = WireError;
}

impl InputPin for BusyPin {
    fn is_high(&mut self) -> Result<bool, WireError> {
        let mut board = self.shared.lock();
        board.pin_operation()?;
        board.spin();
        let level = board.busy_level();
        board.busy_seen(level);
        Ok(level == PinState::High)
    }

    fn is_low(&mut self) -> Result<bool, WireError> {
        self.is_high().map(|high| !high)
    }
}

impl embedded_hal_async::digital::Wait for BusyPin {
    async fn wait_for_high(&mut self) -> Result<(), WireError> {
        self.wait(PinState::High, false).await
    }

    async fn wait_for_low(&mut self) -> Result<(), WireError> {
        self.wait(PinState::Low, false).await
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), WireError> {
        self.wait(PinState::High, true).await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), WireError> {
        self.wait(PinState::Low, true).await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), WireError> {
        let level = self.shared.lock().busy_level();
        self.wait(!level, false).await
    }
}

/// The emulator's delay, blocking and async. It advances the virtual clock and takes no real time.
#[derive(Clone, Debug)]
pub struct Delay {
    pub(super) shared: Shared,
}

impl Delay {
    async fn sleep(&mut self, time: Nanos) {
        let time = self.shared.lock().module.common.setup.delay_for(time);
        let timer = Timer::new(&self.shared, |now| Goal::Time(now.saturating_add(time)));
        yield_once().await;
        timer.reach(|board, left| board.delay(left)).await;
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.shared.lock().host_delay(ns.into());
    }

    fn delay_us(&mut self, us: u32) {
        self.shared.lock().host_delay(Nanos::from(us) * MICROSECOND);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.shared.lock().host_delay(Nanos::from(ms) * MILLISECOND);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.sleep(ns.into()).await;
    }

    async fn delay_us(&mut self, us: u32) {
        self.sleep(Nanos::from(us) * MICROSECOND).await;
    }

    async fn delay_ms(&mut self, ms: u32) {
        self.sleep(Nanos::from(ms) * MILLISECOND).await;
    }
}
