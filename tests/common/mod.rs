//! A display on an emulator, beside a plain model of what its glass should show.

// Each test binary uses a part of this.
#![allow(dead_code, unused_imports, unused_macros)]

mod analyser;
mod doodle;
mod model;
mod pinned;
mod reference;
mod waveforms;
mod wire;

use std::cell::Cell;
use std::pin::pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use inkplane::bus::{AnyBus, Sleeper, Wake};
use inkplane::emulator::{BusyPin, ChipSelect, Delay, Emulator, Pin, Spi};
use inkplane::panel::{
    Gdem0154f51h, Gdew075t8, Gdew0213z16, Panel, Spec, Waa0270a2, WindowedRefresh,
};
use inkplane::{
    Bus, Config, ConfigError, Display, Inks, Mirror, Refresh, Report, Rotation, TriColor,
};

pub use analyser::Analyser;
pub use doodle::Doodle;
pub use inkplane::preview::{EmulatedBus as Wires, bus as wires};
pub use model::{COLORS, INKS, Model, Sheet};
pub use pinned::assert_pinned;
pub use reference::{field, open_recording};
pub(crate) use waveforms::for_controller;
pub use waveforms::{RED_VOLTAGE, VOLTAGE, phases, takes_waveforms, working_waveform};
pub use wire::{Sent, commands, notation};

pub type Screen<B = Wires> = Display<&'static Spec, B, Vec<u8>>;
pub type Failure = inkplane::Error<<Wires as AnyBus>::Error>;

pub type Switched = Bus<Spi, Pin, Pin, BusyPin, Delay, Pin>;

pub type Sleeping =
    Bus<Spi, Pin, Pin, BusyPin, Sleeper<Delay, Box<dyn FnMut(&mut BusyPin, Wake) -> u32>>>;

/// One panel of each family.
pub const FAMILIES: [&Spec; 4] = [
    Gdew0213z16::SPEC,
    Gdew075t8::SPEC,
    Waa0270a2::SPEC,
    Gdem0154f51h::SPEC,
];

pub const MIRRORS: [Mirror; 3] = [Mirror::None, Mirror::Horizontal, Mirror::Vertical];
pub const ROTATIONS: [Rotation; 4] = [
    Rotation::Deg0,
    Rotation::Deg90,
    Rotation::Deg180,
    Rotation::Deg270,
];

/// Gives a bus the emulator's chip selects, which suits every panel.
pub fn with_selects<SPI, DC, RST, BUSY, DELAY>(
    emulator: &Emulator,
    bus: Bus<SPI, DC, RST, BUSY, DELAY>,
) -> Bus<inkplane::bus::ChipSelects<SPI, Pin, Pin>, DC, RST, BUSY, DELAY> {
    let [first, second] =
        [ChipSelect::First, ChipSelect::Second].map(|it| emulator.chip_select(it));
    bus.with_chip_selects(first, second)
}

/// A bus whose processor sleeps until BUSY changes, and adds that time to `asleep`.
pub fn sleeping_wires(emulator: &Emulator, asleep: Rc<Cell<Duration>>) -> Sleeping {
    let board = emulator.clone();
    wires(emulator).with_sleep(Box::new(move |_: &mut BusyPin, wake: Wake| {
        let ms = board.sleep_until(wake);
        asleep.set(asleep.get() + Duration::from_millis(ms.into()));
        ms
    }))
}

pub fn screen<B>(spec: &'static Spec, bus: B) -> Screen<B> {
    Display::with_buffer(spec, bus, vec![0; spec.buffer_len()]).unwrap()
}

/// Why the settings are refused. The old ones must stay.
pub fn refusal(spec: &'static Spec, change: impl FnOnce(&mut Config)) -> ConfigError {
    let mut display = screen(spec, ());
    let before = *display.config();
    let mut config = before;
    change(&mut config);
    let error = display.set_config(config).unwrap_err();
    assert_eq!(*display.config(), before);
    error
}

pub fn rect(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// With their twins in greys.
pub fn panels() -> impl Iterator<Item = &'static Spec> {
    (inkplane::panel::ALL.iter())
        .flat_map(|&spec| [Some(spec), spec.in_grays()].into_iter().flatten())
}

pub fn is_gray(spec: &Spec) -> bool {
    spec.inks() == Inks::FourGrays
}

/// Whether it has four colours or more.
pub fn is_colorful(spec: &Spec) -> bool {
    spec.inks().has_color() && spec.inks().list().len() > 3
}

/// By how much costly tests thin their work out, which they do for large frames in greys or colours.
pub fn costliness(spec: &Spec) -> usize {
    match spec.inks().list().len() {
        ..=3 => 1,
        _ => 1 + spec.buffer_len() / 20_000,
    }
}

/// Its name, which a twin in greys shares, made its own.
pub fn label(spec: &Spec) -> String {
    spec.name().to_owned() + if is_gray(spec) { " in greys" } else { "" }
}

pub fn is_solomon(spec: &Spec) -> bool {
    let name = spec.controller().to_string();
    name.starts_with("SSD16") || name == "IL3895"
}

pub fn has_differential(spec: &Spec) -> bool {
    spec.refresh_ms(Refresh::Differential).is_some()
}

/// Whether its controller takes settings and queries.
pub fn is_documented(spec: &Spec) -> bool {
    use inkplane::panel::Controller::*;
    !is_colorful(spec)
        && !matches!(
            spec.controller(),
            Ssd1675a
                | Ssd1675b
                | Ssd1619a
                | Ssd1608
                | Il3895
                | Uc8171
                | Uc8175
                | Il91874
                | Il91874Like
                | Il0376f
                | Ssd2677
                | Jd79686
                | Jd79653a
                | Jd79656
                | Ssd1682
        )
}

/// Reads the temperature, on a controller that tells it.
pub fn take_a_reading<B: inkplane::bus::BlockingBus>(display: &mut Screen<B>) {
    let reading = display.read(inkplane::read::Temperature).ok();
    assert_eq!(reading.is_some(), is_documented(display.spec()));
}

pub fn takes_border(spec: &Spec) -> bool {
    is_documented(spec) && !is_gray(spec)
}

pub fn documented_panels() -> impl Iterator<Item = &'static Spec> {
    panels().filter(|spec| is_documented(spec))
}

pub fn keeps_ram_asleep(spec: &Spec) -> bool {
    let name = spec.controller().to_string();
    name.starts_with("SSD168") && name != "SSD1682"
}

pub fn has_windows(spec: &Spec) -> bool {
    if is_colorful(spec) {
        // GxEPD2's, of which one refreshes only as a whole.
        return spec.windowed_refresh() != WindowedRefresh::Absent || spec.name() == "gdey073d46";
    }
    !matches!(spec.name(), "epd5in84" | "gdew0154z04")
}

/// Whether the driver sends the waveform of the full refresh.
pub fn sends_full_waveform(spec: &'static Spec) -> bool {
    let mut rig = Rig::new(spec);
    rig.flush();
    !rig.emulator.last_refresh().unwrap().waveform.is_empty()
}

/// Whether the emulator saw a refresh of this kind. A fast table looks like a full one to it.
pub fn is_kind(record: &inkplane::emulator::RefreshRecord, kind: Refresh) -> bool {
    record.kind == kind
        || (kind, record.kind) == (Refresh::Fast, Refresh::Full) && record.decoded.is_some()
}

/// The smallest panel of each controller, also in greys, and one of each way to pair two, or every
/// panel if `INKPLANE_ALL_PANELS` is set.
pub fn swept_panels() -> Vec<&'static Spec> {
    let mut chosen: Vec<_> = panels().collect();
    if std::env::var_os("INKPLANE_ALL_PANELS").is_none() {
        // A differential refresh has the most to go wrong.
        chosen.sort_by_key(|spec| {
            (
                spec.controller() as u8,
                is_gray(spec),
                !has_differential(spec) && spec.black_white_refresh_ms().is_none(),
                spec.buffer_len(),
            )
        });
        chosen.dedup_by_key(|spec| (spec.controller(), is_gray(spec)));
        use inkplane::panel::{Epd10in85g, Gdey0579f51, Gdey0579t93};
        chosen.extend([Gdey0579t93::SPEC, Gdey0579f51::SPEC, Epd10in85g::SPEC]);
    }
    chosen
}

/// Runs `test` for every panel, on all cores, and gives the results in the panels' order.
pub fn on_every_panel<T: Send>(test: impl Fn(&'static Spec) -> T + Sync) -> Vec<T> {
    on_panels(panels().collect(), test)
}

/// As [`on_every_panel`], for a test so costly that it runs on [`swept_panels`].
pub fn on_every_chip<T: Send>(test: impl Fn(&'static Spec) -> T + Sync) -> Vec<T> {
    on_panels(swept_panels(), test)
}

pub fn on_panels<T: Send>(
    specs: Vec<&'static Spec>,
    test: impl Fn(&'static Spec) -> T + Sync,
) -> Vec<T> {
    std::thread::scope(|scope| {
        let spawn = |spec: &'static Spec| {
            let thread = std::thread::Builder::new().name(label(spec));
            let test = &test;
            thread.spawn_scoped(scope, move || test(spec)).unwrap()
        };
        let threads: Vec<_> = specs.into_iter().map(spawn).collect();
        threads
            .into_iter()
            .map(|thread| thread.join().unwrap())
            .collect()
    })
}

/// Whether the board cuts the supply 2 ms into a reset, under an RTOS with a tick of 10 ms.
pub fn stretch_resets(emulator: &Emulator, stretched: bool) {
    emulator.configure(|setup| {
        setup.reset_cuts_supply_after = stretched.then_some(Duration::from_millis(2));
        setup.delay_tick = Duration::from_millis(if stretched { 10 } else { 0 });
    });
}

/// Polls `future` at most `polls` times, and drops it.
pub fn poll_at_most<T>(polls: usize, future: impl Future<Output = T>) -> Option<T> {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    (0..polls).find_map(|_| match future.as_mut().poll(&mut context) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}

pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    poll_at_most(10_000_000, future).expect("the future never ends")
}

pub struct Rig<B = Wires> {
    pub emulator: Emulator,
    pub display: Screen<B>,
    pub model: Model,
}

impl Rig {
    pub fn new(panel: impl Panel) -> Self {
        Self::with_bus(panel, wires)
    }

    /// Loses all that the microcontroller held. The model keeps the scene.
    pub fn reboot(&mut self) {
        self.display = screen(self.emulator.spec(), wires(&self.emulator));
    }

    /// Reboots, resumes from a snapshot of `len` bytes, and draws the scene again.
    pub fn reboot_with_snapshot(&mut self, len: usize) {
        let mut snapshot = vec![0; len];
        self.display.save(&mut snapshot).unwrap();
        self.reboot();
        self.display.resume(&mut snapshot).unwrap();
        self.redraw();
    }
}

impl<B: inkplane::bus::BlockingBus> Rig<B> {
    pub fn with_bus(panel: impl Panel, bus: impl FnOnce(&Emulator) -> B) -> Self {
        let emulator = Emulator::new(panel);
        Self {
            display: screen(panel.spec(), bus(&emulator)),
            model: Model::new(panel.spec()),
            emulator,
        }
    }

    pub fn configure(&mut self, change: impl FnOnce(&mut Config)) {
        let mut config = *self.display.config();
        change(&mut config);
        self.display.set_config(config).unwrap();
    }

    pub fn orient(&mut self, rotation: Rotation, mirror: Mirror) {
        self.display.set_rotation(rotation);
        self.display.set_mirror(mirror);
        (self.model.rotation, self.model.mirror) = (rotation, mirror);
    }

    pub fn fill(&mut self, area: Rectangle, color: TriColor) {
        self.draw(&Doodle::Fill(area, color));
    }

    pub fn draw(&mut self, doodle: &Doodle) {
        doodle.draw(&mut self.display);
        doodle.draw(&mut self.model);
    }

    pub fn doodle(&mut self, rng: &mut fastrand::Rng) {
        self.draw(&Doodle::random(rng, self.display.size()));
    }

    /// Fills the frame with random pixels, so that no misplaced byte goes unnoticed.
    pub fn speckle(&mut self, seed: u64) {
        self.draw(&Doodle::Confetti(self.display.bounding_box(), seed));
    }

    /// Draws the model's whole picture on the display, at rotation 0.
    pub fn redraw(&mut self) {
        self.orient(Rotation::Deg0, Mirror::None);
        let all = self.display.bounding_box();
        self.display
            .in_inks()
            .fill_contiguous(&all, self.model.pixels.iter().copied())
            .unwrap();
    }

    pub fn poll_to_the_end(&mut self) -> Result<Report, inkplane::Error<B::Error>> {
        for _ in 0..10_000 {
            if let Poll::Ready(outcome) = self.display.poll_flush(self.emulator.now()) {
                return outcome;
            }
            self.emulator.advance(Duration::from_millis(70));
        }
        panic!("the flush never ends")
    }

    /// Flushes, and checks the glass and the driver's conduct.
    #[track_caller]
    pub fn flush(&mut self) -> Report {
        let report = self.display.flush().unwrap();
        self.check();
        report
    }

    #[track_caller]
    pub fn check(&self) {
        let name = self.emulator.spec().name();
        assert!(!self.emulator.is_powered(), "{name} is left powered");
        assert_eq!(self.emulator.take_misuse(), [], "{name}");
        self.model.assert_on(&self.emulator);
    }
}
