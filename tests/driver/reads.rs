//! Asking the controller.

use inkplane::panel::*;
use inkplane::{Bus, Celsius, Error, Millivolts, TemperatureSource, TriColor, Unsupported, read};

use crate::common::*;

const LACKING: Failure = Error::Unsupported(Unsupported::Query);

const NEWER_ULTRACHIP: [&Spec; 4] = [
    Gdeh029z13::SPEC,
    Gdeq042z21::SPEC,
    Epd3in52b::SPEC,
    Gdey075t7::SPEC,
];

#[test]
fn temperatures_read_right_from_either_sensor() {
    for spec in documented_panels() {
        let mut rig = Rig::new(spec);
        for (inside, outside) in [(23, -7), (-20, 49), (0, 0)] {
            rig.emulator.configure(|setup| {
                setup.internal_temperature_c = inside.into();
                setup.external_temperature_c = outside.into();
            });
            for (source, expected) in [
                (TemperatureSource::Internal, inside),
                (TemperatureSource::External, outside),
            ] {
                rig.configure(|config| config.temperature_source = source);
                assert_eq!(
                    rig.display.read(read::Temperature),
                    Ok(Celsius(expected)),
                    "{}",
                    spec.name()
                );
            }
        }
        assert_eq!(rig.emulator.finish(), []);
    }
}

#[test]
fn a_low_supply_is_seen() {
    for spec in documented_panels() {
        let mut rig = Rig::new(spec);
        for (supply_mv, low) in [(2_550, false), (2_450, true)] {
            rig.emulator
                .configure(|setup| setup.supply = Millivolts(supply_mv));
            assert_eq!(
                rig.display.read(read::SupplyBelow(Millivolts(2_500))),
                Ok(low),
                "{}",
                spec.name()
            );
        }
        assert_eq!(rig.emulator.finish(), []);
    }
}

#[test]
fn other_supply_thresholds_work_where_the_controller_has_them() {
    for spec in NEWER_ULTRACHIP.into_iter().chain([Waa0270a2::SPEC]) {
        let mut rig = Rig::new(spec);
        rig.emulator
            .configure(|setup| setup.supply = Millivolts(2_350));
        let below =
            [2_200, 2_300, 2_400].map(|mv| rig.display.read(read::SupplyBelow(Millivolts(mv))));
        assert_eq!(below, [Ok(false), Ok(false), Ok(true)]);
    }
    let outcome = Rig::new(Gdew042z15)
        .display
        .read(read::SupplyBelow(Millivolts(2_300)));
    assert_eq!(outcome, Err(Unsupported::SupplyThreshold.into()));
}

#[test]
fn an_idle_controller_says_so() {
    for spec in documented_panels() {
        let flags = Rig::new(spec).display.read(read::Status).unwrap();
        assert!(
            !flags.busy && flags.sensor_failed != Some(true),
            "{}: {flags:?}",
            spec.name()
        );
    }
}

#[test]
fn revisions_are_those_of_the_datasheets() {
    let revision = |spec| {
        Rig::new(spec)
            .display
            .read(read::Revision)
            .map(|found| found.chip)
    };
    assert_eq!(revision(Epd3in52b::SPEC), Ok(0x09));
    assert_eq!(revision(Waa0270a2::SPEC), Ok(0x0d));
    assert_eq!(revision(Gdeh029z13::SPEC), Ok(0x0d));
    assert_eq!(revision(Gdeq042z21::SPEC), Ok(0x07));
    assert_eq!(revision(Gdey075t7::SPEC), Ok(0x0c));
    assert!(revision(Gdew0583t7::SPEC).is_ok());
    assert_eq!(revision(Gdew042z15::SPEC), Err(LACKING));
}

#[test]
fn broken_glass_is_seen() {
    for spec in NEWER_ULTRACHIP {
        let mut rig = Rig::new(spec);
        assert_eq!(rig.display.read(read::GlassIntact), Ok(true));
        rig.emulator.configure(|setup| setup.glass_broken = true);
        assert_eq!(rig.display.read(read::GlassIntact), Ok(false));
        assert_eq!(rig.emulator.finish(), []);
    }
    assert_eq!(
        Rig::new(Waa0270a2).display.read(read::GlassIntact),
        Err(LACKING)
    );
}

#[test]
fn the_user_id_reads_back_over_either_bus() {
    let id = *b"0123456789";
    let mut four = Rig::new(Waa0270a2);
    let mut three = Rig::with_bus(Waa0270a2, |e| {
        Bus::three_wire(e.spi_three_wire(), e.reset(), e.busy(), e.delay())
    });
    four.emulator.configure(|setup| setup.user_id = id);
    three.emulator.configure(|setup| setup.user_id = id);
    assert_eq!(four.display.read(read::UserId), Ok(id));
    assert_eq!(three.display.read(read::UserId), Ok(id));
    assert_eq!(block_on(three.display.read_async(read::UserId)), Ok(id));
    assert_eq!(
        Rig::new(Gdew042z15).display.read(read::UserId),
        Err(LACKING)
    );
}

#[test]
fn the_otp_reads_back_without_its_dummy_byte() {
    let otp: Vec<u8> = (0..4096_u32).map(|address| (address % 251) as u8).collect();
    for spec in NEWER_ULTRACHIP
        .into_iter()
        .chain([Gdew0213z16::SPEC, Gdew042z15::SPEC])
    {
        let mut rig = Rig::new(spec);
        rig.emulator.configure(|setup| setup.otp = otp.clone());
        let mut found = vec![0; 4096];
        rig.display.read(read::Otp(&mut found)).unwrap();
        assert!(found == otp);
        assert_eq!(rig.display.read(read::Otp(&mut [0; 8193])), Err(LACKING));
    }
}

#[test]
fn vcom_is_measured_in_millivolts() {
    for spec in documented_panels() {
        let mut rig = Rig::new(spec);
        rig.emulator
            .configure(|setup| setup.measured_vcom = Millivolts(-1_800));
        assert_eq!(
            rig.display.read(read::MeasuredVcom),
            Ok(Millivolts(-1_800)),
            "{}",
            spec.name()
        );
        assert_eq!(rig.emulator.finish(), []);
    }
}

#[test]
fn reads_leave_the_next_flush_partial_and_right_even_on_a_board_that_cannot_read() {
    on_panels(
        documented_panels().filter(|spec| !is_gray(spec)).collect(),
        |spec| {
            let mut rig = Rig::new(spec);
            rig.emulator.configure(|setup| setup.readable = false);
            rig.speckle(1);
            rig.flush();
            rig.display.read(read::Temperature).unwrap();
            rig.display.read(read::MeasuredVcom).ok();
            rig.display.read(read::Revision).ok();
            rig.fill(rect(0, 0, 20, 10), TriColor::Black);
            assert_eq!(
                rig.flush().windows().collect::<Vec<_>>(),
                [rect(0, 0, 32, 16)]
            );
        },
    );
}

#[test]
fn a_controller_without_a_datasheet_refuses_reads_and_settings() {
    for spec in panels().filter(|spec| !is_documented(spec)) {
        let mut rig = Rig::new(spec);
        assert_eq!(rig.display.read(read::Temperature), Err(LACKING));
        assert_eq!(rig.emulator.stats().operations, 0);
        let vcom = refusal(spec, |config| config.vcom = Some(Millivolts(-1_500)));
        let sensor = refusal(spec, |config| {
            config.temperature_source = TemperatureSource::External
        });
        let expected = [Unsupported::Vcom, Unsupported::ExternalSensor];
        assert_eq!([vcom, sensor], expected.map(Into::into));
    }
}
