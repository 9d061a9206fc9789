//! The large Solomon controller, and the old ones that need a table.

use embedded_graphics::prelude::*;
use inkplane::TriColor::{Black, Red, White};
use inkplane::emulator::Misuse;
use inkplane::{Millivolts, Refresh};

use crate::host::*;

/// Every pixel is driven away from its colour and then to it, for 15 frames each.
const FLASH: [u8; 2] = [0x66, 0x99];
/// Only changed pixels are driven.
const CHANGES: [u8; 2] = [0x18, 0x00];

/// A table of two phases, where each has a byte of four transitions.
fn phases(levels: [u8; 2]) -> [u8; 30] {
    let mut table = [0; 30];
    table[..2].copy_from_slice(&levels);
    table[20] = 0xff;
    table
}

/// Shows [`mono`], with nothing written to the other bank.
fn banks() -> Host {
    let host = Host::new("gdeh029a1");
    host.run("01:270100 3a:1a 44:000f 45:00002701 22:c7");
    host.send(0x32, &phases(FLASH))
        .plane(0x24, white)
        .run("20 ff wait");
    host
}

#[test]
fn each_refresh_changes_the_bank_and_the_other_is_the_old_picture() {
    let host = banks();
    host.shows(mono);
    let refresh = host.last_refresh().unwrap();
    assert_eq!(
        (refresh.kind, refresh.duration),
        (Refresh::Full, ms(600 + 237))
    );

    host.send(0x32, &phases(CHANGES))
        .plane(0x24, red)
        .run("20 wait");
    host.shows(|at| ink(!red(at)));
    assert_eq!(host.last_refresh().unwrap().kind, Refresh::Differential);
    // The bank behind the write command still has the first picture.
    host.run("20 wait").shows(mono);
    assert_eq!(host.finish(), []);
}

#[test]
fn a_table_that_drives_nothing_only_changes_the_bank() {
    let host = banks();
    host.send(0x32, &[0; 30]).run("20 wait").shows(mono);
    host.send(0x32, &phases(FLASH)).run("20 wait").shows(mono);
    assert_eq!(host.finish(), []);
}

#[test]
fn an_unwritten_bank_is_a_misuse_only_where_it_decides_a_colour() {
    let host = Host::new("gdeh029a1");
    host.run("44:000f 45:00002701 22:c7")
        .send(0x32, &phases(CHANGES));
    assert_eq!(host.fill(0x24, 0xff).run("20 wait").misuse(), []);

    host.run("10:01 reset 44:000f 45:00002701 22:c7")
        .send(0x32, &phases(CHANGES));
    assert_eq!(
        host.fill(0x24, 0).run("20 wait").misuse(),
        [Misuse::UnwrittenRamShown]
    );
}

#[test]
fn a_chip_with_banks_has_no_second_write_command() {
    let host = banks();
    host.send(0x32, &phases(CHANGES))
        .fill(0x26, 0xff)
        .fill(0x24, 0xff);
    host.run("20 wait").shows(|_| White);
}

#[test]
fn pairs_of_phases_repeat() {
    let mut table = [0; 29];
    // Three frames and two, with a count of nine spread over both bytes.
    (table[0], table[16], table[17]) = (0x99, 1 << 5 | 3, 1 << 5 | 2);
    let host = Host::new("gde0213b1");
    host.send(0x32, &table).run("22:c7 20 wait");
    let decoded = host.last_refresh().unwrap().decoded.unwrap();
    assert_eq!(decoded.frames(), 50);
    assert_eq!(
        decoded.pulses(White, Black)[..2],
        [(Millivolts(15_000), 3), (Millivolts(0), 2)]
    );
}

/// Five rows of `groups` levels, of which the first runs twice for these frames.
fn whole_groups(groups: usize, levels: [u8; 4], frames: [u8; 4], length: usize) -> Vec<u8> {
    let mut table = vec![0; length];
    (0..4).for_each(|row| table[row * groups] = levels[row]);
    table[5 * groups..][..4].copy_from_slice(&frames);
    table[5 * groups + 4] = 1;
    table
}

#[test]
fn a_tables_kind_goes_by_what_it_does_and_not_by_the_display_mode() {
    let (flash, changes, top_up) = (
        [0x90, 0x60, 0x90, 0x60],
        [0, 0x20, 0x10, 0],
        [0x10, 0x20, 0x10, 0x20],
    );
    for (name, groups, length) in [
        ("gdeh0213b72", 7, 70),
        ("gdeh0213b73", 10, 100),
        ("ed037tc1", 10, 105),
    ] {
        for (levels, sequence, kind) in [
            (flash, "22:cf", Refresh::Full),
            (changes, "22:c7", Refresh::Differential),
            (top_up, "22:c7", Refresh::Differential),
        ] {
            let host = Host::new(name);
            host.send(0x32, &whole_groups(groups, levels, [4, 5, 0, 0], length));
            host.run("46:f7 wait 47:77 wait")
                .run(sequence)
                .run("20 wait");
            let refresh = host.last_refresh().unwrap();
            assert_eq!(
                (refresh.kind, refresh.duration),
                (kind, ms(360 + 237)),
                "{name}"
            );
            assert_eq!(host.finish(), [], "{name}");
            host.shows(|_| Black);
        }
    }
}

#[test]
fn a_row_for_yellow_may_finish_at_the_positive_level() {
    for (name, expected) in [("inky-phat-yellow", Red), ("inky-phat-red", Black)] {
        let host = Host::new(name);
        host.send(0x32, &whole_groups(7, [0, 0, 0, 0xd0], [20, 20, 0, 0], 70));
        host.run("46:f7 wait 47:f7 wait 22:c7 20 wait")
            .shows(|_| expected);
    }
}

#[test]
fn only_the_newer_chips_keep_their_ram_in_deep_sleep() {
    for (name, keeps) in [
        ("ed037tc1", true),
        ("gdeh0213b72", false),
        ("inky-what-black", false),
    ] {
        let host = Host::new(name);
        host.run("46:f7 wait 47:f7 wait 10:01 reset");
        let groups = if keeps { 10 } else { 7 };
        host.send(
            0x32,
            &whole_groups(groups, [0x40, 0x80, 0x40, 0x80], [9; 4], 105),
        );
        assert_eq!(
            host.run("22:c7 20 wait").misuse().is_empty(),
            keeps,
            "{name}"
        );
    }
}

#[test]
fn wide_x_addresses_count_pixels_without_their_low_bits() {
    let host = Host::new("gdem133t91");
    host.run("47:f7 wait 44:20033003 45:80028102 4e:2003 4f:8002 24:000000000000 22:f7 20 wait");
    host.shows(|at| ink(rect(800, 640, 24, 2).contains(at)));
    assert_eq!(host.finish(), []);
}

#[test]
fn each_ram_of_the_large_chip_has_its_own_counter() {
    let host = Host::new("gdeh075z90");
    host.run("44:00006f03").plane(0x24, white).plane(0x26, red);
    host.run("22:f7 20 wait").shows(picture);
}

#[test]
fn interlaced_glass_needs_the_interlaced_scan_and_has_its_first_row_at_the_bottom() {
    for (scan, upright) in [("01:df0102", true), ("01:df0100", false)] {
        let host = Host::new("gdeq0426t82");
        host.run(scan).run("11:01 44:00001f03 45:df010000 4f:df01");
        host.plane(0x24, white).run("22:f7 20 wait");
        assert_eq!(wrong_pixels(&host.glass(), mono) == 0, upright);
    }
}

#[test]
fn leniency_takes_a_frame_from_the_last_row_as_from_the_first_but_not_a_single_row() {
    let host = Host::lenient("gdeq0426t82");
    host.run("01:df0102 11:01 44:00001f03 45:df010000 4f:0000");
    host.plane(0x24, white).run("22:f7 20 wait").shows(mono);

    for row in (0..480_u16).rev() {
        host.send(0x4f, &row.to_le_bytes()).send(0x24, &[0; 100]);
    }
    host.run("20 wait").shows(|_| Black);
}

#[test]
fn leniency_keeps_the_addressing_through_a_reset_unless_the_controller_slept() {
    for (host, reset, upright) in [
        (Host::lenient("gdeh0154d67"), "reset", true),
        (Host::lenient("gdeh0154d67"), "10:01 reset", false),
        (Host::new("gdeh0154d67"), "reset", false),
    ] {
        host.run("01:c70001")
            .run(reset)
            .plane(0x24, |at| white(Point::new(at.x, 199 - at.y)));
        host.run("22:f7 20 wait");
        assert_eq!(wrong_pixels(&host.glass(), mono) == 0, upright);
    }
}

#[test]
fn the_counter_may_be_set_while_a_waveform_loads_but_not_during_a_refresh() {
    let host = Host::new("gdem133t91");
    assert_eq!(
        host.run("47:f7 wait 22:b1 20 4e:0000 4f:0000 wait")
            .misuse(),
        []
    );
    let refused = Misuse::CommandWhileBusy { command: 0x4f };
    assert_eq!(host.run("22:c7 20 4f:0000").misuse(), [refused]);
}

#[test]
fn the_newer_kin_answer_reads_and_take_border_and_vcom() {
    for name in ["gdem133t91", "gdey029t71h"] {
        let host = Host::new(name);
        host.run("47:f7 wait 18:80 22:b1 20 wait 2c:28 3c:00 22:c7 20 wait");
        assert_eq!(
            (host.read(0x1b, 1), host.read(0x2f, 1)),
            (vec![25], vec![1])
        );
        assert_eq!(host.last_refresh().unwrap().vcom, Some(Millivolts(-1000)));
        assert_eq!((host.border(), host.finish()), (Black, vec![]));
    }
}
