//! The sample pictures in the reference material, under the default fit and dither.

use std::path::Path;

use image::{Rgb, RgbImage};

use crate::barcode;
use crate::desk::{BLACK, Desk, RED, WHITE};

/// The source, the glass and the messages.
fn preview(name: &str, options: &str) -> (RgbImage, RgbImage, String) {
    let reference = std::env::var_os("INKPLANE_REFERENCE").expect("INKPLANE_REFERENCE is not set");
    let (desk, path) = (
        Desk::new(),
        Path::new(&reference).join("cases/pictures").join(name),
    );
    desk.write("in", std::fs::read(path).unwrap());
    let messages = desk.messages(&format!("preview in --out out.png {options}"));
    (desk.picture("in"), desk.picture("out.png"), messages)
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn each_sample_picture_gives_its_right_result() {
    let (_, glass, _) = preview("barcode.png", "--panel gdey0213b74 --rotate 90 --upright");
    assert!(barcode::is_in(&glass, "2001234567893"));

    let (source, glass, _) = preview("thin-lines.png", "--panel gdew042z15");
    let inked = |pixel: &Rgb<u8>| if *pixel == WHITE { WHITE } else { BLACK };
    assert!(source.pixels().map(inked).eq(glass.pixels().copied()));

    assert!(
        preview("white-icon.png", "--panel gdew042z15")
            .2
            .contains("--background")
    );
    assert!(
        preview("sideways.png", "--panel gdey0213z98")
            .2
            .contains("--rotate")
    );

    let (source, glass, messages) = preview("card.webp", "--panel gdew042z15");
    let pairs = source.pixels().zip(glass.pixels());
    let mut pure = pairs.filter(|(pixel, _)| [WHITE, BLACK, RED].contains(pixel));
    assert!(pure.all(|(source, glass)| source == glass) && !messages.contains("warning"));
}
