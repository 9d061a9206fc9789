//! Every bus and pin operation fails in turn, and every await is cancelled in turn.

use embedded_graphics::prelude::*;
use inkplane::bus::AnyBus;
use inkplane::emulator::{Emulator, Fault, Glass};
use inkplane::panel::Spec;
use inkplane::{Error, Ink};

use crate::common::*;

type Outcome = Result<(), Error<<Switched as AnyBus>::Error>>;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Scenario {
    FirstFlush,
    PartialFlush,
    SleepAndWake,
}

const SCENARIOS: [Scenario; 3] = [
    Scenario::FirstFlush,
    Scenario::PartialFlush,
    Scenario::SleepAndWake,
];

#[derive(Clone, Copy, PartialEq)]
enum Picture {
    Old,
    New,
}

fn draw(target: &mut impl Sheet, picture: Picture) {
    let colors = if picture == Picture::Old {
        [Ink::Orange, Ink::White]
    } else {
        [Ink::White, Ink::Black]
    };
    let mut target = target.in_inks();
    target.fill_solid(&rect(3, 5, 20, 9), colors[0]).unwrap();
    target.fill_solid(&rect(70, 110, 20, 9), colors[1]).unwrap();
}

struct Trial {
    emulator: Emulator,
    display: Screen<Switched>,
    scenario: Scenario,
}

impl Trial {
    /// A display with the new picture drawn, about to go through `scenario`.
    fn new(spec: &'static Spec, scenario: Scenario) -> Self {
        let emulator = Emulator::new(spec);
        let mut display = screen(spec, wires(&emulator).with_power_pin(emulator.power()));
        if scenario != Scenario::FirstFlush {
            draw(&mut display, Picture::Old);
            display.flush().unwrap();
        }
        draw(&mut display, Picture::New);
        emulator.take_stats();
        Self {
            emulator,
            display,
            scenario,
        }
    }

    fn run(&mut self) -> Outcome {
        if self.scenario == Scenario::SleepAndWake {
            self.display.sleep()?;
        }
        self.display.flush().map(drop)
    }

    async fn run_async(&mut self) -> Outcome {
        if self.scenario == Scenario::SleepAndWake {
            self.display.sleep_async().await?;
        }
        self.display.flush_async().await.map(drop)
    }

    /// The next flush leaves the right glass, and nothing was misused on the way.
    fn recover(&mut self, picture: Picture, glasses: &[Glass; 2], point: u64) {
        let context = format!("{:?}, point {point}", self.scenario);
        draw(&mut self.display, picture);
        self.display.flush().expect(&context);
        assert_eq!(
            self.emulator.glass(),
            glasses[picture as usize],
            "{context}"
        );
        assert_eq!(self.emulator.finish(), [], "{context}");
    }
}

/// The two pictures on the glass, each checked against the model.
fn glasses(spec: &'static Spec) -> [Glass; 2] {
    [Picture::Old, Picture::New].map(|picture| {
        let mut rig = Rig::new(spec);
        draw(&mut rig.display, picture);
        draw(&mut rig.model, picture);
        rig.flush();
        rig.emulator.glass()
    })
}

/// Tries each of `count` points, and says how many that were. `try_point` gives the bytes that were
/// sent until then. In a long run of pixels, where each point is like the last, it takes strides.
fn each_point(
    spec: &Spec,
    count: u64,
    bytes_a_point: f64,
    mut try_point: impl FnMut(u64) -> u64,
) -> u64 {
    // Its smaller kin have the same commands, so some of them and a few pixels will do.
    if let step @ 2.. = costliness(spec) {
        let (first, last) = (0..count.min(120), count.saturating_sub(60).max(120)..count);
        let commands = first.chain(last).step_by((3 + step).min(16));
        return commands
            .chain([count / 3, 2 * count / 3])
            .map(try_point)
            .count() as u64;
    }
    let stride = if count < 300 { 1 } else { count / 30 };
    let (mut tried, mut start, mut before) = (1, 0, try_point(0));
    while start + 1 < count {
        let end = (start + stride).min(count - 1);
        let after = try_point(end);
        let mut between = 0..0;
        if (after.saturating_sub(before) as f64)
            < (end - start).saturating_sub(2) as f64 * bytes_a_point
        {
            between = start + 1..end;
        }
        // A controller that takes single bytes has thousands of points in a stride.
        let step = (stride / 300 + 1) as usize;
        tried += 1 + between.step_by(step).map(&mut try_point).count() as u64;
        (start, before) = (end, after);
    }
    tried
}

#[test]
fn each_failing_operation_gives_an_error_and_the_next_flush_is_right() {
    let points = on_every_chip(|spec| {
        let glasses = glasses(spec);
        let sweep = |scenario| {
            let mut clean = Trial::new(spec, scenario);
            clean.run().unwrap();
            let stats = clean.emulator.stats();
            // A write is two operations: D/C and the transfer.
            each_point(
                spec,
                stats.operations,
                stats.largest_write as f64 / 2.0,
                |after| {
                    let mut sent = 0;
                    // A failing transfer may have delivered nothing, or a part.
                    for (picture, bytes) in [(Picture::New, 0), (Picture::Old, 1)] {
                        let mut trial = Trial::new(spec, scenario);
                        trial.emulator.inject(Fault::FailPartway { after, bytes });
                        assert!(
                            matches!(trial.run(), Err(Error::Hal { .. })),
                            "{scenario:?}, point {after}"
                        );
                        assert!(!trial.emulator.is_powered(), "{scenario:?}, point {after}");
                        sent = trial.emulator.stats().bytes;
                        trial.recover(picture, &glasses, after);
                    }
                    sent
                },
            )
        };
        SCENARIOS.into_iter().map(sweep).sum::<u64>()
    });
    println!(
        "{} fault points on {} panels",
        points.iter().sum::<u64>(),
        points.len()
    );
}

#[test]
fn a_bus_that_stays_dead_gives_an_error_and_the_next_flush_is_right() {
    use inkplane::panel::{Gdew0213z16, Waa0270a2};
    for spec in [Gdew0213z16::SPEC, Waa0270a2::SPEC] {
        let glasses = glasses(spec);
        for scenario in SCENARIOS {
            for after in 0.. {
                let mut trial = Trial::new(spec, scenario);
                trial.emulator.inject(Fault::FailFrom { after });
                let Err(error) = block_on(trial.run_async()) else {
                    assert!(after > 30);
                    break;
                };
                assert!(matches!(error, Error::Hal { .. }));
                trial.emulator.clear_faults();
                trial.recover(Picture::Old, &glasses, after);
            }
        }
    }
}

#[test]
fn a_future_dropped_at_any_await_loses_nothing() {
    let points = on_every_chip(|spec| {
        let glasses = glasses(spec);
        let sweep = |scenario| {
            let mut clean = Trial::new(spec, scenario);
            let (mut future, mut polls) = (Box::pin(clean.run_async()), 1);
            while poll_at_most(1, &mut future).map(Result::unwrap).is_none() {
                polls += 1;
            }
            drop(future);
            assert!(polls > 20);
            each_point(
                spec,
                polls,
                clean.emulator.stats().largest_write as f64,
                |polls| {
                    let mut sent = 0;
                    for picture in [Picture::New, Picture::Old] {
                        let mut trial = Trial::new(spec, scenario);
                        assert!(poll_at_most(polls as usize, trial.run_async()).is_none());
                        sent = trial.emulator.stats().bytes;
                        trial.recover(picture, &glasses, polls);
                    }
                    sent
                },
            )
        };
        SCENARIOS.into_iter().map(sweep).sum::<u64>()
    });
    println!(
        "{} await points on {} panels",
        points.iter().sum::<u64>(),
        points.len()
    );
}
