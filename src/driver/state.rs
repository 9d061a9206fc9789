//! What a display remembers between calls, apart from its picture.

use core::mem::replace;

use super::progress::{ControllerState, Paused};
use crate::config::{Config, ConfigError, Unsupported};
use crate::controller::{SleepDepth, check_config};
use crate::panel::{Refresh, Spec};
use crate::refresh::{Activity, Conditions, History, Snapshot};

pub(crate) struct State {
    pub(super) history: History,
    pub(super) controller: ControllerState,
    pub(super) config: Config,
    pub conditions: Conditions,
    pub(super) paused: Option<Paused>,
}

impl State {
    pub const fn new(config: Config) -> Self {
        Self {
            config,
            history: History::UNKNOWN,
            conditions: Conditions::NONE,
            controller: ControllerState::Unknown,
            paused: None,
        }
    }

    pub fn config(&self) -> &Config {
        &self.config
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    pub fn is_asleep(&self, depth: SleepDepth) -> bool {
        match self.controller {
            ControllerState::Asleep(present) => present >= depth,
            state => state == ControllerState::Off,
        }
    }

    pub fn has_supply(&self) -> bool {
        self.controller != ControllerState::Off
    }

    /// Whether the last task was cancelled.
    pub fn is_working(&self) -> bool {
        self.controller == ControllerState::Working
    }

    pub fn supply_cut(&mut self) {
        self.controller = ControllerState::Off;
    }

    pub fn force_full_refresh(&mut self) {
        self.history.image_lost();
        self.require_reset();
    }

    /// Makes the next task reset the controller.
    pub(super) fn require_reset(&mut self) {
        use ControllerState::*;
        self.controller = match self.controller {
            Unknown | Ready | Asleep(_) | Off => Unknown,
            Working | MaybeRefreshing => MaybeRefreshing,
            // Whatever follows these resets the controller.
            state @ (Raw | LeftRefreshing) => state,
        };
    }

    pub fn choose_refresh(
        &mut self,
        spec: &'static Spec,
        refresh: Refresh,
    ) -> Result<(), Unsupported> {
        if !self.config.offers(spec, refresh) {
            return Err(Unsupported::Refresh(refresh));
        }
        self.conditions.refresh = Some(refresh);
        Ok(())
    }

    pub fn reconfigure(&mut self, spec: &'static Spec, new: Config) -> Result<(), ConfigError> {
        // A paused flush finds its place by counting steps, and the settings decide the steps.
        if self.paused.is_some() {
            return Err(ConfigError::InProgress);
        }
        check_config(spec, &new)?;
        let old = replace(&mut self.config, new);
        self.conditions.refresh = (self.conditions.refresh).filter(|&next| new.offers(spec, next));
        // Only a reset clears these registers. Some controllers get one in every flush anyway.
        let registers = |config: &Config| {
            let waveform_in_use = config.leaves_registers_set(spec).then_some(config.refresh);
            (
                config.vcom,
                config.temperature_source,
                config.waveforms,
                waveform_in_use,
            )
        };
        if !spec.chip.resets_in_each_flush && registers(&old) != registers(&new) {
            self.require_reset();
            self.history.ram_lost();
        }
        Ok(())
    }

    pub fn snapshot(&self) -> Snapshot {
        let is_refreshing =
            self.paused.is_some() || self.controller == ControllerState::LeftRefreshing;
        let activity = if is_refreshing && self.history.awaits_image() {
            Activity::Refreshing
        } else if self.controller.may_be_busy() {
            Activity::MaybeBusy
        } else {
            Activity::Idle
        };
        let history = self.history;
        Snapshot { history, activity }
    }

    /// Takes over the state from before a reboot. Without a snapshot, nothing is known.
    pub fn resume(&mut self, saved: Option<Snapshot>) {
        self.paused = None;
        self.history = saved.map_or(History::UNKNOWN, |saved| saved.history);
        // The reboot may have moved any pin, so the next flush starts with a reset in each case.
        self.controller = match saved.map_or(Activity::Idle, |saved| saved.activity) {
            _ if self.controller.may_be_busy() => ControllerState::MaybeRefreshing,
            // In any other state, this boot has reset the controller already.
            Activity::Refreshing if self.controller == ControllerState::Unknown => {
                ControllerState::LeftRefreshing
            }
            Activity::Refreshing | Activity::MaybeBusy => ControllerState::MaybeRefreshing,
            Activity::Idle => ControllerState::Unknown,
        };
    }

    /// The supply may have been off since the snapshot was made.
    pub fn supply_in_doubt(&mut self) {
        self.history.ram_lost();
        if self.controller == ControllerState::LeftRefreshing {
            self.controller = ControllerState::MaybeRefreshing;
        }
    }

    pub fn ram_lost(&mut self) {
        self.history.ram_lost();
    }
}
