//! Runs tasks on the controller: flushes, sleeps, reads and so on.
//!
//! # One flush, from start to end
//!
//! 1. `Display::flush` borrows its parts as a [`Driver`].
//! 2. [`Driver::plan_flush`] asks `refresh::Planner::plan`. That hashes the tiles that were drawn
//!    on, and **chooses between a full and a partial refresh**. It also marks the image and the
//!    controller's RAM as pending in the `History`. The result is a `Flush`, which is a `Task`.
//! 3. [`Driver::run`] makes a `Run`. [`Driver::begin`] looks at the `ControllerState`, and decides
//!    whether the controller needs a reset first.
//! 4. `run` is a loop. `Run::next` gives one bus operation, the bus performs it, and `Run::record`
//!    takes the outcome. The async and the polled runner are the same loop.
//! 5. `Run::next` gets its steps from `controller`: first `wake`, and then each `Part` of the
//!    flush. Those set the registers, write the windows, refresh and power off.
//! 6. `Run::finish` tells the `History` that the task succeeded, which makes the image valid.
//!
//! # When an operation fails
//!
//! `Progress::fail` keeps the first error and leaves the flush. If the controller was awake, the
//! run waits for BUSY and powers off by command. If it was still waking, or that fails too, or BUSY
//! stayed busy, the run resets it. A refresh that BUSY missed, or that ended early, may get one
//! `Retry`. Otherwise `Run::finish` returns the error. The image is still pending, which counts as
//! invalid, so the next flush resets the controller, writes everything and makes a full refresh.
//!
//! A dropped future sends nothing more, and leaves the image pending too. The next task waits for
//! BUSY and then resets the controller.
//!
//! # The rule for sequences
//!
//! A run keeps no list of steps, only the number of the next one. For each step it calls the
//! sequence again, and picks that step out. So **a sequence must list the same steps every time it
//! is called** within one part of a task. It may depend on the `Context` and the task, and on
//! nothing that a step changes. That is why settings cannot change during a polled flush.

mod planning;
mod polled;
mod progress;
mod run;
mod runners;
mod state;
mod tasks;

pub(crate) use state::State;
pub(crate) use tasks::NoPicture;
pub(crate) use tasks::scene::Fallible;
pub(crate) use tasks::series::{EndSeries, PoweredFor, SeriesFlush};
pub(crate) use tasks::stream::{Action, Transfer};

use crate::bus::Wiring;
use crate::controller::{Context, WakeUp};
use crate::frame::Geometry;
use crate::panel::{Panel, Spec};

/// The parts of a display that tasks need, apart from the bus and the picture.
pub(crate) struct Driver<'a, P> {
    panel: P,
    wiring: Wiring,
    state: &'a mut State,
}

impl<'a, P: Panel> Driver<'a, P> {
    pub fn new(panel: P, wiring: Wiring, state: &'a mut State) -> Self {
        Self {
            panel,
            wiring,
            state,
        }
    }

    fn spec(&self) -> &'static Spec {
        self.panel.spec()
    }

    fn geometry(&self) -> Geometry {
        Geometry::of(self.spec())
    }

    fn context(&self, wake_up: WakeUp) -> Context<'_, P> {
        Context {
            panel: self.panel,
            config: &self.state.config,
            wiring: &self.wiring,
            wake_up,
        }
    }
}
