use image::{ImageFormat, Rgb, RgbImage, Rgba, RgbaImage, imageops};
use inkplane::panel;
use std::collections::HashSet;
use std::ops::RangeBounds;

use crate::desk::{BLACK, Desk, RED, WHITE, encode, noise};

/// The glass of the 104x212 three-colour panel after `file`.
fn glass(file: &[u8], options: &str) -> RgbImage {
    let desk = Desk::new();
    // Formats are told by content, so the name misleads.
    desk.write("in.txt", file);
    desk.ok(&format!(
        "preview in.txt --panel GDEW0213Z16 --out out.png {options}"
    ));
    desk.picture("out.png")
}

fn png(picture: &RgbImage) -> Vec<u8> {
    encode(picture.clone(), ImageFormat::Png)
}

#[test]
fn panels_lists_each_panel_by_name_size_inks_and_controller() {
    let listing = Desk::new().ok("panels");
    assert_eq!(listing.lines().count(), panel::ALL.len());
    for (line, spec) in listing.lines().zip(panel::ALL) {
        let size = format!("{}x{}", spec.size().width, spec.size().height);
        let (name, inks, controller) = (spec.name(), spec.inks(), spec.controller());
        let words: Vec<&str> = line.split_whitespace().collect();
        let expected = format!("{name} {size} {inks} {controller} full");
        assert!(words.join(" ").starts_with(&expected), "{line}");
    }
}

#[test]
fn panels_searches_and_a_shop_name_picks_the_glass_or_lists_several() {
    let desk = Desk::new();
    let listing = desk.ok("panels waveshare 7.5 v2 bw");
    let names: Vec<_> = listing
        .lines()
        .filter_map(|line| line.split(' ').next())
        .collect();
    assert_eq!(names, ["gdew075t7", "gdey075t7"]);
    assert!(listing.contains("differential") && listing.contains("after September 2023"));
    assert!(desk.fails("panels 9.7").contains("no such panel"));

    desk.save("in.png", &noise(4, 4, &[BLACK]));
    desk.ok("preview in.png --panel Waveshare-2.9-V2 --out out.png");
    assert_eq!(desk.picture("out.png").dimensions(), (128, 296));
    let message = desk.fails("preview in.png --panel epd7in5_v2 --out out.png");
    assert!(
        message.contains("gdew075t7") && message.contains("gdey075t7"),
        "{message}"
    );
}

#[test]
fn on_every_small_panel_pure_inks_reach_the_glass_and_the_trace_replays_to_the_same() {
    check_pure_inks(..=400 * 300);
}

#[test]
#[ignore = "takes a quarter of a minute"]
fn so_they_do_on_every_large_panel() {
    check_pure_inks(400 * 300 + 1..);
}

fn check_pure_inks(pixels: impl RangeBounds<u32>) {
    let desk = Desk::new();
    let is_chosen =
        |spec: &&&panel::Spec| pixels.contains(&(spec.size().width * spec.size().height));
    for spec in panel::ALL.iter().filter(is_chosen) {
        let (name, mut picture) = (
            spec.name(),
            noise(spec.size().width, spec.size().height, &[WHITE, BLACK, RED]),
        );
        desk.save("in.png", &picture);
        desk.ok(&format!(
            "preview in.png --panel {name} --out out.png --trace out.trace"
        ));
        desk.ok(&format!(
            "replay out.trace --panel {name} --out replayed.png --strict"
        ));
        if !spec.inks().has_color() {
            picture
                .pixels_mut()
                .filter(|pixel| **pixel == RED)
                .for_each(|pixel| *pixel = BLACK);
        }
        assert!(desk.picture("out.png") == picture, "{name}");
        assert!(desk.picture("replayed.png") == picture, "{name}");
    }
}

#[test]
fn rotate_turns_the_picture_clockwise() {
    let (wide, tall) = (
        noise(212, 104, &[WHITE, BLACK, RED]),
        noise(104, 212, &[WHITE, BLACK, RED]),
    );
    assert!(glass(&png(&wide), "--rotate 90") == imageops::rotate90(&wide));
    assert!(glass(&png(&tall), "--rotate 180") == imageops::rotate180(&tall));
    assert!(glass(&png(&wide), "--rotate 270") == imageops::rotate270(&wide));
}

#[test]
fn contain_pads_cover_crops_and_none_keeps_the_pixels() {
    let framed = RgbImage::from_fn(
        52,
        52,
        |x, _| if (10..42).contains(&x) { BLACK } else { RED },
    );
    let expected = |pixel: fn(u32, u32) -> Rgb<u8>| RgbImage::from_fn(104, 212, pixel);
    assert!(glass(&png(&framed), "--fit cover") == expected(|_, _| BLACK));
    let contained = expected(|x, y| match (x, y) {
        (20..84, 54..158) => BLACK,
        (_, 54..158) => RED,
        _ => WHITE,
    });
    assert!(glass(&png(&framed), "--fit contain") == contained);
    let kept = expected(|x, y| match (x, y) {
        (10..42, 0..52) => BLACK,
        (0..52, 0..52) => RED,
        _ => WHITE,
    });
    assert!(glass(&png(&framed), "--fit none") == kept);
}

#[test]
fn extreme_shapes_fit_in_every_way() {
    for (width, height) in [(1, 1), (5000, 1), (1, 5000)] {
        for fit in ["contain", "cover", "none"] {
            let glass = glass(
                &png(&noise(width, height, &[BLACK])),
                &format!("--fit {fit}"),
            );
            assert!(
                glass.pixels().any(|&pixel| pixel == BLACK),
                "{width}x{height}, {fit}"
            );
        }
    }
}

#[test]
fn grey_dithers_to_its_brightness_unless_asked_not_to() {
    let grey = png(&noise(104, 212, &[Rgb([191; 3])]));
    for (dither, expected) in [("none", 0), ("ordered", 25), ("diffusion", 25)] {
        let glass = glass(&grey, &format!("--dither {dither}"));
        let inked = glass.pixels().filter(|&&pixel| pixel != WHITE).count();
        assert!(
            (inked * 100 / (104 * 212)).abs_diff(expected) <= 1,
            "{dither}: {inked}"
        );
        assert!(glass.pixels().all(|&pixel| pixel != RED));
    }
}

#[test]
fn transparency_is_white() {
    let picture = RgbaImage::from_fn(104, 212, |x, _| {
        Rgba([0, 0, 0, if x < 50 { 0 } else { 255 }])
    });
    let expected = RgbImage::from_fn(104, 212, |x, _| if x < 50 { WHITE } else { BLACK });
    for format in [ImageFormat::Png, ImageFormat::Gif] {
        assert!(
            glass(&encode(picture.clone(), format), "") == expected,
            "{format:?}"
        );
    }
}

#[test]
fn exif_orientation_is_honoured() {
    let stored = RgbImage::from_fn(
        212,
        104,
        |x, y| if x < 64 && y < 32 { BLACK } else { WHITE },
    );
    let jpeg = encode(stored.clone(), ImageFormat::Jpeg);
    // An APP1 segment with the one tag 0x0112, set to 6: turn a quarter clockwise.
    let exif =
        b"\xff\xe1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    let file = [&jpeg[..2], exif, &jpeg[2..]].concat();
    assert!(glass(&file, "--dither none") == imageops::rotate90(&stored));
}

#[test]
fn the_paper_look_has_three_other_colours() {
    let glass = glass(&png(&noise(104, 212, &[WHITE, BLACK, RED])), "--paper");
    let colors: HashSet<_> = glass.pixels().copied().collect();
    assert_eq!(colors.len(), 3);
    assert!(colors.is_disjoint(&[WHITE, BLACK, RED].into()));
}
