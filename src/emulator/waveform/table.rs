//! A whole LUT, with the voltages and frame rates that it runs on.

use std::vec::Vec;

use super::drift::Drift;
use super::row::{Levels, Pulse, Row};
use crate::color::TriColor;
use crate::emulator::setup::{Nanos, SECOND};

/// What picks a pixel's row, besides whether the new image has it black.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// Whether the old image has it black.
    OldPicture,
    /// Whether the new image has it red.
    Red,
}

/// Frames that run at one rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stretch {
    pub rate_hz: u16,
    pub frames: u32,
}

#[derive(Clone, Debug)]
pub struct Table {
    pub choice: Choice,
    /// For white and for black where the answer to `choice` is no, and then where it is yes.
    pub rows: [Row; 4],
    pub vcom: Row,
    pub levels: Levels,
    pub timing: Vec<Stretch>,
}

impl Table {
    /// The timing of rows that run side by side at one rate: the longest sets the time.
    pub fn timing_of(rows: &[Row; 4], vcom: &Row, rate_hz: u16) -> Vec<Stretch> {
        let frames = (rows.iter().map(Row::total_frames)).fold(vcom.total_frames(), u32::max);
        std::vec![Stretch { rate_hz, frames }]
    }

    pub fn duration(&self) -> Nanos {
        let time = |part: &Stretch| Nanos::from(part.frames) * SECOND / Nanos::from(part.rate_hz);
        self.timing.iter().map(time).sum()
    }

    /// What the ink sees in each row.
    pub fn pulses(&self) -> [Vec<Pulse>; 4] {
        (self.rows.each_ref()).map(|row| row.against(&self.vcom, self.levels))
    }

    /// The colour that the RAM asks for when it picks each row.
    pub fn targets(&self) -> [TriColor; 4] {
        use TriColor::{Black, Red, White};
        match self.choice {
            Choice::OldPicture => [White, Black, White, Black],
            Choice::Red => [White, Black, Red, Red],
        }
    }

    pub fn drift(&self, pulses: &[Vec<Pulse>; 4]) -> Drift {
        let net = |row: &Vec<Pulse>| -> i64 {
            let charge = |&(voltage, frames): &Pulse| i64::from(voltage.0) * i64::from(frames);
            row.iter().map(charge).sum()
        };
        let nets = pulses.each_ref().map(net);
        let [stays_white, to_black, to_white, stays_black] = nets;
        let cycles = match self.choice {
            // A change is paid back by the opposite one, so the two count as one cycle.
            Choice::OldPicture => [stays_white, stays_black, (to_black + to_white) / 2, 0],
            Choice::Red => nets,
        };
        let worst = cycles.map(i64::unsigned_abs).into_iter().fold(0, u64::max);
        Drift::new(worst, self.levels.negative)
    }
}
