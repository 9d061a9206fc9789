//! Changes with the high voltages on in between.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use inkplane::emulator::trace::Reader;
use inkplane::emulator::{Emulator, Fault};
use inkplane::panel::*;
use inkplane::{Celsius, Error, Series, TriColor};

use crate::common::*;

type Open<'a> = Series<'a, &'static Spec, Wires, Vec<u8>>;

fn shown(spec: &'static Spec) -> Rig {
    let mut rig = Rig::new(spec);
    rig.speckle(1);
    rig.flush();
    rig
}

fn change(series: &mut Open<'_>, model: &mut Model, seed: u64) {
    let doodle = Doodle::Noise(rect(seed as i32 * 5, 20, 30, 30), seed);
    doodle.draw(series);
    doodle.draw(model);
}

#[test]
fn each_change_is_right_and_only_differential_ones_up_to_the_limit_stay_on() {
    let held = on_every_panel(|spec| {
        if !has_differential(spec) && spec.buffer_len() > 9_000 {
            return false;
        }
        let mut rig = shown(spec);
        let (emulator, model) = (&rig.emulator, &mut rig.model);
        let mut powered = String::new();
        let outcome = rig.display.series(17, |series| {
            for seed in 0..10 {
                change(series, model, seed);
                series.flush()?;
                model.assert_on(emulator);
                assert_eq!(series.flush()?.refresh(), None);
                powered.push(if emulator.is_powered() { '#' } else { '.' });
            }
            Ok(())
        });
        outcome.unwrap();
        rig.check();
        // These are set up anew after each such refresh. Every sixth change is full.
        let holds = has_differential(spec) && !matches!(spec.name(), "gdeq031t10" | "gdey037t03");
        assert_eq!(powered, if holds { "#####.##.." } else { ".........." });
        holds
    });
    assert!(held.contains(&true));
}

#[test]
fn it_ends_with_its_scope_a_refusal_a_panic_or_a_cancellation() {
    for spec in [
        Gdey042t81::SPEC,
        Gdew042t2::SPEC,
        Gdeh029a1::SPEC,
        Gdey042t81Gray::SPEC,
    ] {
        for ending in ["return", "refusal", "panic", "cancel"] {
            let mut rig = Rig::new(spec);
            rig.flush();
            let (emulator, model) = (&rig.emulator, &mut rig.model);
            let work = rig.display.series_async(9, async |series| {
                change(series, model, 1);
                series.flush_async().await?;
                assert!(emulator.is_powered());
                match ending {
                    "refusal" => {
                        change(series, model, 2);
                        series.set_temperature(Celsius(70));
                        assert!(matches!(series.flush(), Err(Error::Temperature { .. })));
                        assert!(!emulator.is_powered());
                    }
                    "panic" => std::panic::resume_unwind(Box::new(())),
                    "cancel" => std::future::pending().await,
                    _ => {}
                }
                Ok(())
            });
            let outcome = catch_unwind(AssertUnwindSafe(|| poll_at_most(10_000, work)));
            assert_eq!(matches!(outcome, Ok(Some(Ok(())))), ending.starts_with('r'));
            // A reset takes a moment.
            rig.emulator.advance(Duration::from_millis(1));
            assert!(!rig.emulator.is_powered(), "{ending}");
            rig.fill(rect(0, 0, 9, 9), TriColor::Black);
            let refresh = rig.flush().refresh();
            assert_eq!(
                refresh == Some(Refresh::Differential),
                ending.starts_with('r')
            );
        }
    }
}

#[test]
fn flushes_that_change_nothing_count_towards_the_limit() {
    let mut rig = shown(Gdey042t81::SPEC);
    let powered = rig.display.series(3, |series| {
        change(series, &mut rig.model, 1);
        Ok([(); 4].map(|()| series.flush().is_ok() && rig.emulator.is_powered()))
    });
    assert_eq!(powered.unwrap(), [true, true, false, false]);
    rig.check();
}

#[test]
fn a_cancellation_at_any_await_leaves_it_off_and_the_next_flush_right() {
    for spec in [Gdey0154d67::SPEC, Gdew0213i5f::SPEC] {
        for polls in 1.. {
            let mut rig = Rig::new(spec);
            rig.flush();
            let work = rig.display.series_async(9, async |series| {
                for seed in 0..2 {
                    change(series, &mut rig.model, seed);
                    series.flush_async().await?;
                }
                Ok(())
            });
            let outcome = poll_at_most(polls, work);
            rig.emulator.advance(Duration::from_millis(1));
            assert!(!rig.emulator.is_powered(), "{} {polls}", spec.name());
            rig.emulator.take_misuse();
            rig.flush();
            if outcome.is_some() {
                assert!(polls > 50);
                break;
            }
        }
    }
}

#[test]
fn a_failure_at_any_point_leaves_it_off_and_the_next_flush_right() {
    for spec in [Gdey0154d67::SPEC, Gdew0213i5f::SPEC, Gde0213b1::SPEC] {
        for after in 0.. {
            let mut rig = Rig::new(spec);
            rig.flush();
            rig.emulator.inject(Fault::FailOnce { after });
            let outcome = rig.display.series(9, |series| {
                (0..2).try_for_each(|seed| {
                    change(series, &mut rig.model, seed);
                    series.flush().map(drop)
                })
            });
            rig.emulator.clear_faults();
            assert!(!rig.emulator.is_powered(), "{} {after}", spec.name());
            rig.emulator.take_misuse();
            rig.flush();
            if outcome.is_ok() {
                assert!(after > 50);
                break;
            }
        }
    }
}

#[test]
fn the_emulator_counts_the_time_that_it_spares() {
    let mut rig = shown(Gdey042t81::SPEC);
    rig.emulator.take_stats();
    rig.fill(rect(0, 0, 9, 9), TriColor::Black);
    rig.flush();
    let alone = rig.emulator.take_stats();
    let outcome = rig.display.series(9, |series| {
        (0..4).try_for_each(|seed| {
            change(series, &mut rig.model, seed);
            series.flush().map(drop)
        })
    });
    outcome.unwrap();
    let four = rig.emulator.take_stats();
    assert_eq!(
        [alone.power_time, four.power_time],
        [Duration::from_millis(237); 2]
    );
    assert!(four.busy_time < alone.busy_time * 3);
}

/// From the end of the last refresh but one to the end of the last, and that one's own length.
fn period(emulator: &Emulator) -> Option<(Duration, Duration)> {
    let [.., before, last] = &emulator.refreshes()[..] else {
        return None;
    };
    let period = (last.start + last.duration) - (before.start + before.duration);
    ([before.kind, last.kind] == [Refresh::Differential; 2]).then_some((period, last.duration))
}

/// Our time over GxEPD2's for the same two windows, if its recording has the same waveform.
fn against_gxepd2(spec: &'static Spec) -> Option<f32> {
    let paths = [("traces-more", "trace"), ("traces-mono", "trace.gz")].map(|(folder, end)| {
        field().join(format!("{folder}/{}--gxepd2--partial.{end}", spec.name()))
    });
    let path = paths.iter().find(|path| path.exists())?;
    let theirs = Emulator::new(spec);
    (Reader::new(open_recording(path)).unwrap()).for_each(|event| theirs.play(&event.unwrap()));
    let text = std::io::read_to_string(open_recording(path)).unwrap();
    let windows = text.lines().filter_map(|line| {
        let words = line.strip_prefix("# step: partial update ")?.split(' ');
        let numbers: Vec<u32> = words.map(|word| word[2..].parse().unwrap()).collect();
        Some(rect(
            numbers[0] as i32,
            numbers[1] as i32,
            numbers[2],
            numbers[3],
        ))
    });

    let mut rig = shown(spec);
    let outcome = rig.display.series(9, |series| {
        (0..).zip(windows).try_for_each(|(seed, window)| {
            Doodle::Noise(window, seed).draw(series);
            series.flush().map(drop)
        })
    });
    outcome.unwrap();
    let (ours, theirs) = (period(&rig.emulator)?, period(&theirs)?);
    (ours.1 == theirs.1).then(|| ours.0.div_duration_f32(theirs.0))
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn a_change_takes_about_as_long_as_in_gxepd2s_recording() {
    // The figures of docs/performance.md: panels, the worst ratio, and how many are within 1.05.
    for (solomon, count, worst, close) in [(true, 22, 1.08, 18), (false, 7, 1.12, 2)] {
        let family = panels().filter(|spec| has_differential(spec) && is_solomon(spec) == solomon);
        let mut ratios =
            Vec::from_iter(family.filter_map(|spec| Some((against_gxepd2(spec)?, spec.name()))));
        ratios.sort_by(|a, b| a.0.total_cmp(&b.0));
        println!("{ratios:.3?}");
        for (ratio, name) in &ratios {
            assert!(*ratio <= worst, "{name}: {ratio}");
        }
        let within = ratios.iter().filter(|(ratio, _)| *ratio <= 1.05).count();
        assert_eq!((ratios.len(), within), (count, close));
    }
}
