//! What the shelf label costs on the wire.

use inkplane::panel::*;
use inkplane::{Mirror, Report, TriColor};

use crate::common::*;
use crate::scenes::label::{self, NEW_PRICE, PRICE, Pence};
use crate::scenes::landscape;

fn show(rig: &mut Rig, price: Pence) -> Report {
    rig.orient(landscape(rig.display.spec()), Mirror::None);
    label::draw(&mut rig.display, price).unwrap();
    label::draw(&mut rig.model, price).unwrap();
    rig.flush()
}

#[test]
fn a_new_price_sends_less_and_the_same_price_sends_nothing() {
    on_every_panel(|spec| {
        let mut rig = Rig::new(spec);
        let first = show(&mut rig, PRICE);
        let bytes = show(&mut rig, NEW_PRICE).bytes();
        // On the smallest glass the price fills half of the tiles.
        let share = if spec.size().width < 100 { 1 } else { 2 };
        // In greys only a differential refresh writes windows.
        let writes_all = is_gray(spec) && spec.black_white_refresh_ms().is_none();
        assert_eq!(
            bytes < first.bytes() / share,
            has_windows(spec) && !writes_all
        );
        rig.emulator.take_stats();
        assert_eq!(show(&mut rig, NEW_PRICE).refresh(), None);
        assert_eq!(rig.emulator.stats().operations, 0);
    });
}

const FRAME_BYTES: u32 = 400 * 300 / 8 * 2;

#[test]
fn a_new_price_costs_at_most_15_percent_of_a_frame() {
    let mut rig = Rig::new(Gdew042z15);
    show(&mut rig, PRICE);
    let bytes = show(&mut rig, NEW_PRICE).bytes();
    println!("new price: {bytes} of {FRAME_BYTES} bytes");
    assert!(bytes <= FRAME_BYTES * 15 / 100);
}

#[test]
fn opposite_corners_cost_at_most_5_percent_and_one_refresh() {
    let mut rig = Rig::new(Gdew042z15);
    show(&mut rig, PRICE);
    rig.emulator.take_stats();
    rig.fill(rect(2, 2, 20, 20), TriColor::Black);
    rig.fill(rect(378, 278, 20, 20), TriColor::Black);
    let bytes = rig.flush().bytes();
    println!("opposite corners: {bytes} of {FRAME_BYTES} bytes");
    assert!(bytes <= FRAME_BYTES * 5 / 100);
    assert_eq!(rig.emulator.stats().refreshes, 1);
}

#[test]
fn a_full_flush_of_the_smallest_panel_takes_at_most_100_transactions() {
    let mut rig = Rig::new(Gdew0213z16);
    show(&mut rig, PRICE);
    let transactions = rig.emulator.stats().transactions;
    println!("full flush: {transactions} transactions");
    assert!(transactions <= 100);
}
