//! What a series has the controller do.

use crate::controller::{Flush, Job, Part, Script, Waking};
use crate::display::state::Link;
use crate::display::task::Task;
use crate::panel::{Panel, Refresh};
use crate::refresh::{History, Plan};

/// What the registers are set for, while the high voltages are on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Held {
    Window,
    WholeGlass,
}

impl Held {
    /// Only a differential refresh is so quick that this pays.
    fn by(plan: &Plan) -> Option<Self> {
        let held = plan.window.map_or(Self::WholeGlass, |_| Self::Window);
        (plan.refresh == Refresh::Differential).then_some(held)
    }
}

/// A flush that may find the high voltages on, and may leave them so.
pub(super) struct SeriesFlush {
    pub flush: Flush,
    pub found: Option<Held>,
    pub may_hold: bool,
}

impl SeriesFlush {
    /// What success leaves. The plan may change on the way.
    pub fn leaves(&self) -> Option<Held> {
        Held::by(&self.flush.plan).filter(|_| self.may_hold)
    }
}

impl<P: Panel> Task<P> for SeriesFlush {
    fn script(&self, job: &Job<'_, P>, part: Part, script: &mut Script<'_>) -> Option<Part> {
        let found = self.found.filter(|_| job.waking == Waking::Nothing);
        match (part, found) {
            (Part::First, Some(_)) if found == Held::by(&self.flush.plan) => {}
            (Part::First, Some(_)) => {
                job.end_series(script);
                self.flush.steps(job, part, script);
            }
            (Part::Refresh, _) if self.leaves().is_some() => {
                job.refresh_and_stay_on(&self.flush, script)
            }
            _ => self.flush.steps(job, part, script),
        }
        self.flush.part_after(job, part)
    }

    fn plan(&mut self) -> Option<&mut Plan> {
        Some(&mut self.flush.plan)
    }

    fn begin(&self, history: &mut History, keeps_ram_asleep: bool) -> Link {
        Task::<P>::begin(&self.flush, history, keeps_ram_asleep)
    }
}

pub(super) struct EndSeries;

impl<P: Panel> Task<P> for EndSeries {
    fn script(&self, job: &Job<'_, P>, _: Part, script: &mut Script<'_>) -> Option<Part> {
        job.end_series(script);
        None
    }

    fn begin(&self, history: &mut History, _: bool) -> Link {
        // If this fails, the next flush must not be skipped.
        history.glass.suspend();
        history.ram.suspend();
        Link::Ready
    }
}
