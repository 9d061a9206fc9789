//! Decoding a packed picture, a BMP or a PNG as it arrives, free of I/O.

mod error;
mod header;
#[cfg_attr(not(feature = "stream-png"), path = "no_png.rs")]
mod png;
mod samples;

use embedded_graphics::geometry::Size;

pub use error::Unstreamable;
use header::{
    BMP_FIELDS_LEN, BmpFields, Header, PNG_FIELDS_LEN, PNG_START, PNG_WINDOW_LEN, Pixels,
    START_LEN, TWO_COLORS_LEN,
};
pub(crate) use header::{Order, Outline};
pub(crate) use png::Png;
use samples::{PALETTE_LEN, SampledRow, Samples};

use crate::color::{Ink, Inks};
use crate::picture::Mixer;

/// The most that is read at once.
const PIECE_LEN: usize = 48;

/// Where decoded pixels go. Each call is for those of the eight pixels in byte `column` of row `y`
/// whose bit is set.
pub(crate) trait RowSink {
    fn paint(&mut self, y: usize, column: usize, bits: u8, ink: Ink);

    /// Sets their bits in one plane, if the panel has that plane.
    fn add_plane(&mut self, y: usize, column: usize, bits: u8, plane: usize);
}

/// The most scratch memory that a picture of this width takes.
pub(crate) const fn most_scratch_len(width: usize) -> usize {
    let (rgba, indexed) = (4 * width, PALETTE_LEN + width);
    PNG_WINDOW_LEN + if rgba > indexed { rgba } else { indexed }
}

/// What the next bytes are.
#[derive(Clone, Copy, Debug)]
enum Next {
    Start,
    /// Nothing: the caller has decoded the picture, and gives rows of RGB.
    NoHeader,
    BmpFields,
    PngFields,
    TwoColors(BmpFields),
    Pixels(Header),
}

/// Memory that is lent from the band. Each part is empty if the picture does not need it.
#[derive(Default)]
struct Scratch<'a> {
    palette: &'a mut [u8],
    row: &'a mut [u8],
    #[cfg_attr(
        not(feature = "stream-png"),
        expect(dead_code, reason = "it is for PNG")
    )]
    window: &'a mut [u8],
}

/// A streaming decoder. The caller fills its [`room`](Self::room), and the decoder then takes those
/// bytes as a part of the header or of a row.
pub(crate) struct Decoder<'a> {
    piece: [u8; PIECE_LEN],
    next: Next,
    /// Bytes that come first and mean nothing.
    skip: u32,
    /// The bytes of a BMP's palette, and any gap after it, that come next.
    palette_left: u32,
    /// The bytes of that palette, or of the row in all of its planes, that are taken.
    taken: usize,
    scratch: Scratch<'a>,
    png: Option<&'a mut Png>,
}

impl<'a> Decoder<'a> {
    /// `png` is borrowed because it is large, and a move would copy it.
    pub fn of_file(png: &'a mut Png) -> Self {
        Self::new(Next::Start, Some(png))
    }

    /// For rows of RGB in the panel's size, from the top down.
    pub fn of_rgb_rows() -> Self {
        Self::new(Next::NoHeader, None)
    }

    fn new(next: Next, png: Option<&'a mut Png>) -> Self {
        Self {
            piece: [0; PIECE_LEN],
            next,
            skip: 0,
            palette_left: 0,
            taken: 0,
            scratch: Scratch::default(),
            png,
        }
    }

    /// Where the next bytes go. It may be empty, and never reaches past the picture's end.
    pub fn room(&mut self) -> &mut [u8] {
        let len = match self.next {
            _ if self.skip > 0 => self.skip as usize,
            _ if self.palette_left > 0 => self.palette_left as usize,
            Next::Start => START_LEN,
            Next::NoHeader => 0,
            Next::BmpFields => BMP_FIELDS_LEN,
            Next::PngFields => PNG_FIELDS_LEN,
            Next::TwoColors(_) => TWO_COLORS_LEN,
            Next::Pixels(header) => match header.pixels {
                Pixels::Rows(..) => return self.scratch.row,
                Pixels::Png(_) => self.png.as_ref().map_or(0, |png| png.wanted_len()),
                Pixels::Planes(_) | Pixels::Palette(_) => header.row_len() - self.taken,
            },
        };
        &mut self.piece[..len.min(PIECE_LEN)]
    }

    /// Takes the room as a part of the header. Once that is whole, checks it against a panel of
    /// this size with these inks, and asks `lend` for any scratch memory.
    pub fn take_header(
        &mut self,
        size: Size,
        inks: Inks,
        lend: impl FnOnce(usize) -> Result<&'a mut [u8], Unstreamable>,
    ) -> Result<Option<Outline>, Unstreamable> {
        if self.take_skipped() {
            return Ok(None);
        }
        self.next = match self.next {
            Next::Start if self.piece.starts_with(b"BM") => Next::BmpFields,
            Next::Start if self.piece.starts_with(PNG_START) => Next::PngFields,
            Next::Start => Next::Pixels(Header::of_packed(self.room())?),
            Next::NoHeader => Next::Pixels(Header::top_down(size, Pixels::Rows(Samples::Rgb, 1))),
            Next::PngFields => {
                let (size, samples) = png::read_fields(self.room())?;
                Next::Pixels(Header::top_down(size, Pixels::Png(samples)))
            }
            Next::BmpFields => {
                let fields = BmpFields::read(self.room()).ok_or(Unstreamable::Format)?;
                self.skip = fields.bytes_before_palette;
                fields.of_rows().map_or(Next::TwoColors(fields), |header| {
                    self.palette_left = fields.palette_len;
                    Next::Pixels(header)
                })
            }
            Next::TwoColors(fields) => {
                self.skip = fields.palette_len - TWO_COLORS_LEN as u32;
                Next::Pixels(fields.with_palette(core::array::from_fn(|at| self.piece[at])))
            }
            pixels @ Next::Pixels(_) => pixels,
        };
        let Next::Pixels(header) = self.next else {
            return Ok(None);
        };
        let outline = header.outline(size, inks)?;
        let [palette_len, row_len, window_len] = header.scratch_lens();
        let memory = lend(palette_len + row_len + window_len)?;
        memory.fill(0);
        let (palette, rest) = memory.split_at_mut(palette_len);
        let (row, window) = rest.split_at_mut(row_len);
        self.scratch = Scratch {
            palette,
            row,
            window,
        };
        Ok(Some(outline))
    }

    /// Takes the room as a part of row `y`, and says whether that is whole now. `pass` counts the
    /// times that the picture has gone by.
    pub fn take_pixels(
        &mut self,
        strip: &mut impl RowSink,
        y: usize,
        pass: usize,
        mixer: Mixer,
    ) -> Result<bool, Unstreamable> {
        let (false, Next::Pixels(header)) = (self.take_skipped() || self.take_palette(), self.next)
        else {
            return Ok(false);
        };
        let (samples, is_whole) = match header.pixels {
            Pixels::Planes(_) | Pixels::Palette(_) => {
                return Ok(self.take_bits(header, strip, y, pass, mixer.inks));
            }
            Pixels::Rows(samples, _) => (samples, true),
            Pixels::Png(samples) => {
                let png = self.png.as_mut().ok_or(Unstreamable::Png)?;
                (
                    samples,
                    png.take(&self.piece, &mut self.scratch, samples, header.size.height)?,
                )
            }
        };
        if is_whole {
            let row = SampledRow {
                samples,
                bytes: self.scratch.row,
                width: header.size.width as usize,
                palette: self.scratch.palette,
                clear: self.png.as_ref().and_then(|png| png.clear()),
            };
            row.paint(y, mixer, strip);
        }
        Ok(is_whole)
    }

    /// A BMP's entries are blue, green, red and a spare byte.
    fn take_palette(&mut self) -> bool {
        let len = self.palette_left.min(PIECE_LEN as u32);
        let entries = self
            .scratch
            .palette
            .as_chunks_mut()
            .0
            .iter_mut()
            .skip(self.taken / 4);
        for (entry, &[blue, green, red, _]) in entries.zip(self.piece[..len as usize].as_chunks().0)
        {
            *entry = [red, green, blue];
        }
        self.palette_left -= len;
        self.taken += len as usize;
        len > 0
    }

    /// For the kinds that have one bit for each pixel in each plane.
    fn take_bits(
        &mut self,
        header: Header,
        strip: &mut impl RowSink,
        y: usize,
        pass: usize,
        inks: Inks,
    ) -> bool {
        let (stride, first) = (header.stride(), self.taken);
        let (mut plane, mut column) = (pass + first / stride, first % stride);
        let room = self.room();
        for &bits in &*room {
            match (header.pixels, plane) {
                (Pixels::Palette([zero, one]), 0) => {
                    strip.paint(y, column, !bits, zero.into());
                    strip.paint(y, column, bits, one.into());
                }
                // With three inks at most, red covers black and greys have no second plane.
                (Pixels::Planes(picture), 1) if inks.are_three_at_most() => {
                    if picture.has_color() {
                        strip.paint(y, column, bits, Ink::Red);
                    }
                }
                (Pixels::Planes(_), _) => strip.add_plane(y, column, bits, plane),
                // The rest of a BMP's row is padding.
                (Pixels::Palette(_) | Pixels::Rows(..) | Pixels::Png(_), _) => {}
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
