//! The UC8159: four bits a pixel in one RAM, and waveforms in a flash chip beside it.

use embedded_hal::digital::PinState;

use super::encoding::{Bits, Encoding, Plane, Polarity};
use super::script::Script;
use super::tasks::Depth;
use super::ultrachip::{self, drive_glass, power_off, power_up, within};
use super::{Flush, Job, Protocol, Rams};
use crate::config::Border;
use crate::frame::{Cell, Row, Window};
use crate::panel::opcode::uc::{DATA_1, FLASH_ACCESS, FLASH_SLEEP, FLASH_WAKE};

pub(super) static PLAIN: Protocol = Protocol {
    busy_level: PinState::Low,
    keeps_ram: false,
    prepare,
    write,
    refresh,
    power_off,
    sleep,
};

pub(super) static ADJUSTABLE: Protocol = Protocol {
    prepare: prepare_adjusted,
    ..PLAIN
};

// The values of a pixel, and of the border.
const BLACK: u8 = 0;
const WHITE: u8 = 3;
const RED: u8 = 4;
const FLOATING: u8 = 7;

const NIBBLES: Encoding = Encoding {
    encode: four_bits,
    bits: Bits::new(Plane::Ink, Polarity::ZeroIsInk),
    shift: 2,
};

fn prepare(job: &Job<'_>, flush: &Flush, script: &mut Script<'_>) {
    // A reset does not reach the flash, which may have been asleep since before this program ran.
    tell_flash(FLASH_WAKE, script);
    ultrachip::prepare(job, flush, script);
}

fn prepare_adjusted(job: &Job<'_>, flush: &Flush, script: &mut Script<'_>) {
    tell_flash(FLASH_WAKE, script);
    let border = |border: Border| -> u8 {
        const POLARITY_AND_INTERVAL: u8 = 0x1f;
        let value: u8 = match border {
            Border::Black => BLACK,
            Border::White => WHITE,
            Border::Red => RED,
            Border::Floating => FLOATING,
        };
        let byte: u8 = job.spec.border_and_polarity.first().copied().unwrap_or(0);
        value << 5 | byte & POLARITY_AND_INTERVAL
    };
    power_up(job, flush, flush.border.map(border), script);
}

pub(super) fn tell_flash(instruction: u8, script: &mut Script<'_>) {
    script.set(FLASH_ACCESS, 1);
    script.command(instruction);
    script.set(FLASH_ACCESS, 0);
}

fn write(job: &Job<'_>, window: &Window, _: Rams, script: &mut Script<'_>) {
    within(job, window, script, &|script| {
        script.pixels(DATA_1, window, NIBBLES)
    });
}

fn four_bits(_: Bits, row: &Row<'_>, first: usize, out: &mut [u8]) {
    for (index, bytes) in out.as_chunks_mut::<4>().0.iter_mut().enumerate() {
        let Cell { black, red } = row.cell(first + index);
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

fn refresh(job: &Job<'_>, flush: &Flush, script: &mut Script<'_>) {
    drive_glass(job, flush, script);
    power_off(script);
}

fn sleep(depth: Depth, script: &mut Script<'_>) {
    tell_flash(FLASH_SLEEP, script);
    ultrachip::sleep(depth, script);
}
