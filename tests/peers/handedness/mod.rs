//! Our picture is a rotation, and never a mirror image, of what other crates draw.
//!
//! Each crate draws a picture without symmetry through its own `DrawTarget`, and its driver sends
//! that to the emulator. inkplane then has to give the same image, pixel for pixel, at some rotation.
//! Neither image is compared with an expected one, so an emulator that flips a panel flips both and
//! cannot hide a mirror.

mod epd_waveshare;
mod epdsi;
mod uc8151;
mod weact;

use std::fmt::Debug;

use embedded_graphics::prelude::*;
use inkplane::Ink::{self, Black, Red, White};
use inkplane::emulator::Emulator;
use inkplane::panel::Spec;
use inkplane::{Display, Mirror, Rotation, Surface, preview};

use crate::host::{Host, scattered};

const BLACK_WHITE: &[Ink] = &[White, Black];
const THREE_INKS: &[Ink] = &[White, Black, Red];

/// How inkplane must be set up to give another driver's image.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Relation {
    Rotated(Rotation),
    Mirrored,
    /// No rotation or mirror gives that image.
    Different,
}

const SAME: Relation = Relation::Rotated(Rotation::Deg0);

/// Fills `target` with the picture, whose first ink is `colors[0]`, and so on.
fn draw<D: DrawTarget<Error: Debug>>(target: &mut D, colors: &[D::Color]) {
    let points = target.bounding_box().points();
    let pixels = points.map(|at| Pixel(at, colors[scattered(at, colors.len())]));
    target.draw_iter(pixels).unwrap();
}

fn our_image(spec: &'static Spec, inks: &[Ink], rotation: Rotation, mirror: Mirror) -> Vec<Ink> {
    let emulator = Emulator::new(spec);
    let buffer = vec![0; spec.buffer_len()];
    let mut display = Display::with_buffer(spec, preview::bus(&emulator), buffer).unwrap();
    display.set_rotation(rotation);
    display.set_mirror(mirror);
    draw(&mut display.all_inks(), inks);
    display.flush().unwrap();
    assert_eq!(emulator.finish(), [], "{}", spec.name());
    emulator.glass().inks().collect()
}

/// Compares the image that another driver has left on `theirs` with our picture in `inks`.
fn relation(theirs: &Host, inks: &[Ink]) -> Relation {
    use Rotation::{Deg0, Deg90, Deg180, Deg270};
    // The other drivers' misuse is the subject of `drivers.rs`.
    _ = theirs.finish();
    let image: Vec<Ink> = theirs.glass().inks().collect();
    let is_blank = image.iter().all(|&ink| ink == image[0]);
    assert!(!is_blank, "{} shows nothing", theirs.spec().name());
    let rotation_with = |mirror| {
        ([Deg0, Deg90, Deg180, Deg270].into_iter())
            .find(|&rotation| our_image(theirs.spec(), inks, rotation, mirror) == image)
    };
    (rotation_with(Mirror::None).map(Relation::Rotated))
        .or_else(|| rotation_with(Mirror::Horizontal).map(|_| Relation::Mirrored))
        .unwrap_or(Relation::Different)
}

/// Runs another crate's driver on each of `panels`, where inkplane must give the same image with
/// no rotation.
#[track_caller]
fn assert_same(panels: &[&str], inks: &[Ink], show: impl Fn(&Host)) {
    for name in panels {
        let host = Host::lenient(name);
        show(&host);
        assert_eq!(relation(&host, inks), SAME, "{name}");
    }
}
