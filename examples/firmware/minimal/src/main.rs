//! A screen as people write one: the program whose flash is measured.

#![no_std]
#![no_main]

use inkplane::{Bus, Display, Rotation};
use minimal::{Busy, DataCommand, Delay, Glass, Reset, Spi, draw};
use panic_halt as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    let bus = Bus::four_wire(Spi, DataCommand {}, Reset {}, Busy {}, Delay);
    let mut display = Display::new(Glass, bus);
    display.set_rotation(Rotation::Deg90);

    loop {
        let Ok(()) = draw(&mut display);
        // A failure needs no repair: the next round puts the image right.
        _ = display.flush();
        _ = display.sleep();
        cortex_m::asm::wfi();
    }
}
