//! Drawing in bands.

use std::convert::Infallible;

use embedded_graphics::prelude::*;
use inkplane::emulator::Emulator;
use inkplane::panel::*;
use inkplane::{Band, Bands, Display, Mirror, Refresh, Rotation, TriColor};

use crate::common::*;
use crate::scenes::label::{self, NEW_PRICE, PRICE};

/// Shows a growing scene both ways, and compares every byte on the wire.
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
        assert_eq!(report.unwrap(), whole.flush());
        assert!(commands(&emulator.take_trace()) == commands(&whole.emulator.take_trace()));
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
    // Once to compare, and once for each plane.
    assert_eq!(areas().len(), 3 * 6);
    assert_eq!(
        areas(),
        (0..6)
            .map(|index| rect(0, index * 50, 400, 50))
            .collect::<Vec<_>>()
    );
}
