//! The life of a cron job, on a panel of each family.

use std::os::unix::process::ExitStatusExt;

use embedded_hal::digital::PinState::{High, Low};
use nix::sys::signal::Signal;

use super::pi::{HOUR_S, Pi, Shown};

#[track_caller]
fn assert_safe_levels(pi: &Pi, shown: &Shown) {
    assert_eq!(
        [18, 17, 25].map(|line| shown.last_level(line)),
        [Some(Low); 3]
    );
    let second = (pi.panel.chip_selects() > 1).then_some(High);
    assert_eq!(
        [8, 7].map(|line| shown.last_level(line)),
        [Some(High), second]
    );
}

fn lives_through_everything(panel: &str, change: &str) {
    let mut pi = Pi::new(panel);
    let first = pi.shows(1, "full refresh");
    pi.assert_glass(1);
    assert_safe_levels(&pi, &first);

    pi.pass(60);
    let unchanged = pi.shows(1, "unchanged");
    assert_eq!((&*unchanged.trace, &*unchanged.lines), ("", ""));

    pi.pass(HOUR_S);
    pi.shows(2, change);
    pi.assert_glass(2);

    pi.pass(HOUR_S);
    pi.settings.insert("SIGNAL", Signal::SIGINT as i64);
    let interrupted = pi.show(3);
    assert_eq!(interrupted.status.signal(), Some(Signal::SIGINT as i32));
    assert!(
        interrupted.messages.contains("interrupted"),
        "{}",
        interrupted.messages
    );
    pi.assert_glass(3);
    assert_safe_levels(&pi, &interrupted);
    pi.settings.remove("SIGNAL");
    pi.shows(3, "unchanged");

    pi.pass(HOUR_S);
    pi.settings.insert("HELD", 25);
    pi.holder = "backlight";
    let refused = pi.show(4);
    assert_eq!((refused.status.code(), &*refused.trace), (Some(1), ""));
    let message = refused.messages;
    assert!(
        message.contains("line 25 for --dc") && message.contains("backlight"),
        "{message}"
    );
    pi.settings.remove("HELD");
    pi.shows(3, "unchanged");

    pi.settings.insert("STICKS", 1);
    let stuck = pi.show(4);
    assert_eq!(stuck.status.code(), Some(1));
    assert!(
        stuck.messages.contains("BUSY stayed busy"),
        "{}",
        stuck.messages
    );
    assert_safe_levels(&pi, &stuck);
    pi.settings.remove("STICKS");

    // The old picture again, which the failed refresh may have spoiled.
    pi.pass(HOUR_S);
    pi.shows(3, "full refresh");
    pi.assert_glass(3);
}

#[test]
fn ultrachip() {
    lives_through_everything("gdew0213i5f", "differential refresh");
}

#[test]
fn ultrachip_in_three_colours() {
    lives_through_everything("gdew0213z16", "full refresh");
}

#[test]
fn solomon() {
    lives_through_everything("gdey0213b74", "differential refresh");
}

#[test]
fn single_ram() {
    lives_through_everything("gdew0583t7", "full refresh");
}

#[test]
fn colour() {
    lives_through_everything("gdey0213f51", "full refresh");
}

#[test]
fn two_chip_selects() {
    lives_through_everything("gdem1085t51", "differential refresh");
}
