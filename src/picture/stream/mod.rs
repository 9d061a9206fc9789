//! Decoding a packed picture or a 1-bit BMP as it arrives, free of I/O.

mod error;
mod header;

use embedded_graphics::geometry::Size;

pub use error::Unstreamable;
use header::{BMP_FIELDS_LEN, BmpFields, Header, PALETTE_LEN, Pixels, START_LEN};
pub(crate) use header::{Order, Outline};

use crate::color::{Ink, Inks};

/// The most that is read at once.
const PIECE_LEN: usize = 48;

/// Where decoded pixels go. Each call is for those of the eight pixels in byte `column` of row `y`
/// whose bit is set.
pub(crate) trait RowSink {
    fn paint(&mut self, y: usize, column: usize, bits: u8, ink: Ink);

    /// Sets their bits in one plane, if the panel has that plane.
    fn add_plane(&mut self, y: usize, column: usize, bits: u8, plane: usize);
}

/// What the next bytes are.
#[derive(Clone, Copy, Debug)]
enum Next {
    Start,
    BmpFields,
    Palette(BmpFields),
    Pixels(Header),
}

/// Has its [`room`](Self::room) filled, and then takes that as a part of the header or of a row.
pub(crate) struct Decoder {
    piece: [u8; PIECE_LEN],
    next: Next,
    /// Bytes that come first and mean nothing.
    skip: u32,
    /// The bytes of the row that are taken, in all of its planes.
    taken: usize,
}

impl Decoder {
    pub const NEW: Self = Self {
        piece: [0; PIECE_LEN],
        next: Next::Start,
        skip: 0,
        taken: 0,
    };

    /// Where the next bytes go. It never reaches past the picture's end.
    pub fn room(&mut self) -> &mut [u8] {
        let len = match self.next {
            _ if self.skip > 0 => self.skip as usize,
            Next::Start => START_LEN,
            Next::BmpFields => BMP_FIELDS_LEN,
            Next::Palette(_) => PALETTE_LEN,
            Next::Pixels(header) => header.row_len() - self.taken,
        };
        &mut self.piece[..len.min(PIECE_LEN)]
    }

    /// Takes the room as a part of the header. Once that is whole, holds it against a glass of this
    /// size with these inks.
    pub fn take_header(&mut self, size: Size, inks: Inks) -> Result<Option<Outline>, Unstreamable> {
        if self.take_skipped() {
            return Ok(None);
        }
        self.next = match self.next {
            Next::Start if self.piece.starts_with(b"BM") => Next::BmpFields,
            Next::Start => Next::Pixels(Header::of_packed(self.room())?),
            Next::BmpFields => {
                let fields = BmpFields::read(self.room()).ok_or(Unstreamable::Format)?;
                self.skip = fields.bytes_before_palette;
                Next::Palette(fields)
            }
            Next::Palette(fields) => {
                self.skip = fields.bytes_after_palette;
                Next::Pixels(fields.with_palette(core::array::from_fn(|at| self.piece[at])))
            }
            pixels @ Next::Pixels(_) => pixels,
        };
        match self.next {
            Next::Pixels(header) => header.outline(size, inks).map(Some),
            _ => Ok(None),
        }
    }

    /// Takes the room as a part of row `y`, and says whether that is whole now. `pass` counts the
    /// times that the picture has gone by, and `inks` are the glass's.
    pub fn take_pixels(
        &mut self,
        strip: &mut impl RowSink,
        y: usize,
        pass: usize,
        inks: Inks,
    ) -> bool {
        let (false, Next::Pixels(header)) = (self.take_skipped(), self.next) else {
            return false;
        };
        let (stride, first) = (header.stride(), self.taken);
        let (mut plane, mut column) = (pass + first / stride, first % stride);
        let room = self.room();
        for &bits in &*room {
            match (header.pixels, plane) {
                (Pixels::Palette([zero, one]), 0) => {
                    strip.paint(y, column, !bits, zero.into());
                    strip.paint(y, column, bits, one.into());
                }
                // The rest of the row is padding.
                (Pixels::Palette(_), _) => {}
                // With three inks at most, red covers black and greys have no second plane.
                (Pixels::Planes(picture), 1) if inks.are_three_at_most() => {
                    if picture.has_color() {
                        strip.paint(y, column, bits, Ink::Red);
                    }
                }
                (Pixels::Planes(_), _) => strip.add_plane(y, column, bits, plane),
            }
            column += 1;
            if column == stride {
                (plane, column) = (plane + 1, 0);
            }
        }
        self.taken = (first + room.len()) % header.row_len();
        self.taken == 0
    }

    fn take_skipped(&mut self) -> bool {
        let skipped = self.skip.min(PIECE_LEN as u32);
        self.skip -= skipped;
        skipped > 0
    }
}
