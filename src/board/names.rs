//! Finds a board by its name, however it is typed.

use core::fmt;

use super::unsupported::DEVICES;
use super::{ALL, Board};
use crate::frame::Rotation;
use crate::panel::Spec;

/// Makers' names, and words that people add or drop.
const OPTIONAL_WORDS: &[&str] = &[
    "adafruit",
    "elecrow",
    "heltec",
    "lilygo",
    "m5",
    "m5stack",
    "pimoroni",
    "seeed",
    "seeedstudio",
    "soldered",
    "sqfmi",
    "studio",
    "ttgo",
    "waveshare",
    "board",
    "display",
    "eink",
    "epaper",
    "hmi",
    "in",
    "inch",
    "the",
    "version",
];

/// Finds a built-in board by its name. Letter case and punctuation do not matter, and the maker's
/// name is optional.
///
/// ```
/// use inkplane::board;
///
/// assert_eq!(board::find("xteink x4")?.processor(), "ESP32-C3");
/// assert!(board::find("M5Paper").unwrap_err().to_string().contains("IT8951"));
/// # Ok::<(), board::FindError>(())
/// ```
///
/// # Errors
///
/// Returns a [`FindError`] if the name matches several boards, no board, or a device that inkplane
/// cannot drive.
pub fn find(name: &str) -> Result<Board, FindError> {
    let mut found = search(name);
    match (found.next(), found.next(), why_unsupported(name)) {
        (Some(only), None, _) => Ok(only),
        (Some(_), Some(_), _) => {
            let bit = |(index, board)| u128::from(has_name(board, name)) << index;
            Err(FindError(Problem::Several(
                ALL.iter().enumerate().map(bit).sum(),
            )))
        }
        (None, _, Some(reason)) => Err(FindError(Problem::Unsupported(reason))),
        (None, _, None) => Err(FindError(Problem::Unknown)),
    }
}

/// Returns every board that `name` matches. For example, `Watchy` matches two revisions.
pub fn search(name: &str) -> impl Iterator<Item = Board> + Clone {
    ALL.iter().copied().filter(|board| has_name(board, name))
}

/// The rotation at which the board that is called `name` is upright with `panel`.
///
/// It is `None` if `name` is no board's name, or if it is also the panel's model name.
#[doc(hidden)] // The command line needs it. Programs use `Board::upright`.
pub fn upright(name: &str, panel: &Spec) -> Option<Rotation> {
    let has_panel = |board: &Board| board.panels().iter().any(|it| it.name() == panel.name());
    let is_model = name.trim().eq_ignore_ascii_case(panel.name());
    search(name)
        .find(has_panel)
        .filter(|_| !is_model)?
        .upright()
}

/// The reason, if `name` is a device that inkplane cannot drive.
pub(crate) fn why_unsupported(name: &str) -> Option<&'static str> {
    let has_name = |names: &[&str]| names.iter().any(|known| is_same(name, known));
    DEVICES
        .iter()
        .find_map(|&(names, reason)| has_name(names).then_some(reason))
}

fn has_name(board: &Board, name: &str) -> bool {
    is_same(name, board.name())
        || board
            .facts
            .other_names
            .iter()
            .any(|known| is_same(name, known))
}

fn is_same(typed: &str, known: &str) -> bool {
    letters(typed).eq(letters(known)) || essence(typed).eq(essence(known))
}

fn letters(text: &str) -> impl Iterator<Item = char> {
    (text.chars().filter(|c| c.is_alphanumeric())).map(|c| c.to_ascii_lowercase())
}

/// The letters and digits of the words that matter. `V2.0`, `2.0` and `2` are the same.
fn essence(text: &str) -> impl Iterator<Item = char> {
    let is_in = |word: &str, list: &[&str]| list.iter().any(|it| it.eq_ignore_ascii_case(word));
    let starts_with_digit = |word: &&str| word.starts_with(|c: char| c.is_ascii_digit());
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '.');
    let mut words = words.filter(|word| !word.is_empty()).peekable();
    let kept = core::iter::from_fn(move || {
        let word = words.next()?;
        let is_e_paper = is_in(word, &["e"])
            && words
                .next_if(|next| is_in(next, &["paper", "ink"]))
                .is_some();
        if is_e_paper || is_in(word, OPTIONAL_WORDS) {
            return Some("");
        }
        let number = Some(word.trim_start_matches(['v', 'V'])).filter(starts_with_digit);
        Some(number.map_or(word, |number| {
            let number = number.trim_end_matches("inch").trim_end_matches("in");
            number.strip_suffix(".0").unwrap_or(number)
        }))
    });
    kept.flat_map(letters)
}

/// The reason why [`find`] returned no board. If several boards match, its message lists them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FindError(Problem);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Problem {
    Unknown,
    /// A bit for each of [`ALL`].
    Several(u128),
    Unsupported(&'static str),
}

const _: () = assert!(ALL.len() <= u128::BITS as usize);

impl fmt::Display for FindError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Problem::Unknown => f.write_str("no such board"),
            Problem::Unsupported(reason) => write!(f, "that device is not supported: {reason}"),
            Problem::Several(bits) => {
                f.write_str("several boards have that name; give one of these:")?;
                let mut boards = ALL
                    .iter()
                    .enumerate()
                    .filter(|(index, _)| bits >> index & 1 != 0);
                boards.try_for_each(|(_, board)| write!(f, "\n  {}", board.name()))
            }
        }
    }
}

/// The same as `Display`, so that `unwrap` and `main` show the candidates.
impl fmt::Debug for FindError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for FindError {}
