//! A large frame on a small stack. `.ci/run` also runs this without optimisation.

use std::sync::Mutex;

use embedded_graphics::prelude::*;
use inkplane::emulator::Emulator;
use inkplane::panel::{Epd13in3e as Largest, Spec};
use inkplane::{Display, Frame, TestCard};

use crate::common::*;

const LEN: usize = Largest::SPEC.buffer_len();

fn on_32_kib(buffer: &mut [u8]) {
    let emulator = Emulator::new(Largest);
    let bus = wires(&emulator);
    std::thread::scope(|scope| {
        let small = std::thread::Builder::new().stack_size(32 << 10);
        let work = || {
            let mut display = Display::with_buffer(Largest, bus, buffer).unwrap();
            TestCard.draw(&mut display).unwrap();
            display.flush().unwrap();
        };
        small.spawn_scoped(scope, work).unwrap();
    });
    let mut model = Model::new(Largest::SPEC);
    TestCard.draw(&mut model).unwrap();
    model.assert_on(&emulator);
}

#[test]
fn the_largest_panel_is_drawn_and_flushed_on_a_32_kib_stack() {
    assert_eq!(panels().map(Spec::buffer_len).max(), Some(LEN));
    static BUFFER: Mutex<[u8; LEN]> = Mutex::new([0; LEN]);
    on_32_kib(&mut *BUFFER.lock().unwrap());
    // What a borrowed buffer held does not matter.
    on_32_kib(&mut vec![0x5a; LEN + 1]);
}

#[test]
fn a_frame_can_be_a_static() {
    static FRAME: Mutex<Frame<Largest>> = Mutex::new(Frame::new(Largest));
    assert_eq!(FRAME.lock().unwrap().size(), Largest::SPEC.size());
}

#[test]
fn too_short_a_buffer_is_an_error() {
    let error = Display::with_buffer(Largest, (), vec![0; LEN - 1]).unwrap_err();
    assert_eq!((error.given, error.needed), (LEN - 1, LEN));
}
