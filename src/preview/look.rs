//! The glass in RGB.

use std::fs;
use std::io::Cursor;
use std::path::Path;
use std::vec::Vec;

use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
use image::{ImageFormat, RgbImage};

use super::error::Error;
use crate::color::TriColor;
use crate::emulator::Emulator;
use crate::panel::Inks;

// The EPD3IN52B datasheet's typical white (L* 65), black (L* 13, a* 3) and red (L* 28, a* 40), lit
// so that the white has L* 92, as the eye adapts to paper. It gives no b*: 2, 0 and 25 are assumed.
const PAPER: Rgb888 = Rgb888::new(234, 232, 227);
const BLACK_INK: Rgb888 = Rgb888::new(60, 52, 54);
const RED_INK: Rgb888 = Rgb888::new(185, 51, 49);
/// Not from a datasheet.
const YELLOW_INK: Rgb888 = Rgb888::new(222, 180, 40);

/// The colours that a picture of the glass is made in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Look {
    /// Pure black, white and red, for comparing. Yellow ink is red, as it is in [`TriColor`].
    #[default]
    Pure,
    /// The muted colours of real ink, for judging a design.
    Paper,
}

impl Look {
    pub(super) fn color(self, ink: TriColor, inks: Inks) -> Rgb888 {
        match (self, ink) {
            (Self::Pure, _) => ink.into(),
            (Self::Paper, TriColor::White) => PAPER,
            (Self::Paper, TriColor::Black) => BLACK_INK,
            (Self::Paper, TriColor::Red) if inks == Inks::BlackWhiteYellow => YELLOW_INK,
            (Self::Paper, TriColor::Red) => RED_INK,
        }
    }
}

/// A PNG file of what the glass shows: at rotation 0, one pixel each, with no frame.
pub fn to_png(emulator: &Emulator, look: Look) -> Vec<u8> {
    encode(&photograph(emulator, look))
}

pub(super) fn photograph(emulator: &Emulator, look: Look) -> RgbImage {
    let (glass, inks) = (emulator.glass(), emulator.spec().inks());
    let mut picture = RgbImage::new(glass.size().width, glass.size().height);
    for (pixel, ink) in picture.pixels_mut().zip(glass.pixels()) {
        let color: Rgb888 = look.color(ink, inks);
        pixel.0 = [color.r(), color.g(), color.b()];
    }
    picture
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
