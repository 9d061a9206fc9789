//! The choice of inks, and with it of the panel's grey version.

use clap::{Args, ValueEnum};
use inkplane::Inks;
use inkplane::panel::Spec;

use crate::failure::{Failure, Result};

#[derive(Args)]
pub struct InkOption {
    /// The inks to use: fewer than the panel has, or four greys if `inkplane panels` lists them
    /// [default: the panel's, else bwr]
    #[arg(long, ignore_case = true)]
    inks: Option<Choice>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Choice {
    /// Black and white
    Bw,
    /// Black, white and red
    Bwr,
    /// Black, white and yellow
    Bwy,
    /// Black, two greys and white
    #[value(aliases = ["gray", "greys", "grays", "grey4", "gray4", "4grey", "4gray"])]
    Grey,
    /// Black, white, red and yellow
    #[value(aliases = ["four", "4", "bwyr"])]
    Bwry,
    /// Spectra 6: those four, green and blue
    #[value(aliases = ["6", "spectra", "spectra6"])]
    Six,
    /// ACeP: those six, and orange
    #[value(aliases = ["7", "acep"])]
    Seven,
}

impl From<Choice> for Inks {
    fn from(choice: Choice) -> Self {
        match choice {
            Choice::Bw => Self::BlackWhite,
            Choice::Bwr => Self::BlackWhiteRed,
            Choice::Bwy => Self::BlackWhiteYellow,
            Choice::Grey => Self::FourGrays,
            Choice::Bwry => Self::FourColors,
            Choice::Six => Self::SixColors,
            Choice::Seven => Self::SevenColors,
        }
    }
}

/// The inks of a picture.
#[derive(Clone, Copy)]
pub struct Selection {
    pub used: Inks,
    /// Those that its packed form has room for.
    pub stored: Inks,
}

impl InkOption {
    /// The panel to drive, and inks that it can show.
    pub fn on(&self, panel: &'static Spec) -> Result<(&'static Spec, Selection)> {
        let selection = self.for_file(Some(panel))?;
        let panel = match selection.used {
            Inks::FourGrays => panel.in_grays().unwrap_or(panel),
            _ => panel,
        };
        if has_all(panel.inks(), selection.used) {
            return Ok((panel, selection));
        }
        let possible: Vec<String> = (Choice::value_variants().iter())
            .filter(|&&choice| has_all(panel.inks(), choice.into()))
            .filter_map(|choice| Some(choice.to_possible_value()?.get_name().into()))
            .chain(panel.in_grays().map(|_| "grey".into()))
            .collect();
        Err(Failure::new(format!(
            "{} cannot show {}; its choices for --inks are {}",
            panel.name(),
            selection.used,
            possible.join(", ")
        )))
    }

    /// A file may have more inks than `panel`, since firmware draws their fallback colours.
    pub fn for_file(&self, panel: Option<&Spec>) -> Result<Selection> {
        let own = panel.map_or(Inks::BlackWhiteRed, Spec::inks);
        let used = self.inks.map_or(own, Inks::from);
        if let Some(panel) = panel.filter(|it| used == Inks::FourGrays && it.in_grays().is_none()) {
            return Err(Failure::new(format!(
                "{} has no greys; `inkplane panels greys` lists the panels that have",
                panel.name()
            )));
        }
        // A file of three inks does not tell yellow from red, and this panel has both.
        let is_ambiguous = used == Inks::BlackWhiteYellow && has_all(own, Inks::FourColors);
        let stored = if is_ambiguous { own } else { used };
        Ok(Selection { used, stored })
    }
}

fn has_all(panel: Inks, wanted: Inks) -> bool {
    wanted.list().iter().all(|ink| panel.list().contains(ink))
}
