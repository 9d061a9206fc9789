//! Colour glass and greys.

use embedded_graphics::pixelcolor::Gray2;
use embedded_graphics::prelude::*;
use inkplane::emulator::Emulator;
use inkplane::panel::*;
use inkplane::{
    Bands, Border, ColorMode, ConfigError, Display, Ink, ResumeError, Surface, TestCard, TriColor,
    Unsupported, waveform,
};

use crate::common::*;

fn grays() -> Vec<&'static Spec> {
    panels().filter(|spec| is_gray(spec)).collect()
}

#[test]
fn a_black_white_change_after_greys_is_right_and_later_ones_do_not_flash() {
    on_panels(grays(), |spec| {
        let mut rig = Rig::new(spec);
        let quick = spec
            .black_white_refresh_ms()
            .map_or(Refresh::Full, |_| Refresh::Differential);
        for _ in 0..2 {
            rig.speckle(1);
            assert_eq!(rig.flush().refresh(), Some(Refresh::Full));
            // The greys stay beside this change, and then go.
            rig.fill(rect(8, 8, 30, 30), TriColor::Black);
            assert_eq!(rig.flush().refresh(), Some(Refresh::Full));
            rig.draw(&Doodle::Noise(rig.display.bounding_box(), 2));
            assert_eq!(rig.flush().refresh(), Some(Refresh::Full));
            for color in [TriColor::White, TriColor::Black] {
                rig.fill(rect(8, 8, 30, 30), color);
                assert_eq!(rig.flush().refresh(), Some(quick));
            }
        }
    });
}

#[test]
fn a_black_white_display_takes_over_from_one_in_greys_with_a_full_refresh() {
    on_panels(grays(), |spec| {
        let mut rig = Rig::new(spec);
        rig.speckle(3);
        rig.flush();
        let mut snapshot = vec![0; spec.snapshot_len()];
        rig.display.save(&mut snapshot).unwrap();

        let plain = by_name(spec.name()).unwrap();
        (rig.display, rig.model) = (screen(plain, wires(&rig.emulator)), Model::new(plain));
        assert_eq!(
            rig.display.resume(&mut snapshot),
            Err(ResumeError::OtherPanel)
        );
        for seed in [4, 5] {
            rig.draw(&Doodle::Noise(rect(8, 8, 60, 60), seed));
            rig.flush();
        }
    });
}

#[test]
fn a_forced_temperature_leaves_the_greys_in_a_panels_memory_selected() {
    let mut rig = Rig::new(Gdey075t7Gray);
    let forced = inkplane::TemperatureSource::Forced(inkplane::Celsius(9));
    rig.configure(|config| config.temperature_source = forced);
    rig.speckle(2);
    rig.flush();
}

#[test]
fn only_the_twin_in_greys_has_a_second_plane() {
    let planes = |spec: &Spec| (spec.buffer_len() - spec.fingerprints_len()) / (400 * 300 / 8);
    assert_eq!([Gdey042t81::SPEC, Gdey042t81Gray::SPEC].map(planes), [1, 2]);
    assert_eq!(Gdey042t81Gray::SPEC.in_grays(), Some(Gdey042t81Gray::SPEC));
    assert_eq!(Gdew042z15::SPEC.in_grays(), None);
}

#[test]
fn settings_that_greys_or_colour_glass_cannot_follow_are_refused() {
    for spec in [Gdey042t81Gray::SPEC, Gdew042t2Gray::SPEC, Gdep073e01::SPEC] {
        let why = |what| ConfigError::Unsupported(what);
        assert_eq!(
            refusal(spec, |it| it.border = Some(Border::Black)),
            why(Unsupported::Border)
        );
        assert_eq!(
            refusal(spec, |it| it.color_mode = ColorMode::BlackWhite),
            why(Unsupported::BlackWhiteMode)
        );
        assert_eq!(
            refusal(spec, |it| it.refresh = Some(Refresh::Fast)),
            why(Unsupported::Refresh(Refresh::Fast))
        );
    }
}

#[test]
fn a_users_own_greys_work_on_each_layout_of_table() {
    use inkplane::waveform::{Hertz, Phases, black, white};
    const GRAYS: Phases = Phases::new(Refresh::Full, inkplane::Millivolts(11_000), Hertz(50))
        .to_black(&[white(30), black(30)])
        .to_grays(
            &[black(22), white(30), black(8)],
            &[black(27), white(30), black(3)],
        )
        .to_white(&[black(30), white(30)]);
    const INIT: &[Command] = &[Command::new(0x00, &[0x1f]), Command::new(0x50, &[0x97])];
    macro_rules! show_on {
        ($($chip:ident $init:expr),*) => {$({
            inkplane::define_panel! {
                struct Own = Spec::builder("own", Controller::$chip, Size::new(96, 64), Inks::FourGrays)
                    .init($init)
                    .waveform(&waveform!(Controller::$chip, GRAYS));
            }
            let mut rig = Rig::new(Own);
            rig.speckle(6);
            rig.flush();
        })*};
    }
    const GATES: &[Command] = &[Command::new(0x01, &[0x3f, 0x00, 0x00])];
    show_on!(Uc8151 INIT, Uc8253 INIT, Ssd1680 GATES, Ssd1683 GATES, Ssd1675a GATES);

    // In place of a built-in waveform that numbers its greys the other way.
    static OWN: [inkplane::Waveform; 1] = [waveform!(Controller::Ssd1683, GRAYS)];
    let mut rig = Rig::new(Gdey042t81Gray);
    rig.configure(|config| config.waveforms = &OWN);
    rig.speckle(7);
    rig.flush();
    let mismatch = refusal(Gdey042t81::SPEC, |config| config.waveforms = &OWN);
    assert!(matches!(mismatch, ConfigError::WaveformMismatch { .. }));
}

#[test]
fn inks_that_the_controller_does_not_drive_are_refused() {
    let build = |controller, inks, init| {
        let builder = Spec::builder("own", controller, Size::new(96, 64), inks).init(init);
        builder
            .refresh(Refresh::Full, 3_000, &[])
            .build()
            .map(drop)
            .map_err(|it| it.to_string())
    };
    const RESOLUTION: &[Command] = &[Command::new(0x61, &[0, 96, 0, 64])];
    assert_eq!(
        build(Controller::Jd79661, Inks::FourColors, RESOLUTION),
        Ok(())
    );
    assert!(
        build(Controller::Jd79661, Inks::FourColors, &[])
            .unwrap_err()
            .contains("0x61")
    );
    for (controller, inks) in [
        (Controller::Jd79661, Inks::SixColors),
        (Controller::Jd79661, Inks::BlackWhiteRed),
        (Controller::Ssd1680, Inks::FourColors),
        (Controller::Ssd1680, Inks::FourGrays),
    ] {
        assert!(
            build(controller, inks, RESOLUTION)
                .unwrap_err()
                .contains("these inks")
        );
    }
}

#[test]
fn a_change_is_written_as_a_window_only_where_a_field_driver_has_them() {
    let change = |spec| {
        let mut rig = Rig::new(spec);
        rig.speckle(8);
        rig.flush();
        rig.draw(&Doodle::Confetti(rect(100, 34, 20, 10), 9));
        let report = rig.flush();
        (
            report.windows().next().unwrap().size,
            report.area().unwrap().size,
        )
    };
    let (tile, all) = (Size::new(32, 16), Size::new(800, 480));
    assert_eq!(
        change(Gdey0213f51::SPEC),
        (Size::new(26, 16), Size::new(122, 250))
    );
    assert_eq!(change(Gdep073e01::SPEC), (tile, all));
    assert_eq!(change(Gdey073d46::SPEC), (tile, all));
    assert_eq!(change(Epd7in3e::SPEC), (all, all));
}

#[test]
fn a_full_refresh_after_a_fast_one_goes_by_the_sensor_again() {
    let mut rig = Rig::new(Gdem0154f51h);
    rig.flush();
    for (seed, kind) in (0..).zip([Refresh::Fast, Refresh::Full, Refresh::Fast]) {
        rig.configure(|config| config.refresh = Some(kind));
        rig.draw(&Doodle::Confetti(rect(8, 8, 20, 10), seed));
        rig.flush();
        assert_eq!(rig.emulator.last_refresh().unwrap().kind, kind);
    }
    rig.display.set_temperature(inkplane::Celsius(5));
    rig.speckle(4);
    rig.flush();
    assert_eq!(rig.emulator.last_refresh().unwrap().kind, Refresh::Full);
}

#[test]
fn one_scene_gives_the_same_glass_in_bands_as_from_a_frame() {
    fn scene(surface: &mut impl Surface) -> Result<(), std::convert::Infallible> {
        TestCard.draw_in_all_inks(surface);
        surface
            .grays()
            .fill_solid(&rect(50, 4, 90, 3), Gray2::new(1))
    }
    for spec in [
        Gdep073e01::SPEC,
        Gdey0579f51::SPEC,
        Epd5in79g::SPEC,
        Gdey0579t93Gray::SPEC,
    ] {
        let mut whole = inkplane::preview::Preview::new(spec);
        let Ok(()) = scene(&mut whole);
        whole.flush().unwrap();
        let glass = whole.emulator().glass();
        assert!(
            spec.inks()
                .list()
                .iter()
                .all(|&ink| glass.inks().any(|it| it == ink))
        );
        assert_eq!(
            glass.ink(Point::new(50, 4)),
            Some(spec.inks().stand_in(Ink::DarkGray))
        );

        let (emulator, mut band) = (Emulator::new(spec), vec![0; 8_000]);
        let mut banded = Display::banded(spec, wires(&emulator), Bands::new(&mut band)).unwrap();
        banded.flush_scene(|band| scene(band)).unwrap();
        assert_eq!((emulator.glass(), emulator.finish()), (glass, vec![]));
        assert_eq!(banded.flush_scene(|band| scene(band)).unwrap().bytes(), 0);
    }
}
