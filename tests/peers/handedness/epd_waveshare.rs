//! All 22 modules of epd-waveshare 0.6, on each of our panels that Waveshare sells under that name.
//!
//! The gdeh0213b72 and gdeh0213b73, Waveshare's 2.13 inch V2, are left out. The crate picks the V2
//! or the V3 by features that exclude each other. They change only the waveform in
//! `epd2in13_v2/constants.rs`, and this build has the V3's.

use embedded_hal::digital::{ErrorType, InputPin};
use epd_waveshare::color::Color::{Black, White};
use epd_waveshare::color::{OctColor, TriColor};
use epd_waveshare::prelude::{WaveshareDisplay, WaveshareThreeColorDisplay};
use epd_waveshare::*;
use inkplane::Ink;
use inkplane::emulator::{BusyPin, WireError};

use super::{BLACK_WHITE, THREE_INKS, assert_same, draw};
use crate::host::Host;

/// The crate's frame type, with the picture in these colours.
macro_rules! drawn {
    ($frame:ty, $colors:expr) => {{
        let mut frame = Box::<$frame>::default();
        draw(&mut *frame, &$colors);
        frame
    }};
}

/// Shows a frame of one buffer.
macro_rules! one_buffer {
    ($module:ident::$driver:ident, $frame:ty, $colors:expr) => {
        one_buffer!($module::$driver, $frame, $colors, std::convert::identity)
    };
    ($module:ident::$driver:ident, $frame:ty, $colors:expr, $busy:expr) => {
        |host: &Host| {
            let frame = drawn!($frame, $colors);
            let (spi, delay, busy) = (&mut host.spi(), &mut host.delay(), $busy(host.busy()));
            let mut epd =
                $module::$driver::new(spi, busy, host.dc(), host.reset(), delay, None).unwrap();
            epd.update_frame(spi, frame.buffer(), delay).unwrap();
            epd.display_frame(spi, delay).unwrap();
        }
    };
}

/// Shows a buffer for black and one for the colour.
macro_rules! two_buffers {
    ($module:ident::$driver:ident, $black:expr, $color:expr) => {
        |host: &Host| {
            let (spi, delay, busy) = (&mut host.spi(), &mut host.delay(), host.busy());
            let mut epd =
                $module::$driver::new(spi, busy, host.dc(), host.reset(), delay, None).unwrap();
            epd.update_color_frame(spi, delay, $black, $color).unwrap();
            epd.display_frame(spi, delay).unwrap();
        }
    };
}

#[test]
fn the_black_white_panels_are_the_same() {
    macro_rules! check {
        ($names:expr, $module:ident::$driver:ident, $frame:ty) => {
            let show = one_buffer!($module::$driver, $frame, [White, Black]);
            assert_same(&$names, BLACK_WHITE, show)
        };
    }
    check!(["gdep015oc1"], epd1in54::Epd1in54, epd1in54::Display1in54);
    check!(
        ["gdeh0154d67", "gdey0154d67"],
        epd1in54_v2::Epd1in54,
        epd1in54_v2::Display1in54
    );
    check!(
        ["epd2in13v3", "gdey0213b74"],
        epd2in13_v2::Epd2in13,
        epd2in13_v2::Display2in13
    );
    check!(["gdeh029a1"], epd2in9::Epd2in9, epd2in9::Display2in9);
    check!(["gdem029t94"], epd2in9_v2::Epd2in9, epd2in9_v2::Display2in9);
    check!(["ed037tc1"], epd3in7::EPD3in7, epd3in7::Display3in7);
    check!(["gdew042t2"], epd4in2::Epd4in2, epd4in2::Display4in2);
    check!(["gdew075t8"], epd7in5::Epd7in5, epd7in5::Display7in5);
    check!(["epd7in5hd"], epd7in5_hd::Epd7in5, epd7in5_hd::Display7in5);
}

/// These two drivers set the polarity in which a set bit is black, and their frames set a bit for
/// `Color::White`. So the colours are exchanged here.
#[test]
fn the_two_panels_that_it_inverts_are_otherwise_the_same() {
    let colors = [Black, White];
    assert_same(
        &["gdeq0583t31", "gdew0583t8"],
        BLACK_WHITE,
        one_buffer!(epd5in83_v2::Epd5in83, epd5in83_v2::Display5in83, colors),
    );
    assert_same(
        &["gdew075t7", "gdey075t7"],
        BLACK_WHITE,
        one_buffer!(epd7in5_v2::Epd7in5, epd7in5_v2::Display7in5, colors),
    );
}

struct Inverted(BusyPin);

impl ErrorType for Inverted {
    type Error = WireError;
}

impl InputPin for Inverted {
    fn is_high(&mut self) -> Result<bool, WireError> {
        self.0.is_low()
    }

    fn is_low(&mut self) -> Result<bool, WireError> {
        self.0.is_high()
    }
}

/// `epd2in9d` has `IS_BUSY_LOW` false, and the UC8151D's BUSY is low while it works. So that driver
/// gets the pin inverted.
#[test]
fn the_flexible_2in9_is_the_same() {
    let show = one_buffer!(
        epd2in9d::Epd2in9d,
        epd2in9d::Display2in9d,
        [White, Black],
        Inverted
    );
    assert_same(&["gdew029i6fd"], BLACK_WHITE, show);
}

/// These modules have only a frame in black and white, so users draw one for each ink.
#[test]
fn the_three_colour_panels_with_two_frames_are_the_same() {
    macro_rules! check {
        ($name:literal, $module:ident::$driver:ident, $frame:ident, $black:expr) => {
            let black = drawn!($module::$frame, $black);
            let color = drawn!($module::$frame, [White, White, Black]);
            let show = two_buffers!($module::$driver, black.buffer(), color.buffer());
            assert_same(&[$name], THREE_INKS, show)
        };
    }
    let black = [White, Black, White];
    check!("gdew0154z04", epd1in54b::Epd1in54b, Display1in54b, black);
    check!("epd1in54c", epd1in54c::Epd1in54c, Display1in54c, black);
    check!("gdew029z10", epd2in9bc::Epd2in9bc, Display2in9bc, black);
    // It sends the waveforms for black and for white the other way round from Waveshare's driver.
    let inverted = [Black, White, Black];
    check!("gdew027c44", epd2in7b::Epd2in7b, Display2in7b, inverted);
}

#[test]
fn the_three_colour_panels_with_one_frame_are_the_same() {
    let colors = [TriColor::White, TriColor::Black, TriColor::Chromatic];
    macro_rules! check {
        ($names:expr, $module:ident::$driver:ident, $frame:ident) => {
            let frame = drawn!($module::$frame, colors);
            let (black, color) = (frame.bw_buffer(), frame.chromatic_buffer());
            let show = two_buffers!($module::$driver, black, color);
            assert_same(&$names, THREE_INKS, show)
        };
    }
    check!(["gdey0266z90"], epd2in66b::Epd2in66b, Display2in66b);
    check!(
        ["gdeq0583z31", "gdew0583z83"],
        epd5in83b_v2::Epd5in83,
        Display5in83
    );
    check!(
        ["gdew075z08", "gdey075z08"],
        epd7in5b_v2::Epd7in5,
        Display7in5
    );

    // This frame sets a bit for the colour, and its driver sets the polarity in which a clear bit
    // is the colour. So white and black both come out red, and the colour comes out black.
    let frame = drawn!(epd2in13bc::Display2in13bc, colors);
    let (black, color) = (frame.bw_buffer(), frame.chromatic_buffer());
    assert_same(
        &["gdew0213z16"],
        &[Ink::Red, Ink::Red, Ink::Black],
        two_buffers!(epd2in13bc::Epd2in13bc, black, color),
    );
}

#[test]
fn the_seven_colour_panels_are_the_same() {
    let (inks, colors): (Vec<Ink>, Vec<OctColor>) = [
        (Ink::White, OctColor::White),
        (Ink::Black, OctColor::Black),
        (Ink::Red, OctColor::Red),
        (Ink::Yellow, OctColor::Yellow),
        (Ink::Green, OctColor::Green),
        (Ink::Blue, OctColor::Blue),
        (Ink::Orange, OctColor::Orange),
    ]
    .into_iter()
    .unzip();
    assert_same(
        &["epd5in65f", "gdep0565d90"],
        &inks,
        one_buffer!(epd5in65f::Epd5in65f, epd5in65f::Display5in65f, colors),
    );
    assert_same(
        &["epd7in3f"],
        &inks,
        one_buffer!(epd7in3f::Epd7in3f, epd7in3f::Display7in3f, colors),
    );
}
