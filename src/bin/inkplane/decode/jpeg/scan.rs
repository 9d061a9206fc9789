//! From a scan's codes to the lowest frequencies of each block.

use super::bits::{Bits, Cursor, Huffman};
use super::header::{Coding, Component, FIRST_RESTART, Header, LAST_RESTART, Part, Scan};
use crate::decode::damaged;
use crate::failure::Result;

pub const LONGEST_SIDE: usize = 4;
const END_OF_ZEROS: usize = 15;

/// One component's coefficients: the first `side` by `side` of each block, row by row.
pub struct Spectrum {
    pub side: usize,
    pub blocks_across: usize,
    pub coefficients: Vec<i16>,
    /// Where each coefficient in zigzag order is within a block. It is beyond it if not kept.
    pub places: [usize; 64],
    /// Refining scans cannot be read without knowing which of all 64 are not zero.
    nonzero: Vec<u64>,
}

impl Spectrum {
    pub fn new(header: &Header, component: &Component, side: usize) -> Self {
        let ((across, down), (units_across, units_down)) = (header.unit(), header.units());
        // Chroma is stored smaller already.
        let coarseness = (across / component.across).min(down / component.down);
        let side = (side << coarseness.ilog2()).min(LONGEST_SIDE);
        let blocks_across = units_across * component.across;
        let blocks = blocks_across * units_down * component.down;

        let mut zigzag: [(usize, usize); 64] = std::array::from_fn(|at| (at % 8, at / 8));
        zigzag.sort_by_key(|&(x, y)| (x + y, if (x + y) % 2 == 0 { x } else { y }));
        let is_refined = header.coding == Coding::Progressive && side > 1;
        Self {
            side,
            blocks_across,
            coefficients: vec![0; blocks * side * side],
            places: zigzag.map(|(x, y)| if x < side { y * side + x } else { usize::MAX }),
            nonzero: vec![0; if is_refined { blocks } else { 0 }],
        }
    }
}

pub fn read(
    bits: &mut Bits<'_>,
    header: &Header,
    scan: &Scan,
    spectra: &mut [Spectrum],
) -> Result<()> {
    let is_detail = header.coding == Coding::Progressive && scan.first > 0;
    if is_detail && (scan.parts.iter()).any(|part| spectra[part.component].side == 1) {
        return Ok(());
    }
    let mut readers: Vec<Reader<'_>> = (scan.parts.iter())
        .map(|part| Reader::new(header, scan, part, &spectra[part.component]))
        .collect::<Option<_>>()
        .ok_or_else(|| damaged("a Huffman table is missing"))?;
    let (units_across, units_down) = units(header, scan);
    for unit in 0..units_across * units_down {
        if unit > 0 && unit.checked_rem(header.restart_interval) == Some(0) {
            if !(FIRST_RESTART..=LAST_RESTART).contains(&bits.next_marker()?) {
                return Err(damaged("a scan ends early"));
            }
            readers.iter_mut().for_each(Reader::restart);
        }
        let (unit_x, unit_y) = (unit % units_across, unit / units_across);
        for (reader, part) in readers.iter_mut().zip(&scan.parts) {
            let spectrum = &mut spectra[part.component];
            let (across, down) = match &header.components[part.component] {
                _ if scan.parts.len() == 1 => (1, 1),
                component => (component.across, component.down),
            };
            for y in unit_y * down..(unit_y + 1) * down {
                for x in unit_x * across..(unit_x + 1) * across {
                    let index = y * spectrum.blocks_across + x;
                    bits.block(|cursor| reader.read(cursor, spectrum, index))?;
                }
            }
        }
    }
    Ok(())
}

/// A scan of one component has a block to a unit, and none beyond the picture.
fn units(header: &Header, scan: &Scan) -> (usize, usize) {
    let [part] = &scan.parts[..] else {
        return header.units();
    };
    let (component, (across, down)) = (&header.components[part.component], header.unit());
    (
        (header.size.width as usize * component.across).div_ceil(8 * across),
        (header.size.height as usize * component.down).div_ceil(8 * down),
    )
}

/// What a scan holds of each block.
#[derive(Clone, Copy)]
enum Pass<'a> {
    Whole { dc: &'a Huffman, ac: &'a Huffman },
    Mean(&'a Huffman),
    MeanBit,
    Detail(&'a Huffman),
    DetailBit(&'a Huffman),
}

struct Reader<'a> {
    scan: &'a Scan,
    pass: Pass<'a>,
    last_kept: usize,
    previous_mean: i32,
    /// The blocks to come in which the scan begins no more coefficients.
    empty_blocks: i32,
}

impl<'a> Reader<'a> {
    fn new(header: &'a Header, scan: &'a Scan, part: &Part, spectrum: &Spectrum) -> Option<Self> {
        let dc = header.dc_tables.get(part.dc_table)?.as_ref();
        let ac = header.ac_tables.get(part.ac_table)?.as_ref();
        let pass = match (header.coding, scan.first, scan.refines) {
            (Coding::Sequential, ..) => Pass::Whole { dc: dc?, ac: ac? },
            (_, 0, false) => Pass::Mean(dc?),
            (_, 0, true) => Pass::MeanBit,
            (_, _, false) => Pass::Detail(ac?),
            (_, _, true) => Pass::DetailBit(ac?),
        };
        let is_kept = |&place: &usize| place < spectrum.side.pow(2);
        Some(Self {
            scan,
            pass,
            last_kept: spectrum.places.iter().rposition(is_kept)?,
            previous_mean: 0,
            empty_blocks: 0,
        })
    }

    fn restart(&mut self) {
        (self.previous_mean, self.empty_blocks) = (0, 0);
    }

    #[inline(always)]
    fn read(&mut self, cursor: &mut Cursor<'_>, spectrum: &mut Spectrum, index: usize) {
        let len = spectrum.side.pow(2);
        let mut block = Block {
            kept: &mut spectrum.coefficients[index * len..][..len],
            places: &spectrum.places,
        };
        let lowest_bit = self.scan.lowest_bit;
        match self.pass {
            Pass::Whole { dc, ac } => {
                block.add(0, self.mean(cursor, dc));
                self.whole(cursor, ac, block);
            }
            Pass::Mean(table) => block.add(0, self.mean(cursor, table) << lowest_bit),
            Pass::MeanBit => block.add(0, cursor.take(1) << lowest_bit),
            Pass::Detail(table) => self.detail(cursor, table, block, &mut spectrum.nonzero[index]),
            Pass::DetailBit(table) => {
                self.detail_bit(cursor, table, block, &mut spectrum.nonzero[index]);
            }
        }
    }

    #[inline(always)]
    fn mean(&mut self, cursor: &mut Cursor<'_>, table: &Huffman) -> i32 {
        let (_, size) = cursor.symbol(table);
        self.previous_mean = self.previous_mean.wrapping_add(cursor.signed(size));
        self.previous_mean
    }

    #[inline(always)]
    fn whole(&self, cursor: &mut Cursor<'_>, table: &Huffman, mut block: Block<'_>) {
        let mut at = 1;
        while at < 64 {
            let (zeros, size) = cursor.symbol(table);
            if size == 0 && zeros != END_OF_ZEROS {
                return;
            }
            let value = cursor.signed(size);
            if at <= self.last_kept {
                block.add(at + zeros, value);
            }
            at += zeros + 1;
        }
    }

    #[inline(always)]
    fn detail(
        &mut self,
        cursor: &mut Cursor<'_>,
        table: &Huffman,
        mut block: Block<'_>,
        nonzero: &mut u64,
    ) {
        let mut at = self.scan.first;
        while self.empty_blocks == 0 && at <= self.scan.last {
            match cursor.symbol(table) {
                (END_OF_ZEROS, 0) => at += END_OF_ZEROS + 1,
                (log, 0) => self.empty_blocks = (1 << log) + cursor.take(log as u32),
                (zeros, size) => {
                    at += zeros;
                    block.add(at, cursor.signed(size) << self.scan.lowest_bit);
                    *nonzero |= 1 << at.min(63);
                    at += 1;
                }
            }
        }
        self.empty_blocks = (self.empty_blocks - 1).max(0);
    }

    #[inline(always)]
    fn detail_bit(
        &mut self,
        cursor: &mut Cursor<'_>,
        table: &Huffman,
        mut block: Block<'_>,
        nonzero: &mut u64,
    ) {
        let step = 1 << self.scan.lowest_bit;
        // The coefficients still to pass, as a bit each.
        let mut ahead = u64::MAX << self.scan.first.min(63) & u64::MAX >> (63 - self.scan.last);
        while self.empty_blocks == 0 && ahead != 0 {
            let (zeros, size) = cursor.symbol(table);
            if size == 0 && zeros != END_OF_ZEROS {
                self.empty_blocks = (1 << zeros) + cursor.take(zeros as u32);
                break;
            }
            let value = step * cursor.signed(size.min(1));
            let empty =
                (0..zeros).fold(ahead & !*nonzero, |empty, _| empty & empty.wrapping_sub(1));
            let target = empty & empty.wrapping_neg();
            let passed = target.wrapping_sub(1);
            block.refine(cursor, *nonzero & ahead & passed, step);
            if value != 0 {
                block.add(target.trailing_zeros() as usize, value);
                *nonzero |= target;
            }
            ahead &= !(passed | target);
        }
        block.refine(cursor, *nonzero & ahead, step);
        self.empty_blocks = (self.empty_blocks - 1).max(0);
    }
}

struct Block<'a> {
    kept: &'a mut [i16],
    places: &'a [usize; 64],
}

impl Block<'_> {
    #[inline(always)]
    fn get(&mut self, at: usize) -> Option<&mut i16> {
        self.kept.get_mut(*self.places.get(at)?)
    }

    #[inline(always)]
    fn add(&mut self, at: usize, value: i32) {
        if let Some(coefficient) = self.get(at) {
            *coefficient = coefficient.wrapping_add(value as i16);
        }
    }

    /// Reads a bit for each coefficient in `set`, and moves it that many steps away from zero.
    #[inline(always)]
    fn refine(&mut self, cursor: &mut Cursor<'_>, mut set: u64, step: i32) {
        while set != 0 {
            cursor.load();
            let growth = (cursor.take(1) * step) as i16;
            if let Some(coefficient) = self.get(set.trailing_zeros() as usize) {
                *coefficient = coefficient.wrapping_add(growth.wrapping_mul(coefficient.signum()));
            }
            set &= set - 1;
        }
    }
}
