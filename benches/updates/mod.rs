//! Updates of a panel, for the desktop and the Cortex-M0 alike, down to the last byte on the bus.

mod board;
mod drivers;
mod inks;
#[path = "../../examples/scenes/mod.rs"]
mod scenes;
mod wire;

use alloc::format;
use alloc::string::String;
use core::hint::black_box;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use inkplane::TriColor;
use inkplane::panel::{Gdem029t94, Gdew042z15, Gdew075t8, Gdew0213z16, Gdey075z08};

use drivers::{Driver, inkplane, waveshare, weact};
use scenes::label::{self, NEW_PRICE, PRICE};
pub use wire::Traffic;
use wire::Wire;

const OURS: &str = "inkplane";
const WAVESHARE: &str = "epd-waveshare";

/// One update, which can be repeated.
pub struct Update<'a> {
    /// What is done, and to which panel.
    pub group: String,
    pub driver: &'static str,
    /// The pixels of the panel.
    pub pixels: u32,
    /// What one run sends.
    pub traffic: Traffic,
    pub run: &'a mut dyn FnMut(),
}

/// Hands every update to `measure`.
pub fn each(measure: &mut dyn FnMut(Update<'_>)) {
    let wire: &Wire = &Wire::default();
    let mut bench = Bench { wire, measure };

    bench.usual("gdew0213z16", OURS, || inkplane(Gdew0213z16, wire));
    bench.usual("gdew0213z16", WAVESHARE, || waveshare::gdew0213z16(wire));
    bench.usual("gdem029t94", OURS, || inkplane(Gdem029t94, wire));
    bench.usual("gdem029t94", WAVESHARE, || waveshare::gdem029t94(wire));
    bench.usual("gdem029t94", "weact-studio-epd", || weact::gdem029t94(wire));
    bench.usual("gdew075t8", OURS, || inkplane(Gdew075t8, wire));
    bench.usual("gdew075t8", WAVESHARE, || waveshare::gdew075t8(wire));
    bench.usual("gdew042z15", OURS, || inkplane(Gdew042z15, wire));
    bench.usual("gdey075z08", OURS, || inkplane(Gdey075z08, wire));

    let mut display = inkplane(Gdew042z15, wire);
    for side in [16, 32, 64, 128, 256] {
        let group: String = format!("square{side}-gdew042z15");
        bench.time(group, OURS, &mut display, |display, odd| {
            blink(display, Size::new_equal(side), odd)
        });
    }
    board::each(&mut bench);
    inks::each(&mut bench);
}

struct Bench<'a> {
    wire: &'a Wire,
    measure: &'a mut dyn FnMut(Update<'_>),
}

impl Bench<'_> {
    #[inline(never)]
    fn usual<D: Driver>(&mut self, panel: &str, name: &'static str, new: impl FnOnce() -> D) {
        let driver: &mut D = &mut new();
        let group = |case: &str| format!("{case}-{panel}");
        let Ok(()) = label::draw(driver, PRICE);
        self.time(group("full"), name, driver, |driver, _| driver.forget());
        self.time(group("small"), name, driver, |driver, odd| {
            blink(driver, Size::new(24, 16), odd)
        });
        // The cheapest redraw of everything, so that most of the cost is finding it unchanged.
        self.time(group("unchanged"), name, driver, |driver, _| {
            let Ok(()) = driver.clear(black_box(TriColor::White));
        });
        self.time(group("label"), name, driver, |driver, odd| {
            let Ok(()) = label::draw(driver, if odd { NEW_PRICE } else { PRICE });
        });
    }

    /// `draw` is told whether the run is an odd one, so that each can differ from the last.
    fn time<D: Driver>(
        &mut self,
        group: String,
        name: &'static str,
        driver: &mut D,
        draw: impl Fn(&mut D, bool),
    ) {
        let Size { width, height } = driver.bounding_box().size;
        let mut odd: bool = false;
        self.repeat(group, name, Size { width, height }, &mut || {
            odd = !odd;
            draw(driver, odd);
            black_box(&mut *driver).show();
        });
    }

    fn repeat(&mut self, group: String, driver: &'static str, size: Size, run: &mut dyn FnMut()) {
        run();
        self.wire.traffic.take();
        run();
        (self.measure)(Update {
            group,
            driver,
            pixels: size.width * size.height,
            traffic: self.wire.traffic.take(),
            run,
        });
    }
}

fn blink(driver: &mut impl Driver, size: Size, odd: bool) {
    let color: TriColor = if odd {
        TriColor::Black
    } else {
        TriColor::White
    };
    let Ok(()) = driver.fill_solid(&Rectangle::new(Point::new(32, 32), size), color);
}
