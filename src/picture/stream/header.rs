//! What the first bytes of a picture say about the remainder.

use embedded_graphics::geometry::Size;
use embedded_graphics::pixelcolor::Rgb888;

use super::error::Unstreamable;
use super::samples::Samples;
use crate::color::{Inks, TriColor};
use crate::picture::PackedError;
pub(super) use crate::picture::packed::layout::HEADER_LEN as START_LEN;
use crate::picture::packed::layout::Layout;

/// From there to the end of the fields that matter.
pub(super) const BMP_FIELDS_LEN: usize = 24;
/// The two entries of a 1-bit BMP's palette.
pub(super) const TWO_COLORS_LEN: usize = 8;
const BMP_FILE_HEADER_LEN: u32 = 14;

/// A PNG's signature, and the first two bytes of its header's length.
pub(super) const PNG_START: &[u8] = b"\x89PNG\r\n\x1a\n\0\0";
/// From there to the end of the header chunk.
pub(super) const PNG_FIELDS_LEN: usize = 23;
/// How far back a PNG's compressed data may refer.
pub(super) const PNG_WINDOW_LEN: usize = 32_768;

/// How a picture's pixels follow each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    TopDown,
    BottomUp,
    /// From the top down in black, and then again in red.
    BlackThenRed,
}

/// What the driver has to know of a picture.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outline {
    pub order: Order,
    /// It may have more than black and white.
    pub has_color: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Pixels {
    /// The planes of a packed picture.
    Planes(Inks),
    /// One bit, with the colours of 0 and 1.
    Palette([TriColor; 2]),
    /// Whole rows, which are padded to a multiple of this many bytes.
    Rows(Samples, usize),
    Png(Samples),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Header {
    pub size: Size,
    order: Order,
    pub pixels: Pixels,
}

impl Header {
    pub fn of_packed(start: &[u8]) -> Result<Self, Unstreamable> {
        let layout = Layout::read(start).map_err(|error| match error {
            PackedError::NotPacked => Unstreamable::Format,
            error => Unstreamable::Packed(error),
        })?;
        Ok(Self {
            size: layout.size(),
            order: match layout.inks {
                Inks::BlackWhiteRed => Order::BlackThenRed,
                _ => Order::TopDown,
            },
            pixels: Pixels::Planes(layout.inks),
        })
    }

    pub fn top_down(size: Size, pixels: Pixels) -> Self {
        let order = Order::TopDown;
        Self {
            size,
            order,
            pixels,
        }
    }

    /// The bytes of scratch memory for the palette, a row and the inflater's window.
    pub fn scratch_lens(self) -> [usize; 3] {
        match self.pixels {
            Pixels::Planes(_) | Pixels::Palette(_) => [0; 3],
            Pixels::Rows(samples, _) => [samples.palette_len(), self.row_len(), 0],
            Pixels::Png(samples) => [samples.palette_len(), self.row_len(), PNG_WINDOW_LEN],
        }
    }

    /// The bytes that one bit for each pixel of a row takes.
    pub fn stride(self) -> usize {
        self.size.width.div_ceil(8) as usize
    }

    /// The bytes from one row to the next.
    pub fn row_len(self) -> usize {
        match self.pixels {
            Pixels::Palette(_) => self.stride().next_multiple_of(4),
            Pixels::Rows(samples, step) => self.samples_len(samples).next_multiple_of(step),
            Pixels::Png(samples) => self.samples_len(samples),
            Pixels::Planes(_) if self.order == Order::BlackThenRed => self.stride(),
            Pixels::Planes(inks) => self.stride() * inks.planes(),
        }
    }

    fn samples_len(self, samples: Samples) -> usize {
        (self.size.width as usize * samples.bits()).div_ceil(8)
    }

    /// Fails unless the picture suits a panel of this size with these inks.
    pub fn outline(self, needed: Size, glass: Inks) -> Result<Outline, Unstreamable> {
        let (given, order) = (self.size, self.order);
        if given != needed {
            return Err(Unstreamable::Size { given, needed });
        }
        let has_color = match self.pixels {
            Pixels::Palette(colors) => colors.contains(&TriColor::Red),
            Pixels::Rows(samples, _) | Pixels::Png(samples) => samples.may_have_color(),
            Pixels::Planes(Inks::BlackWhite) => false,
            // Greys and colours share the second plane.
            Pixels::Planes(inks)
                if inks.has_color() != glass.has_color() && !glass.are_three_at_most() =>
            {
                return Err(Unstreamable::Inks { given: inks });
            }
            Pixels::Planes(_) => true,
        };
        Ok(Outline { order, has_color })
    }
}

/// A BMP's header, before its palette has come.
#[derive(Clone, Copy, Debug)]
pub(super) struct BmpFields {
    size: Size,
    order: Order,
    bits: u8,
    pub bytes_before_palette: u32,
    /// The bytes from the start of the palette to the pixels.
    pub palette_len: u32,
}

impl BmpFields {
    pub fn read(fields: &[u8]) -> Option<Self> {
        // One plane, and no compression.
        let &[
            pixels_at,
            header_len,
            width,
            height,
            [1, 0, bits @ (1 | 4 | 8 | 24), 0],
            [0, 0, 0, 0],
        ] = fields.as_chunks().0
        else {
            return None;
        };
        let palette_at = u32::from_le_bytes(header_len).checked_add(BMP_FILE_HEADER_LEN)?;
        let palette_len = u32::from_le_bytes(pixels_at).checked_sub(palette_at)?;
        let height = i32::from_le_bytes(height);
        let least_len = match bits {
            1 => TWO_COLORS_LEN as u32,
            24 => 0,
            _ => 4,
        };
        (palette_len >= least_len).then_some(Self {
            size: Size::new(u32::from_le_bytes(width), height.unsigned_abs()),
            order: if height < 0 {
                Order::TopDown
            } else {
                Order::BottomUp
            },
            bits,
            bytes_before_palette: palette_at.checked_sub((START_LEN + BMP_FIELDS_LEN) as u32)?,
            palette_len,
        })
    }

    fn header(self, pixels: Pixels) -> Header {
        let Self { size, order, .. } = self;
        Header {
            size,
            order,
            pixels,
        }
    }

    /// The header, or `None` for a 1-bit BMP. That kind needs no scratch memory, and gets its
    /// header from [`with_palette`](Self::with_palette).
    pub fn of_rows(self) -> Option<Header> {
        let samples = match self.bits {
            1 => return None,
            24 => Samples::Bgr,
            bits => Samples::Indexed(bits),
        };
        Some(self.header(Pixels::Rows(samples, 4)))
    }

    pub fn with_palette(self, [b0, g0, r0, _, b1, g1, r1, _]: [u8; TWO_COLORS_LEN]) -> Header {
        let colors = [Rgb888::new(r0, g0, b0), Rgb888::new(r1, g1, b1)];
        self.header(Pixels::Palette(colors.map(TriColor::from)))
    }
}
