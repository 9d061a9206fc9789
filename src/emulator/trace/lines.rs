//! Lines of text in bounded memory, in the encodings that editors and spreadsheets write.

use std::io::{BufRead, BufReader, Chain, Cursor, Read};
use std::string::String;
use std::vec::Vec;

use super::error::Error;

const LONGEST_LINE: usize = 1 << 20;

#[derive(Clone, Copy, Debug)]
enum Encoding {
    /// Or any code page: only comments and titles hold anything but ASCII.
    Utf8,
    /// With its byte order.
    Utf16(fn([u8; 2]) -> u16),
}

#[derive(Debug)]
pub struct Lines<R> {
    input: BufReader<Chain<Cursor<Vec<u8>>, R>>,
    encoding: Encoding,
    after_return: bool,
    /// The line last read, counted from 1, as it came and as text.
    number: u64,
    bytes: Vec<u8>,
    text: String,
}

impl<R: Read> Lines<R> {
    pub fn new(mut input: R) -> Result<Self, Error> {
        let mut start = Vec::new();
        (input.by_ref().take(4).read_to_end(&mut start)).map_err(|error| Error::io(&error))?;
        let encoding = match start[..] {
            [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0] => Encoding::Utf16(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255] => Encoding::Utf16(u16::from_be_bytes),
            _ => Encoding::Utf8,
        };
        Ok(Self {
            input: BufReader::new(Cursor::new(start).chain(input)),
            encoding,
            after_return: false,
            number: 0,
            bytes: Vec::new(),
            text: String::new(),
        })
    }

    fn byte(&mut self) -> Result<Option<u8>, Error> {
        ((&mut self.input).bytes().next().transpose()).map_err(|error| Error::io(&error))
    }

    /// Takes the plain bytes that are at hand in one go: raw samples come by the gigabyte.
    fn take_plain_run(&mut self) {
        let buffer = self.input.buffer();
        let length = buffer
            .iter()
            .position(|&byte| byte < b' ')
            .unwrap_or(buffer.len());
        self.bytes.extend_from_slice(&buffer[..length]);
        self.after_return &= length == 0;
        self.input.consume(length);
    }

    /// The next unit of the encoding, with the bytes that it came in.
    fn unit(&mut self) -> Result<Option<(u16, [u8; 2])>, Error> {
        let Some(first) = self.byte()? else {
            return Ok(None);
        };
        let Encoding::Utf16(join) = self.encoding else {
            return Ok(Some((first.into(), [first, 0])));
        };
        let cut_short = "the file is cut short in the middle of a character";
        match self.byte()? {
            Some(second) => Ok(Some((join([first, second]), [first, second]))),
            None => Err(Error::bad_line(self.number, cut_short)),
        }
    }

    /// The next line with its number, without its ending (LF, CRLF or CR) or a byte-order mark.
    pub fn next_line(&mut self) -> Result<Option<(u64, &str)>, Error> {
        const LINE_FEED: u16 = b'\n' as u16;
        const RETURN: u16 = b'\r' as u16;
        /// Ends a file that DOS tools have joined.
        const END_OF_FILE: u16 = 0x1a;
        let width = if matches!(self.encoding, Encoding::Utf8) {
            1
        } else {
            2
        };
        self.number += 1;
        self.bytes.clear();
        loop {
            if width == 1 {
                self.take_plain_run();
            }
            if self.bytes.len() > LONGEST_LINE * width {
                return Err(Error::bad_line(
                    self.number,
                    "the line is over a million characters long",
                ));
            }
            let unit = self.unit()?;
            let is_return = matches!(unit, Some((RETURN, _)));
            let after_return = std::mem::replace(&mut self.after_return, is_return);
            match unit {
                None if self.bytes.is_empty() => return Ok(None),
                Some((LINE_FEED, _)) if after_return => {}
                None | Some((LINE_FEED | RETURN | END_OF_FILE, _)) => break,
                Some((0, _)) => {
                    return Err(Error::bad_line(
                        self.number,
                        "this is binary data, not text",
                    ));
                }
                Some((_, bytes)) => self.bytes.extend_from_slice(&bytes[..width]),
            }
        }
        self.text.clear();
        match self.encoding {
            Encoding::Utf8 => self.text.push_str(&String::from_utf8_lossy(&self.bytes)),
            Encoding::Utf16(join) => {
                let units = self.bytes.as_chunks().0.iter().map(|&pair| join(pair));
                let chars = char::decode_utf16(units);
                (self.text).extend(chars.map(|it| it.unwrap_or(char::REPLACEMENT_CHARACTER)));
            }
        }
        Ok(Some((
            self.number,
            self.text.trim_start_matches('\u{feff}'),
        )))
    }
}
