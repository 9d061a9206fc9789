//! The four methods of `DrawTarget`.

use embedded_graphics::image::GetPixel;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use inkplane::panel::{self, Gdew042z15, Gdey0213z98};
use inkplane::{Frame, Rotation, TriColor};

use crate::model::{self, COLORS, Model, compare};

/// Endless colours that look random and can be skipped at once.
pub struct Noise(pub u64);

fn noise(number: u64) -> TriColor {
    COLORS[(number.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize % 3]
}

impl Iterator for Noise {
    type Item = TriColor;

    fn next(&mut self) -> Option<TriColor> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<TriColor> {
        self.0 += skipped as u64 + 1;
        Some(noise(self.0 - 1))
    }
}

#[test]
fn pixels_land_where_the_model_puts_them() {
    compare(1, 3, |rng, frame, model| {
        let mut points: Vec<_> = (0..900).map(|_| model::point(rng, frame.size())).collect();
        points.extend((0..50).map(|_| model::extreme_area(rng).top_left));
        let pixels: Vec<_> = points
            .iter()
            .map(|&p| Pixel(p, model::color(rng)))
            .collect();
        let Ok(()) = frame.draw_iter(pixels.iter().copied());
        let Ok(()) = model.draw_iter(pixels);
        "pixels".into()
    });
}

#[test]
fn fill_solid_equals_drawing_each_pixel() {
    compare(2, 40, |rng, frame, model| {
        let (area, color) = (model::area(rng, frame.size()), model::color(rng));
        let Ok(()) = frame.fill_solid(&area, color);
        let Ok(()) = model.fill_solid(&area, color);
        format!("{area:?} {color:?}")
    });
}

#[test]
fn spans_of_every_length_and_alignment_are_exact() {
    let (mut frame, mut model) = (Frame::new(Gdew042z15), Model::new(Gdew042z15::SPEC));
    for left in 0..9 {
        for width in 0..392 {
            let area = Rectangle::new(
                Point::new(left, width % 150 * 2),
                Size::new(width as u32, 2),
            );
            let color = COLORS[(left + width / 150) as usize % 3];
            let Ok(()) = frame.fill_solid(&area, color);
            let Ok(()) = model.fill_solid(&area, color);
            if width % 150 == 149 || width == 391 {
                model.assert_equals(&mut frame, "spans");
            }
        }
    }
}

#[test]
fn fill_contiguous_ends_with_its_area_or_its_colours() {
    compare(3, 40, |rng, frame, model| {
        let area = model::area(rng, frame.size());
        let pixels = (area.size.width * area.size.height) as usize;
        let count = [rng.usize(..=pixels), pixels, usize::MAX][rng.usize(..3)];
        let first = rng.u64(..1000);
        let Ok(()) = frame.fill_contiguous(&area, Noise(first).take(count));
        let Ok(()) = model.fill_contiguous(&area, Noise(first).take(count));
        format!("{area:?} from {count} colours")
    });
}

#[test]
fn areas_anywhere_in_i32_and_u32_are_clipped() {
    compare(4, 20, |rng, frame, model| {
        let (area, color) = (model::extreme_area(rng), model::color(rng));
        if rng.bool() {
            let Ok(()) = frame.fill_solid(&area, color);
            model.fill_with(&area, |_| Some(color));
        } else {
            let Ok(()) = frame.fill_contiguous(&area, Noise(0));
            model.fill_with(&area, |number| Some(noise(number)));
        }
        format!("{area:?}")
    });
}

#[test]
fn no_colour_is_read_after_the_last_visible_pixel() {
    let mut frame = Frame::new(Gdew042z15);
    let mut colors = Noise(0);
    let corner = Rectangle::new(Point::new(397, 298), Size::new(1000, 1000));
    let Ok(()) = frame.fill_contiguous(&corner, &mut colors);
    assert_eq!(colors.0, 1003);
    let outside = corner.translate(Point::new(3, 0));
    let Ok(()) = frame.fill_contiguous(&outside, &mut colors);
    assert_eq!(colors.0, 1003);
}

#[test]
fn clear_equals_drawing_every_pixel() {
    compare(5, 3, |rng, frame, model| {
        let color = model::color(rng);
        let Ok(()) = frame.clear(color);
        let Ok(()) = model.clear(color);
        format!("{color:?}")
    });
}

#[test]
fn any_colour_over_any_other_leaves_only_the_last() {
    let area = Rectangle::new(Point::new(3, 5), Size::new(21, 2));
    for (under, over) in COLORS.into_iter().flat_map(|a| COLORS.map(|b| (a, b))) {
        for way in 0..3 {
            let mut frame = Frame::new(Gdey0213z98);
            let Ok(()) = frame.clear(under);
            let Ok(()) = match way {
                0 => frame.fill_solid(&area, over),
                1 => frame.fill_contiguous(&area, std::iter::repeat(over)),
                _ => frame.draw_iter(area.points().map(|point| Pixel(point, over))),
            };
            for point in area.offset(2).points() {
                let color = if area.contains(point) { over } else { under };
                assert_eq!(frame.pixel(point), Some(color));
            }
        }
    }
}

#[test]
fn corners_land_on_corners_at_122x250() {
    let clockwise = [(0, 0), (121, 0), (121, 249), (0, 249)].map(Point::from);
    use Rotation::*;
    for (turns, rotation) in [Deg0, Deg90, Deg180, Deg270].into_iter().enumerate() {
        for corner in 0..4 {
            let mut frame = Frame::new(Gdey0213z98);
            frame.set_rotation(rotation);
            let Point { x, y } = frame.bounding_box().bottom_right().unwrap();
            let point = Point::from([(0, 0), (x, 0), (x, y), (0, y)][corner]);
            let Ok(()) = Pixel(point, TriColor::Red).draw(&mut frame);
            assert_eq!(frame.pixel(point), Some(TriColor::Red));

            frame.set_rotation(Deg0);
            let inked = |point: &Point| frame.pixel(*point) != Some(TriColor::White);
            let found: Vec<_> = frame.bounding_box().points().filter(inked).collect();
            assert_eq!(found, [clockwise[(corner + turns) % 4]]);
        }
    }
}

#[test]
fn there_is_no_pixel_outside_the_frame() {
    let frame = Frame::new(Gdey0213z98);
    for point in [(-1, 0), (0, -1), (122, 0), (0, 250), (i32::MIN, i32::MAX)] {
        assert_eq!(frame.pixel(point.into()), None);
    }
}

#[test]
fn a_white_frame_is_all_zeros_and_a_longer_buffer_keeps_its_tail() {
    for &spec in panel::ALL {
        let mut buffer = vec![0xa5; spec.buffer_len() + 3];
        let mut frame = Frame::with_buffer(spec, &mut buffer[..]).unwrap();
        let Ok(()) = frame.clear(TriColor::Red);
        let Ok(()) = frame.fill_solid(&frame.bounding_box(), TriColor::White);
        let (used, tail) = buffer.split_at(spec.buffer_len());
        assert!(used.iter().all(|&byte| byte == 0), "{}", spec.name());
        assert_eq!(tail, [0xa5; 3]);
    }
}

#[test]
fn a_short_buffer_is_an_error() {
    let error = Frame::with_buffer(Gdew042z15, [0; 100]).unwrap_err();
    assert_eq!(
        (error.given, error.needed),
        (100, Gdew042z15::SPEC.buffer_len())
    );
}
