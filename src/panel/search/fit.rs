//! How well what someone typed fits one panel.

use super::words::{GOOD_DISPLAY, Word, breaks, key, sizes, words};
use crate::color::Inks;
use crate::panel::Spec;

/// From the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    /// Every word is true of the panel.
    Words,
    /// It is one of the panel's names.
    Name,
    /// It has the model, punctuation and all. Some product names differ from a model only in that.
    Model,
}

pub(super) fn fit(query: &str, spec: &Spec) -> Option<Fit> {
    let is_true_of = |name| parts(query).all(|part| describes(part, name, spec));
    let is_true = list(spec.sold_as).any(is_true_of);
    // Punctuation may be left out, but not moved: 10.2 is not 1.02.
    let is = |name: &str| {
        key(query).eq(key(name)) && breaks(query).all(|at| breaks(name).any(|it| it == at))
    };
    let mut asked = words(query);
    let is_makers_size =
        asked.next() == Some(GOOD_DISPLAY) && asked.all(|word| matches!(word, Word::Size(_)));
    if is_true && (query.split_whitespace()).any(|part| part.eq_ignore_ascii_case(spec.name)) {
        Some(Fit::Model)
    } else if key(query).eq(key(spec.name))
        || is_true && is_makers_size
        || list(spec.known_as).any(is)
        || list(spec.sold_as).any(|name| is(name) || has_the_same_words(query, name))
    {
        Some(Fit::Name)
    } else {
        is_true.then_some(Fit::Words)
    }
}

/// How much `query` looks like one of the panel's names. It is 0 for another size.
pub(super) fn likeness(query: &str, spec: &Spec) -> usize {
    let like = |name| {
        let same = |(a, b): &(char, char)| a == b;
        let start = key(query).zip(key(name)).take_while(same).count();
        let end = key(query)
            .rev()
            .zip(key(name).rev())
            .take_while(same)
            .count();
        (start + end).min(key(name).count())
    };
    let names = list(spec.sold_as).chain(list(spec.known_as));
    let most = names.chain([spec.name]).map(like).max().unwrap_or(0);
    match sizes(query).next() {
        Some(size) if has_size(spec, size) => most + 1,
        None if 3 * most >= 2 * key(query).count() => most,
        _ => 0,
    }
}

fn list(names: &str) -> impl Iterator<Item = &str> {
    (names.split_terminator("; ")).map(|name| name.trim_end_matches(" (inferred)"))
}

/// In any order. The maker may be left out, unless only a size remains.
fn has_the_same_words(query: &str, name: &str) -> bool {
    let (asked, given) = (words(query), words(name));
    let may_lack = |word| matches!(word, Word::Brand(_)) && asked.clone().count() > 1;
    asked.clone().all(|word| given.clone().any(|it| it == word))
        && (given.clone()).all(|word| may_lack(word) || asked.clone().any(|it| it == word))
}

/// The words of `query`, where two that mean one thing stay together, as in Spectra 6 and E Ink.
fn parts(mut query: &str) -> impl Iterator<Item = &str> {
    core::iter::from_fn(move || {
        query = query.trim_start();
        let end_from = |start: usize| {
            let word = query[start..].trim_start();
            query.len() - word.len() + word.find(char::is_whitespace).unwrap_or(word.len())
        };
        let (one, two) = (end_from(0), end_from(end_from(0)));
        let pair = &query[..two];
        let is_one_thing = count_of_colors(pair).is_some()
            || is_any(pair, GRAY_WORDS)
            || is_any(
                pair,
                &["spectra6", "eink", "epaper", "fullcolor", "fullcolour"],
            );
        let part;
        (part, query) = query.split_at(if is_one_thing { two } else { one });
        (!part.is_empty()).then_some(part)
    })
}

const GRAY_WORDS: &[&str] = &[
    "grey",
    "gray",
    "greys",
    "grays",
    "greyscale",
    "grayscale",
    "4grey",
    "4gray",
    "4greys",
    "4grays",
    "fourgreys",
    "fourgrays",
];

fn is_any(part: &str, names: &[&str]) -> bool {
    names.iter().any(|name| key(part).eq(key(name)))
}

/// Of words such as tricolor, 7-color and six colours.
fn count_of_colors(part: &str) -> Option<usize> {
    let counts = [
        ("3", 3),
        ("tri", 3),
        ("three", 3),
        ("4", 4),
        ("four", 4),
        ("6", 6),
        ("six", 6),
        ("7", 7),
        ("seven", 7),
    ];
    let says = |count: &str| {
        let nouns = ["color", "colors", "colour", "colours"];
        nouns
            .iter()
            .any(|noun| key(part).eq(key(count).chain(key(noun))))
    };
    counts
        .into_iter()
        .find_map(|(name, count)| says(name).then_some(count))
}

/// Whether `part` of a query is in the product name `name`, or is a fact about the panel.
fn describes(part: &str, name: &str, spec: &Spec) -> bool {
    let is_pixels = part.split_once(['x', 'X', '×']).is_some_and(|(a, b)| {
        let (given, size) = ((a.parse(), b.parse()), spec.size);
        given == (Ok(size.width), Ok(size.height)) || given == (Ok(size.height), Ok(size.width))
    });
    let is_within = |text: &str| {
        let len = key(part).count();
        len >= 3 && (0..text.len()).any(|skip| key(text).skip(skip).take(len).eq(key(part)))
    };
    let has_no_size = !words(part).any(|word| matches!(word, Word::Size(_)));
    is_inks(part, spec.inks)
        || is_any(part, GRAY_WORDS) && spec.in_grays().is_some()
        || is_pixels
        || has_no_size && [spec.name, spec.chip.name].into_iter().any(is_within)
        || has_no_size && part.contains(|c: char| c.is_ascii_digit()) && is_within(spec.marks)
        || words(part).all(|word| match word {
            Word::Size(size) if sizes(name).next().is_none() => has_size(spec, size),
            // Its model numbers begin so, whoever sells the panel.
            word if word == GOOD_DISPLAY => spec.name.starts_with("gde"),
            word => words(name).any(|it| it == word),
        })
}

/// Such as red, BWR or black/white, in any order.
fn is_inks(part: &str, inks: Inks) -> bool {
    let (short, telling): (&[&str], _) = match inks {
        Inks::BlackWhite | Inks::FourGrays => (&["bw"], Some("white")),
        Inks::BlackWhiteRed => (&["bwr"], Some("red")),
        Inks::BlackWhiteYellow => (&["bwy"], Some("yellow")),
        Inks::FourColors => (&["bwry", "bwyr"], None),
        Inks::SixColors => (
            &["spectra", "spectra6", "e6", "fullcolor", "fullcolour"],
            None,
        ),
        Inks::SevenColors => (&["acep", "fullcolor", "fullcolour"], None),
    };
    let spells_out = |telling| {
        let all = ["black", "white", telling].map(Word::Other);
        words(part).all(|word| all.contains(&word)) && words(part).any(|word| word == all[2])
    };
    is_any(part, short)
        || count_of_colors(part) == Some(inks.list().len())
        || telling.is_some_and(spells_out)
}

fn has_size(spec: &Spec, size: u32) -> bool {
    let texts = list(spec.sold_as).chain([spec.name, spec.marks]);
    texts.flat_map(sizes).any(|it| it == size)
}
