//! What a display remembers between calls, apart from its picture.

use core::mem::replace;

use super::progress::Progress;
use crate::config::Config;
use crate::controller::{Additions, Depth, Flush};
use crate::panel::{Family, Panel, Spec};
use crate::refresh::{Conditions, History, Trust};

/// The state of the controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Link {
    /// Idle or asleep, with any registers.
    Unknown,
    /// Perhaps in the middle of a refresh.
    MaybeRefreshing,
    /// In a task. To any other task that is `MaybeRefreshing`.
    Working,
    /// Awake and idle, with its high voltages off.
    Ready,
    /// As a raw command left it.
    Raw,
    Asleep(Depth),
    /// The power pin has cut its supply.
    Off,
}

impl Link {
    pub fn may_be_busy(self) -> bool {
        matches!(self, Self::MaybeRefreshing | Self::Working | Self::Raw)
    }
}

/// A flush between two polls.
#[derive(Clone, Copy, Debug)]
pub(super) struct Paused {
    pub flush: Flush,
    pub progress: Progress,
    pub first_poll_ms: Option<u32>,
}

pub(super) struct State<P> {
    pub history: History,
    pub link: Link,
    pub additions: Additions<P>,
    pub config: Config,
    pub conditions: Conditions,
    pub paused: Option<Paused>,
}

impl<P: Panel> State<P> {
    #[inline(always)]
    pub const fn new(config: Config) -> Self {
        Self {
            config,
            additions: Additions::NONE,
            history: History::UNKNOWN,
            conditions: Conditions::NONE,
            link: Link::Unknown,
            paused: None,
        }
    }

    /// Has the next task reset the controller.
    pub fn distrust_registers(&mut self) {
        self.link = match self.link {
            Link::Ready | Link::Asleep(_) | Link::Off => Link::Unknown,
            Link::Working => Link::MaybeRefreshing,
            other => other,
        };
    }

    pub fn reconfigure(&mut self, spec: &Spec, new: Config) {
        self.additions = Additions::SETTINGS;
        let old: Config = replace(&mut self.config, new);
        // Only a reset takes these back. Some controllers get one in every flush.
        let registers = |config: &Config| {
            let may_linger = !config.waveforms.is_empty()
                || spec.mixes_waveforms()
                || spec.chip.family == Family::Color;
            let waveform_in_use = may_linger.then_some(config.refresh);
            (
                config.vcom,
                config.temperature_source,
                config.waveforms,
                waveform_in_use,
            )
        };
        if registers(&old) != registers(&new) && !spec.chip.resets_in_each_flush {
            self.distrust_registers();
            self.history.ram = Trust::No;
        }
    }
}
