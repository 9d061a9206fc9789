//! What happens at the pins, beside the bytes: resets, chip selects and clocks.

use std::time::Duration;

use embedded_graphics::prelude::*;
use inkplane::bus::ResetTiming;
use inkplane::emulator::{Emulator, Fault};
use inkplane::panel::{self, *};
use inkplane::picture::PackedEncoder;
use inkplane::{Bands, Display, TestCard, TriColor};

use crate::common::*;

const INKY_PAUSE: &str = "Pimoroni pauses 300 ms before every command, which we do only before the \
                          first; other drivers of these controllers do not pause";
const SOFTWARE_CLOCK: &str = "its vendor clocks in software, so it gets the usual 4 MHz";

/// Where a panel gets less than its field drivers give it, on purpose.
const EXCEPTIONS: [(&str, Shortfall, &str); 6] = [
    (
        "gdew0213t5",
        Shortfall::AfterRefresh,
        "we float the border with the panel's own polarity; GxEPD2 omits these on the sibling",
    ),
    ("inky-phat-jd79661", Shortfall::Pauses, INKY_PAUSE),
    ("inky-what-jd79668", Shortfall::Pauses, INKY_PAUSE),
    ("inky-what-ssd2683", Shortfall::Pauses, INKY_PAUSE),
    ("epd10in85g", Shortfall::Clock, SOFTWARE_CLOCK),
    ("epd13in3e", Shortfall::Clock, SOFTWARE_CLOCK),
];

const RECORDED_RESETS: [(&str, u128); 6] = [
    ("e0213a367", 10),
    ("gdew0154m09", 8),
    ("inkplate2", 100),
    ("inkplate6color", 1),
    ("lcmen2r13efc1", 20),
    ("t133a01", 20),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shortfall {
    Pulses,
    LowTime,
    WaitAfter,
    Select,
    Clock,
    Pull,
    AfterRefresh,
    Pauses,
}

/// A first flush and a sleep, and their commands.
fn observe(spec: &'static Spec) -> (Analyser, String) {
    let emulator = Emulator::new(spec);
    let analyser = Analyser::new(&emulator);
    let mut display = screen(spec, analyser.bus());
    emulator.record();
    display.flush().unwrap();
    display.sleep().unwrap();
    assert_eq!(emulator.finish(), []);
    (analyser, notation(&emulator.take_trace()))
}

/// Compares a panel's pins with its row of `pins.csv`.
fn shortfalls(spec: &'static Spec, row: &[&str]) -> Vec<Shortfall> {
    let &[
        _,
        drivers,
        pulses,
        low_ms,
        after_ms,
        select,
        hz,
        pull,
        after_refresh,
        note,
    ] = row
    else {
        panic!("{row:?}");
    };
    let ms = |text: &str| Duration::from_secs_f64(text.parse::<f64>().unwrap() / 1e3);
    let (analyser, commands) = observe(spec);
    let reset = analyser.first_reset();
    // Commands that only some drivers send cannot be needed.
    let sent_by_all = drivers.split(' ').all(|it| after_refresh.contains(it));
    let (_, after_ours) = commands.rsplit_once(" 12").unwrap_or_default();
    let lacks = |entry: &str| !after_ours.contains(entry.trim().split_once(' ').unwrap().1);
    [
        (
            Shortfall::Pulses,
            reset.pulses.len() < pulses.parse().unwrap(),
        ),
        (
            Shortfall::LowTime,
            reset.pulses.iter().any(|&it| it < ms(low_ms)),
        ),
        (Shortfall::WaitAfter, reset.until_first_byte < ms(after_ms)),
        (
            Shortfall::Select,
            select == "held" && analyser.broken_commands() > 0,
        ),
        (Shortfall::Clock, hz.parse() != Ok(spec.spi_hz())),
        (
            Shortfall::Pull,
            (pull == "up") != (spec.busy_pull() == Pull::Up),
        ),
        (
            Shortfall::AfterRefresh,
            sent_by_all && after_refresh.split(';').any(lacks),
        ),
        (Shortfall::Pauses, note.contains("before every command")),
    ]
    .into_iter()
    .filter_map(|(shortfall, is_so)| is_so.then_some(shortfall))
    .collect()
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn no_panel_gets_less_than_its_field_drivers_give_but_for_the_listed_exceptions() {
    let table = std::fs::read_to_string(field().join("pins.csv")).unwrap();
    let rows: Vec<Vec<&str>> = (table.lines().skip(1))
        .map(|line| line.splitn(10, ',').collect())
        .collect();
    assert!(rows.iter().all(|row| panel::by_name(row[0]).is_some()));
    on_every_panel(|spec| {
        let Some(row) = rows.iter().find(|row| row[0] == spec.name()) else {
            // These have only a recording, whose header gives the reset.
            let (_, low_ms) = RECORDED_RESETS
                .iter()
                .find(|it| it.0 == spec.name())
                .unwrap();
            let pulses = observe(spec).0.first_reset().pulses;
            return assert!(pulses.iter().all(|it| it.as_millis() >= *low_ms));
        };
        let listed = EXCEPTIONS.iter().filter(|it| it.0 == spec.name());
        let listed: Vec<_> = listed.map(|it| it.1).collect();
        assert_eq!(shortfalls(spec, row), listed, "{}", label(spec));
        // Some Waveshare boards cut the supply on a longer pulse.
        if row[1].contains("waveshare") && row[3].parse::<f64>().unwrap() <= 2.0 {
            assert_eq!(spec.reset_timing().low_ms, 2, "{}", spec.name());
        }
    });
}

#[test]
fn a_panel_gets_its_own_reset_unless_the_bus_has_one() {
    let ms = Duration::from_millis;
    assert_eq!(
        observe(Ac073tc1a::SPEC).0.first_reset().pulses,
        [ms(100); 2]
    );
    assert_eq!(observe(Gdey075t7::SPEC).0.first_reset().pulses, [ms(2)]);

    let analyser = Analyser::new(&Emulator::new(InkyWhatRed));
    let bus = (analyser.bus()).with_reset_timing(ResetTiming::new(1, 3, 7).with_pulses(3));
    screen(InkyWhatRed::SPEC, bus).flush().unwrap();
    let reset = analyser.first_reset();
    assert_eq!(
        (reset.pulses, reset.until_first_byte),
        (vec![ms(3); 3], ms(7))
    );
}

#[test]
fn the_e673_gets_its_panel_setting_again_after_power_off() {
    let (_, commands) = observe(E673::SPEC);
    assert!(commands.contains("12:00 02:00 00:4f6e"), "{commands}");
}

fn stream_file(spec: &Spec) -> Vec<u8> {
    let (width, height) = (spec.size().width as u16, spec.size().height as u16);
    let mut file = vec![0; PackedEncoder::buffer_len(width, height, spec.stream_inks())];
    PackedEncoder::new(&mut file, width, height, spec.stream_inks()).unwrap();
    file
}

#[test]
fn a_held_select_is_held_for_a_frame_a_scene_and_a_stream() {
    let held: Vec<_> = (panels().filter(|it| it.select_timing() == SelectTiming::Held)).collect();
    assert!(held.contains(&Epd13in3e::SPEC) && held.contains(&El133uf1::SPEC));
    on_panels(held, |spec| {
        assert_eq!(observe(spec).0.broken_commands(), 0);

        let emulator = Emulator::new(spec);
        let analyser = Analyser::new(&emulator);
        let mut band = vec![0; spec.band_len(200).max(spec.stream_len())];
        let mut display = Display::banded(spec, analyser.bus(), Bands::new(&mut band)).unwrap();
        display.flush_scene(|band| TestCard.draw(band)).unwrap();
        display.flush_from(&stream_file(spec)[..]).unwrap();
        assert_eq!((analyser.broken_commands(), emulator.finish()), (0, vec![]));
        assert!(!analyser.any_select_is_low());
    });
}

#[test]
fn one_pin_is_held_where_the_panel_asks_for_it_and_nowhere_else() {
    for (spec, is_held) in [(Gdey029t71h::SPEC, true), (Gdey029t94::SPEC, false)] {
        let emulator = Emulator::new(spec);
        let analyser = Analyser::new(&emulator);
        let bus = analyser.plain_bus().with_chip_select(analyser.select(0));
        screen(spec, bus).flush().unwrap();
        assert_eq!(
            (analyser.broken_commands() == 0, emulator.finish()),
            (is_held, vec![])
        );
    }
}

#[test]
fn a_held_select_is_released_after_a_failure_or_a_cancellation() {
    let emulator = Emulator::new(Gdey029t71h);
    let analyser = Analyser::new(&emulator);
    let mut display = screen(Gdey029t71h::SPEC, analyser.bus());
    for point in 0..250 {
        display.force_full_refresh();
        emulator.inject(Fault::FailOnce { after: point });
        _ = display.flush();
        emulator.clear_faults();
        assert!(!analyser.any_select_is_low(), "failure {point}");

        display.force_full_refresh();
        poll_at_most(point as usize, display.flush_async());
        assert!(!analyser.any_select_is_low(), "cancellation {point}");
    }
}

#[test]
fn a_held_select_is_released_when_a_stream_breaks() {
    let spec = InkyWhatSsd2683::SPEC;
    let analyser = Analyser::new(&Emulator::new(spec));
    let mut band = vec![0; spec.stream_len()];
    let mut display = Display::banded(spec, analyser.bus(), Bands::new(&mut band)).unwrap();
    assert!(display.flush_from(&stream_file(spec)[..9_000]).is_err());
    assert!(!analyser.any_select_is_low());
}

#[test]
fn both_chips_of_the_5_79_inch_have_their_whole_window_at_a_refresh() {
    let mut rig = Rig::new(Gdey0579t93);
    rig.flush();
    rig.emulator.record();
    rig.fill(rect(10, 10, 5, 5), TriColor::Black);
    rig.flush();
    let commands = notation(&rig.emulator.take_trace());
    let whole = "c4:0031 c5:00000f01 ce:00 cf:0000 44:3100 45:00000f01 4e:31 4f:0000 22:";
    assert!(commands.contains(whole), "{commands}");
}
