//! A panel with the one or two chips that drive it.

use std::ops::Range;
use std::vec::Vec;

use super::facts::{FamilyFacts, Opcode, Pairing};
use super::model::Model;
use super::ram::Noise;
use super::screen::Screen;
use super::solomon::op::cascade;
use super::state::{ChipFaults, Common, Work};
use super::{Chip, UNDRIVEN};
use crate::emulator::leniency::{Slip, Slips};
use crate::emulator::misuse::{Misuse, MisuseLog};
use crate::emulator::select::{Selected, Selects};
use crate::emulator::setup::{Nanos, Setup};
use crate::panel::Spec;

#[derive(Debug)]
pub struct Module {
    pub model: Model,
    pub common: Common,
    pub selects: Selects,
    pub busy_time: Nanos,
    chips: Vec<Chip>,
}

impl Module {
    pub fn new(spec: &'static Spec, seed: u64) -> Self {
        let (model, mut noise) = (Model::new(spec), Noise(seed));
        let chips = (model.parts().iter())
            .map(|&part| Chip::new(Model { part, ..model }, &mut noise))
            .collect();
        Self {
            model,
            common: Common {
                setup: Setup::default(),
                faults: ChipFaults::default(),
                misuse: MisuseLog::default(),
                slips: Slips::new(model.quirks.slips),
                now: 0,
                screen: Screen::new(model.spec),
                noise,
            },
            selects: Selects::default(),
            busy_time: 0,
            chips,
        }
    }

    /// Solomon controllers raise BUSY while they work, and the others lower it.
    pub fn busy_is_high(&self) -> bool {
        matches!(self.model.chip.family, FamilyFacts::Solomon(_))
    }

    /// When the one BUSY line shows, which is while any chip works.
    pub fn busy(&self) -> Range<Nanos> {
        let spans = self.chips.iter().map(|chip| chip.core.busy.clone());
        let joined = |a: Range<Nanos>, b: Range<Nanos>| match () {
            () if a.end < b.start => b,
            () if b.end < a.start => a,
            () => a.start.min(b.start)..a.end.max(b.end),
        };
        spans.reduce(joined).unwrap_or_default()
    }

    pub fn is_busy(&self) -> bool {
        self.common.now < self.busy().end
    }

    /// Draws the last work out until just after now.
    pub fn stay_busy(&mut self) {
        let end = self.common.now.saturating_add(1);
        for chip in &mut self.chips {
            chip.core.busy.end = chip.core.busy.end.max(end);
        }
    }

    pub fn last_work_is_refresh(&self) -> bool {
        (self.chips.iter()).any(|chip| chip.core.work == Work::Refresh && !chip.core.asleep)
    }

    /// Two chips switch side by side.
    pub fn power_time(&self) -> Nanos {
        (self.chips.iter().map(|chip| chip.core.power_time).max()).unwrap_or(0)
    }

    pub fn restart_times(&mut self) {
        self.busy_time = 0;
        self.chips
            .iter_mut()
            .for_each(|chip| chip.core.power_time = 0);
    }

    pub fn is_powered(&self) -> bool {
        self.chips.iter().any(|chip| chip.core.powered)
    }

    /// Whether the high voltage would stay on if the run ended now.
    pub fn is_left_powered(&mut self) -> bool {
        let leniency = self.common.setup.leniency;
        self.is_powered() && !self.common.slips.forgive(Slip::NoPowerOff, leniency)
    }

    pub fn is_asleep(&self) -> bool {
        self.chips.iter().all(|chip| chip.core.asleep)
    }

    pub fn run_until(&mut self, time: Nanos) {
        let (busy, common) = (self.busy(), &mut self.common);
        self.busy_time += (time.min(busy.end)).saturating_sub(common.now.max(busy.start));
        common.now = common.now.max(time);
        common.screen.run_until(common.now);
        self.chips.iter_mut().for_each(|chip| chip.settle(common));
    }

    pub fn clear_faults(&mut self) {
        self.common.faults = ChipFaults::default();
    }

    /// A pulse on the reset line. RAM survives it.
    pub fn reset(&mut self) {
        let common = &mut self.common;
        if common.screen.interrupt(common.now, &mut common.noise) {
            common.misuse.report(Misuse::RefreshInterrupted);
        }
        self.chips.iter_mut().for_each(|chip| chip.reset(common));
    }

    /// Returns whether a refresh was cut short.
    pub fn lose_supply(&mut self) -> bool {
        let common = &mut self.common;
        let interrupted = common.screen.interrupt(common.now, &mut common.noise);
        (self.chips.iter_mut()).for_each(|chip| chip.lose_supply(common));
        interrupted
    }

    fn is_cascade(&self) -> bool {
        self.model.pairing() == Some(Pairing::Cascade)
    }

    /// The chips that traffic reaches.
    fn listening(&self) -> Selected {
        match self.selects.selected() {
            [first, _] if self.model.pairing().is_some_and(Pairing::has_one_select) => [first; 2],
            selected => selected,
        }
    }

    /// Changes the chip selects, and tells each chip whose chip select rises.
    pub fn steer(&mut self, change: impl FnOnce(&mut Selects)) {
        let before = self.listening();
        change(&mut self.selects);
        let after = self.listening();
        let rising = [0, 1].map(|chip| before[chip] && !after[chip]);
        among(&mut self.chips, rising).for_each(Chip::deselect);
    }

    pub fn end_transaction(&mut self) {
        if self.selects.follow_transactions() {
            self.chips.iter_mut().for_each(Chip::deselect);
        }
    }

    /// Ignores a command and its data.
    pub fn refuse(&mut self, misuse: Misuse) {
        let listening = self.listening();
        for chip in among(&mut self.chips, listening) {
            chip.refuse(&mut self.common, misuse);
        }
    }

    pub fn command(&mut self, command: Opcode) {
        let meanings = if self.is_cascade() {
            cascade::meanings(command)
        } else {
            [Some(command); 2]
        };
        let listening = self.listening();
        for ((chip, meaning), listens) in self.chips.iter_mut().zip(meanings).zip(listening) {
            match meaning {
                _ if !listens => {}
                Some(meaning) => chip.command(&mut self.common, command, meaning),
                None => chip.pass(),
            }
        }
    }

    pub fn data(&mut self, bytes: &[u8]) {
        let listening = self.listening();
        for chip in among(&mut self.chips, listening) {
            chip.data(&mut self.common, bytes);
        }
    }

    /// Whether the current command is the one that drivers poll the status with.
    pub fn is_polled(&self) -> bool {
        (self.chips.iter().zip(self.listening())).any(|(chip, listens)| listens && chip.is_polled())
    }

    /// The next byte of the first selected chip's answer, if the current command has one.
    pub fn read(&mut self) -> Option<u8> {
        let listening = self.listening();
        let byte =
            among(&mut self.chips, listening).find_map(|chip| chip.read(&mut self.common))?;
        Some(if self.common.setup.readable {
            byte
        } else {
            UNDRIVEN
        })
    }
}

fn among(chips: &mut [Chip], selected: Selected) -> impl Iterator<Item = &mut Chip> {
    (chips.iter_mut().zip(selected)).filter_map(|(chip, selected)| selected.then_some(chip))
}
