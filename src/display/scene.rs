//! Flushing a scene, with as few runs of it as the controller allows.

use core::num::NonZeroU8;

use super::driver::Driver;
use super::state::Link;
use super::task::Task;
use crate::controller::{Flush, Job, Part, Script};
use crate::error::Error;
use crate::frame::{Geometry, Picture, Rows, Scene, Table, Tiles, Touched};
use crate::panel::Panel;
use crate::refresh::{History, Plan, Windows};

/// A flush that writes a whole picture band by band, each to both RAMs.
pub(super) struct SceneFlush {
    pub flush: Flush,
    /// The rows of tiles in a band, if they are to be written so.
    band: Option<NonZeroU8>,
    /// The picture has not been looked at, so it is to be sent through a `Printing`.
    pub lacks_prints: bool,
}

impl<P: Panel> Driver<'_, P> {
    /// As [`plan_flush`](Self::plan_flush).
    pub(super) fn plan_scene<'a, F, E>(
        &mut self,
        picture: &mut Picture<'_, Scene<'a, P, F>>,
    ) -> Result<Option<SceneFlush>, Error<E>>
    where
        Scene<'a, P, F>: Rows,
    {
        let is_unknown = !self.state.history.knows_glass(&self.state.config);
        let is_aligned = is_unknown && picture.rows.align().is_some();
        let unseen = is_aligned.then(|| self.planner().plan_unseen()).flatten();
        let flush = match unseen {
            Some(plan) => Some(self.flush(plan, self.state.config.border)),
            None => self.plan_flush(picture)?,
        };
        Ok(flush.map(|flush| SceneFlush {
            flush,
            band: (flush.plan.writes_everything(Geometry::of(self.spec()))
                && self.spec().gains_by_strips())
            .then(|| picture.rows.align())
            .flatten(),
            lacks_prints: unseen.is_some(),
        }))
    }

    /// After a refresh, a flush may draw the scene again to give the controller its old picture. If
    /// the scene has changed by then, this has the next flush write everything and make a full refresh.
    pub(super) fn check_scene(&mut self, flush: &Flush, picture: &mut Picture<'_, impl Rows>) {
        if !flush.writes_again(self.spec()) {
            return;
        }
        let (geometry, state) = (Geometry::of(self.spec()), &mut *self.state);
        let written = Touched::rows_of(flush.plan.writes.as_slice());
        let (table, mut changes) = (Table::Compare(picture.table), Windows::default());
        (state.history).damage(
            &state.config,
            geometry,
            &mut picture.rows,
            written,
            table,
            &mut changes,
        );
        if !changes.as_slice().is_empty() {
            state.history.forget_picture();
        }
    }
}

impl<P: Panel> Task<P> for SceneFlush {
    fn script(&self, job: &Job<'_, P>, part: Part, script: &mut Script<'_>) -> Option<Part> {
        let (Some(band), Part::Write(top) | Part::Rewrite(top)) = (self.band, part) else {
            return self.flush.script(job, part, script);
        };
        // Here a part's number is its first row of tiles.
        let all = job.geometry().all_tiles();
        let bottom = top.saturating_add(band.get()).min(all.bottom);
        let mut strip = self.flush;
        strip.plan.writes = Windows::one(Tiles { top, bottom, ..all });
        let (only, next) = match part {
            Part::Write(_) => (Part::Write(0), Part::Write(bottom)),
            _ => (Part::Rewrite(0), Part::Rewrite(bottom)),
        };
        let after = strip.script(job, only, script);
        if bottom < all.bottom {
            Some(next)
        } else {
            after
        }
    }

    fn plan(&mut self) -> Option<&mut Plan> {
        Some(&mut self.flush.plan)
    }

    fn begin(&self, history: &mut History, keeps_ram_asleep: bool) -> Link {
        Task::<P>::begin(&self.flush, history, keeps_ram_asleep)
    }
}
