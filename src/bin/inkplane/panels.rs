//! `inkplane panels`, and panels by name.

use inkplane::panel::{self, Refresh, Spec, WindowedRefresh};

use crate::failure::Result;
use crate::output::say;

pub fn list() -> Result<()> {
    panel::ALL.iter().try_for_each(|spec| {
        let size = format!("{}x{}", spec.size().width, spec.size().height);
        say(format_args!(
            "{:12} {size:8} {:19} {:9} {}",
            spec.name(),
            spec.inks(),
            spec.controller(),
            abilities(spec).join(", ")
        ))
    })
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
    match spec.windowed_refresh() {
        WindowedRefresh::ByDefault => abilities.push("windowed refresh".into()),
        WindowedRefresh::OptIn => abilities.push("windowed refresh (opt-in)".into()),
        _ => {}
    }
    abilities
}

/// The value parser for `--panel`.
pub fn parse(name: &str) -> Result<&'static Spec, String> {
    panel::by_name(name.trim()).ok_or_else(|| {
        let name = name.to_lowercase();
        // Part of a name, such as `042z15`, is nearer than its edit distance says.
        let distance = |spec: &&&Spec| {
            let edits = strsim::damerau_levenshtein(&name, spec.name());
            (!spec.name().contains(&name), edits)
        };
        let nearest = panel::ALL
            .iter()
            .min_by_key(distance)
            .map_or("", |spec| spec.name());
        format!("no such panel; did you mean '{nearest}'? `inkplane panels` lists them all")
    })
}
