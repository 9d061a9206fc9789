//! The test card on a TRMNL OG, with the set-up that the manual shows.

#![no_std]
#![no_main]

use embedded_graphics::Drawable;
use embedded_hal_bus::spi::ExclusiveDevice;
use esp_hal::gpio::{Input, InputConfig, Level, Output, OutputConfig};
use esp_hal::spi::master::{Config, Spi};
use esp_hal::{delay::Delay, time::Rate};
use inkplane::{Bus, TestCard, board, panel::Gdey075t7};
use panic_halt as _;

esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    // The table gives SCK 7, MOSI 8, CS 6, D/C 5, RST 10 and BUSY 4.
    let p = esp_hal::init(esp_hal::Config::default());
    let config = Config::default().with_frequency(Rate::from_hz(board::TRMNL_OG.spi_hz()));
    let spi = Spi::new(p.SPI2, config).unwrap();
    let spi = spi.with_sck(p.GPIO7).with_mosi(p.GPIO8);
    let cs = Output::new(p.GPIO6, Level::High, OutputConfig::default());
    let spi = ExclusiveDevice::new_no_delay(spi, cs).unwrap();
    let dc = Output::new(p.GPIO5, Level::Low, OutputConfig::default());
    let reset = Output::new(p.GPIO10, Level::High, OutputConfig::default());
    let busy = Input::new(p.GPIO4, InputConfig::default());

    let bus = Bus::four_wire(spi, dc, reset, busy, Delay::new());
    let mut display = board::TRMNL_OG.with_panel(Gdey075t7).display(bus);

    let Ok(()) = TestCard.draw(&mut display);
    display.flush().unwrap();
    display.sleep().unwrap();
    loop {
        Delay::new().delay_millis(1_000);
    }
}
