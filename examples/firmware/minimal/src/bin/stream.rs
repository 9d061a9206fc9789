//! Measures all the RAM that showing a streamed picture takes on the panels with the longest rows,
//! on QEMU's `mps2-an385`. It prints a name and a number of bytes on each line.

#![no_std]
#![no_main]

mod probe;

use core::convert::Infallible;
use core::hint::black_box;

use cortex_m_semihosting::{debug, hprintln};
use inkplane::panel::{self, Epd10in85g, Epd13in3e, Gdey075z08, Spec, StaticPanel};
use inkplane::picture::PackedEncoder;
use inkplane::{Bands, Bus, Display, Inks};
use minimal::{DataCommand, Delay, Pin, Reset, Spi};
use probe::{Working, exit, stack_of};

const LONGEST: usize = Epd13in3e::SPEC.stream_len();

const _: () = {
    let mut panels: &[&Spec] = panel::ALL;
    while let [spec, rest @ ..] = panels {
        assert!(spec.stream_len() <= LONGEST, "measure this panel too");
        panels = rest;
    }
};

/// A packed picture of stripes, seven bytes at a time.
struct Socket<'a> {
    header: &'a [u8],
}

impl embedded_io::ErrorType for Socket<'_> {
    type Error = Infallible;
}

impl embedded_io::Read for Socket<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Infallible> {
        let len = buffer.len().min(7);
        for byte in &mut buffer[..len] {
            *byte = self
                .header
                .split_off_first()
                .copied()
                .unwrap_or(black_box(0x0f));
        }
        Ok(len)
    }
}

#[inline(never)]
fn measure<P: StaticPanel>(panel: P, inks: Inks) {
    let (spec, mut header, mut band) = (P::SPEC, [0; 10], [0; LONGEST]);
    _ = PackedEncoder::new(&mut header, 0, 0, inks);
    header[6..8].copy_from_slice(&(spec.size().width as u16).to_le_bytes());
    header[8..].copy_from_slice(&(spec.size().height as u16).to_le_bytes());

    let bus = Bus::four_wire(Spi, DataCommand {}, Reset {}, Working::default(), Delay);
    let bus = bus.with_chip_selects(Pin::<4>, Pin::<5>);
    let bands = Bands::new(&mut band[..spec.stream_len()]);
    let mut display = Display::banded(panel, bus, bands).expect("the band has that length");
    let stack = stack_of(&mut || {
        let report = display.flush_from(Socket { header: &header });
        assert!(report.is_ok_and(|report| report.refresh().is_some()));
    });
    let (band, state) = (spec.stream_len(), size_of_val(&display));
    hprintln!(
        "{} {} = band {} + display {} + stack {}",
        spec.name(),
        band + state + stack,
        band,
        state,
        stack
    );
}

#[cortex_m_rt::entry]
fn main() -> ! {
    measure(Gdey075z08, Inks::BlackWhiteRed);
    measure(Epd13in3e, Inks::SixColors);
    measure(Epd10in85g, Inks::FourColors);
    exit(debug::EXIT_SUCCESS)
}
