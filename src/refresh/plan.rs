//! Deciding what a flush does.

use super::history::{Conditions, History, Look, Trust};
use super::windows::Windows;
use crate::config::{Config, Extent};
use crate::frame::{Geometry, Picture, Rows, Table, Tiles, Touched, scan};
use crate::panel::{Refresh, Spec};
use crate::units::Celsius;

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

/// A care rule that stands in the way of a refresh.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    TooSoon { wait_s: u32 },
    Temperature(Celsius),
}

impl History {
    /// The tiles of `rows` that differ from the glass, and the fingerprint of the whole picture
    /// if every tile was looked at.
    pub(crate) fn damage(
        &self,
        config: &Config,
        geometry: Geometry,
        rows: &mut dyn Rows,
        mut touched: Touched,
        table: Table<'_>,
    ) -> (Windows, u32) {
        let known: bool = self.knows_glass(config);
        let by_tiles: bool = known && self.whole_print.is_none();
        if !by_tiles {
            touched = Touched::EVERYTHING;
        }
        let mut windows = Windows::default();
        let print: u32 = scan(rows, geometry, touched, table, &mut |tiles| {
            if by_tiles {
                windows.add(tiles);
            }
        });
        if !known || self.whole_print.is_some_and(|shown| shown != print) {
            windows.add(geometry.all_tiles());
        }
        (windows, print)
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
    pub conditions: Conditions,
}

impl Planner<'_> {
    /// Plans a flush of `picture`, or nothing if the glass is right.
    ///
    /// With a plan, the fingerprints are those of the new picture and the glass is `Pending`.
    /// A refusal leaves fingerprints and damage as they were.
    pub fn plan(&mut self, picture: &mut Picture<'_, impl Rows>) -> Result<Option<Plan>, Refusal> {
        let geometry: Geometry = Geometry::of(self.spec);
        let allowed: Result<(), Refusal> = self.check_care();
        let due: bool = !self.history.knows_glass(self.config) || self.is_stale();
        let has_table: bool = !picture.table.is_empty();
        let table: Table<'_> = match allowed {
            Ok(()) => Table::Replace(picture.table),
            Err(refusal) if due => return Err(refusal),
            Err(_) => Table::Compare(picture.table),
        };
        let (changed, print) = self.history.damage(
            self.config,
            geometry,
            &mut picture.rows,
            *picture.touched,
            table,
        );
        let enclosing: Option<Tiles> = changed.enclosing();
        if let Err(refusal) = allowed {
            return enclosing.map_or(Ok(None), |_| Err(refusal));
        }
        *picture.touched = Touched::NOTHING;
        self.history.whole_print = (!has_table).then_some(print);
        let plan: Plan = match enclosing {
            _ if due => Plan::everything(geometry),
            Some(enclosing) => self.for_change(geometry, changed, enclosing),
            None => return Ok(None),
        };
        self.history.glass = Trust::Pending;
        self.history.ram = Trust::Pending;
        self.history.look = Look::of(self.config);
        Ok(Some(plan))
    }

    /// Whether the glass may be driven now.
    pub fn check_care(&mut self) -> Result<(), Refusal> {
        let care = &self.config.care;
        if let Some(given) = self.conditions.temperature
            && !(care.coldest..=care.hottest).contains(&given)
        {
            return Err(Refusal::Temperature(given));
        }
        let (Some(now_s), Some(stamp_s)) = (self.conditions.now_s, self.conditions.stamp_s())
        else {
            return Ok(());
        };
        // A clock that went back starts both periods anew, as does the first time ever given.
        let history: &mut History = self.history;
        history.last_full_s = Some(
            history
                .last_full_s
                .map_or(stamp_s, |last| last.min(stamp_s)),
        );
        let Some(last_s) = &mut history.last_refresh_s else {
            return Ok(());
        };
        *last_s = stamp_s.min(*last_s);
        match last_s
            .saturating_add(care.min_interval_s)
            .saturating_sub(now_s)
        {
            wait_s @ 1.. if care.min_interval_s > 0 => Err(Refusal::TooSoon { wait_s }),
            _ => Ok(()),
        }
    }

    fn is_stale(&self) -> bool {
        match (
            self.conditions.stamp_s(),
            self.history.last_full_s,
            self.config.care.max_age_s,
        ) {
            (Some(now_s), Some(last_s), Some(max_s)) => now_s.saturating_sub(last_s) >= max_s,
            _ => false,
        }
    }

    fn for_change(&self, geometry: Geometry, changed: Windows, enclosing: Tiles) -> Plan {
        let Self {
            spec,
            config,
            history,
            ..
        } = self;
        let mut plan: Plan = Plan::everything(geometry);
        let differential: bool = config.offers(spec, Refresh::Differential);
        let refresh: Refresh = match config.refresh {
            Some(refresh) => refresh,
            None if differential => Refresh::Differential,
            None => Refresh::Full,
        };
        let has_ram: bool = history.ram == Trust::Yes;
        let haunted: bool = config
            .care
            .full_after
            .is_some_and(|most| history.ghosts >= most);
        // A differential refresh works from the old picture, and only the RAM has that.
        if (haunted && refresh != Refresh::Full) || (refresh == Refresh::Differential && !has_ram) {
            return plan;
        }
        plan.refresh = refresh;
        let all: Tiles = geometry.all_tiles();
        if config.refresh_extent == Extent::Changed
            && enclosing != all
            && (refresh == Refresh::Differential) == differential
        {
            plan.window = Some(enclosing);
        }
        if has_ram && config.write_extent == Extent::Changed {
            plan.writes = if spec.ram_survives_refresh {
                changed
            } else {
                Windows::one(plan.window.unwrap_or(all))
            };
        }
        plan
    }
}
