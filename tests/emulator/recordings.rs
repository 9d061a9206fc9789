use std::path::{Path, PathBuf};

use embedded_graphics::pixelcolor::Rgb888;
use inkplane::emulator::{Emulator, Misuse, RefreshRecord};
use inkplane::panel::{self, Inks, Spec};
use inkplane::{Ink, TriColor};

use crate::reference::{field, open_recording};

pub fn replay(spec: &'static Spec, trace: &Path) -> Emulator {
    let emulator = Emulator::new(spec);
    emulator.replay(open_recording(trace)).unwrap();
    emulator
}

/// The recordings in a folder, each with its name.
fn recordings(folder: &str) -> Vec<(String, PathBuf)> {
    let named = |path: PathBuf| {
        let (name, _) = path.file_name()?.to_str()?.split_once(".trace")?;
        Some((name.to_owned(), path))
    };
    let entries = field().join(folder).read_dir().unwrap();
    let mut found: Vec<_> = entries
        .filter_map(|entry| named(entry.unwrap().path()))
        .collect();
    found.sort();
    found
}

fn panel_of(name: &str) -> Option<&'static Spec> {
    panel::find(name.split("--").next()?).ok()
}

fn known_misuse(name: &str) -> &'static [Misuse] {
    match name {
        // It sleeps by another family's command, and never powers off.
        "epd5in79g--waveshare-py--full" => &[Misuse::LeftPowered],
        _ => &[],
    }
}

/// What is wrong with a recording's replay, if anything.
fn failure(name: &str, trace: &Path) -> Option<String> {
    let Some(spec) = panel_of(name) else {
        return Some(format!("{name}: no such panel"));
    };
    let emulator = replay(spec, trace);
    let picture = image::open(trace.with_file_name(format!("{name}.png")))
        .unwrap()
        .into_rgb8();
    let glass = emulator.glass();
    if (glass.size().width, glass.size().height) != picture.dimensions() {
        return Some(format!("{name}: the picture is {:?}", picture.dimensions()));
    }
    // In pictures of three inks, yellow is red.
    let pure = |ink: Ink| match spec.inks() {
        Inks::BlackWhiteYellow => Rgb888::from(TriColor::from(ink)),
        _ => Rgb888::from(ink),
    };
    let wrong = (picture.pixels().zip(glass.inks()))
        .filter(|(rgb, ink)| Rgb888::new(rgb[0], rgb[1], rgb[2]) != pure(*ink))
        .count();
    let misuse: Vec<Misuse> = emulator.finish();
    let is_gray = |refresh: &RefreshRecord| refresh.inks == Inks::FourGrays;
    let gray = emulator.refreshes().iter().any(is_gray);
    let right = wrong == 0 && misuse == known_misuse(name) && gray == name.ends_with("grey");
    (!right || glass.count(TriColor::Black) == 0)
        .then(|| format!("{name}: {wrong} wrong pixels, grey: {gray}, {misuse:?}"))
}

#[track_caller]
fn assert_all_replay(recordings: &[(String, PathBuf)], count: usize) {
    let failures: Vec<_> = (recordings.iter())
        .filter_map(|(name, trace)| failure(name, trace))
        .collect();
    assert!(failures.is_empty(), "{failures:#?}");
    assert_eq!(recordings.len(), count);
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn recordings_of_the_five_panels_replay_to_their_pictures_without_misuse() {
    assert_all_replay(&recordings("traces"), 40);
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn recordings_of_the_sibling_panels_replay_to_their_pictures_without_misuse() {
    assert_all_replay(&recordings("traces-more"), 49);
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn recordings_of_the_remaining_panels_replay_to_their_pictures_without_misuse() {
    assert_all_replay(&recordings("traces-mono"), 202);
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn recordings_that_need_an_assumption_replay_where_their_panel_is_built_in() {
    let mut doubtful = recordings("traces-doubtful");
    doubtful.retain(|(name, _)| panel_of(name).is_some());
    assert_all_replay(&doubtful, 9);
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn recordings_of_colour_glass_replay_to_their_pictures() {
    assert_all_replay(&recordings("traces-colour"), 63);
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn recordings_of_greys_replay_to_their_pictures_without_misuse() {
    assert_all_replay(&recordings("traces-grey"), 19);
}
