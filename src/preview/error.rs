//! What can go wrong in a preview.

use std::boxed::Box;
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;
use std::{fmt, io};

use crate::emulator::Misuse;

/// An error from a preview or a snapshot test.
#[non_exhaustive]
pub enum Error {
    /// This name matches no built-in panel, or more than one.
    UnknownPanel(String),
    /// The flush failed, because of a fault injected into the emulator or because a care rule
    /// refused it.
    Flush(Box<dyn std::error::Error + Send + Sync>),
    /// The emulator recorded misuse: the driver did something that a real controller would not
    /// accept.
    Misuse(Vec<Misuse>),
    /// A file could not be read or written.
    #[non_exhaustive]
    File {
        /// The path of the file.
        path: PathBuf,
        /// The I/O error.
        error: io::Error,
    },
    /// The snapshot file does not exist yet.
    #[non_exhaustive]
    SnapshotMissing {
        /// The path where the image on the panel was saved for you to review.
        actual: PathBuf,
    },
    /// The image on the panel differs from the snapshot.
    #[non_exhaustive]
    SnapshotDiffers {
        /// The number of pixels that differ.
        pixels: usize,
        /// The path of a PNG that shows the differences.
        difference: PathBuf,
    },
    /// There is no desktop to open a window on.
    NoDesktop,
}

/// When this variable is 1, snapshot tests overwrite their snapshots.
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
                "there is no snapshot yet; look at {}, and to accept it, run again with \
                 {UPDATE_VARIABLE}=1",
                actual.display()
            ),
            Self::SnapshotDiffers { pixels, difference } => write!(
                f,
                "the image on the panel differs from the snapshot in {pixels} of its pixels; {} \
                 shows the snapshot, the new image and the differences. To accept the new image, \
                 run again with {UPDATE_VARIABLE}=1",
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
