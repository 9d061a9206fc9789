//! A spidev device.

use std::io;

use embedded_hal::spi::{ErrorType, Operation, SpiDevice};
use spidev::{SpiModeFlags, Spidev, SpidevOptions, SpidevTransfer};

use super::{SystemError, open_device};
use crate::failure::{Failure, Result};
use crate::show::wiring::Wiring;

const ADVICE: &str = "enable SPI (on a Raspberry Pi, dtparam=spi=on in config.txt), or name the \
                      device with --spi";

pub struct Spi(Spidev);

impl Spi {
    pub fn open(wiring: &Wiring) -> Result<Self> {
        let mut device = Spidev::new(open_device(&wiring.spi, "spi", ADVICE)?);
        let options = SpidevOptions::new()
            .mode(SpiModeFlags::SPI_MODE_0)
            .bits_per_word(8)
            .max_speed_hz(wiring.spi_hz)
            .build();
        device.configure(&options).map_err(|error| {
            let hz = wiring.spi_hz;
            let message = format!("not an SPI device that runs mode 0 at {hz} Hz ({error})");
            Failure::in_file(&wiring.spi, message)
        })?;
        Ok(Self(device))
    }
}

impl ErrorType for Spi {
    type Error = SystemError;
}

impl SpiDevice for Spi {
    /// A 4-wire bus that is never read only writes.
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), SystemError> {
        let writes = operations.iter().map(|operation| match operation {
            Operation::Write(bytes) => Ok(SpidevTransfer::write(bytes)),
            _ => Err(io::ErrorKind::Unsupported.into()),
        });
        (writes.collect::<io::Result<Vec<_>>>())
            .and_then(|mut writes| self.0.transfer_multiple(&mut writes))
            .map_err(SystemError::new)
    }
}
