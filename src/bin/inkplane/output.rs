//! Printing: results on standard output, which may close early, and messages on standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::failure::{Failure, Result};

/// Set when an output file goes to standard output. All text then goes to standard error.
pub static IS_STDOUT_TAKEN: AtomicBool = AtomicBool::new(false);

/// Prints a line. A reader that has had enough, such as `head`, does not stop the command.
pub fn say(line: impl Display) -> Result<()> {
    if IS_STDOUT_TAKEN.load(Ordering::Relaxed) {
        note(line);
        return Ok(());
    }
    match writeln!(io::stdout(), "{line}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("cannot print: {error}")))
        }
        _ => Ok(()),
    }
}

/// Prints a line on standard error.
pub fn note(line: impl Display) {
    // A decoder's message may quote the file.
    let lines: Vec<String> = line.to_string().split('\n').map(escape).collect();
    // There is nowhere left to report a failure.
    let _ = writeln!(io::stderr(), "{}", lines.join("\n"));
}

/// A path that is safe to print.
pub fn name(path: &Path) -> String {
    escape(&path.to_string_lossy())
}

/// Spells out the characters that would steer a terminal, or reverse the text after them.
pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '\u{202a}'..='\u{202e}'
            | '\u{2066}'..='\u{2069}'
            | '\0'..='\x1f'
            | '\x7f'..='\u{9f}' => {
                escaped.extend(character.escape_default());
            }
            _ => escaped.push(character),
        }
    }
    escaped
}
