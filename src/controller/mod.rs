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
use crate::frame::{Geometry, Tiles, Window};
use crate::panel::{Command, Family, Refresh, Spec};
use crate::refresh::Plan;

/// What a family of controllers sends for each piece of a task.
#[derive(Clone, Copy, Debug)]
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

// Where the panel is a type these fold to constants, and the other families are not linked.
impl Protocol {
    /// For the panel's own settings and border. Until a program asks for others, it does not link
    /// the code that sends them.
    #[inline(always)]
    pub const fn plain(spec: &Spec) -> &'static Self {
        match spec.controller.family() {
            Family::UltraChip => &ultrachip::PLAIN,
            Family::Uc8159 => &uc8159::PLAIN,
            Family::Solomon => &solomon::PLAIN,
        }
    }

    /// For any settings. With the panel's own it sends what [`plain`](Self::plain) does.
    #[inline(always)]
    pub const fn adjustable(spec: &Spec) -> &'static Self {
        match spec.controller.family() {
            Family::UltraChip => &ultrachip::ADJUSTABLE,
            Family::Uc8159 => &uc8159::ADJUSTABLE,
            Family::Solomon => &solomon::ADJUSTABLE,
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
    pub reset_timing: &'a ResetTiming,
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

    #[inline(never)]
    fn window(&self, tiles: Tiles) -> Window {
        self.geometry().window(tiles)
    }

    fn has_color(&self) -> bool {
        self.config.has_color(self.spec)
    }

    /// The registers that select `refresh`: those of the user's waveform, or else the panel's.
    fn mode_commands(&self, refresh: Refresh) -> &'static [Command] {
        match self.config.waveform(refresh) {
            Some(waveform) => waveform.commands,
            None => self.spec.mode_commands(refresh),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::format;
    use std::string::String;
    use std::vec::Vec;

    use super::*;
    use crate::panel;

    /// Each step of a part of a flush, with its parameters.
    fn steps(
        spec: &'static Spec,
        protocol: &'static Protocol,
        task: &Flush,
        part: Part,
    ) -> Vec<String> {
        let job = Job {
            spec,
            protocol,
            config: &Config::of(spec),
            reset_timing: &ResetTiming::default(),
            waking: Waking::Nothing,
        };
        (0..)
            .map_while(|index| {
                let mut chunk = [0; CHUNK_LEN];
                let mut script = Script::new(index, 0, &mut chunk);
                flush(&job, task, part, &mut script);
                let step = script.finish()?;
                Some(format!("{step:?} {chunk:?}"))
            })
            .collect()
    }

    #[test]
    fn with_the_panels_own_settings_both_protocols_send_the_same() {
        for &spec in panel::ALL {
            let geometry = Geometry::of(spec);
            for refresh in [Refresh::Full, Refresh::Fast, Refresh::Differential] {
                for window in [None, Some(geometry.all_tiles())] {
                    let plan = Plan {
                        refresh,
                        window,
                        ..Plan::everything(geometry)
                    };
                    let task = Flush { plan, border: None };
                    let [plain, adjustable] = [Protocol::plain(spec), Protocol::adjustable(spec)]
                        .map(|protocol| {
                            (0..FLUSH_PARTS)
                                .flat_map(|part| steps(spec, protocol, &task, part))
                                .collect::<Vec<_>>()
                        });
                    assert!(!plain.is_empty());
                    assert_eq!(plain, adjustable, "{} {refresh}", spec.name());
                }
            }
        }
    }
}
