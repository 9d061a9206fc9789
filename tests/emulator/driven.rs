//! The crate's own driver on colour glass and in greys, seen only through the wire.

use embedded_graphics::prelude::*;
use inkplane::panel::{self, Spec};
use inkplane::preview::Preview;
use inkplane::{Ink, Surface};

use crate::host::*;

fn draws_and_changes(spec: &'static Spec) {
    let inks = spec.inks().list();
    let first = |at: Point| inks[scattered(at, inks.len())];
    let mut preview = Preview::new(spec);
    let host = Host(preview.emulator().clone());
    let whole = preview.bounding_box();
    let Ok(()) = (preview.all_inks()).fill_contiguous(&whole, whole.points().map(first));
    preview.flush().unwrap();
    host.shows_inks(first);

    // It lies across the middle, where two chips meet.
    let patch = rect(whole.center().x - 13, 21, 30, 9);
    let last: Ink = inks[inks.len() - 1];
    let Ok(()) = preview.all_inks().fill_solid(&patch, last);
    preview.flush().unwrap();
    host.shows_inks(|at| if patch.contains(at) { last } else { first(at) });
    preview.sleep().unwrap();
    assert_eq!(host.finish(), [], "{}", spec.name());
}

#[test]
fn every_colour_panel_shows_what_was_drawn() {
    let colour = panel::ALL
        .iter()
        .filter(|spec| spec.inks().list().len() > 3);
    assert!(colour.inspect(|spec| draws_and_changes(spec)).count() >= 43);
}

#[test]
fn every_panel_in_greys_shows_what_was_drawn() {
    let twins = panel::ALL.iter().filter_map(|spec| spec.in_grays());
    assert!(twins.inspect(|spec| draws_and_changes(spec)).count() >= 19);
}

#[test]
fn a_black_white_change_after_greys_comes_out_right() {
    for spec in panel::ALL.iter().filter_map(|spec| spec.in_grays()) {
        let mut preview = Preview::new(spec);
        let host = Host(preview.emulator().clone());
        let patches = [rect(8, 8, 40, 20), rect(20, 16, 50, 30), rect(0, 60, 9, 9)];
        // The second covers part of the grey, and the next ones leave none.
        let steps = [
            (patches[0], Ink::DarkGray),
            (patches[1], Ink::Black),
            (patches[0], Ink::White),
            (patches[2], Ink::Black),
            (patches[1], Ink::White),
        ];
        for (done, (patch, ink)) in steps.into_iter().enumerate() {
            let Ok(()) = preview.all_inks().fill_solid(&patch, ink);
            preview.flush().unwrap();
            let top = |at| steps[..=done].iter().rfind(|(patch, _)| patch.contains(at));
            host.shows_inks(|at| top(at).map_or(Ink::White, |&(_, ink)| ink));
        }
        assert_eq!(host.misuse(), [], "{}", spec.name());
    }
}
