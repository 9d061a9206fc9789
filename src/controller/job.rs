//! All that a task's steps depend on, and the way to each family's sequence.
//!
//! The sequences are generic over the panel. Where that is a type, its facts and its chip's are
//! constants, so a program links neither the other families nor what only other chips need.

use embedded_hal::digital::PinState;

use super::encoding::Encoding;
use super::script::{Script, Step};
use super::tasks::{Depth, Waking};
use super::{Flush, color, single_ram, solomon, ultrachip};
use crate::bus::{Chips, Wiring};
use crate::color::Inks;
use crate::config::Config;
use crate::error::Stage;
use crate::frame::{Geometry, Window};
use crate::panel::waveform::{Shows, Tables};
use crate::panel::{Chip, Command, Family, GrayBits, Panel, Refresh, Spec, Waveform};

/// Which of the controller's RAMs a window goes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rams {
    BlackAndRed,
    /// One of those two, for a picture that has no other ink.
    Black,
    Red,
    Grays,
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
    pub const SETTINGS: Self = Self(Some(add_settings));
}

fn add_settings(place: Place, job: &Job<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    let family = job.chip().family;
    match family {
        Family::Solomon => solomon::add_settings(place, job, flush, script),
        Family::Color => {}
        _ => ultrachip::add_settings(place, job, flush, script),
    }
    let Some(waveform) = job.waveform(flush.plan.refresh) else {
        return;
    };
    job.add_waveform(place, waveform, script);
    match (waveform.tables, family) {
        (Tables::Bytes(tables), Family::Solomon) => {
            solomon::add_byte_tables(place, job, tables, script)
        }
        (Tables::Bytes(tables), _) => ultrachip::add_byte_tables(place, job, tables, script),
        (Tables::Encoded { .. }, _) => {}
    }
}

pub(crate) struct Job<'a, P> {
    pub panel: P,
    pub additions: Additions<P>,
    pub config: &'a Config,
    pub board: &'a Wiring,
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
    pub(crate) fn geometry(&self) -> Geometry {
        Geometry::of(self.spec())
    }

    /// Whether `refresh` reads a black and a red plane.
    pub(super) fn uses_color(&self, refresh: Refresh) -> bool {
        self.config.uses_color(self.panel, refresh)
    }

    /// Whether `refresh` drives three-colour glass as black/white.
    pub(super) fn drops_color(&self, refresh: Refresh) -> bool {
        self.uses_color(refresh) != self.spec().inks.has_color()
    }

    #[inline(always)]
    pub(super) fn has_grays(&self) -> bool {
        self.spec().inks == Inks::FourGrays
    }

    /// Those of the user's phases, or else the panel's.
    pub(super) fn gray_bits(&self) -> GrayBits {
        match self.waveform(Refresh::Full).and_then(Waveform::shows) {
            Some(Shows::Grays(bits)) => bits,
            _ => self.spec().gray_bits,
        }
    }

    /// The waveform to send for `refresh`, unless the panel's own memory has it.
    pub(super) fn waveform(&self, refresh: Refresh) -> Option<&'static Waveform> {
        self.config.waveform(self.panel, refresh)
    }

    /// The registers that select `refresh`: those of its waveform, or else the panel's.
    pub(super) fn mode_commands(&self, refresh: Refresh) -> &'static [Command] {
        match (self.waveform(refresh), self.spec().mode(refresh)) {
            (Some(waveform), _) => waveform.commands,
            (None, Some(mode)) => mode.commands,
            (None, None) => &[],
        }
    }
}

/// The pieces of a task.
impl<P: Panel> Job<'_, P> {
    /// The steps of settings, or else of a built-in waveform.
    pub(super) fn add(&self, place: Place, flush: &Flush, script: &mut Script<'_>) {
        let mode = self.spec().mode(flush.plan.refresh);
        match (self.additions.0, mode.and_then(|mode| mode.waveform)) {
            (Some(add), _) => add(place, self, flush, script),
            (None, Some(built_in)) => self.add_waveform(place, built_in, script),
            (None, None) => {}
        }
    }

    fn add_waveform(&self, place: Place, waveform: &Waveform, script: &mut Script<'_>) {
        match self.chip().family {
            Family::Solomon => solomon::add_waveform(place, self, waveform, script),
            _ => ultrachip::add_waveform(place, self, waveform, script),
        }
    }

    /// Says which controllers listen from here on, if the panel has two chip selects.
    #[inline(always)]
    pub(super) fn select(&self, chips: Chips, script: &mut Script<'_>) {
        if self.spec().chip_selects() > 1 {
            script.push(Step::Select(chips));
        }
    }

    /// Sets every register that the refresh depends on, and makes ready to write.
    pub(super) fn prepare(&self, flush: &Flush, script: &mut Script<'_>) {
        match self.chip().family {
            Family::Solomon => solomon::prepare(self, flush, script),
            Family::Color => color::prepare(self, flush, script),
            _ => ultrachip::prepare(self, flush, script),
        }
    }

    pub(super) fn write(&self, window: &Window, rams: Rams, script: &mut Script<'_>) {
        match self.chip().family {
            Family::Solomon => solomon::write(self, window, rams, script),
            Family::UltraChip => ultrachip::write(self, window, rams, script),
            Family::SingleRam => single_ram::write(self, window, script),
            Family::Color => color::write(self, window, script),
        }
    }

    /// Sends `window` with `opcode`. Where there are no windows, it goes on from the rows above.
    #[inline(always)]
    pub(super) fn pixels(
        &self,
        opcode: u8,
        window: &Window,
        encoding: Encoding,
        script: &mut Script<'_>,
    ) {
        if self.spec().writes_anywhere() || window.rows.start == 0 {
            script.pixels(opcode, window, encoding);
        } else {
            script.push(Step::Pixels(window.clone(), encoding));
        }
    }

    /// Refreshes and powers off.
    pub(super) fn refresh(&self, flush: &Flush, script: &mut Script<'_>) {
        match self.chip().family {
            Family::Solomon => solomon::refresh(self, flush, script),
            Family::Color => color::refresh(self, flush, script),
            _ => ultrachip::refresh(self, flush, script),
        }
    }

    /// A differential refresh that leaves the high voltages on.
    pub(crate) fn refresh_and_stay_on(&self, flush: &Flush, script: &mut Script<'_>) {
        script.stage(Stage::Refresh);
        match self.chip().family {
            Family::Solomon => solomon::refresh_and_stay_on(self, flush, script),
            _ => ultrachip::refresh_and_stay_on(self, flush, script),
        }
    }

    /// What that has left out.
    pub(crate) fn end_series(&self, script: &mut Script<'_>) {
        script.stage(Stage::PowerOff);
        match self.chip().family {
            Family::Solomon => solomon::power_off(script),
            _ => ultrachip::end_refreshing(self, Refresh::Differential, script),
        }
    }

    pub(super) fn power_off(&self, script: &mut Script<'_>) {
        match self.chip().family {
            Family::Solomon => solomon::power_off(script),
            Family::Color => color::power_off(self, script),
            _ => ultrachip::power_off(self, script),
        }
    }

    /// Resets the controller by command.
    pub(super) fn soft_reset(&self, script: &mut Script<'_>) {
        match self.chip().family {
            Family::Solomon => solomon::soft_reset(self, script),
            Family::Color => color::soft_reset(self, script),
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
            Self::UltraChip | Self::SingleRam | Self::Color => PinState::Low,
        }
    }
}
