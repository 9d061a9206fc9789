//! Waveforms that the driver sends: the built-in ones, and the user's.

use std::time::Duration;

use inkplane::TriColor::{Black, Red, White};
use inkplane::emulator::{Emulator, Misuse, RefreshRecord};
use inkplane::panel::*;
use inkplane::{
    Celsius, ColorMode, ConfigError, Display, Millivolts, Refresh, Unsupported, Waveform,
};

use crate::common::*;
use crate::scenes::clock::{self, TimeOfDay};

/// Three panels with a built-in waveform, and the recording of the vendor's driver that it is from.
/// `field` holds every other to a recording on its own glass.
const BUILT_IN: [(&Spec, &str); 3] = [
    (
        Depg0213bn::SPEC,
        "traces-doubtful/depg0266bn--waveshare-py--partial",
    ),
    (
        Depg0290bs::SPEC,
        "traces-doubtful/depg0266bn--waveshare-py--partial",
    ),
    (
        Gdem029t94::SPEC,
        "traces-mono/gdem029t94--waveshare-py--partial",
    ),
];

fn after_a_change(mut rig: Rig) -> RefreshRecord {
    rig.speckle(1);
    rig.flush();
    rig.draw(&Doodle::Noise(rect(10, 10, 50, 50), 2));
    rig.flush();
    rig.emulator.last_refresh().unwrap()
}

fn with_waveform(spec: &'static Spec, waveform: Waveform) -> Rig {
    let mut rig = Rig::new(spec);
    rig.configure(|config| config.waveforms = vec![waveform].leak());
    rig
}

fn leak(tables: Vec<Vec<u8>>) -> &'static [&'static [u8]] {
    Vec::from_iter(tables.into_iter().map(|table| &*table.leak())).leak()
}

/// A rig whose every refresh is by this full waveform.
fn with_only(spec: &'static Spec, waveform: Waveform) -> Rig {
    let mut rig = with_waveform(spec, waveform);
    rig.configure(|config| config.refresh = Some(Refresh::Full));
    rig
}

/// The tables that a working full waveform has on the wire.
fn working_tables(spec: &'static Spec) -> Vec<Vec<u8>> {
    let waveform = working_waveform(spec, Refresh::Full, spec.inks().has_color());
    let tables = after_a_change(with_only(spec, waveform)).waveform;
    tables.into_iter().map(|(_, table)| table).collect()
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn a_built_in_waveform_drives_what_its_vendors_recording_does() {
    for (spec, recording) in BUILT_IN {
        let ours = after_a_change(Rig::new(spec)).decoded.unwrap();
        let on_this_glass = format!("traces-mono/{}--gxepd2--partial", spec.name());
        let mut recordings = vec![recording];
        // Waveshare has no driver for these two glasses, and GxEPD2 sends them the same figures.
        recordings.extend((spec != Gdem029t94::SPEC).then_some(on_this_glass.as_str()));
        for recording in recordings {
            let vendor = Emulator::new(spec);
            vendor
                .replay(open_recording(
                    &field().join(format!("{recording}.trace.gz")),
                ))
                .unwrap();
            let theirs = vendor.last_refresh().unwrap().decoded.unwrap();
            assert_eq!(
                (&ours, ours.frames()),
                (&theirs, theirs.frames()),
                "{recording}"
            );
        }
    }
}

#[test]
fn a_minute_clock_on_glass_without_a_differential_waveform_flashes_10_times_in_60() {
    let noon = TimeOfDay::parse("12:00").unwrap();
    for ((spec, _), sleeps) in BUILT_IN
        .into_iter()
        .flat_map(|it| [(it, false), (it, true)])
    {
        let mut rig = Rig::new(spec);
        rig.orient(crate::scenes::landscape(spec), inkplane::Mirror::None);
        for minute in 0..60 {
            clock::draw(&mut rig.display, noon.after(minute)).unwrap();
            clock::draw(&mut rig.model, noon.after(minute)).unwrap();
            rig.display.set_time(Duration::from_secs(60) * minute);
            rig.flush();
            if sleeps {
                rig.display.sleep().unwrap();
            }
        }
        let refreshes = rig.emulator.refreshes();
        let flashes = refreshes
            .iter()
            .filter(|it| it.kind != Refresh::Differential);
        assert_eq!((flashes.count(), refreshes.len()), (10, 60));
    }
}

#[test]
fn a_built_in_waveform_gives_way_in_the_cold_and_to_the_users_own() {
    let spec = Gdem029t94::SPEC;
    let own = working_waveform(spec, Refresh::Differential, false);
    let record = after_a_change(with_waveform(spec, own));
    assert_eq!(
        record.decoded.unwrap().pulses(White, Black),
        [(VOLTAGE, 20)]
    );

    let mut rig = Rig::new(spec);
    rig.flush();
    rig.fill(rect(0, 0, 9, 9), Black);
    rig.display.set_temperature(Celsius(9));
    assert_eq!(rig.flush().refresh(), Some(Refresh::Full));
}

#[test]
fn another_panels_driver_asks_the_glass_for_a_waveform_that_it_lacks() {
    let glass = Emulator::new(Depg0290bs);
    let mut display = Display::new(Gdey029t94, wires(&glass));
    display.flush().unwrap();
    Doodle::Fill(rect(0, 0, 9, 9), Black).draw(&mut display);
    display.flush().ok();
    let refresh = Refresh::Differential;
    assert_eq!(glass.finish(), [Misuse::WaveformNotHeld { refresh }]);
}

#[test]
fn an_all_zero_table_moves_no_ink() {
    let mut rig = with_waveform(
        Depg0213bn::SPEC,
        Waveform::new(Refresh::Differential, &[&[0; 153]]),
    );
    rig.flush();
    rig.fill(rect(0, 0, 9, 9), Black);
    assert_eq!(
        rig.display.flush().unwrap().refresh(),
        Some(Refresh::Differential)
    );
    assert_eq!(rig.emulator.glass().count(Black), 0);
}

#[test]
fn byte_tables_arrive_whole_and_in_order() {
    for spec in panels().filter(|spec| takes_waveforms(spec) && !is_gray(spec)) {
        let own = working_tables(spec);
        let mut rig = with_only(spec, Waveform::new(Refresh::Full, leak(own.clone())));
        rig.speckle(1);
        rig.flush();
        let used = rig.emulator.last_refresh().unwrap().waveform;
        assert!(
            used.iter().map(|(_, table)| table).eq(&own),
            "{}",
            spec.name()
        );

        rig.configure(|config| config.waveforms = &[]);
        rig.display.force_full_refresh();
        rig.flush();
        let afterwards = rig.emulator.last_refresh().unwrap().waveform;
        assert_ne!(afterwards, used);
        assert_eq!(afterwards.is_empty(), !sends_full_waveform(spec));
    }
}

#[test]
fn a_solomon_table_may_have_its_voltages_after_it() {
    for (spec, published_len) in [(Gdey029t94::SPEC, 159), (Gdey042t81::SPEC, 233)] {
        let table = [
            &working_tables(spec)[0][..],
            &[0x22, 0x17, 0x32, 0x00, 0x26, 0x30],
        ]
        .concat();
        assert_eq!(table.len(), published_len);
        let rig = with_only(spec, Waveform::new(Refresh::Full, leak(vec![table])));
        let emulator = rig.emulator.clone();
        emulator.record();
        let record = after_a_change(rig);
        let volts = |mv, frames| (Millivolts(mv), frames);
        let pulses = record.decoded.unwrap().pulses(White, White);
        assert_eq!(pulses, [volts(12_000, 20), volts(-12_000, 20)]);
        assert_eq!(
            (record.vcom, record.waveform[0].1.len()),
            (Some(Millivolts(-1_200)), published_len - 6)
        );
        assert!(
            notation(&emulator.take_trace()).contains(" 22:b1 20 3f:22 03:17 04:320026 2c:30 ")
        );
    }
}

#[test]
fn ultrachip_tables_may_have_the_lengths_that_vendors_publish() {
    for (spec, lengths) in [
        (Gdew042z15::SPEC, &[42, 42, 42, 42, 42][..]),
        (Gdew042z15::SPEC, &[60, 60, 60, 60, 60]),
        (Gdeh029z13::SPEC, &[44, 42, 42, 42, 42]),
        (Gdey037t03::SPEC, &[56, 42, 56, 42, 42]),
        (Gdey075t7::SPEC, &[42, 42, 42, 42, 42, 42]),
    ] {
        let whole = working_tables(spec);
        let resized = lengths.iter().enumerate().map(|(index, &len)| {
            let mut table = whole.get(index).cloned().unwrap_or_default();
            table.resize(len, 0);
            table
        });
        let waveform = Waveform::new(Refresh::Full, leak(resized.collect()));
        let sent = after_a_change(with_only(spec, waveform)).waveform;
        assert_eq!(sent.len(), lengths.len());
        assert!(
            sent.iter().map(|(_, table)| table).take(5).eq(&whole),
            "{lengths:?}"
        );
    }
}

#[test]
fn other_lengths_are_refused_with_the_right_ones() {
    let refused = |spec, tables| {
        let own = vec![Waveform::new(Refresh::Fast, leak(tables))];
        refusal(spec, |config| config.waveforms = own.leak())
    };
    assert_eq!(
        refused(Waa0270a2::SPEC, vec![vec![0; 153]]).to_string(),
        "the fast waveform must have LUTs of [227] bytes"
    );
    for tables in [
        vec![vec![0; 42]; 4],
        vec![vec![0; 43]; 5],
        vec![vec![0; 12]; 5],
        vec![vec![1; 60]; 5],
    ] {
        assert!(matches!(
            refused(Gdew042z15::SPEC, tables),
            ConfigError::WaveformLengths { .. }
        ));
    }
}

#[test]
fn a_waveforms_registers_do_not_linger_under_the_panels_own() {
    let fast = working_waveform(Gdew042z15::SPEC, Refresh::Fast, true);
    let mut rig = with_waveform(Gdew042z15::SPEC, fast);
    rig.configure(|config| config.refresh = Some(Refresh::Fast));
    rig.emulator.record();
    for x in 0..9 {
        if x == 8 {
            rig.configure(|config| config.refresh = Some(Refresh::Full));
        }
        rig.fill(rect(x, 0, 1, 1), Black);
        let is_own = rig.flush().refresh() == Some(Refresh::Fast);
        assert_eq!(is_own, ![0, 6, 8].contains(&x));
        assert_eq!(
            rig.emulator.last_refresh().unwrap().decoded.is_some(),
            is_own
        );
        let sent = notation(&rig.emulator.take_trace());
        assert!(is_own || sent.contains("00:0e "), "no soft reset in {sent}");
    }
}

#[test]
fn black_white_mode_draws_red_as_black_and_can_be_differential() {
    for spec in [
        Gdew0213z16::SPEC,
        Gdew042z15::SPEC,
        Epd3in52b::SPEC,
        Gdey075z08::SPEC,
    ] {
        let error = refusal(spec, |config| config.color_mode = ColorMode::BlackWhite);
        assert_eq!(error, Unsupported::Refresh(Refresh::Full).into());

        let mut rig = Rig::new(spec);
        rig.fill(rect(0, 0, 30, 30), Red);
        rig.flush();
        let kinds = [Refresh::Full, Refresh::Differential];
        let mut own = Vec::from(kinds.map(|kind| working_waveform(spec, kind, false)));
        let keeps_old_picture = spec != Epd3in52b::SPEC;
        if !keeps_old_picture {
            let both = own.clone().leak();
            let error = refusal(spec, |config| {
                (config.color_mode, config.waveforms) = (ColorMode::BlackWhite, both)
            });
            assert_eq!(error, Unsupported::Refresh(Refresh::Differential).into());
            own.pop();
        }
        rig.configure(|config| {
            (config.color_mode, config.waveforms) = (ColorMode::BlackWhite, own.leak())
        });
        rig.model.inks = inkplane::Inks::BlackWhite;
        rig.fill(rect(0, 0, 30, 30), Red);
        assert_eq!(rig.flush().refresh(), Some(Refresh::Full));
        assert_eq!(rig.emulator.border(), White);
        rig.fill(rect(20, 20, 30, 30), Red);
        assert_eq!(
            rig.flush().refresh() == Some(Refresh::Differential),
            keeps_old_picture
        );
        assert_eq!(
            rig.emulator.last_refresh().unwrap().border.is_none(),
            keeps_old_picture
        );

        rig.configure(|config| (config.color_mode, config.waveforms) = (ColorMode::AllInks, &[]));
        rig.display.flush().unwrap();
        assert_eq!(rig.emulator.glass().count(Red), 2 * 900 - 100);
    }
}

#[test]
fn older_solomon_tables_may_have_their_registers_after_them() {
    for (spec, tail, sent) in [
        (
            Gdeh0213b72::SPEC,
            &[0x15, 0x41, 0xa8, 0x32, 0x31, 0x0a][..],
            "03:15 04:41a832 3a:31 3b:0a 32:[70]",
        ),
        (
            Gdeh0213b73::SPEC,
            &[0x15, 0x41, 0xa8, 0x32, 0x50, 0x2d, 0x0b],
            "2c:50 3a:2d 3b:0b 32:[100]",
        ),
        (
            Gdeq0426t82::SPEC,
            &[0x17, 0x41, 0xa8, 0x32, 0x30, 0, 0],
            "03:17 04:41a832 2c:30 32:[105]",
        ),
        (Gde0213b1::SPEC, &[0], "32:[29]"),
    ] {
        let table = [&working_tables(spec)[0], tail].concat();
        let mut rig = with_only(spec, Waveform::new(Refresh::Full, leak(vec![table])));
        rig.emulator.record();
        rig.speckle(1);
        rig.flush();
        let wire = notation(&rig.emulator.take_trace());
        assert!(wire.contains(sent), "{wire}");
    }
}

#[test]
fn a_controller_whose_tables_are_not_known_takes_none() {
    const ANY: &[Waveform] = &[Waveform::new(Refresh::Full, &[])];
    let error = refusal(Gdem1085t51::SPEC, |config| config.waveforms = ANY);
    assert_eq!(error, Unsupported::Waveform.into());
}

#[test]
fn where_the_host_picks_the_stored_waveform_it_goes_by_the_temperature_given() {
    let mut rig = Rig::new(Gdeh0576t81);
    rig.emulator.record();
    for (x, (given, code)) in (0..).zip([
        (None, "f1"),
        (Some(5), "e8"),
        (Some(11), "ee"),
        (Some(31), "f4"),
    ]) {
        given
            .into_iter()
            .for_each(|it| rig.display.set_temperature(Celsius(it)));
        rig.fill(rect(x, 0, 1, 1), Black);
        rig.flush();
        assert!(notation(&rig.emulator.take_trace()).contains(&format!(" e6:{code} a5 ")));
    }
}
