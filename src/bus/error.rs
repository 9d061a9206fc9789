//! The errors of the bus's parts.

use core::fmt;

/// The error of whichever part of a [`Bus`](super::Bus) failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum HalError<SPI, DC, RST, BUSY, PWR> {
    /// The SPI device.
    Spi(SPI),
    /// The D/C pin.
    DataCommand(DC),
    /// The reset pin.
    Reset(RST),
    /// The BUSY pin.
    Busy(BUSY),
    /// The power pin.
    Power(PWR),
}

impl<SPI, DC, RST, BUSY, PWR> fmt::Display for HalError<SPI, DC, RST, BUSY, PWR>
where
    SPI: fmt::Debug,
    DC: fmt::Debug,
    RST: fmt::Debug,
    BUSY: fmt::Debug,
    PWR: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (pin, error): (&str, &dyn fmt::Debug) = match self {
            Self::Spi(error) => {
                return write!(
                    f,
                    "the SPI transfer failed ({error:?}): check the device, its chip select, and \
                     whether it limits the length of a write"
                );
            }
            Self::DataCommand(error) => ("D/C", error),
            Self::Reset(error) => ("RST", error),
            Self::Busy(error) => ("BUSY", error),
            Self::Power(error) => ("power", error),
        };
        write!(
            f,
            "the {pin} pin failed ({error:?}): check its number and direction, and that nothing \
             else holds it"
        )
    }
}

impl<SPI, DC, RST, BUSY, PWR> core::error::Error for HalError<SPI, DC, RST, BUSY, PWR>
where
    SPI: fmt::Debug,
    DC: fmt::Debug,
    RST: fmt::Debug,
    BUSY: fmt::Debug,
    PWR: fmt::Debug,
{
}
