//! All 19 panels of epdsi 0.9.4, of which we share 11.

use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use epdsi::prelude::*;
use inkplane::Ink;
use inkplane::emulator::{BusyPin, Pin, Spi};

use super::{BLACK_WHITE, THREE_INKS, assert_same, draw};
use crate::host::{Host, scattered};

type Wires = SpiBusWrapper<Spi, Pin, Pin, BusyPin>;

trait Controller: EpdController<Wires, Error: std::fmt::Debug> + Clone {}

impl<C: EpdController<Wires, Error: std::fmt::Debug> + Clone> Controller for C {}

fn started<P: EpdPanel, C: Controller>(host: &Host, controller: &C) -> EpdDriver<Wires, C, P> {
    let wires = Wires::new(host.spi(), host.dc(), host.reset(), host.busy());
    let mut driver = EpdDriver::new(wires, controller.clone());
    driver.init(&mut host.delay()).unwrap();
    driver
}

fn plane<P: EpdPanel>() -> Vec<u8> {
    vec![0; (P::WIDTH.div_ceil(8) * P::HEIGHT) as usize]
}

#[track_caller]
fn black_white<P: EpdPanel>(name: &str, controller: impl Controller) {
    assert_same(&[name], BLACK_WHITE, |host| {
        render_paged(
            &mut started::<P, _>(host, &controller),
            &mut host.delay(),
            ColorChannel::BlackWhite,
            &mut plane::<P>(),
            P::HEIGHT,
            0xff,
            |page| draw(page, &[Off, On]),
        )
        .unwrap();
    });
}

#[track_caller]
fn three_colors<P: EpdPanel>(name: &str, controller: impl Controller, polarity: PlanePolarity) {
    assert_same(&[name], THREE_INKS, |host| {
        render_paged_tri_color(
            &mut started::<P, _>(host, &controller),
            &mut host.delay(),
            ColorChannel::RedYellow,
            (&mut plane::<P>(), &mut plane::<P>()),
            polarity,
            P::HEIGHT,
            |page| draw(page, &[TriColor::White, TriColor::Black, TriColor::Accent]),
        )
        .unwrap();
    });
}

/// epdsi has no `DrawTarget` for more than three inks: `graphics/buffer.rs` has only planes of one
/// bit. Its users give `display_frame` rows of colour codes from the top left, and so does this.
/// The first four codes are the same on all of these panels.
#[track_caller]
fn packed<P: EpdPanel>(names: &[&str], controller: impl Controller) {
    let inks = [Ink::Black, Ink::White, Ink::Yellow, Ink::Red];
    let (bits, channel) = match P::COLOR_MODE {
        ColorMode::SevenColor => (4, ColorChannel::Color7(0)),
        _ => (2, ColorChannel::BlackWhite),
    };
    let ram = Rectangle::new(Point::zero(), Size::new(P::RAM_WIDTH, P::HEIGHT));
    let codes = Vec::from_iter(ram.points().map(|at| scattered(at, inks.len()) as u8));
    let byte = |codes: &[u8]| codes.iter().fold(0, |byte, code| byte << bits | code);
    let frame = Vec::from_iter(codes.chunks(8 / bits).map(byte));
    assert_same(names, &inks, |host| {
        let mut driver = started::<P, _>(host, &controller);
        (driver.display_frame(channel, &frame, &mut host.delay())).unwrap();
    });
}

#[test]
fn the_black_white_panels_are_the_same() {
    black_white::<GDEM0213B74>("gdem0213b74", Ssd1680Controller::for_panel::<GDEM0213B74>());
    black_white::<GDEY0266T90>("gdey0266t90", Ssd1680Controller::for_panel::<GDEY0266T90>());
    black_white::<GDEQ0426T82>("gdeq0426t82", Ssd1677Controller::for_panel::<GDEQ0426T82>());
    black_white::<GDEY037T03>("gdey037t03", Uc8253Controller::new(240, 416));
}

#[test]
fn the_three_colour_panels_are_the_same() {
    // epdsi calls this one GxEPD2_154_Z90c too, which is GxEPD2's class for the GDEH0154Z90.
    three_colors::<GDEM0154Z90>(
        "gdeh0154z90",
        Ssd1681Controller::for_panel::<GDEM0154Z90>(),
        PlanePolarity::SSD168X,
    );
    three_colors::<GDEY0266Z90>(
        "gdey0266z90",
        Ssd1680Controller::for_panel::<GDEY0266Z90>(),
        PlanePolarity::SSD168X,
    );
    three_colors::<SE0352N14TNGA0>(
        "epd3in52b",
        Uc8253Controller::new(240, 360).with_variant(Uc8253Variant::Se0352n14),
        PlanePolarity::UC8253,
    );
}

#[test]
fn the_panels_of_four_inks_or_more_are_the_same() {
    packed::<ZJY122250_0213AJH_E5>(
        &["gdey0213f51", "thinkink-213-ajhe5"],
        Jd79661Controller::new(122, 250),
    );
    packed::<GDEM0154F51H>(&["gdem0154f51h"], Jd79660Controller::new(200, 200));
    // epdsi's notes on this panel say that Waveshare sells it as the 3.7 inch (G).
    packed::<GDEM037F51>(&["epd3in7g"], Ist7163Controller::new(240, 416));
    packed::<GDEP073E01>(&["gdep073e01"], Ed2208Controller::new(800, 480));
}

/// A panel that joins the catalogue under one of these names belongs in a test above.
#[test]
fn the_other_eight_are_not_in_our_catalogue() {
    for name in [
        "e2154qs0f1",
        "e2266ks0c1",
        "e2290ks0f1",
        "e2417qs0a3",
        "gdem0154f61h",
        "gdew0215t12",
        "gdey0213f52",
        "gdey0266t90h",
    ] {
        assert!(inkplane::panel::by_name(name).is_none(), "{name}");
    }
}
