//! Years of a label's life, with sleeps, reboots, cuts and dips in the supply, stalls and faults at
//! random.

use std::time::Duration;

use embedded_graphics::prelude::*;
use embedded_hal::digital::{OutputPin, PinState};
use inkplane::emulator::{Fault, Misuse, RamBehavior};
use inkplane::panel::Spec;
use inkplane::{Celsius, Error, Refresh, Report, SHORT_SNAPSHOT_LEN, TriColor};

use crate::common::*;

#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    successes: u64,
    failures: u64,
    refusals: u64,
    reboots: u64,
    cuts_in_sleep: u64,
    stalls: u64,
    brown_outs: u64,
    cutting_resets: u64,
    /// Successes with a wrong glass, after one of the last two.
    wrong: u64,
    /// The most changes that it took from one of those until the glass was right for good.
    longest_healing: u16,
}

struct Life {
    rig: Rig,
    rng: fastrand::Rng,
    tally: Tally,
    /// The changes since the supply failed in a way that nothing on the wire gives away, unless
    /// all has been written and refreshed since.
    spoiled: Option<u16>,
    /// When the flush began that last drove the glass, unless a reboot has lost that.
    last_drive: Option<Duration>,
    last_full: Option<Duration>,
    ghosts: u16,
    /// The last flush was cancelled, and its refresh may still run.
    cancelled: bool,
}

impl Life {
    fn between_updates(&mut self) {
        let (rig, rng) = (&mut self.rig, &mut self.rng);
        match rng.u8(..40) {
            0..=5 => rig.display.sleep().unwrap(),
            6 => rig.display.shut_down().unwrap(),
            7 => take_a_reading(&mut rig.display),
            8..=10 => self.reboot(),
            11 | 15 | 16 if rig.emulator.is_asleep() => self.cut_supply(),
            11 => {
                // A supervisor saw the dip, or nothing did.
                rig.emulator.inject(Fault::BrownOut);
                self.tally.brown_outs += 1;
                if rng.bool() {
                    rig.display.force_full_refresh();
                } else {
                    self.spoiled = Some(0);
                }
            }
            17 | 18 => {
                rig.display.sleep().unwrap();
                self.cut_supply();
            }
            12 => {
                let behaviors = [RamBehavior::Swap, RamBehavior::Copy, RamBehavior::Neither];
                rig.emulator
                    .inject(Fault::RamAfterDifferential(behaviors[rng.usize(..3)]));
            }
            13 | 14 => rig.orient(ROTATIONS[rng.usize(..4)], MIRRORS[rng.usize(..3)]),
            _ => {}
        }
        if self.rng.u8(..3) == 0 {
            self.rig.display.restore().unwrap();
            // Changing banks takes a refresh, which must drive nothing.
            for refresh in self.rig.emulator.take_refreshes() {
                let (table, inks) = (refresh.decoded.unwrap(), [TriColor::Black, TriColor::White]);
                assert!(
                    inks.iter()
                        .all(|&from| inks.iter().all(|&to| table.pulses(from, to).is_empty()))
                );
            }
        }
        let longest_s = [60, 400, 400, 4_000, 60_000][self.rng.usize(..5)];
        self.rig
            .emulator
            .advance(Duration::from_millis(self.rng.u64(..longest_s * 1_000)));
        for _ in 0..self.rng.u8(..3) {
            self.rig.doodle(&mut self.rng);
        }
    }

    fn cut_supply(&mut self) {
        let emulator = &self.rig.emulator;
        let cuts_a_refresh =
            self.cancelled && emulator.is_powered() && emulator.misuse().is_empty();
        emulator.power().set_low().unwrap();
        emulator.power().set_high().unwrap();
        if cuts_a_refresh {
            // That is this life's doing and not the driver's, which must still mend the glass.
            let caused = [Misuse::RefreshInterrupted, Misuse::SupplyCutEarly];
            assert!(emulator.take_misuse().iter().all(|it| caused.contains(it)));
        }
        self.tally.cuts_in_sleep += 1;
    }

    fn reboot(&mut self) {
        let (rig, rng) = (&mut self.rig, &mut self.rng);
        let len = if rng.bool() {
            rig.display.spec().snapshot_len()
        } else {
            SHORT_SNAPSHOT_LEN
        };
        let mut snapshot = vec![0; len];
        if rng.u8(..4) > 0 {
            rig.display.sleep().unwrap();
        }
        let len = rig.display.save(&mut snapshot).unwrap();
        let damaged = rng.u8(..6) == 0;
        if damaged {
            snapshot[rng.usize(..len)] ^= 1 << rng.u8(..8);
            self.last_drive = None;
            // Without a snapshot the driver resets the controller without a look at BUSY.
            rig.emulator.advance(Duration::from_secs(60));
        }
        rig.reboot();
        assert_eq!(rig.display.resume(&mut snapshot).is_err(), damaged);
        rig.redraw();
        self.tally.reboots += 1;
        if self.rng.u8(..3) == 0 {
            self.cut_supply();
        }
    }

    fn inject(&mut self) -> Option<Fault> {
        let latest = [20, 150, 600][self.rng.usize(..3)];
        let after = self.rng.u64(..latest);
        let fault = match self.rng.u8(..60) {
            0 | 1 => Fault::FailOnce { after },
            2 => Fault::FailPartway {
                after,
                bytes: self.rng.usize(..9),
            },
            3 => Fault::FailFrom { after },
            4 => Fault::BusyStuck(PinState::from(self.rng.bool())),
            5 => Fault::BusyLate(Duration::from_millis(self.rng.u64(..400))),
            6 => Fault::BrownOutAt { after },
            7..=12 => Fault::Stall {
                after,
                time: Duration::from_millis(self.rng.u64(..=2_000)),
            },
            _ => return None,
        };
        self.rig.emulator.inject(fault);
        Some(fault)
    }

    fn update(&mut self) {
        let care = self.rig.display.config().care;
        let now = self.rig.emulator.now();
        let temperature = Celsius(if self.rng.u8(..20) == 0 {
            self.rng.i8(-20..70)
        } else {
            21
        });
        self.rig.display.set_time(now);
        self.rig.display.set_temperature(temperature);
        self.rig.emulator.take_stats();
        let fault = self.inject();
        let stretched = fault.is_none() && self.rng.u8(..10) == 0;
        stretch_resets(&self.rig.emulator, stretched);
        let outcome = match self.rng.u8(..30) {
            0 => poll_at_most(1 + self.rng.usize(..200), self.rig.display.flush_async()),
            1..=5 => Some(block_on(self.rig.display.flush_async())),
            _ => Some(self.rig.display.flush()),
        };
        self.cancelled = outcome.is_none();
        let emulator = &self.rig.emulator.clone();
        emulator.clear_faults();
        stretch_resets(emulator, false);
        let operations = emulator.stats().operations;
        let browned_out = matches!(fault, Some(Fault::BrownOutAt { after }) if after < operations);
        let stalled = matches!(fault, Some(Fault::Stall { after, .. }) if after < operations);
        let mut misuse = emulator.take_misuse();
        let reset_cut = misuse.contains(&Misuse::ResetCutSupply);
        misuse.retain(|&it| it != Misuse::ResetCutSupply);
        self.tally.brown_outs += u64::from(browned_out);
        self.tally.stalls += u64::from(stalled);
        self.tally.cutting_resets += u64::from(reset_cut);
        let was_spoiled = self.spoiled.is_some();

        // A brown-out wipes the register that says what a Solomon controller is to run, and it then
        // makes a differential refresh: of a full one, or of loading a waveform. What counts is the
        // one that was asked for.
        let mut refreshes = emulator.take_refreshes();
        if browned_out {
            refreshes.drain(..refreshes.len().saturating_sub(1));
        }
        // Or it wipes the table, and a full refresh that looks sound on the wire moves no ink.
        if browned_out && matches!(outcome, Some(Ok(it)) if it.refresh() == Some(Refresh::Full)) {
            self.ghosts = 0;
        }
        for refresh in refreshes {
            assert!((care.coldest..=care.hottest).contains(&temperature));
            assert!(
                self.last_drive
                    .is_none_or(|last| (now - last).as_secs() >= care.min_interval_s.into())
            );
            self.last_drive = Some(now);
            let kind = match outcome {
                Some(Ok(report)) if browned_out => report.refresh().unwrap(),
                _ => refresh.kind,
            };
            if kind == Refresh::Full && refresh.area.size == emulator.spec().size() {
                (self.ghosts, self.last_full) = (0, Some(now));
            } else if kind != Refresh::Full {
                self.ghosts += 1;
                assert!(
                    Some(self.ghosts) <= care.full_after,
                    "{outcome:?} under {fault:?}"
                );
            }
        }
        match outcome {
            Some(Ok(report)) => {
                // After a reset, only a differential refresh relies on the RAM.
                let differential = report.refresh() == Some(Refresh::Differential);
                self.judge(report, now, browned_out || reset_cut && differential);
            }
            Some(Err(Error::Deferred { .. } | Error::Temperature { .. })) => {
                assert_eq!(emulator.stats().operations, 0);
                self.tally.refusals += 1;
            }
            Some(Err(error)) => {
                assert!(fault.is_some() && !stalled, "{error}");
                assert!(matches!(fault, Some(Fault::FailFrom { .. })) || !emulator.is_powered());
                self.tally.failures += 1;
            }
            None => self.tally.failures += 1,
        }
        // With a BUSY that lies, or a controller that has lost its state, misuse cannot be helped.
        assert!(
            misuse.is_empty()
                || was_spoiled
                || reset_cut
                || browned_out
                || matches!(fault, Some(Fault::BusyStuck(_))),
            "{misuse:?} under {fault:?}"
        );
    }

    /// Holds the glass after a success against the model. `spoils` is whether the supply failed
    /// unseen in that very flush.
    fn judge(&mut self, report: Report, now: Duration, spoils: bool) {
        let (rig, tally) = (&self.rig, &mut self.tally);
        let care = rig.display.config().care;
        tally.successes += 1;
        assert!(!rig.emulator.is_powered());
        if let Some(changes) = &mut self.spoiled {
            *changes += u16::from(report.refresh().is_some());
            tally.longest_healing = tally.longest_healing.max(*changes);
        }
        let all = rig.display.bounding_box();
        let renewed = report.refresh() == Some(Refresh::Full)
            && report
                .windows()
                .chain(report.area())
                .all(|area| area == all);
        if spoils {
            self.spoiled = Some(0);
        } else if renewed {
            self.spoiled = None;
        }
        if let Some(changes) = self.spoiled {
            assert!(Some(changes) <= care.full_after);
            tally.wrong += u64::from(rig.model.difference(&rig.emulator).is_some());
        } else {
            rig.model.assert_on(&rig.emulator);
            let age = now - self.last_full.unwrap();
            assert!(age.as_secs() <= u64::from(care.max_age_s.unwrap()));
        }
    }
}

fn live(spec: &'static Spec, updates: u32) -> Tally {
    let mut life = Life {
        rig: Rig::new(spec),
        rng: fastrand::Rng::with_seed(
            spec.name()
                .bytes()
                .fold(0, |seed: u64, byte| seed.rotate_left(5) ^ u64::from(byte)),
        ),
        tally: Tally::default(),
        spoiled: None,
        last_drive: None,
        last_full: None,
        ghosts: 0,
        cancelled: false,
    };
    for _ in 0..updates {
        life.between_updates();
        life.update();
    }
    life.tally
}

fn soak(updates: u32) {
    let tallies = on_every_chip(|spec| live(spec, (updates / costliness(spec) as u32).max(200)));
    let sum = |count: fn(&Tally) -> u64| tallies.iter().map(count).sum::<u64>();
    let total = Tally {
        successes: sum(|tally| tally.successes),
        failures: sum(|tally| tally.failures),
        refusals: sum(|tally| tally.refusals),
        reboots: sum(|tally| tally.reboots),
        brown_outs: sum(|tally| tally.brown_outs),
        cuts_in_sleep: sum(|tally| tally.cuts_in_sleep),
        stalls: sum(|tally| tally.stalls),
        cutting_resets: sum(|tally| tally.cutting_resets),
        wrong: sum(|tally| tally.wrong),
        longest_healing: tallies
            .iter()
            .map(|tally| tally.longest_healing)
            .max()
            .unwrap(),
    };
    println!(
        "up to {updates} updates on each of {} panels: {total:?}",
        tallies.len()
    );
    // The run must have met everything, and the excuse must stay rare.
    assert!(
        [
            total.failures,
            total.refusals,
            total.reboots,
            total.brown_outs,
            total.cuts_in_sleep,
            total.stalls,
            total.cutting_resets
        ]
        .iter()
        .all(|&count| count > 0)
    );
    assert!(total.wrong < total.successes / 20);
}

#[test]
fn a_short_life_keeps_the_glass_right_and_the_rules() {
    soak(200);
}

#[test]
#[ignore = "takes minutes"]
fn a_long_life_keeps_the_glass_right_and_the_rules() {
    soak(10_000);
}
