//! From the frame's planes to the bytes that a RAM wants.

use crate::frame::{Cell, Row};

/// How one RAM takes its pixels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Encoding {
    /// Fills a buffer with the bytes of a row, from a byte column on.
    pub(super) encode: fn(Bits, &Row<'_>, usize, &mut [u8]),
    pub(super) bits: Bits,
    /// A byte column takes `1 << shift` bytes.
    pub(super) shift: u8,
}

/// A RAM's bits as the frame's planes under masks, perhaps inverted.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bits {
    black: u8,
    red: u8,
    invert: u8,
}

/// What a RAM's bit is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Plane {
    Black,
    Red,
    /// Either ink, where the glass shows both as black.
    Ink,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Polarity {
    OneIsInk,
    ZeroIsInk,
}

impl Encoding {
    /// One bit a pixel.
    pub(super) const fn plane(plane: Plane, polarity: Polarity) -> Self {
        Self {
            encode: one_bit,
            bits: Bits::new(plane, polarity),
            shift: 0,
        }
    }

    /// Encodes as many of `columns` byte columns from `first` as fit in `out`, and says how many
    /// columns and bytes that was.
    #[inline]
    pub fn fill(
        self,
        row: &Row<'_>,
        first: usize,
        columns: usize,
        out: &mut [u8],
    ) -> (usize, usize) {
        let columns: usize = columns.min(out.len() >> self.shift);
        let out: &mut [u8] = out.get_mut(..columns << self.shift).unwrap_or_default();
        (self.encode)(self.bits, row, first, out);
        (columns, out.len())
    }
}

impl Bits {
    pub const fn new(plane: Plane, polarity: Polarity) -> Self {
        Self {
            black: if matches!(plane, Plane::Red) { 0 } else { 0xff },
            red: if matches!(plane, Plane::Black) {
                0
            } else {
                0xff
            },
            invert: if matches!(polarity, Polarity::ZeroIsInk) {
                0xff
            } else {
                0
            },
        }
    }
}

fn one_bit(bits: Bits, row: &Row<'_>, first: usize, out: &mut [u8]) {
    let Bits { black, red, invert } = bits;
    row.copy_bits(first, Cell { black, red }, invert, out);
}
