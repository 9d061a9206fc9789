//! A refresh as a controller's registers describe it.

use std::boxed::Box;
use std::time::Duration;
use std::vec::Vec;

use embedded_graphics::primitives::Rectangle;

use super::color::facts::Coding;
use super::model::Model;
use super::ram::Region;
use super::scan::{Bits, Drive, Scan};
use crate::color::{Ink, TriColor};
use crate::config::TemperatureSource;
use crate::emulator::report::RefreshRecord;
use crate::emulator::setup::{MILLISECOND, Nanos};
use crate::emulator::waveform::{DecodedWaveform, Effect, Outcome, Table};
use crate::panel::{Inks, Refresh};
use crate::units::Millivolts;

/// A waveform with no frames is taken to scan the panel once.
const EMPTY_TIME: Nanos = 20 * MILLISECOND;

/// The waveform that runs.
#[derive(Debug)]
pub enum Program {
    /// One that cannot be seen, which is taken to do its job in the panel's typical time.
    Ideal,
    /// The same for greys, with the ink of each row.
    Grays([Ink; 4]),
    Table(Box<Table>, Effect),
    /// The panel's memory has none for the occasion.
    Missing,
}

impl Program {
    pub fn table(table: Table, model: &Model) -> Self {
        let effect = Effect::of(&table, model.spec.inks());
        Self::Table(Box::new(table), effect)
    }

    pub fn leaves_grays(&self) -> bool {
        match self {
            Self::Grays(_) => true,
            Self::Table(_, effect) => effect.leaves_grays,
            Self::Ideal | Self::Missing => false,
        }
    }
}

/// How the RAM decides a pixel.
#[derive(Clone, Copy, Debug)]
pub enum Reading {
    Bits(Bits),
    Codes(Coding),
}

#[derive(Debug)]
pub struct Job {
    pub kind: Refresh,
    pub program: Program,
    pub scan: Scan,
    pub reading: Reading,
    /// For starting and stopping the high voltage, where the same command does that.
    pub supply_time: Nanos,
    pub border: Option<TriColor>,
    pub vcom: Option<Millivolts>,
    pub temperature: TemperatureSource,
    pub waveform: Vec<(u8, Vec<u8>)>,
}

impl Job {
    pub fn duration(&self, model: &Model) -> Nanos {
        match &self.program {
            // Real drivers time this one with the high voltage on, and the others as a whole.
            Program::Ideal if self.kind == Refresh::Differential => {
                model.refresh_time(self.kind) + self.supply_time
            }
            Program::Ideal | Program::Grays(_) => model.refresh_time(self.kind),
            Program::Table(table, _) => table.duration().max(EMPTY_TIME) + self.supply_time,
            Program::Missing => EMPTY_TIME + self.supply_time,
        }
    }

    /// `None` if no ink moves, not even the border's.
    pub fn drive(&self) -> Option<Drive> {
        match &self.program {
            Program::Ideal if self.kind == Refresh::Differential => Some(Drive::Changed),
            Program::Ideal => Some(Drive::All),
            Program::Grays(inks) => Some(Drive::Table(Box::new(inks.map(Outcome::always).into()))),
            Program::Table(_, effect) if effect.drives_nothing() => None,
            Program::Table(_, effect) => Some(Drive::Table(Box::new(effect.outcomes.into()))),
            Program::Missing => None,
        }
    }

    pub fn into_record(
        self,
        model: &Model,
        start: Nanos,
        time: Nanos,
        written: &[Region],
    ) -> RefreshRecord {
        let inks = match model.spec.inks() {
            _ if self.program.leaves_grays() => Inks::FourGrays,
            Inks::FourGrays => Inks::BlackWhite,
            inks => inks,
        };
        let (decoded, drift) = match self.program {
            Program::Table(table, effect) => (Some(DecodedWaveform(*table)), Some(effect.drift)),
            Program::Ideal | Program::Grays(_) | Program::Missing => (None, None),
        };
        let on_glass = |region: &Region| self.scan.on_glass(region);
        RefreshRecord {
            start: Duration::from_nanos(start),
            duration: Duration::from_nanos(time),
            interrupted: false,
            kind: self.kind,
            inks,
            area: on_glass(&self.scan.driven).unwrap_or(Rectangle::zero()),
            written: written.iter().filter_map(on_glass).collect(),
            border: self.border.map(|color| match color {
                TriColor::Red if !model.has_red() => TriColor::Black,
                color => color,
            }),
            vcom: self.vcom,
            temperature: self.temperature,
            waveform: self.waveform,
            decoded,
            drift,
        }
    }
}
