//! inkplane's driver and the peers' behind one trait.

use core::convert::Infallible;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use inkplane::panel::{Controller, Spec, StaticPanel};
use inkplane::{Bus, Display, TriColor};

use super::scenes::text::Page;
use super::wire::{Clock, NoDelay, PIN, Pin, Refreshing, Spi, Wire};

pub trait Driver: Page {
    /// Brings the panel up to date, in the way that needs no bookkeeping from the user.
    fn show(&mut self);

    /// Has the next `show` send everything.
    fn forget(&mut self) {}
}

pub type Inkplane<'a, P> = Display<P, Wiring<'a>>;

pub type Wiring<'a> = Bus<Refreshing<'a>, Pin, Pin, Clock<'a>, Clock<'a>>;

pub fn wiring<'a>(spec: &Spec, wire: &'a Wire) -> Wiring<'a> {
    const MASTER_ACTIVATION: u8 = 0x20;
    const DISPLAY_REFRESH: u8 = 0x12;
    let is_solomon: bool = spec.controller() == Controller::Ssd1680;
    let command: u8 = if is_solomon {
        MASTER_ACTIVATION
    } else {
        DISPLAY_REFRESH
    };
    let clock = Clock {
        wire,
        busy_is_high: is_solomon,
    };
    // The driver sleeps through the first quarter of the typical time, and polls BUSY after it.
    let refresh_ms = spec.refresh_ms(inkplane::Refresh::Full).unwrap_or(0) / 4 + 1_500;
    Bus::four_wire(
        Refreshing {
            wire,
            command,
            refresh_ms,
        },
        PIN,
        PIN,
        clock,
        clock,
    )
}

pub fn inkplane<P, const N: usize>(panel: P, wire: &Wire) -> Inkplane<'_, P>
where
    P: StaticPanel<Array = [u8; N]>,
{
    let mut display = Display::new(panel, wiring(P::SPEC, wire));
    // Otherwise every sixth run of any update would be the `full` one.
    let mut config = *display.config();
    config.care.full_after = None;
    display.set_config(config).unwrap();
    display.set_rotation(super::scenes::landscape(P::SPEC));
    display
}

impl<P: StaticPanel<Array = [u8; N]>, const N: usize> Driver for Inkplane<'_, P> {
    fn show(&mut self) {
        self.flush().unwrap();
    }

    fn forget(&mut self) {
        self.force_full_refresh();
    }
}

/// A peer's frame that takes inkplane's colours, and the code that sends it.
pub struct Peer<F: DrawTarget, S> {
    pub frame: F,
    /// White, black and red.
    pub colors: [F::Color; 3],
    pub send: S,
}

impl<F: DrawTarget, S> Dimensions for Peer<F, S> {
    fn bounding_box(&self) -> Rectangle {
        self.frame.bounding_box()
    }
}

impl<F: DrawTarget<Error = Infallible>, S> DrawTarget for Peer<F, S> {
    type Color = TriColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<TriColor>>,
    {
        let colors: [F::Color; 3] = self.colors;
        let convert = |Pixel(point, color)| Pixel(point, colors[color as usize]);
        self.frame.draw_iter(pixels.into_iter().map(convert))
    }

    fn fill_solid(&mut self, area: &Rectangle, color: TriColor) -> Result<(), Infallible> {
        self.frame.fill_solid(area, self.colors[color as usize])
    }

    fn clear(&mut self, color: TriColor) -> Result<(), Infallible> {
        self.frame.clear(self.colors[color as usize])
    }
}

impl<F: DrawTarget<Error = Infallible>, S> Page for Peer<F, S> {}

impl<F: DrawTarget<Error = Infallible>, S: FnMut(&F)> Driver for Peer<F, S> {
    fn show(&mut self) {
        (self.send)(&self.frame);
    }
}

/// Each function is named after the panel that it drives.
pub mod waveshare {
    use epd_waveshare::color::{Color, TriColor};
    use epd_waveshare::graphics::{Display, DisplayRotation};
    use epd_waveshare::prelude::{WaveshareDisplay, WaveshareThreeColorDisplay};
    use epd_waveshare::{epd2in9_v2, epd2in13bc, epd7in5};

    use super::{Driver, NoDelay, PIN, Peer, Spi, Wire};

    const BLACK_WHITE: [Color; 3] = [Color::White, Color::Black, Color::Black];

    pub fn gdew0213z16(wire: &Wire) -> impl Driver {
        type Frame = Display<104, 212, true, { 2 * 13 * 212 }, TriColor>;
        let (mut spi, mut frame) = (Spi(wire), Frame::default());
        let mut epd =
            epd2in13bc::Epd2in13bc::new(&mut spi, PIN, PIN, PIN, &mut NoDelay, None).unwrap();
        frame.set_rotation(DisplayRotation::Rotate90);
        Peer {
            frame,
            colors: [TriColor::White, TriColor::Black, TriColor::Chromatic],
            send: move |frame: &Frame| {
                let (black, red) = (frame.bw_buffer(), frame.chromatic_buffer());
                let Ok(()) = epd.update_color_frame(&mut spi, &mut NoDelay, black, red);
                let Ok(()) = epd.display_frame(&mut spi, &mut NoDelay);
            },
        }
    }

    pub fn gdem029t94(wire: &Wire) -> impl Driver {
        let (mut spi, mut frame) = (Spi(wire), epd2in9_v2::Display2in9::default());
        let mut epd =
            epd2in9_v2::Epd2in9::new(&mut spi, PIN, PIN, PIN, &mut NoDelay, None).unwrap();
        frame.set_rotation(DisplayRotation::Rotate90);
        Peer {
            frame,
            colors: BLACK_WHITE,
            send: move |frame: &epd2in9_v2::Display2in9| {
                let Ok(()) = epd.update_and_display_frame(&mut spi, frame.buffer(), &mut NoDelay);
            },
        }
    }

    pub fn gdew075t8(wire: &Wire) -> impl Driver {
        let mut spi = Spi(wire);
        let mut epd = epd7in5::Epd7in5::new(&mut spi, PIN, PIN, PIN, &mut NoDelay, None).unwrap();
        Peer {
            frame: epd7in5::Display7in5::default(),
            colors: BLACK_WHITE,
            send: move |frame: &epd7in5::Display7in5| {
                let Ok(()) = epd.update_and_display_frame(&mut spi, frame.buffer(), &mut NoDelay);
            },
        }
    }
}

pub mod weact {
    use display_interface_spi::SPIInterface;
    use weact_studio_epd::graphics::{Display290BlackWhite, DisplayRotation};
    use weact_studio_epd::{Color, WeActStudio290BlackWhiteDriver};

    use super::{Driver, NoDelay, PIN, Peer, Spi, Wire};

    pub fn gdem029t94(wire: &Wire) -> impl Driver {
        let interface = SPIInterface::new(Spi(wire), PIN);
        let mut epd = WeActStudio290BlackWhiteDriver::new(interface, PIN, PIN, NoDelay);
        epd.init().unwrap();
        let mut frame = Display290BlackWhite::new();
        frame.set_rotation(DisplayRotation::Rotate90);
        Peer {
            frame,
            colors: [Color::White, Color::Black, Color::Black],
            send: move |frame: &Display290BlackWhite| epd.full_update(frame).unwrap(),
        }
    }
}
