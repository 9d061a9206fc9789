//! Pins that a board may lack.

use core::convert::Infallible;
use core::fmt::Debug;

use embedded_hal::digital::{OutputPin, PinState};

/// Stands for the D/C pin of a 3-wire bus, and for the power pin of a board without one.
#[derive(Debug)]
pub struct NoPin(pub(super) ());

/// Any `OutputPin`, or [`NoPin`].
pub trait OptionalPin: sealed::Sealed {
    /// The pin's error.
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
