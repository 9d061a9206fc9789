//! The window itself, and its event loop.

use std::convert::Infallible;
use std::time::{Duration, Instant};
use std::vec::Vec;
use std::{env, thread};

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics_simulator::sdl2::Keycode;
use embedded_graphics_simulator::{OutputSettings, SimulatorDisplay, SimulatorEvent};

use super::paint::paint;
use super::viewer::{Action, Scene, Viewer};
use crate::frame::Rotation;
use crate::panel::{Panel, Spec};
use crate::preview::error::Error;
use crate::preview::pair::Preview;

const POLL_INTERVAL: Duration = Duration::from_millis(10);
/// The simulator does not tell when the window is uncovered, so it is shown afresh this often.
const REPRESENT_INTERVAL: Duration = Duration::from_millis(500);

/// A desktop window that shows your drawing on any emulated panel. Needs the `window` feature and
/// SDL2.
///
/// The window imitates the flashing of each refresh. It outlines the rectangles that the last flush
/// wrote to the controller, and shows the bytes and the time that the flush took.
///
/// | Key | Effect |
/// |---|---|
/// | Left, Right | Switches to the previous or the next panel |
/// | R | Rotates the display by 90 degrees |
/// | F | Makes a full refresh |
/// | W | Shows or hides the outlines |
/// | Esc | Closes the window |
///
/// ```no_run
/// use embedded_graphics::prelude::*;
/// use inkplane::{TestCard, panel::Gdew042z15, preview::Window};
///
/// Window::new(Gdew042z15).run(|display| TestCard.draw(display))?;
/// # Ok::<(), inkplane::preview::Error>(())
/// ```
#[doc(alias = "simulator")]
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "a window opens only when it is run"]
pub struct Window {
    panel: &'static Spec,
    rotation: Rotation,
    size: Size,
    speed_up: u32,
}

impl Window {
    /// Creates a window that starts with `panel`. It opens when you call [`run`](Self::run).
    pub fn new(panel: impl Panel) -> Self {
        Self {
            panel: panel.spec(),
            rotation: Rotation::Deg0,
            size: Size::new(920, 744),
            speed_up: 6,
        }
    }

    /// Sets the display's initial rotation. The window always shows your drawing upright.
    pub fn with_rotation(self, rotation: Rotation) -> Self {
        Self { rotation, ..self }
    }

    /// Sets the window's size in pixels. The default is 920x744, and each side is clamped to the
    /// range 320 to 4096.
    ///
    /// The panel is enlarged or reduced by a whole factor to fit.
    pub fn with_size(self, size: Size) -> Self {
        let size: Size =
            (size.component_max(Size::new_equal(320))).component_min(Size::new_equal(4096));
        Self { size, ..self }
    }

    /// Plays refreshes `factor` times as fast as the emulated panel. The default is 6, and 0
    /// switches the flashing off.
    pub fn with_speed_up(self, factor: u32) -> Self {
        Self {
            speed_up: factor,
            ..self
        }
    }

    /// Opens the window, and returns when the user closes it. Call this on the main thread.
    ///
    /// `draw` runs at the start, and again after Left, Right, R, F or any other character key
    /// except W. The display is cleared to white before each call and flushed after it. The
    /// outlines show only that flush, not any flush that `draw` makes itself.
    ///
    /// # Errors
    ///
    /// Returns [`Error::NoDesktop`] on Linux if none of `DISPLAY`, `WAYLAND_DISPLAY` and
    /// `SDL_VIDEODRIVER` is set.
    ///
    /// # Panics
    ///
    /// Panics if there seems to be a desktop, but SDL2 cannot open a window on it.
    pub fn run<F>(self, mut draw: F) -> Result<(), Error>
    where
        F: FnMut(&mut Preview) -> Result<(), Infallible>,
    {
        self.run_with_keys(|display, _| draw(display))
    }

    /// Opens the window like [`run`](Self::run), and also passes key presses to `draw`.
    ///
    /// `draw` gets `Some(key)` for a space, a digit, a punctuation mark or a lower-case letter that
    /// the window does not use itself. It gets `None` when it runs for any other reason.
    ///
    /// # Errors
    ///
    /// Returns [`Error::NoDesktop`] in the same case as [`run`](Self::run).
    ///
    /// # Panics
    ///
    /// Panics if there seems to be a desktop, but SDL2 cannot open a window on it.
    pub fn run_with_keys<F>(self, mut draw: F) -> Result<(), Error>
    where
        F: FnMut(&mut Preview, Option<char>) -> Result<(), Infallible>,
    {
        if !has_desktop() {
            return Err(Error::NoDesktop);
        }
        self.run_until_closed(&mut draw);
        Ok(())
    }

    fn run_until_closed(&self, scene: &mut Scene<'_>) {
        let mut viewer = Viewer::start(self.panel, self.rotation, scene);
        let mut canvas = SimulatorDisplay::with_default_color(self.size, Rgb888::BLACK);
        let mut window =
            embedded_graphics_simulator::Window::new("inkplane", &OutputSettings::default());
        // A slow build stretches the refresh rather than skip its phases.
        let mut step: usize = 0;
        let mut stale: bool = true;
        loop {
            let shown = Instant::now();
            let phase = viewer
                .phases()
                .get(step)
                .filter(|_| self.speed_up > 0)
                .copied();
            if stale {
                let Ok(()) = paint(&mut canvas, &viewer, phase);
            }
            window.update(&canvas);
            let hold: Duration = match (&viewer.refresh, phase) {
                (Some(refresh), Some(_)) => {
                    refresh.duration / self.speed_up / viewer.phases().len() as u32
                }
                _ => REPRESENT_INTERVAL,
            };

            let mut actions: Vec<Action> = Vec::new();
            loop {
                for event in window.events() {
                    match event {
                        SimulatorEvent::Quit => return,
                        SimulatorEvent::KeyDown { keycode, .. } => actions.extend(action(keycode)),
                        _ => {}
                    }
                }
                if !actions.is_empty() || shown.elapsed() >= hold {
                    break;
                }
                thread::sleep(POLL_INTERVAL);
            }
            stale = phase.is_some() || !actions.is_empty();
            step += usize::from(phase.is_some());
            for action in actions {
                if viewer.act(action, scene) {
                    step = 0;
                }
            }
        }
    }
}

fn action(key: Keycode) -> Option<Action> {
    Some(match key {
        Keycode::RIGHT => Action::NextPanel,
        Keycode::LEFT => Action::PreviousPanel,
        Keycode::R => Action::Rotate,
        Keycode::F => Action::FullRefresh,
        Keycode::W => Action::ToggleOutlines,
        // SDL's code for a printable key is its character.
        _ => Action::Key(char::from_u32(key.into_i32() as u32).filter(|key| !key.is_control())?),
    })
}

/// Without a desktop SDL2 may open an invisible window, which nobody could close.
fn has_desktop() -> bool {
    let is_set = |name: &str| env::var_os(name).is_some_and(|value| !value.is_empty());
    !cfg!(target_os = "linux")
        || ["DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER"]
            .into_iter()
            .any(is_set)
}
