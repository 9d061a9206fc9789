//! The minimal screen with all that a battery device adds, to measure its flash.

#![no_std]
#![no_main]

use core::hint::black_box;
use core::time::Duration;

use inkplane::{Bus, Display, Rotation};
use minimal::{Busy, DataCommand, Delay, Glass, Register, Reset, Spi, draw};
use panic_halt as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    // This stands for RAM that is kept through deep sleep.
    let mut retained = [0; Glass::SPEC.snapshot_len()];
    loop {
        let bus = Bus::four_wire(Spi, DataCommand {}, Reset {}, Busy {}, Delay);
        let mut display = Display::new(Glass, bus);
        display.set_rotation(Rotation::Deg90);
        let mut config = *display.config();
        config.care.full_after = Some(30);
        _ = display.set_config(config);

        _ = display.resume(black_box(&mut retained));
        let Ok(()) = draw(&mut display);
        _ = display.restore();

        let Ok(()) = draw(&mut display);
        display.set_time(Duration::from_secs(Register::Sensor.read().into()));
        _ = display.flush();
        _ = display.sleep();
        _ = display.save(black_box(&mut retained));
        cortex_m::asm::wfi();
    }
}
