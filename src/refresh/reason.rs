//! Why a flush flashed.

use core::fmt;

/// Why a refresh was not a partial one. See [`Report::reason`](crate::Report::reason).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Reason {
    /// The driver did not know what the panel showed. That is so at the start, after an error or a
    /// cancelled call, after a change of border, and after `force_full_refresh`.
    UnknownImage,
    /// The settings or the call asked for this kind of refresh.
    Requested,
    /// The panel has no partial refresh, or makes one only if it is asked to.
    NoPartialRefresh,
    /// The picture has a colour or a grey, which a partial refresh cannot drive.
    ColorOrGray,
    /// [`Care::full_after`](crate::Care::full_after) updates have passed since the last full one.
    Cleaning,
    /// The last full refresh was longer ago than [`Care::max_age_s`](crate::Care::max_age_s).
    Age,
    /// It is too cold for the quick waveform.
    Cold,
    /// The controller did not hold the old picture, as after a sleep. Call
    /// [`restore`](crate::Display::restore) first.
    NoOldImage,
    /// The controller had left deep sleep, so its RAM was not trusted. Most often RST was low while
    /// the program started, or the supply was cut.
    WokeEarly,
    /// The first try was not seen on BUSY, or ended early.
    Retry,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnknownImage => "the image on the panel was not known",
            Self::Requested => "the program asked for it",
            Self::NoPartialRefresh => "the panel makes no partial refresh with these settings",
            Self::ColorOrGray => "the picture has a colour or a grey",
            Self::Cleaning => "a full refresh was due against ghosting",
            Self::Age => "the last full refresh was too long ago",
            Self::Cold => "it is too cold for a quick refresh",
            Self::NoOldImage => "the controller did not hold the old picture; call `restore` first",
            Self::WokeEarly => {
                "the controller had left deep sleep; keep RST high and the supply on, also while \
                 the program starts"
            }
            Self::Retry => "the first try did not show on BUSY, or ended early",
        })
    }
}
