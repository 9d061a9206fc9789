//! Pin presets, the choice of the GPIO chip, and signals.

use std::os::unix::process::ExitStatusExt;

use embedded_hal::digital::PinState::High;
use nix::sys::signal::Signal;

use super::pi::Pi;

pub fn inky(panel: &str) -> Pi {
    let mut pi = Pi::new(panel);
    pi.options.clear();
    pi.settings
        .extend([("DC", 22), ("RESET", 27), ("BUSY", 17)]);
    pi.settings.remove("POWER");
    pi
}

#[test]
fn the_headers_chip_is_found_by_its_label_and_else_the_first_is_taken() {
    let pi = Pi::new("gdey0213b74");
    assert!(pi.shows(1, "refresh").lines.contains("25 of pinctrl-rp1"));
    pi.desk.write("dev/gpiochip4", "an expander");
    assert!(pi.shows(2, "refresh").lines.contains("25 of gpio-brcmstb"));
}

#[test]
fn an_inky_panel_implies_its_board_which_is_selected_whether_or_not_the_kernel_has_line_8() {
    let mut pi = inky("inky-what-red");
    pi.settings.insert("FIRST_SELECT", 8);
    let shown = pi.shows(1, "full refresh");
    pi.assert_glass(1);
    assert_eq!(
        [27, 8, 18, 17].map(|line| shown.last_level(line)),
        [Some(High), Some(High), None, None]
    );

    pi.settings.remove("FIRST_SELECT");
    pi.settings.insert("HELD", 8);
    pi.holder = "spi0 CS0";
    pi.shows(2, "full refresh");
    pi.assert_glass(2);
}

#[test]
fn a_waveshare_hat_is_selected_when_the_kernel_has_left_line_8_free() {
    let mut pi = Pi::new("gdey0213b74");
    pi.settings.insert("FIRST_SELECT", 8);
    pi.shows(1, "full refresh");
    pi.assert_glass(1);

    // On another computer, line 8 may be anything.
    pi.desk.write("dev/gpiochip4", "an expander");
    assert_eq!(pi.show(2).last_level(8), None);
}

#[test]
fn a_panel_that_does_not_answer_is_reported_with_the_wiring_in_use() {
    let mut pi = inky("gdey0213b74");
    pi.settings.insert("BUSY", 5);
    let message = pi.show(1).messages;
    assert!(
        message.contains("--board waveshare --dc 25 --reset 17 --busy 24 --power 18"),
        "{message}"
    );
}

#[test]
fn a_refresh_that_ends_early_is_an_error() {
    let mut pi = Pi::new("gdey0213f51");
    pi.settings.insert("REFRESH_MS", 3_000);
    assert_eq!(pi.show(1).status.code(), Some(1));
}

#[test]
#[ignore = "two megapixels take a few seconds"]
fn the_largest_inky_has_its_two_selects() {
    let mut pi = inky("el133uf1");
    pi.settings
        .extend([("FIRST_SELECT", 26), ("SECOND_SELECT", 16)]);
    pi.shows(1, "full refresh");
    pi.assert_glass(1);
}

#[test]
fn options_change_a_preset() {
    let mut pi = Pi::new("gdey0213b74");
    pi.options = "--dc 5 --reset 6 --busy 13 --no-power".into();
    pi.settings.extend([("DC", 5), ("RESET", 6), ("BUSY", 13)]);
    pi.settings.remove("POWER");
    let shown = pi.shows(1, "full refresh");
    pi.assert_glass(1);
    assert_eq!(
        [6, 18].map(|line| shown.last_level(line)),
        [Some(High), None]
    );
}

#[test]
fn a_select_that_the_kernel_holds_is_named_with_the_overlay() {
    let mut pi = Pi::new("gdem1085t51");
    pi.settings.insert("HELD", 7);
    pi.holder = "spi0 CS1";
    assert!(pi.show(1).messages.contains("dtoverlay=spi0-0cs"));
}

#[test]
fn the_signals_of_a_service_manager_and_a_lost_terminal_wait_too() {
    for signal in [Signal::SIGTERM, Signal::SIGHUP] {
        let mut pi = Pi::new("gdew0213z16");
        pi.options.clear();
        pi.settings.insert("SIGNAL", signal as i64);
        assert_eq!(pi.show(1).status.signal(), Some(signal as i32));
        pi.assert_glass(1);
    }
}
