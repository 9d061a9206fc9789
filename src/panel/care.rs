//! The limits that protect a panel.

use crate::color::Inks;
use crate::units::Celsius;

/// The care rules: limits on refreshes and temperature that protect a panel from damage.
///
/// Each panel has its own defaults. Change them in [`Config::care`](crate::Config::care).
///
/// The driver has no clock or thermometer. Call [`Display::set_time`](crate::Display::set_time) and
/// [`Display::set_temperature`](crate::Display::set_temperature) before every flush. A flush skips
/// the rules on time without the first call, and those on temperature without the second. See
/// [Refresh](crate::manual::refresh).
///
/// ```
/// use core::time::Duration;
/// use embedded_graphics::prelude::*;
/// use inkplane::{Error, TriColor, panel::Gdey042t81, preview::Preview};
///
/// let mut display = Preview::new(Gdey042t81);
/// let mut config = *display.config();
/// config.care.full_after = Some(20); // allow 20 partial refreshes between full ones
/// config.care.min_interval_s = 60;
/// display.set_config(config)?;
///
/// display.set_time(Duration::from_secs(1_000));
/// display.flush()?;
///
/// display.clear(TriColor::Black)?;
/// display.set_time(Duration::from_secs(1_010)); // only 10 s later
/// assert!(matches!(display.flush(), Err(Error::Deferred { .. })));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Care {
    /// The number of partial, fast or windowed refreshes after which the next refresh is full.
    /// `None` means no limit.
    ///
    /// That flush writes the whole image and refreshes the whole panel. It clears ghosting, and
    /// repairs any part of the image that an unnoticed dip in the supply has corrupted. A kind of
    /// refresh that you request with
    /// [`Display::set_next_refresh`](crate::Display::set_next_refresh) overrides this rule.
    #[doc(alias("ghosting", "full_update_every"))]
    pub full_after: Option<u16>,
    /// The minimum refresh interval, in seconds. A flush that comes sooner returns
    /// [`Error::Deferred`](crate::Error::Deferred), with the time to wait.
    pub min_interval_s: u32,
    /// The longest time between full refreshes of the whole panel, in seconds. Once it has passed,
    /// the next flush makes a full refresh, even if nothing has changed. `None` means no limit.
    pub max_age_s: Option<u32>,
    /// The lowest temperature for a refresh. Below it, a flush returns
    /// [`Error::Temperature`](crate::Error::Temperature).
    pub coldest: Celsius,
    /// The lowest temperature for a partial or fast refresh whose waveform ignores the controller's
    /// temperature sensor. Below it, a flush makes a full refresh instead.
    ///
    /// Such waveforms are made for room temperature, and cold ink moves too slowly for them.
    pub coldest_quick: Celsius,
    /// The highest temperature for a refresh. Above it, a flush returns
    /// [`Error::Temperature`](crate::Error::Temperature).
    pub hottest: Celsius,
}

impl Care {
    /// Returns the rules that datasheets usually give for a panel with these inks.
    ///
    /// | Field | Black/white or grey | With colour |
    /// |---|---|---|
    /// | `full_after` | 5 | 5 |
    /// | `min_interval_s` | 0 | 180 |
    /// | `max_age_s` | 24 hours | 24 hours |
    /// | `coldest` | 0 °C | 0 °C |
    /// | `coldest_quick` | 10 °C | 10 °C |
    /// | `hottest` | 50 °C | 40 °C |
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
