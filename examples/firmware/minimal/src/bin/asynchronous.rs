//! The minimal screen with async calls, to measure their flash.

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

    embassy_futures::block_on(async {
        loop {
            let Ok(()) = draw(&mut display);
            _ = display.flush_async().await;
            _ = display.sleep_async().await;
            cortex_m::asm::wfi();
        }
    })
}
