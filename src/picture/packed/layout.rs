//! A packed picture's header, and where that puts each row.

use embedded_graphics::geometry::Size;

use super::error::PackedError;
use crate::color::Inks;

pub(in crate::picture) const HEADER_LEN: usize = 10;
pub(super) const LEFTMOST_BIT: u8 = 0x80;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::picture) struct Layout {
    pub width: u16,
    pub height: u16,
    pub inks: Inks,
}

impl Layout {
    /// From the header at the start of `bytes`.
    pub const fn read(bytes: &[u8]) -> Result<Self, PackedError> {
        let [b'I', b'N', b'K', b'P', rest @ ..] = bytes else {
            return Err(PackedError::NotPacked);
        };
        let &[version @ (1 | 2), inks, w0, w1, h0, h1, ..] = rest else {
            return Err(match *rest {
                [] | [1 | 2, ..] => PackedError::WrongLength {
                    expected: HEADER_LEN,
                    given: bytes.len(),
                },
                [version, ..] => PackedError::UnknownVersion(version),
            });
        };
        let inks = match (version, inks) {
            (1, 1) => Inks::BlackWhite,
            (1, 2) => Inks::BlackWhiteRed,
            (1, planes) => return Err(PackedError::UnknownPlaneCount(planes)),
            (_, b'G') => Inks::FourGrays,
            (_, b'4') => Inks::FourColors,
            (_, b'6') => Inks::SixColors,
            (_, b'7') => Inks::SevenColors,
            (_, code) => return Err(PackedError::UnknownInks(code)),
        };
        Ok(Self {
            width: u16::from_le_bytes([w0, w1]),
            height: u16::from_le_bytes([h0, h1]),
            inks,
        })
    }

    pub const fn header(self) -> [u8; HEADER_LEN] {
        let (version, inks) = match self.inks {
            Inks::BlackWhite => (1, 1),
            Inks::BlackWhiteRed | Inks::BlackWhiteYellow => (1, 2),
            Inks::FourGrays => (2, b'G'),
            Inks::FourColors => (2, b'4'),
            Inks::SixColors => (2, b'6'),
            Inks::SevenColors => (2, b'7'),
        };
        let ([w0, w1], [h0, h1]) = (self.width.to_le_bytes(), self.height.to_le_bytes());
        [b'I', b'N', b'K', b'P', version, inks, w0, w1, h0, h1]
    }

    pub const fn size(self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }

    /// The bytes in one row of one plane.
    #[inline]
    pub const fn stride(self) -> usize {
        (self.width as usize).div_ceil(8)
    }

    pub const fn file_len(self) -> usize {
        HEADER_LEN + self.stride() * self.height as usize * self.inks.planes()
    }

    /// Where row `y` of a plane begins, after the header.
    #[inline]
    pub const fn start(self, plane: usize, y: u32) -> usize {
        let rows_before = if self.inks.are_three_at_most() {
            plane * self.height as usize + y as usize
        } else {
            y as usize * self.inks.planes() + plane
        };
        rows_before * self.stride()
    }
}
