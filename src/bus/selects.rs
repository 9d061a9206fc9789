//! Two chip selects, for glass with a controller for each half.

use embedded_hal::digital::{OutputPin, PinState};
use embedded_hal::spi::{self, ErrorKind, ErrorType, Operation};

use super::op::Chips;

/// An SPI device with two chip selects, from [`Bus::with_chip_selects`](super::Bus::with_chip_selects).
#[derive(Debug)]
pub struct ChipSelects<SPI, FIRST, SECOND> {
    spi: SPI,
    first: FIRST,
    second: SECOND,
    chips: Chips,
    /// Both are known to be high. A dropped future leaves them low, in the middle of a byte.
    released: bool,
}

/// The error of whichever part of [`ChipSelects`] failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SelectError<SPI, CS> {
    /// The SPI device.
    Spi(SPI),
    /// One of the two pins.
    ChipSelect(CS),
}

impl<SPI: spi::Error, CS: core::fmt::Debug> spi::Error for SelectError<SPI, CS> {
    fn kind(&self) -> ErrorKind {
        match self {
            Self::Spi(error) => error.kind(),
            Self::ChipSelect(_) => ErrorKind::ChipSelectFault,
        }
    }
}

impl<SPI, FIRST, SECOND> ChipSelects<SPI, FIRST, SECOND> {
    pub(super) const fn new(spi: SPI, first: FIRST, second: SECOND) -> Self {
        Self {
            spi,
            first,
            second,
            chips: Chips::First,
            released: false,
        }
    }

    pub(super) fn choose(&mut self, chips: Chips) {
        self.chips = chips;
    }

    /// Gives the parts back.
    pub fn release(self) -> (SPI, FIRST, SECOND) {
        (self.spi, self.first, self.second)
    }
}

impl<SPI, FIRST, SECOND> ChipSelects<SPI, FIRST, SECOND>
where
    SPI: ErrorType,
    FIRST: OutputPin,
    SECOND: OutputPin<Error = FIRST::Error>,
{
    fn drive(&mut self, selected: [bool; 2]) -> Result<(), <Self as ErrorType>::Error> {
        let [first, second] = selected.map(|selected| !PinState::from(selected));
        let outcome = (self.first.set_state(first)).and(self.second.set_state(second));
        self.released = outcome.is_ok() && selected == [false; 2];
        outcome.map_err(SelectError::ChipSelect)
    }

    fn begin(&mut self) -> Result<(), <Self as ErrorType>::Error> {
        if !self.released {
            self.drive([false; 2])?;
        }
        self.drive(self.chips.selected())
    }
}

impl<SPI: ErrorType, FIRST: OutputPin, SECOND> ErrorType for ChipSelects<SPI, FIRST, SECOND> {
    type Error = SelectError<SPI::Error, FIRST::Error>;
}

impl<SPI, FIRST, SECOND> spi::SpiDevice for ChipSelects<SPI, FIRST, SECOND>
where
    SPI: spi::SpiDevice,
    FIRST: OutputPin,
    SECOND: OutputPin<Error = FIRST::Error>,
{
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Self::Error> {
        let outcome = (self.begin())
            .and_then(|()| self.spi.transaction(operations).map_err(SelectError::Spi));
        outcome.and(self.drive([false; 2]))
    }
}

impl<SPI, FIRST, SECOND> embedded_hal_async::spi::SpiDevice for ChipSelects<SPI, FIRST, SECOND>
where
    SPI: embedded_hal_async::spi::SpiDevice,
    FIRST: OutputPin,
    SECOND: OutputPin<Error = FIRST::Error>,
{
    async fn transaction(
        &mut self,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), Self::Error> {
        let outcome = match self.begin() {
            Ok(()) => (self.spi.transaction(operations).await).map_err(SelectError::Spi),
            failure => failure,
        };
        outcome.and(self.drive([false; 2]))
    }
}
