//! Other crates' drivers, each given a picture in the layout that its panel takes.

use display_interface_spi::SPIInterface;
use embedded_graphics::prelude::*;
use epd_waveshare::prelude::{QuickRefresh, WaveshareDisplay, WaveshareThreeColorDisplay};
use inkplane::emulator::Misuse;
use inkplane::{Refresh, TriColor};
use weact_studio_epd as weact;

use crate::host::*;

/// Shows a picture and sleeps. Gives the misuse, and whether the panel sleeps.
macro_rules! waveshare {
    ($name:literal, $module:ident::$driver:ident, $expected:expr, |$epd:ident, $spi:ident, $delay:ident, $size:ident| $show:expr) => {{
        // Its 7.5 inch HD driver starts at the last row, as Waveshare's does.
        let host = Host::lenient($name);
        let (mut spi, mut delay, $size) = (host.spi(), host.delay(), host.spec().size());
        let ($spi, $delay) = (&mut spi, &mut delay);
        let mut $epd = epd_waveshare::$module::$driver::new(
            $spi,
            host.busy(),
            host.dc(),
            host.reset(),
            $delay,
            None,
        )
        .unwrap();
        $show.unwrap();
        $epd.display_frame($spi, $delay).unwrap();
        $epd.sleep($spi, $delay).unwrap();
        let misuse = host.finish();
        host.shows($expected);
        (misuse, host.is_asleep())
    }};
}

macro_rules! black_white {
    ($name:literal, $module:ident::$driver:ident, $bit:expr) => {
        waveshare!($name, $module::$driver, mono, |epd, spi, delay, size| epd
            .update_frame(spi, &pack(size, $bit), delay))
    };
}

macro_rules! three_color {
    ($name:literal, $module:ident::$driver:ident, $red_bit:expr) => {
        waveshare!($name, $module::$driver, picture, |epd, spi, delay, size| {
            epd.update_color_frame(spi, delay, &pack(size, white), &pack(size, $red_bit))
        })
    };
}

const CLEAN: (Vec<Misuse>, bool) = (Vec::new(), true);

#[test]
fn epd_waveshare_drives_the_black_white_panels() {
    assert_eq!(
        black_white!("gdey0154d67", epd1in54_v2::Epd1in54, white),
        CLEAN
    );
    assert_eq!(
        black_white!("gdem029t94", epd2in9_v2::Epd2in9, white),
        CLEAN
    );
    assert_eq!(black_white!("gdew075t8", epd7in5::Epd7in5, white), CLEAN);
    // These two set the polarity in which a set bit is black.
    assert_eq!(
        black_white!("gdeq0583t31", epd5in83_v2::Epd5in83, |at| !white(at)),
        CLEAN
    );
    assert_eq!(
        black_white!("gdey075t7", epd7in5_v2::Epd7in5, |at| !white(at)),
        CLEAN
    );
}

#[test]
fn epd_waveshare_drives_the_three_colour_panels() {
    for result in [
        three_color!("gdew0213z16", epd2in13bc::Epd2in13bc, |at| !red(at)),
        three_color!("gdew029z10", epd2in9bc::Epd2in9bc, |at| !red(at)),
        three_color!("gdey0266z90", epd2in66b::Epd2in66b, red),
        three_color!("gdeq0583z31", epd5in83b_v2::Epd5in83, red),
        three_color!("gdey075z08", epd7in5b_v2::Epd7in5, red),
    ] {
        assert_eq!(result, CLEAN);
    }
}

#[test]
fn epd_waveshare_drives_the_older_and_the_larger_panels() {
    for result in [
        black_white!("gdew042t2", epd4in2::Epd4in2, white),
        black_white!("epd7in5hd", epd7in5_hd::Epd7in5, white),
        three_color!("epd1in54c", epd1in54c::Epd1in54c, |at| !red(at)),
    ] {
        assert_eq!(result, CLEAN);
    }
    // This driver only powers off.
    assert_eq!(
        three_color!("gdew0154z04", epd1in54b::Epd1in54b, |at| !red(at)),
        (vec![], false)
    );
}

#[test]
fn epd_waveshare_drives_three_panels_but_leaves_them_awake() {
    // These two send the sleep command with the parameter for staying awake.
    let left_powered = (vec![Misuse::LeftPowered], false);
    assert_eq!(
        black_white!("gdep015oc1", epd1in54::Epd1in54, white),
        left_powered
    );
    assert_eq!(
        black_white!("gdeh029a1", epd2in9::Epd2in9, white),
        left_powered
    );
    // This one sends the other family's commands.
    assert_eq!(
        black_white!("ed037tc1", epd3in7::EPD3in7, white),
        (vec![], false)
    );
}

/// It sends the two tables the other way round from Waveshare's own driver.
#[test]
fn epd_waveshare_swaps_black_and_white_on_the_2in7b() {
    let result = waveshare!(
        "gdew027c44",
        epd2in7b::Epd2in7b,
        picture,
        |epd, spi, delay, size| {
            epd.update_color_frame(spi, delay, &pack(size, black), &pack(size, |at| !red(at)))
        }
    );
    assert_eq!(result, CLEAN);
}

#[test]
fn epd_waveshare_reads_busy_upside_down_on_the_flexible_2in9() {
    let host = Host::new("gdew029i6fd");
    let (spi, delay) = (&mut host.spi(), &mut host.delay());
    epd_waveshare::epd2in9d::Epd2in9d::new(spi, host.busy(), host.dc(), host.reset(), delay, None)
        .unwrap();
    assert_eq!(host.misuse(), [Misuse::CommandWhileBusy { command: 0x50 }]);
}

#[test]
fn epd_waveshare_drives_the_2in13_but_asks_it_to_sleep_while_busy() {
    let early = Misuse::CommandWhileBusy { command: 0x10 };
    assert_eq!(
        black_white!("gdey0213b74", epd2in13_v2::Epd2in13, white),
        (vec![early], false)
    );
    assert_eq!(
        black_white!("epd2in13v3", epd2in13_v2::Epd2in13, white),
        (vec![early], false)
    );
}

#[test]
fn epd_waveshare_refreshes_the_2in9_differentially() {
    let host = Host::new("gdem029t94");
    let (spi, delay, size) = (&mut host.spi(), &mut host.delay(), host.spec().size());
    let mut epd = epd_waveshare::epd2in9_v2::Epd2in9::new(
        spi,
        host.busy(),
        host.dc(),
        host.reset(),
        delay,
        None,
    )
    .unwrap();
    let first = pack(size, white);
    epd.update_and_display_frame(spi, &first, delay).unwrap();
    epd.update_old_frame(spi, &first, delay).unwrap();
    for bit in [red, black, white] {
        epd.update_and_display_new_frame(spi, &pack(size, bit), delay)
            .unwrap();
        host.shows(|at| ink(!bit(at)));
        assert_eq!(host.last_refresh().unwrap().kind, Refresh::Differential);
    }
    assert_eq!(host.finish(), []);
}

fn scene<C: PixelColor>(colors: [C; 3], host: &Host) -> impl Iterator<Item = Pixel<C>> + use<C> {
    (host.glass().bounding_box().points()).map(move |at| Pixel(at, colors[picture(at) as usize]))
}

/// epd-waveshare's frame types do not all have the polarity that their drivers set.
#[test]
fn epd_waveshare_frames_show_as_their_bits_say() {
    use epd_waveshare::color::{Color, TriColor as Ink};
    let inks = [Ink::White, Ink::Black, Ink::Chromatic];

    let mut frame = epd_waveshare::epd2in66b::Display2in66b::default();
    frame
        .draw_iter(scene(inks, &Host::new("gdey0266z90")))
        .unwrap();
    waveshare!(
        "gdey0266z90",
        epd2in66b::Epd2in66b,
        picture,
        |epd, spi, delay, _size| epd.update_color_frame(
            spi,
            delay,
            frame.bw_buffer(),
            frame.chromatic_buffer()
        )
    );

    let mut frame = epd_waveshare::epd2in13bc::Display2in13bc::default();
    frame
        .draw_iter(scene(inks, &Host::new("gdew0213z16")))
        .unwrap();
    let red_inverted = |at| {
        if red(at) {
            TriColor::Black
        } else {
            TriColor::Red
        }
    };
    waveshare!(
        "gdew0213z16",
        epd2in13bc::Epd2in13bc,
        red_inverted,
        |epd, spi, delay, _size| epd.update_color_frame(
            spi,
            delay,
            frame.bw_buffer(),
            frame.chromatic_buffer()
        )
    );

    let mut frame = epd_waveshare::epd7in5_v2::Display7in5::default();
    frame
        .draw_iter(scene(
            [Color::White, Color::Black, Color::Black],
            &Host::new("gdey075t7"),
        ))
        .unwrap();
    waveshare!(
        "gdey075t7",
        epd7in5_v2::Epd7in5,
        |at| ink(white(at)),
        |epd, spi, delay, _size| epd.update_frame(spi, frame.buffer(), delay)
    );
}

macro_rules! weact {
    ($host:ident, $driver:ident) => {{
        let interface = SPIInterface::new($host.spi(), $host.dc());
        let mut driver = weact::$driver::new(interface, $host.busy(), $host.reset(), $host.delay());
        driver.init().unwrap();
        driver
    }};
}

macro_rules! weact_black_white {
    ($name:expr, $driver:ident, $frame:ident) => {{
        use weact::Color::{Black, White};
        let host = Host::new($name);
        let (mut driver, mut frame) = (weact!(host, $driver), weact::graphics::$frame::new());
        frame
            .draw_iter(scene([White, Black, Black], &host))
            .unwrap();
        driver.full_update(&frame).unwrap();
        host.shows(mono);

        frame
            .draw_iter(scene([Black, White, Black], &host))
            .unwrap();
        driver.fast_update(&frame).unwrap();
        host.shows(|at| ink(!black(at)));

        driver
            .fast_partial_update_from_buffer(&[0; 20], 16, 30, 16, 10)
            .unwrap();
        host.shows(|at| ink(!black(at) || rect(16, 30, 16, 10).contains(at)));
        assert_eq!(host.last_refresh().unwrap().kind, Refresh::Differential);
        assert_eq!(host.misuse(), []);
    }};
}

macro_rules! weact_three_color {
    ($name:expr, $driver:ident, $frame:ident) => {{
        use weact::TriColor::{Black, Red, White};
        let host = Host::new($name);
        let (mut driver, mut frame) = (weact!(host, $driver), weact::graphics::$frame::new());
        frame.draw_iter(scene([White, Black, Red], &host)).unwrap();
        driver.full_update(&frame).unwrap();
        driver.sleep().unwrap();
        host.shows(picture);
        assert_eq!((host.finish(), host.border()), (vec![], TriColor::White));
    }};
}

#[test]
fn weact_drives_the_black_white_panels_in_full_and_differentially() {
    for name in ["depg0290bs", "gdem029t94", "gdey029t94"] {
        weact_black_white!(name, WeActStudio290BlackWhiteDriver, Display290BlackWhite);
    }
    for name in ["depg0213bn", "gdey0213b74"] {
        weact_black_white!(name, WeActStudio213BlackWhiteDriver, Display213BlackWhite);
    }
}

#[test]
fn weact_drives_the_three_colour_panels() {
    weact_three_color!(
        "gdem029c90",
        WeActStudio290TriColorDriver,
        Display290TriColor
    );
    weact_three_color!(
        "gdey0213z98",
        WeActStudio213TriColorDriver,
        Display213TriColor
    );
}
