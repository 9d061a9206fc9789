//! JPEG. A large one is decoded at a half, a quarter or an eighth of its size.

use std::cell::Cell;
use std::io::{self, BufReader, Read};

use embedded_graphics::geometry::Size;
use image::RgbImage;
use jpeg_decoder::UnsupportedFeature::ArithmeticEntropyCoding;
use jpeg_decoder::{CodingProcess, ColorTransform, Decoder, Error, PixelFormat};

use super::sheet::{Channels, Metadata, Sheet};
use super::{Request, check_size, cut_short, damaged, unsupported};
use crate::failure::{Failure, Result};

/// Up to here every pixel is decoded, for the thin lines of a dashboard at four times 800x480.
const MOST_PIXELS_IN_FULL: u32 = 8_000_000;
/// Colour is often stored at half the size, so up to here twice the needed size is decoded.
const MOST_PIXELS_DOUBLED: f64 = 2e6;
/// The start of a JPEG, and the segment that makes the decoder use the standard Huffman tables
/// where a file has none. Webcams leave out both the tables and this segment.
const START: &[u8] = b"\xff\xd8\xff\xe0\x00\x07AVI1\0";
/// Follows every file, for those that lack only their end marker. No Huffman code is all ones, so
/// a file that lacks pixels still fails.
const END: &[u8] = b"\xff\0\xff\0\xff\0\xff\0\xff\0\xff\0\xff\0\xff\0\xff\0\xff\0\xff\xd9";

pub fn decode(head: &[u8], rest: impl Read, request: Request<'_>) -> Result<RgbImage> {
    let has_ended = Cell::new(false);
    let failure = |error: Error| match error {
        Error::Unsupported(ArithmeticEntropyCoding) => unsupported("JPEG", "arithmetic coding"),
        Error::Unsupported(feature) => unsupported("JPEG", format!("{feature:?}")),
        _ if has_ended.get() => cut_short(),
        Error::Io(error) => Failure::new(error),
        other => damaged(other),
    };
    let segments = head.get(2..).unwrap_or_default();
    let file = START.chain(segments).chain(rest);
    let mut decoder = Decoder::new(BufReader::new(file.chain(Tripwire(&has_ended)).chain(END)));
    decoder.read_info().map_err(failure)?;
    let info = decoder.info().ok_or_else(cut_short)?;
    let mut size = Size::new(info.width.into(), info.height.into());
    check_size(size)?;

    let orientation = Metadata::new(decoder.exif_data(), None).orientation;
    if let Some(scale) = request.scale_of(size, orientation)
        && size.width * size.height > MOST_PIXELS_IN_FULL
        && info.coding_process != CodingProcess::Lossless
    {
        let affordable = (MOST_PIXELS_DOUBLED / f64::from(size.width * size.height)).sqrt();
        let scale = affordable.clamp(scale, 2.0 * scale);
        let needed = |side: u16| (f64::from(side) * scale).ceil() as u16;
        let reduced = decoder.scale(needed(info.width), needed(info.height));
        let (width, height) = reduced.map_err(failure)?;
        size = Size::new(width.into(), height.into());
    }
    if info.pixel_format == PixelFormat::RGB24 && declares_rgb(segments) {
        decoder.set_color_transform(ColorTransform::RGB);
    }
    let pixels = decoder.decode().map_err(failure)?;
    // A progressive file that ends between two scans decodes, but is blurred.
    if has_ended.get() && info.coding_process == CodingProcess::DctProgressive {
        return Err(Failure::new(
            "it has no end marker, so it may be cut short; copy or save it again",
        ));
    }
    let channels = match pixels.len() / (size.width * size.height) as usize {
        1 => Channels::Gray,
        3 => Channels::Rgb,
        4 => Channels::Cmyk,
        _ => return Err(unsupported("JPEG", "more than 8 bits a sample")),
    };
    let metadata = Metadata::new(decoder.exif_data(), decoder.icc_profile().as_deref());
    drop(decoder);
    let mut sheet = Sheet::new(size, channels, metadata, request)?;
    sheet.push_whole(pixels);
    sheet.finish()
}

/// Whether Adobe's segment says that the channels are RGB, and no JFIF segment says otherwise.
/// Other programs believe these segments, and the decoder believes the channels' numbers first.
fn declares_rgb(segments: &[u8]) -> bool {
    let (mut rest, mut is_rgb) = (segments, false);
    // The segments end where the first scan begins.
    while let [0xff, 0xc0..=0xd9 | 0xdb..=0xfe, high, low, ref content @ ..] = *rest {
        if content.starts_with(b"JFIF\0") {
            return false;
        }
        is_rgb |= content.starts_with(b"Adobe") && content.get(11) == Some(&0);
        let len = usize::from(u16::from_be_bytes([high, low]));
        rest = rest.get(2 + len..).unwrap_or_default();
    }
    is_rgb
}

/// An empty reader that notes when it is reached.
struct Tripwire<'a>(&'a Cell<bool>);

impl Read for Tripwire<'_> {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.set(true);
        Ok(0)
    }
}
