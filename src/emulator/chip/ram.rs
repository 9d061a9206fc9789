//! Image RAM: planes that remember which of their bits were written.

use std::ops::Range;
use std::vec;
use std::vec::Vec;

use embedded_graphics::prelude::Size;

use crate::emulator::setup::RamBehavior;

/// A rectangle of RAM, in pixels.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    pub x: Range<i32>,
    pub y: Range<i32>,
}

impl Region {
    pub fn of(size: Size) -> Self {
        Self {
            x: 0..size.width as i32,
            y: 0..size.height as i32,
        }
    }

    pub fn at(left: i32, top: i32, width: i32, height: i32) -> Self {
        Self {
            x: left..left + width,
            y: top..top + height,
        }
    }

    pub fn intersection(&self, other: &Self) -> Self {
        Self {
            x: overlap(&self.x, &other.x),
            y: overlap(&self.y, &other.y),
        }
    }

    fn include(&mut self, x: Range<i32>, y: Range<i32>) {
        self.x = self.x.start.min(x.start)..self.x.end.max(x.end);
        self.y = self.y.start.min(y.start)..self.y.end.max(y.end);
    }
}

pub fn overlap(a: &Range<i32>, b: &Range<i32>) -> Range<i32> {
    let start = a.start.max(b.start);
    start..a.end.min(b.end).max(start)
}

/// Seeded noise (SplitMix64).
#[derive(Debug)]
pub struct Noise(pub u64);

impl Noise {
    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }
}

/// One of the two RAMs, in the order of their write commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plane {
    First,
    Second,
}

/// The bits of a pixel in one plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    One = 1,
    Two = 2,
    Four = 4,
}

impl Depth {
    pub fn pixels_a_byte(self) -> usize {
        8 / self as usize
    }
}

#[derive(Debug)]
struct Bits {
    value: Vec<u8>,
    written: Vec<u8>,
}

/// One row of one plane, leftmost pixel in the high bit.
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    pub value: &'a [u8],
    pub written: &'a [u8],
}

#[derive(Debug)]
pub struct Ram {
    depth: Depth,
    columns: usize,
    rows: usize,
    stride: usize,
    planes: [Bits; 2],
    /// What the current write command has covered.
    open: Option<Region>,
    regions: Vec<Region>,
}

impl Ram {
    const MOST_REGIONS: usize = 1024;

    /// Two planes of one bit a pixel, or only the first with more.
    pub fn new(size: Size, depth: Depth, noise: &mut Noise) -> Self {
        let (columns, rows) = (
            size.width as usize / depth.pixels_a_byte(),
            size.height as usize,
        );
        // Padded, so that a whole word can be read at any column.
        let stride = columns + 7;
        let plane = |rows: usize| Bits {
            value: vec![0; stride * rows],
            written: vec![0; stride * rows],
        };
        let mut ram = Self {
            depth,
            columns,
            rows,
            stride,
            planes: [rows, if depth == Depth::One { rows } else { 0 }].map(plane),
            open: None,
            regions: Vec::new(),
        };
        ram.lose(noise);
        ram
    }

    pub fn lose(&mut self, noise: &mut Noise) {
        for plane in &mut self.planes {
            for word in plane.value.as_chunks_mut::<8>().0 {
                *word = noise.word().to_le_bytes();
            }
            plane.written = vec![0; plane.written.len()];
        }
        self.take_regions();
    }

    /// Writes bytes into a row from byte `column` on. Returns whether all lay inside the RAM.
    pub fn write(&mut self, plane: Plane, column: usize, y: usize, bytes: &[u8]) -> bool {
        if y >= self.rows || column >= self.columns {
            return false;
        }
        let length = bytes.len().min(self.columns - column);
        let at = y * self.stride + column;
        let plane = &mut self.planes[plane as usize];
        plane.value[at..at + length].copy_from_slice(&bytes[..length]);
        plane.written[at..at + length].fill(0xff);
        self.cover(column..column + length, y);
        length == bytes.len()
    }

    /// Writes only the bits in `mask` of one byte.
    pub fn write_bits(&mut self, plane: Plane, column: usize, y: usize, mask: u8, bits: u8) {
        if y < self.rows && column < self.columns {
            let at = y * self.stride + column;
            let plane = &mut self.planes[plane as usize];
            plane.value[at] = plane.value[at] & !mask | bits & mask;
            plane.written[at] |= mask;
            self.cover(column..column + 1, y);
        }
    }

    pub fn byte(&self, plane: Plane, column: usize, y: usize) -> Option<u8> {
        (y < self.rows && column < self.columns)
            .then(|| self.planes[plane as usize].value[y * self.stride + column])
    }

    pub fn row(&self, plane: Plane, y: usize) -> Row<'_> {
        let (plane, at) = (&self.planes[plane as usize], y * self.stride);
        Row {
            value: &plane.value[at..at + self.stride],
            written: &plane.written[at..at + self.stride],
        }
    }

    /// Swaps or copies `region`, which lies inside the RAM, as after a partial refresh.
    pub fn retire(&mut self, new: Plane, region: &Region, behavior: RamBehavior) {
        let [first, second] = &mut self.planes;
        let (new, old) = match new {
            Plane::First => (first, second),
            Plane::Second => (second, first),
        };
        for y in region.y.clone() {
            let row = y as usize * self.stride;
            let span = row + region.x.start as usize / 8..row + region.x.end as usize / 8;
            for (new, old) in [
                (&mut new.value, &mut old.value),
                (&mut new.written, &mut old.written),
            ] {
                let (new, old) = (&mut new[span.clone()], &mut old[span.clone()]);
                match behavior {
                    RamBehavior::Swap => old.swap_with_slice(new),
                    RamBehavior::Copy => old.copy_from_slice(new),
                    RamBehavior::Neither => return,
                }
            }
        }
    }

    fn cover(&mut self, columns: Range<usize>, y: usize) {
        let per_byte = self.depth.pixels_a_byte() as i32;
        let x = columns.start as i32 * per_byte..columns.end as i32 * per_byte;
        let y = y as i32..y as i32 + 1;
        match &mut self.open {
            Some(region) => region.include(x, y),
            None => self.open = Some(Region { x, y }),
        }
    }

    /// Ends the current write command.
    pub fn close_region(&mut self) {
        let Some(region) = self.open.take() else {
            return;
        };
        if self.regions.contains(&region) {
            return;
        }
        if self.regions.len() < Self::MOST_REGIONS {
            self.regions.push(region);
        } else {
            self.regions[Self::MOST_REGIONS - 1].include(region.x, region.y);
        }
    }

    /// The distinct regions written since the last call.
    pub fn take_regions(&mut self) -> Vec<Region> {
        self.close_region();
        std::mem::take(&mut self.regions)
    }
}
