//! One panel, a rectangle, flush, sleep: the program whose flash is measured.

#![no_std]
#![no_main]

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use inkplane::{Bus, Display, TriColor};
use minimal::{Busy, DataCommand, Delay, Glass, Reset, Spi};
use panic_halt as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    let bus = Bus::four_wire(Spi, DataCommand {}, Reset {}, Busy {}, Delay);
    let mut display = Display::new(Glass, bus);

    let Ok(()) = Rectangle::new(Point::new(10, 20), Size::new(100, 50))
        .into_styled(PrimitiveStyle::with_fill(TriColor::Black))
        .draw(&mut display);
    while display.flush().is_err() {}
    while display.sleep().is_err() {}

    loop {
        cortex_m::asm::wfi();
    }
}
