//! The trace format: one event a line.

use std::fmt::Write;
use std::format;
use std::string::String;
use std::time::Duration;
use std::vec::Vec;

use super::error::{Error, ErrorKind, quoted};
use super::event::Event;

const FIRST_VERSION: u32 = 1;
/// It adds the `chip` line.
const VERSION: u32 = 2;

/// Formats events as a whole trace file: a version comment, then the events.
///
/// The trace is version 2 if it has an [`Event::Select`], and otherwise version 1.
///
/// ```
/// use inkplane::emulator::trace::{self, Event};
///
/// let text = trace::to_text(&[Event::Command(0x07), Event::Data(vec![0xa5])]);
/// assert_eq!(text, "# inkplane trace version 1\ncmd 07\ndata a5\n");
/// ```
pub fn to_text(events: &[Event]) -> String {
    let selects = events.iter().any(|event| matches!(event, Event::Select(_)));
    let version = if selects { VERSION } else { FIRST_VERSION };
    let mut text = format!("# inkplane trace version {version}\n");
    for event in events {
        // Writing to a string cannot fail.
        _ = writeln!(text, "{event}");
    }
    text
}

/// Whether the line is a version comment. One for an unknown version is an error.
pub fn is_version(line: &str, number: u64) -> Result<bool, Error> {
    let Some(comment) = line.trim_start().strip_prefix('#') else {
        return Ok(false);
    };
    let comment = comment.to_ascii_lowercase();
    let words: Vec<&str> = comment.split_whitespace().take(4).collect();
    let ["inkplane", "trace", "version", version] = words[..] else {
        return Ok(false);
    };
    match version.parse::<u32>() {
        Ok(FIRST_VERSION..=VERSION) => Ok(true),
        Ok(newer) if newer > VERSION => Err(Error::new(
            ErrorKind::NewerVersion,
            Some(number),
            format!(
                "this trace is version {newer}, but the newest supported is {VERSION}: \
                 update inkplane"
            ),
        )),
        _ => Err(Error::bad_line(
            number,
            format!("{} is not a trace version", quoted(version)),
        )),
    }
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    let content = line.split('#').next().unwrap_or(line);
    (content.split(|c: char| c.is_whitespace() || c == ',')).filter(|word| !word.is_empty())
}

/// Whether the line begins as an event does.
pub fn has_keyword(line: &str) -> bool {
    words(line).next().is_some_and(|word| {
        ["reset", "cmd", "data", "wait", "delay", "chip"].contains(&&*word.to_ascii_lowercase())
    })
}

/// The event on a line, or `None` for a comment or a blank line.
pub fn parse(line: &str) -> Result<Option<Event>, String> {
    let mut words = words(line);
    let Some(keyword) = words.next() else {
        return Ok(None);
    };
    let mut value =
        |what: &str| (words.next()).ok_or_else(|| format!("{} needs {what}", quoted(keyword)));
    let event = match &*keyword.to_ascii_lowercase() {
        "reset" => Event::Reset,
        "wait" => Event::Wait,
        "cmd" => Event::Command(byte(value("one byte")?)?),
        "delay" => {
            let ms = value("a number of milliseconds")?;
            let not_whole = |_| format!("{} is not a whole number of milliseconds", quoted(ms));
            Event::Delay(Duration::from_millis(ms.parse().map_err(not_whole)?))
        }
        "chip" => {
            let mut selected = [false; 2];
            for word in words.by_ref() {
                let chip = (["0", "1"].iter().position(|&number| number == word))
                    .ok_or_else(|| format!("{} is not chip 0 or 1", quoted(word)))?;
                selected[chip] = true;
            }
            Event::Select(selected)
        }
        "data" => {
            let first = value("at least one byte")?;
            let bytes = [first].into_iter().chain(words.by_ref()).map(byte);
            Event::Data(bytes.collect::<Result<_, _>>()?)
        }
        _ => {
            let word = quoted(keyword);
            return Err(format!(
                "{word} is not a trace event: use reset, cmd, data, wait, delay or chip"
            ));
        }
    };
    match words.next() {
        Some(surplus) => Err(format!("unexpected {} after `{event}`", quoted(surplus))),
        None => Ok(Some(event)),
    }
}

fn byte(word: &str) -> Result<u8, String> {
    let digits = (word.strip_prefix("0x").or(word.strip_prefix("0X"))).unwrap_or(word);
    // A lone digit is what a file that was cut short ends in.
    (digits.len() == 2 && !digits.starts_with('+'))
        .then(|| u8::from_str_radix(digits, 16).ok())
        .flatten()
        .ok_or_else(|| {
            format!(
                "{} is not a byte of two hex digits, such as 3c",
                quoted(word)
            )
        })
}
