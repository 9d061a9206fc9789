//! Pins that a board may lack, or wire the other way round.

use core::convert::Infallible;
use core::fmt::Debug;

use embedded_hal::digital::{ErrorType, InputPin, OutputPin, PinState};
use embedded_hal_async::digital::Wait;

/// A placeholder for a pin that your board lacks.
///
/// Pass it as RST or BUSY to [`Bus::four_wire`](super::Bus::four_wire), which describes what you
/// lose without each. It is also the D/C type of a 3-wire bus, and the power pin type of a bus
/// without one.
///
/// ```
/// use inkplane::{Bus, bus::NoPin};
/// # let hal = inkplane::emulator::Emulator::new(inkplane::panel::Gdew042z15);
/// # let (spi, dc, busy, delay) = (hal.spi(), hal.dc(), hal.busy(), hal.delay());
/// let bus = Bus::four_wire(spi, dc, NoPin, busy, delay); // no RST
/// ```
#[derive(Debug)]
pub struct NoPin;

/// Inverts an output pin. Use it for a power pin that switches the supply on when it is low.
///
/// ```
/// use inkplane::bus::ActiveLow;
/// # let hal = inkplane::emulator::Emulator::new(inkplane::panel::Gdew042z15);
/// # let (bus, vext) = (inkplane::preview::bus(&hal), hal.power());
/// let bus = bus.with_power_pin(ActiveLow(vext));
/// ```
#[derive(Debug)]
pub struct ActiveLow<PIN>(pub PIN);

impl<PIN: ErrorType> ErrorType for ActiveLow<PIN> {
    type Error = PIN::Error;
}

impl<PIN: OutputPin> OutputPin for ActiveLow<PIN> {
    fn set_low(&mut self) -> Result<(), PIN::Error> {
        self.0.set_high()
    }

    fn set_high(&mut self) -> Result<(), PIN::Error> {
        self.0.set_low()
    }
}

/// Any `OutputPin`, or [`NoPin`]. The D/C pin and the power pin of a bus have this bound.
pub trait OptionalPin: sealed::Sealed {
    /// The pin's error type.
    type Error: Debug;
    #[doc(hidden)]
    const PRESENT: bool;
    #[doc(hidden)]
    fn drive(&mut self, level: PinState) -> Result<(), Self::Error>;
}

mod sealed {
    pub trait Sealed {}
    impl<T: super::OutputPin> Sealed for T {}
    impl Sealed for super::NoPin {}
}

impl<T: OutputPin> OptionalPin for T {
    type Error = T::Error;
    const PRESENT: bool = true;

    fn drive(&mut self, level: PinState) -> Result<(), T::Error> {
        self.set_state(level)
    }
}

impl OptionalPin for NoPin {
    type Error = Infallible;
    const PRESENT: bool = false;

    fn drive(&mut self, _: PinState) -> Result<(), Infallible> {
        Ok(())
    }
}

// The traits below are for RST and BUSY. Users cannot name them, so in code that is generic over
// embedded-hal's traits their `Error` is always known to be the pin's.

/// Any pin, or [`NoPin`].
pub trait Line {
    type Error: Debug;
    const WIRED: bool;
}

impl<T: ErrorType> Line for T {
    type Error = T::Error;
    const WIRED: bool = true;
}

impl Line for NoPin {
    type Error = Infallible;
    const WIRED: bool = false;
}

/// Any `OutputPin`, or [`NoPin`].
pub trait OutputLine: Line {
    fn put(&mut self, level: PinState) -> Result<(), Self::Error>;
}

impl<T: OutputPin> OutputLine for T {
    fn put(&mut self, level: PinState) -> Result<(), <T as ErrorType>::Error> {
        self.set_state(level)
    }
}

impl OutputLine for NoPin {
    fn put(&mut self, _: PinState) -> Result<(), Infallible> {
        Ok(())
    }
}

/// Any `InputPin`, or [`NoPin`], which is neither high nor low.
#[diagnostic::on_unimplemented(
    message = "the BUSY pin `{Self}` is not an `InputPin`",
    note = "blocking calls need `embedded_hal::digital::InputPin`"
)]
pub trait InputLine: Line {
    fn is_at(&mut self, level: PinState) -> Result<bool, Self::Error>;
}

#[diagnostic::do_not_recommend]
impl<T: InputPin> InputLine for T {
    fn is_at(&mut self, level: PinState) -> Result<bool, <T as ErrorType>::Error> {
        Ok(PinState::from(self.is_high()?) == level)
    }
}

impl InputLine for NoPin {
    fn is_at(&mut self, _: PinState) -> Result<bool, Infallible> {
        Ok(false)
    }
}

/// Any pin with embedded-hal-async's `Wait`, or [`NoPin`], which reaches no level.
#[diagnostic::on_unimplemented(
    message = "the BUSY pin `{Self}` cannot be awaited",
    note = "async calls need `embedded_hal_async::digital::Wait`, as embassy-stm32's `ExtiInput` has"
)]
pub trait WaitLine: Line {
    fn reach(&mut self, level: PinState) -> impl Future<Output = Result<(), Self::Error>>;
}

#[diagnostic::do_not_recommend]
impl<T: Wait> WaitLine for T {
    async fn reach(&mut self, level: PinState) -> Result<(), <T as ErrorType>::Error> {
        match level {
            PinState::High => self.wait_for_high().await,
            PinState::Low => self.wait_for_low().await,
        }
    }
}

impl WaitLine for NoPin {
    async fn reach(&mut self, _: PinState) -> Result<(), Infallible> {
        core::future::pending().await
    }
}
