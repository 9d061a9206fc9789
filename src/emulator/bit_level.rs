//! The clock and data pins, for bit-banged SPI.

use embedded_hal::digital::{ErrorType, PinState};

use super::board::{Board, Shared};
use super::chip::UNDRIVEN;
use super::error::WireError;
use crate::bus::DataLine;

/// The state of the two lines, and of the byte that is being clocked.
#[derive(Debug, Default)]
pub(super) struct Shifter {
    clock_is_high: bool,
    /// What the host drives SDA to, or `None` while its pin is an input.
    host_level: Option<PinState>,
    /// The bits that have arrived, or all of the byte that is being read.
    byte: u8,
    /// The rising edges since the byte began.
    edges: u8,
}

impl Board {
    pub(super) fn set_clock(&mut self, level: PinState) {
        let is_high = level == PinState::High;
        if std::mem::replace(&mut self.shifter.clock_is_high, is_high) == is_high {
            return;
        }
        let Shifter {
            host_level, edges, ..
        } = self.shifter;
        match (is_high, host_level) {
            (true, Some(bit)) => {
                self.shifter.byte = self.shifter.byte << 1 | u8::from(bit == PinState::High)
            }
            (true, None) if edges == 0 => {
                let answer = self.data_selected.then(|| self.read()).flatten();
                self.shifter.byte = answer.unwrap_or(UNDRIVEN);
            }
            (false, _) if edges == 8 => {
                self.shifter.edges = 0;
                self.stats.bytes += 1;
                match host_level {
                    Some(_) if self.data_selected => self.data(&[self.shifter.byte]),
                    Some(_) => self.command(self.shifter.byte),
                    None => {}
                }
            }
            _ => {}
        }
        self.shifter.edges += u8::from(is_high);
    }
}

/// The emulator's SDA pin for bit-banged SPI, which the driver can drive or read. It has a pull-up.
#[derive(Clone, Debug)]
pub struct DataPin {
    pub(super) shared: Shared,
}

impl DataPin {
    fn set(&mut self, level: Option<PinState>) -> Result<(), WireError> {
        let mut board = self.shared.lock();
        board.pin_operation()?;
        board.shifter.host_level = level;
        Ok(())
    }
}

impl ErrorType for DataPin {
    type Error = WireError;
}

impl DataLine for DataPin {
    fn drive(&mut self, level: PinState) -> Result<(), WireError> {
        self.set(Some(level))
    }

    fn float(&mut self) -> Result<(), WireError> {
        self.set(None)
    }

    fn sample(&mut self) -> Result<PinState, WireError> {
        let mut board = self.shared.lock();
        board.pin_operation()?;
        let Shifter {
            host_level,
            byte,
            edges,
            ..
        } = board.shifter;
        Ok(host_level.unwrap_or((edges == 0 || byte >> (8 - edges) & 1 != 0).into()))
    }
}
