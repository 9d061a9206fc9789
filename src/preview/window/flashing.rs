//! What the eye sees during a refresh: an impression, since the waveforms stay in the panels.

use embedded_graphics::pixelcolor::{Rgb888, RgbColor};

use crate::color::Ink;
use crate::panel::{Inks, Refresh};
use crate::preview::look::Look;

/// One stretch of a refresh.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    /// The new image with black and white swapped.
    Negative,
    /// One ink all over.
    Solid(Ink),
    /// The new image, whose colours are this many quarters of the way up from black.
    Rising(u16),
    /// Halfway from the old image to the new.
    Fading,
}

pub(super) fn phases(refresh: Refresh, inks: Inks) -> &'static [Phase] {
    use Ink::{Black, White};
    use Phase::{Fading, Negative, Rising, Solid};
    match refresh {
        Refresh::Full if inks.has_color() => &[
            Negative,
            Solid(Black),
            Solid(White),
            Solid(Black),
            Solid(White),
            Negative,
            Rising(0),
            Rising(1),
            Rising(2),
            Rising(3),
        ],
        Refresh::Full => &[Negative, Solid(Black), Solid(White)],
        Refresh::Fast => &[Negative],
        Refresh::Differential => &[Fading],
    }
}

impl Phase {
    pub(super) fn color(self, old: Ink, new: Ink, inks: Inks) -> Rgb888 {
        let paper = |ink: Ink| Look::Paper.color(ink, inks);
        match (self, new) {
            (Self::Negative, Ink::White) => paper(Ink::Black),
            (Self::Negative, _) => paper(Ink::White),
            (Self::Solid(ink), _) => paper(ink),
            (Self::Rising(_), Ink::White) => paper(new),
            (Self::Rising(quarters), _) => blend(paper(Ink::Black), paper(new), quarters),
            (Self::Fading, _) => blend(paper(old), paper(new), 2),
        }
    }
}

fn blend(from: Rgb888, to: Rgb888, quarters: u16) -> Rgb888 {
    let mix = |channel: fn(&Rgb888) -> u8| {
        ((u16::from(channel(&from)) * (4 - quarters) + u16::from(channel(&to)) * quarters) / 4)
            as u8
    };
    Rgb888::new(mix(Rgb888::r), mix(Rgb888::g), mix(Rgb888::b))
}
