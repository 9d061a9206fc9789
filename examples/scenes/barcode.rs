//! An EAN-13 barcode.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use inkplane::TriColor;

/// The width of a barcode, in its narrowest bars.
pub const MODULES: u32 = 95;

/// The bars of each digit in the standard's set A, leftmost in bit 6.
const SET_A: [u8; 10] = [0x0d, 0x19, 0x13, 0x3d, 0x23, 0x31, 0x2f, 0x3b, 0x37, 0x0b];
/// The first digit has no bars: it picks which of the next six use set B.
const USES_SET_B: [u8; 10] = [0x00, 0x0b, 0x0d, 0x0e, 0x13, 0x19, 0x1c, 0x15, 0x16, 0x1a];

/// Draws the thirteen ASCII `digits`, with the narrowest bar `module` pixels wide.
pub fn draw<D: DrawTarget<Color = TriColor>>(
    target: &mut D,
    digits: &[u8; 13],
    top_left: Point,
    module: u32,
    height: u32,
) -> Result<(), D::Error> {
    let mut at: Point = top_left;
    let mut bars = |pattern: u8, count: u8| -> Result<(), D::Error> {
        for bit in (0..count).rev() {
            if pattern >> bit & 1 != 0 {
                target.fill_solid(
                    &Rectangle::new(at, Size::new(module, height)),
                    TriColor::Black,
                )?;
            }
            at.x += module as i32;
        }
        Ok(())
    };
    let digit = |index: usize| -> usize { usize::from(digits[index] & 0x0f) % 10 };
    bars(0b101, 3)?;
    for index in 1..7 {
        let set_a: u8 = SET_A[digit(index)];
        let set_b: u8 = (!set_a).reverse_bits() >> 1;
        let uses_b: bool = USES_SET_B[digit(0)] >> (6 - index) & 1 != 0;
        bars(if uses_b { set_b } else { set_a }, 7)?;
    }
    bars(0b01010, 5)?;
    for index in 7..13 {
        bars(!SET_A[digit(index)], 7)?;
    }
    bars(0b101, 3)
}
