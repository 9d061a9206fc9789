//! A picture file as upright RGB on its background, at no more size than the panel needs.

mod format;
mod jpeg;
mod profile;
mod raster;
mod sheet;
mod svg;
mod tiff;
mod visibility;

use std::fmt::Display;
use std::fs;
use std::io::Read;
use std::path::Path;

use embedded_graphics::prelude::*;
use image::{ImageFormat, Rgb, RgbImage};
use inkplane::picture::Packed;

use crate::failure::{Failure, Result};
use crate::{files, worker};
use format::Format;
use sheet::Metadata;
pub use sheet::Shading;

const MOST_MEGAPIXELS: u64 = 200;
const LONGEST_SIDE: u32 = u16::MAX as u32;
/// Four 16-bit channels of the largest picture, and room for a decoder's own needs.
const MOST_BYTES: u64 = MOST_MEGAPIXELS * 1_000_000 * 9;
/// The default limits on processor time. A few lines of SVG can ask for any amount.
pub const SVG_LIMIT_S: u32 = 10;
pub const RASTER_LIMIT_S: u32 = 120;
/// Enough to tell the format, and for most headers.
const HEAD_LEN: u64 = 1 << 16;

/// What the picture is wanted for.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    /// By how much an upright picture of a size will be scaled, unless it keeps its pixels.
    pub scale: &'a dyn Fn(Size) -> Option<f64>,
    pub background: Rgb<u8>,
    pub shading: Shading,
    pub time_limit_s: Option<u32>,
}

pub fn load(path: &Path, request: Request<'_>) -> Result<RgbImage> {
    let mut source = Source {
        file: files::open(path).map_err(Failure::new)?,
        len: fs::metadata(path).map_or(0, |metadata| metadata.len()),
        bytes: Vec::new(),
    };
    source.read_more(HEAD_LEN)?;
    let format = Format::of(&source.bytes)?;
    if let Some(size) = format.claimed_size(&source.bytes) {
        check_size(size)?;
    }
    let limit_s = match format {
        Format::Svg => SVG_LIMIT_S,
        _ => RASTER_LIMIT_S,
    };
    worker::limit(worker::Limit::Seconds(
        request.time_limit_s.unwrap_or(limit_s),
    ));
    match format {
        Format::Jpeg => jpeg::decode(&source.bytes, source.file, request),
        Format::Png => raster::png(&source.whole()?, request),
        Format::Gif => raster::gif(&source.whole()?, request),
        Format::WebP => raster::common(&source.whole()?, ImageFormat::WebP, request),
        Format::Pnm => raster::common(&source.whole()?, ImageFormat::Pnm, request),
        Format::Tiff => tiff::decode(source.whole()?, request),
        Format::Svg => svg::decode(&source.whole()?, request),
        Format::Bmp => raster::bmp(&source.whole()?, request),
        Format::Packed => {
            let bytes = source.whole()?;
            let picture = Packed::new(&bytes).map_err(Failure::new)?;
            raster::drawn(&picture.all_inks(), Metadata::new(None, None), request)
        }
    }
}

/// A file and what has been read of it. It may be a pipe, so nothing seeks.
struct Source {
    file: Box<dyn Read>,
    /// The length of the file, or 0 if that is not known.
    len: u64,
    bytes: Vec<u8>,
}

impl Source {
    fn read_more(&mut self, len: u64) -> Result<()> {
        let read = self.file.by_ref().take(len).read_to_end(&mut self.bytes);
        read.map(drop).map_err(Failure::new)
    }

    fn whole(mut self) -> Result<Vec<u8>> {
        // Growing by doubling would ask for up to twice the memory.
        let len = usize::try_from(self.len.min(MOST_BYTES)).unwrap_or(usize::MAX);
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

fn unsupported(format: &str, feature: impl Display) -> Failure {
    Failure::new(format!(
        "this {format} uses a feature that is not supported ({feature}); save it as PNG"
    ))
}
