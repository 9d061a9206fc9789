//! The parts of the firmware examples that know no chip.

#[path = "../../examples/firmware/doze.rs"]
mod doze;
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

use self::doze::Doze;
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

#[test]
fn the_battery_examples_sleep_through_a_refresh_and_keep_the_reset_pulse_short() {
    const WAKING: Duration = Duration::from_millis(1);
    for spec in [Gdey075t7::SPEC, Waa0270a2::SPEC] {
        let asleep = &Cell::new(Duration::ZERO);
        let mut rig = Rig::with_bus(spec, |e| {
            let board = e.clone();
            let sleep_ms = move |ms: u32| {
                let time = Duration::from_millis(ms.into());
                asleep.set(asleep.get() + time);
                board.advance(time + WAKING);
            };
            let spin = e.delay();
            let delay = Doze { spin, sleep_ms };
            Bus::four_wire(e.spi(), e.dc(), e.reset(), e.busy(), delay)
        });
        rig.emulator
            .configure(|setup| setup.reset_cuts_supply_after = Some(Duration::from_millis(2)));
        for (seed, refresh) in [(1, Refresh::Full), (2, Refresh::Differential)] {
            rig.draw(&Doodle::Noise(rect(40, 40, 20, 20), seed));
            assert_eq!(rig.flush().refresh(), Some(refresh));
            let (asleep, busy) = (asleep.take(), rig.emulator.take_stats().busy_time);
            let share = asleep.div_duration_f32(busy);
            assert!(share > 0.75, "{} {refresh:?}: {share}", spec.name());
        }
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
