//! The bring-up check on an ESP32-C3 board. It prints its report over USB, and again for each key.

#![no_std]
#![no_main]

use core::convert::Infallible;
use core::fmt::Write;
use core::panic::PanicInfo;
use core::time::Duration;

use embedded_hal::digital::{ErrorType, PinState};
use esp_hal::delay::Delay;
use esp_hal::gpio::{AnyPin, Flex, Input, InputConfig, Level, Output, OutputConfig, Pull};
use esp_hal::time::Instant;
use esp_hal::usb::usb_serial_jtag::UsbSerialJtag;
use inkplane::board::{self, Board, Pin, Pins};
use inkplane::bus::{DataLine, HalfDuplex};
use inkplane::check::Check;
use inkplane::{Bus, panel};

esp_bootloader_esp_idf::esp_app_desc!();

const NAME: &str = env!(
    "BOARD",
    "set BOARD to trmnl, trmnl-four-colour, xteink-x4 or xiao"
);

const BOARD: (Check<'static>, Pins) = match NAME.as_bytes() {
    b"trmnl" => facts(board::TRMNL_OG),
    b"trmnl-four-colour" => facts(board::TRMNL_FOUR_COLOR),
    b"xteink-x4" => facts(board::XTEINK_X4),
    b"xiao" => facts(board::XIAO_7_5_PANEL),
    _ => panic!("BOARD must be trmnl, trmnl-four-colour, xteink-x4 or xiao"),
};

const fn facts(board: Board<impl Copy>) -> (Check<'static>, Pins) {
    (Check::for_board(board).with_reading(), board.pins())
}

#[esp_hal::main]
fn main() -> ! {
    let p = esp_hal::init(esp_hal::Config::default());
    let mut report = heapless::String::<4_096>::new();
    match option_env!("PANEL").map(panel::find) {
        None => run(BOARD.0, &mut report),
        Some(Ok(spec)) => run(BOARD.0.with_candidates(&[spec]), &mut report),
        Some(Err(error)) => _ = writeln!(report, "PANEL: {error}"),
    }

    let mut serial = UsbSerialJtag::new(p.USB_DEVICE);
    loop {
        for line in report.lines() {
            _ = write!(serial, "{line}\r\n");
        }
        while serial.read_byte().is_err() {}
    }
}

fn run(check: Check<'_>, report: &mut impl Write) {
    let pins: Pins = BOARD.1;
    let output = |pin: Pin, level: Level| Output::new(gpio(pin), level, OutputConfig::default());
    let pulled_up = InputConfig::default().with_pull(Pull::Up);

    let mut sda = Flex::new(gpio(pins.mosi));
    sda.apply_output_config(&OutputConfig::default());
    sda.apply_input_config(&pulled_up);
    sda.set_input_enable(true);
    let (sck, cs) = (output(pins.sck, Level::Low), output(pins.cs, Level::High));
    let bus = Bus::four_wire(
        HalfDuplex::new(sck, Sda(sda), cs, Delay::new()),
        output(pins.dc, Level::Low),
        output(pins.reset.expect("these boards wire RST"), Level::High),
        Input::new(gpio(pins.busy), pulled_up),
        Delay::new(),
    );
    let clock = || Duration::from_micros(Instant::now().duration_since_epoch().as_micros());
    // The report names the step that failed.
    _ = check.run(bus, &mut [0; 16 * 1_024], clock, report);
}

fn gpio(pin: Pin) -> AnyPin<'static> {
    let number: u8 = pin.gpio().expect("these boards have GPIO numbers");
    // SAFETY: a board's pins all differ, each is taken once, and nothing else uses a GPIO.
    unsafe { AnyPin::steal(number) }
}

/// The data line, on which the probe also reads.
struct Sda(Flex<'static>);

impl ErrorType for Sda {
    type Error = Infallible;
}

impl DataLine for Sda {
    fn drive(&mut self, level: PinState) -> Result<(), Infallible> {
        self.0.set_level(Level::from(level == PinState::High));
        self.0.set_output_enable(true);
        Ok(())
    }

    fn float(&mut self) -> Result<(), Infallible> {
        self.0.set_output_enable(false);
        Ok(())
    }

    fn sample(&mut self) -> Result<PinState, Infallible> {
        Ok(self.0.is_high().into())
    }
}

#[panic_handler]
fn panic(_: &PanicInfo<'_>) -> ! {
    // A reset would run the check again and again, which wears the panel.
    loop {
        core::hint::spin_loop();
    }
}
