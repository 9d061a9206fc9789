//! Tables of pin levels, at each change or at a fixed rate.

use std::string::String;
use std::vec::Vec;

use super::cell;
use super::roles::Roles;
use super::sequence::Sequence;
use super::shifter::Shifter;
use super::wiring::{CHANGES_HELD, Sample, Wiring};
use crate::emulator::trace::error::{Error, ErrorKind};

#[derive(Debug)]
enum Stage {
    Holding(Vec<Sample>),
    Shifting(Shifter),
}

#[derive(Debug)]
pub struct Samples {
    roles: Roles,
    /// The column of each bit of a sample's levels.
    channels: Vec<usize>,
    time: Option<(usize, f64)>,
    sample_rate_hz: Option<f64>,
    rows: u64,
    /// The last row. Most rows change nothing, so a time is read only when it is needed.
    levels: Option<u64>,
    line: u64,
    time_cell: String,
    stage: Stage,
}

impl Samples {
    pub fn new(
        roles: Roles,
        mut channels: Vec<usize>,
        rate_hz: Option<f64>,
    ) -> Result<Self, Error> {
        channels.truncate(u64::BITS as usize);
        Ok(Self {
            time: roles.time()?,
            roles,
            channels,
            sample_rate_hz: rate_hz,
            rows: 0,
            levels: None,
            line: 0,
            time_cell: String::new(),
            stage: Stage::Holding(Vec::new()),
        })
    }

    pub fn line(&mut self, text: &str, line: u64, sequence: &mut Sequence) -> Result<(), Error> {
        let Some(cells) = self.roles.header.cells(text) else {
            return Ok(());
        };
        let levels = (self.levels_in(&cells)).map_err(|message| Error::bad_line(line, message))?;
        (self.rows, self.line) = (self.rows + 1, line);
        if let Some(cell) = self.time.and_then(|(column, _)| cells.get(column)) {
            self.time_cell.clear();
            self.time_cell.push_str(cell);
        }
        if self.levels.replace(levels) == Some(levels) {
            return Ok(());
        }
        self.take_row(levels, sequence)
    }

    pub fn end(&mut self, sequence: &mut Sequence) -> Result<(), Error> {
        // The last row tells when the capture ends.
        if let Some(levels) = self.levels {
            self.take_row(levels, sequence)?;
        }
        self.start_shifting(sequence)?;
        if !sequence.has_byte {
            let message = "these raw samples contain no whole byte with chip select low and \
                           reset high: check the channels, or set them with --columns";
            return Err(Error::new(
                ErrorKind::Empty,
                Some(self.roles.header.line),
                message,
            ));
        }
        Ok(())
    }

    fn levels_in(&self, cells: &[&str]) -> Result<u64, String> {
        let needed = self.channels.iter().max().map_or(0, |last| last + 1);
        self.roles.header.check_length(cells, needed)?;
        // An empty cell keeps the level above it.
        let mut levels = self.levels.unwrap_or(0);
        for (bit, &column) in self.channels.iter().enumerate() {
            if !cells[column].is_empty() {
                levels = levels & !(1 << bit) | u64::from(cell::level(cells[column])?) << bit;
            }
        }
        Ok(levels)
    }

    fn take_row(&mut self, levels: u64, sequence: &mut Sequence) -> Result<(), Error> {
        let line = self.line;
        let seconds = match self.time {
            Some((_, unit_s)) => {
                Some(cell::time(&self.time_cell).map_err(|it| Error::bad_line(line, it))? * unit_s)
            }
            None => self.sample_rate_hz.map(|rate| self.rows as f64 / rate),
        };
        let sample = Sample {
            line,
            seconds,
            levels,
        };
        match &mut self.stage {
            Stage::Shifting(shifter) => shifter.take(sample, sequence),
            Stage::Holding(held) => {
                held.push(sample);
                if held.len() < CHANGES_HELD {
                    return Ok(());
                }
                self.start_shifting(sequence)
            }
        }
    }

    fn start_shifting(&mut self, sequence: &mut Sequence) -> Result<(), Error> {
        let Stage::Holding(held) = &self.stage else {
            return Ok(());
        };
        let mut shifter = Shifter::new(Wiring::find(&self.roles, &self.channels, held)?);
        held.iter()
            .try_for_each(|&sample| shifter.take(sample, sequence))?;
        self.stage = Stage::Shifting(shifter);
        Ok(())
    }
}
