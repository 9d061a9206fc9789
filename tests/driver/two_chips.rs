//! Glass with a controller for each half.

use inkplane::TriColor::Black;
use inkplane::emulator::{Emulator, Fault};
use inkplane::panel::{Gdem1085t51, Gdey0579t93};
use inkplane::{Bus, Error, Refresh, Unsupported};

use crate::common::*;

#[test]
fn a_change_at_the_seam_reaches_both_halves() {
    for spec in [Gdey0579t93::SPEC, Gdem1085t51::SPEC] {
        let mut rig = Rig::new(spec);
        rig.speckle(1);
        rig.flush();
        let seam = spec.size().width as i32 / 2;
        for (seed, x) in (2..).zip((seam - 40..seam + 40).step_by(7)) {
            rig.draw(&Doodle::Noise(rect(x, 30, 9, 20), seed));
            assert!(rig.flush().refresh() == Some(Refresh::Differential) || seed % 6 == 1);
        }
    }
}

#[test]
fn a_bus_with_one_chip_select_is_refused_before_anything_is_sent() {
    let mut rig = Rig::with_bus(Gdem1085t51, one_select);
    let refusal = Error::Unsupported(Unsupported::OneChipSelect);
    assert_eq!(rig.display.flush(), Err(refusal));
    assert_eq!(rig.display.sleep(), Err(refusal));
    assert_eq!(rig.emulator.stats().operations, 0);
}

fn one_select(e: &Emulator) -> Wires {
    Bus::four_wire(e.spi(), e.dc(), e.reset(), e.busy(), e.delay())
}

#[test]
fn pins_select_the_halves_and_a_failure_or_a_dropped_future_loses_nothing() {
    let mut rig = Rig::with_bus(Gdem1085t51, |e| with_selects(e, one_select(e)));
    rig.flush();
    for point in 0..400 {
        rig.fill(rect(660 + point % 40, point, 30, 1), Black);
        if point % 2 == 0 {
            rig.emulator.inject(Fault::FailOnce {
                after: point as u64,
            });
            _ = rig.display.flush();
            rig.emulator.clear_faults();
        } else {
            poll_at_most(point as usize, rig.display.flush_async());
        }
        block_on(rig.display.flush_async()).unwrap();
        rig.check();
    }
}

#[test]
fn what_is_drawn_beside_the_seam_during_a_polled_refresh_is_not_lost() {
    let mut rig = Rig::new(Gdem1085t51);
    rig.flush();
    rig.fill(rect(680, 0, 1, 1), Black);
    rig.display.start_flush().unwrap();
    rig.fill(rect(664, 0, 8, 1), Black);
    rig.poll_to_the_end().unwrap();
    rig.flush();
}

#[test]
fn the_second_chip_of_a_cascade_cannot_be_programmed_either() {
    let mut rig = Rig::new(Gdey0579t93);
    let outcome = rig.display.raw_command(0xb0, &[], &mut []);
    assert_eq!(outcome, Err(Unsupported::OtpProgramming.into()));
}
