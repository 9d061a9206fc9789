//! Boards without BUSY, without RST, or without both.

use std::time::Duration;

use embedded_hal::digital::OutputPin;
use inkplane::bus::{AsyncBus, BlockingBus, NoPin};
use inkplane::emulator::{BusyPin, Delay, Emulator, Fault, Pin, Spi};
use inkplane::panel::*;
use inkplane::{Bus, Refresh, Restored, read};

use crate::common::*;

fn without_busy(e: &Emulator) -> Bus<Spi, Pin, Pin, NoPin, Delay> {
    Bus::four_wire(e.spi(), e.dc(), e.reset(), NoPin, e.delay())
}

fn without_reset(e: &Emulator) -> Bus<Spi, Pin, NoPin, BusyPin, Delay> {
    Bus::four_wire(e.spi(), e.dc(), NoPin, e.busy(), e.delay())
}

fn without_both(e: &Emulator) -> Bus<Spi, NoPin, NoPin, NoPin, Delay> {
    Bus::three_wire(e.spi_three_wire(), NoPin, NoPin, e.delay())
}

/// Every runner, a reading, a sleep in which the supply is cut, and a failure.
fn live<B: BlockingBus + AsyncBus>(mut rig: Rig<B>, sleeps_deeply: bool) {
    let differential = has_differential(rig.display.spec());
    let change = |rig: &mut Rig<B>, seed| rig.draw(&Doodle::Noise(rect(30, 30, 40, 40), seed));
    rig.speckle(1);
    rig.flush();
    change(&mut rig, 2);
    let report = block_on(rig.display.flush_async()).unwrap();
    assert_eq!(
        report.refresh() == Some(Refresh::Differential),
        differential
    );
    rig.check();
    change(&mut rig, 3);
    rig.display.start_flush().unwrap();
    rig.poll_to_the_end().unwrap();
    rig.check();
    let reading = rig.display.read(read::Temperature).ok().map(|it| it.0);
    assert_eq!(reading, is_documented(rig.display.spec()).then_some(25));

    for restores in [false, true] {
        rig.display.sleep().unwrap();
        assert_eq!(rig.emulator.is_asleep(), sleeps_deeply);
        rig.emulator.power().set_low().unwrap();
        rig.emulator.power().set_high().unwrap();
        if restores {
            assert_eq!(rig.display.restore().unwrap(), Restored::Confirmed);
        }
        change(&mut rig, 4 + u64::from(restores));
        let refresh = rig.flush().refresh();
        assert_eq!(
            refresh == Some(Refresh::Differential),
            differential && restores
        );
    }

    for after in [3, 24, 30] {
        change(&mut rig, after + 10);
        rig.emulator.inject(Fault::FailOnce { after });
        rig.display.flush().unwrap_err();
        assert!(!rig.emulator.is_powered());
        rig.flush();
    }
    rig.display.shut_down().unwrap();
    change(&mut rig, 9);
    rig.flush();
}

#[test]
fn without_busy_waits_are_timed() {
    on_every_chip(|spec| {
        live(
            Rig::with_bus(spec, |e| with_selects(e, without_busy(e))),
            true,
        )
    });
}

#[test]
fn without_rst_sleep_stops_short_of_deep_sleep() {
    on_every_chip(|spec| {
        live(
            Rig::with_bus(spec, |e| with_selects(e, without_reset(e))),
            false,
        )
    });
}

#[test]
fn a_board_may_lack_both() {
    on_every_chip(|spec| {
        live(
            Rig::with_bus(spec, |e| with_selects(e, without_both(e))),
            false,
        )
    });
}

#[test]
fn timed_waits_allow_for_slow_glass_and_are_a_setting() {
    let mut rig = Rig::with_bus(Gdew0583t7, without_busy);
    rig.emulator
        .inject(Fault::RefreshTakes(Duration::from_secs(40)));
    rig.speckle(1);
    rig.flush();

    let mut rig = Rig::with_bus(Gdew0583t7, |e| without_busy(e).with_timed_waits(120));
    rig.speckle(1);
    rig.flush();
    assert!(rig.emulator.now() < Duration::from_secs(19));
}

#[test]
fn without_rst_a_refresh_from_before_a_reboot_is_waited_for() {
    for spec in FAMILIES {
        let mut rig = Rig::with_bus(spec, without_reset);
        rig.display.start_flush().unwrap();
        rig.display = screen(spec, without_reset(&rig.emulator));
        rig.speckle(1);
        rig.flush();
    }
}
