//! Boards with their own ideas of reset, power and transfers.

use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::time::Duration;

use embedded_hal::digital::{self, OutputPin};
use embedded_hal::spi::{self, Operation, SpiDevice};
use inkplane::bus::{HalError, ResetTiming};
use inkplane::emulator::{Emulator, Fault, Misuse, Pin, Spi, WireError};
use inkplane::panel::*;
use inkplane::{Bus, Error, Refresh, Stage, TriColor};

use crate::common::*;

fn flush_sleep_and_flush<B: inkplane::bus::BlockingBus>(rig: &mut Rig<B>) -> Option<Refresh> {
    rig.speckle(1);
    rig.flush();
    rig.display.sleep().unwrap();
    assert!(rig.emulator.is_asleep());
    rig.fill(rect(9, 9, 30, 30), TriColor::Black);
    rig.flush().refresh()
}

#[test]
fn a_flush_after_sleep_wakes_the_panel_by_itself() {
    on_every_panel(|spec| assert!(flush_sleep_and_flush(&mut Rig::new(spec)).is_some()));
}

#[test]
fn the_default_pulse_suits_boards_whose_reset_cuts_the_supply() {
    let mut rig = Rig::new(Waa0270a2);
    rig.emulator
        .configure(|setup| setup.reset_cuts_supply_after = Some(Duration::from_millis(2)));
    assert_eq!(flush_sleep_and_flush(&mut rig), Some(Refresh::Differential));
}

#[test]
fn a_longer_pulse_is_a_setting() {
    let needs_10_ms = |emulator: &Emulator| {
        emulator.configure(|setup| setup.shortest_reset = Duration::from_millis(10))
    };
    let mut rig = Rig::new(Gdew0213z16);
    needs_10_ms(&rig.emulator);
    rig.display.flush().unwrap();
    assert!(matches!(
        rig.emulator.misuse()[..],
        [Misuse::ResetTooShort { .. }]
    ));

    let timing = ResetTiming::new(10, 10, 20);
    let mut rig = Rig::with_bus(Gdew0213z16, |emulator| {
        wires(emulator).with_reset_timing(timing)
    });
    needs_10_ms(&rig.emulator);
    flush_sleep_and_flush(&mut rig);
}

/// Notes each level that it is set to.
struct Watched<'a>(&'static str, Pin, &'a RefCell<Vec<String>>);

impl digital::ErrorType for Watched<'_> {
    type Error = WireError;
}

impl OutputPin for Watched<'_> {
    fn set_low(&mut self) -> Result<(), WireError> {
        self.2.borrow_mut().push(format!("{} low", self.0));
        self.1.set_low()
    }

    fn set_high(&mut self) -> Result<(), WireError> {
        self.2.borrow_mut().push(format!("{} high", self.0));
        self.1.set_high()
    }
}

#[test]
fn the_power_pin_rises_before_the_reset_and_rst_rests_high() {
    for spec in FAMILIES {
        let log = RefCell::new(Vec::new());
        let mut rig = Rig::with_bus(spec, |e| {
            e.power().set_low().unwrap();
            Bus::four_wire(
                e.spi(),
                e.dc(),
                Watched("RST", e.reset(), &log),
                e.busy(),
                e.delay(),
            )
            .with_power_pin(Watched("power", e.power(), &log))
        });
        for x in 0..2 {
            rig.fill(rect(x, 0, 1, 1), TriColor::Black);
            assert_eq!(rig.flush().refresh(), Some(Refresh::Full));
            rig.display.shut_down().unwrap();
            assert_eq!(
                log.take(),
                ["power high", "RST high", "RST low", "RST high", "power low"]
            );
        }
    }
}

/// An SPI device that calls a function with each write, and after each transaction.
struct Tapped<F>(Spi, F);

impl<F> spi::ErrorType for Tapped<F> {
    type Error = WireError;
}

impl<F: FnMut(&[u8])> SpiDevice for Tapped<F> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), WireError> {
        let outcome = self.0.transaction(operations);
        for operation in operations {
            match operation {
                Operation::Write(bytes) => (self.1)(bytes),
                _ => panic!("a flush holds the bus only to write"),
            }
        }
        outcome
    }
}

#[test]
fn foreign_traffic_between_transactions_changes_nothing() {
    for spec in FAMILIES {
        // Another device has its own chip select, so all that the panel can notice of its turns on
        // the bus is the time that they take.
        let mut rig = Rig::with_bus(spec, |e| {
            let board = e.clone();
            let foreign = move |_: &[u8]| board.advance(Duration::from_millis(7));
            Bus::four_wire(
                Tapped(e.spi(), foreign),
                e.dc(),
                e.reset(),
                e.busy(),
                e.delay(),
            )
            .with_max_write(NonZeroUsize::new(64).unwrap())
        });
        rig.emulator
            .configure(|setup| setup.largest_write = Some(32));
        rig.display.flush().unwrap_err();
        rig.emulator.configure(|setup| setup.largest_write = None);
        flush_sleep_and_flush(&mut rig);
    }
}

#[test]
fn the_bus_is_free_during_busy_waits() {
    for spec in FAMILIES {
        let mut rig = Rig::new(spec);
        rig.flush();
        let stats = rig.emulator.stats();
        let mut slow = Rig::new(spec);
        slow.emulator
            .inject(Fault::RefreshTakes(Duration::from_secs(11)));
        slow.flush();
        assert_eq!(
            (
                slow.emulator.stats().transactions,
                slow.emulator.stats().bus_time
            ),
            (stats.transactions, stats.bus_time)
        );
        assert!(stats.bus_time < stats.busy_time / 10);
    }
}

#[test]
fn the_largest_write_is_a_setting_down_to_one_byte() {
    for spec in FAMILIES {
        for limit in [1, 2, 7, 64] {
            let mut rig = Rig::with_bus(spec, |e| {
                wires(e).with_max_write(NonZeroUsize::new(limit).unwrap())
            });
            rig.emulator
                .configure(|setup| setup.largest_write = Some(limit));
            flush_sleep_and_flush(&mut rig);
        }
    }
}

#[test]
fn by_default_no_write_is_over_255_bytes() {
    for spec in FAMILIES {
        let mut rig = Rig::new(spec);
        rig.emulator
            .configure(|setup| setup.largest_write = Some(255));
        flush_sleep_and_flush(&mut rig);
    }
}

#[test]
fn too_long_a_write_keeps_the_hals_error_and_hints_at_the_cause() {
    let mut rig = Rig::new(Gdew042z15);
    rig.emulator
        .configure(|setup| setup.largest_write = Some(64));
    let error = rig.display.flush().unwrap_err();
    assert!(matches!(
        error,
        Error::Hal {
            stage: Stage::Write,
            error: HalError::Spi(WireError::TooLong),
            ..
        }
    ));
    let message = Box::<dyn std::error::Error>::from(error).to_string();
    assert!(message.contains("picture transfer") && message.contains("length of a write"));
}

#[test]
fn every_write_comes_from_the_stack_and_none_from_flash() {
    for spec in FAMILIES {
        let here = &raw const spec as usize;
        let on_stack = |bytes: &[u8]| assert!(here.abs_diff(bytes.as_ptr() as usize) < 256 << 10);
        let mut rig = Rig::with_bus(spec, |e| {
            Bus::four_wire(
                Tapped(e.spi(), on_stack),
                e.dc(),
                e.reset(),
                e.busy(),
                e.delay(),
            )
        });
        if takes_waveforms(spec) {
            let waveform = working_waveform(spec, Refresh::Full, spec.inks().has_color());
            rig.configure(|config| config.waveforms = vec![waveform].leak());
        }
        flush_sleep_and_flush(&mut rig);
        rig.display.raw_command(0x03, &[0x00], &mut []).unwrap();
    }
}

#[test]
fn after_a_known_dip_in_the_supply_sleep_is_sent_again() {
    let mut rig = Rig::new(Gdew042z15);
    rig.display.sleep().unwrap();
    rig.emulator.inject(Fault::BrownOut);
    rig.display.force_full_refresh();
    rig.display.sleep().unwrap();
    assert!(rig.emulator.is_asleep());
}
