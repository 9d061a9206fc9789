//! A picture file as upright RGB on its background, at no more size than the glass needs.

mod format;
mod jpeg;
mod raster;
mod sheet;
mod svg;
mod tiff;

use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use image::{ImageFormat, RgbImage};
use inkplane::picture::{Bmp, Packed};

use crate::failure::{Failure, Result};
use format::Format;
pub use sheet::{Paint, Shading};

const MOST_MEGAPIXELS: u64 = 200;
const LONGEST_SIDE: u32 = u16::MAX as u32;
/// Four 16-bit channels of the largest picture, and room for a decoder's own needs.
const MOST_BYTES: u64 = MOST_MEGAPIXELS * 1_000_000 * 9;
/// Enough to tell the format, and for most headers.
const HEAD_LEN: u64 = 1 << 16;

/// What the picture is wanted for.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    /// By how much an upright picture of a size will be scaled, unless it keeps its pixels.
    pub scale: &'a dyn Fn(Size) -> Option<f64>,
    pub paint: Paint,
}

pub struct Decoded {
    pub pixels: RgbImage,
    pub warnings: Vec<String>,
}

pub fn load(path: &Path, request: Request<'_>) -> Result<Decoded> {
    let mut source = Source {
        file: File::open(path).map_err(Failure::new)?,
        bytes: Vec::new(),
    };
    source.read_more(HEAD_LEN)?;
    let format = Format::of(&source.bytes)?;
    if let Some(size) = format.claimed_size(&source.bytes) {
        check_size(size)?;
    }
    match format {
        Format::Jpeg => jpeg::decode(source, request),
        Format::Png => raster::png(&source.whole()?, request),
        Format::Gif => raster::gif(&source.whole()?, request),
        Format::WebP => raster::common(&source.whole()?, ImageFormat::WebP, request),
        Format::Pnm => raster::common(&source.whole()?, ImageFormat::Pnm, request),
        Format::Tiff => tiff::decode(source.whole()?, request),
        Format::Svg => svg::decode(&source.whole()?, request),
        // The device's loader reads more variants than the image crate, and both ends then agree.
        Format::Bmp => {
            let bytes = source.whole()?;
            raster::drawn(&Bmp::<Rgb888>::new(&bytes).map_err(Failure::new)?, request)
        }
        Format::Packed => {
            let bytes = source.whole()?;
            let picture = Packed::new(&bytes).map_err(Failure::new)?;
            raster::drawn(&picture.all_inks(), request)
        }
    }
}

/// A file and what has been read of it. It may be a pipe, so nothing seeks.
struct Source {
    file: File,
    bytes: Vec<u8>,
}

impl Source {
    /// Says how many bytes came.
    fn read_more(&mut self, len: u64) -> Result<usize> {
        let read = (&self.file).take(len).read_to_end(&mut self.bytes);
        read.map_err(Failure::new)
    }

    fn whole(mut self) -> Result<Vec<u8>> {
        // Growing by doubling would ask for up to twice the memory.
        let len = self.file.metadata().map_or(0, |metadata| metadata.len());
        let len = usize::try_from(len.min(MOST_BYTES)).unwrap_or(usize::MAX);
        (self.bytes.try_reserve_exact(len)).map_err(|_| Failure::out_of_memory())?;
        self.read_more(MOST_BYTES)?;
        Ok(self.bytes)
    }
}

pub fn check_size(Size { width, height }: Size) -> Result<()> {
    let pixels = u64::from(width) * u64::from(height);
    if pixels == 0 {
        return Err(Failure::new("the picture has no pixels"));
    }
    if pixels > MOST_MEGAPIXELS * 1_000_000 || width.max(height) > LONGEST_SIDE {
        return Err(Failure::new(format!(
            "{width}x{height} is too large: the limit is {MOST_MEGAPIXELS} megapixels and \
             {LONGEST_SIDE} pixels a side; scale the picture down first"
        )));
    }
    Ok(())
}

fn cut_short() -> Failure {
    Failure::new("the file is cut short; copy or save it again")
}

fn damaged(cause: impl Display) -> Failure {
    Failure::new(format!(
        "the picture is damaged or cut short; save it again ({})",
        cause.to_string().trim().replace('\n', " ")
    ))
}
