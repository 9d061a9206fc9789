//! The parts of the firmware examples that know no chip.

#[path = "../../examples/firmware/rp2040-clock/src/supply.rs"]
mod supply;
#[path = "../../examples/firmware/esp32c3-clock/src/wake.rs"]
mod wake;

use std::cell::Cell;
use std::time::Duration;

use embedded_hal::digital::{ErrorType, OutputPin, PinState};
use inkplane::emulator::{Emulator, Fault, Pin, WireError};
use inkplane::panel::*;
use inkplane::{Bus, Refresh};

use self::supply::{Lines, Supply};
use self::wake::{Boot, Retained};
use crate::common::*;
use crate::scenes::clock::{self, TimeOfDay};

const NOON: TimeOfDay = TimeOfDay::parse("12:00").unwrap();

/// Whether the panel has flashed since the last call.
fn has_flashed(emulator: &Emulator) -> bool {
    (emulator.take_refreshes().iter()).any(|it| it.kind != Refresh::Differential)
}

#[test]
fn the_esp32_clock_reboots_each_minute_and_flashes_only_against_ghosts_or_after_a_failure() {
    let mut rig = Rig::new(Gdey075t7);
    let mut rtc_memory = Retained::NEW;
    let mut flashed = Vec::new();
    for minute in 0..12 {
        if minute == 8 {
            rig.emulator.inject(Fault::FailFrom { after: 20 });
        }
        let outcome = wake::show(wires(&rig.emulator), Boot::DeepSleep, &mut rtc_memory, NOON);
        rig.emulator.clear_faults();
        assert_eq!(outcome.is_err(), minute == 8);
        flashed.extend(has_flashed(&rig.emulator).then_some(minute));
        if outcome.is_ok() {
            clock::draw(&mut rig.model, NOON.after(minute)).unwrap();
            rig.check();
            assert!(rig.emulator.is_asleep());
        }
        rig.emulator.take_misuse();
        rig.emulator.advance(wake::PERIOD);
    }
    assert_eq!(flashed, [0, 6, 9]);
}

/// Flashing a new start time over USB resets the chip and leaves its RTC memory as it was.
#[test]
fn the_esp32_clock_trusts_rtc_memory_only_after_deep_sleep() {
    let mut rig = Rig::new(Gdey075t7);
    let mut rtc_memory = Retained::NEW;
    let evening = TimeOfDay::parse("18:30").unwrap();
    for (boot, start, minutes) in [
        (Boot::Other, NOON, 0),
        (Boot::DeepSleep, NOON, 1),
        (Boot::Other, evening, 0),
        (Boot::DeepSleep, evening, 1),
        // The snapshot is sound and has this very picture, and is not believed either.
        (Boot::Other, evening.after(1), 0),
    ] {
        wake::show(wires(&rig.emulator), boot, &mut rtc_memory, start).unwrap();
        clock::draw(&mut rig.model, start.after(minutes)).unwrap();
        rig.check();
        assert_eq!(has_flashed(&rig.emulator), boot == Boot::Other);
        rig.emulator.advance(wake::PERIOD);
    }
}

/// The RP2040's side of the wires. RST stands for all five lines, which are held low together.
struct Pico {
    panel: Emulator,
    lines: Cell<Lines>,
    reset: Cell<PinState>,
}

impl Pico {
    fn drive(&self) {
        let level = match self.lines.get() {
            Lines::Driven => self.reset.get(),
            Lines::HeldLow => PinState::Low,
        };
        self.panel.reset().set_state(level).unwrap();
        self.assert_not_feeding();
    }

    fn assert_not_feeding(&self) {
        assert!(self.panel.is_supplied() || self.lines.get() == Lines::HeldLow);
    }
}

/// An output that calls a function with each level.
struct Output<F>(F);

impl<F> ErrorType for Output<F> {
    type Error = WireError;
}

impl<F: FnMut(PinState)> OutputPin for Output<F> {
    fn set_low(&mut self) -> Result<(), WireError> {
        (self.0)(PinState::Low);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), WireError> {
        (self.0)(PinState::High);
        Ok(())
    }
}

#[test]
fn the_rp2040_clock_holds_its_lines_low_whenever_the_supply_is_off() {
    let emulator = Emulator::new(Gdey075t7);
    let pico = Pico {
        panel: emulator.clone(),
        lines: Cell::new(Lines::Driven),
        reset: Cell::new(PinState::Low),
    };
    let mut power: Pin = emulator.power();
    let switch = Output(|level| {
        power.set_state(level).unwrap();
        pico.assert_not_feeding();
    });
    let supply = Supply::new(switch, |lines| {
        pico.lines.set(lines);
        pico.drive();
    });
    let reset = Output(|level| {
        pico.reset.set(level);
        pico.drive();
    });
    let e = &emulator;
    let bus = Bus::four_wire(e.spi(), e.dc(), reset, e.busy(), e.delay());
    let mut display = screen(Gdey075t7::SPEC, bus.with_power_pin(supply.unwrap()));
    let mut model = Model::new(Gdey075t7::SPEC);

    for minute in 0..3 {
        assert!(!emulator.is_supplied());
        emulator.advance(Duration::from_secs(60));
        block_on(display.restore_async()).unwrap();
        clock::draw(&mut display, NOON.after(minute)).unwrap();
        clock::draw(&mut model, NOON.after(minute)).unwrap();
        block_on(display.flush_async()).unwrap();
        block_on(display.shut_down_async()).unwrap();
        model.assert_on(&emulator);
        assert_eq!(has_flashed(&emulator), minute == 0);
    }
    assert_eq!(emulator.finish(), []);
}
