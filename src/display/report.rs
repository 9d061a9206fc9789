//! What a flush or a restore did.

use core::fmt;

use embedded_graphics::primitives::Rectangle;

use crate::frame::{Geometry, Orientation};
use crate::panel::Refresh;
use crate::refresh::{Plan, Reason, Windows};

/// What a flush did: the kind of refresh, the reason for it, and how much was sent.
///
/// You can ignore a report. It is useful in logs and tests, and to find out why the panel flashed.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use inkplane::{Reason, Refresh, TriColor, panel::Gdey042t81, preview::Preview};
///
/// let mut display = Preview::new(Gdey042t81);
/// let first = display.flush()?;
/// assert_eq!(first.refresh(), Some(Refresh::Full));
/// assert_eq!(first.reason(), Some(Reason::UnknownImage));
///
/// Pixel(Point::new(10, 10), TriColor::Black).draw(&mut display)?;
/// let second = display.flush()?;
/// assert_eq!(second.refresh(), Some(Refresh::Differential)); // a partial refresh
/// assert_eq!(second.windows().count(), 1);
/// assert!(second.bytes() < first.bytes());
/// println!("{second}"); // one line for a log; `reason` says why a refresh flashed
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Rectangles are in the coordinates that you draw in, with the rotation and mirroring that the
/// display had at the time of the flush.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Report {
    pub(super) plan: Option<Plan>,
    pub(super) bytes: u32,
    pub(super) geometry: Geometry,
    pub(super) orientation: Orientation,
}

impl Report {
    /// Returns the kind of refresh, or `None` if the panel showed the image already.
    pub fn refresh(&self) -> Option<Refresh> {
        self.plan.map(|plan| plan.refresh)
    }

    /// Returns why the refresh was a full or fast one, or `None` if it was partial or there was no
    /// refresh.
    pub fn reason(&self) -> Option<Reason> {
        self.plan?.reason
    }

    /// Returns the part of the panel that the refresh covered, or `None` if there was no refresh.
    ///
    /// This is the whole panel unless the refresh was limited to a window: see
    /// [`Config::refresh_extent`](crate::Config::refresh_extent).
    pub fn area(&self) -> Option<Rectangle> {
        let tiles = self.plan?.window.unwrap_or(self.geometry.all_tiles());
        rectangles(Windows::one(tiles), self.geometry, self.orientation).next()
    }

    /// Returns the rectangles of the controller's RAM that the flush wrote. There are at most
    /// eight, and they may overlap.
    ///
    /// After a sleep, a partial refresh may also write everything outside these windows. Only
    /// [`bytes`](Self::bytes) includes that.
    pub fn windows(&self) -> impl Iterator<Item = Rectangle> + use<> {
        let windows: Windows = self.plan.map(|plan| plan.writes).unwrap_or_default();
        rectangles(windows, self.geometry, self.orientation)
    }

    /// Returns the number of bytes sent to the controller, including commands.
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

/// Writes one line, such as `differential refresh, 2 windows, 1322 bytes`.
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

/// Whether [`Display::restore`](crate::Display::restore) was given the image that the panel shows.
///
/// The next flush shows the right image in both cases.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Restored {
    /// The image matches the panel, so the next change can be a partial refresh.
    Confirmed,
    /// The panel shows another image, or the driver does not know what it shows. Nothing was sent,
    /// and the next change gets a full refresh.
    Unconfirmed,
}
