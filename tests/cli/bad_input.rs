use image::{ImageFormat, Rgb};

use crate::desk::{BLACK, Desk, RED, WHITE, encode, noise};

/// One picture in every format that the command line reads.
fn samples(desk: &Desk) -> Vec<Vec<u8>> {
    let picture = noise(40, 30, &[WHITE, BLACK, RED, Rgb([40, 90, 200])]);
    desk.save("sample.png", &picture);
    desk.ok("convert sample.png --out sample.bmp");
    desk.ok("convert sample.png --out sample.inkp");
    let mut samples = ["sample.png", "sample.bmp", "sample.inkp"]
        .map(|name| desk.read(name))
        .to_vec();
    samples.extend(
        [ImageFormat::Jpeg, ImageFormat::Gif, ImageFormat::WebP]
            .map(|format| encode(picture.clone(), format)),
    );
    samples.push([&b"P6 40 30 255\n"[..], &picture].concat());
    samples.push(crate::formats::tiff(&picture));
    samples.push(br#"<svg xmlns="http://www.w3.org/2000/svg"><circle r="30"/></svg>"#.into());
    samples
}

/// Previews `file`, and returns the one line that refuses it.
#[track_caller]
fn refusal(file: &[u8]) -> String {
    let desk = Desk::new();
    desk.write("in", file);
    desk.write("out.png", "precious");
    let message = desk.fails("preview in --panel gdew0213z16 --out out.png --trace out.trace");
    assert!(
        message.starts_with("error: in: ") && message.lines().count() == 1,
        "{message}"
    );
    assert_eq!(
        (desk.read("out.png"), desk.file_count()),
        (b"precious".to_vec(), 2)
    );
    message
}

#[test]
fn an_empty_or_foreign_file_is_refused() {
    assert!(refusal(b"").contains("empty"));
    assert!(refusal(b"<!DOCTYPE html><html><svg/></html>").contains("save it as PNG"));
    assert!(refusal(b"qoif\0\0\0\x01").contains("QOI"));
}

#[test]
fn avif_and_heic_are_refused_with_a_way_to_convert_them() {
    let avif = refusal(b"\0\0\0\x1cftypmif1\0\0\0\0mif1avifmiaf");
    assert!(avif.contains("AVIF") && avif.contains("avifdec"), "{avif}");
    let heic = refusal(b"\0\0\0\x18ftypheic\0\0\0\0mif1heic");
    assert!(
        heic.contains("HEIC") && heic.contains("heif-convert"),
        "{heic}"
    );
}

#[test]
#[cfg(unix)]
fn control_characters_in_names_reach_the_terminal_escaped() {
    const NAME: &str = "a\x1b]0;title\x07\nb\u{9b}";
    let desk = Desk::new();
    desk.save(NAME, &noise(4, 4, &[WHITE]));
    let (missing, unwritable, out) = (
        format!("{NAME}x"),
        format!("{NAME}/x"),
        format!("{NAME}.out"),
    );
    for arguments in [
        &[NAME, "--out", &out][..],
        &[&missing, "--out", "out"],
        &[NAME, "--out", &unwritable],
        &[NAME, NAME, "--out", "out"],
    ] {
        let mut command = desk.command("preview --panel gdew0213z16");
        let output = command
            .args(arguments)
            .env("CLICOLOR_FORCE", "1")
            .output()
            .unwrap();
        let messages = String::from_utf8(output.stderr).unwrap();
        assert!(
            messages.contains(r"a\u{1b}]0;title\u{7}\nb\u{9b}"),
            "{messages:?}"
        );
        assert!(!messages.contains(['\x07', '\u{9b}']), "{messages:?}");
    }
}

#[test]
fn a_truncated_file_is_refused_in_every_format() {
    for sample in samples(&Desk::new()) {
        for len in [9, sample.len() / 2, sample.len() * 9 / 10] {
            let message = refusal(&sample[..len]);
            assert!(
                message.contains("cut short") || message.contains("bytes instead of"),
                "{message}"
            );
        }
    }
}

#[test]
fn the_end_of_a_thumbnail_does_not_pass_for_the_end_of_a_jpeg() {
    let jpeg = encode(noise(40, 30, &[WHITE, BLACK]), ImageFormat::Jpeg);
    let file = [
        &jpeg[..2],
        b"\xff\xe5\x00\x04\xff\xd9",
        &jpeg[2..jpeg.len() - 50],
    ]
    .concat();
    assert!(refusal(&file).contains("cut short"));
}

#[test]
fn a_vast_picture_is_refused_from_its_header() {
    let png = b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR\0\0\xc3\x50\0\0\xc3\x50".to_vec();
    let bmp = b"BM\0\0\0\0\0\0\0\0\x36\0\0\0\x28\0\0\0\x50\xc3\0\0\x50\xc3\0\0".to_vec();
    let mut gif = encode(noise(4, 4, &[WHITE]), ImageFormat::Gif);
    gif[6..10].copy_from_slice(b"\x50\xc3\x50\xc3");
    let mut jpeg = encode(noise(4, 4, &[WHITE]), ImageFormat::Jpeg);
    let frame = jpeg
        .windows(2)
        .position(|pair| pair == b"\xff\xc0")
        .unwrap();
    jpeg[frame + 5..][..4].copy_from_slice(b"\xc3\x50\xc3\x50");
    for file in [png, bmp, gif, jpeg] {
        let message = refusal(&file);
        assert!(
            message.contains("50000x50000") && message.contains("200 megapixels"),
            "{message}"
        );
    }
}

#[test]
fn a_damaged_picture_never_crashes() {
    let (desk, mut rng) = (Desk::new(), fastrand::Rng::with_seed(8));
    for sample in samples(&desk).iter().cycle().take(150) {
        let file = crate::mutation::mutated(sample, &mut rng);
        desk.write("in", &file);
        let output = desk.run("convert in --size 8x8 --fit none --out out.inkp --time-limit 2");
        assert!(
            matches!(output.status.code(), Some(0 | 1)),
            "{output:?} from {file:?}"
        );
    }
}

#[test]
fn one_output_that_cannot_be_written_leaves_the_other_whole() {
    let desk = Desk::new();
    desk.save("in.png", &noise(4, 4, &[BLACK]));
    desk.write("out.png", "precious");
    let message =
        desk.fails("preview in.png --panel gdew0213z16 --out out.png --trace missing/trace");
    assert!(message.contains("cannot write missing/trace"), "{message}");
    assert_eq!(
        (desk.read("out.png"), desk.file_count()),
        (b"precious".to_vec(), 2)
    );
}

#[test]
fn the_input_is_never_overwritten() {
    let desk = Desk::new();
    desk.save("in.png", &noise(4, 4, &[BLACK]));
    assert!(
        desk.fails("preview in.png --panel gdew0213z16 --out ./in.png")
            .contains("named twice")
    );
    assert_eq!(desk.picture("in.png").dimensions(), (4, 4));
}

#[test]
fn a_wrong_panel_name_suggests_the_nearest() {
    for (typed, nearest) in [
        ("GDEW42Z15", "gdew042z15"),
        ("wa0270a2", "waa0270a2"),
        ("epd3in52bb", "epd3in52b"),
    ] {
        let message = Desk::new().fails(&format!("preview in.png --panel {typed} --out out.png"));
        assert!(
            message.contains(&format!("did you mean '{nearest}'")),
            "{message}"
        );
    }
}
