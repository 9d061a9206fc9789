//! From a plan to commands. Controllers describe steps and do no I/O.

mod encoding;
mod limits;
mod query;
mod script;
mod solomon;
mod tasks;
mod uc8159;
mod ultrachip;

use embedded_hal::digital::PinState;

pub(crate) use encoding::Encoding;
pub(crate) use limits::{check_config, check_raw};
pub(crate) use query::{REPLY_LEN, Reading, Request};
pub(crate) use script::{CHUNK_LEN, Expect, Script, Step};
pub(crate) use tasks::{Depth, FLUSH_PARTS, Part, Waking, flush, raw, recover, reset, sleep, wake};

use crate::bus::ResetTiming;
use crate::config::{Border, Config};
use crate::frame::{Geometry, Window};
use crate::panel::{Command, Family, Refresh, Spec};
use crate::refresh::Plan;

/// What a family of controllers sends for each piece of a task.
#[derive(Debug)]
pub(crate) struct Protocol {
    pub busy_level: PinState,
    /// Whether RAM is known to survive a reset and the lighter deep sleep.
    pub keeps_ram: bool,
    /// Sets every register that the refresh depends on, and makes ready to write.
    prepare: fn(&Job<'_>, &Flush, &mut Script<'_>),
    write: fn(&Job<'_>, &Window, Rams, &mut Script<'_>),
    /// Refreshes and powers off.
    refresh: fn(&Job<'_>, &Flush, &mut Script<'_>),
    power_off: fn(&mut Script<'_>),
    sleep: fn(Depth, &mut Script<'_>),
}

impl Protocol {
    /// Where the panel is a type this folds to a constant, and the other families are not linked.
    #[inline(always)]
    pub fn of(spec: &Spec) -> &'static Self {
        match spec.controller.family() {
            Family::UltraChip => &ultrachip::PROTOCOL,
            Family::Uc8159 => &uc8159::PROTOCOL,
            Family::Solomon => &solomon::PROTOCOL,
        }
    }
}

/// Which of the controller's RAMs a window goes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Rams {
    BlackAndRed,
    OldAndNew,
    New,
}

/// All that a task's steps depend on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Job<'a> {
    pub spec: &'static Spec,
    pub protocol: &'static Protocol,
    pub config: &'a Config,
    pub reset_timing: ResetTiming,
    pub waking: Waking,
}

/// A plan, and the border to go with it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flush {
    pub plan: Plan,
    pub border: Option<Border>,
}

impl Job<'_> {
    fn geometry(&self) -> Geometry {
        Geometry::of(self.spec)
    }

    fn has_color(&self) -> bool {
        self.config.has_color(self.spec)
    }

    /// The registers that select `refresh`: those of the user's waveform, or else the panel's.
    fn mode_commands(&self, refresh: Refresh) -> &'static [Command] {
        match (
            self.config.waveform(refresh),
            self.spec.modes[refresh as usize],
        ) {
            (Some(waveform), _) => waveform.commands,
            (None, Some(mode)) => mode.commands,
            (None, None) => &[],
        }
    }
}
