//! One glyph gets one treatment.

use image::{ImageFormat, Rgb, RgbImage, imageops};

use crate::desk::{BLACK, Desk, WHITE, encode};
use crate::formats::convert;

const CELL: u32 = 48;

/// Letters like O, V and H in a row, with smooth edges and strokes of this width.
fn letters(stroke: f64, page: Rgb<u8>, ink: Rgb<u8>) -> RgbImage {
    const FINE: u32 = 4;
    let fine = RgbImage::from_fn(4 * CELL * FINE, 2 * CELL * FINE, |x, y| {
        let [across, down] =
            [x % (CELL * FINE), y].map(|it| (f64::from(it) + 0.5) / f64::from(FINE) - 24.3);
        let distance = match x / (CELL * FINE) {
            0 => (across.hypot(down) - 14.0).abs(),
            1 if down.abs() < 15.0 => (across.abs() - (15.0 - down) * 0.4).abs() * 0.93,
            2 if down.abs() < 15.0 && across.abs() < 10.0 => down.abs().min(10.0 - across.abs()),
            2 if down.abs() < 15.0 => across.abs() - 10.0,
            _ => f64::MAX,
        };
        if distance < stroke / 2.0 { ink } else { page }
    });
    imageops::thumbnail(&fine, 4 * CELL, 2 * CELL)
}

fn dithered(picture: &RgbImage, options: &str) -> RgbImage {
    convert(
        &Desk::new(),
        encode(picture.clone(), ImageFormat::Png),
        options,
    )
    .0
}

/// For each letter, the share of the pixels in exactly `ink` that come out as `solid`.
fn shares(picture: &RgbImage, ink: Rgb<u8>, solid: Rgb<u8>) -> [f64; 3] {
    let result = dithered(picture, "--inks bw");
    [0, 1, 2].map(|letter| {
        let own = picture
            .enumerate_pixels()
            .filter(|&(x, _, &it)| x / CELL == letter && it == ink);
        let hits = Vec::from_iter(own.map(|(x, y, _)| result[(x, y)] == solid));
        hits.iter().filter(|&&it| it).count() as f64 / hits.len() as f64
    })
}

#[test]
fn at_any_weight_a_dim_letter_is_solid_or_dithered_as_a_whole() {
    for (page, ink, solid) in [
        (BLACK, Rgb([0x40; 3]), WHITE),
        (WHITE, Rgb([0xc0; 3]), BLACK),
    ] {
        for tenths in (20..90).step_by(5) {
            let shares = shares(&letters(f64::from(tenths) / 10.0, page, ink), ink, solid);
            let is_right = |share: &f64| match tenths {
                ..25 => *share > 0.98,
                25..35 => *share > 0.98 || (0.05..0.4).contains(share),
                35.. => (0.05..0.4).contains(share),
            };
            assert!(
                shares.iter().all(is_right),
                "{tenths} tenths on {page:?}: {shares:?}"
            );
        }
    }
}

#[test]
fn text_on_a_tint_has_no_halo() {
    for (tint, inks) in [
        (Rgb([0xa0; 3]), "bw"),
        (Rgb([0xff, 0xa0, 0xa0]), "bwr"),
        (Rgb([0x70, 0xc0, 0x70]), "six"),
    ] {
        let picture = letters(1.5, tint, BLACK);
        let result = dithered(&picture, &format!("--inks {inks}"));
        let is_beside = |x: u32, y: u32| {
            [(0, 1), (2, 1), (1, 0), (1, 2)]
                .iter()
                .any(|(right, down)| {
                    picture
                        .get_pixel_checked((x + right).wrapping_sub(1), (y + down).wrapping_sub(1))
                        .is_some_and(|&it| it != tint)
                })
        };
        let [near, far] = [true, false].map(|is_near| {
            let own = picture
                .enumerate_pixels()
                .filter(|&(x, y, &it)| it == tint && is_beside(x, y) == is_near);
            let whites = Vec::from_iter(own.map(|(x, y, _)| result[(x, y)] == WHITE));
            whites.iter().filter(|&&it| it).count() as f64 / whites.len() as f64
        });
        assert!(
            (near - far).abs() < 0.12,
            "{inks}: {near} beside the text, {far} elsewhere"
        );
    }
}

#[test]
fn soft_letters_are_enlarged_without_fraying() {
    for (stroke, width) in [(2.5, 250), (4.0, 275), (4.0, 500), (6.0, 330)] {
        let soft = imageops::blur(&letters(stroke, WHITE, BLACK), 0.8);
        let result = dithered(&soft, &format!("--inks bw --size {width}x{}", width / 2));
        let is_lone = |&(x, y, pixel): &(u32, u32, &Rgb<u8>)| {
            let near = [
                (x + 1, y),
                (x.wrapping_sub(1), y),
                (x, y + 1),
                (x, y.wrapping_sub(1)),
            ];
            near.iter()
                .filter(|&&(x, y)| result.get_pixel_checked(x, y) == Some(pixel))
                .count()
                < 2
        };
        let lone = result.enumerate_pixels().filter(is_lone).count();
        let inked = result.pixels().filter(|&&it| it == BLACK).count();
        assert!(
            inked > 500 && lone < inked / 100,
            "{stroke} at {width}: {lone} of {inked}"
        );
    }
}
