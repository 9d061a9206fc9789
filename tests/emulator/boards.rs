//! Late tasks, coarse delays, switched supplies and missing wires.

use embassy_futures::block_on;
use embassy_futures::select::select;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::{Operation, SpiDevice};
use embedded_hal_async::delay::DelayNs as AsyncDelay;
use embedded_hal_async::digital::Wait;
use inkplane::emulator::trace::Event;
use inkplane::emulator::{Fault, Misuse};

use crate::host::*;

fn stall(after: u64, millis: u64) -> Fault {
    let time = ms(millis);
    Fault::Stall { after, time }
}

#[test]
fn a_stall_holds_up_one_operation_while_the_controller_works_on() {
    let host = ultrachip();
    host.run("12").take_stats();
    host.inject(stall(1, 20_000));
    let idle = [(); 3].map(|()| host.busy().is_high().unwrap());
    assert_eq!(idle, [false, true, true]);
    assert_eq!(host.stats().elapsed, ms(20_000));
    host.shows(mono);

    host.inject(stall(0, 20_000));
    host.clear_faults();
    host.busy().is_high().unwrap();
    assert_eq!(host.stats().elapsed, ms(20_000));
}

#[test]
fn a_stall_stretches_a_reset_pulse() {
    let host = solomon();
    host.configure(|setup| setup.reset_cuts_supply_after = Some(ms(2)));
    host.inject(stall(1, 5));
    assert_eq!(host.run("reset").misuse(), [Misuse::ResetCutSupply]);
}

#[test]
fn a_stalled_wait_misses_a_level_that_came_and_went() {
    for (stall_ms, seen) in [(400, true), (600, false)] {
        let host = ultrachip();
        host.inject(Fault::RefreshTakes(ms(500)));
        host.run("12").inject(stall(0, stall_ms));
        let (mut busy, mut delay) = (host.busy(), host.delay());
        let race = select(busy.wait_for_low(), AsyncDelay::delay_ms(&mut delay, 100));
        assert_eq!(block_on(race).is_first(), seen);
    }
}

#[test]
fn a_stalled_wait_sees_a_level_that_came_and_stayed() {
    let host = ultrachip();
    host.run("12").take_stats();
    host.inject(stall(0, 20_000));
    block_on(host.busy().wait_for_high()).unwrap();
    assert_eq!(host.stats().elapsed, ms(20_000));
}

#[test]
fn the_hosts_delays_are_rounded_up_to_whole_ticks() {
    let host = Host::new("gdew042z15");
    host.configure(|setup| setup.delay_tick = ms(10));
    let elapsed = || host.take_stats().elapsed;
    for (asked, taken) in [(0, 0), (2, 10), (10, 10), (11, 20)] {
        DelayNs::delay_ms(&mut host.delay(), asked);
        assert_eq!(elapsed(), ms(taken));
        block_on(AsyncDelay::delay_ms(&mut host.delay(), asked));
        assert_eq!(elapsed(), ms(taken));
    }
    host.spi()
        .transaction(&mut [Operation::DelayNs(1)])
        .unwrap();
    assert_eq!(elapsed(), ms(10));
    host.advance(ms(3));
    assert_eq!(elapsed(), ms(3));
}

#[test]
fn an_active_low_switch_cuts_the_supply_when_it_is_high() {
    let host = solomon();
    host.power_active_low().set_low().unwrap();
    assert!(host.is_supplied());
    assert_eq!(host.run("22:f7 20").finish(), []);
    host.power_active_low().set_high().unwrap();
    assert!(!host.is_supplied());
    host.power_active_low().set_low().unwrap();
    assert_eq!(host.run("22:f7 20").finish(), [Misuse::UnwrittenRamShown]);
}

#[test]
fn a_long_reset_cuts_the_supply_for_as_long_as_it_lasts() {
    let host = solomon();
    host.configure(|setup| setup.reset_cuts_supply_after = Some(ms(2)));
    host.reset().set_low().unwrap();
    assert!(host.is_supplied());
    host.advance(ms(3));
    assert!(!host.is_supplied());
    host.reset().set_high().unwrap();
    assert!(host.is_supplied());
}

#[test]
fn reset_may_rest_low_while_the_supply_is_off() {
    let host = solomon();
    host.configure(|setup| setup.reset_cuts_supply_after = Some(ms(2)));
    host.power().set_low().unwrap();
    host.reset().set_low().unwrap();
    host.advance(ms(60_000));
    host.power().set_high().unwrap();
    host.advance(ms(1));
    host.reset().set_high().unwrap();
    assert_eq!(host.finish(), []);
}

#[test]
fn the_supply_must_settle_before_it_is_cut() {
    for (settle, rest, misuse) in [
        (0, 0, &[][..]),
        (2000, 1999, &[Misuse::SupplyCutEarly]),
        (2000, 2000, &[]),
    ] {
        let host = solomon();
        host.configure(|setup| setup.supply_settle = ms(settle));
        host.run("10:01").advance(ms(rest));
        host.power().set_low().unwrap();
        assert_eq!(host.finish(), misuse);
        // With no command since, there is nothing to settle.
        host.power().set_high().unwrap();
        host.power().set_low().unwrap();
        assert_eq!(host.finish(), []);
    }
}

#[test]
fn solomon_busy_tells_deep_sleep_from_whatever_ends_it() {
    let endings: [fn(&Host); 3] = [
        |host| _ = host.run("reset"),
        |host| host.inject(Fault::BrownOut),
        |host| {
            host.power().set_low().unwrap();
            assert!(host.busy().is_low().unwrap());
            host.power().set_high().unwrap();
        },
    ];
    for end in endings {
        for sleep in ["10:01", "10:03"] {
            let host = solomon();
            host.run(sleep).advance(ms(86_400_000));
            assert!(host.busy().is_high().unwrap());
            end(&host);
            assert!(host.busy().is_low().unwrap() && !host.is_asleep());
        }
    }
}

#[test]
fn soft_resets_and_timed_waits_need_neither_reset_nor_busy() {
    let timed = |host: &Host, script: &str, millis| host.run(script).advance(ms(millis));
    let host = Host::new("waa0270a2");
    timed(&host, "21:08 12", 10);
    timed(host.plane(0x24, white), "22:f7 20", 3000);
    host.shows(mono);
    assert_eq!(host.finish(), []);

    let host = Host::new("gdey037t03");
    timed(&host, "50:07 00:1e0d", 1);
    timed(&host, "00:1f0d 04", 100);
    timed(host.plane(0x13, white), "12", 3000);
    timed(&host, "02", 100);
    host.shows(mono);
    assert_eq!(host.finish(), []);
}

#[test]
fn a_run_may_end_with_the_supply_cut() {
    let host = ultrachip();
    host.run("12").power().set_low().unwrap();
    let cut_at = host.now();
    assert_eq!(host.finish(), [Misuse::RefreshInterrupted]);
    assert_eq!(host.now(), cut_at);
}

#[test]
fn a_trace_holds_nothing_that_a_panel_without_supply_missed() {
    let host = solomon();
    host.record();
    host.power().set_low().unwrap();
    host.run("22:f7 20").advance(ms(5));
    assert!(host.busy().is_low().unwrap());
    host.power().set_high().unwrap();
    assert_eq!(
        host.run("12").take_trace(),
        [Event::Reset, Event::Delay(ms(5)), Event::Command(0x12)]
    );
}
