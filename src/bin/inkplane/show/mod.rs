//! `inkplane show` and `inkplane check`, which drive a real panel.

#![cfg_attr(not(target_os = "linux"), allow(dead_code, unused_imports))]

mod check;
#[cfg(target_os = "linux")]
mod clock;
#[cfg(target_os = "linux")]
mod linux;
mod progress;
#[cfg(target_os = "linux")]
mod run;
mod settings;
#[cfg(target_os = "linux")]
mod state;
mod wiring;

use std::path::PathBuf;

use clap::Args;

pub use check::Check;

use crate::failure::Result;
use crate::inks::InkOption;
use crate::panels::{self, NamedPanel};
use crate::prepare::Picture;

pub const WIRING: &str = "\
A panel of Pimoroni's Inky boards gets their wiring, and any other that of a Waveshare e-Paper HAT.
GPIO lines are numbered as on their chip (BCM numbers on a Pi), not by their place on the header.
Waveshare's two chip selects need dtoverlay=spi0-0cs in config.txt.

Ctrl-C and other signals wait until the refresh has ended and the high voltage is off. Then D/C and
PWR are left low and the chip selects high. RST is left low where PWR has cut the supply, else high.";

#[derive(Args)]
pub struct Show {
    /// The panel that is connected, as `inkplane panels` names it; auto reads an Inky's EEPROM
    #[arg(short, long, value_name = "NAME", value_parser = Choice::parse)]
    panel: Choice,

    /// Remember the panel's image in this file, for runs from cron
    ///
    /// An unchanged picture then causes no refresh, and a change is a partial refresh if the panel
    /// has one. The run waits for the panel's minimum refresh interval. A full refresh comes after
    /// five partial ones, after a day, or if the file is missing or damaged. A file of any other
    /// kind is refused. While one run holds FILE.lock, a second run fails at once.
    #[arg(long, value_name = "FILE")]
    state: Option<PathBuf>,

    #[command(flatten)]
    settings: settings::Settings,

    #[command(flatten)]
    inks: InkOption,

    #[command(flatten)]
    picture: Picture,

    #[command(flatten)]
    wiring: wiring::Options,
}

/// The value of `--panel`.
#[derive(Clone)]
enum Choice {
    Auto,
    Named(NamedPanel),
}

impl Choice {
    fn parse(name: &str) -> Result<Self, String> {
        match name.eq_ignore_ascii_case("auto") {
            true => Ok(Self::Auto),
            false => panels::parse(name).map(Self::Named),
        }
    }
}

impl Show {
    #[cfg(target_os = "linux")]
    pub fn run(mut self) -> Result<()> {
        let named = match self.panel {
            Choice::Auto => linux::identify_inky(&self.wiring.i2c)?,
            Choice::Named(named) => named,
        };
        self.picture.stand_upright(&named);
        let (panel, inks) = self.inks.on(named.spec)?;
        let wiring = self.wiring.wiring(&named)?;
        if let Some(state) = &self.state {
            crate::files::check_outputs(&self.picture.path, &[state])?;
        }
        let config = run::config(panel, self.settings)?;
        let inked = self.picture.ink(Some(panel.size()), inks)?;
        let run = run::Run {
            panel,
            wiring,
            config,
            inked,
        };
        match &self.state {
            Some(state) => run.with_state(state),
            None => run.without_state(),
        }
    }

    #[cfg(not(target_os = "linux"))]
    pub fn run(self) -> Result<()> {
        Err(crate::failure::Failure::new(NEEDS_LINUX))
    }
}

#[cfg(not(target_os = "linux"))]
const NEEDS_LINUX: &str = "a real panel needs Linux, for spidev and the GPIO character device; \
                           `inkplane preview` works on any system";
