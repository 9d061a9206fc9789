//! The fast paths in bands and on a display, seen on emulated glass.

use std::convert::Infallible;

use embedded_graphics::image::Image;
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use fastrand::Rng;
use inkplane::emulator::Emulator;
use inkplane::picture::Packed;
use inkplane::{Bands, Display, Surface, TriColor, preview};

use crate::model::{self, Model, SPECS, Sheet};
use crate::shapes::Noise;
use crate::surface::{self, FONTS};

/// Every kind of drawing, with the given ways to draw text and pictures.
fn scene<D: Sheet>(
    seed: u64,
    target: &mut D,
    write: fn(&mut D, &Text<MonoTextStyle<TriColor>>) -> Point,
    paste: fn(&mut D, &Packed, Point),
) -> Result<(), Infallible> {
    let (rng, size) = (&mut Rng::with_seed(seed), target.bounding_box().size);
    target.clear(model::color(rng))?;
    for font in FONTS {
        target.fill_solid(&model::area(rng, size), model::color(rng))?;
        let stripes = Noise(rng.u64(..1000));
        target.fill_contiguous(&model::area(rng, size), stripes)?;
        let area = model::area(rng, size);
        let mut inks = Rng::with_seed(rng.u64(..));
        target
            .in_inks()
            .fill_contiguous(&area, std::iter::repeat_with(|| model::ink(&mut inks)))?;
        let file = surface::packed_file(rng);
        paste(
            target,
            &Packed::new(&file).unwrap(),
            model::point(rng, size),
        );
        let (words, at) = (surface::words(rng), model::point(rng, size));
        let end = write(target, &surface::text(rng, &words, font, at));
        Pixel(end, model::color(rng)).draw(target)?;
        target.draw_iter((0..40).map(|_| Pixel(model::point(rng, size), model::color(rng))))?;
    }
    Ok(())
}

fn fast_scene<S: Surface>(seed: u64, surface: &mut S) -> Result<(), Infallible> {
    scene(seed, surface, S::draw_text, S::draw_packed)
}

#[test]
fn bands_of_any_height_and_a_whole_display_show_the_model() {
    let mut rng = Rng::with_seed(20);
    for spec in SPECS {
        for (rotation, mirror) in model::orientations() {
            let (seed, mut model) = (rng.u64(..), Model::new(spec));
            (model.rotation, model.mirror) = (rotation, mirror);
            let Ok(()) = scene(
                seed,
                &mut model,
                |model, text| text.draw(model).unwrap(),
                |model, picture, at| Image::new(picture, at).draw(model).unwrap(),
            );
            let check = |emulator: &Emulator, what: &str| {
                let glass = emulator.glass();
                let shown = glass
                    .bounding_box()
                    .points()
                    .map(|at| glass.ink(at).unwrap());
                let name = spec.name();
                assert!(
                    shown.eq(model.pixels.iter().copied()),
                    "{name} {rotation:?} {mirror:?} {what}"
                );
            };

            let (emulator, buffer) = (Emulator::new(spec), vec![0; spec.buffer_len()]);
            let mut display = Display::with_buffer(spec, preview::bus(&emulator), buffer).unwrap();
            display.set_rotation(rotation);
            display.set_mirror(mirror);
            let Ok(()) = fast_scene(seed, &mut display);
            display.flush().unwrap();
            check(&emulator, "whole");

            let rows = [1, 3, 16, 37, 400][rng.usize(..5)];
            let (emulator, mut buffer) = (Emulator::new(spec), vec![0; spec.band_len(rows) + 5]);
            let bands = Bands::new(&mut buffer);
            let mut display = Display::banded(spec, preview::bus(&emulator), bands).unwrap();
            display.set_rotation(rotation);
            display.set_mirror(mirror);
            display.flush_scene(|band| fast_scene(seed, band)).unwrap();
            check(&emulator, &format!("in bands of {rows}"));
        }
    }
}
