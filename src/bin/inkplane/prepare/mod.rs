//! From a picture file to ink: the options that the picture commands share.

mod bars;
mod dither;
mod layout;
mod lines;
mod real_inks;
mod resample;

use std::path::PathBuf;

use clap::{Args, ValueEnum, value_parser};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use image::{Rgb, RgbImage, imageops};
use inkplane::picture::{Packed, Palette};
use inkplane::{Ink, Inks, Rotation};

use crate::decode::{self, Request, Shading};
use crate::degrees::Degrees;
use crate::failure::{Failure, Result};
use crate::inks::Selection;
use crate::panels::NamedPanel;
use crate::worker;
use dither::Dithering;
use layout::{Fit, Layout, Turn};
use lines::Drawing;

#[derive(Args)]
#[command(next_help_heading = "Picture")]
pub struct Picture {
    /// A PNG, JPEG, GIF, BMP, WebP, TIFF, PBM, PGM, PPM, SVG or packed picture of up to 200
    /// megapixels; - reads standard input
    #[arg(value_name = "PICTURE", help_heading = None::<&str>)]
    pub path: PathBuf,

    /// Rotate the picture clockwise; auto rotates it by 90 degrees if it then fits better
    /// [default: upright on a named board, else 0]
    #[arg(long, value_name = "DEGREES", ignore_case = true)]
    rotate: Option<Turn>,

    /// Flip the result left to right, as in a mirror; the flip comes before --rotate
    #[arg(long)]
    mirror: bool,

    /// How to bring the picture to the panel's size
    #[arg(long, default_value = "contain", ignore_case = true)]
    fit: Fit,

    /// How to show colours that the panel has no ink for
    #[arg(long, default_value = "auto", ignore_case = true)]
    dither: Dithering,

    /// The colour behind transparency and round the picture: an ink's name, grey, or hex as ffcc00
    #[arg(long, value_name = "COLOUR", default_value = "white", value_parser = parse_color)]
    background: Rgb<u8>,

    /// Exchange light and dark, as for a dark theme or white icons; hues and the background stay
    #[arg(long)]
    invert: bool,

    /// With four colours or more, how much dithering allows for the dullness of real ink: 0
    /// assumes pure inks and looks paler, and 100 matches colours best [default: 100]
    #[arg(long, value_name = "PERCENT", value_parser = value_parser!(u8).range(..=100))]
    blend: Option<u8>,

    /// Give up on a picture after this much processor time, on Linux [default: 10 for an SVG, else 120]
    #[arg(long, value_name = "SECONDS", value_parser = value_parser!(u32).range(1..))]
    time_limit: Option<u32>,
}

/// A picture in ink.
pub struct Inked {
    /// A packed picture, with the rotation baked in.
    pub packed: Vec<u8>,
    pub rotation: Rotation,
}

impl Inked {
    pub fn picture(&self) -> Result<Packed<'_>> {
        Packed::new(&self.packed).map_err(Failure::new)
    }
}

impl Picture {
    /// Makes the picture upright on a named board, unless `--rotate` is given. Says whether it did.
    pub fn stand_upright(&mut self, panel: &NamedPanel) -> bool {
        let upright = panel.upright().filter(|_| self.rotate.is_none());
        let degrees = upright.and_then(|rotation| Degrees::value_variants().get(rotation as usize));
        self.rotate = self.rotate.or(degrees.copied().map(Turn::By));
        upright.is_some()
    }

    /// The picture at `size`, or else at its own. Prints the warnings.
    ///
    /// Call it before anything that has an effect: see [`worker::run`].
    pub fn ink(&self, size: Option<Size>, inks: Selection) -> Result<Inked> {
        // The worker gives the picture, and then its rotation in quarters.
        let job = || {
            self.prepare(size, inks)
                .map(|it| [it.packed, vec![it.rotation as u8]].concat())
        };
        let mut packed =
            worker::run(&self.path, job).map_err(|it| Failure::in_file(&self.path, it))?;
        let degrees = packed
            .pop()
            .and_then(|it| Degrees::value_variants().get(usize::from(it)));
        let rotation = degrees.map_or(Rotation::Deg0, |&degrees| degrees.into());
        Ok(Inked { packed, rotation })
    }

    fn prepare(&self, size: Option<Size>, inks: Selection) -> Result<Inked> {
        let turn = self.rotate.unwrap_or(Turn::By(Degrees::None));
        let request = Request {
            scale: &|own| self.fit.scale(own, turn.upright(own, size?)),
            background: self.background,
            shading: match self.invert {
                true => Shading::Inverted,
                false => Shading::AsStored,
            },
            time_limit_s: self.time_limit,
        };
        let mut pixels = decode::load(&self.path, request)?;
        real_inks::purify(&mut pixels, inks.used);
        let own = Size::from(pixels.dimensions());
        let rotation = turn.rotation(own, size.unwrap_or(own));
        if self.rotate.is_none()
            && size.is_some_and(|size| self.fit.is_far_better_turned(own, size))
        {
            worker::warn(
                "it would fit far better rotated; use --rotate 90, 270 or auto, or --rotate 0 to \
                 keep it as it is",
            );
        }

        let palette = Palette::new(inks.used);
        let palette = (self.blend).map_or(palette, |percent| palette.with_blend(percent));
        let (fit, upright) = match size {
            Some(size) => (self.fit, turn.upright(own, size)),
            None => (Fit::None, own),
        };
        let mut sheet = self.lay_out(pixels, fit, upright, palette);
        if self.mirror {
            imageops::flip_horizontal_in_place(&mut sheet);
        }
        let turned = match rotation {
            Rotation::Deg0 => sheet,
            Rotation::Deg90 => imageops::rotate90(&sheet),
            Rotation::Deg180 => imageops::rotate180(&sheet),
            Rotation::Deg270 => imageops::rotate270(&sheet),
        };
        let packed = self.dither.pack(&turned, inks, palette)?;
        let inked = Inked { packed, rotation };
        let background = palette.nearest(rgb888(self.background));
        if dither::is_all(&inked.picture()?, background) {
            worker::warn("the result is blank; if it should not be, try --background or --invert");
        }
        Ok(inked)
    }

    fn lay_out(&self, pixels: RgbImage, fit: Fit, size: Size, palette: Palette) -> RgbImage {
        let drawing = Drawing::recognise(&pixels, fit.scale(pixels.dimensions().into(), size));
        let layout = Layout::new(&pixels, drawing.as_ref(), fit, size);
        let mut part = resample::resample(&pixels, &layout.view, layout.filter);
        if let Some(drawing) = drawing.filter(|_| self.dither.keeps_lines()) {
            drawing.keep_lines(&pixels, &layout, &mut part, palette);
        }
        drop(pixels);
        if Size::from(part.dimensions()) == size {
            return part;
        }
        let mut sheet = RgbImage::from_pixel(size.width, size.height, self.background);
        let Point { x, y } = layout.top_left;
        imageops::replace(&mut sheet, &part, x.into(), y.into());
        sheet
    }
}

fn rgb888(Rgb([red, green, blue]): Rgb<u8>) -> Rgb888 {
    Rgb888::new(red, green, blue)
}

fn pure(ink: Ink) -> Rgb<u8> {
    rgb(ink.into())
}

fn rgb(color: Rgb888) -> Rgb<u8> {
    Rgb([color.r(), color.g(), color.b()])
}

fn parse_color(text: &str) -> Result<Rgb<u8>, &'static str> {
    const EXPECTED: &str =
        "expected white, black, red, yellow, green, blue, orange, grey, or hex such as ffcc00";
    let text = text.to_ascii_lowercase();
    let mut inks = Inks::SevenColors.list().iter();
    if let Some(&ink) = inks.find(|ink| format!("{ink:?}").to_ascii_lowercase() == text) {
        return Ok(pure(ink));
    }
    let digits = text.strip_prefix('#').unwrap_or(&text).chars();
    let digits: Option<Vec<u8>> = digits.map(|it| Some(it.to_digit(16)? as u8)).collect();
    match digits.as_deref() {
        Some(&[r, g, b]) => Ok(Rgb([r, g, b].map(|digit| digit * 0x11))),
        Some(&[r1, r0, g1, g0, b1, b0]) => Ok(Rgb([r1 << 4 | r0, g1 << 4 | g0, b1 << 4 | b0])),
        _ if text == "grey" || text == "gray" => Ok(pure(Ink::LightGray)),
        _ => Err(EXPECTED),
    }
}
