//! What an update costs a battery, on the emulator's clock. The figures are the same on every run.

use std::cell::Cell;
use std::error::Error;
use std::rc::Rc;
use std::time::Duration;

use embedded_graphics::pixelcolor::Gray2;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use inkplane::bus::{BlockingBus, Wake};
use inkplane::emulator::Emulator;
use inkplane::panel::{Gdep073e01, Gdeq0426t82Gray, Gdey075t7, Gdey0213b74, Panel};
use inkplane::{Bands, Bus, Display, Refresh, Surface, TriColor};

type Outcome = Result<(), Box<dyn Error>>;

/// An emulated panel, and a processor that counts how long it sleeps.
#[derive(Clone)]
struct Device {
    emulator: Emulator,
    asleep: Rc<Cell<Duration>>,
}

impl Device {
    fn new(panel: impl Panel) -> Self {
        Self {
            emulator: Emulator::new(panel),
            asleep: Rc::default(),
        }
    }

    fn bus(&self) -> impl BlockingBus + use<> {
        let (e, device) = (&self.emulator, self.clone());
        Bus::four_wire(e.spi(), e.dc(), e.reset(), e.busy(), e.delay())
            .with_power_pin(e.power())
            .with_sleep(move |_, wake| device.sleep(wake))
    }

    /// Each waking keeps the processor awake for 1 ms.
    fn sleep(&self, wake: Wake) -> u32 {
        const TICK: Duration = Duration::from_millis(1);
        let ms = self.emulator.sleep_until(wake);
        self.asleep.set(self.asleep.get() + TICK * ms);
        self.emulator.advance(TICK);
        ms + 1
    }

    fn measure(&self, name: &str, work: impl FnOnce() -> Outcome) -> Outcome {
        self.asleep.take();
        self.emulator.take_stats();
        work()?;
        let stats = self.emulator.take_stats();
        let awake = stats.elapsed - self.asleep.take();
        let [awake, all, busy, wire] =
            [awake, stats.elapsed, stats.busy_time, stats.bus_time].map(|time| time.as_millis());
        println!("| {name} | {awake} | {all} | {busy} | {wire} |");
        assert_eq!(self.emulator.take_misuse(), []);
        Ok(())
    }
}

/// The digits of a clock, which differ for each `minute`.
fn digits(surface: &mut impl Surface, size: Size, minute: i32) {
    let area = Rectangle::new(Point::new(32, 32), size);
    let stripes = area.points().map(|at| match (at.x + minute) % 4 {
        0 => TriColor::Black,
        _ => TriColor::White,
    });
    let Ok(()) = surface.fill_contiguous(&area, stripes);
}

fn watch() -> Outcome {
    for shuts_down in [false, true] {
        let device = Device::new(Gdey0213b74);
        let mut display = Display::new(Gdey0213b74, device.bus());
        display.flush()?;
        display.sleep()?;
        digits(&mut display, Size::new(64, 96), 1);
        let end = if shuts_down { "`shut_down`" } else { "`sleep`" };
        device.measure(&format!("A change on gdey0213b74, and {end}"), || {
            assert_eq!(display.flush()?.refresh(), Some(Refresh::Differential));
            Ok(if shuts_down {
                display.shut_down()
            } else {
                display.sleep()
            }?)
        })?;
    }
    Ok(())
}

fn photo_frame() -> Outcome {
    let (device, spec) = (Device::new(Gdep073e01), Gdep073e01::SPEC);
    let mut display = Display::with_buffer(spec, device.bus(), vec![0; spec.buffer_len()])?;
    device.measure("A picture on gdep073e01, and `sleep`", || {
        display.flush()?;
        Ok(display.sleep()?)
    })?;
    let mut band = vec![0; spec.band_len(16)];
    let mut display = Display::banded(spec, device.bus(), Bands::new(&mut band))?;
    device.measure("The same in bands", || {
        display.flush_scene(|band| band.clear(TriColor::Red))?;
        Ok(display.sleep()?)
    })
}

fn wall_clock() -> Outcome {
    const DIGITS: Size = Size::new(448, 160);
    let device = Device::new(Gdey075t7);
    let mut display = Display::new(Gdey075t7, device.bus());
    digits(&mut display, DIGITS, 0);
    display.flush()?;
    display.sleep()?;
    device.measure(
        "A change of 448x160 on gdey075t7, with `restore`, `expect_sleep` and `sleep`",
        || {
            display.restore()?;
            digits(&mut display, DIGITS, 1);
            display.expect_sleep();
            assert_eq!(display.flush()?.refresh(), Some(Refresh::Differential));
            Ok(display.sleep()?)
        },
    )
}

fn reader() -> Outcome {
    let device = Device::new(Gdeq0426t82Gray);
    device.emulator.configure(|setup| setup.spi_hz = 20_000_000);
    let mut display = Display::new(Gdeq0426t82Gray, device.bus());
    let all = display.bounding_box();
    let page = |number: i32| {
        all.points()
            .map(move |at| Gray2::new(((at.x + number) % 4) as u8))
    };
    let mut config = *display.config();
    config.refresh = Some(Refresh::Differential);
    display.set_config(config)?;
    display.grays().fill_contiguous(&all, page(1))?;
    display.flush()?;
    display.grays().fill_contiguous(&all, page(2))?;
    device.measure(
        "An anti-aliased page after another on gdeq0426t82, at 20 MHz",
        || {
            assert_eq!(display.flush()?.refresh(), Some(Refresh::Differential));
            Ok(())
        },
    )
}

fn main() -> Outcome {
    println!("| Update | Awake | In all | Panel busy | On the wire |\n|---|---|---|---|---|");
    watch()?;
    photo_frame()?;
    wall_clock()?;
    reader()
}
