//! What sigrok-cli prints for its SPI decoder: `spi-1: 3C`, or `120-200 spi-1: 3C`.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::cell::{self, Number, Radix, Width};
use super::header::unquoted;
use super::sequence::{Byte, Sequence};
use crate::emulator::trace::error::{Error, ErrorKind, quoted};

const FIX: &str = "decode D/C as miso, and print with -A spi=mosi-data:miso-data";

/// The text of an annotation, if the line is one of an SPI decoder.
pub fn annotation(line: &str) -> Option<&str> {
    let is_sample_range = |c: char| c.is_ascii_digit() || c == '-' || c.is_whitespace();
    let (decoder, rest) = unquoted(line)
        .trim_start_matches(is_sample_range)
        .split_once(':')?;
    let (name, instance) = decoder.split_once('-')?;
    (name.eq_ignore_ascii_case("spi") && instance.parse::<u32>().is_ok())
        .then(|| unquoted(rest.rsplit(':').next().unwrap_or(rest)))
}

/// Picks out the words where all annotations are printed: each word's bits come before it, and a
/// transfer repeats the words.
#[derive(Debug, Default)]
struct Words {
    bits: usize,
    /// How many words those bits announce. Without bits, every line is one.
    due: Option<usize>,
}

impl Words {
    fn take<'a>(&mut self, line: &'a str) -> Option<&'a str> {
        let Some(text) = annotation(line) else {
            return Some(unquoted(line)).filter(|it| !it.is_empty() && !it.starts_with('#'));
        };
        if matches!(text, "0" | "1") {
            self.bits += 1;
            return None;
        }
        if self.bits > 0 {
            self.due = Some(std::mem::take(&mut self.bits) / 8);
        }
        if let Some(due) = &mut self.due {
            *due = due.checked_sub(1)?;
        }
        Some(text).filter(|text| !text.is_empty())
    }
}

/// Which of two channels, which take turns.
type Turn = usize;

#[derive(Clone, Copy, Debug)]
enum Channels {
    /// Only MOSI, with nine bits.
    One,
    /// The other one is D/C, or says nothing where words have nine bits.
    Two { mosi: Turn, width: Width },
}

#[derive(Debug)]
pub struct Annotations {
    words: Words,
    channels: Channels,
    /// The first word of a pair.
    first: Option<u16>,
}

fn value(text: &str, width: Width) -> Option<u16> {
    Number::parse(text, width)?.value(Some(Radix::Hex))
}

impl Annotations {
    pub fn new(excerpt: &[(u64, String)]) -> Result<Self, Error> {
        let mut words = Words::default();
        let texts: Vec<_> = excerpt
            .iter()
            .filter_map(|(_, it)| words.take(it))
            .collect();
        let channel = |turn: Turn| texts.iter().copied().skip(turn).step_by(2);
        let nine_bits = |text| value(text, Width::NineBits);
        let channels = if texts.iter().any(|text| nine_bits(text) > Some(0xff)) {
            let is_idle = |turn| channel(turn).all(|it| matches!(nine_bits(it), Some(0 | 0x1ff)));
            let width = Width::NineBits;
            let idle = (0..2).find(|&turn| is_idle(turn));
            idle.map_or(Channels::One, |turn| Channels::Two {
                mosi: 1 - turn,
                width,
            })
        } else {
            let pin = (0..2).find(|&turn| cell::look_like_data_command(channel(turn)));
            let Some(turn) = pin else {
                let message =
                    format!("no D/C channel, so commands cannot be told from data: {FIX}");
                let line = excerpt.first().map(|&(line, _)| line);
                return Err(Error::new(ErrorKind::UnclearColumns, line, message));
            };
            let width = Width::Byte;
            Channels::Two {
                mosi: 1 - turn,
                width,
            }
        };
        Ok(Self {
            words: Words::default(),
            channels,
            first: None,
        })
    }

    pub fn line(&mut self, text: &str, line: u64, sequence: &mut Sequence) -> Result<(), Error> {
        let Some(text) = self.words.take(text) else {
            return Ok(());
        };
        let width = match self.channels {
            Channels::One => Width::NineBits,
            Channels::Two { width, .. } => width,
        };
        let word = value(text, width).ok_or_else(|| {
            Error::bad_line(
                line,
                format!("{} is not a single SPI word: {FIX}", quoted(text)),
            )
        })?;
        let Channels::Two { mosi, .. } = self.channels else {
            sequence.byte(line, Byte::of_nine_bits(word));
            return Ok(());
        };
        let Some(first) = self.first.take() else {
            self.first = Some(word);
            return Ok(());
        };
        let (word, other) = if mosi == 0 {
            (first, word)
        } else {
            (word, first)
        };
        let byte = match width {
            Width::Byte => Byte::new(word as u8, other & 1 != 0),
            Width::NineBits => Byte::of_nine_bits(word),
        };
        sequence.byte(line, byte);
        Ok(())
    }
}
