//! Dashboards and labels under the default options.

use image::{ImageFormat, Rgb, RgbImage, Rgba, RgbaImage, imageops};

use crate::barcode;
use crate::desk::{BLACK, Desk, RED, WHITE, encode, noise};

const SIZE: (u32, u32) = (400, 300);

fn glass_of(file: &[u8], options: &str) -> RgbImage {
    let desk = Desk::new();
    desk.write("in", file);
    desk.ok(&format!("preview in --out out.png {options}"));
    desk.picture("out.png")
}

fn glass(picture: &RgbImage, options: &str) -> RgbImage {
    glass_of(&encode(picture.clone(), ImageFormat::Png), options)
}

/// The standard error of a preview that succeeds.
fn messages(picture: impl Into<image::DynamicImage>, options: &str) -> String {
    let desk = Desk::new();
    desk.write("in", encode(picture, ImageFormat::Png));
    desk.messages(&format!("preview in --out out.png {options}"))
}

/// Rules of one pixel, in each position within a pixel of the glass.
fn ruled(times: u32, page: Rgb<u8>, rule: Rgb<u8>) -> RgbImage {
    let is_rule = |at: u32| at / times % 40 == 20 && at % times == at / times / 40 % times;
    RgbImage::from_fn(SIZE.0 * times, SIZE.1 * times, |x, y| {
        match is_rule(x) || is_rule(y) {
            true => rule,
            false => page,
        }
    })
}

#[test]
fn every_rule_is_solid_however_light_and_also_when_reduced() {
    for (times, grey) in [(1, 0xc0), (1, 0xf0), (2, 0xdd), (4, 0), (4, 0xdd)] {
        let glass = glass(&ruled(times, WHITE, Rgb([grey; 3])), "--panel gdew042z15");
        let expected = ruled(1, WHITE, BLACK);
        let wrong = glass
            .pixels()
            .zip(expected.pixels())
            .filter(|(a, b)| a != b);
        assert_eq!(wrong.count(), 0, "{grey:x} at {times} times");
    }
}

#[test]
fn a_dark_theme_keeps_its_rules_on_solid_black_and_can_be_inverted() {
    let dark = ruled(2, Rgb([24, 26, 30]), Rgb([70; 3]));
    assert!(glass(&dark, "--panel gdew042z15") == ruled(1, BLACK, WHITE));
    let inverted = glass(&ruled(1, BLACK, RED), "--panel gdew042z15 --invert");
    assert!(inverted == ruled(1, WHITE, RED));
}

#[test]
fn a_rule_in_a_jpeg_shows_without_the_echoes_beside_it() {
    let jpeg = encode(ruled(1, WHITE, Rgb([0x60; 3])), ImageFormat::Jpeg);
    assert!(glass_of(&jpeg, "--panel gdew042z15") == ruled(1, WHITE, BLACK));
}

#[test]
fn a_curve_of_one_pixel_is_unbroken_at_a_quarter_of_its_size() {
    let height = |x: u32| (600.0 + 300.0 * (f64::from(x) / 200.0).sin()) as u32;
    let mut chart = RgbImage::from_pixel(4 * SIZE.0, 4 * SIZE.1, WHITE);
    for x in 0..chart.width() {
        let ends = [height(x), height(x + 1)];
        (ends[0].min(ends[1])..=ends[0].max(ends[1])).for_each(|y| chart[(x, y)] = RED);
    }
    let glass = glass(&chart, "--panel gdew042z15");
    for x in 0..SIZE.0 {
        let inked: Vec<u32> = (0..SIZE.1).filter(|&y| glass[(x, y)] != WHITE).collect();
        let is_on_curve = |&y: &u32| glass[(x, y)] == RED && y.abs_diff(height(4 * x + 2) / 4) <= 2;
        assert!(
            !inked.is_empty() && inked.iter().all(is_on_curve),
            "{x}: {inked:?}"
        );
    }
}

#[test]
fn small_grey_text_is_as_sharp_as_its_font() {
    use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
    use embedded_graphics::{mock_display::MockDisplay, pixelcolor::BinaryColor};
    use embedded_graphics::{prelude::*, text::Text};

    let mut letters = MockDisplay::new();
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    (Text::new("Bus 10 in\n12 minutes\n21.5 C", Point::new(2, 12), style).draw(&mut letters))
        .unwrap();
    let page = |times: u32, ink: Rgb<u8>| {
        RgbImage::from_fn(SIZE.0 * times, SIZE.1 * times, |x, y| {
            let at = Point::new((x / times % 64) as i32, (y / times % 64) as i32);
            letters.get_pixel(at).map_or(WHITE, |_| ink)
        })
    };
    for times in [1, 4] {
        let glass = glass(&page(times, Rgb([0x90; 3])), "--panel gdew042z15");
        assert!(glass == page(1, BLACK), "at {times} times");
    }
}

#[test]
fn a_barcode_scans_at_any_size_and_offset_that_leaves_room_for_it() {
    const DIGITS: &str = "4006381333931";
    let modules = barcode::modules(DIGITS);
    // The label's size, a module's width, the first bar's place and the ink.
    for (width, height, module, left, ink) in [
        (212, 104, 1, 20, BLACK),
        (212, 104, 1, 20, Rgb([0x22; 3])),
        (848, 416, 4, 81, BLACK),
        (1000, 488, 4, 82, BLACK),
        (1000, 488, 6, 83, Rgb([0x22; 3])),
    ] {
        let label = RgbImage::from_fn(width, height, |x, y| {
            let bar = x
                .checked_sub(left)
                .and_then(|x| modules.get((x / module) as usize));
            if bar == Some(&true) && (height / 4..height * 3 / 4).contains(&y) {
                ink
            } else {
                WHITE
            }
        });
        let glass = glass(&label, "--panel gdey0213b74 --rotate 90 --upright");
        assert!(
            barcode::is_in(&glass, DIGITS),
            "{width}x{height}, {module} a module"
        );
    }
}

#[test]
fn pure_inks_are_enlarged_by_a_whole_number_and_centred() {
    let picture = noise(150, 110, &[WHITE, BLACK, RED]);
    let mut expected = RgbImage::from_pixel(SIZE.0, SIZE.1, WHITE);
    let doubled = imageops::resize(&picture, 300, 220, imageops::Nearest);
    imageops::replace(&mut expected, &doubled, 50, 40);
    assert!(glass(&picture, "--panel gdew042z15") == expected);
}

/// Soft blotches, with a sensor's grain.
fn photograph(width: u32, height: u32) -> RgbImage {
    let colors = [[30, 40, 60], [200, 190, 170], [120, 140, 90], [190, 80, 70]].map(Rgb);
    let blotches = noise(width / 5, height / 5, &colors);
    let mut picture = imageops::resize(&blotches, width, height, imageops::Triangle);
    let mut rng = fastrand::Rng::with_seed(1);
    picture.iter_mut().for_each(|sample| *sample += rng.u8(..4));
    picture
}

#[test]
fn the_smoothed_edge_of_a_red_shape_gets_no_black() {
    let bar = |at: u32| {
        format!(r#"<rect x="{at}0.3" y="{at}0.0{at}" width="60" height="3.{at}" fill="red"/>"#)
    };
    let bars: String = (1..10).map(bar).collect();
    let svg =
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 300">{bars}</svg>"#);
    let glass = glass_of(svg.as_bytes(), "--panel gdew042z15");
    assert!(glass.pixels().any(|&it| it == RED) && glass.pixels().all(|&it| it != BLACK));
}

#[test]
fn a_photograph_is_only_diffused_also_within_a_drawing() {
    let mut page = RgbImage::from_pixel(SIZE.0, SIZE.1, WHITE);
    imageops::replace(&mut page, &photograph(200, 150), 100, 70);
    for picture in [photograph(800, 600), page] {
        let plain = glass(&picture, "--panel gdew042z15 --dither diffusion");
        assert!(glass(&picture, "--panel gdew042z15") == plain);
    }
}

#[test]
fn a_tint_keeps_its_tone() {
    let mut page = RgbImage::from_pixel(SIZE.0, SIZE.1, WHITE);
    imageops::replace(&mut page, &noise(100, 100, &[Rgb([0xc0; 3])]), 50, 50);
    let glass = glass(&page, "--panel gdew042z15");
    let dots = glass.pixels().filter(|&&pixel| pixel == BLACK).count();
    assert!((2300..2600).contains(&dots), "{dots}");
}

#[test]
fn a_white_icon_brings_a_warning_that_a_background_or_inverting_ends() {
    let is_drawn = |x: u32, y: u32| (100..200).contains(&x) && (50..150).contains(&y);
    let icon = RgbaImage::from_fn(SIZE.0, SIZE.1, |x, y| {
        Rgba([255, 255, 255, 255 * u8::from(is_drawn(x, y))])
    });
    assert!(messages(icon.clone(), "--panel gdew042z15").contains("--background"));
    for (option, ink, page) in [
        ("--background black", WHITE, BLACK),
        ("--background #f00", WHITE, RED),
        ("--invert", BLACK, WHITE),
    ] {
        let options = format!("--panel gdew042z15 {option}");
        let expected = RgbImage::from_fn(
            SIZE.0,
            SIZE.1,
            |x, y| if is_drawn(x, y) { ink } else { page },
        );
        assert!(glass_of(&encode(icon.clone(), ImageFormat::Png), &options) == expected);
        assert!(!messages(icon.clone(), &options).contains("warning"));
    }
    assert!(messages(noise(9, 9, &[WHITE]), "--panel gdew042z15").contains("blank"));
}

#[test]
fn a_white_page_in_a_clear_margin_brings_no_warning() {
    let page = RgbaImage::from_fn(SIZE.0, SIZE.1, |x, y| match (x, y) {
        (190..200, 140..150) => Rgba([0, 0, 0, 255]),
        (30..370, 30..270) => Rgba([255; 4]),
        (34..376, 34..276) => Rgba([0, 0, 0, 40]),
        _ => Rgba([0; 4]),
    });
    assert!(!messages(page, "--panel gdew042z15").contains("warning"));
}

#[test]
fn mirror_flips_the_picture_as_it_is_seen_before_it_is_rotated() {
    let wide = noise(212, 104, &[WHITE, BLACK, RED]);
    let expected = imageops::rotate90(&imageops::flip_horizontal(&wide));
    assert!(glass(&wide, "--panel gdew0213z16 --mirror --rotate 90") == expected);
}

#[test]
fn the_background_also_pads() {
    let glass = glass(
        &noise(300, 300, &[RED]),
        "--panel gdew042z15 --background black",
    );
    assert_eq!(
        [49, 50, 349, 350].map(|x| glass[(x, 0)]),
        [BLACK, RED, RED, BLACK]
    );
}

#[test]
fn a_picture_on_its_side_brings_a_warning_unless_the_turn_is_chosen() {
    let (wide, tall) = (
        noise(212, 104, &[WHITE, BLACK]),
        noise(104, 212, &[WHITE, BLACK]),
    );
    let warns = |picture: &RgbImage, options: &str| {
        messages(picture.clone(), &format!("--panel gdew0213z16 {options}")).contains("--rotate")
    };
    assert!(warns(&wide, "") && warns(&wide, "--fit cover") && warns(&wide, "--fit none"));
    assert!(!warns(&wide, "--rotate 0") && !warns(&wide, "--rotate auto") && !warns(&tall, ""));
    assert!(!warns(&noise(110, 100, &[BLACK]), ""));

    assert!(glass(&wide, "--panel gdew0213z16 --rotate auto") == imageops::rotate90(&wide));
    assert!(glass(&tall, "--panel gdew0213z16 --rotate auto") == tall);
}

#[test]
fn upright_turns_the_saved_glass_back_and_scale_enlarges_it() {
    let wide = noise(212, 104, &[WHITE, BLACK, RED]);
    let tripled = imageops::resize(&wide, 636, 312, imageops::Nearest);
    for turn in ["90", "270", "auto"] {
        let options = format!("--panel gdew0213z16 --rotate {turn} --upright --scale 3");
        assert!(glass(&wide, &options) == tripled, "{turn}");
    }
}

#[test]
fn replay_saves_a_turned_screen_upright() {
    let (desk, wide) = (Desk::new(), noise(212, 104, &[WHITE, BLACK, RED]));
    desk.save("in.png", &wide);
    desk.ok("preview in.png --panel gdew0213z16 --rotate 270 --out side.png --trace in.trace");
    desk.ok("replay in.trace --panel gdew0213z16 --upright 270 --out out.png");
    assert!(desk.picture("out.png") == wide);
}

#[test]
fn a_tint_keeps_its_dots_between_the_bars_on_it() {
    let picture = RgbImage::from_fn(SIZE.0, SIZE.1, |x, y| match (x, y) {
        (100..200, 60..240) if x % 20 < 8 => BLACK,
        (50..250, 30..270) => Rgb([200, 30, 30]),
        _ => WHITE,
    });
    let glass = glass(&picture, "--panel gdew042z15");
    let gap = imageops::crop_imm(&glass, 131, 80, 6, 140).to_image();
    assert!(gap.pixels().filter(|&&dot| dot != RED).count() > 80);
}
