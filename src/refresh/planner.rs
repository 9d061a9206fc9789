//! Chooses the kind of refresh, its area and the windows to write.

use super::changes::find_changes;
use super::conditions::{Conditions, Refusal, Verdict};
use super::history::History;
use super::plan::Plan;
use super::reason::Reason;
use super::windows::Windows;
use crate::color::Inks;
use crate::config::{Config, Extent, RamTrust};
use crate::frame::{Geometry, Picture, Rows, TileHashes, Tiles, Touched};
use crate::panel::{Panel, Refresh};

/// How much of the controller's RAM a flush can rely on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum UsableRam {
    Nothing,
    /// Only the old image inside the changed windows, which the driver cannot write again.
    OldImage,
    Everything,
}

/// What a picture holds, as far as a partial refresh cares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    BlackWhite,
    /// Greys that a grey pass is to show.
    GraysByPass,
    /// Red, or greys that need a full refresh.
    OtherInks,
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
        let is_asked = self.conditions.ask_for_flash();
        let is_due = !self.history.knows_image(self.config) || verdict.is_stale || is_asked;
        let has_tile_hashes = !picture.hashes.is_empty();
        let hashes = match verdict.allowed {
            Ok(()) => TileHashes::Replace(picture.hashes),
            Err(refusal) if is_due => return Err(refusal),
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
        if changed.is_none() && !is_due {
            return Ok(None);
        }

        // This is the choice: the wanted refresh, unless an obstacle makes it a full one.
        // `Run::do_without_ram` may still overrule it.
        let (wanted, content) = (self.wanted(), self.content(&mut picture.rows, verdict));
        let obstacle = self.obstacle(wanted, content, verdict);
        match (obstacle, changed) {
            (None, Some(changed)) if !is_asked => self.fit(&mut plan, wanted, changed),
            (None, _) => (plan.refresh, plan.writes) = (wanted, Windows::one(geometry.all_tiles())),
            (Some(_), _) => plan = Plan::everything(geometry),
        }
        let flashes = plan.refresh != Refresh::Differential;
        plan.reason = obstacle.or(flashes.then(|| self.reason_for_kind()));
        self.add_gray_passes(&mut plan, content);
        // Write the old image afterwards if this refresh is partial, or if a red or grey plane
        // takes its RAM. Otherwise both RAMs have it already.
        plan.leaves_old_image = self.expects_partial()
            && content != Content::OtherInks
            && (plan.refresh == Refresh::Differential || self.config.has_second_plane(self.panel));
        self.history.flush_planned(self.config);
        let loses_ram = self.conditions.sleep_follows && !self.panel.spec().chip.keeps_ram_asleep;
        plan.leaves_old_image &= !loses_ram;
        // A fast refresh leaves registers set that only a flush of everything clears.
        let leaves_registers = plan.refresh == Refresh::Fast
            && self.usual() == Refresh::Full
            && self.config.leaves_registers_set(self.panel.spec());
        if loses_ram || leaves_registers {
            self.history.ram_lost();
        }
        Ok(Some(plan))
    }

    /// Plans a full refresh without looking at the picture, for a panel whose image is unknown. The
    /// caller must then hash the picture. Returns `None` if the plan depends on the picture.
    pub fn plan_unseen(&mut self) -> Option<Plan> {
        let (verdict, config) = (self.verdict(), self.config);
        let depends_on_inks = self.expects_partial() && config.has_second_plane(self.panel);
        (verdict.allowed.is_ok() && !depends_on_inks).then(|| {
            self.history.flush_planned(config);
            Plan {
                reason: Some(Reason::UnknownImage),
                ..Plan::everything(Geometry::of(self.panel.spec()))
            }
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

    /// What `rows` hold, if sending them as the old image would let the next refresh be partial.
    pub fn worth_restoring(&mut self, rows: &mut dyn Rows) -> Option<Content> {
        let verdict = self.verdict();
        let content = self.content(rows, verdict);
        let lacks_old_image = match self.obstacle(self.wanted(), content, verdict) {
            None => self.wanted() == Refresh::Differential && self.history.ram_has_slept(),
            Some(obstacle) => obstacle == Reason::NoOldImage,
        };
        // The greys of a full refresh are too light for the pass that darkens them.
        let can_follow = content == Content::BlackWhite || self.history.shows_pass_grays();
        (lacks_old_image && can_follow).then_some(content)
    }

    /// Why a streamed picture cannot get a partial refresh, if it cannot.
    pub fn obstacle_to_stream(&self, verdict: Verdict) -> Option<Reason> {
        let content = match self.config.has_second_plane(self.panel) {
            // What it holds is known only when it has been sent.
            true => Content::OtherInks,
            false => Content::BlackWhite,
        };
        self.obstacle(self.wanted(), content, verdict)
            .or(match self.wanted() {
                Refresh::Differential if self.panel.spec().writes_anywhere() => None,
                _ => Some(self.reason_for_kind()),
            })
    }

    /// Why a refresh that met no obstacle is not a partial one.
    fn reason_for_kind(&self) -> Reason {
        match self.conditions.refresh.or(self.config.refresh) {
            Some(Refresh::Full | Refresh::Fast) => Reason::Requested,
            Some(Refresh::Differential) | None => Reason::NoPartialRefresh,
        }
    }

    fn usual(&self) -> Refresh {
        self.config.refresh_for_change(self.panel)
    }

    fn wanted(&self) -> Refresh {
        self.conditions.refresh.unwrap_or(self.usual())
    }

    /// Whether this refresh or the next is meant to be partial.
    fn expects_partial(&self) -> bool {
        self.wanted() == Refresh::Differential || self.usual() == Refresh::Differential
    }

    /// Looks at `rows` only if that can change the plan.
    fn content(&self, rows: &mut dyn Rows, verdict: Verdict) -> Content {
        let geometry = Geometry::of(self.panel.spec());
        let has_other_inks = self.expects_partial()
            && self.config.has_second_plane(self.panel)
            && (0..geometry.height).any(|y| rows.row(y).uses_second_plane(geometry));
        let asks_for_pass =
            [self.config.refresh, self.conditions.refresh].contains(&Some(Refresh::Differential));
        match has_other_inks {
            false => Content::BlackWhite,
            true if asks_for_pass && self.can_pass(verdict) => Content::GraysByPass,
            true => Content::OtherInks,
        }
    }

    /// A grey pass has fixed voltages and times, whatever the settings and the temperature.
    fn can_pass(&self, verdict: Verdict) -> bool {
        self.panel.spec().gray_pass.is_some()
            && self.config.waveforms.is_empty()
            && self.config.vcom.is_none()
            && !verdict.is_cold
    }

    /// Why `refresh` cannot be made. Then everything is written and the refresh is full.
    fn obstacle(&self, refresh: Refresh, content: Content, verdict: Verdict) -> Option<Reason> {
        let (config, history) = (self.config, &*self.history);
        let is_partial = refresh == Refresh::Differential;
        // A regular full refresh clears ghosting, and repairs any fault that went unnoticed.
        let needs_cleaning = self.conditions.refresh.is_none()
            && (config.care.full_after).is_some_and(|most| history.updates_since_full() >= most);
        // Nobody knows what a black/white waveform does to red or grey pixels, even unchanged ones.
        let hurts_ink =
            content == Content::OtherInks || history.shows_pass_grays() && !self.can_pass(verdict);
        if !history.knows_image(config) {
            Some(Reason::UnknownImage)
        } else if verdict.is_stale {
            Some(Reason::Age)
        } else if is_partial && hurts_ink {
            Some(Reason::ColorOrGray)
        } else if needs_cleaning {
            Some(Reason::Cleaning)
        } else if verdict.is_cold && config.ignores_sensor(self.panel, refresh) {
            Some(Reason::Cold)
        } else if is_partial && self.usable_ram(refresh) == UsableRam::Nothing {
            Some(Reason::NoOldImage)
        } else {
            None
        }
    }

    /// A pass moves every grey pixel of the panel, so a plan with one writes everything.
    fn add_gray_passes(&self, plan: &mut Plan, content: Content) {
        if self.panel.spec().gray_pass.is_none() {
            return;
        }
        plan.darkens_grays =
            plan.refresh == Refresh::Differential && self.history.shows_pass_grays();
        plan.lightens_grays = content == Content::GraysByPass;
        if plan.has_gray_pass() {
            let all = Geometry::of(self.panel.spec()).all_tiles();
            (plan.writes, plan.writes_surroundings) = (Windows::one(all), false);
        }
    }

    fn usable_ram(&self, refresh: Refresh) -> UsableRam {
        let (history, is_differential) = (&*self.history, refresh == Refresh::Differential);
        let has_other_planes = self.config.has_second_plane(self.panel)
            && history.ram_has_old_image() != is_differential;
        // Only a flush of everything clears the registers that a partial refresh has set.
        let has_other_registers = !is_differential
            && history.ram_has_old_image()
            && self.config.leaves_registers_set(self.panel.spec());
        // Greys may run in the display mode after which some controllers swap their RAMs.
        let is_gray = self.panel.spec().inks == Inks::FourGrays && !is_differential;
        match (history.ram_has_slept(), self.ram_trust) {
            _ if !history.knows_ram() || has_other_planes || has_other_registers || is_gray => {
                UsableRam::Nothing
            }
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
