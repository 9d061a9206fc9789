//! The panel's supply switch. It knows no chip, so tests run it too.
//!
//! A line that is high while the supply is off feeds the panel through its protection diodes. The
//! driver leaves RST and CS high, so this switch takes the lines down with the supply.

use embedded_hal::digital::{ErrorType, OutputPin};

/// The state of the five outputs to the panel: DIN, CLK, CS, D/C and RST.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lines {
    /// They follow the SPI peripheral and the driver.
    Driven,
    /// They are low, whatever those two ask for.
    HeldLow,
}

/// A pin for `Bus::with_power_pin`.
pub struct Supply<P, F> {
    switch: P,
    set_lines: F,
}

impl<P: OutputPin, F: FnMut(Lines)> Supply<P, F> {
    /// Starts with the lines low and the supply off.
    pub fn new(switch: P, set_lines: F) -> Result<Self, P::Error> {
        let mut supply = Self { switch, set_lines };
        supply.set_low().map(|()| supply)
    }
}

impl<P: OutputPin, F> ErrorType for Supply<P, F> {
    type Error = P::Error;
}

impl<P: OutputPin, F: FnMut(Lines)> OutputPin for Supply<P, F> {
    fn set_low(&mut self) -> Result<(), P::Error> {
        (self.set_lines)(Lines::HeldLow);
        self.switch.set_low()
    }

    fn set_high(&mut self) -> Result<(), P::Error> {
        self.switch.set_high()?;
        (self.set_lines)(Lines::Driven);
        Ok(())
    }
}
