//! Deciding what a flush does.

use super::conditions::{Conditions, Refusal, Verdict};
use super::history::{Appearance, History, Trust};
use super::windows::Windows;
use crate::config::{Config, Extent};
use crate::frame::{Geometry, Picture, Rows, Table, Tiles, Touched, scan};
use crate::panel::{Refresh, Spec};

/// The work of one flush.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Plan {
    pub refresh: Refresh,
    /// The window to refresh, unless it is the whole glass.
    pub window: Option<Tiles>,
    pub writes: Windows,
}

impl Plan {
    /// Writes everything and makes a full refresh.
    pub fn everything(geometry: Geometry) -> Self {
        Self {
            refresh: Refresh::Full,
            window: None,
            writes: Windows::one(geometry.all_tiles()),
        }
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
        let print: u32 = scan(rows, geometry, touched, table, &mut |tiles| {
            if by_tiles {
                windows.add(tiles);
            }
        });
        if !known || self.whole_print.is_some_and(|shown| shown != print) {
            windows.set(geometry.all_tiles());
        }
        print
    }

    /// Notes that the glass is about to be driven, whether or not that succeeds.
    pub(crate) fn note_refresh(&mut self, plan: &Plan, stamp_s: Option<u32>) {
        self.last_refresh_s = stamp_s.or(self.last_refresh_s);
        if plan.refresh != Refresh::Full {
            self.ghosts = self.ghosts.saturating_add(1);
        } else if plan.window.is_none() {
            self.ghosts = 0;
            self.last_full_s = stamp_s.or(self.last_full_s);
        }
    }
}

pub(crate) struct Planner<'a> {
    pub spec: &'a Spec,
    pub config: &'a Config,
    pub history: &'a mut History,
    pub conditions: &'a Conditions,
}

impl Planner<'_> {
    /// Plans a flush of `picture`, or nothing if the glass is right.
    ///
    /// With a plan, the fingerprints are those of the new picture and the glass is `Pending`.
    /// A refusal leaves fingerprints and damage as they were.
    pub fn plan(&mut self, picture: &mut Picture<'_, impl Rows>) -> Result<Option<Plan>, Refusal> {
        let geometry: Geometry = Geometry::of(self.spec);
        let Verdict { allowed, stale } = self.verdict();
        let due: bool = !self.history.knows_glass(self.config) || stale;
        let has_table: bool = !picture.table.is_empty();
        let table: Table<'_> = match allowed {
            Ok(()) => Table::Replace(picture.table),
            Err(refusal) if due => return Err(refusal),
            Err(_) => Table::Compare(picture.table),
        };
        let mut plan = Plan {
            refresh: Refresh::Full,
            window: None,
            writes: Windows::default(),
        };
        let print: u32 = self.history.damage(
            self.config,
            geometry,
            &mut picture.rows,
            *picture.touched,
            table,
            &mut plan.writes,
        );
        let enclosing: Option<Tiles> = plan.writes.enclosing();
        if let Err(refusal) = allowed {
            return enclosing.map_or(Ok(None), |_| Err(refusal));
        }
        *picture.touched = Touched::NOTHING;
        self.history.whole_print = (!has_table).then_some(print);
        match enclosing {
            _ if due => plan.writes.set(geometry.all_tiles()),
            Some(enclosing) => self.fit(&mut plan, geometry.all_tiles(), enclosing),
            None => return Ok(None),
        }
        self.history.glass = Trust::Pending;
        self.history.ram = Trust::Pending;
        self.history.appearance = Appearance::of(self.config);
        Ok(Some(plan))
    }

    /// What the care rules say of driving the glass now.
    pub fn verdict(&mut self) -> Verdict {
        self.conditions.judge(&self.config.care, self.history)
    }

    /// Fits a full refresh that writes the changed windows to the panel, settings and history.
    fn fit(&self, plan: &mut Plan, all: Tiles, enclosing: Tiles) {
        let Self {
            spec,
            config,
            history,
            ..
        } = self;
        let differential: bool = config.offers(spec, Refresh::Differential);
        let refresh: Refresh = match config.refresh {
            Some(refresh) => refresh,
            None if differential => Refresh::Differential,
            None => Refresh::Full,
        };
        let has_ram: bool = history.ram == Trust::Yes;
        let ghosting_limit_reached: bool = config
            .care
            .full_after
            .is_some_and(|most| history.ghosts >= most);
        // A differential refresh works from the old picture, and only the RAM has that.
        if (ghosting_limit_reached && refresh != Refresh::Full)
            || (refresh == Refresh::Differential && !has_ram)
        {
            return plan.writes.set(all);
        }
        plan.refresh = refresh;
        if config.refresh_extent == Extent::Changed
            && enclosing != all
            && (refresh == Refresh::Differential) == differential
        {
            plan.window = Some(enclosing);
        }
        if !has_ram || config.write_extent != Extent::Changed {
            plan.writes.set(all);
        } else if !spec.ram_survives_refresh {
            plan.writes.set(plan.window.unwrap_or(all));
        }
    }
}
