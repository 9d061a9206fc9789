//! The header of a logic analyser's CSV export.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::error::{Error, quoted};

// In order of preference, without case and punctuation.
const BYTE: &[&str] = &[
    "mosi",
    "mosidata",
    "spimosi",
    "spimosidata",
    "copi",
    "pico",
    "sdi",
    "sdin",
    "din",
    "sda",
    "data",
    "byte",
    "value",
    "hex",
];
const DATA_COMMAND: &[&str] = &[
    "dc",
    "dcx",
    "dnc",
    "cd",
    "datacommand",
    "datacmd",
    "a0",
    "rs",
];
const TIME: &[&str] = &["time", "starttime", "timestamp", "start"];
const RESET: &[&str] = &[
    "rst", "reset", "res", "rstn", "resetn", "resn", "nrst", "nreset",
];
const CLOCK: &[&str] = &["clk", "sck", "scl", "sclk", "clock"];
/// What may follow a name, as in `Time [ms]`, `time_us` and `MOSI (hex)`.
const UNITS: &[&str] = &["s", "ms", "us", "µs", "μs", "ns", "hex", "dec", "decimal"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Radix {
    Hex,
    Decimal,
}

/// Which field holds what.
#[derive(Clone, Debug)]
pub struct Columns {
    pub delimiter: char,
    pub count: usize,
    pub byte: usize,
    pub radix: Option<Radix>,
    pub data_command: usize,
    /// With the seconds in its unit.
    pub time: Option<(usize, f64)>,
    pub reset: Option<usize>,
}

/// Splits a line at each delimiter that is not between quotes.
pub fn fields(line: &str, delimiter: char) -> Vec<&str> {
    let mut in_quotes = false;
    let at_delimiter = move |c: char| {
        in_quotes ^= c == '"';
        c == delimiter && !in_quotes
    };
    (line.split(at_delimiter))
        .map(|field| field.trim_matches(|c: char| c.is_whitespace() || c == '"' || c == '\''))
        .collect()
}

/// A column's name and unit.
fn heading(field: &str) -> (String, String) {
    let field = field.to_lowercase();
    let plain = |text: &str| text.replace(|c: char| !c.is_alphanumeric(), "");
    let (name, unit) = (field.split_once(['[', '(']))
        .or((field.rsplit_once(['_', ' '])).filter(|(_, unit)| UNITS.contains(unit)))
        .unwrap_or((&field, ""));
    (plain(name), plain(unit))
}

impl Columns {
    /// Reads a header. `None` if the line is not one.
    pub fn find(line: &str, number: u64) -> Option<Result<Self, Error>> {
        [',', ';', '\t', '|'].into_iter().find_map(|delimiter| {
            let headings: Vec<_> = fields(line, delimiter).into_iter().map(heading).collect();
            let column = |names: &[&str]| {
                (names.iter()).find_map(|name| headings.iter().position(|(own, _)| own == name))
            };
            let byte = column(BYTE).filter(|_| headings.len() > 1)?;
            let refuse = |message: &str| Some(Err(Error::bad_line(number, message)));
            if column(CLOCK).is_some() {
                return refuse(
                    "a clock column means raw samples: export the SPI decoder's bytes instead",
                );
            }
            let Some(data_command) = column(DATA_COMMAND) else {
                // Without a second known name this may be any text, such as a trace's data line.
                column(TIME).or(column(&["miso"]))?;
                return refuse(
                    "no D/C column, so commands cannot be told from data: add one named DC",
                );
            };
            let time = match column(TIME).map(|time| (time, &*headings[time].1)) {
                None => None,
                Some((time, "" | "s" | "sec" | "seconds")) => Some((time, 1.0)),
                Some((time, "ms")) => Some((time, 1e-3)),
                Some((time, "us" | "µs" | "μs")) => Some((time, 1e-6)),
                Some((time, "ns")) => Some((time, 1e-9)),
                Some((_, unit)) => {
                    let unit = quoted(unit);
                    return refuse(&format!("time in {unit} is not known: use s, ms, us or ns"));
                }
            };
            Some(Ok(Self {
                delimiter,
                count: headings.len(),
                byte,
                radix: match (&*headings[byte].0, &*headings[byte].1) {
                    ("hex", _) | (_, "hex") => Some(Radix::Hex),
                    (_, "dec" | "decimal") => Some(Radix::Decimal),
                    _ => None,
                },
                data_command,
                time,
                reset: column(RESET),
            }))
        })
    }
}
