//! Rest, age, temperature and storage.

use std::time::Duration;

use inkplane::TriColor::{Black, White};
use inkplane::emulator::Fault;
use inkplane::panel::*;
use inkplane::{Border, Celsius, Error, Refresh, Report, SHORT_SNAPSHOT_LEN};

use crate::common::*;

fn flush_at(rig: &mut Rig, seconds: f64) -> Result<Report, Failure> {
    rig.display.set_time(Duration::from_secs_f64(seconds));
    rig.display.flush()
}

fn wait_s(outcome: Result<Report, Failure>) -> u64 {
    match outcome {
        Err(Error::Deferred { wait, .. }) => wait.as_secs(),
        other => panic!("not deferred: {other:?}"),
    }
}

#[test]
fn too_early_a_flush_is_deferred_and_keeps_the_damage() {
    for (spec, rest_s) in [
        (Gdew0213z16::SPEC, 180),
        (Gdew042z15::SPEC, 180),
        (Epd3in52b::SPEC, 180),
        (Gdew0583t7::SPEC, 150),
    ] {
        let mut rig = Rig::new(spec);
        flush_at(&mut rig, 1_000.0).unwrap();
        rig.fill(rect(0, 0, 9, 9), Black);
        rig.emulator.take_stats();
        assert_eq!(wait_s(flush_at(&mut rig, 1_060.0)), rest_s - 60);
        assert_eq!(rig.emulator.stats().operations, 0);
        let report = flush_at(&mut rig, 1_000.0 + rest_s as f64).unwrap();
        assert_eq!(report.windows().collect::<Vec<_>>(), [rect(0, 0, 32, 16)]);
        rig.check();
    }
}

#[test]
fn fractions_of_a_second_never_shorten_the_rest() {
    let mut rig = Rig::new(Gdew042z15);
    flush_at(&mut rig, 0.9).unwrap();
    rig.fill(rect(0, 0, 9, 9), Black);
    assert_eq!(wait_s(flush_at(&mut rig, 180.5)), 1);
    flush_at(&mut rig, 181.5).unwrap();
}

#[test]
fn exactly_the_least_rest_is_enough_also_across_a_reboot() {
    for (spec, rest_s) in [
        (Gdew0213z16::SPEC, 180),
        (Gdew075t8::SPEC, 150),
        (Gdey0213z98::SPEC, 180),
    ] {
        let mut rig = Rig::new(spec);
        for round in 0..4 {
            rig.fill(rect(round, 0, 1, 1), Black);
            let due = Duration::new(1_000 + rest_s * round as u64, 123_456_789);
            rig.display.set_time(due - Duration::from_micros(1));
            assert!(round == 0 || wait_s(rig.display.flush()) == 1);
            rig.display.set_time(due);
            rig.flush();
            if round == 1 {
                rig.reboot_with_snapshot(SHORT_SNAPSHOT_LEN);
            }
        }
    }
}

#[test]
fn a_refusal_says_to_give_time_and_temperature_again() {
    let mut rig = Rig::new(Gdew042z15);
    flush_at(&mut rig, 0.0).unwrap();
    rig.fill(rect(0, 0, 9, 9), Black);
    let too_soon = flush_at(&mut rig, 1.0);
    rig.display.set_temperature(Celsius(-5));
    for refusal in [too_soon, rig.display.flush()] {
        let message = refusal.unwrap_err().to_string();
        assert!(
            ["time", "temperature", "again"]
                .iter()
                .all(|word| message.contains(word))
        );
    }
}

#[test]
fn waveforms_that_ignore_the_sensor_give_way_in_the_cold() {
    use Refresh::{Differential, Fast, Full};
    for (spec, asked, in_the_cold) in [
        (Gdey037t03::SPEC, Differential, Full),
        (Gdey075z08::SPEC, Fast, Full),
        (Waa0270a2::SPEC, Fast, Full),
        // The controller picks this one by its sensor.
        (Waa0270a2::SPEC, Differential, Differential),
    ] {
        let mut rig = Rig::new(spec);
        rig.configure(|config| config.refresh = Some(asked));
        rig.flush();
        let cases = [
            (10, Some(9), in_the_cold),
            (10, Some(10), asked),
            (10, None, asked),
            (0, Some(0), asked),
        ];
        assert_eq!(rig.display.config().care.coldest_quick, Celsius(10));
        for (x, (limit, told, expected)) in (0..).zip(cases) {
            rig.configure(|config| config.care.coldest_quick = Celsius(limit));
            if let Some(degrees) = told {
                rig.display.set_temperature(Celsius(degrees));
            }
            rig.fill(rect(x, 0, 1, 1), Black);
            assert_eq!(rig.flush().refresh(), Some(expected), "{}", spec.name());
            assert_eq!(rig.emulator.last_refresh().unwrap().kind, expected);
        }
    }
}

#[test]
fn a_change_that_is_undone_while_deferred_costs_nothing() {
    let mut rig = Rig::new(Gdew042z15);
    flush_at(&mut rig, 0.0).unwrap();
    rig.fill(rect(0, 0, 9, 9), Black);
    wait_s(flush_at(&mut rig, 1.0));
    rig.fill(rect(0, 0, 9, 9), White);
    assert_eq!(flush_at(&mut rig, 2.0).unwrap().refresh(), None);
    assert_eq!(flush_at(&mut rig, 500.0).unwrap().refresh(), None);
}

#[test]
fn the_time_holds_for_one_flush() {
    let mut rig = Rig::new(Gdew042z15);
    flush_at(&mut rig, 0.0).unwrap();
    rig.fill(rect(0, 0, 9, 9), Black);
    wait_s(flush_at(&mut rig, 1.0));
    assert!(rig.flush().refresh().is_some());
}

#[test]
fn a_clock_that_goes_back_costs_one_rest() {
    let mut rig = Rig::new(Gdew042z15);
    flush_at(&mut rig, 1e9).unwrap();
    rig.fill(rect(0, 0, 9, 9), Black);
    assert_eq!(wait_s(flush_at(&mut rig, 5.0)), 180);
    flush_at(&mut rig, 185.0).unwrap();
}

#[test]
fn a_failed_flush_needs_rest_only_if_it_drove_the_glass() {
    let mut rig = Rig::new(Gdew042z15);
    rig.emulator.inject(Fault::FailOnce { after: 30 });
    flush_at(&mut rig, 0.0).unwrap_err();
    rig.emulator
        .inject(Fault::RefreshTakes(Duration::from_secs(100)));
    assert!(matches!(
        flush_at(&mut rig, 1.0),
        Err(Error::Timeout { .. })
    ));
    assert_eq!(wait_s(flush_at(&mut rig, 101.0)), 80);
}

#[test]
fn after_a_day_an_unchanged_picture_gets_a_full_refresh() {
    for spec in [Waa0270a2::SPEC, Gdew0213z16::SPEC] {
        let mut rig = Rig::new(spec);
        flush_at(&mut rig, 0.0).unwrap();
        // Neither a differential nor a windowed refresh renews the rest of the glass.
        rig.fill(rect(0, 0, 9, 9), Black);
        flush_at(&mut rig, 50_000.0).unwrap();
        assert_eq!(flush_at(&mut rig, 86_399.0).unwrap().refresh(), None);
        let report = flush_at(&mut rig, 86_400.0).unwrap();
        assert_eq!(report.refresh(), Some(Refresh::Full));
        assert_eq!(report.area().unwrap().size, spec.size());
        assert_eq!(flush_at(&mut rig, 90_000.0).unwrap().refresh(), None);
    }
}

#[test]
fn outside_the_operating_range_the_glass_is_not_driven() {
    for (spec, hottest) in [
        (Gdew042z15::SPEC, 40),
        (Waa0270a2::SPEC, 50),
        (Gdew0583t7::SPEC, 50),
    ] {
        let mut rig = Rig::new(spec);
        for degrees in [-1, hottest + 1] {
            rig.display.set_temperature(Celsius(degrees));
            let outcome = rig.display.flush();
            assert!(matches!(outcome, Err(Error::Temperature { given, .. }) if given.0 == degrees));
            assert_eq!(rig.emulator.stats().operations, 0);
        }
        for degrees in [0, hottest] {
            rig.display.set_temperature(Celsius(degrees));
            rig.display.force_full_refresh();
            assert!(rig.flush().refresh().is_some());
        }
    }
}

#[test]
fn every_rule_can_be_changed() {
    let mut rig = Rig::new(Gdew042z15);
    rig.configure(|config| {
        config.care.min_interval_s = 0;
        config.care.max_age_s = None;
        config.care.coldest = Celsius(-10);
    });
    flush_at(&mut rig, 0.5).unwrap();
    rig.fill(rect(0, 0, 9, 9), Black);
    rig.display.set_temperature(Celsius(-10));
    assert!(flush_at(&mut rig, 0.6).unwrap().refresh().is_some());
    assert_eq!(flush_at(&mut rig, 1e12).unwrap().refresh(), None);
}

#[test]
fn whitening_clears_glass_and_border_and_keeps_the_drawing() {
    on_every_panel(|spec| {
        let mut rig = Rig::new(spec);
        let has_border = takes_border(spec);
        rig.configure(|config| config.border = has_border.then_some(Border::Black));
        rig.speckle(1);
        rig.flush();
        assert_eq!(rig.display.whiten().unwrap().refresh(), Some(Refresh::Full));
        Model::new(spec).assert_on(&rig.emulator);
        assert!(!has_border || rig.emulator.border() == White);
        rig.flush();
        assert!(!has_border || rig.emulator.border() == Black);
    });
}

#[test]
fn whitening_keeps_the_rules_too() {
    let mut rig = Rig::new(Gdew042z15);
    flush_at(&mut rig, 0.0).unwrap();
    rig.display.set_time(Duration::from_secs(30));
    assert_eq!(wait_s(rig.display.whiten()), 150);
    assert_eq!(rig.flush().refresh(), None);
}
