//! Colour glass, greys and `--inks`.

use std::collections::HashSet;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use image::{Rgb, RgbImage};
use inkplane::picture::Packed;
use inkplane::{Inks, panel};

use crate::convert::pixels_of;
use crate::desk::{BLACK, Desk, RED, WHITE, noise};

const YELLOW: Rgb<u8> = Rgb([255, 255, 0]);

fn pure(inks: Inks) -> Vec<Rgb<u8>> {
    let colors = inks.list().iter().map(|&ink| Rgb888::from(ink));
    colors.map(|it| Rgb([it.r(), it.g(), it.b()])).collect()
}

fn rainbow() -> RgbImage {
    RgbImage::from_fn(128, 128, |x, y| {
        Rgb([2 * x as u8, 2 * y as u8, 255 - (x + y) as u8])
    })
}

fn colors(picture: &RgbImage) -> HashSet<Rgb<u8>> {
    picture.pixels().copied().collect()
}

#[test]
fn every_pure_ink_reaches_each_kind_of_glass_under_every_dither() {
    let desk = Desk::new();
    for (name, inks, option) in [
        ("gdey042t81", Inks::FourGrays, "--inks grey"),
        ("gdew042t2", Inks::FourGrays, "--inks GRAY"),
        ("gdey0213f51", Inks::FourColors, ""),
        ("e640", Inks::SixColors, ""),
        ("epd4in01f", Inks::SevenColors, ""),
    ] {
        let size = panel::find(name).unwrap().size();
        let mut picture = RgbImage::from_pixel(size.width, size.height, WHITE);
        image::imageops::replace(&mut picture, &noise(100, 100, &pure(inks)), 10, 20);
        desk.save("in.png", &picture);
        for dither in ["auto", "none", "ordered", "diffusion"] {
            desk.ok(&format!(
                "preview in.png --panel {name} {option} --dither {dither} --out out.png"
            ));
            assert!(desk.picture("out.png") == picture, "{name}, {dither}");
        }
    }
}

#[test]
fn both_formats_hold_every_set_of_inks_and_are_read_back() {
    let desk = Desk::new();
    for (name, inks) in [
        ("grey", Inks::FourGrays),
        ("bwry", Inks::FourColors),
        ("six", Inks::SixColors),
        ("seven", Inks::SevenColors),
    ] {
        let picture = noise(37, 11, &pure(inks));
        desk.save("in.png", &picture);
        desk.ok(&format!("convert in.png --inks {name} --out out.inkp"));
        desk.ok(&format!("convert out.inkp --inks {name} --out out.bmp"));
        let (packed, bmp) = (desk.read("out.inkp"), desk.read("out.bmp"));
        assert!(packed.starts_with(b"INKP\x02"));
        assert_eq!(
            pixels_of(&Packed::new(&packed).unwrap().all_inks()),
            picture
        );
        assert_eq!(
            pixels_of(&tinybmp::Bmp::<Rgb888>::from_slice(&bmp).unwrap()),
            picture
        );
    }
}

#[test]
fn fewer_inks_than_the_glass_has_are_the_only_ones_on_it() {
    let desk = Desk::new();
    desk.save("in.png", &rainbow());
    for (options, expected) in [
        ("--panel gdew0213z16 --inks bw", &[WHITE, BLACK][..]),
        ("--panel gdey0213f51 --inks bwr", &[WHITE, BLACK, RED]),
        ("--panel gdey0213f51 --inks bwy", &[WHITE, BLACK, YELLOW]),
        ("--panel e640 --inks bwry", &[WHITE, BLACK, RED, YELLOW]),
        ("--panel e640", &pure(Inks::SixColors)),
    ] {
        desk.ok(&format!("preview in.png {options} --out out.png"));
        let expected: HashSet<Rgb<u8>> = expected.iter().copied().collect();
        assert_eq!(colors(&desk.picture("out.png")), expected, "{options}");
    }
}

#[test]
fn inks_that_the_glass_lacks_are_refused_with_those_that_it_has() {
    let desk = Desk::new();
    desk.save("in.png", &rainbow());
    let message = desk.fails("preview in.png --panel gdey042t81 --inks six --out out.png");
    assert!(message.contains("are bw, grey"), "{message}");
    for command in ["preview --out out.png", "convert --out out.inkp"] {
        let message = desk.fails(&format!("{command} in.png --panel gdew042z15 --inks grey"));
        assert!(message.contains("gdew042z15 has no greys"), "{message}");
    }
}

#[test]
fn the_blend_changes_the_mix_and_is_100_by_default() {
    let desk = Desk::new();
    desk.save("in.png", &rainbow());
    let [default, none, some, full] =
        ["", "--blend 0", "--blend 60", "--blend 100"].map(|option| {
            desk.ok(&format!(
                "convert in.png --inks six {option} --out out.inkp"
            ));
            desk.read("out.inkp")
        });
    assert!(default == full && none != some && some != full);
    assert!(
        desk.fails("convert in.png --blend 101 --out out.inkp")
            .contains("--blend")
    );
}

#[test]
fn panels_says_which_glass_has_greys() {
    let desk = Desk::new();
    let (all, found) = (desk.ok("panels"), desk.ok("panels greys"));
    for (line, spec) in all.lines().zip(panel::ALL) {
        let is_found = found
            .lines()
            .any(|it| it.split(' ').next() == Some(spec.name()));
        assert_eq!(
            [line.contains("four greys"), is_found],
            [spec.in_grays().is_some(); 2],
            "{line}"
        );
    }
}

#[test]
fn a_picture_converted_for_a_stream_is_shown_by_that_panel() {
    use inkplane::{Bands, Display, emulator::Emulator, preview};
    let desk = Desk::new();
    desk.save("in.png", &noise(100, 60, &[WHITE, BLACK, RED]));
    for name in ["gdew075z09", "gdew0154z04", "gdey0213f51"] {
        let options = format!("in.png --panel {name} --inks bwr --rotate 90 --fit none");
        desk.ok(&format!("preview {options} --out glass.png"));
        desk.ok(&format!(
            "convert {options} --format stream --out frame.inkp"
        ));

        let spec = panel::find(name).unwrap();
        let (emulator, mut band) = (Emulator::new(spec), vec![0; spec.stream_len()]);
        let mut display =
            Display::banded(spec, preview::bus(&emulator), Bands::new(&mut band)).unwrap();
        display.flush_from(&desk.read("frame.inkp")[..]).unwrap();
        assert!(
            preview::to_png(&emulator, preview::Look::Pure) == desk.read("glass.png"),
            "{name}"
        );
    }
}
