//! Quick black/white updates on three-colour glass.

use inkplane::Refresh::{Differential, Full};
use inkplane::TriColor::{Black, Red, White};
use inkplane::panel::*;
use inkplane::{Bands, Border, ColorMode, Display, Restored, Unsupported};

use crate::common::*;

/// The four that hold a waveform for it, and one of each family with the user's.
const PANELS: [&Spec; 6] = [
    Epd2in9bv4::SPEC,
    Gdem133z91::SPEC,
    Gdey042z98::SPEC,
    Gdey075z08::SPEC,
    Gdey0213z98::SPEC,
    Gdew0213z19::SPEC,
];

fn opt_in(rig: &mut Rig) {
    let spec = rig.display.spec();
    rig.configure(|config| {
        config.refresh = Some(Differential);
        if spec.black_white_refresh_ms().is_none() {
            config.waveforms = vec![working_waveform(spec, Differential, false)].leak();
        }
    });
}

#[test]
fn they_are_opt_in() {
    let offered = panels().filter(|spec| !is_gray(spec) && spec.black_white_refresh_ms().is_some());
    assert!(offered.eq(PANELS.into_iter().take(4)));
    for spec in PANELS {
        let mut rig = Rig::new(spec);
        let mut change = |x, asks| {
            if asks {
                opt_in(&mut rig);
            }
            rig.fill(rect(x, 0, 1, 1), Black);
            rig.flush().refresh().unwrap()
        };
        // The RAM has no old picture until a refresh has been made with the setting.
        let kinds = [(0, false), (1, false), (2, true), (3, true)].map(|(x, asks)| change(x, asks));
        assert_eq!(kinds, [Full, Full, Full, Differential]);
        rig.configure(|config| config.refresh = None);
        rig.fill(rect(40, 40, 9, 9), Red);
        assert_eq!(rig.flush().refresh(), Some(Full));
    }
}

#[test]
fn they_send_their_pinned_sequences() {
    let sent = [Gdey042z98::SPEC, Gdey075z08::SPEC].map(|spec| {
        let mut rig = Rig::new(spec);
        opt_in(&mut rig);
        rig.flush();
        rig.fill(rect(40, 20, 4, 4), Black);
        rig.emulator.record();
        rig.flush();
        format!(
            "{}: {}\n",
            spec.name(),
            notation(&rig.emulator.take_trace())
        )
    });
    assert_eq!(sent.concat(), include_str!("black_white.txt"));
}

#[test]
fn red_in_either_picture_leads_to_a_full_refresh() {
    for spec in PANELS {
        let mut rig = Rig::new(spec);
        opt_in(&mut rig);
        rig.configure(|config| config.border = Some(Border::Red));
        for (at, color, expected) in [
            (0, Black, Full),
            (30, Black, Differential),
            (0, White, Differential),
            (60, Red, Full),
            (30, White, Full),
            (60, Black, Full),
            (60, White, Differential),
        ] {
            rig.fill(rect(at, at, 20, 20), color);
            assert_eq!(
                rig.flush().refresh(),
                Some(expected),
                "{} {at}",
                spec.name()
            );
            assert_eq!(rig.emulator.last_refresh().unwrap().kind, expected);
            assert_eq!(rig.emulator.border(), Red);
        }
    }
}

#[test]
fn they_carry_on_across_a_reboot() {
    for (spec, restores) in PANELS.into_iter().flat_map(|it| [(it, false), (it, true)]) {
        for first in [Black, Red] {
            let mut rig = Rig::new(spec);
            opt_in(&mut rig);
            rig.fill(rect(0, 0, 20, 20), first);
            rig.flush();
            rig.display.sleep().unwrap();
            rig.reboot_with_snapshot(spec.snapshot_len());
            opt_in(&mut rig);
            if restores {
                assert_eq!(rig.display.restore(), Ok(Restored::Confirmed));
            }
            rig.fill(rect(0, 0, 20, 20), White);
            let quick = first == Black && (restores || keeps_ram_asleep(spec));
            assert_eq!(rig.flush().refresh() == Some(Differential), quick);
        }
    }
}

#[test]
fn they_work_in_bands() {
    let spec = Gdey042z98::SPEC;
    let mut rig = Rig::new(spec);
    let (mut rows, mut prints) = (vec![0; spec.band_len(8)], vec![0; spec.fingerprints_len()]);
    let bands = Bands::new(&mut rows).with_fingerprints(&mut prints);
    let mut display = Display::banded(spec, wires(&rig.emulator), bands).unwrap();
    opt_in(&mut rig);
    display.set_config(*rig.display.config()).unwrap();
    for (y, color, expected) in [
        (0, Black, Full),
        (99, Black, Differential),
        (290, Red, Full),
    ] {
        let square = Doodle::Fill(rect(0, y, 9, 9), color);
        let report = display.flush_scene(|band| {
            square.draw(band);
            Ok(())
        });
        assert_eq!(report.unwrap().refresh(), Some(expected));
        rig.draw(&Doodle::Clear(White));
        rig.draw(&square);
        rig.check();
    }
}

#[test]
fn elsewhere_the_refusal_says_why() {
    for spec in [Gdew042z15::SPEC, Gdey0213z98::SPEC, Gdew075z09::SPEC] {
        let error = refusal(spec, |config| config.refresh = Some(Differential));
        assert_eq!(error, Unsupported::Refresh(Differential).into());
        assert!(error.to_string().contains("holds no waveform"));
    }
    let error = refusal(Gdey075z08::SPEC, |config| {
        config.color_mode = ColorMode::BlackWhite
    });
    assert!(error.to_string().contains("ask for a partial refresh"));
}
