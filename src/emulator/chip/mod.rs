//! A controller with its glass, as seen from its pins.

mod chips;
mod facts;
mod job;
mod lookup;
mod model;
mod quirks;
mod ram;
mod registers;
mod scan;
mod solomon;
mod state;
mod ultrachip;

use std::boxed::Box;

use self::facts::FamilyFacts;
use self::model::Model;
use self::solomon::Solomon;
use self::state::{ChipFaults, Family, State};
use self::ultrachip::UltraChip;
use super::misuse::Misuse;
use crate::panel::{Controller, Spec};

/// What a host reads from a data line that nothing drives.
pub const UNDRIVEN: u8 = 0xff;

/// The name of a command in plain words, or `None` if the controller has no such command.
///
/// ```
/// use inkplane::emulator::command_name;
/// use inkplane::panel::{Gdew042z15, Gdey029t94};
///
/// assert_eq!(command_name(Gdew042z15::SPEC.controller(), 0x12), Some("display refresh"));
/// assert_eq!(command_name(Gdey029t94::SPEC.controller(), 0x12), Some("software reset"));
/// ```
pub fn command_name(controller: Controller, opcode: u8) -> Option<&'static str> {
    match &chips::facts(controller).family {
        FamilyFacts::Solomon(chip) => solomon::op::name_on(chip, opcode),
        FamilyFacts::UltraChip(chip) => ultrachip::op::name_on(chip, opcode),
    }
}

/// What data bytes belong to.
#[derive(Clone, Copy, Debug)]
enum Current {
    Nothing,
    Refused,
    Command { opcode: u8, index: usize },
}

#[derive(Debug)]
pub struct Chip {
    pub state: State,
    family: Box<dyn Family>,
    current: Current,
}

impl Chip {
    pub fn new(spec: &'static Spec, seed: u64) -> Self {
        let model = Model::new(spec);
        let family: Box<dyn Family> = match &model.chip.family {
            FamilyFacts::Solomon(chip) => Box::new(Solomon::new(chip, &model)),
            FamilyFacts::UltraChip(chip) => Box::new(UltraChip::new(chip, &model)),
        };
        Self {
            state: State::new(model, seed),
            family,
            current: Current::Nothing,
        }
    }

    /// Solomon controllers raise BUSY while they work, and UltraChip ones lower it.
    pub fn busy_is_high(&self) -> bool {
        matches!(self.state.model.chip.family, FamilyFacts::Solomon(_))
    }

    pub fn clear_faults(&mut self) {
        self.state.faults = ChipFaults::default();
    }

    /// A pulse on the reset line. RAM survives it.
    pub fn reset(&mut self) {
        if self.state.stop() {
            self.state.misuse.report(Misuse::RefreshInterrupted);
        }
        self.family.reset(&mut self.state);
        self.current = Current::Nothing;
    }

    /// Returns whether a refresh was cut short.
    pub fn lose_supply(&mut self) -> bool {
        let interrupted = self.state.stop();
        self.state.lose_ram();
        self.family.lose_supply(&mut self.state);
        // The rest of a transfer that the dip broke into is not the driver's fault.
        self.current = Current::Refused;
        interrupted
    }

    /// Ignores a command and its data.
    pub fn refuse(&mut self, misuse: Misuse) {
        self.state.misuse.report(misuse);
        self.current = Current::Refused;
    }

    pub fn command(&mut self, command: u8) {
        self.state.ram.close_region();
        if self.state.asleep {
            self.refuse(Misuse::CommandWhileAsleep { command });
        } else if self.state.is_busy() && !self.family.accepts_while_busy(command) {
            self.refuse(Misuse::CommandWhileBusy { command });
        } else {
            self.current = Current::Command {
                opcode: command,
                index: 0,
            };
            self.family.command(&mut self.state, command);
        }
    }

    pub fn data(&mut self, bytes: &[u8]) {
        match &mut self.current {
            _ if bytes.is_empty() => {}
            Current::Nothing => self.refuse(Misuse::DataWithoutCommand),
            Current::Refused => {}
            Current::Command { opcode, index } => {
                self.family.data(&mut self.state, *opcode, *index, bytes);
                *index = index.saturating_add(bytes.len());
            }
        }
    }

    /// Whether the current command is the one that drivers poll the status with.
    pub fn is_polled(&self) -> bool {
        matches!(self.current, Current::Command { opcode, .. } if self.family.is_status(opcode))
    }

    /// The next byte of the answer, or `None` if the current command has none.
    pub fn read(&mut self) -> Option<u8> {
        let Current::Command { opcode, index } = &mut self.current else {
            return None;
        };
        let byte = self.family.read(&mut self.state, *opcode, *index)?;
        *index = index.saturating_add(1);
        Some(if self.state.setup.readable {
            byte
        } else {
            UNDRIVEN
        })
    }
}
