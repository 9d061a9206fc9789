//! From RAM to ink, where the bits of a pixel are its ink's code.

use std::vec::Vec;

use super::facts::Coding;
use crate::color::Ink;
use crate::emulator::chip::ram::{Depth, Plane, Ram};
use crate::emulator::chip::scan::{Scan, load};
use crate::emulator::glass::Glass;
use crate::emulator::misuse::{Misuse, MisuseLog};
use crate::emulator::word::{WORD, Word};

/// Gives every driven pixel the ink of its code, or black if that has none.
pub fn paint(scan: &Scan, ram: &Ram, coding: Coding, glass: &mut Glass, misuse: &mut MisuseLog) {
    let inks: Vec<(u8, Word)> = (0..)
        .zip(coding.inks)
        .filter_map(|(code, ink)| Some((code, Word::filled((*ink)?))))
        .collect();
    let (masks, black) = (scan.driven_words(), Word::filled(Ink::Black));
    let (mut unwritten, mut unknown_code) = (0, None);
    for (y, ram_y) in scan.driven_rows() {
        let (row, words) = (ram.row(Plane::First, ram_y), glass.row_mut(y));
        for &(index, mask) in &masks {
            let at = scan.lowest_column(index as i32 * WORD as i32);
            let fetch = |bytes, bit| match plane(bytes, at, coding.depth, bit) {
                bits if scan.mirrored => bits.reverse_bits(),
                bits => bits,
            };
            let written = fetch(row.written, 0);
            let planes = [0, 1, 2, 3].map(|bit| fetch(row.value, bit));
            let (mut word, mut unknown) = (Word::default(), mask);
            for &(code, ink) in &inks {
                let pixels = having(planes, code);
                word.add(pixels, ink);
                unknown &= !pixels;
            }
            word.add(unknown, black);
            words[index].paint(mask, word);
            unwritten |= mask & !written;
            if unknown & written != 0 && unknown_code.is_none() {
                unknown_code = (0..16).find(|&code| having(planes, code) & unknown & written != 0);
            }
        }
    }
    if unwritten != 0 {
        misuse.report(Misuse::UnwrittenRamShown);
    }
    if let Some(code) = unknown_code {
        misuse.report(Misuse::UnknownInk { code });
    }
}

/// The pixels that have this code.
#[inline(always)]
fn having(planes: [u64; 4], code: u8) -> u64 {
    let agreeing = |bit: usize| planes[bit] ^ u64::from(code >> bit & 1).wrapping_sub(1);
    agreeing(0) & agreeing(1) & agreeing(2) & agreeing(3)
}

/// One bit of each of the 64 pixels from column `at` on.
#[inline(always)]
fn plane(row: &[u8], at: i32, depth: Depth, bit: u32) -> u64 {
    let part = |index: i32| load(row, at * depth as i32 + index * WORD as i32) >> bit;
    match depth {
        _ if bit >= depth as u32 => 0,
        Depth::One => part(0),
        Depth::Two => every_second(part(0)) << 32 | every_second(part(1)),
        Depth::Four => (0..4).fold(0, |bits, index| bits << 16 | every_fourth(part(index))),
    }
}

#[inline(always)]
fn every_second(bits: u64) -> u64 {
    let bits = bits & 0x5555_5555_5555_5555;
    let bits = (bits | bits >> 1) & 0x3333_3333_3333_3333;
    let bits = (bits | bits >> 2) & 0x0f0f_0f0f_0f0f_0f0f;
    let bits = (bits | bits >> 4) & 0x00ff_00ff_00ff_00ff;
    let bits = (bits | bits >> 8) & 0x0000_ffff_0000_ffff;
    (bits | bits >> 16) & 0xffff_ffff
}

#[inline(always)]
fn every_fourth(bits: u64) -> u64 {
    let bits = bits & 0x1111_1111_1111_1111;
    let bits = (bits | bits >> 3) & 0x0303_0303_0303_0303;
    let bits = (bits | bits >> 6) & 0x000f_000f_000f_000f;
    let bits = (bits | bits >> 12) & 0x0000_00ff_0000_00ff;
    (bits | bits >> 24) & 0xffff
}
