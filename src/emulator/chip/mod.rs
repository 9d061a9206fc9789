//! A controller, as seen from its pins.

mod chips;
mod color;
mod facts;
mod job;
mod lookup;
mod model;
mod module;
mod original;
mod quirks;
mod ram;
mod registers;
mod scan;
mod screen;
mod solomon;
mod state;
mod ultrachip;

use std::boxed::Box;

use self::color::Color;
use self::facts::{FamilyFacts, Opcode, Pairing};
use self::model::Model;
pub use self::module::Module;
use self::ram::Noise;
use self::solomon::Solomon;
use self::state::{Common, Core, Family, State};
use self::ultrachip::UltraChip;
use super::misuse::Misuse;
use crate::panel::Controller;

/// What a host reads from a data line that nothing drives.
pub const UNDRIVEN: u8 = 0xff;

/// Returns the name of a command, or `None` if the controller has no command with this opcode.
///
/// ```
/// use inkplane::emulator::command_name;
/// use inkplane::panel::{Gdew042z15, Gdey029t94};
///
/// assert_eq!(command_name(Gdew042z15::SPEC.controller(), 0x12), Some("display refresh"));
/// assert_eq!(command_name(Gdey029t94::SPEC.controller(), 0x12), Some("software reset"));
/// ```
pub fn command_name(controller: Controller, opcode: u8) -> Option<&'static str> {
    let facts = chips::facts(controller);
    let cascades = facts.pairing == Some(Pairing::Cascade);
    match &facts.family {
        FamilyFacts::Solomon(chip) => solomon::op::name_on(chip, opcode)
            .or(solomon::op::cascade::name(opcode).filter(|_| cascades)),
        FamilyFacts::UltraChip(chip) => ultrachip::op::name_on(chip, opcode),
        FamilyFacts::Color(chip) => color::op::name_on(chip, opcode)
            .or(color::op::name(opcode).filter(|_| facts.pairing == Some(Pairing::Addressed))),
    }
}

/// What data bytes belong to.
#[derive(Clone, Copy, Debug)]
enum Current {
    Nothing,
    Refused,
    Command {
        opcode: u8,
        index: usize,
    },
    /// The chip select has risen, which ended this command.
    Ended {
        opcode: u8,
    },
}

#[derive(Debug)]
struct Chip {
    core: Core,
    family: Box<dyn Family>,
    current: Current,
}

impl Chip {
    fn new(model: Model, noise: &mut Noise) -> Self {
        let family: Box<dyn Family> = match &model.chip.family {
            FamilyFacts::Solomon(chip) => Box::new(Solomon::new(chip, &model)),
            FamilyFacts::UltraChip(chip) => Box::new(UltraChip::new(chip, &model)),
            FamilyFacts::Color(chip) => Box::new(Color::new(chip, &model)),
        };
        Self {
            core: Core::new(model, noise),
            family,
            current: Current::Nothing,
        }
    }

    fn settle(&mut self, common: &mut Common) {
        State::new(common, &mut self.core).settle();
    }

    fn reset(&mut self, common: &mut Common) {
        let mut state = State::new(common, &mut self.core);
        self.family.reset(&state);
        state.stop();
        self.current = Current::Nothing;
    }

    fn lose_supply(&mut self, common: &mut Common) {
        let mut state = State::new(common, &mut self.core);
        state.stop();
        state.lose_ram();
        self.family.lose_supply(&self.core);
        // The remainder of a transfer that the dip broke into is not the driver's fault.
        self.current = Current::Refused;
    }

    fn refuse(&mut self, common: &mut Common, misuse: Misuse) {
        common.misuse.report(misuse);
        self.current = Current::Refused;
    }

    fn deselect(&mut self) {
        if let Current::Command { opcode, .. } = self.current
            && self.core.model.select_ends_command()
        {
            self.current = Current::Ended { opcode };
        }
    }

    /// Lets a command for another chip go by, with its data.
    fn pass(&mut self) {
        self.current = Current::Refused;
    }

    /// `command` is the byte on the wire, and `opcode` what it means to this chip.
    fn command(&mut self, common: &mut Common, command: u8, opcode: Opcode) {
        self.core.ram.close_region();
        let mut state = State::new(common, &mut self.core);
        if state.core.asleep && self.family.is_deep_sleep(opcode) {
            // One real driver sends deep sleep twice, which is harmless.
            self.pass();
        } else if state.core.asleep {
            self.refuse(common, Misuse::CommandWhileAsleep { command });
        } else if state.is_busy() && !self.family.accepts_while_busy(&mut state, opcode) {
            self.refuse(common, Misuse::CommandWhileBusy { command });
        } else {
            self.current = Current::Command { opcode, index: 0 };
            self.family.command(&mut state, opcode);
        }
    }

    fn data(&mut self, common: &mut Common, bytes: &[u8]) {
        match &mut self.current {
            _ if bytes.is_empty() => {}
            Current::Nothing => self.refuse(common, Misuse::DataWithoutCommand),
            &mut Current::Ended { opcode: command } => {
                self.refuse(common, Misuse::DataAfterDeselect { command });
            }
            Current::Refused => {}
            Current::Command { opcode, index } => {
                let mut state = State::new(common, &mut self.core);
                self.family.data(&mut state, *opcode, *index, bytes);
                *index = index.saturating_add(bytes.len());
            }
        }
    }

    fn is_polled(&self) -> bool {
        matches!(self.current, Current::Command { opcode, .. } if self.family.is_status(opcode))
    }

    fn read(&mut self, common: &mut Common) -> Option<u8> {
        let Current::Command { opcode, index } = &mut self.current else {
            return None;
        };
        let mut state = State::new(common, &mut self.core);
        let byte = self.family.read(&mut state, *opcode, *index)?;
        *index = index.saturating_add(1);
        Some(byte)
    }
}
