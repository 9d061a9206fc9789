//! From RAM to ink: which bit drives which pixel, and to what colour.

use std::boxed::Box;
use std::ops::Range;
use std::vec::Vec;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::lookup::{Lookup, picked_rows};
use super::model::Model;
use super::ram::{Noise, Plane, Ram, Region, Row, overlap};
use crate::emulator::glass::Glass;
use crate::emulator::word::{WORD, Word, every_pixel};

/// How the panel is laid over the RAM in one refresh.
#[derive(Debug)]
pub struct Scan {
    /// The columns of the panel that are wired to this chip.
    pub wired: Range<i32>,
    /// The RAM column that is, or would be, under the leftmost pixel of the whole panel.
    pub first_column: i32,
    /// RAM columns run from right to left.
    pub mirrored: bool,
    /// The RAM row under each row of the panel. It may lie outside the RAM.
    pub rows: Vec<i32>,
    /// The RAM that is driven. It lies inside the RAM.
    pub driven: Region,
}

/// Where the bits of one ink come from. A set result means ink.
#[derive(Clone, Copy, Debug)]
pub enum Source {
    Ram { plane: Plane, inverted: bool },
    Constant(bool),
}

/// The two bits that decide a pixel.
#[derive(Clone, Copy, Debug)]
pub struct Bits {
    pub black: Source,
    /// Red, or black in the old image.
    pub other: Source,
}

/// What a waveform makes of those bits.
#[derive(Debug)]
pub enum Drive {
    /// Every pixel takes its colour.
    All,
    /// Only pixels whose two images differ move.
    Changed,
    Table(Box<Lookup>),
}

impl Scan {
    fn columns(&self, ram: &Range<i32>) -> Range<i32> {
        let first = self.first_column;
        let columns = if self.mirrored {
            first + 1 - ram.end..first + 1 - ram.start
        } else {
            ram.start - first..ram.end - first
        };
        overlap(&columns, &self.wired)
    }

    /// The part of the panel that shows a region of RAM.
    pub fn on_glass(&self, region: &Region) -> Option<Rectangle> {
        let x = self.columns(&region.x);
        let top = self.rows.iter().position(|y| region.y.contains(y))?;
        let bottom = self.rows.iter().rposition(|y| region.y.contains(y))?;
        (!x.is_empty()).then(|| {
            Rectangle::with_corners(
                Point::new(x.start, top as i32),
                Point::new(x.end - 1, bottom as i32),
            )
        })
    }

    /// The words of a row of the panel that are driven, each with its pixels.
    pub fn driven_words(&self) -> Vec<(usize, u64)> {
        masks(self.columns(&self.driven.x))
    }

    /// The rows of the panel that are driven, each with its RAM row.
    pub fn driven_rows(&self) -> impl Iterator<Item = (u32, usize)> {
        ((0..).zip(&self.rows))
            .filter(|(_, ram_y)| self.driven.y.contains(ram_y))
            .map(|(y, &ram_y)| (y, ram_y as usize))
    }

    /// The first of the RAM columns under the 64 pixels from panel column `x` on.
    #[inline(always)]
    pub fn lowest_column(&self, x: i32) -> i32 {
        if self.mirrored {
            self.first_column - x - (WORD as i32 - 1)
        } else {
            self.first_column + x
        }
    }

    /// Moves the ink. Returns whether unwritten RAM affected the result.
    pub fn paint(
        &self,
        ram: &Ram,
        bits: Bits,
        drive: &Drive,
        model: &Model,
        glass: &mut Glass,
    ) -> bool {
        let masks = self.driven_words();
        let (has_red, has_banks) = (model.has_red(), model.has_banks());
        let mut unwritten: u64 = 0;
        for (y, ram_y) in self.driven_rows() {
            let rows = [Plane::First, Plane::Second].map(|plane| ram.row(plane, ram_y));
            let inks = glass.row_mut(y);
            for &(word, mask) in &masks {
                let x = word as i32 * WORD as i32;
                let (black, black_known) = self.fetch(bits.black, &rows, x);
                let (other, other_known) = self.fetch(bits.other, &rows, x);
                let ink = &mut inks[word];
                match drive {
                    Drive::All => {
                        unwritten |= mask & (!other_known | !black_known & !other);
                        let (black, red) = if has_red {
                            (black, other)
                        } else {
                            (black | other, 0)
                        };
                        ink.paint(mask, Word::plain(black, red));
                    }
                    Drive::Changed => {
                        unwritten |= mask & !(black_known & other_known);
                        // Nothing says what it does to red, so such a pixel comes out wrong.
                        let moved = mask & (black ^ other | ink.red);
                        let black = black ^ ink.red;
                        ink.paint(moved, Word::plain(black, 0));
                    }
                    Drive::Table(lookup) => {
                        let (black_decides, other_decides) = lookup.deciding(black, other);
                        let mut open =
                            mask & (black_decides & !black_known | other_decides & !other_known);
                        // No driver can write the other bank before its first refresh.
                        if has_banks && open != 0 {
                            open &=
                                lookup.undecided(*ink, (black, black_known), (other, other_known));
                        }
                        unwritten |= open;
                        ink.paint(mask, lookup.apply(*ink, black, other));
                    }
                }
            }
        }
        unwritten != 0
    }

    /// For each row of a LUT, whether the RAM picks it for a white pixel, and for a black one.
    pub fn rows_in_use(&self, ram: &Ram, bits: Bits, glass: &mut Glass) -> [[bool; 2]; 4] {
        let (masks, mut used) = (self.driven_words(), [[false; 2]; 4]);
        for (y, ram_y) in self.driven_rows() {
            let rows = [Plane::First, Plane::Second].map(|plane| ram.row(plane, ram_y));
            let inks = glass.row_mut(y);
            for &(word, mask) in &masks {
                let x = word as i32 * WORD as i32;
                let [black, other] = [bits.black, bits.other].map(|it| self.fetch(it, &rows, x).0);
                let (shown, plain) = (inks[word], mask & !inks[word].gray());
                for (used, picked) in used.iter_mut().zip(picked_rows(black, other)) {
                    used[0] |= picked & plain & !shown.black != 0;
                    used[1] |= picked & plain & shown.black != 0;
                }
            }
        }
        used
    }

    /// The 64 pixels from panel column `x` on, and which of them were written.
    #[inline(always)]
    fn fetch(&self, source: Source, rows: &[Row<'_>; 2], x: i32) -> (u64, u64) {
        let (row, inverted) = match source {
            Source::Constant(ink) => return (every_pixel(ink), !0),
            Source::Ram { plane, inverted } => (&rows[plane as usize], inverted),
        };
        let at = self.lowest_column(x);
        let (value, written) = if self.mirrored {
            (
                load(row.value, at).reverse_bits(),
                load(row.written, at).reverse_bits(),
            )
        } else {
            (load(row.value, at), load(row.written, at))
        };
        (if inverted { !value } else { value }, written)
    }
}

/// The 64 bits from bit `at` on. Those outside the row are zero.
#[inline(always)]
pub fn load(row: &[u8], at: i32) -> u64 {
    if at >= 0
        && at & 7 == 0
        && let Some(word) = row.get(at as usize / 8..).and_then(<[u8]>::first_chunk)
    {
        return u64::from_be_bytes(*word);
    }
    let wide = (0..9).fold(0, |wide: u128, index| {
        let byte = usize::try_from((at >> 3) + index).map_or(None, |index| row.get(index));
        wide << 8 | u128::from(byte.copied().unwrap_or(0))
    });
    (wide >> (8 - (at & 7))) as u64
}

/// The words that a range of panel columns touches, each with its pixels.
fn masks(columns: Range<i32>) -> Vec<(usize, u64)> {
    if columns.is_empty() {
        return Vec::new();
    }
    let (start, end) = (columns.start as u32, columns.end as u32);
    let from = |x: u32, word: u32| {
        u64::MAX
            .checked_shr(x.saturating_sub(word * WORD))
            .unwrap_or(0)
    };
    (start / WORD..end.div_ceil(WORD))
        .map(|word| (word as usize, from(start, word) & !from(end, word)))
        .collect()
}

/// Leaves the ink in `area` anywhere, as a waveform does that is stopped halfway.
pub fn spoil(glass: &mut Glass, area: &Rectangle, noise: &mut Noise) {
    let masks = masks(area.columns());
    for y in area.rows() {
        let inks = glass.row_mut(y as u32);
        for &(word, mask) in &masks {
            let black = noise.word();
            inks[word].paint(mask, Word::plain(black, 0));
        }
    }
}
