use embedded_graphics::{image::GetPixel, pixelcolor::Rgb888, prelude::*};
use image::{Rgb, RgbImage};
use inkplane::picture::Packed;

use crate::desk::{BLACK, Desk, RED, WHITE, noise};
use crate::oracle::references;

pub fn pixels_of(picture: &(impl GetPixel<Color: Into<Rgb888>> + OriginDimensions)) -> RgbImage {
    RgbImage::from_fn(picture.size().width, picture.size().height, |x, y| {
        let color: Rgb888 = picture
            .pixel(Point::new(x as i32, y as i32))
            .unwrap()
            .into();
        Rgb([color.r(), color.g(), color.b()])
    })
}

#[test]
fn both_formats_hold_the_picture_at_its_own_size() {
    let desk = Desk::new();
    for (inks, palette) in [("bw", &[WHITE, BLACK][..]), ("bwr", &[WHITE, BLACK, RED])] {
        let picture = noise(37, 11, palette);
        desk.save("in.png", &picture);
        desk.ok(&format!("convert in.png --inks {inks} --out out.inkp"));
        desk.ok(&format!("convert in.png --inks {inks} --out OUT.BMP"));

        let (packed, bmp) = (desk.read("out.inkp"), desk.read("OUT.BMP"));
        assert_eq!(packed.len(), 10 + 5 * 11 * (palette.len() - 1));
        assert_eq!(pixels_of(&Packed::new(&packed).unwrap()), picture);
        assert_eq!(
            pixels_of(&tinybmp::Bmp::<Rgb888>::from_slice(&bmp).unwrap()),
            picture
        );
    }
}

#[test]
fn a_converted_picture_previews_as_its_source_does() {
    let desk = Desk::new();
    desk.save(
        "in.png",
        &RgbImage::from_fn(90, 50, |x, y| Rgb([x as u8 * 2, y as u8 * 4, 60])),
    );
    let options = "--panel gdew0213z16 --rotate 90 --fit cover";
    desk.ok(&format!("preview in.png {options} --out direct.png"));
    for format in ["packed", "bmp"] {
        desk.ok(&format!(
            "convert in.png {options} --format {format} --out converted"
        ));
        desk.ok("preview converted --panel gdew0213z16 --out indirect.png");
        assert!(
            desk.picture("indirect.png") == desk.picture("direct.png"),
            "{format}"
        );
    }
}

#[test]
fn size_overrides_the_panel_and_is_checked() {
    let desk = Desk::new();
    desk.save("in.png", &noise(8, 8, &[RED]));
    desk.ok("convert in.png --panel waa0270a2 --size 16x16 --out out.inkp");
    assert_eq!(
        pixels_of(&Packed::new(&desk.read("out.inkp")).unwrap()),
        noise(16, 16, &[BLACK])
    );
    assert!(
        desk.fails("convert in.png --size 0x4 --out out.inkp")
            .contains("no pixels")
    );
    assert!(
        desk.fails("convert in.png --size 70000x4 --out out.inkp")
            .contains("too large")
    );
    assert!(
        desk.fails("convert in.png --out out.png")
            .contains("inkplane preview")
    );
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn every_reference_bmp_converts_as_pillows_reading_of_it_does() {
    let desk = Desk::new();
    for reference in references() {
        desk.write("in.bmp", std::fs::read(&reference.path).unwrap());
        let expected = RgbImage::from_raw(reference.width, reference.height, reference.rgb);
        desk.save("in.png", &expected.unwrap());
        // Diffusion spreads the least difference in colour over the rest of the picture.
        for dither in ["none", "diffusion"] {
            desk.ok(&format!("convert in.bmp --dither {dither} --out ours.inkp"));
            desk.ok(&format!(
                "convert in.png --dither {dither} --out theirs.inkp"
            ));
            assert!(
                desk.read("ours.inkp") == desk.read("theirs.inkp"),
                "{:?}",
                reference.path
            );
        }
    }
}
