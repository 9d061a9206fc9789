//! Users' waveform tables, and the ink that they move.

use inkplane::TriColor::{self, Black, Red, White};
use inkplane::emulator::{DecodedWaveform, Drift, Misuse};
use inkplane::{Millivolts, Refresh};

use crate::host::*;

// Levels, as phase A has them.
pub const TO_BLACK: u8 = 0x40;
pub const TO_WHITE: u8 = 0x80;
const TO_RED: u8 = 0xc0;

fn padded(bytes: &[u8], length: usize) -> Vec<u8> {
    let mut table = bytes.to_vec();
    table.resize(length, 0);
    table
}

/// 153 bytes with one phase at 50 Hz, in which rows L0 to L3 have these levels.
pub fn shared(levels: [u8; 4], frames: u8) -> Vec<u8> {
    let mut table = vec![0; 153];
    for (row, level) in levels.into_iter().enumerate() {
        table[12 * row] = level;
    }
    (table[60], table[144]) = (frames, 0x22);
    table
}

/// 227 bytes in rows of `length`, VCOM's first, each with one phase at 50 Hz.
fn timed(length: usize, phases: &[u8]) -> Vec<u8> {
    let row = |&phase: &u8| padded(&[1, phase, 0, 0, 0, 1], length);
    let mut table = padded(&phases.iter().flat_map(row).collect::<Vec<_>>(), 227);
    table[224] = 2;
    table
}

/// Sends 0x21 to 0x24 with one phase each, and a VCOM table that rests.
fn six_byte_tables(host: &Host, phases: [(u8, u8); 4]) -> &Host {
    for (command, (level, frames)) in (0x21..).zip(phases) {
        host.send(command, &padded(&[level, frames, 0, 0, 0, 1], 60));
    }
    host.send(0x20, &[0; 60])
}

pub fn stripes(at: embedded_graphics::prelude::Point) -> TriColor {
    ink(at.y % 2 == 0)
}

/// Shows [`mono`], which is its old picture, and has [`stripes`] as its new one.
pub fn changing(name: &str) -> Host {
    let host = Host::new(name);
    let last_column = (host.spec().size().width / 8 - 1) as u8;
    let [low, high, ..] = (host.spec().size().height - 1).to_le_bytes();
    host.send(0x44, &[0, last_column])
        .send(0x45, &[0, 0, low, high]);
    host.plane(0x24, white)
        .plane(0x26, white)
        .run("22:f7 20 wait");
    host.plane(0x24, |at| stripes(at) == White);
    host
}

fn decoded(host: &Host) -> DecodedWaveform {
    host.last_refresh().unwrap().decoded.unwrap()
}

#[test]
fn a_table_that_is_strong_enough_shows_the_new_picture() {
    // Half the way takes 69.3 volt-frames.
    for (voltages, frames, moves) in [
        ("41a832", 5, true),
        ("41a832", 4, false),
        ("23a81a", 7, false),
        ("23a81a", 8, true),
    ] {
        let host = changing("depg0290bs");
        host.send(0x32, &shared([0, TO_WHITE, TO_BLACK, 0], frames));
        host.run(&format!("04:{voltages} 22:cf 20 wait"));
        host.shows(if moves { stripes } else { mono });
        assert_eq!(host.finish(), []);
    }
}

#[test]
fn an_inverted_table_leaves_the_wrong_picture() {
    let host = changing("depg0290bs");
    host.send(0x32, &shared([TO_WHITE, TO_BLACK, TO_WHITE, TO_BLACK], 20));
    host.run("22:c7 20 wait")
        .shows(|at| ink(stripes(at) == White));
}

#[test]
fn an_empty_table_moves_no_ink_but_is_a_refresh() {
    let host = changing("depg0290bs");
    host.send(0x32, &[0; 153])
        .run("3c:00 22:cf 20 wait")
        .shows(mono);
    let refresh = host.last_refresh().unwrap();
    assert_eq!(
        (refresh.kind, refresh.duration),
        (Refresh::Differential, ms(96 + 20 + 141))
    );
    assert_eq!((host.border(), host.finish()), (White, vec![]));

    let host = ultrachip();
    host.fill(0x13, 0).run("12 wait 00:bf 50:97");
    six_byte_tables(&host, [(0, 0); 4])
        .run("12 wait")
        .shows(|_| Red);
    assert_eq!(host.last_refresh().unwrap().duration, ms(20));
    assert_eq!(host.misuse(), []);
}

#[test]
fn the_ink_starts_from_the_glass_and_not_from_the_old_picture() {
    let host = changing("depg0290bs");
    host.fill(0x26, 0xff)
        .send(0x32, &shared([0, TO_WHITE, TO_BLACK, 0], 20));
    host.run("22:cf 20 wait")
        .shows(|at| ink(stripes(at) == Black || !white(at)));
}

#[test]
fn unwritten_ram_matters_only_where_the_rows_differ() {
    for (levels, misuse) in [
        ([TO_BLACK, TO_WHITE, TO_BLACK, TO_WHITE], &[][..]),
        ([0, TO_WHITE, TO_BLACK, 0], &[Misuse::UnwrittenRamShown]),
    ] {
        let host = Host::new("depg0290bs");
        host.run("44:000f")
            .plane(0x24, white)
            .send(0x32, &shared(levels, 20));
        assert_eq!(host.run("22:c7 20").finish(), misuse);
    }
}

#[test]
fn the_display_mode_picks_the_layout_of_227_bytes() {
    let (black_20, white_20, red_20) = (TO_BLACK | 20, TO_WHITE | 20, TO_RED | 20);
    for name in ["gdey042t81", "waa0270a2"] {
        let host = changing(name);
        host.send(0x32, &timed(42, &[0, 0, black_20, white_20, 0]));
        host.run("22:cf 20 wait").shows(stripes);
    }
    let host = Host::new("gdey042z98");
    host.plane(0x24, white).plane(0x26, red);
    host.send(0x32, &timed(56, &[0, red_20, white_20, black_20]));
    host.run("22:c7 20 wait").shows(picture);
    assert_eq!(decoded(&host).pulses(White, Red), [(Millivolts(5000), 20)]);
    assert_eq!(host.finish(), []);
}

#[test]
fn a_three_colour_table_makes_and_clears_red() {
    let host = Host::new("gdem029c90");
    host.run("44:000f").plane(0x24, white).plane(0x26, red);
    host.send(0x32, &shared([TO_BLACK, TO_WHITE, TO_RED, TO_RED], 20));
    host.run("22:c7 20 wait").shows(picture);
    host.fill(0x26, 0).run("20 wait").shows(mono);

    let host = ultrachip();
    host.run("00:af").plane(0x13, |at| !red(at));
    six_byte_tables(&host, [(0, 0), (TO_RED, 7), (TO_WHITE, 20), (TO_BLACK, 20)]);
    host.run("12 wait").shows(picture);
}

#[test]
fn a_token_drive_at_the_red_level_makes_no_red() {
    let host = ultrachip();
    host.run("00:af").fill(0x13, 0);
    six_byte_tables(&host, [(TO_RED, 6); 4])
        .run("12 wait")
        .shows(|_| White);
}

#[test]
fn a_black_white_table_spoils_the_red_that_it_drives() {
    let host = ultrachip();
    host.fill(0x13, 0).run("12 wait 00:bf 50:97");
    host.fill(0x10, 0xff).plane(0x13, white);
    six_byte_tables(&host, [(0, 0), (TO_WHITE, 30), (TO_BLACK, 30), (0, 0)]);
    host.run("12 wait")
        .shows(|at| if white(at) { Red } else { White });
}

#[test]
fn a_token_drive_for_unchanged_pixels_is_still_differential() {
    for (frames, kind) in [
        (0, Refresh::Differential),
        (6, Refresh::Differential),
        (7, Refresh::Full),
    ] {
        let host = ultrachip();
        host.run("00:bf 50:97").fill(0x10, 0xff).plane(0x13, white);
        six_byte_tables(
            &host,
            [
                (TO_WHITE, frames),
                (TO_WHITE, 30),
                (TO_BLACK, 30),
                (TO_BLACK, frames),
            ],
        );
        host.run("12 wait").shows(mono);
        let refresh = host.last_refresh().unwrap();
        assert_eq!((refresh.kind, refresh.waveform.len()), (kind, 5));
        assert_eq!(host.misuse(), []);
    }
}

#[test]
fn the_ink_sees_the_source_less_vcom() {
    let host = ultrachip();
    host.run("00:bf 50:97 01:03002b2b03");
    six_byte_tables(&host, [(TO_BLACK, 10); 4]);
    // It rests, is negative, and floats.
    host.send(0x20, &padded(&[0b00_10_11_00, 4, 9, 5, 0, 1], 44))
        .run("12 wait");
    assert_eq!(
        decoded(&host).pulses(White, White),
        [(11_000, 4), (22_000, 6), (11_000, 3)].map(|(mv, frames)| (Millivolts(mv), frames))
    );
    assert_eq!(decoded(&host).frames(), 18);
}

#[test]
fn frames_and_rates_give_the_time() {
    let host = changing("depg0290bs");
    let mut table = shared([0; 4], 10);
    // The second group: (3 + 2) x 2 + 5 frames, three times, at 100 Hz.
    table[67..74].copy_from_slice(&[3, 2, 1, 5, 0, 0, 2]);
    table[144] = 0x24;
    let time = |host: &Host, script| host.run(script).last_refresh().unwrap().duration;
    assert_eq!(
        time(host.send(0x32, &table), "22:cc 20 wait"),
        ms(96 + 200 + 450)
    );
    assert_eq!(time(&host, "20 wait"), ms(200 + 450));
    assert_eq!(decoded(&host).frame_rates_hz(), [50, 100]);

    let host = ultrachip();
    six_byte_tables(host.run("00:bf 50:97"), [(0, 10), (0, 30), (0, 20), (0, 0)]);
    assert_eq!(time(&host, "12 wait"), ms(600));
    assert_eq!(time(&host, "30:39 12 wait"), ms(150));

    // (3 + 2) x 2 + 5 frames, twice, at 100 Hz.
    let host = Host::new("gdey037t03");
    host.run("00:3f 30:13 22:02030205000201");
    assert_eq!(time(&host, "17:a5 wait"), ms(40 + 300 + 20));
}

#[test]
fn drift_is_what_a_cycle_of_changes_leaves_and_it_adds_up() {
    let host = ultrachip();
    assert_eq!(host.run("12 wait").last_refresh().unwrap().drift, None);
    host.run("00:bf 50:97");
    for (stays_white, to_white, drift) in [(0, 30, 0.0), (0, 35, 2.5), (4, 35, 4.0)] {
        six_byte_tables(
            &host,
            [
                (TO_WHITE, stays_white),
                (TO_WHITE, to_white),
                (TO_BLACK, 30),
                (0, 0),
            ],
        );
        let refresh = host.run("12 wait").last_refresh().unwrap();
        assert_eq!(refresh.drift.map(Drift::frames), Some(drift));
    }
    assert_eq!(host.take_stats().drift.to_string(), "6.5 frames");
    assert_eq!(host.stats().drift, Drift::ZERO);
}

#[test]
fn tables_are_equal_if_they_drive_alike_whatever_their_format() {
    let solomon = changing("depg0290bs");
    solomon
        .send(0x32, &shared([0, TO_WHITE, TO_BLACK, 0], 20))
        .run("22:cf 20 wait");
    let host = Host::new("gdey075t7");
    six_byte_tables(&host, [(0, 25), (TO_WHITE, 20), (0, 0), (0, 0)]);
    host.send(0x23, &padded(&[0x50, 3, 7, 0, 0, 2], 42));
    let after = |script| decoded(host.run(script).run("12 wait"));
    assert_ne!(after("00:3f 04 wait"), decoded(&solomon));
    assert_eq!(after("01:07173f3f"), decoded(&solomon));
    assert_ne!(after("30:07"), decoded(&solomon));
}

#[test]
fn the_longest_tables_take_their_time_without_taking_ours() {
    for (name, length, days) in [("depg0290bs", 153, 53), ("gdey042t81", 227, 6)] {
        let host = changing(name);
        host.send(0x32, &vec![0xff; length]).run("22:cf 20 wait");
        assert_eq!(
            host.last_refresh().unwrap().duration.as_secs() / 86_400,
            days
        );
        assert_eq!(
            decoded(&host).pulses(White, Black),
            [(Millivolts(5000), 20_000)]
        );
    }
}

#[test]
fn tables_of_an_unknown_layout_are_taken_to_work() {
    let host = uc8159();
    host.run("00:ef")
        .send(0x20, &[0; 220])
        .send(0x21, &[0; 260])
        .send(0x22, &[0; 260]);
    host.run("12 wait").shows(|_| Black);
    let refresh = host.last_refresh().unwrap();
    assert_eq!((refresh.decoded, refresh.drift), (None, None));
}
