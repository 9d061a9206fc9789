//! One entry point for both formats.

use std::boxed::Box;
use std::io::Read;
use std::iter::FusedIterator;
use std::string::String;

use super::capture::{self, Busy, Capture, Preamble, Sequence, Table};
use super::columns::Columns;
use super::error::{Error, ErrorKind, quoted};
use super::event::Event;
use super::lines::Lines;
use super::text;

/// How many lines of titles may stand above a capture's rows.
const LONGEST_PREAMBLE: usize = 64;

/// An iterator over the events in a trace or a logic analyser's capture.
///
/// It detects the format from the content and reads the input as a stream. It accepts UTF-8 and
/// UTF-16 with any line ending. The iterator ends after its first error.
///
/// # Examples
///
/// ```
/// use inkplane::emulator::trace::{Error, Event, Reader};
///
/// let events = Reader::new("cmd 07\ndata a5\n".as_bytes())?.collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(events, [Event::Command(0x07), Event::Data(vec![0xa5])]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Debug)]
pub struct Reader<R> {
    lines: Lines<R>,
    capture: Option<Box<Capture>>,
    sequence: Sequence,
    line: u64,
    busy: Option<Busy>,
    has_reset: bool,
    error: Option<Error>,
    ended: bool,
}

impl<R: Read> Reader<R> {
    /// Creates a reader, and reads `input` as far as the first event. `input` needs no buffering.
    ///
    /// # Errors
    ///
    /// - [`ErrorKind::Io`] if reading fails.
    /// - [`ErrorKind::Empty`] if the input has no events.
    /// - [`ErrorKind::Foreign`] if the input is neither a trace nor a capture.
    /// - [`ErrorKind::NewerVersion`] if the trace is too new for this release.
    /// - [`ErrorKind::BadLine`], [`ErrorKind::AmbiguousNumber`] or [`ErrorKind::UnclearColumns`] if
    ///   the input cannot be parsed as far as its first event.
    pub fn new(input: R) -> Result<Self, Error> {
        Self::with_columns(input, &Columns::default())
    }

    pub(in crate::emulator) fn with_columns(input: R, columns: &Columns) -> Result<Self, Error> {
        let mut reader = Self {
            lines: Lines::new(input)?,
            capture: None,
            sequence: Sequence::default(),
            line: 0,
            busy: None,
            has_reset: false,
            error: None,
            ended: false,
        };
        reader.detect(columns)?;
        reader.fill();
        if reader.sequence.queue.is_empty() {
            return Err(reader.error.unwrap_or_else(Error::empty));
        }
        Ok(reader)
    }

    /// Returns the line on which the most recent event began, counting from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// Whether there may have been resets that the input does not show.
    pub(in crate::emulator) fn hides_resets(&self) -> bool {
        self.capture.is_some() && !self.has_reset
    }

    /// What a capture shows of BUSY at the last event, or at its end once that is reached.
    pub(in crate::emulator) fn busy(&self) -> Option<Busy> {
        self.busy
    }

    fn detect(&mut self, columns: &Columns) -> Result<(), Error> {
        // The first line that is neither format: a title, or a bad line in a trace.
        let mut stray: Option<(u64, String)> = None;
        let (mut preamble, mut strays) = (Preamble::default(), 0);
        while strays < LONGEST_PREAMBLE {
            let line = self.lines.next_line().map_err(|error| match error.kind() {
                ErrorKind::BadLine => Error::foreign("it does not consist of lines of text"),
                _ => error,
            })?;
            let Some((number, line)) = line.map(|(number, line)| (number, String::from(line)))
            else {
                break;
            };
            if stray.is_none() && text::is_version(&line, number)? {
                return Ok(());
            }
            if line.trim().is_empty() {
                continue;
            }
            if line.trim_start().starts_with('#') {
                preamble.note(&line, number);
                continue;
            }
            let table = |header| Table {
                header,
                named: columns.clone(),
                sample_rate_hz: preamble.sample_rate_hz,
            };
            // In a table with semicolons, one may also come before the first heading.
            let header = Preamble::header_by_names(&line, number)
                .filter(|header| !capture::is_comment(&line) || header.delimiter == ';');
            if let Some(header) = header {
                return self.begin_capture(Some(table(header)), &line, number);
            }
            if text::parse(&line).is_ok_and(|event| event.is_some()) {
                let (number, line) = stray.unwrap_or((number, line));
                return text_line(&line, number, &mut self.sequence);
            }
            if capture::annotation(&line).is_some() {
                return self.begin_capture(None, &line, number);
            }
            let may_be_row = !text::has_keyword(&line) && !line.starts_with("; ");
            if let Some(header) = preamble.header_above(&line, number).filter(|_| may_be_row) {
                return self.begin_capture(Some(table(header)), &line, number);
            }
            preamble.note(&line, number);
            stray.get_or_insert((number, line));
            strays += 1;
        }
        match stray {
            None => Err(Error::empty()),
            Some((number, line)) if text::has_keyword(&line) => {
                text_line(&line, number, &mut self.sequence)
            }
            Some((number, line)) => Err(Error::foreign(&std::format!(
                "line {number} ({}) is neither a trace event nor a row of column headings",
                quoted(&line)
            ))),
        }
    }

    fn begin_capture(
        &mut self,
        table: Option<Table>,
        line: &str,
        number: u64,
    ) -> Result<(), Error> {
        let capture = self.capture.insert(Box::new(Capture::new(table)));
        capture.line(line, number, &mut self.sequence)
    }

    fn read_line(&mut self) -> Result<(), Error> {
        let (line, sequence) = (self.lines.next_line(), &mut self.sequence);
        self.ended = matches!(line, Ok(None));
        match (line, &mut self.capture) {
            (Ok(Some((number, line))), Some(capture)) => capture.line(line, number, sequence),
            (Ok(Some((number, line))), None) => text_line(line, number, sequence),
            (Ok(None), Some(capture)) => capture.end(sequence),
            (Ok(None), None) => Ok(()),
            (Err(error), capture) => {
                // The lines before a bad one are played, if they make sense without the later ones.
                _ = capture.as_mut().map(|capture| capture.catch_up(sequence));
                Err(error)
            }
        }
    }

    fn fill(&mut self) {
        while self.sequence.queue.is_empty() && !self.ended {
            self.error = self.read_line().err();
            self.ended |= self.error.is_some();
        }
    }
}

fn text_line(line: &str, number: u64, sequence: &mut Sequence) -> Result<(), Error> {
    if let Some(event) = text::parse(line).map_err(|message| Error::bad_line(number, message))? {
        sequence.push(number, event);
    }
    Ok(())
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Event, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.fill();
        let Some(entry) = self.sequence.queue.pop_front() else {
            self.busy = self.sequence.busy;
            return self.error.take().map(Err);
        };
        (self.line, self.busy) = (entry.line, entry.busy);
        self.has_reset |= entry.event == Event::Reset;
        Some(Ok(entry.event))
    }
}

impl<R: Read> FusedIterator for Reader<R> {}
