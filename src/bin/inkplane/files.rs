//! Opening inputs, and writing outputs so that no file is lost that the user did not ask to replace.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
#[cfg(unix)]
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;

use tempfile::NamedTempFile;

use crate::failure::{Failure, Result};
use crate::output;

/// Linux gives up after as many.
const MOST_LINKS: usize = 40;

/// What an output's name leads to.
#[derive(PartialEq, Eq)]
pub enum Destination {
    Stdout,
    /// A device, a pipe or another open descriptor. It keeps what it already holds.
    Stream,
    /// An ordinary file at the end of any symbolic links. It may not exist yet.
    File(PathBuf),
}

impl Destination {
    pub fn of(path: &Path) -> Self {
        // Opening standard output's file again would not share the shell's position in it.
        if is_dash(path) || (path.exists() && identity(path) == identity("/dev/fd/1".as_ref())) {
            return Self::Stdout;
        }
        match follow_links(path) {
            Some(file) if file.is_file() || !file.exists() => Self::File(file),
            _ => Self::Stream,
        }
    }
}

/// The end of a chain of links. There is none if the chain passes an open descriptor, or loops.
fn follow_links(path: &Path) -> Option<PathBuf> {
    let mut path = Path::new(".").join(path);
    for _ in 0..MOST_LINKS {
        let folder = path.parent()?;
        let folder = fs::canonicalize(folder).unwrap_or_else(|_| folder.to_owned());
        let is_in_proc = folder.starts_with("/proc") && folder.ends_with("fd");
        if is_in_proc || folder == Path::new("/dev/fd") {
            return None;
        }
        // With a slash after it, the name is a folder's.
        let name = path.file_name()?.to_string_lossy();
        match fs::read_link(&path) {
            _ if !path.to_string_lossy().ends_with(&*name) => return None,
            Ok(target) => path = folder.join(target),
            Err(_) => return Some(folder.join(path.file_name()?)),
        }
    }
    None
}

fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Two names for one file have the same identity.
fn identity(path: &Path) -> Option<impl PartialEq + use<>> {
    #[cfg(unix)]
    return fs::metadata(path).ok().map(|it| (it.dev(), it.ino()));
    #[cfg(not(unix))]
    fs::canonicalize(path).ok()
}

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(match is_dash(path) {
        true => Box::new(io::stdin()),
        false => Box::new(File::open(path)?),
    })
}

/// Refuses, before any work, an output that is read-only or would overwrite another of the files.
pub fn check_outputs(input: &Path, outputs: &[&Path]) -> Result<()> {
    for (index, &path) in outputs.iter().enumerate() {
        let destination = Destination::of(path);
        let is_same_file = |other: &Path| path.is_file() && identity(path) == identity(other);
        let collides = |other: &&Path| is_same_file(other) || Destination::of(other) == destination;
        let is_taken = destination != Destination::Stream && outputs[..index].iter().any(collides);
        if is_taken || is_same_file(input) {
            let message = "this file is named twice; give each output a file of its own";
            return Err(Failure::in_file(path, message));
        }
        match destination {
            Destination::Stdout => output::IS_STDOUT_TAKEN.store(true, Ordering::Relaxed),
            Destination::Stream => {}
            Destination::File(it) => check_writable(&it).map_err(|it| cannot_write(path, it))?,
        }
    }
    Ok(())
}

/// A rename would replace a read-only file, and root may open one, so both are asked.
fn check_writable(file: &Path) -> io::Result<()> {
    match fs::metadata(file) {
        Ok(old) if old.permissions().readonly() => Err(io::Error::other("the file is read-only")),
        Ok(_) => File::options().write(true).open(file).map(drop),
        Err(_) => Ok(()),
    }
}

/// Writes a draft beside each ordinary file first, so that a failure leaves all the old ones whole.
pub fn write(files: &[(&Path, &[u8])]) -> Result<()> {
    let mut plans = Vec::new();
    for &(path, bytes) in files {
        let destination = Destination::of(path);
        let draft = match &destination {
            Destination::File(file) => draft(file, bytes).map_err(|it| cannot_write(path, it))?,
            Destination::Stdout | Destination::Stream => None,
        };
        plans.push((path, bytes, destination, draft));
    }
    // Writes can still fail, so they go before the renames.
    plans.sort_by_key(|(.., draft)| draft.is_some());
    for (path, bytes, destination, draft) in plans {
        let send = |out: &mut dyn Write| out.write_all(bytes).and_then(|()| out.flush());
        match (destination, draft) {
            (Destination::Stdout, _) => send(&mut io::stdout()),
            (Destination::Stream, _) => {
                (File::options().append(true).open(path)).and_then(|mut out| send(&mut out))
            }
            (Destination::File(file), draft) => match draft.map(|draft| draft.persist(&file)) {
                Some(Ok(_)) => Ok(()),
                // A file that is mounted into a container cannot be renamed over.
                Some(Err(refusal)) if refusal.error.kind() != ErrorKind::ResourceBusy => {
                    Err(refusal.error)
                }
                _ => File::create(file).and_then(|mut out| send(&mut out).and(out.sync_all())),
            },
        }
        .map_err(|error| cannot_write(path, error))?;
    }
    Ok(())
}

/// The new contents of `file` under a temporary name, or `None` if it must be written in place.
fn draft(file: &Path, bytes: &[u8]) -> io::Result<Option<NamedTempFile>> {
    let old = fs::metadata(file).ok();
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    match &old {
        // A rename would part it from its hard links.
        Some(old) if old.nlink() > 1 => return Ok(None),
        _ => builder.permissions(fs::Permissions::from_mode(0o666)),
    };
    let mut draft = match builder.tempfile_in(file.with_file_name("")) {
        Err(it) if it.kind() == ErrorKind::PermissionDenied && old.is_some() => return Ok(None),
        draft => draft?,
    };
    if let Some(old) = old {
        // Only root can give a file away, and some file systems keep no permissions.
        #[cfg(unix)]
        let _ = fchown(draft.as_file(), Some(old.uid()), Some(old.gid()));
        let _ = draft.as_file().set_permissions(old.permissions());
    }
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all().map(|()| Some(draft))
}

fn cannot_write(path: &Path, error: io::Error) -> Failure {
    Failure::new(format!("cannot write {}: {error}", output::name(path)))
}
