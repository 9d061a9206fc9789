//! Panels that are defined outside the crate.

use embedded_graphics::prelude::*;
use inkplane::emulator::Emulator;
use inkplane::panel::{Command, Controller, Inks, Spec, SpecBuilder, WindowedRefresh};
use inkplane::{Display, Refresh, TestCard, define_panel};

use crate::common::*;

const fn solomon(offset: u16) -> SpecBuilder {
    Spec::builder(
        "mine",
        Controller::Ssd1680,
        Size::new(122, 250),
        Inks::BlackWhite,
    )
    .ram_offset(offset)
    .init(
        const {
            &[
                Command::new(0x01, &[0xf9, 0x00, 0x00]),
                Command::new(0x3c, &[0x05]),
            ]
        },
    )
    .refresh(Refresh::Full, 3_000, &[])
    .refresh(Refresh::Differential, 500, &[])
}

define_panel! {
    struct Shifted = solomon(8);
}

define_panel! {
    struct Unshifted = solomon(0);
}

define_panel! {
    /// The last tile is one byte wide and one row high.
    struct Awkward = Spec::builder("awkward", Controller::Uc8151, Size::new(99, 129), Inks::BlackWhiteRed)
        .ram_offset(16)
        .init(&[Command::new(0x00, &[0x0f]), Command::new(0x50, &[0x97])])
        .refresh(Refresh::Full, 15_000, &[])
        .windowed_refresh(WindowedRefresh::ByDefault, &[]);
}

#[test]
fn a_panel_with_a_ram_column_offset_runs_on_the_emulator() {
    for spec in [Shifted::SPEC, Awkward::SPEC] {
        let mut rng = fastrand::Rng::with_seed(9);
        let mut rig = Rig::new(spec);
        rig.speckle(1);
        for _ in 0..40 {
            rig.flush();
            rig.doodle(&mut rng);
        }
        let corner = rig.display.bounding_box().bottom_right().unwrap();
        for color in COLORS {
            rig.fill(rect(corner.x, corner.y, 1, 1), color);
            rig.flush();
        }
    }
}

#[test]
fn leaving_the_offset_out_shows_on_the_glass() {
    let (right, wrong) = (Emulator::new(Shifted), Emulator::new(Shifted));
    let mut display = Display::new(Shifted, wires(&right));
    TestCard.draw(&mut display).unwrap();
    display.flush().unwrap();
    let mut display = Display::new(Unshifted, wires(&wrong));
    TestCard.draw(&mut display).unwrap();
    display.flush().unwrap();
    assert_ne!(right.glass(), wrong.glass());
}

#[test]
fn a_description_that_cannot_work_is_refused_with_the_reason() {
    let ultrachip = |size, inks| {
        Spec::builder("bad", Controller::Uc8176, size, inks).refresh(Refresh::Full, 1, &[])
    };
    let fitting = || ultrachip(Size::new(400, 300), Inks::BlackWhiteRed);
    let init = |setting: &'static [u8]| {
        &*vec![Command::new(0x00, setting), Command::new(0x50, &[0x77])].leak()
    };
    assert!(fitting().init(init(&[0x0f])).build().is_ok());
    for (builder, reason) in [
        (solomon(4), "multiple of 8"),
        (solomon(56), "does not fit"),
        (
            solomon(0).windowed_refresh(WindowedRefresh::OptIn, &[]),
            "cannot refresh a window",
        ),
        (solomon(0).init(const { &[Command::new(0x30, &[])] }), "OTP"),
        (
            ultrachip(Size::new(300, 400), Inks::BlackWhite),
            "does not fit",
        ),
        (
            ultrachip(Size::new(u32::MAX, 300), Inks::BlackWhite),
            "does not fit",
        ),
        (ultrachip(Size::zero(), Inks::BlackWhite), "at least"),
        (fitting(), "must set 0x00 and 0x50"),
        (fitting().init(init(&[0x1f])), "does not match the inks"),
        (fitting().init(init(&[0x2f])), "stored waveforms"),
        (
            fitting().refresh(Refresh::Differential, 1, &[]),
            "black/white panel",
        ),
    ] {
        let error = builder.build().unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
fn a_panel_may_bring_its_waveforms() {
    use inkplane::waveform::{Hertz, Phases, black, white};
    const FULL: Phases = Phases::new(Refresh::Full, inkplane::Millivolts(15_000), Hertz(50))
        .to_white(&[black(20), white(20)])
        .to_black(&[white(20), black(20)]);
    const WAVEFORM: inkplane::Waveform = inkplane::waveform!(Controller::Ssd1608, FULL);
    const fn on(controller: Controller, inks: Inks) -> SpecBuilder {
        Spec::builder("old", controller, Size::new(128, 200), inks)
            .init(const { &[Command::new(0x01, &[0xc7, 0x00, 0x00])] })
    }
    define_panel! {
        struct Old = on(Controller::Ssd1608, Inks::BlackWhite).waveform(&WAVEFORM);
    }
    let mut rig = Rig::new(Old);
    rig.speckle(1);
    rig.flush();

    for (builder, reason) in [
        (
            on(Controller::Ssd1608, Inks::BlackWhite).refresh(Refresh::Full, 1, &[]),
            "holds no waveform",
        ),
        (
            on(Controller::Ssd1680, Inks::BlackWhite).waveform(&WAVEFORM),
            "for its controller",
        ),
        (
            on(Controller::Ssd1608, Inks::BlackWhiteRed).waveform(&WAVEFORM),
            "only black and white",
        ),
    ] {
        let message = builder.build().unwrap_err().message();
        assert!(message.contains(reason), "{message}");
    }
}

/// A copy of the 4.26 inch panel, which says all that the built-in one does.
mod reader {
    use embedded_graphics::prelude::*;
    use inkplane::panel::{Command, Controller, Gdeq0426t82, GrayBits, Inks, Refresh, Spec};

    use crate::common::*;

    inkplane::define_panel! {
        pub struct Plain =
            Spec::builder("plain", Controller::Ssd1677, Size::new(800, 480), Inks::BlackWhite)
                .init(&[
                    Command::new(0x0c, &[0xae, 0xc7, 0xc3, 0xc0, 0x80]),
                    Command::new(0x01, &[0xdf, 0x01, 0x02]),
                    Command::new(0x3c, &[0x01]),
                ])
                .gates_bottom_up()
                .refresh(Refresh::Full, 3_000, &[]);
    }

    #[test]
    fn a_panel_of_your_own_can_have_its_gates_bottom_up() {
        let mut rig = Rig::new(Plain);
        rig.speckle(1);
        rig.flush();
    }

    #[test]
    fn a_grey_pass_needs_an_ssd1677_in_greys_with_a_partial_refresh() {
        let in_grays = |spec: &Spec| {
            let builder = spec.gray_builder().gray_bits(GrayBits::LIGHTNESS_LOW_FIRST);
            builder
                .refresh(
                    Refresh::Full,
                    3_000,
                    const { &[Command::new(0x1a, &[0x5a])] },
                )
                .gray_pass(&[])
                .build()
        };
        assert!(in_grays(Gdeq0426t82::SPEC).is_ok());
        for spec in [Plain::SPEC, inkplane::panel::Gdey042t81::SPEC] {
            assert!(
                in_grays(spec)
                    .unwrap_err()
                    .to_string()
                    .contains("grey pass")
            );
        }
    }
}
