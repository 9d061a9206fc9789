//! The first page of a TIFF. The image crate's wrapper reads no palette, and holds the pixels twice.

use std::io::Cursor;

use image::metadata::Orientation;
use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::{SampleFormat, Tag};
use tiff::{ColorType, TiffError};

use super::jpeg::ycbcr_to_rgb;
use super::sheet::{Channels, Sheet};
use super::{Decoded, MOST_BYTES, Request, cut_short, damaged};
use crate::failure::{Failure, Result};

pub fn decode(mut bytes: Vec<u8>, request: Request<'_>) -> Result<Decoded> {
    let is_indexed = relabel_palette_as_gray(&mut bytes).is_some();
    let mut limits = Limits::default();
    limits.decoding_buffer_size = usize::try_from(MOST_BYTES).unwrap_or(usize::MAX);
    limits.intermediate_buffer_size = limits.decoding_buffer_size;
    let decoder = Decoder::new(Cursor::new(&bytes[..])).map_err(failure)?;
    let mut decoder = decoder.with_limits(limits);
    let (width, height) = decoder.dimensions().map_err(failure)?;
    let orientation = (decoder.find_tag_unsigned(Tag::Orientation).ok().flatten())
        .and_then(Orientation::from_exif)
        .unwrap_or(Orientation::NoTransforms);
    let mut sheet = Sheet::new((width, height).into(), orientation, request)?;
    let palette = is_indexed.then(|| decoder.get_tag_u16_vec(Tag::ColorMap));
    let palette = palette.transpose().map_err(failure)?;
    let color = decoder.colortype().map_err(failure)?;
    let (bits, count) = (
        usize::from(color.bit_depth()),
        usize::from(color.num_samples()),
    );

    let mut data = DecodingResult::U8(Vec::new());
    let layout = decoder.read_image_to_buffer(&mut data).map_err(failure)?;
    if layout.sample_format != SampleFormat::Uint || ![1, 2, 4, 8, 16].contains(&bits) {
        return Err(unsupported("its kind of samples"));
    }
    let row_len = layout.row_stride.map_or(0, usize::from);
    let plane_len = layout.plane_stride.map_or(0, usize::from);
    let data = data.as_buffer(0);
    let data: &[u8] = data.as_bytes();
    if data.len() < layout.complete_len {
        return Err(Failure::out_of_memory());
    }

    let planes = layout.planes;
    let mut row = vec![[0; 4]; width as usize];
    for y in 0..height as usize {
        for (x, pixel) in row.iter_mut().enumerate() {
            let raw = |channel: usize| match planes {
                1 => sample(&data[y * row_len..], bits, x * count + channel),
                _ => sample(&data[channel * plane_len + y * row_len..], bits, x),
            };
            let level = |channel: usize| match bits {
                8 => raw(channel) as u8,
                _ => (raw(channel) * 255 / ((1 << bits) - 1)) as u8,
            };
            let opaque = |[red, green, blue]: [u8; 3]| [red, green, blue, u8::MAX];
            *pixel = match (color, &palette) {
                (ColorType::Gray(_), Some(palette)) => opaque([0, 1, 2].map(|channel| {
                    let entry = palette.get((channel << bits) + raw(0));
                    entry.map_or(0, |entry| entry.to_be_bytes()[0])
                })),
                (ColorType::Gray(_), None) => opaque([level(0); 3]),
                (ColorType::GrayA(_) | ColorType::Multiband { num_samples: 2, .. }, None) => {
                    [0, 0, 0, 1].map(level)
                }
                (ColorType::RGB(_), _) => opaque([0, 1, 2].map(level)),
                (ColorType::RGBA(_), _) => [0, 1, 2, 3].map(level),
                (ColorType::YCbCr(_), _) => opaque(ycbcr_to_rgb([0, 1, 2].map(level))),
                (ColorType::CMYK(_), _) => opaque([0, 1, 2].map(|channel| {
                    (u16::from(!level(channel)) * u16::from(!level(3)) / 255) as u8
                })),
                _ => return Err(unsupported(format!("{color:?}"))),
            };
        }
        sheet.push(row.as_flattened(), Channels::Rgba);
    }
    sheet.finish()
}

fn sample(row: &[u8], bits: usize, index: usize) -> usize {
    let (at, skipped) = (index * bits / 8, index * bits % 8);
    match bits {
        16 => u16::from_ne_bytes([row[at], row[at + 1]]).into(),
        _ => usize::from(row[at] << skipped >> (8 - bits)),
    }
}

/// The decoder refuses a picture with a palette, but reads its indices as greys.
fn relabel_palette_as_gray(bytes: &mut [u8]) -> Option<()> {
    const ENTRY_LEN: usize = 12;
    const BLACK_IS_ZERO: u8 = 1;
    let offset: [u8; 4] = *bytes.get(4..)?.first_chunk()?;
    // The entry for the photometric interpretation: one short, with the value 3.
    let (directory, wanted, value_at) = match bytes[0] {
        b'I' => (
            u32::from_le_bytes(offset),
            b"\x06\x01\x03\0\x01\0\0\0\x03\0",
            8,
        ),
        _ => (
            u32::from_be_bytes(offset),
            b"\x01\x06\0\x03\0\0\0\x01\0\x03",
            9,
        ),
    };
    let entries = bytes.get_mut(directory as usize..)?.get_mut(2..)?;
    // Entries are sorted by tag, and few come before this one.
    let mut entries = entries.chunks_exact_mut(ENTRY_LEN).take(10);
    entries.find(|entry| entry.starts_with(wanted))?[value_at] = BLACK_IS_ZERO;
    Some(())
}

fn failure(error: TiffError) -> Failure {
    match error {
        TiffError::IoError(_) => cut_short(),
        TiffError::UnsupportedError(cause) => unsupported(cause),
        TiffError::LimitsExceeded => Failure::out_of_memory(),
        other => damaged(other),
    }
}

fn unsupported(cause: impl std::fmt::Display) -> Failure {
    Failure::new(format!(
        "this kind of TIFF is not supported ({cause}); save it as PNG"
    ))
}
