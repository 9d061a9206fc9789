//! The facts that a task's steps depend on, and the few steps that all families share.

use super::encoding::Encoding;
use super::script::{BusyWith, Expect, Script, Step};
use crate::bus::Wiring;
use crate::color::Inks;
use crate::config::{Border, Config};
use crate::frame::{Geometry, Window};
use crate::panel::waveform::Shows;
use crate::panel::{Chip, Chips, Command, GrayBits, Panel, Refresh, Spec, Waveform};
use crate::refresh::{Conditions, Plan};

/// The panel, the settings and the wiring. None of them changes while a task runs.
pub(crate) struct Context<'a, P> {
    pub panel: P,
    pub config: &'a Config,
    pub wiring: &'a Wiring,
    pub wake_up: WakeUp,
}

/// What has to happen before the controller accepts commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WakeUp {
    Nothing,
    /// Wait, because it may be busy.
    Wait,
    Reset,
    /// Wait first, because a reset during a refresh can hang it until its supply is cut.
    WaitAndReset,
    /// Read BUSY first. The RAM has survived only if BUSY shows that it is still in deep sleep.
    CheckAndReset,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum SleepDepth {
    /// The deepest sleep that keeps the RAM, on controllers that have one.
    Sleep,
    ShutDown,
}

/// A plan, with the border, time and temperature that belong to this flush alone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flush {
    pub plan: Plan,
    pub border: Option<Border>,
    pub conditions: Conditions,
}

impl Flush {
    /// For a task that sets the registers as a flush would, and makes no refresh.
    pub(super) fn plain<P>(cx: &Context<'_, P>, plan: Plan) -> Self {
        Self {
            plan,
            border: cx.config.border,
            conditions: Conditions::NONE,
        }
    }
}

/// The controller RAMs that a window is written to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WriteTarget {
    BlackAndRed,
    /// One of those two, for a stream that brings one ink at a time.
    Black,
    Red,
    Grays,
    /// The same black/white image in both RAMs.
    OldAndNew,
    New,
    /// One step of a picture whose greys come from a grey pass.
    Page(PageStep),
}

/// What the RAMs hold for each step of a picture with a grey pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PageStep {
    /// The new image of a partial refresh, with greys as black.
    Partial,
    /// The picture for a full refresh, with greys as black.
    Full,
    /// The masks for the pass that lightens the greys.
    Masks,
    /// The old image for the next refresh, and the mask for the pass that darkens its greys.
    Old,
}

/// Facts.
impl<P: Panel> Context<'_, P> {
    pub(super) fn spec(&self) -> &'static Spec {
        self.panel.spec()
    }

    pub(super) fn chip(&self) -> &'static Chip {
        self.spec().chip
    }

    pub(crate) fn geometry(&self) -> Geometry {
        Geometry::of(self.spec())
    }

    /// Whether `refresh` reads a black and a red plane.
    pub(super) fn uses_color(&self, refresh: Refresh) -> bool {
        self.config.uses_color(self.panel, refresh)
    }

    /// Whether `refresh` drives a three-colour panel as black/white.
    pub(super) fn drops_color(&self, refresh: Refresh) -> bool {
        self.uses_color(refresh) != self.spec().inks.has_color()
    }

    pub(super) fn has_grays(&self) -> bool {
        self.spec().inks == Inks::FourGrays
    }

    /// How the waveform in use wants greys in the two RAMs.
    pub(super) fn gray_bits(&self) -> GrayBits {
        match self.waveform(Refresh::Full).and_then(Waveform::shows) {
            Some(Shows::Grays(bits)) => bits,
            _ => self.spec().gray_bits,
        }
    }

    /// The waveform to send for `refresh`, or `None` if it is in the panel's own memory.
    pub(super) fn waveform(&self, refresh: Refresh) -> Option<&'static Waveform> {
        self.config.waveform(self.panel, refresh)
    }

    /// The register value for the user's VCOM, if there is one.
    pub(super) fn vcom_code(&self) -> Option<u8> {
        Some(self.chip().vcom.as_ref()?.encode(self.config.vcom?))
    }

    /// The commands that select `refresh`.
    pub(super) fn mode_commands(&self, refresh: Refresh) -> &'static [Command] {
        match (self.waveform(refresh), self.spec().mode(refresh)) {
            (Some(waveform), _) => waveform.commands,
            (None, Some(mode)) => mode.commands,
            (None, None) => &[],
        }
    }
}

/// Steps that every family has.
impl<P: Panel> Context<'_, P> {
    /// Selects the controllers that get the next commands, if the panel has two chip selects.
    pub(super) fn select(&self, chips: Chips, script: &mut Script<'_>) {
        if self.spec().chip_selects() > 1 {
            script.push(Step::Select(chips));
        }
    }

    /// Sends the pixels of `window` with `opcode`. A controller without windows gets the opcode
    /// only before the first row, and later rows continue that command.
    pub(super) fn pixels(
        &self,
        opcode: u8,
        window: &Window,
        encoding: Encoding,
        script: &mut Script<'_>,
    ) {
        if self.spec().writes_anywhere() || window.rows.start == 0 {
            script.command(opcode);
        }
        script.push(Step::Pixels(window.clone(), encoding));
    }

    /// Sends the command that starts a refresh, and waits for the refresh to end.
    pub(super) fn run_refresh(
        &self,
        refresh: Refresh,
        opcode: u8,
        data: &[u8],
        script: &mut Script<'_>,
    ) {
        let work = BusyWith::Refresh(refresh);
        script.push(Step::RefreshStarts);
        script.send(opcode, data);
        script.busy(Expect::MustStart, work);
        if self.config.known_ms(self.panel, refresh).is_some() {
            script.busy(Expect::MustLast, work);
        }
        script.busy(Expect::MustEnd, work);
    }
}
