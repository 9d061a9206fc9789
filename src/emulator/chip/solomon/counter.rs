//! The RAM address counter of a Solomon controller.

use super::op;
use crate::emulator::chip::facts::{SolomonFacts, XUnit};
use crate::emulator::chip::ram::{Plane, Ram};
use crate::emulator::chip::registers::Registers;

const X_INCREMENTS: u8 = 0x01;
const Y_INCREMENTS: u8 = 0x02;
const Y_FIRST: u8 = 0x04;

fn mask(bits: u32) -> usize {
    (1 << bits) - 1
}

/// Address number `index` of a register, as a byte's column.
pub fn x_address(chip: &SolomonFacts, register: &[u8], index: usize) -> usize {
    match chip.x_unit {
        XUnit::Bytes => usize::from(register[index]) & mask(chip.x_bits),
        XUnit::Pixels => {
            let pixel = u16::from_le_bytes([register[2 * index], register[2 * index + 1]]);
            (usize::from(pixel) & mask(chip.x_bits)) / 8
        }
    }
}

pub fn y_address(chip: &SolomonFacts, low: u8, high: u8) -> usize {
    usize::from(u16::from_le_bytes([low, high])) & mask(chip.y_bits)
}

#[derive(Clone, Copy, Debug)]
struct Axis {
    start: usize,
    end: usize,
    increments: bool,
    mask: usize,
}

impl Axis {
    /// Moves on by one, and from the window's end to its start. Returns whether it did that.
    fn step(self, at: &mut usize) -> bool {
        let wraps = *at == self.end;
        *at = match (wraps, self.increments) {
            (true, _) => self.start,
            (false, true) => (*at + 1) & self.mask,
            (false, false) => at.wrapping_sub(1) & self.mask,
        };
        wraps
    }
}

/// The window and the entry mode.
#[derive(Clone, Copy, Debug)]
pub struct Path {
    x: Axis,
    y: Axis,
    y_first: bool,
    mirrors_bytes: bool,
}

impl Path {
    pub fn new(chip: &SolomonFacts, registers: &Registers) -> Self {
        let mode = registers.first(op::ENTRY_MODE);
        let (x, y) = (registers.get(op::WINDOW_X), registers.get(op::WINDOW_Y));
        Self {
            x: Axis {
                start: x_address(chip, &x, 0),
                end: x_address(chip, &x, 1),
                increments: mode & X_INCREMENTS != 0,
                mask: x_address(chip, &[0xff; 2], 0),
            },
            y: Axis {
                start: y_address(chip, y[0], y[1]),
                end: y_address(chip, y[2], y[3]),
                increments: mode & Y_INCREMENTS != 0,
                mask: mask(chip.y_bits),
            },
            y_first: mode & Y_FIRST != 0,
            mirrors_bytes: chip.falling_x_mirrors_bytes && mode & X_INCREMENTS == 0,
        }
    }

    /// A byte on the wire as the RAM holds it, and the other way round.
    pub fn oriented(&self, byte: u8) -> u8 {
        if self.mirrors_bytes {
            byte.reverse_bits()
        } else {
            byte
        }
    }

    pub fn cut_to(&mut self, rows: usize) {
        self.y.end = self.y.end.min(rows - 1);
    }

    /// The command whose window does not lie in a RAM of this many bytes and rows, if any.
    pub fn out_of_range(&self, columns: usize, rows: usize) -> Option<u8> {
        let outside = |axis: Axis, count: usize| axis.start.max(axis.end) >= count;
        (outside(self.x, columns).then_some(op::WINDOW_X))
            .or(outside(self.y, rows).then_some(op::WINDOW_Y))
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Counter {
    pub x: usize,
    pub y: usize,
    last_written_row: Option<usize>,
}

impl Counter {
    pub fn step(&mut self, path: &Path) {
        if path.y_first {
            if path.y.step(&mut self.y) {
                path.x.step(&mut self.x);
            }
        } else if path.x.step(&mut self.x) {
            path.y.step(&mut self.y);
        }
    }

    /// Whether it stands at the last row of a window as high as the panel, although no frame is
    /// arriving row by row.
    pub fn starts_frame_at_last_row(
        &self,
        path: &Path,
        panel_rows: usize,
        ram_rows: usize,
    ) -> bool {
        let (first, last) = (path.y.start, path.y.end.min(ram_rows - 1));
        let row_by_row = (self.last_written_row).is_some_and(|row| row.abs_diff(last) == 1);
        let whole = first.abs_diff(last) + 1 >= panel_rows;
        whole && !row_by_row && (self.x, self.y) == (path.x.start, last)
    }

    pub fn rewind(&mut self, path: &Path) {
        self.y = path.y.start;
    }

    /// Returns whether every byte fell inside the RAM.
    pub fn write(&mut self, path: &Path, ram: &mut Ram, plane: Plane, mut bytes: &[u8]) -> bool {
        let along_rows = path.x.increments && !path.y_first;
        let mut inside = true;
        while !bytes.is_empty() {
            let room = if along_rows {
                path.x.end.saturating_sub(self.x) + 1
            } else {
                1
            };
            let (run, rest) = bytes.split_at(bytes.len().min(room));
            inside &= match run {
                &[byte] => ram.write(plane, self.x, self.y, &[path.oriented(byte)]),
                _ => ram.write(plane, self.x, self.y, run),
            };
            self.last_written_row = Some(self.y);
            self.x += run.len() - 1;
            self.step(path);
            bytes = rest;
        }
        inside
    }
}
