//! The rows of a logic analyser's CSV export, turned into events.

use std::collections::VecDeque;
use std::format;
use std::string::String;
use std::time::Duration;
use std::vec::Vec;

use super::columns::{Columns, Radix, fields};
use super::error::{Error, ErrorKind, quoted};
use super::event::{BYTES_A_LINE, Event};

/// How many rows are held back while it is unclear whether bytes are decimal or hexadecimal.
const LONGEST_DOUBT: usize = 1 << 18;
/// Shorter gaps add up until they make a delay. No controller is busy for less.
const SHORTEST_DELAY_S: f64 = 50e-6;

/// Events with their line numbers.
pub type Queue = VecDeque<(u64, Event)>;

/// A byte in each radix in which it can be read.
#[derive(Clone, Copy, Debug)]
struct Number {
    hex: Option<u8>,
    decimal: Option<u8>,
}

impl Number {
    fn parse(field: &str) -> Option<Self> {
        let text = field.to_ascii_lowercase();
        let digits = |text: &str, radix| u8::from_str_radix(text, radix).ok();
        let marked = (text.strip_prefix("0x").or(text.strip_suffix('h')))
            .filter(|hex| hex.len() >= 2)
            .map(|hex| digits(hex, 16))
            .or((text.strip_prefix("0b").filter(|bits| bits.len() == 8))
                .map(|bits| digits(bits, 2)));
        let number = match marked {
            Some(byte) => Self {
                hex: byte,
                decimal: byte,
            },
            None => Self {
                hex: digits(&text, 16).filter(|_| text.len() <= 2),
                // Analysers pad hex to two digits, but not decimal.
                decimal: digits(&text, 10).filter(|_| text.len() != 2 || !text.starts_with('0')),
            },
        };
        number.hex.or(number.decimal).map(|_| number)
    }

    fn value(self, radix: Option<Radix>) -> Option<u8> {
        match radix {
            Some(Radix::Hex) => self.hex,
            Some(Radix::Decimal) => self.decimal.or(self.hex.filter(|&byte| byte < 10)),
            None => self.hex.filter(|_| self.hex == self.decimal),
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Row {
    line: u64,
    seconds: Option<f64>,
    byte: Option<Number>,
    data_command: Option<bool>,
    reset: Option<bool>,
}

#[derive(Debug)]
pub struct Csv {
    columns: Columns,
    header: String,
    held: VecDeque<Row>,
    /// An empty level keeps the one above it.
    is_data: Option<bool>,
    in_reset: bool,
    pub has_reset: bool,
    has_byte: bool,
    last_seconds: Option<f64>,
    gap_s: f64,
    /// Data bytes not yet queued, and the line of the first.
    data: (u64, Vec<u8>),
}

impl Csv {
    pub fn new(columns: Columns, header: String) -> Self {
        Self {
            columns,
            header,
            held: VecDeque::new(),
            is_data: None,
            in_reset: false,
            has_reset: false,
            has_byte: false,
            last_seconds: None,
            gap_s: 0.0,
            data: (0, Vec::new()),
        }
    }

    pub fn line(&mut self, text: &str, line: u64, queue: &mut Queue) -> Result<(), Error> {
        let fields = fields(text, self.columns.delimiter);
        let blank = fields.iter().all(|field| field.is_empty());
        // A whole row that begins so is a spreadsheet's error, such as `#REF!`.
        let comment = text.starts_with('#') && fields.len() != self.columns.count;
        if blank || comment || text == self.header {
            return Ok(());
        }
        let row = (self.parse(&fields, line)).map_err(|message| Error::bad_line(line, message))?;
        self.columns.radix = self.columns.radix.or(match row.byte {
            Some(Number { hex: None, .. }) => Some(Radix::Decimal),
            Some(Number { decimal: None, .. }) => Some(Radix::Hex),
            _ => None,
        });
        self.held.push_back(row);
        while let Some(&row) = self.held.front() {
            let unclear = row.byte.is_some_and(|byte| byte.value(None).is_none());
            if unclear && self.columns.radix.is_none() && self.held.len() < LONGEST_DOUBT {
                break;
            }
            self.held.pop_front();
            self.emit(row, queue)?;
        }
        Ok(())
    }

    pub fn end(&mut self, queue: &mut Queue) -> Result<(), Error> {
        while let Some(row) = self.held.pop_front() {
            self.emit(row, queue)?;
        }
        self.queue_data(queue);
        if !self.has_byte {
            let message = "the file is empty: its byte column holds no bytes";
            return Err(Error::new(ErrorKind::Empty, None, message));
        }
        Ok(())
    }

    fn parse(&self, fields: &[&str], line: u64) -> Result<Row, String> {
        let columns = &self.columns;
        let needed = columns.byte.max(columns.data_command) + 1;
        let surplus = fields.iter().skip(columns.count).any(|it| !it.is_empty());
        if fields.len() < needed || surplus {
            let (found, count) = (fields.len(), columns.count);
            return Err(format!(
                "the header has {count} fields, but this row has {found}"
            ));
        }
        let field = |column: Option<usize>| fields.get(column?).filter(|it| !it.is_empty());
        let level = |column: Option<usize>| field(column).map(|text| level(text)).transpose();
        let byte = field(Some(columns.byte)).map(|text| {
            Number::parse(text)
                .ok_or_else(|| format!("{} is not a byte, such as 0x3c", quoted(text)))
        });
        let seconds = columns.time.and_then(|(column, unit_s)| {
            let text = field(Some(column))?;
            let time = text
                .replace(',', ".")
                .replace('\u{2212}', "-")
                .parse::<f64>();
            let seconds = time.ok().filter(|it| it.is_finite()).map(|it| it * unit_s);
            Some(seconds.ok_or_else(|| format!("{} is not a time, such as 0.125", quoted(text))))
        });
        Ok(Row {
            line,
            seconds: seconds.transpose()?,
            byte: byte.transpose()?,
            data_command: level(Some(columns.data_command))?,
            reset: level(columns.reset)?,
        })
    }

    fn emit(&mut self, row: Row, queue: &mut Queue) -> Result<(), Error> {
        if let Some(seconds) = row.seconds {
            let gap_s = seconds - self.last_seconds.replace(seconds).unwrap_or(seconds);
            if gap_s < -SHORTEST_DELAY_S {
                let message = "time runs backwards: sort the rows by time";
                return Err(Error::bad_line(row.line, message));
            }
            self.gap_s += gap_s;
        }
        self.is_data = row.data_command.or(self.is_data);
        let was_in_reset = self.in_reset;
        self.in_reset = row.reset.map_or(was_in_reset, |high| !high);
        if self.in_reset && !was_in_reset {
            self.has_reset = true;
            self.queue(row.line, Event::Reset, queue);
        }
        let Some(number) = row.byte else {
            return Ok(());
        };
        self.has_byte = true;
        if self.in_reset {
            let message = "a byte is sent while the reset column is 0: is it the right column?";
            return Err(Error::bad_line(row.line, message));
        }
        let byte =
            (number.value(self.columns.radix)).ok_or_else(|| self.unclear(row.line, number))?;
        match self.is_data {
            None => return Err(Error::bad_line(row.line, "this byte has no D/C level")),
            Some(false) => self.queue(row.line, Event::Command(byte), queue),
            Some(true) => {
                if self.data.1.is_empty() {
                    self.data.0 = row.line;
                }
                self.data.1.push(byte);
                // The data's own time is not a pause: replaying it takes that time again.
                self.gap_s = 0.0;
                if self.data.1.len() == BYTES_A_LINE {
                    self.queue_data(queue);
                }
            }
        }
        Ok(())
    }

    fn unclear(&self, line: u64, number: Number) -> Error {
        let problem = match (self.columns.radix, number.decimal) {
            (None, Some(written)) => format!("`{written}` could be decimal or hex"),
            _ => "decimal and hex bytes are mixed".into(),
        };
        let fix = "write bytes as 0x3c, or name the column `MOSI (hex)` or `MOSI (dec)`";
        Error::new(
            ErrorKind::AmbiguousNumber,
            Some(line),
            format!("{problem}: {fix}"),
        )
    }

    /// Queues a command or a reset, after the time that went by before it.
    fn queue(&mut self, line: u64, event: Event, queue: &mut Queue) {
        self.queue_data(queue);
        if self.columns.time.is_none() {
            queue.push_back((line, Event::Wait));
        } else if self.gap_s >= SHORTEST_DELAY_S {
            let micros = (std::mem::take(&mut self.gap_s) * 1e6).round() as u64;
            queue.push_back((line, Event::Delay(Duration::from_micros(micros))));
        }
        queue.push_back((line, event));
    }

    fn queue_data(&mut self, queue: &mut Queue) {
        if !self.data.1.is_empty() {
            queue.push_back((self.data.0, Event::Data(std::mem::take(&mut self.data.1))));
        }
    }
}

fn level(field: &str) -> Result<bool, String> {
    // A pin that is decoded as a second SPI channel gives 0x00 and 0xff.
    match &*field.to_ascii_lowercase() {
        "0" | "0.0" | "0,0" | "00" | "0x00" | "l" | "low" | "false" | "c" | "cmd" | "command" => {
            Ok(false)
        }
        "1" | "1.0" | "1,0" | "01" | "0x01" | "ff" | "0xff" | "255" | "h" | "high" | "true"
        | "d" | "data" => Ok(true),
        _ => Err(format!("{} is not a level: use 0 or 1", quoted(field))),
    }
}
