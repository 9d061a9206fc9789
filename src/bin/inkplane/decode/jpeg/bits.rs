//! A JPEG as a stream of markers, segments and Huffman codes.

use std::io::{BufRead, Read};

use crate::decode::{cut_short, damaged};
use crate::failure::{Failure, Result};

pub const MARKER: u8 = 0xff;
/// More than the longest block, so that reading one needs no check for the end.
const SLACK: usize = 320;
const BATCH_LEN: usize = 1 << 15;
const LONGEST_CODE: u32 = 16;
const QUICK_BITS: u32 = 11;

pub struct Bits<'a> {
    file: Box<dyn BufRead + 'a>,
    /// Coded bytes without their stuffing, and then [`SLACK`] zeros.
    data: Vec<u8>,
    position: usize,
    /// The marker that ends `data`, once it has been met.
    marker: Option<u8>,
}

impl<'a> Bits<'a> {
    pub fn new(file: impl BufRead + 'a) -> Self {
        Self {
            file: Box::new(file),
            data: vec![0; SLACK],
            position: 0,
            marker: None,
        }
    }

    fn byte(&mut self) -> Result<u8> {
        let mut byte = [0];
        self.file.read_exact(&mut byte).map_err(|_| cut_short())?;
        Ok(byte[0])
    }

    /// Skips what is left of the coded data.
    pub fn next_marker(&mut self) -> Result<u8> {
        loop {
            self.data.clear();
            self.data.resize(SLACK, 0);
            self.position = 0;
            match self.marker.take() {
                Some(marker) => return Ok(marker),
                None => self.read_batch()?,
            }
        }
    }

    /// The content of the segment whose marker was just read.
    pub fn segment(&mut self) -> Result<Vec<u8>> {
        let len = u16::from_be_bytes([self.byte()?, self.byte()?]);
        let mut content = vec![0; usize::from(len).saturating_sub(2)];
        (self.file.read_exact(&mut content)).map_err(|_| cut_short())?;
        Ok(content)
    }

    fn read_batch(&mut self) -> Result<()> {
        self.data.truncate(self.data.len() - SLACK);
        self.data.drain(..self.position / 8);
        self.position %= 8;
        while self.marker.is_none() && self.data.len() < BATCH_LEN {
            let mut batch = (&mut self.file).take(BATCH_LEN as u64);
            if (batch.read_until(MARKER, &mut self.data)).map_err(Failure::new)? == 0 {
                return Err(cut_short());
            }
            let mut next = self.data.last().copied().filter(|&last| last == MARKER);
            while next == Some(MARKER) {
                next = Some(self.byte()?);
            }
            self.marker = next.filter(|&next| next != 0);
        }
        let len = self.data.len() - usize::from(self.marker.is_some());
        self.data.truncate(len);
        self.data.resize(len + SLACK, 0);
        Ok(())
    }

    /// Has `read` take the bits of one block.
    #[inline(always)]
    pub fn block(&mut self, read: impl FnOnce(&mut Cursor<'_>)) -> Result<()> {
        if self.marker.is_none() && self.position / 8 + 2 * SLACK > self.data.len() {
            self.read_batch()?;
        }
        let mut cursor = Cursor {
            data: &self.data,
            position: self.position,
            word: 0,
        };
        cursor.load();
        read(&mut cursor);
        self.position = cursor.position;
        if self.position > 8 * (self.data.len() - SLACK) {
            return Err(damaged("a scan ends early"));
        }
        Ok(())
    }
}

pub struct Cursor<'a> {
    data: &'a [u8],
    position: usize,
    /// The bits from `position` on. After a load, 57 or more are valid.
    word: u64,
}

impl Cursor<'_> {
    #[inline(always)]
    pub fn load(&mut self) {
        let bytes = self.data.get(self.position / 8..self.position / 8 + 8);
        let word = bytes.and_then(|bytes| bytes.try_into().ok());
        self.word = word.map_or(0, u64::from_be_bytes) << (self.position % 8);
    }

    /// Takes up to 16 of the loaded bits.
    #[inline(always)]
    pub fn take(&mut self, count: u32) -> i32 {
        let bits = self.word >> 1 >> (63 - count);
        self.word <<= count;
        self.position += count as usize;
        bits as i32
    }

    /// A number of `size` bits, which is negative if the first is 0.
    #[inline(always)]
    pub fn signed(&mut self, size: u32) -> i32 {
        let is_negative = i32::from(self.word >> 63 == 0);
        self.take(size) - is_negative * ((1 << size) - 1)
    }

    /// Loads, and gives the two halves of the next symbol: a run of zeros and a size.
    #[inline(always)]
    pub fn symbol(&mut self, table: &Huffman) -> (usize, u32) {
        self.load();
        let mut code = table.quick[(self.word >> (64 - QUICK_BITS)) as usize];
        if code.len == 0 {
            code = table.long((self.word >> (64 - LONGEST_CODE)) as u32);
        }
        self.take(code.len.into());
        ((code.symbol >> 4).into(), (code.symbol & 15).into())
    }
}

#[derive(Clone, Copy, Default)]
struct Code {
    len: u8,
    symbol: u8,
}

pub struct Huffman {
    /// By the next bits, for the codes that fit in them.
    quick: Box<[Code; 1 << QUICK_BITS]>,
    /// The others, each with the first 16-bit word that lies beyond it.
    long: Vec<(u32, Code)>,
}

impl Huffman {
    /// `counts` says how many of `symbols` have a code of each length.
    pub fn new(counts: &[u8; LONGEST_CODE as usize], symbols: &[u8]) -> Option<Self> {
        let mut table = Self {
            quick: Box::new([Code::default(); 1 << QUICK_BITS]),
            long: Vec::new(),
        };
        let lens = (1..).zip(counts);
        let lens = lens.flat_map(|(len, &count)| std::iter::repeat_n(len, count.into()));
        let mut start: u32 = 0;
        for (len, &symbol) in lens.zip(symbols) {
            let end = start + (1 << (LONGEST_CODE - u32::from(len)));
            let index = |word: u32| (word >> (LONGEST_CODE - QUICK_BITS)) as usize;
            let code = Code { len, symbol };
            if u32::from(len) <= QUICK_BITS {
                table.quick.get_mut(index(start)..index(end))?.fill(code);
            } else {
                table.long.push((end, code));
            }
            start = end;
        }
        Some(table)
    }

    /// Bits that are no code end the block, so that a flaw spoils only what follows it.
    fn long(&self, word: u32) -> Code {
        let index = self.long.partition_point(|&(end, _)| end <= word);
        (self.long.get(index)).map_or(Code { len: 1, symbol: 0 }, |&(_, code)| code)
    }
}
