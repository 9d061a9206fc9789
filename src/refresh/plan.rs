//! Deciding what a flush does.

use super::conditions::{Conditions, Refusal, Verdict};
use super::history::{Appearance, History, Moment, Trust};
use super::windows::Windows;
use crate::color::Inks;
use crate::config::{Config, Extent, RamTrust};
use crate::frame::{Geometry, Picture, Rows, Table, Tiles, Touched, scan};
use crate::panel::{Panel, Refresh};

/// The work of one flush.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Plan {
    pub refresh: Refresh,
    /// The window to refresh, unless it is the whole glass.
    pub window: Option<Tiles>,
    pub writes: Windows,
    /// All that lies round `writes` is written too, so that only the old picture under them is
    /// relied on.
    pub writes_surroundings: bool,
    /// After the refresh, `writes` go to both RAMs as the old picture of a differential one.
    pub leaves_old_picture: bool,
}

impl Plan {
    /// Writes everything and makes a full refresh, which is right whatever went before.
    pub fn everything(geometry: Geometry) -> Self {
        Self {
            refresh: Refresh::Full,
            window: None,
            writes: Windows::one(geometry.all_tiles()),
            writes_surroundings: false,
            leaves_old_picture: false,
        }
    }

    /// A full refresh of what the RAM holds.
    #[inline(always)]
    pub fn nothing_written(geometry: Geometry) -> Self {
        Self {
            writes: Windows::default(),
            ..Self::everything(geometry)
        }
    }

    /// Turns any plan into [`everything`](Self::everything), in 40 bytes less flash than assigning it.
    pub fn widen(&mut self, geometry: Geometry) {
        (self.refresh, self.window) = (Refresh::Full, None);
        (self.writes_surroundings, self.leaves_old_picture) = (false, false);
        self.writes.set(geometry.all_tiles());
    }

    pub fn writes_everything(&self, geometry: Geometry) -> bool {
        self.writes.as_slice() == [geometry.all_tiles()]
    }
}

impl History {
    /// Puts the tiles of `rows` that differ from the glass into `windows`, which start empty.
    /// Gives the fingerprint of the whole picture if every tile was looked at.
    pub(crate) fn damage(
        &self,
        config: &Config,
        geometry: Geometry,
        rows: &mut dyn Rows,
        mut touched: Touched,
        table: Table<'_>,
        windows: &mut Windows,
    ) -> u32 {
        let known: bool = self.knows_glass(config);
        let by_tiles: bool = known && self.whole_print.is_none();
        if !by_tiles {
            touched = Touched::EVERYTHING;
        }
        let print = scan(rows, geometry, touched, table, &mut |tiles| {
            if by_tiles {
                windows.add(tiles);
            }
        });
        if !known || self.whole_print.is_some_and(|shown| !print.matches(shown)) {
            windows.set(geometry.all_tiles());
        }
        print.value
    }

    /// Notes that the glass is about to be driven, whether or not that succeeds.
    pub(crate) fn note_refresh(&mut self, plan: &Plan, geometry: Geometry, now: Option<Moment>) {
        let renews_glass = plan.refresh == Refresh::Full && plan.window.is_none();
        if let Some(now) = now {
            self.last_refresh = Some(now);
            if renews_glass {
                self.last_full_s = Some(now.seconds);
            }
        }
        self.ram_has_old_picture = plan.leaves_old_picture;
        self.partial_updates = if renews_glass && plan.writes_everything(geometry) {
            0
        } else {
            self.partial_updates.saturating_add(1)
        };
    }
}

/// What can be relied on in the controller's RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Ram {
    Nothing,
    /// Only what cannot be written again: the old picture under the changes.
    OldPicture,
    Everything,
}

pub(crate) struct Planner<'a, P> {
    pub panel: P,
    pub config: &'a Config,
    /// The setting, as far as the board can honour it.
    pub ram_trust: RamTrust,
    pub history: &'a mut History,
    pub conditions: &'a Conditions,
}

impl<P: Panel> Planner<'_, P> {
    /// Plans a flush of `picture`, or nothing if the glass is right.
    ///
    /// With a plan, the fingerprints are those of the new picture and the glass is `Pending`.
    /// A refusal leaves fingerprints and damage as they were.
    pub fn plan(&mut self, picture: &mut Picture<'_, impl Rows>) -> Result<Option<Plan>, Refusal> {
        let geometry = Geometry::of(self.panel.spec());
        let verdict = self.verdict();
        let due = !self.history.knows_glass(self.config) || verdict.stale;
        let has_table = !picture.table.is_empty();
        let table = match verdict.allowed {
            Ok(()) => Table::Replace(picture.table),
            Err(refusal) if due => return Err(refusal),
            Err(_) => Table::Compare(picture.table),
        };
        let mut plan = Plan::nothing_written(geometry);
        let print = self.history.damage(
            self.config,
            geometry,
            &mut picture.rows,
            *picture.touched,
            table,
            &mut plan.writes,
        );
        let enclosing = plan.writes.enclosing();
        if let Err(refusal) = verdict.allowed {
            return enclosing.map_or(Ok(None), |_| Err(refusal));
        }
        *picture.touched = Touched::NOTHING;
        self.history.whole_print = (!has_table).then_some(print);
        if enclosing.is_none() && !due {
            return Ok(None);
        }
        let wanted = self.wanted_refresh(&mut picture.rows);
        match (enclosing, wanted) {
            (Some(enclosing), Some(refresh)) if !due && self.allows(refresh, verdict) => {
                self.fit(&mut plan, refresh, enclosing);
            }
            _ => plan.writes.set(geometry.all_tiles()),
        }
        // Any other refresh of black/white glass has written both RAMs beforehand.
        plan.leaves_old_picture = wanted == Some(Refresh::Differential)
            && (plan.refresh == Refresh::Differential || self.config.has_second_plane(self.panel));
        self.expect_picture();
        Ok(Some(plan))
    }

    /// Plans a flush of a glass that is not known, unless that takes a look at the picture. Its
    /// fingerprints are then the caller's to take.
    pub fn plan_unseen(&mut self) -> Option<Plan> {
        let (verdict, config) = (self.verdict(), self.config);
        let depends_on_inks = config.refresh_for_change(self.panel) == Refresh::Differential
            && config.has_second_plane(self.panel);
        (verdict.allowed.is_ok() && !depends_on_inks).then(|| {
            self.expect_picture();
            Plan::everything(Geometry::of(self.panel.spec()))
        })
    }

    #[inline(always)]
    fn expect_picture(&mut self) {
        self.history.glass = Trust::Pending;
        (self.history.ram, self.history.ram_slept) = (Trust::Pending, false);
        self.history.appearance = Appearance::of(self.config);
    }

    /// What the care rules say of driving the glass now.
    pub fn verdict(&mut self) -> Verdict {
        self.conditions.judge(&self.config.care, self.history)
    }

    /// Whether `picture` is the one on the glass. If so, its fingerprints are known afterwards.
    pub fn recognise(&mut self, picture: &mut Picture<'_, impl Rows>) -> bool {
        let has_table = !picture.table.is_empty();
        // The table is of use only while there is no fingerprint of the whole.
        let table = match self.history.whole_print {
            Some(_) => Table::Replace(picture.table),
            None => Table::Compare(picture.table),
        };
        let (geometry, mut changes) = (Geometry::of(self.panel.spec()), Windows::default());
        let (rows, touched) = (&mut picture.rows, *picture.touched);
        (self.history).damage(self.config, geometry, rows, touched, table, &mut changes);
        let same = changes.as_slice().is_empty();
        if same && has_table {
            (self.history.whole_print, *picture.touched) = (None, Touched::NOTHING);
        }
        same
    }

    /// Whether a change would now be differential, if the controller had the old picture and
    /// were it not for the care rules.
    pub fn lacks_only_old_picture(&self, rows: &mut dyn Rows) -> bool {
        self.wanted_refresh(rows) == Some(Refresh::Differential)
            && (self.ram(Refresh::Differential) == Ram::Nothing || self.history.ram_slept)
    }

    /// The kind of refresh for a change to or from `rows`, unless that cannot show them. Nothing
    /// is known of what a black/white waveform does to red ink or a grey, even where it stays.
    fn wanted_refresh(&self, rows: &mut dyn Rows) -> Option<Refresh> {
        let refresh = self.config.refresh_for_change(self.panel);
        let geometry = Geometry::of(self.panel.spec());
        let hurts_ink = refresh == Refresh::Differential
            && self.config.has_second_plane(self.panel)
            && (0..geometry.height).any(|y| rows.row(y).uses_second_plane(geometry));
        (!hurts_ink).then_some(refresh)
    }

    fn ram(&self, refresh: Refresh) -> Ram {
        let history = &*self.history;
        let has_other_planes = self.config.has_second_plane(self.panel)
            && history.ram_has_old_picture != (refresh == Refresh::Differential);
        // Greys may run in the display mode after which some controllers swap their RAMs.
        let is_gray = self.panel.spec().inks == Inks::FourGrays && refresh != Refresh::Differential;
        match (history.ram_slept, self.ram_trust) {
            _ if history.ram != Trust::Yes || has_other_planes || is_gray => Ram::Nothing,
            // The others have lost it in any sleep.
            _ if !self.panel.spec().chip.keeps_ram_asleep => Ram::Everything,
            (false, _) | (true, RamTrust::Always) => Ram::Everything,
            (true, RamTrust::IfStillAsleep) => Ram::OldPicture,
            (true, RamTrust::Never) => Ram::Nothing,
        }
    }

    /// Whether a change may be `refresh`. If not, everything is written and refreshed in full.
    fn allows(&self, refresh: Refresh, verdict: Verdict) -> bool {
        let config = self.config;
        // This clears ghosts, and heals whatever went wrong unseen.
        let limit_reached =
            (config.care.full_after).is_some_and(|most| self.history.partial_updates >= most);
        let too_cold = verdict.cold && config.ignores_sensor(self.panel, refresh);
        let lacks_old_picture =
            refresh == Refresh::Differential && self.ram(refresh) == Ram::Nothing;
        !limit_reached && !too_cold && !lacks_old_picture
    }

    /// Fits a plan that writes the changed windows to the panel, the settings and the RAM.
    fn fit(&self, plan: &mut Plan, refresh: Refresh, enclosing: Tiles) {
        let (spec, config, ram) = (self.panel.spec(), self.config, self.ram(refresh));
        let geometry = Geometry::of(spec);
        let all = geometry.all_tiles();
        let differential = refresh == Refresh::Differential;
        plan.refresh = refresh;
        if config.refresh_extent == Extent::Changed
            && enclosing != all
            && geometry.window(enclosing).rows.len() <= spec.chip.tallest_refresh.into()
            && (differential || !config.differential_by_default(self.panel))
        {
            plan.window = Some(enclosing);
        }
        if differential && ram == Ram::OldPicture {
            plan.writes_surroundings = true;
        } else if ram != Ram::Everything || config.write_extent != Extent::Changed {
            plan.writes.set(all);
        } else if !spec.ram_survives_refresh {
            plan.writes.set(plan.window.unwrap_or(all));
        }
    }
}
