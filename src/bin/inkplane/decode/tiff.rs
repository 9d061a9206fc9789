//! The first page of a TIFF. The image crate's wrapper reads no palette, and holds the pixels twice.

use std::collections::BTreeMap;
use std::io::Cursor;

use embedded_graphics::geometry::Size;
use image::RgbImage;
use image::metadata::Orientation;
use tiff::decoder::{ChunkType, Decoder, DecodingResult, Limits};
use tiff::tags::{CompressionMethod, ExtraSamples, SampleFormat, Tag};
use tiff::{ColorType, TiffError, TiffResult};

use super::sheet::{Channels, Metadata, Sheet};
use super::{MOST_BYTES, Request, check_size, cut_short, damaged, unsupported};
use crate::failure::{Failure, Result};

type Tiff = Decoder<Cursor<Vec<u8>>>;

pub fn decode(mut bytes: Vec<u8>, request: Request<'_>) -> Result<RgbImage> {
    let is_indexed = relabel_palette_as_gray(&mut bytes).is_some();
    let mut limits = Limits::default();
    limits.decoding_buffer_size = usize::try_from(MOST_BYTES).unwrap_or(usize::MAX);
    limits.intermediate_buffer_size = limits.decoding_buffer_size;
    let decoder = Decoder::new(Cursor::new(bytes)).map_err(failure)?;
    let mut decoder = decoder.with_limits(limits);
    let size = Size::from(decoder.dimensions().map_err(failure)?);
    check_size(size)?;
    undo_fill_order(&mut decoder).map_err(failure)?;

    let color = decoder.colortype().map_err(failure)?;
    let layout = decoder.image_buffer_layout().map_err(failure)?;
    let bits = usize::from(color.bit_depth());
    if layout.sample_format != SampleFormat::Uint || ![1, 2, 4, 8, 16].contains(&bits) {
        let samples = format!("{:?} samples of {bits} bits", layout.sample_format);
        return Err(unsupported("TIFF", samples));
    }
    let palette = is_indexed.then(|| decoder.get_tag_u16_vec(Tag::ColorMap));
    let palette = palette.transpose().map_err(failure)?;
    let alpha = number(&mut decoder, Tag::ExtraSamples).and_then(ExtraSamples::from_u16);
    let channels = match color {
        ColorType::Gray(_) if is_indexed => Channels::Rgb,
        ColorType::Gray(_) => Channels::Gray,
        ColorType::Multiband { .. } if alpha == Some(ExtraSamples::Unspecified) && !is_indexed => {
            Channels::Gray
        }
        ColorType::GrayA(_) | ColorType::Multiband { num_samples: 2, .. } if !is_indexed => {
            Channels::GrayAlpha
        }
        ColorType::RGB(_) | ColorType::YCbCr(_) => Channels::Rgb,
        ColorType::RGBA(_) => Channels::Rgba,
        ColorType::CMYK(_) => Channels::Cmyk,
        _ => return Err(unsupported("TIFF", format!("{color:?}"))),
    };

    let turn = number(&mut decoder, Tag::Orientation).unwrap_or(0) as u8;
    let metadata = Metadata {
        orientation: Orientation::from_exif(turn).unwrap_or(Orientation::NoTransforms),
        icc_profile: decoder.get_tag_u8_vec(Tag::IccProfile).ok(),
    };
    let mut sheet = Sheet::new(size, channels, metadata, request)?;

    // It is read in strips or tiles, since the decoder fails on a whole picture of planar tiles.
    let (chunk_width, chunk_height) = decoder.chunk_dimensions();
    let across = size.width.div_ceil(chunk_width);
    let down = size.height.div_ceil(chunk_height);
    let (planes, in_plane) = (
        layout.planes,
        usize::from(color.num_samples()) / layout.planes,
    );
    let stride = (chunk_width as usize * in_plane * bits).div_ceil(8);
    let mut row: Vec<u8> = Vec::new();
    for band in 0..down {
        let chunks = (0..planes as u32).flat_map(|plane| (0..across).map(move |at| (plane, at)));
        let chunks = chunks.map(|(plane, at)| {
            // The decoder reads LZW reliably only if it need not skip a tile's margin.
            let (mut chunk, index) = (
                DecodingResult::U8(Vec::new()),
                (plane * down + band) * across + at,
            );
            decoder
                .read_chunk_to_buffer(&mut chunk, index, stride)
                .map(|()| chunk)
        });
        let mut chunks: Vec<DecodingResult> = chunks.collect::<TiffResult<_>>().map_err(failure)?;
        let chunks: Vec<_> = chunks.iter_mut().map(|chunk| chunk.as_buffer(0)).collect();
        for y in 0..chunk_height.min(size.height - band * chunk_height) as usize {
            row.clear();
            for x in 0..size.width {
                let raw = |channel: usize| {
                    let chunk =
                        &chunks[channel / in_plane * across as usize + (x / chunk_width) as usize];
                    let index = (x % chunk_width) as usize * in_plane + channel % in_plane;
                    sample(&chunk.as_bytes()[y * stride..], bits, index)
                };
                let level = |channel: usize| (raw(channel) * 255 / ((1 << bits) - 1)) as u8;
                match (color, &palette) {
                    (_, Some(palette)) => row.extend([0, 1, 2].map(|channel| {
                        let entry = palette.get((channel << bits) + raw(0));
                        entry.map_or(0, |entry| entry.to_be_bytes()[0])
                    })),
                    (ColorType::YCbCr(_), _) => row.extend(ycbcr_to_rgb([0, 1, 2].map(level))),
                    _ => row.extend((0..channels.len()).map(level)),
                }
            }
            if alpha == Some(ExtraSamples::AssociatedAlpha) {
                row.chunks_mut(channels.len()).for_each(divide_by_alpha);
            }
            sheet.push(&row);
        }
    }
    sheet.finish()
}

/// The first value of a tag.
fn number(decoder: &mut Tiff, tag: Tag) -> Option<u16> {
    decoder.find_tag_unsigned_vec(tag).ok()??.first().copied()
}

/// Fax machines store the lowest bit of each byte first, and the decoder ignores the tag for that.
fn undo_fill_order(decoder: &mut Tiff) -> TiffResult<()> {
    const LOWEST_BIT_FIRST: u16 = 2;
    let is_jpeg = number(decoder, Tag::Compression) == Some(CompressionMethod::ModernJPEG.to_u16());
    if number(decoder, Tag::FillOrder) != Some(LOWEST_BIT_FIRST) || is_jpeg {
        return Ok(());
    }
    let (offsets, lens) = match decoder.get_chunk_type() {
        ChunkType::Strip => (Tag::StripOffsets, Tag::StripByteCounts),
        ChunkType::Tile => (Tag::TileOffsets, Tag::TileByteCounts),
    };
    let offsets = decoder.get_tag_u64_vec(offsets)?;
    let lens = decoder.get_tag_u64_vec(lens)?;
    // Equal tiles may share their bytes.
    for (offset, len) in BTreeMap::from_iter(offsets.into_iter().zip(lens)) {
        let bytes = decoder.inner().get_mut().iter_mut().skip(offset as usize);
        (bytes.take(len as usize)).for_each(|byte| *byte = byte.reverse_bits());
    }
    Ok(())
}

fn divide_by_alpha(pixel: &mut [u8]) {
    if let [color @ .., alpha @ 1..=u8::MAX] = pixel {
        let divided = |channel: u8| (u16::from(channel) * 255 / u16::from(*alpha)).min(255) as u8;
        color.iter_mut().for_each(|it| *it = divided(*it));
    }
}

/// As ITU-T T.871 defines it.
fn ycbcr_to_rgb(pixel: [u8; 3]) -> [u8; 3] {
    let [luma, blue, red] = pixel.map(f32::from);
    let (blue, red) = (blue - 128.0, red - 128.0);
    [1.402 * red, -0.344 * blue - 0.714 * red, 1.772 * blue].map(|it| (luma + it).round() as u8)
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
    // The entry for the photometric interpretation: one short, with the value 3.
    const LITTLE: &[u8] = b"\x06\x01\x03\0\x01\0\0\0\x03\0";
    const BIG: &[u8] = b"\x01\x06\0\x03\0\0\0\x01\0\x03";
    let offset: [u8; 4] = *bytes.get(4..)?.first_chunk()?;
    let (directory, wanted, value_at) = match bytes[0] {
        b'I' => (u32::from_le_bytes(offset), LITTLE, 8),
        _ => (u32::from_be_bytes(offset), BIG, 9),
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
        TiffError::UnsupportedError(cause) => unsupported("TIFF", cause),
        TiffError::LimitsExceeded => Failure::out_of_memory(),
        other => damaged(other),
    }
}
