//! The formats that a crate decodes, row by row where it can.

use std::io::Cursor;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics_simulator::SimulatorDisplay;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits, RgbImage};
use inkplane::picture::Bmp;

use super::sheet::{Channels, Metadata, Sheet};
use super::{MOST_BYTES, Request, check_size, cut_short, damaged, unsupported};
use crate::failure::{Failure, Result};

pub fn common(bytes: &[u8], format: ImageFormat, request: Request<'_>) -> Result<RgbImage> {
    let failure = |error: ImageError| match error {
        // The bytes are in memory, so only their end can stop a read.
        ImageError::IoError(_) => cut_short(),
        ImageError::Unsupported(feature) => unsupported("picture", feature),
        ImageError::Limits(_) => Failure::out_of_memory(),
        other => damaged(other),
    };
    let mut limits = Limits::default();
    limits.max_alloc = Some(MOST_BYTES);
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(failure)?;
    let size = Size::from(decoder.dimensions());
    check_size(size)?;
    let exif = decoder.exif_metadata().ok().flatten();
    let profile = decoder.icc_profile().ok().flatten();
    let metadata = Metadata::new(exif.as_deref(), profile.as_deref());
    let (samples, channels) = match DynamicImage::from_decoder(decoder).map_err(failure)? {
        DynamicImage::ImageLuma8(picture) => (picture.into_raw(), Channels::Gray),
        picture if picture.has_alpha() => (picture.into_rgba8().into_raw(), Channels::Rgba),
        picture => (picture.into_rgb8().into_raw(), Channels::Rgb),
    };
    let mut sheet = Sheet::new(size, channels, metadata, request)?;
    sheet.push_whole(samples);
    sheet.finish()
}

pub fn png(bytes: &[u8], request: Request<'_>) -> Result<RgbImage> {
    /// The most that deflate can expand a byte to.
    const BEST_RATIO: usize = 1032;
    let failure = |error: png::DecodingError| match error {
        png::DecodingError::IoError(_) => cut_short(),
        other => damaged(other),
    };
    // A small chunk may expand to gigabytes. The largest real profiles have a few megabytes.
    let limits = png::Limits { bytes: 16 << 20 };
    let mut decoder = png::Decoder::new_with_limits(Cursor::new(bytes), limits);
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
    let metadata = Metadata::new(info.exif_metadata.as_deref(), info.icc_profile.as_deref());
    let mut sheet = Sheet::new(info.size().into(), channels, metadata, request)?;
    if info.raw_bytes() / BEST_RATIO > bytes.len() {
        return Err(cut_short());
    }
    if info.interlaced {
        let mut whole = vec![0; (reader.output_buffer_size()).ok_or_else(Failure::out_of_memory)?];
        reader.next_frame(&mut whole).map_err(failure)?;
        sheet.push_whole(whole);
    } else {
        while let Some(row) = reader.next_row().map_err(failure)? {
            sheet.push(row.data());
        }
    }
    sheet.finish()
}

/// The first frame, which may cover only a part of the picture.
pub fn gif(bytes: &[u8], request: Request<'_>) -> Result<RgbImage> {
    const CLEAR: [u8; 4] = [0; 4];
    let mut decoder = gif::Decoder::new(bytes).map_err(damaged)?;
    let size = Size::new(decoder.width().into(), decoder.height().into());
    check_size(size)?;
    let frame = decoder.next_frame_info().map_err(damaged)?;
    let frame = frame.ok_or_else(cut_short)?.clone();
    check_size(Size::new(frame.width.into(), frame.height.into()))?;
    let metadata = Metadata::new(None, decoder.icc_profile());
    let mut sheet = Sheet::new(size, Channels::Rgba, metadata, request)?;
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
        sheet.push(row.as_flattened());
    }
    sheet.finish()
}

/// The library's loader reads more variants than the image crate, and firmware then agrees.
pub fn bmp(bytes: &[u8], request: Request<'_>) -> Result<RgbImage> {
    const FILE_HEADER_LEN: usize = 14;
    const V5_HEADER_LEN: usize = 124;
    let profile = || {
        let header = bytes.get(FILE_HEADER_LEN..)?;
        let field =
            |at: usize| Some(u32::from_le_bytes(*header.get(at..)?.first_chunk()?) as usize);
        let is_embedded = field(0)? == V5_HEADER_LEN && header.get(56..60)? == b"DEBM";
        header
            .get(field(112)?..)?
            .get(..field(116)?)
            .filter(|_| is_embedded)
    };
    let picture = Bmp::<Rgb888>::new(bytes).map_err(Failure::new)?;
    drawn(&picture, Metadata::new(None, profile()), request)
}

/// One of the library's pictures. It is drawn in bands, since its rows may come in any order.
pub fn drawn(
    picture: &impl ImageDrawable<Color: Into<Rgb888>>,
    metadata: Metadata,
    request: Request<'_>,
) -> Result<RgbImage> {
    const PIXELS_IN_BAND: u32 = 1 << 21;
    let Size { width, height } = picture.size();
    let mut sheet = Sheet::new(picture.size(), Channels::Rgb, metadata, request)?;
    let rows = PIXELS_IN_BAND / width;
    for top in (0..height).step_by(rows as usize) {
        let mut band = SimulatorDisplay::<Rgb888>::new(Size::new(width, rows.min(height - top)));
        let area = Rectangle::new(Point::new(0, top as i32), band.size());
        let Ok(()) = picture.draw_sub_image(&mut band.color_converted(), &area);
        sheet.push(&band.to_be_bytes());
    }
    sheet.finish()
}
