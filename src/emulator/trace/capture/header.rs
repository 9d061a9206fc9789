//! A table's headings, and the cells of its rows.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use crate::emulator::trace::error::{Error, ErrorKind, quoted};

pub const DELIMITERS: [char; 4] = [',', ';', '\t', '|'];
/// What may follow a name, as in `time_us` and `MOSI hex`.
const UNITS: &[&str] = &["s", "ms", "us", "µs", "μs", "ns", "hex", "dec", "decimal"];
/// Saleae's Logic writes both channels into a column of this name: `MOSI: 0x12;  MISO: 0x00`.
const RESULT: &str = "decodedprotocolresult";
const RESULT_LABELS: [&str; 2] = ["MOSI:", "MISO:"];

/// Without case and punctuation.
pub fn plain(text: &str) -> String {
    text.to_lowercase()
        .replace(|c: char| !c.is_alphanumeric(), "")
}

/// Splits a line at each delimiter that is not between quotes.
pub fn split(line: &str, delimiter: char) -> Vec<&str> {
    // A lone quote is a byte that is shown as a character.
    let has_pairs = line.bytes().filter(|&byte| byte == b'"').count() % 2 == 0;
    let mut in_quotes = false;
    let at_delimiter = move |c: char| {
        in_quotes ^= c == '"' && has_pairs;
        c == delimiter && !in_quotes
    };
    line.split(at_delimiter).map(unquoted).collect()
}

pub fn unquoted(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || c == '"' || c == '\'')
}

#[derive(Clone, Debug)]
pub struct Heading {
    pub text: String,
    /// These two are [`plain`].
    pub name: String,
    pub unit: String,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let lower = text.to_lowercase();
        let (name, unit) = (lower.split_once(['[', '(']))
            .or((lower.rsplit_once(['_', ' '])).filter(|(_, unit)| UNITS.contains(unit)))
            .unwrap_or((&lower, ""));
        Self {
            text: text.into(),
            name: plain(name),
            unit: plain(unit),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Header {
    pub line: u64,
    /// As it stands in the file, which may repeat it.
    pub text: String,
    pub delimiter: char,
    pub headings: Vec<Heading>,
    /// The column that holds the cells of the last two headings, which the file lacks.
    result: Option<usize>,
}

impl Header {
    pub fn new(text: &str, line: u64, delimiter: char) -> Self {
        let mut headings: Vec<_> = split(text, delimiter)
            .into_iter()
            .map(Heading::new)
            .collect();
        let result = headings.iter().position(|heading| heading.name == RESULT);
        if result.is_some() {
            headings.extend(RESULT_LABELS.map(Heading::new));
        }
        Self {
            line,
            text: text.into(),
            delimiter,
            headings,
            result,
        }
    }

    /// For rows with no header above them.
    pub fn numbered(count: usize, line: u64, delimiter: char) -> Self {
        Self {
            headings: (1..=count)
                .map(|at| Heading::new(&at.to_string()))
                .collect(),
            ..Self::new("", line, delimiter)
        }
    }

    /// The cells of a line, or `None` if it is no row.
    pub fn cells<'a>(&self, text: &'a str) -> Option<Vec<&'a str>> {
        let mut cells = split(text, self.delimiter);
        let count = self.headings.len() - self.result.map_or(0, |_| RESULT_LABELS.len());
        // A whole row that begins so is a spreadsheet's error, such as `#REF!`.
        let comment = text.starts_with(['#', ';'])
            && !text.starts_with(self.delimiter)
            && cells.len() != count;
        if comment || text == self.text || cells.iter().all(|cell| cell.is_empty()) {
            return None;
        }
        if let Some(column) = self.result {
            // Saleae leaves it unquoted at the end of the row, whatever characters it shows.
            let result = if column + 1 == count {
                text
            } else {
                cells.get(column).copied().unwrap_or_default()
            };
            cells.resize(count, "");
            cells.extend(self.labelled(result));
        }
        Some(cells)
    }

    /// What follows each of the labels in a result.
    fn labelled<'a>(&self, result: &'a str) -> [&'a str; 2] {
        let upper = result.to_ascii_uppercase();
        let starts = RESULT_LABELS.map(|label| upper.find(label));
        std::array::from_fn(|index| {
            let Some(start) = starts[index] else {
                return "";
            };
            let end = starts[1 - index].filter(|&other| other > start);
            let cell = &result[start + RESULT_LABELS[index].len()..end.unwrap_or(result.len())];
            unquoted(cell.trim_end().trim_end_matches([';', self.delimiter]))
        })
    }

    /// Refuses a row that has fewer cells than `needed`, or more than there are headings.
    pub fn check_length(&self, cells: &[&str], needed: usize) -> Result<(), String> {
        let (found, count) = (cells.len(), self.headings.len());
        if found < needed || cells.iter().skip(count).any(|cell| !cell.is_empty()) {
            return Err(format!(
                "the header has {count} fields, but this row has {found}"
            ));
        }
        Ok(())
    }

    /// An error that lists the `candidates`, and says how to choose `keys` among them.
    pub fn unclear(
        &self,
        problem: &str,
        keys: impl IntoIterator<Item = impl ToString>,
        candidates: impl IntoIterator<Item = usize>,
    ) -> Error {
        const LONGEST_LIST: usize = 160;
        let mut list = String::new();
        for column in candidates {
            let entry = format!("{} {}", column + 1, quoted(&self.headings[column].text));
            list += if list.is_empty() { "" } else { ", " };
            if list.len() + entry.len() > LONGEST_LIST {
                list += "...";
                break;
            }
            list += &entry;
        }
        let pairs: Vec<_> = keys
            .into_iter()
            .map(|key| key.to_string() + "=NAME")
            .collect();
        let message = format!(
            "{problem}: choose with --columns {} from {list}",
            pairs.join(",")
        );
        Error::new(ErrorKind::UnclearColumns, Some(self.line), message)
    }
}
