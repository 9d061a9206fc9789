//! The sweeps and a soak for the sleeping wait, the reboot in a refresh and the grey pass.

use std::time::Duration;

use inkplane::emulator::{Fault, RamBehavior};
use inkplane::panel::{Gdeq0426t82Gray, Spec};
use inkplane::{Error, Refresh, SHORT_SNAPSHOT_LEN, TriColor};

use crate::common::*;

/// A device whose processor sleeps through each wait.
struct Device(Rig<Sleeping>);

impl Device {
    fn new(spec: &'static Spec) -> Self {
        let mut device = Self(Rig::with_bus(spec, |e| {
            sleeping_wires(e, Default::default())
        }));
        device.configure();
        device
    }

    fn configure(&mut self) {
        if self.0.display.spec() == Gdeq0426t82Gray::SPEC {
            (self.0).configure(|config| config.refresh = Some(Refresh::Differential));
        }
    }

    fn flush(&mut self) -> Result<(), Failure> {
        self.0.display.flush().map(drop)
    }

    fn flush_through_a_reboot(&mut self, away: Duration) -> Result<(), Failure> {
        let (rig, mut snapshot) = (&mut self.0, [0; SHORT_SNAPSHOT_LEN]);
        rig.display.start_flush()?;
        rig.display.save(&mut snapshot).unwrap();
        rig.emulator.advance(away);
        let bus = sleeping_wires(&rig.emulator, Default::default());
        rig.display = screen(rig.emulator.spec(), bus);
        rig.display.resume(&mut snapshot).unwrap();
        rig.redraw();
        self.configure();
        self.0.display.finish_flush()
    }
}

fn picture(seed: u64) -> Doodle {
    Doodle::Confetti(rect(3, 5, 20, 9), seed)
}

/// How far it is to the next point to try, given the bytes that got through at the points so far.
/// Within a run of pixels each point is like the last.
fn stride(sent: &[u64]) -> u64 {
    match sent {
        [.., before, last] if last - before > 100 => 23,
        _ => 1,
    }
}

#[test]
fn each_failing_operation_gives_an_error_and_the_next_flush_is_right() {
    let small = FAMILIES
        .into_iter()
        .filter(|spec| spec.buffer_len() < 20_000);
    on_panels(small.chain([Gdeq0426t82Gray::SPEC]).collect(), |spec| {
        for reboots in [false, true] {
            let (mut after, mut sent) = (0, Vec::new());
            let mut device = Device::new(spec);
            device.0.configure(|config| config.care.full_after = None);
            loop {
                // This is also the recovery from the last point.
                device.0.draw(&picture(1));
                device.0.flush();
                device.0.draw(&picture(2));
                let emulator = device.0.emulator.clone();
                emulator.take_stats();
                emulator.inject(Fault::FailPartway { after, bytes: 1 });
                let outcome = match reboots {
                    true => device.flush_through_a_reboot(Duration::from_millis(20)),
                    false => device.flush(),
                };
                let stats = emulator.take_stats();
                if stats.operations <= after {
                    assert!(outcome.is_ok() && after > 30);
                    break device.0.check();
                }
                assert!(
                    matches!(outcome, Err(Error::Hal { .. })),
                    "point {after}: {outcome:?}"
                );
                assert!(!emulator.is_powered(), "point {after}");
                sent.push(stats.bytes.max(sent.last().copied().unwrap_or(0)));
                after += stride(&sent);
            }
        }
    });
}

#[test]
fn a_page_turn_that_is_dropped_at_any_await_loses_nothing() {
    let mut rig = Rig::new(Gdeq0426t82Gray);
    rig.configure(|config| config.refresh = Some(Refresh::Differential));
    let (mut polls, mut sent) = (1, Vec::new());
    loop {
        rig.draw(&picture(1));
        rig.flush();
        rig.draw(&picture(2));
        rig.emulator.take_stats();
        if let Some(outcome) = poll_at_most(polls as usize, rig.display.flush_async()) {
            assert_eq!(outcome.unwrap().refresh(), Some(Refresh::Differential));
            assert!(polls > 1_000);
            break rig.check();
        }
        sent.push(rig.emulator.stats().bytes);
        polls += stride(&sent);
    }
}

/// Gives the number of successes.
fn live(spec: &'static Spec, updates: u32) -> u32 {
    let (mut device, mut rng) = (Device::new(spec), fastrand::Rng::with_seed(24));
    let emulator = device.0.emulator.clone();
    let mut successes = 0;
    for update in 0..updates {
        let rig = &mut device.0;
        match rng.u8(..8) {
            0 => rig.display.sleep().unwrap(),
            1 => rig.draw(&Doodle::Clear(TriColor::White)),
            _ => {}
        }
        if rng.bool() {
            rig.display.restore().unwrap();
        }
        rig.doodle(&mut rng);
        rig.draw(&picture(rng.u64(..3)));
        let behaviors = [RamBehavior::Swap, RamBehavior::Copy, RamBehavior::Neither];
        emulator.inject(Fault::RamAfterDifferential(behaviors[rng.usize(..3)]));
        let after = rng.u64(..[60, 300, 2_500][update as usize % 3]);
        let fault = match rng.u8(..8) {
            0 => Some(Fault::FailOnce { after }),
            1 => Some(Fault::Stall {
                after,
                time: Duration::from_millis(rng.u64(..2_000)),
            }),
            _ => None,
        };
        fault.inspect(|&fault| emulator.inject(fault));
        let outcome = match rng.u8(..3) {
            0 => device.flush_through_a_reboot(Duration::from_millis(rng.u64(..3_000))),
            _ => device.flush(),
        };
        emulator.clear_faults();
        match outcome {
            Ok(()) => {
                device.0.check();
                successes += 1;
            }
            Err(error) => assert!(fault.is_some() && !emulator.is_powered(), "{error}"),
        }
        assert_eq!(emulator.take_misuse(), [], "{fault:?}");
    }
    successes
}

fn soak(updates: u32) {
    let mut specs = swept_panels();
    specs.retain(|&spec| costliness(spec) == 1);
    specs.push(Gdeq0426t82Gray::SPEC);
    let successes = on_panels(specs, |spec| live(spec, updates));
    assert!(
        successes.iter().all(|&count| count > updates * 3 / 4),
        "{successes:?}"
    );
}

#[test]
fn a_short_life_on_a_battery_keeps_the_image_right() {
    soak(80);
}

#[test]
#[ignore = "takes minutes"]
fn a_long_life_on_a_battery_keeps_the_image_right() {
    soak(3_000);
}
