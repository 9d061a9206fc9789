//! A BMP file's headers, and the colour of an uncompressed pixel.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::{RgbColor, Size};

use super::error::BmpError;

const FILE_HEADER_LEN: usize = 14;
const PIXEL_OFFSET_AT: usize = 10;
/// Masks follow the 40-byte header, whether or not the header's length counts them.
const MASKS_AT: usize = FILE_HEADER_LEN + 40;
const OS2_V1_HEADER_LEN: u32 = 12;
const MOST_PALETTE_ENTRIES: u32 = 1 << 16;

const UNCOMPRESSED: u32 = 0;
const RLE8: u32 = 1;
const RLE4: u32 = 2;
const BITFIELDS: u32 = 3;
const ALPHA_BITFIELDS: u32 = 6;

/// Red, green, blue and alpha.
type Masks = [u32; 4];
const RGB555: Masks = [0x7c00, 0x03e0, 0x001f, 0];
/// The fourth byte of a plain 32-bit pixel is padding, whatever it holds.
const RGB888: Masks = [0xff_0000, 0xff00, 0xff, 0];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    Indexed,
    RunLength,
    Masked(Masks),
}

/// Where everything is in a file. Uncompressed pixels are known to be all there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Layout<'a> {
    pub(super) size: Size,
    pub(super) bits: u16,
    pub(super) encoding: Encoding,
    pub(super) pixels: &'a [u8],
    /// Whether this is a variant that tinybmp, if it accepts it, decodes exactly.
    pub(super) plain: bool,
    top_down: bool,
    palette: &'a [u8],
    palette_entry_len: usize,
}

impl<'a> Layout<'a> {
    pub(super) fn parse(file: &'a [u8]) -> Result<Self, BmpError> {
        if !file.starts_with(b"BM") {
            return Err(BmpError::NotBmp);
        }
        let header = Header::parse(file)?;
        if header.width <= 0 || matches!(header.height, 0 | i32::MIN) || header.planes != 1 {
            return Err(BmpError::BadSize);
        }
        let (encoding, masks_end) = header.encoding(file)?;

        let palette_at = masks_end.max(FILE_HEADER_LEN + header.len as usize);
        let palette_entry_len = if header.len == OS2_V1_HEADER_LEN {
            3
        } else {
            4
        };
        let (front, pixels) = file
            .split_at_checked(le_u32(file, PIXEL_OFFSET_AT)? as usize)
            .ok_or(BmpError::Truncated)?;
        let gap = front.get(palette_at..).ok_or(BmpError::BadOffset)?;
        let palette = match (encoding, header.colors) {
            (Encoding::Masked(_), _) => &[],
            // A full palette is implied, but writers leave out the entries they do not use.
            (_, 0) => &gap[..gap.len().min(palette_entry_len << header.bits)],
            (_, colors) => gap
                .get(..palette_entry_len.saturating_mul(colors as usize))
                .ok_or(BmpError::BadOffset)?,
        };

        let layout = Self {
            size: Size::new(header.width.unsigned_abs(), header.height.unsigned_abs()),
            bits: header.bits,
            encoding,
            pixels,
            plain: header.compression == UNCOMPRESSED
                && header.bits != 16
                && header.colors <= MOST_PALETTE_ENTRIES,
            top_down: header.height < 0,
            palette,
            palette_entry_len,
        };
        let needed = layout.stride().saturating_mul(layout.size.height.into());
        if encoding != Encoding::RunLength && (pixels.len() as u64) < needed {
            return Err(BmpError::Truncated);
        }
        Ok(layout)
    }

    /// Bytes from one uncompressed row to the next.
    pub(super) fn stride(&self) -> u64 {
        (u64::from(self.size.width) * u64::from(self.bits)).div_ceil(32) * 4
    }

    /// Converts between a row's place in the picture and its place in the file, either way.
    pub(super) fn flip(&self, row: u32) -> u32 {
        if self.top_down {
            row
        } else {
            self.size.height - 1 - row
        }
    }

    /// Row `y` of an uncompressed picture, and all that follows it.
    pub(super) fn row(&self, y: u32) -> &'a [u8] {
        &self.pixels[self.flip(y) as usize * self.stride() as usize..]
    }

    pub(super) fn palette_len(&self) -> usize {
        self.palette.len() / self.palette_entry_len
    }

    pub(super) fn palette_color(&self, index: u8) -> Rgb888 {
        match self
            .palette
            .get(usize::from(index) * self.palette_entry_len..)
        {
            Some(&[blue, green, red, ..]) => Rgb888::new(red, green, blue),
            _ => Rgb888::BLACK,
        }
    }

    /// The colour of pixel `x` in an uncompressed `row`, on white where it is transparent.
    pub(super) fn color(&self, row: &[u8], x: u32) -> Rgb888 {
        let Encoding::Masked([red, green, blue, alpha]) = self.encoding else {
            return self.palette_color(index_at(row, self.bits, x));
        };
        let len = usize::from(self.bits / 8);
        let bytes = row[x as usize * len..][..len].iter().rev();
        let pixel = bytes.fold(0, |pixel, &byte| pixel << 8 | u32::from(byte));
        let opacity = if alpha == 0 {
            255
        } else {
            channel(pixel, alpha)
        };
        let on_white = |mask| (255 - ((255 - channel(pixel, mask)) * opacity + 127) / 255) as u8;
        Rgb888::new(on_white(red), on_white(green), on_white(blue))
    }
}

/// Palette index `x` of those that `bytes` hold, `bits` each.
pub(super) fn index_at(bytes: &[u8], bits: u16, x: u32) -> u8 {
    let (bits, per_byte) = (u32::from(bits), 8 / u32::from(bits));
    bytes[(x / per_byte) as usize] << (x % per_byte * bits) >> (8 - bits)
}

/// The field of `pixel` under `mask`, scaled to 0..=255.
fn channel(pixel: u32, mask: u32) -> u32 {
    if mask == 0 {
        return 0;
    }
    // Keeping 16 bits is exact enough, and spares small cores a 64-bit division.
    let shift = mask.trailing_zeros() + mask.count_ones().saturating_sub(16);
    ((pixel & mask) >> shift) * 255 / (mask >> shift)
}

struct Header {
    len: u32,
    width: i32,
    height: i32,
    planes: u16,
    bits: u16,
    compression: u32,
    colors: u32,
}

impl Header {
    fn parse(file: &[u8]) -> Result<Self, BmpError> {
        let len = le_u32(file, FILE_HEADER_LEN)?;
        if !matches!(len, OS2_V1_HEADER_LEN | 16 | 40 | 52 | 56 | 64 | 108 | 124) {
            return Err(BmpError::UnknownHeader(len));
        }
        let header = file
            .get(FILE_HEADER_LEN..FILE_HEADER_LEN + len as usize)
            .ok_or(BmpError::Truncated)?;
        let (width, height, planes_at) = if len == OS2_V1_HEADER_LEN {
            (le_u16(header, 4)?.into(), le_u16(header, 6)?.into(), 8)
        } else {
            (le_u32(header, 4)? as i32, le_u32(header, 8)? as i32, 12)
        };
        Ok(Self {
            len,
            width,
            height,
            planes: le_u16(header, planes_at)?,
            bits: le_u16(header, planes_at + 2)?,
            // Fields that a short header lacks count as zero.
            compression: le_u32(header, 16).unwrap_or(UNCOMPRESSED),
            colors: le_u32(header, 32).unwrap_or(0),
        })
    }

    /// The encoding, and where its masks end, if it has any.
    fn encoding(&self, file: &[u8]) -> Result<(Encoding, usize), BmpError> {
        // OS/2 gives the numbers above 2 other meanings.
        if self.len == 64 && self.compression > RLE4 {
            return Err(BmpError::UnsupportedCompression(self.compression));
        }
        match (self.compression, self.bits) {
            (UNCOMPRESSED, 1 | 2 | 4 | 8) => Ok((Encoding::Indexed, 0)),
            (UNCOMPRESSED, 16) => Ok((Encoding::Masked(RGB555), 0)),
            (UNCOMPRESSED, 24 | 32) => Ok((Encoding::Masked(RGB888), 0)),
            (RLE8, 8) | (RLE4, 4) => Ok((Encoding::RunLength, 0)),
            (BITFIELDS | ALPHA_BITFIELDS, 16 | 24 | 32) => {
                let has_alpha = self.compression == ALPHA_BITFIELDS || self.len >= 56;
                let count = if has_alpha { 4 } else { 3 };
                let mut masks: Masks = [0; 4];
                for (index, mask) in masks.iter_mut().enumerate().take(count) {
                    *mask = le_u32(file, MASKS_AT + 4 * index)?;
                }
                check_masks(masks, self.bits)?;
                Ok((Encoding::Masked(masks), MASKS_AT + 4 * count))
            }
            (UNCOMPRESSED | RLE8 | RLE4 | BITFIELDS | ALPHA_BITFIELDS, bits) => {
                Err(BmpError::UnsupportedDepth(bits))
            }
            (method, _) => Err(BmpError::UnsupportedCompression(method)),
        }
    }
}

fn check_masks(masks: Masks, bits: u16) -> Result<(), BmpError> {
    let mut taken = u32::MAX.checked_shl(bits.into()).unwrap_or(0);
    for mask in masks.into_iter().filter(|&mask| mask != 0) {
        let has_gap = mask.leading_zeros() + mask.count_ones() + mask.trailing_zeros() != 32;
        if has_gap || mask & taken != 0 {
            return Err(BmpError::BadMasks);
        }
        taken |= mask;
    }
    match masks {
        [0, 0, 0, _] => Err(BmpError::BadMasks),
        _ => Ok(()),
    }
}

fn field<const LEN: usize>(bytes: &[u8], at: usize) -> Result<[u8; LEN], BmpError> {
    let field = bytes.get(at..).and_then(<[u8]>::first_chunk);
    field.copied().ok_or(BmpError::Truncated)
}

fn le_u16(bytes: &[u8], at: usize) -> Result<u16, BmpError> {
    field(bytes, at).map(u16::from_le_bytes)
}

fn le_u32(bytes: &[u8], at: usize) -> Result<u32, BmpError> {
    field(bytes, at).map(u32::from_le_bytes)
}
