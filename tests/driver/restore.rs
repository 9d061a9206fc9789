//! Changes that do not flash although the supply was cut.

use std::time::Duration;

use inkplane::emulator::{Emulator, Fault};
use inkplane::panel::*;
use inkplane::{Band, Bands, Display, Refresh, Restored, SHORT_SNAPSHOT_LEN};

use crate::common::*;
use crate::scenes::clock::{self, TimeOfDay};

const NOON: TimeOfDay = TimeOfDay::parse("12:00").unwrap();

fn switched(emulator: &Emulator) -> Switched {
    wires(emulator).with_power_pin(emulator.power())
}

fn flashes(emulator: &Emulator) -> usize {
    let flashed = |kind| kind != Refresh::Differential;
    (emulator.refreshes().iter())
        .filter(|it| flashed(it.kind))
        .count()
}

#[test]
fn a_minute_clock_that_cuts_its_supply_flashes_10_times_in_60() {
    let mut rig = Rig::with_bus(Gdey075t7, switched);
    for minute in 0..60 {
        block_on(rig.display.restore_async()).unwrap();
        clock::draw(&mut rig.display, NOON.after(minute)).unwrap();
        clock::draw(&mut rig.model, NOON.after(minute)).unwrap();
        rig.display.set_time(Duration::from_secs(60) * minute);
        block_on(rig.display.flush_async()).unwrap();
        rig.check();
        block_on(rig.display.shut_down_async()).unwrap();
        assert!(!rig.emulator.is_supplied());
    }
    assert_eq!(
        (flashes(&rig.emulator), rig.emulator.stats().refreshes),
        (10, 60)
    );
}

/// Picture number `n`, whose changed window moves.
fn picture(target: &mut impl Sheet, n: u32) {
    Doodle::Clear(inkplane::TriColor::White).draw(target);
    Doodle::Noise(rect(0, 0, 100, 60), 1).draw(target);
    Doodle::Noise(rect(n as i32 * 20, n as i32 * 30, 20, 20), n.into()).draw(target);
}

#[test]
fn a_frame_is_restored_after_a_reboot_from_either_snapshot() {
    for spec in panels().filter(|spec| has_differential(spec)) {
        for len in [spec.snapshot_len(), SHORT_SNAPSHOT_LEN] {
            let (emulator, mut snapshot) = (Emulator::new(spec), vec![0; len]);
            for n in 1..4 {
                let mut display = screen(spec, switched(&emulator));
                display.resume(&mut snapshot).ok();
                picture(&mut display, n - 1);
                assert_eq!(display.restore().unwrap() == Restored::Confirmed, n > 1);
                picture(&mut display, n);
                let report = display.flush().unwrap();
                let small =
                    |window: embedded_graphics::primitives::Rectangle| window.size.height < 100;
                assert_eq!(report.windows().all(small), n > 1);
                display.shut_down().unwrap();
                display.save(&mut snapshot).unwrap();
                let mut model = Model::new(spec);
                picture(&mut model, n);
                model.assert_on(&emulator);
            }
            assert_eq!((flashes(&emulator), emulator.finish()), (1, vec![]));
        }
    }
}

#[test]
fn bands_are_restored_blocking_and_async_with_and_without_fingerprints() {
    for spec in [Waa0270a2::SPEC, Gdeq031t10::SPEC, Gdeq0583t31::SPEC] {
        for prints_len in [0, spec.fingerprints_len()] {
            let (emulator, mut snapshot) = (Emulator::new(spec), vec![0; spec.snapshot_len()]);
            let scene = |n| {
                move |band: &mut Band<'_, &'static Spec>| {
                    picture(band, n);
                    Ok(())
                }
            };
            // Two updates in each boot.
            for first in [1, 3] {
                let (mut band, mut prints) = (vec![0; spec.band_len(16)], vec![0; prints_len]);
                let bands = Bands::new(&mut band).with_fingerprints(&mut prints);
                let mut display = Display::banded(spec, switched(&emulator), bands).unwrap();
                display.resume(&mut snapshot).ok();
                display.restore_scene(scene(first - 1)).unwrap();
                display.flush_scene(scene(first)).unwrap();
                display.shut_down().unwrap();
                block_on(display.restore_scene_async(scene(first))).unwrap();
                block_on(display.flush_scene_async(scene(first + 1))).unwrap();
                display.shut_down().unwrap();
                display.save(&mut snapshot).unwrap();
                let mut model = Model::new(spec);
                picture(&mut model, first + 1);
                model.assert_on(&emulator);
            }
            assert_eq!((flashes(&emulator), emulator.finish()), (1, vec![]));
        }
    }
}

#[test]
fn the_wrong_picture_sends_nothing_and_leads_to_a_full_refresh() {
    for spec in [Waa0270a2::SPEC, Gdeq031t10::SPEC] {
        for len in [spec.snapshot_len(), SHORT_SNAPSHOT_LEN] {
            let mut rig = Rig::new(spec);
            picture(&mut rig.display, 1);
            rig.display.flush().unwrap();
            rig.display.sleep().unwrap();
            rig.reboot_with_snapshot(len);
            picture(&mut rig.display, 2);
            rig.emulator.take_stats();
            assert_eq!(rig.display.restore(), Ok(Restored::Unconfirmed));
            assert_eq!(rig.emulator.stats().operations, 0);
            picture(&mut rig.model, 2);
            assert_eq!(rig.flush().refresh(), Some(Refresh::Full));
        }
    }
}

#[test]
fn nothing_is_sent_where_it_would_spare_no_flash() {
    for (spec, sleeps) in [(Gdew0213z16::SPEC, true), (Waa0270a2::SPEC, false)] {
        let mut rig = Rig::new(spec);
        rig.flush();
        if sleeps {
            rig.display.sleep().unwrap();
        }
        rig.emulator.take_stats();
        assert_eq!(rig.display.restore(), Ok(Restored::Confirmed));
        assert_eq!(rig.emulator.stats().operations, 0);
    }
}

#[test]
fn a_restore_that_fails_or_is_cancelled_anywhere_loses_nothing() {
    for spec in [Gdey0213b74::SPEC, Gdeq031t10::SPEC] {
        for cancels in [false, true] {
            for point in 0.. {
                let mut rig = Rig::with_bus(spec, switched);
                rig.draw(&Doodle::Noise(rect(0, 0, 50, 50), 1));
                rig.display.flush().unwrap();
                rig.display.shut_down().unwrap();
                let finished = if cancels {
                    poll_at_most(point, rig.display.restore_async()).is_some()
                } else {
                    let after = point as u64;
                    rig.emulator.inject(Fault::FailOnce { after });
                    rig.display.restore().is_ok()
                };
                rig.emulator.clear_faults();
                rig.draw(&Doodle::Noise(rect(10, 10, 9, 9), 2));
                assert_eq!(
                    rig.flush().refresh() == Some(Refresh::Differential),
                    finished
                );
                if finished {
                    assert!(point > 20);
                    break;
                }
            }
        }
    }
}
