//! One entry point for both formats.

use std::boxed::Box;
use std::io::Read;
use std::iter::FusedIterator;
use std::string::String;

use super::columns::Columns;
use super::csv::{Csv, Queue};
use super::error::{Error, ErrorKind, quoted};
use super::event::Event;
use super::lines::Lines;
use super::text;

/// How many lines of titles may stand above a CSV header.
const LONGEST_PREAMBLE: usize = 64;

/// Reads the events of a trace or of a logic analyser's CSV export, as a stream.
///
/// It tells the two apart by content, and reads UTF-8 and UTF-16 with any line ending. After an
/// error it ends.
#[derive(Debug)]
pub struct Reader<R> {
    lines: Lines<R>,
    csv: Option<Box<Csv>>,
    queue: Queue,
    line: u64,
    error: Option<Error>,
    ended: bool,
}

impl<R: Read> Reader<R> {
    /// Reads as far as the first event. `input` needs no buffering.
    ///
    /// # Errors
    ///
    /// If reading fails, or the input is empty, foreign, of a newer version or bad from the start.
    pub fn new(input: R) -> Result<Self, Error> {
        let mut reader = Self {
            lines: Lines::new(input)?,
            csv: None,
            queue: Queue::new(),
            line: 0,
            error: None,
            ended: false,
        };
        reader.detect()?;
        reader.fill();
        if reader.queue.is_empty() {
            return Err(reader.error.unwrap_or_else(Error::empty));
        }
        Ok(reader)
    }

    /// The line on which the last event began, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// Whether there may have been resets that the input does not show.
    pub(in crate::emulator) fn hides_resets(&self) -> bool {
        self.csv.as_ref().is_some_and(|csv| !csv.has_reset)
    }

    fn detect(&mut self) -> Result<(), Error> {
        // The first line that is neither format: a title, or a bad line in a trace.
        let mut stray: Option<(u64, String)> = None;
        let mut strays = 0;
        while strays < LONGEST_PREAMBLE {
            let line = self.lines.next_line().map_err(|error| match error.kind() {
                ErrorKind::BadLine => Error::foreign("this is not text in lines"),
                _ => error,
            })?;
            let (Some(line), number) = (line, self.lines.number) else {
                break;
            };
            if stray.is_none() && text::is_version(&line, number)? {
                return Ok(());
            }
            if line.trim().is_empty() || line.trim_start().starts_with('#') {
                continue;
            }
            if let Some(columns) = Columns::find(&line, number) {
                self.csv = Some(Box::new(Csv::new(columns?, line)));
                return Ok(());
            }
            if text::parse(&line).is_ok_and(|event| event.is_some()) {
                let (number, line) = stray.unwrap_or((number, line));
                return self.text_line(&line, number);
            }
            stray.get_or_insert((number, line));
            strays += 1;
        }
        match stray {
            None => Err(Error::empty()),
            Some((number, line)) if text::has_keyword(&line) => self.text_line(&line, number),
            Some((number, line)) => Err(Error::foreign(&std::format!(
                "line {number} ({}) is not an event, nor a header with MOSI and DC columns",
                quoted(&line)
            ))),
        }
    }

    fn text_line(&mut self, line: &str, number: u64) -> Result<(), Error> {
        let event = text::parse(line).map_err(|message| Error::bad_line(number, message))?;
        self.queue.extend(event.map(|event| (number, event)));
        Ok(())
    }

    fn read_line(&mut self) -> Result<(), Error> {
        let (line, number) = (self.lines.next_line()?, self.lines.number);
        self.ended = line.is_none();
        match (line, &mut self.csv) {
            (Some(line), Some(csv)) => csv.line(&line, number, &mut self.queue),
            (Some(line), None) => self.text_line(&line, number),
            (None, Some(csv)) => csv.end(&mut self.queue),
            (None, None) => Ok(()),
        }
    }

    fn fill(&mut self) {
        while self.queue.is_empty() && !self.ended {
            self.error = self.read_line().err();
            self.ended |= self.error.is_some();
        }
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Event, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.fill();
        let Some((line, event)) = self.queue.pop_front() else {
            return self.error.take().map(Err);
        };
        self.line = line;
        Some(Ok(event))
    }
}

impl<R: Read> FusedIterator for Reader<R> {}
