//! Which RAM an UltraChip controller's commands apply to, and where the panel shows it.

use embedded_graphics::prelude::Size;

use super::op;
use super::settings::{SCAN_UP, SHIFT_RIGHT, Settings};
use crate::emulator::chip::facts::{Memory, Opcode, Windows};
use crate::emulator::chip::ram::Region;
use crate::emulator::chip::scan::Scan;
use crate::emulator::misuse::{Misuse, MisuseLog};

/// The bytes of x, y, width and height with which a windowed command's data begins.
pub const HEADER: usize = 8;
/// In the last byte of a switched window.
const WINDOW_ON: u8 = 0x01;

impl Settings {
    /// Reads `N` columns and then `N` rows.
    fn coordinates<const N: usize>(&self, command: Opcode) -> ([i32; N], [i32; N]) {
        let ram = self.model.ram_size();
        let mut bytes = self.registers.get(command).into_iter().map(i32::from);
        let mut next = |length: usize, count: u32| {
            let value = (bytes.by_ref().take(length)).fold(0, |high, low| high << 8 | low);
            masked(value, count)
        };
        let columns = [(); N].map(|()| next(self.chip.column_bytes, ram.width));
        (
            columns,
            [(); N].map(|()| next(self.chip.row_bytes, ram.height)),
        )
    }

    /// The RAM that the resolution puts to use.
    fn active(&self) -> Region {
        let choice = usize::from(self.registers.first(op::PANEL_SETTING) >> 6);
        let size = match self.coordinates(op::RESOLUTION) {
            ([width], [height]) if width >= 8 && height > 0 => {
                Size::new(width as u32, height as u32)
            }
            _ if self.model.quirks.knows_resolution => Size::new(
                self.model.columns().len() as u32,
                self.model.spec.size().height,
            ),
            _ => self.chip.resolutions[choice],
        };
        // The register stays zero on chips that lack it.
        let ([left], [top]) = self.coordinates(op::ORIGIN);
        let used = Region::at(left & !7, top, size.width as i32 & !7, size.height as i32);
        Region::of(self.model.ram_size()).intersection(&used)
    }

    /// The RAM that the plain write and refresh commands apply to.
    pub fn window(&self, misuse: &mut MisuseLog) -> Region {
        let command = match self.chip.windows {
            Windows::Switched if self.registers.get(op::SWITCHED_WINDOW)[8] & WINDOW_ON != 0 => {
                op::SWITCHED_WINDOW
            }
            _ if self.partial => op::WINDOW,
            _ => return self.active(),
        };
        let ([left, right], [top, bottom]) = self.coordinates(command);
        let window = Region {
            x: left & !7..(right | 7) + 1,
            y: top..bottom + 1,
        };
        self.checked(window, command, misuse)
    }

    /// The window with which the data of `command` began.
    pub fn window_in(&self, command: Opcode, misuse: &mut MisuseLog) -> Region {
        let (header, ram) = (self.registers.get(command), self.model.ram_size());
        let field = |at: usize, count: u32| {
            masked(
                u16::from_be_bytes([header[at], header[at + 1]]).into(),
                count,
            )
        };
        let (left, width) = (field(0, ram.width) & !7, field(4, ram.width) & !7);
        let window = Region::at(left, field(2, ram.height), width, field(6, ram.height));
        self.checked(window, command, misuse)
    }

    fn checked(&self, window: Region, command: Opcode, misuse: &mut MisuseLog) -> Region {
        let empty = window.x.is_empty() || window.y.is_empty();
        if empty || window.intersection(&self.active()) != window {
            misuse.report(Misuse::WindowOutOfRange { command });
        }
        window
    }

    pub fn scan(&self, window: &Region) -> Scan {
        let (wired, active, quirks) = (self.model.columns(), self.active(), &self.model.quirks);
        let height = self.model.spec.size().height as i32;
        // With a flash, the opcode of the start gives access to it.
        let ([first_source], [first_gate]) = if self.chip.memory == Memory::Flash {
            ([0], [0])
        } else {
            self.coordinates(op::SCAN_START)
        };
        let flip = |flipped: bool, at: i32, count: i32| if flipped { count - 1 - at } else { at };
        let (left, down) = (!self.panel_has(SHIFT_RIGHT), !self.panel_has(SCAN_UP));
        let offset = i32::from(self.model.spec.ram_offset());
        let leftmost = flip(quirks.columns_reversed, -wired.start, wired.len() as i32);
        let gate = |y: i32| flip(quirks.rows_reversed, y, height) - first_gate;
        Scan {
            wired,
            first_column: flip(left, offset + leftmost - (first_source & !7), active.x.end),
            mirrored: left != quirks.columns_reversed,
            rows: (0..height)
                .map(|y| flip(down, gate(y), active.y.end))
                .collect(),
            driven: window.intersection(&active),
        }
    }
}

/// A register has only the bits that it takes to count the RAM's columns or rows.
fn masked(value: i32, count: u32) -> i32 {
    value & (count.next_power_of_two() as i32 - 1)
}
