//! Tables of the words that an SPI decoder found.

use std::collections::VecDeque;
use std::format;
use std::string::String;

use super::cell::{self, Number, Radix, Width};
use super::roles::{Excerpt, Roles};
use super::sequence::{Byte, Moment, Sequence};
use crate::emulator::trace::columns::Role;
use crate::emulator::trace::error::{Error, ErrorKind, quoted};

/// How many rows are held back while it is unclear whether words are decimal or hexadecimal.
const LONGEST_DOUBT: usize = 1 << 18;

/// Where a row says whether its byte is a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum DataCommand {
    Level(usize),
    /// The pin was decoded as the other SPI channel.
    Channel(usize),
    NinthBit,
}

#[derive(Clone, Copy, Debug)]
struct Row {
    moment: Moment,
    word: Option<Number>,
    is_data: Option<bool>,
}

#[derive(Debug)]
pub struct Decoded {
    roles: Roles,
    word: usize,
    data_command: DataCommand,
    time: Option<(usize, f64)>,
    radix: Option<Radix>,
    held: VecDeque<Row>,
    /// An empty level keeps the one above it.
    is_data: Option<bool>,
}

impl Decoded {
    /// `word` is the column for MOSI.
    pub fn new(roles: Roles, mut word: usize, excerpt: &Excerpt<'_>) -> Result<Self, Error> {
        let radix_of = |column, width| {
            (excerpt.column(column)).find_map(|cell| Number::parse(cell, width)?.radix())
        };
        let heading = &roles.header.headings[word];
        let mut radix = match (&*heading.name, &*heading.unit) {
            ("hex", _) | (_, "hex") => Some(Radix::Hex),
            (_, "dec" | "decimal") => Some(Radix::Decimal),
            _ => None,
        };
        let nine_bit_radix = radix.or_else(|| radix_of(word, Width::NineBits));
        let has_ninth_bit = excerpt.column(word).any(|cell| {
            Number::parse(cell, Width::NineBits).and_then(|it| it.value(nine_bit_radix))
                > Some(0xff)
        });
        let is_pin = |column| cell::look_like_data_command(excerpt.column(column));
        let miso = (roles.free().find(|&column| roles.is_miso(column))).filter(|&column| {
            roles.is_open(Role::DataCommand) && excerpt.column(column).count() > 0
        });
        let data_command = match (roles.get(Role::DataCommand), miso) {
            (Some(column), _) => DataCommand::Level(column),
            (None, _) if has_ninth_bit => DataCommand::NinthBit,
            (None, Some(miso)) if is_pin(miso) => DataCommand::Channel(miso),
            // The two probes were the other way round.
            (None, Some(miso)) if is_pin(word) && !excerpt.holds_levels(miso) => {
                DataCommand::Channel(std::mem::replace(&mut word, miso))
            }
            (None, _) => {
                let problem = "no D/C column, so commands cannot be told from data";
                let all = 0..roles.header.headings.len();
                return Err(roles.header.unclear(problem, [Role::DataCommand], all));
            }
        };
        if let DataCommand::Channel(column) = data_command {
            radix = radix.or_else(|| radix_of(column, Width::Byte));
        }
        Ok(Self {
            time: roles.time()?,
            roles,
            word,
            data_command,
            radix,
            held: VecDeque::new(),
            is_data: None,
        })
    }

    pub fn line(&mut self, text: &str, line: u64, sequence: &mut Sequence) -> Result<(), Error> {
        let Some(cells) = self.roles.header.cells(text) else {
            return Ok(());
        };
        let row = (self.parse(&cells, line)).map_err(|message| Error::bad_line(line, message))?;
        self.radix = self.radix.or(row.word.and_then(Number::radix));
        self.held.push_back(row);
        while let Some(&row) = self.held.front() {
            let unclear = row.word.is_some_and(|word| word.value(None).is_none());
            if unclear && self.radix.is_none() && self.held.len() < LONGEST_DOUBT {
                break;
            }
            self.held.pop_front();
            self.emit(row, sequence)?;
        }
        Ok(())
    }

    pub fn end(&mut self, sequence: &mut Sequence) -> Result<(), Error> {
        while let Some(row) = self.held.pop_front() {
            self.emit(row, sequence)?;
        }
        if !sequence.has_byte {
            let message = "the file is empty: its MOSI column has no bytes";
            return Err(Error::new(ErrorKind::Empty, None, message));
        }
        Ok(())
    }

    fn parse(&self, cells: &[&str], line: u64) -> Result<Row, String> {
        let (width, last_needed) = match self.data_command {
            DataCommand::Level(at) | DataCommand::Channel(at) => (Width::Byte, at.max(self.word)),
            DataCommand::NinthBit => (Width::NineBits, self.word),
        };
        self.roles.header.check_length(cells, last_needed + 1)?;
        let filled = |column: usize| cells.get(column).copied().filter(|it| !it.is_empty());
        let level = |column: Option<usize>| column.and_then(filled).map(cell::level).transpose();
        let number = |column: usize| {
            let refuse = |text| format!("{} is not a byte, such as 0x3c", quoted(text));
            let parse = |text| Number::parse(text, width).ok_or_else(|| refuse(text));
            filled(column).map(parse).transpose()
        };
        let seconds = (self.time).and_then(|(column, unit_s)| {
            Some(cell::time(filled(column)?).map(|time| time * unit_s))
        });
        Ok(Row {
            moment: Moment {
                line,
                seconds: seconds.transpose()?,
                reset: level(self.roles.get(Role::Reset))?,
                busy: level(self.roles.get(Role::Busy))?,
            },
            word: number(self.word)?,
            is_data: match self.data_command {
                DataCommand::Level(column) => level(Some(column))?,
                // A controller looks at D/C with the last bit.
                DataCommand::Channel(column) => number(column)?.map(Number::last_bit),
                DataCommand::NinthBit => None,
            },
        })
    }

    fn emit(&mut self, row: Row, sequence: &mut Sequence) -> Result<(), Error> {
        let line = row.moment.line;
        sequence.moment(row.moment)?;
        self.is_data = row.is_data.or(self.is_data);
        let Some(number) = row.word else {
            return Ok(());
        };
        if sequence.in_reset {
            let message = "a byte is sent while the reset column is 0: check which column is RST";
            return Err(Error::bad_line(line, message));
        }
        let word = (number.value(self.radix)).ok_or_else(|| self.unclear(line, number))?;
        let byte = match self.is_data {
            _ if self.data_command == DataCommand::NinthBit => Byte::of_nine_bits(word),
            Some(is_data) => Byte::new(word as u8, is_data),
            None => return Err(Error::bad_line(line, "this byte has no D/C level")),
        };
        sequence.byte(line, byte);
        Ok(())
    }

    fn unclear(&self, line: u64, number: Number) -> Error {
        let problem = match (self.radix, number.decimal) {
            (None, Some(written)) => format!("`{written}` could be decimal or hex"),
            _ => "decimal and hex bytes are mixed".into(),
        };
        let fix = "write bytes as 0x3c, or name the column `MOSI (hex)` or `MOSI (dec)`";
        let message = format!("{problem}: {fix}");
        Error::new(ErrorKind::AmbiguousNumber, Some(line), message)
    }
}
