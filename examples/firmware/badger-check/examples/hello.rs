//! The first screen of the manual, on a Badger 2040.

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::gpio::{Input, Level, Output, Pull};
use embassy_rp::spi;
use embassy_time::Delay;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::{prelude::*, text::Text};
use embedded_hal_bus::spi::ExclusiveDevice;
use inkplane::{Bus, TriColor, board};
use panic_halt as _;

fn screen<D: DrawTarget<Color = TriColor>>(target: &mut D, text: &str) -> Result<(), D::Error> {
    target.clear(TriColor::White)?;
    let style = MonoTextStyle::new(&FONT_10X20, TriColor::Black);
    Text::new(text, Point::new(10, 40), style).draw(target)?;
    Ok(())
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    // On its battery, the Badger stays on only while this pin is high.
    let _hold = Output::new(p.PIN_10, Level::High);

    let mut config = spi::Config::default();
    config.frequency = board::BADGER_2040.spi_hz();
    let spi = spi::Spi::new_blocking_txonly(p.SPI0, p.PIN_18, p.PIN_19, config);
    let Ok(spi) = ExclusiveDevice::new(spi, Output::new(p.PIN_17, Level::High), Delay);
    let dc = Output::new(p.PIN_20, Level::Low);
    let reset = Output::new(p.PIN_21, Level::High);
    let busy = Input::new(p.PIN_26, Pull::Up);

    let bus = Bus::four_wire(spi, dc, reset, busy, Delay);
    let mut display = board::BADGER_2040.display(bus);
    screen(&mut display, "Hello, e-paper").unwrap();
    display.flush().unwrap();
    display.sleep().unwrap();
    // Returning would drop the pins.
    core::future::pending::<()>().await;
}
