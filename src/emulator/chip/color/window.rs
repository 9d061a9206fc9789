//! Which RAM a colour controller's commands apply to, and where the panel shows it.

use super::facts::WindowEnd;
use super::{Color, op};
use crate::emulator::chip::facts::Pairing;
use crate::emulator::chip::model::Part;
use crate::emulator::chip::ram::Region;
use crate::emulator::chip::scan::Scan;
use crate::emulator::misuse::{Misuse, MisuseLog};

// Panel setting.
const SCAN_UP: u8 = 0x08;
const SHIFT_RIGHT: u8 = 0x04;
/// In the last byte of the window.
const WINDOW_ON: u8 = 0x01;

/// The widest coordinate in use has eleven bits.
fn coordinate(high: u8, low: u8) -> i32 {
    i32::from(u16::from_be_bytes([high, low]) & 0x7ff)
}

impl Color {
    fn pixels_a_byte(&self) -> i32 {
        self.chip.coding.depth.pixels_a_byte() as i32
    }

    /// The pixels that the resolution puts to use. It may be larger than the panel.
    fn active(&self) -> Region {
        if self.registers.written(op::RESOLUTION).is_none() {
            return Region::of(self.model.chip.ram);
        }
        let (width, height) = match self.registers.get(op::RESOLUTION) {
            [a, b, c, ..] if self.model.quirks.width_is_one_byte => (a.into(), coordinate(b, c)),
            [a, b, c, d, ..] => (coordinate(a, b), coordinate(c, d)),
        };
        let (width, height) = if self.model.folds_lines() {
            (width / 2, height * 2)
        } else {
            (width, height)
        };
        let per_byte = self.pixels_a_byte();
        Region::at(0, 0, (width + per_byte - 1) / per_byte * per_byte, height)
    }

    /// The pixels that a write or a refresh applies to.
    pub(super) fn window(&self, misuse: &mut MisuseLog) -> Region {
        let (active, bytes) = (self.active(), self.registers.get(op::WINDOW));
        let Some(end) = self.chip.window_end.filter(|_| bytes[8] & WINDOW_ON != 0) else {
            return active;
        };
        let [left, right, top, bottom] =
            [0, 2, 4, 6].map(|at| coordinate(bytes[at], bytes[at + 1]));
        let within_byte = self.pixels_a_byte() - 1;
        // Good Display's sample program gives a folded window with its last gate line.
        let (left, right, y) = if self.model.folds_lines() {
            (left / 2, right / 2, 2 * top..2 * (bottom + 1))
        } else {
            (
                left,
                right,
                top..bottom + i32::from(end == WindowEnd::LastRow),
            )
        };
        let x = left & !within_byte..(right | within_byte) + 1;
        let window = Region { x, y };
        if window.x.is_empty() || window.y.is_empty() || window.intersection(&active) != window {
            let command = op::WINDOW;
            misuse.report(Misuse::WindowOutOfRange { command });
        }
        window
    }

    pub(super) fn scan(&self, window: &Region) -> Scan {
        let (model, active) = (&self.model, self.active());
        let (wired, height) = (model.columns(), model.spec.size().height as i32);
        let setting = self.registers.first(op::PANEL_SETTING);
        let (left, down) = (setting & SHIFT_RIGHT == 0, setting & SCAN_UP == 0);
        let flip = |flipped: bool, at: i32, count: i32| if flipped { count - 1 - at } else { at };

        // Two chips behind one chip select face each other, and their gates come from both edges in
        // turn.
        let facing = model.pairing() == Some(Pairing::Addressed);
        let reversed = model.quirks.columns_reversed || facing && model.part == Part::Right;
        let gate = |y: i32| match flip(model.quirks.rows_reversed, y, height) {
            y if !facing => y,
            y if y < height / 2 => height - 1 - 2 * y,
            y => 2 * y - height,
        };
        let leftmost = flip(reversed, -wired.start, wired.len() as i32);
        let offset = i32::from(model.spec.ram_offset());
        Scan {
            first_column: flip(left, offset + leftmost, active.x.end),
            mirrored: left != reversed,
            rows: (0..height)
                .map(|y| flip(down, gate(y), active.y.end))
                .collect(),
            driven: (window.intersection(&active)).intersection(&Region::of(model.ram_size())),
            wired,
        }
    }
}
