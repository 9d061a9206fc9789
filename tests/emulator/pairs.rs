//! Glass with two chips, and the chip selects.

use embedded_graphics::prelude::*;
use embedded_hal::digital::OutputPin;
use inkplane::Refresh;
use inkplane::TriColor::{Black, White};
use inkplane::emulator::trace::{self, Event};
use inkplane::emulator::{ChipSelect, Fault, Misuse, command_name};

use crate::host::*;
use crate::traces::events;

const HALF: Size = Size::new(680, 480);

fn select(host: &Host, first: bool, second: bool) -> &Host {
    for (select, low) in [(ChipSelect::First, first), (ChipSelect::Second, second)] {
        host.chip_select(select).set_state((!low).into()).unwrap();
    }
    host
}

/// Gives each chip its half of [`mono`], and leaves both selected and powered.
fn prepare(host: &Host) {
    select(host, true, true).run("reset 00:9f 50:97 61:02a801e0 04 wait");
    select(host, true, false).send(0x13, &pack(HALF, white));
    select(host, false, true).send(0x13, &pack(HALF, |at| white(at + Point::new(680, 0))));
    select(host, true, true);
}

fn two_selects() -> Host {
    let host = Host::new("gdem1085t51");
    prepare(&host);
    host
}

#[test]
fn a_refresh_of_both_chips_is_one_refresh_of_the_whole_glass() {
    let host = two_selects();
    host.take_stats();
    host.run("12 wait 02 wait").shows(mono);
    let [refresh] = &host.refreshes()[..] else {
        panic!("{:?}", host.refreshes())
    };
    assert_eq!(refresh.area, rect(0, 0, 1360, 480));
    assert_eq!(refresh.written, [refresh.area]);
    let stats = host.stats();
    assert_eq!((stats.refreshes, stats.bytes), (1, 2));
    assert_eq!(stats.busy_time, refresh.duration + ms(20));
    assert_eq!(host.finish(), []);
}

#[test]
fn halves_that_start_one_after_the_other_are_one_refresh_too() {
    let host = two_selects();
    select(&host, true, false).run("12");
    select(&host, false, true).run("12 wait").shows(mono);
    assert_eq!((host.stats().refreshes, host.misuse()), (1, vec![]));
}

#[test]
fn a_refresh_that_reaches_one_chip_changes_only_its_half() {
    let host = two_selects();
    select(&host, false, true).run("12 wait");
    host.shows(|at| if at.x < 680 { White } else { mono(at) });
    assert_eq!(host.last_refresh().unwrap().area, rect(680, 0, 680, 480));
}

#[test]
fn each_chip_has_its_own_power_and_sleep() {
    let host = two_selects();
    select(&host, true, false).run("02 wait 07:a5");
    assert!(!host.is_asleep());
    assert_eq!(host.finish(), [Misuse::LeftPowered]);
    select(&host, false, true).run("02 wait 07:a5");
    assert!(host.is_asleep());
    assert_eq!(host.finish(), []);
}

#[test]
fn a_brown_out_loses_the_ram_of_both_chips() {
    let host = two_selects();
    host.inject(Fault::BrownOut);
    select(&host, false, true).run("00:9f 04 wait 12 wait");
    assert_eq!(host.misuse(), [Misuse::UnwrittenRamShown]);
}

#[test]
fn the_resolution_and_its_origin_make_a_window() {
    let host = two_selects();
    host.run("12 wait e0:03 e5:64 61:00200010 62:00400008");
    select(&host, false, true).send(0x13, &[0; 64]);
    select(&host, true, true).run("12 wait");
    host.shows(|at| ink(!white(at) || rect(744, 8, 32, 16).contains(at)));
    assert_eq!(host.last_refresh().unwrap().kind, Refresh::Differential);
    assert_eq!(host.misuse(), []);
}

#[test]
fn traffic_reaches_chip_0_alone_until_a_select_is_driven() {
    let host = Host::new("gdem1085t51");
    host.run("00:9f 61:02a801e0 04 wait")
        .send(0x13, &[0; 40_800]);
    host.run("12 wait").shows(|at| ink(at.x < 680));
    host.chip_select(ChipSelect::Second).set_high().unwrap();
    assert!(host.run("02 wait").is_powered());
}

#[test]
fn one_chip_listens_to_the_first_select_only() {
    let host = ultrachip();
    assert!(select(&host, false, true).run("02 wait").is_powered());
    assert_eq!(host.read(0x71, 1), [0xff]);
    assert!(!select(&host, true, false).run("02 wait").is_powered());
}

#[test]
fn a_trace_with_selects_is_version_2_and_replays() {
    let host = Host::new("gdem1085t51");
    host.record();
    prepare(&host);
    let text = trace::to_text(&host.run("12 wait").take_trace());
    assert!(text.starts_with("# inkplane trace version 2\nreset\nchip 0 1\ncmd 00\n"));
    let again = Host::new("gdem1085t51");
    again.replay(text.as_bytes()).unwrap();
    again.shows(mono);

    // What is taken later stands on its own.
    assert_eq!(host.run("02").take_trace()[0], Event::Select([true; 2]));
}

#[test]
fn a_select_that_only_frames_chip_0s_traffic_leaves_a_trace_at_version_1() {
    let host = Host::new("gdew0213z16");
    host.record();
    select(select(&host, false, false), true, false).run("04");
    select(&host, false, false);
    assert_eq!(
        trace::to_text(&host.take_trace()),
        "# inkplane trace version 1\ncmd 04\n"
    );
}

#[test]
fn chip_lines_read_without_a_version_and_name_only_two_chips() {
    let expected = [[true, true], [false, true], [false, false]].map(Event::Select);
    assert_eq!(events("chip 0 1\nCHIP 1\nchip\n").unwrap(), expected);
    assert_eq!(events(trace::to_text(&expected)).unwrap(), expected);
    assert_eq!(events("reset\nchip 0 2\n").unwrap_err().line(), Some(2));
}

/// Fifty bytes a row from column `left` on.
fn fifty_bytes(left: i32, bit: impl Fn(Point) -> bool) -> Vec<u8> {
    pack(Size::new(400, 272), |at| bit(at + Point::new(left, 0)))
}

#[test]
fn a_cascade_has_its_second_chip_on_the_left_and_its_first_mirrored() {
    let host = Host::new("gdey0579t93");
    host.run("91:03 c4:0031 c5:00000f01 ce:00 cf:0000")
        .send(0xa4, &fifty_bytes(0, white));
    host.run("11:02 44:3100 45:00000f01 4e:31 4f:0000")
        .send(0x24, &fifty_bytes(392, white));
    host.run("22:f7 20 wait").shows(mono);
    assert_eq!(host.last_refresh().unwrap().written, [rect(0, 0, 792, 272)]);
    assert_eq!((host.stats().refreshes, host.finish()), (1, vec![]));
    assert!(command_name(host.spec().controller(), 0xa4).is_some());
}

#[test]
fn a_cascade_takes_a_picture_that_is_turned_by_half() {
    let turned = |at: Point| white(Point::new(791, 271) - at);
    let host = Host::new("gdey0579t93");
    host.run("11:01 44:0031 45:0f010000 4e:00 4f:0f01")
        .send(0x24, &fifty_bytes(0, turned));
    host.run("91:00 c4:3100 c5:0f010000 ce:31 cf:0f01")
        .send(0xa4, &fifty_bytes(392, turned));
    host.run("22:f7 20 wait").shows(mono);
}

#[test]
fn a_cascade_refuses_the_second_chips_commands_while_busy() {
    let host = Host::new("gdey0579t93");
    host.run("47:77 wait 22:f7 20 a4:00 wait");
    assert_eq!(host.misuse(), [Misuse::CommandWhileBusy { command: 0xa4 }]);
    host.shows(|_| Black);
}

#[test]
fn a_select_that_rises_ends_the_command_on_the_13_3_inch_spectra_alone() {
    use embedded_hal::digital::OutputPin;
    use embedded_hal::spi::SpiDevice;
    use inkplane::emulator::{ChipSelect, Misuse};

    let ended = vec![Misuse::DataAfterDeselect { command: 0x10 }];
    for (name, misuse) in [
        ("epd13in3e", ended.clone()),
        ("el133uf1", ended.clone()),
        ("epd10in85g", vec![]),
    ] {
        let host = Host::new(name);
        let mut select = host.chip_select(ChipSelect::First);
        select.set_low().unwrap();
        host.send(0x10, &[0x11; 8]).spi().write(&[0x11; 8]).unwrap();
        assert_eq!(host.misuse(), [], "{name}");
        select.set_high().unwrap();
        select.set_low().unwrap();
        host.spi().write(&[0x11; 8]).unwrap();
        assert_eq!(host.misuse(), misuse, "{name}");
    }
    // An SPI device raises its own select after each transaction.
    assert_eq!(Host::new("epd13in3e").send(0x10, &[0x11]).misuse(), ended);
}
