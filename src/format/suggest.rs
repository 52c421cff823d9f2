//! "Did you mean": the nearest of the names or keywords that exist.

use std::collections::HashMap;

use unicode_security::skeleton;
use unicode_width::UnicodeWidthChar;

use super::diagnostic::{Problem, Span, clip};
use crate::game::{Game, Texts, Vertex, escape};

/// Longer words, and later candidates, are not compared, so that an error comes at once.
const MAX_LENGTH: usize = 200;
const MAX_CANDIDATES: usize = 100_000;

/// The candidate that a word is most likely a slip for, if any is close.
pub fn nearest<S: AsRef<str>>(word: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    let (typed, word, length) = (word, word.to_lowercase(), word.chars().count());
    if length > MAX_LENGTH {
        return None;
    }
    let look = appearance(typed);
    let allowed = length.div_ceil(3).max(1);
    let scored = candidates.into_iter().take(MAX_CANDIDATES).filter_map(|candidate| {
        let text = candidate.as_ref();
        if look_the_same((typed, &look), text) {
            return Some((0, candidate));
        }
        let distance = (text.chars().count().abs_diff(length) <= allowed)
            .then(|| strsim::osa_distance(&word, &text.to_lowercase()))?;
        (distance <= allowed).then_some((distance, candidate))
    });
    scored.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}

/// The first few of some vertices by name, and how many more there are.
pub fn describe_vertices(game: &Game, vertices: &[Vertex]) -> String {
    const SHOWN: usize = 6;
    let names: Vec<_> = vertices.iter().take(SHOWN).map(|&v| game.name(v).to_string()).collect();
    match vertices.len() - names.len() {
        0 => names.join(", "),
        more => format!("{} and {more} more", names.join(", ")),
    }
}

/// The vertex whose name a word is most likely a slip for.
pub fn nearest_vertex(game: &Game, word: &str) -> Option<Vertex> {
    game.find(&nearest(word, game.vertices().map(|v| game.name(v).raw()))?)
}

/// A cure that offers the nearest candidate, or else says `otherwise`.
pub(super) fn did_you_mean<S: AsRef<str>>(
    word: &str,
    candidates: impl IntoIterator<Item = S>,
    otherwise: &str,
) -> String {
    let Some(meant) = nearest(word, candidates) else { return otherwise.into() };
    let meant = meant.as_ref();
    match spelling_difference(word, meant) {
        Some(difference) => format!("did you mean `{meant}`? {difference}"),
        None => format!("did you mean `{meant}`?"),
    }
}

/// The one of `known` that a word is a single typo from. Short words are close to too many.
pub(super) fn one_typo_from<'k>(word: &str, known: &[&'k str]) -> Option<&'k str> {
    let is_close = |meant: &&str| {
        meant.len() > 3
            && meant.len().abs_diff(word.len()) <= 2
            && strsim::osa_distance(&word.to_lowercase(), meant) == 1
    };
    known.iter().copied().find(is_close)
}

/// What a text looks like: the same for two texts that Unicode's standard on confusables, or the
/// eye, cannot tell apart.
fn appearance(text: &str) -> String {
    skeleton(text).filter(|c| !c.is_control()).collect::<String>().trim().to_owned()
}

/// Among ASCII letters alone, such as `l` and `1`, a terminal's font shows the difference.
fn look_the_same((word, look): (&str, &str), other: &str) -> bool {
    let is_plain = |text: &str| text.bytes().all(|byte| byte.is_ascii_graphic());
    !(is_plain(word) && is_plain(other))
        && other.len() <= 4 * MAX_LENGTH
        && appearance(other) == look
}

/// A sentence that spells out where two words differ, if that is hard to see.
pub fn spelling_difference(word: &str, meant: &str) -> Option<String> {
    let is_unseen = |c: char| c.width() == Some(0);
    let is_hard = look_the_same((word, &appearance(word)), meant)
        || word.contains(is_unseen)
        || meant.contains(is_unseen);
    let [word, meant] = [word, meant].map(|text| text.chars().collect::<Vec<_>>());
    let spell = |text: &[char], other: &[char]| {
        let is_odd = |c: &char| !c.is_ascii_graphic() && !other.contains(c);
        let spelt =
            |c: &char| if is_odd(c) { c.escape_unicode().to_string() } else { c.to_string() };
        let odd =
            text.iter().copied().find(is_odd).map(|c| format!(" (with U+{:04X})", u32::from(c)));
        format!(
            "`{}`{}",
            clip(&text.iter().map(spelt).collect::<String>()),
            odd.unwrap_or_default()
        )
    };
    (is_hard && word != meant).then(|| {
        format!("It is spelt {}, and this is {}", spell(&meant, &word), spell(&word, &meant))
    })
}

/// The cure for a name that only looks like one of `names`.
pub(super) fn look_alike<S: AsRef<str>>(
    name: &str,
    names: impl Iterator<Item = S>,
) -> Option<String> {
    let look = appearance(name);
    let is_twin =
        |other: &S| other.as_ref() != name && look_the_same((name, &look), other.as_ref());
    Some(did_you_mean(name, [names.take(MAX_CANDIDATES).find(is_twin)?], ""))
}

/// A note on the first two names that look the same and are not.
pub(super) fn look_alikes(names: &Texts) -> Option<String> {
    let names = (0..names.len().min(MAX_CANDIDATES)).filter_map(|index| names.get(index));
    if names.clone().all(str::is_ascii) {
        return None;
    }
    let mut seen = HashMap::new();
    names.filter(|name| name.len() <= MAX_LENGTH).find_map(|name| {
        let first = *seen.entry(appearance(name)).or_insert(name);
        let difference = spelling_difference(name, first)?;
        let difference =
            difference.replacen("It is", "one is", 1).replacen("this is", "the other", 1);
        Some(escape(&format!("two vertices look like `{first}`: {difference}")).into_owned())
    })
}

/// The problem of a name that no vertex has.
pub(super) fn unknown_vertex<S: AsRef<str>>(
    name: &str,
    span: Span,
    names: impl IntoIterator<Item = S>,
    otherwise: &str,
) -> Problem {
    Problem::at(span, format!("the game has no vertex `{}`", clip(name)))
        .help(did_you_mean(name, names, otherwise))
}
