//! How pixels lie in a byte.
//!
//! On black/white glass a byte is eight pixels, the leftmost in the high bit. On three-colour
//! glass the planes are interleaved: a byte is four pixels, their black bits in the high nibble
//! and their red bits in the low one. Any pixel is then one read and one write, and any colour
//! fills with one byte value. A set bit is ink, and a pixel has at most one.

use crate::color::TriColor;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::frame) enum Packing {
    OnePlane,
    TwoPlanes,
}

pub(in crate::frame) const BLACK_NIBBLE: u8 = 0xf0;
pub(in crate::frame) const RED_NIBBLE: u8 = 0x0f;

impl Packing {
    /// From a count of pixels to a count of bytes.
    #[inline(always)]
    pub const fn shift(self) -> u32 {
        match self {
            Self::OnePlane => 3,
            Self::TwoPlanes => 2,
        }
    }

    /// The pixels in a byte.
    #[inline(always)]
    pub const fn per_byte(self) -> usize {
        1 << self.shift()
    }

    /// The byte that pixel `place` is in.
    #[inline(always)]
    pub const fn index(self, place: usize) -> usize {
        place >> self.shift()
    }

    /// How many pixels of its byte lie left of pixel `place`.
    #[inline(always)]
    pub const fn offset(self, place: usize) -> usize {
        place & (self.per_byte() - 1)
    }

    /// The mask of the pixels whose bits are set in the low `per_byte` bits of `pixels`.
    #[inline(always)]
    pub const fn spread(self, pixels: u32) -> u8 {
        match self {
            Self::OnePlane => pixels as u8,
            Self::TwoPlanes => (pixels * 0x11) as u8,
        }
    }

    /// The masks of four bytes for the pixels from the top of `pixels`, the first on top.
    #[inline(always)]
    pub const fn spread_word(self, pixels: u32) -> u32 {
        match self {
            Self::OnePlane => pixels,
            Self::TwoPlanes => {
                let bytes: u32 = (pixels >> 16 | pixels >> 8 & 0xffff_0000) & 0x00ff_00ff;
                ((bytes | bytes << 4) & 0x0f0f_0f0f) * 0x11
            }
        }
    }

    /// The mask of pixel `place`.
    #[inline(always)]
    pub const fn mask(self, place: usize) -> u8 {
        // A rotation needs no remainder first.
        let leftmost: u8 = self.spread(1 << (self.per_byte() - 1));
        u32::from_ne_bytes([leftmost; 4]).rotate_right(place as u32) as u8
    }

    /// The mask of pixel `place` and those right of it.
    #[inline(always)]
    pub const fn mask_from(self, place: usize) -> u8 {
        self.spread(((1 << self.per_byte()) - 1) >> self.offset(place))
    }

    /// The mask of pixel `place` and those left of it.
    #[inline(always)]
    pub const fn mask_through(self, place: usize) -> u8 {
        !self.mask_from(place) | self.mask(place)
    }

    /// A byte full of `color`.
    #[inline(always)]
    pub const fn ink(self, color: TriColor) -> u8 {
        let inks: &[u8; 3] = match self {
            Self::OnePlane => &[0, u8::MAX, u8::MAX],
            Self::TwoPlanes => &[0, BLACK_NIBBLE, RED_NIBBLE],
        };
        inks[color as usize]
    }

    /// The colour of pixel `place` of `byte`.
    pub const fn color(self, byte: u8, place: usize) -> TriColor {
        let bits: u8 = byte & self.mask(place);
        if bits == 0 {
            TriColor::White
        } else if bits & self.ink(TriColor::Black) != 0 {
            TriColor::Black
        } else {
            TriColor::Red
        }
    }
}

/// Gives the bits of `byte` under `mask` their values in `ink`.
#[inline(always)]
pub(in crate::frame) fn paint(byte: &mut u8, mask: u8, ink: u8) {
    *byte ^= (*byte ^ ink) & mask;
}
