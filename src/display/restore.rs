//! What came of telling the display which picture its glass shows.

/// The answer of [`Display::restore`](crate::Display::restore). Either way the next flush leaves
/// the glass right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Restored {
    /// The picture is the one on the glass, so the next change can be differential.
    Confirmed,
    /// It is another, or nothing is known about the glass. A change gets a full refresh.
    Unconfirmed,
}
