//! From the lowest frequencies of each block to rows of RGB.

use std::array;
use std::f32::consts::{FRAC_1_SQRT_2, PI};

use embedded_graphics::geometry::Size;

use super::header::{Header, Transform};
use super::scan::{LONGEST_SIDE, Spectrum};
use crate::decode::sheet::{Channels, Sheet};
use crate::decode::{Decoded, Request};
use crate::failure::Result;

pub fn paint(
    header: &Header,
    spectra: &[Spectrum],
    side: usize,
    request: Request<'_>,
) -> Result<Decoded> {
    let reduced = |pixels: u32| ((pixels * side as u32 + 4) / 8).max(1);
    let size = Size::new(reduced(header.size.width), reduced(header.size.height));
    let mut sheet = Sheet::new(size, header.orientation, request)?;
    let (across, down) = header.unit();
    let columns: Vec<Vec<usize>> = (header.components.iter().zip(spectra))
        .map(|(component, spectrum)| {
            let column = |x: usize| x * component.across * spectrum.side / (across * side);
            (0..size.width as usize).map(column).collect()
        })
        .collect();
    let ids: Vec<u8> = header.components.iter().map(|it| it.id).collect();
    let transform = header.transform.unwrap_or(match &ids[..] {
        b"RGB" | [_, _, _, _] => Transform::None,
        _ => Transform::YCbCr,
    });

    let mut bands: Vec<Band> = spectra.iter().map(|_| Band::default()).collect();
    let mut samples = vec![[0; 4]; size.width as usize];
    let mut row = vec![[0; 3]; size.width as usize];
    for y in 0..size.height as usize {
        for (index, (component, spectrum)) in header.components.iter().zip(spectra).enumerate() {
            let own_y = y * component.down * spectrum.side / (down * side);
            let steps = &header.quantisation[component.quantisation];
            let own_row = bands[index].row(spectrum, steps, own_y);
            for (pixel, &column) in samples.iter_mut().zip(&columns[index]) {
                pixel[index] = own_row[column];
            }
        }
        for (pixel, &[a, b, c, black]) in row.iter_mut().zip(&samples) {
            // Adobe stores the inks of CMYK inverted.
            let with_black = |ink: u8| (u16::from(ink) * u16::from(black) / 255) as u8;
            *pixel = match (spectra.len(), transform) {
                (1, _) => [a; 3],
                (3, Transform::None) => [a, b, c],
                (3, Transform::YCbCr) => ycbcr_to_rgb([a, b, c]),
                (_, Transform::None) => [a, b, c].map(with_black),
                (_, Transform::YCbCr) => ycbcr_to_rgb([a, b, c]).map(|ink| with_black(!ink)),
            };
        }
        sheet.push(row.as_flattened(), Channels::Rgb);
    }
    sheet.finish()
}

/// By JFIF's weights, in 65,536ths.
#[inline]
pub fn ycbcr_to_rgb([luma, blue, red]: [u8; 3]) -> [u8; 3] {
    let (blue, red) = (i32::from(blue) - 128, i32::from(red) - 128);
    let channel = |offset: i32| (i32::from(luma) + ((offset + 32_768) >> 16)).clamp(0, 255) as u8;
    [
        channel(91_881 * red),
        channel(-22_554 * blue - 46_802 * red),
        channel(116_130 * blue),
    ]
}

/// The samples of one row of a component's blocks.
#[derive(Default)]
struct Band {
    index: Option<usize>,
    samples: Vec<u8>,
}

impl Band {
    fn row(&mut self, spectrum: &Spectrum, steps: &[u16; 64], y: usize) -> &[u8] {
        let (side, width) = (spectrum.side, spectrum.blocks_across * spectrum.side);
        if self.index.replace(y / side) != Some(y / side) {
            self.samples.resize(width * side, 0);
            let blocks = &spectrum.coefficients[y / side * width * side..][..width * side];
            let mut kept_steps = [0.0; LONGEST_SIDE * LONGEST_SIDE];
            for (&place, &step) in spectrum.places.iter().zip(steps) {
                if place < side * side {
                    kept_steps[place] = step.into();
                }
            }
            match side {
                1 => transform::<1>(blocks, &kept_steps, &mut self.samples),
                2 => transform::<2>(blocks, &kept_steps, &mut self.samples),
                _ => transform::<LONGEST_SIDE>(blocks, &kept_steps, &mut self.samples),
            }
        }
        &self.samples[y % side * width..][..width]
    }
}

/// The inverse cosine transform of a row of blocks, at `SIDE` points in place of eight.
fn transform<const SIDE: usize>(blocks: &[i16], steps: &[f32], samples: &mut [u8]) {
    let waves: [[f32; SIDE]; SIDE] = array::from_fn(|frequency| {
        let height = if frequency == 0 { FRAC_1_SQRT_2 } else { 1.0 } / 2.0;
        array::from_fn(|at| {
            height * ((at as f32 + 0.5) * frequency as f32 * PI / SIDE as f32).cos()
        })
    });
    let width = samples.len() / SIDE;
    for (index, block) in blocks.chunks_exact(SIDE * SIDE).enumerate() {
        let mut rows = [[0.0; SIDE]; SIDE];
        for (v, row) in rows.iter_mut().enumerate() {
            for (u, wave) in waves.iter().enumerate() {
                let value = f32::from(block[v * SIDE + u]) * steps[v * SIDE + u];
                (0..SIDE).for_each(|x| row[x] += value * wave[x]);
            }
        }
        for y in 0..SIDE {
            let mut levels = [128.5; SIDE];
            for (row, wave) in rows.iter().zip(&waves) {
                (0..SIDE).for_each(|x| levels[x] += row[x] * wave[y]);
            }
            samples[y * width + index * SIDE..][..SIDE].copy_from_slice(&levels.map(|it| it as u8));
        }
    }
}
