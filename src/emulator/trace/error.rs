//! Why a recording could not be read.

use std::string::{String, ToString};
use std::{fmt, format, io};

/// An error in reading a trace or a capture.
///
/// Its message gives the cause and, where they are known, the line number and what to do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    line: Option<u64>,
    message: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Reading the input failed.
    Io(io::ErrorKind),
    /// The input contains no events.
    Empty,
    /// The input is neither a trace nor a logic analyser's capture of SPI.
    Foreign,
    /// The trace has a newer format version than this release can read.
    NewerVersion,
    /// A line could not be parsed.
    BadLine,
    /// A capture's bytes could be either decimal or hexadecimal, or the two are mixed.
    AmbiguousNumber,
    /// A capture's columns are missing or ambiguous, or the text for [`Columns`](super::Columns) is
    /// invalid.
    UnclearColumns,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, line: Option<u64>, message: impl Into<String>) -> Self {
        Self {
            kind,
            line,
            message: message.into(),
        }
    }

    pub(super) fn bad_line(line: u64, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::BadLine, Some(line), message)
    }

    pub(super) fn io(error: &io::Error) -> Self {
        Self::new(ErrorKind::Io(error.kind()), None, error.to_string())
    }

    pub(super) fn empty() -> Self {
        let message = "the file is empty: it has no commands, data or other events";
        Self::new(ErrorKind::Empty, None, message)
    }

    pub(super) fn foreign(reason: &str) -> Self {
        let message = format!("not a trace or a logic analyser's export of SPI: {reason}");
        Self::new(ErrorKind::Foreign, None, message)
    }

    /// Returns the kind of error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Returns the number of the line that caused the error, counting from 1, if there is one.
    pub fn line(&self) -> Option<u64> {
        self.line
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl core::error::Error for Error {}

/// A piece of the input, made short and printable for a message.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST: usize = 24;
    let shown: String = text.chars().take(LONGEST).collect();
    let more = if shown.len() < text.len() { "..." } else { "" };
    format!("`{}{more}`", shown.escape_debug())
}
