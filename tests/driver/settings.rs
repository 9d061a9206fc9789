//! The controllers' abilities.

use std::num::NonZeroUsize;

use embedded_graphics::prelude::*;
use inkplane::TriColor::{Black, Red, White};
use inkplane::emulator::Emulator;
use inkplane::panel::*;
use inkplane::{
    Border, Bus, Celsius, ColorMode, ConfigError, Error, Extent, Millivolts, Refresh,
    TemperatureSource, Unsupported, Waveform,
};

use crate::common::*;

#[test]
fn a_new_border_shows_at_the_next_flush() {
    on_panels(
        panels().filter(|spec| takes_border(spec)).collect(),
        |spec| {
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
        },
    );
}

#[test]
fn the_temperature_source_reaches_the_refresh_and_can_be_taken_back() {
    let uses_sensor =
        documented_panels().filter(|spec| !is_gray(spec) && !sends_full_waveform(spec));
    on_panels(uses_sensor.collect(), |spec| {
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
        config.waveforms = const { &[Waveform::new(Refresh::Full, &[&[0; 227]])] }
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
fn vcom_is_set_to_the_nearest_step_and_can_be_taken_back() {
    for spec in documented_panels().filter(|spec| !is_gray(spec) || sends_full_waveform(spec)) {
        let mut rig = Rig::new(spec);
        rig.configure(|config| config.refresh = Some(Refresh::Full));
        if !is_solomon(spec)
            && spec.controller() != Controller::Uc8159
            && !sends_full_waveform(spec)
        {
            // The panel's own waveform would bring its own VCOM.
            rig.configure(|config| config.vcom = Some(Millivolts(-1_500)));
            rig.flush();
            assert_eq!(rig.emulator.last_refresh().unwrap().vcom, None);
            let own = vec![working_waveform(
                spec,
                Refresh::Full,
                spec.inks().has_color(),
            )];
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
                with_selects(
                    e,
                    Bus::three_wire(e.spi_three_wire(), e.reset(), e.busy(), e.delay()),
                )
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

        let waveform = working_waveform(spec, Refresh::Full, spec.inks().has_color())
            .with_commands(vec![Command::new(opcode, &[])].leak());
        let error = refusal(spec, |config| config.waveforms = vec![waveform].leak());
        assert_eq!(error, Unsupported::OtpProgramming.into());
    }
}

#[test]
fn a_controller_that_wants_single_bytes_gets_them() {
    let mut rig = Rig::new(Gdew027c44);
    rig.speckle(1);
    rig.flush();
    assert_eq!(rig.emulator.stats().largest_write, 1);
}

#[test]
fn a_border_that_a_field_driver_sets_is_sent_and_any_other_is_refused() {
    use inkplane::panel::{Epd5in65f, Gdey0213f51, InkyPhatYellow, InkyWhatRed};
    for (spec, border, command) in [
        (InkyWhatRed::SPEC, Border::Red, "3c:73"),
        (InkyWhatRed::SPEC, Border::Black, "3c:00"),
        (InkyPhatYellow::SPEC, Border::Red, "3c:33"),
        (Epd5in65f::SPEC, Border::Black, "50:17"),
        (Gdey0213f51::SPEC, Border::Floating, "50:97"),
    ] {
        let mut rig = Rig::new(spec);
        rig.configure(|config| config.border = Some(border));
        rig.emulator.record();
        rig.flush();
        let sent = notation(&rig.emulator.take_trace());
        assert_eq!(
            sent.split(' ').rfind(|it| it.starts_with(&command[..3])),
            Some(command)
        );
    }
    let error = refusal(Gdey0213f51::SPEC, |config| {
        config.border = Some(Border::Black)
    });
    assert_eq!(error, Unsupported::Border.into());
}

#[test]
fn colour_panels_refresh_a_window_only_when_asked() {
    let mut windowed = 0;
    for spec in panels().filter(|spec| is_colorful(spec) && costliness(spec) < 3) {
        let mut rig = Rig::new(spec);
        rig.flush();
        rig.fill(rect(8, 8, 4, 4), Black);
        assert_eq!(
            rig.flush().area(),
            Some(rig.display.bounding_box()),
            "{}",
            spec.name()
        );
        if spec.windowed_refresh() == inkplane::panel::WindowedRefresh::OptIn {
            rig.configure(|config| config.refresh_extent = inkplane::Extent::Changed);
            rig.fill(rect(8, 8, 4, 4), White);
            assert!(rig.flush().area().unwrap().size.height < spec.size().height);
            windowed += 1;
        }
    }
    assert!(windowed > 3);
}

#[test]
fn a_panel_whose_waveform_layout_is_disputed_refuses_a_users_waveform() {
    let spec = inkplane::panel::Waa0270a2Gray::SPEC;
    let waveforms = vec![working_waveform(spec, Refresh::Differential, false)].leak();
    let error = refusal(spec, |config| config.waveforms = waveforms);
    assert_eq!(error, Unsupported::Waveform.into());
}
