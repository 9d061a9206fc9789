//! Under a cap on memory, a file gives its picture or one message.

use std::io::Write;
use std::process::{Command, Output};

use flate2::{Compression, Crc, write::ZlibEncoder};

use crate::desk::Desk;

fn capped(file: &[u8], mebibytes: u32, options: &str) -> Output {
    let desk = Desk::new();
    desk.write("in", file);
    let script = format!(
        "ulimit -c 0 -v {}; exec \"$0\" convert in --out out.inkp {options}",
        mebibytes << 10
    );
    let mut shell = Command::new("bash");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_inkplane")]);
    shell.current_dir(desk.path("")).output().unwrap()
}

#[track_caller]
fn assert_refused(output: Output, cause: &str) {
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(
        (output.status.code(), message.lines().count()),
        (Some(1), 1),
        "{message}"
    );
    assert!(
        message.starts_with("error: in: ") && message.contains(cause),
        "{message}"
    );
}

fn zeros_deflated(len: usize) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(&vec![0; len]).unwrap();
    encoder.finish().unwrap()
}

/// A black PNG of one bit a pixel, with `data_len` bytes of rows and perhaps a colour profile.
fn png(side: u32, data_len: usize, profile_len: usize) -> Vec<u8> {
    let header = [
        &side.to_be_bytes()[..],
        &side.to_be_bytes(),
        &[1, 0, 0, 0, 0],
    ]
    .concat();
    let profile = [&b"p\0\0"[..], &zeros_deflated(profile_len)].concat();
    let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
    for (name, content) in [
        (b"IHDR", header),
        (b"iCCP", profile),
        (b"IDAT", zeros_deflated(data_len)),
        (b"IEND", vec![]),
    ] {
        let (mut checksum, named) = (Crc::new(), [name, &content[..]].concat());
        checksum.update(&named);
        file.extend(
            [
                &(content.len() as u32).to_be_bytes(),
                &named[..],
                &checksum.sum().to_be_bytes(),
            ]
            .concat(),
        );
    }
    file
}

#[test]
fn a_claim_of_200_megapixels_and_a_vast_profile_cost_nothing() {
    assert_refused(
        capped(&png(14_000, 10, 0), 64, "--size 400x300"),
        "cut short",
    );
    assert!(
        capped(&png(1, 2, 80 << 20), 64, "--size 400x300")
            .status
            .success()
    );
}

#[test]
fn a_picture_larger_than_the_cap_is_reduced_as_it_is_read_or_else_refused() {
    let file = png(6_400, 801 * 6_400, 0);
    let output = capped(&file, 112, "--size 100x100");
    assert!(output.status.success(), "{output:?}");
    assert_refused(capped(&file, 112, ""), "not enough memory");
}

#[test]
fn an_svg_that_exhausts_the_memory_or_the_stack_gives_a_message() {
    let svg = |content: &str| {
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="13000" height="13000">{content}</svg>"#
        )
    };
    assert_refused(capped(svg("").as_bytes(), 450, ""), "not enough memory");
    let nested = svg(&("<g>".repeat(200_000) + &"</g>".repeat(200_000)));
    assert_refused(
        capped(nested.as_bytes(), 450, "--size 40x30"),
        "too large or too complex",
    );
}
