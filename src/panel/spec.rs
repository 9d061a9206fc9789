//! The description of one panel.

use embedded_graphics::geometry::Size;

use super::care::Care;
use super::chip::Chip;
use super::chips::Controller;
use super::kinds::{Command, Refresh, WindowedRefresh};
use crate::inks::Inks;

/// Everything that the driver knows about a panel. [`Spec::builder`] makes one.
#[derive(Clone, Debug, PartialEq, Eq)]
// Small fields first, where one Cortex-M0 instruction reaches them.
#[repr(C)]
pub struct Spec {
    pub(crate) chip: &'static Chip,
    pub(crate) inks: Inks,
    pub(crate) ram_survives_refresh: bool,
    pub(crate) windowed_refresh: WindowedRefresh,
    pub(crate) ram_offset: u16,
    pub(crate) wake_ms: u16,
    pub(crate) size: Size,
    pub(crate) name: &'static str,
    pub(crate) sold_as: &'static str,
    pub(crate) init: &'static [Command],
    /// UltraChip's PSR and CDI, as `init` leaves them.
    pub(crate) panel_setting: &'static [u8],
    pub(crate) border_and_polarity: &'static [u8],
    /// Indexed by `Refresh`.
    pub(crate) modes: [Option<Mode>; 3],
    pub(crate) before_windowed_refresh: &'static [Command],
    pub(crate) refresh_current_ua: Option<u32>,
    pub(crate) care: Care,
}

/// A kind of refresh whose waveform is in the panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mode {
    pub typical_ms: u32,
    pub commands: &'static [Command],
    pub forces_temperature: bool,
}

impl Spec {
    /// The model name, in lower case for the built-in panels.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// What shops call the panel, or nothing. Shops change the glass under one name.
    pub const fn sold_as(&self) -> &'static str {
        self.sold_as
    }

    /// The chip on the glass.
    pub const fn controller(&self) -> Controller {
        self.chip.controller
    }

    /// The size at rotation 0: sources across, gates down.
    pub const fn size(&self) -> Size {
        self.size
    }

    /// The colours that the glass can show.
    pub const fn inks(&self) -> Inks {
        self.inks
    }

    /// The RAM column, in pixels, that the first visible pixel is wired to.
    pub const fn ram_offset(&self) -> u16 {
        self.ram_offset
    }

    /// How long this kind of refresh typically takes, or `None` if the panel has no waveform of
    /// its own for it.
    pub const fn refresh_ms(&self, refresh: Refresh) -> Option<u32> {
        match self.modes[refresh as usize] {
            Some(mode) => Some(mode.typical_ms),
            None => None,
        }
    }

    /// The registers that select the panel's own waveform for `refresh`.
    pub(crate) const fn mode_commands(&self, refresh: Refresh) -> &'static [Command] {
        match &self.modes[refresh as usize] {
            Some(mode) => mode.commands,
            None => &[],
        }
    }

    /// Whether the commands for `refresh` tell the controller a temperature.
    pub(crate) const fn forces_temperature(&self, refresh: Refresh) -> bool {
        match &self.modes[refresh as usize] {
            Some(mode) => mode.forces_temperature,
            None => false,
        }
    }

    /// The builder sees to it that there is one.
    pub(crate) const fn full_refresh_ms(&self) -> u32 {
        match self.refresh_ms(Refresh::Full) {
            Some(typical_ms) => typical_ms,
            None => 0,
        }
    }

    /// Whether the panel can refresh a window alone.
    pub const fn windowed_refresh(&self) -> WindowedRefresh {
        self.windowed_refresh
    }

    /// The typical supply current during a refresh, where a datasheet gives it.
    pub const fn refresh_current_ua(&self) -> Option<u32> {
        self.refresh_current_ua
    }

    /// The panel's default care rules.
    pub const fn care(&self) -> Care {
        self.care
    }
}
