//! The chip selects.

/// One of the two chip selects, for [`Emulator::chip_select`](super::Emulator::chip_select).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ChipSelect {
    /// The chip select of the first controller (chip 0), which drives the whole panel or its left
    /// half.
    First,
    /// The chip select of the second controller (chip 1), which drives the right half of a panel
    /// that has two chip selects.
    Second,
}

/// For each chip select, whether it is low.
pub(super) type Selected = [bool; 2];

/// As on a board whose SPI device has the one chip select.
pub(super) const FIRST_ALONE: Selected = [true, false];

/// The two lines, once the host has driven either.
#[derive(Debug, Default)]
pub(super) struct Selects {
    chosen: Option<Selected>,
    /// Whether the SPI device keeps the chosen chip selects low between transactions.
    pub held: bool,
    /// Whether the host drives the chip selects as pins, so that the SPI device does not.
    are_pins: bool,
}

impl Selects {
    pub fn selected(&self) -> Selected {
        self.chosen.unwrap_or(FIRST_ALONE)
    }

    pub fn set(&mut self, select: ChipSelect, low: bool) {
        self.are_pins = true;
        self.chosen.get_or_insert_default()[select as usize] = low;
    }

    /// Whether the chip selects rise when a transaction ends.
    pub fn follow_transactions(&self) -> bool {
        !self.are_pins && !self.held
    }

    pub fn set_both(&mut self, selected: Selected) {
        self.chosen = Some(selected);
    }
}
