//! All that a task's steps depend on, and the way to each family's sequence.
//!
//! The sequences are generic over the panel. Where that is a type, its facts and its chip's are
//! constants, so a program links neither the other families nor what only other chips need.

use embedded_hal::digital::PinState;

use super::script::Script;
use super::tasks::{Depth, Waking};
use super::{Flush, single_ram, solomon, ultrachip};
use crate::bus::Board;
use crate::config::Config;
use crate::frame::{Geometry, Window};
use crate::panel::{Chip, Command, Family, Panel, Refresh, Spec};

/// Which of the controller's RAMs a window goes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rams {
    BlackAndRed,
    OldAndNew,
    New,
}

/// Where in a sequence the settings may add steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    BeforeInit,
    AfterInit,
    /// After the registers that select the kind of refresh.
    AfterMode,
    BeforeRefresh,
}

/// The steps that settings add to a family's sequence. It is a pointer, which a display gets when
/// its settings first change, so that a program that keeps the panel's own links none of them.
#[derive(Clone, Copy)]
pub(crate) struct Additions<P>(Option<AddSteps<P>>);

type AddSteps<P> = fn(Place, &Job<'_, P>, &Flush, &mut Script<'_>);

impl<P: Panel> Additions<P> {
    pub const NONE: Self = Self(None);
    pub const SETTINGS: Self = Self(Some(|place, job, flush, script| match job.chip().family {
        Family::Solomon => solomon::add_settings(place, job, flush, script),
        _ => ultrachip::add_settings(place, job, flush, script),
    }));
}

pub(crate) struct Job<'a, P> {
    pub panel: P,
    pub additions: Additions<P>,
    pub config: &'a Config,
    pub board: &'a Board,
    pub waking: Waking,
}

/// The facts.
impl<P: Panel> Job<'_, P> {
    #[inline(always)]
    pub(super) fn spec(&self) -> &'static Spec {
        self.panel.spec()
    }

    #[inline(always)]
    pub(super) fn chip(&self) -> &'static Chip {
        self.spec().chip
    }

    #[inline(always)]
    pub(super) fn geometry(&self) -> Geometry {
        Geometry::of(self.spec())
    }

    pub(super) fn has_color(&self) -> bool {
        self.config.has_color(self.spec())
    }

    /// The registers that select `refresh`: those of the user's waveform, or else the panel's.
    pub(super) fn mode_commands(&self, refresh: Refresh) -> &'static [Command] {
        match self.config.waveform(refresh) {
            Some(waveform) => waveform.commands,
            None => self.spec().mode_commands(refresh),
        }
    }
}

/// The pieces of a task.
impl<P: Panel> Job<'_, P> {
    pub(super) fn add_settings(&self, place: Place, flush: &Flush, script: &mut Script<'_>) {
        if let Some(add) = self.additions.0 {
            add(place, self, flush, script);
        }
    }

    /// Sets every register that the refresh depends on, and makes ready to write.
    pub(super) fn prepare(&self, flush: &Flush, script: &mut Script<'_>) {
        match self.chip().family {
            Family::Solomon => solomon::prepare(self, flush, script),
            _ => ultrachip::prepare(self, flush, script),
        }
    }

    pub(super) fn write(&self, window: &Window, rams: Rams, script: &mut Script<'_>) {
        match self.chip().family {
            Family::Solomon => solomon::write(self, window, rams, script),
            Family::UltraChip => ultrachip::write(self, window, rams, script),
            Family::SingleRam => single_ram::write(self, window, script),
        }
    }

    /// Refreshes and powers off.
    pub(super) fn refresh(&self, flush: &Flush, script: &mut Script<'_>) {
        match self.chip().family {
            Family::Solomon => solomon::refresh(self, flush, script),
            _ => ultrachip::refresh(self, flush, script),
        }
    }

    pub(super) fn power_off(&self, script: &mut Script<'_>) {
        match self.chip().family {
            Family::Solomon => solomon::power_off(script),
            _ => ultrachip::power_off(script),
        }
    }

    /// Resets the controller by command.
    pub(super) fn soft_reset(&self, script: &mut Script<'_>) {
        match self.chip().family {
            Family::Solomon => solomon::soft_reset(script),
            _ => ultrachip::soft_reset(self, script),
        }
    }

    pub(super) fn sleep(&self, depth: Depth, script: &mut Script<'_>) {
        match self.chip().family {
            Family::Solomon => solomon::sleep(self, depth, script),
            _ => ultrachip::sleep(self, script),
        }
    }
}

impl Family {
    pub(crate) const fn busy_level(self) -> PinState {
        match self {
            Self::Solomon => PinState::High,
            Self::UltraChip | Self::SingleRam => PinState::Low,
        }
    }

    /// Whether RAM is known to survive a reset and the lighter deep sleep.
    pub(crate) const fn keeps_ram(self) -> bool {
        matches!(self, Self::Solomon)
    }
}
