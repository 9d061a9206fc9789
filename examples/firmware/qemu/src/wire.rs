//! An SPI device, pins and a delay that print a trace, since QEMU has no panel to drive.

use core::cell::RefCell;
use core::convert::Infallible;

use cortex_m_semihosting::{hprint, hprintln};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, InputPin, OutputPin};
use embedded_hal::spi::{self, Operation, SpiDevice};
use inkplane::Refresh;
use inkplane::panel::Spec;

// The commands that keep an UltraChip controller busy.
const POWER_OFF: u8 = 0x02;
const POWER_ON: u8 = 0x04;
const REFRESH: u8 = 0x12;
const SWITCHING_MS: u32 = 80;

const BYTES_A_LINE: usize = 32;

/// The state of the lines. Time passes only in delays.
pub struct Wire {
    refresh_ms: u32,
    is_data: bool,
    in_reset: bool,
    busy_ms: u32,
    /// The driver has seen BUSY, so its delays are part of a wait.
    waiting: bool,
}

impl Wire {
    pub fn new(spec: &Spec) -> Self {
        Self {
            refresh_ms: spec.refresh_ms(Refresh::Full).unwrap_or(0),
            is_data: false,
            in_reset: false,
            busy_ms: 0,
            waiting: false,
        }
    }

    fn command(&mut self, opcode: u8) {
        hprintln!("cmd {:02x}", opcode);
        match opcode {
            POWER_ON | POWER_OFF => self.busy_ms = SWITCHING_MS,
            REFRESH => self.busy_ms = self.refresh_ms,
            _ => {}
        }
    }
}

/// Prints whole lines, since each call to the host is slow.
fn print_data(bytes: &[u8]) {
    let hex = |nibble: u8| -> u8 { b"0123456789abcdef"[usize::from(nibble)] };
    for bytes in bytes.chunks(BYTES_A_LINE) {
        let mut line: [[u8; 3]; BYTES_A_LINE] = [[0; 3]; BYTES_A_LINE];
        for (text, byte) in line.iter_mut().zip(bytes) {
            *text = [b' ', hex(byte >> 4), hex(byte & 0x0f)];
        }
        let text: &str = str::from_utf8(line[..bytes.len()].as_flattened()).unwrap_or_default();
        hprint!("data{}\n", text);
    }
}

pub struct Spi<'a>(pub &'a RefCell<Wire>);
pub struct DataCommand<'a>(pub &'a RefCell<Wire>);
pub struct Reset<'a>(pub &'a RefCell<Wire>);
pub struct Busy<'a>(pub &'a RefCell<Wire>);
pub struct Delay<'a>(pub &'a RefCell<Wire>);

impl spi::ErrorType for Spi<'_> {
    type Error = spi::ErrorKind;
}

impl SpiDevice for Spi<'_> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Self::Error> {
        let mut wire = self.0.borrow_mut();
        for operation in operations {
            match operation {
                Operation::Write(bytes) if wire.is_data => print_data(bytes),
                Operation::Write(bytes) => bytes.iter().for_each(|&opcode| wire.command(opcode)),
                // A trace holds no reads.
                _ => return Err(spi::ErrorKind::Other),
            }
        }
        Ok(())
    }
}

impl digital::ErrorType for DataCommand<'_> {
    type Error = Infallible;
}

impl OutputPin for DataCommand<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.borrow_mut().is_data = false;
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.borrow_mut().is_data = true;
        Ok(())
    }
}

impl digital::ErrorType for Reset<'_> {
    type Error = Infallible;
}

impl OutputPin for Reset<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.borrow_mut().in_reset = true;
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        if core::mem::take(&mut self.0.borrow_mut().in_reset) {
            hprintln!("reset");
        }
        Ok(())
    }
}

impl digital::ErrorType for Busy<'_> {
    type Error = Infallible;
}

impl InputPin for Busy<'_> {
    /// High is idle.
    fn is_high(&mut self) -> Result<bool, Infallible> {
        let mut wire = self.0.borrow_mut();
        wire.waiting = wire.busy_ms > 0;
        if !wire.waiting {
            hprintln!("wait");
        }
        Ok(!wire.waiting)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

impl DelayNs for Delay<'_> {
    fn delay_ns(&mut self, ns: u32) {
        self.delay_ms(ns.div_ceil(1_000_000));
    }

    fn delay_ms(&mut self, ms: u32) {
        let mut wire = self.0.borrow_mut();
        wire.busy_ms = wire.busy_ms.saturating_sub(ms);
        if !wire.waiting {
            hprintln!("delay {}", ms);
        }
    }
}
