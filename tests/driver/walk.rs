//! A seeded random walk over every call, with faults and cancellations, against the model.

use std::task::Poll;
use std::time::Duration;

use embedded_graphics::prelude::*;
use fastrand::Rng;
use inkplane::emulator::{Fault, RamBehavior};
use inkplane::panel::Spec;
use inkplane::{
    Border, Celsius, ColorMode, Config, Error, Extent, Ink, Millivolts, Refresh, Report,
    SHORT_SNAPSHOT_LEN, TemperatureSource, TriColor, Waveform, read,
};

use crate::common::*;

const REFRESHES: [Refresh; 3] = [Refresh::Full, Refresh::Fast, Refresh::Differential];

struct Walk {
    rig: Rig,
    rng: Rng,
    /// What the polled flush under way is to show.
    started: Option<Model>,
    /// The calls so far, for the message of a failure.
    log: Vec<String>,
    refreshes: u32,
}

impl Drop for Walk {
    fn drop(&mut self) {
        if std::thread::panicking() {
            let last = &self.log[self.log.len().saturating_sub(8)..];
            eprintln!("after {} calls: {last:?}", self.log.len());
        }
    }
}

impl Walk {
    fn pick<T: Copy>(&mut self, from: &[T]) -> T {
        from[self.rng.usize(..from.len())]
    }

    /// Waveforms for some kinds of refresh, in this colour mode.
    fn waveforms(&mut self, mode: ColorMode) -> &'static [Waveform] {
        let spec = self.rig.display.spec();
        let drives_red = spec.inks().has_color() && mode == ColorMode::AllInks;
        let kinds = REFRESHES
            .into_iter()
            .filter(|_| self.rng.bool() && takes_waveforms(spec));
        Vec::from_iter(kinds.map(|kind| working_waveform(spec, kind, drives_red))).leak()
    }

    fn configure(&mut self) {
        use {Border::*, Extent::*, TemperatureSource::*, inkplane::RamTrust::*};
        let mut config: Config = *self.rig.display.config();
        match self.rng.u8(..10) {
            0 => config.refresh = REFRESHES.get(self.rng.usize(..4)).copied(),
            1 => config.refresh_extent = self.pick(&[Changed, Whole]),
            2 => config.write_extent = self.pick(&[Changed, Changed, Whole]),
            3 => config.border = self.pick(&[None, Some(Black), Some(Red), Some(Floating)]),
            4 => config.temperature_source = self.pick(&[Internal, External, Forced(Celsius(9))]),
            5 => config.vcom = self.pick(&[None, Some(Millivolts(-1_500))]),
            6 => config.waveforms = self.waveforms(config.color_mode),
            7 => {
                config.color_mode = self.pick(&[ColorMode::AllInks, ColorMode::BlackWhite]);
                config.waveforms = self.waveforms(config.color_mode);
            }
            8 => config.ram_trust = self.pick(&[IfStillAsleep, Always, Never]),
            _ => config.care.full_after = self.pick(&[None, Some(0), Some(5)]),
        }
        if self.rig.display.set_config(config).is_ok() {
            self.log.push(format!(
                "set_config {:?}",
                (
                    config.refresh,
                    config.color_mode,
                    config.waveforms.len(),
                    config.vcom,
                    config.temperature_source
                )
            ));
        }
    }

    /// The glass that a flush now is to leave.
    fn expected(&self) -> Model {
        let mut model = self.rig.model.clone();
        if self.rig.display.config().color_mode == ColorMode::BlackWhite {
            for pixel in model.pixels.iter_mut().filter(|p| **p != Ink::White) {
                *pixel = Ink::Black;
            }
        }
        model
    }

    fn judge(&mut self, outcome: Result<Report, Failure>, faulty: bool, glass: &Model) {
        match outcome {
            Ok(report) => {
                self.refreshes += u32::from(report.refresh().is_some());
                assert!(!self.rig.emulator.is_powered(), "left powered");
                glass.assert_on(&self.rig.emulator);
            }
            Err(Error::Deferred { .. } | Error::Temperature { .. }) => {}
            Err(error) => assert!(faulty, "{error}"),
        }
    }

    fn reboot(&mut self) {
        let config = *self.rig.display.config();
        let len = self.pick(&[SHORT_SNAPSHOT_LEN, self.rig.display.spec().snapshot_len()]);
        self.rig.reboot_with_snapshot(len);
        self.rig.display.set_config(config).unwrap();
        self.started = None;
    }

    /// A call that waits for the panel. An async one is dropped after `polls`.
    fn talk(&mut self, faulty: bool) {
        let polls = match self.rng.u8(..4) {
            0 => 1 + self.rng.usize(..120),
            _ => usize::MAX,
        };
        let names = [
            "flush", "flush", "flush", "async", "async", "whiten", "sleep", "shut", "read", "vcom",
            "status", "raw", "restore",
        ];
        let name = self.pick(&names);
        let mut glass = self.expected();
        let display = &mut self.rig.display;
        let silent = |outcome: Option<Result<(), Failure>>| outcome.map(|done| done.map(|()| None));
        let outcome = match name {
            "flush" => Some(display.flush().map(Some)),
            "async" => poll_at_most(polls, display.flush_async()).map(|done| done.map(Some)),
            "whiten" => {
                glass = Model::new(display.spec());
                poll_at_most(polls, display.whiten_async()).map(|done| done.map(Some))
            }
            "sleep" => silent(poll_at_most(polls, display.sleep_async())),
            "shut" => silent(poll_at_most(polls, display.shut_down_async())),
            "read" => poll_at_most(polls, display.read_async(read::Temperature))
                .map(|done| done.map(|_| None)),
            "restore" => {
                poll_at_most(polls, display.restore_async()).map(|done| done.map(|_| None))
            }
            "vcom" => Some(display.read(read::MeasuredVcom).map(|_| None)),
            "status" => Some(display.read(read::Status).map(|_| None)),
            _ => silent(Some(display.raw_command(0x03, &[0x00], &mut []))),
        };
        let end = outcome.map(|done| done.map(|report| report.map(|report| report.refresh())));
        self.log.push(format!("{name} {end:?}"));
        match outcome {
            // It may have sent nothing, and then a polled flush goes on.
            Some(Ok(None)) if name == "restore" => return,
            Some(Err(
                Error::Deferred { .. } | Error::Temperature { .. } | Error::Unsupported(_),
            )) => return,
            Some(Ok(Some(report))) => self.judge(Ok(report), faulty, &glass),
            Some(Ok(None)) => assert!(!self.rig.emulator.is_powered(), "left powered"),
            Some(Err(error)) => self.judge(Err(error), faulty, &glass),
            None => {}
        }
        self.started = None;
    }

    /// Starts a polled flush, or polls the one under way.
    fn poll(&mut self, faulty: bool) {
        let Some(glass) = self.started.take() else {
            let (glass, outcome) = (self.expected(), self.rig.display.start_flush());
            self.log.push(format!("start_flush {outcome:?}"));
            match outcome {
                Ok(()) => self.started = Some(glass),
                Err(error) => self.judge(Err(error), faulty, &glass),
            }
            return;
        };
        self.log.push("poll_flush".into());
        match self.rig.display.poll_flush(self.rig.emulator.now()) {
            Poll::Ready(outcome) => self.judge(outcome, faulty, &glass),
            Poll::Pending => self.started = Some(glass),
        }
    }

    fn step(&mut self) {
        let faulty = self.rng.u8(..8) == 0;
        if faulty {
            let latest = self.pick(&[10, 100, 900]);
            let (after, bytes) = (self.rng.u64(..latest), self.rng.usize(..3));
            self.rig
                .emulator
                .inject(Fault::FailPartway { after, bytes });
        }
        match self.rng.u8(..32) {
            // So that three-colour glass often has no red.
            0 => self.rig.draw(&Doodle::Clear(TriColor::White)),
            1..=3 => {
                let at = self.rng.i32(0..150);
                self.rig.fill(rect(at / 2, at, 20, 20), TriColor::Black);
            }
            4..=7 => self.rig.doodle(&mut self.rng),
            8..=14 => self.talk(faulty),
            15..=20 => self.poll(faulty),
            21..=24 => self.configure(),
            25 | 26 => {
                let ms = self.pick(&[100, 2_000, 40_000, 200_000, 30_000_000]);
                self.rig.emulator.advance(Duration::from_millis(ms));
            }
            27 => self.rig.display.set_time(self.rig.emulator.now()),
            28 => {
                let (rotation, mirror) = (self.pick(&ROTATIONS), self.pick(&MIRRORS));
                self.rig.orient(rotation, mirror);
            }
            29 if self.rng.bool() => {
                self.log.push("reboot".into());
                self.reboot();
            }
            30 if self.rng.u8(..4) == 0 => self.rig.display.force_full_refresh(),
            30 => match self.pick(&[None, Some(0), Some(1), Some(2)]) {
                Some(kind) => {
                    let outcome = self.rig.display.set_next_refresh(REFRESHES[kind]);
                    self.log
                        .push(format!("next {} {outcome:?}", REFRESHES[kind]));
                }
                None => self.rig.display.expect_sleep(),
            },
            _ => {
                let degrees = self.pick(&[20, 20, 20, 60]);
                self.rig.display.set_temperature(Celsius(degrees));
            }
        }
        self.rig.emulator.clear_faults();
        let behavior = self.pick(&[RamBehavior::Swap, RamBehavior::Copy, RamBehavior::Neither]);
        self.rig
            .emulator
            .inject(Fault::RamAfterDifferential(behavior));
        assert_eq!(self.rig.emulator.take_misuse(), []);
    }
}

/// Gives the number of refreshes whose glass was checked.
fn walk(spec: &'static Spec, seed: u64, steps: u32) -> u32 {
    let mut walk = Walk {
        rig: Rig::new(spec),
        rng: Rng::with_seed(seed),
        started: None,
        log: Vec::new(),
        refreshes: 0,
    };
    (0..steps).for_each(|_| walk.step());
    walk.refreshes
}

#[test]
fn no_order_of_calls_leaves_a_wrong_glass_or_the_high_voltage_on() {
    on_every_chip(|spec| {
        let Size { width, height } = spec.size();
        let steps = if costliness(spec) > 5 { 200 } else { 600 };
        assert!(walk(spec, (width * height).into(), steps) > steps / 30);
    });
}
