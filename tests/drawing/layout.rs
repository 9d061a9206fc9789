//! Regions, other crates' targets as surfaces, and frames as pictures.

use embedded_graphics::image::{GetPixel, Image};
use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics_simulator::SimulatorDisplay;
use fastrand::Rng;
use inkplane::picture::Packed;
use inkplane::preview::Preview;
use inkplane::{Ink, Rotation, Surface, TriColor, panel};

use crate::model::{self, AnyFrame, Model, Sheet, compare};
use crate::surface::{self, FONTS};

/// Draws in one of the ways that a surface has: quickly, or else by embedded-graphics alone.
macro_rules! doodle {
    ($seed:expr, $target:expr, |$text:ident| $draw_text:expr, |$picture:ident, $at:ident| $draw_packed:expr) => {{
        let (rng, size) = (&mut Rng::with_seed($seed), Size::new(60, 60));
        let (area, $at) = (model::area(rng, size), model::point(rng, size));
        match rng.u8(..6) {
            0 => _ = $target.fill_solid(&area, model::color(rng)),
            1 => _ = $target.fill_contiguous(&area, std::iter::repeat_with(|| model::color(rng))),
            2 => {
                _ = $target
                    .draw_iter((0..99).map(|_| Pixel(model::point(rng, size), model::color(rng))))
            }
            3 | 4 => {
                let (words, font) = (surface::words(rng), FONTS[rng.usize(..FONTS.len())]);
                let $text = surface::text(rng, &words, font, $at);
                _ = $draw_text;
            }
            _ => {
                let file = surface::packed_file(rng);
                let $picture = Packed::new(&file).unwrap();
                _ = $draw_packed;
            }
        }
    }};
}

fn quickly(seed: u64, target: &mut impl Surface) {
    doodle!(
        seed,
        target,
        |text| target.draw_text(&text),
        |picture, at| target.draw_packed(&picture, at)
    );
}

fn plainly(seed: u64, target: &mut impl DrawTarget<Color = TriColor>) {
    doodle!(seed, target, |text| text.draw(target), |picture, at| {
        Image::new(&picture, at).draw(target)
    });
}

#[test]
fn a_region_and_one_within_it_equal_clipping_and_translating() {
    compare(40, 30, |rng, frame, model| {
        let (seed, outer) = (rng.u64(..), model::area(rng, frame.size()));
        let inner = match rng.bool() {
            true => model::area(rng, outer.size),
            false => Rectangle::new(Point::zero(), outer.size),
        };
        let both = inner.translate(outer.top_left);
        quickly(seed, &mut frame.region(outer).region(inner));
        plainly(
            seed,
            &mut model
                .clipped(&outer)
                .clipped(&both)
                .translated(both.top_left),
        );
        format!("seed {seed} in {inner:?} of {outer:?}")
    });
}

#[test]
fn a_region_of_any_size_has_all_inks_and_clears_only_itself() {
    compare(41, 6, |rng, frame, model| {
        let (area, ink) = (model::area(rng, frame.size()), model::ink(rng));
        let Ok(()) = frame.region(area).all_inks().clear(ink);
        let Ok(()) = model.in_inks().fill_solid(&area, ink);
        let corner = frame.region(area).all_inks().pixel(Point::zero());
        assert_eq!(
            corner.is_some(),
            !area.is_zero_sized() && model.index(area.top_left).is_some()
        );

        let (huge, color) = (model::extreme_area(rng), model::color(rng));
        let Ok(()) = frame.region(huge).clear(color);
        // A region's own coordinates end where those of `i32` do.
        let reach = Rectangle::new(
            huge.top_left,
            huge.size.component_min(Size::new_equal(i32::MAX as u32)),
        );
        model.fill_with(&reach, |_| Some(color));
        format!("{area:?} and {huge:?}")
    });
}

#[test]
fn what_is_drawn_in_a_region_is_flushed() {
    let (mut preview, mut rng) = (Preview::new(panel::Gdey0213z98), Rng::with_seed(42));
    preview.set_rotation(Rotation::Deg90);
    for seed in 0..40 {
        let area = model::area(&mut rng, preview.size());
        quickly(seed, &mut preview.region(area));
        preview.flush().unwrap();
        preview.set_rotation(Rotation::Deg0);
        let glass = preview.emulator().glass();
        assert!(
            glass.pixels().eq(preview
                .bounding_box()
                .points()
                .flat_map(|at| preview.pixel(at)))
        );
        preview.set_rotation(Rotation::Deg90);
    }
}

#[test]
fn a_scene_draws_through_embedded_graphicss_adapters_and_on_the_simulator() {
    compare(43, 4, |rng, frame, model| {
        let (seed, area) = (rng.u64(..), model::area(rng, frame.size()));
        quickly(seed, &mut frame.clipped(&area).translated(area.top_left));
        plainly(seed, &mut model.clipped(&area).translated(area.top_left));
        quickly(
            !seed,
            &mut frame.cropped(&frame.bounding_box()).region(area),
        );
        plainly(!seed, &mut model.clipped(&area).translated(area.top_left));
        format!("seed {seed} in {area:?}")
    });
    let [mut ours, mut theirs] = [(); 2].map(|()| SimulatorDisplay::new(Size::new(64, 64)));
    for seed in 0..40 {
        quickly(seed, &mut ours);
        plainly(seed, &mut theirs);
    }
    assert!(ours == theirs);

    let mut mock = MockDisplay::<TriColor>::new();
    let Ok(()) = Pixel(Point::zero(), Ink::Yellow).draw(&mut mock.all_inks());
    mock.assert_pattern(&["R"]);
}

fn confetti(rng: &mut Rng) -> (AnyFrame, Model) {
    let spec = model::SPECS[rng.usize(..model::SPECS.len())];
    let (mut frame, mut model, seed) = (model::frame(spec), Model::new(spec), rng.u64(..));
    model.rotation = [Rotation::Deg0, Rotation::Deg270][rng.usize(..2)];
    frame.set_rotation(model.rotation);
    let (all, mut a, mut b) = (
        frame.bounding_box(),
        Rng::with_seed(seed),
        Rng::with_seed(seed),
    );
    let Ok(()) =
        (frame.all_inks()).fill_contiguous(&all, std::iter::repeat_with(|| model::ink(&mut a)));
    let Ok(()) =
        (model.in_inks()).fill_contiguous(&all, std::iter::repeat_with(|| model::ink(&mut b)));
    (frame, model)
}

#[test]
fn a_frame_draws_and_packs_as_it_looks() {
    compare(44, 1, |rng, frame, model| {
        let ((picture, twin), at) = (confetti(rng), model::point(rng, frame.size()));
        let area = Rectangle::new(at, picture.size());
        let inks = twin
            .bounding_box()
            .points()
            .map(|it| twin.pixels[twin.index(it).unwrap()]);
        let way = rng.u8(..3);
        let Ok(()) = match way {
            0 => {
                frame.draw_frame(&picture, at);
                model.in_inks().fill_contiguous(&area, inks)
            }
            // A packed picture does not tell yellow from red in three inks.
            1 if twin.inks != inkplane::Inks::BlackWhiteYellow => {
                let mut buffer = vec![0; 30_000];
                frame.draw_packed(
                    &Packed::new(picture.pack(&mut buffer).unwrap()).unwrap(),
                    at,
                );
                model.in_inks().fill_contiguous(&area, inks)
            }
            _ => {
                let Ok(()) = Image::new(&picture, at).draw(frame);
                model.fill_contiguous(&area, inks.map(TriColor::from))
            }
        };
        format!("{} in way {way} at {at}", picture.spec().name())
    });
    assert!(model::frame(model::SPECS[0]).pack(&mut [0; 99]).is_err());
}
