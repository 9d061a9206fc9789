//! The controllers' abilities.

use std::num::NonZeroUsize;

use inkplane::TriColor::{Black, Red, White};
use inkplane::emulator::Emulator;
use inkplane::panel::*;
use inkplane::{
    Border, Bus, Celsius, ColorMode, Config, ConfigError, Error, Extent, Millivolts, Refresh,
    TemperatureSource, Unsupported, Waveform,
};

use crate::common::*;

fn refusal(spec: &'static Spec, change: impl FnOnce(&mut Config)) -> ConfigError {
    let mut display = screen(spec, ());
    let before = *display.config();
    let mut config = before;
    change(&mut config);
    let error = display.set_config(config).unwrap_err();
    assert_eq!(*display.config(), before);
    error
}

/// Tables that are told apart by their filling. They are no real waveform.
fn tables(lengths: &[usize], fill: u8) -> &'static [&'static [u8]] {
    let table = |(index, &len): (usize, &usize)| &*vec![fill + index as u8; len].leak();
    lengths
        .iter()
        .enumerate()
        .map(table)
        .collect::<Vec<_>>()
        .leak()
}

fn table_lengths(spec: &'static Spec) -> &'static [usize] {
    match refusal(spec, |config| {
        config.waveforms = const { &[Waveform::new(Refresh::Full, &[])] }
    }) {
        ConfigError::WaveformLengths { expected, .. } => expected,
        _ => &[],
    }
}

#[test]
fn a_new_border_shows_at_the_next_flush() {
    on_every_panel(|spec| {
        let mut rig = Rig::new(spec);
        rig.flush();
        for (border, driven) in [
            (Border::Black, Some(Black)),
            (Border::Red, Some(Red)),
            (Border::White, Some(White)),
            (Border::Floating, None),
        ] {
            if border == Border::Red && !spec.inks().has_color() {
                let error = refusal(spec, |config| config.border = Some(border));
                assert_eq!(error, Unsupported::RedBorder.into());
                continue;
            }
            rig.configure(|config| config.border = Some(border));
            assert_eq!(rig.flush().refresh(), Some(Refresh::Full));
            assert_eq!(
                rig.emulator.last_refresh().unwrap().border,
                driven,
                "{border:?}"
            );
        }
    });
}

#[test]
fn the_temperature_source_reaches_the_refresh_and_can_be_taken_back() {
    on_every_panel(|spec| {
        let mut rig = Rig::new(spec);
        rig.configure(|config| config.care.coldest = Celsius(-5));
        use TemperatureSource::{External, Forced, Internal};
        let forced = Forced(Celsius(-5));
        for (index, source) in [External, Internal, forced, Internal]
            .into_iter()
            .enumerate()
        {
            let mut config = *rig.display.config();
            (config.temperature_source, config.refresh) = (source, Some(Refresh::Full));
            if let Err(error) = rig.display.set_config(config) {
                assert_eq!(
                    (source, error),
                    (forced, Unsupported::ForcedTemperature.into())
                );
                assert!(spec != Waa0270a2::SPEC && spec != Epd3in52b::SPEC);
                continue;
            }
            rig.fill(rect(index as i32, 0, 1, 1), Black);
            rig.flush();
            assert_eq!(rig.emulator.last_refresh().unwrap().temperature, source);
        }
    });
}

#[test]
fn a_forced_temperature_cannot_pass_a_fast_refresh_off_as_a_full_one() {
    let error = refusal(Waa0270a2::SPEC, |config| {
        config.temperature_source = TemperatureSource::Forced(Celsius(100))
    });
    assert_eq!(
        error.to_string(),
        "a forced temperature must be from 0 °C to 50 °C"
    );
}

#[test]
fn the_sensor_is_chosen_before_the_first_power_on() {
    let mut rig = Rig::new(Epd3in52b);
    rig.configure(|config| config.temperature_source = TemperatureSource::External);
    rig.emulator.record();
    rig.flush();
    assert!(
        notation(&rig.emulator.take_trace())
            .starts_with("reset 50:87 00:030d 06:2f2f2e 61:f00168 41:80 04 ")
    );
}

#[test]
fn a_solomon_controller_loads_its_own_voltages_under_the_users_table() {
    let mut rig = Rig::new(Waa0270a2);
    rig.configure(|config| {
        config.waveforms = const { &[Waveform::new(Refresh::Full, &[&[1; 227]])] }
    });
    rig.emulator.record();
    rig.flush();
    let sent = notation(&rig.emulator.take_trace());
    assert!(
        sent.contains(" 22:b1 20 32:[227] ") && sent.ends_with(" 22:c7 20"),
        "{sent}"
    );
}

#[test]
fn a_waveforms_registers_do_not_linger_under_the_panels_own() {
    let mut rig = Rig::new(Gdew042z15);
    let fast = Waveform::new(Refresh::Fast, tables(&[44, 42, 42, 42, 42], 1))
        .with_commands(const { &[Command::new(0x82, &[0x12])] });
    rig.configure(|config| {
        (config.waveforms, config.refresh) = (vec![fast].leak(), Some(Refresh::Fast))
    });
    for x in 0..9 {
        if x == 8 {
            rig.configure(|config| config.refresh = Some(Refresh::Full));
        }
        rig.fill(rect(x, 0, 1, 1), Black);
        let is_own = rig.flush().refresh() == Some(Refresh::Fast);
        assert_eq!(is_own, ![0, 6, 8].contains(&x));
        assert_eq!(
            rig.emulator.last_refresh().unwrap().vcom.map(|vcom| vcom.0),
            is_own.then_some(-1_000)
        );
    }
}

#[test]
fn vcom_is_set_to_the_nearest_step_and_can_be_taken_back() {
    for spec in panels() {
        let mut rig = Rig::new(spec);
        if !is_solomon(spec) && spec.controller() != Controller::Uc8159 {
            // The panel's own waveform would bring its own VCOM.
            rig.configure(|config| config.vcom = Some(Millivolts(-1_500)));
            rig.flush();
            assert_eq!(rig.emulator.last_refresh().unwrap().vcom, None);
            let own = vec![Waveform::new(Refresh::Full, tables(table_lengths(spec), 1))];
            rig.configure(|config| (config.vcom, config.waveforms) = (None, own.leak()));
            rig.display.force_full_refresh();
        }
        rig.flush();
        let own = rig.emulator.last_refresh().unwrap().vcom.map(|vcom| vcom.0);
        for (x, asked, set) in [
            (0, Some(-1_490), Some(-1_500)),
            (1, Some(-3_000), Some(-3_000)),
            (2, Some(-210), Some(-200)),
            (3, None, own),
        ] {
            rig.configure(|config| config.vcom = asked.map(Millivolts));
            rig.fill(rect(x, 0, 1, 1), Black);
            rig.flush();
            assert_eq!(
                rig.emulator.last_refresh().unwrap().vcom.map(|vcom| vcom.0),
                set,
                "{}",
                spec.name()
            );
        }
        for wrong in [0, 1_500, i16::MIN] {
            let error = refusal(spec, |config| config.vcom = Some(Millivolts(wrong)));
            assert!(matches!(error, ConfigError::VcomRange { .. }));
        }
    }
}

#[test]
fn the_users_tables_arrive_whole_and_in_order() {
    for spec in panels().filter(|spec| !table_lengths(spec).is_empty()) {
        let own = tables(table_lengths(spec), 0x10);
        let mut rig = Rig::new(spec);
        rig.configure(|config| config.waveforms = vec![Waveform::new(Refresh::Full, own)].leak());
        rig.speckle(1);
        rig.flush();
        let used = rig.emulator.last_refresh().unwrap().waveform;
        // A three-colour refresh on an UltraChip controller has no use for the second table.
        let used: Vec<_> = used.iter().map(|(_, table)| &table[..]).collect();
        assert!(
            used == own || used == [own[0], own[2], own[3], own[4]],
            "{}",
            spec.name()
        );

        rig.configure(|config| config.waveforms = &[]);
        rig.display.force_full_refresh();
        rig.flush();
        assert_eq!(rig.emulator.last_refresh().unwrap().waveform, []);
    }
}

#[test]
fn a_table_of_the_wrong_length_is_refused_with_the_right_one() {
    let short = vec![Waveform::new(Refresh::Fast, tables(&[153], 0))].leak();
    let error = refusal(Waa0270a2::SPEC, |config| config.waveforms = short);
    assert_eq!(
        error.to_string(),
        "the fast waveform must have tables of [227] bytes"
    );
}

#[test]
fn a_users_waveform_adds_the_differential_refresh_that_a_panel_lacks() {
    let error = refusal(Depg0213bn::SPEC, |config| {
        config.refresh = Some(Refresh::Differential)
    });
    assert_eq!(error, Unsupported::Refresh(Refresh::Differential).into());

    let mut rig = Rig::new(Depg0213bn);
    rig.configure(|config| {
        config.waveforms = vec![Waveform::new(Refresh::Differential, tables(&[153], 1))].leak()
    });
    for x in 0..7 {
        rig.fill(rect(x * 9, 0, 5, 5), Black);
        let is_full = rig.flush().refresh() == Some(Refresh::Full);
        assert_eq!(is_full, x % 6 == 0);
        assert_eq!(
            rig.emulator.last_refresh().unwrap().waveform.is_empty(),
            is_full
        );
    }
}

#[test]
fn black_white_mode_draws_red_as_black_and_can_be_differential() {
    for spec in [Gdew0213z16::SPEC, Gdew042z15::SPEC, Epd3in52b::SPEC] {
        let error = refusal(spec, |config| config.color_mode = ColorMode::BlackWhite);
        assert_eq!(error, Unsupported::Refresh(Refresh::Full).into());

        let mut rig = Rig::new(spec);
        rig.fill(rect(0, 0, 30, 30), Red);
        rig.flush();
        let lengths = table_lengths(spec);
        let mut own = vec![
            Waveform::new(Refresh::Full, tables(lengths, 1)),
            Waveform::new(Refresh::Differential, tables(lengths, 11)),
        ];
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
        rig.model.has_red = false;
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
fn abilities_that_a_panel_lacks_are_typed_errors() {
    let windowed = refusal(Waa0270a2::SPEC, |config| {
        config.refresh_extent = Extent::Changed
    });
    assert_eq!(windowed, Unsupported::WindowedRefresh.into());
    let fast = refusal(Gdew042z15::SPEC, |config| {
        config.refresh = Some(Refresh::Fast)
    });
    assert_eq!(fast, Unsupported::Refresh(Refresh::Fast).into());
    let mode = refusal(Gdey0213z98::SPEC, |config| {
        config.color_mode = ColorMode::BlackWhite
    });
    assert_eq!(mode, Unsupported::BlackWhiteMode.into());
}

#[test]
fn three_wire_spi_draws_the_same_pictures() {
    on_every_chip(|spec| {
        for max_write in [1, 2, 9, 50, usize::MAX] {
            let mut rig = Rig::with_bus(spec, |e| {
                Bus::three_wire(e.spi_three_wire(), e.reset(), e.busy(), e.delay())
                    .with_max_write(NonZeroUsize::new(max_write).unwrap())
            });
            rig.draw(&Doodle::Noise(rect(0, 0, 100, 100), 1));
            rig.flush();
            rig.draw(&Doodle::Noise(rect(30, 30, 40, 40), 2));
            block_on(rig.display.flush_async()).unwrap();
            rig.check();
            assert!(rig.emulator.stats().largest_write <= max_write);
        }
    });
}

#[test]
fn the_two_sleeps_of_a_solomon_controller_differ_in_what_they_keep() {
    let mut rig = Rig::new(Waa0270a2);
    rig.flush();
    rig.emulator.record();
    rig.display.sleep().unwrap();
    rig.display.sleep().unwrap();
    rig.display.shut_down().unwrap();
    rig.display.sleep().unwrap();
    assert_eq!(notation(&rig.emulator.take_trace()), "10:01 reset 10:03");
    rig.fill(rect(0, 0, 5, 5), Black);
    assert_eq!(rig.flush().refresh(), Some(Refresh::Full));
}

#[test]
fn after_a_raw_command_nothing_is_assumed() {
    let mut rig = Rig::new(Gdew042z15);
    rig.flush();
    rig.emulator.record();
    // Another polarity, and a refresh that is left running with the power on.
    for (opcode, data) in [(0x50, &[0x87][..]), (0x04, &[]), (0x12, &[])] {
        rig.display.raw_command(opcode, data, &mut []).unwrap();
    }
    assert_eq!(notation(&rig.emulator.take_trace()), "50:87 04 12");
    assert_eq!(rig.flush().refresh(), Some(Refresh::Full));
    assert!(notation(&rig.emulator.take_trace()).starts_with("reset"));
}

#[test]
fn a_raw_command_wakes_the_controller_and_can_read() {
    let mut rig = Rig::new(Waa0270a2);
    rig.display.sleep().unwrap();
    let mut revision = [0];
    rig.display.raw_command(0x1f, &[], &mut revision).unwrap();
    assert_eq!((revision, rig.emulator.finish()), ([0x0d], vec![]));
}

#[test]
fn nothing_reaches_otp_programming() {
    for (spec, opcode) in [
        (Gdew042z15::SPEC, 0xa1),
        (Waa0270a2::SPEC, 0x30),
        (Gdey042t81::SPEC, 0x16),
        (Gdey042t81::SPEC, 0x17),
    ] {
        let emulator = Emulator::new(spec);
        let outcome = screen(spec, wires(&emulator)).raw_command(opcode, &[], &mut []);
        assert_eq!(
            outcome,
            Err(Error::Unsupported(Unsupported::OtpProgramming))
        );
        assert_eq!(emulator.stats().operations, 0);

        let waveform = Waveform::new(Refresh::Full, tables(table_lengths(spec), 0))
            .with_commands(vec![Command::new(opcode, &[])].leak());
        let error = refusal(spec, |config| config.waveforms = vec![waveform].leak());
        assert_eq!(error, Unsupported::OtpProgramming.into());
    }
}
