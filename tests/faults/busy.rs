//! A BUSY line that is stuck, late or cut short.

use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState;
use inkplane::emulator::Fault;
use inkplane::panel::*;
use inkplane::{Bus, Error, Report, Stage, TriColor, read};

use crate::common::*;

type Flush = fn(&mut Screen) -> Result<Report, Failure>;
const BOTH_WAYS: [Flush; 2] = [
    |display| display.flush(),
    |display| block_on(display.flush_async()),
];

fn busy_level(spec: &Spec) -> PinState {
    is_solomon(spec).into()
}

#[test]
fn stuck_busy_ends_every_call_and_names_the_step() {
    for spec in panels() {
        for flush in BOTH_WAYS {
            let mut rig = Rig::new(spec);
            rig.emulator.inject(Fault::BusyStuck(busy_level(spec)));
            let error = flush(&mut rig.display).unwrap_err();
            assert!(matches!(
                error,
                Error::Timeout {
                    stage: Stage::Reset,
                    ..
                }
            ));
            assert!(
                error
                    .to_string()
                    .starts_with("BUSY stayed busy during reset")
            );
            assert!(rig.display.sleep().is_err() && rig.display.whiten().is_err());
            assert!(rig.display.read(read::Status).is_err());
            // Each of the four calls has a reset of up to a second.
            assert!(rig.emulator.now() < Duration::from_secs(24));
            rig.emulator.clear_faults();
            rig.flush();
        }
    }
}

#[test]
fn busy_that_sticks_later_names_that_step() {
    for (spec, expected) in [
        (Gdew042z15::SPEC, Stage::PowerOn),
        (Waa0270a2::SPEC, Stage::Init),
    ] {
        let mut rig = Rig::new(spec);
        rig.flush();
        rig.fill(rect(0, 0, 5, 5), TriColor::Black);
        rig.emulator.inject(Fault::BusyStuck(busy_level(spec)));
        assert!(
            matches!(rig.display.flush(), Err(Error::Timeout { stage, .. }) if stage == expected)
        );
        assert!(!rig.emulator.is_powered());
    }
}

#[test]
fn a_refresh_that_never_ends_times_out_with_the_power_off() {
    for spec in panels() {
        for flush in BOTH_WAYS {
            let mut rig = Rig::new(spec);
            rig.emulator
                .inject(Fault::RefreshTakes(Duration::from_secs(1_000_000)));
            assert!(matches!(
                flush(&mut rig.display),
                Err(Error::Timeout {
                    stage: Stage::Refresh,
                    ..
                })
            ));
            let timeout = Duration::from_millis(rig.display.config().refresh_timeout_ms.into());
            // The timeout starts after the time that a refresh must last.
            let longest = timeout + timeout / 16 + Duration::from_secs(7);
            assert!(
                (timeout..longest).contains(&rig.emulator.now()),
                "{}",
                spec.name()
            );
            assert!(!rig.emulator.is_powered());
        }
    }
}

#[test]
fn a_panel_that_never_goes_busy_is_an_error_and_its_refresh_is_left_in_peace() {
    for spec in panels() {
        for flush in BOTH_WAYS {
            let mut rig = Rig::new(spec);
            rig.fill(rect(0, 0, 5, 5), TriColor::Black);
            rig.emulator.inject(Fault::BusyStuck(!busy_level(spec)));
            assert_eq!(flush(&mut rig.display), Err(Error::NoResponse));
            let typical =
                Duration::from_millis(spec.refresh_ms(inkplane::Refresh::Full).unwrap().into());
            assert!(rig.emulator.now() < typical * 3 / 2 + Duration::from_secs(5));
            rig.check();
        }
    }
}

#[test]
fn late_busy_is_waited_for() {
    for spec in panels() {
        for (late_ms, flush) in [10, 12, 500].into_iter().zip(BOTH_WAYS.into_iter().cycle()) {
            let mut rig = Rig::new(spec);
            rig.fill(rect(0, 0, 5, 5), TriColor::Black);
            rig.emulator
                .inject(Fault::BusyLate(Duration::from_millis(late_ms)));
            flush(&mut rig.display).unwrap();
            rig.check();
        }
    }
}

#[test]
fn a_40_s_refresh_of_a_uc8159_succeeds_on_defaults() {
    for spec in panels().filter(|spec| spec.controller() == Controller::Uc8159) {
        let mut rig = Rig::new(spec);
        rig.emulator
            .inject(Fault::RefreshTakes(Duration::from_secs(40)));
        rig.flush();
        assert!(rig.emulator.now() > Duration::from_secs(40));
    }
}

#[test]
fn sleep_returns_although_the_controller_holds_busy() {
    let mut rig = Rig::new(Waa0270a2);
    rig.flush();
    rig.emulator.take_stats();
    rig.display.sleep().unwrap();
    assert!(embedded_hal::digital::InputPin::is_high(&mut rig.emulator.busy()).unwrap());
    assert!(rig.emulator.stats().elapsed < Duration::from_millis(1));
}

#[test]
fn a_refresh_that_ends_at_once_is_an_error() {
    for flush in BOTH_WAYS {
        let mut rig = Rig::new(Gdew042z15);
        rig.emulator
            .inject(Fault::RefreshTakes(Duration::from_millis(200)));
        assert_eq!(flush(&mut rig.display), Err(Error::CutShort));
        rig.emulator.clear_faults();
        assert!(rig.flush().refresh().is_some());
    }
}

/// A delay that sleeps in whole ticks of an operating system.
struct Coarse(inkplane::emulator::Delay);

impl DelayNs for Coarse {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ms(ns.div_ceil(20_000_000) * 20);
    }
}

#[test]
fn a_coarse_delay_does_not_make_a_refresh_look_cut_short() {
    for spec in panels() {
        let mut rig = Rig::with_bus(spec, |e| {
            with_selects(
                e,
                Bus::four_wire(e.spi(), e.dc(), e.reset(), e.busy(), Coarse(e.delay())),
            )
        });
        rig.flush();
        rig.fill(rect(0, 0, 5, 5), TriColor::Black);
        rig.flush();
    }
}

#[test]
fn a_controller_of_the_other_family_is_named_in_the_error() {
    use inkplane::panel::{Gdeq042z21, Gdey042z98};
    let (ultrachip, solomon) = (Gdeq042z21::SPEC, Gdey042z98::SPEC);
    for (asked, fitted, family) in [
        (ultrachip, solomon, "Solomon"),
        (solomon, ultrachip, "UltraChip"),
    ] {
        let glass = inkplane::emulator::Emulator::new(fitted);
        let message = screen(asked, wires(&glass))
            .flush()
            .unwrap_err()
            .to_string();
        assert!(
            message.contains(&format!("the other family ({family})")),
            "{message}"
        );
        assert!(
            message.contains(&asked.controller().to_string()),
            "{message}"
        );
    }
}

#[test]
fn a_colour_refresh_that_ends_within_a_quarter_of_its_time_is_an_error_and_a_quick_one_is_not() {
    for flush in BOTH_WAYS {
        let mut rig = Rig::new(Epd7in3e);
        rig.emulator
            .inject(Fault::RefreshTakes(Duration::from_secs(4)));
        assert_eq!(flush(&mut rig.display), Err(Error::CutShort));
        rig.emulator
            .inject(Fault::RefreshTakes(Duration::from_secs(12)));
        assert!(flush(&mut rig.display).unwrap().refresh().is_some());
        rig.check();
    }
}
