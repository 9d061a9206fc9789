use embedded_graphics::{image::GetPixel, mock_display::MockDisplay, prelude::*};
use inkplane::Inks;
use inkplane::TriColor;
use inkplane::picture::{Packed, PackedEncoder, PackedError};

use crate::canvas::{Canvas, assert_parts_match_whole};
use crate::mutation::mutate;

const VERSION_1: &[u8] = b"INKP\x01\x02\x0a\x00\x02\x00\xc0\x40\x00\x80\x30\x00\x01\x00";
const PATTERN: [&str; 2] = ["##RR.....#", ".......R#."];

#[test]
fn a_version_1_file_opens() {
    let mut display = MockDisplay::new();
    Packed::new(VERSION_1).unwrap().draw(&mut display).unwrap();
    display.assert_pattern(&PATTERN);
}

#[test]
fn the_encoder_writes_version_1() {
    let source = MockDisplay::<TriColor>::from_pattern(&PATTERN);
    let mut buffer = [0xaa; 40];
    let mut encoder = PackedEncoder::new(&mut buffer, 10, 2, Inks::BlackWhiteRed).unwrap();
    let area = encoder.bounding_box();
    let colors = area.points().map(|p| source.get_pixel(p).unwrap());
    encoder.fill_contiguous(&area, colors).unwrap();
    assert_eq!(encoder.finish(), VERSION_1);
}

#[test]
fn any_drawing_survives_packing_whole_and_in_parts() {
    let mut rng = fastrand::Rng::with_seed(1);
    for inks in [Inks::BlackWhite, Inks::BlackWhiteRed].repeat(20) {
        let (width, height) = (rng.u16(1..35), rng.u16(1..20));
        let mut buffer = vec![0; PackedEncoder::buffer_len(width, height, inks)];
        let mut encoder = PackedEncoder::new(&mut buffer, width, height, inks).unwrap();
        let mut model = Canvas::new(width.into(), height.into());
        model.clear(TriColor::White).unwrap();
        for _ in 0..1000 {
            let point = Point::new(rng.i32(-2..37), rng.i32(-2..22));
            let ink = [TriColor::White, TriColor::Black, TriColor::Red][rng.usize(..3)];
            Pixel(point, ink).draw(&mut encoder).unwrap();
            Pixel(point, inks.nearest(ink.into()))
                .draw(&mut model)
                .unwrap();
        }
        let picture = Packed::new(encoder.finish()).unwrap();
        assert_eq!(Canvas::of(&picture), model);
        assert_parts_match_whole(&picture, &mut rng);
    }
}

#[test]
fn red_wins_where_both_planes_have_ink() {
    let picture = Packed::new(b"INKP\x01\x02\x01\x00\x01\x00\xff\xff").unwrap();
    assert_eq!(picture.pixel(Point::zero()), Some(TriColor::Red));
    assert_eq!(picture.pixel(Point::new(1, 0)), None);
}

#[test]
fn each_kind_of_bad_file_has_its_error() {
    let error = |bytes: &[u8]| Packed::new(bytes).unwrap_err();
    assert_eq!(error(b""), PackedError::NotPacked);
    assert_eq!(error(b"INKP\x03"), PackedError::UnknownVersion(3));
    assert_eq!(
        error(b"INKP\x01\x03\0\0\0\0"),
        PackedError::UnknownPlaneCount(3)
    );
    assert!(matches!(
        error(&VERSION_1[..17]),
        PackedError::WrongLength {
            expected: 18,
            given: 17,
            ..
        }
    ));
    assert!(matches!(
        PackedEncoder::new(&mut [0; 17], 10, 2, Inks::BlackWhiteRed).unwrap_err(),
        PackedError::BufferTooSmall {
            needed: 18,
            given: 17,
            ..
        }
    ));
}

#[test]
fn a_damaged_file_is_refused_or_draws_every_pixel() {
    mutate(&[VERSION_1.into()], 20_000, 1000..19_000, |file| {
        let drawn = Packed::new(file).map(|picture| Canvas::of(&picture));
        drawn
            .inspect(|canvas| assert!(canvas.pixels.iter().all(Option::is_some)))
            .is_ok()
    });
}
