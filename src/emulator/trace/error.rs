//! Why a recording could not be read.

use std::string::{String, ToString};
use std::{fmt, format, io};

/// Why a trace or a capture could not be read. It displays the line, the cause and the fix.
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
    /// Reading failed.
    Io(io::ErrorKind),
    /// The input holds no event.
    Empty,
    /// The input is neither a trace nor a logic analyser's export of SPI.
    Foreign,
    /// The trace has a newer version than this crate reads.
    NewerVersion,
    /// A line makes no sense.
    BadLine,
    /// A CSV file's bytes could be decimal or hexadecimal.
    AmbiguousNumber,
    /// A capture's columns are missing or in doubt. [`Columns`](super::Columns) names them.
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
        let message = "the file is empty: it holds no command, data or other event";
        Self::new(ErrorKind::Empty, None, message)
    }

    pub(super) fn foreign(reason: &str) -> Self {
        let message = format!("not a trace or a logic analyser's export of SPI: {reason}");
        Self::new(ErrorKind::Foreign, None, message)
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line at fault, counted from 1.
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
