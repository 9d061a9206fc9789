//! Buses with one part that does not fit. This must not compile: `.ci/run` checks that the compiler
//! says each line that follows `says:`.

use embedded_hal::{delay, digital, spi};
use inkplane::emulator::Emulator;
use inkplane::{Bus, Display, panel::Gdey0154d67};

fn blocking_spi(e: Emulator, device: impl spi::SpiDevice) {
    let bus = Bus::four_wire(device, e.dc(), e.reset(), e.busy(), e.delay());
    // says: the SPI `impl spi::SpiDevice` is not an async `SpiDevice`
    _ = Display::new(Gdey0154d67, bus).flush_async();
}

fn blocking_busy(e: Emulator, busy: impl digital::InputPin) {
    let bus = Bus::four_wire(e.spi(), e.dc(), e.reset(), busy, e.delay());
    // says: the BUSY pin `impl digital::InputPin` cannot be awaited
    _ = Display::new(Gdey0154d67, bus).flush_async();
}

fn blocking_delay(e: Emulator, delay: impl delay::DelayNs) {
    let bus = Bus::four_wire(e.spi(), e.dc(), e.reset(), e.busy(), delay);
    // says: the delay `impl delay::DelayNs` is not an async delay
    _ = Display::new(Gdey0154d67, bus).flush_async();
}

fn bare_bus(e: Emulator, wires: impl spi::SpiBus) {
    let bus = Bus::four_wire(wires, e.dc(), e.reset(), e.busy(), e.delay());
    // says: the SPI `impl spi::SpiBus` is not a blocking `SpiDevice`
    // says: wrap an `SpiBus` and its chip select in `embedded_hal_bus::spi::ExclusiveDevice`
    _ = Display::new(Gdey0154d67, bus).flush();
}
