//! JPEG. A large one is decoded here at a half, a quarter or an eighth of its size, from the lowest
//! frequencies of each block: the image crate can only decode every pixel. The format is ITU-T T.81.

mod bits;
mod header;
mod pixels;
mod scan;

use std::io::{BufReader, Read};

use image::ImageFormat;

use super::{Decoded, Request, Source, check_size, cut_short, damaged, raster};
use crate::failure::Result;
use bits::{Bits, MARKER};
use header::{END_OF_IMAGE, Header};
pub use pixels::ycbcr_to_rgb;
use scan::Spectrum;

/// Up to here every pixel is decoded, for the thin lines of a dashboard at four times 800x480.
const MOST_PIXELS_IN_FULL: u64 = 8_000_000;

pub fn decode(mut source: Source, request: Request<'_>) -> Result<Decoded> {
    if let Some(header) = read_header(&mut source)? {
        check_size(header.size)?;
        let pixels = u64::from(header.size.width) * u64::from(header.size.height);
        let scale = request.scale_of(header.size, header.orientation);
        let is_enough = |&side: &usize| side as f64 / 8.0 >= scale.unwrap_or(1.0);
        if let Some(side) = [1, 2, 4].into_iter().find(is_enough)
            && pixels > MOST_PIXELS_IN_FULL
            && header.is_reducible()
        {
            let file = source.bytes.as_slice().chain(source.file);
            return reduced(Bits::new(BufReader::new(file)), side, request);
        }
    }
    let bytes = source.whole()?;
    // The image crate would fill what is missing with grey.
    if !is_whole(&bytes) {
        return Err(cut_short());
    }
    raster::common(&bytes, ImageFormat::Jpeg, request)
}

/// Reads as far as the first scan. Where that fails, the image crate says what is wrong.
fn read_header(source: &mut Source) -> Result<Option<Header>> {
    const MOST_METADATA: usize = 1 << 25;
    loop {
        let mut header = Header::new();
        let scan = header.read_until_scan(&mut Bits::new(source.bytes.as_slice()));
        if matches!(scan, Ok(Some(_))) {
            return Ok(Some(header));
        }
        let len = source.bytes.len();
        if len > MOST_METADATA || source.read_more(len as u64)? == 0 {
            return Ok(None);
        }
    }
}

/// Each block of 8x8 pixels becomes one of `side` pixels a side.
fn reduced(mut bits: Bits<'_>, side: usize, request: Request<'_>) -> Result<Decoded> {
    /// Encoders write about ten, and a few bytes make one that passes over every block.
    const MOST_SCANS: usize = 200;
    let mut header = Header::new();
    let mut next = header.read_until_scan(&mut bits)?;
    let mut spectra: Vec<Spectrum> = (header.components.iter())
        .map(|component| Spectrum::new(&header, component, side))
        .collect();
    for _ in 0..MOST_SCANS {
        let Some(scan) = next else {
            return pixels::paint(&header, &spectra, side, request);
        };
        scan::read(&mut bits, &header, &scan, &mut spectra)?;
        next = header.read_until_scan(&mut bits)?;
    }
    Err(damaged("too many scans"))
}

/// Whether the markers lead to an end of image. That of an embedded thumbnail does not count.
fn is_whole(mut bytes: &[u8]) -> bool {
    loop {
        let skip: usize = match *bytes {
            [] => return false,
            [MARKER, END_OF_IMAGE, ..] => return true,
            // Segments have a length; restarts and the start of the image (d0 to d8) do not.
            [MARKER, 0xc0..=0xcf | 0xda..=0xfe, high, low, ..] => {
                2 + usize::from(u16::from_be_bytes([high, low]))
            }
            _ => 1,
        };
        bytes = bytes.get(skip..).unwrap_or_default();
    }
}
