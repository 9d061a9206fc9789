//! What the first bytes of a picture say about the rest.

use embedded_graphics::geometry::Size;
use embedded_graphics::pixelcolor::Rgb888;

use super::error::Unstreamable;
use crate::color::{Inks, TriColor};
use crate::picture::PackedError;
pub(super) use crate::picture::packed::layout::HEADER_LEN as START_LEN;
use crate::picture::packed::layout::Layout;

/// From there to the end of the fields that matter.
pub(super) const BMP_FIELDS_LEN: usize = 24;
pub(super) const PALETTE_LEN: usize = 8;
const BMP_FILE_HEADER_LEN: u32 = 14;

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
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Header {
    size: Size,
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

    /// The bytes that one bit for each pixel of a row takes.
    pub fn stride(self) -> usize {
        self.size.width.div_ceil(8) as usize
    }

    /// The bytes from one row to the next.
    pub fn row_len(self) -> usize {
        match self.pixels {
            Pixels::Palette(_) => self.stride().next_multiple_of(4),
            Pixels::Planes(_) if self.order == Order::BlackThenRed => self.stride(),
            Pixels::Planes(inks) => self.stride() * inks.planes(),
        }
    }

    /// If the picture suits a glass of this size with these inks.
    pub fn outline(self, needed: Size, glass: Inks) -> Result<Outline, Unstreamable> {
        let (given, order) = (self.size, self.order);
        if given != needed {
            return Err(Unstreamable::Size { given, needed });
        }
        let has_color = match self.pixels {
            Pixels::Palette(colors) => colors.contains(&TriColor::Red),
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
    pub bytes_before_palette: u32,
    pub bytes_after_palette: u32,
}

impl BmpFields {
    pub fn read(fields: &[u8]) -> Option<Self> {
        // One plane of one bit, and no compression.
        let &[
            pixels_at,
            header_len,
            width,
            height,
            [1, 0, 1, 0],
            [0, 0, 0, 0],
        ] = fields.as_chunks().0
        else {
            return None;
        };
        let palette_at = u32::from_le_bytes(header_len).checked_add(BMP_FILE_HEADER_LEN)?;
        let height = i32::from_le_bytes(height);
        Some(Self {
            size: Size::new(u32::from_le_bytes(width), height.unsigned_abs()),
            order: if height < 0 {
                Order::TopDown
            } else {
                Order::BottomUp
            },
            bytes_before_palette: palette_at.checked_sub((START_LEN + BMP_FIELDS_LEN) as u32)?,
            bytes_after_palette: (u32::from_le_bytes(pixels_at).checked_sub(palette_at)?)
                .checked_sub(PALETTE_LEN as u32)?,
        })
    }

    pub fn with_palette(self, [b0, g0, r0, _, b1, g1, r1, _]: [u8; PALETTE_LEN]) -> Header {
        let colors = [Rgb888::new(r0, g0, b0), Rgb888::new(r1, g1, b1)];
        Header {
            size: self.size,
            order: self.order,
            pixels: Pixels::Palette(colors.map(TriColor::from)),
        }
    }
}
