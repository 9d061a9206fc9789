//! A panel's name as words, however it was typed.

/// Words that shops add and people drop.
const FILLERS: &[&str] = &[
    "board", "display", "eink", "epaper", "esphome", "hat", "in", "inch", "inches", "inferred",
    "module", "paper", "screen", "studio", "version",
];

/// The makers, each with its other spellings.
const BRANDS: &[&[&str]] = &[
    &["good", "gooddisplay"],
    &["waveshare", "epd"],
    &["lilygo", "ttgo"],
    &["weact"],
    &["pimoroni"],
    &["elecrow"],
    &["winstar"],
    &["adafruit"],
];

pub(super) const GOOD_DISPLAY: Word<'_> = Word::Brand(0);

#[derive(Clone, Copy, Debug)]
pub(super) enum Word<'a> {
    /// An index into [`BRANDS`].
    Brand(usize),
    /// The diagonal, in hundredths of an inch.
    Size(u32),
    Version(u32),
    /// Letters, or digits.
    Other(&'a str),
}

impl PartialEq for Word<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (*self, *other) {
            (Self::Brand(a), Self::Brand(b)) => a == b,
            (Self::Size(a), Self::Size(b)) | (Self::Version(a), Self::Version(b)) => a == b,
            (Self::Other(a), Self::Other(b)) => a.eq_ignore_ascii_case(b),
            _ => false,
        }
    }
}

/// The words of `text`, without fillers.
pub(super) fn words(mut text: &str) -> impl Iterator<Item = Word<'_>> + Clone {
    core::iter::from_fn(move || {
        loop {
            text = text.trim_start_matches(|c: char| !c.is_alphanumeric());
            if text.starts_with(|c: char| c.is_ascii_digit()) {
                return Some(number(&mut text));
            }
            if text.is_empty() {
                return None;
            }
            if let Some(word) = letters(&mut text) {
                return Some(word);
            }
        }
    })
}

/// The letters and digits of `text`, in lower case.
pub(super) fn key(text: &str) -> impl DoubleEndedIterator<Item = char> + Clone {
    (text.chars().filter(|c| c.is_alphanumeric())).map(|c| c.to_ascii_lowercase())
}

/// After how many of its digits `text` has a break between two.
pub(super) fn breaks(text: &str) -> impl Iterator<Item = usize> {
    let runs = text
        .split(|c: char| !c.is_ascii_digit())
        .filter(|run| !run.is_empty());
    runs.scan(0, |digits, run| {
        *digits += run.len();
        Some(*digits)
    })
}

/// The diagonals that `text` states, in words or as a model number does: 029 is 2.9 inches.
pub(super) fn sizes(text: &str) -> impl Iterator<Item = u32> {
    let mut rest = text.trim_start();
    let prefix = take(&mut rest, char::is_alphabetic);
    take(&mut rest, |c| !c.is_alphanumeric());
    let digits = take(&mut rest, |c| c.is_ascii_digit());
    let in_model = match (prefix.len(), digits.len()) {
        (0..=4, 3) => Some(value(digits) * 10),
        (0..=4, 4) => Some(value(digits)),
        _ => None,
    };
    let stated = words(text).filter_map(|word| match word {
        Word::Size(size) => Some(size),
        _ => None,
    });
    stated.chain(in_model)
}

/// Takes 2.9, 2,9, 2in9, 2_9 and 5 inch as sizes.
fn number<'a>(text: &mut &'a str) -> Word<'a> {
    let whole = take(text, |c| c.is_ascii_digit());
    let digits_after = |text: &'a str, points: &[&str]| {
        let mut rests = points.iter().filter_map(|point| after(text, point));
        rests.find(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
    };
    // In T5_2_13 the first is no point.
    let is_last = |rest: &&'a str| {
        digits_after(
            rest.trim_start_matches(|c: char| c.is_ascii_digit()),
            &[".", "_", "-"],
        )
        .is_none()
    };
    let decimals = digits_after(text, &[".", ",", "in"])
        .or(digits_after(text, &["_", "-"]).filter(|rest| whole.len() <= 2 && is_last(rest)));
    let hundredths = match decimals {
        Some(rest) => {
            *text = rest;
            let digits = take(text, |c| c.is_ascii_digit());
            digits.get(..2).map_or(value(digits) * 10, value)
        }
        None if after(text.trim_start(), "inch").is_some() => 0,
        None => return Word::Other(whole),
    };
    *text = after(text, "inch").or(after(text, "in")).unwrap_or(text);
    Word::Size(value(whole) * 100 + hundredths)
}

/// Drops the rest of a board's revision, such as V2.3.1, which is no size.
fn version<'a>(text: &mut &'a str) -> Word<'a> {
    let major = take(text, |c| c.is_ascii_digit());
    take(text, |c| c.is_ascii_digit() || c == '.');
    Word::Version(value(major))
}

/// Gives nothing for a filler.
fn letters<'a>(text: &mut &'a str) -> Option<Word<'a>> {
    let start = *text;
    let mut word = take(text, |c| c.is_alphanumeric() && !c.is_ascii_digit());
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        match word.strip_suffix(['v', 'V']) {
            Some("") => return Some(version(text)),
            // As in bv2.
            Some(before) => (word, *text) = start.split_at(before.len()),
            None => {}
        }
    }
    // Alone, an E is a kind of panel.
    let following = text.trim_start_matches(|c: char| !c.is_alphanumeric());
    if word.eq_ignore_ascii_case("e")
        && let Some(rest) = after(following, "paper").or(after(following, "ink"))
    {
        *text = rest;
        return None;
    }
    let is_in = |list: &[&str]| list.iter().any(|known| known.eq_ignore_ascii_case(word));
    match BRANDS.iter().position(|spellings| is_in(spellings)) {
        Some(index) => Some(Word::Brand(index)),
        None if is_in(&["first"]) => Some(Word::Version(1)),
        None => (!is_in(FILLERS)).then_some(Word::Other(word)),
    }
}

fn take<'a>(text: &mut &'a str, wanted: impl Fn(char) -> bool) -> &'a str {
    let taken;
    (taken, *text) = text.split_at(text.find(|c| !wanted(c)).unwrap_or(text.len()));
    taken
}

fn after<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// Too many digits give a number that no panel has.
fn value(digits: &str) -> u32 {
    digits.parse::<u16>().unwrap_or(u16::MAX).into()
}
