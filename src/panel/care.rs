//! The rules that keep a glass healthy.

use crate::color::Inks;
use crate::units::Celsius;

/// The rules that keep a glass healthy. Each panel has its own defaults, and
/// [`Config::care`](crate::Config::care) changes them.
///
/// The rules on time and temperature apply to a flush that was told of them, through
/// [`Display::set_time`](crate::Display::set_time) and
/// [`Display::set_temperature`](crate::Display::set_temperature).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Care {
    /// After this many updates that were fast, differential or only of windows, the next writes
    /// everything and refreshes the whole glass in full. That clears ghosts, and heals what a dip in
    /// the supply spoiled unseen. `None` is no limit.
    pub full_after: Option<u16>,
    /// The shortest time from one refresh to the next. A flush that comes sooner is deferred.
    pub min_interval_s: u32,
    /// This long after a full refresh of the whole glass, the next flush makes another, even if
    /// nothing changed. `None` is no limit.
    pub max_age_s: Option<u32>,
    /// The lowest temperature at which the glass is driven.
    pub coldest: Celsius,
    /// Below this, a quick waveform that ignores the controller's sensor gives way to the full
    /// refresh. It was made for a warm room, and cold ink is too slow for it.
    pub coldest_quick: Celsius,
    /// The highest temperature at which the glass is driven.
    pub hottest: Celsius,
}

impl Care {
    /// What the datasheets of glass with these inks usually ask for.
    pub const fn typical(inks: Inks) -> Self {
        Self {
            full_after: Some(5),
            min_interval_s: if inks.has_color() { 180 } else { 0 },
            max_age_s: Some(24 * 60 * 60),
            coldest: Celsius(0),
            coldest_quick: Celsius(10),
            hottest: Celsius(if inks.has_color() { 40 } else { 50 }),
        }
    }
}
