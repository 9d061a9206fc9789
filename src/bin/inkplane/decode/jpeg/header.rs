//! The segments before and between a JPEG's scans.

use embedded_graphics::geometry::Size;
use image::metadata::Orientation;

use super::bits::{Bits, Huffman};
use crate::decode::damaged;
use crate::failure::Result;

const BASELINE_FRAME: u8 = 0xc0;
const EXTENDED_FRAME: u8 = 0xc1;
const PROGRESSIVE_FRAME: u8 = 0xc2;
const HUFFMAN_TABLES: u8 = 0xc4;
pub const FIRST_RESTART: u8 = 0xd0;
pub const LAST_RESTART: u8 = 0xd7;
const START_OF_IMAGE: u8 = 0xd8;
pub const END_OF_IMAGE: u8 = 0xd9;
const START_OF_SCAN: u8 = 0xda;
const QUANTISATION_TABLES: u8 = 0xdb;
const RESTART_INTERVAL: u8 = 0xdd;
const EXIF: u8 = 0xe1;
const ADOBE: u8 = 0xee;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Coding {
    Sequential,
    Progressive,
}

/// What Adobe's segment says of the first three components.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Transform {
    None,
    YCbCr,
}

pub struct Component {
    pub id: u8,
    /// Its blocks in one unit of interleaved data.
    pub across: usize,
    pub down: usize,
    pub quantisation: usize,
}

/// One component's part in a scan. All three are indices.
pub struct Part {
    pub component: usize,
    pub dc_table: usize,
    pub ac_table: usize,
}

pub struct Scan {
    pub parts: Vec<Part>,
    /// The coefficients that it holds, in zigzag order.
    pub first: usize,
    pub last: usize,
    /// It adds a bit to coefficients that an earlier scan began.
    pub refines: bool,
    pub lowest_bit: u8,
}

pub struct Header {
    pub size: Size,
    pub orientation: Orientation,
    pub coding: Coding,
    pub transform: Option<Transform>,
    pub components: Vec<Component>,
    /// In zigzag order.
    pub quantisation: [[u16; 64]; 4],
    pub dc_tables: [Option<Huffman>; 4],
    pub ac_tables: [Option<Huffman>; 4],
    pub restart_interval: usize,
}

impl Header {
    pub fn new() -> Self {
        Self {
            size: Size::zero(),
            orientation: Orientation::NoTransforms,
            coding: Coding::Sequential,
            transform: None,
            components: Vec::new(),
            quantisation: [[0; 64]; 4],
            dc_tables: Default::default(),
            ac_tables: Default::default(),
            restart_interval: 0,
        }
    }

    /// A frame from a webcam has no Huffman tables, and only the image crate knows the usual ones.
    pub fn is_reducible(&self) -> bool {
        matches!(self.components.len(), 1 | 3 | 4) && self.dc_tables.iter().any(Option::is_some)
    }

    /// The blocks across and down in one unit of interleaved data.
    pub fn unit(&self) -> (usize, usize) {
        let most = |side: fn(&Component) -> usize| self.components.iter().map(side).max();
        let sides = most(|it| it.across).zip(most(|it| it.down));
        sides.unwrap_or((1, 1))
    }

    /// The units across and down in the picture.
    pub fn units(&self) -> (usize, usize) {
        let (across, down) = self.unit();
        (
            (self.size.width as usize).div_ceil(8 * across),
            (self.size.height as usize).div_ceil(8 * down),
        )
    }

    /// Takes in segments, up to the next scan or the end of the image.
    pub fn read_until_scan(&mut self, bits: &mut Bits<'_>) -> Result<Option<Scan>> {
        let bad = || damaged("a bad segment");
        loop {
            match bits.next_marker()? {
                END_OF_IMAGE => return Ok(None),
                FIRST_RESTART..=LAST_RESTART | START_OF_IMAGE => {}
                START_OF_SCAN => return self.scan(&bits.segment()?).map(Some).ok_or_else(bad),
                marker => self.take(marker, &bits.segment()?).ok_or_else(bad)?,
            }
        }
    }

    fn take(&mut self, marker: u8, content: &[u8]) -> Option<()> {
        match marker {
            BASELINE_FRAME | EXTENDED_FRAME => self.take_frame(content, Coding::Sequential)?,
            PROGRESSIVE_FRAME => self.take_frame(content, Coding::Progressive)?,
            HUFFMAN_TABLES => self.take_huffman_tables(content)?,
            QUANTISATION_TABLES => self.take_quantisation_tables(content)?,
            RESTART_INTERVAL => {
                self.restart_interval = u16::from_be_bytes(*content.first_chunk()?).into();
            }
            EXIF => {
                let exif = content.strip_prefix(b"Exif\0\0");
                self.orientation =
                    (exif.and_then(Orientation::from_exif_chunk)).unwrap_or(self.orientation);
            }
            ADOBE if content.starts_with(b"Adobe") => {
                self.transform = Some(match content.get(11)? {
                    0 => Transform::None,
                    _ => Transform::YCbCr,
                });
            }
            _ => {}
        }
        Some(())
    }

    fn take_frame(&mut self, content: &[u8], coding: Coding) -> Option<()> {
        let (&[precision, h0, h1, w0, w1, count], components) = content.split_first_chunk()?;
        if precision != 8 || !self.components.is_empty() {
            return None;
        }
        let side = |bytes: [u8; 2]| u16::from_be_bytes(bytes).into();
        (self.size, self.coding) = (Size::new(side([w0, w1]), side([h0, h1])), coding);
        for &[id, sampling, table] in components.as_chunks().0.get(..count.into())? {
            let (across, down) = halves(sampling);
            if !(1..=4).contains(&across) || !(1..=4).contains(&down) || table > 3 {
                return None;
            }
            self.components.push(Component {
                id,
                across,
                down,
                quantisation: table.into(),
            });
        }
        Some(())
    }

    fn take_huffman_tables(&mut self, mut content: &[u8]) -> Option<()> {
        while let [target, rest @ ..] = content {
            let (counts, rest) = rest.split_first_chunk()?;
            let len = counts.iter().map(|&count| usize::from(count)).sum();
            let (symbols, rest) = rest.split_at_checked(len)?;
            let slot = match halves(*target) {
                (0, index) => self.dc_tables.get_mut(index)?,
                (_, index) => self.ac_tables.get_mut(index)?,
            };
            (*slot, content) = (Some(Huffman::new(counts, symbols)?), rest);
        }
        Some(())
    }

    fn take_quantisation_tables(&mut self, mut content: &[u8]) -> Option<()> {
        while let [target, rest @ ..] = content {
            let (extra_bytes, index) = halves(*target);
            let (values, rest) = rest.split_at_checked(64 * (1 + extra_bytes))?;
            let steps = self.quantisation.get_mut(index)?.iter_mut();
            for (step, bytes) in steps.zip(values.chunks(1 + extra_bytes)) {
                *step = (bytes.iter()).fold(0, |step, &byte| step << 8 | u16::from(byte));
            }
            content = rest;
        }
        Some(())
    }

    fn scan(&self, content: &[u8]) -> Option<Scan> {
        let &[count @ 1..=4, ref parts @ .., first, last, bits] = content else {
            return None;
        };
        let part = |&[id, tables]: &[u8; 2]| {
            let (dc_table, ac_table) = halves(tables);
            Some(Part {
                component: self.components.iter().position(|it| it.id == id)?,
                dc_table,
                ac_table,
            })
        };
        let parts = parts.as_chunks().0.get(..count.into())?;
        Some(Scan {
            parts: parts.iter().map(part).collect::<Option<_>>()?,
            first: first.into(),
            last: usize::from(last).min(63),
            refines: bits >> 4 != 0,
            lowest_bit: bits & 15,
        })
    }
}

fn halves(byte: u8) -> (usize, usize) {
    ((byte >> 4).into(), (byte & 15).into())
}
