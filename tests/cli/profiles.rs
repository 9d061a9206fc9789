//! Colour profiles, and pictures in the real colours of ink.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use image::codecs::{jpeg::JpegEncoder, png::PngEncoder, webp::WebPEncoder};
use image::{DynamicImage, GrayImage, ImageEncoder, ImageFormat, Luma, Rgb, RgbImage};
use inkplane::{Ink, Inks};
use moxcms::ColorProfile;

use crate::desk::{BLACK, Desk, RED, WHITE, encode, noise};
use crate::formats::convert;

fn with_profile(picture: impl Into<DynamicImage>, format: ImageFormat, profile: &[u8]) -> Vec<u8> {
    fn write(picture: DynamicImage, mut encoder: impl ImageEncoder, profile: &[u8]) {
        encoder.set_icc_profile(profile.into()).unwrap();
        picture.write_with_encoder(encoder).unwrap();
    }
    let (picture, mut file) = (picture.into(), Vec::new());
    match format {
        ImageFormat::Png => write(picture, PngEncoder::new(&mut file), profile),
        ImageFormat::Jpeg => write(
            picture,
            JpegEncoder::new_with_quality(&mut file, 100),
            profile,
        ),
        _ => write(picture, WebPEncoder::new_lossless(&mut file), profile),
    }
    file
}

fn share(file: &[u8], ink: Rgb<u8>) -> f64 {
    let (picture, messages) = convert(&Desk::new(), file, "--dither diffusion");
    assert!(!messages.contains("profile"), "{messages}");
    picture.pixels().filter(|&&it| it == ink).count() as f64 / picture.pixels().len() as f64
}

#[test]
fn display_p3_keeps_its_chroma() {
    // This is sRGB's red in Display P3, as CSS Color 4 gives it.
    let red = noise(64, 64, &[Rgb([234, 51, 35])]);
    assert!(share(&encode(red.clone(), ImageFormat::Png), RED) < 0.9);
    let p3 = ColorProfile::new_display_p3().encode().unwrap();
    for format in [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::WebP] {
        assert!(
            share(&with_profile(red.clone(), format, &p3), RED) > 0.97,
            "{format:?}"
        );
    }

    let mut words = [0; 31];
    words[..6].copy_from_slice(&[124, 64, 64, 24 << 16 | 1, 0, 0]);
    words[14] = u32::from_be_bytes(*b"MBED");
    (words[28], words[29]) = (124 + red.len() as u32, p3.len() as u32);
    let header = [
        &b"BM\0\0\0\0\0\0\0\0\x8a\0\0\0"[..],
        words.map(u32::to_le_bytes).as_flattened(),
    ]
    .concat();
    assert!(share(&[header, [35, 51, 234].repeat(64 * 64), p3].concat(), RED) > 0.97);
}

#[test]
fn a_grey_profile_is_honoured() {
    // Half of the light is 188 in sRGB.
    let linear = ColorProfile::new_gray_with_gamma(1.0).encode().unwrap();
    let gray = |level| GrayImage::from_pixel(64, 64, Luma([level]));
    let expected = share(&encode(gray(188), ImageFormat::Png), WHITE);
    assert!(
        (share(&with_profile(gray(128), ImageFormat::Png, &linear), WHITE) - expected).abs() < 0.02
    );
}

#[test]
fn an_srgb_profile_changes_nothing_and_a_broken_one_is_named() {
    let picture = noise(64, 64, &[WHITE, BLACK, RED, Rgb([9, 99, 199])]);
    let (desk, srgb) = (Desk::new(), ColorProfile::new_srgb().encode().unwrap());
    let plain = convert(&desk, encode(picture.clone(), ImageFormat::Png), "");
    assert!(
        convert(
            &desk,
            with_profile(picture.clone(), ImageFormat::Png, &srgb),
            ""
        ) == plain
    );
    let (broken, messages) = convert(
        &desk,
        with_profile(picture, ImageFormat::Png, &srgb[..200]),
        "",
    );
    assert!(
        broken == plain.0 && messages.contains("colour profile"),
        "{messages}"
    );
}

fn pure(inks: Inks) -> Vec<Rgb<u8>> {
    let rgb = |&ink: &Ink| Rgb888::from(ink);
    inks.list()
        .iter()
        .map(rgb)
        .map(|it| Rgb([it.r(), it.g(), it.b()]))
        .collect()
}

#[test]
fn a_preview_on_paper_gives_the_same_inks_again() {
    for (panel, inks) in [
        ("gdey0213b74", "bw"),
        ("gdew0213z16", "bwr"),
        ("gdew0213t5", "grey"),
        ("gdey0213f51", "bwry"),
        ("epd4in0e", "six"),
        ("gdep0565d90", "seven"),
    ] {
        let (desk, size) = (Desk::new(), inkplane::panel::find(panel).unwrap().size());
        let colors = [pure(Inks::SevenColors), pure(Inks::FourGrays)].concat();
        desk.save("in.png", &noise(size.width, size.height, &colors));
        let preview =
            |options: &str| desk.ok(&format!("preview --panel {panel} --inks {inks} {options}"));
        preview("in.png --out first.png");
        preview("in.png --out paper.png --paper");
        for dither in ["auto", "none", "ordered", "diffusion"] {
            preview(&format!("paper.png --out again.png --dither {dither}"));
            assert!(
                desk.read("again.png") == desk.read("first.png"),
                "{panel} {dither}"
            );
        }
    }
}

#[test]
fn another_converters_real_colours_become_their_inks() {
    let rgb = |color: u32| Rgb([16, 8, 0].map(|shift| (color >> shift) as u8));
    let colors = [0xe4e4e0, 0x181c20, 0xac1c18, 0xe8d840, 0x146024, 0x2050b4].map(rgb);
    let (desk, expected) = (Desk::new(), noise(60, 40, &pure(Inks::SixColors)));
    let mut picture = noise(60, 40, &colors);
    assert!(
        convert(
            &desk,
            encode(picture.clone(), ImageFormat::Png),
            "--inks six"
        )
        .0 == expected
    );

    // In these, two colours are nearest to the same real ink.
    let dull = [0xa1a4a5, 0x000000, 0x9c484b, 0xd0be47, 0x3a5b46, 0x3d3b5e].map(rgb);
    assert!(
        convert(
            &desk,
            encode(noise(60, 40, &dull), ImageFormat::Png),
            "--inks six"
        )
        .0 == expected
    );

    // With further colours it is an ordinary picture, whose nearest inks are still those.
    picture[(0, 0)][0] += 1;
    assert!(
        convert(
            &desk,
            encode(picture, ImageFormat::Png),
            "--inks six --dither none"
        )
        .0 == expected
    );
}

#[test]
fn a_drawing_in_a_few_tints_is_not_taken_for_real_inks() {
    let page = RgbImage::from_fn(90, 40, |x, _| {
        [WHITE, Rgb([0x50; 3]), Rgb([0xb0, 0x40, 0x40])][x as usize / 30]
    });
    assert!(share(&encode(page, ImageFormat::Png), WHITE) > 0.45);
}

#[test]
fn a_flat_grey_is_not_taken_for_a_real_green() {
    let colors = [[0xd0; 3], [0x50; 3], [140, 70, 20], [240, 160, 0]].map(Rgb);
    let page = RgbImage::from_fn(120, 40, |x, _| colors[x as usize / 30]);
    let (picture, _) = convert(&Desk::new(), encode(page, ImageFormat::Png), "--inks six");
    assert!((35..55).all(|x| [WHITE, BLACK].contains(&picture[(x, 20)])));
}
