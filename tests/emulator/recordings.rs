use std::fs::File;
use std::path::PathBuf;

use embedded_graphics::pixelcolor::Rgb888;
use inkplane::TriColor;
use inkplane::emulator::{Emulator, Misuse};
use inkplane::panel;

fn replay_folder(folder: &str, expected: usize) {
    let reference = std::env::var_os("INKPLANE_REFERENCE").expect("INKPLANE_REFERENCE is not set");
    let folder = PathBuf::from(reference).join("field").join(folder);
    let mut traces: Vec<_> = (folder.read_dir().unwrap())
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|it| it == "trace"))
        .collect();
    traces.sort();
    assert_eq!(traces.len(), expected);

    let mut failures = Vec::new();
    for trace in traces {
        let name = trace.file_stem().unwrap().to_str().unwrap();
        let emulator = Emulator::new(panel::by_name(name.split("--").next().unwrap()).unwrap());
        emulator.replay(File::open(&trace).unwrap()).unwrap();

        let picture = image::open(trace.with_extension("png"))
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
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn recordings_of_the_five_panels_replay_to_their_pictures_without_misuse() {
    replay_folder("traces", 40);
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn recordings_of_the_sibling_panels_replay_to_their_pictures_without_misuse() {
    replay_folder("traces-more", 49);
}
