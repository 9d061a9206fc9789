//! The sample pictures in the reference material, under the default fit and dither.

use std::collections::BTreeSet;
use std::path::Path;

use image::{Rgb, RgbImage};

use crate::barcode;
use crate::desk::{BLACK, Desk, RED, WHITE};

/// The source, the glass and the messages.
fn preview(name: &str, options: &str) -> (RgbImage, RgbImage, String) {
    let reference = std::env::var_os("INKPLANE_REFERENCE").expect("INKPLANE_REFERENCE is not set");
    let (desk, path) = (Desk::new(), Path::new(&reference).join("cases").join(name));
    let file = std::fs::read(path).unwrap();
    desk.write("in", &file);
    let messages = desk.messages(&format!("preview in --out out.png {options}"));
    let source = image::load_from_memory(&file).unwrap_or_default();
    (source.into_rgb8(), desk.picture("out.png"), messages)
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn each_sample_picture_gives_its_right_result() {
    let (_, glass, _) = preview(
        "pictures/barcode.png",
        "--panel gdey0213b74 --rotate 90 --upright",
    );
    assert!(barcode::is_in(&glass, "2001234567893"));

    let (source, glass, _) = preview("pictures/thin-lines.png", "--panel gdew042z15");
    let inked = |pixel: &Rgb<u8>| if *pixel == WHITE { WHITE } else { BLACK };
    assert!(source.pixels().map(inked).eq(glass.pixels().copied()));

    assert!(
        preview("pictures/white-icon.png", "--panel gdew042z15")
            .2
            .contains("--background")
    );
    assert!(
        preview("pictures/sideways.png", "--panel gdey0213z98")
            .2
            .contains("--rotate")
    );

    let (source, glass, messages) = preview("pictures/card.webp", "--panel gdew042z15");
    let pairs = source.pixels().zip(glass.pixels());
    let mut pure = pairs.filter(|(pixel, _)| [WHITE, BLACK, RED].contains(pixel));
    assert!(pure.all(|(source, glass)| source == glass) && !messages.contains("warning"));
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn each_sample_file_gives_its_right_result() {
    let file = |name: &str, options: &str| preview(&format!("files/{name}"), options);
    let exact = |name: &str| file(name, "--panel gdew042z15 --fit none --dither none").1;
    for name in [
        "scans.jpg",
        "adobe.jpg",
        "no-eoi.jpg",
        "exif.webp",
        "tiled-planar.tif",
    ] {
        assert!(exact(name) == exact("card.want.png"), "{name}");
        let [own, wanted] = [name, "card.want.png"].map(|it| file(it, "--panel gdew042z15").1);
        let wrong = own
            .pixels()
            .zip(wanted.pixels())
            .filter(|(a, b)| a != b)
            .count();
        assert!(wrong < 600, "{name}, enlarged: {wrong}");
    }
    for name in ["fillorder.tif", "fax.tif"] {
        assert!(exact(name) == exact("mono.want.png"), "{name}");
    }
    assert!(file("use.svg", "--panel gdew042z15").2.contains("icon.svg"));
    assert_eq!(file("colour.svg", "--panel gdew042z15").1[(390, 60)], WHITE);
    for name in ["false-warning.svg", "window-shadow.png"] {
        let (_, _, messages) = file(name, "--panel gdew042z15");
        assert!(!messages.contains("--background"), "{messages}");
    }

    let (source, glass, _) = file("dim-letters.png", "--panel gdey042t81");
    for cell in 0..40 {
        let own = source
            .enumerate_pixels()
            .filter(|(x, y, _)| x / 50 + y / 60 * 8 == cell);
        let level = own.clone().map(|(.., it)| it[1]).max().unwrap();
        let strokes = Vec::from_iter(own.filter(|(.., it)| it[1] > level / 2));
        let white = strokes
            .iter()
            .filter(|&&(x, y, _)| glass[(x, y)] == WHITE)
            .count();
        let expected = if level > 200 { 95..101 } else { 5..51 };
        assert!(
            expected.contains(&(100 * white / strokes.len())),
            "letter {cell}"
        );
    }

    let (_, glass, _) = file("text-on-tint.svg", "--panel gdep073e01 --fit none");
    let plain = file(
        "text-on-tint.svg",
        "--panel gdep073e01 --fit none --dither diffusion",
    )
    .1;
    let whites = |picture: &RgbImage| picture.pixels().filter(|&&it| it == WHITE).count();
    assert!(whites(&glass) <= whites(&plain));

    let (source, glass, _) = file("real-inks.png", "--panel epd7in3e --fit none --dither none");
    let pairs = source
        .enumerate_pixels()
        .map(|(x, y, it)| (it.0, glass[(x, y)].0));
    let inks = Vec::from_iter(BTreeSet::from_iter(pairs).into_iter().map(|(_, ink)| ink));
    assert_eq!(
        inks,
        [
            [0, 0, 0],
            [0, 0, 255],
            [0, 255, 0],
            [255, 0, 0],
            [255; 3],
            [255, 255, 0]
        ]
    );
}
