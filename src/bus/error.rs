//! The errors of the bus's parts.

use core::fmt;

/// An error from your HAL. The variant says which part of the [`Bus`](super::Bus) failed.
///
/// You get it inside [`Error::Hal`](crate::Error::Hal).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum HalError<SPI, DC, RST, BUSY, PWR> {
    /// The SPI device failed.
    Spi(SPI),
    /// Setting the D/C pin failed.
    DataCommand(DC),
    /// Setting the RST pin failed.
    Reset(RST),
    /// Reading the BUSY pin failed.
    Busy(BUSY),
    /// Setting the power pin failed.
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
             else uses it"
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
