//! Finding a built-in panel by the name on the box.

mod fit;
mod words;

use core::fmt;

use fit::{Fit, fit, likeness};

use super::{ALL, Spec};
use crate::board::{self, Board};

/// Finds a built-in panel by its model name, a product name, a board's name or another driver's
/// name for it.
///
/// Use this for names that people type: letter case and punctuation do not matter.
/// [`by_name`](super::by_name) accepts only exact model names. `Preview::by_name` calls this
/// function, and returns an emulated display instead of a [`Spec`].
///
/// ```
/// use inkplane::panel::{self, Gdem029t94};
///
/// assert_eq!(panel::find("Waveshare 2.9inch e-Paper V2"), Ok(Gdem029t94::SPEC));
/// assert_eq!(panel::find("epd2in9_v2"), Ok(Gdem029t94::SPEC));
///
/// // Two different panels have been sold under this name.
/// assert_eq!(panel::find("Waveshare 7.5 V2").unwrap_err().candidates().count(), 2);
/// ```
///
/// # Errors
///
/// Returns a [`FindError`] if the name matches several panels or none; the function never guesses.
/// The name of an unsupported device, or of a driver board that takes any panel, is an error too.
pub fn find(name: &str) -> Result<&'static Spec, FindError> {
    if let Some(reason) = board::why_unsupported(name) {
        return Err(FindError::new(Problem::Unsupported(reason), |_| false));
    }
    if is_board(name) {
        let error = FindError::new(Problem::Several, |spec| is_on_board(name, spec));
        return match (error.candidates().next(), error.candidates().count()) {
            (Some(only), 1) => Ok(only),
            (Some(_), _) => Err(error),
            (None, _) => Err(FindError::new(Problem::TakesAnyPanel, |_| false)),
        };
    }
    let has_name = words::key(name).next().is_some();
    let best = (ALL.iter().filter_map(|spec| fit(name, spec)).max()).filter(|_| has_name);
    let Some(best) = best else {
        let most = ALL.iter().map(|spec| likeness(name, spec)).max();
        let is_nearest = |spec| most > Some(0) && Some(likeness(name, spec)) == most;
        return Err(FindError::new(Problem::Unknown, is_nearest));
    };
    let error = FindError::new(Problem::Several, |spec| fit(name, spec) == Some(best));
    let mut candidates = error.candidates();
    match (candidates.next(), candidates.next()) {
        (Some(only), None) if best > Fit::Words => Ok(only),
        _ => Err(error),
    }
}

/// Returns every built-in panel that matches all of `words`.
///
/// A word can be part of a name, a size in inches or pixels, an ink, a controller, or the code on a
/// ribbon cable. A board's name returns that board's panels. To get exactly one panel, use
/// [`find`].
///
/// ```
/// use inkplane::panel::{self, Spec};
///
/// let models: Vec<_> = panel::search("5.79 red").map(Spec::name).collect();
/// assert_eq!(models, ["gdey0579z93"]);
/// ```
pub fn search(words: &str) -> impl Iterator<Item = &'static Spec> {
    let is_device = is_board(words) || board::why_unsupported(words).is_some();
    ALL.iter().copied().filter(move |spec| match is_device {
        true => is_on_board(words, spec),
        false => fit(words, spec).is_some(),
    })
}

fn is_board(name: &str) -> bool {
    board::search(name).next().is_some()
}

fn is_on_board(name: &str, spec: &Spec) -> bool {
    let has_it = |board: &Board| board.panels().iter().any(|panel| panel.name == spec.name);
    board::search(name).any(|board| has_it(&board))
}

/// The reason why [`find`] returned no panel.
///
/// Its message lists the candidates, one on each line, and says how to tell them apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FindError {
    problem: Problem,
    /// A bit for each of [`ALL`].
    candidates: [u8; ALL.len().div_ceil(8)],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Problem {
    Unknown,
    Several,
    /// A device that inkplane cannot drive, with the reason.
    Unsupported(&'static str),
    /// A driver board.
    TakesAnyPanel,
}

impl FindError {
    fn new(problem: Problem, is_candidate: impl Fn(&'static Spec) -> bool) -> Self {
        let mut candidates = [0; ALL.len().div_ceil(8)];
        for (index, &spec) in ALL.iter().enumerate() {
            candidates[index / 8] |= u8::from(is_candidate(spec)) << (index % 8);
        }
        Self {
            problem,
            candidates,
        }
    }

    /// Returns whether the name matches several panels. If it does not, the
    /// [`candidates`](Self::candidates) are only suggestions.
    pub fn is_ambiguous(&self) -> bool {
        self.problem == Problem::Several && self.candidates().count() > 1
    }

    /// Returns the panels that the name matches or, if there are none, those with the most similar
    /// names. If the name gives a size in inches, every suggestion has that size.
    pub fn candidates(&self) -> impl Iterator<Item = &'static Spec> + use<> {
        let (bits, all) = (self.candidates, ALL.iter().copied().enumerate());
        all.filter_map(move |(index, spec)| {
            (bits[index / 8] >> (index % 8) & 1 != 0).then_some(spec)
        })
    }
}

impl fmt::Display for FindError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut candidates = self.candidates();
        match (self.problem, candidates.next(), candidates.next()) {
            (Problem::Unsupported(reason), ..) => {
                write!(f, "that device is not supported: {reason}")
            }
            (Problem::TakesAnyPanel, ..) => {
                f.write_str("that is a driver board, which takes any panel; give the panel's name")
            }
            (_, None, _) => f.write_str("no such panel"),
            (_, Some(only), None) => write!(f, "no such panel; did you mean '{}'?", only.name),
            (Problem::Several, ..) => {
                f.write_str("several panels match that name; give one of these model names:")
            }
            _ => f.write_str("no such panel; did you mean one of these?"),
        }?;
        self.candidates().try_for_each(|spec| {
            let (size, inks, controller) = (spec.size, spec.inks, spec.controller());
            write!(
                f,
                "\n  {}: {}x{}, {inks}, {controller}",
                spec.name, size.width, size.height
            )?;
            let mut known = [spec.sold_as, spec.marks]
                .into_iter()
                .filter(|text| !text.is_empty());
            known.try_for_each(|text| write!(f, ". {text}"))
        })
    }
}

/// The same as `Display`, so that `unwrap` and `main` show the candidates.
impl fmt::Debug for FindError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for FindError {}
