//! A clock on a Raspberry Pi Pico that cuts the panel's supply between minutes. Each minute is a
//! differential refresh all the same, and the core sleeps through the transfer, the refresh and the
//! rest of the minute.

#![no_std]
#![no_main]

#[path = "../../../scenes/mod.rs"]
mod scenes;
mod supply;

use embassy_executor::Spawner;
use embassy_rp::gpio::{Input, Level, Output, Pull};
use embassy_rp::pac::IO_BANK0;
use embassy_rp::pac::io::vals::Outover;
use embassy_rp::peripherals::DMA_CH0;
use embassy_rp::{bind_interrupts, dma, spi};
use embassy_time::{Delay, Instant, Timer};
use embedded_hal_bus::spi::ExclusiveDevice;
use inkplane::panel::Gdey075t7;
use inkplane::{Bus, Display};
use panic_halt as _;
use scenes::clock::{self, TimeOfDay};
use supply::{Lines, Supply};

/// The time at power-on, since the board has no clock that runs without power.
const START: TimeOfDay = TimeOfDay::parse(match option_env!("CLOCK_START") {
    Some(text) => text,
    None => "12:00",
})
.expect("CLOCK_START must be HH:MM, from 00:00 to 23:59");

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

/// Overrides the outputs at the pads, which reaches those of the SPI peripheral too.
fn set_lines(lines: Lines) {
    /// D/C, CS, CLK, DIN and RST.
    const GPIOS: [usize; 5] = [8, 9, 10, 11, 12];
    let output = match lines {
        Lines::Driven => Outover::NORMAL,
        Lines::HeldLow => Outover::LOW,
    };
    for gpio in GPIOS {
        IO_BANK0.gpio(gpio).ctrl().modify(|w| w.set_outover(output));
    }
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let mut led = Output::new(p.PIN_25, Level::Low);

    let mut config = spi::Config::default();
    config.frequency = 4_000_000;
    let spi = spi::Spi::new_txonly(p.SPI1, p.PIN_10, p.PIN_11, p.DMA_CH0, Irqs, config);
    let chip_select = Output::new(p.PIN_9, Level::Low);
    let dc = Output::new(p.PIN_8, Level::Low);
    let reset = Output::new(p.PIN_12, Level::Low);
    let busy = Input::new(p.PIN_13, Pull::None);
    // Setting a pin up clears its override, and the SPI device raises CS. So this goes in between.
    let Ok(power) = Supply::new(Output::new(p.PIN_14, Level::Low), set_lines);
    let Ok(spi) = ExclusiveDevice::new(spi, chip_select, Delay);

    let bus = Bus::four_wire(spi, dc, reset, busy, Delay).with_power_pin(power);
    let mut display = Display::new(Gdey075t7, bus);
    display.set_rotation(scenes::landscape(Gdey075t7::SPEC));

    loop {
        let now_s: u64 = Instant::now().as_secs();
        let minutes: u64 = now_s / 60;
        // The frame still holds the last minute, which the controller has lost with its supply.
        let restored = display.restore_async().await.is_ok();
        let Ok(()) = clock::draw(&mut display, START.after(minutes as u32));
        display.set_time(core::time::Duration::from_secs(now_s));

        // A failure needs no repair: the next minute's flush puts the image right.
        let flushed: bool = display.flush_async().await.is_ok();
        let off = display.shut_down_async().await.is_ok();
        led.set_level(Level::from(!(restored && flushed && off)));

        Timer::at(Instant::from_secs((minutes + 1) * 60)).await;
    }
}
