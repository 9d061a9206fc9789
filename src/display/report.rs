//! What a flush or a restore did.

use core::fmt;

use embedded_graphics::primitives::Rectangle;

use crate::frame::{Geometry, Orientation};
use crate::panel::Refresh;
use crate::refresh::{Plan, Reason, Windows};

/// What a flush did. Rectangles are in the coordinates that were drawn in at the time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Report {
    pub(super) plan: Option<Plan>,
    pub(super) bytes: u32,
    pub(super) geometry: Geometry,
    pub(super) orientation: Orientation,
}

impl Report {
    /// The kind of refresh, or `None` if the glass was right already.
    pub fn refresh(&self) -> Option<Refresh> {
        self.plan.map(|plan| plan.refresh)
    }

    /// Why the refresh flashed, or `None` if it was a partial one or there was none.
    pub fn reason(&self) -> Option<Reason> {
        self.plan?.reason
    }

    /// The part of the glass that the refresh covered.
    pub fn area(&self) -> Option<Rectangle> {
        let tiles = self.plan?.window.unwrap_or(self.geometry.all_tiles());
        rectangles(Windows::one(tiles), self.geometry, self.orientation).next()
    }

    /// The windows that were written to the controller. After a sleep, a differential refresh also
    /// writes what lies round them, which only [`bytes`](Self::bytes) counts.
    pub fn windows(&self) -> impl Iterator<Item = Rectangle> + use<> {
        let windows: Windows = self.plan.map(|plan| plan.writes).unwrap_or_default();
        rectangles(windows, self.geometry, self.orientation)
    }

    /// The bytes sent, commands included.
    pub fn bytes(&self) -> u32 {
        self.bytes
    }
}

pub(super) fn rectangles(
    windows: Windows,
    geometry: Geometry,
    orientation: Orientation,
) -> impl Iterator<Item = Rectangle> {
    (0..).map_while(move |index: usize| {
        let tiles = *windows.as_slice().get(index)?;
        Some(orientation.to_user(geometry, &geometry.window(tiles)))
    })
}

/// For example `differential refresh, 2 windows, 1322 bytes`.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Some(plan), Some(area)) = (self.plan, self.area()) else {
            return write!(f, "unchanged, {} bytes", self.bytes);
        };
        write!(f, "{} refresh", plan.refresh)?;
        if plan.window.is_some() {
            write!(f, " of {}x{}", area.size.width, area.size.height)?;
        }
        let count: usize = self.windows().count();
        let plural: &str = if count == 1 { "" } else { "s" };
        write!(f, ", {count} window{plural}, {} bytes", self.bytes)?;
        match plan.reason {
            // These point to a mistake in the program or on the board.
            Some(reason @ (Reason::WokeEarly | Reason::Retry)) => write!(f, ", because {reason}"),
            _ => Ok(()),
        }
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        struct Listed<'a>(&'a Report);
        impl fmt::Debug for Listed<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.0.windows()).finish()
            }
        }
        f.debug_struct("Report")
            .field("refresh", &self.refresh())
            .field("reason", &self.reason())
            .field("area", &self.area())
            .field("windows", &Listed(self))
            .field("bytes", &self.bytes)
            .finish()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Report {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(
            f,
            "Report {{ refresh: {}, reason: {}, windows: {}, bytes: {} }}",
            self.refresh(),
            self.reason(),
            self.windows().count(),
            self.bytes
        );
    }
}

/// The answer of [`Display::restore`](crate::Display::restore). Either way, the next flush shows
/// the right image.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Restored {
    /// The panel shows this picture, so the next change can be a partial refresh.
    Confirmed,
    /// The panel shows another picture, or an unknown one. The next change gets a full refresh.
    Unconfirmed,
}
