//! A picture file as upright RGB on white.

use std::convert::Infallible;
use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};
use image::{Rgb, RgbImage};
use inkplane::picture::{Bmp, Packed};

use crate::failure::{Failure, Result};

const MOST_MEGAPIXELS: u64 = 200;
const LONGEST_SIDE: u32 = u16::MAX as u32;
/// Four 16-bit channels of the largest picture, and room for a decoder's own needs.
const MOST_BYTES: u64 = MOST_MEGAPIXELS * 1_000_000 * 9;
/// Enough for any header, with the metadata that may come before a JPEG's size.
const HEAD_LEN: u64 = 1 << 20;
const CUT_SHORT: &str = "the file is cut short; copy or save it again";

#[derive(Clone, Copy)]
enum Format {
    Packed,
    Bmp,
    Common(ImageFormat),
}

pub fn load(path: &Path) -> Result<RgbImage> {
    read(path).map_err(|failure| Failure::in_file(path, failure))
}

fn read(path: &Path) -> Result<RgbImage> {
    let mut file = File::open(path).map_err(Failure::new)?;
    let mut bytes: Vec<u8> = Vec::new();
    let mut read_more = |bytes: &mut Vec<u8>, len: u64| {
        let read = file.by_ref().take(len).read_to_end(bytes);
        read.map_err(Failure::new)
    };
    read_more(&mut bytes, HEAD_LEN)?;
    let format = identify(&bytes)?;
    if let Some(size) = claimed_size(format, &bytes) {
        check_size(size)?;
    }
    read_more(&mut bytes, MOST_BYTES)?;

    match format {
        Format::Packed => render(&Packed::new(&bytes).map_err(Failure::new)?),
        // The device's loader reads more variants than the image crate, and both ends then agree.
        Format::Bmp => render(&Bmp::<Rgb888>::new(&bytes).map_err(Failure::new)?),
        // The JPEG decoder would fill what is missing with grey.
        Format::Common(ImageFormat::Jpeg) if !jpeg_is_whole(&bytes) => Err(Failure::new(CUT_SHORT)),
        Format::Common(format) => decode(format, &bytes),
    }
}

fn identify(head: &[u8]) -> Result<Format> {
    const ADVICE: &str = "save it as PNG, JPEG, GIF or BMP";
    match image::guess_format(head) {
        _ if head.is_empty() => Err(Failure::new("the file is empty")),
        _ if head.starts_with(b"INKP") => Ok(Format::Packed),
        Ok(ImageFormat::Bmp) => Ok(Format::Bmp),
        Ok(format @ (ImageFormat::Png | ImageFormat::Jpeg | ImageFormat::Gif)) => {
            Ok(Format::Common(format))
        }
        Ok(other) => Err(Failure::new(format!(
            "{} pictures are not supported; {ADVICE}",
            format!("{other:?}").to_uppercase()
        ))),
        Err(_) => Err(Failure::new(format!(
            "not a picture that can be read; {ADVICE}"
        ))),
    }
}

/// The size in the header. Where there is none, decoding will say what is wrong.
fn claimed_size(format: Format, head: &[u8]) -> Option<(u32, u32)> {
    let field = |at: usize| head.get(at..)?.first_chunk::<4>().copied();
    match format {
        Format::Packed => None,
        Format::Bmp => {
            let side = |at: usize| Some(i32::from_le_bytes(field(at)?).unsigned_abs());
            let has_wide_fields = matches!(side(14)?, 16..=124);
            has_wide_fields.then_some((side(18)?, side(22)?))
        }
        // The PNG decoder wants to see pixel data before it tells.
        Format::Common(ImageFormat::Png) if field(12)? == *b"IHDR" => Some((
            u32::from_be_bytes(field(16)?),
            u32::from_be_bytes(field(20)?),
        )),
        Format::Common(format) => ImageReader::with_format(Cursor::new(head), format)
            .into_dimensions()
            .ok(),
    }
}

pub fn check_size((width, height): (u32, u32)) -> Result<()> {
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

fn decode(format: ImageFormat, bytes: &[u8]) -> Result<RgbImage> {
    let damaged = |error: ImageError| match error {
        // The bytes are in memory, so only their end can stop a read.
        ImageError::IoError(_) => Failure::new(CUT_SHORT),
        other => Failure::new(format!(
            "the picture is damaged or cut short; save it again ({})",
            other.to_string().trim().replace('\n', " ")
        )),
    };
    let mut limits = Limits::default();
    limits.max_alloc = Some(MOST_BYTES);
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(damaged)?;
    check_size(decoder.dimensions())?;
    // Viewers show a picture with broken metadata as it is stored.
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let mut picture = DynamicImage::from_decoder(decoder).map_err(damaged)?;
    picture.apply_orientation(orientation);
    Ok(on_white(picture))
}

fn on_white(picture: DynamicImage) -> RgbImage {
    if !picture.has_alpha() {
        return picture.into_rgb8();
    }
    let picture = picture.into_rgba8();
    RgbImage::from_fn(picture.width(), picture.height(), |x, y| {
        let [red, green, blue, alpha] = picture[(x, y)].0;
        let darkness = |channel: u8| (u32::from(!channel) * u32::from(alpha) + 127) / 255;
        Rgb([red, green, blue].map(|channel| !(darkness(channel) as u8)))
    })
}

/// Whether the markers lead to an end of image. That of an embedded thumbnail does not count.
fn jpeg_is_whole(mut bytes: &[u8]) -> bool {
    const MARKER: u8 = 0xff;
    const END_OF_IMAGE: u8 = 0xd9;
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

fn render(picture: &impl ImageDrawable<Color: Into<Rgb888>>) -> Result<RgbImage> {
    let Size { width, height } = picture.size();
    check_size((width, height))?;
    let mut sheet = Sheet(RgbImage::new(width, height));
    let Ok(()) = picture.draw(&mut sheet.color_converted());
    Ok(sheet.0)
}

struct Sheet(RgbImage);

impl OriginDimensions for Sheet {
    fn size(&self) -> Size {
        Size::new(self.0.width(), self.0.height())
    }
}

impl DrawTarget for Sheet {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Rgb888>>,
    {
        for Pixel(at, color) in pixels {
            if let Some(pixel) = self.0.get_pixel_mut_checked(at.x as u32, at.y as u32) {
                *pixel = Rgb([color.r(), color.g(), color.b()]);
            }
        }
        Ok(())
    }
}
