//! Decoding a PNG as it arrives: its chunks, its zlib stream and its row filters.

use core::ops::Range;

use crc::{CRC_32_ISO_HDLC, Crc, Digest, NoTable};
use embedded_graphics::geometry::Size;
use miniz_oxide::inflate::TINFLStatus;
use miniz_oxide::inflate::core::inflate_flags::{
    TINFL_FLAG_HAS_MORE_INPUT, TINFL_FLAG_PARSE_ZLIB_HEADER,
};
use miniz_oxide::inflate::core::{DecompressorOxide, decompress};

use super::error::Unstreamable;
use super::header::PNG_WINDOW_LEN;
use super::samples::{Samples, on_paper};
use super::{PIECE_LEN, Scratch};

static CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);

/// The size and the kind of pixels, from the remainder of the header chunk.
pub(super) fn read_fields(fields: &[u8]) -> Result<(Size, Samples), Unstreamable> {
    let [0, 13, chunk @ .., c0, c1, c2, c3] = fields else {
        return Err(Unstreamable::Damaged);
    };
    let (
        true,
        &[
            b'I',
            b'H',
            b'D',
            b'R',
            w0,
            w1,
            w2,
            w3,
            h0,
            h1,
            h2,
            h3,
            depth,
            kind,
            0,
            0,
            interlace,
        ],
    ) = (
        CRC.checksum(chunk).to_be_bytes() == [*c0, *c1, *c2, *c3],
        chunk,
    )
    else {
        return Err(Unstreamable::Damaged);
    };
    let samples = match (kind, depth, interlace) {
        (0, 1 | 2 | 4 | 8, 0) => Samples::Gray(depth),
        (2, 8, 0) => Samples::Rgb,
        (3, 1 | 2 | 4 | 8, 0) => Samples::Indexed(depth),
        (4, 8, 0) => Samples::GrayAlpha,
        (6, 8, 0) => Samples::Rgba,
        _ => return Err(Unstreamable::Png),
    };
    let [width, height] = [[w0, w1, w2, w3], [h0, h1, h2, h3]].map(u32::from_be_bytes);
    Ok((Size::new(width, height), samples))
}

/// What the next bytes of the file are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    LengthAndName,
    /// The chunk's data, of which this much has been taken.
    Data {
        taken: u32,
    },
    Checksum,
}

/// The state of the decoder, which takes 10 KiB.
pub(crate) struct Png {
    inflater: DecompressorOxide,
    status: TINFLStatus,
    next: Next,
    name: [u8; 4],
    len: u32,
    checksum: Digest<'static, u32, NoTable>,
    /// The compressed bytes of the piece that are not inflated yet.
    input: Range<usize>,
    /// The bytes of the window that are not in a row yet.
    output: Range<usize>,
    filter: Filter,
    rows_done: u32,
    has_palette: bool,
    /// The samples of the one grey or RGB colour that is transparent, if there is one.
    clear: Option<[u8; 3]>,
}

impl Png {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            inflater: DecompressorOxide::new(),
            status: TINFLStatus::NeedsMoreInput,
            next: Next::LengthAndName,
            name: [0; 4],
            len: 0,
            checksum: CRC.digest(),
            input: 0..0,
            output: 0..0,
            filter: Filter::default(),
            rows_done: 0,
            has_palette: false,
            clear: None,
        }
    }

    /// How many bytes of the file it wants next. That is none while it has more to decode.
    pub(super) fn wanted_len(&self) -> usize {
        match self.next {
            _ if self.can_inflate() || !self.output.is_empty() => 0,
            Next::LengthAndName => 8,
            Next::Data { taken } => (self.len - taken).min(PIECE_LEN as u32) as usize,
            Next::Checksum => 4,
        }
    }

    pub(super) fn clear(&self) -> Option<[u8; 3]> {
        self.clear
    }

    fn can_inflate(&self) -> bool {
        match self.status {
            TINFLStatus::NeedsMoreInput => !self.input.is_empty(),
            status => status == TINFLStatus::HasMoreOutput,
        }
    }

    /// Takes the wanted bytes from `piece`, and says whether a row is ready. The last one is ready
    /// only at the end of the file, when all checksums have been right.
    pub(super) fn take(
        &mut self,
        piece: &[u8; PIECE_LEN],
        scratch: &mut Scratch<'_>,
        samples: Samples,
        height: u32,
    ) -> Result<bool, Unstreamable> {
        if let len @ 1.. = self.wanted_len()
            && self.take_chunk(&piece[..len], scratch.palette)?
        {
            let is_whole = self.rows_done == height && self.status == TINFLStatus::Done;
            return is_whole.then_some(true).ok_or(Unstreamable::Damaged);
        }
        if self.output.is_empty() && self.can_inflate() {
            self.inflate(piece, scratch.window)?;
        }
        for at in self.output.by_ref() {
            if self.rows_done == height {
                return Err(Unstreamable::Damaged);
            }
            if self.filter.take(scratch.window[at], scratch.row, samples)? {
                self.rows_done += 1;
                return Ok(self.rows_done < height);
            }
        }
        Ok(false)
    }

    /// Says whether these bytes end the file.
    fn take_chunk(&mut self, bytes: &[u8], palette: &mut [u8]) -> Result<bool, Unstreamable> {
        let taken = match (self.next, bytes.as_chunks().0) {
            (Next::LengthAndName, &[len, name]) => {
                (self.len, self.name, self.checksum) =
                    (u32::from_be_bytes(len), name, CRC.digest());
                self.checksum.update(&name);
                0
            }
            (Next::Data { taken }, _) => {
                self.checksum.update(bytes);
                self.take_data(bytes, taken as usize, palette)?;
                taken + bytes.len() as u32
            }
            (Next::Checksum, &[given])
                if given == self.checksum.clone().finalize().to_be_bytes() =>
            {
                self.next = Next::LengthAndName;
                return Ok(&self.name == b"IEND");
            }
            _ => return Err(Unstreamable::Damaged),
        };
        self.next = if taken < self.len {
            Next::Data { taken }
        } else {
            Next::Checksum
        };
        Ok(false)
    }

    /// `bytes` start at `start` in their chunk.
    fn take_data(
        &mut self,
        bytes: &[u8],
        start: usize,
        palette: &mut [u8],
    ) -> Result<(), Unstreamable> {
        let is_indexed = !palette.is_empty();
        match (&self.name, bytes) {
            (b"IDAT", _) if is_indexed && !self.has_palette => return Err(Unstreamable::Damaged),
            (b"IDAT", _) => self.input = 0..bytes.len(),
            (b"PLTE", _) => {
                self.has_palette = true;
                for (level, &byte) in palette.iter_mut().skip(start).zip(bytes) {
                    *level = byte;
                }
            }
            (b"tRNS", _) if is_indexed => {
                for (color, &alpha) in palette.chunks_mut(3).skip(start).zip(bytes) {
                    color
                        .iter_mut()
                        .for_each(|level| *level = on_paper(*level, alpha));
                }
            }
            (b"tRNS", &[0, gray]) => self.clear = Some([gray; 3]),
            (b"tRNS", &[0, red, 0, green, 0, blue]) => self.clear = Some([red, green, blue]),
            _ => {}
        }
        Ok(())
    }

    fn inflate(&mut self, piece: &[u8], window: &mut [u8]) -> Result<(), Unstreamable> {
        let flags = TINFL_FLAG_PARSE_ZLIB_HEADER | TINFL_FLAG_HAS_MORE_INPUT;
        let (input, start) = (&piece[self.input.clone()], self.output.end % PNG_WINDOW_LEN);
        let (status, read, written) = decompress(&mut self.inflater, input, window, start, flags);
        (self.status, self.output) = (status, start..start + written);
        self.input.start += read;
        match status {
            TINFLStatus::Done | TINFLStatus::NeedsMoreInput | TINFLStatus::HasMoreOutput => Ok(()),
            _ => Err(Unstreamable::Damaged),
        }
    }
}

/// Undoes a row's filter in place, over the row before it.
#[derive(Default)]
struct Filter {
    /// `None` before the first byte of a row, which names it.
    kind: Option<u8>,
    filled: usize,
    /// The last four bytes of the row above that have been overwritten, the latest lowest.
    above: u32,
}

impl Filter {
    /// Says whether `byte` has completed the row.
    fn take(&mut self, byte: u8, row: &mut [u8], samples: Samples) -> Result<bool, Unstreamable> {
        let Some(kind) = self.kind else {
            self.kind = Some(byte);
            return Ok(false);
        };
        let pixel_len = samples.bits().div_ceil(8);
        let left = self.filled.checked_sub(pixel_len).map_or(0, |at| row[at]);
        let (up, up_left) = (
            row[self.filled],
            (self.above >> (8 * (pixel_len - 1))) as u8,
        );
        let guess = match kind {
            0 => 0,
            1 => left,
            2 => up,
            3 => left.midpoint(up),
            4 => paeth(left, up, up_left),
            _ => return Err(Unstreamable::Damaged),
        };
        row[self.filled] = byte.wrapping_add(guess);
        (self.filled, self.above) = (self.filled + 1, self.above << 8 | u32::from(up));
        let is_whole = self.filled == row.len();
        if is_whole {
            *self = Self::default();
        }
        Ok(is_whole)
    }
}

/// The neighbour that is nearest to the plane through all three. Of equals it is the first.
fn paeth(left: u8, up: u8, up_left: u8) -> u8 {
    let plane = i16::from(left) + i16::from(up) - i16::from(up_left);
    let distance = |level: &u8| plane.abs_diff(i16::from(*level));
    [left, up, up_left]
        .into_iter()
        .min_by_key(distance)
        .unwrap_or(left)
}
