//! The waveforms that each glass holds.

use embedded_graphics::prelude::*;
use inkplane::Refresh::{Differential, Fast, Full};
use inkplane::TriColor::{Black, White};
use inkplane::emulator::{Emulator, Misuse};
use inkplane::panel::{Depg0290bs, Gdey029t94};
use inkplane::{Display, Refresh, preview};

use crate::host::*;

fn not_held(refresh: Refresh) -> Misuse {
    Misuse::WaveformNotHeld { refresh }
}

#[test]
fn the_driver_of_one_glass_finds_no_differential_waveform_in_another() {
    let emulator = Emulator::new(Depg0290bs);
    let mut display = Display::new(Gdey029t94, preview::bus(&emulator));
    display.flush().unwrap();
    assert_eq!(emulator.finish(), []);
    display.fill_solid(&rect(8, 8, 16, 16), Black).unwrap();
    assert_eq!(display.flush().unwrap().refresh(), Some(Differential));
    assert_eq!(emulator.finish(), [not_held(Differential)]);
    assert_eq!(emulator.glass().count(Black), 0);
}

#[test]
fn solomon_glass_stays_as_it_is_without_the_waveform() {
    for (script, refresh) in [("22:ff", Differential), ("1a:64 22:d7", Fast)] {
        let host = Host::new("gdem029t94");
        host.run("44:000f").plane(0x24, white).fill(0x26, 0xff);
        assert_eq!(host.run(script).run("20").finish(), [not_held(refresh)]);
        host.shows(|_| White);
    }
}

#[test]
fn a_load_for_mode_2_discards_the_users_table_unless_that_slip_is_forgiven() {
    for (name, misuse) in [
        ("depg0290bs", &[not_held(Differential)][..]),
        ("depg0213bn", &[]),
    ] {
        let host = Host::lenient(name);
        assert_eq!(host.send(0x32, &[0; 153]).run("22:ff 20").finish(), misuse);
    }
}

#[test]
fn ultrachip_glass_runs_its_hottest_waveform_instead() {
    for (script, refresh) in [("e5:5a", Fast), ("e5:6e", Differential)] {
        let host = Host::new("gdeq0583z31");
        host.run("00:1f e0:02 04 wait").plane(0x13, white);
        host.run(script).run("12 wait").shows(mono);
        assert_eq!(host.last_refresh().unwrap().kind, Full);
        assert_eq!(host.misuse(), [not_held(refresh)]);
    }
}

#[test]
fn two_three_colour_glasses_change_black_and_white_quickly_and_spoil_red() {
    // Every pixel keeps its colour in the upper rows, and asks for black in the lower.
    let new_is_black = |at: Point| at.y >= 100 || black(at);
    let expected = |at: Point| ink(new_is_black(at) != red(at));

    let solomon = Host::new("gdey042z98");
    solomon
        .plane(0x24, white)
        .plane(0x26, red)
        .run("22:f7 20 wait");
    solomon
        .plane(0x24, |at| !new_is_black(at))
        .plane(0x26, |at| !black(at));
    solomon.run("22:ff 20 wait");

    let ultrachip = Host::new("gdey075z08");
    ultrachip.run("61:032001e0 50:1107 04 wait");
    ultrachip.plane(0x10, white).plane(0x13, red).run("12 wait");
    ultrachip.plane(0x10, black).plane(0x13, new_is_black);
    ultrachip.run("00:1f e0:02 e5:6e 50:8007 12 wait 02");

    // A Solomon controller switches its high voltage within the same command.
    for (host, time) in [(solomon, ms(1500 + 96 + 141)), (ultrachip, ms(1500))] {
        host.shows(expected);
        let refresh = host.last_refresh().unwrap();
        assert_eq!((refresh.kind, refresh.duration), (Differential, time));
        assert_eq!(host.finish(), []);
    }
}

#[test]
fn leniency_wakes_the_flash_only_on_the_panel_whose_driver_relies_on_it() {
    for (name, asleep) in [("gdew0583t7", false), ("gdew075t8", true)] {
        let host = Host::lenient(name);
        host.run("65:01 b9 65:00 07:a5 reset 04 wait 12 wait");
        assert_eq!(host.misuse().contains(&Misuse::FlashAsleep), asleep);
    }
}
