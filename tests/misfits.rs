//! Buses with one part that does not fit. This must not compile: `.ci/run` checks that the compiler
//! says each line that follows `says:`.

use embedded_hal::{delay, digital, spi};
use inkplane::bus::{AsyncBus, BlockingBus};
use inkplane::emulator::Emulator;
use inkplane::{Bus, Display, panel::Gdey0154d67};

fn blocking_spi(e: Emulator, device: impl spi::SpiDevice) {
    let bus = Bus::four_wire(device, e.dc(), e.reset(), e.busy(), e.delay());
    // says: `impl spi::SpiDevice: embedded_hal_async::spi::SpiDevice`
    _ = Display::new(Gdey0154d67, bus).flush_async();
}

fn blocking_busy(e: Emulator, busy: impl digital::InputPin) {
    let bus = Bus::four_wire(e.spi(), e.dc(), e.reset(), busy, e.delay());
    // says: `impl digital::InputPin: embedded_hal_async::digital::Wait`
    _ = Display::new(Gdey0154d67, bus).flush_async();
}

fn blocking_delay(e: Emulator, delay: impl delay::DelayNs) {
    let bus = Bus::four_wire(e.spi(), e.dc(), e.reset(), e.busy(), delay);
    // says: `impl delay::DelayNs: embedded_hal_async::delay::DelayNs`
    _ = Display::new(Gdey0154d67, bus).flush_async();
}

fn bare_bus(e: Emulator, wires: impl spi::SpiBus) {
    let bus = Bus::four_wire(wires, e.dc(), e.reset(), e.busy(), e.delay());
    // says: `impl spi::SpiBus: SpiDevice`
    _ = Display::new(Gdey0154d67, bus).flush();
}

fn bare_bus_in_generic_code(e: Emulator, wires: impl spi::SpiBus) -> impl BlockingBus {
    // says: the SPI `impl spi::SpiBus` is not a blocking `SpiDevice`
    // says: wrap an `SpiBus` and its chip select in `embedded_hal_bus::spi::ExclusiveDevice`
    Bus::four_wire(wires, e.dc(), e.reset(), e.busy(), e.delay())
}

fn blocking_busy_in_generic_code(e: Emulator, busy: impl digital::InputPin) -> impl AsyncBus {
    // says: the BUSY pin `impl digital::InputPin` cannot be awaited
    Bus::four_wire(e.spi(), e.dc(), e.reset(), busy, e.delay())
}
