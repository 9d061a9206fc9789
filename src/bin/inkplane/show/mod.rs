//! `inkplane show`.

#![cfg_attr(not(target_os = "linux"), allow(dead_code))]

#[cfg(target_os = "linux")]
mod linux;
mod progress;
mod wiring;

use clap::Args;
use inkplane::panel::Spec;

use crate::failure::{Failure, Result};
use crate::panels;
use crate::prepare::Picture;
use wiring::Wiring;

pub const WIRING: &str = "\
The defaults are those of a Waveshare e-Paper HAT on a Raspberry Pi. GPIO lines are numbered as on
their chip (BCM numbers on a Pi), not by their place on the header.";

#[derive(Args)]
pub struct Show {
    /// The panel that is connected, as `inkplane panels` names it
    #[arg(short, long, value_name = "NAME", value_parser = panels::parse)]
    panel: &'static Spec,

    #[command(flatten)]
    picture: Picture,

    #[command(flatten)]
    wiring: Wiring,
}

impl Show {
    #[cfg(target_os = "linux")]
    pub fn run(self) -> Result<()> {
        if self.panel.chip_selects() > 1 && self.wiring.chip_selects.is_empty() {
            return Err(Failure::new(
                "this panel has two chip selects: name their GPIO lines with --chip-selects",
            ));
        }
        let packed: Vec<u8> = self.picture.pack_for(self.panel)?;
        let picture = inkplane::picture::Packed::new(&packed).map_err(Failure::new)?;
        let bus = linux::open(&self.wiring)?;
        let report = progress::show(self.panel, bus, &picture, &mut progress::Terminal::new())?;
        crate::output::note(format_args!("{}: {report}", self.panel.name()));
        Ok(())
    }

    #[cfg(not(target_os = "linux"))]
    pub fn run(self) -> Result<()> {
        Err(Failure::new(
            "`show` needs Linux, for spidev and the GPIO character device; `inkplane preview` \
             works on any system",
        ))
    }
}
