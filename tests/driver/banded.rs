//! Drawing in bands.

use std::convert::Infallible;

use embedded_graphics::prelude::*;
use inkplane::emulator::Emulator;
use inkplane::panel::*;
use inkplane::{Band, Bands, Display, Mirror, Refresh, Rotation, TriColor};

use crate::common::*;
use crate::scenes::label::{self, NEW_PRICE, PRICE};

/// Shows a growing scene both ways, and compares the glass and the bytes on the wire.
fn assert_banded_equals_whole(
    spec: &'static Spec,
    band_len: usize,
    rotation: Rotation,
    mirror: Mirror,
) {
    let mut whole = Rig::new(spec);
    whole.orient(rotation, mirror);
    let emulator = Emulator::new(spec);
    let (mut band, mut prints) = (vec![0xa5; band_len], vec![0xa5; spec.fingerprints_len()]);
    let bands = Bands::new(&mut band).with_fingerprints(&mut prints);
    let mut banded = Display::banded(spec, wires(&emulator), bands).unwrap();
    banded.set_rotation(rotation);
    banded.set_mirror(mirror);
    whole.emulator.record();
    emulator.record();

    let mut rng = fastrand::Rng::with_seed(band_len as u64 + rotation as u64);
    let mut scene = vec![Doodle::Fill(
        whole.display.bounding_box().offset(-1),
        TriColor::Red,
    )];
    whole.draw(&scene[0]);
    for more in [6, 2, 0] {
        for _ in 0..more {
            scene.push(Doodle::random(&mut rng, banded.size()));
            whole.draw(scene.last().unwrap());
        }
        let report = banded.flush_scene(|band| {
            scene.iter().for_each(|doodle| doodle.draw(band));
            Ok(())
        });
        let (report, expected) = (report.unwrap(), whole.flush());
        assert_eq!(
            (report.refresh(), report.area()),
            (expected.refresh(), expected.area())
        );
        assert!(report.windows().eq(expected.windows()));
        let [ours, theirs] = [&emulator, &whole.emulator].map(|it| commands(&it.take_trace()));
        // A whole picture goes band by band where a band holds a row of tiles.
        let in_strips =
            band_len >= spec.band_len(16) && report.windows().eq([banded.bounding_box()]);
        assert!(in_strips || ours == theirs && report == expected);
        assert_eq!(emulator.take_misuse(), []);
        assert_eq!(emulator.glass(), whole.emulator.glass());
    }
}

#[test]
fn banded_equals_whole_on_every_panel_and_rotation() {
    on_every_chip(|spec| {
        for (index, rotation) in ROTATIONS.into_iter().enumerate() {
            for rows in [1, 7, 16, 100, 1_000] {
                // Spare bytes must do no harm.
                assert_banded_equals_whole(
                    spec,
                    spec.band_len(rows) + index,
                    rotation,
                    MIRRORS[rows % 3],
                );
            }
        }
    });
}

#[test]
fn banded_equals_whole_for_every_band_height() {
    for spec in [Gdey0213b74::SPEC, Gdew0213z16::SPEC] {
        for rows in 1..=spec.size().height as usize + 1 {
            assert_banded_equals_whole(
                spec,
                spec.band_len(rows),
                ROTATIONS[rows % 4],
                Mirror::None,
            );
        }
    }
}

#[test]
fn too_small_a_buffer_is_an_error_that_gives_the_size() {
    let (mut band, mut prints) = ([0; 99], [0; 10]);
    let error = Display::banded(Gdew042z15, (), Bands::new(&mut band)).unwrap_err();
    assert_eq!(error.to_string(), "the buffer has 99 bytes and needs 100");
    let bands = Bands::new(&mut band).with_fingerprints(&mut prints);
    let error = Display::banded(Waa0270a2, (), bands).unwrap_err();
    assert_eq!(
        (error.given, error.needed),
        (10, Waa0270a2::SPEC.fingerprints_len())
    );
}

#[test]
fn without_fingerprints_an_unchanged_scene_still_causes_no_refresh() {
    let emulator = Emulator::new(Waa0270a2);
    let mut band = [0; Waa0270a2::SPEC.band_len(24)];
    let mut display = Display::banded(Waa0270a2, wires(&emulator), Bands::new(&mut band)).unwrap();
    let mut model = Model::new(Waa0270a2::SPEC);
    for (price, expected) in [
        (PRICE, Some(Refresh::Full)),
        (PRICE, None),
        (NEW_PRICE, Some(Refresh::Differential)),
        (NEW_PRICE, None),
    ] {
        let report = block_on(display.flush_scene_async(|band| label::draw(band, price)));
        assert_eq!(report.unwrap().refresh(), expected);
        label::draw(&mut model, price).unwrap();
        model.assert_on(&emulator);
    }
}

#[test]
fn a_first_flush_runs_the_scene_once_for_each_band_and_knows_its_picture_afterwards() {
    for (spec, expected) in [
        (Gdew042z15::SPEC, 19),
        (Gdey042t81::SPEC, 19),
        (Epd7in3e::SPEC, 30),
        (Gdew0154z04::SPEC, 2 * 13),
    ] {
        for prints_len in [0, spec.fingerprints_len()] {
            let (emulator, mut runs) = (Emulator::new(spec), 0);
            let (mut band, mut prints) = (vec![0; spec.band_len(16)], vec![0; prints_len]);
            let bands = Bands::new(&mut band).with_fingerprints(&mut prints);
            let mut display = Display::banded(spec, wires(&emulator), bands).unwrap();
            let first = display.flush_scene(|band| {
                runs += 1;
                label::draw(band, PRICE)
            });
            assert_eq!(
                (first.unwrap().refresh(), runs),
                (Some(Refresh::Full), expected)
            );
            assert_eq!(
                display
                    .flush_scene(|band| label::draw(band, PRICE))
                    .unwrap()
                    .bytes(),
                0
            );
        }
    }
}

#[test]
fn an_unchanged_scene_is_drawn_once_for_each_band() {
    let emulator = Emulator::new(Gdew042z15);
    let mut band = [0; Gdew042z15::SPEC.band_len(50)];
    let mut display = Display::banded(Gdew042z15, wires(&emulator), Bands::new(&mut band)).unwrap();
    let mut areas = || {
        let mut areas = Vec::new();
        let note = |band: &mut Band<'_, Gdew042z15>| -> Result<(), Infallible> {
            areas.push(band.area());
            Ok(())
        };
        display.flush_scene(note).unwrap();
        areas
    };
    // A first flush cuts the band down to whole rows of tiles.
    assert_eq!(areas().len(), 300_usize.div_ceil(48));
    assert_eq!(
        areas(),
        (0..6)
            .map(|index| rect(0, index * 50, 400, 50))
            .collect::<Vec<_>>()
    );
}

#[test]
fn a_scene_that_changes_during_the_refresh_is_healed_by_the_next_flush() {
    for (spec, rotation) in [Gdey0213b74::SPEC, Gdey075t7::SPEC]
        .into_iter()
        .flat_map(|spec| ROTATIONS.map(|it| (spec, it)))
    {
        let emulator = Emulator::new(spec);
        let (mut band, mut prints) = (vec![0; spec.band_len(16)], vec![0; spec.fingerprints_len()]);
        let bands = Bands::new(&mut band).with_fingerprints(&mut prints);
        let mut display = Display::banded(spec, wires(&emulator), bands).unwrap();
        display.set_rotation(rotation);
        // A key press moves the cursor on as soon as the second refresh has begun.
        let cursor = || rect(8 + 4 * emulator.stats().refreshes.min(2) as i32, 8, 4, 4);
        for _ in 0..3 {
            (display.flush_scene(|band| band.fill_solid(&cursor(), TriColor::Black))).unwrap();
        }
        let mut model = Model::new(spec);
        model.rotation = rotation;
        Doodle::Fill(cursor(), TriColor::Black).draw(&mut model);
        model.assert_on(&emulator);
    }
}
