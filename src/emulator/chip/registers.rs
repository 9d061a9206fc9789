//! The parameters that each command last received.

use std::collections::BTreeMap;
use std::vec::Vec;

use crate::emulator::misuse::{Misuse, MisuseLog};

/// Defines a constant for each command, and `name`, which gives its name in words.
macro_rules! commands {
    ($($constant:ident = $opcode:literal $name:literal,)*) => {
        $(pub const $constant: u8 = $opcode;)*

        pub fn name(opcode: u8) -> Option<&'static str> {
            match opcode {
                $($constant => Some($name),)*
                _ => None,
            }
        }
    };
}
pub(super) use commands;

/// No register is longer, and surplus parameters are ignored.
const LONGEST_REGISTER: usize = 10;
const LONGEST_TABLE: usize = 260;

/// A missing parameter keeps the value it had.
#[derive(Debug)]
pub struct Registers {
    values: [[u8; LONGEST_REGISTER]; 256],
    written: [bool; 256],
    tables: BTreeMap<u8, Vec<u8>>,
}

impl Registers {
    pub fn new(defaults: &[(u8, &[u8])]) -> Self {
        let mut values = [[0; LONGEST_REGISTER]; 256];
        for &(command, bytes) in defaults {
            values[usize::from(command)][..bytes.len()].copy_from_slice(bytes);
        }
        Self {
            values,
            written: [false; 256],
            tables: BTreeMap::new(),
        }
    }

    pub fn store(&mut self, command: u8, index: usize, bytes: &[u8]) {
        let register = self.values[usize::from(command)].iter_mut().skip(index);
        register.zip(bytes).for_each(|(slot, &byte)| *slot = byte);
        self.written[usize::from(command)] = true;
    }

    /// Takes back what the driver wrote.
    pub fn forget(&mut self, command: u8) {
        self.values[usize::from(command)] = [0; LONGEST_REGISTER];
        self.written[usize::from(command)] = false;
    }

    pub fn get(&self, command: u8) -> [u8; LONGEST_REGISTER] {
        self.values[usize::from(command)]
    }

    pub fn first(&self, command: u8) -> u8 {
        self.get(command)[0]
    }

    /// The first parameter, if there has been one since the last reset.
    pub fn written(&self, command: u8) -> Option<u8> {
        self.written[usize::from(command)].then(|| self.first(command))
    }

    pub fn store_table(&mut self, command: u8, index: usize, bytes: &[u8]) {
        let table = self.tables.entry(command).or_default();
        table.truncate(index);
        table.extend(bytes.iter().take(LONGEST_TABLE - table.len()));
    }

    pub fn table(&self, command: u8) -> &[u8] {
        self.tables.get(&command).map_or(&[], Vec::as_slice)
    }

    /// The first `length` bytes of a LUT. Those that were not sent are taken to be zero.
    pub fn padded_table(&self, command: u8, length: usize) -> Vec<u8> {
        let mut table = self.table(command).to_vec();
        table.resize(length, 0);
        table
    }

    pub fn tables(&self) -> Vec<(u8, Vec<u8>)> {
        self.tables.clone().into_iter().collect()
    }

    pub fn check_table(&self, command: u8, expected: usize, misuse: &mut MisuseLog) {
        let received = self.table(command).len();
        if received < expected {
            misuse.report(Misuse::WaveformTooShort {
                command,
                expected,
                received,
            });
        }
    }
}

/// A temperature as an LM75 gives it: whole degrees, then a fraction in steps of `1 / steps`.
pub fn temperature_bytes(celsius: f32, steps: u8) -> [u8; 2] {
    let steps = f32::from(steps);
    (((celsius * steps).floor() * 256.0 / steps) as i16).to_be_bytes()
}

/// The checksum that both families use: polynomial 0x1021, starting from 0xffff.
pub static CRC: crc::Crc<u16> = crc::Crc::<u16>::new(&crc::CRC_16_IBM_3740);
