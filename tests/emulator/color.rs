//! The controllers of glass with four inks or more.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_hal::digital::InputPin;
use embedded_hal::digital::OutputPin;
use inkplane::Ink::{self, Black, Blue, Green, Orange, Red, White, Yellow};
use inkplane::emulator::ChipSelect;
use inkplane::emulator::trace::Event;
use inkplane::emulator::{Fault, Misuse, command_name};
use inkplane::{Refresh, TriColor};

use crate::host::*;

const FOUR: [Ink; 4] = [Black, White, Yellow, Red];
const ACEP: [Ink; 8] = [Black, White, Green, Blue, Red, Yellow, Orange, White];
const SPECTRA: [(usize, Ink); 6] = [
    (0, Black),
    (1, White),
    (2, Yellow),
    (3, Red),
    (5, Blue),
    (6, Green),
];

/// The codes of `area`, with this many bits each.
fn codes(area: Rectangle, bits: usize, code: impl Fn(Point) -> usize) -> Vec<u8> {
    let codes: Vec<_> = area.points().map(code).collect();
    let byte = |codes: &[usize]| codes.iter().fold(0, |byte, code| byte << bits | code) as u8;
    codes.chunks(8 / bits).map(byte).collect()
}

fn four_code(at: Point) -> usize {
    scattered(at, 4)
}

fn four(at: Point) -> Ink {
    FOUR[four_code(at)]
}

fn spectra(at: Point) -> (usize, Ink) {
    SPECTRA[scattered(at, 6)]
}

/// Glass of 122 columns, powered, with [`four`] in rows of 128.
fn four_color() -> Host {
    let host = Host::new("gdey0213f51");
    host.run("reset 00:0f29 50:37 61:008000fa 04 wait")
        .send(0x10, &codes(rect(0, 0, 128, 250), 2, four_code));
    host
}

fn white_spectra() -> Host {
    let host = Host::new("gdep073e01");
    host.run("61:032001e0 04 wait").send(0x10, &[0x11; 192_000]);
    host
}

#[test]
fn two_bits_pick_one_of_four_inks_which_are_also_three_colours() {
    let host = four_color();
    host.run("12:00 wait 02:00 wait 07:a5").shows_inks(four);
    host.shows(|at| four(at).into());
    let glass = host.glass();
    let warm = glass.inks().filter(|ink| [Red, Yellow].contains(ink));
    assert_eq!(glass.count(TriColor::Red) as usize, warm.count());
    assert_eq!(glass.ink(Point::new(122, 0)), None);
    assert_eq!((host.finish(), host.is_asleep()), (vec![], true));
}

#[test]
fn seven_and_six_inks_have_codes_of_their_own() {
    let host = Host::new("epd5in65f");
    host.run("00:ef08 61:025801c0")
        .send(0x10, &codes(rect(0, 0, 600, 448), 4, |at| scattered(at, 8)))
        .run("04 wait 12 wait 02")
        .shows_inks(|at| ACEP[scattered(at, 8)]);
    assert_eq!(host.finish(), []);

    let host = white_spectra();
    host.send(0x10, &codes(rect(0, 0, 800, 480), 4, |at| spectra(at).0))
        .run("12:00 wait")
        .shows_inks(|at| spectra(at).1);
}

#[test]
fn a_code_without_an_ink_is_a_misuse_and_comes_out_black() {
    for code in [4, 7, 12] {
        let host = white_spectra();
        host.send(0x10, &[0x10 | code]).run("12:00 wait");
        host.shows_inks(|at| if at == Point::new(1, 0) { Black } else { White });
        assert_eq!(host.misuse(), [Misuse::UnknownInk { code }]);
    }
}

#[test]
fn the_yellow_of_three_colour_glass_is_yellow_ink() {
    let host = Host::new("epd1in54c");
    host.run("00:0f 61:980098 50:77 04 wait");
    host.fill(0x10, 0xff).fill(0x13, 0).run("12 wait");
    host.shows_inks(|_| Yellow);
    host.shows(|_| TriColor::Red);
}

#[test]
fn a_window_confines_the_write_and_the_refresh_and_takes_as_long() {
    let host = four_color();
    let whole = host.run("12:00 wait").last_refresh().unwrap();
    host.run("83:000c0013000a000b01").send(0x10, &[0xff; 9]);
    let window = rect(12, 10, 8, 2);
    host.run("50:97 12:00 wait")
        .shows_inks(|at| if window.contains(at) { Red } else { four(at) });
    let refresh = host.last_refresh().unwrap();
    assert_eq!((refresh.area, refresh.written), (window, vec![window]));
    assert_eq!((refresh.duration, refresh.border), (whole.duration, None));
    assert_eq!(whole.border, Some(TriColor::White));

    let area = host
        .run("83:000c0013000a000b00 12:00")
        .last_refresh()
        .unwrap()
        .area;
    assert_eq!((area, host.misuse()), (whole.area, vec![]));
    host.run("wait 83:000c0013000a00fa01 12:00");
    assert_eq!(host.misuse(), [Misuse::WindowOutOfRange { command: 0x83 }]);
}

#[test]
fn on_four_bit_glass_a_window_ends_before_its_last_figure() {
    let host = white_spectra();
    host.run("83:00020005000a000c01").send(0x10, &[0x55; 6]);
    let window = rect(2, 10, 4, 2);
    host.run("83:0000031f000001e001 12:00 wait")
        .shows_inks(|at| if window.contains(at) { Blue } else { White });
    assert_eq!(host.misuse(), []);
}

#[test]
fn the_scan_directions_turn_the_picture_within_the_resolution() {
    let host = four_color();
    host.run("00:0329 12:00 wait")
        .shows_inks(|at| four(Point::new(127, 249) - at));
}

#[test]
fn a_refresh_needs_power_written_ram_and_patience() {
    let host = four_color();
    host.run("02:00 wait 12:00 04 wait 12:00");
    assert!(host.busy().is_low().unwrap());
    assert_eq!(host.read(0x71, 1), [0]);
    host.run("02:00 wait 02:00 07:a5 wait 04 reset 61:008000fa 04 wait 12:00");
    assert_eq!(
        host.finish(),
        [
            Misuse::RefreshWithoutPower,
            Misuse::CommandWhileBusy { command: 0x02 },
            Misuse::CommandWhileAsleep { command: 0x04 },
            Misuse::UnwrittenRamShown,
            Misuse::LeftPowered,
        ]
    );
}

#[test]
fn a_reset_keeps_the_ram_and_a_brown_out_does_not() {
    let host = four_color();
    host.run("12:00 reset");
    assert_eq!(host.take_misuse(), [Misuse::RefreshInterrupted]);
    host.run("61:008000fa 04 wait 12:00 wait").shows_inks(four);
    assert_eq!(host.misuse(), []);
    host.inject(Fault::BrownOut);
    host.run("61:008000fa 04 wait 12:00 wait");
    assert_eq!(host.misuse(), [Misuse::UnwrittenRamShown]);
}

#[test]
fn a_fast_refresh_is_a_waveform_loaded_at_a_forced_temperature() {
    let kind = |host: &Host, script| {
        let refresh = host.run(script).run("wait 12:00 wait").last_refresh();
        refresh.unwrap().kind
    };
    let host = Host::new("gdem0154f51h");
    host.run("61:00c800c8 04 wait").send(0x10, &[0; 10_000]);
    assert_eq!(kind(&host, "e0:02 e6:5d"), Refresh::Full);
    assert_eq!(kind(&host, "a5:00"), Refresh::Fast);
    assert_eq!(kind(&host, "e0:00"), Refresh::Full);
    assert_eq!(host.misuse(), []);

    let host = four_color();
    assert_eq!(kind(&host, "e0:02 e6:5d a5:00"), Refresh::Full);
    let refresh = Refresh::Fast;
    assert_eq!(host.misuse(), [Misuse::WaveformNotHeld { refresh }]);
}

#[test]
fn two_selects_take_half_of_each_row_whatever_the_resolution_says() {
    let host = Host::new("epd13in3e");
    // With a pin in use, the SPI device leaves the selects alone.
    host.chip_select(ChipSelect::First).set_low().unwrap();
    host.play(&Event::Select([true; 2]));
    host.run("00:df69 61:04b00320");
    for (selected, left) in [([true, false], 0), ([false, true], 600)] {
        host.play(&Event::Select(selected));
        host.send(
            0x10,
            &codes(rect(left, 0, 600, 1600), 4, |at| spectra(at).0),
        );
    }
    host.play(&Event::Select([true; 2]));
    host.run("04 wait 12:00 wait 02:00 07:a5")
        .shows_inks(|at| spectra(at).1);
    assert_eq!((host.stats().refreshes, host.finish()), (1, vec![]));
}

#[test]
fn a_register_addresses_two_chips_whose_rows_come_from_both_edges() {
    let host = Host::new("epd5in79g");
    host.run("a2:01 00:0329 a2:02 00:0729 a2:00 61:018c0110");
    let row = |line: i32| {
        if line % 2 == 0 {
            line / 2
        } else {
            271 - line / 2
        }
    };
    for (address, left) in [("a2:02", 0), ("a2:01", 396)] {
        let code = |at: Point| four_code(Point::new(at.x, row(at.y)));
        host.run(address)
            .send(0x10, &codes(rect(left, 0, 396, 272), 2, code));
    }
    // The first chip powers both.
    host.run("04 wait a2:00 12:00 wait 02:00").shows_inks(four);
    assert_eq!(host.finish(), []);
    assert!(command_name(host.spec().controller(), 0xa2).is_some());
}
