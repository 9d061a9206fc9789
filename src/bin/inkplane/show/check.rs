//! `inkplane check`.

use std::fmt;

use clap::Args;
use inkplane::panel::{self, Spec};

use super::{Choice, wiring};
use crate::failure::{Failure, Result};
use crate::output::say;
use crate::panels::NamedPanel;

#[derive(Args)]
pub struct Check {
    /// The panel or the board; auto reads an Inky's EEPROM
    ///
    /// If the name stands for several panels, the check chooses by BUSY where that is enough.
    #[arg(short, long, value_name = "NAME")]
    panel: String,

    #[command(flatten)]
    wiring: wiring::Options,
}

#[cfg(not(target_os = "linux"))]
impl Check {
    pub fn run(self) -> Result<()> {
        Err(Failure::new(super::NEEDS_LINUX))
    }
}

#[cfg(target_os = "linux")]
impl Check {
    pub fn run(self) -> Result<()> {
        use std::time::Instant;

        use super::linux::{self, HeldSignals};

        let (named, candidates) = self.candidates()?;
        let wiring = self.wiring.wiring(&named)?;
        let _signals = HeldSignals::hold()?;
        let bus = linux::open(&wiring, linux::Delay)?;
        let title = format!("{}, wired as {wiring}", named.typed);
        let rotation = named.upright().unwrap_or_default();
        let len = candidates.iter().map(|spec| spec.buffer_len()).max();
        let (mut buffer, start) = (vec![0; len.unwrap_or(0)], Instant::now());
        let check = inkplane::check::Check::new(&title, &candidates, rotation);
        (check.run(bus, &mut buffer, || start.elapsed(), &mut Lines::default()))
            .map_err(|step| Failure::new(format!("the check failed at the step `{step}`")))
    }

    /// The panels that the name stands for, and the first of them, which decides the wiring.
    fn candidates(&self) -> Result<(NamedPanel, Vec<&'static Spec>)> {
        let several = panel::find(&self.panel)
            .err()
            .filter(|error| error.is_ambiguous());
        let candidates: Vec<_> = several
            .iter()
            .flat_map(|error| error.candidates())
            .collect();
        if let Some(&spec) = candidates.first() {
            let typed = self.panel.clone();
            return Ok((NamedPanel { spec, typed }, candidates));
        }
        let named = match Choice::parse(&self.panel).map_err(Failure::new)? {
            Choice::Auto => super::linux::identify_inky(&self.wiring.i2c)?,
            Choice::Named(named) => named,
        };
        let only = vec![named.spec];
        Ok((named, only))
    }
}

/// Prints each line as soon as it is whole.
#[derive(Default)]
struct Lines(String);

impl fmt::Write for Lines {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.push_str(text);
        while let Some((line, rest)) = self.0.split_once('\n') {
            let printed = say(line);
            self.0 = rest.to_owned();
            printed.map_err(|_| fmt::Error)?;
        }
        Ok(())
    }
}
