//! The shares of ink that imitate a colour, on any panel.

use embedded_graphics::pixelcolor::Rgb888;

use super::grays::Grays;
use super::shares::Shares;
use super::table::Table;
use crate::color::Inks;

/// Made where the inks are a constant, it links only their own table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mixer {
    pub inks: Inks,
    table: Option<Table>,
}

impl Mixer {
    #[inline(always)]
    pub const fn of(inks: Inks) -> Self {
        let table = Table::of(inks);
        Self { inks, table }
    }

    pub(super) fn shares(&self, color: Rgb888) -> Shares {
        match &self.table {
            Some(table) => table.shares(color),
            None if self.inks == Inks::FourGrays => Shares::of_grays(Grays::of(color)),
            None => Shares::of_mix(self.inks.mix(color), self.inks),
        }
    }
}
