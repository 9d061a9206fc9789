//! The glass shows what was drawn, and only changes are sent.

use embedded_graphics::prelude::*;
use inkplane::TriColor::{Black, Red, White};
use inkplane::emulator::{Fault, RamBehavior};
use inkplane::panel::*;
use inkplane::{Extent, Mirror, Refresh, Rotation, TestCard};

use crate::common::*;

#[test]
fn after_any_drawing_the_glass_equals_the_model() {
    on_every_panel(|spec| {
        for seed in 0..3 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let mut rig = Rig::new(spec);
            for _ in 0..20 {
                for _ in 0..rng.u8(..4) {
                    if rng.u8(..3) == 0 {
                        rig.orient(ROTATIONS[rng.usize(..4)], MIRRORS[rng.usize(..3)]);
                    }
                    rig.doodle(&mut rng);
                }
                if seed > 0 && rng.u8(..4) == 0 {
                    let mut config = *rig.display.config();
                    let extents = [Extent::Changed, Extent::Whole];
                    let kinds = [None, Some(Refresh::Full), Some(Refresh::Fast)];
                    match rng.u8(..3) {
                        0 => config.refresh = kinds[rng.usize(..3)],
                        1 => config.refresh_extent = extents[rng.usize(..2)],
                        _ => config.write_extent = extents[rng.usize(..2)],
                    }
                    // Panels refuse what they lack.
                    rig.display.set_config(config).ok();
                }
                if rng.u8(..8) == 0 {
                    rig.display.sleep().unwrap();
                }
                rig.emulator.take_stats();
                let report = rig.flush();
                let stats = rig.emulator.stats();
                assert_eq!(stats.bytes, u64::from(report.bytes()));
                assert_eq!(stats.refreshes, u64::from(report.refresh().is_some()));
                if let Some(kind) = report.refresh() {
                    assert!(is_kind(&rig.emulator.last_refresh().unwrap(), kind));
                }
            }
        }
    });
}

#[test]
fn the_first_flush_is_full_even_of_a_blank_frame() {
    for spec in panels() {
        let mut rig = Rig::new(spec);
        let report = rig.flush();
        assert_eq!(report.refresh(), Some(Refresh::Full));
        assert_eq!(
            report.windows().collect::<Vec<_>>(),
            [rig.display.bounding_box()]
        );
        assert_eq!(report.area(), Some(rig.display.bounding_box()));
    }
}

#[test]
fn pictures_a_b_a_come_out_whatever_the_chip_does_with_its_rams() {
    for spec in panels().filter(|spec| has_differential(spec)) {
        for behavior in [RamBehavior::Swap, RamBehavior::Copy, RamBehavior::Neither] {
            for sleeps in [false, true] {
                let mut rig = Rig::new(spec);
                rig.emulator.inject(Fault::RamAfterDifferential(behavior));
                rig.flush();
                // The window moves, so that a stale old picture outside it would show.
                for (x, color) in [(3, Black), (70, Black), (3, White), (70, White), (3, Black)] {
                    if sleeps {
                        rig.display.sleep().unwrap();
                    }
                    rig.fill(rect(x, x, 20, 20), color);
                    let keeps_ram = !sleeps || keeps_ram_asleep(spec);
                    let expected = if keeps_ram {
                        Refresh::Differential
                    } else {
                        Refresh::Full
                    };
                    assert_eq!(rig.flush().refresh(), Some(expected), "{}", spec.name());
                }
            }
        }
    }
}

#[test]
fn corners_land_on_corners_of_odd_width_glass() {
    let corners = [(0, 0), (121, 0), (121, 249), (0, 249)].map(Point::from);
    for (turns, rotation) in ROTATIONS.into_iter().enumerate() {
        let mut rig = Rig::new(Gdey0213z98);
        rig.orient(rotation, Mirror::None);
        let right = rig.display.size().width as i32 - 1;
        rig.fill(rect(0, 0, 1, 1), Black);
        rig.fill(rect(right, 0, 1, 1), Red);
        rig.flush();
        let glass = rig.emulator.glass();
        assert_eq!(glass.pixel(corners[turns]), Some(Black));
        assert_eq!(glass.pixel(corners[(turns + 1) % 4]), Some(Red));
        assert_eq!(glass.count(White), 122 * 250 - 2);
    }
}

#[test]
fn unaligned_rectangles_leave_their_neighbours_alone_in_every_rotation() {
    let mut rng = fastrand::Rng::with_seed(3);
    for spec in [Gdey0213b74::SPEC, Gdey0213z98::SPEC, Gdew0213z16::SPEC] {
        for rotation in ROTATIONS {
            let mut rig = Rig::new(spec);
            rig.orient(rotation, Mirror::None);
            rig.speckle(1);
            rig.flush();
            let Size { width, height } = rig.display.size();
            for _ in 0..25 {
                let (x, y) = (rng.u32(..width) as i32, rng.u32(..height) as i32);
                rig.fill(
                    rect(x, y, rng.u32(1..40), rng.u32(1..40)),
                    COLORS[rng.usize(..3)],
                );
                rig.flush();
            }
        }
    }
}

#[test]
fn windows_that_start_or_end_round_256_are_right() {
    on_every_panel(|spec| {
        let mut rig = Rig::new(spec);
        rig.speckle(2);
        rig.flush();
        for edge in [255, 256, 257] {
            for start in [edge, edge - 9] {
                rig.draw(&Doodle::Noise(rect(start, 5, 10, 10), start as u64));
                rig.flush();
                rig.draw(&Doodle::Noise(rect(5, start, 10, 10), start as u64));
                rig.flush();
            }
        }
    });
}

#[test]
fn a_sliver_at_the_far_corner_gets_a_window_of_two_bytes() {
    let mut rig = Rig::new(Gdew0213z16);
    rig.speckle(4);
    rig.fill(rect(103, 211, 1, 1), White);
    rig.flush();
    rig.fill(rect(103, 211, 1, 1), Red);
    assert_eq!(
        rig.flush().windows().collect::<Vec<_>>(),
        [rect(88, 208, 16, 4)]
    );
}

#[test]
fn any_colour_over_any_other_leaves_only_the_last() {
    on_every_panel(|spec| {
        let mut rig = Rig::new(spec);
        for color in [White, Black, Red, White, Red, Black, White] {
            rig.draw(&Doodle::Clear(color));
            rig.flush();
        }
    });
}

#[test]
fn dirty_regions_cover_the_changes_in_the_users_coordinates() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut rig = Rig::new(Gdey0213z98);
    rig.configure(|config| config.care.full_after = None);
    assert_eq!(
        rig.display.dirty_regions().collect::<Vec<_>>(),
        [rect(0, 0, 122, 250)]
    );
    rig.flush();
    for _ in 0..60 {
        rig.orient(ROTATIONS[rng.usize(..4)], MIRRORS[rng.usize(..3)]);
        let before = rig.model.pixels.clone();
        rig.doodle(&mut rng);
        let regions: Vec<_> = rig.display.dirty_regions().collect();
        assert_eq!(regions.is_empty(), before == rig.model.pixels);
        for point in rig.display.bounding_box().points() {
            let index = rig.model.index(point).unwrap();
            let covered = regions.iter().any(|region| region.contains(point));
            assert!(covered || before[index] == rig.model.pixels[index]);
        }
        assert_eq!(rig.flush().windows().collect::<Vec<_>>(), regions);
        assert_eq!(rig.display.dirty_regions().count(), 0);
    }
}

#[test]
fn the_report_names_the_area_that_was_driven() {
    for spec in [
        Gdew0213z16::SPEC,
        Epd3in52b::SPEC,
        Gdew042z15::SPEC,
        Gdey037t03::SPEC,
    ] {
        let mut rig = Rig::new(spec);
        rig.flush();
        rig.fill(rect(40, 20, 4, 4), Black);
        rig.fill(rect(70, 100, 4, 4), Black);
        let report = rig.flush();
        let windowed = spec.windowed_refresh() == WindowedRefresh::ByDefault;
        let expected = if windowed {
            rect(32, 16, 64, 96)
        } else {
            rig.display.bounding_box()
        };
        assert_eq!(report.area(), Some(expected));
        assert_eq!(rig.emulator.last_refresh().unwrap().area, expected);
        // The 3.52 relies on nothing left in its RAM.
        assert_eq!(
            report.windows().count(),
            if spec == Epd3in52b::SPEC { 1 } else { 2 }
        );
    }
}

#[test]
fn a_forced_refresh_is_full_and_repairs_a_lost_ram() {
    for spec in [Waa0270a2::SPEC, Gdew042z15::SPEC, Gdew0583t7::SPEC] {
        let mut rig = Rig::new(spec);
        rig.orient(Rotation::Deg270, Mirror::None);
        TestCard.draw(&mut rig.display).unwrap();
        TestCard.draw(&mut rig.model).unwrap();
        rig.flush();
        rig.emulator.inject(Fault::BrownOut);
        rig.display.force_full_refresh();
        assert_eq!(rig.flush().refresh(), Some(Refresh::Full));
    }
}

#[test]
fn the_test_card_tells_every_orientation_and_ink_apart() {
    let mut seen = Vec::new();
    for rotation in ROTATIONS {
        for mirror in [Mirror::None, Mirror::Horizontal] {
            let mut rig = Rig::new(Gdeh0154z90);
            rig.orient(rotation, mirror);
            TestCard.draw(&mut rig.display).unwrap();
            rig.display.flush().unwrap();
            let glass = rig.emulator.glass();
            assert!(COLORS.iter().all(|&color| glass.count(color) > 5_000));
            let edges = [(0, 77), (199, 77), (77, 0), (77, 199)];
            assert!(
                edges
                    .iter()
                    .all(|&at| glass.pixel(at.into()) == Some(Black))
            );
            assert!(!seen.contains(&glass));
            seen.push(glass);
        }
    }
}
