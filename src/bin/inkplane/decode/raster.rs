//! The formats that a crate decodes, row by row where it can.

use std::convert::Infallible;
use std::io::Cursor;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};
use image::{Rgb, RgbImage};

use super::sheet::{Channels, Sheet};
use super::{Decoded, MOST_BYTES, Request, check_size, cut_short, damaged};
use crate::failure::{Failure, Result};

pub fn common(bytes: &[u8], format: ImageFormat, request: Request<'_>) -> Result<Decoded> {
    let failure = |error: ImageError| match error {
        // The bytes are in memory, so only their end can stop a read.
        ImageError::IoError(_) => cut_short(),
        other => damaged(other),
    };
    let mut limits = Limits::default();
    limits.max_alloc = Some(MOST_BYTES);
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(failure)?;
    // Viewers show a picture with broken metadata as it is stored.
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let mut sheet = Sheet::new(decoder.dimensions().into(), orientation, request)?;
    match DynamicImage::from_decoder(decoder).map_err(failure)? {
        DynamicImage::ImageLuma8(picture) => sheet.push(&picture, Channels::Gray),
        picture if picture.has_alpha() => sheet.push(&picture.into_rgba8(), Channels::Rgba),
        picture => sheet.push_whole(picture.into_rgb8()),
    }
    sheet.finish()
}

pub fn png(bytes: &[u8], request: Request<'_>) -> Result<Decoded> {
    /// The most that deflate can expand a byte to.
    const BEST_RATIO: usize = 1032;
    let failure = |error: png::DecodingError| match error {
        png::DecodingError::IoError(_) => cut_short(),
        other => damaged(other),
    };
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    // Neither is used, and a small one may expand to gigabytes.
    decoder.set_ignore_iccp_chunk(true);
    decoder.set_ignore_text_chunk(true);
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().map_err(failure)?;
    let channels = match reader.output_color_type().0 {
        png::ColorType::Grayscale => Channels::Gray,
        png::ColorType::GrayscaleAlpha => Channels::GrayAlpha,
        png::ColorType::Rgba => Channels::Rgba,
        png::ColorType::Rgb | png::ColorType::Indexed => Channels::Rgb,
    };
    let info = reader.info();
    let orientation = (info.exif_metadata.as_deref())
        .and_then(Orientation::from_exif_chunk)
        .unwrap_or(Orientation::NoTransforms);
    let mut sheet = Sheet::new(info.size().into(), orientation, request)?;
    if info.raw_bytes() / BEST_RATIO > bytes.len() {
        return Err(cut_short());
    }
    if info.interlaced {
        let mut whole = vec![0; (reader.output_buffer_size()).ok_or_else(Failure::out_of_memory)?];
        reader.next_frame(&mut whole).map_err(failure)?;
        sheet.push(&whole, channels);
    } else {
        while let Some(row) = reader.next_row().map_err(failure)? {
            sheet.push(row.data(), channels);
        }
    }
    sheet.finish()
}

/// The first frame, which may cover only a part of the picture.
pub fn gif(bytes: &[u8], request: Request<'_>) -> Result<Decoded> {
    const CLEAR: [u8; 4] = [0; 4];
    let mut decoder = gif::Decoder::new(bytes).map_err(damaged)?;
    let size = Size::new(decoder.width().into(), decoder.height().into());
    let mut sheet = Sheet::new(size, Orientation::NoTransforms, request)?;
    let frame = decoder.next_frame_info().map_err(damaged)?;
    let frame = frame.ok_or_else(cut_short)?.clone();
    check_size(Size::new(frame.width.into(), frame.height.into()))?;
    let mut colors = [CLEAR; 256];
    let palette = decoder.palette().map_err(damaged)?.as_chunks().0;
    for (color, &[red, green, blue]) in colors.iter_mut().zip(palette) {
        *color = [red, green, blue, u8::MAX];
    }
    if let Some(index) = frame.transparent {
        colors[usize::from(index)] = CLEAR;
    }
    let mut indices = vec![0; decoder.buffer_size()];
    decoder.read_into_buffer(&mut indices).map_err(damaged)?;

    let mut frame_rows = indices.chunks(frame.width.into());
    for y in 0..size.height {
        let mut row = vec![CLEAR; size.width as usize];
        if y >= frame.top.into() {
            let pixels = row.iter_mut().skip(frame.left.into());
            for (pixel, &index) in pixels.zip(frame_rows.next().unwrap_or_default()) {
                *pixel = colors[usize::from(index)];
            }
        }
        sheet.push(row.as_flattened(), Channels::Rgba);
    }
    sheet.finish()
}

/// One of the library's pictures. It is drawn in bands, since its rows may come in any order.
pub fn drawn(
    picture: &impl ImageDrawable<Color: Into<Rgb888>>,
    request: Request<'_>,
) -> Result<Decoded> {
    const PIXELS_IN_BAND: u32 = 1 << 22;
    let Size { width, height } = picture.size();
    let mut sheet = Sheet::new(picture.size(), Orientation::NoTransforms, request)?;
    let rows = PIXELS_IN_BAND / width;
    for top in (0..height).step_by(rows as usize) {
        let mut band = Band(RgbImage::new(width, rows.min(height - top)));
        let area = Rectangle::new(Point::new(0, top as i32), band.size());
        let Ok(()) = picture.draw_sub_image(&mut band.color_converted(), &area);
        sheet.push(&band.0, Channels::Rgb);
    }
    sheet.finish()
}

struct Band(RgbImage);

impl OriginDimensions for Band {
    fn size(&self) -> Size {
        self.0.dimensions().into()
    }
}

impl DrawTarget for Band {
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
