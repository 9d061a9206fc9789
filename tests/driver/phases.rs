//! Waveforms that are written as phases, held against the emulator's own decoding.

use inkplane::TriColor::{self, Black, Red, White};
use inkplane::emulator::{DecodedWaveform, Drift};
use inkplane::panel::*;
use inkplane::waveform::{Hertz, Phase, Phases, black, red, repeat, rest, white};
use inkplane::{ConfigError, Millivolts, Refresh, Waveform, waveform};

use crate::common::*;

/// Shows a picture and then a change, and gives what drove the change.
fn driven_by(spec: &'static Spec, refresh: Refresh, waveform: Waveform) -> DecodedWaveform {
    let mut rig = Rig::new(spec);
    rig.configure(|config| {
        (config.waveforms, config.refresh) = (vec![waveform].leak(), Some(refresh));
        config.refresh_timeout_ms = 100_000;
    });
    rig.speckle(1);
    rig.flush();
    rig.draw(&Doodle::Noise(rect(10, 10, 50, 50), 2));
    assert_eq!(rig.flush().refresh(), Some(refresh));
    let record = rig.emulator.last_refresh().unwrap();
    assert_eq!(
        record.kind == Refresh::Differential,
        refresh == Refresh::Differential
    );
    record.decoded.unwrap()
}

/// Such as `+20 -20`, in frames at the full voltage.
fn row(decoded: &DecodedWaveform, from: TriColor, to: TriColor) -> String {
    let word = |(voltage, frames): (Millivolts, u32)| match voltage.0 {
        0 => format!("z{frames}"),
        11_000 => format!("+{frames}"),
        -11_000 => format!("-{frames}"),
        other => format!("{other}mVx{frames}"),
    };
    Vec::from_iter(decoded.pulses(from, to).into_iter().map(word)).join(" ")
}

#[test]
fn rows_with_timings_of_their_own_reach_every_controller() {
    const UNEVEN: Phases = phases(Refresh::Differential)
        .white_to_white(&[rest(40), white(2)])
        .black_to_white(&[repeat(3, &[black(2), white(5)]), white(70)])
        .white_to_black(&[rest(21), black(9), rest(1), black(70)])
        .black_to_black(&[black(3)])
        .allow_dc_imbalance();
    for spec in panels().filter(|spec| has_differential(spec)) {
        let Some([waveform]) = for_controller!(spec.controller(), UNEVEN) else {
            continue;
        };
        let decoded = driven_by(spec, Refresh::Differential, waveform);
        assert_eq!(row(&decoded, White, White), "z40 -2");
        assert_eq!(row(&decoded, Black, White), "+2 -5 +2 -5 +2 -75");
        assert_eq!(row(&decoded, White, Black), "z21 +9 z1 +70");
        assert_eq!(row(&decoded, Black, Black), "+3");
        assert_eq!(
            (decoded.frames(), decoded.frame_rates_hz()),
            (101, vec![50])
        );
    }
}

#[test]
fn full_waveforms_with_repeats_red_and_a_swinging_electrode_reach_every_controller() {
    const TO_WHITE: &[Phase] = &[repeat(30, &[black(3), white(3)]), black(300), white(300)];
    const TO_BLACK: &[Phase] = &[repeat(30, &[white(3), black(3)]), white(300), black(300)];
    const MONO: Phases = phases(Refresh::Full)
        .to_white(TO_WHITE)
        .to_black(TO_BLACK)
        .common_electrode(&[white(3), black(3)]);
    const COLOR: Phases = MONO
        .to_red(&[rest(180), white(60), red(157)])
        .with_red_voltage(RED_VOLTAGE);
    for &spec in inkplane::panel::ALL {
        let Some([mono, color]) = for_controller!(spec.controller(), MONO, COLOR) else {
            continue;
        };
        let has_red = spec.inks().has_color();
        let decoded = driven_by(spec, Refresh::Full, if has_red { color } else { mono });
        let shaking = "+3 -3 ".repeat(29);
        let expected = format!("22000mVx3 -22000mVx3 {shaking}+300 -300");
        assert_eq!(row(&decoded, White, White), expected, "{}", spec.name());
        let expected = format!("z6 {}-300 +300", "-3 +3 ".repeat(29));
        assert_eq!(row(&decoded, Black, Black), expected, "{}", spec.name());
        if has_red {
            assert_eq!(row(&decoded, White, Red), "+3 -3 z174 -60 4200mVx157");
        }
    }
}

#[test]
fn the_rate_and_vcom_are_set_and_give_the_time() {
    const BRISK: Phases = Phases::new(Refresh::Fast, VOLTAGE, Hertz(100))
        .to_white(&[black(50), white(50)])
        .to_black(&[white(50), black(50)])
        .with_vcom(Millivolts(-1_200));
    for (spec, waveform, switching_ms) in [
        (Gdey029t94::SPEC, waveform!(Controller::Ssd1680, BRISK), 237),
        (Gdey037t03::SPEC, waveform!(Controller::Uc8253, BRISK), 0),
    ] {
        let mut rig = Rig::new(spec);
        rig.flush();
        rig.configure(|config| {
            (config.waveforms, config.refresh) = (vec![waveform].leak(), Some(Refresh::Fast))
        });
        rig.speckle(1);
        rig.flush();
        let record = rig.emulator.last_refresh().unwrap();
        assert_eq!(record.duration.as_millis(), 1_000 + switching_ms);
        assert_eq!(
            (record.vcom, record.drift),
            (Some(Millivolts(-1_200)), Some(Drift::ZERO))
        );
    }
}

#[test]
fn what_does_not_fit_is_refused_with_the_reason() {
    use {Controller::*, Refresh::*};
    const EVEN: &[Phase] = &[black(9), white(9)];
    let even = |voltage, rate| Phases::new(Full, Millivolts(voltage), Hertz(rate)).to_white(EVEN);
    let good = even(11_000, 50);
    let distinct = |count: u16| &*Vec::from_iter((1..=count).map(rest)).leak();
    const ENDLESS: &[Phase] = &[repeat(
        u16::MAX,
        &[repeat(u16::MAX, &[black(u16::MAX), white(u16::MAX)])],
    )];
    const HOLLOW: &[Phase] = &[repeat(u16::MAX, &[repeat(u16::MAX, &[rest(0)])])];
    for (controller, phases, reason) in [
        (Uc8151, even(15_000, 50), "voltages"),
        (Uc8253, even(11_100, 50), "voltages"),
        (Ssd1680, even(11_200, 50), "voltages"),
        (Ssd1680, even(i16::MIN, 50), "voltages"),
        (Ssd1680, even(11_000, 0), "frame rate"),
        (Uc8179, even(11_000, 100), "frame rate"),
        (Uc8151, good.to_black(distinct(29)), "room"),
        (Uc8253, good.to_black(distinct(25)), "room"),
        (Ssd1680, good.to_black(distinct(49)), "room"),
        (Ssd1683, good.to_black(distinct(33)), "room"),
        (Ssd1680, good.to_black(ENDLESS), "room"),
        (Ssd1680, phases(Full).to_black(HOLLOW), "no phases"),
        (Uc8159, good, "not published"),
        (Uc8151, good.black_to_white(EVEN), "old image"),
        (
            Uc8151,
            phases(Differential).to_red(EVEN),
            "cannot drive red",
        ),
        (Uc8151, good.to_red(const { &[red(9)] }), "with_red_voltage"),
        (
            Uc8151,
            good.common_electrode(const { &[red(9)] }),
            "no red level",
        ),
        (Ssd1680, good.with_vcom(Millivolts(-4_000)), "VCOM"),
    ] {
        let message = phases.check(controller).unwrap_err().to_string();
        assert!(message.contains(reason), "{controller}: {message}");
    }
    for (controller, most) in [(Uc8151, 28), (Uc8253, 24), (Ssd1680, 48), (Ssd1683, 32)] {
        assert_eq!(
            phases(Full).to_black(distinct(most)).check(controller),
            Ok(())
        );
    }
}

#[test]
fn dc_balance_is_held_over_a_cycle_unless_it_is_waived() {
    let hold = |phase: fn(u16) -> Phase, frames| &*vec![phase(frames)].leak();
    let one_way = |voltage, rate, whitening, blackening| {
        Phases::new(Refresh::Differential, Millivolts(voltage), Hertz(rate))
            .black_to_white(hold(white, whitening))
            .white_to_black(hold(black, blackening))
    };
    // Each pair is at a limit and just past it: 4 V·s, 24 frames, 16 V·s and 80 frames.
    for (within, beyond) in [
        (one_way(10_000, 50, 50, 10), one_way(10_000, 50, 51, 10)),
        (one_way(10_000, 100, 58, 10), one_way(10_000, 100, 59, 10)),
        (one_way(16_000, 50, 50, 50), one_way(16_000, 50, 51, 51)),
        (one_way(10_000, 100, 80, 80), one_way(10_000, 100, 81, 81)),
        (
            one_way(10_000, 50, 9, 9).white_to_white(hold(white, 20)),
            one_way(10_000, 50, 9, 9).black_to_black(hold(black, 21)),
        ),
        (
            one_way(10_000, 50, 9, 9).common_electrode(hold(white, 20)),
            one_way(10_000, 50, 9, 9).common_electrode(hold(white, 21)),
        ),
    ] {
        assert_eq!(within.check(Controller::Ssd1680), Ok(()));
        let message = beyond.check(Controller::Ssd1680).unwrap_err().to_string();
        assert!(message.contains("DC balance") && message.contains("allow_dc_imbalance"));
        assert_eq!(
            beyond.allow_dc_imbalance().check(Controller::Ssd1680),
            Ok(())
        );
    }
}

#[test]
fn phases_for_another_controller_or_other_inks_are_refused() {
    for (spec, waveform) in [
        (
            Waa0270a2::SPEC,
            working_waveform(Gdey029t94::SPEC, Refresh::Full, false),
        ),
        (
            Gdey029t94::SPEC,
            working_waveform(Gdey029t94::SPEC, Refresh::Full, true),
        ),
        (
            Gdew042z15::SPEC,
            working_waveform(Gdew042z15::SPEC, Refresh::Full, false),
        ),
    ] {
        let error = refusal(spec, |config| config.waveforms = vec![waveform].leak());
        assert!(matches!(error, ConfigError::WaveformMismatch { .. }));
    }
}
