//! Measures the RAM of the minimal program's display and the stack of its flushes, on QEMU's
//! `mps2-an385`. It prints a name and a number of bytes on each line.

#![no_std]
#![no_main]

use core::convert::Infallible;
use core::panic::PanicInfo;

use cortex_m_semihosting::{debug, heprintln, hprintln};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_hal::digital::{ErrorType, InputPin};
use inkplane::panel::{self, Spec};
use inkplane::{Bus, Display, TriColor};
use minimal::{Busy, DataCommand, Delay, Glass, Register, Reset, Spi};

type Board<BUSY> = Bus<Spi, DataCommand, Reset, BUSY, Delay>;

const fn planes_len(spec: &Spec) -> usize {
    spec.buffer_len() - spec.fingerprints_len()
}

// The limit on RAM holds for every panel but the smallest black/white ones, of 80x128 and 104x212
// pixels, which may be 24 bytes over. This type is the larger for knowing its panel at run time.
const _: () = {
    let state: usize = size_of::<Display<&'static Spec, Board<Busy>, [u8; 0]>>();
    let mut panels: &[&Spec] = panel::ALL;
    while let [spec, rest @ ..] = panels {
        let beyond: usize = spec.fingerprints_len().next_multiple_of(4) + state;
        let over: usize = if planes_len(spec) < 2_800 { 24 } else { 0 };
        assert!(
            beyond <= planes_len(spec) * 8 / 100 + 256 + over,
            "RAM beyond the planes is over 8% of them plus 256 bytes"
        );
        panels = rest;
    }
};

/// BUSY, which rises with each command that starts work and falls after that work's usual time.
struct Working {
    left_ms: u32,
}

impl ErrorType for Working {
    type Error = Infallible;
}

impl InputPin for Working {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        const SOLOMON: bool = cfg!(any(feature = "gdem029t94", feature = "waa0270a2"));
        const REFRESH: u32 = if SOLOMON { 0x20 } else { 0x12 };
        const NO_BYTE: u32 = u32::MAX;
        self.left_ms = match Register::SpiData.read() {
            NO_BYTE => self.left_ms.saturating_sub(Register::WaitMs.read()),
            REFRESH => 3_000,
            _ => 50,
        };
        Register::SpiData.write(NO_BYTE);
        Register::WaitMs.write(0);
        Ok((self.left_ms > 0) == SOLOMON)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

type Screen = Display<Glass, Board<Working>>;

/// Gives the bytes sent. The report is on this function's stack, so it is counted.
#[inline(never)]
fn flush(display: &mut Screen) -> Option<u32> {
    display.flush().ok().map(|report| report.bytes())
}

/// Paints the free stack, flushes, and finds the deepest word that changed. Gives that depth and
/// the bytes sent.
#[inline(never)]
fn measure(display: &mut Screen) -> (usize, Option<u32>) {
    const PAINT: u32 = 0xc5c5_5c5c;
    let bottom: usize = cortex_m_rt::heap_start() as usize;
    let top: usize = cortex_m::register::msp::read() as usize;
    let mut word: usize = bottom;
    while word < top {
        // SAFETY: nothing lives between the statics and the stack pointer, and no interrupt is on.
        unsafe { (word as *mut u32).write_volatile(PAINT) };
        word += size_of::<u32>();
    }
    let sent: Option<u32> = flush(display);
    word = bottom;
    // SAFETY: as above.
    while word < top && unsafe { (word as *const u32).read_volatile() } == PAINT {
        word += size_of::<u32>();
    }
    (top - word, sent)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let busy = Working { left_ms: 0 };
    let bus = Bus::four_wire(Spi, DataCommand {}, Reset {}, busy, Delay);
    let mut display: Screen = Display::new(Glass, bus);
    let planes: usize = planes_len(Glass::SPEC);

    let area = Rectangle::new(Point::new(10, 20), Size::new(100, 50));
    let Ok(()) = display.fill_solid(&area, TriColor::Black);
    let (first, sent) = measure(&mut display);
    assert!(sent.is_some_and(|sent| sent as usize > planes));

    for corner in [Point::new(0, 0), Point::new(90, 200)] {
        let area = Rectangle::new(corner, Size::new(8, 8));
        let Ok(()) = display.fill_solid(&area, TriColor::Red);
    }
    let (partial, sent) = measure(&mut display);
    assert!(sent.is_some_and(|sent| (1..planes / 4).contains(&(sent as usize))));

    // A failed flush takes the path through the recovery.
    let Ok(()) = display.clear(TriColor::White);
    Register::SpiFault.write(1);
    let (failed, sent) = measure(&mut display);
    assert!(sent.is_none());

    hprintln!("planes {}", planes);
    hprintln!("display {}", size_of::<Display<Glass, Board<Busy>>>());
    hprintln!("stack {}", first.max(partial).max(failed));
    exit(debug::EXIT_SUCCESS)
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[panic_handler]
fn panic(info: &PanicInfo<'_>) -> ! {
    heprintln!("{}", info);
    exit(debug::EXIT_FAILURE)
}
