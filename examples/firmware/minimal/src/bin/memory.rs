//! Measures the RAM of the minimal program's display and the stack of its flushes, on QEMU's
//! `mps2-an385`. It prints a name and a number of bytes on each line.

#![no_std]
#![no_main]

mod probe;

use cortex_m_semihosting::{debug, hprintln};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use inkplane::panel::{self, Spec};
use inkplane::{Bus, Display, TriColor};
use minimal::{Busy, DataCommand, Delay, Glass, Register, Reset, Spi};
use probe::{Working, exit, stack_of};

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

type Screen = Display<Glass, Board<Working>>;

/// The stack that a flush takes, with its report, and the bytes sent.
fn measure(display: &mut Screen) -> (usize, Option<u32>) {
    let mut sent = None;
    let stack = stack_of(&mut || sent = display.flush().ok().map(|report| report.bytes()));
    (stack, sent)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let busy = Working::default();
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
