//! `inkplane check` and `--panel auto`.

use super::boards::inky;
use super::pi::{Pi, Shown};

fn check(fitted: &str, named: &str, busy_fixed: Option<i64>) -> (Pi, Shown) {
    let mut pi = Pi::new(fitted);
    pi.options.clear();
    pi.settings
        .extend(busy_fixed.map(|level| ("BUSY_FIXED", level)));
    let shown = pi.run(&format!("check --panel {named}"));
    (pi, shown)
}

#[track_caller]
fn assert_says(shown: &Shown, code: i32, texts: &[&str]) {
    let report = format!("{}{}", shown.output, shown.messages);
    assert_eq!(shown.status.code(), Some(code), "{report}");
    assert!(texts.iter().all(|text| report.contains(text)), "{report}");
}

#[test]
fn a_sound_panel_passes_every_step_and_ends_unpowered() {
    let (pi, shown) = check("gdey0213b74", "gdey0213b74", None);
    let steps = [
        "probe: ok",
        "test card: ok",
        "box 1: ok",
        "sleep: ok",
        "wake and box 2: ok",
    ];
    assert_says(&shown, 0, &steps);
    assert_says(&shown, 0, &["--dc 25", "mirrored", "differential refresh"]);
    let replay = pi
        .desk
        .run("replay whole.trace --panel gdey0213b74 --out glass.png --strict");
    assert!(
        replay.status.success() && String::from_utf8_lossy(&replay.stdout).contains("3 refreshes")
    );
}

#[test]
fn busy_picks_among_the_panels_of_a_product_name() {
    let (_, shown) = check("gdey042z98", "epd4in2b_V2", None);
    assert_says(&shown, 0, &["panel: gdey042z98", "skipped"]);
    let (_, shown) = check("gdey075t7", "epd7in5_v2", None);
    assert_says(&shown, 1, &["cannot tell", "gdew075t7 gdey075t7"]);
}

#[test]
fn a_wrong_type_is_named_and_gets_no_byte() {
    let (_, shown) = check("gdew042t2", "gdey042t81", None);
    assert_says(
        &shown,
        1,
        &["probe: FAILED", "an UltraChip or colour controller"],
    );
    assert!(!shown.trace.contains("cmd"));
}

#[test]
fn a_missing_panel_and_a_stuck_busy_fail_with_their_cause() {
    let (_, missing) = check("gdey0213b74", "gdey0213b74", Some(0));
    assert_says(
        &missing,
        1,
        &["BUSY stayed low through a reset", "test card: FAILED"],
    );
    let (_, stuck) = check("gdey0213b74", "gdey0213b74", Some(1));
    assert_says(
        &stuck,
        1,
        &["BUSY stayed high through a reset", "BUSY stayed busy"],
    );
}

#[test]
fn auto_takes_the_panel_and_the_wiring_from_an_inkys_eeprom() {
    let pi = inky("inky-what-ssd1683-red");
    pi.desk.save("in.png", &pi.picture(1));
    let auto = || pi.run("show in.png --panel auto");
    assert_says(&auto(), 1, &["dev/i2c-1", "dtparam=i2c_arm=on"]);
    pi.desk.write("dev/i2c-1", "");
    assert_says(&auto(), 1, &["no Inky's EEPROM answers"]);
    pi.desk.write("dev/i2c-1", [0xff; 29]);
    assert_says(&auto(), 1, &["no known Inky"]);
    pi.desk.write("dev/i2c-1", [0x90, 1, 0x2c, 1, 2, 12, 18, 0]);
    assert_says(&auto(), 0, &["inky-what-ssd1683-red: full refresh"]);
    pi.assert_glass(1);
    assert_says(
        &pi.run("check --panel auto"),
        0,
        &["Pimoroni Inky wHAT", "test card: ok"],
    );
}
