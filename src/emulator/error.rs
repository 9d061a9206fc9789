//! The error of the emulator's SPI device and pins.

use std::fmt;

use embedded_hal::{digital, spi};

/// The error type of the emulator's SPI device and pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WireError {
    /// An injected [`Fault`](super::Fault) made the operation fail.
    Injected,
    /// An SPI operation was longer than [`Setup::largest_write`](super::Setup::largest_write).
    TooLong,
}

impl fmt::Display for WireError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Injected => "an injected fault made this operation fail",
            Self::TooLong => "the SPI transfer is longer than this board allows",
        })
    }
}

impl core::error::Error for WireError {}

impl spi::Error for WireError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl digital::Error for WireError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}
