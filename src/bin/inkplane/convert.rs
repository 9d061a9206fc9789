//! `inkplane convert`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use inkplane::Ink;
use inkplane::panel::Spec;
use inkplane::picture::Packed;

use crate::failure::{Failure, Result};
use crate::inks::{InkOption, Selection};
use crate::prepare::Picture;
use crate::{decode, files, output, panels};

#[derive(Args)]
pub struct Convert {
    /// Where to write the result; - is standard output
    #[arg(short, long, value_name = "FILE")]
    out: PathBuf,

    /// What to write [default: bmp if FILE ends in .bmp, else packed]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,

    /// Take the size and the inks from this panel
    #[arg(short, long, value_name = "NAME", value_parser = panels::parse)]
    panel: Option<panels::NamedPanel>,

    /// The size of the result, such as 64x48 [default: the panel's, else the picture's]
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    size: Option<Size>,

    #[command(flatten)]
    inks: InkOption,

    #[command(flatten)]
    picture: Picture,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// For `inkplane::picture::Packed`: the smallest, and the fastest to draw
    Packed,
    /// A packed picture in the form that `Display::flush_from` takes on the given panel
    Stream,
    /// An uncompressed palette BMP, which tinybmp reads correctly
    Bmp,
}

impl Convert {
    pub fn run(mut self) -> Result<()> {
        if let (Some(panel), None) = (&self.panel, self.size) {
            self.picture.stand_upright(panel);
        }
        let panel = self.panel.as_ref().map(|panel| panel.spec);
        let format = self.format()?;
        files::check_outputs(&self.picture.path, &[&self.out])?;
        let inks = match (format, panel, self.size) {
            (Format::Stream, Some(panel), None) => {
                let (panel, inks) = self.inks.on(panel)?;
                let stored = panel.stream_inks();
                Selection { stored, ..inks }
            }
            (Format::Stream, ..) => {
                return Err(Failure::new(
                    "--format stream takes the size of the panel: give --panel, and no --size",
                ));
            }
            _ => self.inks.for_file(panel)?,
        };
        let size = self.size.or(panel.map(Spec::size));
        let inked = self.picture.ink(size, inks)?;
        let picture = inked.picture()?;
        let bytes: &[u8] = match format {
            Format::Packed | Format::Stream => &inked.packed,
            Format::Bmp => &to_bmp(&picture),
        };
        files::write(&[(&self.out, bytes)])?;
        let (Size { width, height }, len) = (picture.size(), bytes.len());
        output::note(format_args!(
            "{}: {width}x{height}, {len} bytes",
            output::name(&self.out)
        ));
        Ok(())
    }

    fn format(&self) -> Result<Format> {
        let extension = self
            .out
            .extension()
            .unwrap_or_default()
            .to_ascii_lowercase();
        match (self.format, extension.to_str()) {
            (Some(format), _) => Ok(format),
            (None, Some("bmp")) => Ok(Format::Bmp),
            (None, Some("png" | "jpg" | "jpeg" | "gif")) => Err(Failure::in_file(
                &self.out,
                "convert writes packed pictures (.inkp) and BMP; `inkplane preview` writes PNG",
            )),
            (None, _) => Ok(Format::Packed),
        }
    }
}

fn parse_size(text: &str) -> Result<Size, String> {
    let (width, height) = text
        .split_once(['x', 'X'])
        .and_then(|(width, height)| Some((width.parse().ok()?, height.parse().ok()?)))
        .ok_or("expected a width and a height, such as 64x48")?;
    decode::check_size(Size::new(width, height)).map_err(|failure| failure.to_string())?;
    Ok(Size::new(width, height))
}

/// Written here because the image crate has no depth below 8 bits, and flash is scarce.
fn to_bmp(picture: &Packed<'_>) -> Vec<u8> {
    const FILE_HEADER_LEN: u32 = 14;
    const INFO_HEADER_LEN: u32 = 40;
    const PLANES: u32 = 1;
    const UNCOMPRESSED: u32 = 0;
    const PIXELS_PER_METRE: u32 = 2835;

    // Black first: some readers take a 1-bit file's palette for granted.
    let mut inks: Vec<Ink> = picture.inks().list().to_vec();
    inks.swap(0, 1);
    let (picture, colors) = (picture.all_inks(), inks.len() as u32);
    let bits = if colors == 2 { 1 } else { 4 };
    let Size { width, height } = picture.size();
    let stride = (width * bits).div_ceil(32) * 4;
    let (offset, len) = (
        FILE_HEADER_LEN + INFO_HEADER_LEN + 4 * colors,
        stride * height,
    );

    let mut words: Vec<u32> = vec![offset + len, 0, offset];
    words.extend([
        INFO_HEADER_LEN,
        width,
        height,
        bits << 16 | PLANES,
        UNCOMPRESSED,
        len,
    ]);
    words.extend([PIXELS_PER_METRE, PIXELS_PER_METRE, colors, 0]);
    words.extend(inks.iter().map(|&ink| Rgb888::from(ink).into_storage()));
    let mut file: Vec<u8> = b"BM".to_vec();
    file.extend(words.into_iter().flat_map(u32::to_le_bytes));

    for y in (0..height).rev() {
        let mut row: Vec<u8> = vec![0; stride as usize];
        for x in 0..width {
            let ink = picture.pixel(Point::new(x as i32, y as i32));
            let index = inks
                .iter()
                .position(|&other| Some(other) == ink)
                .unwrap_or(0) as u8;
            row[(x * bits / 8) as usize] |= index << (8 - bits - x * bits % 8);
        }
        file.extend(row);
    }
    file
}
