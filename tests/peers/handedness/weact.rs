//! All four panels of weact-studio-epd, on each of ours that WeAct is known or inferred to fit.

use display_interface_spi::SPIInterface;
use weact_studio_epd::graphics::{
    Display213BlackWhite, Display213TriColor, Display290BlackWhite, Display290TriColor,
};
use weact_studio_epd::{
    Color, TriColor, WeActStudio213BlackWhiteDriver, WeActStudio213TriColorDriver,
    WeActStudio290BlackWhiteDriver, WeActStudio290TriColorDriver,
};

use super::{BLACK_WHITE, THREE_INKS, assert_same, draw};

macro_rules! show {
    ($driver:ident, $frame:ident, $colors:expr) => {
        |host| {
            let interface = SPIInterface::new(host.spi(), host.dc());
            let mut driver = $driver::new(interface, host.busy(), host.reset(), host.delay());
            let mut frame = $frame::new();
            draw(&mut frame, &$colors);
            driver.init().unwrap();
            driver.full_update(&frame).unwrap();
        }
    };
}

#[test]
fn the_black_white_panels_are_the_same() {
    let colors = [Color::White, Color::Black];
    assert_same(
        &["depg0290bs", "gdem029t94", "gdey029t94"],
        BLACK_WHITE,
        show!(WeActStudio290BlackWhiteDriver, Display290BlackWhite, colors),
    );
    assert_same(
        &["depg0213bn", "gdey0213b74"],
        BLACK_WHITE,
        show!(WeActStudio213BlackWhiteDriver, Display213BlackWhite, colors),
    );
}

#[test]
fn the_three_colour_panels_are_the_same() {
    let colors = [TriColor::White, TriColor::Black, TriColor::Red];
    assert_same(
        &["epd2in9bv4", "gdem029c90"],
        THREE_INKS,
        show!(WeActStudio290TriColorDriver, Display290TriColor, colors),
    );
    assert_same(
        &["gdey0213z98"],
        THREE_INKS,
        show!(WeActStudio213TriColorDriver, Display213TriColor, colors),
    );
}
