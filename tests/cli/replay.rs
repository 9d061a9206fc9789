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
