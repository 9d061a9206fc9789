//! Recognising a picture that is already in a panel's real ink colours.
//!
//! Other converters and `--paper` write such pictures. Each colour stands for one ink, so dithering
//! them again would only add noise.

use image::{Rgb, RgbImage};
use inkplane::picture::Palette;
use inkplane::{Ink, Inks};

use super::{pure, rgb};

/// How far a colour may lie from that of `--paper`.
const ROUNDING: u32 = 8;
/// How far it may lie if the picture is dithered. Each converter has its own measurements.
const OTHER_LIGHT: u32 = 120;

/// Gives each pixel its ink's pure colour, if the picture has one real colour for each of its inks.
pub fn purify(picture: &mut RgbImage, inks: Inks) {
    let mut colors: Vec<Rgb<u8>> = Vec::new();
    let mut runs: usize = 0;
    for run in picture.as_chunks::<3>().0.chunk_by(|a, b| a == b) {
        runs += 1;
        if !colors.contains(&Rgb(run[0])) {
            if colors.len() == inks.list().len() {
                return;
            }
            colors.push(Rgb(run[0]));
        }
    }
    // A drawing in a few flat colours means its tints as they are.
    let is_dithered = 8 * runs > picture.pixels().len();
    let reach = if is_dithered { OTHER_LIGHT } else { ROUNDING };
    let pairs = colors
        .iter()
        .flat_map(|&color| inks.list().iter().map(move |&ink| (color, ink)));
    let mut pairs: Vec<_> = pairs
        .filter(|&(color, ink)| is_gray(color) == is_gray(pure(ink)))
        .collect();
    let distance = |&(color, ink): &(Rgb<u8>, Ink)| {
        let real = rgb(Palette::new(inks).color(ink));
        let square = |to: Rgb<u8>| {
            (0..3)
                .map(|at| u32::from(color[at].abs_diff(to[at])).pow(2))
                .sum()
        };
        u32::min(square(real), square(pure(ink))).isqrt()
    };
    // The nearest pairs choose first.
    pairs.sort_by_key(distance);
    let mut found: Vec<(Rgb<u8>, Ink)> = Vec::new();
    for pair in pairs.into_iter().filter(|pair| distance(pair) <= reach) {
        if found.iter().all(|it| it.0 != pair.0 && it.1 != pair.1) {
            found.push(pair);
        }
    }
    if found.len() < colors.len() {
        return;
    }
    for pixel in picture.pixels_mut() {
        if let Some(&(_, ink)) = found.iter().find(|(color, _)| color == pixel) {
            *pixel = pure(ink);
        }
    }
}

/// Real black and white count as greys, and the dullest real colours do not.
fn is_gray(Rgb([red, green, blue]): Rgb<u8>) -> bool {
    let (least, most) = (red.min(green).min(blue), red.max(green).max(blue));
    most - least < 25 + most / 16
}
