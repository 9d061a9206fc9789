//! WebP, TIFF, PNM and large JPEGs.

use std::io::Cursor;
use std::process::Command;

use image::{GrayImage, ImageFormat, Luma, RgbImage, imageops};
use tiff::encoder::{TiffEncoder, colortype};

use crate::desk::{BLACK, Desk, RED, WHITE, encode, noise};

pub fn tiff(picture: &RgbImage) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    let (width, height) = picture.dimensions();
    let mut encoder = TiffEncoder::new(&mut file).unwrap();
    (encoder.write_image::<colortype::RGB8>(width, height, picture)).unwrap();
    file.into_inner()
}

/// The file at its own size or as `options` say, in black, white and red, and the messages.
pub fn convert(desk: &Desk, file: impl AsRef<[u8]>, options: &str) -> (RgbImage, String) {
    desk.write("in", file);
    let messages = desk.messages(&format!("convert in --out out.inkp {options}"));
    let packed = desk.read("out.inkp");
    let picture = inkplane::picture::Packed::new(&packed).unwrap();
    (crate::convert::pixels_of(&picture.all_inks()), messages)
}

#[test]
fn webp_tiff_and_pnm_hold_their_pixels() {
    let (desk, picture) = (Desk::new(), noise(37, 11, &[WHITE, BLACK, RED]));
    let ppm = [&b"P6 37 11 255\n"[..], &picture].concat();
    for file in [
        encode(picture.clone(), ImageFormat::WebP),
        tiff(&picture),
        ppm,
    ] {
        assert_eq!(convert(&desk, file, "").0, picture);
    }
    let expected = RgbImage::from_fn(3, 1, |x, _| if x == 1 { BLACK } else { WHITE });
    for file in [
        &b"P1\n# a note\n3 1\n0 1 0\n"[..],
        b"P4 3 1\n\x40",
        b"P2 3 1 15 15 0 15\n",
        b"P5 3 1 255\n\xff\0\xff",
    ] {
        assert_eq!(convert(&desk, file, "").0, expected);
    }
}

#[test]
fn a_jpeg_that_is_decoded_reduced_gives_the_same_shapes_and_is_refused_if_cut_short() {
    let shapes = noise(52, 39, &[WHITE, BLACK]);
    let large = GrayImage::from_fn(52 * 64, 39 * 64, |x, y| Luma([shapes[(x / 64, y / 64)][0]]));
    let (desk, jpeg) = (Desk::new(), encode(large, ImageFormat::Jpeg));
    for times in [8, 16, 32] {
        let (width, height) = (52 * times, 39 * times);
        let (picture, _) = convert(
            &desk,
            &jpeg,
            &format!("--size {width}x{height} --dither none"),
        );
        assert!(picture == imageops::resize(&shapes, width, height, imageops::Nearest));
    }
    desk.write("in", &jpeg[..jpeg.len() / 2]);
    assert!(
        desk.fails("convert in --size 400x300 --out out.inkp")
            .contains("cut short")
    );
}

/// Saves each variant, and Pillow's reading of it as a PNG. The JPEGs are large enough to be reduced.
const VARIANTS: &str = r#"
from PIL import Image, ImageOps
import random
small = Image.frombytes("RGB", (60, 44), random.Random(1).randbytes(60 * 44 * 3))
scene = small.resize((3335, 2407), Image.BICUBIC)
turned = Image.Exif()
turned[0x0112] = 6
def save(name, picture, **options):
    picture.save(name, **options)
    read = ImageOps.exif_transpose(Image.open(name)).convert("RGB")
    read.reduce(2 if read.width > 999 else 1).save(name + ".png", compress_level=0)
    print(name)
for progressive in False, True:
    for subsampling in 0, 1, 2:
        save(f"{progressive}{subsampling}.jpg", scene, progressive=progressive, subsampling=subsampling, quality=90)
    save(f"{progressive}-restarts.jpg", scene, progressive=progressive, restart_marker_blocks=7)
save("grey.jpg", scene.convert("L"), progressive=True)
save("cmyk.jpg", scene.convert("CMYK"))
save("rgb.jpg", scene, keep_rgb=True)
save("turned.jpg", scene, exif=turned, optimize=True, icc_profile=bytes(200000))
scene = small.resize((333, 241), Image.BICUBIC)
for mode, compression in [("1", "group4"), ("1", "raw"), ("L", "packbits"), ("LA", "raw"), ("P", "tiff_lzw"),
        ("RGB", "tiff_adobe_deflate"), ("RGB", "jpeg"), ("RGBA", "tiff_lzw"), ("CMYK", "raw")]:
    save(f"{mode}-{compression}.tif", scene.convert(mode), compression=compression)
save("lossy.webp", scene)
save("interlaced.gif", scene, interlace=True)
save("turned.png", scene, exif=turned)
"#;

#[test]
#[ignore = "needs Pillow"]
fn each_variant_of_a_format_reads_as_it_does_in_pillow() {
    let desk = Desk::new();
    let mut python = Command::new("python3");
    let output = python
        .args(["-c", VARIANTS])
        .current_dir(desk.path(""))
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    for name in String::from_utf8(output.stdout).unwrap().lines() {
        let sizes = if name.ends_with("jpg") {
            &[300, 600, 1200][..]
        } else {
            &[333]
        };
        for side in sizes {
            let options = format!("--size {side}x{side} --inks six --dither none");
            let (ours, _) = convert(&desk, desk.read(name), &options);
            let (theirs, _) = convert(&desk, desk.read(&format!("{name}.png")), &options);
            let wrong = ours
                .pixels()
                .zip(theirs.pixels())
                .filter(|(a, b)| a != b)
                .count();
            // Colours on the border between two inks may fall either way.
            assert!(wrong < side * side / 40, "{name} at {side}: {wrong}");
        }
    }
}
