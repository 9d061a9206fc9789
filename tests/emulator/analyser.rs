//! Traffic as a logic analyser would see it.

use inkplane::emulator::trace::{Error, Event};

use crate::host::Host;

/// Whether it is data, and the byte.
pub type Word = (bool, u8);

pub const WORDS: [Word; 9] = [
    (false, 0x12),
    (false, 0x01),
    (true, 0xc7),
    (true, 0x00),
    (true, 0x22),
    (false, 0x24),
    (true, 0xff),
    (true, 0x3b),
    (false, 0x20),
];

pub fn nine_bits((is_data, byte): Word) -> u16 {
    u16::from(is_data) << 8 | u16::from(byte)
}

/// The events that a replay plays, with these columns named.
pub fn played(file: impl AsRef<[u8]>, columns: &str) -> Result<Vec<Event>, Error> {
    let columns = match columns {
        "" => Default::default(),
        text => text.parse()?,
    };
    let mut events = Vec::new();
    let host = Host::new("gdew0102t4");
    host.replay_capture(file.as_ref(), &columns, |_, event| {
        events.push(event.clone())
    })?;
    Ok(events)
}

pub fn words(file: impl AsRef<[u8]>, columns: &str) -> Result<Vec<Word>, Error> {
    let words = |event| match event {
        Event::Command(byte) => vec![(false, byte)],
        Event::Data(bytes) => bytes.into_iter().map(|byte| (true, byte)).collect(),
        _ => vec![],
    };
    Ok(played(file, columns)?.into_iter().flat_map(words).collect())
}

/// The levels in one microsecond.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pins {
    pub clock: u8,
    pub mosi: u8,
    pub select: u8,
    pub dc: u8,
}

/// Words of 8 or 9 `bits` in an SPI `mode`, with the select raised after each.
pub fn sample(words: &[Word], bits: u32, mode: u8) -> Vec<Pins> {
    let (idle, shifts_first) = (mode >> 1, mode & 1);
    let mut pins = Pins {
        clock: idle,
        mosi: 0,
        select: 1,
        dc: 0,
    };
    let mut samples = vec![pins; 3];
    for &word in words {
        (pins.select, pins.dc) = (0, u8::from(word.0 && bits == 8));
        samples.push(pins);
        for bit in (0..bits).rev() {
            (pins.clock, pins.mosi) = (idle ^ shifts_first, (nine_bits(word) >> bit & 1) as u8);
            samples.extend([pins; 2]);
            pins.clock ^= 1;
            samples.extend([pins; 2]);
        }
        pins.clock = idle;
        samples.push(pins);
        pins.select = 1;
        samples.extend([pins; 2]);
    }
    samples
}

/// A row for each change, with its time first.
pub fn changes(header: &str, samples: &[Pins], cells: impl Fn(Pins) -> Vec<u8>) -> String {
    let changed = |&(at, pins): &(usize, &Pins)| at == 0 || samples[at - 1] != *pins;
    let row =
        |(at, &pins): (usize, &Pins)| format!("{:.6},{}\n", at as f64 / 1e6, joined(cells(pins)));
    let rows: String = samples
        .iter()
        .enumerate()
        .filter(changed)
        .map(row)
        .collect();
    format!("{header}\n{rows}")
}

pub fn joined(levels: Vec<u8>) -> String {
    levels
        .iter()
        .map(u8::to_string)
        .collect::<Vec<_>>()
        .join(",")
}
