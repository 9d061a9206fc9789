//! Which column of a table holds what, from the user's choice and the headings.

use std::format;
use std::vec::Vec;

use super::cell;
use super::header::{Header, Heading, plain};
use super::names::{self, SELECT_PAIRS, VAGUE_MOSI};
use crate::emulator::trace::columns::{Columns, Role};
use crate::emulator::trace::error::{Error, quoted};

/// The first rows of a table.
#[derive(Debug)]
pub struct Excerpt<'a>(pub Vec<Vec<&'a str>>);

impl<'a> Excerpt<'a> {
    /// The cells of a column that are not empty.
    pub fn column(&self, column: usize) -> impl Iterator<Item = &'a str> {
        let cells = self
            .0
            .iter()
            .filter_map(move |row| row.get(column).copied());
        cells.filter(|cell| !cell.is_empty())
    }

    /// A few bad cells are left to be refused with their lines.
    fn mostly(&self, column: usize, fits: impl Fn(&str) -> bool) -> bool {
        let fitting = self.column(column).filter(|cell| fits(cell)).count();
        fitting > 0 && 10 * fitting >= 9 * self.column(column).count()
    }

    pub fn holds_levels(&self, column: usize) -> bool {
        self.mostly(column, |cell| cell::level(cell).is_ok())
    }

    /// Levels that could not be bytes in hex.
    pub fn holds_samples(&self, column: usize) -> bool {
        let is_byte =
            |cell: &str| cell.len() == 2 || cell.starts_with("0x") || cell.starts_with("0X");
        self.mostly(column, |cell| !is_byte(cell) && cell::level(cell).is_ok())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Choice {
    #[default]
    Open,
    /// The user says that there is none.
    Absent,
    Column(usize),
}

#[derive(Debug)]
pub struct Roles {
    pub header: Header,
    choices: [Choice; Role::ALL.len()],
}

impl Roles {
    pub fn find(header: Header, named: &Columns, excerpt: &Excerpt<'_>) -> Result<Self, Error> {
        let mut roles = Self {
            header,
            choices: Default::default(),
        };
        for (role, name) in &named.0 {
            roles.choices[*role as usize] = roles.named(*role, name)?;
        }
        roles.find_select_pair(excerpt);
        let fits = |role: Role, column: usize| match role {
            Role::Time => excerpt.mostly(column, |cell| cell::time(cell).is_ok()),
            Role::Mosi => true,
            _ => excerpt.holds_levels(column),
        };
        for role in Role::ALL {
            let vague = VAGUE_MOSI.iter().filter(|_| role == Role::Mosi);
            // A bad cell under one of these names is an error, and no reason to skip the column.
            let sure = matches!(role, Role::Time | Role::DataCommand | Role::Reset);
            for name in names::of(role).iter().chain(vague) {
                roles.pick(role, |at, it| it.name == *name && (sure || fits(role, at)))?;
            }
        }
        // A byte column comes last, since `SPI data clock` is no such thing.
        for role in Role::ALL.into_iter().rev() {
            roles.pick(role, |at, it| {
                names::mentions(it, names::of(role)) && fits(role, at)
            })?;
        }
        roles.pick(Role::Mosi, |_, it| {
            names::mentions(it, VAGUE_MOSI) && !names::mentions(it, names::MISO)
        })?;
        Ok(roles)
    }

    fn named(&self, role: Role, name: &str) -> Result<Choice, Error> {
        let (header, wanted) = (&self.header, plain(name));
        let all = 0..header.headings.len();
        let column = (header.headings.iter().position(|it| it.text == name))
            .or_else(|| {
                header
                    .headings
                    .iter()
                    .position(|it| plain(&it.text) == wanted)
            })
            .or_else(|| header.headings.iter().position(|it| it.name == wanted))
            .or_else(|| name.parse::<usize>().ok()?.checked_sub(1))
            .filter(|column| all.contains(column));
        let problem = match column {
            Some(column) if self.is_free(column) => return Ok(Choice::Column(column)),
            None if wanted == "none" => return Ok(Choice::Absent),
            Some(_) => format!("column {} is named twice", quoted(name)),
            None => format!("there is no column {}", quoted(name)),
        };
        Err(header.unclear(&problem, [role], all))
    }

    fn find_select_pair(&mut self, excerpt: &Excerpt<'_>) {
        let column = |name: &str| {
            let is_named = |at: usize| plain(&self.header.headings[at].text).ends_with(name);
            self.free()
                .find(|&at| is_named(at) && excerpt.holds_samples(at))
        };
        let pair = SELECT_PAIRS
            .iter()
            .find_map(|[a, b]| Some((column(a)?, column(b)?)));
        if let Some((first, second)) = pair
            && self.is_open(Role::Select)
            && self.is_open(Role::SecondSelect)
        {
            self.set(Role::Select, first);
            self.set(Role::SecondSelect, second);
        }
    }

    /// Gives an open role to the one free column that `matches`.
    fn pick(&mut self, role: Role, matches: impl Fn(usize, &Heading) -> bool) -> Result<(), Error> {
        if !self.is_open(role) {
            return Ok(());
        }
        let headings = &self.header.headings;
        let candidates: Vec<_> = self
            .free()
            .filter(|&at| matches(at, &headings[at]))
            .collect();
        match candidates[..] {
            [] => {}
            // A start and an end serve alike.
            [column, ..] if role == Role::Time => self.set(role, column),
            [column] => self.set(role, column),
            _ => {
                let problem = format!("several columns could be {role}");
                return Err(self.header.unclear(&problem, [role], candidates));
            }
        }
        Ok(())
    }

    pub fn get(&self, role: Role) -> Option<usize> {
        match self.choices[role as usize] {
            Choice::Column(column) => Some(column),
            Choice::Open | Choice::Absent => None,
        }
    }

    pub fn set(&mut self, role: Role, column: usize) {
        self.choices[role as usize] = Choice::Column(column);
    }

    pub fn is_open(&self, role: Role) -> bool {
        self.choices[role as usize] == Choice::Open
    }

    fn is_free(&self, column: usize) -> bool {
        !self.choices.contains(&Choice::Column(column))
    }

    /// The columns that have no role.
    pub fn free(&self) -> impl Iterator<Item = usize> {
        (0..self.header.headings.len()).filter(|&column| self.is_free(column))
    }

    pub fn is_miso(&self, column: usize) -> bool {
        names::mentions(&self.header.headings[column], names::MISO)
    }

    /// The time column, with the seconds in its unit.
    pub fn time(&self) -> Result<Option<(usize, f64)>, Error> {
        let Some(column) = self.get(Role::Time) else {
            return Ok(None);
        };
        let Heading { name, unit, .. } = &self.header.headings[column];
        let unit = if name.ends_with("seconds") {
            name
        } else {
            unit
        };
        let seconds = match &**unit {
            "" | "s" | "sec" | "seconds" => 1.0,
            "ms" | "milliseconds" => 1e-3,
            "us" | "µs" | "μs" | "microseconds" => 1e-6,
            "ns" | "nanoseconds" => 1e-9,
            _ => {
                let message = format!(
                    "{} is not a known unit of time: use s, ms, us or ns",
                    quoted(unit)
                );
                return Err(Error::bad_line(self.header.line, message));
            }
        };
        Ok(Some((column, seconds)))
    }
}
