//! `inkplane boards`.

use clap::Args;
use inkplane::board::{self, Board};
use inkplane::panel::Pull;

use crate::failure::{Failure, Result};
use crate::output::say;

#[derive(Args)]
pub struct Boards {
    /// A board's name, or words from it
    words: Vec<String>,
}

impl Boards {
    pub fn run(&self) -> Result<()> {
        let name = self.words.join(" ");
        let mut found: Vec<Board> = board::search(&name).collect();
        if found.is_empty() {
            let has_words = |board: &&Board| {
                let text = format!("{} {}", board.name(), board.processor()).to_lowercase();
                let mut words = name.split_whitespace();
                words.all(|word| text.split(' ').any(|it| it == word.to_lowercase()))
            };
            found.extend(board::ALL.iter().filter(has_words));
        }
        match board::find(&name) {
            Err(error) if found.is_empty() => Err(Failure::new(format!(
                "{error}\n`inkplane boards` lists them all"
            ))),
            _ => found.iter().try_for_each(describe),
        }
    }
}

fn describe(board: &Board) -> Result<()> {
    let panels: Vec<&str> = board.panels().iter().map(|panel| panel.name()).collect();
    let pull = if board.busy_pull() == Pull::Up {
        " with a pull-up"
    } else {
        ""
    };
    let rows = [
        (
            "panel",
            Some(if panels.is_empty() {
                "any".into()
            } else {
                panels.join(", ")
            }),
        ),
        (
            "upright",
            board
                .upright()
                .map(|rotation| format!("rotation {}", 90 * rotation as u16)),
        ),
        ("pins", Some(format!("{}{pull}", board.pins()))),
        ("supply", board.supply().map(|supply| supply.to_string())),
        (
            "clock",
            Some(format!("{} MHz", f64::from(board.spi_hz()) / 1e6)),
        ),
        (
            "note",
            Some(board.note().to_owned()).filter(|note| !note.is_empty()),
        ),
        ("source", Some(board.source().into())),
    ];
    say(format_args!("{} ({})", board.name(), board.processor()))?;
    for (label, text) in rows {
        text.map_or(Ok(()), |text| say(format_args!("  {label:8}{text}")))?;
    }
    Ok(())
}
