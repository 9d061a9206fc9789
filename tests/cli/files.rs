//! No file is lost that the user did not ask to replace.
//!
//! Standard output is reached through a link in the scratch folder. A fault here could replace the
//! link, so the system's own is never named.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::process::Command;

use crate::desk::{BLACK, Desk, WHITE, noise};

/// A folder with `in.png`, and what `convert` makes of that.
fn desk() -> (Desk, Vec<u8>) {
    let desk = Desk::new();
    desk.save("in.png", &noise(16, 8, &[WHITE, BLACK]));
    desk.ok("convert in.png --out plain");
    let plain = desk.read("plain");
    (desk, plain)
}

/// Runs a script in which `$0` is the program.
#[track_caller]
fn shell(desk: &Desk, script: &str) {
    let mut shell = Command::new("sh");
    shell.args(["-ec", script, env!("CARGO_BIN_EXE_inkplane")]);
    let output = shell.current_dir(desk.path("")).output().unwrap();
    assert!(output.status.success(), "{script}: {output:?}");
}

#[test]
fn an_open_descriptor_is_written_through_and_keeps_what_it_holds() {
    let (desk, plain) = desk();
    symlink("/proc/self/fd/1", desk.path("first")).unwrap();
    symlink("first", desk.path("second")).unwrap();
    symlink("/proc/self/fd/3", desk.path("third")).unwrap();
    for script in [
        "printf a >log; $0 convert in.png --out first >>log; printf z >>log",
        "printf a >log; $0 convert in.png --out third 3>>log; printf z >>log",
        "{ printf a; $0 convert in.png --out second; printf z; } >log",
        "{ printf a; $0 convert in.png --out first | cat; printf z; } >log",
        "{ printf a; $0 convert - --out - <in.png; printf z; } >log",
        "exec 3>gone 4<gone; rm gone; $0 convert in.png --out third; { printf a; cat <&4; printf z; } >log",
    ] {
        shell(&desk, script);
        assert_eq!(
            desk.read("log"),
            [b"a", &plain[..], b"z"].concat(),
            "{script}"
        );
        assert!(
            ["first", "second", "third"]
                .iter()
                .all(|it| desk.path(it).is_symlink())
        );
    }
}

#[test]
fn a_link_or_a_pipe_is_written_through() {
    let (desk, plain) = desk();
    desk.write("old", "old");
    desk.write("twice", "old");
    fs::set_permissions(desk.path("old"), Permissions::from_mode(0o640)).unwrap();
    symlink("old", desk.path("link")).unwrap();
    symlink("new", desk.path("dangling")).unwrap();
    fs::hard_link(desk.path("twice"), desk.path("hard")).unwrap();
    for (name, target) in [("link", "old"), ("dangling", "new"), ("hard", "twice")] {
        desk.ok(&format!("convert in.png --out {name}"));
        assert_eq!(desk.read(target), plain, "{name}");
    }
    assert!(desk.path("link").is_symlink() && desk.path("dangling").is_symlink());
    assert_eq!(
        fs::metadata(desk.path("old")).unwrap().mode() & 0o777,
        0o640
    );

    shell(
        &desk,
        "mkfifo pipe; cat pipe >piped & $0 convert in.png --out pipe; wait; test -p pipe",
    );
    assert_eq!(desk.read("piped"), plain);
    symlink("loop", desk.path("loop")).unwrap();
    desk.fails("convert in.png --out loop");
    assert!(desk.path("loop").is_symlink());
}

#[test]
fn a_read_only_file_is_refused_and_no_other_output_is_written() {
    let (desk, _) = desk();
    desk.write("kept", "precious");
    fs::set_permissions(desk.path("kept"), Permissions::from_mode(0o444)).unwrap();
    symlink("kept", desk.path("link")).unwrap();
    desk.write("in.trace", "reset\n");
    for command in [
        "convert in.png --out kept",
        "convert in.png --out link",
        "preview in.png --panel gdew0102t4 --out other --trace kept",
        "replay in.trace --panel gdew0102t4 --out kept",
    ] {
        assert!(desk.fails(command).contains("read-only"), "{command}");
        assert!(desk.read("kept") == b"precious" && !desk.path("other").exists());
    }
}

#[test]
fn another_name_for_the_input_or_for_an_output_is_refused() {
    let (desk, _) = desk();
    let before = desk.read("in.png");
    fs::hard_link(desk.path("in.png"), desk.path("hard")).unwrap();
    symlink("new", desk.path("dangling")).unwrap();
    for outputs in [
        "--out hard",
        "--out new --trace dangling",
        "--out - --trace -",
    ] {
        let message = desk.fails(&format!("preview in.png --panel gdew0102t4 {outputs}"));
        assert!(message.contains("named twice"), "{message}");
    }
    for name in ["in.png/", "in.png/.", "missing/"] {
        desk.fails(&format!("convert in.png --out {name}"));
    }
    assert!(desk.read("in.png") == before && !desk.path("missing").exists());
}

#[test]
fn a_dash_is_standard_input_or_output_in_every_command() {
    let (desk, _) = desk();
    shell(
        &desk,
        "$0 preview - --panel gdew0102t4 --out - <in.png >one.png
         cat in.png | $0 preview - --panel gdew0102t4 --out two.png --trace - |
             $0 replay - --panel gdew0102t4 --out - --list >three.png 2>report",
    );
    assert!(
        desk.read("one.png") == desk.read("two.png")
            && desk.read("one.png") == desk.read("three.png")
    );
    assert!(
        String::from_utf8(desk.read("report"))
            .unwrap()
            .contains("1 refresh")
    );
    assert!(!desk.path("-").exists());
}
