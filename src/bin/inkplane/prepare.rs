//! From a picture file to ink: the options that the picture commands share.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use image::imageops::{self, FilterType};
use image::{Rgb, RgbImage};
use inkplane::panel::{Inks, Spec};
use inkplane::picture::{Carry, Dither, PackedEncoder};

use crate::decode;
use crate::failure::{Failure, Result};

const WHITE: Rgb<u8> = Rgb([255; 3]);
const PURE_INKS: [Rgb<u8>; 4] = [WHITE, Rgb([0; 3]), Rgb([255, 0, 0]), Rgb([255, 255, 0])];

#[derive(Args)]
pub struct Picture {
    /// A PNG, JPEG, GIF, BMP or packed picture of up to 200 megapixels
    #[arg(value_name = "PICTURE")]
    pub path: PathBuf,

    /// Turn the picture clockwise by this many degrees
    #[arg(long, value_name = "DEGREES", default_value = "0")]
    rotate: Turn,

    /// How to bring the picture to the panel's size
    #[arg(long, default_value = "contain", ignore_case = true)]
    fit: Fit,

    /// How to show colours that are no ink
    #[arg(long, default_value = "diffusion", ignore_case = true)]
    dither: Dithering,
}

#[derive(Clone, Copy, ValueEnum)]
enum Turn {
    #[value(name = "0")]
    None,
    #[value(name = "90")]
    Quarter,
    #[value(name = "180")]
    Half,
    #[value(name = "270")]
    ThreeQuarters,
}

#[derive(Clone, Copy, ValueEnum)]
enum Fit {
    /// Scale until all of it just fits, centred on white
    Contain,
    /// Scale until it fills the panel, and crop the rest evenly
    Cover,
    /// Keep its pixels, from the top left corner; crop it or pad it with white
    None,
}

#[derive(Clone, Copy, ValueEnum)]
enum Dithering {
    /// The nearest ink: for text and logos
    None,
    /// A regular pattern: for charts and flat tints
    Ordered,
    /// Floyd-Steinberg: for photographs
    Diffusion,
}

impl Picture {
    /// The bytes of a packed picture that fills `panel` at rotation 0.
    pub fn pack_for(&self, panel: &Spec) -> Result<Vec<u8>> {
        self.pack(Some(panel.size()), panel.inks())
    }

    /// The bytes of a packed picture of `size`, or else of the picture's own size.
    pub fn pack(&self, size: Option<Size>, inks: Inks) -> Result<Vec<u8>> {
        let mut picture = decode::load(&self.path)?;
        if let Some(size) = size {
            let upright = match self.rotate {
                Turn::None | Turn::Half => size,
                Turn::Quarter | Turn::ThreeQuarters => Size::new(size.height, size.width),
            };
            picture = fit(&picture, upright, self.fit);
        }
        let turned = match self.rotate {
            Turn::None => picture,
            Turn::Quarter => imageops::rotate90(&picture),
            Turn::Half => imageops::rotate180(&picture),
            Turn::ThreeQuarters => imageops::rotate270(&picture),
        };
        dither(&turned, inks, self.dither)
    }
}

fn fit(picture: &RgbImage, size: Size, fit: Fit) -> RgbImage {
    let own = Size::new(picture.width(), picture.height());
    let mut sheet = RgbImage::from_pixel(size.width, size.height, WHITE);
    match fit {
        Fit::None => imageops::replace(&mut sheet, picture, 0, 0),
        Fit::Contain => {
            let inner = largest_within(size, own);
            let Size {
                width: x,
                height: y,
            } = (size - inner) / 2;
            imageops::replace(&mut sheet, &scale(picture, inner), x.into(), y.into());
        }
        Fit::Cover => {
            let kept = largest_within(own, size);
            let Size {
                width: x,
                height: y,
            } = (own - kept) / 2;
            let cropped = imageops::crop_imm(picture, x, y, kept.width, kept.height);
            sheet = scale(&cropped.to_image(), size);
        }
    }
    sheet
}

/// The largest size with the proportions of `shape` that fits in `bounds`.
fn largest_within(bounds: Size, shape: Size) -> Size {
    let side = |other: u32, numerator: u32, denominator: u32| {
        let exact = f64::from(other) * f64::from(numerator) / f64::from(denominator);
        (exact.round() as u32).max(1)
    };
    bounds.component_min(Size::new(
        side(bounds.height, shape.width, shape.height),
        side(bounds.width, shape.height, shape.width),
    ))
}

fn scale(picture: &RgbImage, size: Size) -> RgbImage {
    // Smoothing would give a logo or a QR code grey edges, which dither into fuzz.
    let grows = size.width >= picture.width() && size.height >= picture.height();
    let filter = if grows && picture.pixels().all(|pixel| PURE_INKS.contains(pixel)) {
        FilterType::Nearest
    } else {
        FilterType::CatmullRom
    };
    imageops::resize(picture, size.width, size.height, filter)
}

fn dither(picture: &RgbImage, inks: Inks, method: Dithering) -> Result<Vec<u8>> {
    let side = |pixels: u32| u16::try_from(pixels).map_err(Failure::new);
    let (width, height) = (side(picture.width())?, side(picture.height())?);
    let mut bytes: Vec<u8> = vec![0; PackedEncoder::buffer_len(width, height, inks)];
    let mut encoder = PackedEncoder::new(&mut bytes, width, height, inks).map_err(Failure::new)?;
    let area = encoder.bounding_box();
    let colors = picture.pixels().map(|&Rgb([r, g, b])| Rgb888::new(r, g, b));
    let Ok(()) = match method {
        Dithering::None => encoder.fill_contiguous(&area, colors.map(|rgb| inks.nearest(rgb))),
        Dithering::Ordered => Dither::ordered(&mut encoder, inks).fill_contiguous(&area, colors),
        Dithering::Diffusion => {
            Dither::diffusion(&mut encoder, inks, &mut vec![Carry::ZERO; width.into()])
                .map_err(Failure::new)?
                .fill_contiguous(&area, colors)
        }
    };
    Ok(bytes)
}
