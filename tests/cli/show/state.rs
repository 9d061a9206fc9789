//! What `--state` remembers, and when it is not believed.

use std::fs::{self, File};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;

use inkplane::{TriColor, emulator::Emulator};
use nix::fcntl::{Flock, FlockArg};
use nix::sys::signal::Signal;

use super::pi::{HOUR_S, Pi};

/// It has a differential refresh, and needs no rest.
const QUICK: &str = "gdey0213b74";
/// It rests for 180 s.
const RESTING: &str = "gdew0213z16";

#[test]
fn without_it_every_run_is_a_full_refresh_at_once() {
    let mut pi = Pi::new(RESTING);
    pi.options.clear();
    for _ in 0..2 {
        assert_eq!(pi.shows(1, "full refresh").rest_s(), 0);
    }
    pi.assert_glass(1);
    assert!(!pi.desk.path("state").exists());
}

#[test]
fn the_sixth_change_is_full() {
    let mut pi = Pi::new(QUICK);
    for number in 0..8 {
        pi.pass(60);
        pi.shows(
            number,
            if number % 6 == 0 {
                "full refresh"
            } else {
                "differential"
            },
        );
    }
    pi.assert_glass(7);
}

#[test]
fn an_unchanged_picture_is_refreshed_a_day_after_the_last_full_refresh() {
    let mut pi = Pi::new(QUICK);
    pi.shows(1, "full refresh");
    pi.pass(23 * HOUR_S);
    pi.shows(2, "differential");
    pi.shows(2, "unchanged");
    pi.pass(2 * HOUR_S);
    pi.shows(2, "full refresh");
    pi.shows(2, "unchanged");
    pi.assert_glass(2);
}

#[test]
fn the_rest_is_waited_for_whatever_the_wall_clock_does() {
    for jump_s in [0, HOUR_S, -HOUR_S, 100 * 365 * 24 * HOUR_S, -1_800_000_000] {
        let mut pi = Pi::new(RESTING);
        pi.shows(1, "full refresh");
        pi.pass(60);
        *pi.settings.get_mut("WALL_S").unwrap() += jump_s;
        assert_eq!(pi.shows(2, "waiting 120 s").rest_s(), 120, "{jump_s}");
        pi.pass(120 + 180);
        assert_eq!(pi.shows(3, "full refresh").rest_s(), 0, "{jump_s}");
        pi.assert_glass(3);
    }
}

#[test]
fn after_a_reboot_only_the_uptime_counts_as_rest() {
    let mut pi = Pi::new(RESTING);
    pi.shows(1, "full refresh");
    pi.pass(HOUR_S);
    pi.settings.insert("UPTIME_S", 30);
    pi.shows(1, "unchanged");
    assert_eq!(pi.shows(2, "waiting").rest_s(), 150);
}

#[test]
fn a_state_that_is_missing_damaged_or_newer_means_a_full_refresh() {
    let pi = Pi::new(QUICK);
    pi.shows(1, "full refresh");
    let good = pi.desk.read("state");
    assert!(good.starts_with(b"inkState\x01"));
    let with = |at: usize, byte: u8| [&good[..at], &[byte], &good[at + 1..]].concat();
    for (bad, cause) in [
        (Vec::new(), "damaged"),
        (good[..good.len() / 2].to_vec(), "damaged"),
        (with(good.len() - 99, 0x5a), "damaged"),
        (with(8, 2), "later release"),
    ] {
        pi.desk.write("state", bad);
        assert!(pi.shows(1, "full refresh").messages.contains(cause));
        pi.shows(1, "unchanged");
    }
    fs::remove_file(pi.desk.path("state")).unwrap();
    pi.shows(1, "full refresh");
}

#[test]
fn another_panels_state_means_a_full_refresh_although_the_picture_is_the_same() {
    let (pi, other) = (Pi::new("gdey0154d67"), Pi::new("gdeh0154d67"));
    other.shows(1, "full refresh");
    pi.desk.write("state", other.desk.read("state"));
    assert!(
        pi.shows(1, "full refresh")
            .messages
            .contains("another panel")
    );
    pi.assert_glass(1);
}

#[test]
fn a_change_between_greys_and_black_and_white_is_full() {
    let mut pi = Pi::new("gdey042t81");
    let options = pi.options.clone();
    for (number, inks) in [(1, "bw"), (2, "grey"), (3, "bw")] {
        pi.options = format!("{options} --inks {inks}");
        pi.shows(number, "full refresh");
        pi.assert_glass(number);
    }
}

#[test]
fn after_a_run_that_was_killed_the_refresh_can_end_and_the_next_is_full() {
    let mut pi = Pi::new(QUICK);
    pi.shows(1, "full refresh");
    pi.pass(HOUR_S);
    pi.settings.insert("SIGNAL", Signal::SIGKILL as i64);
    assert_eq!(pi.show(2).status.signal(), Some(Signal::SIGKILL as i32));
    pi.settings.remove("SIGNAL");
    let next = pi.shows(1, "full refresh");
    assert!(next.messages.contains("did not finish"));
    assert!(next.rest_s() as i64 * 1000 > pi.settings["REFRESH_MS"]);
    pi.assert_glass(1);
}

#[test]
fn a_second_run_is_refused_and_touches_nothing() {
    let pi = Pi::new(QUICK);
    pi.shows(1, "full refresh");
    let before = pi.desk.read("state");
    let file = File::open(pi.desk.path("state.lock")).unwrap();
    let _first_run = Flock::lock(file, FlockArg::LockExclusive).unwrap();
    let second = pi.show(2);
    assert!(second.status.code() == Some(1) && second.messages.contains("locked"));
    assert!(second.lines.is_empty() && pi.desk.read("state") == before);
}

#[test]
fn a_state_that_cannot_be_kept_is_an_error_before_any_refresh() {
    let mut pi = Pi::new(QUICK);
    for (state, cause) in [
        ("missing/state", "cannot lock"),
        ("dev", "ordinary file"),
        ("-", "ordinary file"),
        ("in.png", "named twice"),
    ] {
        pi.options = format!("--state {state}");
        let shown = pi.show(1);
        assert!(shown.messages.contains(cause), "{}", shown.messages);
        assert_eq!((shown.status.code(), &*shown.trace), (Some(1), ""));
    }
}

#[test]
fn a_file_that_is_no_state_or_is_read_only_is_refused_and_left_whole() {
    let pi = Pi::new(QUICK);
    for content in [&b"\xff\xd8\xff a photograph"[..], b"ink", b"x"] {
        let content = [content, b"!"].concat();
        pi.desk.write("state", &content);
        let shown = pi.show(1);
        assert!(shown.messages.contains("not a state file") && shown.lines.is_empty());
        assert!(pi.desk.read("state") == content && !pi.desk.path("state.lock").exists());
    }
    fs::remove_file(pi.desk.path("state")).unwrap();
    pi.shows(1, "full refresh");
    let before = pi.desk.read("state");
    fs::set_permissions(pi.desk.path("state"), fs::Permissions::from_mode(0o444)).unwrap();
    let shown = pi.show(2);
    assert!(shown.messages.contains("read-only") && shown.lines.is_empty());
    assert_eq!(pi.desk.read("state"), before);
}

#[test]
fn the_words_for_the_inks_are_those_that_stored_states_hold() {
    use inkplane::Inks::*;
    let all = [
        BlackWhite,
        BlackWhiteRed,
        BlackWhiteYellow,
        FourGrays,
        FourColors,
        SixColors,
        SevenColors,
    ];
    assert_eq!(
        all.map(|inks| inks.to_string()).join(", "),
        "black/white, black/white/red, black/white/yellow, four greys, four colours, six colours, seven colours"
    );
}

#[test]
fn a_mutated_state_with_a_right_checksum_is_used_or_refused() {
    const CHECKSUM: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);
    let pi = Pi::new("gdew0102t4");
    pi.shows(1, "full refresh");
    let good = pi.desk.read("state");
    crate::mutation::mutate(&[good[..good.len() - 4].into()], 100, 2..98, |content| {
        pi.desk.write(
            "state",
            [content, &CHECKSUM.checksum(content).to_le_bytes()].concat(),
        );
        pi.desk.write("whole.trace", "");
        let shown = pi.show(1 + content.iter().fold(0, |sum, it| sum ^ u32::from(it & 1)));
        let is_refused = shown.messages.contains("not a state file");
        assert_eq!(
            shown.status.code(),
            Some(is_refused.into()),
            "{}",
            shown.messages
        );
        assert!(shown.rest_s() < 600);
        !is_refused && !shown.messages.contains("warning")
    });
}

#[test]
fn refresh_chooses_the_kind_for_a_change_and_says_when_it_is_overruled() {
    let mut pi = Pi::new(QUICK);
    let options = pi.options.clone();
    for (number, kind, report) in [
        (1, "partial", "--refresh was overruled"),
        (2, "full", "full refresh"),
        (2, "full", "unchanged"),
        (3, "fast", "fast refresh"),
        (4, "partial", "differential refresh"),
    ] {
        pi.options = format!("{options} --refresh {kind}");
        pi.shows(number, report);
        pi.assert_glass(number);
    }
    let mut pi = Pi::new(RESTING);
    pi.options += " --refresh partial";
    let shown = pi.show(1);
    assert!(
        shown.status.code() == Some(1) && shown.lines.is_empty(),
        "{}",
        shown.messages
    );
}

#[test]
fn a_new_border_is_shown_although_the_picture_is_the_same() {
    let mut pi = Pi::new(QUICK);
    let options = pi.options.clone();
    for (name, border) in [("black", TriColor::Black), ("white", TriColor::White)] {
        pi.options = format!("{options} --border {name}");
        pi.shows(1, "full refresh");
        pi.shows(1, "unchanged");
        let emulator = Emulator::new(pi.panel);
        emulator.replay(&pi.desk.read("whole.trace")[..]).unwrap();
        assert_eq!(emulator.border(), border);
    }
    pi.options = format!("{options} --border red");
    let shown = pi.show(1);
    assert!(
        shown.messages.contains("border") && shown.lines.is_empty(),
        "{}",
        shown.messages
    );
}
