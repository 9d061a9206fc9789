//! A task that is held up, which is no fault of the panel's.

use std::time::Duration;

use inkplane::emulator::Fault;
use inkplane::panel::*;
use inkplane::{Error, Refresh, Report};

use crate::common::*;

type Flush = fn(&mut Rig) -> Result<Report, Failure>;
const RUNNERS: [Flush; 3] = [
    |rig| rig.display.flush(),
    |rig| block_on(rig.display.flush_async()),
    |rig| {
        rig.display
            .start_flush()
            .and_then(|()| rig.poll_to_the_end())
    },
];

/// A display whose next flush is a change, with this kind of refresh and a rest to keep.
fn about_to_change(spec: &'static Spec, refresh: Refresh, sleeps: bool) -> Rig {
    let mut rig = Rig::new(spec);
    rig.configure(|config| (config.refresh, config.care.min_interval_s) = (Some(refresh), 60));
    rig.draw(&Doodle::Noise(rect(0, 0, 70, 70), 1));
    rig.display.flush().unwrap();
    if sleeps {
        rig.display.sleep().unwrap();
    }
    rig.draw(&Doodle::Noise(rect(40, 40, 20, 20), 2));
    rig.display.set_time(Duration::from_secs(1_000));
    rig.emulator.take_stats();
    rig
}

#[test]
fn one_stall_anywhere_ends_in_the_right_glass() {
    for (spec, refresh, sleeps) in [
        (Gdey0213b74::SPEC, Refresh::Differential, false),
        (Gdey0213b74::SPEC, Refresh::Differential, true),
        (Gdey0213b74::SPEC, Refresh::Fast, false),
        (Gdeq031t10::SPEC, Refresh::Differential, false),
        (Gdeq031t10::SPEC, Refresh::Fast, false),
        (Gdew0213z16::SPEC, Refresh::Full, true),
        (Gdew075t8::SPEC, Refresh::Full, false),
    ] {
        let mut repeats = 0;
        for (flush, stall_ms) in RUNNERS.into_iter().flat_map(|it| [(it, 500), (it, 2_000)]) {
            let mut clean = about_to_change(spec, refresh, sleeps);
            flush(&mut clean).unwrap();
            for after in 0..clean.emulator.stats().operations {
                let mut rig = about_to_change(spec, refresh, sleeps);
                let time = Duration::from_millis(stall_ms);
                rig.emulator.inject(Fault::Stall { after, time });
                let report = flush(&mut rig).unwrap();
                rig.check();
                assert_eq!(
                    report.refresh(),
                    rig.emulator.last_refresh().map(|it| it.kind)
                );
                repeats += rig.emulator.stats().refreshes - 1;
            }
        }
        // A stall can hide only a quick refresh.
        assert_eq!(repeats > 0, refresh != Refresh::Full, "{}", spec.name());
    }
}

#[test]
fn dips_that_go_on_are_an_error_after_one_more_try() {
    // A polled flush cannot tell when a refresh ended.
    let [blocking, asynchronous, _] = RUNNERS;
    let cases = [Waa0270a2::SPEC, Gdeq031t10::SPEC].map(|it| [(it, blocking), (it, asynchronous)]);
    for &(spec, flush) in cases.as_flattened() {
        let mut rig = about_to_change(spec, Refresh::Differential, false);
        rig.emulator
            .inject(Fault::RefreshTakes(Duration::from_millis(5)));
        assert_eq!(flush(&mut rig), Err(Error::CutShort));
        assert_eq!(rig.emulator.stats().refreshes, 2);
    }
}

#[test]
fn a_long_refresh_is_not_repeated_within_the_glasss_rest() {
    for spec in [Gdey0213z98::SPEC, Gdew0213z16::SPEC, Gdew0583t7::SPEC] {
        let mut rig = about_to_change(spec, Refresh::Full, false);
        rig.emulator
            .inject(Fault::RefreshTakes(Duration::from_millis(5)));
        assert_eq!(rig.display.flush(), Err(Error::CutShort));
        assert_eq!(rig.emulator.stats().refreshes, 1);
    }
}

#[test]
fn a_panel_that_does_not_answer_is_not_tried_again() {
    for (spec, flush) in FAMILIES
        .into_iter()
        .flat_map(|spec| RUNNERS.map(|it| (spec, it)))
    {
        let mut rig = Rig::new(spec);
        rig.emulator
            .inject(Fault::BusyStuck((!is_solomon(spec)).into()));
        assert_eq!(flush(&mut rig), Err(Error::NoResponse));
        assert_eq!(rig.emulator.stats().refreshes, 1);
    }
}
