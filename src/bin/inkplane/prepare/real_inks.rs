//! Recognising a picture that is already in a panel's real ink colours.
//!
//! Other converters and `--paper` write such pictures. Each colour stands for one ink, so dithering
//! them again would only add noise.

use image::{Rgb, RgbImage};
use inkplane::picture::Palette;
use inkplane::{Ink, Inks};

use super::{pure, rgb};

/// How far a colour may lie from that of `--paper`.
const ROUNDING: f64 = 8.0;
/// How far it may lie if the picture is plainly another converter's. Each has measured the inks
/// in its own light.
const OTHER_LIGHT: f64 = 110.0;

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
    // A drawing in a few flat colours on white means its tints as they are.
    let is_dithered = 8 * runs > picture.pixels().len();
    let is_foreign = !colors.contains(&pure(Ink::White)) && (is_dithered || colors.len() >= 4);
    let reach = if is_foreign { OTHER_LIGHT } else { ROUNDING };

    let mut found: Vec<(Rgb<u8>, Ink)> = Vec::new();
    for color in colors {
        let distance = |ink: Ink| {
            let real = rgb(Palette::new(inks).color(ink));
            let squares = (0..3).map(|at| f64::from(color[at].abs_diff(real[at])).powi(2));
            if color == pure(ink) {
                0.0
            } else {
                squares.sum::<f64>().sqrt()
            }
        };
        let nearest =
            (inks.list().iter().copied()).min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        match nearest.filter(|&ink| distance(ink) <= reach) {
            Some(ink) if found.iter().all(|&(_, taken)| taken != ink) => found.push((color, ink)),
            _ => return,
        }
    }
    for pixel in picture.pixels_mut() {
        if let Some(&(_, ink)) = found.iter().find(|(color, _)| color == pixel) {
            *pixel = pure(ink);
        }
    }
}
