//! Image data on its way into an UltraChip controller's RAM.

use crate::emulator::chip::ram::{Plane, Ram, Region};

/// How image bytes are laid out.
#[derive(Clone, Copy, Debug)]
pub enum Layout {
    /// Eight pixels a byte, into one plane.
    Bits(Plane),
    /// Four pixels a byte. The high bit of each goes to the first plane, so a grey counts as the
    /// nearer of black and white.
    Greys,
    /// The same, and the low bit goes to the second plane.
    Pairs,
    /// Two pixels a byte. Bit 1 of each goes to the first plane (the two greys count as the
    /// nearer of black and white) and bit 2, which means red, to the second.
    Nibbles,
}

/// Writes the bytes from number `index` on into `window`, and drops those past its end.
/// Returns whether the window is full.
pub fn write(ram: &mut Ram, window: &Region, layout: Layout, index: usize, bytes: &[u8]) -> bool {
    let left = window.x.start as usize / 8;
    let row_bytes = match layout {
        Layout::Bits(_) => window.x.len() / 8,
        Layout::Greys | Layout::Pairs => window.x.len() / 4,
        Layout::Nibbles => window.x.len() / 2,
    };
    let total = row_bytes * window.y.len();
    let (mut index, mut bytes) = (index, bytes);
    while index < total && !bytes.is_empty() {
        let (y, along) = (
            window.y.start as usize + index / row_bytes,
            index % row_bytes,
        );
        let (run, rest) = bytes.split_at(bytes.len().min(row_bytes - along));
        match layout {
            Layout::Bits(plane) => _ = ram.write(plane, left + along, y, run),
            Layout::Greys => write_pairs(ram, Plane::First, left * 2 + along, y, run),
            Layout::Pairs => {
                write_pairs(ram, Plane::First, left * 2 + along, y, run);
                write_pairs(ram, Plane::Second, left * 2 + along, y, run);
            }
            Layout::Nibbles => write_nibbles(ram, left * 4 + along, y, run),
        }
        (index, bytes) = (index + run.len(), rest);
    }
    index >= total
}

/// Writes one plane's bit of each pair into part of one row, from pixel `4 * quad` on.
fn write_pairs(ram: &mut Ram, plane: Plane, quad: usize, y: usize, bytes: &[u8]) {
    let gather = |octet: [u8; 2]| {
        let bits = u16::from_be_bytes(octet) >> u8::from(plane == Plane::First) & 0x5555;
        let bits = (bits | bits >> 1) & 0x3333;
        let bits = (bits | bits >> 2) & 0x0f0f;
        (bits | bits >> 4) as u8
    };
    let (head, body) = bytes.split_at(bytes.len().min(quad % 2));
    let (octets, tail) = body.as_chunks::<2>();
    // A window is at most 1024 pixels wide.
    let mut row = [0; 128];
    (row.iter_mut().zip(octets)).for_each(|(byte, &octet)| *byte = gather(octet));
    if !octets.is_empty() {
        ram.write(
            plane,
            quad.div_ceil(2),
            y,
            &row[..octets.len().min(row.len())],
        );
    }
    let tail_quad = quad + bytes.len() - tail.len();
    for (quad, &byte) in (quad..).zip(head).chain((tail_quad..).zip(tail)) {
        ram.write_bits(
            plane,
            quad / 2,
            y,
            0xf0 >> (quad % 2 * 4),
            gather([byte; 2]),
        );
    }
}

/// Writes part of one row, from pixel `2 * pair` on.
fn write_nibbles(ram: &mut Ram, pair: usize, y: usize, bytes: &[u8]) {
    let (head, body) = bytes.split_at(bytes.len().min(pair.next_multiple_of(4) - pair));
    let (octets, tail) = body.as_chunks::<4>();
    // A window is at most 1024 pixels wide.
    let (mut white, mut red) = ([0; 128], [0; 128]);
    for (index, octet) in octets.iter().enumerate() {
        let nibbles = u32::from_be_bytes(*octet);
        (white[index], red[index]) = (gather(nibbles >> 1), gather(nibbles >> 2));
    }
    if !octets.is_empty() {
        ram.write(Plane::First, pair.div_ceil(4), y, &white[..octets.len()]);
        ram.write(Plane::Second, pair.div_ceil(4), y, &red[..octets.len()]);
    }
    let tail_pair = pair + bytes.len() - tail.len();
    for (pair, &byte) in (pair..).zip(head).chain((tail_pair..).zip(tail)) {
        let (nibbles, mask) = (u32::from_be_bytes([byte; 4]), 0xc0 >> (pair % 4 * 2));
        ram.write_bits(Plane::First, pair / 4, y, mask, gather(nibbles >> 1));
        ram.write_bits(Plane::Second, pair / 4, y, mask, gather(nibbles >> 2));
    }
}

/// The lowest bit of each of eight nibbles.
#[inline(always)]
fn gather(nibbles: u32) -> u8 {
    let bits = nibbles & 0x1111_1111;
    let bits = (bits | bits >> 3) & 0x0303_0303;
    let bits = (bits | bits >> 6) & 0x000f_000f;
    (bits | bits >> 12) as u8
}
