//! Ready-made boards: their names, their wiring and the bring-up check.

use embedded_graphics::prelude::*;
use inkplane::board::{self, Board};
use inkplane::check::{Check, Step};
use inkplane::emulator::{Emulator, Fault};
use inkplane::panel::{self, Spec};
use inkplane::preview::Preview;
use inkplane::{Refresh, Rotation};

use crate::common::*;

fn panels_of(name: &str) -> String {
    let found: Vec<_> = match panel::find(name) {
        Ok(spec) => vec![spec.name()],
        Err(error) if error.is_ambiguous() => error.candidates().map(Spec::name).collect(),
        Err(error) => return error.to_string(),
    };
    assert!(
        panel::search(name)
            .map(Spec::name)
            .eq(found.iter().copied()),
        "{name}"
    );
    found.join(" ")
}

#[test]
fn a_devices_name_gives_all_of_its_panels_as_people_type_it() {
    for (names, panels) in [
        ("Watchy|watchy v2.0|SQFMI Watchy 3|Watchy V3", "gdeh0154d67"),
        (
            "Badger 2040 W|badger2040w|Pimoroni Badger2040",
            "badger2040",
        ),
        ("Badger 2350|badger2350", "gdey027t91"),
        (
            "Inky Frame 7.3|Inky Frame 7.3\"|InkyFrame 7,3 inch",
            "ac073tc1a e673",
        ),
        ("Inky Frame 4|Inky Frame 4.0", "epd4in01f"),
        (
            "TRMNL|trmnl og|XIAO 7.5|Seeed Studio XIAO 7.5\" ePaper Panel|reTerminal E1001",
            "gdew075t7 gdey075t7",
        ),
        (
            "TRMNL DIY kit|Seeed EE04",
            "gdeq0426t82 gdew075t7 gdey075t7",
        ),
        ("reTerminal E1002|reterminal-e1002", "gdep073e01"),
        ("reTerminal E1004|EE02", "t133a01"),
        ("Xteink X4|XTEink x4 pro|xteink_x4", "gdeq0426t82"),
        (
            "M5Stack CoreInk|M5 Core Ink|coreink|Core.Ink",
            "gdeh0154d67 gdew0154m09",
        ),
        (
            "T-Echo|LilyGo TEcho|TTGO T-Echo|ThinkNode M1",
            "gdey0154d67",
        ),
        ("T-Deck Pro|tdeck pro", "gdeq031t10"),
        (
            "Heltec Wireless Paper",
            "depg0213bn e0213a367 lcmen2r13efc1",
        ),
        ("Wireless Paper V1.1", "lcmen2r13efc1"),
        (
            "Wireless Paper V1.1.1|Heltec Wireless Paper 1.2",
            "e0213a367",
        ),
        (
            "CrowPanel 4.2|Elecrow CrowPanel ESP32 4.2\" E-paper HMI Display",
            "gdey042t81 gye042a87",
        ),
        ("MagTag|Adafruit Mag Tag", "gdem029t94 gdew029t5 gdey029t94"),
        ("PhotoPainter|Waveshare Photo Painter", "epd7in3e epd7in3f"),
        ("ESP32-S3-PhotoPainter", "epd7in3e"),
        ("Waveshare ESP32-S3-ePaper-1.54", "gdeh0154d67"),
        ("Inkplate 2", "inkplate2"),
        ("Inkplate 6COLOR|inkplate 6 color", "inkplate6color"),
    ] {
        names
            .split('|')
            .for_each(|name| assert_eq!(panels_of(name), panels, "{name}"));
    }
    for (names, reason) in [
        ("M5Paper|M5 Paper|reTerminal E1003", "IT8951"),
        ("Xteink X3", "792x528"),
        ("T-Echo Lite", "GDEM0122T61"),
        (
            "TRMNL X|M5Paper S3|LilyGo T5 4.7|Inkplate 6|Inkplate 10",
            "parallel",
        ),
        (
            "Waveshare ESP32 driver board|Waveshare e-Paper HAT|Pico-ePaper",
            "any panel",
        ),
    ] {
        for name in names.split('|') {
            assert!(
                panels_of(name).contains(reason),
                "{name}: {}",
                panels_of(name)
            );
            assert_eq!(panel::search(name).count(), 0, "{name}");
        }
    }
}

#[test]
fn every_board_is_found_by_its_own_name_and_uses_no_pin_twice() {
    for board in board::ALL {
        assert_eq!(board::find(board.name()).unwrap().name(), board.name());
        let pins = board.pins();
        let mut all = vec![pins.sck, pins.mosi, pins.cs, pins.dc, pins.busy];
        all.extend(
            [pins.second_cs, pins.reset, board.supply().map(|it| it.pin)]
                .into_iter()
                .flatten(),
        );
        assert!(
            (1..all.len()).all(|at| !all[..at].contains(&all[at])),
            "{}",
            board.name()
        );
        let selects = 1 + usize::from(pins.second_cs.is_some());
        assert!(
            board
                .panels()
                .iter()
                .all(|panel| panel.chip_selects() == selects)
        );
    }
    assert!(
        board::find("Watchy")
            .unwrap_err()
            .to_string()
            .contains("Watchy 3.0")
    );
}

#[test]
fn a_boards_display_and_preview_are_upright_and_a_model_name_is_not_turned() {
    assert_eq!(board::BADGER_2040.display(()).size(), Size::new(296, 128));
    let mut band = [0; 64];
    let banded = board::BADGER_2040.display_banded((), inkplane::Bands::new(&mut band));
    assert_eq!(banded.unwrap().size(), Size::new(296, 128));
    assert_eq!(
        Preview::by_name("Xteink X4").unwrap().size(),
        Size::new(480, 800)
    );
    assert_eq!(
        Preview::by_name("Badger 2040").unwrap().rotation(),
        Rotation::Deg270
    );
    assert_eq!(
        Preview::by_name("badger2040").unwrap().rotation(),
        Rotation::Deg0
    );
}

fn run(check: Check<'_>, emulator: &Emulator) -> (Result<(), Step>, String) {
    let (mut report, mut buffer) = (
        String::new(),
        vec![0; emulator.spec().buffer_len().max(1 << 14)],
    );
    let outcome = check.run(wires(emulator), &mut buffer, || emulator.now(), &mut report);
    (outcome, report)
}

#[test]
fn the_check_passes_on_every_boards_panel_without_a_flash_where_it_has_a_partial_refresh() {
    let mut panels: Vec<_> = board::ALL
        .iter()
        .flat_map(|board| board.panels())
        .copied()
        .collect();
    panels.sort_by_key(|spec| spec.name());
    panels.dedup();
    on_panels(panels, |spec| {
        let emulator = Emulator::new(spec);
        let (outcome, report) = run(Check::new("it", &[spec], Rotation::Deg90), &emulator);
        assert_eq!((outcome, emulator.finish()), (Ok(()), vec![]), "{report}");
        assert!(emulator.is_asleep());
        let kinds: Vec<_> = emulator.refreshes().iter().map(|it| it.kind).collect();
        let partials = kinds
            .iter()
            .filter(|&&kind| kind == Refresh::Differential)
            .count();
        assert!(partials >= 2 || !has_differential(spec), "{report}");
        assert!(
            kinds.len() == 1 || spec.care().min_interval_s == 0,
            "{report}"
        );
    });
}

#[test]
fn the_check_names_the_step_that_fails_and_leaves_the_panel_unpowered() {
    let watchy = || Emulator::new(panel::Gdeh0154d67);
    let emulator = watchy();
    run(Check::for_board(board::WATCHY), &emulator).0.unwrap();
    let mut failed = Vec::new();
    for after in (0..emulator.stats().operations).step_by(7) {
        let emulator = watchy();
        emulator.inject(Fault::FailOnce { after });
        let (outcome, report) = run(Check::for_board(board::WATCHY), &emulator);
        let step = outcome.unwrap_err();
        assert!(
            report.contains(&format!("{step}: FAILED")) && !emulator.is_powered(),
            "{report}"
        );
        failed.push(step);
    }
    failed.dedup();
    assert!(failed.len() >= 4, "{failed:?}");
}

fn row((board, constant): (&Board, &str)) -> String {
    let panels: Vec<_> = board.panels().iter().map(|panel| panel.name()).collect();
    let pins = board.pins();
    let cs = pins.second_cs.map_or(pins.cs.to_string(), |second| {
        format!("{} and {second}", pins.cs)
    });
    let reset = pins.reset.map_or("none".into(), |pin| pin.to_string());
    let cells = [
        board.name().to_owned(),
        format!("`{constant}`"),
        board.processor().into(),
        if panels.is_empty() {
            "any".into()
        } else {
            panels.join(", ")
        },
        board
            .upright()
            .map_or("unknown".into(), |it| (90 * it as u16).to_string()),
        format!(
            "{}, {}, {cs}, {}, {reset}, {}",
            pins.sck, pins.mosi, pins.dc, pins.busy
        ),
        board.supply().map_or("none".into(), |it| it.to_string()),
    ];
    format!("| {} |\n", cells.join(" | "))
}

#[test]
fn the_manuals_table_lists_every_board() {
    const HEAD: &str = "| Board | Constant | Processor | Panels | Upright rotation | SCK, MOSI, CS, D/C, RST, BUSY | Supply pin |\n|---|---|---|---|---|---|---|\n";
    // Only the source has the constants' names.
    let constants: Vec<_> = include_str!("../../src/board/catalog/mod.rs")
        .lines()
        .filter_map(|line| line.trim().strip_suffix(".erased(),"))
        .collect();
    assert_eq!(constants.len(), board::ALL.len());
    let table: String = board::ALL.iter().zip(constants).map(row).collect();
    assert_pinned("docs/boards.md", Some(HEAD), &format!("{HEAD}{table}"));
}
