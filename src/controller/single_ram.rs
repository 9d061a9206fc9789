//! Controllers with several bits a pixel in one RAM. Only their pixels set them apart from UltraChip's
//! others. Two bits are the old and the new picture, which a full refresh wants alike.

use super::Job;
use super::encoding::{Encoding, Plane, Polarity};
use super::script::Script;
use super::ultrachip::within;
use crate::frame::{Cell, Geometry, Row, Window};
use crate::panel::Panel;
use crate::panel::opcode::uc::DATA_1;

// The values of a pixel of four bits. Black is zero.
const WHITE: u8 = 3;
const RED: u8 = 4;

pub(super) fn write(job: &Job<'_, impl Panel>, window: &Window, script: &mut Script<'_>) {
    let pixels = Encoding::plane(Plane::Ink, Polarity::ZeroIsInk).for_first_ram();
    within(job, window, script, |script| {
        script.pixels(DATA_1, window, pixels)
    });
}

pub(super) fn encode(geometry: Geometry, row: &Row<'_>, first: usize, out: &mut [u8]) {
    for (index, bytes) in out.as_chunks_mut::<4>().0.iter_mut().enumerate() {
        let Cell { black, red } = row.cell(geometry, first + index);
        let pixels: u32 = spread(!(black | red)) * u32::from(WHITE) + spread(red) * u32::from(RED);
        *bytes = pixels.to_be_bytes();
    }
}

/// Moves each bit to the bottom of a nibble of its own.
fn spread(bits: u8) -> u32 {
    let bits: u32 = bits.into();
    let bits: u32 = (bits | bits << 12) & 0x000f_000f;
    let bits: u32 = (bits | bits << 6) & 0x0303_0303;
    (bits | bits << 3) & 0x1111_1111
}
