//! Greys on black/white glass, from a table or from the panel's memory.

use embedded_graphics::prelude::*;
use inkplane::Ink::{self, Black, DarkGray, LightGray, White};
use inkplane::emulator::Emulator;
use inkplane::panel::Inks;
use inkplane::{Refresh, TriColor};

use crate::host::*;
use crate::tables::{TO_BLACK, TO_WHITE, changing, shared, stripes};

const SHADES: [Ink; 4] = [Black, DarkGray, LightGray, White];

fn shade(at: Point) -> Ink {
    SHADES[scattered(at, 4)]
}

/// 153 bytes that whiten every row, and then darken rows L0 to L3 for these many frames.
fn darkening(frames: [usize; 4]) -> Vec<u8> {
    let mut table = shared([TO_WHITE; 4], 40);
    for group in 1..12 {
        table[60 + 7 * group] = 2;
        for row in (0..4).filter(|&row| 2 * group <= frames[row]) {
            table[12 * row + group] = TO_BLACK;
        }
    }
    table
}

/// Writes the number of each pixel's row into a Solomon controller's two RAMs.
fn pick_rows(host: &Host, row: impl Fn(Point) -> usize) -> &Host {
    host.plane(0x24, |at| row(at) & 1 != 0)
        .plane(0x26, |at| row(at) & 2 != 0)
}

fn in_grays(name: &str) -> Host {
    let host = changing(name);
    pick_rows(&host, |at| scattered(at, 4))
        .send(0x32, &darkening([22, 8, 4, 0]))
        .run("22:c7 20 wait");
    host
}

#[test]
fn four_rows_are_ranked_by_their_shades_on_any_black_white_glass() {
    for (frames, inks) in [
        ([22, 8, 4, 0], SHADES),
        // Both greys are darker than half.
        ([0, 6, 8, 22], [White, LightGray, DarkGray, Black]),
        ([2, 22, 0, 4], [LightGray, Black, White, DarkGray]),
    ] {
        let host = changing("depg0290bs");
        pick_rows(&host, |at| scattered(at, 4))
            .send(0x32, &darkening(frames))
            .run("22:c7 20 wait")
            .shows_inks(|at| inks[scattered(at, 4)]);
        let refresh = host.last_refresh().unwrap();
        assert_eq!(
            (refresh.kind, refresh.inks),
            (Refresh::Full, Inks::FourGrays)
        );
        assert_eq!(host.finish(), []);
    }
}

#[test]
fn rows_that_differ_a_little_are_black_and_white() {
    let host = changing("depg0290bs");
    pick_rows(&host, |at| scattered(at, 4))
        .send(0x32, &darkening([22, 16, 2, 0]))
        .run("22:c7 20 wait")
        .shows_inks(|at| [Black, Black, White, White][scattered(at, 4)]);
    assert_eq!(host.last_refresh().unwrap().inks, Inks::BlackWhite);
}

#[test]
fn in_three_colours_a_grey_is_the_nearer_of_black_and_white() {
    in_grays("depg0290bs").shows(|at| ink(scattered(at, 4) < 2));
}

#[test]
fn a_differential_refresh_leaves_the_greys_that_it_does_not_drive() {
    let table = shared([0, TO_WHITE, TO_BLACK, 0], 20);
    for (name, script) in [("depg0290bs", "22:cf"), ("gdey029t94", "22:ff")] {
        let host = in_grays(name);
        host.fill(0x26, 0xff).plane(0x24, |at| at.y >= 10);
        host.send(0x32, &table).run(script).run("20 wait");
        host.shows_inks(|at| if at.y < 10 { Black } else { shade(at) });
    }
}

#[test]
fn a_full_refresh_clears_the_greys() {
    let table = shared([TO_BLACK, TO_WHITE, TO_BLACK, TO_WHITE], 20);
    for script in ["22:c7", "22:f7"] {
        let host = in_grays("depg0290bs");
        host.plane(0x24, |at| stripes(at) == TriColor::White);
        host.send(0x32, &table).run(script).run("20 wait");
        host.shows_inks(|at| stripes(at).into());
    }
}

#[test]
fn a_second_pass_makes_greys_of_the_picture_on_the_glass() {
    // The longer pass takes lightened black beyond darkened white.
    for (frames, rows) in [(3, [0, 2, 1, 3]), (6, [0, 1, 2, 3])] {
        let host = changing("depg0290bs");
        pick_rows(&host, |at| rows[scattered(at, 4)]).run("22:f7 20 wait");
        host.send(0x32, &shared([0, TO_BLACK, TO_WHITE, 0], frames))
            .run("22:cf 20 wait")
            .shows_inks(shade);
    }
}

#[test]
fn one_glass_takes_its_greys_in_another_chips_layout() {
    in_grays("waa0270a2").shows_inks(shade);
}

#[test]
fn only_glass_that_holds_greys_shows_them_at_the_forced_temperature() {
    let show = |name, script| {
        let host = Host::new(name);
        host.run(script).run("00:1f 50:2107 e0:02 04 wait");
        host.plane(0x10, |at| scattered(at, 4) & 1 != 0)
            .plane(0x13, |at| scattered(at, 4) & 2 != 0)
            .run("12 wait");
        host
    };
    show("gdeq0583t31", "e5:5f").shows_inks(shade);
    let plain = |at| TriColor::from(shade(at)).into();
    show("gdeq0583t31", "e5:5a").shows_inks(plain);
    show("gdew075t7", "61:032001e0 e5:5f").shows_inks(plain);
}

#[test]
fn a_panel_in_greys_is_the_same_glass() {
    let twin = inkplane::panel::by_name("gdey042t81").unwrap().in_grays();
    let host = Host(Emulator::new(twin.unwrap()));
    host.plane(0x24, white).run("22:f7 20 wait").shows(mono);
    assert_eq!(host.last_refresh().unwrap().inks, Inks::BlackWhite);
    assert_eq!(host.finish(), []);
}
