//! How pixels lie in a byte.
//!
//! A pixel has a bit in each plane, which together are its ink's code. White has none set. On a
//! black/white panel a byte is eight pixels, the leftmost in the high bit. Other panels have their
//! planes interleaved: with two, a byte is four pixels, their bits of the first plane in the high
//! nibble and those of the second in the low one; with four, it is two pixels. Any pixel is then
//! one read and one write, and any colour fills with one byte value.

use crate::color::{Ink, Inks};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::frame) enum Packing {
    OnePlane,
    TwoPlanes,
    FourPlanes,
}

pub(in crate::frame) const BLACK_NIBBLE: u8 = 0xf0;
pub(in crate::frame) const RED_NIBBLE: u8 = 0x0f;

impl Packing {
    #[inline(always)]
    pub const fn of(inks: Inks) -> Self {
        match inks.planes() {
            1 => Self::OnePlane,
            2 => Self::TwoPlanes,
            _ => Self::FourPlanes,
        }
    }

    #[inline(always)]
    pub const fn planes(self) -> usize {
        8 >> self.shift()
    }

    /// From a count of pixels to a count of bytes.
    #[inline(always)]
    pub const fn shift(self) -> u32 {
        match self {
            Self::OnePlane => 3,
            Self::TwoPlanes => 2,
            Self::FourPlanes => 1,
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
            Self::FourPlanes => (pixels * 0x55) as u8,
        }
    }

    /// The masks of four bytes for the 16 pixels from the top of `pixels`, the first on top, unless
    /// those take more bytes.
    #[inline(always)]
    pub const fn spread_word(self, pixels: u32) -> Option<u32> {
        match self {
            Self::OnePlane => Some(pixels),
            Self::TwoPlanes => {
                let bytes: u32 = (pixels >> 16 | pixels >> 8 & 0xffff_0000) & 0x00ff_00ff;
                Some(((bytes | bytes << 4) & 0x0f0f_0f0f) * 0x11)
            }
            Self::FourPlanes => None,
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

    /// The mask of all pixels' bits in one plane.
    #[inline(always)]
    pub const fn plane(self, plane: usize) -> u8 {
        ((0xff00_u32 >> self.per_byte()) as u8) >> (plane * self.per_byte())
    }

    /// A byte full of the ink with this code.
    #[inline(always)]
    pub const fn full_of(self, code: u8) -> u8 {
        const fn bytes<const N: usize>(packing: Packing) -> [u8; N] {
            let (mut bytes, mut code) = ([0; N], 1);
            while code < N {
                bytes[code] =
                    bytes[code & (code - 1)] | packing.plane(code.trailing_zeros() as usize);
                code += 1;
            }
            bytes
        }
        match self {
            Self::OnePlane => code.wrapping_neg(),
            Self::TwoPlanes => (const { bytes::<4>(Self::TwoPlanes) })[code as usize % 4],
            Self::FourPlanes => (const { bytes::<16>(Self::FourPlanes) })[code as usize % 16],
        }
    }
}

/// The ink of pixel `place` of a frame's `byte`.
#[inline]
pub(crate) const fn ink_in_byte(inks: Inks, byte: u8, place: usize) -> Ink {
    let packing = Packing::of(inks);
    let (bits, mut code, mut plane) = (byte & packing.mask(place), 0, 0);
    while plane < packing.planes() {
        code |= ((bits & packing.plane(plane) != 0) as u8) << plane;
        plane += 1;
    }
    inks.decode(code)
}

/// Gives the bits of `byte` under `mask` their values in `ink`.
#[inline(always)]
pub(in crate::frame) fn paint(byte: &mut u8, mask: u8, ink: u8) {
    *byte ^= (*byte ^ ink) & mask;
}
