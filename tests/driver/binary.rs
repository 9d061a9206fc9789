//! Headerless bitmaps, `BinaryColor` and inverting, against the model.

use embedded_graphics::image::Image;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use inkplane::panel::*;
use inkplane::picture::{Packed, PackedError};
use inkplane::{Ink, Surface, TriColor};

use crate::common::*;

/// Runs `check` on a speckled panel of each packing, in each orientation, with areas over its edges.
fn in_many_areas(mut check: impl FnMut(&mut Rig, Rectangle, &mut fastrand::Rng)) {
    let mut rng = fastrand::Rng::with_seed(24);
    for spec in [
        Gdey0213b74::SPEC,
        Gdew0213z16::SPEC,
        Gdew0213t5Gray::SPEC,
        Gdem0154f51h::SPEC,
        Epd4in01f::SPEC,
    ] {
        let mut rig = Rig::new(spec);
        rig.speckle(1);
        rig.flush();
        for (rotation, mirror) in ROTATIONS
            .into_iter()
            .flat_map(|it| MIRRORS.map(|m| (it, m)))
        {
            rig.orient(rotation, mirror);
            for largest in [4, 12, 150] {
                let area = rect(
                    rng.i32(-9..110),
                    rng.i32(-9..110),
                    rng.u32(..largest),
                    rng.u32(..largest),
                );
                check(&mut rig, area, &mut rng);
            }
            rig.flush();
        }
    }
}

#[test]
fn inverting_swaps_black_and_white_and_the_greys_and_keeps_colours() {
    in_many_areas(|rig, area, rng| {
        match rng.bool() {
            true => rig.display.invert_area(&area),
            false => rig
                .display
                .region(area)
                .invert_area(&rect(-1, -1, 999, 999)),
        }
        for index in Vec::from_iter(area.points().filter_map(|point| rig.model.index(point))) {
            let pixel = &mut rig.model.pixels[index];
            *pixel = match *pixel {
                Ink::Black => Ink::White,
                Ink::White => Ink::Black,
                Ink::DarkGray => Ink::LightGray,
                Ink::LightGray => Ink::DarkGray,
                color => color,
            };
        }
    });
}

#[test]
fn bits_of_either_polarity_draw_the_same_by_every_path() {
    in_many_areas(|rig, area, rng| {
        let (size, ink) = (area.size, BinaryColor::from(rng.bool()));
        let stride = size.width.div_ceil(8);
        let bits: Vec<u8> = (0..stride * size.height).map(|_| rng.u8(..)).collect();
        let bit = |at: Point| {
            let at = at - area.top_left;
            BinaryColor::from(
                bits[(at.y * stride as i32 + at.x / 8) as usize] << (at.x % 8) >= 0x80,
            )
        };
        let picture = Packed::from_bits(&bits, size.width as u16, size.height as u16, ink).unwrap();
        let display = &mut rig.display;
        let Ok(()) = match rng.u8(..6) {
            0 | 1 => {
                display.draw_packed(&picture, area.top_left);
                Ok(())
            }
            2 => Image::new(&picture, area.top_left).draw(display),
            3 => Image::new(&picture.all_inks(), area.top_left).draw(&mut display.all_inks()),
            4 => display
                .binary_colors(ink)
                .fill_contiguous(&area, area.points().map(bit)),
            _ => display
                .binary_colors(ink)
                .draw_iter(area.points().map(|at| Pixel(at, bit(at)))),
        };
        let color = |at| {
            if bit(at) == ink {
                TriColor::Black
            } else {
                TriColor::White
            }
        };
        rig.model
            .fill_contiguous(&area, area.points().map(color))
            .unwrap();
    });
}

#[test]
fn off_can_be_the_ink_of_fills() {
    let mut rig = Rig::new(Gdey0213b74);
    let mut view = rig.display.binary_colors(BinaryColor::Off);
    view.clear(BinaryColor::Off).unwrap();
    view.fill_solid(&rect(1, 2, 3, 4), BinaryColor::On).unwrap();
    rig.model.clear(TriColor::Black).unwrap();
    rig.model
        .fill_solid(&rect(1, 2, 3, 4), TriColor::White)
        .unwrap();
    rig.flush();
}

#[test]
fn bits_of_another_length_are_refused() {
    let refusal = Packed::from_bits(&[0; 5], 9, 3, BinaryColor::On);
    assert!(matches!(
        refusal,
        Err(PackedError::WrongLength {
            expected: 6,
            given: 5,
            ..
        })
    ));
}
