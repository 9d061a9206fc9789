//! The UltraChip family's smaller members and relatives.

use embedded_graphics::prelude::*;
use inkplane::TriColor::{Black, Red, White};
use inkplane::emulator::Misuse;
use inkplane::{Millivolts, Refresh};

use crate::host::*;

const TO_BLACK: u8 = 0x40;
const TO_WHITE: u8 = 0x80;

/// Seven groups, of which the first drives for 20 frames.
fn one_phase(level: u8) -> [u8; 42] {
    let mut table = [0; 42];
    table[..6].copy_from_slice(&[level, 20, 0, 0, 0, 1]);
    table
}

fn differential_tables(host: &Host) -> &Host {
    host.send(0x20, &[0; 44]);
    for (command, level) in (0x21..).zip([0, TO_WHITE, TO_BLACK, 0]) {
        host.send(command, &one_phase(level));
    }
    host
}

/// Two bits a pixel, the high one first.
fn pairs(size: Size, high: impl Fn(Point) -> bool, low: impl Fn(Point) -> bool) -> Vec<u8> {
    pack(Size::new(2 * size.width, size.height), |bit| {
        let at = Point::new(bit.x / 2, bit.y);
        if bit.x % 2 == 0 { high(at) } else { low(at) }
    })
}

#[test]
fn black_white_glass_on_the_older_chips_copies_the_new_picture_after_every_refresh() {
    let host = Host::new("gdew029t5d");
    host.run("00:1f 61:800128 50:97 04 wait")
        .plane(0x13, white)
        .run("12 wait 00:bf");
    for bit in [red, black] {
        differential_tables(&host).plane(0x13, bit).run("12 wait");
        host.shows(|at| ink(!bit(at)));
    }
    assert_eq!(host.misuse(), []);
}

#[test]
fn deep_sleep_may_follow_power_off_at_once() {
    let host = ultrachip();
    assert_eq!(host.run("02 07:a5").finish(), []);
    assert!(host.is_asleep());
}

#[test]
fn a_refresh_command_that_is_repeated_at_once_starts_one_refresh() {
    let host = ultrachip();
    assert_eq!(
        (host.run("12 12").misuse(), host.stats().refreshes),
        (vec![], 1)
    );
    host.advance(ms(100));
    assert_eq!(
        host.run("12").misuse(),
        [Misuse::CommandWhileBusy { command: 0x12 }]
    );
}

#[test]
fn two_tables_drive_every_pixel_or_only_those_that_change() {
    for (polarity, kind, expected) in [
        ("50:57", Refresh::Full, Black),
        ("50:f2", Refresh::Differential, White),
    ] {
        let host = Host::new("gdew0102t4");
        host.run("00:6f 61:5080 30:27 04 wait").run(polarity);
        host.send(0x23, &one_phase(TO_WHITE))
            .send(0x24, &one_phase(TO_BLACK));
        host.fill(0x10, 0)
            .fill(0x13, 0)
            .run("91 90:0817102f00 12 wait");
        host.shows(|at| {
            if rect(8, 16, 16, 32).contains(at) {
                expected
            } else {
                White
            }
        });
        let refresh = host.last_refresh().unwrap();
        assert_eq!((refresh.kind, refresh.duration), (kind, ms(200)));
        assert_eq!(host.misuse(), []);
    }
}

fn windows_in_commands() -> Host {
    let host = Host::new("gdew027w3");
    host.run("00:bf 50:97 16:00 04 wait")
        .fill(0x10, 0xff)
        .fill(0x13, 0xff);
    differential_tables(&host);
    host
}

#[test]
fn a_window_may_lead_the_data_of_a_write_and_of_a_refresh() {
    let host = windows_in_commands();
    host.run("15:001001000010000200000000 11");
    assert_eq!(host.stats().refreshes, 0);
    host.run("16:0018000000200108 wait");
    host.shows(|at| ink(rect(24, 256, 8, 2).contains(at)));
    assert_eq!(host.last_refresh().unwrap().area, rect(24, 0, 32, 264));
    assert_eq!(host.misuse(), []);
    let outside = Misuse::WindowOutOfRange { command: 0x14 };
    assert_eq!(host.run("14:00b0000000080001").misuse(), [outside]);
}

#[test]
fn a_vcom_table_may_have_its_two_extra_bytes_in_front() {
    let host = windows_in_commands();
    host.send(0x20, &[&[0, 0], &one_phase(TO_WHITE)[..]].concat())
        .run("12 wait");
    let decoded = host.last_refresh().unwrap().decoded.unwrap();
    assert_eq!(decoded.pulses(White, White), [(Millivolts(10_000), 20)]);
}

#[test]
fn a_stage_for_black_and_white_runs_before_one_for_red() {
    let host = Host::new("gdew0154z04");
    host.run("01:07000800 00:cf 50:17 61:c800c8 04 wait");
    for (command, phase) in
        (0x20..).zip([20, TO_WHITE | 10, TO_BLACK | 10, 0, 0, 0, TO_BLACK | 30, 0])
    {
        host.send(command, &[&[phase, 0, 2], &[0; 12][..]].concat());
    }
    // The greys count as the nearer of black and white.
    host.send(0x10, &pairs(host.spec().size(), white, |at| at.y % 2 == 0));
    host.plane(0x13, |at| !red(at))
        .run("12 wait")
        .shows(picture);
    let pulses = host
        .last_refresh()
        .unwrap()
        .decoded
        .unwrap()
        .pulses(White, Red);
    let expected = [(-15_000, 20), (0, 20), (4_000, 60)];
    assert_eq!(
        pulses,
        expected.map(|(mv, frames)| (Millivolts(mv), frames))
    );
    assert_eq!(host.misuse(), []);
}

#[test]
fn one_plane_may_carry_the_old_and_the_new_picture() {
    let host = Host::new("gdeh0576t81");
    host.run("00:2f 61:039802a8 04 wait");
    host.send(0x10, &pairs(host.spec().size(), white, white));
    assert_eq!(
        host.run("12:00").take_misuse(),
        [Misuse::RefreshWithoutWaveform]
    );
    host.run("e0:02 e6:f1 a5 wait 12:00 wait").shows(mono);
    assert_eq!(host.last_refresh().unwrap().kind, Refresh::Full);

    // Only the left half of the window is said to change. The bytes come singly.
    host.run("e0:00 a5 wait 83:0010002f0008000f01 10");
    for byte in pairs(Size::new(32, 8), |at| at.x < 16, |_| false) {
        embedded_hal::spi::SpiDevice::write(&mut host.spi(), &[byte]).unwrap();
    }
    host.run("12:00 wait")
        .shows(|at| ink(!white(at) || rect(16, 8, 16, 8).contains(at)));
    assert_eq!(host.last_refresh().unwrap().kind, Refresh::Differential);
    assert_eq!(host.misuse(), []);
}
