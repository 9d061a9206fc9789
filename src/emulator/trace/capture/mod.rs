//! Logic analysers' exports. The first rows tell the layout, and the remainder is streamed.

mod annotations;
mod cell;
mod decoded;
mod header;
mod names;
mod preamble;
mod roles;
mod samples;
mod sequence;
mod shifter;
mod wiring;

use std::boxed::Box;
use std::string::String;
use std::vec::Vec;

use self::annotations::Annotations;
pub use self::annotations::annotation;
use self::decoded::Decoded;
use self::header::Header;
pub use self::preamble::{Preamble, is_comment};
use self::roles::{Excerpt, Roles};
use self::samples::Samples;
pub use self::sequence::{Busy, Sequence};
use super::columns::{Columns, Role};
use super::error::Error;

/// How much text is held back, to tell the layout from.
const EXCERPT_BYTES: usize = 1 << 16;
/// No analyser has more, and each costs a look at the excerpt.
const MOST_COLUMNS: usize = 256;

/// What is known of a table before its rows.
#[derive(Clone, Debug)]
pub struct Table {
    pub header: Header,
    pub named: Columns,
    pub sample_rate_hz: Option<f64>,
}

#[derive(Debug)]
enum Layout {
    Annotations(Annotations),
    Decoded(Box<Decoded>),
    Samples(Box<Samples>),
}

#[derive(Debug)]
pub struct Capture {
    /// `None` for annotations.
    table: Option<Table>,
    excerpt: Vec<(u64, String)>,
    excerpt_bytes: usize,
    layout: Option<Layout>,
}

impl Capture {
    pub fn new(table: Option<Table>) -> Self {
        Self {
            table,
            excerpt: Vec::new(),
            excerpt_bytes: 0,
            layout: None,
        }
    }

    pub fn line(&mut self, text: &str, line: u64, sequence: &mut Sequence) -> Result<(), Error> {
        match &mut self.layout {
            Some(Layout::Annotations(layout)) => layout.line(text, line, sequence),
            Some(Layout::Decoded(layout)) => layout.line(text, line, sequence),
            Some(Layout::Samples(layout)) => layout.line(text, line, sequence),
            None => {
                self.excerpt.push((line, text.into()));
                self.excerpt_bytes += text.len() + 1;
                if self.excerpt_bytes < EXCERPT_BYTES {
                    return Ok(());
                }
                self.catch_up(sequence)
            }
        }
    }

    /// Settles the layout, and reads the lines that were held back.
    pub fn catch_up(&mut self, sequence: &mut Sequence) -> Result<(), Error> {
        if self.layout.is_none() {
            self.layout = Some(match self.table.take() {
                Some(table) => table.layout(&self.excerpt)?,
                None => Layout::Annotations(Annotations::new(&self.excerpt)?),
            });
        }
        let excerpt = std::mem::take(&mut self.excerpt);
        (excerpt.iter()).try_for_each(|(line, text)| self.line(text, *line, sequence))
    }

    pub fn end(&mut self, sequence: &mut Sequence) -> Result<(), Error> {
        self.catch_up(sequence)?;
        match &mut self.layout {
            Some(Layout::Decoded(layout)) => layout.end(sequence)?,
            Some(Layout::Samples(layout)) => layout.end(sequence)?,
            Some(Layout::Annotations(_)) | None => {}
        }
        sequence.end();
        Ok(())
    }
}

impl Table {
    fn layout(self, lines: &[(u64, String)]) -> Result<Layout, Error> {
        if self.header.headings.len() > MOST_COLUMNS {
            return Err(Error::foreign("it has more than 256 columns"));
        }
        let excerpt = Excerpt(
            lines
                .iter()
                .filter_map(|(_, it)| self.header.cells(it))
                .collect(),
        );
        let roles = Roles::find(self.header, &self.named, &excerpt)?;
        let others: Vec<_> = roles
            .free()
            .filter(|&it| excerpt.holds_samples(it))
            .collect();
        let has_clock = roles.get(Role::Clock).is_some();
        let is_raw = match roles.get(Role::Mosi) {
            // Among a few bytes, ones and zeros alone may be chance.
            Some(mosi) => {
                let may_have_clock = has_clock || !others.is_empty() && excerpt.0.len() >= 16;
                may_have_clock && excerpt.holds_samples(mosi)
            }
            None => usize::from(has_clock) + others.len() >= 2,
        };
        if is_raw {
            let pins = Role::ALL.into_iter().filter(|&role| role != Role::Time);
            let named = pins.filter_map(|role| roles.get(role));
            // An empty column would read as a pin that is always low.
            let filled = named.filter(|&column| excerpt.column(column).next().is_some());
            let channels = filled.chain(others).collect();
            let samples = Samples::new(roles, channels, self.sample_rate_hz)?;
            return Ok(Layout::Samples(Box::new(samples)));
        }
        let Some(mosi) = roles.get(Role::Mosi) else {
            let all = 0..roles.header.headings.len();
            if !all.clone().any(|column| excerpt.holds_levels(column)) {
                return Err(Error::foreign(
                    "no column is named MOSI, and none contains logic levels",
                ));
            }
            let open = [Role::Mosi, Role::DataCommand]
                .into_iter()
                .filter(|&it| roles.get(it).is_none());
            return Err(roles.header.unclear("no column is named MOSI", open, all));
        };
        Ok(Layout::Decoded(Box::new(Decoded::new(
            roles, mosi, &excerpt,
        )?)))
    }
}
