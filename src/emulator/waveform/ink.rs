//! What a LUT does to the ink.

use std::vec::Vec;

use super::drift::Drift;
use super::gray::{self, Shades};
use super::row::{Level, Pulse, Row};
use super::table::{Choice, Table};
use crate::color::{Ink, TriColor};
use crate::panel::Inks;

/// The push that takes the ink all but 1/e of the way, in millivolt-frames.
const TAU: f32 = 100_000.0;
/// The same in volt-seconds. Only this can rank the few, fast frames of a second pass.
const TAU_VOLT_SECONDS: f32 = 1.5;
/// A drive of no more frames than this only touches a pixel up.
const TOKEN_FRAMES: u32 = 6;
/// One real partial LUT drives every pixel towards its colour for this long.
const TOP_UP_FRAMES: u32 = 10;

/// The ink in which one row leaves a pixel, by the ink that it showed. Yellow counts as red.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub from_white: Ink,
    pub from_black: Ink,
    pub from_red: Ink,
}

impl Outcome {
    /// That of a row which ends in `ink`, whatever the pixel showed.
    pub fn always(ink: Ink) -> Self {
        Self {
            from_white: ink,
            from_black: ink,
            from_red: ink,
        }
    }

    /// A row that is too weak to decide between black and white leaves a grey as it is.
    pub fn of_gray(self, gray: Ink) -> Ink {
        if self.from_white == self.from_black {
            self.from_white
        } else {
            gray
        }
    }
}

/// All that a refresh needs to know of a LUT, so that no pixel needs the model.
#[derive(Clone, Copy, Debug)]
pub struct Effect {
    /// In the order of the LUT's rows.
    pub outcomes: [Outcome; 4],
    pub drift: Drift,
    pub unchanged: Unchanged,
    pub leaves_grays: bool,
    /// The shades of a second pass. Its `outcomes` wait for [`Effect::read_pass`].
    pass: Option<[Shades; 4]>,
    driven_frames: [u32; 4],
}

/// What a LUT does to pixels that are to keep their colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unchanged {
    /// They get a token drive at most.
    Spared,
    /// It drives them briefly towards their colour.
    ToppedUp,
    /// It drives them for longer towards their colour.
    Pushed,
    /// It drives them away and back, or cannot tell them from the others.
    Flashed,
}

impl Unchanged {
    fn of(choice: Choice, [stays_white, _, _, stays_black]: &[Vec<Pulse>; 4]) -> Self {
        let frames = |row: &[Pulse], sign: i16| -> u32 {
            let drives = row.iter().filter(|(voltage, _)| voltage.0.signum() == sign);
            drives.map(|(_, frames)| frames).sum()
        };
        let away = frames(stays_white, 1).max(frames(stays_black, -1));
        let total = |row: &[Pulse]| frames(row, 1) + frames(row, -1);
        match total(stays_white).max(total(stays_black)) {
            _ if choice == Choice::Red || away > TOKEN_FRAMES => Self::Flashed,
            frames if frames <= TOKEN_FRAMES => Self::Spared,
            frames if frames <= TOP_UP_FRAMES => Self::ToppedUp,
            _ => Self::Pushed,
        }
    }
}

impl Effect {
    pub fn of(table: &Table, inks: Inks) -> Self {
        let glass_has_red = inks.has_color();
        let (pulses, targets) = (table.pulses(), table.targets());
        let ends_red: [bool; 4] = std::array::from_fn(|row| {
            let for_yellow = inks == Inks::BlackWhiteYellow && targets[row] == TriColor::Red;
            glass_has_red && ends_red(&table.rows[row])
                || for_yellow && ends_yellow(&table.rows[row])
        });
        let driven = |row: &Vec<Pulse>| {
            let drives = row.iter().filter(|(voltage, _)| voltage.0 != 0);
            drives.map(|(_, frames)| frames).sum()
        };
        let driven_frames = pulses.each_ref().map(driven);
        // Such a LUT flashes every pixel, as the factory full waveform does.
        let clears_red = ends_red.contains(&true) || !spares_unchanged_pixels(driven_frames);
        let shades_at = |tau: f32| {
            pulses.each_ref().map(|pulses| Shades {
                from_white: settle(1.0, pulses, tau),
                from_black: settle(0.0, pulses, tau),
            })
        };
        let shades = shades_at(TAU);
        let grays = gray::ranked(shades).filter(|_| !glass_has_red);
        let is_pass = grays.is_none() && !glass_has_red && gray::is_second_pass(shades);
        let rate_hz = table.timing.first().map_or(1, |stretch| stretch.rate_hz);
        let pass = is_pass.then(|| shades_at(TAU_VOLT_SECONDS * 1_000.0 * f32::from(rate_hz)));
        let outcome = |row: usize| {
            let [from_white, from_black] = match grays {
                Some(grays) => grays[row],
                None if ends_red[row] => [Ink::Red; 2],
                None => [shades[row].from_white, shades[row].from_black].map(gray::nearer),
            };
            let from_red = if !glass_has_red || pulses[row].is_empty() {
                Ink::Red
            } else if clears_red && from_white == from_black {
                from_white
            } else if targets[row] == TriColor::Black {
                // Nothing says what such a row does to red, so the pixel comes out wrong.
                Ink::White
            } else {
                Ink::Black
            };
            Outcome {
                from_white,
                from_black,
                from_red,
            }
        };
        Self {
            outcomes: std::array::from_fn(outcome),
            drift: table.drift(&pulses),
            unchanged: if grays.is_some() {
                Unchanged::Flashed
            } else {
                Unchanged::of(table.choice, &pulses)
            },
            leaves_grays: grays.is_some() || is_pass,
            pass,
            driven_frames,
        }
    }

    /// If this is a second pass, sets its outcomes. `occurs` tells which rows the image uses on
    /// white pixels, and which on black ones.
    pub fn read_pass(&mut self, occurs: impl FnOnce() -> [[bool; 2]; 4]) {
        let Some(shades) = self.pass else {
            return;
        };
        for (outcome, inks) in self
            .outcomes
            .iter_mut()
            .zip(gray::of_second_pass(shades, occurs()))
        {
            [outcome.from_white, outcome.from_black] = inks;
        }
    }

    pub fn drives_nothing(&self) -> bool {
        self.driven_frames == [0; 4]
    }
}

fn spares_unchanged_pixels([stays_white, _, _, stays_black]: [u32; 4]) -> bool {
    stays_white.max(stays_black) <= TOKEN_FRAMES
}

/// The shade after the pulses. It runs from 0 for black to 1 for white.
fn settle(start: f32, pulses: &[Pulse], tau: f32) -> f32 {
    pulses.iter().fold(start, |state, &(voltage, frames)| {
        let push = f32::from(voltage.0) * frames as f32;
        let goal = if push > 0.0 { 0.0 } else { 1.0 };
        goal + (state - goal) * (-push.abs() / tau).exp()
    })
}

/// Real LUTs also end their black and white rows with a token drive at the red level.
fn ends_red(row: &Row) -> bool {
    let red_frames = row.phases().fold(0, |sum, (level, frames)| match level {
        Level::Rest => sum,
        Level::Red => sum + frames,
        Level::Positive | Level::Negative => 0,
    });
    red_frames > TOKEN_FRAMES
}

/// A real LUT for yellow brings it up at the third level, and finishes at the positive one.
fn ends_yellow(row: &Row) -> bool {
    let last_drive = row
        .phases()
        .filter(|&(level, _)| level != Level::Rest)
        .last();
    row.phases().any(|(level, _)| level == Level::Red)
        && matches!(last_drive, Some((Level::Positive, _)))
}
