//! Chip select pins that the driver controls: to hold one low, or to reach two controllers.

use embedded_hal::digital::{OutputPin, PinState};
use embedded_hal::spi::{self, ErrorKind, ErrorType, Operation};

use super::op::SelectControl;
use super::{AnyBus, NoPin};
use crate::panel::Chips;

/// An SPI device together with the chip select pins that the driver controls.
///
/// [`Bus::with_chip_select`](super::Bus::with_chip_select) and
/// [`Bus::with_chip_selects`](super::Bus::with_chip_selects) create it.
#[derive(Debug)]
pub struct ChipSelects<SPI, FIRST, SECOND> {
    spi: SPI,
    first: FIRST,
    second: SECOND,
    chips: Chips,
    levels: Levels,
    /// The pins are to stay low after a transaction.
    is_holding: bool,
    /// Raises the pins. The first transaction stores it, since only there are they known to be
    /// outputs.
    raise: Option<fn(&mut Self)>,
}

/// What is known about the two pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Levels {
    High,
    /// A transaction has succeeded, and left the chosen pins low for the next.
    Held,
    Unknown,
}

/// The second pin: an output with the same error type as the first, or [`NoPin`].
pub trait SecondSelect<E> {
    fn put(&mut self, level: PinState) -> Result<(), E>;
}

impl<PIN: OutputPin> SecondSelect<PIN::Error> for PIN {
    fn put(&mut self, level: PinState) -> Result<(), PIN::Error> {
        self.set_state(level)
    }
}

impl<E> SecondSelect<E> for NoPin {
    fn put(&mut self, _: PinState) -> Result<(), E> {
        Ok(())
    }
}

/// Raises a bus's chip selects when it is dropped, so that a cancelled call leaves none low.
pub(crate) struct SelectGuard<'a, B: AnyBus>(pub &'a mut B);

impl<B: AnyBus> Drop for SelectGuard<'_, B> {
    fn drop(&mut self) {
        self.0.release_select();
    }
}

/// An error from a [`ChipSelects`]. The variant says which part failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SelectError<SPI, CS> {
    /// The SPI device failed.
    Spi(SPI),
    /// Setting a chip select pin failed.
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
            levels: Levels::Unknown,
            is_holding: false,
            raise: None,
        }
    }

    pub(super) fn control(&mut self, control: SelectControl) {
        match control {
            SelectControl::Choose(chips) => self.chips = chips,
            SelectControl::Hold => self.is_holding = true,
            SelectControl::Release => {
                self.is_holding = false;
                if let Some(raise) = self.raise.filter(|_| self.levels != Levels::High) {
                    raise(self);
                }
            }
        }
    }

    /// Returns the SPI device and the two chip select pins. With only one chip select, the second
    /// is [`NoPin`].
    pub fn release(self) -> (SPI, FIRST, SECOND) {
        (self.spi, self.first, self.second)
    }
}

impl<SPI, FIRST, SECOND> ChipSelects<SPI, FIRST, SECOND>
where
    SPI: ErrorType,
    FIRST: OutputPin,
    SECOND: SecondSelect<FIRST::Error>,
{
    fn drive(&mut self, selected: [bool; 2]) -> Result<(), <Self as ErrorType>::Error> {
        let [first, second] = selected.map(|selected| !PinState::from(selected));
        self.levels = Levels::Unknown;
        let outcome = (self.first.set_state(first)).and(self.second.put(second));
        outcome.map_err(SelectError::ChipSelect)
    }

    fn raise(&mut self) -> Result<(), <Self as ErrorType>::Error> {
        self.drive([false; 2])?;
        self.levels = Levels::High;
        Ok(())
    }

    /// Lowers the chosen pins, unless they are held low already.
    fn begin(&mut self) -> Result<(), <Self as ErrorType>::Error> {
        // If this fails, the next transaction raises them first.
        self.raise = Some(|selects| _ = selects.raise());
        match core::mem::replace(&mut self.levels, Levels::Unknown) {
            Levels::Held => return Ok(()),
            Levels::Unknown => self.raise()?,
            Levels::High => {}
        }
        self.drive(self.chips.selected())
    }

    /// Raises the pins, unless the transaction has succeeded and they are to be held.
    fn end(
        &mut self,
        outcome: Result<(), <Self as ErrorType>::Error>,
    ) -> Result<(), <Self as ErrorType>::Error> {
        if outcome.is_ok() && self.is_holding {
            self.levels = Levels::Held;
            return Ok(());
        }
        outcome.and(self.raise())
    }
}

impl<SPI: ErrorType, FIRST: OutputPin, SECOND> ErrorType for ChipSelects<SPI, FIRST, SECOND> {
    type Error = SelectError<SPI::Error, FIRST::Error>;
}

impl<SPI, FIRST, SECOND> spi::SpiDevice for ChipSelects<SPI, FIRST, SECOND>
where
    SPI: spi::SpiDevice,
    FIRST: OutputPin,
    SECOND: SecondSelect<FIRST::Error>,
{
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Self::Error> {
        if operations.is_empty() {
            return self.raise();
        }
        let outcome = (self.begin())
            .and_then(|()| self.spi.transaction(operations).map_err(SelectError::Spi));
        self.end(outcome)
    }
}

impl<SPI, FIRST, SECOND> embedded_hal_async::spi::SpiDevice for ChipSelects<SPI, FIRST, SECOND>
where
    SPI: embedded_hal_async::spi::SpiDevice,
    FIRST: OutputPin,
    SECOND: SecondSelect<FIRST::Error>,
{
    async fn transaction(
        &mut self,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), Self::Error> {
        if operations.is_empty() {
            return self.raise();
        }
        let outcome = match self.begin() {
            Ok(()) => (self.spi.transaction(operations).await).map_err(SelectError::Spi),
            failure => failure,
        };
        self.end(outcome)
    }
}
