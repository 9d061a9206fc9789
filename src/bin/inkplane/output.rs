//! Files that are replaced whole or not at all, and a standard output that may close early.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

use crate::failure::{Failure, Result};

/// Prints a line. A reader that has had enough, such as `head`, does not stop the command.
pub fn say(line: impl Display) -> Result<()> {
    match writeln!(io::stdout(), "{line}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("cannot print: {error}")))
        }
        _ => Ok(()),
    }
}

/// Prints a line on standard error, which keeps standard output free for `--out /dev/stdout`.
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

/// Refuses a file that is named twice, since one use would destroy the other.
pub fn check_distinct(paths: &[&Path]) -> Result<()> {
    let real: Vec<PathBuf> = paths.iter().map(|path| resolve(path)).collect();
    for (index, path) in real.iter().enumerate() {
        if real[..index].contains(path) && !is_special(path) {
            let message = "named twice; give each output a file of its own";
            return Err(Failure::in_file(paths[index], message));
        }
    }
    Ok(())
}

/// Writes all of `files` beside their places first, so that a failure leaves the old ones whole.
pub fn write_files(files: &[(&Path, &[u8])]) -> Result<()> {
    let failure = |path: &Path, error: io::Error| {
        Failure::new(format!("cannot write {}: {error}", name(path)))
    };
    let mut drafts: Vec<(&Path, Draft)> = Vec::new();
    for &(path, bytes) in files {
        if is_special(path) {
            fs::write(path, bytes).map_err(|error| failure(path, error))?;
        } else {
            let draft = Draft::write(resolve(path), bytes);
            drafts.push((path, draft.map_err(|error| failure(path, error))?));
        }
    }
    for (path, draft) in drafts {
        fs::rename(&draft.path, &draft.target).map_err(|error| failure(path, error))?;
    }
    Ok(())
}

/// Devices and pipes must be written to, not replaced.
pub fn is_special(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
}

/// Follows links, so that their target is replaced and they stay links.
pub fn resolve(path: &Path) -> PathBuf {
    fs::canonicalize(path)
        .or_else(|_| std::path::absolute(path))
        .unwrap_or_else(|_| path.to_owned())
}

/// A finished file under a temporary name. Unless it has been renamed, dropping removes it.
struct Draft {
    path: PathBuf,
    target: PathBuf,
}

impl Draft {
    fn write(target: PathBuf, bytes: &[u8]) -> io::Result<Self> {
        let mut path = target.clone().into_os_string();
        // A killed run leaves its draft, and in a container the next has the same process number.
        let nanos = UNIX_EPOCH.elapsed().unwrap_or_default().subsec_nanos();
        path.push(format!(".{}-{nanos}.tmp", std::process::id()));
        let mut file = File::create_new(&path)?;
        let draft = Self {
            path: path.into(),
            target,
        };
        file.write_all(bytes)?;
        if let Ok(old) = fs::metadata(&draft.target) {
            file.set_permissions(old.permissions())?;
        }
        file.sync_all()?;
        Ok(draft)
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        // After the rename there is nothing to remove.
        let _ = fs::remove_file(&self.path);
    }
}
