//! What people call the signals.

use std::string::String;
use std::vec::Vec;

use super::header::{Header, Heading, plain};
use crate::emulator::trace::columns::Role;

pub const MISO: &[&str] = &["miso", "cipo", "poci", "sdo", "dout"];
/// Names that also stand beside others, as in `MISO data`.
pub const VAGUE_MOSI: &[&str] = &["data", "byte", "value", "hex"];
/// The first and the second of two chip selects.
pub const SELECT_PAIRS: [[&str; 2]; 5] = [
    ["csm", "css"],
    ["cs0", "cs1"],
    ["cs1", "cs2"],
    ["cs", "cs2"],
    ["ce0", "ce1"],
];

/// In order of preference, without case and punctuation.
#[rustfmt::skip]
pub fn of(role: Role) -> &'static [&'static str] {
    match role {
        Role::Time => &[
            "time", "starttime", "timestamp", "start", "seconds", "milliseconds", "microseconds",
            "nanoseconds",
        ],
        Role::Mosi => &[
            "mosi", "mosidata", "spimosi", "spimosidata", "copi", "pico", "sdi", "sdin", "din", "sda",
        ],
        Role::DataCommand => &[
            "dc", "dcx", "dnc", "cd", "datacommand", "datacmd", "cmddata", "a0", "rs",
        ],
        Role::Clock => &["clk", "sck", "sclk", "scl", "clock"],
        Role::Select => &[
            "cs", "ncs", "csn", "csb", "ss", "nss", "ssel", "ce", "chipselect", "select", "enable",
        ],
        Role::SecondSelect => &[],
        Role::Reset => &["rst", "reset", "res", "rstn", "resetn", "resn", "nrst", "nreset"],
        Role::Busy => &["busy", "busyn", "nbusy", "bsy"],
    }
}

/// Whether one of `names` is part of a heading, as in `EPD_DC`, `0:SPI: MOSI data` and `SPICLK`.
pub fn mentions(heading: &Heading, names: &[&str]) -> bool {
    let words: Vec<String> = (heading.text.split(|c: char| !c.is_alphanumeric()))
        .filter(|word| !word.is_empty())
        .map(plain)
        .collect();
    let is_name = |word: &str| {
        let bare = ["spi", "epd", "eink"]
            .iter()
            .find_map(|prefix| word.strip_prefix(prefix));
        let bare = bare
            .unwrap_or(word)
            .trim_matches(|c: char| c.is_ascii_digit());
        names.contains(&word) || names.contains(&bare)
    };
    // `D/C` is two words.
    words.iter().any(|word| is_name(word)) || words.windows(2).any(|pair| is_name(&pair.concat()))
}

/// Whether a line is a header by its names alone.
pub fn make_a_header(header: &Header) -> bool {
    let has = |names: &[&str]| (header.headings.iter()).any(|it| names.contains(&&*it.name));
    let others = [Role::DataCommand, Role::Time, Role::Clock].map(of);
    (has(of(Role::Mosi)) || has(VAGUE_MOSI)) && (others.into_iter().any(has) || has(MISO))
}
