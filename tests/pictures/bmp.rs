use embedded_graphics::{mock_display::MockDisplay, pixelcolor::Rgb888, prelude::*};
use inkplane::TriColor;
use inkplane::picture::{Bmp, BmpError};

use crate::canvas::{Canvas, assert_parts_match_whole};
use crate::mutation::{mutate, mutated};
use crate::oracle::references;

/// White, black and red.
const PALETTE: [u32; 3] = [0xff_ffff, 0, 0xff_0000];

/// A file with a 40-byte header, then `table` (palette or masks), then `pixels`.
fn file(size: (i32, i32), bits: u32, compression: u32, table: &[u32], pixels: &[u8]) -> Vec<u8> {
    let offset = 54 + 4 * table.len() as u32;
    let colors = if bits <= 8 { table.len() as u32 } else { 0 };
    let (len, width, height) = (pixels.len() as u32, size.0 as u32, size.1 as u32);
    let words = [
        offset + len,
        0,
        offset,
        40,
        width,
        height,
        bits << 16 | 1,
        compression,
        len,
        0,
        0,
        colors,
        0,
    ];
    let mut file = b"BM".to_vec();
    file.extend(
        words
            .iter()
            .chain(table)
            .flat_map(|word| word.to_le_bytes()),
    );
    file.extend(pixels);
    file
}

/// The same picture in every encoding.
fn variants() -> Vec<(&'static str, Vec<u8>)> {
    let direct = |len: usize, [white, black, red]: [u32; 3]| -> Vec<u8> {
        let row = |row: [u32; 3]| {
            let mut bytes: Vec<u8> = row
                .iter()
                .flat_map(|p| p.to_le_bytes()[..len].to_vec())
                .collect();
            bytes.resize(bytes.len().next_multiple_of(4), 0);
            bytes
        };
        [row([white, white, red]), row([black, red, white])].concat()
    };
    let os2 = b"BM\0\0\0\0\0\0\0\0\x23\0\0\0\x0c\0\0\0\x03\0\x02\0\x01\0\x08\0\
        \xff\xff\xff\0\0\0\0\0\xff\0\0\x02\0\x01\x02\0\0";
    let indexed =
        |bits, compression, pixels: &[u8]| file((3, 2), bits, compression, &PALETTE, pixels);
    let masked = |bits: u32, compression, masks: &[u32], inks| {
        file(
            (3, 2),
            bits,
            compression,
            masks,
            &direct(bits as usize / 8, inks),
        )
    };
    vec![
        ("2 bits", indexed(2, 0, &[0x08, 0, 0, 0, 0x60, 0, 0, 0])),
        ("4 bits", indexed(4, 0, &[0, 0x20, 0, 0, 0x12, 0, 0, 0])),
        ("8 bits", indexed(8, 0, &[0, 0, 2, 0, 1, 2, 0, 0])),
        (
            "top down",
            file((3, -2), 8, 0, &PALETTE, &[1, 2, 0, 0, 0, 0, 2, 0]),
        ),
        ("OS/2", os2.to_vec()),
        (
            "RLE8, padded",
            indexed(8, 1, &[2, 0, 2, 2, 0, 0, 0, 4, 1, 2, 0, 9, 0, 1]),
        ),
        (
            "RLE8, delta",
            indexed(8, 1, &[0, 2, 2, 0, 1, 2, 0, 0, 1, 1, 1, 2, 0, 1]),
        ),
        (
            "RLE4, padded",
            indexed(4, 2, &[0, 3, 0, 0x20, 5, 0x11, 0, 0, 2, 0x12, 6, 0, 0, 1]),
        ),
        ("555", masked(16, 0, &[], [0x7fff, 0, 0x7c00])),
        (
            "565",
            masked(16, 3, &[0xf800, 0x7e0, 0x1f], [0xffff, 0, 0xf800]),
        ),
        ("24 bits", masked(24, 0, &[], PALETTE)),
        ("32 bits", masked(32, 0, &[], PALETTE)),
        (
            "swapped masks",
            masked(32, 3, &[0xff, 0xff00, 0xff_0000], [0xff_ffff, 0, 0xff]),
        ),
        (
            "alpha",
            masked(16, 6, &[0xf00, 0xf0, 0xf, 0xf000], [0x0123, 0xf000, 0xff00]),
        ),
    ]
}

#[test]
fn every_encoding_gives_the_same_picture_whole_and_in_parts() {
    let mut rng = fastrand::Rng::with_seed(3);
    let expected = MockDisplay::<Rgb888>::from_pattern(&["KRW", "WWR"]);
    for (name, file) in variants() {
        let picture = Bmp::<Rgb888>::new(&file).unwrap_or_else(|error| panic!("{name}: {error}"));
        let mut display = MockDisplay::new();
        picture.draw(&mut display).unwrap();
        assert_eq!(display, expected, "{name}");
        assert_parts_match_whole(&picture, &mut rng);

        let mut display = MockDisplay::new();
        Bmp::<TriColor>::new(&file)
            .unwrap()
            .draw(&mut display)
            .unwrap();
        display.assert_pattern(&["#R.", "..R"]);
    }
}

#[test]
fn a_file_that_lacks_pixels_is_refused() {
    for (name, file) in variants() {
        // The last two bytes may be a marker after the last pixel.
        for len in 2..file.len() - 2 {
            assert_eq!(
                Bmp::<TriColor>::new(&file[..len]),
                Err(BmpError::Truncated),
                "{name}, {len}"
            );
        }
    }
}

#[test]
fn each_kind_of_bad_file_has_an_error_that_names_a_fix() {
    let patched = |at: usize, byte: u8| {
        let mut file = file((1, 1), 8, 0, &PALETTE, &[0; 4]);
        file[at] = byte;
        file
    };
    for (file, expected) in [
        (b"\x89PNG".to_vec(), BmpError::NotBmp),
        (patched(14, 41), BmpError::UnknownHeader(41)),
        (patched(18, 0), BmpError::BadSize),
        (patched(28, 64), BmpError::UnsupportedDepth(64)),
        (patched(30, 5), BmpError::UnsupportedCompression(5)),
        (patched(10, 58), BmpError::BadOffset),
        (patched(66, 3), BmpError::MissingColor(3)),
        (
            file((1, 1), 16, 3, &[0xf0, 0x18, 0x1], &[0; 4]),
            BmpError::BadMasks,
        ),
        (
            file((3, 2), 8, 1, &PALETTE, &[6, 1, 0, 1]),
            BmpError::RunOutside,
        ),
    ] {
        assert_eq!(Bmp::<TriColor>::new(&file), Err(expected));
        assert!(expected.to_string().contains("; "), "{expected}");
    }
}

#[test]
fn a_vast_empty_picture_costs_only_what_shows() {
    let file = file((i32::MAX, i32::MAX), 8, 1, &PALETTE, &[0, 1]);
    let mut canvas = Canvas::new(4, 4);
    Bmp::<TriColor>::new(&file)
        .unwrap()
        .draw(&mut canvas)
        .unwrap();
    assert_eq!(canvas.colors(), [TriColor::White; 16]);
}

#[test]
fn a_damaged_file_is_refused_or_draws_every_pixel() {
    let files = Vec::from_iter(variants().into_iter().map(|(_, file)| file));
    mutate(&files, 100_000, 10_000..90_000, |file| {
        let Ok(picture) = Bmp::<Rgb888>::new(file) else {
            return false;
        };
        let size = picture.size().component_min(Size::new(8, 8));
        let mut canvas = Canvas::new(size.width, size.height);
        picture.draw(&mut canvas).unwrap();
        assert!(canvas.pixels.iter().all(Option::is_some));
        true
    });
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn every_reference_file_reads_as_pillow_reads_it() {
    let mut rng = fastrand::Rng::with_seed(5);
    for reference in references() {
        let (path, file) = (&reference.path, std::fs::read(&reference.path).unwrap());
        let picture = Bmp::<Rgb888>::new(&file).unwrap_or_else(|error| panic!("{path:?}: {error}"));
        assert_eq!(
            picture.size(),
            Size::new(reference.width, reference.height),
            "{path:?}"
        );
        let colors = Canvas::of(&picture).colors();
        let rgb = colors
            .iter()
            .flat_map(|color| [color.r(), color.g(), color.b()]);
        let worst = rgb
            .zip(&reference.rgb)
            .map(|(ours, theirs)| ours.abs_diff(*theirs))
            .max();
        assert_eq!(worst, Some(0), "{path:?}");

        let inks: Vec<TriColor> = colors.into_iter().map(Into::into).collect();
        assert_eq!(
            Canvas::of(&Bmp::<TriColor>::new(&file).unwrap()).colors(),
            inks,
            "{path:?}"
        );
        assert_parts_match_whole(&picture, &mut rng);
        for _ in 0..200 {
            if let Ok(picture) = Bmp::<TriColor>::new(&mutated(&file, &mut rng)) {
                picture.draw(&mut Canvas::new(130, 70)).unwrap();
            }
        }
    }
}
