use std::fmt::Write;
use std::process::{Command, Stdio};

use crate::desk::{BLACK, Desk, RED, WHITE, noise};

const PANEL: &str = "--panel gdew0213z16";

/// A desk with `in.png` and the trace that showed it.
fn recorded() -> (Desk, String) {
    let desk = Desk::new();
    desk.save("in.png", &noise(104, 212, &[WHITE, BLACK, RED]));
    desk.ok(&format!(
        "preview in.png {PANEL} --out direct.png --trace run.trace"
    ));
    let trace = String::from_utf8(desk.read("run.trace")).unwrap();
    (desk, trace)
}

/// What a logic analyser would export of `trace`.
fn to_csv(trace: &str) -> String {
    let (mut csv, mut seconds) = (String::from("Time [s],MOSI,DC\n"), 0.0);
    for line in trace.lines() {
        let (event, bytes) = line.split_once(' ').unwrap_or((line, ""));
        match event {
            "cmd" | "data" => bytes.split(' ').for_each(|byte| {
                seconds += 4e-6;
                writeln!(csv, "{seconds:.6},0x{byte},{}", u8::from(event == "data")).unwrap();
            }),
            _ => seconds += 30.0,
        }
    }
    csv
}

#[test]
fn traces_and_csv_read_the_same_as_windows_saves_them() {
    let (desk, trace) = recorded();
    for text in [to_csv(&trace), trace] {
        let windows = format!("\u{feff}{}", text.to_uppercase().replace('\n', "\r\n"));
        let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for file in [text.into_bytes(), windows.into_bytes(), utf16] {
            desk.write("recording", file);
            let report = desk.ok(&format!("replay recording {PANEL} --out out.png --strict"));
            assert!(report.contains("1 refresh, 0 misuses"), "{report}");
            assert!(desk.picture("out.png") == desk.picture("in.png"));
        }
    }
}

#[test]
fn a_dash_reads_standard_input() {
    let (desk, _) = recorded();
    let status = Command::new(env!("CARGO_BIN_EXE_inkplane"))
        .args(["replay", "-", "--panel", "gdew0213z16", "--out"])
        .arg(desk.path("out.png"))
        .stdin(std::fs::File::open(desk.path("run.trace")).unwrap())
        .stdout(Stdio::null())
        .status();
    assert!(status.unwrap().success());
    assert!(desk.picture("out.png") == desk.picture("in.png"));
}

#[test]
fn the_listing_names_commands_and_sums_up_long_data() {
    let (desk, _) = recorded();
    let listing = desk.ok(&format!("replay run.trace {PANEL} --out out.png --list"));
    assert!(listing.contains("cmd 12 display refresh"), "{listing}");
    assert_eq!(listing.matches("... (2756 bytes)").count(), 2, "{listing}");
    assert!(
        !desk
            .ok(&format!("replay run.trace {PANEL} --out out.png"))
            .contains("cmd")
    );
}

#[test]
fn misuse_is_told_with_its_line_and_fails_only_when_strict() {
    let desk = Desk::new();
    desk.write("bad.trace", "reset\ncmd 04\nwait\ncmd 12\nwait\n");
    let report = desk.ok(&format!("replay bad.trace {PANEL} --out out.png"));
    assert!(
        report.contains("misuse, line ") && report.contains("misuse, at the end"),
        "{report}"
    );
    assert!(
        desk.fails(&format!(
            "replay bad.trace {PANEL} --out strict.png --strict"
        ))
        .contains("--strict")
    );
    assert!(desk.picture("strict.png") == desk.picture("out.png"));
}

#[test]
fn a_recording_without_a_refresh_says_so() {
    let desk = Desk::new();
    desk.write("short.trace", "reset\n");
    assert!(
        desk.ok(&format!("replay short.trace {PANEL} --out out.png"))
            .contains("never refreshed")
    );
    desk.fails(&format!(
        "replay short.trace {PANEL} --out out.png --strict"
    ));
}

#[test]
fn a_bad_recording_gives_one_message_and_leaves_the_output_whole() {
    let (desk, _) = recorded();
    desk.write("out.png", "precious");
    for (file, expected) in [
        (b"reset\ncmd 12\ndata zz\n".to_vec(), "line 3"),
        (b"Time,MOSI,DC\n0,0x12,0\n1,0x123,1\n".to_vec(), "line 3"),
        (Vec::new(), "empty"),
        (desk.read("in.png"), "not a trace"),
    ] {
        desk.write("bad", file);
        let message = desk.fails(&format!("replay bad {PANEL} --out out.png"));
        assert!(
            message.contains(expected) && message.lines().count() == 1,
            "{message}"
        );
        assert_eq!(desk.read("out.png"), b"precious");
    }
}

#[test]
fn a_damaged_recording_never_crashes() {
    let ((desk, trace), mut rng) = (recorded(), fastrand::Rng::with_seed(9));
    for text in [to_csv(&trace), trace].iter().cycle().take(60) {
        let mut file = text.clone().into_bytes();
        for _ in 0..rng.usize(1..4) {
            let reach = if rng.bool() { 400 } else { file.len() };
            file[rng.usize(..reach)] = rng.choice(*b"0129af ,\n\xff").unwrap();
        }
        desk.write("damaged", &file);
        let output = desk.run(&format!("replay damaged {PANEL} --out out.png --list"));
        assert!(matches!(output.status.code(), Some(0 | 1)), "{output:?}");
    }
}

#[test]
fn a_capture_that_ends_in_a_refresh_is_called_that_and_passes() {
    let (desk, trace) = recorded();
    let end = trace.find("cmd 12\n").unwrap() + "cmd 12\n".len();
    desk.write("cut.csv", to_csv(&trace[..end]));
    let report = desk.ok(&format!("replay cut.csv {PANEL} --out out.png --strict"));
    assert!(
        report.contains("0 misuses\nthe recording ends during a refresh"),
        "{report}"
    );
    assert!(desk.picture("out.png") == desk.picture("in.png"));
}

#[test]
fn the_error_about_unclear_columns_names_the_option_that_settles_them() {
    let (desk, trace) = recorded();
    desk.write("run.csv", to_csv(&trace).replace("MOSI,DC", "blue,green"));
    let command = format!("replay run.csv {PANEL} --out out.png");
    let message = desk.fails(&command);
    assert!(
        message.contains("--columns mosi=NAME,dc=NAME") && message.contains("`green`"),
        "{message}"
    );
    desk.ok(&format!("{command} --columns mosi=blue,dc=3 --strict"));
    assert!(desk.picture("out.png") == desk.picture("in.png"));
}

#[test]
#[cfg(unix)]
fn control_characters_in_names_and_content_are_escaped() {
    let desk = Desk::new();
    desk.write("a\x1b[2J.csv", "MOSI,\x1b[31mpin\x07\n0x12,0\n0x01,1\n");
    for name in ["a\x1b[2J.csv", "missing\x1b[2J.csv"] {
        let message = desk.fails(&format!("replay {name} {PANEL} --out out.png"));
        assert!(message.contains("[2J.csv"), "{message:?}");
        assert!(
            !message.trim_end().contains(char::is_control),
            "{message:?}"
        );
    }
}

#[test]
fn greys_are_seen_from_the_traffic_and_saved() {
    let desk = Desk::new();
    let plane =
        |command, byte| format!("cmd {command}\n{}", format!("data {byte}\n").repeat(38_880));
    let setup = "cmd 00\ndata 1f\ncmd 50\ndata 21 07\ncmd e0\ndata 02\ncmd e5\ndata 5f\n";
    let refresh = "cmd 04\nwait\ncmd 12\nwait\ncmd 02\n";
    desk.write(
        "grey.trace",
        [setup, &plane(10, 55), &plane(13, 33), refresh].concat(),
    );
    let report = desk.ok("replay grey.trace --panel gdeq0583t31 --out out.png --strict");
    assert!(report.contains("1 refresh in four greys"), "{report}");
    let picture = desk.picture("out.png");
    assert_eq!(
        [0, 1, 2, 3].map(|x| picture.get_pixel(x, 0)[1]),
        [0x00, 0x55, 0xaa, 0xff]
    );
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn the_reference_captures_give_their_pictures() {
    let reference = std::env::var_os("INKPLANE_REFERENCE").expect("INKPLANE_REFERENCE is not set");
    let cases = std::path::Path::new(&reference).join("cases/captures");
    let desk = Desk::new();
    let replay = |file: &str, panel: &str| {
        desk.write(file, std::fs::read(cases.join(file)).unwrap());
        let report = desk.ok(&format!(
            "replay {file} --panel {panel} --out out.png --strict"
        ));
        assert!(report.contains("1 refresh, 0 misuses"), "{file}: {report}");
        report.contains("ends during a refresh")
    };
    let picture = |name: &str| image::open(cases.join(name)).unwrap().into_rgb8();
    for file in [
        "reference.csv",
        "saleae-export.csv",
        "logic2-table.csv",
        "dsview.csv",
        "sigrok.txt",
        "nine-bit.csv",
        "raw-samples.csv",
    ] {
        assert!(
            !replay(file, "gdey0154d67") && desk.picture("out.png") == picture("reference.png"),
            "{file}"
        );
    }
    assert!(!replay("quick-panel.csv", "gdeh029z13"));
    // Its table drives red and white alike, so the ink model leaves white where red was meant.
    let mut expected = picture("quick-panel.png");
    (expected.pixels_mut().filter(|pixel| **pixel == RED)).for_each(|pixel| *pixel = WHITE);
    assert!(desk.picture("out.png") == expected);
    assert!(replay("ends-in-refresh.csv", "gdew0213z16"));
}
