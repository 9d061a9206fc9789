//! Asking the hardware which panel is fitted.

use embedded_hal::digital::PinState;
use inkplane::bus::{BlockingBus, HalfDuplex};
use inkplane::emulator::{ChipSelect, Emulator, Fault};
use inkplane::panel::*;
use inkplane::probe::{self, Outcome};
use inkplane::{Bus, board};

use crate::common::*;

/// As on a ready-made board, with no MISO.
fn one_data_line(e: &Emulator) -> impl BlockingBus + use<> {
    let spi = HalfDuplex::new(
        e.sck(),
        e.sda(),
        e.chip_select(ChipSelect::First),
        e.delay(),
    );
    Bus::four_wire(spi, e.dc(), e.reset(), e.busy(), e.delay())
}

fn read(emulator: &Emulator, candidates: &[&'static Spec]) -> Outcome {
    probe::by_reading(&mut one_data_line(emulator), candidates)
        .unwrap()
        .outcome()
}

#[test]
fn busy_alone_tells_solomon_controllers_from_all_others_without_a_byte() {
    const PAIR: [&Spec; 2] = [E0213a367::SPEC, Lcmen2r13efc1::SPEC];
    for &spec in ALL {
        let emulator = Emulator::new(spec);
        let finding = probe::by_busy(&mut wires(&emulator), &PAIR).unwrap();
        assert_eq!(
            finding.panel(),
            Some(PAIR[usize::from(!is_solomon(spec))]),
            "{}",
            spec.name()
        );
        assert_eq!((emulator.stats().bytes, emulator.finish()), (0, vec![]));
    }
}

#[test]
fn reading_tells_apart_the_batches_that_field_drivers_can() {
    const WAVESHARE_4_2_B: &[&Spec] = &[Gdeq042z21::SPEC, Gdey042z98::SPEC];
    const ULTRACHIP: &[&Spec] = &[Gdew029t5d::SPEC, Gdeq042z21::SPEC, Gdey075z08::SPEC];
    for candidates in [
        board::MAGTAG.panels(),
        board::TRMNL_OG.panels(),
        board::CORE_INK.panels(),
        board::VISION_MASTER_E213.panels(),
        WAVESHARE_4_2_B,
        ULTRACHIP,
    ] {
        for &fitted in candidates {
            assert_eq!(
                read(&Emulator::new(fitted), candidates),
                Outcome::Panel(fitted)
            );
        }
    }
    // The mark may be in the second bank alone.
    let emulator = Emulator::new(Gdew075t7);
    emulator.configure(|setup| setup.otp = [vec![0xff; 0x17e3], vec![1]].concat());
    assert_eq!(
        read(&emulator, board::TRMNL_OG.panels()),
        Outcome::Panel(Gdey075t7::SPEC)
    );
}

#[test]
fn it_says_so_when_it_cannot_tell() {
    let (trmnl, magtag) = (board::TRMNL_OG.panels(), board::MAGTAG.panels());
    let emulator = Emulator::new(Gdey075t7);
    let finding = probe::by_busy(&mut wires(&emulator), trmnl).unwrap();
    assert!(finding.to_string().starts_with("cannot tell") && finding.remaining().count() == 2);
    emulator.configure(|setup| setup.readable = false);
    assert_eq!(read(&emulator, trmnl), Outcome::CannotTell);

    let emulator = Emulator::new(Gdem029t94);
    emulator.configure(|setup| setup.user_id = [0x17; 10]);
    assert_eq!(read(&emulator, magtag), Outcome::CannotTell);
    assert_eq!(read(&emulator, trmnl), Outcome::OtherPanel);
    assert_eq!(
        read(&Emulator::new(Depg0213bn), board::WIRELESS_PAPER.panels()),
        Outcome::CannotTell
    );

    for level in [PinState::Low, PinState::High] {
        let emulator = Emulator::new(Gdew029t5);
        emulator.inject(Fault::BusyStuck(level));
        assert_eq!(
            probe::by_busy(&mut wires(&emulator), magtag)
                .unwrap()
                .outcome(),
            Outcome::NoAnswer
        );
        assert_eq!(read(&emulator, magtag), Outcome::Panel(Gdew029t5::SPEC));
    }
}

#[test]
fn no_probe_harms_any_panel_and_only_a_uc8179_is_asked_for_its_otp() {
    on_panels(ALL.to_vec(), |spec| {
        let emulator = Emulator::new(spec);
        emulator.record();
        for is_stuck in [false, true] {
            if is_stuck {
                emulator.inject(Fault::BusyStuck(PinState::Low));
            }
            for board in [
                board::MAGTAG,
                board::TRMNL_OG,
                board::WIRELESS_PAPER,
                board::INKY_WHAT,
            ] {
                probe::by_reading(&mut wires(&emulator), board.panels()).unwrap();
            }
        }
        let sent = notation(&emulator.take_trace());
        let is_safe = |word: &str| {
            ["reset", "2e", "2f", "70", "71"].contains(&word)
                || word == "a2"
                    && matches!(spec.controller(), Controller::Uc8179 | Controller::Uc8171)
        };
        assert!(sent.split(' ').all(is_safe), "{}: {sent}", spec.name());
        assert_eq!((emulator.stats().refreshes, emulator.finish()), (0, vec![]));
    });
}

#[test]
fn the_one_data_line_can_drive_the_panel_too() {
    let mut rig = Rig::with_bus(Gdew0213z16, one_data_line);
    rig.speckle(3);
    rig.flush();
}

#[test]
fn every_inky_is_named_by_some_eeprom_and_a_blank_one_names_none() {
    let all = (0..=255).flat_map(|variant| (0..8).map(move |inks| [0, 0, 0, 0, inks, 0, variant]));
    let named: Vec<_> = all.filter_map(probe::inky_panel).collect();
    let inkys = board::ALL
        .iter()
        .filter(|board| board.processor() == "Raspberry Pi");
    assert!(
        inkys
            .flat_map(|board| board.panels())
            .all(|spec| named.contains(spec))
    );
    assert_eq!([[0; 7], [0xff; 7]].map(probe::inky_panel), [None; 2]);
    assert_eq!(
        probe::inky_panel([144, 1, 44, 1, 2, 12, 6]),
        Some(InkyWhatRedht::SPEC)
    );
}
