//! What can go wrong in a preview.

use std::boxed::Box;
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;
use std::{fmt, io};

use crate::emulator::Misuse;

/// Why a preview or a snapshot test failed.
#[non_exhaustive]
pub enum Error {
    /// No built-in panel has this name.
    UnknownPanel(String),
    /// The flush failed, through an injected fault or a care rule.
    Flush(Box<dyn std::error::Error + Send + Sync>),
    /// The emulator was driven in a way that real glass would not put up with.
    Misuse(Vec<Misuse>),
    /// A file could not be read or written.
    #[non_exhaustive]
    File {
        /// The file.
        path: PathBuf,
        /// The reason.
        error: io::Error,
    },
    /// The snapshot does not exist yet.
    #[non_exhaustive]
    SnapshotMissing {
        /// Where the glass was saved for review.
        actual: PathBuf,
    },
    /// The glass is not what the snapshot shows.
    #[non_exhaustive]
    SnapshotDiffers {
        /// How many pixels differ.
        pixels: usize,
        /// Where the difference picture was saved.
        difference: PathBuf,
    },
    /// There is no desktop to open a window on.
    NoDesktop,
}

/// Set to 1, it has snapshot tests write their snapshots.
pub(super) const UPDATE_VARIABLE: &str = "INKPLANE_UPDATE_SNAPSHOTS";

impl Error {
    pub(super) fn file(path: &Path, error: io::Error) -> Self {
        let path: PathBuf = path.to_path_buf();
        Self::File { path, error }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownPanel(name) => {
                write!(f, "cannot pick a panel for '{name}'")?;
                (crate::panel::find(name).err()).map_or(Ok(()), |error| write!(f, ": {error}"))
            }
            Self::Flush(error) => write!(f, "the flush failed: {error}"),
            Self::Misuse(misuse) => {
                f.write_str("the emulated panel was misused")?;
                misuse.iter().try_for_each(|misuse| write!(f, "; {misuse}"))
            }
            Self::File { path, error } => write!(f, "{}: {error}", path.display()),
            Self::SnapshotMissing { actual } => write!(
                f,
                "there is no snapshot yet; look at {}, and accept it with {UPDATE_VARIABLE}=1",
                actual.display()
            ),
            Self::SnapshotDiffers { pixels, difference } => write!(
                f,
                "the glass differs from the snapshot in {pixels} of its pixels; {} shows the \
                 snapshot, the glass and the difference. Accept the glass with {UPDATE_VARIABLE}=1",
                difference.display()
            ),
            Self::NoDesktop => f.write_str(
                "there is no desktop to open a window on; set DISPLAY or WAYLAND_DISPLAY, or use \
                 `Preview::save_png`",
            ),
        }
    }
}

// `main` and `unwrap` print an error with `Debug`, and the advice should reach the user there too.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
