//! The work of one flush.

use super::reason::Reason;
use super::windows::Windows;
use crate::frame::{Geometry, Tiles};
use crate::panel::Refresh;

/// What a flush writes, and how it refreshes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Plan {
    pub refresh: Refresh,
    /// The window to refresh, or `None` for the whole panel.
    pub window: Option<Tiles>,
    pub writes: Windows,
    /// Everything outside `writes` is written too. Then the only RAM that is relied on is the old
    /// image inside them.
    pub writes_surroundings: bool,
    /// After the refresh, `writes` go to both RAMs, as the old image for the next partial refresh.
    pub leaves_old_image: bool,
    /// Why the refresh is not a partial one.
    pub reason: Option<Reason>,
    /// First a short pass turns the greys on the panel black, as the old image has them.
    pub darkens_grays: bool,
    /// The refresh shows greys as black, and then a short pass lightens them.
    pub lightens_grays: bool,
}

impl Plan {
    /// A full refresh of what the RAM holds.
    pub fn nothing_written() -> Self {
        Self {
            refresh: Refresh::Full,
            window: None,
            writes: Windows::default(),
            writes_surroundings: false,
            leaves_old_image: false,
            reason: None,
            darkens_grays: false,
            lightens_grays: false,
        }
    }

    /// Writes everything and makes a full refresh, which is right whatever happened before.
    pub fn everything(geometry: Geometry) -> Self {
        Self {
            writes: Windows::one(geometry.all_tiles()),
            ..Self::nothing_written()
        }
    }

    pub fn has_gray_pass(&self) -> bool {
        self.darkens_grays || self.lightens_grays
    }

    pub fn writes_everything(&self, geometry: Geometry) -> bool {
        self.writes.as_slice() == [geometry.all_tiles()]
    }
}
