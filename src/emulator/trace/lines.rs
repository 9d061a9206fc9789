//! Lines of text in bounded memory, in the encodings that editors and spreadsheets write.

use std::io::{BufReader, Bytes, Chain, Cursor, Read};
use std::string::String;
use std::vec::Vec;

use super::error::Error;

const LONGEST_LINE: usize = 1 << 20;

#[derive(Clone, Copy, Debug)]
enum Encoding {
    /// Or any code page: only comments and titles hold anything but ASCII.
    Utf8,
    Utf16Little,
    Utf16Big,
}

#[derive(Debug)]
pub struct Lines<R> {
    bytes: Bytes<BufReader<Chain<Cursor<Vec<u8>>, R>>>,
    encoding: Encoding,
    after_return: bool,
    /// The line last read, counted from 1.
    pub number: u64,
}

impl<R: Read> Lines<R> {
    pub fn new(mut input: R) -> Result<Self, Error> {
        let mut start = Vec::new();
        (input.by_ref().take(4).read_to_end(&mut start)).map_err(|error| Error::io(&error))?;
        let encoding = match start[..] {
            [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0] => Encoding::Utf16Little,
            [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255] => Encoding::Utf16Big,
            _ => Encoding::Utf8,
        };
        Ok(Self {
            bytes: BufReader::new(Cursor::new(start).chain(input)).bytes(),
            encoding,
            after_return: false,
            number: 0,
        })
    }

    fn byte(&mut self) -> Result<Option<u8>, Error> {
        (self.bytes.next().transpose()).map_err(|error| Error::io(&error))
    }

    fn unit(&mut self) -> Result<Option<u16>, Error> {
        let Some(first) = self.byte()? else {
            return Ok(None);
        };
        let join = match self.encoding {
            Encoding::Utf8 => return Ok(Some(first.into())),
            Encoding::Utf16Little => u16::from_le_bytes,
            Encoding::Utf16Big => u16::from_be_bytes,
        };
        let cut_short = "the file is cut short in the middle of a character";
        match self.byte()? {
            Some(second) => Ok(Some(join([first, second]))),
            None => Err(Error::bad_line(self.number, cut_short)),
        }
    }

    /// The next line, without its ending (LF, CRLF or CR) and without a byte-order mark.
    pub fn next_line(&mut self) -> Result<Option<String>, Error> {
        const LINE_FEED: u16 = b'\n' as u16;
        const RETURN: u16 = b'\r' as u16;
        /// Ends a file that DOS tools have joined.
        const END_OF_FILE: u16 = 0x1a;
        self.number += 1;
        let mut units = Vec::new();
        loop {
            let unit = self.unit()?;
            let after_return = std::mem::replace(&mut self.after_return, unit == Some(RETURN));
            match unit {
                None if units.is_empty() => return Ok(None),
                Some(LINE_FEED) if after_return => {}
                None | Some(LINE_FEED | RETURN | END_OF_FILE) => break,
                Some(0) => return Err(Error::bad_line(self.number, "binary data, not text")),
                Some(_) if units.len() == LONGEST_LINE => {
                    return Err(Error::bad_line(
                        self.number,
                        "over a million characters long",
                    ));
                }
                Some(unit) => units.push(unit),
            }
        }
        let line = match self.encoding {
            Encoding::Utf8 => {
                let bytes: Vec<u8> = units.iter().map(|&unit| unit as u8).collect();
                String::from_utf8_lossy(&bytes).into_owned()
            }
            _ => String::from_utf16_lossy(&units),
        };
        Ok(Some(line.trim_start_matches('\u{feff}').into()))
    }
}
