//! Valid JPEGs, TIFFs and WebPs that decoders get wrong.

use image::codecs::{jpeg::JpegEncoder, webp::WebPEncoder};
use image::{GrayImage, ImageEncoder, ImageFormat, Luma, Rgb, RgbImage, imageops};

use crate::desk::{BLACK, Desk, RED, WHITE, encode, noise};

/// Blocks of 8 pixels, which JPEG keeps.
fn card(inks: &[Rgb<u8>]) -> RgbImage {
    imageops::resize(&noise(7, 5, inks), 56, 40, imageops::Nearest)
}

fn read(file: &[u8]) -> RgbImage {
    crate::formats::convert(&Desk::new(), file, "--dither none").0
}

fn refusal(file: &[u8]) -> String {
    let desk = Desk::new();
    desk.write("in", file);
    desk.fails("convert in --out out")
}

fn segment(marker: u8, content: &[u8]) -> Vec<u8> {
    [
        &[0xff, marker],
        &(content.len() as u16 + 2).to_be_bytes(),
        content,
    ]
    .concat()
}

/// The segments with this marker before the first scan, and that scan's data.
fn parts(jpeg: &[u8], marker: u8) -> (Vec<u8>, &[u8]) {
    let (mut rest, mut found) = (&jpeg[2..], Vec::new());
    loop {
        let (segment, after) =
            rest.split_at(2 + usize::from(u16::from_be_bytes([rest[2], rest[3]])));
        if segment[1] == marker {
            found.extend(segment);
        }
        if segment[1] == 0xda {
            return (found, &after[..after.len() - 2]);
        }
        rest = after;
    }
}

/// A JPEG with a scan for each channel, of this kind of frame, with or without Huffman tables.
fn jpeg(
    picture: &RgbImage,
    application: &[u8],
    channel: fn([f32; 3], usize) -> f32,
    frame: u8,
    has_tables: bool,
) -> Vec<u8> {
    let planes = [0, 1, 2].map(|at| {
        let level = |x, y| Luma([channel(picture[(x, y)].0.map(f32::from), at) as u8]);
        let mut file = Vec::new();
        JpegEncoder::new_with_quality(&mut file, 95)
            .encode_image(&GrayImage::from_fn(56, 40, level))
            .unwrap();
        file
    });
    let mut file = [b"\xff\xd8", application, &parts(&planes[0], 0xdb).0].concat();
    file.extend(segment(
        frame,
        &[8, 0, 40, 0, 56, 3, 1, 0x11, 0, 2, 0x11, 0, 3, 0x11, 0],
    ));
    if has_tables {
        file.extend(parts(&planes[0], 0xc4).0);
    }
    for (number, plane) in (1..).zip(&planes) {
        file.extend(segment(0xda, &[1, number, 0, 0, 63, 0]));
        file.extend(parts(plane, 0).1);
    }
    [&file[..], b"\xff\xd9"].concat()
}

fn ycbcr([red, green, blue]: [f32; 3], at: usize) -> f32 {
    let luma = 0.299 * red + 0.587 * green + 0.114 * blue;
    [
        luma,
        128.0 + (blue - luma) / 1.772,
        128.0 + (red - luma) / 1.402,
    ][at]
}

#[test]
fn a_jpeg_is_read_whatever_its_scans_segments_and_tables() {
    let picture = card(&[WHITE, BLACK, RED]);
    let jfif = segment(0xe0, b"JFIF\0\x01\x01\0\0\x01\0\x01\0\0");
    let adobe = |transform: u8| segment(0xee, &[b"Adobe\0\x64\0\0\0\0", &[transform][..]].concat());
    for (name, file) in [
        ("scans", jpeg(&picture, &jfif, ycbcr, 0xc0, true)),
        ("no tables", jpeg(&picture, &jfif, ycbcr, 0xc0, false)),
        ("Adobe", jpeg(&picture, &adobe(1), ycbcr, 0xc0, true)),
        (
            "Adobe RGB",
            jpeg(&picture, &adobe(0), |rgb, at| rgb[at], 0xc0, true),
        ),
        (
            "both",
            jpeg(
                &picture,
                &[jfif.clone(), adobe(0)].concat(),
                ycbcr,
                0xc0,
                true,
            ),
        ),
    ] {
        assert!(read(&file) == picture, "{name}");
        let escaped = String::from_iter(file.iter().map(|byte| format!("%{byte:02x}")));
        let svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="56" height="40"><image href="data:image/jpeg,{escaped}"/></svg>"#
        );
        assert!(read(svg.as_bytes()) == picture, "{name}, in an SVG");
    }
    let message = refusal(&jpeg(&picture, &jfif, ycbcr, 0xc9, true));
    assert!(
        message.contains("arithmetic") && !message.contains("damaged"),
        "{message}"
    );
}

#[test]
fn a_jpeg_may_lack_its_end_marker_but_no_pixel() {
    let picture = card(&[WHITE, BLACK, RED]);
    let file = encode(picture.clone(), ImageFormat::Jpeg);
    assert!(read(&file[..file.len() - 2]) == picture);
    for missing in 5..30 {
        assert!(
            refusal(&file[..file.len() - missing]).contains("cut short"),
            "{missing}"
        );
    }
}

#[test]
fn a_webps_orientation_is_honoured_with_or_without_jpegs_prefix() {
    const QUARTER_TURN: &[u8] = b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    let picture = card(&[WHITE, BLACK, RED]);
    for prefix in [&b""[..], b"Exif\0\0"] {
        let mut file = Vec::new();
        let mut encoder = WebPEncoder::new_lossless(&mut file);
        encoder
            .set_exif_metadata([prefix, QUARTER_TURN].concat())
            .unwrap();
        imageops::rotate270(&picture)
            .write_with_encoder(encoder)
            .unwrap();
        assert!(read(&file) == picture);
    }
}

/// An uncompressed TIFF of the card's size, with these strips or tiles and further tags.
fn tiff(chunks: &[Vec<u8>], tags: &[(u16, u32)]) -> Vec<u8> {
    let is_tiled = tags.iter().any(|&(tag, _)| tag == 322);
    let mut file = b"II*\0\0\0\0\0".to_vec();
    let (mut offsets, mut lens) = (Vec::new(), Vec::new());
    for chunk in chunks {
        offsets.push(file.len() as u32);
        lens.push(chunk.len() as u32);
        file.extend(chunk);
    }
    let all = [&[(256, 56), (257, 40)], tags].concat();
    let mut entries = Vec::from_iter(all.into_iter().map(|(tag, value)| (tag, 1, value)));
    for (tag, values) in [([273, 324], offsets), ([279, 325], lens)] {
        let value = if values.len() == 1 {
            values[0]
        } else {
            file.len() as u32
        };
        entries.push((tag[usize::from(is_tiled)], values.len() as u32, value));
        file.extend(values.into_iter().flat_map(u32::to_le_bytes));
    }
    entries.sort();
    let directory = (file.len() as u32).to_le_bytes();
    file[4..8].copy_from_slice(&directory);
    file.extend((entries.len() as u16).to_le_bytes());
    for (tag, count, value) in entries {
        file.extend(
            [
                &tag.to_le_bytes()[..],
                &[if tag == 338 { 3 } else { 4 }, 0],
                &count.to_le_bytes(),
                &value.to_le_bytes(),
            ]
            .concat(),
        );
    }
    [file, vec![0; 4]].concat()
}

#[test]
fn a_tiffs_fill_order_is_honoured() {
    let picture = noise(56, 40, &[WHITE, BLACK]);
    let byte = |pixels: &[[u8; 3]]| (0..8).map(|bit| (pixels[bit][0] & 1) << bit).sum();
    let bytes = Vec::from_iter(picture.as_chunks().0.chunks(8).map(byte));
    let strips = Vec::from_iter(bytes.chunks(7 * 16).map(Vec::from));
    assert!(read(&tiff(&strips, &[(262, 1), (266, 2), (278, 16)])) == picture);
}

#[test]
fn planar_tiles_that_overhang_the_picture_are_read() {
    let picture = noise(56, 40, &[WHITE, BLACK, RED]);
    let tile = |number: u32| {
        let (channel, left, top) = (number as usize / 6, number % 2 * 32, number / 2 % 3 * 16);
        let pixel = |at: u32| picture.get_pixel_checked(left + at % 32, top + at / 32);
        Vec::from_iter((0..32 * 16).map(|at| pixel(at).map_or(0, |it| it[channel])))
    };
    let tags = [(258, 8), (262, 2), (277, 3), (284, 2), (322, 32), (323, 16)];
    assert!(read(&tiff(&Vec::from_iter((0..18).map(tile)), &tags)) == picture);
}

#[test]
fn premultiplied_white_stays_white_and_an_unknown_compression_is_named() {
    let tags = [(258, 8), (262, 2), (277, 4), (338, 1)];
    let desk = Desk::new();
    let (picture, _) = crate::formats::convert(&desk, tiff(&[vec![128; 4 * 56 * 40]], &tags), "");
    assert!(picture.pixels().all(|&it| it == WHITE));
    let message = refusal(&tiff(&[vec![0; 99]], &[(259, 3), (262, 0)]));
    assert!(
        message.contains("not supported") && message.contains("Fax3"),
        "{message}"
    );
}
