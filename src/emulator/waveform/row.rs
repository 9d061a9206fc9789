//! One row of a LUT, whatever format it came in.

use std::iter::repeat_n;
use std::vec::Vec;

use crate::units::Millivolts;

/// A voltage, and the frames for which it lasts.
pub type Pulse = (Millivolts, u32);

/// Nested repeats can ask for years. No real LUT runs for a quarter of this.
const MOST_FRAMES: u32 = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Rest,
    Positive,
    Negative,
    Red,
}

impl Level {
    /// Level number `index` of a byte, counted from its high bits.
    pub fn of(byte: u8, index: usize) -> Self {
        [Self::Rest, Self::Positive, Self::Negative, Self::Red]
            [usize::from(byte >> (6 - 2 * index) & 3)]
    }

    /// On a chip with no red level, whose code lets the source float.
    pub fn without_red(self) -> Self {
        if self == Self::Red { Self::Rest } else { self }
    }
}

/// The voltage of each level.
#[derive(Clone, Copy, Debug)]
pub struct Levels {
    pub positive: Millivolts,
    pub negative: Millivolts,
    pub red: Millivolts,
}

impl Levels {
    fn voltage(self, level: Level) -> i16 {
        match level {
            Level::Rest => 0,
            Level::Positive => self.positive.0,
            Level::Negative => self.negative.0,
            Level::Red => self.red.0,
        }
    }
}

/// Phases A to D. A and B repeat as a pair, as do C and D, and then the whole group.
#[derive(Clone, Copy, Debug)]
pub struct Group {
    pub levels: [Level; 4],
    pub frames: [u8; 4],
    pub pair_runs: [u16; 2],
    pub runs: u16,
}

impl Group {
    /// The runs, four bytes of level and frames, and the runs of each pair. Both families have it.
    pub fn from_seven_bytes(&[runs, a, b, c, d, first, second]: &[u8; 7]) -> Self {
        Self {
            levels: [a, b, c, d].map(|phase| Level::of(phase, 0)),
            frames: [a, b, c, d].map(|phase| phase & 0x3f),
            pair_runs: [first, second].map(u16::from),
            runs: runs.into(),
        }
    }

    /// Two phases that repeat.
    pub fn pair([first, second]: [Level; 2], [a, b]: [u8; 2], runs: u16) -> Self {
        Self {
            levels: [first, second, Level::Rest, Level::Rest],
            frames: [a, b, 0, 0],
            pair_runs: [1; 2],
            runs,
        }
    }

    pub fn total_frames(&self) -> u32 {
        let [a, b, c, d] = self.frames.map(u32::from);
        let [first, second] = self.pair_runs.map(u32::from);
        ((a + b) * first + (c + d) * second) * u32::from(self.runs)
    }

    fn phases(&self) -> impl Iterator<Item = (Level, u32)> {
        let pair = |index: usize| {
            let phases = [2 * index, 2 * index + 1].map(|at| (self.levels[at], self.frames[at]));
            let empty = phases.iter().all(|&(_, frames)| frames == 0);
            let runs = if empty { 0 } else { self.pair_runs[index] };
            repeat_n(phases, runs.into()).flatten()
        };
        repeat_n(pair(0).chain(pair(1)), self.runs.into())
            .flatten()
            .filter(|&(_, frames)| frames > 0)
            .map(|(level, frames)| (level, frames.into()))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Row(Vec<Group>);

impl FromIterator<Group> for Row {
    fn from_iter<I: IntoIterator<Item = Group>>(groups: I) -> Self {
        let runs = |group: &Group| group.total_frames() > 0;
        Self(groups.into_iter().filter(runs).collect())
    }
}

impl Row {
    pub fn total_frames(&self) -> u32 {
        self.0.iter().map(Group::total_frames).sum()
    }

    /// This row, 0 V until frame `start`, and then `next`.
    pub fn followed_at(&self, start: u32, next: &Row) -> Row {
        let gap = start.saturating_sub(self.total_frames());
        let rest = |frames: u8, runs: u32| Group::pair([Level::Rest; 2], [frames, 0], runs as u16);
        let rests = [rest(128, gap / 128), rest(1, gap % 128)];
        self.0
            .iter()
            .chain(&rests)
            .chain(&next.0)
            .copied()
            .collect()
    }

    /// Each phase that runs, with its frames, as far as the emulator follows a LUT.
    pub fn phases(&self) -> impl Iterator<Item = (Level, u32)> {
        (self.0.iter().flat_map(Group::phases)).scan(MOST_FRAMES, |left, (level, frames)| {
            let frames = frames.min(*left);
            *left -= frames;
            (frames > 0).then_some((level, frames))
        })
    }

    /// What the ink sees: this row less VCOM's, with equal neighbours merged and no trailing 0 V.
    pub fn against(&self, vcom: &Row, levels: Levels) -> Vec<Pulse> {
        // VCOM has no red level: that code lets it float.
        let red = Millivolts(0);
        let vcom_levels = Levels { red, ..levels };
        let (mut sources, mut vcoms) = (self.phases(), vcom.phases());
        let (mut source, mut vcom) = (sources.next(), vcoms.next());
        let mut pulses: Vec<Pulse> = Vec::new();
        while let Some(frames) = source.iter().chain(&vcom).map(|phase| phase.1).min() {
            let level = |phase: Option<(Level, u32)>| phase.map_or(Level::Rest, |phase| phase.0);
            let voltage =
                (levels.voltage(level(source))).saturating_sub(vcom_levels.voltage(level(vcom)));
            match pulses.last_mut() {
                Some((last, sum)) if last.0 == voltage => *sum += frames,
                _ => pulses.push((Millivolts(voltage), frames)),
            }
            let rest_of = |phase: Option<(Level, u32)>| {
                phase.and_then(|(level, left)| (left > frames).then_some((level, left - frames)))
            };
            source = rest_of(source).or_else(|| sources.next());
            vcom = rest_of(vcom).or_else(|| vcoms.next());
        }
        pulses.pop_if(|(voltage, _)| voltage.0 == 0);
        pulses
    }
}
