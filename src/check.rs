//! A bring-up check that tests a real panel and writes a report for a bug report.
//!
//! The check probes the panel, shows the [`TestCard`], and adds a box with a partial refresh. It
//! then puts the panel to sleep, wakes it and adds a second box. A panel that has a minimum refresh
//! interval gets only the test card.
//!
//! [`Check`] has an example. [Boards](crate::manual::boards) lists ready-made programs that run the
//! check, and says what to send back.

use core::convert::Infallible;
use core::fmt::{self, Write};
use core::time::Duration;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Text;

use crate::board::Board;
use crate::bus::BlockingBus;
use crate::panel::{Panel, Refresh, Spec};
use crate::probe::{self, Outcome};
use crate::{Band, Bands, Display, Rotation, TestCard, TriColor};

/// What the owner may see, and its likely cause.
const SYMPTOMS: &str = "\
Look at the panel. The words TOP LEFT and a wedge should be at the top left and read normally.
A thin line should run along all four edges. Each field should have the colour that it names.
Add what you see to this report:
- All is as described: the panel is confirmed. Please report that too.
- The text is mirrored: this panel type scans the wrong way.
- The card is rotated: the board's upright rotation is wrong.
- An edge line is missing, or there is a strip of noise: the RAM offset or the size is wrong.
- Black and white are swapped: the polarity is wrong, which points to another panel type.
- Other inks are swapped: it is another kind of colour panel, such as Spectra 6 instead of ACeP.
- The card is garbled or slanted: the panel has another size, or the SPI clock is too fast.
- The card is faint: the supply sags, or the driver board's resistor switch is set wrongly.
- Nothing changed: the high voltage does not start. Check the ribbon and the supply.
- Box 1 is missing or faint: the partial refresh's waveform does not suit this batch.
- Only box 2 is missing, or noise appeared with it: the controller loses its RAM in sleep.";

/// The steps of a check, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Step {
    /// Detecting which panel is fitted.
    Probe,
    /// The full refresh that shows the test card.
    TestCard,
    /// The refresh that adds box 1.
    FirstUpdate,
    /// Entering deep sleep.
    Sleep,
    /// Waking, and the refresh that adds box 2.
    SecondUpdate,
    /// Entering deep sleep again, and switching the supply off if the bus has a power pin.
    ShutDown,
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Probe => "probe",
            Self::TestCard => "test card",
            Self::FirstUpdate => "box 1",
            Self::Sleep => "sleep",
            Self::SecondUpdate => "wake and box 2",
            Self::ShutDown => "shut down",
        })
    }
}

/// The bring-up check for one board or panel.
///
/// ```
/// use inkplane::{board, check::Check, emulator::Emulator, panel::Gdeh0154d67, preview};
///
/// let emulator = Emulator::new(Gdeh0154d67);
/// let (bus, clock) = (preview::bus(&emulator), || emulator.now()); // in firmware, your HAL's
///
/// let (mut buffer, mut report) = ([0; 16 * 1_024], String::new());
/// let outcome = Check::for_board(board::WATCHY).run(bus, &mut buffer, clock, &mut report);
/// println!("{report}");
/// assert_eq!(outcome, Ok(()));
/// ```
#[doc(alias("self test", "bring-up", "diagnostics"))]
#[derive(Clone, Copy, Debug)]
pub struct Check<'a> {
    name: &'a str,
    candidates: &'a [&'static Spec],
    rotation: Rotation,
    can_read: bool,
}

impl<'a> Check<'a> {
    /// Creates a check for `board`. The candidates are all the panels that it has been sold with.
    ///
    /// To name the panel, call [`with_candidates`](Self::with_candidates); the check ignores
    /// [`Board::with_panel`]. A driver board has no panels of its own, so it always needs
    /// `with_candidates`.
    pub const fn for_board(board: Board<impl Copy>) -> Self {
        let rotation = match board.upright() {
            Some(rotation) => rotation,
            None => Rotation::Deg0,
        };
        Self::new(board.name(), board.panels(), rotation)
    }

    /// Replaces the candidate panels. If you know which panel you have, give only that one.
    #[must_use]
    pub const fn with_candidates(mut self, candidates: &'a [&'static Spec]) -> Self {
        self.candidates = candidates;
        self
    }

    /// Creates a check for a panel that is one of `candidates`.
    ///
    /// `name` appears in the first line of the report. The test card is drawn at `rotation`.
    pub const fn new(name: &'a str, candidates: &'a [&'static Spec], rotation: Rotation) -> Self {
        Self {
            name,
            candidates,
            rotation,
            can_read: false,
        }
    }

    /// Makes the check use [`probe::by_reading`] instead of [`probe::by_busy`]. The bus must be
    /// able to read.
    #[must_use]
    pub const fn with_reading(mut self) -> Self {
        self.can_read = true;
        self
    }

    /// Runs the check, and writes a line to `report` after each step.
    ///
    /// `clock` returns the time from any monotonic clock. `buffer` needs [`Spec::fingerprints_len`]
    /// bytes plus at least one row of the image; 16 KiB is enough for every built-in panel. Errors
    /// from `report` are ignored. The check leaves the panel shut down.
    ///
    /// `Ok` means only that the controller responded as expected. Look at the panel to see whether
    /// the image is right.
    ///
    /// # Errors
    ///
    /// Returns the first [`Step`] that failed, and the report gives the cause. [`Step::Probe`] also
    /// fails if the probe cannot choose among several candidates.
    pub fn run<B: BlockingBus>(
        &self,
        mut bus: B,
        buffer: &mut [u8],
        clock: impl FnMut() -> Duration,
        report: &mut impl Write,
    ) -> Result<(), Step> {
        let mut log = Log {
            report,
            clock,
            start: Duration::ZERO,
        };
        log.line(format_args!(
            "inkplane {} check of {}",
            env!("CARGO_PKG_VERSION"),
            self.name
        ));
        let spec = self
            .probe(&mut bus, &mut log)
            .inspect_err(|_| _ = bus.cut_supply())?;
        let Size { width, height } = spec.size();
        log.line(format_args!(
            "panel: {}, {width}x{height}, {}, {}, rotation {}",
            spec.name(),
            spec.inks(),
            spec.controller(),
            90 * self.rotation as u16
        ));
        let (hashes, band) = buffer.split_at_mut(spec.fingerprints_len().min(buffer.len()));
        let display = Display::banded(spec, bus, Bands::new(band).with_fingerprints(hashes));
        let mut display = display.map_err(|error| log.fail(Step::TestCard, error))?;
        display.set_rotation(self.rotation);
        let shown = show(&mut display, &mut log);
        log.begin();
        let shut_down = log.end(Step::ShutDown, display.shut_down().map(|()| "done"));
        if shown.is_ok() {
            log.line(format_args!("{SYMPTOMS}"));
        }
        shown.and(shut_down)
    }

    fn probe<B: BlockingBus>(
        &self,
        bus: &mut B,
        log: &mut Log<'_, impl Write, impl FnMut() -> Duration>,
    ) -> Result<&'static Spec, Step> {
        log.begin();
        let probed = match self.can_read {
            true => probe::by_reading(bus, self.candidates),
            false => probe::by_busy(bus, self.candidates),
        };
        let finding = probed.map_err(|error| log.fail(Step::Probe, error))?;
        match (finding.outcome(), self.candidates) {
            (Outcome::Panel(spec), _) => {
                log.pass(Step::Probe, finding);
                Ok(spec)
            }
            // Some boards cut the supply during a reset, so let the first refresh decide.
            (Outcome::NoAnswer | Outcome::CannotTell, &[only]) => {
                log.step(Step::Probe, "unsure", finding);
                Ok(only)
            }
            (Outcome::CannotTell, _) => Err(log.fail(
                Step::Probe,
                format_args!("{finding}; name the panel and run the check again"),
            )),
            _ => Err(log.fail(Step::Probe, finding)),
        }
    }
}

fn show<B: BlockingBus>(
    display: &mut Display<&'static Spec, B, Bands<'_>>,
    log: &mut Log<'_, impl Write, impl FnMut() -> Duration>,
) -> Result<(), Step> {
    let spec = display.spec();
    let rest_s = spec.care().min_interval_s;
    if rest_s > 0 {
        // The panel gets only one refresh, so that one has to wake it.
        log.begin();
        log.end(Step::Sleep, display.sleep().map(|()| "done"))?;
    }
    log.begin();
    log.end(Step::TestCard, display.flush_scene(|band| draw(band, 0)))?;
    let full_ms = spec.refresh_ms(Refresh::Full).unwrap_or(0);
    match spec.refresh_ms(Refresh::Differential) {
        Some(ms) => log.line(format_args!(
            "typical: {full_ms} ms for a full refresh, and {ms} ms for a partial one"
        )),
        None => log.line(format_args!(
            "typical: {full_ms} ms for a refresh; this panel has no partial refresh"
        )),
    }
    if rest_s > 0 {
        log.line(format_args!(
            "boxes 1 and 2: skipped, because this panel needs {rest_s} s between refreshes"
        ));
        return Ok(());
    }
    log.begin();
    log.end(Step::FirstUpdate, display.flush_scene(|band| draw(band, 1)))?;
    log.begin();
    log.end(Step::Sleep, display.sleep().map(|()| "done"))?;
    log.begin();
    let updated = (display.restore_scene(|band| draw(band, 1)))
        .and_then(|_| display.flush_scene(|band| draw(band, 2)));
    log.end(Step::SecondUpdate, updated)
}

/// The test card, with this many numbered boxes at the right of its lines.
///
/// It is generic so that it is compiled only where it is used. Otherwise every program shares its
/// copy of the text code, which costs them 1.9 KB of flash.
fn draw(band: &mut Band<'_, impl Panel>, boxes: usize) -> Result<(), Infallible> {
    const SIDE: i32 = 16;
    TestCard.draw_in_all_inks(band);
    let corner = Point::zero() + band.size() - Point::new(3 * SIDE, SIDE + 8);
    for (place, number) in (0..).zip(["1", "2"]).take(boxes) {
        let area = Rectangle::new(
            corner + Point::new(place * (SIDE + 6), 0),
            Size::new_equal(SIDE as u32),
        );
        band.fill_solid(&area.offset(2), TriColor::White)?;
        band.fill_solid(&area, TriColor::Black)?;
        let style = MonoTextStyle::new(&FONT_6X10, TriColor::White);
        Text::new(number, area.top_left + Point::new(5, 11), style).draw(band)?;
    }
    Ok(())
}

/// Times each step, and writes its line.
struct Log<'a, W, C> {
    report: &'a mut W,
    clock: C,
    start: Duration,
}

impl<W: Write, C: FnMut() -> Duration> Log<'_, W, C> {
    fn line(&mut self, text: fmt::Arguments<'_>) {
        // A report that cannot be written is no reason to leave the panel powered.
        _ = writeln!(self.report, "{text}");
    }

    fn begin(&mut self) {
        self.start = (self.clock)();
    }

    fn step(&mut self, step: Step, verdict: &str, detail: impl fmt::Display) {
        let ms = (self.clock)().saturating_sub(self.start).as_millis();
        self.line(format_args!("{step}: {verdict}, {ms} ms: {detail}"));
    }

    fn pass(&mut self, step: Step, detail: impl fmt::Display) {
        self.step(step, "ok", detail);
    }

    fn fail(&mut self, step: Step, cause: impl fmt::Display) -> Step {
        self.step(step, "FAILED", cause);
        step
    }

    fn end(
        &mut self,
        step: Step,
        outcome: Result<impl fmt::Display, impl fmt::Display>,
    ) -> Result<(), Step> {
        outcome
            .map(|detail| self.pass(step, detail))
            .map_err(|cause| self.fail(step, cause))
    }
}
