//! What a probe has found out.

use core::fmt;

use embedded_hal::digital::PinState;

use crate::panel::{Controller, Family, Spec};

/// The two kinds of controller that BUSY tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// BUSY is high while it works.
    Solomon,
    Other,
}

/// What a probe has found. Its `Display` text is a sentence that you can show to the user.
#[derive(Clone, Copy, Debug)]
pub struct Finding<'a> {
    candidates: &'a [&'static Spec],
    pub(super) kind: Option<Kind>,
    /// The level that BUSY kept through the reset, if it did not move.
    pub(super) stuck_at: Option<PinState>,
    pub(super) controller: Option<Controller>,
    pub(super) model: Option<&'static Spec>,
}

/// The result of a probe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// Exactly one candidate matches. A panel that is not among the candidates could match too.
    Panel(&'static Spec),
    /// The probe cannot tell which candidate is fitted. Ask the user.
    CannotTell,
    /// A controller answered, but it matches none of the candidates.
    OtherPanel,
    /// BUSY did not change during the reset. The panel may be missing or unpowered, or BUSY or RST
    /// may be on another pin.
    NoAnswer,
}

impl<'a> Finding<'a> {
    pub(super) fn new(candidates: &'a [&'static Spec]) -> Self {
        Self {
            candidates,
            kind: None,
            stuck_at: None,
            controller: None,
            model: None,
        }
    }

    /// Returns the result of the probe.
    pub fn outcome(&self) -> Outcome {
        let mut left = self.remaining();
        match (self.kind, left.next(), left.next()) {
            (None, ..) if self.stuck_at.is_some() => Outcome::NoAnswer,
            (None, ..) | (_, Some(_), Some(_)) => Outcome::CannotTell,
            (Some(_), Some(only), None) => Outcome::Panel(only),
            (Some(_), None, _) => Outcome::OtherPanel,
        }
    }

    /// Returns the panel, if exactly one candidate matches.
    pub fn panel(&self) -> Option<&'static Spec> {
        match self.outcome() {
            Outcome::Panel(spec) => Some(spec),
            Outcome::CannotTell | Outcome::OtherPanel | Outcome::NoAnswer => None,
        }
    }

    /// Returns the candidates that the probe has not ruled out.
    pub fn remaining(&self) -> impl Iterator<Item = &'static Spec> + use<'a> {
        let (finding, all) = (*self, self.candidates.iter().copied());
        // Revisions differ between lots, so one that fits no candidate rules none out.
        let controller =
            (self.controller).filter(|&it| all.clone().any(|spec| spec.controller() == it));
        all.filter(move |spec| {
            let is_solomon = spec.chip.family == Family::Solomon;
            finding
                .kind
                .is_none_or(|kind| is_solomon == (kind == Kind::Solomon))
                && controller.is_none_or(|controller| spec.controller() == controller)
                && finding.model.is_none_or(|model| model == *spec)
        })
    }
}

impl fmt::Display for Finding<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = match self.kind {
            Some(Kind::Solomon) => "a Solomon controller",
            Some(Kind::Other) | None => "an UltraChip or colour controller",
        };
        let level = if self.stuck_at == Some(PinState::High) {
            "high"
        } else {
            "low"
        };
        match self.outcome() {
            Outcome::Panel(spec) => write!(f, "found {kind}, which matches the {}", spec.name()),
            Outcome::OtherPanel => {
                write!(f, "found {kind}, which matches none of the expected panels")
            }
            Outcome::NoAnswer => write!(
                f,
                "BUSY stayed {level} through a reset; check that the panel is connected and \
                 powered, and that BUSY and RST are on the right pins"
            ),
            Outcome::CannotTell => {
                f.write_str("cannot tell which panel is fitted; it may be:")?;
                self.remaining()
                    .try_for_each(|spec| write!(f, " {}", spec.name()))
            }
        }
    }
}
