use embedded_graphics::prelude::*;
use inkplane::Refresh;
use inkplane::TriColor::{Black, Red, White};
use inkplane::emulator::{Emulator, Misuse};
use inkplane::panel::{Controller, Inks, Spec};
use inkplane::{Celsius, TemperatureSource};

use crate::host::*;

#[test]
fn every_entry_mode_walks_the_window_in_its_own_order() {
    let rows = pack(Size::new(200, 200), white);
    for mode in 0..8u8 {
        let order = |up: bool, count: usize| -> Vec<usize> {
            (0..count)
                .map(|at| if up { at } else { count - 1 - at })
                .collect()
        };
        let (xs, ys) = (order(mode & 1 != 0, 25), order(mode & 2 != 0, 200));
        let bytes: Vec<u8> = (0..5000)
            .map(|at| {
                if mode & 4 == 0 {
                    (at % 25, at / 25)
                } else {
                    (at / 200, at % 200)
                }
            })
            .map(|(x, y)| rows[ys[y] * 25 + xs[x]])
            .collect();
        let host = Host::new("gdey0154d67");
        host.send(0x11, &[mode])
            .send(0x44, &[xs[0] as u8, xs[24] as u8]);
        host.send(0x45, &[ys[0] as u8, 0, ys[199] as u8, 0]);
        host.send(0x4e, &[xs[0] as u8])
            .send(0x4f, &[ys[0] as u8, 0]);
        // The first picture takes the counter round to the window's start.
        host.fill(0x24, 0)
            .send(0x24, &bytes)
            .run("22:f7 20 wait")
            .shows(mono);
        assert_eq!(host.finish(), []);
    }
}

#[test]
fn counting_rows_down_and_scanning_gates_backwards_cancel() {
    let host = Host::new("gdey0154d67");
    host.run("11:01 45:c7000000 4f:c700").plane(0x24, white);
    host.run("22:f7 20 wait")
        .shows(|at| mono(Point::new(at.x, 199 - at.y)));
    host.run("01:c70001 20 wait").shows(mono);
}

#[test]
fn gate_options_limit_swap_and_interlace_the_rows() {
    let host = solomon();
    host.run("22:f7 01:630000 20 wait")
        .shows(|at| if at.y < 100 { mono(at) } else { White });
    host.run("01:070104 20 wait")
        .shows(|at| mono(Point::new(at.x, at.y ^ 1)));
    host.run("01:070102 20 wait")
        .shows(|at| mono(Point::new(at.x, at.y / 2 + at.y % 2 * 132)));
}

#[test]
fn the_narrow_source_range_drives_160_columns() {
    let host = solomon();
    host.run("21:0080 22:f7 20 wait")
        .shows(|at| if at.x < 160 { mono(at) } else { White });
}

#[test]
fn ram_options_invert_or_bypass_each_ram() {
    let host = Host::new("gdey0213z98");
    host.run("01:f90000 44:000f 45:0000f900 22:f7")
        .plane(0x24, white);
    host.run("21:4080 20 wait").shows(mono);
    host.run("21:4880 20 wait").shows(|at| ink(white(at)));
    host.run("21:4480 20 wait").shows(|_| Black);
    host.plane(0x26, |at| !red(at))
        .run("21:8080 20 wait")
        .shows(picture);
    assert_eq!(host.finish(), []);
}

#[test]
fn the_default_sequence_shows_a_whole_colour_picture() {
    let host = Host::new("gdey0266z90");
    host.run("44:0012")
        .plane(0x24, white)
        .plane(0x26, red)
        .run("20 wait")
        .shows(picture);
    assert_eq!(host.last_refresh().unwrap().kind, Refresh::Full);
    assert_eq!(host.finish(), []);
}

#[test]
fn a_differential_refresh_drives_only_pixels_whose_rams_differ() {
    let host = solomon();
    host.run("22:f7 20 wait")
        .fill(0x24, 0)
        .plane(0x26, |at| at.x < 40);
    host.run("22:ff 20 wait")
        .shows(|at| if at.x < 40 { Black } else { mono(at) });
    assert_eq!(host.last_refresh().unwrap().kind, Refresh::Differential);
}

#[test]
fn a_waveform_loaded_at_a_forced_high_temperature_is_fast() {
    let host = solomon();
    for (script, kind, temperature) in [
        (
            "1a:64 22:d7",
            Refresh::Fast,
            TemperatureSource::Forced(Celsius(100)),
        ),
        ("1a:64 22:f7", Refresh::Full, TemperatureSource::Internal),
        ("1a:64 22:c7", Refresh::Full, TemperatureSource::Internal),
        (
            "22:91 20 wait 22:c7",
            Refresh::Fast,
            TemperatureSource::Forced(Celsius(100)),
        ),
        (
            "1a:f6 22:d7",
            Refresh::Full,
            TemperatureSource::Forced(Celsius(-10)),
        ),
        ("18:48 22:f7", Refresh::Full, TemperatureSource::External),
    ] {
        let refresh = host.run(script).run("20 wait").last_refresh().unwrap();
        assert_eq!(
            (refresh.kind, refresh.temperature),
            (kind, temperature),
            "{script}"
        );
        assert_eq!(
            refresh.duration,
            ms(host.spec().refresh_ms(kind).unwrap().into())
        );
    }
}

#[test]
fn loading_the_panels_waveform_replaces_the_users() {
    let host = solomon();
    let refresh = host
        .send(0x32, &[7; 227])
        .run("2c:3c 22:c7 20 wait")
        .last_refresh()
        .unwrap();
    assert_eq!(refresh.waveform, [(0x32, vec![7; 227])]);
    assert_eq!(refresh.vcom.map(|vcom| vcom.0), Some(-1500));
    assert_eq!(
        host.run("22:f7 20 wait").last_refresh().unwrap().waveform,
        []
    );
    assert_eq!(host.finish(), []);
}

#[test]
fn vcom_counts_only_if_it_is_written_after_the_panels_waveform_is_loaded() {
    let host = solomon();
    let vcom = |script| host.run(script).last_refresh().unwrap().vcom;
    assert_eq!(vcom("2c:3c 22:f7 20 wait"), None);
    assert_eq!(
        vcom("22:b1 20 wait 2c:3c 22:c7 20 wait"),
        Some(inkplane::Millivolts(-1500))
    );
}

#[test]
fn ram_survives_resets_and_sleep_mode_1_but_not_mode_2() {
    let host = solomon();
    host.run("reset 12 wait 10:01 reset 10:11 reset 22:f7 20 wait")
        .shows(mono);
    assert_eq!(host.misuse(), []);
    host.run("10:03 reset 22:f7 20 wait");
    assert_eq!(host.misuse(), [Misuse::UnwrittenRamShown]);
}

#[test]
fn the_sequence_switches_the_high_voltage() {
    let host = solomon();
    assert!(host.run("22:fc 20 wait").is_powered());
    assert!(!host.run("22:83 20 wait").is_powered());
    assert!(host.run("22:f7 20").is_powered());
    assert!(!host.run("wait").is_powered());
}

#[test]
fn pattern_commands_fill_a_ram_with_squares() {
    let host = Host::new("gdem029c90");
    host.run("47:90 wait 46:65 wait 20 wait")
        .shows(|at| ink((at.x / 8 + at.y / 16) % 2 == 1));
    assert_eq!(host.finish(), []);
}

#[test]
fn the_border_follows_a_waveform_or_a_level() {
    let host = Host::new("gdey0266z90");
    for (setting, border) in [
        (0x00, Some(Black)),
        (0x05, Some(White)),
        (0x06, Some(Red)),
        (0x02, None),
        (0x50, Some(Black)),
        (0x60, Some(White)),
        (0x80, None),
        (0xc0, None),
    ] {
        host.send(0x3c, &[setting]).run("20 wait");
        assert_eq!(host.last_refresh().unwrap().border, border, "{setting:#x}");
    }
}

#[test]
fn a_red_border_needs_no_enabling_where_the_bit_is_absent() {
    let host = Host::new("gdey042z98");
    assert_eq!(host.run("3c:02 22:f7 20 wait").border(), Red);
}

#[test]
fn a_ram_offset_moves_the_first_visible_column() {
    inkplane::define_panel! {
        struct Shifted = Spec::builder("shifted", Controller::Ssd1680, Size::new(122, 250), Inks::BlackWhite)
            .ram_offset(8)
            .refresh(Refresh::Full, 3_000, &[]);
    }
    let host = Host(Emulator::new(Shifted));
    host.run("44:0110 4e:01")
        .plane(0x24, white)
        .run("22:f7 20 wait")
        .shows(mono);
    assert_eq!(host.last_refresh().unwrap().written, [rect(0, 0, 122, 250)]);
    assert_eq!(host.finish(), []);
}
