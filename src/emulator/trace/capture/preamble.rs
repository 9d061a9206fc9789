//! The lines above a capture's rows: titles, comments and the header.

use std::string::String;
use std::vec::Vec;

use super::cell::{self, Number, Width};
use super::header::{DELIMITERS, Header, Heading, split};
use super::names;

#[derive(Debug, Default)]
pub struct Preamble {
    /// The last line that was no comment, with its number.
    title: Option<(u64, String)>,
    /// sigrok and DSView tell these two in comments.
    channels: Vec<Heading>,
    pub sample_rate_hz: Option<f64>,
}

impl Preamble {
    /// Takes a line that is neither a header by its names nor a row.
    pub fn note(&mut self, text: &str, line: u64) {
        let (key, value) = text.split_once(':').unwrap_or_default();
        let key = key.to_ascii_lowercase().replace(' ', "");
        if key.ends_with("samplerate") {
            self.sample_rate_hz = hertz(value);
        } else if key.starts_with(";channels") {
            self.channels = split(value, ',').into_iter().map(Heading::new).collect();
        } else if !is_comment(text) {
            self.title = Some((line, text.into()));
        }
    }

    pub fn header_by_names(text: &str, line: u64) -> Option<Header> {
        let mut headers = DELIMITERS.into_iter().map(|it| Header::new(text, line, it));
        headers.find(|header| header.headings.len() > 1 && names::make_a_header(header))
    }

    /// The header that goes with `text`, if that is a row of figures.
    pub fn header_above(&self, text: &str, line: u64) -> Option<Header> {
        let is_figure =
            |cell: &str| cell::time(cell).is_ok() || Number::parse(cell, Width::NineBits).is_some();
        // Decimal commas go with the other delimiters.
        let (delimiter, cells) = DELIMITERS.into_iter().rev().find_map(|delimiter| {
            let mut cells = split(text, delimiter);
            while cells.pop_if(|cell| cell.is_empty()).is_some() {}
            // Headings such as `A` and `D0` are hex too.
            let has_digit_first = |cell: &&str| cell.starts_with(|c: char| c.is_ascii_digit());
            let figures = cells.iter().filter(|cell| is_figure(cell)).count();
            (figures >= 2 && cells.iter().any(has_digit_first)).then_some((delimiter, cells))
        })?;
        // Channels may be headed by their numbers, but then a word stands beside them.
        let all_figures = cells.iter().all(|cell| is_figure(cell));
        let mut header = (self.title.as_ref())
            .map(|(line, text)| Header::new(text, *line, delimiter))
            .filter(|header| {
                header
                    .headings
                    .iter()
                    .filter(|it| !it.text.is_empty())
                    .count()
                    > 1
            })
            .filter(|header| header.headings.len() >= cells.len())
            .or_else(|| all_figures.then(|| Header::numbered(cells.len(), line, delimiter)))?;
        // The channels come after the time, and sigrok heads each of them `logic`.
        if let Some(first) = header.headings.len().checked_sub(self.channels.len())
            && (header.text.is_empty() || header.headings.iter().any(|it| it.name == "logic"))
        {
            header.headings[first..].clone_from_slice(&self.channels);
        }
        Some(header)
    }
}

pub fn is_comment(text: &str) -> bool {
    text.trim_start().starts_with(['#', ';'])
}

/// A rate such as `24 MHz`.
fn hertz(text: &str) -> Option<f64> {
    let text = text.to_ascii_lowercase();
    let text = text
        .trim_end_matches([' ', ',', ';', '"'])
        .trim_end_matches("hz");
    let prefixes = [("k", 1e3), ("m", 1e6), ("g", 1e9), ("", 1.0)];
    let (figure, factor) =
        (prefixes.into_iter()).find_map(|(it, factor)| Some((text.strip_suffix(it)?, factor)))?;
    Some(cell::time(figure.trim()).ok()? * factor).filter(|&rate| rate >= 1.0)
}
