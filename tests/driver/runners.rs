//! Blocking, async and polled flushes.

use std::task::Poll;
use std::time::Duration;

use inkplane::TriColor::{Black, Red, White};
use inkplane::emulator::Fault;
use inkplane::panel::*;
use inkplane::{Error, Refresh, Report, Stage, read};

use crate::common::*;

#[test]
fn all_three_send_the_same_bytes() {
    on_every_panel(|spec| {
        let conversation = |flush: fn(&mut Rig) -> Report, sleep: fn(&mut Rig)| {
            let mut rng = fastrand::Rng::with_seed(7);
            let mut rig = Rig::new(spec);
            rig.emulator.record();
            let mut reports = Vec::new();
            for round in 0..9 {
                for _ in 0..round % 3 * 2 {
                    rig.doodle(&mut rng);
                }
                reports.push(flush(&mut rig));
                rig.check();
                if round == 6 {
                    sleep(&mut rig);
                }
            }
            (reports, commands(&rig.emulator.take_trace()))
        };
        let sleep = |rig: &mut Rig| rig.display.sleep().unwrap();
        let blocking = conversation(|rig| rig.display.flush().unwrap(), sleep);
        let awaited = conversation(
            |rig| block_on(rig.display.flush_async()).unwrap(),
            |rig| block_on(rig.display.sleep_async()).unwrap(),
        );
        let polled = conversation(
            |rig| {
                rig.display
                    .start_flush()
                    .and_then(|()| rig.poll_to_the_end())
                    .unwrap()
            },
            sleep,
        );
        assert!(blocking == awaited && blocking == polled);
    });
}

#[test]
fn the_other_async_calls_send_what_their_twins_do() {
    for spec in [Gdew042z15::SPEC, Gdew0583t7::SPEC, Waa0270a2::SPEC] {
        let (mut blocking, mut awaited) = (Rig::new(spec), Rig::new(spec));
        blocking.emulator.record();
        awaited.emulator.record();
        let (a, b) = (&mut blocking.display, &mut awaited.display);
        assert_eq!(a.whiten().unwrap(), block_on(b.whiten_async()).unwrap());
        assert_eq!(
            a.read(read::Temperature),
            block_on(b.read_async(read::Temperature))
        );
        a.raw_command(0x03, &[0x10], &mut []).unwrap();
        block_on(b.raw_command_async(0x03, &[0x10], &mut [])).unwrap();
        a.shut_down().unwrap();
        block_on(b.shut_down_async()).unwrap();
        assert!(
            commands(&blocking.emulator.take_trace()) == commands(&awaited.emulator.take_trace())
        );
    }
}

#[test]
fn an_async_flush_sleeps_through_the_refresh() {
    let polls = |refresh_s| {
        let mut rig = Rig::new(Gdew0213z16);
        rig.emulator
            .inject(Fault::RefreshTakes(Duration::from_secs(refresh_s)));
        block_on(rig.display.flush_async()).unwrap();
        rig.emulator.stats().operations
    };
    assert_eq!(polls(8), polls(50));
}

#[test]
fn an_async_flush_can_move_between_threads() {
    let mut rig = Rig::new(Gdew0213z16);
    let flush = rig.display.flush_async();
    let report = std::thread::scope(|scope| scope.spawn(|| block_on(flush)).join());
    assert_eq!(report.unwrap().unwrap().refresh(), Some(Refresh::Full));
}

#[test]
fn starting_and_polling_leave_the_refresh_to_the_caller() {
    let mut rig = Rig::new(Gdew042z15);
    rig.display.start_flush().unwrap();
    let started = rig.emulator.now();
    assert!(started < Duration::from_millis(250));
    assert_eq!(rig.display.poll_flush(started), Poll::Pending);
    assert_eq!(rig.emulator.now(), started);
    assert_eq!(rig.display.start_flush(), Err(Error::InProgress));
    assert_eq!(
        rig.poll_to_the_end().unwrap().refresh(),
        Some(Refresh::Full)
    );
    assert_eq!(rig.poll_to_the_end().unwrap().refresh(), None);
    rig.check();
}

#[test]
fn a_poll_long_after_the_end_still_succeeds() {
    let mut rig = Rig::new(Waa0270a2);
    rig.display.start_flush().unwrap();
    assert!(rig.display.poll_flush(rig.emulator.now()).is_pending());
    rig.emulator.advance(Duration::from_secs(3_600));
    assert!(matches!(
        rig.display.poll_flush(rig.emulator.now()),
        Poll::Ready(Ok(_))
    ));
    rig.check();
}

#[test]
fn a_polled_flush_times_out() {
    let mut rig = Rig::new(Gdew0213z16);
    rig.emulator
        .inject(Fault::RefreshTakes(Duration::from_secs(3_600)));
    rig.display.start_flush().unwrap();
    assert!(matches!(
        rig.poll_to_the_end(),
        Err(Error::Timeout {
            stage: Stage::Refresh,
            ..
        })
    ));
    assert!(!rig.emulator.is_powered());
}

#[test]
fn what_is_drawn_during_a_polled_refresh_belongs_to_the_next_flush() {
    for spec in [Waa0270a2::SPEC, Gdey037t03::SPEC, Gdew0213z16::SPEC] {
        for (x, overlaps) in [(12, true), (70, false)] {
            let mut rig = Rig::new(spec);
            rig.flush();
            rig.fill(rect(4, 4, 6, 6), Black);
            let flushed = rig.model.clone();
            rig.display.start_flush().unwrap();
            rig.fill(rect(x, 4, 6, 6), Red);
            rig.poll_to_the_end().unwrap();
            flushed.assert_on(&rig.emulator);
            let differential = has_differential(spec) && !overlaps;
            assert_eq!(
                rig.flush().refresh() == Some(Refresh::Differential),
                differential
            );
        }
    }
}

#[test]
fn other_calls_during_a_polled_refresh_lose_nothing() {
    let interruptions: [fn(&mut Rig); 4] = [
        |rig| rig.display.sleep().unwrap(),
        |rig| rig.display.force_full_refresh(),
        |rig| _ = rig.display.flush().unwrap(),
        |rig| _ = rig.display.read(read::Status).unwrap(),
    ];
    for spec in [Waa0270a2::SPEC, Gdew042z15::SPEC] {
        for interrupt in interruptions {
            let mut rig = Rig::new(spec);
            rig.flush();
            rig.fill(rect(4, 4, 6, 6), Black);
            rig.display.start_flush().unwrap();
            interrupt(&mut rig);
            rig.poll_to_the_end().unwrap();
            rig.fill(rect(4, 4, 6, 6), White);
            rig.flush();
        }
    }
}

#[test]
fn settings_cannot_change_under_a_polled_flush() {
    let mut rig = Rig::new(Waa0270a2);
    rig.display.start_flush().unwrap();
    let config = *rig.display.config();
    assert_eq!(
        rig.display.set_config(config),
        Err(inkplane::ConfigError::InProgress)
    );
    rig.poll_to_the_end().unwrap();
    assert_eq!(rig.display.set_config(config), Ok(()));
}

#[test]
fn the_flush_after_a_cancelled_read_switches_the_high_voltage_off() {
    let mut rig = Rig::new(Gdew042z15);
    rig.flush();
    let cancel_after = |polls| {
        poll_at_most(polls, rig.display.read_async(read::Temperature));
        rig.emulator.is_powered()
    };
    assert!((1..40).any(cancel_after));
    rig.flush();
}
