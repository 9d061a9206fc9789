//! The user's word on which column of a capture holds what.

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

/// Names the columns of a capture that its header leaves in doubt. The default names none.
///
/// It is parsed from pairs such as `mosi=Channel 0,dc=3,busy=none`. The keys are `time`, `mosi`,
/// `dc`, `clk`, `cs`, `cs2`, `rst` and `busy`. A value is a heading, or else a position from 1 on,
/// or `none`.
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
                .ok_or_else(|| refuse("is not a pair such as mosi=D0"))?;
            let role = (Role::ALL.into_iter())
                .find(|role| role.key().eq_ignore_ascii_case(key.trim()))
                .ok_or_else(|| {
                    refuse(&format!(
                        "names none of {}",
                        Role::ALL.map(Role::key).join(", ")
                    ))
                })?;
            if named.iter().any(|&(earlier, _)| earlier == role) {
                return Err(refuse("names that column a second time"));
            }
            named.push((role, column.trim().into()));
        }
        Ok(Self(named))
    }
}
