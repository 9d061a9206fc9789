//! Carrying on after a reboot.

use std::time::Duration;

use inkplane::TriColor::Black;
use inkplane::emulator::Emulator;
use inkplane::panel::*;
use inkplane::{Bands, Border, Display, Error, Refresh, Report, ResumeError, SHORT_SNAPSHOT_LEN};

use crate::common::*;
use crate::scenes::label::{self, NEW_PRICE, PRICE};

fn sleep_and_save(rig: &mut Rig, len: usize) -> Vec<u8> {
    let mut snapshot = vec![0; len];
    rig.display.sleep().unwrap();
    assert_eq!(rig.display.save(&mut snapshot), Ok(len));
    snapshot
}

fn reboot(rig: &mut Rig, len: usize) {
    rig.display.sleep().unwrap();
    rig.reboot_with_snapshot(len);
}

fn shown(spec: &'static Spec) -> Rig {
    let mut rig = Rig::new(spec);
    rig.speckle(1);
    rig.flush();
    rig
}

#[test]
fn a_snapshot_is_at_most_8_percent_of_the_planes_plus_64_bytes() {
    for spec in panels() {
        let planes = spec.band_len(spec.size().height as usize);
        assert!(
            spec.snapshot_len() <= planes * 8 / 100 + 64,
            "{}",
            spec.name()
        );
    }
}

#[test]
fn an_unchanged_picture_causes_no_refresh_and_a_changed_one_is_right() {
    on_every_panel(|spec| {
        for len in [spec.snapshot_len(), SHORT_SNAPSHOT_LEN] {
            let mut rig = shown(spec);
            reboot(&mut rig, len);
            assert_eq!(rig.flush().refresh(), None);
            reboot(&mut rig, len);
            rig.fill(rect(40, 40, 20, 20), Black);
            assert!(rig.flush().refresh().is_some());
        }
    });
}

#[test]
fn a_change_after_a_reboot_is_differential_where_the_ram_was_kept() {
    for (len, window) in [
        (Waa0270a2::SPEC.snapshot_len(), rect(32, 32, 32, 32)),
        (SHORT_SNAPSHOT_LEN, rect(0, 0, 176, 264)),
    ] {
        let mut rig = shown(Waa0270a2::SPEC);
        reboot(&mut rig, len);
        rig.fill(rect(40, 40, 20, 20), Black);
        let report = rig.flush();
        assert_eq!(report.refresh(), Some(Refresh::Differential));
        assert_eq!(report.windows().collect::<Vec<_>>(), [window]);
    }
}

#[test]
fn lost_ram_is_rewritten_and_the_refresh_keeps_its_window() {
    let mut rig = shown(Gdew0213z16::SPEC);
    reboot(&mut rig, Gdew0213z16::SPEC.snapshot_len());
    rig.fill(rect(40, 40, 20, 20), Black);
    let report = rig.flush();
    assert_eq!(report.windows().collect::<Vec<_>>(), [rect(0, 0, 104, 212)]);
    assert_eq!(report.area(), Some(rect(32, 32, 32, 32)));
}

#[test]
fn ram_behind_a_power_pin_is_not_trusted_after_a_reboot() {
    let with_pin = |emulator: &Emulator| wires(emulator).with_power_pin(emulator.power());
    let mut rig = Rig::with_bus(Waa0270a2, with_pin);
    rig.flush();
    let mut snapshot = [0; SHORT_SNAPSHOT_LEN];
    rig.display.save(&mut snapshot).unwrap();
    embedded_hal::digital::OutputPin::set_low(&mut rig.emulator.power()).unwrap();
    rig.display = screen(Waa0270a2::SPEC, with_pin(&rig.emulator));
    rig.display.resume(&mut snapshot).unwrap();
    assert_eq!(rig.flush().refresh(), None);
    rig.fill(rect(40, 40, 20, 20), Black);
    assert_eq!(rig.flush().refresh(), Some(Refresh::Full));
}

#[test]
fn the_care_rules_and_the_border_outlive_a_reboot() {
    let mut rig = Rig::new(Waa0270a2);
    let configure = |rig: &mut Rig| {
        rig.configure(|config| {
            (config.border, config.care.min_interval_s) = (Some(Border::Black), 10)
        });
    };
    configure(&mut rig);
    let mut kinds = Vec::new();
    for round in 0..7 {
        rig.fill(rect(round, 0, 1, 1), Black);
        if round > 0 {
            rig.display
                .set_time(Duration::from_secs(round as u64 * 10 - 1));
            assert!(matches!(rig.display.flush(), Err(Error::Deferred { .. })));
        }
        rig.display.set_time(Duration::from_secs(round as u64 * 10));
        kinds.push(rig.flush().refresh() == Some(Refresh::Full));
        reboot(&mut rig, SHORT_SNAPSHOT_LEN);
        configure(&mut rig);
    }
    assert_eq!(kinds, [true, false, false, false, false, false, true]);
}

#[test]
fn any_damaged_bit_is_reported_and_leads_to_a_full_refresh() {
    let mut rig = shown(Gdew0213z16::SPEC);
    let good = sleep_and_save(&mut rig, Gdew0213z16::SPEC.snapshot_len());
    let flipped = (0..good.len() * 8).map(|bit| {
        let mut bad = good.clone();
        bad[bit / 8] ^= 1 << (bit % 8);
        bad
    });
    for (index, mut bad) in flipped
        .chain((0..good.len()).map(|len| good[..len].to_vec()))
        .enumerate()
    {
        rig.reboot();
        let error = rig.display.resume(&mut bad).unwrap_err();
        assert!(matches!(error, ResumeError::Corrupt | ResumeError::Missing));
        if index % 100 == 0 {
            rig.redraw();
            assert_eq!(rig.flush().area(), Some(rect(0, 0, 104, 212)));
        }
    }
}

#[test]
fn a_mutated_snapshot_with_a_right_checksum_still_lets_the_display_flush() {
    const CHECKSUM: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_JAMCRC);
    let spec = Gdew0102t4::SPEC;
    let files =
        [SHORT_SNAPSHOT_LEN, spec.snapshot_len()].map(|len| sleep_and_save(&mut shown(spec), len));
    crate::mutation::mutate(&files, 2_000, 20..1_980, |file| {
        let mut snapshot = file.to_vec();
        if let Some((header, checksum)) = snapshot.get_mut(..32).map(|it| it.split_at_mut(28)) {
            checksum.copy_from_slice(&CHECKSUM.checksum(header).to_le_bytes());
        }
        let mut display = screen(spec, wires(&Emulator::new(spec)));
        let is_resumed = display.resume(&mut snapshot).is_ok();
        display.set_time(Duration::from_secs(1 << (file.len() % 32)));
        display.restore().unwrap();
        display.flush().unwrap();
        display.save(&mut [0; SHORT_SNAPSHOT_LEN]).unwrap();
        is_resumed
    });
}

#[test]
fn another_panels_snapshot_is_refused_even_at_the_same_size() {
    let mut snapshot = sleep_and_save(&mut shown(Gdew0213z16::SPEC), SHORT_SNAPSHOT_LEN);
    let mut rig = Rig::new(Gdew0213z19);
    assert_eq!(
        rig.display.resume(&mut snapshot),
        Err(ResumeError::OtherPanel)
    );
    rig.speckle(1);
    assert_eq!(rig.flush().refresh(), Some(Refresh::Full));
}

#[test]
fn a_snapshot_works_once() {
    let mut rig = shown(Waa0270a2::SPEC);
    let mut snapshot = sleep_and_save(&mut rig, SHORT_SNAPSHOT_LEN);
    assert_eq!(rig.display.resume(&mut snapshot), Ok(()));
    assert_eq!(rig.display.resume(&mut snapshot), Err(ResumeError::Missing));
    assert_eq!(
        rig.display.save(&mut [0; 31]).unwrap_err().needed,
        SHORT_SNAPSHOT_LEN
    );
}

#[test]
fn a_reboot_during_a_refresh_lets_it_finish() {
    let mut rig = Rig::new(Gdew042z15);
    rig.display.start_flush().unwrap();
    let mut snapshot = [0; SHORT_SNAPSHOT_LEN];
    rig.display.save(&mut snapshot).unwrap();
    rig.reboot();
    rig.display.resume(&mut snapshot).unwrap();
    assert_eq!(rig.flush().refresh(), Some(Refresh::Full));
}

#[test]
fn a_banded_display_resumes_too() {
    let spec = Waa0270a2::SPEC;
    let emulator = Emulator::new(spec);
    let mut snapshot = vec![0; spec.snapshot_len()];
    let mut boot = |price| {
        let (mut band, mut prints) = (vec![0; spec.band_len(16)], vec![0; spec.fingerprints_len()]);
        let bands = Bands::new(&mut band).with_fingerprints(&mut prints);
        let mut display = Display::banded(spec, wires(&emulator), bands).unwrap();
        display.set_rotation(crate::scenes::landscape(spec));
        display.resume(&mut snapshot).ok();
        let report = display
            .flush_scene(|band| label::draw(band, price))
            .unwrap();
        display.sleep().unwrap();
        display.save(&mut snapshot).unwrap();
        report
    };
    let (first, same, changed) = (boot(PRICE), boot(PRICE), boot(NEW_PRICE));
    assert_eq!(
        (same.refresh(), changed.refresh()),
        (None, Some(Refresh::Differential))
    );
    let area = |report: Report| {
        report
            .windows()
            .map(|it| it.size.width * it.size.height)
            .sum::<u32>()
    };
    assert!(area(changed) < area(first) / 2);
    assert_eq!(emulator.finish(), []);
}

/// Saved by the first release, at 1000 s, of the picture that this test draws.
#[test]
fn version_1_snapshots_keep_opening() {
    let samples: [(&'static Spec, &[u8]); 2] = [
        (Waa0270a2::SPEC, include_bytes!("waa0270a2-v1.snapshot")),
        (Gdew0213z16::SPEC, include_bytes!("gdew0213z16-v1.snapshot")),
    ];
    for (spec, sample) in samples {
        let mut rig = Rig::new(spec);
        for (index, color) in (0..60).zip(COLORS.into_iter().cycle()) {
            rig.fill(rect(index * 2, index * 4, 23, 9), color);
        }
        rig.display.set_time(Duration::from_secs(1_000));
        rig.flush();
        rig.display.sleep().unwrap();
        rig.reboot();
        rig.display.resume(&mut sample.to_vec()).unwrap();
        rig.redraw();
        rig.display.set_time(Duration::from_secs(87_399));
        assert_eq!(rig.flush().refresh(), None);
        rig.fill(rect(70, 0, 4, 4), Black);
        let report = rig.flush();
        let window = if has_differential(spec) {
            report.windows().next()
        } else {
            report.area()
        };
        assert_eq!(window, Some(rect(64, 0, 32, 16)));
        rig.display.set_time(Duration::from_secs(87_400));
        assert_eq!(rig.flush().refresh(), Some(Refresh::Full));
    }
}

#[test]
fn a_version_2_snapshot_keeps_the_fraction_of_a_second() {
    let mut rig = Rig::new(Gdew0213z16::SPEC);
    rig.fill(rect(3, 5, 23, 9), Black);
    // Of that picture, flushed at 1000.5 s.
    let mut sample = include_bytes!("gdew0213z16-v2.snapshot").to_vec();
    rig.display.resume(&mut sample).unwrap();
    assert_eq!(rig.display.dirty_regions().count(), 0);
    rig.fill(rect(70, 0, 4, 4), Black);
    rig.display.set_time(Duration::from_millis(1_180_400));
    assert!(matches!(
        rig.display.flush(),
        Err(inkplane::Error::Deferred { .. })
    ));
    rig.display.set_time(Duration::from_millis(1_180_600));
    assert_eq!(rig.flush().refresh(), Some(Refresh::Full));
}

/// A CRC over the tiles' CRCs would be the same with these two pixels as without.
#[test]
fn a_short_snapshot_notices_like_changes_in_neighbouring_tiles() {
    let mut rig = Rig::new(Waa0270a2::SPEC);
    rig.flush();
    rig.reboot_with_snapshot(inkplane::SHORT_SNAPSHOT_LEN);
    rig.fill(rect(3, 5, 1, 1), Black);
    rig.fill(rect(35, 4, 1, 1), Black);
    assert!(rig.flush().refresh().is_some());
}
