//! Turns the frame's planes into the bytes that a controller's RAM wants.

use crate::color::{Ink, Inks};
use crate::frame::{Cell, Geometry, Row, ink_in_byte};
use crate::panel::{GrayBits, Panel};

/// What a RAM takes of the frame: its planes under masks, perhaps inverted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Encoding {
    inks: Cell,
    invert: u8,
    /// It is for the first RAM, where a pixel may take several bits.
    is_first: bool,
    /// On a grey panel, this takes the place of `inks`.
    shades: Option<Shades>,
}

/// The pixels of a grey picture that count as ink.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shades {
    Black,
    DarkGray,
    Grays,
    BlackAndGrays,
}

impl Shades {
    /// Black is in the first plane, light grey in the second, and dark grey in both.
    fn of(self, cell: Cell) -> u8 {
        let (first, second) = (cell.black, cell.red);
        match self {
            Self::Black => first & !second,
            Self::DarkGray => first & second,
            Self::Grays => second,
            Self::BlackAndGrays => first | second,
        }
    }
}

/// What a RAM's bit is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Plane {
    Black,
    Red,
    /// Either ink, where the panel shows both as black. In greys, the low bit of the darkness.
    Ink,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Polarity {
    OneIsInk,
    ZeroIsInk,
}

impl Encoding {
    /// For colour panels, where the inks alone decide the bytes. Its columns are the frame's bytes.
    pub(super) const PIXEL_VALUES: Self = Self::plane(Plane::Ink, Polarity::OneIsInk);

    /// The encodings for the first and the second RAM.
    pub(super) const fn grays(bits: GrayBits) -> (Self, Self) {
        let polarity = if bits.is_lightness {
            Polarity::ZeroIsInk
        } else {
            Polarity::OneIsInk
        };
        let (high, low) = (
            Self::plane(Plane::Black, polarity),
            Self::plane(Plane::Ink, polarity),
        );
        if bits.is_high_first {
            (high, low)
        } else {
            (low, high)
        }
    }

    pub(super) const fn plane(plane: Plane, polarity: Polarity) -> Self {
        let (black, red) = match plane {
            Plane::Black => (0xff, 0),
            Plane::Red => (0, 0xff),
            Plane::Ink => (0xff, 0xff),
        };
        let invert = match polarity {
            Polarity::OneIsInk => 0,
            Polarity::ZeroIsInk => 0xff,
        };
        Self {
            inks: Cell { black, red },
            invert,
            is_first: false,
            shades: None,
        }
    }

    pub(super) const fn shades(shades: Shades, polarity: Polarity) -> Self {
        Self {
            shades: Some(shades),
            ..Self::plane(Plane::Ink, polarity)
        }
    }

    pub(super) const fn for_first_ram(self) -> Self {
        Self {
            is_first: true,
            ..self
        }
    }

    /// The bytes that eight pixels take.
    #[inline(always)]
    fn column_len(self, panel: impl Panel) -> usize {
        if self.is_first {
            panel.spec().chip.pixel_bits.into()
        } else {
            1
        }
    }

    /// Encodes as many of `columns` byte columns from `first` as fit in `out`, and says how many
    /// columns and bytes that was.
    #[inline]
    pub fn fill(
        self,
        panel: impl Panel,
        row: &Row<'_>,
        first: usize,
        columns: usize,
        out: &mut [u8],
    ) -> (usize, usize) {
        let column_len = self.column_len(panel);
        let columns: usize = columns.min(out.len() / column_len);
        let out: &mut [u8] = out.get_mut(..columns * column_len).unwrap_or_default();
        self.encode(panel, row, first, out);
        (columns, out.len())
    }

    /// This is apart from its caller, so that its loop has a Cortex-M0's few registers to itself.
    #[inline(never)]
    fn encode(self, panel: impl Panel, row: &Row<'_>, first: usize, out: &mut [u8]) {
        let geometry = Geometry::of(panel.spec());
        let column_len = self.column_len(panel);
        if let Some(inks) = panel.spec().chip.pixel_values {
            return row.look_up(first, pixel_values(inks), out);
        }
        if panel.spec().chip.pixel_bits == 4 {
            return encode_nibbles(geometry, row, first, out);
        }
        if let (Some(_), Some(shades)) = (panel.spec().gray_pass, self.shades) {
            for (column, byte) in (first..).zip(out) {
                *byte = shades.of(row.cell(geometry, column)) ^ self.invert;
            }
            return;
        }
        let columns = out.len() / column_len;
        row.copy_bits(geometry, first, self.inks, self.invert, &mut out[..columns]);
        if column_len == 2 {
            double_bits(out);
        }
    }
}

/// Spreads the first half of `bytes` over all of them, with each bit twice.
fn double_bits(bytes: &mut [u8]) {
    for index in (0..bytes.len() / 2).rev() {
        let bits = u16::from(bytes[index]);
        let bits = (bits | bits << 4) & 0x0f0f;
        let bits = (bits | bits << 2) & 0x3333;
        let bits = (bits | bits << 1) & 0x5555;
        [bytes[2 * index], bytes[2 * index + 1]] = (bits * 3).to_be_bytes();
    }
}

/// Gives each pixel the four bits of a UC8159.
fn encode_nibbles(geometry: Geometry, row: &Row<'_>, first: usize, out: &mut [u8]) {
    // Black is zero.
    const WHITE: u8 = 3;
    const RED: u8 = 4;
    for (index, bytes) in out.as_chunks_mut::<4>().0.iter_mut().enumerate() {
        let Cell { black, red } = row.cell(geometry, first + index);
        let pixels: u32 = spread(!(black | red)) * u32::from(WHITE) + spread(red) * u32::from(RED);
        *bytes = pixels.to_be_bytes();
    }
}

/// Moves each bit to the bottom of a nibble of its own.
fn spread(bits: u8) -> u32 {
    let bits: u32 = bits.into();
    let bits: u32 = (bits | bits << 12) & 0x000f_000f;
    let bits: u32 = (bits | bits << 6) & 0x0303_0303;
    (bits | bits << 3) & 0x1111_1111
}

/// For each byte of a frame, the byte in a colour controller's RAM.
#[inline(always)]
fn pixel_values(inks: Inks) -> &'static [u8; 256] {
    use Ink::*;
    // Each ink stands at its value. Spectra 6 has no ink for 4.
    match inks {
        Inks::SixColors => {
            &const {
                table(
                    Inks::SixColors,
                    &[Black, White, Yellow, Red, Orange, Blue, Green],
                )
            }
        }
        Inks::SevenColors => {
            &const {
                table(
                    Inks::SevenColors,
                    &[Black, White, Green, Blue, Red, Yellow, Orange],
                )
            }
        }
        _ => &const { table(Inks::FourColors, &[Black, White, Yellow, Red]) },
    }
}

const fn table(inks: Inks, by_value: &[Ink]) -> [u8; 256] {
    let (bits, mut table, mut place) = (inks.planes(), [0; 256], 0);
    while place < table.len() * 8 / bits {
        let byte = place * bits / 8;
        let (ink, mut value) = (ink_in_byte(inks, byte as u8, place), 0);
        while by_value[value] as u8 != ink as u8 {
            value += 1;
        }
        table[byte] = table[byte] << bits | value as u8;
        place += 1;
    }
    table
}
