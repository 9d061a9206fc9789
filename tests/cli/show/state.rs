//! What `--state` remembers, and when it is not believed.

use std::fs::{self, File};
use std::os::unix::process::ExitStatusExt;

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
        ("in.png", "named twice"),
    ] {
        pi.options = format!("--state {state}");
        let shown = pi.show(1);
        assert!(shown.messages.contains(cause), "{}", shown.messages);
        assert_eq!((shown.status.code(), &*shown.trace), (Some(1), ""));
    }
}
