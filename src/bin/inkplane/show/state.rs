//! The file that remembers the panel's image between runs.
//!
//! Version 1, with numbers little-endian and times in nanoseconds:
//!
//! | Bytes | Content |
//! |---|---|
//! | 8 | `inkState` |
//! | 1 | the version |
//! | 4 x 8 | the [`Times`]: wall clock, uptime, the driver's own clock, and that at the last full refresh |
//! | 3 x (4 + n) | each after its length: the panel's name, the library's snapshot and the packed picture |
//! | 4 | the CRC-32 of all before it |
//!
//! While the panel is being driven, the snapshot and the picture are empty.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use crc::{CRC_32_ISO_HDLC, Crc};
use nix::errno::Errno;
use nix::fcntl::{Flock, FlockArg};

use super::clock::{Clocks, Times};
use crate::failure::{Failure, Result};
use crate::files::{self, Destination};
use crate::output;

const MAGIC: &[u8] = b"inkState";
const VERSION: u8 = 1;
const CHECKSUM: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);
/// Ten times the state of the largest panel.
const MOST_BYTES: u64 = 10 << 20;

pub struct State {
    pub times: Times,
    pub panel: String,
    /// Unknown if the last run failed or was killed.
    pub glass: Option<Glass>,
}

pub struct Glass {
    pub snapshot: Vec<u8>,
    pub packed: Vec<u8>,
}

impl State {
    fn encode(&self) -> Vec<u8> {
        let mut bytes = [MAGIC, &[VERSION]].concat();
        let Times {
            clocks,
            own,
            last_full,
        } = self.times;
        for time in [clocks.wall, clocks.uptime, own, last_full] {
            bytes.extend(
                u64::try_from(time.as_nanos())
                    .unwrap_or(u64::MAX)
                    .to_le_bytes(),
            );
        }
        let (snapshot, packed): (&[u8], &[u8]) = match &self.glass {
            Some(glass) => (&glass.snapshot, &glass.packed),
            None => (&[], &[]),
        };
        for field in [self.panel.as_bytes(), snapshot, packed] {
            bytes.extend((field.len() as u32).to_le_bytes());
            bytes.extend(field);
        }
        bytes.extend(CHECKSUM.checksum(&bytes).to_le_bytes());
        bytes
    }

    fn decode(bytes: &[u8]) -> Result<Self, &'static str> {
        match bytes.strip_prefix(MAGIC).and_then(<[u8]>::first) {
            Some(&version) if version > VERSION => Err("it is from a later release of inkplane"),
            _ => Self::decode_version_1(bytes).ok_or("it is damaged"),
        }
    }

    fn decode_version_1(bytes: &[u8]) -> Option<Self> {
        let (content, &checksum) = bytes.split_last_chunk()?;
        if CHECKSUM.checksum(content) != u32::from_le_bytes(checksum) {
            return None;
        }
        let mut rest = content.strip_prefix(MAGIC)?.strip_prefix(&[VERSION])?;
        let mut time = || {
            let bytes = rest.split_off(..8)?.try_into().ok()?;
            Some(Duration::from_nanos(u64::from_le_bytes(bytes)))
        };
        let times = Times {
            clocks: Clocks {
                wall: time()?,
                uptime: time()?,
            },
            own: time()?,
            last_full: time()?,
        };
        let mut field = || {
            let len = u32::from_le_bytes(rest.split_off(..4)?.try_into().ok()?);
            Some(rest.split_off(..len as usize)?.to_vec())
        };
        let (panel, snapshot, packed) = (String::from_utf8(field()?).ok()?, field()?, field()?);
        let glass = (!snapshot.is_empty()).then_some(Glass { snapshot, packed });
        Some(Self {
            times,
            panel,
            glass,
        })
    }
}

/// The state's file, which no other run can use until this is dropped.
pub struct StateFile {
    path: PathBuf,
    folder: PathBuf,
    /// It is on a file of its own, since each write replaces the state's.
    _lock: Flock<File>,
}

impl StateFile {
    pub fn lock(path: &Path) -> Result<Self> {
        let Destination::File(real_path) = Destination::of(path) else {
            return Err(Failure::in_file(path, "--state needs an ordinary file"));
        };
        // An empty file is accepted, since people make one to set its permissions.
        if !MAGIC.starts_with(&read_start(path, MAGIC.len() as u64)?.unwrap_or_default()) {
            let message = "this is not a state file of inkplane, so it is left as it is; give \
                           --state another name, or delete the file";
            return Err(Failure::in_file(path, message));
        }
        let mut lock_path = real_path.clone().into_os_string();
        lock_path.push(".lock");
        let lock_path = Path::new(&lock_path);
        let failure = |error: &dyn std::fmt::Display| {
            Failure::new(format!("cannot lock {}: {error}", output::name(lock_path)))
        };
        // Reading is enough, where another user has made the file.
        let file = File::open(lock_path)
            .or_else(|_| File::options().append(true).create(true).open(lock_path))
            .map_err(|error| failure(&error))?;
        match Flock::lock(file, FlockArg::LockExclusiveNonblock) {
            Ok(lock) => Ok(Self {
                path: path.into(),
                folder: real_path.with_file_name("."),
                _lock: lock,
            }),
            Err((_, Errno::EWOULDBLOCK)) => Err(Failure::in_file(
                path,
                "another `inkplane show` has it locked; try again when that has ended",
            )),
            Err((_, error)) => Err(failure(&error)),
        }
    }

    /// The state, unless there is none that can be used.
    pub fn read(&self) -> Result<Option<State>> {
        let state = read_start(&self.path, MOST_BYTES)?.map(|bytes| State::decode(&bytes));
        Ok(state.and_then(|state| state.inspect_err(|cause| self.distrust(cause)).ok()))
    }

    pub fn distrust(&self, cause: &str) {
        let name = output::name(&self.path);
        output::note(format_args!(
            "warning: {name}: {cause}, so the refresh is full"
        ));
    }

    pub fn write(&self, state: &State) -> Result<()> {
        files::write(&[(&self.path, &state.encode())])?;
        // A power cut could otherwise undo the rename, and bring back a picture that is gone. Some
        // file systems cannot sync a folder.
        _ = File::open(&self.folder).and_then(|folder| folder.sync_all());
        Ok(())
    }
}

/// Up to `len` bytes of a file, or `None` if it does not exist.
fn read_start(path: &Path, len: u64) -> Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    match File::open(path).and_then(|file| file.take(len).read_to_end(&mut bytes)) {
        Ok(_) => Ok(Some(bytes)),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(Failure::in_file(path, error)),
    }
}
