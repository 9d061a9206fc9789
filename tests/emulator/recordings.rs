use std::path::{Path, PathBuf};

use embedded_graphics::pixelcolor::Rgb888;
use inkplane::emulator::{Emulator, Leniency, Misuse, RefreshRecord};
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

/// What is wrong with a recording's replay on `emulator`, if anything.
fn failure(name: &str, trace: &Path, emulator: &Emulator) -> Option<String> {
    let spec = emulator.spec();
    emulator.replay(open_recording(trace)).unwrap();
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
    // The Badger 2350's driver shows every picture with its waveform for greys.
    let has_gray_waveform = name.ends_with("grey") || name.starts_with("badger2350");
    let right = wrong == 0 && misuse == known_misuse(name) && gray == has_gray_waveform;
    (!right || glass.count(TriColor::Black) == 0)
        .then(|| format!("{name}: {wrong} wrong pixels, grey: {gray}, {misuse:?}"))
}

const FOLDERS: [(&str, usize); 7] = [
    ("traces", 40),
    ("traces-more", 49),
    ("traces-mono", 202),
    ("traces-doubtful", 11),
    ("traces-colour", 63),
    ("traces-grey", 19),
    ("traces-boards", 24),
];

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn every_recording_replays_to_its_picture_and_the_readme_counts_those_that_need_no_leniency() {
    let (mut failures, mut total, mut lenient) = (Vec::new(), 0, Vec::new());
    for (folder, count) in FOLDERS {
        let mut recordings = recordings(folder);
        recordings.retain(|(name, _)| match folder {
            "traces-doubtful" => panel_of(name).is_some(),
            // The anti-aliased pages have a test of their own.
            "traces-boards" => !name.starts_with("xteink-x3") && !name.contains("--grey-"),
            _ => true,
        });
        assert_eq!(recordings.len(), count, "{folder}");
        total += count;
        for (name, trace) in recordings {
            let [usual, strict] = [(); 2].map(|()| Emulator::new(panel_of(&name).expect(&name)));
            strict.configure(|setup| setup.leniency = Leniency::Never);
            if failure(&name, &trace, &strict).is_some() {
                failures.extend(failure(&name, &trace, &usual));
                lenient.push((name, usual.tolerated_slips()));
            }
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
    assert!(
        lenient.iter().all(|(_, slips)| !slips.is_empty()),
        "{lenient:?}"
    );
    let claim = format!("{} of {total} recordings", total - lenient.len());
    for page in ["README.md", "docs/emulator.md"] {
        let text = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(page));
        assert!(
            text.unwrap().contains(&claim),
            "{page} lacks `{claim}`: {lenient:?}"
        );
    }
}

/// These drivers leave a grey as it is where the next page is black, or grey again. So a pixel that
/// was grey on the page before may differ from the picture, and no other.
#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn the_xteink_x4s_anti_aliased_pages_replay_but_for_the_greys_that_its_driver_leaves_behind() {
    let mut pages = recordings("traces-boards");
    pages.retain(|(name, _)| name.starts_with("gdeq0426t82") && name.contains("--grey-"));
    assert_eq!(pages.len(), 6);
    let picture_of = |name: &str| {
        let path = field().join(format!("traces-boards/{name}.png"));
        image::open(path).unwrap().into_luma8()
    };
    let first_page = picture_of("gdeq0426t82--freeink--grey-turn");
    for (name, trace) in pages {
        let emulator = Emulator::new(panel::Gdeq0426t82);
        emulator.configure(|setup| setup.leniency = Leniency::Never);
        emulator.replay(open_recording(&trace)).unwrap();
        assert_eq!(emulator.finish(), [], "{name}");
        let (glass, picture) = (emulator.glass(), picture_of(&name));
        let mut left_in_black = 0;
        for ((ink, wanted), before) in glass.inks().zip(picture.iter()).zip(first_page.iter()) {
            let is_right = Rgb888::from(ink) == Rgb888::new(*wanted, *wanted, *wanted);
            let follows_greys = name.ends_with("twice") || name.ends_with("menu");
            assert!(
                is_right || follows_greys && matches!(before, 85 | 170),
                "{name}"
            );
            left_in_black += usize::from(!is_right && *wanted == 0);
        }
        let expected = match name.rsplit('-').next() {
            Some("twice") => 3_493,
            Some("menu") => 1_142,
            _ => 0,
        };
        assert_eq!(left_in_black, expected, "{name}");
    }
}
