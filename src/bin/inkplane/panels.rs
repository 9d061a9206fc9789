//! `inkplane panels`, and panels by name.

use std::collections::BTreeSet;

use clap::Args;
use inkplane::panel::{self, Refresh, Spec, WindowedRefresh};
use inkplane::{Rotation, board};

use crate::failure::{Failure, Result};
use crate::output::say;

#[derive(Args)]
pub struct Panels {
    /// Words to search for: a board's or a product's name, a size, an ink, `greys`, a controller or a part of a model number
    words: Vec<String>,
}

impl Panels {
    pub fn run(&self) -> Result<()> {
        let words = self.words.join(" ");
        let found: Vec<&Spec> = panel::search(&words).collect();
        if found.is_empty() {
            return parse(&words).map(drop).map_err(Failure::new);
        }
        let width = |text: fn(&Spec) -> String| {
            found.iter().map(|spec| text(spec).len()).max().unwrap_or(0)
        };
        let name_width = width(|spec| spec.name().into());
        let chip_width = width(|spec| spec.controller().to_string());
        let notes: BTreeSet<&str> = board::search(&words).map(|board| board.note()).collect();
        found.iter().try_for_each(|spec| {
            let size = format!("{}x{}", spec.size().width, spec.size().height);
            // Marks matter to someone who is choosing.
            let marks = if words.is_empty() { "" } else { spec.marks() };
            let notes = [&abilities(spec).join(", "), spec.sold_as(), marks];
            let notes: Vec<&str> = notes.into_iter().filter(|note| !note.is_empty()).collect();
            say(format_args!(
                "{:name_width$} {size:8} {:18} {:chip_width$} {}",
                spec.name(),
                spec.inks(),
                spec.controller(),
                notes.join(" | ")
            ))
        })?;
        notes
            .into_iter()
            .filter(|note| !note.is_empty())
            .try_for_each(say)
    }
}

fn abilities(spec: &Spec) -> Vec<String> {
    let mut abilities: Vec<String> = [Refresh::Full, Refresh::Fast, Refresh::Differential]
        .into_iter()
        .filter_map(|refresh| {
            let seconds = f64::from(spec.refresh_ms(refresh)?) / 1000.0;
            Some(format!("{refresh} {seconds:.1} s"))
        })
        .collect();
    abilities.extend(spec.black_white_refresh_ms().map(|ms| {
        let seconds = f64::from(ms) / 1000.0;
        format!("black/white {seconds:.1} s (opt-in)")
    }));
    let in_greys = spec
        .in_grays()
        .and_then(|gray| gray.refresh_ms(Refresh::Full));
    abilities.extend(in_greys.map(|ms| format!("four greys {:.1} s", f64::from(ms) / 1000.0)));
    match spec.windowed_refresh() {
        WindowedRefresh::ByDefault => abilities.push("windowed refresh".into()),
        WindowedRefresh::OptIn => abilities.push("windowed refresh (opt-in)".into()),
        _ => {}
    }
    abilities
}

/// A panel, with the name that the user gave it.
#[derive(Clone)]
pub struct NamedPanel {
    pub spec: &'static Spec,
    pub typed: String,
}

impl NamedPanel {
    /// The rotation at which the named board is upright, if a board was named.
    pub fn upright(&self) -> Option<Rotation> {
        board::upright(&self.typed, self.spec)
    }
}

/// The value parser for `--panel`.
pub fn parse(name: &str) -> Result<NamedPanel, String> {
    let spec = panel::find(name).map_err(|error| {
        format!("{error}\n`inkplane panels` and `inkplane boards` list them all")
    })?;
    let typed = name.to_owned();
    Ok(NamedPanel { spec, typed })
}
