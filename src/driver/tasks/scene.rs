//! Flushes a scene, and draws it as few times as the controller allows.

use core::num::NonZeroU8;
use core::sync::atomic::{AtomicBool, Ordering};

use super::Task;
use crate::controller::{self, Context, Flush, Part, Script};
use crate::driver::Driver;
use crate::driver::progress::ControllerState;
use crate::frame::{HashingRows, Picture, Rows, Scene, TileHashes, Tiles, Touched};
use crate::panel::Panel;
use crate::refresh::{History, Refusal, Windows, find_changes};

/// A flush that can write a whole picture band by band, each band to both RAMs.
pub(crate) struct SceneFlush {
    pub flush: Flush,
    /// The rows of tiles in a band, if the picture is written that way.
    band: Option<NonZeroU8>,
    /// The planner has not drawn the scene, so it must be hashed while it is sent.
    needs_hashing: bool,
}

impl<P: Panel> Driver<'_, P> {
    /// Like [`plan_flush`](Self::plan_flush), but skips drawing the scene when everything has to
    /// be sent anyway.
    pub fn plan_scene<'a, F>(
        &mut self,
        picture: &mut Picture<'_, Scene<'a, P, F>>,
    ) -> Result<Option<SceneFlush>, Refusal>
    where
        Scene<'a, P, F>: Rows,
    {
        let is_unknown = !self.state.history.knows_image(&self.state.config);
        let can_hash_later = is_unknown && picture.rows.align().is_some();
        let conditions = self.state.conditions;
        let unseen = can_hash_later
            .then(|| self.planner(conditions).plan_unseen())
            .flatten();
        let flush = match unseen {
            Some(plan) => Some(Flush {
                plan,
                border: self.state.config.border,
                conditions: self.state.conditions.take(),
            }),
            None => self.plan_flush(picture)?,
        };
        Ok(flush.map(|flush| {
            let in_bands =
                flush.plan.writes_everything(self.geometry()) && self.spec().gains_by_strips();
            SceneFlush {
                flush,
                band: in_bands.then(|| picture.rows.align()).flatten(),
                needs_hashing: unseen.is_some(),
            }
        }))
    }

    /// The rows to run `task` with.
    pub fn scene_rows<'a, R: Rows>(
        &self,
        task: &SceneFlush,
        picture: &'a mut Picture<'_, R>,
    ) -> HashingRows<'a, R> {
        HashingRows::new(picture, self.geometry(), task.needs_hashing)
    }

    /// Call this after `task` has succeeded, with the hash that its rows gave.
    pub fn end_scene(
        &mut self,
        task: &SceneFlush,
        whole_hash: Option<u32>,
        picture: &mut Picture<'_, impl Rows>,
    ) {
        let (spec, geometry, state) = (self.spec(), self.geometry(), &mut *self.state);
        if task.needs_hashing {
            state.history.picture_hashed(whole_hash);
        }
        // The scene was drawn again after the refresh, for its greys or to give the controller its
        // old image. If it had changed by then, the RAM or the panel is wrong.
        if task.flush.writes_again(spec) || task.flush.plan.lightens_grays {
            let written = Touched::rows_of(task.flush.plan.writes.as_slice());
            let (hashes, mut changes) = (TileHashes::Compare(picture.hashes), Windows::default());
            let rows = &mut picture.rows;
            find_changes(
                &state.history,
                &state.config,
                geometry,
                rows,
                written,
                hashes,
                &mut changes,
            );
            if !changes.as_slice().is_empty() {
                state.history.image_lost();
            }
        }
    }
}

impl<P: Panel> Task<P> for SceneFlush {
    fn begin(&self, history: &mut History, panel: P) -> ControllerState {
        self.flush.begin(history, panel)
    }

    fn list_steps(&self, cx: &Context<'_, P>, part: Part, script: &mut Script<'_>) -> Option<Part> {
        let (Some(band), Part::Write(top) | Part::Rewrite(top)) = (self.band, part) else {
            return self.flush.list_steps(cx, part, script);
        };
        // Here a part's number is its first row of tiles.
        let all = cx.geometry().all_tiles();
        let bottom = top.saturating_add(band.get()).min(all.bottom);
        let mut strip = self.flush;
        strip.plan.writes = Windows::one(Tiles { top, bottom, ..all });
        let (only, next) = match part {
            Part::Write(_) => (Part::Write(0), Part::Write(bottom)),
            _ => (Part::Rewrite(0), Part::Rewrite(bottom)),
        };
        let after = strip.list_steps(cx, only, script);
        if bottom < all.bottom {
            Some(next)
        } else {
            after
        }
    }

    fn flush(&mut self) -> Option<&mut Flush> {
        Some(&mut self.flush)
    }
}

/// A scene's flush that stops before its next part once the scene has failed.
pub(crate) struct Fallible<'a> {
    pub task: &'a mut SceneFlush,
    pub has_failed: &'a AtomicBool,
}

impl<P: Panel> Task<P> for Fallible<'_> {
    fn begin(&self, history: &mut History, panel: P) -> ControllerState {
        self.task.begin(history, panel)
    }

    fn list_steps(&self, cx: &Context<'_, P>, part: Part, script: &mut Script<'_>) -> Option<Part> {
        // The flag only picks the next part, so each part still lists the same steps each time.
        if part == Part::GiveUp {
            controller::power_off(cx, script);
            return None;
        }
        let next = self.task.list_steps(cx, part, script)?;
        let has_failed = self.has_failed.load(Ordering::Relaxed);
        Some(if has_failed { Part::GiveUp } else { next })
    }

    fn flush(&mut self) -> Option<&mut Flush> {
        Some(&mut self.task.flush)
    }
}
