//! The tasks of a series, which leaves the high voltages on between partial refreshes.

use super::Task;
use crate::controller::{self, Context, Flush, Part, Script, WakeUp};
use crate::driver::progress::ControllerState;
use crate::panel::{Panel, Refresh};
use crate::refresh::{History, Plan};

/// The partial refresh that the registers are set for, while the high voltages are on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PoweredFor {
    Window,
    WholePanel,
}

impl PoweredFor {
    /// Returns `None` for other refreshes, which are too slow to gain from a series, and for grey
    /// passes, which change the registers.
    fn plan(plan: &Plan) -> Option<Self> {
        let extent = plan.window.map_or(Self::WholePanel, |_| Self::Window);
        (plan.refresh == Refresh::Differential && !plan.has_gray_pass()).then_some(extent)
    }
}

/// A flush that may find the high voltages on, and may leave them on.
pub(crate) struct SeriesFlush {
    pub flush: Flush,
    pub found: Option<PoweredFor>,
    pub may_stay_on: bool,
}

impl SeriesFlush {
    /// The state after success. Ask again after the run, since a retry changes the plan.
    pub fn leaves(&self) -> Option<PoweredFor> {
        PoweredFor::plan(&self.flush.plan).filter(|_| self.may_stay_on)
    }
}

impl<P: Panel> Task<P> for SeriesFlush {
    fn begin(&self, history: &mut History, panel: P) -> ControllerState {
        self.flush.begin(history, panel)
    }

    fn list_steps(&self, cx: &Context<'_, P>, part: Part, script: &mut Script<'_>) -> Option<Part> {
        // A reset has switched the high voltages off.
        let found = self.found.filter(|_| cx.wake_up == WakeUp::Nothing);
        match (part, found) {
            (Part::First, Some(_)) if found == PoweredFor::plan(&self.flush.plan) => {}
            (Part::First, Some(_)) => {
                controller::end_series(cx, script);
                self.flush.steps(cx, part, script);
            }
            (Part::Refresh, _) if self.leaves().is_some() => {
                controller::refresh_and_stay_on(cx, &self.flush, script)
            }
            _ => self.flush.steps(cx, part, script),
        }
        self.flush.part_after(cx, part)
    }

    fn flush(&mut self) -> Option<&mut Flush> {
        Some(&mut self.flush)
    }
}

/// Switches the high voltages off.
pub(crate) struct EndSeries;

impl<P: Panel> Task<P> for EndSeries {
    fn begin(&self, history: &mut History, _: P) -> ControllerState {
        history.neutral_task_started();
        ControllerState::Ready
    }

    fn list_steps(&self, cx: &Context<'_, P>, _: Part, script: &mut Script<'_>) -> Option<Part> {
        controller::end_series(cx, script);
        None
    }
}
