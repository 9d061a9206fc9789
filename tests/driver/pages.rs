//! Anti-aliased pages, by a partial refresh and a grey pass.

use std::time::Duration;

use embedded_graphics::prelude::*;
use inkplane::emulator::{Emulator, Fault, RamBehavior, RefreshRecord};
use inkplane::panel::Gdeq0426t82Gray;
use inkplane::{Bands, Celsius, Display, Ink, Millivolts, Reason, Refresh, Restored, TriColor};

use crate::common::*;

fn reader() -> Rig {
    let mut rig = Rig::new(Gdeq0426t82Gray);
    rig.configure(|config| config.refresh = Some(Refresh::Differential));
    rig
}

/// Every shade comes to follow every other.
fn page(number: u64) -> Doodle {
    Doodle::Confetti(rect(10, 10, 300, 200), number)
}

fn has_flashed(emulator: &Emulator) -> bool {
    (emulator.take_refreshes().iter()).any(|it| it.kind != Refresh::Differential)
}

#[test]
fn pages_turn_without_a_flash_and_leave_no_grey_behind_until_a_cleaning_is_due() {
    for behavior in [RamBehavior::Copy, RamBehavior::Swap, RamBehavior::Neither] {
        let mut rig = reader();
        rig.emulator.inject(Fault::RamAfterDifferential(behavior));
        rig.emulator.configure(|setup| setup.spi_hz = 20_000_000);
        for number in 0..8 {
            match number {
                3 => rig.draw(&Doodle::Noise(rect(0, 0, 400, 300), 1)),
                _ => rig.draw(&page(number)),
            }
            let reason = match number {
                0 => Some(Reason::UnknownImage),
                6 => Some(Reason::Cleaning),
                _ => None,
            };
            assert_eq!(rig.flush().reason(), reason);
            assert_eq!(has_flashed(&rig.emulator), reason.is_some());
            let elapsed = rig.emulator.take_stats().elapsed;
            assert!(
                reason.is_some() || elapsed <= Duration::from_millis(1_100),
                "{elapsed:?}"
            );
        }
    }
}

#[test]
fn a_page_with_one_grey_alone_and_a_small_change_beside_greys_come_out_right() {
    let mut rig = reader();
    for ink in [Ink::LightGray, Ink::DarkGray] {
        rig.display
            .in_inks()
            .fill_solid(&rect(0, 0, 50, 50), ink)
            .unwrap();
        rig.model
            .in_inks()
            .fill_solid(&rect(0, 0, 50, 50), ink)
            .unwrap();
        rig.flush();
    }
    rig.fill(rect(700, 400, 9, 9), TriColor::Black);
    assert_eq!(rig.flush().refresh(), Some(Refresh::Differential));
}

#[test]
fn a_page_is_restored_after_a_sleep_or_a_reboot() {
    let mut rig = reader();
    rig.draw(&page(0));
    rig.flush();
    for number in 1..3 {
        rig.display.sleep().unwrap();
        if number == 2 {
            rig.reboot_with_snapshot(inkplane::SHORT_SNAPSHOT_LEN);
            rig.configure(|config| config.refresh = Some(Refresh::Differential));
        }
        assert_eq!(rig.display.restore(), Ok(Restored::Confirmed));
        rig.draw(&page(number));
        assert_eq!(rig.flush().reason(), None);
    }
}

#[test]
fn there_is_no_pass_unasked_in_the_cold_or_with_another_vcom() {
    let obstacles: [fn(&mut Rig); 3] = [
        |rig| rig.configure(|config| config.refresh = None),
        |rig| rig.display.set_temperature(Celsius(1)),
        |rig| rig.configure(|config| config.vcom = Some(Millivolts(-1_500))),
    ];
    for obstacle in obstacles {
        let mut rig = reader();
        rig.draw(&page(0));
        rig.flush();
        rig.emulator.take_refreshes();
        obstacle(&mut rig);
        rig.draw(&page(1));
        assert_eq!(rig.flush().reason(), Some(Reason::ColorOrGray));
        assert_eq!(rig.emulator.take_refreshes().len(), 1);
    }
}

#[test]
fn pages_turn_in_bands_in_a_series_and_polled() {
    let mut rig = reader();
    rig.flush();
    rig.emulator.take_refreshes();
    let (display, model) = (&mut rig.display, &mut rig.model);
    let work = display.series(9, |series| {
        let plain = |x| Doodle::Fill(rect(x, 0, 400, 300), TriColor::Black);
        for doodle in [
            plain(400),
            page(1),
            page(2),
            plain(0),
            Doodle::Clear(TriColor::White),
        ] {
            doodle.draw(series);
            doodle.draw(model);
            series.flush()?;
            model.assert_on(&rig.emulator);
        }
        Ok(())
    });
    work.unwrap();
    for number in 3..5 {
        rig.draw(&page(number));
        rig.display.set_next_refresh(Refresh::Differential).unwrap();
        rig.display.start_flush().unwrap();
        if number == 4 {
            // This belongs to the next flush.
            page(9).draw(&mut rig.display);
        }
        rig.poll_to_the_end().unwrap();
        rig.check();
    }
    assert!(!has_flashed(&rig.emulator));
    rig.draw(&page(9));
    rig.flush();

    let (spec, config) = (rig.display.spec(), *rig.display.config());
    let mut band = vec![0; spec.band_len(80)];
    let mut display = Display::banded(spec, wires(&rig.emulator), Bands::new(&mut band)).unwrap();
    display.set_config(config).unwrap();
    for number in 0..3 {
        let report = display.flush_scene(|band| {
            page(number).draw(band);
            Ok(())
        });
        assert_eq!(report.unwrap().reason().is_some(), number == 0);
        let mut model = Model::new(spec);
        page(number).draw(&mut model);
        model.assert_on(&rig.emulator);
    }
    assert_eq!(rig.emulator.finish(), []);
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn the_grey_pass_is_freeinks_and_adafruits() {
    let lut = |record: RefreshRecord| {
        record
            .waveform
            .into_iter()
            .find(|(opcode, _)| *opcode == 0x32)
    };
    let mut rig = reader();
    rig.draw(&page(0));
    rig.flush();
    let ours = rig.emulator.last_refresh().unwrap();
    for name in [
        "traces-boards/gdeq0426t82--freeink--grey-sunlight",
        "traces-grey/gdeq0426t82--adafruit--grey",
    ] {
        let emulator = Emulator::new(Gdeq0426t82Gray);
        emulator
            .replay(open_recording(&field().join(format!("{name}.trace.gz"))))
            .unwrap();
        _ = emulator.finish();
        let theirs = emulator.last_refresh().unwrap();
        assert_eq!(
            (&ours.decoded, ours.vcom),
            (&theirs.decoded, theirs.vcom),
            "{name}"
        );
        assert_eq!(lut(ours.clone()).unwrap(), lut(theirs).unwrap(), "{name}");
    }
}

#[test]
fn the_greys_of_a_full_refresh_are_not_restored_for_a_pass() {
    let mut rig = Rig::new(Gdeq0426t82Gray);
    rig.draw(&page(0));
    rig.flush();
    rig.configure(|config| config.refresh = Some(Refresh::Differential));
    rig.display.restore().unwrap();
    rig.draw(&page(1));
    assert_eq!(rig.flush().reason(), Some(Reason::NoOldImage));
}

#[test]
fn a_scene_that_changes_before_its_grey_pass_is_put_right() {
    let (emulator, spec) = (Emulator::new(Gdeq0426t82Gray), Gdeq0426t82Gray::SPEC);
    let mut band = vec![0; spec.band_len(80)];
    let mut display = Display::banded(spec, wires(&emulator), Bands::new(&mut band)).unwrap();
    display.set_config(*reader().display.config()).unwrap();
    display.expect_sleep();
    for changes in [true, false] {
        let report = display.flush_scene(|band| {
            page(u64::from(changes && emulator.last_refresh().is_some())).draw(band);
            Ok(())
        });
        assert_eq!(report.unwrap().reason(), Some(Reason::UnknownImage));
    }
}
