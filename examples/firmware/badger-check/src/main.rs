//! The bring-up check on a Badger 2040. Afterwards the board is a USB serial port, which prints the
//! report whenever a terminal sends a key.

#![no_std]
#![no_main]

use core::time::Duration;

use embassy_executor::Spawner;
use embassy_futures::join::join;
use embassy_rp::gpio::{Input, Level, Output, Pull};
use embassy_rp::peripherals::USB;
use embassy_rp::{bind_interrupts, spi, usb};
use embassy_time::{Delay, Instant};
use embassy_usb::class::cdc_acm::{CdcAcmClass, State};
use embassy_usb::driver::EndpointError;
use embedded_hal_bus::spi::ExclusiveDevice;
use inkplane::check::Check;
use inkplane::{Bus, board};
use panic_halt as _;

const PACKET_LEN: usize = 64;

type Serial<'a> = CdcAcmClass<'a, usb::Driver<'a, USB>>;

bind_interrupts!(struct Irqs {
    USBCTRL_IRQ => usb::InterruptHandler<USB>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    // On its battery, the board stays on only while this pin is high.
    let _hold = Output::new(p.PIN_10, Level::High);

    let mut config = spi::Config::default();
    config.frequency = board::BADGER_2040.spi_hz();
    let spi = spi::Spi::new_blocking_txonly(p.SPI0, p.PIN_18, p.PIN_19, config);
    let Ok(spi) = ExclusiveDevice::new(spi, Output::new(p.PIN_17, Level::High), Delay);
    let dc = Output::new(p.PIN_20, Level::Low);
    let reset = Output::new(p.PIN_21, Level::High);
    let bus = Bus::four_wire(spi, dc, reset, Input::new(p.PIN_26, Pull::Up), Delay);

    let mut report = heapless::String::<4_096>::new();
    let clock = || Duration::from_micros(Instant::now().as_micros());
    // The report names the step that failed.
    _ = Check::for_board(board::BADGER_2040).run(bus, &mut [0; 8 * 1_024], clock, &mut report);

    // pid.codes keeps this pair of numbers for tests.
    let mut identity = embassy_usb::Config::new(0x1209, 0x0001);
    identity.product = Some("inkplane check");
    let (mut descriptors, mut capabilities, mut control) = ([0; 256], [0; 32], [0; 64]);
    let mut state = State::new();
    let mut builder = embassy_usb::Builder::new(
        usb::Driver::new(p.USB, Irqs),
        identity,
        &mut descriptors,
        &mut capabilities,
        &mut [],
        &mut control,
    );
    let mut serial = CdcAcmClass::new(&mut builder, &mut state, PACKET_LEN as u16);
    let mut device = builder.build();
    let answer = async {
        loop {
            serial.wait_connection().await;
            // An error means that the cable is out, so wait for it again.
            _ = print_after_a_key(&mut serial, &report).await;
        }
    };
    join(device.run(), answer).await;
}

async fn print_after_a_key(serial: &mut Serial<'_>, report: &str) -> Result<(), EndpointError> {
    serial.read_packet(&mut [0; PACKET_LEN]).await?;
    for line in report.lines() {
        for packet in line.as_bytes().chunks(PACKET_LEN) {
            serial.write_packet(packet).await?;
        }
        // A short packet also makes the host pass on what it has.
        serial.write_packet(b"\r\n").await?;
    }
    Ok(())
}
