//! Why a flush flashed.

use core::fmt;

/// Why a flush made a full or fast refresh, and not a partial one.
/// [`Report::reason`](crate::Report::reason) returns it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Reason {
    /// The driver did not know what the panel showed.
    ///
    /// This happens in the first flush, and after an error, a cancelled call or a change of border
    /// or colour mode. It also follows [`force_full_refresh`](crate::Display::force_full_refresh),
    /// [`whiten`](crate::Display::whiten) and a raw command.
    UnknownImage,
    /// [`Config::refresh`](crate::Config::refresh) or
    /// [`set_next_refresh`](crate::Display::set_next_refresh) asked for this kind of refresh, or
    /// the call was [`whiten`](crate::Display::whiten).
    Requested,
    /// The panel has no partial refresh, or makes one only if
    /// [`Config::refresh`](crate::Config::refresh) asks for it.
    NoPartialRefresh,
    /// The image has a colour or a grey, which a partial refresh cannot drive.
    ColorOrGray,
    /// A full refresh was due to clear ghosting, because
    /// [`Care::full_after`](crate::Care::full_after) updates have passed since the last one.
    Cleaning,
    /// The last full refresh was longer ago than [`Care::max_age_s`](crate::Care::max_age_s).
    Age,
    /// The temperature was below [`Care::coldest_quick`](crate::Care::coldest_quick), which is too
    /// cold for the partial or fast waveform.
    Cold,
    /// The controller did not hold the old image, for example after a sleep. To avoid this, call
    /// [`restore`](crate::Display::restore) before you draw the new image. If you stream pictures,
    /// stream the old picture again first.
    NoOldImage,
    /// The controller had left deep sleep, so the driver did not rely on its RAM. Most often, RST
    /// was low while the program started, or the supply was cut.
    WokeEarly,
    /// The driver repeated the flush, because BUSY did not show the first refresh or showed that it
    /// ended early.
    Retry,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnknownImage => "the image on the panel was not known",
            Self::Requested => "the program asked for it",
            Self::NoPartialRefresh => "the panel makes no partial refresh with these settings",
            Self::ColorOrGray => "the image has a colour or a grey",
            Self::Cleaning => "a full refresh was due to clear ghosting",
            Self::Age => "the last full refresh was too long ago",
            Self::Cold => "it is too cold for a partial or fast refresh",
            Self::NoOldImage => "the controller did not hold the old image; call `restore` first",
            Self::WokeEarly => {
                "the controller had left deep sleep; keep RST high and the supply on, also while \
                 the program starts"
            }
            Self::Retry => "the first try did not show on BUSY, or ended early",
        })
    }
}
