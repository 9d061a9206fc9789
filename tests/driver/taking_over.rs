//! Choosing a refresh, learning why one flashed, and a program's own errors.

use std::time::Duration;

use embedded_graphics::prelude::*;
use embedded_hal::digital::OutputPin;
use inkplane::emulator::{Emulator, Fault};
use inkplane::panel::*;
use inkplane::{Bands, Celsius, Display, Reason, Refresh, TriColor, Unsupported};

use crate::common::*;

fn change(rig: &mut Rig, seed: u64) -> inkplane::Report {
    rig.draw(&Doodle::Noise(rect(8, 8, 20, 20), seed));
    rig.flush()
}

#[test]
fn a_chosen_refresh_holds_for_one_flush() {
    let mut rig = Rig::new(Gdey042t81);
    rig.flush();
    for (seed, refresh) in [(1, Refresh::Full), (2, Refresh::Fast)] {
        rig.display.set_next_refresh(refresh).unwrap();
        // Nothing has changed.
        let report = rig.flush();
        assert_eq!(
            (report.refresh(), report.reason()),
            (Some(refresh), Some(Reason::Requested))
        );
        assert!(is_kind(&rig.emulator.last_refresh().unwrap(), refresh));
        assert_eq!(
            change(&mut rig, seed).refresh(),
            Some(Refresh::Differential)
        );
    }
}

#[test]
fn a_chosen_partial_refresh_puts_a_cleaning_off_but_never_risks_the_picture() {
    let mut rig = Rig::new(Gdey075t7);
    rig.configure(|config| config.care.full_after = Some(0));
    let chosen = |rig: &mut Rig, seed| {
        rig.display.set_next_refresh(Refresh::Differential).unwrap();
        change(rig, seed).reason()
    };
    assert_eq!(chosen(&mut rig, 1), Some(Reason::UnknownImage));
    assert_eq!(chosen(&mut rig, 2), None);
    assert_eq!(change(&mut rig, 3).reason(), Some(Reason::Cleaning));
    rig.display.sleep().unwrap();
    assert_eq!(chosen(&mut rig, 4), Some(Reason::NoOldImage));
}

#[test]
fn a_refresh_that_the_panel_lacks_cannot_be_chosen() {
    let refusal = screen(Gdep073e01::SPEC, ()).set_next_refresh(Refresh::Differential);
    assert_eq!(refusal, Err(Unsupported::Refresh(Refresh::Differential)));
}

#[test]
fn a_report_says_why_it_flashed() {
    let reason = |spec: &'static Spec, cause: &dyn Fn(&mut Rig)| {
        let mut rig = Rig::new(spec);
        rig.display.set_time(Duration::ZERO);
        rig.flush();
        cause(&mut rig);
        change(&mut rig, 1).reason()
    };
    let asks = |refresh| move |rig: &mut Rig| rig.configure(|it| it.refresh = Some(refresh));
    let (watch, clock) = (Gdey0213b74::SPEC, Gdey075t7::SPEC);
    assert_eq!(reason(watch, &|_| ()), None);
    assert_eq!(reason(watch, &asks(Refresh::Full)), Some(Reason::Requested));
    assert_eq!(
        reason(Gdew042z15::SPEC, &|_| ()),
        Some(Reason::NoPartialRefresh)
    );
    assert_eq!(
        reason(Gdey042t81Gray::SPEC, &|rig| rig.speckle(1)),
        Some(Reason::ColorOrGray)
    );
    assert_eq!(
        reason(watch, &|rig| rig
            .display
            .set_time(Duration::from_secs(900_000))),
        Some(Reason::Age)
    );
    assert_eq!(
        reason(clock, &|rig| rig.display.set_temperature(Celsius(1))),
        Some(Reason::Cold)
    );
    assert_eq!(
        reason(clock, &|rig| rig.display.sleep().unwrap()),
        Some(Reason::NoOldImage)
    );
}

#[test]
fn a_reset_pin_that_starts_low_is_named() {
    let mut rig = Rig::new(Gdey0213b74);
    rig.flush();
    rig.display.sleep().unwrap();
    rig.reboot_with_snapshot(Gdey0213b74::SPEC.snapshot_len());
    rig.emulator.reset().set_low().unwrap();
    rig.emulator.advance(Duration::from_millis(20));
    let report = change(&mut rig, 1);
    assert_eq!(report.reason(), Some(Reason::WokeEarly));
    assert!(report.to_string().contains("keep RST high"), "{report}");
}

#[derive(Debug, PartialEq)]
enum AppError {
    Card,
    Display(Failure),
}

impl From<Failure> for AppError {
    fn from(error: Failure) -> Self {
        Self::Display(error)
    }
}

#[test]
fn a_scene_that_fails_in_any_run_gives_its_error_and_shows_no_broken_picture() {
    for spec in FAMILIES {
        let scene = |seed| Doodle::Noise(rect(0, 0, 100, 150), seed);
        let models = [1, 2].map(|seed| {
            let mut model = Model::new(spec);
            scene(seed).draw(&mut model);
            model
        });
        for (is_first, is_async) in [(true, false), (false, false), (false, true)] {
            for failing_run in 1.. {
                let emulator = Emulator::new(spec);
                let (mut band, mut hashes) =
                    (vec![0; spec.band_len(64)], vec![0; spec.fingerprints_len()]);
                let bands = Bands::new(&mut band).with_fingerprints(&mut hashes);
                let mut display = Display::banded(spec, wires(&emulator), bands).unwrap();
                let mut flush = |seed, failing_run| {
                    let mut runs = 0;
                    let draw = |band: &mut inkplane::Band<'_, _>| {
                        runs += 1;
                        assert!(runs <= failing_run, "it was run again");
                        (runs < failing_run)
                            .then(|| scene(seed).draw(band))
                            .ok_or(AppError::Card)
                    };
                    match is_async {
                        true => block_on(display.try_flush_scene_async(draw)),
                        false => display.try_flush_scene(draw),
                    }
                };
                if !is_first {
                    flush(1, u32::MAX).unwrap();
                }
                let before = emulator.glass();
                let Err(error) = flush(2, failing_run) else {
                    models[1].assert_on(&emulator);
                    assert!(failing_run > 2);
                    break;
                };
                assert_eq!(error, AppError::Card);
                assert!(!emulator.is_powered());
                assert!(emulator.glass() == before || models[1].difference(&emulator).is_none());
                flush(1, u32::MAX).unwrap();
                models[0].assert_on(&emulator);
                assert_eq!(emulator.finish(), []);
            }
        }
    }
}

#[test]
fn a_series_gives_the_programs_error_or_the_displays_and_powers_off() {
    let mut rig = Rig::new(Gdey042t81);
    rig.flush();
    let outcome = rig.display.try_series(9, |series| {
        let Ok(()) = series.clear(TriColor::Black);
        series.flush()?;
        Err::<(), _>(AppError::Card)
    });
    assert_eq!(
        (outcome, rig.emulator.is_powered()),
        (Err(AppError::Card), false)
    );
    rig.emulator.inject(Fault::FailOnce { after: 9 });
    let outcome = block_on(rig.display.try_series_async(9, async |series| {
        let Ok(()) = series.clear(TriColor::White);
        Ok(series.flush_async().await?)
    }));
    assert!(matches!(outcome, Err(AppError::Display(_))) && !rig.emulator.is_powered());
}
