use embedded_graphics::prelude::*;
use inkplane::TriColor::{Black, Red, White};
use inkplane::panel::{Command, Controller, Inks, Spec};
use inkplane::{Celsius, TemperatureSource};
use inkplane::{Refresh, emulator::Emulator};

use crate::host::*;

#[test]
fn each_polarity_bit_inverts_its_own_plane() {
    for (setting, set_is_white, clear_is_red) in [
        (0x07, false, false),
        (0x17, true, false),
        (0x27, false, true),
        (0x37, true, true),
    ] {
        let host = ultrachip();
        host.send(0x50, &[setting]);
        host.plane(0x10, |at| black(at) != set_is_white);
        host.plane(0x13, |at| red(at) != clear_is_red);
        host.run("12 wait").shows(picture);
    }
}

#[test]
fn the_uc8179_keeps_its_polarity_in_the_low_bits() {
    let host = Host::new("gdey075z08");
    host.run("00:0f 61:032001e0 04 wait 50:1107")
        .plane(0x10, |at| !black(at));
    host.plane(0x13, red).run("12 wait").shows(picture);
    host.plane(0x13, |at| !red(at))
        .run("50:1307 12 wait")
        .shows(picture);

    let host = Host::new("gdey075t7");
    host.run("00:1f 61:032001e0 04 wait 50:1007")
        .plane(0x13, |at| !white(at));
    host.run("12 wait 02 wait").shows(mono);
    assert_eq!(host.finish(), []);
}

#[test]
fn each_glass_powers_up_with_its_own_polarity() {
    for (name, init, black_bit, red_bit) in [
        ("epd3in52b", "00:030d 61:f00168", true, true),
        ("gdew042z15", "", false, false),
        ("gdew0213z16", "61:6800d4", false, true),
    ] {
        let host = Host::new(name);
        host.run(init).plane(0x10, |at| black(at) == black_bit);
        host.plane(0x13, |at| red(at) == red_bit);
        host.run("04 wait 12 wait").shows(picture);
    }
}

#[test]
fn scan_bits_flip_the_picture() {
    let host = ultrachip();
    host.run("00:87 12 wait")
        .shows(|at| mono(Point::new(at.x, 211 - at.y)));
    host.run("00:8b 12 wait")
        .shows(|at| mono(Point::new(103 - at.x, at.y)));
    host.run("00:83 12 wait")
        .shows(|at| mono(Point::new(103, 211) - at));
}

#[test]
fn the_3in52_glass_is_mounted_a_half_turn_round() {
    let host = Host::new("epd3in52b");
    host.run("00:0f 61:f00168 04 wait")
        .plane(0x10, black)
        .plane(0x13, red);
    host.run("12 wait")
        .shows(|at| picture(Point::new(239, 359) - at));
}

#[test]
fn the_resolution_limits_what_is_driven_and_the_start_moves_it() {
    let host = Host::new("gdew042z15");
    host.run("61:00100004 65:00080002 04 wait 10:0000000000000000 13:ffffffffffffffff 12 wait");
    host.shows(|at| ink(rect(8, 2, 16, 4).contains(at)));
    assert_eq!(host.misuse(), []);
}

#[test]
fn a_window_applies_only_in_partial_mode() {
    let host = ultrachip();
    let window = rect(8, 2, 16, 2);
    host.run("91 90:08170002000301 13:00000000 12 wait 92");
    host.shows(|at| if window.contains(at) { Red } else { White });
    assert_eq!(host.last_refresh().unwrap().area, window);
    host.run("12 wait")
        .shows(|at| if window.contains(at) { Red } else { mono(at) });

    let log = host.take_refreshes();
    assert_eq!(log[0].written, [rect(0, 0, 104, 212), window]);
    assert_eq!(
        (log[1].area, log[1].written.len()),
        (rect(0, 0, 104, 212), 0)
    );
    assert_eq!(host.refreshes(), []);
}

#[test]
fn surplus_parameters_and_picture_bytes_are_ignored() {
    let host = ultrachip();
    let mut bytes = pack(host.spec().size(), white);
    bytes.extend([0; 5000]);
    host.send(0x10, &bytes)
        .run("50:77ffff 12:00 wait 02:00 wait")
        .shows(mono);
    assert_eq!(host.finish(), []);
}

#[test]
fn ram_survives_either_reset_but_the_registers_do_not() {
    for reset in ["reset", "00:8e wait"] {
        let host = ultrachip();
        host.run(reset);
        assert!(!host.is_powered());
        // The default polarity takes the set bits of the second plane for red.
        host.run("61:6800d4 04 wait 12 wait").shows(|_| Red);
        host.run("50:77 12 wait").shows(mono);
        assert_eq!(host.misuse(), []);
    }
}

#[test]
fn deep_sleep_needs_its_check_code() {
    let host = ultrachip();
    assert!(!host.run("07:00").is_asleep());
    assert!(host.run("07:a5").is_asleep());
    assert!(!host.is_powered());
    assert!(!host.run("reset").is_asleep());
}

#[test]
fn the_auto_sequence_powers_on_refreshes_and_powers_off() {
    for (code, asleep) in [("17:a5", false), ("17:a7", true)] {
        let host = Host::new("epd3in52b");
        host.run("00:03 61:f00168")
            .plane(0x10, black)
            .plane(0x13, red);
        assert_eq!(host.run(code).finish(), []);
        host.shows(picture);
        assert_eq!(host.is_asleep(), asleep);
    }
}

#[test]
fn black_white_mode_on_colour_glass_shows_the_second_plane_and_clears_red() {
    let host = ultrachip();
    host.fill(0x13, 0).run("12 wait").shows(|_| Red);
    host.fill(0x10, 0)
        .plane(0x13, white)
        .run("00:9f 50:97 12 wait")
        .shows(mono);
}

#[test]
fn a_forced_temperature_picks_the_fast_or_the_differential_waveform() {
    let host = Host::new("gdey037t03");
    let last = || host.last_refresh().unwrap();
    host.run("00:1f 04 wait").plane(0x13, white).run("12 wait");
    assert_eq!(
        (last().kind, last().temperature),
        (Refresh::Full, TemperatureSource::Internal)
    );
    host.run("e0:02 e5:5a 12 wait").shows(mono);
    assert_eq!(
        (last().kind, last().temperature),
        (Refresh::Fast, TemperatureSource::Forced(Celsius(90)))
    );
    // Both RAMs say white, so nothing moves.
    host.fill(0x10, 0xff)
        .fill(0x13, 0xff)
        .run("e5:6e 12 wait")
        .shows(mono);
    assert_eq!(last().kind, Refresh::Differential);
    host.plane(0x10, white).run("12 wait").shows(|_| White);
}

#[test]
fn the_uc8179_copies_new_to_old_only_when_told() {
    for (setting, copies) in [("50:2907", true), ("50:2107", false)] {
        let host = Host::new("gdeq0583t31");
        host.run("00:1f 04 wait")
            .run(setting)
            .fill(0x10, 0xff)
            .plane(0x13, white)
            .run("12 wait");
        host.fill(0x13, 0xff).run("e0:02 e5:6e 12 wait");
        host.shows(|at| if copies { White } else { mono(at) });
    }
}

#[test]
fn the_border_follows_its_setting_and_stays_when_it_floats() {
    let check = |host: Host, cases: &[(u8, Option<_>)]| {
        for &(setting, border) in cases {
            let before = host.border();
            host.send(0x50, &[setting]).run("12 wait");
            assert_eq!(host.last_refresh().unwrap().border, border, "{setting:#x}");
            assert_eq!(host.border(), border.unwrap_or(before));
        }
    };
    check(
        ultrachip(),
        &[
            (0x37, Some(Black)),
            (0xf7, None),
            (0x77, Some(White)),
            (0xb7, Some(Red)),
        ],
    );
    check(
        ultrachip(),
        &[
            (0xc7, Some(Black)),
            (0x07, None),
            (0x87, Some(White)),
            (0x47, Some(Red)),
        ],
    );
    check(
        uc8159(),
        &[
            (0x17, Some(Black)),
            (0xf7, None),
            (0x77, Some(White)),
            (0x67, Some(Black)),
            (0x87, None),
        ],
    );
}

#[test]
fn each_controller_has_its_own_vcom_scale() {
    for (name, mv) in [
        ("gdew042z15", -1600),
        ("epd3in52b", -3100),
        ("gdew0583t7", -1500),
    ] {
        let host = Host::new(name);
        assert_eq!(
            host.run("04 wait 12 wait")
                .last_refresh()
                .unwrap()
                .vcom
                .map(|vcom| vcom.0),
            None
        );
        assert_eq!(
            host.run("00:2f 82:1e 12 wait")
                .last_refresh()
                .unwrap()
                .vcom
                .map(|vcom| vcom.0),
            Some(mv)
        );
    }
}

#[test]
fn a_waveform_from_the_otp_overrides_vcom_and_one_from_a_flash_does_not() {
    let vcom = |name| {
        let host = Host::new(name);
        host.run("82:1e 04 wait 12 wait")
            .last_refresh()
            .unwrap()
            .vcom
    };
    for name in [
        "gdew0213z16",
        "gdeh029z13",
        "gdew042z15",
        "gdeq042z21",
        "epd3in52b",
        "gdey075t7",
    ] {
        assert_eq!(vcom(name), None, "{name}");
    }
    assert_eq!(vcom("gdew0583t7"), Some(inkplane::Millivolts(-1500)));
}

#[test]
fn vcom_stops_at_the_end_of_each_controllers_range() {
    for (name, code, mv) in [
        ("gdeh029z13", 0x3f, -3000),
        ("gdeq042z21", 0x1e, -3100),
        ("gdeq042z21", 0x7f, -12_700),
        ("gdey075t7", 0x4e, -4000),
        ("gdey075t7", 0x7f, -4050),
    ] {
        let host = Host::new(name);
        host.send(0x82, &[code]).run("00:3f 04 wait 12 wait");
        let vcom = host.last_refresh().unwrap().vcom;
        assert_eq!(vcom, Some(inkplane::Millivolts(mv)), "{name}");
    }
}

#[test]
fn uc8159_nibbles_arrive_in_pieces_of_any_length() {
    let nibble = |at| [3, 0, 4][picture(at) as usize];
    let pixels: Vec<u8> = rect(0, 0, 640, 384).points().map(nibble).collect();
    let bytes: Vec<u8> = pixels
        .chunks(2)
        .map(|pair| pair[0] << 4 | pair[1])
        .collect();
    for piece in [1, 7, 255, usize::MAX] {
        let host = Host::new("gdew075z09");
        host.run("00:cf 61:02800180 50:77 04 wait 10");
        for chunk in bytes.chunks(piece) {
            embedded_hal::spi::SpiDevice::write(&mut host.spi(), chunk).unwrap();
        }
        host.run("12 wait").shows(picture);
        host.run("50:67 12 wait")
            .shows(|at| [Black, White, Red][picture(at) as usize]);
        assert_eq!(host.misuse(), []);
    }
}

#[test]
fn a_ram_offset_moves_the_first_visible_column() {
    inkplane::define_panel! {
        struct Shifted = Spec::builder("shifted", Controller::Uc8151, Size::new(100, 50), Inks::BlackWhite)
            .ram_offset(16)
            .init(&[Command::new(0x00, &[0x1f]), Command::new(0x50, &[0x97])])
            .refresh(Refresh::Full, 2_000, &[]);
    }
    let host = Host(Emulator::new(Shifted));
    let bytes = pack(Size::new(120, 50), |at| white(at - Point::new(16, 0)));
    host.run("00:1f 61:780032 04 wait")
        .send(0x13, &bytes)
        .run("12 wait")
        .shows(mono);
    assert_eq!(host.last_refresh().unwrap().duration, ms(2_000));
}
