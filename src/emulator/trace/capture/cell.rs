//! Levels, times and words, as analysers and spreadsheets write them.

use std::format;
use std::string::String;

use crate::emulator::trace::error::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Radix {
    Hex,
    Decimal,
}

/// The bits of an SPI word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    Byte = 8,
    /// D/C comes first.
    NineBits = 9,
}

/// A word in each radix in which it can be read.
#[derive(Clone, Copy, Debug)]
pub struct Number {
    pub hex: Option<u16>,
    pub decimal: Option<u16>,
}

impl Number {
    pub fn parse(cell: &str, width: Width) -> Option<Self> {
        // Saleae's Logic writes `A (0x41)`, and sets binary digits apart in fours.
        let text = match cell
            .strip_suffix(')')
            .and_then(|rest| rest.rsplit_once('('))
        {
            Some((_, inner)) => inner.to_ascii_lowercase(),
            None => cell.to_ascii_lowercase(),
        };
        let digits = |text: &str, radix| {
            (u16::from_str_radix(text, radix).ok()).filter(|word| word >> width as u32 == 0)
        };
        let bits = text.strip_prefix("0b").unwrap_or(&text);
        let marked = (text.strip_prefix("0x").or(text.strip_suffix('h')))
            .filter(|hex| hex.len() >= 2)
            .map(|hex| digits(hex, 16))
            .or_else(|| (bits.len() >= 8).then(|| digits(&bits.replace(' ', ""), 2)));
        let hex_digits = (width as usize).div_ceil(4);
        let number = match marked {
            Some(word) => Self {
                hex: word,
                decimal: word,
            },
            None => Self {
                hex: digits(&text, 16).filter(|_| text.len() <= hex_digits),
                // Analysers pad hex, but not decimal.
                decimal: digits(&text, 10)
                    .filter(|_| !text.starts_with('0') || !(2..=hex_digits).contains(&text.len())),
            },
        };
        number.hex.or(number.decimal).map(|_| number)
    }

    /// The radix of its column, if it can be read in only one.
    pub fn radix(self) -> Option<Radix> {
        match self {
            Self { hex: None, .. } => Some(Radix::Decimal),
            Self { decimal: None, .. } => Some(Radix::Hex),
            _ => None,
        }
    }

    pub fn value(self, radix: Option<Radix>) -> Option<u16> {
        match radix {
            Some(Radix::Hex) => self.hex,
            Some(Radix::Decimal) => self.decimal.or(self.hex.filter(|&word| word < 10)),
            None => self.hex.filter(|_| self.hex == self.decimal),
        }
    }

    /// The last bit on the wire, which is the same in either radix.
    pub fn last_bit(self) -> bool {
        self.hex.or(self.decimal).is_some_and(|word| word & 1 != 0)
    }
}

pub fn level(cell: &str) -> Result<bool, String> {
    match cell {
        "0" => return Ok(false),
        "1" => return Ok(true),
        _ => {}
    }
    match &*cell.to_ascii_lowercase() {
        "0.0" | "0,0" | "l" | "low" | "false" | "c" | "cmd" | "command" => Ok(false),
        "1.0" | "1,0" | "01" | "0x01" | "h" | "high" | "true" | "d" | "data" => Ok(true),
        _ => {
            steady_level(cell).ok_or_else(|| format!("{} is not a level: use 0 or 1", quoted(cell)))
        }
    }
}

/// The level of a pin that was decoded as an SPI channel, if it stood still for the byte.
pub fn steady_level(cell: &str) -> Option<bool> {
    let number = Number::parse(cell, Width::Byte)?;
    match number.hex.or(number.decimal)? {
        0x00 => Some(false),
        0xff => Some(true),
        _ => None,
    }
}

/// Whether these words can be D/C, decoded as an SPI channel. It may settle late in a few.
pub fn look_like_data_command<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let [mut low, mut high, mut other] = [0; 3];
    for cell in cells {
        match steady_level(cell) {
            Some(false) => low += 1,
            Some(true) => high += 1,
            None => other += 1,
        }
    }
    low > 0 && high > 0 && 10 * other <= low + high
}

/// A time in its column's unit.
pub fn time(cell: &str) -> Result<f64, String> {
    let plain = || cell.replace(',', ".").replace('\u{2212}', "-").parse().ok();
    (cell
        .parse()
        .ok()
        .or_else(plain)
        .or_else(|| clock_time(cell)))
    .filter(|time: &f64| time.is_finite())
    .ok_or_else(|| format!("{} is not a time, such as 0.125", quoted(cell)))
}

/// The seconds into its month of a time such as `2024-05-17T09:30:00.125+02:00`.
fn clock_time(cell: &str) -> Option<f64> {
    let (date, time) = cell.split_once('T')?;
    let day = date.rsplit_once('-')?.1;
    let mut parts = time.split(['+', '-', 'Z']).next()?.split(':');
    [24.0, 60.0, 60.0]
        .into_iter()
        .try_fold(day.parse().ok()?, |sum: f64, factor| {
            Some(sum * factor + parts.next()?.parse::<f64>().ok()?)
        })
}
