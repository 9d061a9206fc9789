//! The panel and the board that the programs share.
//!
//! Every pin, SPI and delay operation is a volatile access to a register, as in a real HAL, so the
//! compiler can assume nothing about it. The registers are those of an imaginary chip.

#![no_std]

mod asynchronous;
mod scene;

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, InputPin, OutputPin};
use embedded_hal::spi::{self, Operation, SpiDevice};

pub use scene::draw;

#[cfg(feature = "gdem029t94")]
pub use inkplane::panel::Gdem029t94 as Glass;
#[cfg(not(feature = "other"))]
pub use inkplane::panel::Gdew0213z16 as Glass;
#[cfg(feature = "gdew0583t7")]
pub use inkplane::panel::Gdew0583t7 as Glass;
#[cfg(feature = "waa0270a2")]
pub use inkplane::panel::Waa0270a2 as Glass;

/// The registers. On the MPS2 board these addresses are RAM that `memory.x` leaves out.
#[derive(Clone, Copy)]
#[repr(usize)]
pub enum Register {
    PinsSet = 0x2010_0000,
    PinsClear = 0x2010_0004,
    PinsIn = 0x2010_0008,
    SpiData = 0x2010_000c,
    SpiFault = 0x2010_0010,
    WaitNs = 0x2010_0014,
    WaitMs = 0x2010_0018,
    Sensor = 0x2010_001c,
}

impl Register {
    pub fn read(self) -> u32 {
        // SAFETY: the address is aligned, mapped, and outside the program's memory.
        unsafe { (self as usize as *const u32).read_volatile() }
    }

    pub fn write(self, value: u32) {
        // SAFETY: as for `read`.
        unsafe { (self as usize as *mut u32).write_volatile(value) }
    }
}

pub struct Pin<const NUMBER: u8>;

pub type ChipSelect = Pin<0>;
pub type DataCommand = Pin<1>;
pub type Reset = Pin<2>;
pub type Busy = Pin<3>;

impl<const NUMBER: u8> digital::ErrorType for Pin<NUMBER> {
    type Error = Infallible;
}

impl<const NUMBER: u8> OutputPin for Pin<NUMBER> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Register::PinsClear.write(1 << NUMBER);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Register::PinsSet.write(1 << NUMBER);
        Ok(())
    }
}

impl<const NUMBER: u8> InputPin for Pin<NUMBER> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(Register::PinsIn.read() & 1 << NUMBER != 0)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

/// It can fail, so that the driver's recovery is linked.
pub struct Spi;

impl spi::ErrorType for Spi {
    type Error = spi::ErrorKind;
}

impl SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Self::Error> {
        let Ok(()) = ChipSelect {}.set_low();
        let outcome = operations.iter().try_for_each(|operation| {
            // Like many boards, this one has no way to read the panel.
            let Operation::Write(bytes) = operation else {
                return Err(spi::ErrorKind::Other);
            };
            for &byte in *bytes {
                Register::SpiData.write(byte.into());
            }
            match Register::SpiFault.read() {
                0 => Ok(()),
                _ => Err(spi::ErrorKind::Overrun),
            }
        });
        let Ok(()) = ChipSelect {}.set_high();
        outcome
    }
}

pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        Register::WaitNs.write(ns);
    }

    fn delay_ms(&mut self, ms: u32) {
        Register::WaitMs.write(ms);
    }
}
