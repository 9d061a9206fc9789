//! The user's choice of which column of a capture holds which signal.

use std::str::FromStr;
use std::string::String;
use std::vec::Vec;
use std::{fmt, format};

use super::error::{Error, ErrorKind, quoted};

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Time,
    Mosi,
    DataCommand,
    Clock,
    Select,
    SecondSelect,
    Reset,
    Busy,
}

impl Role {
    pub const ALL: [Self; 8] = [
        Self::Time,
        Self::Mosi,
        Self::DataCommand,
        Self::Clock,
        Self::Select,
        Self::SecondSelect,
        Self::Reset,
        Self::Busy,
    ];

    fn key(self) -> &'static str {
        ["time", "mosi", "dc", "clk", "cs", "cs2", "rst", "busy"][self as usize]
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.key())
    }
}

/// Says which column of a capture holds which signal, when the headings do not make that clear.
///
/// Parse it from comma-separated `key=column` pairs, and pass it to
/// [`Emulator::replay_capture`](crate::emulator::Emulator::replay_capture). The keys are `time`,
/// `mosi`, `dc`, `clk`, `cs`, `cs2`, `rst` and `busy`. A column is a heading, a position counting
/// from 1, or `none` to leave the signal out. The default leaves every column to be detected.
///
/// ```
/// use inkplane::emulator::trace::{Columns, Error};
///
/// let columns: Columns = "mosi=Channel 0,dc=3,busy=none".parse()?;
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Columns(pub(super) Vec<(Role, String)>);

impl FromStr for Columns {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut named: Vec<(Role, String)> = Vec::new();
        for pair in text.split(',') {
            let refuse = |problem: &str| {
                let message = format!("{} {problem}", quoted(pair));
                Error::new(ErrorKind::UnclearColumns, None, message)
            };
            let (key, column) = (pair.split_once('='))
                .filter(|(_, column)| !column.trim().is_empty())
                .ok_or_else(|| refuse("is not a pair of a key and a column, such as mosi=D0"))?;
            let role = (Role::ALL.into_iter())
                .find(|role| role.key().eq_ignore_ascii_case(key.trim()))
                .ok_or_else(|| {
                    refuse(&format!(
                        "has an unknown key: it is none of {}",
                        Role::ALL.map(Role::key).join(", ")
                    ))
                })?;
            if named.iter().any(|&(earlier, _)| earlier == role) {
                return Err(refuse("uses its key a second time"));
            }
            named.push((role, column.trim().into()));
        }
        Ok(Self(named))
    }
}
