use embedded_graphics::image::{Image, ImageDrawableExt};
use embedded_graphics::prelude::*;
use embedded_graphics_simulator::SimulatorDisplay;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{Operation, SpiDevice};
use inkplane::TriColor;
use inkplane::emulator::{self, command_name};
use inkplane::panel::Controller;

use crate::host::*;

/// A command and its data as 9-bit words, padded with ones.
fn words(command: u8, data: &[u8]) -> Vec<u8> {
    let words = [u16::from(command)]
        .into_iter()
        .chain(data.iter().map(|&byte| 0x100 | u16::from(byte)));
    let bits: Vec<bool> = words
        .flat_map(|word| (0..9).rev().map(move |bit| word >> bit & 1 == 1))
        .collect();
    pack(Size::new(bits.len() as u32, 1), |at| {
        *bits.get(at.x as usize).unwrap_or(&true)
    })
}

#[test]
fn three_wire_words_run_across_the_operations_of_a_transaction() {
    let host = Host::new("gdew042z15");
    let mut spi = host.spi_three_wire();
    let size = host.spec().size();
    for (command, plane) in [
        (0x10, pack(size, |at| !black(at))),
        (0x13, pack(size, |at| !red(at))),
    ] {
        let line = words(command, &plane);
        let mut operations: Vec<_> = line.chunks(7).map(Operation::Write).collect();
        spi.transaction(&mut operations).unwrap();
    }
    for command in [0x04, 0x12, 0x02] {
        spi.write(&words(command, &[])).unwrap();
        host.run("wait");
    }
    host.shows(picture);
    assert_eq!(host.finish(), []);
}

#[test]
fn three_wire_bits_are_dropped_when_chip_select_rises() {
    let host = Host::new("gdew042z15");
    for byte in words(0x04, &[]) {
        host.spi_three_wire().write(&[byte]).unwrap();
    }
    assert!(!host.is_powered());
}

#[test]
fn three_wire_answers_come_back_in_the_words_that_were_sent() {
    let host = solomon();
    host.configure(|setup| setup.user_id = *b"0123456789");
    let mut spi = host.spi_three_wire();
    let mut line = words(0x2e, &[0; 10]);
    spi.transfer_in_place(&mut line).unwrap();
    assert_eq!(line, words(0x2e, b"0123456789"));

    let mut answer = [0; 2];
    spi.write(&words(0x2e, &[])).unwrap();
    spi.transfer(&mut answer, &[0x80, 0]).unwrap();
    assert_eq!(u16::from_be_bytes(answer) >> 7, 0x100 | u16::from(b'0'));
}

#[test]
fn four_wire_transfers_write_or_read_as_the_command_says() {
    let host = solomon();
    host.dc().set_low().unwrap();
    host.spi().transfer_in_place(&mut [0x1a]).unwrap();
    host.dc().set_high().unwrap();
    host.spi().transfer(&mut [], &[0x19]).unwrap();
    let mut answer = [0];
    host.run("1b").spi().transfer_in_place(&mut answer).unwrap();
    assert_eq!(answer, [0x19]);
}

#[test]
fn the_glass_draws_whole_or_in_part_and_has_edges() {
    let glass = ultrachip().run("12 wait").glass();
    let mut display = SimulatorDisplay::<TriColor>::new(glass.size());
    Drawable::draw(&&glass, &mut display).unwrap();
    assert_shows(&glass, |at| display.get_pixel(at));

    let part = rect(30, 40, 20, 10);
    Image::new(&glass.sub_image(&part), Point::zero())
        .draw(&mut display)
        .unwrap();
    assert!(
        part.points()
            .all(|at| display.get_pixel(at - part.top_left) == mono(at))
    );

    for outside in [(-1, 0), (104, 0), (0, 212), (i32::MAX, i32::MIN)] {
        assert_eq!(glass.pixel(outside.into()), None);
    }
}

#[test]
fn commands_are_named_for_their_controller() {
    assert_eq!(
        command_name(Controller::Uc8253, 0xe5),
        Some("forced temperature")
    );
    assert_eq!(command_name(Controller::Uc8159, 0xe5), Some("flash layout"));
    assert_eq!(command_name(Controller::Uc8176, 0x44), None);
    assert_eq!(
        command_name(Controller::Ssd1681, 0x44),
        Some("RAM X window")
    );
}

#[test]
fn handles_can_go_to_other_threads() {
    fn check<T: Send + Sync + Clone + 'static>() {}
    check::<(
        emulator::Emulator,
        emulator::Spi,
        emulator::Pin,
        emulator::BusyPin,
        emulator::Delay,
    )>();
    let host = ultrachip();
    let other = Host(host.0.clone());
    std::thread::spawn(move || _ = other.run("12 wait"))
        .join()
        .unwrap();
    host.shows(mono);
}
