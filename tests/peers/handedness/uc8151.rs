//! The uc8151 crate, whose one panel is that of the Badger 2040.

use std::convert::Infallible;

use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::SpiDevice;
use embedded_hal_02::blocking::{delay, spi};
use embedded_hal_02::digital::v2 as digital;
use inkplane::Rotation;
use inkplane::emulator::{BusyPin, Delay, Pin, Spi, WireError};
use uc8151::{LUT, Uc8151};

use super::{BLACK_WHITE, Relation, draw, relation};
use crate::host::Host;

/// A part of the emulator, with the traits of embedded-hal 0.2.
struct Old<T>(T);

impl spi::Write<u8> for Old<Spi> {
    type Error = WireError;

    fn write(&mut self, bytes: &[u8]) -> Result<(), WireError> {
        self.0.write(bytes)
    }
}

impl digital::OutputPin for Old<Pin> {
    type Error = WireError;

    fn set_low(&mut self) -> Result<(), WireError> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), WireError> {
        self.0.set_high()
    }
}

impl digital::InputPin for Old<BusyPin> {
    type Error = WireError;

    fn is_high(&self) -> Result<bool, WireError> {
        self.0.clone().is_high()
    }

    fn is_low(&self) -> Result<bool, WireError> {
        self.0.clone().is_low()
    }
}

impl delay::DelayUs<u32> for Old<Delay> {
    fn delay_us(&mut self, micros: u32) {
        self.0.delay_us(micros);
    }
}

/// The emulator's SPI device selects the chip itself.
struct NoSelect;

impl digital::OutputPin for NoSelect {
    type Error = Infallible;

    fn set_low(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

/// Shows the picture, with the commands of `script` between the crate's set-up and its update.
fn badger(lut: LUT, script: &str) -> Relation {
    // Like Pimoroni's driver, it does not wait for power-on to end.
    let host = Host::lenient("badger2040");
    let mut driver = Uc8151::new(
        Old(host.spi()),
        NoSelect,
        Old(host.dc()),
        Old(host.busy()),
        Old(host.reset()),
    );
    driver.setup(&mut Old(host.delay()), lut).unwrap();
    host.run(script);
    // The crate's `On` is white.
    draw(&mut driver, &[On, Off]);
    driver.update().unwrap();
    relation(&host, BLACK_WHITE)
}

/// The crate draws in landscape.
#[test]
fn the_badger_2040_is_a_quarter_turn() {
    for lut in [LUT::Internal, LUT::Normal] {
        assert_eq!(badger(lut, ""), Relation::Rotated(Rotation::Deg270));
    }
}

/// The crate's panel setting is 0x97. If the emulator ignored its two direction bits, the test
/// above would pass whatever inkplane sent in them.
#[test]
fn reversing_either_scan_direction_is_seen_as_a_mirror() {
    assert_eq!(badger(LUT::Internal, "00:9f"), Relation::Mirrored);
    assert_eq!(badger(LUT::Internal, "00:93"), Relation::Mirrored);
    assert_eq!(
        badger(LUT::Internal, "00:9b"),
        Relation::Rotated(Rotation::Deg90)
    );
}
