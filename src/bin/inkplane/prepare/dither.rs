//! From RGB at its final size to a packed picture.

use clap::ValueEnum;
use embedded_graphics::image::GetPixel;
use embedded_graphics::prelude::*;
use image::RgbImage;
use inkplane::Ink;
use inkplane::picture::{Carry, Dither, InkCarry, InkDither, Packed, PackedEncoder, Palette};

use super::rgb888;
use crate::failure::{Failure, Result};
use crate::inks::Selection;

#[derive(Clone, Copy, ValueEnum)]
pub enum Dithering {
    /// Solid ink for text and lines, and error diffusion for tints and photographs
    Auto,
    /// No dithering: each pixel gets the nearest ink, which suits logos
    None,
    /// Like auto, but with a regular pattern, so that a small change in the picture stays small
    Ordered,
    /// Floyd-Steinberg error diffusion for every pixel, which suits photographs
    Diffusion,
}

impl Dithering {
    pub fn keeps_lines(self) -> bool {
        matches!(self, Self::Auto | Self::Ordered)
    }

    pub fn pack(self, picture: &RgbImage, inks: Selection, palette: Palette) -> Result<Vec<u8>> {
        let side = |pixels: u32| u16::try_from(pixels).map_err(Failure::new);
        let (width, height) = (side(picture.width())?, side(picture.height())?);
        let mut bytes = vec![0; PackedEncoder::buffer_len(width, height, inks.stored)];
        let mut encoder =
            PackedEncoder::new(&mut bytes, width, height, inks.stored).map_err(Failure::new)?;
        let area = encoder.bounding_box();
        let colors = picture.pixels().copied().map(rgb888);
        // What firmware dithers two or three inks with, so that both give the same dots.
        let is_tri_color = inks.used == inks.stored && inks.used.list().len() <= 3;
        let Ok(()) = match (self, is_tri_color) {
            (Self::None, _) => {
                let nearest = colors.map(|color| palette.nearest(color));
                encoder.all_inks().fill_contiguous(&area, nearest)
            }
            (Self::Ordered, true) => {
                Dither::ordered(&mut encoder, inks.used).fill_contiguous(&area, colors)
            }
            (Self::Ordered, false) => {
                InkDither::ordered(&mut encoder.all_inks(), palette).fill_contiguous(&area, colors)
            }
            (Self::Auto | Self::Diffusion, true) => Dither::diffusion(
                &mut encoder,
                inks.used,
                &mut vec![Carry::ZERO; width.into()],
            )
            .map_err(Failure::new)?
            .fill_contiguous(&area, colors),
            (Self::Auto | Self::Diffusion, false) => {
                let mut row = vec![InkCarry::ZERO; width.into()];
                InkDither::diffusion(&mut encoder.all_inks(), palette, &mut row)
                    .map_err(Failure::new)?
                    .fill_contiguous(&area, colors)
            }
        };
        Ok(bytes)
    }
}

pub fn is_all(picture: &Packed<'_>, ink: Ink) -> bool {
    // Version 1 reads its third ink as red, also where that is yellow.
    let (ink, picture) = (picture.inks().stand_in(ink), picture.all_inks());
    (picture.bounding_box().points()).all(|point| picture.pixel(point) == Some(ink))
}
