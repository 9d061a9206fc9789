//! The order of work in a flush, on any controller.

use super::context::{Context, Flush, PageStep, WriteTarget};
use super::dispatch;
use super::script::Script;
use super::solomon::gray_pass;
use crate::panel::{Panel, Refresh, Spec};

/// A section of a task's steps. Finding a step means listing all before it in its part, so a flush
/// has several short parts. Other tasks have only the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    /// In a flush, this sets the registers.
    First,
    /// The pass that makes the last image's greys black.
    Darken,
    /// Writes what lies outside the windows, in this row of tiles.
    Surroundings(u8),
    /// Writes the window with this index.
    Write(u8),
    Refresh,
    /// Writes the masks of the greys, and runs the pass that lightens them.
    Lighten,
    /// Writes that window again, as the old image for the next partial refresh.
    Rewrite(u8),
    /// Powers off and skips the remaining parts, because the scene has failed. `Fallible` lists it.
    GiveUp,
}

impl Flush {
    /// Lists the steps of `part`.
    pub(crate) fn steps(&self, cx: &Context<'_, impl Panel>, part: Part, script: &mut Script<'_>) {
        let (geometry, writes) = (cx.geometry(), &self.plan.writes);
        let (index, target) = match part {
            Part::First => return dispatch::prepare(cx, self, script),
            Part::Surroundings(row) => return self.write_surroundings(cx, row, script),
            Part::Write(index) => (index, self.target(cx)),
            Part::Darken => return gray_pass::darken(cx, script),
            Part::Refresh if self.lightens(cx) => {
                return dispatch::refresh_and_stay_on(cx, self, script);
            }
            Part::Refresh => return dispatch::refresh(cx, self, script),
            Part::GiveUp => return,
            Part::Lighten => return self.lighten(cx, script),
            Part::Rewrite(index) if self.lightens(cx) => (index, WriteTarget::Page(PageStep::Old)),
            // After a partial refresh, some controllers swap their RAMs, some copy one and some do
            // neither. Writing both is right in each case, and also replaces a red or grey plane.
            Part::Rewrite(index) => (index, WriteTarget::OldAndNew),
        };
        if let Some(&tiles) = writes.as_slice().get(usize::from(index)) {
            dispatch::write(cx, &geometry.window(tiles), target, script);
        }
    }

    pub(crate) fn part_after(&self, cx: &Context<'_, impl Panel>, part: Part) -> Option<Part> {
        let is_last = |index: u8| usize::from(index) + 1 >= self.plan.writes.as_slice().len();
        Some(match part {
            Part::First if self.plan.darkens_grays => Part::Darken,
            Part::First if self.plan.writes_surroundings => Part::Surroundings(0),
            Part::Surroundings(row) if row + 1 < cx.geometry().all_tiles().bottom => {
                Part::Surroundings(row + 1)
            }
            Part::First | Part::Darken | Part::Surroundings(_) => Part::Write(0),
            Part::Write(index) if !is_last(index) => Part::Write(index + 1),
            Part::Write(_) => Part::Refresh,
            Part::Refresh if self.lightens(cx) => Part::Lighten,
            Part::Refresh | Part::Lighten if self.writes_again(cx.spec()) => Part::Rewrite(0),
            Part::Rewrite(index) if !is_last(index) => Part::Rewrite(index + 1),
            Part::Refresh | Part::Lighten | Part::Rewrite(_) | Part::GiveUp => return None,
        })
    }

    /// Whether the windows are written once more after the refresh.
    pub(crate) fn writes_again(&self, spec: &Spec) -> bool {
        self.plan.leaves_old_image || spec.chip.alternates_banks
    }

    /// The part after which the panel shows the image.
    pub(crate) fn last_refresh(&self) -> Part {
        match self.plan.lightens_grays {
            true => Part::Lighten,
            false => Part::Refresh,
        }
    }

    /// It also checks the panel, so that programs for other panels do not link the grey passes.
    fn lightens(&self, cx: &Context<'_, impl Panel>) -> bool {
        cx.spec().gray_pass.is_some() && self.plan.lightens_grays
    }

    fn lighten(&self, cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
        if self.lightens(cx) {
            let all = cx.geometry().window(cx.geometry().all_tiles());
            dispatch::write(cx, &all, WriteTarget::Page(PageStep::Masks), script);
            gray_pass::lighten(cx, script);
        }
    }

    fn target(&self, cx: &Context<'_, impl Panel>) -> WriteTarget {
        match self.plan.refresh {
            Refresh::Differential if self.lightens(cx) => WriteTarget::Page(PageStep::Partial),
            _ if self.lightens(cx) => WriteTarget::Page(PageStep::Full),
            Refresh::Differential => WriteTarget::New,
            refresh if cx.uses_color(refresh) => WriteTarget::BlackAndRed,
            _ if cx.has_grays() => WriteTarget::Grays,
            // A stale old image is reported to corrupt full refreshes too.
            _ => WriteTarget::OldAndNew,
        }
    }

    /// Outside the windows nothing has changed, so the new image is also the old one.
    fn write_surroundings(&self, cx: &Context<'_, impl Panel>, row: u8, script: &mut Script<'_>) {
        // Only these controllers get such a plan, and the others need not link the code.
        if !cx.chip().keeps_ram_asleep {
            return;
        }
        let geometry = cx.geometry();
        for tiles in self.plan.writes.gaps(row, geometry.all_tiles().right) {
            dispatch::write(
                cx,
                &geometry.exact_window(tiles),
                WriteTarget::OldAndNew,
                script,
            );
        }
    }
}
