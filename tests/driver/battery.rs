//! Sleeping through a refresh, and rebooting in the middle of one.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use embedded_graphics::prelude::*;
use embedded_hal::digital::PinState;
use inkplane::emulator::{Emulator, Fault};
use inkplane::panel::*;
use inkplane::{Bands, Display, Error, Reason, Refresh, Restored, SHORT_SNAPSHOT_LEN, TriColor};

use crate::common::*;

fn sleeping_rig(spec: &'static Spec) -> (Rig<Sleeping>, Rc<Cell<Duration>>) {
    let asleep = Rc::new(Cell::default());
    (
        Rig::with_bus(spec, |e| sleeping_wires(e, asleep.clone())),
        asleep,
    )
}

/// The time since the last call that was spent neither asleep nor on the wire.
fn spinning(emulator: &Emulator, asleep: &Cell<Duration>) -> Duration {
    let stats = emulator.take_stats();
    stats.elapsed - asleep.take() - Duration::from_micros(2 * stats.bytes)
}

#[test]
fn a_sleeping_bus_is_awake_for_little_but_the_transfer() {
    on_every_chip(|spec| {
        let (mut rig, asleep) = sleeping_rig(spec);
        for seed in 0..2 {
            rig.draw(&Doodle::Noise(rect(8, 8, 20, 20), seed));
            rig.flush();
            rig.display.sleep().unwrap();
            let spun = spinning(&rig.emulator, &asleep);
            assert!(spun < Duration::from_millis(30), "{spun:?}");
        }
    });
}

#[test]
fn bands_streams_and_the_settle_sleep_too() {
    let (emulator, asleep) = (Emulator::new(Gdey0213b74), Rc::new(Cell::default()));
    let bus = sleeping_wires(&emulator, asleep.clone());
    let mut band = [0; 512];
    let mut display = Display::banded(Gdey0213b74, bus, Bands::new(&mut band)).unwrap();
    display
        .flush_scene(|band| band.clear(TriColor::Black))
        .unwrap();
    assert!(spinning(&emulator, &asleep) < Duration::from_millis(20));
    let mut file = vec![0; 8_192];
    let file = inkplane::Frame::new(Gdey0213b74).pack(&mut file).unwrap();
    display.flush_from(file).unwrap();
    assert!(spinning(&emulator, &asleep) < Duration::from_millis(20));
    assert_eq!(emulator.glass().count(TriColor::Black), 0);

    let mut slept = Vec::new();
    let bus = wires(&emulator)
        .with_power_pin(emulator.power())
        .with_sleep(|_, wake| {
            emulator.advance(Duration::from_millis(wake.after_ms.into()));
            slept.push((wake.after_ms, wake.on_busy));
            wake.after_ms
        });
    screen(Gdey0213b74::SPEC, bus).shut_down().unwrap();
    assert_eq!(slept.last(), Some(&(2_000, None)));
    assert_eq!(emulator.finish(), []);
}

#[test]
fn a_short_reset_pulse_is_not_slept_through() {
    let mut rig = Rig::with_bus(Gdey075t7, |e| {
        let board = e.clone();
        wires(e).with_sleep(move |_, wake| {
            let ms = wake.after_ms.min(20) + 3;
            board.advance(Duration::from_millis(ms.into()));
            ms
        })
    });
    (rig.emulator)
        .configure(|setup| setup.reset_cuts_supply_after = Some(Duration::from_millis(2)));
    rig.speckle(1);
    rig.flush();
}

#[test]
fn a_processor_that_refuses_to_sleep_still_waits_and_still_times_out() {
    let mut rig = Rig::with_bus(Gdey0213b74, |e| wires(e).with_sleep(|_, _| 0));
    rig.speckle(1);
    rig.flush();
    rig.speckle(2);
    rig.emulator.inject(Fault::BusyStuck(PinState::High));
    assert!(matches!(rig.display.flush(), Err(Error::Timeout { .. })));
}

#[test]
fn a_sleeping_bus_notices_a_refresh_that_ends_early() {
    let (mut rig, _) = sleeping_rig(Gdep073e01::SPEC);
    rig.emulator
        .inject(Fault::RefreshTakes(Duration::from_millis(300)));
    rig.display.set_time(Duration::ZERO);
    assert_eq!(rig.display.flush(), Err(Error::CutShort));
}

#[test]
fn a_refresh_is_finished_after_a_reboot_with_no_second_one() {
    on_every_chip(|spec| {
        let mut rig = Rig::new(spec);
        for (seed, len, away_ms) in [
            (1, spec.snapshot_len(), 10),
            (2, SHORT_SNAPSHOT_LEN, 60_000),
        ] {
            rig.draw(&Doodle::Noise(rect(8, 8, 20, 20), seed));
            rig.display.restore().unwrap();
            rig.display.start_flush().unwrap();
            // A second reboot, as after a false wake-up, changes nothing.
            for _ in 0..2 {
                rig.reboot_with_snapshot(len);
                rig.emulator.advance(Duration::from_millis(away_ms));
            }
            rig.display.finish_flush().unwrap();
            rig.check();
            assert_eq!(rig.flush().refresh(), None);
            assert_eq!(rig.emulator.take_refreshes().len(), 1);
        }
    });
}

#[test]
fn the_change_after_such_a_reboot_is_partial_once_restored() {
    for spec in [Gdey075t7::SPEC, Gdey0213b74::SPEC] {
        let mut rig = Rig::new(spec);
        rig.flush();
        for seed in 0..3 {
            assert_eq!(rig.display.restore(), Ok(Restored::Confirmed));
            rig.draw(&Doodle::Noise(rect(8, 8, 20, 20), seed));
            rig.display.start_flush().unwrap();
            rig.reboot_with_snapshot(spec.snapshot_len());
            rig.display.finish_flush().unwrap();
            rig.display.sleep().unwrap();
            rig.check();
            assert_eq!(
                rig.emulator.last_refresh().unwrap().kind,
                Refresh::Differential
            );
        }
    }
}

#[test]
fn a_refresh_that_may_have_died_in_the_reboot_is_not_believed() {
    for spec in [Gdey075t7::SPEC, Gdep073e01::SPEC] {
        let mut rig = Rig::new(spec);
        rig.speckle(1);
        rig.display.start_flush().unwrap();
        rig.reboot_with_snapshot(spec.snapshot_len());
        rig.emulator.inject(Fault::BrownOut);
        assert_eq!(rig.display.finish_flush(), Err(Error::Interrupted));
        assert_eq!(rig.flush().reason(), Some(Reason::UnknownImage));
    }

    let switched = |e: &Emulator| wires(e).with_power_pin(e.power());
    let mut rig = Rig::with_bus(Gdey0213b74, switched);
    let mut snapshot = [0; SHORT_SNAPSHOT_LEN];
    rig.display.start_flush().unwrap();
    rig.display.save(&mut snapshot).unwrap();
    rig.display = screen(Gdey0213b74::SPEC, switched(&rig.emulator));
    rig.display.resume(&mut snapshot).unwrap();
    assert_eq!(rig.display.finish_flush(), Err(Error::Interrupted));
    assert_eq!(rig.flush().reason(), Some(Reason::UnknownImage));
}

#[test]
fn without_finish_flush_a_reboot_in_a_refresh_leads_to_a_full_one() {
    let mut rig = Rig::new(Gdey075t7);
    rig.display.start_flush().unwrap();
    rig.reboot_with_snapshot(SHORT_SNAPSHOT_LEN);
    rig.display.sleep().unwrap();
    assert_eq!(rig.display.finish_flush(), Ok(()));
    assert_eq!(rig.flush().reason(), Some(Reason::UnknownImage));
}

#[test]
fn finish_flush_also_ends_a_flush_of_this_boot() {
    let mut rig = Rig::new(Gdey0213b74);
    for (seed, refresh) in [
        (1, Refresh::Full),
        (2, Refresh::Differential),
        (3, Refresh::Differential),
    ] {
        rig.speckle(seed);
        rig.display.start_flush().unwrap();
        rig.display.finish_flush().unwrap();
        rig.check();
        assert_eq!(rig.emulator.last_refresh().unwrap().kind, refresh);
    }
}

#[test]
fn restore_leaves_the_high_voltages_off_and_is_skipped_before_a_full_refresh() {
    let mut rig = Rig::new(Gdey075t7);
    rig.configure(|config| config.care.full_after = Some(1));
    rig.flush();
    for (seed, is_sent) in [(1, true), (2, false)] {
        rig.display.sleep().unwrap();
        rig.emulator.take_stats();
        assert_eq!(rig.display.restore(), Ok(Restored::Confirmed));
        let stats = rig.emulator.take_stats();
        assert_eq!(
            (stats.bytes > 0, stats.power_time),
            (is_sent, Duration::ZERO)
        );
        rig.speckle(seed);
        assert_eq!(rig.flush().reason(), (!is_sent).then_some(Reason::Cleaning));
    }
}

#[test]
fn expecting_a_sleep_spares_the_old_picture_only_where_the_sleep_would_lose_it() {
    for (spec, spares) in [(Gdey075t7::SPEC, true), (Gdey0213b74::SPEC, false)] {
        let mut rig = Rig::new(spec);
        rig.flush();
        let mut change = |seed, expects_sleep| {
            rig.draw(&Doodle::Noise(rect(0, 0, 64, 64), seed));
            if expects_sleep {
                rig.display.expect_sleep();
            }
            rig.flush()
        };
        let (usual, last) = (change(1, false), change(2, true));
        assert_eq!(last.bytes() < usual.bytes() - 1_000, spares);
        // The sleep does not come after all.
        assert_eq!(
            change(3, false).reason(),
            spares.then_some(Reason::NoOldImage)
        );
    }
}

#[test]
fn a_refresh_is_not_believed_after_a_call_that_came_before_resume() {
    let (mut rig, mut snapshot) = (Rig::new(Gdey0213b74), [0; SHORT_SNAPSHOT_LEN]);
    rig.display.start_flush().unwrap();
    rig.display.save(&mut snapshot).unwrap();
    rig.reboot();
    take_a_reading(&mut rig.display);
    rig.display.resume(&mut snapshot).unwrap();
    assert_eq!(rig.display.finish_flush(), Err(Error::Interrupted));
}

#[test]
fn finish_flush_powers_off_also_when_the_snapshot_is_lost() {
    let mut rig = Rig::new(Gdey075t7);
    rig.display.start_flush().unwrap();
    rig.reboot();
    assert_eq!(rig.display.finish_flush(), Ok(()));
    rig.check();
    assert_eq!(rig.flush().reason(), Some(Reason::UnknownImage));
}
