//! A supply that is cut, or dips, behind the driver's back, and one that the driver switches.

use std::time::Duration;

use embedded_graphics::prelude::*;
use embedded_hal::digital::{OutputPin, PinState};
use inkplane::TriColor::Black;
use inkplane::bus::ActiveLow;
use inkplane::emulator::{Emulator, Fault, Misuse};
use inkplane::panel::*;
use inkplane::{Error, RamTrust, Refresh, SHORT_SNAPSHOT_LEN, read};

use crate::common::*;

const SETTLE: Duration = Duration::from_secs(2);

fn cycle_the_rail(emulator: &Emulator) {
    emulator.power().set_low().unwrap();
    emulator.power().set_high().unwrap();
}

fn asleep(spec: &'static Spec, trust: RamTrust) -> Rig {
    let mut rig = Rig::new(spec);
    rig.configure(|config| config.ram_trust = trust);
    rig.speckle(1);
    rig.flush();
    rig.display.sleep().unwrap();
    rig
}

fn change(rig: &mut Rig, seed: u64) {
    rig.draw(&Doodle::Noise(rect(40, 40, 20, 20), seed));
}

#[test]
fn a_rail_that_is_cut_during_sleep_needs_no_call() {
    on_every_panel(|spec| {
        let between: [fn(&mut Rig); 4] = [
            |_| {},
            |rig| take_a_reading(&mut rig.display),
            |rig| rig.display.sleep().unwrap(),
            |rig| {
                rig.reboot_with_snapshot(rig.display.spec().snapshot_len());
                rig.display.sleep().unwrap();
            },
        ];
        for (index, call) in between.into_iter().enumerate() {
            let mut rig = asleep(spec, RamTrust::IfStillAsleep);
            cycle_the_rail(&rig.emulator);
            call(&mut rig);
            assert_eq!(rig.flush().refresh(), None);
            change(&mut rig, 2);
            let report = match index % 2 {
                0 => rig.display.flush(),
                _ => block_on(rig.display.flush_async()),
            };
            assert_eq!(report.unwrap().refresh(), Some(Refresh::Full));
            rig.check();
        }
    });
}

#[test]
fn a_rail_that_is_cut_across_a_reboot_needs_no_call_with_or_without_sleep() {
    for (spec, sleeps) in FAMILIES
        .into_iter()
        .flat_map(|spec| [(spec, true), (spec, false)])
    {
        for len in [spec.snapshot_len(), SHORT_SNAPSHOT_LEN] {
            let mut rig = Rig::new(spec);
            rig.speckle(1);
            rig.flush();
            if sleeps {
                rig.display.sleep().unwrap();
            }
            cycle_the_rail(&rig.emulator);
            rig.reboot_with_snapshot(len);
            change(&mut rig, 2);
            rig.flush();
        }
    }
}

#[test]
fn a_polled_flush_reports_the_full_refresh_that_a_cut_rail_made_of_it() {
    let mut rig = asleep(Waa0270a2::SPEC, RamTrust::IfStillAsleep);
    cycle_the_rail(&rig.emulator);
    change(&mut rig, 2);
    rig.display.start_flush().unwrap();
    assert_eq!(
        rig.poll_to_the_end().unwrap().refresh(),
        Some(Refresh::Full)
    );
    rig.check();
}

#[test]
fn a_controller_that_stayed_asleep_keeps_its_differential_refresh_through_a_reading() {
    let mut rig = asleep(Waa0270a2::SPEC, RamTrust::IfStillAsleep);
    rig.display.read(read::Temperature).unwrap();
    change(&mut rig, 2);
    assert_eq!(rig.flush().refresh(), Some(Refresh::Differential));
}

#[test]
fn trusted_ram_gets_windows_alone_after_a_sleep() {
    for spec in [Waa0270a2::SPEC, Gdey0213z98::SPEC] {
        let bytes = |trust| {
            let mut rig = asleep(spec, trust);
            change(&mut rig, 2);
            rig.flush().bytes() as usize
        };
        let plane = spec.size().width.div_ceil(8) as usize * spec.size().height as usize;
        assert!(bytes(RamTrust::Always) < plane / 4);
        assert!(bytes(RamTrust::IfStillAsleep) > 2 * plane);
    }
}

#[test]
fn after_a_reset_that_cut_the_supply_only_the_windows_of_a_differential_refresh_can_be_wrong() {
    on_every_panel(|spec| {
        let mut rig = asleep(spec, RamTrust::IfStillAsleep);
        stretch_resets(&rig.emulator, true);
        change(&mut rig, 2);
        let corner = rig.display.bounding_box().bottom_right().unwrap();
        rig.draw(&Doodle::Noise(rect(corner.x - 20, corner.y - 20, 9, 9), 3));
        let changed: Vec<_> = rig.display.dirty_regions().collect();
        let refresh = rig.display.flush().unwrap().refresh();
        assert!(rig.emulator.misuse().contains(&Misuse::ResetCutSupply));
        let glass = rig.emulator.glass();
        let pixels = rig.display.bounding_box().points().zip(glass.inks());
        for ((at, shown), &drawn) in pixels.zip(&rig.model.pixels) {
            let excused = refresh == Some(Refresh::Differential)
                && changed.iter().any(|window| window.contains(at));
            assert!(shown == drawn || excused, "{at}");
        }
    });
}

#[test]
fn ram_that_is_never_trusted_closes_that_too() {
    for spec in FAMILIES {
        let mut rig = asleep(spec, RamTrust::Never);
        stretch_resets(&rig.emulator, true);
        change(&mut rig, 2);
        rig.display.flush().unwrap();
        assert_eq!(rig.emulator.take_misuse(), [Misuse::ResetCutSupply]);
        rig.check();
    }
}

#[test]
fn a_sliver_beside_a_changed_tile_leaves_its_old_picture_alone() {
    // The last tile of its 200 columns is one byte wide.
    let mut rig = asleep(Gdey0154d67::SPEC, RamTrust::IfStillAsleep);
    rig.draw(&Doodle::Noise(rect(160, 176, 32, 16), 2));
    assert_eq!(rig.flush().refresh(), Some(Refresh::Differential));
}

#[test]
fn an_unseen_brown_out_heals_within_six_changes_and_with_no_clock() {
    on_every_panel(|spec| {
        for changes_before in [0, 3] {
            let mut rig = Rig::new(spec);
            rig.speckle(1);
            for seed in 0..=changes_before {
                change(&mut rig, seed);
                rig.flush();
            }
            rig.emulator.inject(Fault::BrownOut);
            let healing = (changes_before..6).map(|seed| {
                change(&mut rig, 10 + seed);
                rig.display.flush().unwrap()
            });
            let (last, all) = (healing.last().unwrap(), rig.display.bounding_box());
            assert_eq!(
                (last.refresh(), last.area()),
                (Some(Refresh::Full), Some(all))
            );
            assert_eq!(last.windows().collect::<Vec<_>>(), [all]);
            rig.model.assert_on(&rig.emulator);
        }
    });
}

#[test]
fn windowed_refreshes_give_way_to_a_whole_one_even_if_all_is_written() {
    let mut rig = asleep(Gdew0213z16::SPEC, RamTrust::IfStillAsleep);
    let whole = (2..14).map(|seed| {
        change(&mut rig, seed);
        let area = rig.flush().area();
        rig.display.sleep().unwrap();
        area == Some(rig.display.bounding_box())
    });
    assert!(whole.eq((1..=12).map(|count| count % 6 == 0)));
}

#[test]
fn the_supply_settles_for_2_s_before_it_is_cut() {
    for spec in FAMILIES {
        let mut rig = Rig::with_bus(spec, |e| wires(e).with_power_pin(e.power()));
        rig.emulator.configure(|setup| setup.supply_settle = SETTLE);
        for x in 0..2 {
            rig.fill(rect(x, 0, 1, 1), Black);
            rig.flush();
            match x {
                0 => rig.display.shut_down().unwrap(),
                _ => block_on(rig.display.shut_down_async()).unwrap(),
            }
            assert!(!rig.emulator.is_supplied());
            let cut_at = rig.emulator.now();
            rig.display.shut_down().unwrap();
            rig.display.sleep().unwrap();
            assert_eq!(
                (rig.emulator.now(), rig.emulator.finish()),
                (cut_at, vec![])
            );
        }
    }
}

#[test]
fn the_time_to_settle_is_a_setting() {
    let mut rig = Rig::with_bus(Waa0270a2, |e| {
        wires(e).with_power_pin(e.power()).with_settle_ms(100)
    });
    rig.emulator.configure(|setup| setup.supply_settle = SETTLE);
    rig.display.shut_down().unwrap();
    assert_eq!(rig.emulator.finish(), [Misuse::SupplyCutEarly]);
    assert!(rig.emulator.now() < SETTLE / 10);
}

#[test]
fn the_supply_is_cut_however_the_call_ends() {
    for spec in FAMILIES {
        let shown = || {
            let mut rig = Rig::with_bus(spec, |e| wires(e).with_power_pin(e.power()));
            rig.flush();
            // So that the call has to wake the controller first.
            rig.display.sleep().unwrap();
            rig.emulator.configure(|setup| setup.supply_settle = SETTLE);
            rig
        };
        let mut rig = shown();
        rig.emulator
            .inject(Fault::BusyStuck(PinState::from(is_solomon(spec))));
        assert!(matches!(
            rig.display.shut_down(),
            Err(Error::Timeout { .. })
        ));
        assert_eq!(
            (rig.emulator.is_supplied(), rig.emulator.finish()),
            (false, vec![])
        );

        for after in 0.. {
            let mut rig = shown();
            rig.emulator.inject(Fault::FailOnce { after });
            let outcome = rig.display.shut_down();
            assert!(!rig.emulator.is_supplied(), "operation {after}");
            if outcome.is_ok() {
                assert!(after > 5);
                break;
            }
        }
        for polls in 1.. {
            let mut rig = shown();
            let outcome = poll_at_most(polls, rig.display.shut_down_async());
            assert!(!rig.emulator.is_supplied(), "await {polls}");
            rig.emulator.advance(SETTLE);
            rig.emulator.take_misuse();
            rig.fill(rect(0, 0, 5, 5), Black);
            rig.flush();
            if outcome.is_some() {
                assert!(polls > 5);
                break;
            }
        }
    }
}

#[test]
fn a_rail_may_be_active_low() {
    for spec in FAMILIES {
        let mut rig = Rig::with_bus(spec, |e| {
            e.power_active_low().set_high().unwrap();
            wires(e).with_power_pin(ActiveLow(e.power_active_low()))
        });
        for x in 0..2 {
            rig.fill(rect(x, 0, 1, 1), Black);
            rig.flush();
            rig.display.shut_down().unwrap();
            assert!(!rig.emulator.is_supplied());
        }
    }
}
