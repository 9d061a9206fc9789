use std::path::Path;

use embedded_graphics::pixelcolor::Rgb888;
use inkplane::TriColor;
use inkplane::emulator::{Emulator, Misuse};
use inkplane::panel::{self, Spec};

use crate::reference::{field, open_recording};

pub fn replay(spec: &'static Spec, trace: &Path) -> Emulator {
    let emulator = Emulator::new(spec);
    emulator.replay(open_recording(trace)).unwrap();
    emulator
}

/// Replays the recordings whose panel is built in, and counts them.
fn replay_folder(folder: &str) -> usize {
    let mut paths: Vec<_> = (field().join(folder).read_dir().unwrap())
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();

    let (mut replayed, mut failures) = (0, Vec::new());
    for trace in paths {
        let file_name = trace.file_name().unwrap().to_str().unwrap();
        let Some((name, _)) = file_name.split_once(".trace") else {
            continue;
        };
        let Some(spec) = panel::by_name(name.split("--").next().unwrap()) else {
            continue;
        };
        let emulator = replay(spec, &trace);
        replayed += 1;

        let picture = image::open(trace.with_file_name(format!("{name}.png")))
            .unwrap()
            .into_rgb8();
        let glass = emulator.glass();
        assert_eq!(
            (glass.size().width, glass.size().height),
            picture.dimensions()
        );
        let wrong = (picture.pixels().zip(glass.pixels()))
            .filter(|(rgb, ink)| Rgb888::new(rgb[0], rgb[1], rgb[2]) != Rgb888::from(*ink))
            .count();
        let misuse: Vec<Misuse> = emulator.finish();
        if wrong > 0 || !misuse.is_empty() || glass.count(TriColor::Black) == 0 {
            failures.push(format!("{name}: {wrong} wrong pixels, {misuse:?}"));
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
    replayed
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn recordings_of_the_five_panels_replay_to_their_pictures_without_misuse() {
    assert_eq!(replay_folder("traces"), 40);
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn recordings_of_the_sibling_panels_replay_to_their_pictures_without_misuse() {
    assert_eq!(replay_folder("traces-more"), 49);
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn recordings_with_tables_and_quick_refreshes_replay_to_their_pictures_without_misuse() {
    // The folder also holds panels that are not built in, so the count grows with the catalogue.
    let replayed = replay_folder("traces-mono");
    assert!(replayed >= 35, "{replayed}");
}
