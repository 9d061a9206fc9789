//! The shelf label on three panels whose frames are two to twelve times the size of this chip's RAM,
//! drawn in bands. The wire traffic goes to standard output as a trace.

#![no_std]
#![no_main]

#[path = "../../../scenes/mod.rs"]
mod scenes;
mod wire;

use core::cell::RefCell;
use core::panic::PanicInfo;

use cortex_m_semihosting::{debug, heprintln, hprintln};
use inkplane::panel::{Gdep073e01, Gdew042z15, Gdew0583t7, Panel};
use inkplane::{Bands, Bus, Display, Report};
use scenes::label::{self, NEW_PRICE, PRICE};
use wire::{Busy, DataCommand, Delay, Reset, Spi, Wire};

// Each is the most that a panel here needs.
const BAND_LEN: usize = Gdep073e01::SPEC.band_len(16);
const FINGERPRINTS_LEN: usize = Gdep073e01::SPEC.fingerprints_len();

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BAND: [u8; BAND_LEN] = [0; BAND_LEN];
    static mut FINGERPRINTS: [u8; FINGERPRINTS_LEN] = [0; FINGERPRINTS_LEN];

    hprintln!("# inkplane trace version 1");
    show(Gdew042z15, Bands::new(BAND).with_fingerprints(FINGERPRINTS));
    show(Gdew0583t7, Bands::new(BAND).with_fingerprints(FINGERPRINTS));
    show(Gdep073e01, Bands::new(BAND).with_fingerprints(FINGERPRINTS));
    hprintln!("# stack {}", deepest_stack());
    exit(debug::EXIT_SUCCESS)
}

/// Shows the label, changes its price, draws the same again, and puts the panel to sleep.
fn show(panel: impl Panel, bands: Bands<'_>) {
    hprintln!("# panel {}", panel.spec().name());
    let wire: &RefCell<Wire> = &RefCell::new(Wire::new(panel.spec()));
    let bus = Bus::four_wire(
        Spi(wire),
        DataCommand(wire),
        Reset(wire),
        Busy(wire),
        Delay(wire),
    );
    let mut display = Display::banded(panel, bus, bands).expect("the buffers fit the panel");
    display.set_rotation(scenes::landscape(panel.spec()));

    for price in [PRICE, NEW_PRICE, NEW_PRICE] {
        let report: Report = display
            .flush_scene(|band| label::draw_with_inks(band, price))
            .expect("the flush succeeds");
        hprintln!("# flushed {}", report);
    }
    display.sleep().expect("the panel falls asleep");
}

/// The bytes of stack used so far, of those that the start-up code painted.
fn deepest_stack() -> usize {
    unsafe extern "C" {
        static _stack_start: u32;
        static _stack_end: u32;
    }
    let (top, mut word) = (&raw const _stack_start, &raw const _stack_end);
    // SAFETY: the words between these two symbols are RAM, and all were written at start-up.
    while word < top && unsafe { word.read_volatile() } == cortex_m_rt::STACK_PAINT_VALUE {
        word = word.wrapping_add(1);
    }
    top.addr() - word.addr()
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
