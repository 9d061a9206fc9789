//! The image on the emulated panel, in RGB.

use std::fs;
use std::io::Cursor;
use std::path::Path;
use std::vec::Vec;

use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
use image::{ImageFormat, RgbImage, imageops};

use super::error::Error;
use crate::color::{Ink, Inks};
use crate::emulator::Emulator;
use crate::frame::Rotation;
use crate::picture::Palette;

/// At this scale, the largest panel is 123 megapixels.
const MOST_SCALE: u8 = 8;

/// The RGB colours that stand for the inks in a PNG of the panel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Look {
    /// Each [`Ink`]'s pure colour, for comparing images. Snapshot tests use this look.
    ///
    /// On a black/white/yellow panel, yellow is saved as red, because it is drawn as
    /// [`TriColor::Red`](crate::TriColor::Red).
    #[default]
    Pure,
    /// An approximation of the muted colours of real ink, for judging a design. [`Palette`] says
    /// where the colours come from.
    Paper,
}

impl Look {
    pub(super) fn color(self, ink: Ink, inks: Inks) -> Rgb888 {
        match (self, inks, ink) {
            (Self::Pure, Inks::BlackWhiteYellow, Ink::Yellow) => Rgb888::RED,
            (Self::Pure, ..) => ink.into(),
            // Any black/white panel can show greys, given a waveform for them.
            (Self::Paper, Inks::BlackWhite, _) => Palette::new(Inks::FourGrays).color(ink),
            (Self::Paper, ..) => Palette::new(inks).color(ink),
        }
    }
}

/// Encodes the image on the emulated panel as a PNG, and returns the file's bytes.
///
/// The PNG is at rotation 0, has one pixel for each pixel of the panel, and has no border.
pub fn to_png(emulator: &Emulator, look: Look) -> Vec<u8> {
    to_upright_png(emulator, look, Rotation::Deg0, 1)
}

/// Encodes the image on the emulated panel as an upright PNG, and returns the file's bytes.
///
/// Pass the `rotation` that you drew with. Each pixel of the panel becomes a square of `scale` by
/// `scale` pixels. `scale` is clamped to the range 1 to 8.
pub fn to_upright_png(emulator: &Emulator, look: Look, rotation: Rotation, scale: u8) -> Vec<u8> {
    encode(&enlarged(photograph(emulator, look, rotation), scale))
}

pub(super) fn photograph(emulator: &Emulator, look: Look, rotation: Rotation) -> RgbImage {
    let glass = emulator.glass();
    let colors = Ink::ALL.map(|ink| look.color(ink, emulator.spec().inks()));
    let mut picture = RgbImage::new(glass.size().width, glass.size().height);
    for (pixel, ink) in picture.pixels_mut().zip(glass.inks()) {
        let color = colors[ink as usize];
        pixel.0 = [color.r(), color.g(), color.b()];
    }
    match rotation {
        Rotation::Deg0 => picture,
        Rotation::Deg90 => imageops::rotate270(&picture),
        Rotation::Deg180 => imageops::rotate180(&picture),
        Rotation::Deg270 => imageops::rotate90(&picture),
    }
}

pub(super) fn enlarged(picture: RgbImage, scale: u8) -> RgbImage {
    let scale = u32::from(scale.min(MOST_SCALE));
    if scale <= 1 {
        return picture;
    }
    let (width, height) = (picture.width() * scale, picture.height() * scale);
    RgbImage::from_fn(width, height, |x, y| picture[(x / scale, y / scale)])
}

/// Writes a PNG file, and the folders that lead to it.
pub(super) fn save(picture: &RgbImage, path: &Path) -> Result<(), Error> {
    (path.parent().map_or(Ok(()), fs::create_dir_all))
        .and_then(|()| fs::write(path, encode(picture)))
        .map_err(|error| Error::file(path, error))
}

fn encode(picture: &RgbImage) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    (picture.write_to(&mut file, ImageFormat::Png))
        .expect("a panel has pixels, and writing to memory cannot fail");
    file.into_inner()
}
