//! Comparing the image on the panel with a stored PNG.

use std::path::Path;
use std::vec::Vec;
use std::{env, fs, io};

use image::{ImageFormat, Rgb, RgbImage, imageops};

use super::error::{Error, UPDATE_VARIABLE};
use super::look::{Look, photograph, save};
use crate::emulator::{Emulator, Misuse};
use crate::frame::Rotation;

const GAP: u32 = 8;
const BACKGROUND: Rgb<u8> = Rgb([128, 128, 128]);
const DIFFERENT: Rgb<u8> = Rgb([255, 0, 255]);

/// Compares the image on the emulated panel with the PNG at `path`.
///
/// The PNG must be in [`Look::Pure`] at rotation 0. If `path` is `card.png`, a failure writes these
/// files next to it:
///
/// - `card.new.png`, if the snapshot is missing or differs. It is the image on the panel.
/// - `card.diff.png`, if the snapshot differs. It shows the snapshot, the image on the panel, and
///   the differing pixels in magenta, side by side.
///
/// If the environment has `INKPLANE_UPDATE_SNAPSHOTS=1`, this function saves the image as the new
/// snapshot instead of comparing it.
///
/// It needs only the emulator, so it works with any driver. To test drawing code,
/// [`Preview::assert_snapshot`](super::Preview::assert_snapshot) is shorter.
///
/// # Errors
///
/// - [`Error::Misuse`] if the emulator has recorded misuse.
/// - [`Error::SnapshotMissing`] if there is no file at `path`.
/// - [`Error::SnapshotDiffers`] if any pixel differs.
/// - [`Error::File`] if a file cannot be read or written, or the snapshot is not a valid PNG.
pub fn check_snapshot(emulator: &Emulator, path: impl AsRef<Path>) -> Result<(), Error> {
    check_upright_snapshot(emulator, path, Rotation::Deg0)
}

/// Compares the image on the emulated panel with a PNG in which your drawing is upright.
///
/// Pass the `rotation` that you drew with. In all other ways this works like [`check_snapshot`].
///
/// # Errors
///
/// Returns [`Error::Misuse`], [`Error::SnapshotMissing`], [`Error::SnapshotDiffers`] or
/// [`Error::File`], in the same cases as [`check_snapshot`].
pub fn check_upright_snapshot(
    emulator: &Emulator,
    path: impl AsRef<Path>,
    rotation: Rotation,
) -> Result<(), Error> {
    let misuse: Vec<Misuse> = emulator.misuse();
    if !misuse.is_empty() {
        return Err(Error::Misuse(misuse));
    }
    let path: &Path = path.as_ref();
    let (actual, difference) = (
        path.with_extension("new.png"),
        path.with_extension("diff.png"),
    );
    // Files from an earlier failure would mislead. Usually there are none.
    let _ = (fs::remove_file(&actual), fs::remove_file(&difference));

    let glass: RgbImage = photograph(emulator, Look::Pure, rotation);
    if env::var_os(UPDATE_VARIABLE).is_some_and(|value| value == "1") {
        return save(&glass, path);
    }
    let snapshot: RgbImage = match load(path) {
        Ok(snapshot) if snapshot == glass => return Ok(()),
        Ok(snapshot) => snapshot,
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            save(&glass, &actual)?;
            return Err(Error::SnapshotMissing { actual });
        }
        Err(error) => return Err(Error::file(path, error)),
    };
    let (sheet, pixels) = side_by_side(&snapshot, &glass);
    save(&glass, &actual)?;
    save(&sheet, &difference)?;
    Err(Error::SnapshotDiffers { pixels, difference })
}

fn load(path: &Path) -> io::Result<RgbImage> {
    image::load_from_memory_with_format(&fs::read(path)?, ImageFormat::Png)
        .map(|picture| picture.into_rgb8())
        .map_err(|error| io::Error::new(io::ErrorKind::InvalidData, error))
}

/// The difference picture, and how many pixels differ. A pixel that is in only one of the pictures
/// counts as different.
fn side_by_side(snapshot: &RgbImage, glass: &RgbImage) -> (RgbImage, usize) {
    let width: u32 = snapshot.width().max(glass.width());
    let height: u32 = snapshot.height().max(glass.height());
    let marked = RgbImage::from_fn(width, height, |x, y| {
        match (
            snapshot.get_pixel_checked(x, y),
            glass.get_pixel_checked(x, y),
        ) {
            (None, None) => BACKGROUND,
            (Some(old), Some(new)) if old == new => Rgb(new.0.map(|channel| 204 + channel / 5)),
            _ => DIFFERENT,
        }
    });
    let mut sheet = RgbImage::from_pixel(3 * width + 2 * GAP, height, BACKGROUND);
    for (place, picture) in (0..).zip([snapshot, glass, &marked]) {
        imageops::replace(&mut sheet, picture, place * i64::from(width + GAP), 0);
    }
    let pixels: usize = marked.pixels().filter(|&&pixel| pixel == DIFFERENT).count();
    (sheet, pixels)
}
