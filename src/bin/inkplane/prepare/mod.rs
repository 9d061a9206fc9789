//! From a picture file to ink: the options that the picture commands share.

mod bars;
mod dither;
mod layout;
mod lines;
mod resample;

use std::path::PathBuf;

use clap::{Args, ValueEnum, value_parser};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use image::{Rgb, RgbImage, imageops};
use inkplane::picture::{Packed, Palette};
use inkplane::{Ink, Rotation};

use crate::decode::{self, Decoded, Paint, Request, Shading};
use crate::degrees::Degrees;
use crate::failure::{Failure, Result};
use crate::inks::Selection;
use crate::panels::NamedPanel;
use crate::{output, worker};
use dither::Dithering;
use layout::{Fit, Layout, Turn};
use lines::Drawing;

#[derive(Args)]
#[command(next_help_heading = "Picture")]
pub struct Picture {
    /// A PNG, JPEG, GIF, BMP, WebP, TIFF, PBM, PGM, PPM, SVG or packed picture of up to 200
    /// megapixels
    #[arg(value_name = "PICTURE", help_heading = None::<&str>)]
    pub path: PathBuf,

    /// Turn the picture clockwise by this many degrees; auto turns it by 90 if it then fits better
    /// [default: upright on a named board; else 0, with a warning if it would fit far better turned]
    #[arg(long, value_name = "DEGREES", ignore_case = true)]
    rotate: Option<Turn>,

    /// How to bring the picture to the panel's size
    #[arg(long, default_value = "contain", ignore_case = true)]
    fit: Fit,

    /// How to show colours that are no ink
    #[arg(long, default_value = "auto", ignore_case = true)]
    dither: Dithering,

    /// The colour behind transparency and round the picture: an ink's name, grey, or hex as ffcc00
    #[arg(long, value_name = "COLOUR", default_value = "white", value_parser = parse_color)]
    background: Rgb<u8>,

    /// Exchange light and dark, as for a dark theme or white icons; hues and the background stay
    #[arg(long)]
    invert: bool,

    /// With four colours or more, how far dithering goes by the dull colours of real ink: 0 takes
    /// them for pure, and 100 comes nearest to each hue [default: 100]
    #[arg(long, value_name = "PERCENT", value_parser = value_parser!(u8).range(..=100))]
    blend: Option<u8>,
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

    /// For the way back from the worker: the warnings, a zero, the rotation and the picture.
    fn with_warnings(self, warnings: &[String]) -> Vec<u8> {
        let between = [0, self.rotation as u8];
        [warnings.join("\n").as_bytes(), &between, &self.packed].concat()
    }

    fn split_warnings(bytes: &[u8]) -> Option<(Self, &str)> {
        let mut parts = bytes.splitn(2, |&byte| byte == 0);
        let warnings = str::from_utf8(parts.next()?).ok()?;
        let (&quarters, packed) = parts.next()?.split_first()?;
        let inked = Self {
            packed: packed.to_vec(),
            rotation: (*Degrees::value_variants().get(usize::from(quarters))?).into(),
        };
        Some((inked, warnings))
    }
}

impl Picture {
    /// Turns the picture upright on a named board, unless `--rotate` is given. Says whether it did.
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
        let job = || (self.prepare(size, inks)).map(|(inked, notes)| inked.with_warnings(&notes));
        let bytes = worker::run(job).map_err(|failure| Failure::in_file(&self.path, failure))?;
        let (inked, warnings) = Inked::split_warnings(&bytes)
            .ok_or_else(|| Failure::in_file(&self.path, "reading it gave no picture"))?;
        for warning in warnings.lines() {
            output::note(format_args!(
                "warning: {}: {warning}",
                output::name(&self.path)
            ));
        }
        Ok(inked)
    }

    fn prepare(&self, size: Option<Size>, inks: Selection) -> Result<(Inked, Vec<String>)> {
        let turn = self.rotate.unwrap_or(Turn::By(Degrees::None));
        let request = Request {
            scale: &|own| self.fit.scale(own, turn.upright(own, size?)),
            paint: Paint {
                background: self.background,
                shading: if self.invert {
                    Shading::Inverted
                } else {
                    Shading::AsStored
                },
            },
        };
        let Decoded {
            pixels,
            mut warnings,
        } = decode::load(&self.path, request)?;
        let own = Size::from(pixels.dimensions());
        let rotation = turn.rotation(own, size.unwrap_or(own));
        if self.rotate.is_none()
            && size.is_some_and(|size| self.fit.is_far_better_turned(own, size))
        {
            warnings.push(
                "it would fit far better turned; use --rotate 90, 270 or auto, or --rotate 0 to \
                 keep it so"
                    .into(),
            );
        }

        let palette = Palette::new(inks.used);
        let palette = (self.blend).map_or(palette, |percent| palette.with_blend(percent));
        let (fit, upright) = match size {
            Some(size) => (self.fit, turn.upright(own, size)),
            None => (Fit::None, own),
        };
        let sheet = self.lay_out(pixels, fit, upright, palette);
        let turned = match rotation {
            Rotation::Deg0 => sheet,
            Rotation::Deg90 => imageops::rotate90(&sheet),
            Rotation::Deg180 => imageops::rotate180(&sheet),
            Rotation::Deg270 => imageops::rotate270(&sheet),
        };
        let packed = self.dither.pack(&turned, inks, palette)?;
        let inked = Inked { packed, rotation };
        let background = palette.nearest(rgb888(self.background));
        let is_explained = warnings.iter().any(|it| it.contains("--background"));
        if !is_explained && dither::is_all(&inked.picture()?, background) {
            warnings.push(
                "the result is blank; if that is not meant, try another --background, or --invert"
                    .into(),
            );
        }
        Ok((inked, warnings))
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
    let color = Rgb888::from(ink);
    Rgb([color.r(), color.g(), color.b()])
}

fn parse_color(text: &str) -> Result<Rgb<u8>, &'static str> {
    let ink = match &*text.to_ascii_lowercase() {
        "white" => Ink::White,
        "black" => Ink::Black,
        "red" => Ink::Red,
        "yellow" => Ink::Yellow,
        "green" => Ink::Green,
        "blue" => Ink::Blue,
        "orange" => Ink::Orange,
        "grey" | "gray" => Ink::LightGray,
        other => {
            let digits = other.strip_prefix('#').unwrap_or(other).chars();
            let digits: Option<Vec<u8>> = digits.map(|it| Some(it.to_digit(16)? as u8)).collect();
            return match digits.as_deref() {
                Some(&[r, g, b]) => Ok(Rgb([r, g, b].map(|digit| digit * 0x11))),
                Some(&[r1, r0, g1, g0, b1, b0]) => {
                    Ok(Rgb([r1 << 4 | r0, g1 << 4 | g0, b1 << 4 | b0]))
                }
                _ => Err(
                    "expected white, black, red, yellow, green, blue, orange, grey, or hex such as ffcc00",
                ),
            };
        }
    };
    Ok(pure(ink))
}
