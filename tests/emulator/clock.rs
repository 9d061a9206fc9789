use std::pin::pin;
use std::task::{Context, Waker};

use embassy_futures::block_on;
use embassy_futures::select::{Either, select};
use embedded_hal::digital::{InputPin, PinState};
use embedded_hal_async::delay::DelayNs;
use embedded_hal_async::digital::Wait;
use embedded_hal_async::spi::SpiDevice;
use inkplane::emulator::Fault;

use crate::host::*;

/// A panel whose BUSY stays low for the next ten seconds.
fn refreshing() -> Host {
    let host = ultrachip();
    host.inject(Fault::RefreshTakes(ms(10_000)));
    host.run("12").take_stats();
    host
}

/// Whether BUSY rose before the timeout.
fn race(host: &Host, timeout_ms: u32, wait_first: bool) -> bool {
    let (mut busy, mut delay) = (host.busy(), host.delay());
    let (wait, timeout) = (busy.wait_for_high(), delay.delay_ms(timeout_ms));
    if wait_first {
        matches!(block_on(select(wait, timeout)), Either::First(Ok(())))
    } else {
        matches!(block_on(select(timeout, wait)), Either::Second(Ok(())))
    }
}

fn poll_once(future: std::pin::Pin<&mut impl Future>) -> bool {
    future
        .poll(&mut Context::from_waker(Waker::noop()))
        .is_ready()
}

#[test]
fn the_earlier_of_a_wait_and_a_delay_wins_in_either_order() {
    for wait_first in [true, false] {
        let host = refreshing();
        assert!(!race(&host, 6_000, wait_first));
        assert_eq!(host.take_stats().elapsed, ms(6_000));
        assert!(race(&host, 60_000, wait_first));
        assert_eq!(host.take_stats().elapsed, ms(4_000));
        assert!(race(&host, 60_000, wait_first));
        assert_eq!(host.take_stats().elapsed, ms(0));
    }
}

#[test]
fn a_wait_on_a_stuck_pin_loses_to_any_delay() {
    for wait_first in [true, false] {
        let host = refreshing();
        host.inject(Fault::BusyStuck(PinState::Low));
        assert!(!race(&host, 60_000, wait_first));
        assert_eq!(host.stats().elapsed, ms(60_000));
    }
}

#[test]
fn a_wait_does_not_overtake_a_timeout_made_of_many_short_delays() {
    let host = refreshing();
    let timeout = async {
        for _ in 0..5_000 {
            host.delay().delay_ms(1).await;
        }
    };
    assert!(block_on(select(host.busy().wait_for_high(), timeout)).is_second());
    assert_eq!(host.stats().elapsed, ms(5_000));
}

#[test]
fn edges_are_waited_for_in_turn() {
    let host = ultrachip();
    host.inject(Fault::BusyLate(ms(12)));
    host.inject(Fault::RefreshTakes(ms(100)));
    host.run("12").take_stats();
    block_on(host.busy().wait_for_rising_edge()).unwrap();
    assert_eq!(host.stats().elapsed, ms(112));
    host.run("12").take_stats();
    block_on(host.busy().wait_for_falling_edge()).unwrap();
    assert_eq!(host.stats().elapsed, ms(12));
    block_on(host.busy().wait_for_any_edge()).unwrap();
    assert_eq!(host.stats().elapsed, ms(112));
}

#[test]
fn each_async_operation_is_pending_once_and_does_nothing_if_dropped() {
    let host = refreshing();
    let before = host.stats();
    assert!(!poll_once(pin!(host.delay().delay_ms(5))));
    assert!(!poll_once(pin!(host.busy().wait_for_high())));
    assert!(!poll_once(pin!(host.spi().write(&[0]))));
    assert_eq!(host.stats(), before);

    let mut delay = host.delay();
    let mut future = pin!(delay.delay_ms(20_000));
    assert_eq!(
        [poll_once(future.as_mut()), poll_once(future.as_mut())],
        [false, true]
    );
}

#[test]
fn a_delay_that_is_kept_but_not_polled_does_not_hold_up_the_clock() {
    let host = refreshing();
    let mut delay = host.delay();
    let mut forgotten = pin!(delay.delay_ms(5));
    poll_once(forgotten.as_mut());
    block_on(host.busy().wait_for_high()).unwrap();
    assert_eq!(host.stats().elapsed, ms(10_000));
}

#[test]
fn a_driver_that_spins_on_the_pin_or_the_status_gets_to_the_end() {
    let host = refreshing();
    assert!((0..11_000).any(|_| host.busy().is_high().unwrap()));
    assert_eq!(host.stats().elapsed, ms(10_000));

    let host = refreshing();
    assert!((0..11_000).any(|_| host.read(0x71, 1)[0] & 1 == 1));
    host.shows(mono);
}

#[test]
fn a_solomon_holds_busy_high_in_deep_sleep() {
    let host = solomon();
    assert!(host.busy().is_low().unwrap());
    host.run("10:01").advance(ms(100_000));
    assert!(host.busy().is_high().unwrap());
}

#[test]
fn time_and_charge_come_from_the_clock_rate_and_the_panels_figures() {
    let host = ultrachip();
    host.configure(|setup| setup.spi_hz = 8_000);
    host.take_stats();
    let stats = host.fill(0x10, 0).run("12 wait").take_stats();

    let refresh_ms = u64::from(host.spec().refresh_ms(inkplane::Refresh::Full).unwrap());
    let current_ua = u64::from(host.spec().refresh_current_ua().unwrap());
    assert_eq!(
        (stats.transactions, stats.bytes, stats.refreshes),
        (4, 2758, 1)
    );
    assert_eq!(
        (stats.bus_time, stats.busy_time),
        (ms(2758), ms(refresh_ms))
    );
    assert_eq!(stats.elapsed, ms(2758 + refresh_ms));
    assert_eq!(stats.charge_uc, Some(current_ua * refresh_ms / 1000));
    assert_eq!((host.stats().bytes, host.stats().charge_uc), (0, Some(0)));
}
