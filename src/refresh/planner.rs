//! Chooses the kind of refresh, its area and the windows to write.

use super::conditions::{Conditions, Refusal, Verdict};
use super::history::History;
use super::plan::Plan;
use super::windows::Windows;
use crate::color::Inks;
use crate::config::{Config, Extent, RamTrust};
use crate::frame::{Geometry, Picture, Rows, TileHashes, Tiles, Touched, scan};
use crate::panel::{Panel, Refresh};

/// Adds the tiles of `rows` that differ from the image on the panel to `changes`, which start empty.
/// Returns the hash of the whole picture, which is valid only if every tile was looked at.
pub(crate) fn find_changes(
    history: &History,
    config: &Config,
    geometry: Geometry,
    rows: &mut dyn Rows,
    touched: Touched,
    hashes: TileHashes<'_>,
    changes: &mut Windows,
) -> u32 {
    let knows_image = history.knows_image(config);
    let by_tiles = knows_image && history.whole_hash().is_none();
    let touched = if by_tiles {
        touched
    } else {
        Touched::EVERYTHING
    };
    let hash = scan(rows, geometry, touched, hashes, &mut |tiles| {
        if by_tiles {
            changes.add(tiles);
        }
    });
    if !knows_image
        || history
            .whole_hash()
            .is_some_and(|shown| !hash.matches(shown))
    {
        changes.set(geometry.all_tiles());
    }
    hash.value
}

/// How much of the controller's RAM a flush can rely on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum UsableRam {
    Nothing,
    /// Only the old image inside the changed windows, which the driver cannot write again.
    OldImage,
    Everything,
}

pub(crate) struct Planner<'a, P> {
    pub panel: P,
    pub config: &'a Config,
    /// The setting, lowered to what the wiring can check.
    pub ram_trust: RamTrust,
    pub history: &'a mut History,
    pub conditions: Conditions,
}

impl<P: Panel> Planner<'_, P> {
    /// Plans a flush of `picture`. Returns `None` if the panel shows it already.
    ///
    /// With a plan, the tile hashes become those of the new picture. A refusal changes nothing.
    pub fn plan(&mut self, picture: &mut Picture<'_, impl Rows>) -> Result<Option<Plan>, Refusal> {
        let geometry = Geometry::of(self.panel.spec());
        let verdict = self.verdict();
        let needs_full = !self.history.knows_image(self.config) || verdict.is_stale;
        let has_tile_hashes = !picture.hashes.is_empty();
        let hashes = match verdict.allowed {
            Ok(()) => TileHashes::Replace(picture.hashes),
            Err(refusal) if needs_full => return Err(refusal),
            Err(_) => TileHashes::Compare(picture.hashes),
        };
        let mut plan = Plan::nothing_written();
        let (rows, touched) = (&mut picture.rows, *picture.touched);
        let hash = find_changes(
            self.history,
            self.config,
            geometry,
            rows,
            touched,
            hashes,
            &mut plan.writes,
        );
        let changed = plan.writes.enclosing();
        if let Err(refusal) = verdict.allowed {
            return changed.map_or(Ok(None), |_| Err(refusal));
        }
        *picture.touched = Touched::NOTHING;
        self.history
            .picture_hashed((!has_tile_hashes).then_some(hash));
        if changed.is_none() && !needs_full {
            return Ok(None);
        }

        // This is the choice. Everything is refreshed in full if `needs_full`, or if `wanted_refresh`
        // or `allows` refuses. `Run::do_without_ram` may still overrule it.
        let wanted = self.wanted_refresh(&mut picture.rows);
        match (changed, wanted) {
            (Some(changed), Some(refresh)) if !needs_full && self.allows(refresh, verdict) => {
                self.fit(&mut plan, refresh, changed);
            }
            _ => plan = Plan::everything(geometry),
        }
        // Write the old image afterwards if this refresh is partial, or if a red or grey plane takes
        // its RAM. Otherwise both RAMs have it already.
        plan.leaves_old_image = wanted == Some(Refresh::Differential)
            && (plan.refresh == Refresh::Differential || self.config.has_second_plane(self.panel));
        self.history.flush_planned(self.config);
        Ok(Some(plan))
    }

    /// Plans a full refresh without looking at the picture, for a panel whose image is unknown. The
    /// caller must then hash the picture. Returns `None` if the plan depends on the picture.
    pub fn plan_unseen(&mut self) -> Option<Plan> {
        let (verdict, config) = (self.verdict(), self.config);
        let depends_on_inks = config.refresh_for_change(self.panel) == Refresh::Differential
            && config.has_second_plane(self.panel);
        (verdict.allowed.is_ok() && !depends_on_inks).then(|| {
            self.history.flush_planned(config);
            Plan::everything(Geometry::of(self.panel.spec()))
        })
    }

    /// What the care rules say about a refresh now.
    pub fn verdict(&mut self) -> Verdict {
        self.conditions.judge(&self.config.care, self.history)
    }

    /// Whether the panel shows `picture`. If so, its tile hashes are known afterwards.
    pub fn recognise(&mut self, picture: &mut Picture<'_, impl Rows>) -> bool {
        let has_tile_hashes = !picture.hashes.is_empty();
        // While only the whole picture's hash is known, the tile hashes mean nothing yet.
        let hashes = match self.history.whole_hash() {
            Some(_) => TileHashes::Replace(picture.hashes),
            None => TileHashes::Compare(picture.hashes),
        };
        let (geometry, mut changes) = (Geometry::of(self.panel.spec()), Windows::default());
        let (rows, touched) = (&mut picture.rows, *picture.touched);
        find_changes(
            self.history,
            self.config,
            geometry,
            rows,
            touched,
            hashes,
            &mut changes,
        );
        let is_same = changes.as_slice().is_empty();
        if is_same && has_tile_hashes {
            self.history.picture_hashed(None);
            *picture.touched = Touched::NOTHING;
        }
        is_same
    }

    /// Whether the missing old image is all that prevents a partial refresh, care rules aside.
    pub fn lacks_only_old_image(&self, rows: &mut dyn Rows) -> bool {
        self.wanted_refresh(rows) == Some(Refresh::Differential)
            && (self.usable_ram(Refresh::Differential) == UsableRam::Nothing
                || self.history.ram_has_slept())
    }

    /// The kind of refresh that the settings ask for, or `None` if it cannot show `rows`. Nobody
    /// knows what a black/white waveform does to red or grey pixels, even unchanged ones.
    fn wanted_refresh(&self, rows: &mut dyn Rows) -> Option<Refresh> {
        let refresh = self.config.refresh_for_change(self.panel);
        let geometry = Geometry::of(self.panel.spec());
        let hurts_ink = refresh == Refresh::Differential
            && self.config.has_second_plane(self.panel)
            && (0..geometry.height).any(|y| rows.row(y).uses_second_plane(geometry));
        (!hurts_ink).then_some(refresh)
    }

    /// Whether a change may use `refresh`. If not, everything is written and the refresh is full.
    fn allows(&self, refresh: Refresh, verdict: Verdict) -> bool {
        let config = self.config;
        // A regular full refresh clears ghosting, and repairs any fault that went unnoticed.
        let limit_reached =
            (config.care.full_after).is_some_and(|most| self.history.updates_since_full() >= most);
        let too_cold = verdict.is_cold && config.ignores_sensor(self.panel, refresh);
        let lacks_old_image =
            refresh == Refresh::Differential && self.usable_ram(refresh) == UsableRam::Nothing;
        !limit_reached && !too_cold && !lacks_old_image
    }

    fn usable_ram(&self, refresh: Refresh) -> UsableRam {
        let (history, is_differential) = (&*self.history, refresh == Refresh::Differential);
        let has_other_planes = self.config.has_second_plane(self.panel)
            && history.ram_has_old_image() != is_differential;
        // Greys may run in the display mode after which some controllers swap their RAMs.
        let is_gray = self.panel.spec().inks == Inks::FourGrays && !is_differential;
        match (history.ram_has_slept(), self.ram_trust) {
            _ if !history.knows_ram() || has_other_planes || is_gray => UsableRam::Nothing,
            // These lose their RAM in any sleep, so a valid RAM has not slept.
            _ if !self.panel.spec().chip.keeps_ram_asleep => UsableRam::Everything,
            (false, _) | (true, RamTrust::Always) => UsableRam::Everything,
            (true, RamTrust::IfStillAsleep) => UsableRam::OldImage,
            (true, RamTrust::Never) => UsableRam::Nothing,
        }
    }

    /// Adapts a plan that writes only the changed windows to the panel, the settings and the RAM.
    fn fit(&self, plan: &mut Plan, refresh: Refresh, changed: Tiles) {
        let (spec, config, ram) = (self.panel.spec(), self.config, self.usable_ram(refresh));
        let geometry = Geometry::of(spec);
        let all = geometry.all_tiles();
        let is_differential = refresh == Refresh::Differential;
        plan.refresh = refresh;
        if config.refresh_extent == Extent::Changed
            && changed != all
            && geometry.window(changed).rows.len() <= spec.chip.tallest_refresh.into()
            && (is_differential || !config.differential_by_default(self.panel))
        {
            plan.window = Some(changed);
        }
        if is_differential && ram == UsableRam::OldImage {
            plan.writes_surroundings = true;
        } else if ram != UsableRam::Everything || config.write_extent != Extent::Changed {
            plan.writes.set(all);
        } else if !spec.ram_survives_refresh {
            plan.writes.set(plan.window.unwrap_or(all));
        }
    }
}
